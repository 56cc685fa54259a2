//! Each block's side of its connections to other blocks, from its own cells.

use super::context::Context;
use crate::fine::block::{BlockRock, DarcyProblem, Sides, solve_darcy};
use crate::model::network::{Connection, Contact, HalfPath};
use crate::model::{Block, Partition};
use crate::rock::{CellConnection, Grid, Half, Path, Region};
use crate::support::error::Result;
use crate::support::memory;

/// That of the drops; a resistance has about the square.
const ACCURACY: f64 = 1e-6;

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
    if is_plain && first == 0 {
        return Ok(Vec::new());
    }
    let mut each = memory::filled(Vec::new(), blocks.len())?;
    context.for_each((first..first + blocks.len()).zip(&mut each), |(number, contacts)| {
        let side = BlockSide {
            grid,
            partition,
            exponents: grid.exponents(),
            block: &blocks[number - first],
            number,
            region: partition.region(number),
        };
        *contacts = side.faces(context, first)?;
        side.add_paths(contacts)
    })?;
    let mut all = memory::reserved(each.iter().map(Vec::len).sum())?;
    all.extend(each.into_iter().flatten());
    Ok(all)
}

struct BlockSide<'a> {
    grid: &'a Grid,
    partition: &'a Partition,
    exponents: Vec<f64>,
    block: &'a Block,
    number: usize,
    region: Region,
}

/// Whether any cell of a box has a multiplier towards the next along an axis, or is displaced from it.
fn is_multiplied(grid: &Grid, cells: Region, axis: usize) -> bool {
    grid.has_multipliers(axis) && cells.positions().any(|at| grid.neighbour_multiplier(at, axis) != 1.0)
}

/// Whether a fault runs along the high side of a box of cells.
fn is_on_fault(grid: &Grid, cells: Region, axis: usize) -> bool {
    axis < 2 && grid.has_multipliers(axis) && cells.positions().any(|at| grid.is_faulted(at, axis))
}

