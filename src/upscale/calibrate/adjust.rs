//! All connections together: small changes in their logarithms, until the coarse solves
//! repeat the fine ones at the sides and wells.
//!
//! There are far fewer targets than connections, so each Levenberg-Marquardt step solves a system of the
//! targets' size. A target's derivatives come from one linear solve: by reciprocity, an extra drop
//! along a link moves it in proportion to that link's rate in the adjoint flow.

use nalgebra::{DMatrix, DVector};

use super::observe::{Case, STILL};
use super::source_of;
use crate::fine::whole::{FlowGraph, Forcing, GraphScheme, Minimiser};
use crate::flow::two_point;
use crate::model::{Connection, Model, Network};
use crate::problem::Condition;
use crate::support::error::{Result, fail};
use crate::support::memory;
use crate::support::options::Options;

/// The misses that weigh as much as a change of 1 in one logarithm: at a side or well, and in the
/// mean pressure.
const OPENING_MISS: f64 = 1e-3;
const MEAN_MISS: f64 = 3e-3;
const MOST_STEPS: usize = 60;
/// The most that one step changes a logarithm.
const WIDEST_STEP: f64 = 1.5;

/// What a coarse solve should repeat.
#[derive(Clone, Copy)]
enum Target {
    Rate(usize),
    Pressure(usize),
    MeanPressure,
}

/// The targets' misses, each in units of what is allowed, at one set of connections.
#[derive(Default)]
struct Misses {
    values: Vec<f64>,
    /// For each miss, its derivatives by log(1 / T) and log F of each slot in turn.
    slopes: Vec<Vec<f32>>,
    /// The largest relative miss at a side or well.
    worst: f64,
}

/// Returns the largest relative miss that is left.
pub(super) fn adjust(model: &mut Model, surveys: &[Vec<Case>], options: &Options) -> Result<f64> {
    let cost = |misses: &Misses| misses.values.iter().map(|value| value * value).sum::<f64>();
    let mut misses = measure(model, surveys, options)?;
    let laws =
        |network: &Network| memory::collected((0..network.slots()).map(|slot| network.connection(slot)));
    let mut best = laws(&model.network)?;
    let mut reach = WIDEST_STEP;
    for _ in 0..MOST_STEPS {
        let (shift, damped) = step(&misses, reach)?;
        for (slot, law) in best.iter().enumerate() {
            model.network.set_connection(
                slot,
                Connection::new([0, 1].map(|i| law.law()[i] * shift[2 * slot + i].exp())),
            );
        }
        let found = measure(model, surveys, options)?;
        let gain = cost(&misses) - cost(&found);
        if gain > 0.0 {
            (misses, reach) = (found, (2.0 * reach).min(WIDEST_STEP));
            best = laws(&model.network)?;
        } else {
            reach = 0.3 * shift.iter().fold(0.0, |widest, by| by.abs().max(widest));
        }
        let is_met = misses.values.iter().all(|value| value.abs() <= 1.0);
        let is_stuck = !damped && (0.0..0.05 * cost(&misses)).contains(&gain);
        if is_met || is_stuck || reach < 1e-4 {
            break;
        }
    }
    best.into_iter().enumerate().for_each(|(slot, law)| model.network.set_connection(slot, law));
    surveys
        .iter()
        .map(|survey| &survey[0])
        .find(|case| case.flow.depletes())
        .map_or(Ok(()), |case| meet_bulk_mean(model, case, options))?;
    Ok(misses.worst)
}

/// Moves all lags by bulk volume alike, so that a depletion has the fine mean by that too.
fn meet_bulk_mean(model: &mut Model, case: &Case, options: &Options) -> Result<()> {
    let (mut scheme, _) = two_point::scheme(model, &case.flow, options)?;
    scheme.settle(&case.flow, source_of(&case.flow), false)?;
    let [fine, coarse] = [case.mean_pressures, scheme.means()].map(|[bulk, pore]| bulk - pore);
    let by = Some((fine - coarse) / scheme.drawn).filter(|by| by.is_finite()).unwrap_or(0.0);
    drop(scheme);
    model.local.iter_mut().flat_map(|local| &mut local.blocks).for_each(|block| block.lag[0] += by);
    Ok(())
}

/// The shift that makes the sum of its own squares and those of the linearised misses least, and
/// whether it had to be damped for no entry to exceed `reach`.
fn step(misses: &Misses, reach: f64) -> Result<(Vec<f64>, bool)> {
    let Misses { values, slopes, .. } = misses;
    let count = values.len();
    let mut gram = memory::filled(0.0, count.saturating_mul(count))?;
    for (i, row) in slopes.iter().enumerate() {
        for (j, other) in slopes[..=i].iter().enumerate() {
            gram[i + count * j] = row.iter().zip(other).map(|(&a, &b)| f64::from(a) * f64::from(b)).sum();
        }
    }
    for damping in (0..60).map(|power| 4f64.powi(power)) {
        let mut matrix = DMatrix::from_vec(count, count, memory::copied(&gram)?);
        (0..count).for_each(|i| matrix[(i, i)] += damping);
        let Some(factors) = matrix.cholesky() else { continue };
        let mut amounts = DVector::from_vec(memory::copied(values)?);
        factors.solve_mut(&mut amounts);
        let mut shift = memory::filled(0.0, slopes.first().map_or(0, Vec::len))?;
        for (row, amount) in slopes.iter().zip(amounts.iter()) {
            shift.iter_mut().zip(row).for_each(|(shift, &slope)| *shift -= amount * f64::from(slope));
        }
        if shift.iter().all(|by| by.abs() <= reach) {
            return Ok((shift, damping > 1.0));
        }
    }
    fail!(NotConverged, "the calibration left the range of floating-point numbers; check the units")
}

