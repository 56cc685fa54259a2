//! The wells of a deck.

mod controls;
mod flow;
mod wells;

pub(super) use flow::flow_wells;
pub(super) use wells::{DeckWell, Schedule};
