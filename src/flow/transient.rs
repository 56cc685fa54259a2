//! Transient, slightly compressible flow, `compressibility porosity dp/dt + div u = 0`, by
//! Alexander's diagonally implicit Runge-Kutta method of three stages and third order.
//!
//! It is L-stable, its last stage is the new state, and each stage is one `Source::Storage` solve,
//! so it conserves mass as well as they do. The error estimate is the difference from a method of
//! second order, passed through one more solve. That damps it where the flow damps errors, as in
//! cells that store little or nothing.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::domain::Domain;
use super::limits::{Branches, Search};
use crate::model::Model;
use crate::problem::scheme::{FlowField, Scheme, Source};
use crate::problem::{Condition, Flow, History, Solution, Transient};
use crate::rock::Grid;
use crate::support::error::{ErrorKind, Result, fail, number, require};
use crate::support::memory;
use crate::support::options::Options;

const GAMMA: f64 = 0.435_866_521_508_459;
const WEIGHTS: [f64; 3] = [
    -(6.0 * GAMMA * GAMMA - 16.0 * GAMMA + 1.0) / 4.0,
    1.0 - GAMMA + (6.0 * GAMMA * GAMMA - 16.0 * GAMMA + 1.0) / 4.0,
    GAMMA,
];
const STAGES: [[f64; 3]; 3] = [[GAMMA, 0.0, 0.0], [(1.0 - GAMMA) / 2.0, GAMMA, 0.0], WEIGHTS];
const SECOND_ORDER: [f64; 3] = [GAMMA / (1.0 - GAMMA), (1.0 - 2.0 * GAMMA) / (1.0 - GAMMA), 0.0];
/// Refusals in a row after which a step has failed. Each shortens it by up to ten times.
const MOST_REFUSALS: usize = 60;

struct Stepper<'a> {
    scheme: Box<dyn Scheme + 'a>,
    /// For a new scheme, when a well moves between its rate and its limit.
    domain: Domain<'a>,
    options: &'a Options,
    branches: Branches,
    transient: &'a Transient,
    flow: Flow,
    tolerance: f64,
    time: f64,
    state: Vec<f64>,
    produced: f64,
    /// The next step's length.
    length: f64,
    /// The widest range of pressures at any report so far.
    widest: f64,
    steps: (usize, usize),
    iterations: (usize, usize),
}

/// A step that was tried.
struct StepAttempt {
    field: FlowField,
    produced: f64,
    /// The estimated error of the pressures.
    error: f64,
}

impl Grid {
    /// Solves transient flow on the fine cells, in implicit steps that the option `time_tolerance`
    /// controls. Rock that reaches no open side or well is left out.
    pub fn solve_transient(&self, flow: &Flow, transient: &Transient, options: &Options) -> Result<History> {
        solve(Domain::Fine(self), flow, transient, options)
    }
}

impl Model {
    /// As [`Grid::solve_transient`], on the blocks.
    pub fn solve_transient(&self, flow: &Flow, transient: &Transient, options: &Options) -> Result<History> {
        solve(Domain::Coarse(self), flow, transient, options)
    }
}