impl BlockSide<'_> {
    /// A half's 1 / T and F. Under a law with other exponents, F is that of the block's own rock in a
    /// tube of this resistance.
    fn law(&self, half: &Half) -> [f64; 2] {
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

    /// The faces that have multipliers, and those below which another piece may have some.
    fn faces(&self, context: &Context, first: usize) -> Result<Vec<Contact>> {
        let partition = self.partition;
        let (grid, lattice, mut contacts) = (self.grid, Region::whole(partition.blocks()), Vec::new());
        for axis in 0..grid.dim {
            let (at, stride) = (lattice.position(self.number)[axis], lattice.strides()[axis]);
            let side = |other: usize, lower_cells: Region, end: usize| -> Result<Contact> {
                let half = |at| self.law(&grid.half(&grid.towards_next(at, axis), end));
                Ok(Contact {
                    block: self.number,
                    other,
                    face: memory::collected(lower_cells.positions().map(half))?,
                    ..Contact::default()
                })
            };
            if at > 0 {
                let other = self.number - stride;
                let cells = partition.region(other).face(axis, 1);
                if other < first || is_multiplied(grid, cells, axis) {
                    contacts.push(side(other, cells, 1)?);
                }
            }
            let cells = self.region.face(axis, 1);
            if at + 1 < lattice.size[axis] && is_multiplied(grid, cells, axis) {
                let mut contact = side(self.number + stride, cells, 0)?;
                contact.multipliers = self.multipliers(axis)?;
                contact.detour = self.detour(context, axis, &contact)?;
                contacts.push(contact);
            }
        }
        Ok(contacts)
    }

    /// Those of the cells on the block's high face. A fault closes it, and all that crosses is then a path.
    fn multipliers(&self, axis: usize) -> Result<Vec<f64>> {
        let (grid, cells) = (self.grid, self.region.face(axis, 1));
        if is_on_fault(grid, cells, axis) {
            return memory::filled(0.0, cells.len());
        }
        let mut multipliers =
            memory::collected(cells.positions().map(|at| grid.neighbour_multiplier(at, axis)))?;
        for (_, connection, _) in
            grid.listed_ends(cells).filter(|(_, connection, end)| *end == 0 && self.has_slipped(connection))
        {
            let half = grid.half(&connection, 0);
            if half.axis == axis {
                multipliers[cells.index(half.at)] += half.share * half.multiplier;
            }
        }
        Ok(multipliers)
    }

    /// Whether a connection joins two neighbouring blocks through a face that is displaced, but too little for
    /// a fault. It then counts as part of that face.
    fn has_slipped(&self, connection: &CellConnection) -> bool {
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

    /// From sealed flow through the block, with and without the multipliers on its far face.
    fn detour(&self, context: &Context, axis: usize, contact: &Contact) -> Result<f64> {
        let cells = self.region.face(axis, 1);
        if cells.len() == 1 || self.block.sealed[axis] == 0.0 || contact.multipliers.iter().all(|&m| m == 0.0)
        {
            return Ok(0.0);
        }
        let (mut rock, _) = BlockRock::gather(self.grid, &self.region)?;
        let open = DarcyProblem::new(&rock, Sides::Sealed(axis), &context.layouts)?;
        for (at, multiplier) in cells.positions().zip(&contact.multipliers) {
            rock.resistance[self.region.index(at)][axis][1] /= multiplier;
        }
        let multiplied = DarcyProblem::new(&rock, Sides::Sealed(axis), &context.layouts)?;
        let flows = solve_darcy(
            context.instructions,
            context.meter,
            &[(&open, axis), (&multiplied, axis)],
            ACCURACY,
        )?;
        let behind = |lane: usize, factor: &dyn Fn(usize) -> f64| {
            let face = Connection::in_parallel(
                contact.face.iter().enumerate().map(|(cell, half)| [half[0] / factor(cell), 0.0]),
            );
            flows.transmissibility.0[lane].recip() - face.transmissibility.recip()
        };
        // Behind so tight a face the rest is lost in rounding, and counts for as little.
        let (before, after) = (behind(0, &|_| 1.0), behind(1, &|cell| contact.multipliers[cell]));
        let is_resolved = after * flows.transmissibility.0[1] > ACCURACY;
        // Where no path crosses the block to the open part of its face, only the face can be judged.
        Ok(Some(after / before - 1.0).filter(|detour| is_resolved && detour.is_finite()).unwrap_or(0.0))
    }

    /// Adds the connections that leave the block: those of neighbours on a face that a fault runs along,
    /// and then the listed ones.
    fn add_paths(&self, contacts: &mut Vec<Contact>) -> Result<()> {
        let (grid, mut leaving) = (self.grid, Vec::new());
        for (axis, side) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let mut cells = self.region.face(axis, side);
            cells.first[axis] = (cells.first[axis] + side).wrapping_sub(1);
            if cells.first[axis] < grid.cells[axis] - 1 && is_on_fault(grid, cells, axis) {
                for at in cells.positions().filter(|&at| !grid.is_displaced(at, axis)) {
                    memory::push(&mut leaving, (0, grid.towards_next(at, axis), 1 - side))?;
                }
            }
        }
        let on_faces = leaving.len();
        for (number, connection, end) in grid.listed_ends(self.region) {
            if !self.region.holds(grid.ends(&connection)[1 - end]) && !self.has_slipped(&connection) {
                memory::push(&mut leaving, (number, connection, end))?;
            }
        }
        leaving[on_faces..].sort_unstable_by_key(|&(number, ..)| number);
        let mut depths = [[None; 2]; 3];
        for (_, connection, end) in leaving {
            let (half, other) =
                (grid.half(&connection, end), self.partition.block_of(grid.ends(&connection)[1 - end]));
            let known = contacts.iter().position(|contact| contact.other == other).unwrap_or(contacts.len());
            if known == contacts.len() {
                memory::push(contacts, Contact { block: self.number, other, ..Contact::default() })?;
            }
            let face = half.at[half.axis] - self.region.first[half.axis] + half.side;
            let mut depth = [(2 * face).abs_diff(self.region.size[half.axis]).max(1) as f64; 2];
            if half.is_of_rock() && self.region.face(half.axis, half.side).holds(half.at) {
                depth = *depths[half.axis][half.side].get_or_insert_with(|| self.depth(half.axis, half.side));
            }
            memory::push(&mut contacts[known].paths, self.path(&half, depth))?;
        }
        Ok(())
    }

    /// How many of the half-cells on a face make up half the block, in 1 / T and in F. Where k* or beta*
    /// cannot tell, it is their number from the centre.
    fn depth(&self, axis: usize, side: usize) -> [f64; 2] {
        let cells = self.region.face(axis, side).positions();
        let face =
            Connection::in_parallel(cells.map(|at| self.law(&self.grid.whole_half(at, axis, side)))).law();
        let half_block = Connection::of_half_block(self.block, axis).law();
        [0, 1].map(|i| {
            Some(half_block[i] / face[i])
                .filter(|depth| depth.is_normal())
                .unwrap_or(self.region.size[axis] as f64)
        })
    }

    /// The way from the block's centre is a tube of the cell's own rock, `depth` half-cells long.
    fn path(&self, half: &Half, depth: [f64; 2]) -> HalfPath {
        let rock = Some(self.law(&half.of_rock())).filter(|law| law[0].is_finite()).unwrap_or_default();
        let own = self.law(half);
        HalfPath {
            access: [0, 1].map(|i| rock[i] * (depth[i] - 1.0).max(0.0)),
            half: [0, 1].map(|i| own[i] * depth[i].min(1.0)),
            multiplier: half.multiplier,
        }
    }
}
