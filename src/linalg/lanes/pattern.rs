//! The order in which a network's nodes are eliminated, and the fill that follows from it.

use std::ops::Range;

use crate::linalg::graph::Graph;
use crate::support::error::Result;
use crate::support::memory;

/// The most columns that are eliminated together.
pub(super) const PANEL: usize = 4;

/// The factor's structure. Columns and rows count in the order of elimination, and every column
/// ends with the ground.
#[derive(Debug)]
pub(super) struct Pattern {
    /// Each node's place in the order.
    pub place: Vec<u32>,
    pub start: Vec<u32>,
    pub rows: Vec<u32>,
    /// Where each edge's transmissibility goes among the entries; one past them for a loop.
    pub slot: Vec<u32>,
    /// The widths of the panels: runs of columns that have the same rows below them.
    pub panels: Vec<u8>,
    /// For each panel, and each pair of the rows below it, the entry that links the two. Pairs come
    /// by their first rows, two of those at a time.
    pub links: Vec<u32>,
}

impl Pattern {
    /// Orders by minimum degree. The work space is a bit for every pair of nodes.
    pub(super) fn new(graph: &Graph) -> Result<Self> {
        let nodes = graph.nodes;
        let (place, start, mut rows) = eliminate(graph)?;
        for column in start.windows(2) {
            let rows = &mut rows[column[0] as usize..column[1] as usize];
            rows.iter_mut().for_each(|row| *row = place[*row as usize]);
            rows.sort_unstable();
        }
        let mut pattern =
            Self { place, start, rows, slot: Vec::new(), panels: Vec::new(), links: Vec::new() };
        pattern.slot = memory::collected(graph.ends.iter().map(|ends| pattern.slot_of(*ends)))?;
        let (mut panels, mut links) = (memory::reserved(nodes)?, Vec::new());
        // For two columns, the entry that each row has in them.
        let mut entry_of = memory::filled([0; 2], nodes + 1)?;
        let mut first = 0;
        while first < nodes {
            let follows = |column: usize| {
                pattern.rows_of(column - 1).split_first() == Some((&(column as u32), pattern.rows_of(column)))
            };
            let end = (first + 1..nodes.min(first + PANEL))
                .find(|&column| !follows(column))
                .unwrap_or(nodes.min(first + PANEL));
            panels.push((end - first) as u8);
            let mut below = pattern.rows_of(end - 1);
            memory::reserve(&mut links, below.len() * below.len() / 2)?;
            while let [one, other, rest @ ..] = below {
                for (side, &column) in
                    [one, other].into_iter().enumerate().filter(|(_, column)| (**column as usize) < nodes)
                {
                    for (&row, entry) in
                        pattern.rows_of(column as usize).iter().zip(pattern.start[column as usize]..)
                    {
                        entry_of[row as usize][side] = entry;
                    }
                }
                links.push(entry_of[*other as usize][0]);
                links.extend(rest.iter().flat_map(|&row| entry_of[row as usize]));
                below = rest;
            }
            first = end;
        }
        (pattern.panels, pattern.links) = (panels, links);
        Ok(pattern)
    }

    #[inline(always)]
    pub(super) fn column(&self, column: usize) -> Range<usize> {
        self.start[column] as usize..self.start[column + 1] as usize
    }

    fn rows_of(&self, column: usize) -> &[u32] {
        &self.rows[self.column(column)]
    }

    fn slot_of(&self, ends: [u32; 2]) -> u32 {
        let [a, b] = ends.map(|node| self.place[node as usize]);
        if a == b {
            return self.rows.len() as u32;
        }
        self.start[a.min(b) as usize]
            + self.rows_of(a.min(b) as usize).partition_point(|&row| row < a.max(b)) as u32
    }
}

/// Returns each node's place, and for each place the nodes that are its neighbours by then.
fn eliminate(graph: &Graph) -> Result<(Vec<u32>, Vec<u32>, Vec<u32>)> {
    let nodes = graph.nodes;
    let words = nodes.div_ceil(64);
    let mut linked = memory::filled(0u64, nodes * words)?;
    for &[a, b] in &graph.ends {
        let (a, b) = (a as usize, b as usize);
        if a != b && a.max(b) < nodes {
            linked[a * words + b / 64] |= 1 << (b % 64);
            linked[b * words + a / 64] |= 1 << (a % 64);
        }
    }
    let count = |bits: &[u64]| bits.iter().map(|word| word.count_ones()).sum::<u32>();
    let mut degree = memory::collected(linked.chunks(words.max(1)).map(count))?;
    let mut place = memory::filled(nodes as u32, nodes + 1)?;
    let (mut start, mut rows) = (memory::reserved(nodes + 1)?, Vec::new());
    let mut clique = memory::filled(0u64, words)?;
    let mut twin = None;
    // For each 64 nodes, the least degree and its node, while none of them changes.
    let mut least_in_word: Vec<Option<(u32, usize)>> = memory::filled(None, words)?;
    for step in 0..nodes {
        let least = || {
            for (word, (known, degrees)) in least_in_word.iter_mut().zip(degree.chunks(64)).enumerate() {
                *known = known.or_else(|| degrees.iter().copied().zip(64 * word..).min());
            }
            least_in_word.iter().flatten().min().map(|&(_, node)| node)
        };
        // A twin's neighbours are all linked already.
        let fills = twin.is_none();
        let node = twin.take().or_else(least).expect("a node is left");
        place[node] = step as u32;
        least_in_word[node / 64] = None;
        start.push(rows.len() as u32);
        let size = std::mem::replace(&mut degree[node], u32::MAX);
        memory::reserve(&mut rows, size as usize + 1)?;
        clique.copy_from_slice(&linked[node * words..][..words]);
        for (word, &bits) in clique.iter().enumerate() {
            let mut bits = bits;
            while bits != 0 {
                let other = 64 * word + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                rows.push(other as u32);
                let theirs = &mut linked[other * words..][..words];
                if fills {
                    let mut added = 0;
                    for (theirs, clique) in theirs.iter_mut().zip(&clique) {
                        let new = clique & !*theirs;
                        if new != 0 {
                            added += new.count_ones();
                            *theirs |= new;
                        }
                    }
                    // The clique holds `other` itself.
                    theirs[other / 64] &= !(1 << (other % 64));
                    degree[other] += added - 1;
                }
                theirs[node / 64] &= !(1 << (node % 64));
                degree[other] -= 1;
                least_in_word[word] = None;
                // A neighbour with no other links goes next, so that the two share a panel.
                if degree[other] + 1 == size {
                    twin.get_or_insert(other);
                }
            }
        }
        rows.push(nodes as u32);
    }
    start.push(rows.len() as u32);
    Ok((place, start, rows))
}
