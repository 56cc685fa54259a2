//! The wells of a deck. `timeline` keeps the schedule's records with their times, `replay` applies them up to a
//! date, `wells` hands out the result, and `flow` makes a flow problem of it.

mod completions;
mod controls;
mod date;
mod flow;
mod history;
mod names;
mod replay;
mod timeline;
mod well;
mod wells;

pub use completions::DeckCompletion;
pub(super) use completions::extents;
pub use flow::DeckFlow;
pub(crate) use history::{Action, History, Stage};
pub(super) use timeline::Schedule;
pub use well::DeckWell;
pub use wells::DeckWells;
