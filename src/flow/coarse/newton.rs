//! Newton's method on the coarse equations, from the Darcy solution or from the last one.

use super::inverse::Inverse;
use super::point::Point;
use super::system::{Pass, System};
use crate::linalg::sparse::{inner, minimise_residual};
use crate::linalg::two_double::TwoDouble;
use crate::problem::Fluid;
use crate::support::error::{Result, fail};
use crate::support::memory;
use crate::support::options::{Boundary, Options};

const MOST_ITERATIONS: usize = 200;
/// The imbalance of all unknowns over the rate through the model, and the error of any pressure
/// over the range of pressures.
const RATE_TOLERANCE: f64 = 1e-11;
const PRESSURE_TOLERANCE: f64 = 1e-9;
/// Rounding may keep an iteration from its tolerances. It has failed if it stalls above this.
const STALLED: f64 = 1e-7;
/// The same for the pressures, once the rates balance. A k* whose eigenvalues are 1e12 apart holds
/// only four digits of the lesser.
const BLURRED: f64 = 1e-2;
/// The relative change of a slope up to which the last factors still precondition.
const DRIFT: f64 = 0.3;

/// The equations of one solve, apart from the rock.
pub(super) struct Problem<'a> {
    pub fluid: Fluid,
    /// Which unknowns keep their pressure.
    pub held: &'a [bool],
    /// The rate that is fed in at each unknown.
    pub supply: &'a [f64],
    /// As in `Source::Storage`; without it, 0 and empty.
    pub storage: f64,
    pub previous: &'a [f64],
}

pub(super) struct Newton<'a> {
    pub system: System<'a>,
    pub pressure: Vec<TwoDouble>,
    /// The rate from each unknown into the rock.
    pub rates: Vec<f64>,
    /// What each free unknown lacks to be in balance.
    residual: Vec<f64>,
    step: Vec<f64>,
    start: Vec<TwoDouble>,
    /// The sum of all `residual`, the rate through the model, and the rounding of the first.
    imbalance: f64,
    throughput: f64,
    rounding: f64,
    inverse: Inverse,
    options: &'a Options,
    /// The progress of the present solve, in hundredths.
    done: u64,
    /// The storage that was factorised, if the factors are of use.
    factorised: Option<f64>,
    exact: bool,
    pub linear_iterations: usize,
    /// The pressures' relative error, if it stalled above `STALLED`.
    pub blurred: Option<f64>,
}

impl<'a> Newton<'a> {
    pub(super) fn new(system: System<'a>, options: &'a Options) -> Result<Self> {
        let unknowns = system.mesh.unknowns;
        let inverse = Inverse::new(&system.mesh, options.threads)?;
        Ok(Self {
            pressure: memory::filled(TwoDouble::default(), unknowns)?,
            start: memory::filled(TwoDouble::default(), unknowns)?,
            rates: memory::filled(0.0, unknowns)?,
            residual: memory::filled(0.0, unknowns)?,
            step: memory::filled(0.0, unknowns)?,
            imbalance: 0.0,
            throughput: 0.0,
            rounding: 0.0,
            inverse,
            options,
            done: 0,
            factorised: None,
            exact: false,
            linear_iterations: 0,
            blurred: None,
            system,
        })
    }

    /// Solves from the present pressures, and counts the iterations. Unless they are `warm`, from a
    /// solve that held the same unknowns, the first step is Darcy's and the second Picard's.
    pub(super) fn solve(&mut self, problem: &Problem, warm: bool) -> Result<usize> {
        self.done = 0;
        self.options.report(0, 100)?;
        (self.linear_iterations, self.blurred) = (0, None);
        self.factorised = self.factorised.filter(|_| warm);
        self.evaluate(problem, !warm, false);
        let floor = 1e-28 * self.imbalance;
        let mut iterations = 0;
        if !warm {
            self.find_step(problem, 1e-6)?;
            self.start.copy_from_slice(&self.pressure);
            self.advance(problem, 1.0, false);
            for point in &mut self.system.points {
                point.predicted = [0.0; 3];
                point.aim();
            }
            iterations = 1;
        }
        // For the rates and for the pressures: the least error, and the iterations since it halved.
        let mut records = [(f64::INFINITY, 0); 2];
        loop {
            if !self.imbalance.is_finite() {
                fail!(NotConverged, "the coarse solve overflowed; the pressures or rates are too large");
            }
            let excess = (self.imbalance - self.rounding - floor).max(0.0);
            let mut error = if excess > 0.0 { excess / self.throughput } else { 0.0 };
            let balanced = error <= RATE_TOLERANCE;
            if balanced {
                let pressure_error = self.pressure_error(problem)?;
                if pressure_error <= PRESSURE_TOLERANCE {
                    return Ok(iterations);
                }
                error = pressure_error;
            }
            let (best, since_best) = &mut records[usize::from(balanced)];
            (*best, *since_best) = if error < 0.5 * *best { (error, 0) } else { (*best, *since_best + 1) };
            if *since_best >= 4 && error <= if balanced { BLURRED } else { STALLED } {
                self.blurred = Some(error).filter(|&error| error > STALLED);
                return Ok(iterations);
            }
            if iterations == MOST_ITERATIONS {
                let cause = match self.system.mesh.model.options.boundary {
                    Boundary::Paper => {
                        "; under boundary = paper the law is not monotone in rock of high contrast, so upscale with another boundary"
                    }
                    _ => "",
                };
                fail!(
                    NotConverged,
                    "the coarse solve has a relative residual of {error:.1e} after {iterations} iterations{cause}"
                );
            }
            // Progress is the share of the digits that are won.
            self.done = (100.0 * records[0].0.ln() / RATE_TOLERANCE.ln()).min(99.0) as u64;
            self.find_step(problem, error.clamp(1e-5, 1e-2))?;
            self.search(problem);
            self.system.points.iter_mut().for_each(Point::aim);
            iterations += 1;
        }
    }

