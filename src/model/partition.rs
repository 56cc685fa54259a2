//! The grouping of fine cells into coarse blocks.

use crate::rock::{AXES, Grid, Region};
use crate::support::error::{Result, require};
use crate::support::memory;

/// Cuts along each axis of a grid. Blocks are numbered from 0 with x fastest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    dim: usize,
    /// For each axis, the first cell of every block, then the number of cells.
    cuts: [Vec<usize>; 3],
}

impl Partition {
    /// `blocks[a]` blocks along axis `a`; block `b` starts at cell `floor(b cells / blocks)`.
    pub fn even(grid: &Grid, blocks: &[usize]) -> Result<Self> {
        let dim = grid.dim;
        require!(blocks.len() == dim, "blocks has {} entries; the grid has {dim} axes", blocks.len());
        let mut cuts = [vec![0, 1], vec![0, 1], vec![0, 1]];
        for axis in 0..dim {
            let (count, cells) = (blocks[axis], grid.cells[axis]);
            require!(
                (1..=cells).contains(&count),
                "blocks[{axis}] is {count}; it must lie from 1 to the {cells} cells along {}",
                AXES[axis]
            );
            let start = |block: usize| (block as u64 * cells as u64 / count as u64) as usize;
            cuts[axis] = memory::collected((0..count + 1).map(start))?;
        }
        Ok(Self { dim, cuts })
    }

    /// Explicit cuts: for each axis the first cell of every block, then the number of cells.
    pub fn with_cuts(grid: &Grid, cuts: &[&[usize]]) -> Result<Self> {
        require!(cuts.len() == grid.dim, "cuts are given for {} axes; the grid has {}", cuts.len(), grid.dim);
        let partition = Self::from_cuts(cuts)?;
        partition.require_fit(grid)?;
        Ok(partition)
    }

    pub(crate) fn from_cuts(given: &[&[usize]]) -> Result<Self> {
        let dim = given.len();
        require!(dim == 2 || dim == 3, "cuts are given for {dim} axes; there must be 2 or 3");
        let mut cuts = [vec![0, 1], vec![0, 1], vec![0, 1]];
        for (axis, along) in given.iter().enumerate() {
            let name = AXES[axis];
            require!(
                along.len() >= 2 && along[0] == 0,
                "cuts along {name} must start at 0 and end at the number of cells"
            );
            for pair in along.windows(2) {
                require!(
                    pair[0] < pair[1],
                    "cuts along {name}: {} follows {}; cuts must rise",
                    pair[1],
                    pair[0]
                );
            }
            cuts[axis] = memory::copied(along)?;
        }
        Ok(Self { dim, cuts })
    }

    /// Checks that the cuts are for a grid of this size.
    pub(crate) fn require_fit(&self, grid: &Grid) -> Result<()> {
        require!(self.dim == grid.dim, "the blocks are {}-D and the grid is {}-D", self.dim, grid.dim);
        for (axis, end) in self.cells().into_iter().enumerate() {
            require!(
                end == grid.cells[axis],
                "cuts along {} end at {end}; they must end at the grid's {} cells",
                AXES[axis],
                grid.cells[axis]
            );
        }
        Ok(())
    }

    /// The number of axes, 2 or 3.
    pub fn dim(&self) -> usize {
        self.dim
    }

    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        self.blocks().iter().product()
    }

    /// The first cell of every block along an axis, then the number of cells.
    ///
    /// # Panics
    /// If `axis` is above 2.
    pub fn cuts(&self, axis: usize) -> &[usize] {
        &self.cuts[axis]
    }

    /// The number of blocks along each axis.
    pub(crate) fn blocks(&self) -> [usize; 3] {
        self.cuts.each_ref().map(|cuts| cuts.len() - 1)
    }

    /// The number of fine cells along each axis.
    pub(crate) fn cells(&self) -> [usize; 3] {
        self.cuts.each_ref().map(|cuts| cuts[cuts.len() - 1])
    }

    /// The blocks, as a box.
    pub(crate) fn lattice(&self) -> Region {
        Region::whole(self.blocks())
    }

    /// The fine cells of a block.
    pub(crate) fn region(&self, block: usize) -> Region {
        self.cells_of(Region { first: self.lattice().position(block), size: [1; 3] })
    }

    /// The fine cells of a box of blocks.
    pub(crate) fn cells_of(&self, Region { first, size }: Region) -> Region {
        Region {
            first: std::array::from_fn(|a| self.cuts[a][first[a]]),
            size: std::array::from_fn(|a| self.cuts[a][first[a] + size[a]] - self.cuts[a][first[a]]),
        }
    }

    /// The index along an axis of the blocks that hold the cells of that index.
    pub(crate) fn along(&self, axis: usize, cell: usize) -> usize {
        self.cuts[axis].partition_point(|&cut| cut <= cell) - 1
    }

    /// The block that holds a fine cell.
    pub(crate) fn block_of(&self, cell: [usize; 3]) -> usize {
        self.lattice().index(std::array::from_fn(|axis| self.along(axis, cell[axis])))
    }
}
