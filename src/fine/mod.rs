//! The fine scheme and its minimisers.

pub(crate) mod block;
mod corner;
pub(crate) mod whole;