    fn evaluate(&mut self, problem: &Problem, darcy: bool, predict: bool) {
        let pass = Pass { fluid: problem.fluid, darcy, predict };
        let gross = self.system.evaluate(&self.pressure, pass, &mut self.rates);
        let mesh = &self.system.mesh;
        self.residual.copy_from_slice(problem.supply);
        for (node, (&previous, pores)) in (mesh.openings..).zip(problem.previous.iter().zip(&mesh.pores)) {
            self.residual[node] +=
                problem.storage * pores * TwoDouble::new(previous).minus(self.pressure[node]);
        }
        (self.imbalance, self.throughput) = (0.0, 0.0);
        for ((residual, rate), &held) in self.residual.iter_mut().zip(&self.rates).zip(problem.held) {
            self.throughput += if held { rate.abs() } else { residual.abs() };
            *residual = if held { 0.0 } else { *residual - rate };
            self.imbalance += residual.abs();
        }
        self.rounding = 100.0 * f64::EPSILON * gross;
    }

    /// The largest correction that the last factors ask for, over the range of pressures.
    fn pressure_error(&mut self, problem: &Problem) -> Result<f64> {
        if self.imbalance == 0.0 {
            return Ok(0.0);
        }
        self.step.copy_from_slice(&self.residual);
        self.inverse.apply(&mut self.step, &|| self.options.report(self.done, 100))?;
        let inside = &self.pressure[self.system.mesh.openings..];
        let range = inside.iter().fold(0.0, |range: f64, pressure| {
            range.max(pressure.minus(inside[0]).abs()).max(f64::EPSILON * pressure.high.abs())
        });
        let held = self.pressure.iter().zip(problem.held).filter(|(_, held)| **held);
        let range = held.fold(range, |range, (pressure, _)| range.max(pressure.minus(inside[0]).abs()));
        Ok(self.step.iter().fold(0.0, |most: f64, step| most.max(step.abs())) / range)
    }

    /// Solves the linearised equations, exactly or until their residual falls by `reduction`.
    fn find_step(&mut self, problem: &Problem, reduction: f64) -> Result<()> {
        let Self { system, inverse, step, residual, options, done, .. } = self;
        let poll = &|| options.report(*done, 100);
        poll()?;
        let (openings, storage) = (system.mesh.openings, problem.storage);
        let drift = self.factorised.map_or(f64::INFINITY, |old| {
            let own = if old == storage { 0.0 } else { (storage / old - 1.0).abs() };
            system.points.iter().map(Point::drift).fold(own, f64::max)
        });
        if drift > DRIFT {
            self.factorised = None;
            step.fill(0.0);
            step[openings..]
                .iter_mut()
                .zip(&system.mesh.pores)
                .for_each(|(own, pores)| *own = storage * pores);
            self.exact = inverse.update(system, step, problem.held, poll)?;
            system.points.iter_mut().for_each(Point::note_factorised);
            self.factorised = Some(storage);
        }
        if self.exact && (drift > DRIFT || drift == 0.0) {
            step.copy_from_slice(residual);
            inverse.apply(step, poll)?;
            self.linear_iterations += 1;
            return Ok(());
        }
        let multiply = |change: &[f64], rates: &mut [f64]| {
            system.multiply(change, rates);
            for (node, pores) in (openings..).zip(&system.mesh.pores) {
                rates[node] += storage * pores * change[node];
            }
            rates.iter_mut().zip(problem.held).filter(|(_, held)| **held).for_each(|(rate, _)| *rate = 0.0);
        };
        let reduction = reduction.max(inverse.accuracy());
        let precondition = |values: &mut [f64]| inverse.apply(values, poll);
        self.linear_iterations += minimise_residual(residual, step, reduction, multiply, precondition)?;
        Ok(())
    }

    /// Goes a share of the step, and returns the potential's derivative along it.
    fn advance(&mut self, problem: &Problem, share: f64, predict: bool) -> f64 {
        for ((pressure, start), step) in self.pressure.iter_mut().zip(&self.start).zip(&self.step) {
            *pressure = start.plus(share * step);
        }
        self.evaluate(problem, false, predict);
        -inner(&self.step, &self.residual)
    }

    /// Takes the whole step unless it goes well past the least potential along it. The laws give no
    /// potential, so the search is for the zero of its derivative.
    fn search(&mut self, problem: &Problem) {
        self.start.copy_from_slice(&self.pressure);
        let descent = inner(&self.step, &self.residual);
        let (mut low, mut high) = ((0.0, -descent), (1.0, self.advance(problem, 1.0, true)));
        if descent <= 0.0 || high.1 <= 0.5 * descent {
            return;
        }
        for _ in 0..30 {
            let share = low.0 + (high.0 - low.0) * (low.1 / (low.1 - high.1)).clamp(0.05, 0.8);
            let derivative = self.advance(problem, share, false);
            if derivative.abs() <= 0.3 * descent {
                return;
            }
            *if derivative < 0.0 { &mut low } else { &mut high } = (share, derivative);
        }
    }
}
