//! Linear algebra: small matrices, solves across vector lanes, and large sparse systems.

pub(crate) mod graph;
pub(crate) mod lanes;
pub(crate) mod multigrid;
pub(crate) mod small;
pub(crate) mod sparse;
pub(crate) mod two_double;
pub(crate) mod union_find;
