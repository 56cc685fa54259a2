//! The most likely laws, given their estimates and the circuits' targets.
//!
//! With x the logarithm of each 1 / T over its estimate, Gauss-Newton steps minimise
//!
//! ```text
//! sum of x^2 / variance  +  sum of (miss / allowed)^2
//! ```
//!
//! first on the Darcy flows, and then likewise for F on the flows with inertia. So the rock's T does not depend on
//! beta, and neither can change its sign.

use super::circuit::{Circuit, Reading};
use super::slopes::Slopes;
use super::step;
use crate::support::error::{ErrorKind, Result};
use crate::support::memory;
use crate::upscale::context::Context;

/// A path that is R times harder to pass than thought has about R to this power times the inertia:
/// the power is 1 if its rock is tighter, and 2 if it is narrower.
pub(crate) const INERTIA_POWER: f64 = 1.5;
/// The variance of log F in rock, over that of log T.
const INERTIA_VARIANCE: f64 = 4.0;

const MOST_STEPS: usize = 20;
/// The most that one step changes a logarithm, and how often a step that does not help is cut to a third.
const WIDEST_STEP: f64 = 1.5;
const MOST_CUTS: usize = 4;
/// After such a cut the next step is damped so many times more, and after a whole step so many times less (Levenberg).
const DAMPING_FACTOR: f64 = 2.0;
/// The fit ends with a whole and undamped step that gains less than this share, or after so many of any kind in a row.
const LEAST_GAIN: f64 = 0.02;
const MOST_IDLE_STEPS: usize = 3;
/// Beyond so many deviations, the cost of a target that yields grows as its miss and not as the square (Huber).
const KNEE: f64 = 3.0;
/// Estimates that miss no target by more deviations than this are left as they are, so exact ones stay exact.
pub(crate) const CLOSE: f64 = 0.3;

/// A connection's 1 / T and F, and the variances of their logarithms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unknown {
    pub law: [f64; 2],
    pub variance: [f64; 2],
    pub kind: Kind,
}

impl Unknown {
    /// A connection through rock, given the variance of its log T.
    pub(crate) fn rock(law: [f64; 2], variance: f64) -> Self {
        Self { law, variance: [variance, INERTIA_VARIANCE * variance], kind: Kind::Rock }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// Its F follows a change of 1 / T, by `INERTIA_POWER`.
    Rock,
    Completion,
    /// A completion of a fractured well. Darcy flow does not tell how those share the rate, so their T is fitted to the
    /// flows with inertia too.
    Fracture,
}

/// Fits 1 / T to the circuits without inertia, and then F to those with it.
pub(crate) fn fit(context: &Context, unknowns: &mut [Unknown], circuits: &[Circuit]) -> Result<()> {
    let has_fracture = unknowns.iter().any(|unknown| unknown.kind == Kind::Fracture);
    for inertia in
        [false, true].into_iter().filter(|&inertia| circuits.iter().any(|circuit| circuit.inertia == inertia))
    {
        let counts = |circuit: &&Circuit| circuit.inertia == inertia || (inertia && has_fracture);
        let mut variances = memory::reserved(2 * unknowns.len())?;
        variances.extend(unknowns.iter().flat_map(
            |&Unknown { variance: [viscous, inertial], kind, .. }| match inertia {
                false => [viscous, 0.0],
                true => [if kind == Kind::Fracture { viscous } else { 0.0 }, inertial],
            },
        ));
        let shift = Fit {
            context,
            unknowns,
            circuits: &memory::gathered(circuits.iter().filter(counts))?,
            variances,
        }
        .run()?;
        for (Unknown { law, kind, .. }, by) in unknowns.iter_mut().zip(shift.as_chunks::<2>().0) {
            let following = if *kind == Kind::Rock { INERTIA_POWER * by[0] } else { 0.0 };
            *law = [law[0] * by[0].exp(), law[1] * (by[1] + following).exp()];
        }
    }
    Ok(())
}

/// Every miss of some circuits, over what is allowed.
pub(crate) fn misses(context: &Context, unknowns: &[Unknown], circuits: &[Circuit]) -> Result<Vec<f64>> {
    let circuits = memory::collected(circuits.iter())?;
    let readings = Fit { context, unknowns, circuits: &circuits, variances: Vec::new() }.read(&[], false)?;
    memory::gathered(readings.iter().flat_map(|reading| &reading.misses).copied())
}

struct Fit<'a> {
    context: &'a Context<'a>,
    unknowns: &'a [Unknown],
    circuits: &'a [&'a Circuit],
    /// Two for each unknown, as in a shift: that of 1 / T, and that of F. It is 0 for one that stays.
    variances: Vec<f64>,
}

