//! Minimises a graph's potential under mass balance.
//!
//! Each pass is a Newton step with the Hessian replaced by each link's stiffness, so that the
//! change in pressure solves a graph's linear system. That solve is inexact; the next pass
//! takes up what it leaves. Rates are unknowns in their own right, and pressures are carried in
//! two doubles, so the drops inside a very good conductor keep their digits.

use super::graph::law_of;
use super::{FlowGraph, System};
use crate::linalg::multigrid::{Goal, RUN, Shared, larger};
use crate::linalg::two_double::TwoDouble;
use crate::support::error::{Result, fail};
use crate::support::memory;
use crate::support::meter::Meter;
use crate::support::options::Options;
use crate::support::threads::Team;

const MOST_PASSES: usize = 500;
/// The tolerance of the Darcy flow that a nonlinear solve starts from.
const ROUGH: f64 = 0.3;

/// What drives a graph. Every array has an entry for each node.
#[derive(Default)]
pub(crate) struct Forcing {
    /// Whether the node's pressure is unknown.
    pub free: Vec<bool>,
    /// The pressure of a node that is not free. In a free one, where it starts, and where its
    /// storage is at rest.
    pub pressure: Vec<f64>,
    /// A free node is fed `supply + storage (pressure - p)`.
    pub supply: Vec<f64>,
    pub storage: Vec<f64>,
}

/// Whom a solve tells of its progress.
#[derive(Clone, Copy)]
enum Listener<'a> {
    /// The caller, whose whole job it is.
    Caller(&'a Options),
    /// A larger job, which only needs the chance to cancel.
    Job(&'a Meter<'a>),
}

impl Listener<'_> {
    fn tell(self, hundredths: u64, work: usize) -> Result<()> {
        match self {
            Self::Caller(options) => options.report(hundredths, 100),
            Self::Job(meter) => meter.poll(work),
        }
    }
}

/// A graph's state, which each solve starts from and improves.
pub(crate) struct Minimiser<'a> {
    listener: Listener<'a>,
    pub(super) team: Team,
    /// The largest last change, relative to the largest rate and to the range of pressure.
    pub tolerance: f64,
    /// The imbalance left in all nodes together, over the throughput, as a share of the tolerance.
    pub balance: f64,
    pub rate: Vec<f64>,
    pressure: Vec<TwoDouble>,
    /// What `FlowGraph::evaluate` gives at `rate`. It is empty in a linear graph.
    law: Vec<[Shared; 2]>,
    step: Vec<f64>,
    change: Vec<f64>,
    system: Option<System>,
    /// Whether the state is the answer to an earlier problem.
    warm: bool,
    /// The progress of the present solve, in hundredths.
    done: u64,
    /// The passes and the linear iterations of the last solve.
    pub iterations: (usize, usize),
}

/// The scales of a state, or of a step.
#[derive(Clone, Copy, Default)]
struct Scales {
    rate: f64,
    pressure: f64,
    /// All that enters or leaves the rock, with an allowance for rounding in the balances.
    throughput: f64,
}

impl<'a> Minimiser<'a> {
    pub(crate) fn new(graph: &FlowGraph, options: &'a Options) -> Self {
        Self::with(graph, Listener::Caller(options), Team::new(options.threads))
    }

    /// One for a part of a larger job, on any of its threads.
    pub(crate) fn metered(graph: &FlowGraph, meter: &'a Meter<'a>, team: Team) -> Self {
        Self::with(graph, Listener::Job(meter), team)
    }

    fn with(graph: &FlowGraph, listener: Listener<'a>, team: Team) -> Self {
        Self {
            listener,
            team: team.when(graph.ends.len() > RUN),
            tolerance: 1e-8,
            balance: 1e-2,
            rate: Vec::new(),
            pressure: Vec::new(),
            law: Vec::new(),
            step: Vec::new(),
            change: Vec::new(),
            system: None,
            warm: false,
            done: 0,
            iterations: (0, 0),
        }
    }

    /// Makes its vectors, which the first solve does otherwise.
    pub(super) fn make_room(&mut self, graph: &FlowGraph) -> Result<()> {
        if self.change.len() == graph.nodes() {
            return Ok(());
        }
        let (links, nodes) = (graph.ends.len(), graph.nodes());
        let laws = if graph.is_linear() { 0 } else { links };
        let made = self.team.all(&mut [
            &mut || memory::collected((0..laws).map(|_| Default::default())).map(|law| self.law = law),
            &mut || memory::resize(&mut self.rate, links, 0.0),
            &mut || memory::resize(&mut self.step, links, 0.0),
            &mut || memory::resize(&mut self.pressure, nodes, TwoDouble::default()),
        ]);
        made.and_then(|()| memory::resize(&mut self.change, nodes, 0.0))
    }

