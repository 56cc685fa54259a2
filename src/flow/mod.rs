//! Coarse solves, and the drivers of steady, pseudo-steady and transient flow on a grid or a model.

pub(crate) mod coarse;
pub(crate) mod domain;
mod driver;
mod limits;
mod settle;
pub(crate) mod sweep;
mod transient;
pub(crate) mod two_point;
