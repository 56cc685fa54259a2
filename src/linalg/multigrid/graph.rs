//! A network's matrix as weighted edges and leaks, and its contraction onto groups of nodes.

use crate::support::error::Result;
use crate::support::memory;

/// Stands for a node that is in no group: its value is zero.
pub(crate) const GROUND: u32 = u32::MAX;

/// Marks the fate of an edge that becomes a leak of the node in the remaining bits.
const LEAKS: u32 = 1 << 31;
/// The fate of an edge inside a group, or outside all of them.
const VANISHES: u32 = u32::MAX;

/// `(A x)[i] = leak[i] x[i] + sum over edges (i, j) of weight (x[i] - x[j])`.
#[derive(Default)]
pub(super) struct Graph {
    /// Lower node first, in rising order, each pair once.
    pub ends: Vec<[u32; 2]>,
    pub weight: Vec<f64>,
    pub leak: Vec<f64>,
}

/// How the nodes and edges of one graph fall onto those of a smaller one.
pub(super) struct Contraction {
    /// Each node's group, or `GROUND`.
    pub group: Vec<u32>,
    fate: Vec<u32>,
}

impl Contraction {
    /// The contraction onto `count` groups, and the graph that it leads to, with zero values.
    pub(super) fn new(ends: &[[u32; 2]], group: Vec<u32>, count: usize) -> Result<(Self, Graph)> {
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
        let (weight, leak) = (memory::filled(0.0, joined.len())?, memory::filled(0.0, count)?);
        Ok((Self { group, fate }, Graph { ends: joined, weight, leak }))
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
    pub(super) fn apply(&self, weight: &[f64], leak: &[f64], onto: &mut Graph) {
        onto.weight.fill(0.0);
        onto.leak.fill(0.0);
        for (&group, leak) in self.group.iter().zip(leak).filter(|(group, _)| **group != GROUND) {
            onto.leak[group as usize] += leak;
        }
        for (&fate, weight) in self.fate.iter().zip(weight) {
            if fate & LEAKS == 0 {
                onto.weight[fate as usize] += weight;
            } else if fate != VANISHES {
                onto.leak[(fate & !LEAKS) as usize] += weight;
            }
        }
    }
}

impl Graph {
    pub(super) fn len(&self) -> usize {
        self.leak.len()
    }

    /// Writes the matrix's diagonal.
    pub(super) fn diagonal(&self, diagonal: &mut [f64]) {
        diagonal.copy_from_slice(&self.leak);
        for (&[a, b], weight) in self.ends.iter().zip(&self.weight) {
            diagonal[a as usize] += weight;
            diagonal[b as usize] += weight;
        }
    }
}
