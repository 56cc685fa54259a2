//! The contraction of a graph onto groups of nodes.

use std::hint::select_unpredictable as select;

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
    /// of an edge first, its edges in the order of those, each pair once, and no edge to the ground.
    ///
    /// The loops select and do not branch, since the processor cannot foresee which edges fall together.
    pub(in crate::linalg) fn new(ends: &[[u32; 2]], group: Vec<u32>, count: usize) -> Result<(Self, Graph)> {
        let (mut fate, mut next) = (memory::filled(0, ends.len())?, memory::filled(0u32, count + 2)?);
        let grouped = |ends: &[u32; 2]| grouped(&group, ends);
        for (fate, [low, high]) in fate.iter_mut().zip(ends.iter().map(grouped)) {
            *fate = first_fate([low, high]);
            next[count.min(low as usize) + 1] += u32::from(*fate < LEAKS);
        }
        (0..count).for_each(|node| next[node + 1] += next[node]);
        let stay = next[count] as usize;
        let mut joined = memory::filled([0u32; 2], stay + 1)?;
        for ((edge, &fate), ends) in (0..).zip(&fate).zip(ends) {
            let [low, high] = grouped(ends);
            let next = &mut next[count.min(low as usize)];
            joined[select(fate < LEAKS, *next as usize, stay)] = [edge, high];
            *next += u32::from(fate < LEAKS);
        }
        // The list of pairs overwrites that of edges. Each group remembers the last pair that led up to it.
        let (mut last, mut pairs) = (memory::filled([GROUND, 0], count)?, 0);
        for at in 0..stay {
            let [edge, high] = joined[at];
            let (fate, last) = (&mut fate[edge as usize], &mut last[high as usize]);
            let is_new = last[0] != *fate;
            joined[pairs as usize] = [*fate, high];
            *last = [*fate, select(is_new, pairs, last[1])];
            (*fate, pairs) = (last[1], pairs + u32::from(is_new));
        }
        joined.truncate(pairs as usize);
        Ok((Self { group, fate }, Graph { nodes: count, ends: joined }))
    }

    /// Takes new ends for the edges that join no two groups, and still do not.
    pub(in crate::linalg) fn reground(&mut self, ends: &[[u32; 2]]) {
        for (fate, ends) in self.fate.iter_mut().zip(ends).filter(|(fate, _)| **fate >= LEAKS) {
            *fate = first_fate(grouped(&self.group, ends));
            assert!(*fate >= LEAKS);
        }
    }

    /// This contraction followed by another.
    pub(super) fn then(mut self, next: &Self) -> Self {
        for group in self.group.iter_mut().filter(|group| **group != GROUND) {
            *group = next.group[*group as usize];
        }
        for fate in &mut self.fate {
            // A leak of a node that is itself grounded gets all bits set, and so vanishes.
            *fate = match leaking(*fate) {
                Some(node) => LEAKS | next.group[node],
                None => {
                    *next.fate.get(select(*fate == VANISHES, 0, *fate as usize)).unwrap_or(&VANISHES)
                        | select(*fate == VANISHES, VANISHES, 0)
                }
            };
        }
        self
    }

    /// Sets the smaller graph's values to the Galerkin product, which only adds positive numbers.
    pub(in crate::linalg) fn apply<T: Weight>(&self, weight: &[T], leak: &[T], onto: &mut Matrix<T>) {
        self.apply_leaks(weight, leak, &mut onto.leak);
        onto.weight.fill(T::default());
        let (sums, mut lost) = (&mut onto.weight[..], [T::default(); 8]);
        for (edge, (&fate, &weight)) in self.fate.iter().zip(weight).enumerate() {
            if let Some(sum) = sums.get_mut(select(fate < LEAKS, fate as usize, 0)) {
                *select(fate < LEAKS, sum, &mut lost[edge % 8]) += weight;
            }
        }
    }

    /// The same for its leaks alone.
    pub(in crate::linalg) fn apply_leaks<T: Weight>(&self, weight: &[T], leak: &[T], onto: &mut [T]) {
        onto.fill(T::default());
        for (&group, &leak) in self.group.iter().zip(leak).filter(|(group, _)| **group != GROUND) {
            onto[group as usize] += leak;
        }
        for (&fate, weight) in self.fate.iter().zip(weight) {
            leaking(fate).inspect(|&node| onto[node] += *weight);
        }
    }
}

/// The groups of an edge's ends, the lower first.
#[inline(always)]
fn grouped(group: &[u32], &[a, b]: &[u32; 2]) -> [u32; 2] {
    let (a, b) = (group[a as usize], group[b as usize]);
    [a.min(b), a.max(b)]
}

/// The fate of an edge between two groups, or the lower of them if it stays.
#[inline(always)]
fn first_fate([low, high]: [u32; 2]) -> u32 {
    select(low == high, VANISHES, low | (LEAKS * u32::from(high == GROUND)))
}

/// The node whose leak an edge becomes. That is rare, so the processor foresees it.
#[inline(always)]
fn leaking(fate: u32) -> Option<usize> {
    (LEAKS..VANISHES).contains(&fate).then_some((fate & !LEAKS) as usize)
}
