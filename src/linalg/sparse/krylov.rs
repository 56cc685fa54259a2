//! Generalised conjugate residuals, for a matrix that need not be symmetric.

use super::{add, inner};
use crate::support::error::Result;
use crate::support::memory;

/// The most directions kept. The caller's own iteration is the restart.
const DIRECTIONS: usize = 30;

/// Solves A x = b approximately, and counts the iterations. `multiply` writes A times a vector, and
/// `precondition` applies, in place, a symmetric positive M^-1. The residual is minimised in the
/// norm of M^-1, which no scaling of the rows changes, until it has fallen by `reduction`.
pub(crate) fn minimise_residual(
    b: &[f64],
    x: &mut [f64],
    reduction: f64,
    mut multiply: impl FnMut(&[f64], &mut [f64]),
    mut precondition: impl FnMut(&mut [f64]) -> Result<()>,
) -> Result<usize> {
    let (mut residual, mut smoothed) = (memory::copied(b)?, memory::copied(b)?);
    precondition(&mut smoothed)?;
    let goal = reduction * reduction * inner(&residual, &smoothed);
    x.fill(0.0);
    // A direction d, A d and M^-1 A d, and the product of the last two.
    let mut basis: Vec<([Vec<f64>; 3], f64)> = Vec::new();
    while basis.len() < DIRECTIONS && inner(&residual, &smoothed) > goal {
        let mut image = memory::filled(0.0, b.len())?;
        multiply(&smoothed, &mut image);
        let mut new = [memory::copied(&smoothed)?, memory::copied(&image)?, image];
        precondition(&mut new[2])?;
        for (old, square) in &basis {
            let overlap = inner(&new[1], &old[2]) / square;
            (0..3).for_each(|part| add(&mut new[part], -overlap, &old[part]));
        }
        let square = inner(&new[1], &new[2]);
        if square.is_nan() || square <= 0.0 {
            break;
        }
        let length = inner(&residual, &new[2]) / square;
        add(x, length, &new[0]);
        add(&mut residual, -length, &new[1]);
        add(&mut smoothed, -length, &new[2]);
        basis.push((new, square));
    }
    Ok(basis.len())
}
