//! One level's matrix, laid out for Gauss-Seidel sweeps.
//!
//! Rows are cut into strips, and strips that touch get different colours. Sweeping colour by
//! colour is then true Gauss-Seidel in one fixed order, however many threads share a colour.

use std::ops::Range;

use sprs::CsMatI;

use super::shared::{Shared, in_runs, tally};
use crate::linalg::graph::{Contraction, Graph, Matrix, coarsen};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

const SHORTEST_STRIP: usize = 1 << 15;
const MOST_STRIPS: usize = 64;
/// The limit on a group's quality; see `coarsen`.
const MOST_SWEEPS: f64 = 6.0;

/// The weights from each node to those before it in a sweep, or to those after it.
struct Half {
    matrix: CsMatI<f64, u32>,
    /// The graph's edge behind each entry.
    edges: Vec<u32>,
}

impl Half {
    /// `place` gives an edge's row and column.
    fn new(graph: &Graph, place: impl Fn(&[u32; 2]) -> [u32; 2]) -> Result<Self> {
        let (count, entries) = (graph.nodes, graph.ends.len());
        let mut starts = memory::filled(0u32, count + 2)?;
        graph.ends.iter().for_each(|ends| starts[place(ends)[0] as usize + 2] += 1);
        (1..=count).for_each(|row| starts[row + 1] += starts[row]);
        let (mut columns, mut edges) = (memory::filled(0, entries)?, memory::filled(0, entries)?);
        for (edge, [row, column]) in graph.ends.iter().map(place).enumerate() {
            let next = &mut starts[row as usize + 1];
            (columns[*next as usize], edges[*next as usize]) = (column, edge as u32);
            *next += 1;
        }
        starts.pop();
        let matrix = CsMatI::new((count, count), starts, columns, memory::filled(0.0, entries)?);
        Ok(Self { matrix, edges })
    }

    #[inline(always)]
    fn rows(&self) -> Rows<'_> {
        let (starts, columns, weights) = self.matrix.view().into_raw_storage();
        Rows { starts, columns, weights }
    }
}

/// A half's arrays, borrowed once for a whole loop.
struct Rows<'a> {
    starts: &'a [u32],
    columns: &'a [u32],
    weights: &'a [f64],
}

impl Rows<'_> {
    /// The sum along a row of each weight times `value` of its column.
    #[inline(always)]
    fn sum(&self, row: usize, value: impl Fn(usize) -> f64) -> f64 {
        let entries = self.starts[row] as usize..self.starts[row + 1] as usize;
        let mut sum = 0.0;
        for (&column, &weight) in self.columns[entries.clone()].iter().zip(&self.weights[entries]) {
            sum += weight * value(column as usize);
        }
        sum
    }
}

pub(super) struct Level {
    pub graph: Graph,
    pub matrix: Matrix<f64>,
    before: Half,
    after: Half,
    inverse_diagonal: Vec<f64>,
    /// The strips of each colour.
    colours: Vec<Vec<Range<usize>>>,
}

impl Level {
    pub(super) fn new(graph: Graph) -> Result<Self> {
        let count = graph.nodes;
        let shift = count.div_ceil(MOST_STRIPS).max(SHORTEST_STRIP).next_power_of_two().trailing_zeros();
        let mut touches = [0u64; MOST_STRIPS];
        for &[low, high] in &graph.ends {
            touches[(high >> shift) as usize] |= 1 << (low >> shift);
        }
        let mut colour = [0; MOST_STRIPS];
        let mut colours: Vec<Vec<Range<usize>>> = Vec::new();
        for strip in 0..count.div_ceil(1 << shift) {
            let earlier = (0..strip).filter(|other| touches[strip] >> other & 1 == 1);
            colour[strip] =
                earlier.fold(0u64, |used, other| used | 1 << colour[other]).trailing_ones() as usize;
            colours.resize(colours.len().max(colour[strip] + 1), Vec::new());
            colours[colour[strip]].push(strip << shift..count.min((strip + 1) << shift));
        }
        let in_order = |&[a, b]: &[u32; 2]| {
            if colour[(a >> shift) as usize] <= colour[(b >> shift) as usize] { [a, b] } else { [b, a] }
        };
        let before = Half::new(&graph, |ends| {
            let [first, second] = in_order(ends);
            [second, first]
        })?;
        let after = Half::new(&graph, in_order)?;
        Ok(Self {
            before,
            after,
            inverse_diagonal: memory::filled(0.0, count)?,
            colours,
            matrix: Matrix::zeros(&graph)?,
            graph,
        })
    }

