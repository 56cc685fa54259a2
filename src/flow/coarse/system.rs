//! The discrete equations: each unknown's net rate out, and its derivatives.

use super::element::MOST_UNKNOWNS;
use super::mesh::Mesh;
use super::point::Point;
use crate::linalg::small::{Vec3, apply, scaled};
use crate::linalg::sparse::ABSENT;
use crate::linalg::two_double::TwoDouble;
use crate::problem::Fluid;
use crate::support::error::Result;
use crate::support::memory;

/// How to take the law.
#[derive(Clone, Copy)]
pub(super) struct Pass {
    pub fluid: Fluid,
    pub darcy: bool,
    /// Whether the pressures are the end of a full step from the points' linearisation.
    pub predict: bool,
}

pub(super) struct System<'a> {
    pub mesh: Mesh<'a>,
    /// Those of each piece, then one for each link.
    pub points: Vec<Point>,
}

impl<'a> System<'a> {
    pub(super) fn new(mesh: Mesh<'a>) -> Result<Self> {
        let count = mesh.pieces.len() * mesh.element.points.len() + mesh.links.len();
        Ok(Self { points: memory::filled(Point::default(), count)?, mesh })
    }

    /// Evaluates the law everywhere, and writes the rate from each unknown into the rock. Returns
    /// the size of the terms that cancel in these rates, which sets their rounding.
    pub(super) fn evaluate(&mut self, pressure: &[TwoDouble], pass: Pass, rates: &mut [f64]) -> f64 {
        let Self { mesh, points } = self;
        let (to_eta, to_flow) = (pass.fluid.pressure_scale(), pass.fluid.velocity_scale());
        let mobility = pass.fluid.viscosity.recip();
        let mut gross = 0.0;
        let difference = |a: usize, b: usize| pressure[a].minus(pressure[b]);
        sweep(mesh, difference, rates, |index, place, gradient| {
            let point = &mut points[index];
            if pass.predict {
                point.predict(gradient);
            }
            point.gradient = *gradient;
            match place {
                Place::Piece(piece, site) => {
                    let (piece, site) = (&mesh.pieces[piece], &mesh.element.points[site]);
                    let response = mesh.respond(piece, &site.at, &scaled(gradient, to_eta), pass.darcy);
                    let open = piece.reach.map(|reach| f64::from(reach > 0.0));
                    for a in 0..3 {
                        point.flow[a] = open[a] * to_flow * response.flow[a];
                        point.slope[a] =
                            [0, 1, 2].map(|b| open[a] * open[b] * mobility * response.slope[a][b]);
                        let terms: f64 = (0..3).map(|b| (point.slope[a][b] * gradient[b]).abs()).sum();
                        gross += piece.volume * site.weight * piece.reach[a] * terms;
                    }
                }
                Place::Link(link) => {
                    let (link, drop) = (&mesh.links[link], to_eta * gradient[0]);
                    let (rate, slope) = link.resistor.rate(mesh.block(link.piece), drop, pass.darcy);
                    (point.flow[0], point.slope[0][0]) = (to_flow * rate, mobility * slope);
                    gross += point.flow[0].abs();
                }
            }
            point.flow
        });
        gross
    }

    /// The change of those rates with a change of the pressures, by the points' slopes.
    pub(super) fn multiply(&self, change: &[f64], rates: &mut [f64]) {
        let law = |index: usize, _, gradient: &Vec3| apply(&self.points[index].slope, gradient);
        sweep(&self.mesh, |a, b| change[a] - change[b], rates, law);
    }
}

#[derive(Clone, Copy)]
enum Place {
    /// A piece, and a point of the element.
    Piece(usize, usize),
    Link(usize),
}

/// Takes gradients from the `difference` between two unknowns, flows from the `law` at each point,
/// and from these the `rates`.
fn sweep(
    mesh: &Mesh,
    difference: impl Fn(usize, usize) -> f64,
    rates: &mut [f64],
    mut law: impl FnMut(usize, Place, &Vec3) -> Vec3,
) {
    let element = &mesh.element;
    let (mut local, mut out) = ([[0.0; MOST_UNKNOWNS]; 3], [0.0; MOST_UNKNOWNS]);
    rates.fill(0.0);
    for (index, piece) in mesh.pieces.iter().enumerate() {
        let numbers = mesh.numbers(index);
        let present = || numbers.iter().map(|&n| n as usize).enumerate().filter(|n| n.1 != ABSENT as usize);
        // Differences along each line keep their digits, however much the lines differ.
        for axis in (0..3).filter(|&axis| piece.reach[axis] > 0.0) {
            for &(at, first) in &element.lines[axis] {
                local[axis][at] = difference(numbers[at] as usize, numbers[first] as usize);
            }
        }
        out[..numbers.len()].fill(0.0);
        for (point, site) in element.points.iter().enumerate() {
            let gradient = element.gradient(point, &piece.reach, &local);
            let flow = law(index * element.points.len() + point, Place::Piece(index, point), &gradient);
            element.spread(point, &piece.reach, &scaled(&flow, piece.volume * site.weight), &mut out);
        }
        present().for_each(|(at, number)| rates[number] += out[at]);
    }
    for (index, link) in mesh.links.iter().enumerate() {
        let [from, to] = link.ends.map(|end| end as usize);
        let point = mesh.pieces.len() * element.points.len() + index;
        let rate = law(point, Place::Link(index), &[difference(from, to), 0.0, 0.0])[0];
        rates[from] += rate;
        rates[to] -= rate;
    }
}
