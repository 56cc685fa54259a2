//! Solves of a block's problem, and how a law is judged on them.

use std::sync::Mutex;

use super::branches::Branches;
use super::drives::{Aim, Drive};
use crate::fine::block::{BlockMinimiser, InertialProblem};
use crate::linalg::lanes::{LANES, Pack};
use crate::linalg::small::{Mat3, Vec3, apply, norm, product, scaled, transpose, triangle};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::ranking;
use crate::support::threads::locked;
use crate::upscale::Context;

/// A G* of three times the 0.001 at which the range of the tolerance ends.
const WELL_IN_RANGE: f64 = 3e-3;
/// The share of the flow, over the tolerance, below which even a wholly wrong law for it passes.
const FELT_SHARE: f64 = 0.2;
/// A smaller share is within the error of the Darcy solve that found the paths without inertia.
const LEAST_FELT_SHARE: f64 = 1e-6;
/// The weight of aimed drives. Only drops that point anywhere are held to the tolerance itself.
const AIMED_EMPHASIS: f64 = 0.8;
/// The weight of an axis's own error, which may be five times the tolerance.
const AXIS_EMPHASIS: f64 = 0.25;

/// A drive and its answer, in whitened coordinates.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub drive: Drive,
    pub y: Vec3,
    /// Upper triangular; it takes an error in y to what the fit minimises.
    pub weight: Mat3,
}

pub(super) struct Sampler<'a> {
    context: &'a Context<'a>,
    problem: &'a InertialProblem<'a>,
    idle: Mutex<Vec<BlockMinimiser<'a>>>,
    accuracy: f64,
    pub iterations: usize,
}

/// Drives always come in whole batches of eight.
impl<'a> Sampler<'a> {
    pub(super) fn new(context: &'a Context, problem: &'a InertialProblem<'a>, accuracy: f64) -> Self {
        Self { context, problem, idle: Mutex::default(), accuracy, iterations: 0 }
    }

    /// The samples that a law predicts.
    pub(super) fn predict(&self, drives: &[Drive], law: &Branches) -> Result<Vec<Sample>> {
        let mut samples = memory::reserved(drives.len())?;
        for batch in drives.chunks_exact(LANES) {
            let secants = law.secants(self.context.instructions, &std::array::from_fn(|lane| batch[lane].x));
            for (&drive, secant) in batch.iter().zip(&secants) {
                let y = apply(secant, &drive.x);
                samples.push(Sample { drive, y, weight: self.weight(&drive, &y, secant) });
            }
        }
        Ok(samples)
    }

    /// Solves at the drives. Returns the samples, and the error that `law` makes on each.
    pub(super) fn solve(&mut self, drives: &[Drive], law: &Branches) -> Result<(Vec<Sample>, Vec<f64>)> {
        // Drives of like inertia take like numbers of iterations, and the dearest go first.
        let order = ranking(drives.len(), &|a, b| drives[a].slowdown.total_cmp(&drives[b].slowdown))?;
        let mut solved = memory::filled(([[0.0; 3]; LANES], 0), drives.len() / LANES)?;
        self.context.for_each(order.chunks(LANES).zip(&mut solved), |(batch, solved)| {
            self.context.meter.poll(0)?;
            let idle = locked(&self.idle).pop();
            let mut minimiser = idle.map_or_else(|| BlockMinimiser::new(self.problem), Ok)?;
            let slowdown = Pack::from_fn(|lane| drives[batch[lane]].slowdown);
            *solved = minimiser.solve(
                &std::array::from_fn(|lane| drives[batch[lane]].x),
                &slowdown,
                self.accuracy,
            )?;
            locked(&self.idle).push(minimiser);
            Ok(())
        })?;
        let mut samples = memory::collected(drives.iter().map(|&drive| Sample {
            drive,
            y: [0.0; 3],
            weight: [[0.0; 3]; 3],
        }))?;
        let mut errors = memory::filled(0.0, drives.len())?;
        let to_rates = transpose(&self.problem.modes.root);
        for (batch, (answers, iterations)) in order.chunks(LANES).zip(solved) {
            self.iterations += LANES * iterations;
            let secants =
                law.secants(self.context.instructions, &std::array::from_fn(|lane| drives[batch[lane]].x));
            for ((&index, y), secant) in batch.iter().zip(answers).zip(&secants) {
                let (drive, predicted) = (drives[index], apply(secant, &drives[index].x));
                let miss = std::array::from_fn(|mode| predicted[mode] - y[mode]);
                errors[index] = norm(&apply(&to_rates, &miss)) / norm(&apply(&to_rates, &y));
                samples[index] = Sample { drive, y, weight: self.weight(&drive, &y, secant) };
            }
        }
        Ok((samples, errors))
    }

    /// Whether a sample is well inside the range of the tolerance, with a flow that is not all on the
    /// paths without inertia.
    pub(super) fn is_in_range(&self, sample: &Sample, law: &Branches, tolerance: f64) -> bool {
        let (x, y) = (&sample.drive.x, &sample.y);
        let rates = |y: &Vec3| norm(&apply(&transpose(&self.problem.modes.root), y));
        let linear = apply(&transpose(&law.linear), &apply(&law.linear, x));
        let inertial = rates(&std::array::from_fn(|mode| y[mode] - linear[mode]));
        rates(y) > WELL_IN_RANGE * rates(x)
            && inertial > (FELT_SHARE * tolerance).max(LEAST_FELT_SHARE) * rates(y)
    }

    /// The error in the rates over their norm; and, with less weight, the error in each axis's rate
    /// over what that axis would carry under drops of this size, so that weak axes are not lost.
    fn weight(&self, drive: &Drive, y: &Vec3, secant: &Mat3) -> Mat3 {
        let root = &self.problem.modes.root;
        let to_rates = transpose(root);
        let rates = apply(&to_rates, y);
        let transmissibility = product(&to_rates, &product(secant, root));

        let emphasis = if drive.aim == Aim::Drops { 1.0 } else { AIMED_EMPHASIS };
        let overall = to_rates.map(|row| scaled(&row, emphasis / norm(&rates)));
        let each = [0, 1, 2].map(|axis| {
            let capacity = (norm(&transmissibility[axis]) * drive.drop).max(rates[axis].abs());
            scaled(&to_rates[axis], if capacity > 0.0 { AXIS_EMPHASIS * emphasis / capacity } else { 0.0 })
        });
        triangle(overall.into_iter().chain(each))
    }
}
