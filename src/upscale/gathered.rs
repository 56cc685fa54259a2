//! A block's rock, taken from the grid.

use crate::fine::block::{BlockRock, Contents};
use crate::model::Block;
use crate::rock::{Grid, Region};
use crate::support::error::Result;

/// A block's rock, whole and as the solver takes it.
pub(super) struct Gathered {
    pub rock: BlockRock,
    pub contents: Contents,
    /// One slice across each axis along which nothing changes, if there is such an axis. Under
    /// periodic and sealed boundaries it has the block's k* and law.
    pub slice: Option<BlockRock>,
}

impl Gathered {
    pub(super) fn new(grid: &Grid, region: Region) -> Result<Self> {
        let (rock, contents) = BlockRock::gather(grid, &region)?;
        let size = std::array::from_fn(|axis| if contents.invariant[axis] { 1 } else { region.size[axis] });
        let mut slice = None;
        if size != region.size {
            let region = Region { size, ..region };
            slice = Some(BlockRock::gather(grid, &region)?.0.stretched_to(&rock));
        }
        Ok(Self { rock, contents, slice })
    }

    pub(super) fn reduced(&self) -> &BlockRock {
        self.slice.as_ref().unwrap_or(&self.rock)
    }

    pub(super) fn is_homogeneous(&self) -> bool {
        self.contents.invariant[..self.rock.dim].iter().all(|&invariant| invariant)
    }

    /// Fills in what does not come from solving.
    pub(super) fn complete(&self, solved: Block) -> Block {
        let (volume, length) = (self.rock.volume, self.rock.length);
        let Contents { pore_volume, centre, depth, faulted, misses_fault, .. } = self.contents;
        let porosity = if volume > 0.0 { pore_volume / volume } else { 0.0 };
        Block { volume, length, porosity, centre, depth, faulted, misses_fault, ..solved }
    }
}
