//! The fluid of a deck. `tables` gathers its keywords, `pvt` evaluates them, `initial` finds where each phase is
//! and at what pressure, and `reservoir` makes one fluid of that. For a coarse deck, `equilibrium` gives the `state`
//! of every cell, from `saturation`'s curves.

mod column;
mod equilibrium;
mod gas;
mod initial;
mod pvt;
mod reservoir;
mod saturation;
mod state;
mod tables;

pub(super) use column::GRAVITY;
pub(super) use equilibrium::{Site, equilibrate};
pub(crate) use gas::PseudoPressure;
pub use reservoir::DeckFluid;
pub(crate) use reservoir::Reservoir;
pub(super) use saturation::{Curves, SATURATION_TABLES};
pub(super) use state::{Fluids, State};
pub(super) use tables::Tables;