    pub(crate) fn pressure(&self, node: usize) -> f64 {
        self.pressure[node].high
    }

    /// The pressure at one node less that at another.
    pub(crate) fn drop(&self, ends: [u32; 2]) -> f64 {
        drop_along(&self.pressure, ends)
    }

    /// Each link's drop over its rate and its stiffness, at the present rates: the Darcy part, the inertial one, or both.
    /// In a slow flow the inertial part is lost in the rounding of their sum.
    pub(crate) fn law(
        &self,
        graph: &FlowGraph,
        parts: [bool; 2],
    ) -> Result<impl ExactSizeIterator<Item = [f64; 2]>> {
        graph.evaluate(&self.team, &self.rate, parts, &self.law)?;
        let darcy = f64::from(parts[0]);
        Ok(graph
            .resistance
            .iter()
            .enumerate()
            .map(move |(link, resistance)| law_of(&self.law, link, darcy * resistance)))
    }

    /// Makes the next solve start from rest.
    pub(crate) fn forget(&mut self) {
        self.warm = false;
    }

    /// Makes the next solve group the nodes again, so that nothing in it depends on earlier ones.
    pub(crate) fn forget_groups(&mut self) {
        self.system.iter_mut().for_each(System::forget_groups);
    }

    /// Scales the state, as a start for a problem that is driven harder or less hard.
    pub(crate) fn scale(&mut self, rates: f64, pressures: f64) {
        self.rate.iter_mut().for_each(|rate| *rate *= rates);
        self.pressure.iter_mut().for_each(|pressure| *pressure = TwoDouble::new(pressure.high * pressures));
    }

    /// Solves the problem, or without `inertia` its Darcy limit.
    pub(crate) fn solve(&mut self, graph: &FlowGraph, forcing: &Forcing, inertia: bool) -> Result<()> {
        (self.iterations, self.done) = ((0, 0), 0);
        self.make_room(graph)?;
        if self.system.as_ref().is_none_or(|system| system.free != forcing.free) {
            self.warm &= self.system.take().is_none();
            self.system = Some(System::new(graph, &forcing.free, &self.team)?);
        }
        let supplied = forcing.supply.iter().any(|&supply| supply != 0.0);
        let level = |&[a, b]: &[u32; 2]| forcing.pressure[a as usize] == forcing.pressure[b as usize];
        let at_rest = !supplied && graph.ends.iter().all(level);
        let warm = std::mem::take(&mut self.warm) && !at_rest;
        if !warm {
            self.rate.fill(0.0);
        }
        for node in (0..graph.nodes()).filter(|&node| !(warm && forcing.free[node])) {
            self.pressure[node] = TwoDouble::new(forcing.pressure[node]);
        }
        if at_rest {
            return Ok(());
        }
        let inertia = inertia && !graph.is_linear();
        if inertia && !warm {
            self.converge(graph, forcing, false, ROUGH)?;
            if !supplied && forcing.storage.iter().all(|&storage| storage == 0.0) {
                // Pressures alone drive the flow, so any multiple of it balances. Take the best.
                std::mem::swap(&mut self.rate, &mut self.step);
                self.rate.fill(0.0);
                let descent = self.step.iter().zip(&graph.resistance).map(|(q, r)| r * q * q).sum();
                self.advance(graph, descent, 0.05)?;
            }
        }
        self.converge(graph, forcing, inertia, self.tolerance)?;
        self.warm = true;
        self.listener.tell(100, 0)
    }

    /// Solves Darcy flow from rest, with a `sealed` system for the forcing's free nodes. A link that is closed is a loop.
    pub(crate) fn solve_with(
        &mut self,
        sealed: &mut Option<System>,
        graph: &FlowGraph,
        forcing: &Forcing,
    ) -> Result<()> {
        let mut system = match sealed.take().filter(|system| system.free == forcing.free) {
            Some(system) => system,
            None => {
                let mut system = System::new(graph, &forcing.free, &self.team)?;
                system.seal(&self.team, graph, &[])?;
                system.multigrid.order_in_waves().map(|()| system)?
            }
        };
        system.multigrid.reground(&graph.ends);
        system.open(&self.team, &forcing.storage)?;
        (self.system, self.warm) = (Some(system), false);
        self.solve(graph, forcing, false)?;
        *sealed = self.system.take();
        Ok(())
    }

