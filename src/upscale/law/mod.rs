//! Finding a block's law: branches in parallel, fitted to solves of the block's problem.
//!
//! Each round solves at new drives, measures the present fit on them, and then learns from them.
//! So the reported error is always one on drives that the fit had not seen.

mod branches;

mod drives;
mod fit;
mod growth;
mod residuals;
mod samples;
mod seed;

pub(super) use branches::Branches;

use super::Context;
use super::tensor::Conducting;
use crate::fine::block::InertialProblem;
use crate::linalg::small::scaled;
use crate::support::error::Result;
use crate::support::memory;
use drives::{Aim, Drive, Drives};
use residuals::Residuals;
use samples::{Sample, Sampler};

/// The effort for a block that conducts in one, two or three directions.
const FIRST_BRANCHES: [usize; 3] = [1, 6, 6];
const FIRST_SAMPLES: [usize; 3] = [16, 48, 48];
/// A block that reaches these limits is reported as short of tolerance.
const MOST_BRANCHES: [usize; 3] = [24, 48, 32];
const MOST_SAMPLES: usize = 1000;

/// The misfit that a fit aims at, over the tolerance. It leaves room for the errors between samples.
const GOAL: f64 = 0.3;
/// How many drives are considered for each one that is solved in an examination.
const CANDIDATES: usize = 12;

pub(super) struct Found {
    pub branches: Branches,
    pub error: f64,
    pub fell_short: bool,
    pub solves: usize,
    pub iterations: usize,
}

/// The law of one problem of a block; none if its flow meets no inertia.
pub(super) fn find(context: &Context, conducting: &Conducting, tolerance: f64) -> Result<Option<Found>> {
    let Conducting { rock, network, modes, .. } = conducting;
    let problem = &InertialProblem::new(context.instructions, context.meter, rock, network, modes)?;
    let (rank, seeds) = (modes.rank, seed::Seeds::new(context.meter, rock, problem)?);
    if !seeds.have_inertia() {
        return Ok(None);
    }
    // The fitted branches keep a trace of every direction, or they could not be normalised.
    let linear = conducting.linear_part(context)?.map(|row| scaled(&row, 1.0 - (0.01 * tolerance).max(1e-8)));
    let branches = seeds.cluster(FIRST_BRANCHES[rank - 1], linear)?;
    let drives = Drives::new(modes, &branches, tolerance, seeds.span());
    let sampler = Sampler::new(context, problem, (0.1 * tolerance).max(1e-10));
    Search { context, tolerance, branches, drives, sampler, samples: Vec::new(), stalled: false }
        .run()
        .map(Some)
}

struct Search<'a> {
    context: &'a Context<'a>,
    tolerance: f64,
    branches: Branches,
    drives: Drives,
    sampler: Sampler<'a>,
    samples: Vec<Sample>,
    /// Whether the last branches added did little for the fit.
    stalled: bool,
}

