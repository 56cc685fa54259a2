//! Fitting branches to samples by the Levenberg-Marquardt method.

use super::branches::Branches;
use super::residuals::Residuals;
use crate::linalg::lanes::dense::NormalEquations;
use crate::linalg::lanes::{LANES, Pack};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;

const MOST_STEPS: usize = 200;
/// About how often a step visits each entry of the Jacobian.
const JACOBIAN_VISITS: usize = 16;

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
    let mut damping: f64 = 1e-3;
    while misfit > goal && history.len() < MOST_STEPS {
        let scales = linearise(residuals, branches, misfit, &mut equations)?;
        loop {
            meter.poll(residuals.jacobian.len() * JACOBIAN_VISITS)?;
            if equations.factorise(&scales, damping) {
                let trial = descend(residuals, branches, &errors, &mut equations)?;
                if trial.misfit < misfit {
                    (*branches, misfit, errors) = (trial.branches, trial.misfit, trial.errors);
                    damping = (damping / 4.0).max(1e-12);
                    break;
                }
            }
            damping *= 5.0;
            if damping > 1e4 {
                return Ok(misfit);
            }
        }
        history.push(misfit);
        if let [.., earlier, _, _, _, _] = history[..]
            && (earlier / misfit).ln() / 4.0 * patience < (misfit / goal).ln().min(0.5)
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
    if equations.factorise(&scales, 1e-4) {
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
    for _ in 0..3 {
        let next = step_from(&best.branches, &best.errors)?;
        let worthwhile = best.misfit > 1.03 * next.misfit;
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
    // Among many branches, progress lies in large changes that nearly cancel.
    let own = if branches.has_series() { 0.003 } else { 1.0 };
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
        // Far more than the samples put up against the cheapest such step.
        let give: f64 = gradient
            .iter()
            .map(|&(index, change)| change * change / (*equations.entry(index, index) + 1.0))
            .sum();
        let stiffness = 1e4 / give;
        for (position, &(row, first)) in gradient.iter().enumerate() {
            for &(column, second) in &gradient[position..] {
                *equations.entry(row, column) += stiffness * first * second;
            }
        }
    }
}