    fn converge(
        &mut self,
        graph: &FlowGraph,
        forcing: &Forcing,
        inertia: bool,
        tolerance: f64,
    ) -> Result<()> {
        graph.evaluate(&self.team, &self.rate, [true, inertia], &self.law)?;
        let mut scales = Scales::default();
        let mut floor = Scales::default();
        let (mut size, mut error) = (1.0f64, 1.0f64);
        for pass in 0..MOST_PASSES {
            let system = self.system.as_mut().expect("`solve` has set it up");
            if inertia || pass == 0 {
                system.update(&self.team, (graph, &self.law), &forcing.storage, !inertia)?;
            }
            self.assemble(graph, forcing);

            let balance = self.balance * tolerance * scales.throughput;
            let closing = pass > 0 && error <= tolerance;
            let reduction = if inertia { 0.2 } else { (self.balance * tolerance / error).clamp(1e-6, 0.2) };
            let goal = Goal::Everywhere {
                reduction,
                residual: [0.5 * balance, if closing { 0.5 * balance } else { f64::INFINITY }],
                change: 0.1 * tolerance * scales.pressure,
            };
            // Progress is the share of the digits won.
            self.done = self.done.max((100.0 * size.ln() / self.tolerance.ln()).clamp(0.0, 99.0) as u64);
            let done = self.done;
            let System { multigrid, room, .. } = self.system.as_mut().expect("`solve` has set it up");
            let outcome = multigrid.solve((&self.team, room), &mut self.change, goal, &|| {
                self.listener.tell(done, 4 * graph.ends.len())
            })?;
            self.iterations =
                (self.iterations.0 + usize::from(inertia), self.iterations.1 + outcome.iterations);

            let (moved, descent);
            (scales, moved, descent) = self.complete_step(graph, forcing)?;
            if !(descent.is_finite() && scales.throughput.is_finite()) {
                let units =
                    || "the flow solve left the range of floating-point numbers; check the units".into();
                fail!(NotConverged, "{}", graph.high_contrast().unwrap_or_else(units));
            }
            // A flow that dies away altogether is measured against what it was.
            floor.rate = floor.rate.max(1e-20 * moved.rate);
            floor.pressure = floor.pressure.max(1e-20 * moved.pressure);
            scales.throughput = scales.throughput.max(floor.rate);
            let relative = |moved: f64, scale: f64| if moved > 0.0 { moved / scale } else { 0.0 };
            size = relative(moved.rate, scales.rate.max(floor.rate))
                .max(relative(moved.pressure, scales.pressure.max(floor.pressure)));
            error = size.min(1.0) * if inertia { 0.5 } else { reduction };
            let finished =
                size <= tolerance && outcome.residual <= self.balance * tolerance * scales.throughput;

            // The first step is taken whole, since it brings the rates to balance.
            if inertia && pass > 0 && size > 1e-3 {
                self.advance(graph, descent, 0.9)?;
            } else {
                self.team.for_each(
                    self.rate.chunks_mut(RUN).zip(self.step.chunks(RUN)),
                    |(rates, steps)| {
                        rates.iter_mut().zip(steps).for_each(|(rate, step)| *rate += step);
                        Ok(())
                    },
                )?;
                if inertia && !finished {
                    graph.evaluate(&self.team, &self.rate, [true; 2], &self.law)?;
                }
            }
            if finished {
                return Ok(());
            }
        }
        let slow = format!(
            "the flow solve did not converge: after {MOST_PASSES} passes it still changes by {size:.1e}, where \
             {tolerance:.0e} is needed"
        );
        fail!(NotConverged, "{}", graph.high_contrast().unwrap_or(slow))
    }

    /// Sets `step` to the change in rates at the present pressures, and `change` to what each
    /// node would then gain.
    fn assemble(&mut self, graph: &FlowGraph, forcing: &Forcing) {
        let transmissibility = &self.system.as_ref().expect("`solve` has set it up").transmissibility;
        for (node, gain) in self.change.iter_mut().enumerate() {
            let released = TwoDouble::new(forcing.pressure[node]).minus(self.pressure[node]);
            *gain = forcing.supply[node] + forcing.storage[node] * released;
        }
        let (change, pressure, law) = (&mut self.change[..], &self.pressure[..], &self.law[..]);
        let links = graph.ends.iter().zip(transmissibility).zip(self.rate.iter().zip(&graph.resistance));
        for (link, (((&[a, b], transmissibility), (rate, &resistance)), step)) in
            links.zip(&mut self.step).enumerate()
        {
            let [secant, _] = law_of(law, link, resistance);
            *step = transmissibility * (drop_along(pressure, [a, b]) - secant * rate);
            change[a as usize] -= rate + *step;
            change[b as usize] += rate + *step;
        }
    }

