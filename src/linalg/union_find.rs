//! The connected sets of a graph, found edge by edge.
//!
//! Each edge may carry `N` numbers that add up along a path, such as a drive. Closing a loop then
//! tells their sum around it.

use crate::support::error::Result;
use crate::support::memory;

/// Every node points to a lower one of its set, or to itself if it is the least.
pub(crate) struct UnionFind<const N: usize = 0> {
    parent: Vec<u32>,
    from_parent: Vec<[f64; N]>,
}

fn sum<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    std::array::from_fn(|i| a[i] + b[i])
}

impl<const N: usize> UnionFind<N> {
    pub(crate) fn new(nodes: usize) -> Result<Self> {
        Ok(Self {
            parent: memory::collected(0..nodes as u32)?,
            from_parent: memory::filled([0.0; N], nodes)?,
        })
    }

    /// The least node of a set, and the sum along a path from there. It halves that path.
    #[inline]
    fn find(&mut self, node: u32) -> (usize, [f64; N]) {
        let (mut node, mut total) = (node as usize, [0.0; N]);
        while self.parent[node] as usize != node {
            let parent = self.parent[node] as usize;
            self.from_parent[node] = sum(self.from_parent[node], self.from_parent[parent]);
            self.parent[node] = self.parent[parent];
            total = sum(total, self.from_parent[node]);
            node = self.parent[node] as usize;
        }
        (node, total)
    }

    /// Adds an edge. If it closes a loop, returns the sum around that.
    #[inline]
    pub(crate) fn join_with(&mut self, [from, to]: [u32; 2], along: [f64; N]) -> Option<[f64; N]> {
        let ((first, to_from), (second, to_to)) = (self.find(from), self.find(to));
        let between = sum(sum(to_from, along), to_to.map(|part| -part));
        if first == second {
            return Some(between);
        }
        self.parent[first.max(second)] = first.min(second) as u32;
        self.from_parent[first.max(second)] =
            if first < second { between } else { between.map(|part| -part) };
        None
    }
}

impl UnionFind {
    #[inline]
    pub(crate) fn join(&mut self, ends: [u32; 2]) {
        self.join_with(ends, []);
    }

    /// For each node, the least node of its set.
    pub(crate) fn roots(self) -> Vec<u32> {
        let mut roots = self.parent;
        (0..roots.len()).for_each(|node| roots[node] = roots[roots[node] as usize]);
        roots
    }
}
