//! The C ABI, a file for each handle. There are no numerics here.
//!
//! Doc comments become the header's, and the bindings are generated from the header, so every
//! function follows one pattern (see `grid.rs`):
//!
//! - It returns a status from [`guard`], takes its handle first and its outputs last, and writes
//!   them only when nothing can fail any more. Only a query that a host makes for every cell of every
//!   iteration takes [`guard_query`] instead.
//! - Every argument has an `@param` line. "May be null" there makes it optional in the bindings.
//! - An array is followed by its `int64_t` length, whose name ends in `count`. The text of an array
//!   without one begins with "dim values" or "dim x dim values", after "Receives" for an output.
//!
//! # Safety
//! All entry points share one contract, which is the reason for each unsafe operation in them: a
//! pointer is null, or valid for the length that the header states, and a handle is live and not
//! being changed by another thread.

#![allow(unsafe_code, unsafe_op_in_unsafe_fn, non_camel_case_types)]

mod arguments;
mod batch;
mod cancellation;
mod deck;
mod file;
mod float_state;
mod flow;
mod grid;
mod guard;
mod message;
mod model;
mod options;
mod paper;
mod query;
mod report;
mod status;
mod upscale;
mod version;
#[cfg_attr(not(unix), path = "workers_elsewhere.rs")]
mod workers;

use arguments::*;
use grid::{forchup_grid, partition};
use guard::{guard, guard_query};
use model::forchup_model;
use options::{forchup_options, options_or_default};
