//! One level's matrix, laid out for Gauss-Seidel sweeps.
//!
//! Rows are cut into strips, and strips that touch get different colours. Sweeping colour by
//! colour is then true Gauss-Seidel in one fixed order, however many threads share a colour.
//!
//! A strip is a list of edges in the order of their lower nodes, and a sweep runs along it, forward or back. Compressed
//! rows would need each edge twice, and a loop for each row, whose end the processor cannot foresee on coarse levels.

use super::value::Value;
use crate::linalg::graph::{Contraction, Graph, Matrix, coarsen};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

/// A level of more nodes than this has at least `STRIPS`.
const UNCUT: usize = 50_000;
const STRIPS: usize = 4;
const LONGEST_STRIP: usize = 1 << u16::BITS;
/// The limit on a group's quality; see `coarsen`.
const MOST_SWEEPS: f64 = 6.0;

/// An edge between two of a strip's nodes, by their places in it.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Inner {
    weight: f64,
    low: u16,
    high: u16,
}

/// An edge to a node of another strip.
#[derive(Clone, Copy)]
struct Outer {
    weight: f64,
    own: u16,
    other: u16,
    strip: u32,
}

#[derive(Clone, Default)]
struct Strip {
    colour: usize,
    inner: Vec<Inner>,
    /// One more than the highest place in those.
    reach: usize,
    /// To strips of earlier colours, and to those of later ones.
    outer: [Vec<Outer>; 2],
}

impl Strip {
    /// The inner edges, for loops over vectors of `count` entries. Checking each index would take a tenth of a solve.
    #[inline(always)]
    #[allow(unsafe_code)]
    fn edges(&self, count: usize) -> impl DoubleEndedIterator<Item = (f64, usize, usize)> {
        assert!(self.reach <= count);
        self.inner.iter().map(move |&Inner { weight, low, high }| {
            let (low, high) = (usize::from(low), usize::from(high));
            // SAFETY: `refresh` alone fills the list, and sets `reach` above all its places.
            unsafe { std::hint::assert_unchecked(low < count && high < count) };
            (weight, low, high)
        })
    }
}

pub(super) struct Level {
    pub graph: Graph,
    pub matrix: Matrix<f64>,
    /// The number of nodes in each strip but the last.
    length: usize,
    strips: Vec<Strip>,
    colours: usize,
    inverse_diagonal: Vec<f64>,
}

/// The strip of a node, and its place there.
fn place(node: u32, length: usize) -> (usize, u16) {
    ((node / length as u32) as usize, (node % length as u32) as u16)
}

impl Level {
    pub(super) fn new(graph: Graph, matrix: Matrix<f64>) -> Result<Self> {
        let count =
            if graph.nodes > UNCUT { graph.nodes.div_ceil(STRIPS * LONGEST_STRIP) * STRIPS } else { 1 };
        let length = graph.nodes.div_ceil(count).max(1);
        let mut level = Self {
            strips: memory::filled(Strip::default(), count)?,
            inverse_diagonal: memory::filled(0.0, graph.nodes)?,
            length,
            colours: 1,
            graph,
            matrix,
        };
        let mut earlier = memory::filled(Vec::new(), count)?;
        for (number, edges) in level.edges().enumerate() {
            let (end, mut outer) = (((number + 1) * length) as u32, 0);
            for &[_, high] in level.graph.ends[edges.clone()].iter().filter(|ends| ends[1] >= end) {
                let touched = &mut earlier[place(high, length).0];
                if touched.last() != Some(&number) {
                    memory::push(touched, number)?;
                }
                outer += 1;
            }
            let is_free =
                |colour: &usize| earlier[number].iter().all(|&other| level.strips[other].colour != *colour);
            level.strips[number].colour = (0..).find(is_free).unwrap_or(0);
            level.strips[number].inner = memory::reserved(edges.len() - outer)?;
            level.colours = level.colours.max(level.strips[number].colour + 1);
        }
        Ok(level)
    }

    /// Whether it is large enough for several threads.
    pub(super) fn is_cut(&self) -> bool {
        self.strips.len() > 1
    }

    /// For each strip, the graph's edges that start in it.
    fn edges(&self) -> impl ExactSizeIterator<Item = std::ops::Range<usize>> + use<> {
        let start =
            |strip: usize| self.graph.ends.partition_point(|ends| (ends[0] as usize) < strip * self.length);
        (0..self.strips.len()).map(|strip| start(strip)..start(strip + 1)).collect::<Vec<_>>().into_iter()
    }

