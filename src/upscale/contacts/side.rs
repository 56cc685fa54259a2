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
    /// Whether a fault runs along each face, by axis and side.
    pub on_fault: [[bool; 2]; 3],
}

/// The cells on the low side of a block's face, unless that is a side of the grid.
pub(super) fn cells_before(grid: &Grid, block: Region, axis: usize, side: usize) -> Option<Region> {
    let mut cells = block.face(axis, side);
    cells.first[axis] = (cells.first[axis] + side).checked_sub(1).filter(|&at| at + 1 < grid.cells[axis])?;
    Some(cells)
}

/// Whether any cells touch across a fault on the high side of a box. Where none do, a displaced face only seals.
fn is_on_fault(grid: &Grid, cells: Region, axis: usize) -> bool {
    grid.listed_ends(cells).any(|(_, connection, end)| {
        end == 0
            && matches!(connection.path, Path::Overlap { axis: across, .. } if across == axis)
            && grid.is_faulted(grid.ends(&connection)[0], axis)
    })
}

impl<'a> BlockSide<'a> {
    pub(super) fn new(grid: &'a Grid, partition: &'a Partition, number: usize, block: &'a Block) -> Self {
        let region = partition.region(number);
        let on_fault = [0, 1, 2].map(|axis| {
            [0, 1].map(|side| {
                axis < 2
                    && cells_before(grid, region, axis, side)
                        .is_some_and(|cells| is_on_fault(grid, cells, axis))
            })
        });
        Self { grid, partition, exponents: grid.exponents(), block, number, region, on_fault }
    }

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
        let lattice = self.partition.lattice();
        let mut next = lattice.position(low);
        next[axis] += 1;

        self.grid.crosses_fault(connection)
            && lattice.position(high) == next
            && !self.on_fault[axis][usize::from(low == self.number)]
    }
}
