//! One flow, solved on the fine grid and on coarse models at several multiples of its size.

use super::domain::Domain;
use crate::model::Model;
use crate::problem::{Condition, Flow, Side, Solution};
use crate::rock::Grid;
use crate::support::error::{ErrorKind, Result, fail};
use crate::support::options::Options;

/// The shares of the Darcy rate that the default range runs between, and its number of solves.
const SHARES: [f64; 2] = [0.9, 0.05];
const STEPS: usize = 5;
/// How far below the start of that range the flow counts as Darcy's.
const DARCY: f64 = 1e-3;

/// The rate out of a side or well, numbered as in `Flow::conditions`, and the mean pressure's excess
/// over its own.
fn rate_and_drawdown(solution: &Solution, opening: usize) -> Result<(f64, f64)> {
    let (rate, pressure) = match Side::ALL.get(opening) {
        Some(&side) => (solution.side_rate(side), solution.side_pressure(side)),
        None => (solution.well_rate(opening - 6)?, solution.well_pressure(opening - 6)?),
    };
    Ok((rate, solution.mean_pressure() - pressure))
}

/// The total rate through the rock, and the mean drop in pressure that it takes.
fn rate_and_drop(flow: &Flow, solution: &Solution) -> Result<(f64, f64)> {
    let (mut out, mut into, mut power) = (0.0, 0.0, 0.0);
    for opening in 0..flow.conditions().count() {
        let (rate, drawdown) = rate_and_drawdown(solution, opening)?;
        if rate != 0.0 && drawdown.is_finite() {
            *(if rate > 0.0 { &mut out } else { &mut into }) += rate.abs();
            power += rate * drawdown;
        }
    }
    if power <= 0.0 {
        fail!(
            NoSolution,
            "the flow moves nothing, so there is nothing to compare: no path of active cells joins two \
             sides or wells at different pressures; try another flow (on the command line, --flow)"
        );
    }
    let rate = f64::max(out, into);
    Ok((rate, power / rate))
}

/// The flow to scale: each well on the rate or the limit that it holds on the fine grid.
pub(crate) fn pattern(
    grid: &Grid,
    flow: &Flow,
    options: &Options,
    warnings: &mut Vec<String>,
) -> Result<Flow> {
    let mut patterns = Domain::Fine(grid).patterns(flow, options, warnings)?;
    if patterns.len() > 1 {
        let count = patterns.len();
        warnings.push(format!(
            "The wells deplete {count} separate compartments, and only the one with most wells was solved."
        ));
    }
    Ok(patterns.swap_remove(0))
}

/// The multiple of `flow` that is slow enough for Darcy's law, and the default multiples to solve at.
/// They are found on the coarse model, where a solve costs little. None drives a drop much above `greatest`.
pub(crate) fn telling_factors(
    model: &Model,
    flow: &Flow,
    greatest: f64,
    options: &Options,
) -> Result<(f64, Vec<f64>)> {
    let mut completions = flow.wells.iter().flat_map(|well| &well.completions);
    if model.exponents.is_empty() && !completions.any(|own| own.d_factor.is_some_and(|factor| factor > 0.0)) {
        return Ok((1.0, vec![1.0]));
    }
    let solve = |factor: f64| {
        let flow = flow.scaled(factor);
        rate_and_drop(&flow, &Domain::Coarse(model).solve_settled(&flow, options)?)
    };
    let resistance = |factor: f64| solve(factor).map(|(rate, drop)| drop / rate);
    let at_rest = resistance(1e-15)?;
    // Inertia's part of the resistance grows as a power of the factor, between a half and one.
    let mut last = (1.0, resistance(1.0)? / at_rest - 1.0);
    let mut ends = [1.0; 2];
    for (end, share) in ends.iter_mut().zip(SHARES) {
        let (target, mut power) = (1.0 / share - 1.0, 0.75);
        for _ in 0..8 {
            let miss = target / last.1.max(1e-5);
            if miss.ln().abs() < 0.05 {
                break;
            }
            let factor = last.0 * miss.powf(1.0 / power);
            let next = (factor, resistance(factor)? / at_rest - 1.0);
            let measured = (next.1 / last.1).ln() / (next.0 / last.0).ln();
            power = if measured.is_finite() { measured.clamp(0.5, 1.0) } else { power };
            last = next;
        }
        if last.1 < 1e-4 {
            // The rock that the flow passes has no inertia.
            return Ok((1.0, vec![1.0]));
        }
        *end = last.0;
    }
    // The drop grows as a power of the factor, between one and two.
    let (mut power, mut drop) = (1.0, solve(ends[1])?.1);
    for _ in 0..if drop > greatest { 4 } else { 0 } {
        let factor = ends[1] * (greatest / drop).powf(1.0 / power);
        let next = solve(factor)?.1;
        let measured = (next / drop).ln() / (factor / ends[1]).ln();
        power = if measured.is_finite() { measured.clamp(1.0, 2.0) } else { power };
        (ends, drop) = ([ends[0], factor], next);
    }
    ends[0] = ends[0].min(ends[1] / 10.0);
    let between = (0..STEPS).map(|step| ends[0] * (ends[1] / ends[0]).powf(step as f64 / (STEPS - 1) as f64));
    Ok((DARCY * ends[0], between.chain([DARCY * ends[0]]).collect()))
}

