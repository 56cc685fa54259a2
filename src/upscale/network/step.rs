//! One Gauss-Newton step of a fit, by conjugate gradients on a system of the targets' size.

use super::slopes::Slopes;
use crate::linalg::sparse::{add, inner};
use crate::support::error::Result;
use crate::support::memory;

const MOST_ITERATIONS: usize = 300;
/// The search ends when it cannot gain more than this share of the fit's cost.
const GAP: f64 = 3e-3;

/// The best shift if the misses were linear in it: C J' y, where (J C J' + V) y = J shift - misses. J holds their
/// derivatives, and C and V the variances of the unknowns and of the misses. `amounts` takes y, and has that of the last
/// step, if there was one.
///
/// A `damping` above 1 divides C, and takes the rest of the unknowns' cost from the present shift in place of 0.
pub(super) fn optimum(
    slopes: &Slopes,
    (shift, cost, damping): (&[f64], f64, f64),
    [misses, variances]: [&[f64]; 2],
    amounts: &mut Vec<f64>,
) -> Result<Vec<f64>> {
    let (mut residual, mut diagonal) =
        (memory::collected(misses.iter().map(|miss| -miss))?, memory::copied(variances)?);
    add(&mut residual, damping.recip(), &slopes.times(shift)?);
    add(&mut diagonal, damping.recip(), &slopes.squares()?);
    // What is left to gain is at most this, by duality.
    let gap = |residual: &[f64]| residual.iter().zip(variances).map(|(r, v)| r * r / v).sum::<f64>();
    // Each direction is made conjugate to all earlier ones. That costs little beside a product with J, and rounding
    // would otherwise have the search go over the same ground many times.
    let mut taken: Vec<(Vec<f64>, Vec<f64>, f64)> = Vec::new();
    let mut start =
        Some(std::mem::replace(amounts, memory::filled(0.0, misses.len())?)).filter(|y| !y.is_empty());
    let mut optimum = memory::collected(shift.iter().map(|by| by * (1.0 - damping.recip())))?;
    while taken.len() < MOST_ITERATIONS.min(misses.len()) && gap(&residual) > GAP * cost {
        let scaled = || memory::collected(residual.iter().zip(&diagonal).map(|(r, d)| r / d));
        let mut direction = start.take().map_or_else(scaled, Ok)?;
        for (earlier, image, curvature) in &taken {
            let overlap = inner(&direction, image);
            add(&mut direction, -overlap / curvature, earlier);
        }
        let mut moved = slopes.shift_for(&direction)?;
        moved.iter_mut().for_each(|by| *by /= damping);
        let mut image = slopes.times(&moved)?;
        image.iter_mut().zip(direction.iter().zip(variances)).for_each(|(entry, (d, v))| *entry += d * v);
        let curvature = inner(&direction, &image);
        if curvature > 0.0 {
            let step = inner(&direction, &residual) / curvature;
            add(amounts, step, &direction);
            add(&mut optimum, step, &moved);
            add(&mut residual, -step, &image);
        }
        memory::push(&mut taken, (direction, image, curvature.max(f64::MIN_POSITIVE)))?;
    }
    Ok(optimum)
}
