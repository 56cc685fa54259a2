//! Fine solves of one flow at rising rates, summed up block by block.

use super::source_of;
use crate::fine::whole::{self, GraphScheme};
use crate::model::{Model, Partition};
use crate::problem::{Condition, Flow};
use crate::rock::{Grid, Region};
use crate::support::error::{Result, require};
use crate::support::memory;
use crate::support::options::Options;

/// A calibration needs no more digits of a fine solve.
const TOLERANCE: f64 = 1e-6;
/// Below this share of the largest outflow, a rate may be the solver's error.
pub(super) const STILL: f64 = 1e-7;
/// The strength of inertia is the Darcy rate over the true rate, less 1. The solves aim at the
/// first of these, then at `GROWTH` times the last one reached, but not beyond the second.
const STRENGTHS: [f64; 2] = [0.3, 27.0];
const GROWTH: f64 = 5.0;
const STRONG_ENOUGH: f64 = 20.0;
/// Where some paths have no inertia, no drive is strong enough.
const MOST_SOLVES: usize = 7;

const MOVES_NOTHING: &str = "the calibration flow moves nothing: it has no rate, and no two different pressures \
                             with a path between them; give it a rate, or a pressure drop across rock that conducts";

/// One fine solve.
pub(super) struct Case {
    pub flow: Flow,
    pub inertia: bool,
    /// The rate through each slot.
    pub rate: Vec<f64>,
    /// The mean pressure of each block, then the pressure of each opening; NaN if there is none.
    pub pressure: Vec<f64>,
    /// The standard deviation of pressure within each of those.
    pub scatter: Vec<f64>,
    pub mean_pressure: f64,
    /// The rate out through each opening.
    pub outflow: Vec<f64>,
}

impl Case {
    pub(super) fn largest_outflow(&self) -> f64 {
        self.outflow.iter().fold(0.0, |largest, rate| rate.abs().max(largest))
    }
}

/// All that the fine solves of one flow have shown.
pub(super) struct Survey {
    pub cases: Vec<Case>,
    /// The calibration's number for each of the flow's wells.
    pub wells: Vec<usize>,
    /// The fine compartment that most of each block belongs to; one that takes part, if it has any.
    pub home: Vec<u32>,
}

/// `enter` is told which part of the work each solve is.
pub(super) fn survey(
    grid: &Grid,
    model: &Model,
    flow: &Flow,
    options: &Options,
    enter: impl Fn(f64, f64),
) -> Result<Survey> {
    require!(flow.conditions().any(|condition| condition != Condition::Sealed), "{MOVES_NOTHING}");
    let known = |mark| model.network.wells.find(mark).expect("the network has every well");
    let wells = memory::collected(flow.well_marks()?.into_iter().map(known))?;
    let mut scheme = whole::scheme(grid, flow, options)?;
    scheme.minimiser.tolerance = TOLERANCE;
    let mut cases = Vec::new();
    let mut solve = |scheme: &mut GraphScheme, factor: f64, inertia: bool| {
        let part = |solves: usize| 1.0 - 0.7f64.powi(solves as i32);
        enter(part(cases.len()), part(cases.len() + 1));
        let flow = flow.scaled(factor);
        scheme.settle(&flow, source_of(&flow), inertia)?;
        let case = summarise(scheme, model, &wells, flow, inertia)?;
        let throughput: f64 = case.outflow.iter().map(|rate| rate.abs()).sum();
        require!(throughput > 0.0, "{MOVES_NOTHING}");
        cases.push(case);
        // The Darcy and the inertial part of the power that is lost, for a unit of throughput.
        let mut power = [0.0; 2];
        let links = scheme.minimiser.rate.iter().zip(&scheme.graph.resistance);
        for ((rate, resistance), [secant, _]) in links.zip(scheme.minimiser.law(&scheme.graph, true)?) {
            let square = (rate / throughput).powi(2);
            power = [power[0] + resistance * square, power[1] + (secant - resistance) * square];
        }
        Ok(power)
    };

    let [darcy, inertial] = solve(&mut scheme, 1.0, false)?;
    if inertial > 0.0 {
        // The strength grows about as the rate does, and the drops as rate times (1 + strength).
        let by_pressure = flow.rates().all(|rate| rate == 0.0);
        let (mut factor, mut strength, mut felt) = (1.0, inertial / darcy, 0.0);
        for _ in 0..MOST_SOLVES {
            let aim = (GROWTH * felt).clamp(STRENGTHS[0], STRENGTHS[1]);
            let rates = aim / strength;
            let pressures = rates * (1.0 + aim) / (1.0 + felt);
            factor *= if by_pressure { pressures } else { rates };
            scheme.minimiser.scale(rates, pressures);
            let power = solve(&mut scheme, factor, true)?;
            strength = ((power[0] + power[1]) / darcy - 1.0).max(power[1] / power[0]);
            felt = strength;
            if !(strength > 0.0 && strength < STRONG_ENOUGH) {
                break;
            }
        }
        if factor < 1.0 {
            scheme.minimiser.forget();
            solve(&mut scheme, 1.0, true)?;
        }
    }
    Ok(Survey { cases, wells, home: homes(&scheme, &model.partition)? })
}

