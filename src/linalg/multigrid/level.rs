//! One level's matrix, laid out for Gauss-Seidel sweeps.
//!
//! Rows are cut into strips, and strips that touch get different colours. Sweeping colour by
//! colour is then true Gauss-Seidel in one fixed order, however many threads share a colour.
//!
//! A strip is a list of edges in the order of their lower nodes, and a sweep runs along it, forward or back. Compressed
//! rows would need each edge twice, and a loop for each row, whose end the processor cannot foresee on coarse levels.
//!
//! A sweep leaves out the `weak` edges, a third of all in bedded rock. So it smooths for a network without them, which
//! also keeps an even pressure as it is. They still count in every product with the matrix, and on the next level.

use std::hint::select_unpredictable as select;

use super::edges::{Edge, Edges};
use super::larger;
use crate::linalg::graph::{GROUND, Graph, Matrix};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

/// A level that is cut has a multiple of so many strips.
const STRIPS: usize = 4;
const LONGEST_STRIP: usize = 1 << u16::BITS;
/// An edge is weak if it conducts less than this share of the strongest at each of its nodes. At 0.1 SPE10 takes a
/// quarter more iterations.
const WEAK: f64 = 0.03;

#[derive(Clone, Default)]
pub(super) struct Strip {
    pub colour: usize,
    /// From the lower place to the higher.
    pub inner: Edges,
    pub weak: Edges,
    /// From the places in another strip, whose number comes first, to those in this.
    pub outer: Vec<(usize, Edges)>,
    /// Likewise from the strips of the next level: what each node conducts to the members of a group that are swept
    /// before it. A correction enters along these edges, and the residual of a forward sweep leaves along them.
    pub from_groups: Vec<(usize, Edges)>,
}

pub(super) struct Level {
    /// The number of nodes in each strip but the last.
    pub length: usize,
    pub strips: Vec<Strip>,
    /// The strips of each colour.
    pub colours: Vec<Vec<usize>>,
    pub inverse_diagonal: Vec<f64>,
}

/// The strip of a node, and its place there.
fn place(node: u32, length: usize) -> (usize, u16) {
    ((node / length as u32) as usize, (node % length as u32) as u16)
}

/// The lists that are not empty, each with its number.
fn numbered(lists: &[Vec<Edge>]) -> Result<Vec<(usize, Edges)>> {
    let mut all = Vec::new();
    for (number, list) in lists.iter().enumerate().filter(|(_, list)| !list.is_empty()) {
        memory::push(&mut all, (number, Edges::new(list)?))?;
    }
    Ok(all)
}

impl Strip {
    /// Takes the edges from its nodes, as the strip of this `number` among so many of one length.
    fn fill(
        &mut self,
        graph: &Graph,
        matrix: &Matrix<f64>,
        number: usize,
        [length, count]: [usize; 2],
    ) -> Result<()> {
        *self = Self::default();
        let [start, end] = [number, number + 1]
            .map(|strip| graph.ends.partition_point(|ends| (ends[0] as usize) < strip * length));
        let edges = graph.ends[start..end].iter().zip(&matrix.weight[start..end]);
        let (first, mut outer) = ((number * length) as u32, memory::filled(Vec::new(), count)?);
        let (mut inner, mut strongest) = (memory::reserved(end - start)?, memory::filled(0.0, length)?);
        for (&[low, high], &weight) in edges {
            let own = (low - first) as usize;
            strongest[own] = larger(strongest[own], weight);
            if let Some(other) = strongest.get_mut((high - first) as usize) {
                *other = larger(*other, weight);
                inner.push(Edge { weight, places: [own as u16, (high - first) as u16] });
            } else {
                let (other, at) = place(high, length);
                memory::push(&mut outer[other], Edge { weight, places: [at, own as u16] })?;
            }
        }
        // Each edge goes to both lists and stays in one, since the processor cannot foresee which.
        let (mut weak, mut weak_count) = (memory::filled(Edge::default(), inner.len())?, 0);
        for at in 0..inner.len() {
            let edge @ Edge { weight, places } = inner[at];
            (inner[at - weak_count], weak[weak_count]) = (edge, edge);
            let (low, high) =
                (WEAK * strongest[usize::from(places[0])], WEAK * strongest[usize::from(places[1])]);
            weak_count += usize::from((weight < low) & (weight < high));
        }
        self.inner = Edges::new(&inner[..inner.len() - weak_count])?;
        (self.weak, self.outer) = (Edges::new(&weak[..weak_count])?, numbered(&outer)?);
        Ok(())
    }
}

