//! The normal equations of a small least-squares problem.

use super::{Instructions, LANES, Pack, Simd, inner, splat, vectorised};
use crate::support::error::Result;
use crate::support::memory;

/// Columns are multiplied in tiles of at most this many by this many, which stay in registers.
pub(crate) const TILE: usize = 4;

/// J^T J, and its factor.
pub(crate) struct NormalEquations {
    instructions: Instructions,
    unknowns: usize,
    /// Packs in a row.
    stride: usize,
    /// The upper triangle, by rows.
    products: Vec<Pack>,
    factor: Vec<Pack>,
    work: Vec<Pack>,
}

impl NormalEquations {
    pub(crate) fn new(instructions: Instructions, unknowns: usize) -> Result<Self> {
        let stride = unknowns.div_ceil(LANES);
        let zeros = || memory::filled(Pack::ZERO, stride * stride * LANES);
        Ok(Self {
            instructions,
            unknowns,
            stride,
            products: zeros()?,
            factor: zeros()?,
            work: memory::filled(Pack::ZERO, stride)?,
        })
    }

    /// The columns that `assemble` reads: the unknowns', and padding.
    pub(crate) fn columns(&self) -> usize {
        self.unknowns.next_multiple_of(TILE)
    }

    /// Takes the columns one after another, each of the same number of packs.
    pub(crate) fn assemble(&mut self, columns: &[Pack]) {
        vectorised!(self.instructions, simd => self.multiply(simd, columns));
    }

    #[inline(always)]
    pub(crate) fn entry(&mut self, row: usize, column: usize) -> &mut f64 {
        &mut self.products[row * self.stride + column / LANES].0[column % LANES]
    }

    /// Factorises J^T J + damping diag(scales). Returns false if that is not positive definite.
    pub(crate) fn factorise(&mut self, scales: &[f64], damping: f64) -> bool {
        vectorised!(self.instructions, simd => self.eliminate(simd, scales, damping))
    }

    /// Solves the factorised equations for the right-hand side J^T `residual`.
    pub(crate) fn solve(&mut self, columns: &[Pack], residual: &[Pack], step: &mut [f64]) {
        vectorised!(self.instructions, simd => self.substitute(simd, columns, residual, step));
    }

    /// For each row j of other columns, j^T (the factorised matrix)^-1 j. The columns, whose
    /// length is a multiple of `TILE`, are used up.
    pub(crate) fn variances(&self, columns: &mut [Pack], variances: &mut [Pack]) {
        vectorised!(self.instructions, simd => self.whiten(simd, columns, variances));
    }

    #[inline(always)]
    fn whiten<S: Simd>(&self, simd: S, columns: &mut [Pack], variances: &mut [Pack]) {
        let length = variances.len();
        for (index, variances) in variances.chunks_exact_mut(TILE).enumerate() {
            for row in 0..self.unknowns {
                let entry = |above: usize| self.factor[above * self.stride + row / LANES].0[row % LANES];
                let mut sums = [splat(simd, 0.0); TILE];
                for above in 0..row {
                    let (known, entry) = (&columns[above * length + TILE * index..][..TILE], entry(above));
                    for n in 0..TILE {
                        sums[n] = known[n].get(simd).mul_add(entry, sums[n]);
                    }
                }
                let own = &mut columns[row * length + TILE * index..][..TILE];
                for n in 0..TILE {
                    let value = (own[n].get(simd) - sums[n]) * entry(row);
                    own[n].set(value);
                    variances[n].add(value * value);
                }
            }
        }
    }

    #[inline(always)]
    fn multiply<S: Simd>(&mut self, simd: S, columns: &[Pack]) {
        // The sums of a whole tile stay in registers only where one register holds a pack.
        if const { align_of::<S::Raw>() == size_of::<Pack>() } {
            self.multiply_in_tiles::<S, TILE>(simd, columns);
        } else {
            self.multiply_in_tiles::<S, 2>(simd, columns);
        }
    }