    /// Takes over the matrix's values.
    pub(super) fn refresh(&mut self) {
        for half in [&mut self.before, &mut self.after] {
            for (entry, &edge) in half.matrix.data_mut().iter_mut().zip(&half.edges) {
                *entry = self.matrix.weight[edge as usize];
            }
        }
        self.matrix.write_diagonal(&self.graph, &mut self.inverse_diagonal);
        self.inverse_diagonal.iter_mut().for_each(|entry| *entry = entry.recip());
    }

    /// The level below this one.
    pub(super) fn coarsen(&self) -> Result<(Contraction, Graph)> {
        let mut diagonal = memory::filled(0.0, self.graph.nodes)?;
        self.matrix.write_diagonal(&self.graph, &mut diagonal);
        coarsen(&self.graph, &self.matrix, &diagonal, MOST_SWEEPS)
    }

    /// One forward sweep from `x = 0`, and the residual that it leaves.
    pub(super) fn sweep_down(
        &self,
        team: &Team,
        right: &[Shared],
        x: &[Shared],
        residual: &[Shared],
    ) -> Result<()> {
        for strips in &self.colours {
            team.for_each(strips.iter().cloned(), |strip| {
                let (x, right, scale) = (x, right, &self.inverse_diagonal[..]);
                let before = self.before.rows();
                for row in strip {
                    x[row].set((right[row].get() + before.sum(row, |column| x[column].get())) * scale[row]);
                }
                Ok(())
            })?;
        }
        in_runs(team, x.len(), |run| {
            let (x, residual) = (x, residual);
            let after = self.after.rows();
            for row in run {
                residual[row].set(after.sum(row, |column| x[column].get()));
            }
        })
    }

    /// One backward sweep.
    pub(super) fn sweep_up(&self, team: &Team, right: &[Shared], x: &[Shared]) -> Result<()> {
        self.colours.iter().rev().try_for_each(|strips| {
            team.for_each(strips.iter().cloned(), |strip| {
                let (x, right, scale) = (x, right, &self.inverse_diagonal[..]);
                let (before, after, value) =
                    (self.before.rows(), self.after.rows(), |column: usize| x[column].get());
                for row in strip.rev() {
                    x[row].set(
                        (right[row].get() + before.sum(row, value) + after.sum(row, value)) * scale[row],
                    );
                }
                Ok(())
            })
        })
    }

    /// Sets `product = A x`, and returns the inner products of `x` with it and with `others`.
    /// Weights multiply differences, so a strong edge does not drown the weak ones beside it.
    pub(super) fn multiply(
        &self,
        team: &Team,
        x: &[Shared],
        product: &[Shared],
        others: [&[Shared]; 2],
    ) -> Result<[f64; 3]> {
        let rows = |run: Range<usize>| {
            let (x, product, others, leak) = (x, product, others, &self.matrix.leak[..]);
            let (before, after) = (self.before.rows(), self.after.rows());
            let mut sums = [0.0; 3];
            for row in run {
                let own = x[row].get();
                let drop = |column: usize| own - x[column].get();
                let value = leak[row] * own + before.sum(row, drop) + after.sum(row, drop);
                product[row].set(value);
                sums[0] += own * value;
                sums[1] += own * others[0][row].get();
                sums[2] += own * others[1][row].get();
            }
            (sums, [])
        };
        Ok(tally(team, x.len(), rows)?.0)
    }
}
