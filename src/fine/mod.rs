//! The fine scheme and its minimisers.

pub(crate) mod block;
pub(crate) mod corner;
mod slices;
pub(crate) mod whole;
