//! Non-Darcy flow through a block, at eight drives at once.
//!
//! From the scaled Darcy flow, a few linear solves with resistances relaxed in their logarithms
//! find every face's order of magnitude; Newton's method would gain only a factor of two a step.
//! Nonlinear conjugate gradients then finish, preconditioned by the network of the faces' slopes,
//! which is factorised again only when it has gone stale.

use super::modes::Modes;
use super::monitor::ConvergenceMonitor;
use super::problem::DarcyProblem;
use super::rock::BlockRock;
use super::sweep::Term;
use crate::linalg::lanes::math::power;
use crate::linalg::lanes::{Instructions, LANES, Laplacian, Pack, Simd, ratio, splat, vectorised};
use crate::linalg::small::{Vec3, apply, dot, transpose};
use crate::support::error::{Result, fail};
use crate::support::memory;
use crate::support::meter::Meter;

const MOST_RELAXATIONS: usize = 12;
/// The `misfit` below which relaxing has done its part.
const ROUGH_FIT: f64 = 0.3;
const MOST_STEPS: usize = 400;
/// How far multigrid cuts the error of each step.
const STEP_ACCURACY: f64 = 0.03;
/// A sweep meets each face at four corners on either side.
const CORNER_VISITS: usize = 8;

/// A block's nonlinear problem, in the whitened coordinates of its `Modes`.
pub(crate) struct InertialProblem<'a> {
    instructions: Instructions,
    meter: &'a Meter<'a>,
    pub network: &'a DarcyProblem,
    pub modes: &'a Modes,
    pub terms: Vec<Term>,
    /// The Darcy resistance of each face; infinite where it is blocked.
    resistance: Vec<f64>,
}

impl<'a> InertialProblem<'a> {
    pub(crate) fn new(
        instructions: Instructions,
        meter: &'a Meter<'a>,
        rock: &BlockRock,
        network: &'a DarcyProblem,
        modes: &'a Modes,
    ) -> Result<Self> {
        let resistance = memory::collected(network.transmissibility.iter().map(|value| value.recip()))?;
        Ok(Self {
            instructions,
            meter,
            network,
            modes,
            terms: Term::all_of(rock, &network.layout)?,
            resistance,
        })
    }

    pub(crate) fn exponents(&self) -> impl Iterator<Item = f64> {
        self.terms.iter().map(|term| term.corners.exponent)
    }
}

/// The work space for solving a problem. Every vector has an entry for each face.
pub(crate) struct BlockMinimiser<'a> {
    problem: &'a InertialProblem<'a>,
    laplacian: Laplacian<'a>,
    rates: Vec<Pack>,
    /// The drive plus the difference in pressure.
    drops: Vec<Pack>,
    /// The drop that the law asks for at `rates`.
    losses: Vec<Pack>,
    /// The inertial resistance at the rates last swept.
    secant: Vec<Pack>,
    direction: Vec<Pack>,
    /// How `losses` changed along the last direction.
    change: Vec<Pack>,
    trial: Vec<Pack>,
}

/// What a step along a direction found.
struct LineSearch {
    /// The potential's rate of descent at the start, and how much that fell over the whole step.
    slope: Pack,
    curvature: Pack,
}

impl<'a> BlockMinimiser<'a> {
    pub(crate) fn new(problem: &'a InertialProblem<'a>) -> Result<Self> {
        let zeros = || memory::filled(Pack::ZERO, problem.resistance.len());
        Ok(Self {
            problem,
            laplacian: Laplacian::new(problem.instructions, problem.meter, &problem.network.layout.plan)?,
            rates: zeros()?,
            drops: zeros()?,
            losses: zeros()?,
            secant: zeros()?,
            direction: zeros()?,
            change: zeros()?,
            trial: zeros()?,
        })
    }

