//! The network from fine flows: each connection's T and F, so that coarse solves repeat fine ones.
//!
//! 1. A `window` of blocks is solved on its fine cells, and each connection is estimated from what passes it.
//! 2. The same flows are posed on the blocks, as `circuit`s.
//! 3. `fit` changes the estimates as little as makes the circuits answer as the cells do.
//!
//! `tiles` does this all over the grid, and `wells` around wells. Everything is free of the fluid.

pub(super) mod circuit;
pub(super) mod fit;
mod row;
mod slopes;
pub(super) mod solver;
mod step;
pub(super) mod tiles;
pub(super) mod together;
pub(super) mod wells;
mod window;

use crate::rock::Grid;
use crate::support::error::{Result, fail, number};

/// Checks that the grid's law is one that a connection's T and F can follow. `what` names the work.
pub(super) fn require_two_terms(grid: &Grid, what: &str) -> Result<()> {
    match grid.exponents().into_iter().find(|&exponent| exponent != 1.0) {
        Some(exponent) => fail!(
            InvalidArgument,
            "the law has a term with the exponent {}; {what} fits only Darcy's law and the two-term law, whose \
             exponent is 1",
            number(exponent)
        ),
        None => Ok(()),
    }
}

/// A fixed number from 0 to 1 that follows no pattern of the grid or the wells (the mixing of SplitMix64).
pub(super) fn scattered(number: usize) -> f64 {
    let bits = (number as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    (bits >> 11) as f64 / (1u64 << 53) as f64
}