    /// Takes over the matrix's values.
    pub(super) fn refresh(&mut self) -> Result<()> {
        self.strips.iter_mut().flat_map(|strip| &mut strip.outer).for_each(Vec::clear);
        for (number, edges) in self.edges().enumerate() {
            let (first, mut inner) =
                ((number * self.length) as u32, std::mem::take(&mut self.strips[number].inner));
            inner.clear();
            for (&[low, high], &weight) in
                self.graph.ends[edges.clone()].iter().zip(&self.matrix.weight[edges])
            {
                if ((high - first) as usize) < self.length {
                    inner.push(Inner { weight, low: (low - first) as u16, high: (high - first) as u16 });
                    continue;
                }
                let ends = [(number, (low - first) as u16), place(high, self.length)];
                for [(own, at), (strip, other)] in [ends, [ends[1], ends[0]]] {
                    let is_later = self.strips[strip].colour > self.strips[own].colour;
                    let edge = Outer { weight, own: at, other, strip: strip as u32 };
                    memory::push(&mut self.strips[own].outer[usize::from(is_later)], edge)?;
                }
            }
            let highest = inner.iter().map(|edge| edge.low.max(edge.high)).max();
            (self.strips[number].inner, self.strips[number].reach) =
                (inner, highest.map_or(0, |place| usize::from(place) + 1));
        }
        self.matrix.write_diagonal(&self.graph, &mut self.inverse_diagonal);
        self.inverse_diagonal.iter_mut().for_each(|entry| *entry = entry.recip());
        Ok(())
    }

    /// The level below this one.
    pub(super) fn coarsen(&self) -> Result<(Contraction, Graph, Matrix<f64>)> {
        let mut diagonal = memory::filled(0.0, self.graph.nodes)?;
        self.matrix.write_diagonal(&self.graph, &mut diagonal);
        let (contraction, graph) = coarsen(&self.graph, &self.matrix, &diagonal, MOST_SWEEPS)?;
        let mut matrix = Matrix::zeros(&graph)?;
        contraction.apply(&self.matrix.weight, &self.matrix.leak, &mut matrix);
        Ok((contraction, graph, matrix))
    }

    /// Works on the strips of one colour, or on all. `work` gets a strip's number, its parts of `x` and `y`, and the
    /// parts of `x` of the other colours. `y` may be empty.
    fn each<V: Value>(
        &self,
        team: &Team,
        colour: Option<usize>,
        [x, y]: [&mut [V]; 2],
        work: &Work<V>,
    ) -> Result<[V; 3]> {
        if self.strips.len() == 1 {
            return Ok(work(0, x, y, &[]));
        }
        let (mut own, mut others) =
            (memory::reserved(self.strips.len())?, memory::reserved(self.strips.len())?);
        let mut parts = y.chunks_mut(self.length);
        for (number, (strip, x)) in self.strips.iter().zip(x.chunks_mut(self.length)).enumerate() {
            let y = parts.next().unwrap_or_default();
            if colour.is_none_or(|colour| colour == strip.colour) {
                others.push(&[][..]);
                own.push((number, x, y, [V::default(); 3]));
            } else {
                others.push(&*x);
            }
        }
        team.for_each(own.iter_mut(), |(number, x, y, sums)| {
            *sums = work(*number, x, y, &others);
            Ok(())
        })?;
        Ok(own.iter().fold([V::default(); 3], |sums, part| [0, 1, 2].map(|at| sums[at] + part.3[at])))
    }

