//! Finding a block's law: branches in parallel, fitted to solves of the block's problem.
//!
//! Each round solves at new drives, measures the present fit on them, and then learns from them.
//! So a law passes only on drives that the fit had not seen.

mod branches;
mod drives;
mod effort;
mod fit;
mod growth;
mod residuals;
mod samples;
mod seed;

pub(super) use branches::Branches;

use super::Context;
use super::tensor::Conducting;
use crate::fine::block::InertialProblem;
use crate::linalg::lanes::LANES;
use crate::linalg::small::scaled;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::ranking;
use drives::{Aim, Drive, Drives};
use effort::*;
use residuals::Residuals;
use samples::{Sample, Sampler};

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
    let trace = (LINEAR_TRACE * tolerance).max(LEAST_LINEAR_TRACE);
    let linear = conducting.linear_part(context)?.map(|row| scaled(&row, 1.0 - trace));
    let branches = seeds.cluster(FIRST_BRANCHES[rank - 1], linear)?;
    let drives = Drives::new(modes, &branches, tolerance, seeds.span());
    let sampler = Sampler::new(context, problem, (SOLVE_ACCURACY * tolerance).max(FINEST_SOLVE_ACCURACY));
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
            if distance < LATER_ROUND_CREDIT * best.0 {
                // So few drives can be lucky; the law is no better on new ones than on those it
                // was fitted to.
                best = (
                    distance,
                    error.max(misfit.min(distance).min(MOST_ERROR_FROM_MISFIT) * self.tolerance),
                    self.branches.clone(),
                );
            }
            let hopeless =
                self.branches.len() >= MOST_BRANCHES[self.branches.rank - 1] && misfit > HOPELESS_MISFIT;
            if best.0 <= 1.0 || hopeless || self.samples.len() >= MOST_SAMPLES {
                break;
            }
            goal = (goal * GOAL_DECAY).max(LOWEST_GOAL);
        }
        let (distance, error, mut branches) = best;
        // The last samples are paid for, and mend the weak spots that they found.
        fit::improve(self.context.meter, &mut self.fit(&self.samples)?, &mut branches, goal, LAST_PATIENCE)?;
        let (solves, iterations) = (self.samples.len(), self.sampler.iterations);
        Ok(Found { branches, error, fell_short: distance > 1.0, solves, iterations })
    }

    /// Solves at drives over the whole range, until they show that it is the whole range.
    fn survey(&mut self) -> Result<()> {
        let first = FIRST_SAMPLES[self.branches.rank - 1]
            + if self.drives.has_weak_axes() { WEAK_AXIS_SAMPLES } else { 0 };
        let mut count = first;
        loop {
            let drives = memory::collected((0..count).map(|_| self.drives.next()))?;
            self.solve(&drives)?;
            if !self.widen() {
                return Ok(());
            }
            count = WIDENED_SURVEY * first;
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
        let allowance =
            |sample: &Sample| self.tolerance / self.concern(sample.drive.aim, FULL_CONCERN_IN_FIT);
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

    /// Fits the samples, with more branches for as long as the samples can determine them.
    /// Returns the misfit.
    fn grow(&mut self, fit: &mut Residuals, goal: f64) -> Result<f64> {
        let branches = &mut self.branches;
        let (rank, values) = (branches.rank, branches.rank * self.samples.len());
        let patience = |branches: &Branches| if branches.has_series() { SERIES_PATIENCE } else { PATIENCE };
        let mut misfit = fit::improve(self.context.meter, fit, branches, goal, patience(branches))?;
        while misfit > NEAR_GOAL * goal {
            let room = MOST_BRANCHES[rank - 1]
                .min(values / (VALUES_PER_COEFFICIENT * branches.width()))
                .saturating_sub(branches.len());
            // Series resistances make queries several times as dear, so they wait until splitting stalls.
            let mut larger = if self.stalled && rank > 1 && !branches.has_series() {
                growth::with_series(branches)
            } else if room > 0 {
                // Splitting refines what is there; a fit that is far off may lack something altogether.
                let lacking = rank == 1 && misfit > 1.0 && branches.len().is_multiple_of(2);
                match lacking.then(|| growth::fill_gap(fit, &self.samples, branches)).flatten() {
                    Some(filled) => filled,
                    None => growth::split(fit, branches, room.min(1 + branches.len() / BRANCHES_PER_SPLIT))?,
                }
            } else {
                break;
            };
            let patience = patience(&larger);
            let new = fit::improve(self.context.meter, fit, &mut larger, goal, patience)?;
            self.stalled = larger.len() >= BRANCHES_BEFORE_STALL
                && new > (FAR_FROM_GOAL * goal).max(STALLED_RATIO * misfit);
            if new > RUINED_RATIO * misfit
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
        let count = (self.samples.len() / SAMPLES_PER_EXAMINED).next_multiple_of(if rank == 1 {
            LANES
        } else {
            2 * LANES
        });
        let drawn = if rank == 1 { count } else { count / LANES * DRAWN_IN_BATCH };
        let mut next = memory::collected((0..drawn).map(|_| self.drives.aimed(Aim::Drops)))?;
        if next.len() < count {
            let candidates = memory::collected((0..CANDIDATES * count).map(|_| self.drives.next()))?;
            let mut predicted = self.fit(&self.sampler.predict(&candidates, &self.branches)?)?;
            let variances = fit::prediction_variances(fit, &self.branches, &mut predicted)?;
            let order = ranking(variances.len(), &|a, b| variances[b].total_cmp(&variances[a]))?;
            next.extend(order[..count - next.len()].iter().map(|&index| candidates[index]));
        }
        let mut errors = self.solve(&next)?;
        errors
            .iter_mut()
            .zip(&next)
            .for_each(|(error, drive)| *error *= self.concern(drive.aim, FULL_CONCERN_IN_EXAMINATION).sqrt());
        let rms = |errors: &[f64]| {
            (errors.iter().map(|error| error * error).sum::<f64>() / errors.len() as f64).sqrt()
        };
        let (error, worst) = (rms(&errors[..drawn]), errors.iter().copied().fold(0.0, f64::max));

        let margin = 1.0 + MARGIN / (count as f64).sqrt();
        if errors.iter().any(|error| error.is_nan()) {
            return Ok((f64::INFINITY, error));
        }
        let distance =
            margin * error.max(worst / WORST_ALLOWED).max(rms(&errors) / AIMED_ALLOWED) / self.tolerance;
        Ok((distance, error))
    }
}
