//! Vectors that several threads work on, and loops over them.
//!
//! Work is cut into runs of a fixed length, so nothing depends on the number of threads.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::support::error::Result;
use crate::support::threads::Team;

/// Long enough to pay for starting a thread.
pub(crate) const RUN: usize = 1 << 16;

/// A number that any thread may read or write, at the cost of a plain load or store. Within one
/// loop, an entry that a run writes is touched by no other run.
#[derive(Default)]
pub(crate) struct Shared(AtomicU64);

impl Shared {
    #[inline(always)]
    pub(crate) fn get(&self) -> f64 {
        f64::from_bits(self.0.load(Relaxed))
    }

    #[inline(always)]
    pub(crate) fn set(&self, value: f64) {
        self.0.store(value.to_bits(), Relaxed);
    }

    #[inline(always)]
    pub(crate) fn add(&self, value: f64) {
        self.set(self.get() + value);
    }
}

/// Runs `work` over `0..count`.
pub(crate) fn in_runs(team: &Team, count: usize, work: impl Fn(Range<usize>) + Sync) -> Result<()> {
    team.for_each((0..count).step_by(RUN), |first| {
        work(first..count.min(first + RUN));
        Ok(())
    })
}

/// The larger of two numbers, without the cost of `f64::max`'s rule for NaN.
#[inline(always)]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}
