//! Tiles: the boxes of blocks whose connections are found together, and the cells that a piece of a model needs.

use std::ops::Range;

use super::Partition;
use crate::rock::Region;
use crate::support::error::{Result, require};
use crate::support::options::Options;

/// The most blocks along a tile's edge. Larger tiles are no more accurate, and make pieces need more cells.
const LONGEST_EDGE: usize = 4;
/// Tiles are smaller where they would have more cells than this with their border, which bounds the memory.
const MOST_CELLS: f64 = 250e3;

/// The tiles of a partition. They depend on nothing but it and the border, so all pieces agree on them.
pub(crate) struct Tiles {
    blocks: [usize; 3],
    count: [usize; 3],
    border: usize,
}

impl Tiles {
    pub(crate) fn new(partition: &Partition, border: usize) -> Self {
        let (blocks, cells) = (partition.blocks(), partition.cells());
        let fits = |edge: &usize| {
            let seen = |a: usize| border.saturating_mul(2).saturating_add(*edge).min(blocks[a]) as f64;
            (0..3).map(|a| seen(a) * cells[a] as f64 / blocks[a] as f64).product::<f64>() <= MOST_CELLS
        };
        let edge = if border == 0 { 1 } else { (2..=LONGEST_EDGE).rfind(fits).unwrap_or(1) };
        Self { blocks, count: blocks.map(|blocks| blocks.div_ceil(edge)), border }
    }

    pub(crate) fn len(&self) -> usize {
        self.count.iter().product()
    }

    /// The tile that holds the block at a position.
    pub(crate) fn at(&self, block: [usize; 3]) -> Region {
        let [first, end] = [0, 1].map(|next| {
            [0, 1, 2].map(|a| {
                let (blocks, count) = (self.blocks[a] as u64, self.count[a] as u64);
                ((block[a] as u64 * count / blocks + next) * blocks).div_ceil(count) as usize
            })
        });
        Region { first, size: [0, 1, 2].map(|a| end[a] - first[a]) }
    }

    /// A tile with its border.
    pub(crate) fn seen_from(&self, tile: Region) -> Region {
        tile.widened([self.border; 3], self.blocks)
    }
}

impl Partition {
    /// The smallest box of cells that holds a range of blocks: its first cell and its size along
    /// each axis, for [`Grid::set_window`](crate::Grid::set_window). Part of one row, whole rows
    /// of one layer and whole layers fill their box exactly.
    pub fn window(&self, blocks: Range<usize>) -> Result<(Vec<usize>, Vec<usize>)> {
        self.window_for(blocks, &Options::default())
    }

    /// The box of cells that upscaling a range of blocks with these options reads. With a `border` it holds the
    /// blocks' tiles and so many blocks around those; without, it is [`Partition::window`].
    pub fn window_for(&self, blocks: Range<usize>, options: &Options) -> Result<(Vec<usize>, Vec<usize>)> {
        let Region { first, size } = self.cells_read(blocks, options.border)?;
        Ok((first[..self.dim()].to_vec(), size[..self.dim()].to_vec()))
    }

    pub(crate) fn cells_read(&self, blocks: Range<usize>, border: usize) -> Result<Region> {
        let total = self.block_count();
        require!(
            !blocks.is_empty() && blocks.end <= total,
            "the range has {} blocks from block {}; it must hold at least one of the {total}, and none beyond",
            blocks.len(),
            blocks.start
        );
        let [mut low, mut high] = [blocks.start, blocks.end - 1].map(|block| self.lattice().position(block));
        // A range that passes from one row or layer to the next touches both ends of the faster axes.
        if let Some(slowest) = (0..3).rfind(|&axis| low[axis] != high[axis]) {
            (0..slowest).for_each(|axis| (low[axis], high[axis]) = (0, self.blocks()[axis] - 1));
        }
        let tiles = Tiles::new(self, border);
        Ok(self.cells_of(tiles.seen_from(tiles.at(low).joined(tiles.at(high)))))
    }
}
