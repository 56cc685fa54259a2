//! Minimises a graph's potential under mass balance.
//!
//! Each pass is a Newton step with the Hessian replaced by each link's stiffness, so that the
//! change in pressure solves a graph's linear system. That solve is inexact; the next pass
//! takes up what it leaves. Rates are unknowns in their own right, and pressures are carried in
//! two doubles, so the drops inside a very good conductor keep their digits.

use super::FlowGraph;
use crate::linalg::multigrid::{Goal, Multigrid, Room, Shared, larger};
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

/// The linear system, and the values that it was set up with.
struct System {
    multigrid: Multigrid,
    room: Room<f64>,
    free: Vec<bool>,
    transmissibility: Vec<f64>,
    storage: Vec<f64>,
    /// The logarithms of the transmissibilities and of the total storage when nodes were last grouped.
    grouped: Option<(Vec<i16>, i16)>,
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
    team: Team,
    /// The largest last change, relative to the largest rate and to the range of pressure.
    pub tolerance: f64,
    /// The imbalance left in all nodes together, over the throughput, as a share of the tolerance.
    pub balance: f64,
    pub rate: Vec<f64>,
    pressure: Vec<TwoDouble>,
    /// What `FlowGraph::evaluate` gives at `rate`.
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
    pub(crate) fn new(graph: &FlowGraph, options: &'a Options) -> Result<Self> {
        Self::with(graph, Listener::Caller(options), Team::new(options.threads))
    }

    /// One for a part of a larger job, on any of its threads.
    pub(crate) fn metered(graph: &FlowGraph, meter: &'a Meter<'a>, team: Team) -> Result<Self> {
        Self::with(graph, Listener::Job(meter), team)
    }

    fn with(graph: &FlowGraph, listener: Listener<'a>, team: Team) -> Result<Self> {
        let (links, nodes) = (graph.ends.len(), graph.nodes());
        Ok(Self {
            listener,
            team,
            tolerance: 1e-8,
            balance: 1e-2,
            rate: memory::filled(0.0, links)?,
            pressure: memory::filled(TwoDouble::default(), nodes)?,
            law: memory::collected((0..links).map(|_| Default::default()))?,
            step: memory::filled(0.0, links)?,
            change: memory::filled(0.0, nodes)?,
            system: None,
            warm: false,
            done: 0,
            iterations: (0, 0),
        })
    }

    pub(crate) fn pressure(&self, node: usize) -> f64 {
        self.pressure[node].high
    }

    /// The pressure at one node less that at another.
    pub(crate) fn drop(&self, ends: [u32; 2]) -> f64 {
        let [from, to] = ends.map(|node| self.pressure[node as usize]);
        from.minus(to)
    }

    /// Each link's drop over its rate and its stiffness, at the present rates: the Darcy part, the inertial one, or both.
    /// In a slow flow the inertial part is lost in the rounding of their sum.
    pub(crate) fn law(
        &self,
        graph: &FlowGraph,
        parts: [bool; 2],
    ) -> Result<impl ExactSizeIterator<Item = [f64; 2]>> {
        graph.evaluate(&self.team, &self.rate, parts, &self.law)?;
        Ok(self.law.iter().map(|law| law.each_ref().map(Shared::get)))
    }

    /// Makes the next solve start from rest.
    pub(crate) fn forget(&mut self) {
        self.warm = false;
    }

    /// Makes the next solve group the nodes again, so that nothing in it depends on earlier ones.
    pub(crate) fn forget_groups(&mut self) {
        self.system.iter_mut().for_each(|system| system.grouped = None);
    }

    /// Scales the state, as a start for a problem that is driven harder or less hard.
    pub(crate) fn scale(&mut self, rates: f64, pressures: f64) {
        self.rate.iter_mut().for_each(|rate| *rate *= rates);
        self.pressure.iter_mut().for_each(|pressure| *pressure = TwoDouble::new(pressure.high * pressures));
    }

    /// Solves the problem, or without `inertia` its Darcy limit.
    pub(crate) fn solve(&mut self, graph: &FlowGraph, forcing: &Forcing, inertia: bool) -> Result<()> {
        (self.iterations, self.done) = ((0, 0), 0);
        if self.system.as_ref().is_none_or(|system| system.free != forcing.free) {
            self.system = None;
            self.system = Some(System::new(graph, &forcing.free)?);
            self.warm = false;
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
                system.update(&self.team, &self.law, &forcing.storage, !inertia)?;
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
            (scales, moved, descent) = self.complete_step(graph, forcing);
            if !(descent.is_finite() && scales.throughput.is_finite()) {
                fail!(
                    NotConverged,
                    "the flow solve left the range of floating-point numbers; check the units"
                );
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
                self.rate.iter_mut().zip(&self.step).for_each(|(rate, step)| *rate += step);
                if inertia && !finished {
                    graph.evaluate(&self.team, &self.rate, [true; 2], &self.law)?;
                }
            }
            if finished {
                return Ok(());
            }
        }
        fail!(
            NotConverged,
            "the flow solve did not converge: after {MOST_PASSES} passes it still changes by {size:.1e}, where \
             {tolerance:.0e} is needed"
        )
    }