    /// For each term, its dissipation in the Darcy flow of each unit drive. If that flow kept its
    /// shape, a speed u would take the drive u + sum of inertia u^(1 + alpha).
    pub(crate) fn inertia(&mut self, units: &[Vec3; LANES]) -> Result<Vec<Pack>> {
        let InertialProblem { instructions, network, .. } = *self.problem;
        vectorised!(start: instructions, simd => self.start(simd, units, &Pack([1.0; LANES])));
        let dissipation = |term: &Term| {
            self.problem.meter.poll(CORNER_VISITS * self.rates.len())?;
            self.secant.fill(Pack::ZERO);
            term.sweep(instructions, &network.layout, &self.rates, &mut self.secant, None);
            Ok(vectorised!(instructions, simd => {
                let mut sum = splat(simd, 0.0);
                for (rate, secant) in self.rates.iter().zip(&self.secant) {
                    sum = (rate.get(simd) * secant.get(simd)).mul_add(rate.get(simd), sum);
                }
                Pack::of(sum)
            }))
        };
        self.problem.terms.iter().map(dissipation).collect()
    }

    /// The y for each x, to the relative `accuracy`, and the number of iterations. The search
    /// starts from the Darcy flow times `slowdown`.
    pub(crate) fn solve(
        &mut self,
        drives: &[Vec3; LANES],
        slowdown: &Pack,
        accuracy: f64,
    ) -> Result<([Vec3; LANES], usize)> {
        let instructions = self.problem.instructions;
        vectorised!(start: instructions, simd => self.start(simd, drives, slowdown));
        let relaxations = self.relax()?;
        let to_rates = transpose(&self.problem.modes.root);
        let (mut stale, mut last_curvature) = (true, Pack::ZERO);
        let mut monitors = [ConvergenceMonitor::new(accuracy); LANES];
        for step in 1..=MOST_STEPS {
            if stale {
                self.sweep(false, true)?;
                vectorised!(linearise: instructions, simd => self.linearise(simd));
                self.laplacian.prepare()?;
                last_curvature = Pack::ZERO;
            }
            vectorised!(unbalanced_step: instructions, simd => self.unbalanced_step(simd));
            self.laplacian.balance(&self.trial, STEP_ACCURACY)?;
            let decrement = vectorised!(choose_direction: instructions, simd => self.choose_direction(simd, &last_curvature));
            self.sweep(true, false)?;
            let LineSearch { slope, curvature } =
                vectorised!(measure: instructions, simd => self.measure(simd));
            let ideal =
                Pack::from_fn(
                    |lane| if curvature.0[lane] > 0.0 { slope.0[lane] / curvature.0[lane] } else { 0.0 },
                );
            let length = Pack(ideal.0.map(|ideal| ideal.clamp(0.0, 2.0)));
            let answers = vectorised!(advance: instructions, simd => self.advance(simd, &length));
            let swept = std::mem::take(&mut stale);
            for (lane, monitor) in monitors.iter_mut().enumerate() {
                let decrement = decrement.0[lane] / dot(&drives[lane], &answers[lane]).abs();
                if !decrement.is_finite() {
                    fail!(NotConverged, "the flow at this gradient is beyond the range of floating point");
                }
                stale |= monitor.observe(apply(&to_rates, &answers[lane]), decrement, ideal.0[lane], swept);
            }
            last_curvature = curvature;
            if monitors.iter().all(|monitor| monitor.settled) {
                return Ok((answers, relaxations + step));
            }
        }
        fail!(NotConverged, "the non-Darcy problem did not converge in {MOST_STEPS} iterations")
    }

    /// Solves linear problems until their resistances roughly fit their flows. Returns how many.
    fn relax(&mut self) -> Result<usize> {
        let instructions = self.problem.instructions;
        // With this weight the error in a logarithm shrinks alike in series and in parallel.
        let weight = 2.0 / (2.0 + self.problem.exponents().fold(0.0, f64::max));
        for count in 0..MOST_RELAXATIONS {
            self.sweep(false, false)?;
            let misfit = vectorised!(misfit: instructions, simd => self.misfit(simd));
            if misfit.0.iter().all(|&misfit| misfit < ROUGH_FIT) {
                return Ok(count);
            }
            vectorised!(blend_resistances: instructions, simd => self.blend_resistances(simd, weight));
            self.laplacian.prepare()?;
            self.laplacian.balance(&self.rates, STEP_ACCURACY)?;
            vectorised!(follow_pressures: instructions, simd => self.follow_pressures(simd));
        }
        Ok(MOST_RELAXATIONS)
    }

