//! A sparse direct solver for the coarse scheme: multifrontal L D L^T in nested-dissection order.
//!
//! The matrix is a sum of small dense symmetric *cliques* whose rows add up to zero, plus a
//! diagonal `excess`. Diagonal entries are never stored: each pivot is its row's excess minus the
//! rest of the row, as in the elimination of Grassmann, Taksar and Heyman. A well-conducting island
//! then keeps its weak ties to the rest, however large the contrast.

mod dissection;
mod krylov;

pub(crate) use dissection::{ABSENT, Clique};
pub(crate) use krylov::minimise_residual;

use crate::support::error::Result;
use crate::support::memory;
use dissection::{Dissection, Part};

/// In multiply-adds.
const WORK_BETWEEN_POLLS: usize = 1 << 24;

/// The pattern of a matrix, and room for its factors.
pub(crate) struct Factors {
    tree: Dissection,
    /// For each front and pivot: the inverse pivot, then the column of L below it.
    columns: Vec<f64>,
    /// The Schur complements that wait for their parent, as packed strict lower triangles.
    waiting: Vec<f64>,
    front: Vec<f64>,
    clique: Vec<f64>,
    local: Vec<f64>,
    loose: Vec<usize>,
}

impl Factors {
    /// Orders the unknowns. Nothing of the size of the factors is allocated yet.
    pub(crate) fn new(unknowns: usize, cliques: &[Clique]) -> Result<Self> {
        let tree = Dissection::new(unknowns, cliques)?;
        let widest = cliques.iter().map(|clique| clique.unknowns.len()).max().unwrap_or(0);
        Ok(Self {
            local: memory::filled(0.0, tree.widest)?,
            clique: memory::filled(0.0, widest * widest)?,
            tree,
            columns: Vec::new(),
            waiting: Vec::new(),
            front: Vec::new(),
            loose: Vec::new(),
        })
    }

    /// The numbers in the factors.
    pub(crate) fn entries(&self) -> usize {
        self.tree.entries
    }

    /// The unknowns that the last factorisation held because nothing tied them to the rest.
    pub(crate) fn loose(&self) -> &[usize] {
        &self.loose
    }

    /// Factorises. `assemble` adds a clique's matrix, row-major, to zeros. A `held` unknown is not
    /// solved for, and gets 0; so is one whose pivot is below `least_pivot`. `excess` is used up.
    /// `poll` is called every few milliseconds, and may stop the work with an error.
    pub(crate) fn factorise(
        &mut self,
        excess: &mut [f64],
        held: &[bool],
        least_pivot: f64,
        poll: &dyn Fn() -> Result<()>,
        mut assemble: impl FnMut(usize, &mut [f64]),
    ) -> Result<()> {
        let Self { tree, columns, waiting, front, clique, local, loose } = self;
        if front.is_empty() {
            *front = memory::filled(0.0, tree.widest.saturating_mul(tree.widest))?;
        }
        columns.clear();
        waiting.clear();
        loose.clear();
        memory::reserve(columns, tree.entries)?;
        let mut work = 0;
        for node in &tree.nodes {
            let unknowns = &tree.lists[node.unknowns.clone()];
            let size = unknowns.len();
            // Column-major; only the entries below the diagonal are used.
            let front = &mut front[..size * size];
            (0..size).for_each(|j| front[j * size + j..(j + 1) * size].fill(0.0));
            let mut add = |i: u32, j: u32, value: f64| {
                front[i.min(j) as usize * size + i.max(j) as usize] += value;
            };
            match &node.part {
                Part::Leaf { clique: index, places } => {
                    let places = &tree.lists[places.clone()];
                    let matrix = &mut clique[..places.len() * places.len()];
                    matrix.fill(0.0);
                    assemble(*index, matrix);
                    for (j, row) in matrix.chunks_exact(places.len()).enumerate() {
                        for i in (0..j).filter(|&i| places[i] != ABSENT && places[j] != ABSENT) {
                            add(places[i], places[j], row[i]);
                        }
                    }
                }
                Part::Join { places } => {
                    for places in places.iter().rev().map(|places| &tree.lists[places.clone()]) {
                        let start = waiting.len() - places.len() * places.len().saturating_sub(1) / 2;
                        let mut values = waiting[start..].iter();
                        for (j, &column) in places.iter().enumerate() {
                            for (&row, &value) in places[j + 1..].iter().zip(&mut values) {
                                add(row, column, value);
                            }
                        }
                        waiting.truncate(start);
                    }
                }
            }
            let rest = size - node.pivots;
            memory::reserve(waiting, rest * rest / 2)?;
            let inverse = &mut local[..node.pivots];
            for j in 0..size {
                let (done, column) = front.split_at_mut(j * size);
                let column = &mut column[j + 1..size];
                update(column, done, size, j, &inverse[..j.min(node.pivots)]);
                work += column.len() * (1 + j.min(node.pivots));
                if work >= WORK_BETWEEN_POLLS {
                    work = 0;
                    poll()?;
                }
                if j >= node.pivots {
                    waiting.extend_from_slice(column);
                    continue;
                }
                let own = unknowns[j] as usize;
                let pivot = excess[own] - column.iter().sum::<f64>();
                let free = !held[own] && pivot >= least_pivot;
                if !free && !held[own] {
                    memory::push(loose, own)?;
                }
                inverse[j] = if free { pivot.recip() } else { 0.0 };
                let passed = if free { excess[own] / pivot } else { 1.0 };
                for (&other, entry) in unknowns[j + 1..].iter().zip(&*column) {
                    excess[other as usize] -= entry * passed;
                }
                columns.push(inverse[j]);
                columns.extend(column.iter().map(|entry| entry * inverse[j]));
            }
        }
        Ok(())
    }

