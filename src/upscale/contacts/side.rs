//! A block and its cells, as its contacts see them.

use crate::model::{Block, Partition};
use crate::rock::{CellConnection, Grid, Half, Path, Region};

pub(super) struct BlockSide<'a> {
    pub grid: &'a Grid,
    pub partition: &'a Partition,
    pub exponents: Vec<f64>,
    pub block: &'a Block,
    pub number: usize,
    pub region: Region,
}

/// Whether a fault runs along the high side of a box of cells.
pub(super) fn is_on_fault(grid: &Grid, cells: Region, axis: usize) -> bool {
    axis < 2 && grid.has_multipliers(axis) && cells.positions().any(|at| grid.is_faulted(at, axis))
}

impl BlockSide<'_> {
    /// A half's 1 / T and F. Under a law with other exponents, F is that of the block's own rock in a
    /// tube of this resistance.
    pub(super) fn law(&self, half: &Half) -> [f64; 2] {
        let (resistance, axis) = (half.resistance(), half.axis);
        if resistance.is_infinite() {
            return [resistance, 0.0];
        }
        if self.exponents.iter().all(|&exponent| exponent == 1.0) {
            return [resistance, (0..self.exponents.len()).map(|term| half.loss(self.grid, term, 1.0)).sum()];
        }
        let length = self.block.length[axis] / (2 * self.region.size[axis]) as f64;
        [
            resistance,
            self.block.beta[axis] * (self.block.permeability[axis][axis] * resistance).powi(2) / length,
        ]
    }

    /// Whether a connection joins two neighbouring blocks through a face that is displaced, but too little for
    /// a fault. It then counts as part of that face.
    pub(super) fn has_slipped(&self, connection: &CellConnection) -> bool {
        let Path::Overlap { axis, .. } = connection.path else { return false };
        let [low, high] = self.grid.ends(connection).map(|at| self.partition.block_of(at));
        let lattice = Region::whole(self.partition.blocks());
        let mut next = lattice.position(low);
        next[axis] += 1;
        let cells = self.partition.region(low).face(axis, 1);
        self.grid.crosses_fault(connection)
            && lattice.position(high) == next
            && cells.holds(self.grid.ends(connection)[0])
            && !is_on_fault(self.grid, cells, axis)
    }
}
