//! The fine multipliers on the face between two neighbouring blocks.

use super::side::BlockSide;
use crate::fine::block::{BlockRock, DarcyProblem, Sides, solve_darcy};
use crate::model::network::{Connection, Contact};
use crate::rock::{Grid, Region};
use crate::support::error::Result;
use crate::support::memory;
use crate::upscale::context::Context;

/// That of the drops; a resistance has about the square.
const ACCURACY: f64 = 1e-6;

/// Whether any cell of a box has a multiplier towards the next along an axis, or is displaced from it.
fn is_multiplied(grid: &Grid, cells: Region, axis: usize) -> bool {
    grid.has_multipliers(axis) && cells.positions().any(|at| grid.neighbour_multiplier(at, axis) != 1.0)
}

impl BlockSide<'_> {
    /// The faces that have multipliers, and those below which another piece may have some.
    pub(super) fn faces(&self, context: &Context, first: usize) -> Result<Vec<Contact>> {
        let partition = self.partition;
        let (grid, lattice, mut contacts) = (self.grid, partition.lattice(), Vec::new());
        for axis in 0..grid.dim {
            let (at, stride) = (lattice.position(self.number)[axis], lattice.strides()[axis]);
            let side = |other: usize, lower_cells: Region, end: usize| -> Result<Contact> {
                let half = |at| self.law(&grid.half(&grid.towards_next(at, axis), end));
                Ok(Contact {
                    block: self.number,
                    other,
                    face: memory::collected(lower_cells.positions().map(half))?,
                    depths: grid.depths_to_compare(self.region.face(axis, 1 - end), axis, 1 - end)?,
                    ..Contact::default()
                })
            };
            if at > 0 {
                let other = self.number - stride;
                let cells = partition.region(other).face(axis, 1);
                if other < first || is_multiplied(grid, cells, axis) {
                    contacts.push(side(other, cells, 1)?);
                }
            }
            let cells = self.region.face(axis, 1);
            if at + 1 < lattice.size[axis] && is_multiplied(grid, cells, axis) {
                let mut contact = side(self.number + stride, cells, 0)?;
                contact.multipliers = self.multipliers(axis)?;
                contact.detour = self.detour(context, axis, &contact)?;
                contacts.push(contact);
            } else if at + 1 < lattice.size[axis] && grid.has_window_corners() {
                contacts.push(side(self.number + stride, cells, 0)?);
            }
        }
        Ok(contacts)
    }

    /// Those of the cells on the block's high face. A fault closes it, and all that crosses is then a path.
    fn multipliers(&self, axis: usize) -> Result<Vec<f64>> {
        let (grid, cells) = (self.grid, self.region.face(axis, 1));
        if self.on_fault[axis][1] {
            return memory::filled(0.0, cells.len());
        }
        let mut multipliers =
            memory::collected(cells.positions().map(|at| grid.neighbour_multiplier(at, axis)))?;
        for (_, connection, _) in
            grid.listed_ends(cells).filter(|(_, connection, end)| *end == 0 && self.has_slipped(connection))
        {
            let half = grid.half(&connection, 0);
            if half.axis == axis {
                multipliers[cells.index(half.at)] += half.share * half.multiplier;
            }
        }
        Ok(multipliers)
    }

    /// From sealed flow through the block, with and without the multipliers on its far face.
    fn detour(&self, context: &Context, axis: usize, contact: &Contact) -> Result<f64> {
        let cells = self.region.face(axis, 1);
        if cells.len() == 1 || self.block.sealed[axis] == 0.0 || contact.multipliers.iter().all(|&m| m == 0.0)
        {
            return Ok(0.0);
        }
        let (mut rock, _) = BlockRock::gather(self.grid, &self.region)?;
        let open = DarcyProblem::new(&rock, Sides::Sealed(axis), &context.layouts)?;
        for (at, multiplier) in cells.positions().zip(&contact.multipliers) {
            rock.resistance[self.region.index(at)][axis][1] /= multiplier;
        }
        let multiplied = DarcyProblem::new(&rock, Sides::Sealed(axis), &context.layouts)?;
        let flows = solve_darcy(
            context.instructions,
            context.meter,
            &[(&open, axis), (&multiplied, axis)],
            ACCURACY,
        )?;
        let behind = |lane: usize, factor: &dyn Fn(usize) -> f64| {
            let face = Connection::in_parallel(
                contact.face.iter().enumerate().map(|(cell, half)| [half[0] / factor(cell), 0.0]),
            );
            flows.transmissibility.0[lane].recip() - face.transmissibility.recip()
        };
        // Behind so tight a face the rest is lost in rounding, and counts for as little.
        let (before, after) = (behind(0, &|_| 1.0), behind(1, &|cell| contact.multipliers[cell]));
        let is_resolved = after * flows.transmissibility.0[1] > ACCURACY;
        // Where no path crosses the block to the open part of its face, only the face can be judged.
        Ok(Some(after / before - 1.0).filter(|detour| is_resolved && detour.is_finite()).unwrap_or(0.0))
    }
}
