//! The fine scheme and its minimisers.

pub(crate) mod block;
pub(crate) mod corner;
pub(crate) mod whole;
