//! MULTX, MULTY and MULTZ of the coarse grid.
//!
//! Multipliers inside a block are part of its k*. One on a block's face acts on two fine half-cells,
//! but a simulator applies the coarse multiplier to the whole resistance R between two block
//! centres. So the resistance that the face adds is found from sealed flow through both blocks, with
//! and without its fine multipliers, and
//!
//! ```text
//! multiplier = R / (R + added resistance)
//! ```
//!
//! This is exact for layers, along and across the flow, and lets flow go round a partial barrier.

use crate::model::{Block, Model, Partition};
use crate::rock::{Field, Grid, Region};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::options::{Boundary, Options};
use crate::support::threads::Team;

/// For each axis on which some block's face has a fine multiplier, the multiplier of every block.
pub(super) fn across_faces(grid: &Grid, model: &Model, options: &Options) -> Result<[Option<Vec<f64>>; 3]> {
    let [x, y, z] = [0, 1, 2].map(|axis| along(grid, model, axis, options));
    Ok([x?, y?, z?])
}

/// The block that a simulator joins to this one along an axis: the next that is not pinched out.
pub(super) fn neighbour(grid: &Grid, model: &Model, block: usize, axis: usize) -> Option<usize> {
    let blocks = Region::whole(model.partition.blocks());
    let mut beyond = (1..blocks.size[axis] - blocks.position(block)[axis])
        .map(|step| block + step * blocks.strides()[axis]);
    beyond.find(|&next| {
        axis != 2
            || model.blocks[next].porosity > 0.0
            || !is_pinched_through(grid, model.partition.region(next))
    })
}

/// Whether some column of the cells is pinched out from top to base, and lets flow pass.
fn is_pinched_through(grid: &Grid, cells: Region) -> bool {
    let is_passage = |at: [usize; 3]| {
        let cell = grid.cell(at);
        cell.pore_volume == 0.0 && cell.permeability[2] > 0.0
    };
    let mut tops = Region { size: [cells.size[0], cells.size[1], 1], ..cells }.positions();
    tops.any(|first| Region { first, size: [1, 1, cells.size[2]] }.positions().all(is_passage))
}

fn along(grid: &Grid, model: &Model, axis: usize, options: &Options) -> Result<Option<Vec<f64>>> {
    let (partition, blocks) = (&model.partition, Region::whole(model.partition.blocks()));
    let face = |block: usize| {
        let mut cells = partition.region(block);
        cells.first[axis] += cells.size[axis] - 1;
        cells.size[axis] = 1;
        cells
    };
    let faces_towards_next = |block: usize| {
        let end = neighbour(grid, model, block, axis).unwrap_or(block);
        (block..end).step_by(blocks.strides()[axis]).map(face)
    };
    let has_multiplier = |block: usize| {
        faces_towards_next(block)
            .flat_map(|cells| cells.positions())
            .any(|at| grid.multiplier(at, axis) != 1.0)
    };
    if !(0..blocks.len()).any(has_multiplier) {
        return Ok(None);
    }
    let is_cut = |at: [usize; 3]| partition.cuts(axis).binary_search(&(at[axis] + 1)).is_ok();
    let inner = Region::whole(grid.cells).positions();
    let inner = memory::collected(inner.map(|at| if is_cut(at) { 1.0 } else { grid.multiplier(at, axis) }))?;
    let mut darcy = grid.clone();
    darcy.set_field(Field::Beta, &[0.0])?;
    let mut open = darcy.clone();
    open.set_field([Field::MultiplierX, Field::MultiplierY, Field::MultiplierZ][axis], &inner)?;

    let mut multipliers = memory::filled(1.0, blocks.len())?;
    Team::new(options.threads).for_each(multipliers.iter_mut().enumerate(), |(block, multiplier)| {
        let Some(next) = neighbour(grid, model, block, axis).filter(|_| has_multiplier(block)) else {
            return Ok(());
        };
        let faces = faces_towards_next(block).map(|cells| Face::new(grid, cells, axis));
        let Some(face) = faces.min_by(|a, b| a.share_left().total_cmp(&b.share_left())) else {
            return Ok(());
        };
        let half = |block: &Block| 0.5 * resistance(block, block.permeability[axis][axis], axis);
        let between_centres = half(&model.blocks[block]) + half(&model.blocks[next]);
        if face.transmissibility == 0.0 || between_centres.is_infinite() {
            *multiplier = face.share_left();
            return Ok(());
        }
        let mut region = partition.region(block);
        region.size[axis] = partition.cuts(axis)[blocks.position(next)[axis] + 1] - region.first[axis];
        let through = |grid: &Grid| -> Result<f64> {
            let pair = as_one_block(grid, region, options)?;
            Ok(resistance(&pair, pair.sealed[axis], axis))
        };
        let added = match through(&darcy)? - through(&open)? {
            // No path leads through both blocks, so only the face itself can be judged.
            added if !added.is_finite() => face.transmissibility.recip() - face.open_transmissibility.recip(),
            added => added,
        };
        // No face can do less than its least multiplier, or more than its greatest.
        let value = between_centres / (between_centres + added).max(0.0);
        *multiplier = value.clamp(face.least.min(1.0), face.greatest.max(1.0));
        Ok(())
    })?;
    Ok(Some(multipliers))
}

/// Upscales a box of cells under sealed boundaries, on this thread.
fn as_one_block(grid: &Grid, region: Region, options: &Options) -> Result<Block> {
    let cuts = [0, 1, 2].map(|axis| {
        let mut cuts = vec![0, region.first[axis], region.first[axis] + region.size[axis], grid.cells[axis]];
        cuts.dedup();
        cuts
    });
    let partition = Partition::with_cuts(grid, &cuts.each_ref().map(Vec::as_slice))?;
    let mut sealed = Options::default();
    (sealed.boundary, sealed.vector) = (Boundary::Sealed, options.vector);
    let block = partition.block_of(region.first);
    Ok(grid.upscale_range(&partition, block..block + 1, &sealed)?.blocks.swap_remove(0))
}

/// The resistance of a whole block of the given permeability; infinite if it seals.
fn resistance(block: &Block, permeability: f64, axis: usize) -> f64 {
    let conducts = permeability * block.volume;
    if conducts > 0.0 { block.length[axis].powi(2) / conducts } else { f64::INFINITY }
}

/// The fine faces between two blocks.
struct Face {
    /// The sum of their transmissibilities, with and without their multipliers.
    transmissibility: f64,
    open_transmissibility: f64,
    least: f64,
    greatest: f64,
}

impl Face {
    fn new(grid: &Grid, cells: Region, axis: usize) -> Self {
        let mut face =
            Self { transmissibility: 0.0, open_transmissibility: 0.0, least: f64::INFINITY, greatest: 0.0 };
        for at in cells.positions() {
            let mut next = at;
            next[axis] += 1;
            let open = (grid.cell(at).resistance(axis, 1) + grid.cell(next).resistance(axis, 0)).recip();
            let multiplier = grid.multiplier(at, axis);
            face.open_transmissibility += open;
            face.transmissibility += open * multiplier;
            (face.least, face.greatest) = (face.least.min(multiplier), face.greatest.max(multiplier));
        }
        face
    }

    fn share_left(&self) -> f64 {
        if self.transmissibility > 0.0 { self.transmissibility / self.open_transmissibility } else { 0.0 }
    }
}