/// What is compared at a side or well: its rate where its pressure is held, and otherwise its drawdown.
pub(crate) struct Gauge {
    pub name: String,
    opening: usize,
    reads_rate: bool,
}

impl Gauge {
    pub(crate) fn quantity(&self) -> &'static str {
        if self.reads_rate { "rate" } else { "drawdown" }
    }

    fn read(&self, solution: &Solution) -> Result<f64> {
        rate_and_drawdown(solution, self.opening)
            .map(|(rate, drawdown)| if self.reads_rate { rate } else { drawdown })
    }

    /// Those of the open wells, or without wells that of the last open side.
    fn all(flow: &Flow) -> Vec<Self> {
        let open = flow.conditions().enumerate().filter(|(_, condition)| *condition != Condition::Sealed);
        let gauge = |(opening, condition): (usize, Condition)| Self {
            name: opening
                .checked_sub(6)
                .map_or(flow.opening_name(opening), |well| flow.wells[well].name.clone()),
            opening,
            reads_rate: matches!(condition, Condition::Pressure(_)),
        };
        if flow.wells.is_empty() {
            open.last().map(gauge).into_iter().collect()
        } else {
            open.map(gauge).collect()
        }
    }
}

/// The solves at one multiple of the flow.
pub(crate) struct Run {
    pub factor: f64,
    /// On the fine grid: the total rate, the drop that drives it, and its share of the Darcy rate at
    /// that drop.
    pub rate: f64,
    pub drop: f64,
    pub share: f64,
    /// What each gauge reads on the fine grid, and on each model.
    pub fine: Vec<f64>,
    pub coarse: Vec<Vec<f64>>,
}

impl Run {
    /// A gauge's relative error; none for a well that does not flow on the fine grid, or a model
    /// without a solution.
    pub(crate) fn error(&self, model: usize, gauge: usize) -> Option<f64> {
        Some(self.coarse[model][gauge] / self.fine[gauge] - 1.0).filter(|error| error.is_finite())
    }

    /// The gauge with the largest error, and that error.
    pub(crate) fn worst_error(&self, model: usize) -> Option<(usize, f64)> {
        let errors = (0..self.fine.len()).filter_map(|gauge| Some((gauge, self.error(model, gauge)?)));
        errors.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
    }
}

pub(crate) struct Sweep {
    pub models: Vec<&'static str>,
    pub gauges: Vec<Gauge>,
    pub runs: Vec<Run>,
    pub warnings: Vec<String>,
}

impl Sweep {
    /// Solves at each of `factors`. The flow is Darcy's at the factor `darcy`. `progress` is told how
    /// many of them are done, and of how many.
    pub(crate) fn run(
        grid: &Grid,
        models: &[(&'static str, &Model)],
        flow: &Flow,
        darcy: f64,
        factors: &[f64],
        options: &Options,
        progress: &dyn Fn(u64, u64) -> Result<()>,
    ) -> Result<Self> {
        let on_cells = |factor: f64| Domain::Fine(grid).solve_settled(&flow.scaled(factor), options);
        let total = factors.len() as u64;
        progress(0, total)?;
        let slow = on_cells(darcy)?;
        let (darcy_rate, darcy_drop) = rate_and_drop(flow, &slow)?;
        let (gauges, mut runs, mut warnings) = (Gauge::all(flow), Vec::new(), Vec::new());
        let mut failures = Vec::new();
        let mut read = |solution: &Solution| {
            warnings.extend_from_slice(solution.warnings());
            gauges.iter().map(|gauge| gauge.read(solution)).collect::<Result<Vec<f64>>>()
        };
        for &factor in factors {
            let solution = if factor == darcy { &slow } else { &on_cells(factor)? };
            let (rate, drop) = rate_and_drop(flow, solution)?;
            let fine = read(solution)?;
            let coarse = models.iter().map(|(name, model)| {
                match Domain::Coarse(model).solve_settled(&flow.scaled(factor), options) {
                    Ok(solution) => read(&solution),
                    // Blocks that seal where the cells conduct are a finding, and the other model still counts.
                    Err(error) if error.kind() == ErrorKind::NoSolution => {
                        failures.push(format!("The {name} model has no solution: {error}."));
                        Ok(vec![f64::NAN; gauges.len()])
                    }
                    Err(error) => Err(error.within(format!("on the {name} model"))),
                }
            });
            let coarse = coarse.collect::<Result<_>>()?;
            runs.push(Run {
                factor,
                rate,
                drop,
                share: rate / drop * (darcy_drop / darcy_rate),
                fine,
                coarse,
            });
            progress(runs.len() as u64, total)?;
        }
        warnings.extend(failures);
        Ok(Self { models: models.iter().map(|model| model.0).collect(), gauges, runs, warnings })
    }
}
