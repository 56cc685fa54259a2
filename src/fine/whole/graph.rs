//! Nodes joined by links with a convex law, free of the fluid. The fine scheme and a model's
//! network are both such networks.

use std::ops::Add;

use crate::fine::corner::{CornerTerm, Faces, Halves, sum_over_corners};
use crate::linalg::lanes::Pack;
use crate::linalg::multigrid::{MOST_EDGES, Shared, Value, in_runs};
use crate::linalg::small::power;
use crate::support::error::{Result, require};
use crate::support::memory;
use crate::support::threads::Team;

/// Stands for the link through a face that passes nothing.
pub(super) const CLOSED: u32 = u32::MAX;

/// A barrier of this contrast is still solved. Beyond it, the contrast is the likely cause of a failure.
const HIGH_CONTRAST: f64 = 1e20;

/// A drop of `loss q |q|^exponent` along one link.
#[derive(Clone, Copy)]
pub(crate) struct Loss {
    pub link: usize,
    pub exponent: f64,
    pub loss: f64,
}

/// The nodes are the cells or blocks, x fastest, and then the openings of `Flow::conditions`.
#[derive(Default)]
pub(crate) struct FlowGraph {
    pub dim: usize,
    pub size: [usize; 3],
    pub openings: usize,
    /// A link's rate counts from its first node to its second: along the axis, or into the well.
    pub ends: Vec<[u32; 2]>,
    pub resistance: Vec<f64>,
    pub losses: Vec<Loss>,
    /// The link through each face of a cell, or `CLOSED`.
    pub faces: Vec<Faces>,
    /// The links that pass part of a face, each with its axis.
    pub overlaps: Vec<(u32, u8)>,
    pub volume: Vec<f64>,
    pub pore_volume: Vec<f64>,
    /// The share of each volume that counts in the mean pressure; empty if all of it does.
    pub open_share: Vec<f64>,
    pub(super) corner_terms: Vec<CornerTerm>,
}

impl FlowGraph {
    /// A graph with no links. Its cells have no faces and no volumes until `make_room`.
    pub(crate) fn new(dim: usize, size: [usize; 3], openings: usize) -> Result<Self> {
        let cells: usize = size.iter().product();
        let faces: u64 = size[..dim].iter().map(|&count| (cells / count) as u64 * (count as u64 + 1)).sum();
        require!(
            faces + openings as u64 <= MOST_EDGES as u64,
            "the grid has {faces} faces; the limit for a flow solve is {MOST_EDGES}"
        );
        Ok(Self {
            dim,
            size,
            openings,
            ends: memory::reserved(faces as usize)?,
            resistance: memory::reserved(faces as usize)?,
            ..Self::default()
        })
    }

    /// Gives a new graph's cells closed faces, and zeros as volumes and weights; and adds so many `links` to be set.
    /// Touching new memory is slow, so the threads share that.
    pub(crate) fn make_room(&mut self, links: usize, team: &Team) -> Result<()> {
        let cells = self.cells();
        team.all(&mut [
            &mut || {
                let mut terms = self.corner_terms.iter_mut();
                terms.try_for_each(|term| memory::resize(&mut term.weights, cells, [[0.0; 2]; 3]))
            },
            &mut || memory::resize(&mut self.ends, links, [0; 2]),
            &mut || memory::resize(&mut self.resistance, links, 0.0),
            &mut || memory::resize(&mut self.faces, cells, [[CLOSED; 2]; 3]),
            &mut || memory::resize(&mut self.volume, cells, 0.0),
            &mut || memory::resize(&mut self.pore_volume, cells, 0.0),
        ])
    }

    /// A graph of nodes that are no cells.
    pub(crate) fn of_nodes(count: usize) -> Self {
        Self { dim: 1, size: [0, 1, 1], openings: count, ..Self::default() }
    }

    pub(crate) fn cells(&self) -> usize {
        self.size.iter().product()
    }

    pub(crate) fn nodes(&self) -> usize {
        self.cells() + self.openings
    }

