//! The network itself: which blocks are joined, to each other, to the sides and to wells.

use super::path::through_both;
use std::ops::Range;

use sprs::CsMatI;

use super::completion::Wells;
use super::connection::Connection;
use super::contact::{Contact, Link};
use crate::model::{Block, Partition};
use crate::rock::Region;
use crate::support::error::{Result, fail};
use crate::support::memory;
use crate::support::sort::sort_by;

/// A row for each block that the model holds.
type Matrix<T> = CsMatI<T, u32, usize>;

/// Every connection has a *slot*. Those between blocks come first, by their lower and then their higher
/// block; then those to the sides, by block and side; then the completions. Neighbours always have a
/// slot, even if nothing passes between them.
#[derive(Clone, Debug)]
pub(crate) struct Network {
    lattice: Region,
    first: usize,
    between: Matrix<Link>,
    sides: Matrix<Connection>,
    /// The connections between blocks as the blocks alone give them, for solves on the block laws. Empty while
    /// they are the network's own.
    pub plain: Vec<Connection>,
    pub wells: Wells,
    /// In a piece of a model, its blocks' contacts with those of other pieces; all of them, if it `is_provisional`.
    pub seams: Vec<Contact>,
}

/// From entries in the order of their rows and columns.
fn matrix<T: Copy>(shape: (usize, usize), first: usize, entries: &[([usize; 2], T)]) -> Result<Matrix<T>> {
    let mut starts = memory::filled(0, shape.0 + 1)?;
    entries.iter().for_each(|([row, _], _)| starts[row - first + 1] += 1);
    (0..shape.0).for_each(|row| starts[row + 1] += starts[row]);
    let columns = memory::collected(entries.iter().map(|entry| entry.0[1] as u32))?;
    let values = memory::collected(entries.iter().map(|entry| entry.1))?;
    Matrix::try_new(shape, starts, columns, values)
        .or_else(|(.., error)| fail!(Internal, "the network: {error}"))
}

/// For the sides along x and y of each block that is `held`, what lies beside its half-block: the flow that
/// crosses a fault to a block above or below. Each of the two blocks takes half its way. Empty if there is none.
fn bypasses(contacts: &[Contact], held: &Range<usize>) -> Result<Vec<[Connection; 4]>> {
    let mut bypasses = Vec::new();
    for pair in contacts.chunk_by(|a, b| a.pair() == b.pair()) {
        let [low, high] = pair else { continue };
        if !(low.has_rows() && low.paths.len() == high.paths.len()) {
            continue;
        }
        if bypasses.is_empty() {
            bypasses = memory::filled([Connection::default(); 4], held.len())?;
        }
        for side in 0..4 {
            let half = through_both([&low.paths, &high.paths], side)?.law().map(|value| value / 2.0);
            bypasses[low.block - held.start][side].add_path(half);
            bypasses[high.block - held.start][side ^ 1].add_path(half);
        }
    }
    Ok(bypasses)
}