    /// Sets `step` to the change in rates at the present pressures, and `change` to what each
    /// node would then gain.
    fn assemble(&mut self, graph: &FlowGraph, forcing: &Forcing) {
        let transmissibility = &self.system.as_ref().expect("`solve` has set it up").transmissibility;
        for (node, gain) in self.change.iter_mut().enumerate() {
            let released = TwoDouble::new(forcing.pressure[node]).minus(self.pressure[node]);
            *gain = forcing.supply[node] + forcing.storage[node] * released;
        }
        for (link, &ends) in graph.ends.iter().enumerate() {
            let rate = self.rate[link];
            let step = transmissibility[link] * (self.drop(ends) - self.law[link][0].get() * rate);
            self.step[link] = step;
            self.change[ends[0] as usize] -= rate + step;
            self.change[ends[1] as usize] += rate + step;
        }
    }

    /// Adds `change` to the pressures and its effect to `step`. Returns the scales of the state
    /// after a whole step, those of the step, and the rate at which the potential falls along it.
    fn complete_step(&mut self, graph: &FlowGraph, forcing: &Forcing) -> (Scales, Scales, f64) {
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
        let cells = graph.cells() as u32;
        for (link, &[a, b]) in graph.ends.iter().enumerate() {
            let step = self.step[link]
                + transmissibility[link] * (self.change[a as usize] - self.change[b as usize]);
            self.step[link] = step;
            descent += step * (step / transmissibility[link]);
            let rate = (self.rate[link] + step).abs();
            (state.rate, moved.rate) = (larger(state.rate, rate), larger(moved.rate, step.abs()));
            if a.max(b) >= cells {
                state.throughput += rate;
                state.pressure = larger(state.pressure, self.drop([a, b]).abs());
            } else {
                state.throughput += 1e-5 * rate;
            }
        }
        (state, moved, descent)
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

/// Sixteen times the binary logarithm, roughly.
fn rough_logarithm(value: f64) -> i16 {
    (value.to_bits() >> 48) as i16
}

impl System {
    fn new(graph: &FlowGraph, free: &[bool]) -> Result<Self> {
        Ok(Self {
            multigrid: Multigrid::new(&graph.ends, free)?,
            room: Room::default(),
            free: memory::copied(free)?,
            transmissibility: memory::filled(0.0, graph.ends.len())?,
            storage: memory::filled(0.0, free.len())?,
            grouped: None,
        })
    }

    /// Follows the law's stiffness: exactly, or once it has moved by a tenth.
    fn update(&mut self, team: &Team, law: &[[Shared; 2]], storage: &[f64], exactly: bool) -> Result<()> {
        let slack = if exactly { 1e-15 } else { 0.1 };
        let near = |(law, transmissibility): (&[Shared; 2], &f64)| {
            (law[1].get() * transmissibility - 1.0).abs() <= slack
        };
        if self.grouped.is_some()
            && self.storage == storage
            && law.iter().zip(&self.transmissibility).all(near)
        {
            return Ok(());
        }
        self.transmissibility
            .iter_mut()
            .zip(law)
            .for_each(|(transmissibility, law)| *transmissibility = law[1].get().recip());
        self.storage.copy_from_slice(storage);

        // Groups last until storage, or one link in twenty, has moved fourfold, or any link 64-fold.
        let logarithms =
            self.transmissibility.iter().map(|&transmissibility| rough_logarithm(transmissibility));
        let stored = rough_logarithm(storage.iter().sum());
        let regroup = self.grouped.as_ref().is_none_or(|(links, was_stored)| {
            let moves = logarithms.clone().zip(links).map(|(now, then)| now.abs_diff(*then));
            let (far, most) =
                moves.fold((0, 0), |(far, most), by| (far + usize::from(by > 32), by.max(most)));
            20 * far > links.len() || most > 96 || stored.abs_diff(*was_stored) > 32
        });
        let grouped = self.grouped.take().filter(|_| !regroup);
        self.multigrid.set_values(team, &self.transmissibility, storage, regroup)?;
        self.grouped = Some(match grouped {
            Some(grouped) => grouped,
            None => (memory::collected(logarithms)?, stored),
        });
        Ok(())
    }
}
