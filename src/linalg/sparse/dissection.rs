//! The elimination tree. Cliques are halved by position, again and again, and an unknown is
//! eliminated at the lowest node that holds all its cliques.

use std::ops::Range;

use crate::support::error::Result;
use crate::support::memory;

/// Stands for a row of a clique that has no unknown.
pub(crate) const ABSENT: u32 = u32::MAX;

/// Unknowns that are all coupled. One may appear several times.
pub(crate) struct Clique<'a> {
    /// Where it lies on a lattice.
    pub position: [u32; 3],
    pub unknowns: &'a [u32],
}

/// What is added into a front. `places` says where each of its rows goes.
pub(super) enum Part {
    Leaf { clique: usize, places: Range<usize> },
    Join { places: [Range<usize>; 2] },
}

pub(super) struct Node {
    /// The front's unknowns; the first `pivots` are eliminated here.
    pub unknowns: Range<usize>,
    pub pivots: usize,
    pub part: Part,
}

#[derive(Default)]
pub(super) struct Dissection {
    /// Children come before their parent.
    pub nodes: Vec<Node>,
    /// What the nodes' ranges index.
    pub lists: Vec<u32>,
    /// The largest front, and the numbers in the factors.
    pub widest: usize,
    pub entries: usize,
}

/// An unknown, and how many of its appearances a subtree holds.
type Tally = (u32, u32);

struct Builder<'a> {
    tree: Dissection,
    cliques: &'a [Clique<'a>],
    appearances: Vec<u32>,
    /// Each unknown's place in the front being built; `ABSENT` between fronts.
    place: Vec<u32>,
}

impl Dissection {
    pub(super) fn new(unknowns: usize, cliques: &[Clique]) -> Result<Self> {
        let mut appearances = memory::filled(0, unknowns)?;
        for &unknown in cliques.iter().flat_map(|clique| clique.unknowns).filter(|&&u| u != ABSENT) {
            appearances[unknown as usize] += 1;
        }
        let place = memory::filled(ABSENT, unknowns)?;
        let mut builder = Builder { tree: Self::default(), cliques, appearances, place };
        if !cliques.is_empty() {
            builder.divide(&mut memory::collected(0..cliques.len())?)?;
        }
        Ok(builder.tree)
    }
}

impl Builder<'_> {
    /// Builds the subtree of some cliques, and returns the unknowns that it leaves. Each level
    /// halves an extent or a count, so the depth is logarithmic.
    fn divide(&mut self, members: &mut [usize]) -> Result<Vec<Tally>> {
        let cliques = self.cliques;
        if let [clique] = *members {
            let rows = memory::collected(cliques[clique].unknowns.iter().map(|&unknown| (unknown, 1)))?;
            return self.front([&rows, &[]], |[places, _]| Part::Leaf { clique, places });
        }
        let (mut low, mut high) = ([u32::MAX; 3], [0; 3]);
        for position in members.iter().map(|&member| cliques[member].position) {
            for axis in 0..3 {
                (low[axis], high[axis]) = (low[axis].min(position[axis]), high[axis].max(position[axis]));
            }
        }
        let axis = (0..3).max_by_key(|&axis| high[axis] - low[axis]).unwrap_or(0);
        let mut cut = members.len() / 2;
        if high[axis] > low[axis] {
            cut = 0;
            for index in 0..members.len() {
                if cliques[members[index]].position[axis] <= low[axis].midpoint(high[axis]) {
                    members.swap(cut, index);
                    cut += 1;
                }
            }
        }
        let (first, second) = members.split_at_mut(cut);
        let (first, second) = (self.divide(first)?, self.divide(second)?);
        self.front([&first, &second], |places| Part::Join { places })
    }

    fn front(
        &mut self,
        sources: [&[Tally]; 2],
        part: impl FnOnce([Range<usize>; 2]) -> Part,
    ) -> Result<Vec<Tally>> {
        let Self { tree, appearances, place, .. } = self;
        let rows = sources[0].len() + sources[1].len();
        let mut merged: Vec<Tally> = memory::reserved(rows)?;
        for &(unknown, count) in sources.into_iter().flatten().filter(|tally| tally.0 != ABSENT) {
            if place[unknown as usize] == ABSENT {
                place[unknown as usize] = merged.len() as u32;
                merged.push((unknown, 0));
            }
            merged[place[unknown as usize] as usize].1 += count;
        }
        let is_complete = |tally: &&Tally| tally.1 == appearances[tally.0 as usize];
        let mut rest = memory::reserved(merged.len())?;
        rest.extend(merged.iter().filter(|tally| !is_complete(tally)));

        memory::reserve(&mut tree.lists, 2 * rows)?;
        let start = tree.lists.len();
        tree.lists.extend(merged.iter().filter(is_complete).chain(&rest).map(|tally| tally.0));
        let unknowns = start..tree.lists.len();
        for (index, &unknown) in tree.lists[start..].iter().enumerate() {
            place[unknown as usize] = index as u32;
        }
        let places = sources.map(|source| {
            let start = tree.lists.len();
            let find = |tally: &Tally| place.get(tally.0 as usize).copied().unwrap_or(ABSENT);
            tree.lists.extend(source.iter().map(find));
            start..tree.lists.len()
        });
        merged.iter().for_each(|tally| place[tally.0 as usize] = ABSENT);

        let pivots = merged.len() - rest.len();
        tree.widest = tree.widest.max(merged.len());
        tree.entries += pivots * (pivots + 1) / 2 + pivots * rest.len();
        memory::push(&mut tree.nodes, Node { unknowns, pivots, part: part(places) })?;
        Ok(rest)
    }
}
