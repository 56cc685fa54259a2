//! The fine connections that leave a block otherwise than through a plain face.
//!
//! The way from the block's centre to such a connection is a tube of its cell's own rock.

use super::side::{BlockSide, cells_before};
use crate::model::network::{Connection, Contact, HalfPath};
use crate::rock::{CellConnection, Half};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::sort_by;

/// One end of a fine connection.
struct End {
    /// The connection's place in an order that both its blocks agree on.
    order: usize,
    /// The block at the other end.
    other: usize,
    half: Half,
    crosses_fault: bool,
}

impl BlockSide<'_> {
    pub(super) fn add_paths(&self, contacts: &mut Vec<Contact>) -> Result<()> {
        let (mut ends, mut paths, mut depths) = (self.ends()?, Vec::new(), [[None; 2]; 3]);
        let face = |end: &End| (end.half.at, end.half.axis, end.half.side);
        sort_by(&mut ends, |a, b| (face(a), a.other, a.order).cmp(&(face(b), b.other, b.order)))?;
        for on_face in ends.chunk_by(|a, b| face(a) == face(b)) {
            let (at, axis, side) = face(&on_face[0]);
            let depth = if self.region.face(axis, side).holds(at)
                && on_face.iter().all(|end| end.half.is_of_rock())
            {
                *depths[axis][side].get_or_insert_with(|| self.depth(axis, side))
            } else {
                [(2 * (at[axis] - self.region.first[axis] + side)).abs_diff(self.region.size[axis]).max(1)
                    as f64; 2]
            };
            let rock = Some(self.law(&self.grid.whole_half(at, axis, side)))
                .filter(|law| law[0].is_finite())
                .unwrap_or_default();
            let share = |ends: &[End]| ends.iter().map(|end| end.half.share).sum::<f64>();
            for bundle in
                on_face.chunk_by(|a, b| a.other == b.other).filter(|ends| ends[0].other != self.number)
            {
                // Each block beyond the face has its share of the tube.
                let narrowing = share(on_face) / share(bundle);
                let narrowed = |[resistance, inertia]: [f64; 2]| {
                    [resistance * narrowing, inertia * narrowing * narrowing]
                };
                let access = narrowed([0, 1].map(|i| rock[i] * (depth[i] - 1.0).max(0.0)));
                let other = bundle[0].other;
                let is_in_column = self.partition.region(other).first[..2] == self.region.first[..2];
                let row = (is_in_column && bundle.iter().all(|end| end.crosses_fault))
                    .then(|| (2 * axis + 1 - side, narrowed(self.row(at, axis, 1 - side))));
                let known =
                    contacts.iter().position(|contact| contact.other == other).unwrap_or(contacts.len());
                if known == contacts.len() {
                    memory::push(contacts, Contact { block: self.number, other, ..Contact::default() })?;
                }
                let tube = contacts[known].paths.len();
                for End { order, half, .. } in bundle {
                    let own = self.law(half);
                    let path = HalfPath {
                        tube,
                        access,
                        row,
                        half: [0, 1].map(|i| own[i] * depth[i].min(1.0)),
                        multiplier: half.multiplier,
                    };
                    memory::push(&mut contacts[known].paths, path)?;
                    memory::push(&mut paths, ([known, *order], path))?;
                }
            }
        }
        sort_by(&mut paths, |a, b| a.0.cmp(&b.0))?;
        for of_contact in paths.chunk_by(|a, b| a.0[0] == b.0[0]) {
            let places = &mut contacts[of_contact[0].0[0]].paths;
            places.iter_mut().zip(of_contact).for_each(|(place, path)| *place = path.1);
        }
        Ok(())
    }

    /// The block's ends of the listed connections, and of those between neighbours on a face that a fault
    /// runs along.
    fn ends(&self) -> Result<Vec<End>> {
        let (grid, mut ends) = (self.grid, Vec::new());
        let mut add = |order: usize, connection: &CellConnection, end: usize| {
            let other = self.partition.block_of(grid.ends(connection)[1 - end]);
            memory::push(
                &mut ends,
                End {
                    order,
                    other,
                    half: grid.half(connection, end),
                    crosses_fault: grid.crosses_fault(connection),
                },
            )
        };
        for (number, connection, end) in grid.listed_ends(self.region) {
            if !self.has_slipped(&connection) {
                add(number, &connection, end)?;
            }
        }
        for (axis, side) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            if let Some(cells) =
                cells_before(grid, self.region, axis, side).filter(|_| self.on_fault[axis][side])
            {
                for (number, at) in
                    cells.positions().enumerate().filter(|&(_, at)| !grid.is_displaced(at, axis))
                {
                    add(grid.listed().len() + number, &grid.towards_next(at, axis), 1 - side)?;
                }
            }
        }
        Ok(ends)
    }

    /// The cells in series from the centre of one to a side of the block.
    fn row(&self, mut at: [usize; 3], axis: usize, side: usize) -> [f64; 2] {
        let mut row = [0.0; 2];
        let mut add = |half: &Half, multiplier: f64| {
            let law = self.law(half);
            (0..2).for_each(|i| row[i] += law[i] / multiplier);
        };
        while !self.region.face(axis, side).holds(at) {
            at[axis] = at[axis] + side - 1;
            let Some((halves, multiplier, _)) = self.grid.open_halves(&self.grid.towards_next(at, axis))
            else {
                return [f64::INFINITY, 0.0];
            };
            halves.iter().for_each(|half| add(half, multiplier));
            at[axis] += side;
        }
        add(&self.grid.whole_half(at, axis, side), 1.0);
        row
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
}
