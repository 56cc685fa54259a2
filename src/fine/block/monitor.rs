//! When the minimisation in one lane is done, and when its preconditioner has gone stale.

use crate::linalg::small::{Vec3, norm};

#[derive(Clone, Copy)]
pub(super) struct ConvergenceMonitor {
    accuracy: f64,
    rates: Vec3,
    decrement: f64,
    /// For how many steps the rates have stood still.
    still: usize,
    pub settled: bool,
}

impl ConvergenceMonitor {
    pub(super) fn new(accuracy: f64) -> Self {
        Self { accuracy, rates: [f64::INFINITY; 3], decrement: f64::INFINITY, still: 0, settled: false }
    }

    /// Takes in a step: the rates through the block after it, its squared length over the
    /// dissipation, the length that its line search found best, and whether it started from losses
    /// that were swept and not interpolated. Returns whether to factorise again.
    pub(super) fn observe(&mut self, rates: Vec3, decrement: f64, length: f64, swept: bool) -> bool {
        // A sound step removes all but about a quarter of the error that it saw.
        let sound = (0.6..1.6).contains(&length);
        let allowed = self.accuracy * if sound { 4.0 } else { 0.1 };
        // Interpolated losses are off by about the square of the step before.
        let trusted = swept || self.decrement <= self.accuracy;
        // Along a weak axis a small error in energy can be a large one in the rates: both count.
        let moved = norm(&std::array::from_fn(|axis| rates[axis] - self.rates[axis]));
        self.still = if moved <= allowed * norm(&rates) { self.still + 1 } else { 0 };
        let first = self.decrement.is_infinite();
        let near = decrement <= allowed * allowed * if first { 1e-4 } else { 1.0 };
        // At contrasts beyond 1e12, rounding in the strong faces keeps the decrement from falling.
        let at_rounding = decrement <= 1e-26 || (self.still >= 5 && decrement <= 1e-6);
        self.settled |= trusted && (at_rounding || (near && (first || self.still > 0)));
        let slow = decrement > 0.25 * self.decrement;
        (self.rates, self.decrement) = (rates, decrement);
        !self.settled && (slow || !sound)
    }
}