    /// The volume that a cell has in the mean pressure.
    pub(crate) fn open_volume(&self, cell: usize) -> f64 {
        self.volume[cell] * self.open_share.get(cell).unwrap_or(&1.0)
    }

    pub(crate) fn is_linear(&self) -> bool {
        self.losses.is_empty() && self.corner_terms.is_empty()
    }

    /// The message for a solve that has failed, if the contrast is beyond `HIGH_CONTRAST`.
    pub(super) fn high_contrast(&self) -> Option<String> {
        let range = |[low, high]: [f64; 2], &own: &f64| [low.min(own), high.max(own)];
        let [low, high] = self.resistance.iter().fold([f64::INFINITY, 0.0], range);
        (high > HIGH_CONTRAST * low).then(|| {
            format!(
                "the flow solve cannot follow transmissibilities that differ by a factor of {:.0e}; give rock that is \
                 meant to seal a multiplier or a permeability of 0",
                high / low
            )
        })
    }

    pub(super) fn largest_exponent(&self) -> f64 {
        let own = self.losses.iter().map(|loss| loss.exponent);
        own.chain(self.corner_terms.iter().map(|term| term.exponent)).fold(0.0, f64::max)
    }

    /// Adds a link, with the exponent and the loss of each of its own terms, and returns its number. A term
    /// that loses nothing is left out.
    pub(crate) fn link(&mut self, ends: [usize; 2], resistance: f64, terms: &[(f64, f64)]) -> Result<usize> {
        let link = self.ends.len();
        require!(link < MOST_EDGES, "the faces and completions exceed the limit of {MOST_EDGES}");
        memory::push(&mut self.ends, ends.map(|node| node as u32))?;
        memory::push(&mut self.resistance, resistance)?;
        for &(exponent, loss) in terms.iter().filter(|term| term.1 > 0.0) {
            memory::push(&mut self.losses, Loss { link, exponent, loss })?;
        }
        Ok(link)
    }

    /// As `link`, through a face across `axis`.
    pub(crate) fn face(
        &mut self,
        ends: [usize; 2],
        axis: usize,
        resistance: f64,
        terms: &[(f64, f64)],
    ) -> Result<usize> {
        let link = self.link(ends, resistance, terms)?;
        for (node, side) in ends.into_iter().zip([1, 0]) {
            if let Some(faces) = self.faces.get_mut(node) {
                faces[axis][side] = link as u32;
            }
        }
        Ok(link)
    }

    /// Each link's F when flow passes along it alone. Every exponent must be 1.
    pub(crate) fn inertias(&self) -> Result<Vec<f64>> {
        let mut inertias = memory::filled(0.0, self.ends.len())?;
        self.losses.iter().for_each(|loss| inertias[loss.link] += loss.loss);
        for term in &self.corner_terms {
            for (faces, weights) in self.faces.iter().chain(&term.slices).zip(&term.weights) {
                for (&link, &weight) in faces.as_flattened().iter().zip(weights.as_flattened()) {
                    if let Some(inertia) = inertias.get_mut(link as usize) {
                        *inertia += (1 << (self.dim - 1)) as f64 * weight * weight.sqrt();
                    }
                }
            }
        }
        Ok(inertias)
    }

