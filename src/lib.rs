//! Upscaling of permeability and non-Darcy (Forchheimer) flow.
//!
//! A fine [`Grid`] becomes a coarse [`Model`] with, for each block, a permeability tensor, a
//! porosity and a nonlinear law that serves every fluid. A [`Flow`] is solved on either.
//!
//! ```
//! use forchup::{Field, Flow, Fluid, Grid, Options, Partition, Side};
//!
//! // Two layers of 100 and 10 mD, in SI.
//! let mut grid = Grid::new(&[4, 2], &[400.0, 20.0])?;
//! grid.set_field(Field::Permeability, &[[1e-13; 4], [1e-14; 4]].concat())?;
//! grid.set_field(Field::Beta, &[5e8])?;
//! let options = Options::default();
//! let model = grid.upscale(&Partition::even(&grid, &[2, 1])?, &options)?;
//! assert!((model.permeability(0)?[0][0] / 5.5e-14 - 1.0).abs() < 1e-12);
//!
//! let gas = Fluid::new(2e-5, 150.0)?;
//! assert!(model.gstar(0, &[1e6, 0.0], gas)? < 0.7);
//!
//! let mut flow = Flow::new(gas);
//! flow.set_outlet(Side::XMax, 1e-3)?;
//! println!("PI = {:e}", model.solve_pss(&flow, &options)?.productivity_index()?);
//! # Ok::<(), forchup::Error>(())
//! ```

// The unit tests leave out the C ABI, and a few helpers serve the command alone.
#![cfg_attr(any(test, not(feature = "cli")), allow(dead_code, unused_imports))]

#[cfg(not(test))]
mod capi;
/// An exported function is compiled with all that it calls, even if nothing calls it. So the unit tests
/// take only the guard, and the programs in `tests` test the rest.
#[cfg(test)]
#[allow(unsafe_code, unsafe_op_in_unsafe_fn)]
mod capi {
    mod cancellation;
    mod float_state;
    mod guard;
    mod status;
    #[cfg_attr(not(unix), path = "workers_elsewhere.rs")]
    mod workers;
}
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod coarsen;
mod deck;
mod fine;
mod flow;
mod job;
mod linalg;
mod model;
mod problem;
mod report;
mod rock;
mod support;
mod upscale;

pub use coarsen::{CoarseWell, CoarsenOptions, Coarsening, Deliverability, RunComparison};
pub use deck::{
    Deck, DeckCompletion, DeckFlow, DeckFluid, DeckOptions, DeckWell, DeckWells, FlowOptions, Phase, Units,
};
pub use job::ExportOptions;
pub use model::{
    BlockCompletion, Connection, ConnectionRate, ConstantBeta, Direction, Layers, Model, NetworkBlock,
    Partition, PermeabilityShape, PorosityShape, Table, TableRule,
};
pub use problem::{Completion, Control, Flow, Fluid, History, Side, Solution, Transient, Well};
pub use report::Report;
pub use rock::{Correlation, Field, Grid};
pub use support::error::{Error, ErrorKind, Result};
pub use support::options::Options;