fn solve(domain: Domain, flow: &Flow, transient: &Transient, options: &Options) -> Result<History> {
    let given = &transient.initial;
    require!(
        given.len() == 1 || given.len() == domain.len(),
        "initial pressure: count is {}; it must be the number of cells or blocks, {}, or 1 for a uniform value",
        given.len(),
        domain.len()
    );
    transient.require_fit(flow)?;
    // Pressures count from an initial one, so that a small drawdown keeps its digits.
    let level = given.iter().copied().find(|pressure| !pressure.is_nan()).unwrap_or(0.0);
    let mut flow = flow.clone();
    transient.set_rates(&mut flow, 0.0, 0.0);
    for condition in flow.conditions_mut() {
        if let Condition::Pressure(pressure) = condition {
            *pressure -= level;
        }
    }
    flow.wells.iter_mut().flat_map(|well| &mut well.pressure_limit).for_each(|limit| *limit -= level);
    if flow.conditions().all(|condition| condition == Condition::Sealed) {
        fail!(
            NoSolution,
            "every side is sealed and no well is open; give a side or a well a rate, if only 0"
        );
    }
    // Progress counts reports; the iterations of each stage only give the callback a chance to cancel.
    let reported = Arc::new(AtomicU64::new(0));
    let (outer, seen, total) = (options.clone(), reported.clone(), transient.times.len() as u64);
    let mut stages = options.clone();
    stages.set_progress(move |_, _| outer.report(seen.load(Relaxed), total).is_ok());
    let mut scheme = domain.prepare(&flow, &stages)?;
    require_defined(&mut *scheme, &flow, given)?;
    let initial = (0..domain.len()).map(|cell| given[cell % given.len()] - level);
    let state = scheme.state(&memory::collected(initial.map(|p| if p.is_nan() { 0.0 } else { p }))?)?;
    let mut stepper = Stepper {
        scheme,
        domain,
        options: &stages,
        branches: Branches::new(&flow)?,
        transient,
        flow,
        tolerance: options.time_tolerance,
        time: 0.0,
        state,
        produced: 0.0,
        length: f64::INFINITY,
        widest: 0.0,
        steps: (0, 0),
        iterations: (0, 0),
    };

    let count = transient.times.len();
    let (mut solutions, mut produced) = (memory::reserved(count)?, memory::reserved(count)?);
    for (done, &time) in transient.times.iter().enumerate() {
        reported.store(done as u64, Relaxed);
        let mut field = stepper.run_to(time, || options.report(done as u64, count as u64))?;
        if done + 1 < count {
            (field.pressure, field.velocity, field.warnings) = Default::default();
        } else {
            field
                .pressure
                .iter_mut()
                .zip(given)
                .filter(|(_, given)| given.is_nan())
                .for_each(|(found, given)| *found = *given);
            (field.nonlinear_iterations, field.linear_iterations) = stepper.iterations;
            field.warnings.extend(domain.warnings(&stepper.flow, options)?);
        }
        solutions.push(Solution::new(field, level, domain.dim()));
        produced.push(stepper.produced);
    }
    options.report(count as u64, count as u64)?;
    Ok(History { times: memory::copied(&transient.times)?, solutions, produced, steps: stepper.steps })
}

/// Checks that an initial pressure is NaN only in rock that takes no part.
fn require_defined(scheme: &mut dyn Scheme, flow: &Flow, initial: &[f64]) -> Result<()> {
    if !initial.iter().any(|pressure| pressure.is_nan()) {
        return Ok(());
    }
    match initial.iter().zip(scheme.taking_part(flow)?).position(|(initial, part)| initial.is_nan() && part) {
        Some(cell) => fail!(
            InvalidArgument,
            "initial pressure: value {cell} is NaN, but that rock takes part in the flow"
        ),
        None => Ok(()),
    }
}

