//! The `forchup` command, run as a user runs it.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod calibration;
mod coarse_deck;
mod coarsen;
mod coarsen_runs;
mod commands;
mod constants;
mod failures;
mod grids;
mod opm_flow;
mod opm_upscaling;
mod public_models;
mod schedule;
mod support;
