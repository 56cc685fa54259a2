//! Fine solves of one flow at rising rates, as its sides and wells see them.

use super::source_of;
use crate::fine::whole::{self, GraphScheme};
use crate::problem::{Condition, Flow};
use crate::rock::Grid;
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
    /// The pressure of each opening; NaN if there is none.
    pub pressure: Vec<f64>,
    /// By bulk and by pore volume.
    pub mean_pressures: [f64; 2],
    /// The rate out through each opening, and all that passes it either way.
    pub outflow: Vec<f64>,
    pub gross: Vec<f64>,
}

impl Case {
    pub(super) fn largest_outflow(&self) -> f64 {
        self.outflow.iter().fold(0.0, |largest, rate| rate.abs().max(largest))
    }
}

/// The fine solves of one flow. `enter` is told which part of the work each is.
pub(super) fn survey(
    grid: &Grid,
    flow: &Flow,
    options: &Options,
    enter: impl Fn(f64, f64),
) -> Result<Vec<Case>> {
    require!(flow.conditions().any(|condition| condition != Condition::Sealed), "{MOVES_NOTHING}");
    let mut scheme = whole::scheme(grid, flow, options)?;
    scheme.minimiser.tolerance = TOLERANCE;
    let mut cases = Vec::new();
    let mut solve = |scheme: &mut GraphScheme, factor: f64, inertia: bool| {
        let part = |solves: usize| 1.0 - 0.7f64.powi(solves as i32);
        enter(part(cases.len()), part(cases.len() + 1));
        let flow = flow.scaled(factor);
        scheme.settle(&flow, source_of(&flow), inertia)?;
        let case = summarise(scheme, flow, inertia)?;
        let throughput: f64 = case.outflow.iter().map(|rate| rate.abs()).sum();
        require!(throughput > 0.0, "{MOVES_NOTHING}");
        cases.push(case);
        // The Darcy and the inertial part of the power that is lost, for a unit of throughput.
        let mut power = [0.0; 2];
        let links = scheme.minimiser.rate.iter().zip(&scheme.graph.resistance);
        for ((rate, resistance), [inertial, _]) in
            links.zip(scheme.minimiser.law(&scheme.graph, [false, true])?)
        {
            let square = (rate / throughput).powi(2);
            power = [power[0] + resistance * square, power[1] + inertial * square];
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
    Ok(cases)
}

fn summarise(scheme: &GraphScheme, flow: Flow, inertia: bool) -> Result<Case> {
    let GraphScheme { graph, minimiser, compartments, .. } = scheme;
    let (cells, mut gross) = (graph.cells(), memory::filled(0.0, graph.openings)?);
    for (&[a, b], rate) in graph.ends.iter().zip(&minimiser.rate) {
        if let Some(opening) = (a.max(b) as usize).checked_sub(cells) {
            gross[opening] += rate.abs();
        }
    }
    let pressure = memory::gathered((cells..).zip(flow.conditions()).map(|(node, condition)| {
        let has_one = matches!(condition, Condition::Pressure(_)) || compartments.takes_part(node);
        if has_one { minimiser.pressure(node) } else { f64::NAN }
    }))?;
    let mean_pressures = scheme.means();
    Ok(Case { flow, inertia, pressure, mean_pressures, outflow: scheme.outflows()?, gross })
}
