//! Fitting branches to samples by the Levenberg-Marquardt method.

use super::branches::Branches;
use super::residuals::Residuals;
use crate::linalg::lanes::dense::NormalEquations;
use crate::linalg::lanes::{LANES, Pack};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;

/// A backstop; a fit that is this slow has nearly always run out of patience.
const MOST_STEPS: usize = 200;
/// About how often a step visits each entry of the Jacobian.
const JACOBIAN_VISITS: usize = 16;
/// Marquardt's damping, relative to the diagonal, starts at its customary value.
const FIRST_DAMPING: f64 = 1e-3;
/// Its factors after a good step and a bad one. They differ, so that it cannot cycle between two values.
const DAMPING_FALL: f64 = 4.0;
const DAMPING_RISE: f64 = 5.0;
/// Less would be lost in the rounding of the normal equations.
const LEAST_DAMPING: f64 = 1e-12;
/// If even so short a step does not help, the fit is at a minimum.
const MOST_DAMPING: f64 = 1e4;
/// The share of the diagonal that damps a law with series resistances. Among its many coefficients,
/// progress lies in large changes that nearly cancel.
const SERIES_DAMPING: f64 = 0.003;
/// Keeps the variance finite along coefficients that no sample sees, and leaves the others alone.
const VARIANCE_DAMPING: f64 = 1e-4;
/// The rate of progress is a mean over so many steps, as single ones are erratic.
const RECENT_STEPS: usize = 2;
/// A fall in the misfit's logarithm that is worth waiting for, even if the goal is further off.
const WORTHWHILE_FALL: f64 = 0.5;
/// Further steps on one factor go on while each divides the misfit by this, up to about the cost of
/// a new factor.
const WORTHWHILE_CORRECTION: f64 = 1.03;
const MOST_CORRECTIONS: usize = 3;
/// The Darcy limit is held this much more stiffly than the samples: a step breaks it by about 1e-4
/// of what it would, and the equations lose only four digits.
const DARCY_STIFFNESS: f64 = 1e4;

/// Improves the branches until their misfit reaches `goal`, or falls too slowly to get there in
/// `patience` steps. Returns the misfit.
pub(super) fn improve(
    meter: &Meter,
    residuals: &mut Residuals,
    branches: &mut Branches,
    goal: f64,
    patience: f64,
) -> Result<f64> {
    let mut misfit = residuals.measure(branches);
    if misfit <= goal {
        return Ok(misfit);
    }
    let mut equations = NormalEquations::new(residuals.instructions, branches.len() * branches.width())?;
    let mut errors = memory::copied(&residuals.errors)?;
    let mut history = vec![misfit];
    let mut damping: f64 = FIRST_DAMPING;
    while misfit > goal && history.len() < MOST_STEPS {
        let scales = linearise(residuals, branches, misfit, &mut equations)?;
        loop {
            meter.poll(residuals.jacobian.len() * JACOBIAN_VISITS)?;
            if equations.factorise(&scales, damping) {
                let candidate = descend(residuals, branches, &errors, &mut equations)?;
                if candidate.misfit < misfit {
                    (*branches, misfit, errors) = (candidate.branches, candidate.misfit, candidate.errors);
                    damping = (damping / DAMPING_FALL).max(LEAST_DAMPING);
                    break;
                }
            }
            damping *= DAMPING_RISE;
            if damping > MOST_DAMPING {
                return Ok(misfit);
            }
        }
        history.push(misfit);
        if let Some(earlier) = history.iter().nth_back(RECENT_STEPS)
            && (earlier / misfit).ln() / RECENT_STEPS as f64 * patience
                < (misfit / goal).ln().min(WORTHWHILE_FALL)
        {
            break;
        }
    }
    Ok(misfit)
}