fn measure(model: &Model, surveys: &[Vec<Case>], options: &Options) -> Result<Misses> {
    let mut misses = Misses::default();
    for survey in surveys {
        let (mut scheme, slots) = two_point::scheme(model, &survey[0].flow, options)?;
        scheme.minimiser.tolerance = 1e-6;
        for case in survey {
            scheme.minimiser.forget();
            scheme.settle(&case.flow, source_of(&case.flow), case.inertia)?;
            measure_case(&scheme, &slots, &model.network, case, options, &mut misses)?;
        }
    }
    Ok(misses)
}

fn measure_case(
    scheme: &GraphScheme,
    slots: &[usize],
    network: &Network,
    case: &Case,
    options: &Options,
    misses: &mut Misses,
) -> Result<()> {
    let GraphScheme { graph, minimiser, forcing, .. } = scheme;
    let (blocks, nodes) = (graph.cells(), graph.nodes());
    let mut tangent = FlowGraph::new(graph.dim, graph.size, graph.openings)?;
    tangent.ends = memory::copied(&graph.ends)?;
    tangent.resistance = memory::collected(minimiser.law(graph, [true, case.inertia])?.map(|law| law[1]))?;
    let mut adjoint = Minimiser::new(&tangent, options);
    adjoint.tolerance = 1e-2;

    // A simulator's mean is by pore volume, and in depletion it must follow from the network alone.
    let kind = usize::from(case.flow.depletes());
    let mean_pressure = case.mean_pressures[kind];
    let known = case.pressure.iter().filter(|pressure| !pressure.is_nan());
    let (low, high) = known.fold((mean_pressure, mean_pressure), |(low, high), &p| (p.min(low), p.max(high)));
    let outflow = scheme.outflows()?;
    let volume: f64 = (0..blocks).map(|block| scheme.volumes(block)[kind]).sum();
    let openings = case.flow.conditions().enumerate().filter_map(|(opening, condition)| match condition {
        Condition::Pressure(_) => Some(Target::Rate(opening)),
        Condition::Outlet(_) if forcing.free[blocks + opening] => Some(Target::Pressure(opening)),
        _ => None,
    });
    for target in openings.chain([Target::MeanPressure]) {
        let zeros = || memory::filled(0.0, nodes);
        let free = memory::copied(&forcing.free)?;
        let mut probe = Forcing { free, pressure: zeros()?, supply: zeros()?, storage: zeros()? };
        let (miss, scale, allowed) = match target {
            Target::Rate(opening) => {
                probe.pressure[blocks + opening] = 1.0;
                // A net rate that is the small difference of inflow and outflow cannot be met to its own size.
                let knee = (0.1 * case.gross[opening]).max(STILL * case.largest_outflow());
                // Above the knee this is a ratio's logarithm, which is nearly linear in the unknowns.
                let miss = (outflow[opening] / knee).asinh() - (case.outflow[opening] / knee).asinh();
                let scale = outflow[opening].hypot(knee);
                (miss * scale, scale, OPENING_MISS)
            }
            Target::Pressure(opening) => {
                probe.supply[blocks + opening] = 1.0;
                (minimiser.pressure(blocks + opening) - case.pressure[opening], high - low, OPENING_MISS)
            }
            Target::MeanPressure => {
                (0..blocks).for_each(|block| probe.supply[block] = scheme.volumes(block)[kind] / volume);
                (scheme.means()[kind] - mean_pressure, high - low, MEAN_MISS)
            }
        };
        // An outlet at rest behind a wall has no fine pressure to repeat.
        if !(miss / scale).is_finite() {
            continue;
        }
        adjoint.forget();
        adjoint.solve(&tangent, &probe, false)?;
        let mut slopes = memory::filled(0.0, 2 * network.slots())?;
        for ((&slot, rate), effect) in slots.iter().zip(&minimiser.rate).zip(&adjoint.rate) {
            let [resistance, inertia] = network.connection(slot).law();
            let weight = effect * rate / (scale * allowed);
            slopes[2 * slot] = (weight * resistance) as f32;
            slopes[2 * slot + 1] = if case.inertia { (weight * inertia * rate.abs()) as f32 } else { 0.0 };
        }
        memory::push(&mut misses.values, miss / (scale * allowed))?;
        memory::push(&mut misses.slopes, slopes)?;
        if !matches!(target, Target::MeanPressure) {
            misses.worst = misses.worst.max((miss / scale).abs());
        }
    }
    Ok(())
}
