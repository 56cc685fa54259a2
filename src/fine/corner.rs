//! The corner law, which makes a cell's inertia depend on its whole speed and not on each face's alone.
//!
//! At each corner of a cell one face of every axis meets. With q their rates, a term's potential is
//!
//! ```text
//! sum over corners of (sum over axes of weight q^2)^(alpha/2 + 1) / (alpha + 2)
//! ```
//!
//! so a face loses `weight q` times the sum over its corners of (sum of weight q^2)^(alpha/2).

use std::ops::Add;

/// A value for each half-cell, by axis and side.
pub(crate) type Halves = [[f64; 2]; 3];

/// The link through each face of a cell, by axis and side.
pub(crate) type Faces = [[u32; 2]; 3];

/// One term of the law.
pub(crate) struct CornerTerm {
    pub exponent: f64,
    /// The weights of every cell's halves, and then those of every slice's.
    pub weights: Vec<Halves>,
    /// The slices that cells at faults are cut into.
    pub slices: Vec<Faces>,
}

/// The weight with which a half-cell loses `loss q^(1 + exponent)` in a flow along its axis.
#[inline]
pub(crate) fn weight(loss: f64, exponent: f64, dim: usize) -> f64 {
    if loss > 0.0 { (loss / (1 << (dim - 1)) as f64).powf(2.0 / (exponent + 2.0)) } else { 0.0 }
}

#[inline]
pub(crate) fn weights(losses: &Halves, exponent: f64, dim: usize) -> Halves {
    // The two halves of a rectangular cell are alike, and the power is dear.
    losses.map(|[low, high]| {
        let first = weight(low, exponent, dim);
        [first, if low == high { first } else { weight(high, exponent, dim) }]
    })
}

/// For each half-cell, the sum over its corners of `value` of their squared speeds. `squares` are the
/// half-cells' `weight q^2`, as numbers or in vector lanes.
#[inline(always)]
pub(crate) fn sum_over_corners<T, V, const DIM: usize>(
    squares: &[[T; 2]; DIM],
    zero: V,
    value: impl Fn(T) -> V,
) -> [[V; 2]; DIM]
where
    T: Copy + Add<Output = T>,
    V: Copy + Add<Output = V>,
{
    let mut sums = [[zero; 2]; DIM];
    for x in 0..2 {
        for y in 0..2 {
            let square = squares[0][x] + squares[1][y];
            let edge = if DIM == 2 {
                value(square)
            } else {
                let (low, high) = (value(square + squares[DIM - 1][0]), value(square + squares[DIM - 1][1]));
                sums[DIM - 1] = [sums[DIM - 1][0] + low, sums[DIM - 1][1] + high];
                low + high
            };
            sums[0][x] = sums[0][x] + edge;
            sums[1][y] = sums[1][y] + edge;
        }
    }
    sums
}
