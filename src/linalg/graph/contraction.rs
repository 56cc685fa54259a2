//! The contraction of a graph onto groups of nodes.

use super::{GROUND, Graph, Matrix, Weight};
use crate::support::error::Result;
use crate::support::memory;

/// Marks the fate of an edge that becomes a leak of the node in the remaining bits.
const LEAKS: u32 = 1 << 31;
/// The fate of an edge inside a group, or outside all of them.
const VANISHES: u32 = u32::MAX;

/// How the nodes and edges of one graph fall onto those of a smaller one.
#[derive(Debug)]
pub(in crate::linalg) struct Contraction {
    /// Each node's group, or `GROUND`.
    pub group: Vec<u32>,
    fate: Vec<u32>,
}

impl Contraction {
    /// The contraction onto `count` groups, and the graph that it leads to. That has the lower node
    /// of an edge first, its edges in rising order, each pair once, and no edge to the ground.
    pub(in crate::linalg) fn new(ends: &[[u32; 2]], group: Vec<u32>, count: usize) -> Result<(Self, Graph)> {
        let grouped = |&[a, b]: &[u32; 2]| {
            let (a, b) = (group[a as usize], group[b as usize]);
            (a.min(b), a.max(b))
        };
        let mut fate = memory::filled(VANISHES, ends.len())?;
        let mut next = memory::filled(0u32, count + 1)?;
        for (edge, (low, high)) in ends.iter().map(grouped).enumerate() {
            if low != high && high == GROUND {
                fate[edge] = LEAKS | low;
            } else if low != high {
                next[low as usize + 1] += 1;
            }
        }
        (0..count).for_each(|node| next[node + 1] += next[node]);
        // Each entry holds the higher group above the edge's number, so that it sorts by group.
        let mut rows = memory::filled(0u64, next[count] as usize)?;
        for (edge, (low, high)) in ends.iter().map(grouped).enumerate() {
            if low != high && high != GROUND {
                rows[next[low as usize] as usize] = u64::from(high) << 32 | edge as u64;
                next[low as usize] += 1;
            }
        }
        let mut joined: Vec<[u32; 2]> = memory::reserved(rows.len())?;
        let mut start = 0;
        for low in 0..count {
            let row = &mut rows[start..next[low] as usize];
            start += row.len();
            row.sort_unstable();
            for &entry in &*row {
                let pair = [low as u32, (entry >> 32) as u32];
                if joined.last() != Some(&pair) {
                    joined.push(pair);
                }
                fate[entry as u32 as usize] = joined.len() as u32 - 1;
            }
        }

        Ok((Self { group, fate }, Graph { nodes: count, ends: joined }))
    }

    /// This contraction followed by another.
    pub(super) fn then(mut self, next: &Self) -> Self {
        for group in self.group.iter_mut().filter(|group| **group != GROUND) {
            *group = next.group[*group as usize];
        }
        for fate in self.fate.iter_mut().filter(|fate| **fate != VANISHES) {
            // A leak of a node that is itself grounded gets all bits set, and so vanishes.
            *fate = match *fate & LEAKS {
                0 => next.fate[*fate as usize],
                _ => LEAKS | next.group[(*fate & !LEAKS) as usize],
            };
        }
        self
    }

    /// Sets the smaller graph's values to the Galerkin product, which only adds positive numbers.
    pub(in crate::linalg) fn apply<T: Weight>(&self, weight: &[T], leak: &[T], onto: &mut Matrix<T>) {
        onto.weight.fill(T::default());
        onto.leak.fill(T::default());
        for (&group, &leak) in self.group.iter().zip(leak).filter(|(group, _)| **group != GROUND) {
            onto.leak[group as usize] += leak;
        }
        for (&fate, &weight) in self.fate.iter().zip(weight) {
            if fate & LEAKS == 0 {
                onto.weight[fate as usize] += weight;
            } else if fate != VANISHES {
                onto.leak[(fate & !LEAKS) as usize] += weight;
            }
        }
    }
}
