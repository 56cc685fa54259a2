//! The network as the scheme on the block laws takes it: what passes the faces between neighbours, and what
//! joins blocks otherwise.

use super::link::Perforation;
use crate::model::{Block, Connection, Model};
use crate::problem::compartments::Compartments;
use crate::problem::{Condition, Flow};
use crate::support::error::Result;
use crate::support::memory;

/// The least inertia of a skin, over that of the blocks' own rock. None would take an endless area.
const LEAST_INERTIA: f64 = 1e-9;

pub(super) fn conducts(block: &Block, axis: usize) -> bool {
    block.permeability[axis][axis] > 0.0
}

/// The multiplier of the face between a block and the next along an axis; 0 if nothing passes.
pub(super) fn multiplier(model: &Model, low: usize, axis: usize) -> f64 {
    let both_conduct = || {
        [low, model.network.beyond(low, 2 * axis + 1)]
            .iter()
            .all(|&block| conducts(&model.blocks[block], axis))
    };
    model
        .network
        .towards_next(low, axis)
        .filter(|link| link.through_face && both_conduct())
        .map_or(0.0, |link| link.multiplier)
}

/// A slab of their own rock on each of two neighbours, which adds the resistance and the inertia that the
/// network has between them. Returns its thickness in half-blocks, and its share of their face.
pub(super) fn skin(model: &Model, pair: [usize; 2], axis: usize) -> (f64, f64) {
    let resistance = multiplier(model, pair[0], axis).recip() - 1.0;
    let plain: f64 =
        pair.iter().map(|&block| Connection::of_half_block(&model.blocks[block], axis).inertia).sum();
    let total = model.network.slot(pair).map_or(plain, |slot| model.network.plain_connection(slot).inertia);
    let ratio = if plain > 0.0 { ((total / plain - 1.0) / resistance).max(LEAST_INERTIA) } else { 1.0 };
    (resistance / ratio, ratio.recip())
}

/// The connections that pass no face, and so join the centres of two blocks.
pub(super) fn shortcuts(model: &Model) -> impl Iterator<Item = ([usize; 2], Connection)> {
    let apart = model.network.links().enumerate().filter(|(_, (_, link))| !link.through_face);
    apart
        .map(|(slot, (pair, _))| (pair, model.network.plain_connection(slot)))
        .filter(|(_, law)| law.transmissibility > 0.0)
}

pub(super) fn compartments(model: &Model, flow: &Flow, perforations: &[Perforation]) -> Result<Compartments> {
    let (blocks, mut ends) = (model.blocks.len(), Vec::new());
    let faces = model.network.ends().filter(|&([a, b], axis)| match (a.max(b).checked_sub(blocks), axis) {
        (Some(side), _) => {
            flow.sides[side] != Condition::Sealed && conducts(&model.blocks[a.min(b)], side / 2)
        }
        (None, axis) => axis.is_some_and(|axis| multiplier(model, a, axis) > 0.0),
    });
    let wells = perforations.iter().map(|each| [each.block, blocks + each.opening]);
    for pair in faces.map(|face| face.0).chain(shortcuts(model).map(|shortcut| shortcut.0)).chain(wells) {
        memory::push(&mut ends, pair.map(|node| node as u32))?;
    }
    Compartments::new(flow, &memory::collected(model.blocks.iter().map(Block::pore_volume))?, &ends)
}
