//! Vectors that several threads work on, and loops over them.
//!
//! Work is cut into runs of a fixed length, and partial results are joined in order, so nothing
//! depends on the number of threads.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

/// Long enough to pay for starting a thread.
const RUN: usize = 1 << 16;

/// A number that any thread may read or write, at the cost of a plain load or store. Within one
/// loop, an entry that a run writes is touched by no other run.
#[derive(Default)]
pub(crate) struct Shared(AtomicU64);

impl Shared {
    pub(crate) fn zeros(count: usize) -> Result<Vec<Self>> {
        memory::collected((0..count).map(|_| Self::default()))
    }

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
    let silent = |run| {
        work(run);
        ([], [])
    };
    tally(team, count, silent).map(|([], [])| ())
}

/// Runs `work` over `0..count`. Of what the runs return, the first array is summed, and of the
/// second the largest values are kept.
pub(crate) fn tally<const SUMS: usize, const PEAKS: usize>(
    team: &Team,
    count: usize,
    work: impl Fn(Range<usize>) -> ([f64; SUMS], [f64; PEAKS]) + Sync,
) -> Result<([f64; SUMS], [f64; PEAKS])> {
    if count <= RUN {
        return Ok(work(0..count));
    }
    let mut parts = memory::filled(([0.0; SUMS], [0.0; PEAKS]), count.div_ceil(RUN))?;
    team.for_each(parts.iter_mut().enumerate(), |(run, part)| {
        *part = work(run * RUN..count.min((run + 1) * RUN));
        Ok(())
    })?;
    let (mut sums, mut peaks) = parts[0];
    for part in &parts[1..] {
        (0..SUMS).for_each(|i| sums[i] += part.0[i]);
        (0..PEAKS).for_each(|i| peaks[i] = peaks[i].max(part.1[i]));
    }
    Ok((sums, peaks))
}

/// The larger of two numbers, without the cost of `f64::max`'s rule for NaN.
#[inline(always)]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}