impl Level {
    /// A level of more than `uncut` nodes gets several strips. They are empty until `lay_out`.
    pub(super) fn new(nodes: usize, uncut: usize) -> Result<Self> {
        let count = if nodes > uncut { nodes.div_ceil(STRIPS * LONGEST_STRIP) * STRIPS } else { 1 };
        Ok(Self {
            strips: memory::filled(Strip::default(), count)?,
            colours: Vec::new(),
            inverse_diagonal: Vec::new(),
            length: nodes.div_ceil(count).max(1),
        })
    }

    /// Whether it is large enough for several threads.
    pub(super) fn is_cut(&self) -> bool {
        self.strips.len() > 1
    }

    /// Takes over a matrix's weights.
    pub(super) fn lay_out(&mut self, team: &Team, graph: &Graph, matrix: &Matrix<f64>) -> Result<()> {
        let (length, count) = (self.length, self.strips.len());
        let Self { strips, colours, .. } = self;
        let fill = |(number, strip): (usize, &mut Strip)| strip.fill(graph, matrix, number, [length, count]);
        team.for_each(strips.iter_mut().enumerate(), fill)?;

        // Each strip knows the higher ones that it touches, and tells them.
        colours.clear();
        for number in 0..count {
            let (done, [strip, higher @ ..]) = strips.split_at_mut(number) else { break };
            let is_taken = |colour: usize| {
                strip
                    .outer
                    .iter()
                    .any(|(other, _)| done.get(*other).is_some_and(|other| other.colour == colour))
            };
            strip.colour = (0..).find(|&colour| !is_taken(colour)).unwrap_or(0);
            if strip.colour == colours.len() {
                memory::push(colours, Vec::new())?;
            }
            memory::push(&mut colours[strip.colour], number)?;
            for (other, edges) in strip.outer.iter().filter(|(other, _)| *other > number) {
                memory::push(&mut higher[other - number - 1].outer, (number, edges.reversed()?))?;
            }
        }
        Ok(())
    }

    /// After `lay_out`: takes over the matrix's leaks.
    pub(super) fn invert_diagonal(&mut self, team: &Team, leak: &[f64]) -> Result<()> {
        let (length, Self { strips, inverse_diagonal, .. }) = (self.length, self);
        memory::resize(inverse_diagonal, leak.len(), 0.0)?;
        let parts = inverse_diagonal.chunks_mut(length).zip(leak.chunks(length));
        team.for_each(strips.iter().zip(parts), |(strip, (diagonal, leak))| {
            diagonal.copy_from_slice(leak);
            for (weight, low, high) in strip.inner.within([diagonal.len(); 2]) {
                diagonal[low] += weight;
                diagonal[high] += weight;
            }
            for (_, edges) in &strip.outer {
                edges.within([length, diagonal.len()]).for_each(|(weight, _, own)| diagonal[own] += weight);
            }
            diagonal.iter_mut().for_each(|entry| *entry = entry.recip());
            Ok(())
        })
    }

    /// After `lay_out`: joins it to the next level, whose nodes are the `groups` of its own.
    pub(super) fn join(&mut self, team: &Team, groups: &[u32], next: &Self) -> Result<()> {
        let (length, colours) =
            (self.length, memory::collected(self.strips.iter().map(|strip| strip.colour))?);
        team.for_each(self.strips.iter_mut().enumerate(), |(number, strip)| {
            let earlier = strip.outer.iter().filter(|(other, _)| colours[*other] < strip.colour);
            let lists = earlier.map(|(other, edges)| (*other, edges)).chain([(number, &strip.inner)]);
            // Edges that follow each other from one group to one node are merged.
            let mut merged = memory::filled((0.0, GROUND, 0), lists.clone().map(|list| list.1.len()).sum())?;
            let (mut last, mut count) = (memory::filled([GROUND, 0], length)?, 0);
            for (other, edges) in lists {
                let groups = &groups[other * length..];
                for (weight, from, own) in edges.within([groups.len(), last.len()]) {
                    let (group, last) = (groups[from], &mut last[own]);
                    if group != GROUND {
                        let is_new = last[0] != group;
                        *last = [group, select(is_new, count, last[1])];
                        let entry = &mut merged[last[1] as usize];
                        (*entry, count) = ((entry.0 + weight, group, own as u16), count + u32::from(is_new));
                    }
                }
            }
            let mut lists = memory::filled(Vec::new(), next.strips.len())?;
            for &(weight, group, own) in &merged[..count as usize] {
                let (other, at) = if next.is_cut() { place(group, next.length) } else { (0, group as u16) };
                memory::push(&mut lists[other], Edge { weight, places: [at, own] })?;
            }
            strip.from_groups = numbered(&lists)?;
            Ok(())
        })
    }
}