fn summarise(
    scheme: &GraphScheme,
    model: &Model,
    wells: &[usize],
    flow: Flow,
    inertia: bool,
) -> Result<Case> {
    let GraphScheme { graph, minimiser, .. } = scheme;
    let (Model { partition, network, .. }, fine) = (model, Region::whole(graph.size));
    let mut block_of = memory::filled(0u32, fine.len())?;
    let blocks = partition.block_count();
    let mut rate = memory::filled(0.0, network.slots())?;
    let mut pressure = memory::filled(f64::NAN, blocks + graph.openings)?;
    let mut scatter = memory::filled(0.0, pressure.len())?;
    let (mut all_volume, mut all_moment) = (0.0, 0.0);
    for block in 0..blocks {
        let region = partition.region(block);
        let (mut volume, mut mean, mut squares) = (0.0, 0.0, 0.0);
        for at in region.positions() {
            let cell = fine.index(at);
            block_of[cell] = block as u32;
            if scheme.compartments.takes_part(cell) && graph.volume[cell] > 0.0 {
                let offset = minimiser.pressure(cell) - mean;
                volume += graph.volume[cell];
                mean += offset * (graph.volume[cell] / volume);
                squares += graph.volume[cell] * offset * (minimiser.pressure(cell) - mean);
            }
        }
        if volume > 0.0 {
            (pressure[block], scatter[block]) = (mean, (squares / volume).max(0.0).sqrt());
            (all_volume, all_moment) = (all_volume + volume, all_moment + volume * mean);
        }
    }
    // The sides and wells follow the blocks as they follow the cells.
    let node = |fine_node: u32| {
        block_of
            .get(fine_node as usize)
            .map_or_else(|| fine_node as usize - fine.len() + blocks, |&block| block as usize)
    };
    for (ends @ [from, to], &passing) in graph.ends.iter().map(|ends| ends.map(node)).zip(&minimiser.rate) {
        if let Some(well) = to.checked_sub(blocks + 6) {
            let found = network.well_slots(wells[well]).find(|&(_, block)| block == from);
            rate[found.expect("the network has every live completion").0] += passing;
        } else if from != to {
            let backwards = from > to && from < blocks;
            rate[network.slot(ends).expect("the network has every contact")] +=
                if backwards { -passing } else { passing };
        }
    }
    for (opening, condition) in flow.conditions().enumerate() {
        let node = fine.len() + opening;
        if matches!(condition, Condition::Pressure(_)) || scheme.compartments.takes_part(node) {
            pressure[blocks + opening] = minimiser.pressure(node);
        }
    }
    let (mean_pressure, outflow) = (all_moment / all_volume, scheme.outflows()?);
    Ok(Case { flow, inertia, rate, pressure, scatter, mean_pressure, outflow })
}

fn homes(scheme: &GraphScheme, partition: &Partition) -> Result<Vec<u32>> {
    let fine = Region::whole(scheme.graph.size);
    let mut homes = memory::reserved(partition.block_count())?;
    for block in 0..partition.block_count() {
        let cells = partition.region(block).positions().map(|at| fine.index(at));
        let mut pieces = memory::collected(
            cells.map(|cell| (scheme.compartments.takes_part(cell), scheme.compartments.of(cell) as u32)),
        )?;
        pieces.sort_unstable();
        let largest = pieces.chunk_by(|a, b| a == b).max_by_key(|run| (run[0].0, run.len()));
        homes.push(largest.map_or(0, |run| run[0].1));
    }
    Ok(homes)
}
