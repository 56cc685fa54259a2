//! The fine scheme on one block, with eight problems at once in the vector lanes.
//!
//! Everything is on face rates q and pressure drops, free of the fluid. A block is driven by the
//! drops D across it along each axis, and answers with the rates Q through it. It minimises
//!
//! ```text
//! sum of the cells' potentials - sum over faces of q (drive . D)
//! ```
//!
//! under mass balance, and Q is the sum over faces of q drive.

mod darcy;
mod darcy_batch;
mod layout;
mod measure;
mod minimise;
mod modes;
mod monitor;
mod problem;
mod rock;
mod sweep;

pub(crate) use darcy::{DarcyFlows, solve_darcy};
pub(crate) use darcy_batch::DarcyBatch;
pub(crate) use layout::Layouts;
pub(crate) use minimise::{BlockMinimiser, InertialProblem};
pub(crate) use modes::Modes;
pub(crate) use problem::{DarcyProblem, Sides};
pub(crate) use rock::{BlockRock, Contents};
pub(crate) use sweep::Term;
