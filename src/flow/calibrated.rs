//! The scheme of a calibrated model: a network of its connections and completions.

use super::coarse;
use crate::fine::whole::{FlowGraph, GraphScheme};
use crate::model::Model;
use crate::model::calibration::{Calibration, Faces};
use crate::problem::{Condition, Flow};
use crate::rock::Region;
use crate::support::error::{Result, require};
use crate::support::memory;
use crate::support::options::Options;

/// A calibration that is further off than this says so in every solution.
const POOR_FIT: f64 = 0.02;

/// The scheme, and the calibration's slot for each of its first links. Any further links are those
/// of wells that the calibration does not know.
pub(crate) fn scheme<'a>(
    model: &'a Model,
    calibration: &Calibration,
    flow: &Flow,
    options: &'a Options,
) -> Result<(GraphScheme<'a>, Vec<usize>)> {
    let faces = Faces::of(&model.partition);
    let blocks = model.blocks.len();
    let mut network = FlowGraph::new(faces.dim, faces.blocks, flow.conditions().count())?;
    for (number, block) in model.blocks.iter().enumerate() {
        (network.volume[number], network.pore_volume[number]) = (block.volume, block.volume * block.porosity);
    }
    network.open_share = memory::copied(&calibration.open_share)?;
    let mut slots = memory::reserved(calibration.slots())?;
    let mut join = |slot: usize, ends: [usize; 2], axis: Option<usize>| -> Result<()> {
        let [resistance, inertia] = calibration.law(slot);
        let terms = if inertia > 0.0 { &[(1.0, inertia)][..] } else { &[] };
        if resistance.is_finite() {
            slots.push(slot);
            match axis {
                Some(axis) => network.face(ends, axis, resistance, terms)?,
                None => network.link(ends, resistance, terms)?,
            };
        }
        Ok(())
    };
    let is_open = |node: usize| node < blocks || flow.sides[node - blocks] != Condition::Sealed;
    for (slot, (axis, ends)) in
        faces.ends().enumerate().filter(|(_, (_, ends))| ends.iter().all(|&end| is_open(end)))
    {
        join(slot, ends, Some(axis))?;
    }

    let unopened = |side: &usize| is_open(blocks + side) && !calibration.opened_sides[*side];
    let mut uncalibrated: Vec<usize> = (0..6).filter(unopened).collect();
    let mut strangers = flow.clone();
    for (number, (well, mark)) in flow.wells.iter().zip(flow.well_marks()?).enumerate() {
        if well.condition == Condition::Sealed {
            continue;
        }
        let known = calibration.find_well(mark);
        if known.is_none_or(|known| !calibration.wells[known].opened) {
            uncalibrated.push(6 + number);
        }
        if let Some(known) = known {
            strangers.wells[number].condition = Condition::Sealed;
            require!(calibration.well_slots(known).next().is_some(), "{}", well.dead());
            calibration
                .well_slots(known)
                .try_for_each(|(slot, block)| join(slot, [block, blocks + 6 + number], None))?;
        }
    }
    for found in coarse::perforations(model, &strangers)? {
        network.link([found.block, blocks + found.opening], found.losses.resistance, &found.losses.terms)?;
    }

    let half_lengths =
        move |at| model.blocks[Region::whole(faces.blocks).index(at)].length.map(|length| [length / 2.0; 2]);
    let mut scheme = GraphScheme::new(network, flow, Box::new(half_lengths), options)?;
    if !uncalibrated.is_empty() {
        let names: Vec<String> = uncalibrated.into_iter().map(|opening| flow.opening_name(opening)).collect();
        scheme.warnings.push(format!(
            "The model was not calibrated to flow through {}, so local values stand in there. Add this flow \
             to the calibration, or check against a fine solve.",
            names.join(", ")
        ));
    }
    if calibration.error > POOR_FIT {
        scheme.warnings.push(format!(
            "The calibration misses its own fine solves by up to {:.1}%. Use smaller blocks, or cut them \
             where walls run.",
            100.0 * calibration.error
        ));
    }
    Ok((scheme, slots))
}
