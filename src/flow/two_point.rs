//! The two-point scheme, on a model's network.

use super::coarse;
use crate::fine::whole::{FlowGraph, GraphScheme, Lags};
use crate::model::Model;
use crate::model::local::Local;
use crate::problem::{Condition, Flow};
use crate::support::error::{Result, require};
use crate::support::memory;
use crate::support::options::Options;
use crate::support::threads::Team;

/// A calibration that is further off than this says so in every solution.
const POOR_FIT: f64 = 0.02;

/// The scheme, and the network's slot for each of its first links. Any further links are those of
/// wells that the network does not know.
pub(crate) fn scheme<'a>(
    model: &'a Model,
    flow: &Flow,
    options: &'a Options,
) -> Result<(GraphScheme<'a>, Vec<usize>)> {
    let (network, lattice) = (&model.network, model.partition.lattice());
    let blocks = lattice.len();
    let mut graph = FlowGraph::new(model.dim(), lattice.size, flow.conditions().count())?;
    graph.make_room(0, &Team::new(1))?;
    for (number, block) in model.blocks.iter().enumerate() {
        (graph.volume[number], graph.pore_volume[number]) = (block.volume, block.pore_volume());
    }
    if let Some(calibration) = &model.calibration {
        graph.open_share = memory::copied(&calibration.open_share)?;
    } else if let Some(local) = &model.local {
        graph.open_share = memory::collected(local.blocks.iter().map(|block| block.open_share))?;
    }
    let mut slots = memory::reserved(network.slots())?;
    let mut join = |slot: usize, ends: [usize; 2], axis: Option<usize>| -> Result<()> {
        let [resistance, inertia] = network.connection(slot).law();
        let terms = &[(1.0, inertia)];
        if resistance.is_finite() {
            slots.push(slot);
            match axis {
                Some(axis) => graph.face(ends, axis, resistance, terms)?,
                None => graph.link(ends, resistance, terms)?,
            };
        }
        Ok(())
    };
    let is_open = |node: usize| node < blocks || flow.sides[node - blocks] != Condition::Sealed;
    for (slot, (ends, axis)) in
        network.ends().enumerate().filter(|(_, (ends, _))| ends.iter().all(|&end| is_open(end)))
    {
        join(slot, ends, axis)?;
    }

    let mut strangers = flow.clone();
    for (number, (well, mark)) in flow.wells.iter().zip(flow.well_marks()?).enumerate() {
        if well.condition == Condition::Sealed {
            continue;
        }
        if let Some(known) = network.wells.find(mark) {
            strangers.wells[number].condition = Condition::Sealed;
            require!(network.well_slots(known).next().is_some(), "{}", well.dead());
            network
                .well_slots(known)
                .try_for_each(|(slot, block)| join(slot, [block, blocks + 6 + number], None))?;
        }
    }
    for found in coarse::perforations(model, &strangers)? {
        graph.link([found.block, blocks + found.opening], found.losses.resistance, &found.losses.terms)?;
    }

    let half_lengths = move |at| model.blocks[lattice.index(at)].length.map(|length| [length / 2.0; 2]);
    let lags = model.local.as_ref().map_or(Ok(Lags::default()), |local| lags(local, &graph))?;
    let mut scheme = GraphScheme::new(graph, flow, Box::new(half_lengths), options)?;
    (scheme.lags, scheme.warnings) = (lags, warnings(model, flow));
    Ok((scheme, slots))
}

fn lags(local: &Local, graph: &FlowGraph) -> Result<Lags> {
    let direct = graph.ends.iter().enumerate().filter_map(|(link, &[a, b])| {
        let side = (a.max(b) as usize).checked_sub(graph.cells())?;
        Some((link, *local.blocks[a.min(b) as usize].direct.get(side)?))
    });
    Ok(Lags {
        lag: memory::collected(local.blocks.iter().map(|block| block.lag))?,
        direct: memory::gathered(direct)?,
    })
}

fn warnings(model: &Model, flow: &Flow) -> Vec<String> {
    let mut warnings = Vec::new();
    if model.exponents.iter().any(|&exponent| exponent != 1.0) {
        warnings.push(
            "The law has an exponent other than 1, and the connections hold only the two-term law that is closest \
             to it. Solve on the block laws to follow it."
                .to_owned(),
        );
    }
    let Some(calibration) = &model.calibration else { return warnings };
    let unopened =
        (0..6).filter(|&side| flow.sides[side] != Condition::Sealed && !calibration.opened_sides[side]);
    let names: Vec<String> = unopened.map(|opening| flow.opening_name(opening)).collect();
    if !names.is_empty() {
        warnings.push(format!(
            "The model was not calibrated to flow through {}, so local values stand in there. Add this flow \
             to the calibration, or check against a fine solve.",
            names.join(", ")
        ));
    }
    if calibration.error > POOR_FIT {
        warnings.push(format!(
            "The calibration misses its own fine solves by up to {:.1}%. Use smaller blocks, or cut them \
             where walls run.",
            100.0 * calibration.error
        ));
    }
    warnings
}