    /// Fills `secant` at `rates` or at `trial`, and on request `change` with the slopes' excess.
    fn sweep(&mut self, at_trial: bool, with_slopes: bool) -> Result<()> {
        let InertialProblem { instructions, network, .. } = *self.problem;
        self.secant.fill(Pack::ZERO);
        if with_slopes {
            self.change.fill(Pack::ZERO);
        }
        let rates = if at_trial { &self.trial } else { &self.rates };
        for term in &self.problem.terms {
            self.problem.meter.poll(CORNER_VISITS * rates.len())?;
            term.sweep(
                instructions,
                &network.layout,
                rates,
                &mut self.secant,
                with_slopes.then_some(&mut self.change),
            );
        }
        Ok(())
    }

    #[inline(always)]
    fn start<S: Simd>(&mut self, simd: S, drives: &[Vec3; LANES], slowdown: &Pack) {
        let x = [0, 1, 2].map(|mode| Pack::from_fn(|lane| drives[lane][mode]));
        let InertialProblem { network, modes, .. } = *self.problem;
        for (face, (unit, &darcy)) in modes.drops.iter().zip(&network.transmissibility).enumerate() {
            let drop =
                x[0].get(simd).mul_add(unit[0], x[1].get(simd).mul_add(unit[1], x[2].get(simd) * unit[2]));
            let transmissibility = slowdown.get(simd) * darcy;
            self.drops[face].set(drop);
            self.rates[face].set(drop * transmissibility);
            self.laplacian.transmissibility[face].set(transmissibility);
        }
    }

    /// The mean, by dissipation, of about the squared logarithm of the ratio between the resistance
    /// that a face had in the last solve and the one that its rate calls for.
    #[inline(always)]
    fn misfit<S: Simd>(&self, simd: S) -> Pack {
        let (mut sum, mut total) = (splat(simd, 0.0), splat(simd, 0.0));
        for (face, &darcy) in
            self.problem.resistance.iter().enumerate().filter(|(_, darcy)| darcy.is_finite())
        {
            let excess =
                (self.secant[face].get(simd) + darcy) * self.laplacian.transmissibility[face].get(simd);
            let dissipation = self.rates[face].get(simd) * self.drops[face].get(simd);
            sum = ((excess - 1.0) * (excess - 1.0) / excess).mul_add(dissipation, sum);
            total += dissipation;
        }
        Pack::of(ratio(sum, total))
    }

    #[inline(always)]
    fn blend_resistances<S: Simd>(&mut self, simd: S, weight: f64) {
        for (face, &darcy) in
            self.problem.resistance.iter().enumerate().filter(|(_, darcy)| darcy.is_finite())
        {
            let old = self.laplacian.transmissibility[face].get(simd);
            let excess = (self.secant[face].get(simd) + darcy) * old;
            let factor = if weight == 2.0 / 3.0 {
                // 5/8 is as good, and takes only square roots.
                let root = excess.sqrt();
                root * root.sqrt().sqrt()
            } else {
                power(excess, weight)
            };
            let new = old / factor;
            self.laplacian.transmissibility[face].set(new);
            self.rates[face].set(new * self.drops[face].get(simd));
        }
    }

    #[inline(always)]
    fn follow_pressures<S: Simd>(&mut self, simd: S) {
        let Laplacian { pressure, transmissibility, .. } = &self.laplacian;
        for (face, &[from, to]) in self.problem.network.layout.ends().iter().enumerate() {
            let drop = self.drops[face].get(simd)
                + (pressure[from as usize].get(simd) - pressure[to as usize].get(simd));
            self.drops[face].set(drop);
            self.rates[face].set(drop * transmissibility[face].get(simd));
        }
    }

