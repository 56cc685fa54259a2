//! MULTX, MULTY and MULTZ of the coarse grid, from the model's network. A simulator applies them to the
//! whole resistance between two block centres, as the network does. A displaced face gets 0, which
//! closes the overlaps that the simulator finds there; NNC then gives it the network's connections.

use super::geometry::Geometry;
use crate::model::{Connection, Model};
use crate::rock::{Grid, Region};
use crate::support::error::Result;
use crate::support::memory;

/// For each axis on which some face has a multiplier, the multiplier of every block.
pub(super) fn across_faces(grid: &Grid, model: &Model, geometry: &Geometry) -> Result<[Option<Vec<f64>>; 3]> {
    let along = |axis: usize| -> Result<Option<Vec<f64>>> {
        let values = memory::collected((0..model.blocks.len()).map(|block| {
            if geometry.is_displaced(block, axis) { 0.0 } else { towards_next(grid, model, block, axis) }
        }))?;
        Ok(values.iter().any(|&value| value != 1.0).then_some(values))
    };
    Ok([along(0)?, along(1)?, along(2)?])
}

/// Across blocks that are pinched out, the resistances that the faces add are in series.
fn towards_next(grid: &Grid, model: &Model, block: usize, axis: usize) -> f64 {
    let Some(next) = neighbour(grid, model, block, axis) else { return 1.0 };
    let stride = model.partition.lattice().strides()[axis];
    let between = |pair: [usize; 2]| -> f64 {
        pair.iter().map(|&block| Connection::of_half_block(&model.blocks[block], axis).law()[0]).sum()
    };
    let (mut added, mut least) = (0.0, f64::INFINITY);
    for low in (block..next).step_by(stride) {
        let multiplier = of_face(model, low, axis);
        added += between([low, low + stride]) * (multiplier.recip() - 1.0);
        least = least.min(multiplier);
    }
    let total = between([block, next]) + added;
    if next > block + stride && total.is_finite() && total > 0.0 {
        between([block, next]) / total
    } else {
        least
    }
}

/// The network's transmissibility towards the next block, over that which their k* give.
fn of_face(model: &Model, block: usize, axis: usize) -> f64 {
    let network = &model.network;
    let Some(slot) = network
        .slot([block, network.beyond(block, 2 * axis + 1)])
        .filter(|&slot| slot < network.link_count())
    else {
        return 1.0;
    };
    let (link, plain) = (network.link(slot), network.plain_connection(slot).transmissibility);
    let ratio = if plain > 0.0 { link.law.transmissibility / plain } else { 1.0 };
    // Where the flows only confirm k*, rounding is no reason for a multiplier.
    link.multiplier * if (ratio - 1.0).abs() < 1e-9 { 1.0 } else { ratio }
}

/// The block that a simulator joins to this one along an axis: the next that is not pinched out.
pub(super) fn neighbour(grid: &Grid, model: &Model, block: usize, axis: usize) -> Option<usize> {
    let blocks = model.partition.lattice();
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