impl Network {
    /// The network of the blocks from `first` on. `known` are links between them that are settled, in the
    /// order of their slots. Other pairs are joined by their `contacts`, and neighbours without any, plainly.
    pub(crate) fn new(
        partition: &Partition,
        first: usize,
        blocks: &[Block],
        known: impl Iterator<Item = ([usize; 2], Link)>,
        mut contacts: Vec<Contact>,
    ) -> Result<Self> {
        let (lattice, held) = (partition.lattice(), first..first + blocks.len());
        let of = |pair: [usize; 2]| pair.map(|block| &blocks[block - first]);
        contacts.sort_unstable_by_key(Contact::key);
        let is_provisional = held.len() < lattice.len() && contacts.iter().any(Contact::has_rows);
        let seams = memory::gathered(
            contacts.iter().filter(|contact| is_provisional || !held.contains(&contact.other)).cloned(),
        )?;
        contacts.retain(|contact| held.contains(&contact.other));
        let bypasses = bypasses(&contacts, &held)?;
        let bypass = |block: usize, side: usize| {
            bypasses.get(block - first).and_then(|sides| sides.get(side)).copied().unwrap_or_default()
        };

        let (mut known, mut met) =
            (known.peekable(), contacts.chunk_by(|a, b| a.pair() == b.pair()).peekable());
        let (mut links, mut sides) = (memory::reserved(partition.dim() * blocks.len())?, Vec::new());
        for (block, at) in held.clone().map(|block| (block, lattice.position(block))) {
            for side in (0..2 * partition.dim())
                .filter(|side| at[side / 2] == side % 2 * (lattice.size[side / 2] - 1))
            {
                memory::push(
                    &mut sides,
                    (
                        [block, side],
                        Connection::of_half_block(&blocks[block - first], side / 2)
                            .beside(bypass(block, side)),
                    ),
                )?;
            }
            let neighbours = (0..3).filter(|&axis| at[axis] + 1 < lattice.size[axis]);
            let mut neighbours = neighbours
                .map(|axis| ([block, block + lattice.strides()[axis]], axis))
                .filter(|(pair, _)| held.contains(&pair[1]))
                .peekable();
            loop {
                let next = [
                    neighbours.peek().map(|next| next.0),
                    known.peek().map(|next| next.0),
                    met.peek().map(|next| next[0].pair()),
                ];
                let Some(pair) = next.into_iter().flatten().min().filter(|pair| pair[0] == block) else {
                    break;
                };
                let axis = neighbours.next_if(|next| next.0 == pair).map(|next| next.1);
                let link = match (
                    known.next_if(|next| next.0 == pair),
                    met.next_if(|next| next[0].pair() == pair),
                    axis,
                ) {
                    (Some((_, link)), ..) => link,
                    (None, None, Some(axis)) if bypasses.is_empty() => Link::plain(of(pair), axis),
                    (None, met, _) => {
                        let face =
                            axis.map(|axis| (axis, pair.map(|block| partition.region(block).size[axis])));
                        let none = Contact::default();
                        let sides = pair.map(|block| {
                            met.unwrap_or_default().iter().find(|side| side.block == block).unwrap_or(&none)
                        });
                        let far = lattice.position(pair[1]);
                        let across = (0..2).find(|&axis| at[axis] != far[axis]).unwrap_or(2);
                        let halves = [0, 1].map(|end| {
                            let side = 2 * across + (usize::from(far[across] > at[across]) ^ end);
                            [Connection::of_half_block(of(pair)[end], across), bypass(pair[end], side)]
                        });
                        Link::join(of(pair), face, halves, sides).map_err(|error| {
                            error.within(format_args!("blocks {} and {}", pair[0], pair[1]))
                        })?
                    }
                };
                memory::push(&mut links, (pair, link))?;
            }
        }
        Ok(Self {
            lattice,
            first,
            between: matrix((blocks.len(), lattice.len()), first, &links)?,
            sides: matrix((blocks.len(), 6), first, &sides)?,
            plain: Vec::new(),
            wells: Wells::default(),
            seams,
        })
    }

    /// The network of blocks that are uniform inside, given the multiplier of each one's face towards the
    /// next along every axis.
    pub(crate) fn with_multipliers(
        partition: &Partition,
        first: usize,
        blocks: &[Block],
        multipliers: &[[f64; 3]],
    ) -> Result<Self> {
        let (lattice, mut contacts) = (partition.lattice(), Vec::new());
        for ((number, block), multipliers) in (first..).zip(blocks).zip(multipliers) {
            for axis in (0..3).filter(|&axis| {
                multipliers[axis] != 1.0 && lattice.position(number)[axis] + 1 < lattice.size[axis]
            }) {
                let side = Contact::uniform(block, axis, partition.region(number).size[axis]);
                let (other, multipliers) = (number + lattice.strides()[axis], vec![multipliers[axis]]);
                memory::push(&mut contacts, Contact { block: number, other, multipliers, ..side })?;
            }
        }
        Self::new(partition, first, blocks, std::iter::empty(), contacts)
    }

    /// Whether this is a piece whose own connections may change when it is merged, because flow across a fault
    /// passes through some of its blocks and others.
    pub(crate) fn is_provisional(&self) -> bool {
        self.seams.iter().any(Contact::has_rows)
    }

    /// The number of connections between blocks.
    pub(crate) fn link_count(&self) -> usize {
        self.between.nnz()
    }

    /// The number of connections between blocks and to sides.
    pub(crate) fn connection_count(&self) -> usize {
        self.between.nnz() + self.sides.nnz()
    }

    pub(crate) fn slots(&self) -> usize {
        self.connection_count() + self.wells.completions.len()
    }

    pub(crate) fn links(&self) -> impl Iterator<Item = ([usize; 2], &Link)> {
        self.between.iter().map(|(link, (row, column))| ([self.first + row as usize, column as usize], link))
    }

    /// A connection between blocks as the blocks alone give it.
    pub(crate) fn plain_connection(&self, slot: usize) -> Connection {
        self.plain.get(slot).copied().unwrap_or(self.link(slot).law)
    }

    pub(crate) fn plain_links(&self) -> impl Iterator<Item = ([usize; 2], Link)> {
        self.links()
            .enumerate()
            .map(|(slot, (pair, link))| (pair, Link { law: self.plain_connection(slot), ..*link }))
    }