    #[inline(always)]
    fn multiply_in_tiles<S: Simd, const N: usize>(&mut self, simd: S, columns: &[Pack]) {
        let count = self.columns();
        let length = columns.len() / count;

        for row in (0..count).step_by(N) {
            let left = tile::<N>(&columns[row * length..], length);
            for column in (row..count).step_by(N) {
                let sums = tile_products(simd, left, tile(&columns[column * length..], length), length);
                for a in 0..N {
                    for b in 0..N {
                        *self.entry(row + a, column + b) = sums[a][b];
                    }
                }
            }
        }
    }

    /// Cholesky's method, row by row.
    #[inline(always)]
    fn eliminate<S: Simd>(&mut self, simd: S, scales: &[f64], damping: f64) -> bool {
        let (count, stride) = (self.unknowns, self.stride);
        for row in 0..count {
            let (done, rest) = self.factor.split_at_mut(row * stride);
            let (own, lane) = (row / LANES, row % LANES);
            for pack in own..stride {
                let mut sums = [splat(simd, 0.0); 4];
                let mut fours = done.chunks_exact(4 * stride);
                for four in &mut fours {
                    for n in 0..4 {
                        sums[n] = four[n * stride + pack]
                            .get(simd)
                            .mul_add(four[n * stride + own].0[lane], sums[n]);
                    }
                }
                for above in fours.remainder().chunks_exact(stride) {
                    sums[0] = above[pack].get(simd).mul_add(above[own].0[lane], sums[0]);
                }
                let sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
                rest[pack].set(self.products[row * stride + pack].get(simd) - sum);
            }
            let pivot = rest[own].0[lane] + damping * scales[row];
            if pivot <= 0.0 || pivot.is_nan() {
                return false;
            }
            let inverse = pivot.sqrt().recip();
            for pack in &mut rest[own..stride] {
                pack.set(pack.get(simd) * inverse);
            }
            // The diagonal holds its inverse, and nothing is kept to the left of it.
            rest[own].0[..lane].fill(0.0);
            rest[own].0[lane] = inverse;
        }
        true
    }

    #[inline(always)]
    fn substitute<S: Simd>(&mut self, simd: S, columns: &[Pack], residual: &[Pack], step: &mut [f64]) {
        let rows = self.factor.chunks_exact(self.stride).take(self.unknowns).enumerate();
        self.work.fill(Pack::ZERO);
        for ((row, entries), column) in rows.clone().zip(columns.chunks_exact(residual.len())) {
            let (own, lane) = (row / LANES, row % LANES);
            step[row] =
                (inner(simd, column, residual).reduce_sum() - self.work[own].0[lane]) * entries[own].0[lane];
            for (sum, entry) in self.work[own..].iter_mut().zip(&entries[own..]) {
                sum.set(entry.get(simd).mul_add(step[row], sum.get(simd)));
            }
        }
        self.work.fill(Pack::ZERO);
        for (row, entries) in rows.rev() {
            let (own, lane) = (row / LANES, row % LANES);
            let near: f64 = (row + 1..self.unknowns.min(LANES * (own + 1)))
                .rev()
                .map(|later| entries[own].0[later % LANES] * step[later])
                .sum();
            let far = inner(simd, &entries[own + 1..], &self.work[own + 1..]).reduce_sum();
            step[row] = (step[row] - far - near) * entries[own].0[lane];
            self.work[own].0[lane] = step[row];
        }
    }
}

/// The inner products of the columns `left` with the columns `right`. With all lengths in plain sight
/// the loop has no checks, and the sums stay in registers, in a test build too.
#[inline(always)]
fn tile_products<S: Simd, const N: usize>(
    simd: S,
    left: [&[Pack]; N],
    right: [&[Pack]; N],
    length: usize,
) -> [[f64; N]; N] {
    let mut sums = [[splat(simd, 0.0); N]; N];
    for index in 0..length {
        for a in 0..N {
            for b in 0..N {
                sums[a][b] = left[a][index].get(simd).mul_add(right[b][index].get(simd), sums[a][b]);
            }
        }
    }
    let mut totals = [[0.0; N]; N];
    for a in 0..N {
        for b in 0..N {
            totals[a][b] = sums[a][b].reduce_sum();
        }
    }
    totals
}

#[inline(always)]
fn tile<const N: usize>(mut columns: &[Pack], length: usize) -> [&[Pack]; N] {
    let mut tile = [columns; N];
    for column in &mut tile {
        (*column, columns) = columns.split_at(length);
    }
    tile
}
