//! Eight problems at once, one in each vector lane.
//!
//! The width is eight on every instruction set, so all of them take the same steps. A kernel is an
//! `#[inline(always)]` function generic over `Simd`, entered through `vectorised!`; anything that
//! it calls on vectors must be inlined too, or it is compiled without the instruction set.

mod cholesky;
pub(crate) mod dense;
mod instructions;
mod kernel;
pub(crate) mod math;
mod multigrid;
mod pattern;
mod solver;
mod vector;

pub(crate) use super::graph::Graph;
pub(crate) use instructions::{Instructions, Simd};
pub(crate) use kernel::{Entry, entry, kernel, vectorised};
pub(crate) use solver::{Laplacian, Plan};
pub(crate) use vector::{Lanes, splat};

pub(crate) const LANES: usize = 8;

/// One number of each problem, in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(64))]
pub(crate) struct Pack(pub [f64; LANES]);

impl Pack {
    pub(crate) const ZERO: Self = Self([0.0; LANES]);

    #[inline(always)]
    pub(crate) fn from_fn(lane: impl FnMut(usize) -> f64) -> Self {
        Self(std::array::from_fn(lane))
    }

    #[inline(always)]
    pub(crate) fn of<S: Simd>(value: Lanes<S>) -> Self {
        Self(value.simd.store(value.raw))
    }

    #[inline(always)]
    pub(crate) fn get<S: Simd>(&self, simd: S) -> Lanes<S> {
        Lanes { simd, raw: simd.load(self.0) }
    }

    #[inline(always)]
    pub(crate) fn set<S: Simd>(&mut self, value: Lanes<S>) {
        self.0 = value.simd.store(value.raw);
    }

    #[inline(always)]
    pub(crate) fn add<S: Simd>(&mut self, value: Lanes<S>) {
        self.set(self.get(value.simd) + value);
    }
}

impl std::ops::AddAssign for Pack {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        for lane in 0..LANES {
            self.0[lane] += other.0[lane];
        }
    }
}

/// `top / bottom` in the lanes where `bottom` is positive, and zero in the others.
#[inline(always)]
pub(crate) fn ratio<S: Simd>(top: Lanes<S>, bottom: Lanes<S>) -> Lanes<S> {
    bottom.where_positive(top / bottom)
}

/// The sum of products, lane by lane.
#[inline(always)]
pub(crate) fn inner<S: Simd>(simd: S, a: &[Pack], b: &[Pack]) -> Lanes<S> {
    let mut sum = splat(simd, 0.0);
    for (a, b) in a.iter().zip(b) {
        sum = a.get(simd).mul_add(b.get(simd), sum);
    }
    sum
}
