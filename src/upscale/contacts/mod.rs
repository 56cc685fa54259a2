//! Each block's side of its connections to other blocks, from its own cells.

mod face;
mod paths;
mod side;

use side::BlockSide;

use super::context::Context;
use crate::model::network::Contact;
use crate::model::{Block, Partition};
use crate::rock::Grid;
use crate::support::error::Result;
use crate::support::memory;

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
    if is_plain && first == 0 && !grid.has_window_corners() {
        return Ok(Vec::new());
    }
    let mut each = memory::filled(Vec::new(), blocks.len())?;
    context.for_each((first..first + blocks.len()).zip(&mut each), |(number, contacts)| {
        let side = BlockSide::new(grid, partition, number, &blocks[number - first]);
        *contacts = side.faces(context, first)?;
        side.add_paths(contacts)
    })?;
    let mut all = memory::reserved(each.iter().map(Vec::len).sum())?;
    all.extend(each.into_iter().flatten());
    Ok(all)
}
