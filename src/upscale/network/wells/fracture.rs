//! A well's fracture: an upright sheet of cells that conduct far better than the blocks which they cross.
//!
//! Inertia in it shortens it, and the rock around the well takes over. One completion cannot follow that, so the well
//! gets one in every block that the fracture reaches.

use crate::model::Partition;
use crate::problem::{Completion, WellLosses};
use crate::rock::{Grid, Region};
use crate::support::error::Result;
use crate::support::memory;

/// A cell of a fracture has at least so many times the mean permeability of its layer of its block. Or, as where the
/// blocks are graded towards it, it has the second figure times that of both its neighbours along x or y.
const CONTRASTS: [f64; 2] = [20.0, 100.0];

/// Those of the `blocks` that the fracture reaches from the completions, without the completions' own.
pub(super) fn reached(
    grid: &Grid,
    partition: &Partition,
    blocks: Region,
    live: &[(Completion, WellLosses)],
) -> Result<Vec<[usize; 3]>> {
    // Blocks that are single cells hold the fracture themselves.
    if live.is_empty() || partition.blocks() == partition.cells() {
        return Ok(Vec::new());
    }
    let (cells, lattice) = (partition.cells_of(blocks), partition.lattice());
    let permeability = |at: [usize; 3]| grid.cell(at).permeability.iter().sum::<f64>();
    let mut means = memory::filled(None, blocks.size[0] * blocks.size[1] * cells.size[2])?;
    let mut conducts = |at: [usize; 3]| {
        let (block, own) = (partition.block_of(at), permeability(at));
        let [i, j, _] = lattice.position(block);
        let column = blocks.index([i, j, blocks.first[2]]);
        let mean = means[column * cells.size[2] + at[2] - cells.first[2]].get_or_insert_with(|| {
            let mut layer = partition.region(block);
            (layer.first[2], layer.size[2]) = (at[2], 1);
            let weighed = layer.positions().map(|at| (permeability(at), grid.shape(at).volume));
            let sums = weighed
                .filter(|cell| cell.0 > 0.0)
                .fold([0.0; 2], |sums, (k, volume)| [sums[0] + k * volume, sums[1] + volume]);
            sums[0] / sums[1]
        });
        let is_tight = |next: [usize; 3]| {
            cells.holds(next) && (f64::MIN_POSITIVE..own / CONTRASTS[1]).contains(&permeability(next))
        };
        own >= CONTRASTS[0] * *mean || (0..2).any(|axis| (0..2).all(|end| is_tight(beside(at, axis, end))))
    };
    let mut open =
        memory::gathered(live.iter().map(|(completion, _)| completion.cell).filter(|&at| conducts(at)))?;
    if open.is_empty() {
        return Ok(Vec::new());
    }
    let (mut is_seen, mut is_reached) =
        (memory::filled(false, cells.len())?, memory::filled(false, blocks.len())?);
    let place = |at: [usize; 3]| blocks.index(lattice.position(partition.block_of(at)));
    while let Some(at) = open.pop() {
        is_reached[place(at)] = true;
        for (axis, end) in (0..2 * grid.dim).map(|side| (side / 2, side % 2)) {
            let next = beside(at, axis, end);
            let is_joined =
                || grid.transmissibility(&grid.towards_next(if end == 1 { at } else { next }, axis)) > 0.0;
            if cells.holds(next) && !is_seen[cells.index(next)] && is_joined() && conducts(next) {
                is_seen[cells.index(next)] = true;
                memory::push(&mut open, next)?;
            }
        }
    }
    live.iter().for_each(|(completion, _)| is_reached[place(completion.cell)] = false);
    memory::gathered(blocks.positions().zip(is_reached).filter(|block| block.1).map(|block| block.0))
}

/// It may lie outside the grid.
fn beside(mut at: [usize; 3], axis: usize, end: usize) -> [usize; 3] {
    at[axis] = (at[axis] + 2 * end).wrapping_sub(1);
    at
}