impl Stepper<'_> {
    /// Steps to a report time, stopping at every time of a schedule on the way.
    fn run_to(&mut self, end: f64, progress: impl Fn() -> Result<()>) -> Result<FlowField> {
        // Errors count against the range of pressures on the way to the report. A flow that comes
        // to rest is followed until that is a thousandth of what it was.
        let (mut range, mut refusals, mut search) = (1e-3 * self.widest, 0, Search::default());
        loop {
            progress()?;
            let corners = self.transient.schedules.iter().filter_map(|schedule| {
                schedule.times.get(schedule.times.partition_point(|&time| time <= self.time)).copied()
            });
            let stop = corners.fold(end, f64::min);
            let steps_left = ((stop - self.time) / (1.1 * self.length)).ceil();
            let length = (stop - self.time) / steps_left.max(1.0);
            let attempt = self.attempt(length);
            if let Ok(trial) = &attempt
                && !self.keeps_limits(&trial.field, length, end, &mut search)?
            {
                continue;
            }
            let (trial, excess) = match attempt {
                Ok(trial) => {
                    let (low, high) = extremes(&trial.field);
                    range = range.max(high - low);
                    let allowed = self.tolerance * range + 1e-12 * high.abs().max(low.abs());
                    let excess = if trial.error == 0.0 { 0.0 } else { trial.error / allowed };
                    (Some(trial), excess)
                }
                Err(error) if error.kind() == ErrorKind::NotConverged && refusals < 5 => {
                    (None, f64::INFINITY)
                }
                Err(error) => return Err(error.within(format!("at time {}", number(self.time)))),
            };
            let change = (0.85 / excess.cbrt()).clamp(0.1, 5.0);
            let Some(mut trial) = trial.filter(|_| excess <= 1.0) else {
                (self.length, self.steps.1, refusals) = (length * change, self.steps.1 + 1, refusals + 1);
                if refusals == MOST_REFUSALS || self.time + self.length == self.time {
                    fail!(
                        NotConverged,
                        "at time {} no step is short enough for time_tolerance {}",
                        number(self.time),
                        number(self.tolerance)
                    );
                }
                continue;
            };
            // A step that was cut short to meet a stop says little against the length before it.
            self.length = if change > 1.0 && self.length.is_finite() {
                self.length.max(length * change)
            } else {
                length * change
            };
            (self.steps.0, refusals, search) = (self.steps.0 + 1, 0, Search::default());
            self.time = if steps_left > 1.0 { self.time + length } else { stop };
            self.state = std::mem::take(&mut trial.field.state);
            self.produced += trial.produced;
            if self.time == end {
                self.widest = self.widest.max(range);
                trial.field.warnings.extend(self.branches.warning(&self.flow, &trial.field));
                return Ok(trial.field);
            }
        }
    }

    /// Whether a step leaves every well on its branch. If not, the step is to be taken again: shorter, or with
    /// the wells moved. Rates are continuous, so moving them early errs by the square of the step.
    fn keeps_limits(
        &mut self,
        field: &FlowField,
        length: f64,
        end: f64,
        search: &mut Search,
    ) -> Result<bool> {
        let wanted = self.branches.after(&self.flow, field, 0.0)?;
        if wanted == self.branches {
            return Ok(true);
        }
        if length > self.tolerance.sqrt() * self.time.max(1e-3 * end) {
            (self.length, self.steps.1) = (0.3 * length, self.steps.1 + 1);
        } else {
            self.branches = search.next(&self.branches, wanted)?;
            self.scheme = self.domain.prepare(&self.branches.apply(&self.flow), self.options)?;
        }
        Ok(false)
    }

    fn attempt(&mut self, length: f64) -> Result<StepAttempt> {
        let storage = self.transient.compressibility / (GAMMA * length);
        let mut previous = memory::copied(&self.state)?;
        // For each stage, GAMMA x length x dp/dt.
        let mut changes: Vec<Vec<f64>> = Vec::new();
        let (mut field, mut produced) = (FlowField::default(), 0.0);
        for (stage, weight) in STAGES.iter().zip(WEIGHTS) {
            previous.copy_from_slice(&self.state);
            combine(&mut previous, stage, &changes);
            self.transient.set_rates(
                &mut self.flow,
                self.time,
                self.time + length * stage.iter().sum::<f64>(),
            );
            field = self.solve(storage, &previous)?;
            changes.push(memory::collected(field.state.iter().zip(&previous).map(|(new, old)| new - old))?);
            produced += weight * length * field.side_rate.iter().chain(&field.well_rate).sum::<f64>();
        }
        combine(&mut previous, &std::array::from_fn(|stage| SECOND_ORDER[stage] - WEIGHTS[stage]), &changes);
        let other = self.solve(storage, &previous)?;

        let differences = field.state.iter().zip(&other.state).map(|(a, b)| a - b).filter(|d| !d.is_nan());
        let (count, squares) = differences.fold((0.0, 0.0), |(count, sum), d| (count + 1.0, sum + d * d));
        let at_openings =
            opening_pressures(&field).zip(opening_pressures(&other)).map(|(a, b)| (a - b).abs());
        let error = at_openings.fold((squares / f64::max(count, 1.0)).sqrt(), f64::max);
        Ok(StepAttempt { field, produced, error })
    }

    fn solve(&mut self, storage: f64, previous: &[f64]) -> Result<FlowField> {
        let plain = self.flow.has_limits().then(|| self.branches.apply(&self.flow));
        let field =
            self.scheme.solve(plain.as_ref().unwrap_or(&self.flow), Source::Storage { storage, previous })?;
        self.iterations.0 += field.nonlinear_iterations;
        self.iterations.1 += field.linear_iterations;
        Ok(field)
    }
}

fn combine(state: &mut [f64], weights: &[f64; 3], changes: &[Vec<f64>]) {
    for (weight, change) in weights.iter().zip(changes) {
        state.iter_mut().zip(change).for_each(|(value, change)| *value += weight / GAMMA * change);
    }
}

fn opening_pressures(field: &FlowField) -> impl Iterator<Item = f64> {
    field.side_pressure.iter().chain(&field.well_pressure).copied()
}

/// The least and the greatest pressure.
fn extremes(field: &FlowField) -> (f64, f64) {
    let all = field.pressure.iter().copied().chain(opening_pressures(field));
    all.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), p| (low.min(p), high.max(p)))
}
