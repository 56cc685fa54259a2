//! Laws of the form flow = G*(eta) k* eta, with a scalar G*.

use super::layers::speed;
use crate::linalg::small::{Mat3, Vec3, apply, diagonal, dot, norm, transpose};
use crate::model::codec::{Reader, Writer};
use crate::model::law::{Law, Response};
use crate::support::error::{Result, fail};
use crate::support::memory;

#[derive(Clone, Debug)]
pub(crate) enum ScalarLaw {
    /// The paper's second step: G* = |flow| / |k* eta|, with the flow of the law and tensor that
    /// the block has under the linear boundary.
    Speed { law: Law, permeability: Mat3 },
    /// The formula for flow along layers, with each cell for a layer.
    Parallel(Parallel),
    /// The formula for flow across layers: each term's exponent, and its a* along each axis.
    Perpendicular(Vec<(f64, Vec3)>),
}

/// Cells that all feel the same gradient.
#[derive(Clone, Debug)]
pub(crate) struct Parallel {
    /// The mean of the cells' k.
    pub permeability: Vec3,
    pub exponents: Vec<f64>,
    /// For each kind of isotropic cell: its share of the volume, its k, and its a for each exponent.
    pub isotropic: Vec<f64>,
    /// The share and the law of each other kind.
    pub anisotropic: Vec<(f64, Vec3, Law)>,
}

impl Parallel {
    fn mean(&self, eta: &Vec3) -> Response {
        let size = norm(eta);
        let (mut mean, mut tangent) = (0.0, 0.0);
        for cell in self.isotropic.chunks_exact(2 + self.exponents.len()) {
            let terms = self.exponents.iter().copied().zip(cell[2..].iter().copied());
            let (speed, derivative) = speed(cell[1] * size, terms);
            mean += cell[0] * speed;
            tangent += cell[0] * cell[1] * derivative;
        }
        let (along, secant) = (eta.map(|eta| eta / size), mean / size);
        let slope =
            |a: usize, b: usize| secant * f64::from(a == b) + (tangent - secant) * along[a] * along[b];
        let mut total = Response {
            flow: along.map(|along| along * mean),
            slope: std::array::from_fn(|a| std::array::from_fn(|b| slope(a, b))),
        };
        for (share, permeability, law) in &self.anisotropic {
            let own = law.evaluate(&diagonal(permeability), eta);
            for a in 0..3 {
                total.flow[a] += share * own.flow[a];
                (0..3).for_each(|b| total.slope[a][b] += share * own.slope[a][b]);
            }
        }
        total
    }
}

/// G* = |flow| / |tensor eta|, and the gradient of its logarithm.
fn ratio(response: &Response, tensor: &Mat3, eta: &Vec3) -> (f64, Vec3) {
    let size_and_growth = |value: &Vec3, slope: &Mat3| match norm(value) {
        0.0 => (0.0, [0.0; 3]),
        size => (size, apply(&transpose(slope), &value.map(|value| value / size)).map(|rise| rise / size)),
    };
    let above = size_and_growth(&response.flow, &response.slope);
    let below = size_and_growth(&apply(tensor, eta), tensor);
    (if below.0 > 0.0 { above.0 / below.0 } else { 1.0 }, std::array::from_fn(|a| above.1[a] - below.1[a]))
}

/// As `ratio`, for g*(v) v = |k* eta|. Between axes, a* is weighted by the squares of the flow's
/// direction.
fn across(terms: &[(f64, Vec3)], permeability: &Mat3, darcy: &Vec3) -> (f64, Vec3) {
    let size = norm(darcy);
    let along = darcy.map(|darcy| darcy / size);
    let blend = |a: &Vec3| dot(a, &along.map(|along| along * along));
    let (speed, derivative) = speed(size, terms.iter().map(|(alpha, a)| (*alpha, blend(a))));
    let growth = std::array::from_fn(|axis| {
        let turn = |(alpha, a): &(f64, Vec3)| 2.0 * speed.powf(*alpha) * (a[axis] - blend(a));
        along[axis] * (derivative / speed - (1.0 + derivative * terms.iter().map(turn).sum::<f64>()) / size)
    });
    (speed / size, apply(&transpose(permeability), &growth))
}

impl ScalarLaw {
    pub(crate) fn evaluate(&self, permeability: &Mat3, eta: &Vec3) -> Response {
        let darcy = apply(permeability, eta);
        // Below this the growth of G* overflows, and no inertia is left.
        if norm(&darcy) < 1e-290 || norm(eta) < 1e-290 {
            return Response { flow: darcy, slope: *permeability };
        }
        let (gstar, growth) = match self {
            Self::Speed { law, permeability: own } => ratio(&law.evaluate(own, eta), permeability, eta),
            Self::Parallel(cells) => ratio(&cells.mean(eta), &diagonal(&cells.permeability), eta),
            Self::Perpendicular(terms) => across(terms, permeability, &darcy),
        };
        let slope = |a: usize, b: usize| gstar * (permeability[a][b] + darcy[a] * growth[b]);
        Response {
            flow: darcy.map(|darcy| gstar * darcy),
            slope: std::array::from_fn(|a| std::array::from_fn(|b| slope(a, b))),
        }
    }

    pub(crate) fn encode(&self, out: &mut Writer) -> Result<()> {
        match self {
            Self::Speed { law, permeability } => {
                out.byte(0)?;
                out.reals(permeability.as_flattened())?;
                law.encode(out)
            }
            Self::Parallel(cells) => {
                out.byte(1)?;
                out.reals(&cells.permeability)?;
                out.list(&cells.exponents)?;
                out.list(&cells.isotropic)?;
                out.integer(cells.anisotropic.len())?;
                cells.anisotropic.iter().try_for_each(|(share, [x, y, z], law)| {
                    out.reals(&[*share, *x, *y, *z]).and_then(|()| law.encode(out))
                })
            }
            Self::Perpendicular(terms) => {
                out.byte(2)?;
                out.integer(terms.len())?;
                terms.iter().try_for_each(|(alpha, [x, y, z])| out.reals(&[*alpha, *x, *y, *z]))
            }
        }
    }

    pub(crate) fn decode(input: &mut Reader) -> Result<Self> {
        Ok(match input.byte()? {
            0 => {
                let mut permeability = [[0.0; 3]; 3];
                input.reals(permeability.as_flattened_mut())?;
                Self::Speed { permeability, law: Law::decode_vector(input)? }
            }
            1 => {
                let (permeability, exponents, isotropic) = (input.sizes()?, input.list()?, input.list()?);
                let negative = exponents.iter().chain(&isotropic).any(|&value| value < 0.0);
                if negative || !isotropic.len().is_multiple_of(2 + exponents.len()) {
                    fail!(Format, "the cells of a layer formula are incomplete or negative");
                }
                let mut anisotropic = Vec::new();
                for _ in 0..input.count(33)? {
                    memory::push(
                        &mut anisotropic,
                        (input.size()?, input.sizes()?, Law::decode_vector(input)?),
                    )?;
                }
                Self::Parallel(Parallel { permeability, exponents, isotropic, anisotropic })
            }
            2 => {
                let mut terms = Vec::new();
                for _ in 0..input.count(32)? {
                    memory::push(&mut terms, (input.size()?, input.sizes()?))?;
                }
                Self::Perpendicular(terms)
            }
            kind => fail!(Format, "a block's scalar law is of the unknown kind {kind}"),
        })
    }
}