/// For each of the `candidates`, the variance that the fit leaves in its weighted error, over that
/// of the fitted samples' errors. Where it is large, the law is only a guess.
pub(super) fn prediction_variances(
    residuals: &mut Residuals,
    branches: &Branches,
    candidates: &mut Residuals,
) -> Result<Vec<f64>> {
    let mut equations = NormalEquations::new(residuals.instructions, branches.len() * branches.width())?;
    let scales = linearise(residuals, branches, 1.0, &mut equations)?;
    candidates.differentiate(branches, equations.columns())?;
    let mut variances = memory::filled(Pack::ZERO, candidates.errors.len())?;
    if equations.factorise(&scales, VARIANCE_DAMPING) {
        equations.variances(&mut candidates.jacobian, &mut variances);
    }
    let of = |sample: usize| {
        variances[sample / LANES * branches.rank..][..branches.rank]
            .iter()
            .map(|pack| pack.0[sample % LANES])
            .sum()
    };
    memory::collected((0..candidates.samples()).map(of))
}

struct Candidate {
    branches: Branches,
    misfit: f64,
    errors: Vec<Pack>,
}

/// A step with the factorised equations. The valleys are narrow and curved, so a few more with the
/// same factor lead back down into them, for a fraction of the cost.
fn descend(
    residuals: &mut Residuals,
    branches: &Branches,
    errors: &[Pack],
    equations: &mut NormalEquations,
) -> Result<Candidate> {
    let mut step = vec![0.0; branches.len() * branches.width()];
    let mut step_from = |branches: &Branches, errors: &[Pack]| {
        equations.solve(&residuals.jacobian, errors, &mut step);
        let branches = branches.moved(&step);
        let misfit = residuals.measure(&branches);
        Ok(Candidate { branches, misfit, errors: memory::copied(&residuals.errors)? })
    };
    let mut best = step_from(branches, errors)?;
    for _ in 0..MOST_CORRECTIONS {
        let next = step_from(&best.branches, &best.errors)?;
        let worthwhile = best.misfit > WORTHWHILE_CORRECTION * next.misfit;
        if next.misfit < best.misfit {
            best = next;
        }
        if !worthwhile {
            break;
        }
    }
    Ok(best)
}

/// Sets up the normal equations. Returns how strongly each coefficient is to be damped: by its
/// effect on the samples, and by enough to keep one that they hardly see from leaping.
fn linearise(
    residuals: &mut Residuals,
    branches: &Branches,
    misfit: f64,
    equations: &mut NormalEquations,
) -> Result<Vec<f64>> {
    residuals.differentiate(branches, equations.columns())?;
    equations.assemble(&residuals.jacobian);
    let floor = misfit * misfit * residuals.samples() as f64;

    let own = if branches.has_series() { SERIES_DAMPING } else { 1.0 };
    let scale = |(index, size): (usize, f64)| own * *equations.entry(index, index) + floor / (size * size);
    let scales = branches.sizes().enumerate().map(scale).collect();
    hold_darcy_limit(branches, equations);
    Ok(scales)
}

/// Penalises steps that change the sum of T^T T, so that normalising undoes little of a step.
fn hold_darcy_limit(branches: &Branches, equations: &mut NormalEquations) {
    let (width, rank) = (branches.width(), branches.rank);
    let mut gradient = Vec::with_capacity(2 * rank * branches.len());
    for (a, b) in (0..rank).flat_map(|a| (a..rank).map(move |b| (a, b))) {
        gradient.clear();
        for (index, branch) in branches.list.iter().enumerate() {
            for (row, own) in branch.matrix[..rank].iter().enumerate() {
                gradient.push((index * width + rank * row + a, own[b]));
                if a != b {
                    gradient.push((index * width + rank * row + b, own[a]));
                }
            }
        }
        // The inverse of what the samples put up against the cheapest such step.
        let give: f64 = gradient
            .iter()
            .map(|&(index, change)| change * change / (*equations.entry(index, index) + 1.0))
            .sum();
        let stiffness = DARCY_STIFFNESS / give;
        for (position, &(row, first)) in gradient.iter().enumerate() {
            for &(column, second) in &gradient[position..] {
                *equations.entry(row, column) += stiffness * first * second;
            }
        }
    }
}
