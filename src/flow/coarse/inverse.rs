//! The inverse of a symmetric stand-in for the Jacobian: its factors, or multigrid where they would
//! be too large.

use super::mesh::Mesh;
use super::point::Point;
use super::system::System;
use crate::linalg::multigrid::{Change, Goal, Multigrid, Room};
use crate::linalg::small::scaled;
use crate::linalg::sparse::{ABSENT, Factors};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

/// The most numbers in the factors, and the most elements that could stay below that.
const MOST_ENTRIES: usize = 15_000_000;
const MOST_PIECES: usize = 300_000;
/// By how much multigrid lowers a residual. The iteration around it can do no better.
const REDUCTION: f64 = 5e-3;

pub(super) enum Inverse {
    Direct(Factors),
    /// On the two-point fluxes between each element and its faces; built with the first matrix.
    Multigrid(Option<Multigrid>, Team, Room<f64>),
}

impl Inverse {
    pub(super) fn new(mesh: &Mesh, threads: usize) -> Result<Self> {
        // Elements of a higher degree are only used in small models.
        let needed = mesh.element.nodes.len() > 1;
        if needed || mesh.pieces.len() <= MOST_PIECES {
            let factors = Factors::new(mesh.unknowns, &mesh.cliques()?)?;
            if needed || factors.entries() <= MOST_ENTRIES {
                return Ok(Self::Direct(factors));
            }
        }
        Ok(Self::Multigrid(None, Team::new(threads), Room::default()))
    }

    /// The least reduction of a residual that is worth asking for.
    pub(super) fn accuracy(&self) -> f64 {
        if matches!(self, Self::Direct(_)) { 0.0 } else { 4.0 * REDUCTION }
    }

    /// Follows the matrix of `System::multiply`, plus `excess` on its diagonal, which is used up.
    /// Returns whether this is now its exact inverse.
    pub(super) fn update(
        &mut self,
        system: &System,
        excess: &mut [f64],
        held: &[bool],
        poll: &dyn Fn() -> Result<()>,
    ) -> Result<bool> {
        let System { mesh, points } = system;
        let sites = &mesh.element.points;
        let (inside, in_links) = points.split_at(mesh.pieces.len() * sites.len());
        let of_piece = |piece: usize| inside[piece * sites.len()..].iter().zip(sites);
        let conductance = |point: &Point| point.slope[0][0].abs();
        match self {
            Self::Direct(factors) => {
                let mut exact = true;
                factors.factorise(excess, held, f64::MIN_POSITIVE, poll, |clique, matrix| {
                    let Some(piece) = mesh.pieces.get(clique) else {
                        return matrix[2] = -conductance(&in_links[clique - mesh.pieces.len()]);
                    };
                    for (index, (point, site)) in of_piece(clique).enumerate() {
                        let (slope, same) = point.definite_slope();
                        let slope = slope.map(|row| scaled(&row, piece.volume * site.weight));
                        mesh.element.stiffen(index, &piece.reach, &slope, matrix);
                        exact &= same;
                    }
                })?;
                Ok(exact)
            }
            Self::Multigrid(multigrid, team, _) => {
                *multigrid = None;
                let most = 2 * mesh.element.dim * mesh.pieces.len() + mesh.links.len();
                let (mut ends, mut weights) = (memory::reserved(most)?, memory::reserved(most)?);
                for (index, piece) in mesh.pieces.iter().enumerate() {
                    let numbers = mesh.numbers(index);
                    for (side, &face) in numbers[1..].iter().enumerate().filter(|(_, face)| **face != ABSENT)
                    {
                        let axis = side / 2;
                        let slope: f64 = of_piece(index)
                            .map(|(point, site)| site.weight * point.slope[axis][axis].abs())
                            .sum();
                        ends.push([numbers[0], face]);
                        weights.push(2.0 * piece.volume * piece.reach[axis].powi(2) * slope);
                    }
                }
                ends.extend(mesh.links.iter().map(|link| link.ends));
                weights.extend(in_links.iter().map(conductance));
                let free = memory::collected(held.iter().map(|held| !held))?;
                multigrid.insert(Multigrid::new(&ends, &free, team)?).set_values(
                    team,
                    &weights,
                    excess,
                    Change::Groups,
                )?;
                Ok(false)
            }
        }
    }

    pub(super) fn apply(&mut self, values: &mut [f64], poll: &dyn Fn() -> Result<()>) -> Result<()> {
        poll()?;
        match self {
            Self::Direct(factors) => factors.solve(values),
            Self::Multigrid(Some(multigrid), team, room) => {
                let goal =
                    Goal::Everywhere { reduction: REDUCTION, residual: [0.0, f64::INFINITY], change: 0.0 };
                multigrid.solve((team, room), values, goal, poll)?;
            }
            Self::Multigrid(None, ..) => unreachable!("the inverse is updated before it is applied"),
        }
        Ok(())
    }
}