impl Fit<'_> {
    fn run(&self) -> Result<Vec<f64>> {
        let mut shift = memory::filled(0.0, self.variances.len())?;
        let mut readings = self.read(&shift, true)?;
        if readings.iter().flat_map(|reading| &reading.misses).all(|miss| miss.abs() <= CLOSE) {
            return Ok(shift);
        }
        let (mut cost, mut amounts) = (self.cost(&shift, &readings), Vec::new());
        let (mut damping, mut idle) = (1.0, 0);
        for _ in 0..MOST_STEPS {
            let slopes = Slopes::new(self.context, self.circuits, &readings, &self.variances)?;
            let misses = memory::gathered(self.weighed(&readings).map(|miss| miss.0))?;
            let variances = memory::gathered(self.weighed(&readings).map(|miss| miss.1))?;
            let goal = step::optimum(&slopes, (&shift, cost, damping), [&misses, &variances], &mut amounts)?;
            let (before, mut cuts) = (cost, 0);
            while cuts < MOST_CUTS {
                let length = 3f64.powi(-(cuts as i32));
                let moved =
                    |(from, to): (&f64, &f64)| from + (length * (to - from)).clamp(-WIDEST_STEP, WIDEST_STEP);
                let trial = memory::collected(shift.iter().zip(&goal).map(moved))?;
                if !trial.iter().all(|by| by.is_finite()) {
                    break;
                }
                // A step may lead to contrasts that no solve can follow; it is then too long.
                let found = match self.read(&trial, true) {
                    Err(error) if error.kind() == ErrorKind::NotConverged => None,
                    found => Some(found?),
                };
                if let Some(found) = found
                    && let after = self.cost(&trial, &found)
                    && after < cost
                {
                    (cost, shift, readings) = (after, trial, found);
                    break;
                }
                cuts += 1;
            }
            idle = if cost >= (1.0 - LEAST_GAIN) * before { idle + 1 } else { 0 };
            if idle >= if cuts == 0 && damping == 1.0 { 1 } else { MOST_IDLE_STEPS } {
                break;
            }
            damping = f64::max(damping * DAMPING_FACTOR.powi(if cuts == 0 { -1 } else { cuts as i32 }), 1.0);
        }
        Ok(shift)
    }

    fn read(&self, shift: &[f64], slopes: bool) -> Result<Vec<Reading>> {
        let mut laws = memory::collected(self.unknowns.iter().map(|unknown| unknown.law))?;
        laws.as_flattened_mut().iter_mut().zip(shift).for_each(|(value, by)| *value *= by.exp());
        let mut readings = memory::filled(Reading::default(), self.circuits.len())?;
        self.context.for_each(self.circuits.iter().zip(&mut readings), |(circuit, reading)| {
            circuit.read(&laws, slopes, self.context.meter).map(|found| *reading = found)
        })?;
        Ok(readings)
    }

    /// Each miss, with the variance that it counts with: 1, or more for one beyond the knee that yields.
    fn weighed<'a>(&'a self, readings: &'a [Reading]) -> impl Iterator<Item = (f64, f64)> {
        let each = self
            .circuits
            .iter()
            .zip(readings)
            .flat_map(|(circuit, reading)| circuit.targets.iter().zip(&reading.misses));
        each.map(|(target, &miss)| (miss, if target.yields { (miss.abs() / KNEE).max(1.0) } else { 1.0 }))
    }

    fn cost(&self, shift: &[f64], readings: &[Reading]) -> f64 {
        let moved = shift.iter().zip(&self.variances).filter(|(by, _)| **by != 0.0);
        let misses =
            self.weighed(readings).map(|(miss, variance)| miss * miss / variance * (2.0 - variance.recip()));
        moved.map(|(by, variance)| by * by / variance).chain(misses).sum()
    }
}