    /// Gives the connections between these nodes new laws, and makes slots for open ones that have none. If it
    /// fails, nothing has changed.
    pub(crate) fn replace(&mut self, laws: &[([usize; 2], Connection)]) -> Result<()> {
        let kept =
            self.links().enumerate().map(|(slot, (pair, link))| ((pair, *link), self.plain_connection(slot)));
        let closed = Link { law: Connection::default(), multiplier: 1.0, through_face: false };
        let new = laws.iter().filter(|(pair, law)| law.transmissibility > 0.0 && self.slot(*pair).is_none());
        let mut all = memory::gathered(kept.chain(new.map(|(pair, _)| ((*pair, closed), closed.law))))?;
        sort_by(&mut all, |a, b| a.0.0.cmp(&b.0.0))?;
        let plain = memory::collected(all.iter().map(|entry| entry.1))?;
        let links = memory::collected(all.iter().map(|entry| entry.0))?;
        (self.between, self.plain) = (matrix(self.between.shape(), self.first, &links)?, plain);
        for &(ends, law) in laws {
            self.slot(ends).into_iter().for_each(|slot| self.set_connection(slot, law));
        }
        Ok(())
    }

    /// Each connection to a side, with its block and that side.
    pub(crate) fn side_connections(&self) -> impl Iterator<Item = ([usize; 2], &Connection)> {
        self.sides
            .iter()
            .map(|(connection, (row, side))| ([self.first + row as usize, side as usize], connection))
    }

    pub(crate) fn link(&self, slot: usize) -> &Link {
        &self.between.data()[slot]
    }

    /// The axis along which the second block is the next after the first, if it is.
    pub(crate) fn axis(&self, [low, high]: [usize; 2]) -> Option<usize> {
        let at = self.lattice.position(low);
        (0..3).find(|&axis| {
            at[axis] + 1 < self.lattice.size[axis] && low + self.lattice.strides()[axis] == high
        })
    }

    /// The nodes of every slot but the completions', and the axis of the face that it passes. The nodes are
    /// the blocks and then the six sides. Rates count from the first to the second, which is along the axis.
    pub(crate) fn ends(&self) -> impl Iterator<Item = ([usize; 2], Option<usize>)> {
        let to_sides = self.side_connections().map(|([block, side], _)| {
            let node = self.lattice.len() + side;
            (if side % 2 == 0 { [node, block] } else { [block, node] }, Some(side / 2))
        });
        self.links().map(|(pair, _)| (pair, self.axis(pair))).chain(to_sides)
    }

    /// The slot between two nodes, in either order.
    pub(crate) fn slot(&self, [a, b]: [usize; 2]) -> Option<usize> {
        let row = a.min(b).checked_sub(self.first).filter(|&row| row < self.sides.rows())?;
        match a.max(b).checked_sub(self.lattice.len()) {
            Some(side) => Some(self.link_count() + self.sides.nnz_index(row, side)?.0),
            None => Some(self.between.nnz_index(row, a.max(b))?.0),
        }
    }

    /// The node beyond a side of a block: its neighbour, or that side of the domain.
    pub(crate) fn beyond(&self, block: usize, side: usize) -> usize {
        let (axis, at) = (side / 2, self.lattice.position(block));
        match side % 2 {
            0 if at[axis] > 0 => block - self.lattice.strides()[axis],
            1 if at[axis] + 1 < self.lattice.size[axis] => block + self.lattice.strides()[axis],
            _ => self.lattice.len() + side,
        }
    }

    /// The link from a block to the next along an axis, if the model holds both.
    pub(crate) fn towards_next(&self, block: usize, axis: usize) -> Option<&Link> {
        self.between.data().get(self.slot([block, self.beyond(block, 2 * axis + 1)])?)
    }

    #[inline]
    pub(crate) fn connection(&self, slot: usize) -> Connection {
        if let Some(completion) =
            slot.checked_sub(self.connection_count()).map(|number| &self.wells.completions[number])
        {
            return Connection {
                transmissibility: completion.connection_factor,
                inertia: completion.inertia,
            };
        }
        slot.checked_sub(self.link_count())
            .map_or_else(|| self.link(slot).law, |side| self.sides.data()[side])
    }

    pub(crate) fn set_connection(&mut self, slot: usize, law: Connection) {
        match (slot.checked_sub(self.link_count()), slot.checked_sub(self.connection_count())) {
            (None, _) => self.between.data_mut()[slot].law = law,
            (Some(side), None) => self.sides.data_mut()[side] = law,
            (_, Some(number)) => {
                let completion = &mut self.wells.completions[number];
                (completion.connection_factor, completion.inertia) = (law.transmissibility, law.inertia);
            }
        }
    }

    /// The slots of a known well's completions, each with its block.
    pub(crate) fn well_slots(&self, well: usize) -> impl Iterator<Item = (usize, usize)> {
        let completions = &self.wells.completions;
        let [first, end] =
            [well, well + 1].map(|well| completions.partition_point(|other| other.well < well));
        (first..end).map(|number| (self.connection_count() + number, completions[number].block))
    }
}