    /// Replaces a right-hand side by the solution.
    pub(crate) fn solve(&mut self, values: &mut [f64]) {
        let Self { tree, columns, local, .. } = self;
        let fronts = || tree.nodes.iter().map(|node| (node.pivots, &tree.lists[node.unknowns.clone()]));
        let mut at = 0;
        for (pivots, unknowns) in fronts() {
            let local = gather(local, unknowns, values);
            for j in 0..pivots {
                let column = &columns[at..at + unknowns.len() - j];
                at += column.len();
                let value = local[j];
                local[j + 1..].iter_mut().zip(&column[1..]).for_each(|(x, l)| *x -= l * value);
                local[j] *= column[0];
            }
            unknowns.iter().zip(local).for_each(|(&unknown, x)| values[unknown as usize] = *x);
        }
        for (pivots, unknowns) in fronts().rev() {
            let local = gather(local, unknowns, values);
            for j in (0..pivots).rev() {
                let column = &columns[at - (unknowns.len() - j)..at];
                at -= column.len();
                local[j] -= inner(&column[1..], &local[j + 1..]);
                values[unknowns[j] as usize] = local[j];
            }
        }
    }
}

fn gather<'a>(local: &'a mut [f64], unknowns: &[u32], values: &[f64]) -> &'a mut [f64] {
    let local = &mut local[..unknowns.len()];
    local.iter_mut().zip(unknowns).for_each(|(x, &unknown)| *x = values[unknown as usize]);
    local
}

/// Takes from column `j` of a front what the finished pivots contribute, four at a time.
fn update(column: &mut [f64], done: &[f64], size: usize, j: usize, inverse: &[f64]) {
    let count = column.len();
    let source = |k: usize| (done[k * size + j] * inverse[k], &done[k * size + j + 1..][..count]);
    let whole = inverse.len() / 4 * 4;
    for k in (0..whole).step_by(4) {
        let [(a, w), (b, x), (c, y), (d, z)] = [source(k), source(k + 1), source(k + 2), source(k + 3)];
        for ((((entry, w), x), y), z) in column.iter_mut().zip(w).zip(x).zip(y).zip(z) {
            *entry -= (a * w + b * x) + (c * y + d * z);
        }
    }
    for (factor, source) in (whole..inverse.len()).map(source) {
        column.iter_mut().zip(source).for_each(|(entry, x)| *entry -= factor * x);
    }
}

/// The inner product, in four partial sums so that it vectorises.
pub(crate) fn inner(a: &[f64], b: &[f64]) -> f64 {
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        (0..4).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    a_rest.iter().zip(b_rest).fold((sums[0] + sums[1]) + (sums[2] + sums[3]), |sum, (a, b)| sum + a * b)
}

/// Adds a multiple of `source`.
pub(crate) fn add(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target += factor * source);
}
