//! Which blocks reach which sides and wells.

use super::link::Perforation;
use crate::model::{Block, Model};
use crate::problem::compartments::Compartments;
use crate::problem::{Condition, Flow};
use crate::rock::Region;
use crate::support::error::Result;
use crate::support::memory;

pub(super) fn conducts(block: &Block, axis: usize) -> bool {
    block.permeability[axis][axis] > 0.0
}

/// The multiplier of the face between a block and the next along an axis; 0 if nothing passes.
pub(super) fn passage(low: &Block, high: &Block, axis: usize) -> f64 {
    if conducts(low, axis) && conducts(high, axis) { low.face_multiplier[axis] } else { 0.0 }
}

pub(super) fn compartments(model: &Model, flow: &Flow, perforations: &[Perforation]) -> Result<Compartments> {
    let blocks = Region::whole(model.partition.blocks());
    let mut ends = Vec::new();
    for (index, (at, block)) in blocks.positions().zip(&model.blocks).enumerate() {
        for axis in (0..model.dim()).filter(|&axis| conducts(block, axis)) {
            let (last, next) = (blocks.size[axis] - 1, index + blocks.strides()[axis]);
            for (side, edge) in [(2 * axis, 0), (2 * axis + 1, last)] {
                if at[axis] == edge && flow.sides[side] != Condition::Sealed {
                    memory::push(&mut ends, [index as u32, (blocks.len() + side) as u32])?;
                }
            }
            if at[axis] < last && passage(block, &model.blocks[next], axis) > 0.0 {
                memory::push(&mut ends, [index as u32, next as u32])?;
            }
        }
    }
    for each in perforations {
        memory::push(&mut ends, [each.block as u32, (blocks.len() + each.opening) as u32])?;
    }
    Compartments::new(
        flow,
        &memory::collected(model.blocks.iter().map(|block| block.porosity * block.volume))?,
        &ends,
    )
}