    /// A strip's part of a vector.
    fn part<'a, T>(&self, vector: &'a [T], strip: usize, count: usize) -> &'a [T] {
        &vector[strip * self.length..][..count]
    }

    fn at<V: Value>(&self, vector: &[V], edge: &Outer) -> V {
        vector[edge.strip as usize * self.length + usize::from(edge.other)]
    }

    /// One forward sweep from `x = 0`. The residual that it leaves is summed over the `groups` into `coarse`.
    pub(super) fn sweep_down<V: Value>(
        &self,
        team: &Team,
        right: &[V],
        [x, scratch, coarse]: [&mut [V]; 3],
        groups: &[u32],
    ) -> Result<()> {
        for colour in 0..self.colours {
            self.each(team, Some(colour), [x, scratch], &|number, x, residual, others| {
                V::looped(
                    #[inline(always)]
                    || {
                        let (strip, scale) =
                            (&self.strips[number], self.part(&self.inverse_diagonal, number, x.len()));
                        let residual = &mut residual[..x.len()];
                        for (x, (&right, &scale)) in
                            x.iter_mut().zip(self.part(right, number, scale.len()).iter().zip(scale))
                        {
                            *x = right * scale;
                        }
                        for edge in &strip.outer[0] {
                            let own = usize::from(edge.own);
                            x[own] += others[edge.strip as usize][usize::from(edge.other)]
                                * (edge.weight * scale[own]);
                        }
                        for (weight, low, high) in strip.edges(x.len()) {
                            x[high] += x[low] * (weight * scale[high]);
                        }
                        residual.fill(V::default());
                        for (weight, low, high) in strip.edges(x.len()) {
                            residual[low] += x[high] * weight;
                        }
                        [V::default(); 3]
                    },
                )
            })?;
        }
        coarse.fill(V::default());
        let parts = scratch.chunks_mut(self.length).zip(groups.chunks(self.length));
        for (strip, (residual, groups)) in self.strips.iter().zip(parts) {
            strip.outer[1]
                .iter()
                .for_each(|edge| residual[usize::from(edge.own)] += self.at(x, edge) * edge.weight);
            for (&group, &residual) in groups.iter().zip(&*residual) {
                if let Some(sum) = coarse.get_mut(group as usize) {
                    *sum += residual;
                }
            }
        }
        Ok(())
    }

    /// After `sweep_down`: adds each group's `correction` to its nodes, and sweeps back. The earlier nodes' part of a
    /// row is in `x` already, so only what the correction adds to it is needed.
    pub(super) fn sweep_up<V: Value>(
        &self,
        team: &Team,
        [x, scratch]: [&mut [V]; 2],
        correction: &[V],
        groups: &[u32],
    ) -> Result<()> {
        let of = |group: u32| correction.get(group as usize).copied().unwrap_or(V::default());
        for colour in (0..self.colours).rev() {
            self.each(team, Some(colour), [x, scratch], &|number, x, added, others| {
                V::looped(
                    #[inline(always)]
                    || {
                        let (strip, scale) =
                            (&self.strips[number], self.part(&self.inverse_diagonal, number, x.len()));
                        let added = &mut added[..x.len()];
                        for (added, &group) in added.iter_mut().zip(self.part(groups, number, x.len())) {
                            *added = of(group);
                        }
                        for edge in &strip.outer[0] {
                            let (own, group) = (
                                usize::from(edge.own),
                                groups[edge.strip as usize * self.length + usize::from(edge.other)],
                            );
                            x[own] += of(group) * (edge.weight * scale[own]);
                        }
                        for edge in &strip.outer[1] {
                            let own = usize::from(edge.own);
                            x[own] += others[edge.strip as usize][usize::from(edge.other)]
                                * (edge.weight * scale[own]);
                        }
                        for (weight, low, high) in strip.edges(x.len()) {
                            x[high] += added[low] * (weight * scale[high]);
                        }
                        for (weight, low, high) in strip.edges(x.len()).rev() {
                            x[low] += x[high] * (weight * scale[low]);
                        }
                        [V::default(); 3]
                    },
                )
            })?;
        }
        Ok(())
    }

    /// Sets `product = A x`, and returns the inner products of `x` with it and with `others`.
    /// Weights multiply differences, so a strong edge does not drown the weak ones beside it.
    pub(super) fn multiply<V: Value>(
        &self,
        team: &Team,
        whole: &[V],
        product: &mut [V],
        others: [&[V]; 2],
    ) -> Result<[V; 3]> {
        self.each(team, None, [product, &mut []], &|number, product, _, _| {
            V::looped(
                #[inline(always)]
                || {
                    let (strip, count) = (&self.strips[number], product.len());
                    let [x, first, second] =
                        [whole, others[0], others[1]].map(|vector| self.part(vector, number, count));
                    let leaks = x.iter().zip(self.part(&self.matrix.leak, number, count));
                    for (product, (&x, &leak)) in product.iter_mut().zip(leaks) {
                        *product = x * leak;
                    }
                    for edge in strip.outer.iter().flatten() {
                        product[usize::from(edge.own)] +=
                            (x[usize::from(edge.own)] - self.at(whole, edge)) * edge.weight;
                    }
                    for (weight, low, high) in strip.edges(x.len()) {
                        let rate = (x[low] - x[high]) * weight;
                        product[low] += rate;
                        product[high] = product[high] - rate;
                    }
                    let mut sums = [V::default(); 3];
                    for row in 0..count {
                        sums = [
                            sums[0] + x[row] * product[row],
                            sums[1] + x[row] * first[row],
                            sums[2] + x[row] * second[row],
                        ];
                    }
                    sums
                },
            )
        })
    }
}

type Work<'a, V> = dyn Fn(usize, &mut [V], &mut [V], &[&[V]]) -> [V; 3] + Sync + 'a;
