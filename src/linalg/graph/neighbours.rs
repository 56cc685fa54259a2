//! A graph's edges, listed by node.

use super::Graph;
use crate::support::error::Result;
use crate::support::memory;

/// For each node, its neighbours and the edges to them: lower neighbours first, then higher ones.
#[derive(Debug)]
pub(in crate::linalg) struct Neighbours {
    start: Vec<u32>,
    middle: Vec<u32>,
    links: Vec<[u32; 2]>,
}

impl Neighbours {
    pub(in crate::linalg) fn new(graph: &Graph) -> Result<Self> {
        let nodes = graph.nodes;
        let both_ways = || {
            let edges = graph.ends.iter().zip(0u32..);
            let halves = edges.flat_map(|(&[from, to], edge)| [(from, to, edge), (to, from, edge)]);
            halves.map(|(node, other, edge)| (2 * node as usize + usize::from(other > node), [other, edge]))
        };
        let mut next = memory::filled(0u32, 2 * nodes + 3)?;
        both_ways().for_each(|(bin, _)| next[bin + 1] += 1);
        (1..next.len()).for_each(|bin| next[bin] += next[bin - 1]);
        let start = memory::collected((0..nodes + 1).map(|node| next[2 * node]))?;
        let middle = memory::collected((0..nodes).map(|node| next[2 * node + 1]))?;
        let mut links = memory::filled([0; 2], next[next.len() - 1] as usize)?;
        both_ways().for_each(|(bin, link)| {
            links[next[bin] as usize] = link;
            next[bin] += 1;
        });
        Ok(Self { start, middle, links })
    }

    #[inline(always)]
    pub(in crate::linalg) fn view(&self) -> NeighbourView<'_> {
        NeighbourView { start: &self.start, middle: &self.middle, links: &self.links }
    }
}

/// The lists, borrowed once for a whole loop, so that they stay in registers.
#[derive(Clone, Copy)]
pub(in crate::linalg) struct NeighbourView<'a> {
    start: &'a [u32],
    middle: &'a [u32],
    links: &'a [[u32; 2]],
}

impl NeighbourView<'_> {
    #[inline(always)]
    pub(in crate::linalg) fn all(&self, node: usize) -> &[[u32; 2]] {
        &self.links[self.start[node] as usize..self.start[node + 1] as usize]
    }

    #[inline(always)]
    pub(in crate::linalg) fn lower(&self, node: usize) -> &[[u32; 2]] {
        &self.links[self.start[node] as usize..self.middle[node] as usize]
    }

    #[inline(always)]
    pub(in crate::linalg) fn higher(&self, node: usize) -> &[[u32; 2]] {
        &self.links[self.middle[node] as usize..self.start[node + 1] as usize]
    }
}
