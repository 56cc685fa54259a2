//! Flow problems, solutions and calibration.

mod calibration;
mod network;
mod passing;
mod problem;
mod rates;
mod solution;

pub(super) use problem::{forchup_flow, side_of};
pub(super) use solution::forchup_solution;
