//! The corner law in a cell whose side touches several others, as at a fault.
//!
//! The cell is cut into slices, in each of which one link passes every face. A slice is a cell to the corner
//! law, and takes its part of each link's loss. So a flow along an axis loses just what its half-cells do,
//! and a uniform flow in any direction loses what it would with no fault.

use super::corner::{self, CornerTerm, Faces};
use crate::rock::{CellConnection, Grid, Half};
use crate::support::error::Result;
use crate::support::memory;

/// An overlap with less than this share of a face has a loss of its own, and a face with no more than
/// this left over counts as covered.
const SLIVER: f64 = 2e-3;

/// The part of a cell's face that one link passes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Patch {
    cell: u32,
    link: u32,
    /// `2 axis + side`.
    face: usize,
    share: f64,
    loss: f64,
}

/// The loss of a listed connection under one term of the law.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LinkLoss {
    pub total: f64,
    /// Its two halves, with no cell or link yet, if it takes part in the corner law.
    patches: Option<[Patch; 2]>,
}

impl LinkLoss {
    pub(crate) fn new(
        grid: &Grid,
        connection: &CellConnection,
        halves: &[Half; 2],
        term: usize,
        exponent: f64,
    ) -> Self {
        let multiplier = halves[0].multiplier * halves[1].multiplier;
        let patches = halves.each_ref().map(|half| Patch {
            cell: 0,
            link: 0,
            face: 2 * half.axis + half.side,
            share: half.share,
            loss: half.loss(grid, term, exponent) / multiplier,
        });
        let is_wide = patches.iter().all(|patch| patch.share >= SLIVER);
        Self {
            total: patches[0].loss + patches[1].loss,
            patches: (is_wide && grid.crosses_fault(connection)).then_some(patches),
        }
    }

    /// Adds the link's patches, and returns the loss that is left as its own.
    pub(crate) fn place(&self, link: usize, cells: [u32; 2], patches: &mut Vec<Patch>) -> Result<f64> {
        let Some(halves) = self.patches else { return Ok(self.total) };
        for (half, cell) in halves.into_iter().zip(cells) {
            memory::push(patches, Patch { cell, link: link as u32, ..half })?;
        }
        Ok(0.0)
    }
}

/// Moves the weights of the cells that have patches into slices.
pub(crate) fn cut(
    term: &mut CornerTerm,
    dim: usize,
    patches: &mut [Patch],
    faces_of: &[Faces],
) -> Result<()> {
    patches.sort_unstable_by_key(|patch| (patch.cell, patch.face, patch.link));
    // For each face: the links that pass it, each with its weight, its share and where it ends in the cell.
    let mut stacks: [Vec<(u32, f64, f64, f64)>; 6] = Default::default();
    for patches in patches.chunk_by(|a, b| a.cell == b.cell) {
        let cell = patches[0].cell as usize;
        let weights = std::mem::take(&mut term.weights[cell]);
        for (face, stack) in stacks.iter_mut().enumerate() {
            let (link, weight) = (faces_of[cell][face / 2][face % 2], weights[face / 2][face % 2]);
            let own = (weight > 0.0).then_some((link, weight, 1.0));
            let others = patches.iter().filter(|patch| patch.face == face);
            let parts = others
                .map(|patch| (patch.link, corner::weight(patch.loss, term.exponent, dim), patch.share))
                .chain(own);
            let covered: f64 = parts.clone().map(|part| part.2).sum();
            let (whole, mut end) = (if covered < 1.0 - 2.0 * SLIVER { 1.0 } else { covered }, 0.0);
            stack.clear();
            for (link, weight, share) in parts {
                end += share;
                memory::push(stack, (link, weight, share / whole, end / whole))?;
            }
            memory::push(stack, (link, 0.0, 1.0, 1.0))?;
            stack.reverse();
        }
        let mut start = 0.0;
        while start < 1.0 {
            let top = stacks.each_ref().map(|stack| stack[stack.len() - 1]);
            let end = top.iter().fold(1.0, |end, part| part.3.min(end));
            let weights = top.map(|(_, weight, share, _)| {
                weight * ((end - start) / share).powf(2.0 / (term.exponent + 2.0))
            });
            memory::push(&mut term.slices, [0, 2, 4].map(|face| [top[face].0, top[face + 1].0]))?;
            memory::push(&mut term.weights, [0, 2, 4].map(|face| [weights[face], weights[face + 1]]))?;
            for stack in &mut stacks {
                stack.pop_if(|part| part.3 <= end);
            }
            start = end;
        }
    }
    Ok(())
}