impl Search<'_> {
    fn run(mut self) -> Result<Found> {
        let mut goal = GOAL;
        // The best law so far: its distance from passing, its error, and itself.
        let mut best = (f64::INFINITY, 1.0, self.branches.clone());
        self.survey()?;
        loop {
            let mut fit = self.fit(&self.samples)?;
            let misfit = self.grow(&mut fit, goal)?;
            let (distance, error) = self.examine(&mut fit)?;
            if self.widen() {
                self.survey()?;
                best = (f64::INFINITY, 1.0, self.branches.clone());
                continue;
            }
            // Later rounds examine more drives, so their distances are the more trustworthy.
            if distance < 1.5 * best.0 {
                // So few drives can be lucky; the law is no better on new ones than on those it was fitted to.
                best = (
                    distance,
                    error.max(misfit.min(distance).min(0.5) * self.tolerance),
                    self.branches.clone(),
                );
            }
            let hopeless = self.branches.len() >= MOST_BRANCHES[self.branches.rank - 1] && misfit > 2.0;
            if best.0 <= 1.0 || hopeless || self.samples.len() >= MOST_SAMPLES {
                break;
            }
            goal = (goal * 0.95).max(0.2);
        }
        let (distance, error, mut branches) = best;
        // The last samples are paid for, and mend the weak spots that they found.
        fit::improve(self.context.meter, &mut self.fit(&self.samples)?, &mut branches, goal, 5.0)?;
        let (solves, iterations) = (self.samples.len(), self.sampler.iterations);
        Ok(Found { branches, error, fell_short: distance > 1.0, solves, iterations })
    }

    /// Solves at drives over the whole range, until they show that it is the whole range.
    fn survey(&mut self) -> Result<()> {
        let first = FIRST_SAMPLES[self.branches.rank - 1] + if self.drives.has_weak_axes() { 16 } else { 0 };
        let mut count = first;
        loop {
            let drives = memory::collected((0..count).map(|_| self.drives.next()))?;
            self.solve(&drives)?;
            if !self.widen() {
                return Ok(());
            }
            count = 2 * first;
        }
    }

    fn widen(&mut self) -> bool {
        let in_range = self
            .samples
            .iter()
            .filter(|sample| self.sampler.is_in_range(sample, &self.branches, self.tolerance));
        self.drives.reach_beyond(in_range.map(|sample| sample.drive.slowdown).fold(1.0, f64::min))
    }

    /// Adds samples at these drives, and returns the law's errors on them.
    fn solve(&mut self, drives: &[Drive]) -> Result<Vec<f64>> {
        let (new, errors) = self.sampler.solve(drives, &self.branches)?;
        memory::reserve(&mut self.samples, new.len())?;
        self.samples.extend(new);
        Ok(errors)
    }

    fn fit(&self, samples: &[Sample]) -> Result<Residuals> {
        let allowance = |sample: &Sample| self.tolerance / self.concern(sample.drive.aim, 160);
        Residuals::new(self.context.instructions, samples, self.branches.rank, self.tolerance, allowance)
    }

    /// The tolerance does not speak of narrow cones or the deepest inertia, so their errors count
    /// for less once a block has taken more than `budget` solves.
    fn concern(&self, aim: Aim, budget: usize) -> f64 {
        match aim {
            Aim::Drops | Aim::Axis => 1.0,
            Aim::Cone | Aim::Deep => (budget as f64 / self.samples.len().max(budget) as f64).powi(2),
        }
    }

    /// Fits the samples, with more branches for as long as the samples' values outnumber their
    /// coefficients two to one. Returns the misfit.
    fn grow(&mut self, fit: &mut Residuals, goal: f64) -> Result<f64> {
        let branches = &mut self.branches;
        let (rank, values) = (branches.rank, branches.rank * self.samples.len());
        let patience = |branches: &Branches| if branches.has_series() { 30.0 } else { 15.0 };
        let mut misfit = fit::improve(self.context.meter, fit, branches, goal, patience(branches))?;
        while misfit > 1.2 * goal {
            let room =
                MOST_BRANCHES[rank - 1].min(values / (2 * branches.width())).saturating_sub(branches.len());
            // Series resistances make queries several times as dear, so they wait until splitting stalls.
            let mut larger = if self.stalled && rank > 1 && !branches.has_series() {
                growth::with_series(branches)
            } else if room > 0 {
                // Splitting refines what is there; a fit that is far off may residual something altogether.
                let lacking = rank == 1 && misfit > 1.0 && branches.len().is_multiple_of(2);
                match lacking.then(|| growth::fill_gap(fit, &self.samples, branches)).flatten() {
                    Some(filled) => filled,
                    None => growth::split(fit, branches, room.min(1 + branches.len() / 4))?,
                }
            } else {
                break;
            };
            let patience = patience(&larger);
            let new = fit::improve(self.context.meter, fit, &mut larger, goal, patience)?;
            self.stalled = larger.len() >= 8 && new > (2.0 * goal).max(0.8 * misfit);
            if new > 2.0 * misfit
                || new.is_nan()
                || larger.len() * larger.width() == branches.len() * branches.width()
            {
                break;
            }
            (*branches, misfit) = (larger, new);
        }
        Ok(misfit)
    }

    /// Solves at new drives and adds them to the samples. Returns how far the law is from passing,
    /// which it does at 1, and its error.
    fn examine(&mut self, fit: &mut Residuals) -> Result<(f64, f64)> {
        let rank = self.branches.rank;
        // Some drives are drawn as the error is defined; the rest go where the law is least sure.
        let count = (self.samples.len() / 4).next_multiple_of(if rank == 1 { 8 } else { 16 });
        let drawn = if rank == 1 { count } else { count * 3 / 8 };
        let mut next = memory::collected((0..drawn).map(|_| self.drives.aimed(Aim::Drops)))?;

        if next.len() < count {
            let candidates = memory::collected((0..CANDIDATES * count).map(|_| self.drives.next()))?;
            let prediction_variances = fit::prediction_variances(
                fit,
                &self.branches,
                &mut self.fit(&self.sampler.predict(&candidates, &self.branches)?)?,
            )?;
            let mut order = memory::collected(0..candidates.len())?;
            order.sort_by(|&a, &b| prediction_variances[b].total_cmp(&prediction_variances[a]));
            next.extend(order[..count - next.len()].iter().map(|&index| candidates[index]));
        }
        let mut errors = self.solve(&next)?;
        errors.iter_mut().zip(&next).for_each(|(error, drive)| *error *= self.concern(drive.aim, 80).sqrt());
        let rms = |errors: &[f64]| {
            (errors.iter().map(|error| error * error).sum::<f64>() / errors.len() as f64).sqrt()
        };
        let (error, worst) = (rms(&errors[..drawn]), errors.iter().copied().fold(0.0, f64::max));
        // The margins below the tolerance and five times it shrink as the evidence grows.
        let margin = 1.0 + 2.4 / (count as f64).sqrt();
        if errors.iter().any(|error| error.is_nan()) {
            return Ok((f64::INFINITY, error));
        }
        let distance = margin * error.max(worst / 4.2).max(rms(&errors) / 1.5) / self.tolerance;
        Ok((distance, error))
    }
}