    /// Writes each link's drop over its rate, and its stiffness: the diagonal of the Hessian,
    /// raised where need be so that the Hessian is at most 3/2 times it. It has the Darcy part, the inertial one, or both.
    pub(super) fn evaluate(
        &self,
        team: &Team,
        rate: &[f64],
        [darcy, inertia]: [bool; 2],
        law: &[[Shared; 2]],
    ) -> Result<()> {
        in_runs(team, law.len(), |run| {
            for ([secant, stiffness], &resistance) in law[run.clone()].iter().zip(&self.resistance[run]) {
                let resistance = if darcy { resistance } else { 0.0 };
                secant.set(resistance);
                stiffness.set(resistance);
            }
        })?;
        if !inertia {
            return Ok(());
        }
        for &Loss { link, exponent, loss } in &self.losses {
            let secant = loss * power(rate[link].abs(), exponent);
            law[link][0].add(secant);
            law[link][1].add((1.0 + exponent) * secant);
        }
        // Slabs at least one layer thick share faces only with the next, so alternate ones can run at once.
        let slab = self.size[..self.dim - 1].iter().product::<usize>().max(1 << 14);
        let cells = self.cells();
        for term in &self.corner_terms {
            let add = |faces: &[Faces], weights: &[Halves]| {
                let cells = faces.iter().zip(weights);
                match (self.dim, term.exponent) {
                    (2, 1.0) => corners::<2>(cells, 1.0, f64::sqrt, rate, law),
                    (_, 1.0) => Pack::looped(
                        #[inline(always)]
                        || corners::<3>(cells, 1.0, f64::sqrt, rate, law),
                    ),
                    (2, alpha) => corners::<2>(cells, alpha, |s| s.powf(alpha / 2.0), rate, law),
                    (_, alpha) => corners::<3>(cells, alpha, |s| s.powf(alpha / 2.0), rate, law),
                }
            };
            for parity in 0..2 {
                team.for_each((parity * slab..cells).step_by(2 * slab), |first| {
                    let run = first..cells.min(first + slab);
                    add(&self.faces[run.clone()], &term.weights[run]);
                    Ok(())
                })?;
            }
            add(&term.slices, &term.weights[cells..]);
        }
        Ok(())
    }
}

/// What `FlowGraph::evaluate` wrote for a link. A linear graph may do with an empty `law`, since that is its resistance.
#[inline(always)]
pub(super) fn law_of(law: &[[Shared; 2]], link: usize, resistance: f64) -> [f64; 2] {
    law.get(link).map_or([resistance; 2], |[secant, stiffness]| [secant.get(), stiffness.get()])
}

/// A corner's squared speed to the power `exponent / 2`, and that over the squared speed.
#[derive(Clone, Copy)]
struct Drag(f64, f64);

impl Add for Drag {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

/// Adds one term's part of `FlowGraph::evaluate`. `power` raises to `exponent / 2`.
#[inline(always)]
fn corners<'a, const DIM: usize>(
    cells: impl Iterator<Item = (&'a Faces, &'a Halves)>,
    exponent: f64,
    power: impl Fn(f64) -> f64,
    rate: &[f64],
    law: &[[Shared; 2]],
) {
    let across = (0.5 * (exponent - 1.0)).max(0.0);
    for (faces, weights) in cells {
        let mut squares = [[0.0; 2]; DIM];
        for face in 0..2 * DIM {
            let weight = weights[face / 2][face % 2];
            squares[face / 2][face % 2] =
                rate.get(faces[face / 2][face % 2] as usize).map_or(0.0, |q| weight * q * q);
        }
        // Each corner has a vector lane, whose number has a bit for each axis.
        let (mut powers, mut slopes) = (Pack::ZERO, Pack::ZERO);
        for corner in 0..1 << DIM {
            let square =
                (1..DIM).fold(squares[0][corner & 1], |sum, axis| sum + squares[axis][corner >> axis & 1]);
            powers.0[corner] = power(square);
            slopes.0[corner] = powers.0[corner] / (square + f64::MIN_POSITIVE);
        }
        // Without this the compiler takes the lanes apart before the roots.
        let (powers, slopes) = std::hint::black_box((&powers, &slopes));
        let bits: [[usize; 2]; DIM] = std::array::from_fn(|axis| [0, 1 << axis]);
        let totals =
            sum_over_corners(&bits, Drag(-0.0, -0.0), |corner| Drag(powers.0[corner], slopes.0[corner]));
        for face in 0..2 * DIM {
            if let Some([secant, stiffness]) = law.get(faces[face / 2][face % 2] as usize) {
                let (axis, side) = (face / 2, face % 2);
                let (Drag(power, slope), weight) = (totals[axis][side], weights[axis][side]);
                secant.add(weight * power);
                stiffness.add(
                    weight * ((1.0 + across) * power + (exponent - across) * (squares[axis][side] * slope)),
                );
            }
        }
    }
}
