//! Giving a law more freedom once its fit has stalled.

use super::branches::{Branches, rescale};
use super::residuals::Residuals;
use super::samples::Sample;
use crate::linalg::lanes::{LANES, Pack};
use crate::linalg::small::diagonal;
use crate::model::law::Branch;
use crate::support::error::Result;
use crate::support::sort::sort_few;

/// The halves of a split branch move apart by up to this share of a large change: enough to break
/// their symmetry, and little enough that the effects of the two still nearly cancel.
const SPLIT_SHIFT: f64 = 0.2;
/// As they do cancel to first order, the effect of each alone may be this many times the misfit.
const SPLIT_EFFECT: f64 = 10.0;
/// A new series resistance over the branch's weight, and its scatter. Inertia goes with the cube, so
/// this adds a few percent.
const FIRST_SERIES: f64 = 0.3;
const SERIES_SCATTER: f64 = 0.1;
/// A new branch fills a gap of at most this share of the Darcy flow. Normalising would take a larger
/// one out of the other branches, and undo their fit.
const WIDEST_GAP: f64 = 0.1;
/// A new branch's further terms, over its first at the gap: minor, but large enough to be fitted.
const FIRST_EXTRA: f64 = 0.3;
/// Knuth's linear congruential generator for 64 bits.
const MULTIPLIER: u64 = 6_364_136_223_846_793_005;
const INCREMENT: u64 = 1_442_695_040_888_963_407;

/// Numbers that are spread evenly from -1 to 1, and are the same on every run.
fn scatter(start: usize) -> impl FnMut() -> f64 {
    let mut state = start as u64;
    move || {
        state = state.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT);
        (state >> (u64::BITS - f64::MANTISSA_DIGITS)) as f64 * f64::EPSILON - 1.0
    }
}

/// Splits in two the `count` branches whose inertia matters most where the errors are.
pub(super) fn split(residuals: &mut Residuals, branches: &Branches, count: usize) -> Result<Branches> {
    let (width, rank) = (branches.width(), branches.rank);
    let misfit = residuals.measure(branches);
    residuals.differentiate(branches, branches.len() * width)?;
    let square = |packs: &[Pack], lane: usize| packs.iter().map(|pack| pack.0[lane].powi(2)).sum::<f64>();
    let blame = |index: usize| -> f64 {
        let columns = (0..rank).map(|axis| residuals.column(index * width + rank * rank + axis));
        let batches = columns.flat_map(|column| column.chunks(rank).zip(residuals.errors.chunks(rank)));
        batches
            .flat_map(|(own, error)| {
                (0..LANES).map(move |lane| square(own, lane).sqrt() * square(error, lane))
            })
            .sum()
    };
    let mut ranked: Vec<(f64, usize)> = (0..branches.len()).map(|index| (blame(index), index)).collect();
    sort_few(&mut ranked, |a, b| b.0.total_cmp(&a.0));
    let mut random = scatter(residuals.samples() + branches.len());
    let (sizes, mut larger): (Vec<f64>, _) = (branches.sizes().collect(), branches.clone());
    for &(_, index) in ranked.iter().take(count) {
        // The halves move apart, each coefficient by no more than the samples can bear.
        let shift = |coefficient: usize| {
            let squares: f64 = (0..LANES).map(|lane| square(residuals.column(coefficient), lane)).sum();
            let effect = (squares / residuals.samples() as f64).sqrt();
            random() * (SPLIT_SHIFT * sizes[coefficient]).min(SPLIT_EFFECT * misfit / effect)
        };
        let shifts: Vec<f64> = (index * width..(index + 1) * width).map(shift).collect();
        let [first, second] = [1.0, -1.0].map(|sign| {
            let mut half = branches.moved_branch(&branches.list[index], &shifts, sign);
            half.matrix = half.matrix.map(|row| row.map(|entry| entry / 2f64.sqrt()));
            rescale(&mut half, &branches.exponents, 2f64.sqrt());
            half
        });
        larger.list[index] = first;
        larger.list.push(second);
    }
    larger.normalise();
    Ok(larger)
}

/// Gives every branch a slight series resistance. One of zero could not grow, as its effect is a
/// power of it.
pub(super) fn with_series(branches: &Branches) -> Branches {
    let (mut random, mut branches) = (scatter(branches.len()), branches.clone());
    for branch in &mut branches.list {
        branch.series = Some(
            branch
                .weight
                .map(|weight| weight * (FIRST_SERIES + SERIES_SCATTER * random()).copysign(random())),
        );
    }
    branches
}

/// For a law in one direction: adds a branch at the sample where it most lacks flow. The branch
/// supplies what is lacking there, and turns inertial at about that drive.
pub(super) fn fill_gap(
    residuals: &mut Residuals,
    samples: &[Sample],
    branches: &Branches,
) -> Option<Branches> {
    residuals.measure(branches);
    let gaps =
        samples.iter().enumerate().map(|(index, sample)| (sample.drive.x[0], residuals.residual(index)));
    let gaps = gaps.filter(|(x, (residual, _))| (f64::MIN_POSITIVE..WIDEST_GAP).contains(&(residual / x)));
    let (x, (residual, _)) = gaps.max_by(|a, b| a.1.1.total_cmp(&b.1.1))?;
    // Without its inertia the branch would carry twice the residual.
    let (root, flow, first) =
        ((2.0 * residual / x).sqrt(), (residual * x / 2.0).sqrt(), branches.exponents[0]);
    let weight = flow.powf(-first / (first + 2.0));
    let extra = branches.exponents[1..]
        .iter()
        .map(|alpha| FIRST_EXTRA * (weight * flow).powf(first - alpha))
        .collect();
    let mut larger = branches.clone();
    larger.list.push(Branch {
        matrix: diagonal(&[root, 0.0, 0.0]),
        weight: [weight, 0.0, 0.0],
        extra,
        series: None,
    });
    larger.normalise();
    Some(larger)
}
