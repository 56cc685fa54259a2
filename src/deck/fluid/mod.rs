//! The fluid of a deck. `tables` gathers its keywords, `pvt` evaluates them, `initial` finds where each phase is
//! and at what pressure, and `reservoir` makes one fluid of that.

mod initial;
mod pvt;
mod reservoir;
mod tables;

pub use reservoir::DeckFluid;
pub(crate) use reservoir::Reservoir;
pub(super) use tables::Tables;
