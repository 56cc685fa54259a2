//! What a calibration knows of the network before it solves the whole grid.

use crate::model::Model;
use crate::support::error::Result;
use crate::support::memory;
use crate::upscale::network::fit::{Kind, Unknown};
use crate::upscale::network::wells::Subject;

/// The variances about the local values: of the rock's log T, and of a completion's log T and log F.
const ROCK_VARIANCE: f64 = 1.0;
const COMPLETION_VARIANCE: [f64; 2] = [0.1, 0.4];

/// Every slot of the network, with its present law.
pub(super) fn unknowns(model: &Model, wells: &[Subject]) -> Result<Vec<Unknown>> {
    let network = &model.network;
    let law = |slot: usize| network.connection(slot).law();
    let rock = |slot: usize| Unknown::rock(law(slot), ROCK_VARIANCE);
    let mut unknowns = memory::collected((0..network.slots()).map(rock))?;
    for well in wells {
        let kind = if well.bore.fracture.is_empty() { Kind::Completion } else { Kind::Fracture };
        for (slot, _) in network.well_slots(well.known) {
            unknowns[slot] = Unknown { law: law(slot), variance: COMPLETION_VARIANCE, kind };
        }
    }
    Ok(unknowns)
}
