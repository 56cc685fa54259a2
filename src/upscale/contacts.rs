//! Each block's side of its connections to other blocks, from its own cells.

use super::context::Context;
use crate::fine::block::{BlockRock, DarcyProblem, Sides, solve_darcy};
use crate::model::network::{Connection, Contact, HalfPath};
use crate::model::{Block, Partition};
use crate::rock::{Grid, Half, Region};
use crate::support::error::Result;
use crate::support::memory;

/// That of the drops; a resistance has about the square.
const ACCURACY: f64 = 1e-6;

/// The contacts that the blocks from `first` on need: none between neighbours that have nothing on
/// their face.
pub(super) fn gather(
    context: &Context,
    grid: &Grid,
    partition: &Partition,
    first: usize,
    blocks: &[Block],
) -> Result<Vec<Contact>> {
    let is_plain = grid.listed().is_empty() && !(0..grid.dim).any(|axis| grid.has_multipliers(axis));
    if is_plain && first == 0 {
        return Ok(Vec::new());
    }
    let mut each = memory::filled(Vec::new(), blocks.len())?;
    context.for_each((first..first + blocks.len()).zip(&mut each), |(number, contacts)| {
        let side = BlockSide {
            grid,
            exponents: grid.exponents(),
            block: &blocks[number - first],
            number,
            region: partition.region(number),
        };
        *contacts = side.faces(context, partition, first)?;
        side.add_paths(partition, contacts)
    })?;
    let mut all = memory::reserved(each.iter().map(Vec::len).sum())?;
    all.extend(each.into_iter().flatten());
    Ok(all)
}

struct BlockSide<'a> {
    grid: &'a Grid,
    exponents: Vec<f64>,
    block: &'a Block,
    number: usize,
    region: Region,
}

/// Whether any cell of a box has a multiplier towards the next along an axis.
fn is_multiplied(grid: &Grid, cells: Region, axis: usize) -> bool {
    grid.has_multipliers(axis) && cells.positions().any(|at| grid.multiplier(at, axis) != 1.0)
}

impl BlockSide<'_> {
    /// A half's 1 / T and F. Under a law with other exponents, F is that of the block's own rock in a
    /// tube of this resistance.
    fn law(&self, half: &Half) -> [f64; 2] {
        let (resistance, axis) = (half.resistance(), half.axis);
        if resistance.is_infinite() {
            return [resistance, 0.0];
        }
        if self.exponents.iter().all(|&exponent| exponent == 1.0) {
            return [resistance, (0..self.exponents.len()).map(|term| half.loss(self.grid, term, 1.0)).sum()];
        }
        let length = self.block.length[axis] / (2 * self.region.size[axis]) as f64;
        [
            resistance,
            self.block.beta[axis] * (self.block.permeability[axis][axis] * resistance).powi(2) / length,
        ]
    }

    /// The faces that have multipliers, and those below which another piece may have some.
    fn faces(&self, context: &Context, partition: &Partition, first: usize) -> Result<Vec<Contact>> {
        let (grid, lattice, mut contacts) = (self.grid, Region::whole(partition.blocks()), Vec::new());
        for axis in 0..grid.dim {
            let (at, stride) = (lattice.position(self.number)[axis], lattice.strides()[axis]);
            let side = |other: usize, lower_cells: Region, end: usize| -> Result<Contact> {
                let half = |at| self.law(&grid.half(&grid.towards_next(at, axis), end));
                Ok(Contact {
                    block: self.number,
                    other,
                    face: memory::collected(lower_cells.positions().map(half))?,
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
                contact.multipliers =
                    memory::collected(cells.positions().map(|at| grid.multiplier(at, axis)))?;
                contact.detour = self.detour(context, axis, &contact)?;
                contacts.push(contact);
            }
        }
        Ok(contacts)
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

    /// Adds the listed connections that leave the block.
    fn add_paths(&self, partition: &Partition, contacts: &mut Vec<Contact>) -> Result<()> {
        let mut leaving = Vec::new();
        for (number, connection, end) in self.grid.listed_ends(self.region) {
            let other = self.grid.ends(&connection)[1 - end];
            if !self.region.holds(other) {
                memory::push(
                    &mut leaving,
                    (number, partition.block_of(other), self.path(&self.grid.half(&connection, end))),
                )?;
            }
        }
        leaving.sort_unstable_by_key(|&(number, ..)| number);
        for (_, other, path) in leaving {
            let known = contacts.iter().position(|contact| contact.other == other).unwrap_or(contacts.len());
            if known == contacts.len() {
                memory::push(contacts, Contact { block: self.number, other, ..Contact::default() })?;
            }
            memory::push(&mut contacts[known].paths, path)?;
        }
        Ok(())
    }

    /// The way from the block's centre is a tube of the cell's own rock, as long as the face is far from there.
    fn path(&self, half: &Half) -> HalfPath {
        let face = half.at[half.axis] - self.region.first[half.axis] + half.side;
        let half_cells = (2 * face).abs_diff(self.region.size[half.axis]).saturating_sub(1);
        let access = Some(self.law(&half.of_rock())).filter(|law| law[0].is_finite()).unwrap_or_default();
        HalfPath {
            access: access.map(|value| value * half_cells as f64),
            half: self.law(half),
            multiplier: half.multiplier,
        }
    }
}