    /// Adds `change` to the pressures and its effect to `step`. Returns the scales of the state
    /// after a whole step, those of the step, and the rate at which the potential falls along it.
    fn complete_step(&mut self, graph: &FlowGraph, forcing: &Forcing) -> Result<(Scales, Scales, f64)> {
        let transmissibility = &self.system.as_ref().expect("`solve` has set it up").transmissibility;
        let (mut state, mut moved, mut descent) = (Scales::default(), Scales::default(), 0.0);
        let mut range = [f64::NEG_INFINITY; 2];
        for (node, &change) in self.change.iter().enumerate().filter(|(node, _)| forcing.free[*node]) {
            let pressure = self.pressure[node].plus(change);
            self.pressure[node] = pressure;
            moved.pressure = larger(moved.pressure, change.abs());
            range = [larger(range[0], pressure.high), larger(range[1], -pressure.high)];
            let released = TwoDouble::new(forcing.pressure[node]).minus(pressure);
            state.throughput += forcing.supply[node].abs() + (forcing.storage[node] * released).abs();
        }
        // A single free node has no range, and is measured by its own pressure.
        state.pressure = if range[0] == -range[1] { range[0].abs() } else { range[0] + range[1] };
        let (cells, change, pressure) = (graph.cells() as u32, &self.change[..], &self.pressure[..]);
        let mut parts = memory::filled((Scales::default(), 0.0, 0.0), graph.ends.len().div_ceil(RUN))?;
        self.team.for_each(
            self.step.chunks_mut(RUN).zip(&mut parts).enumerate(),
            |(run, (steps, part))| {
                let (mut state, mut moved, mut descent) = *part;
                let links = graph.ends[run * RUN..].iter().zip(&transmissibility[run * RUN..]);
                for ((&[a, b], transmissibility), (step, rate)) in
                    links.zip(steps.iter_mut().zip(&self.rate[run * RUN..]))
                {
                    *step += transmissibility * (change[a as usize] - change[b as usize]);
                    descent += *step * (*step / transmissibility);
                    let rate = (rate + *step).abs();
                    (state.rate, moved) = (larger(state.rate, rate), larger(moved, step.abs()));
                    if a.max(b) >= cells {
                        state.throughput += rate;
                        state.pressure = larger(state.pressure, drop_along(pressure, [a, b]).abs());
                    } else {
                        state.throughput += 1e-5 * rate;
                    }
                }
                *part = (state, moved, descent);
                Ok(())
            },
        )?;
        for (own, step, fall) in parts {
            (state.rate, state.pressure) =
                (larger(state.rate, own.rate), larger(state.pressure, own.pressure));
            state.throughput += own.throughput;
            (moved.rate, descent) = (larger(moved.rate, step), descent + fall);
        }
        Ok((state, moved, descent))
    }

    /// Moves the rates along `step` and evaluates the law there. The step is cut back until the
    /// potential rises at no more than `slack` times the rate `descent` at which it first fell.
    fn advance(&mut self, graph: &FlowGraph, descent: f64, slack: f64) -> Result<()> {
        let start = memory::copied(&self.rate)?;
        let mut length = 1.0;
        // The slope grows no faster than this power of the length, so no cut goes much too far.
        let power = 1.0 + graph.largest_exponent().max(1.0);
        for _ in 0..40 {
            for ((rate, start), step) in self.rate.iter_mut().zip(&start).zip(&self.step) {
                *rate = start + length * step;
            }
            graph.evaluate(&self.team, &self.rate, [true; 2], &self.law)?;
            let along = |(link, &ends): (usize, &[u32; 2])| {
                self.step[link] * (self.law[link][0].get() * self.rate[link] - self.drop(ends))
            };
            let growth = 1.0 + graph.ends.iter().enumerate().map(along).sum::<f64>() / descent;
            if growth <= 1.0 + slack || descent == 0.0 {
                break;
            }
            length *= if growth.is_finite() { growth.powf(-1.0 / power) } else { 1e-8 };
        }
        Ok(())
    }
}

#[inline(always)]
fn drop_along(pressure: &[TwoDouble], [from, to]: [u32; 2]) -> f64 {
    pressure[from as usize].minus(pressure[to as usize])
}