    /// Takes the losses and the preconditioner from a sweep with slopes at `rates`.
    #[inline(always)]
    fn linearise<S: Simd>(&mut self, simd: S) {
        for (face, &darcy) in self.problem.resistance.iter().enumerate() {
            let blocked = darcy.is_infinite();
            let secant = self.secant[face].get(simd) + if blocked { 0.0 } else { darcy };
            self.losses[face].set(secant * self.rates[face].get(simd));
            if !blocked {
                self.laplacian.transmissibility[face].set((secant + self.change[face].get(simd)).recip());
            }
        }
    }

    /// Puts in `trial` the rates that would meet the law if the pressures stayed as they are.
    #[inline(always)]
    fn unbalanced_step<S: Simd>(&mut self, simd: S) {
        for (face, transmissibility) in self.laplacian.transmissibility.iter().enumerate() {
            let unspent = self.drops[face].get(simd) - self.losses[face].get(simd);
            self.trial[face].set(unspent.mul_add(transmissibility.get(simd), self.rates[face].get(simd)));
        }
    }

    /// Takes up the new pressures, makes their step conjugate to the last, and puts its end in
    /// `trial`. Returns the step's squared length in the energy norm.
    #[inline(always)]
    fn choose_direction<S: Simd>(&mut self, simd: S, last_curvature: &Pack) -> Pack {
        let Laplacian { pressure, transmissibility, .. } = &self.laplacian;
        let (mut decrement, mut overlap) = (splat(simd, 0.0), splat(simd, 0.0));
        for (face, &[from, to]) in self.problem.network.layout.ends().iter().enumerate() {
            let drop = self.drops[face].get(simd)
                + (pressure[from as usize].get(simd) - pressure[to as usize].get(simd));
            let unspent = drop - self.losses[face].get(simd);
            let step = unspent * transmissibility[face].get(simd);
            self.drops[face].set(drop);
            self.trial[face].set(step);
            decrement = step.mul_add(unspent, decrement);
            overlap = step.mul_add(self.change[face].get(simd), overlap);
        }
        let keep = -ratio(overlap, last_curvature.get(simd));
        let fresh = *last_curvature == Pack::ZERO;
        for ((direction, trial), rate) in self.direction.iter_mut().zip(&mut self.trial).zip(&self.rates) {
            let step =
                if fresh { trial.get(simd) } else { direction.get(simd).mul_add(keep, trial.get(simd)) };
            direction.set(step);
            trial.set(rate.get(simd) + step);
        }
        Pack::of(decrement)
    }

    /// Compares the losses at `trial`, just swept, with those at `rates`.
    #[inline(always)]
    fn measure<S: Simd>(&mut self, simd: S) -> LineSearch {
        let (mut slope, mut curvature) = (splat(simd, 0.0), splat(simd, 0.0));
        for (face, &darcy) in self.problem.resistance.iter().enumerate() {
            let secant = self.secant[face].get(simd) + if darcy.is_finite() { darcy } else { 0.0 };
            let (loss, direction) = (self.losses[face].get(simd), self.direction[face].get(simd));
            let change = secant * self.trial[face].get(simd) - loss;
            self.change[face].set(change);
            slope = direction.mul_add(self.drops[face].get(simd) - loss, slope);
            curvature = direction.mul_add(change, curvature);
        }
        LineSearch { slope: Pack::of(slope), curvature: Pack::of(curvature) }
    }

    /// Moves along the direction, with the losses interpolated and not swept again. Returns y.
    #[inline(always)]
    fn advance<S: Simd>(&mut self, simd: S, length: &Pack) -> [Vec3; LANES] {
        let mut y = [splat(simd, 0.0); 3];
        for (face, unit) in self.problem.modes.drops.iter().enumerate() {
            let rate = self.direction[face].get(simd).mul_add(length.get(simd), self.rates[face].get(simd));
            self.rates[face].set(rate);
            self.losses[face].add(self.change[face].get(simd) * length.get(simd));
            for mode in 0..3 {
                y[mode] = rate.mul_add(unit[mode], y[mode]);
            }
        }
        let y = [Pack::of(y[0]), Pack::of(y[1]), Pack::of(y[2])];
        std::array::from_fn(|lane| y.map(|pack| pack.0[lane]))
    }
}
