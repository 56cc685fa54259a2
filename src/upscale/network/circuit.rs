//! Flows posed on a part of the network, with the fine answers that they should repeat.
//!
//! By reciprocity, an extra drop along a link moves a pressure by that drop times the link's rate in the flow from a
//! unit source there. So one linear solve gives a reading's derivatives by every link's law.

use super::row::Row;
use super::solver::{Solver, Sources};
use super::together::Together;
use crate::fine::whole::FlowGraph;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;
use crate::support::threads::Team;

/// The largest last change of a coarse solve.
const TOLERANCE: f64 = 1e-5;
/// The share of the power at which one that only gives derivatives ends.
const SLOPE_POWER: f64 = 1e-6;

/// What can be read from a flow.
#[derive(Clone, PartialEq)]
pub(crate) enum Probe {
    /// As `Solver::read`.
    Pressure(Sources),
    /// The rate along one of the circuit's links.
    Rate(usize),
}

#[derive(Clone, Copy)]
pub(crate) struct Target {
    pub drive: usize,
    pub probe: usize,
    /// What the fine cells give, and the miss that counts as one standard deviation.
    pub value: f64,
    pub allowed: f64,
    /// Whether blocks may be unable to meet it, so that a large miss should pull no harder than a small one.
    pub yields: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Circuit {
    pub nodes: usize,
    pub ends: Vec<[u32; 2]>,
    /// The number of each link's law.
    pub law: Vec<u32>,
    /// As for `Solver::new`.
    pub held: Vec<u32>,
    pub storage: Vec<f64>,
    /// A circuit with inertia has one drive.
    pub inertia: bool,
    pub drives: Vec<Sources>,
    pub probes: Vec<Probe>,
    /// In the order of their drives.
    pub targets: Vec<Target>,
}

/// A circuit's answers under one set of laws.
#[derive(Clone, Default)]
pub(crate) struct Reading {
    /// Each target's miss, over what is allowed.
    pub misses: Vec<f64>,
    /// For each drive, the viscous part of each link's drop, and with two `terms` then the inertial part.
    pub(super) drops: Vec<Row>,
    pub(super) terms: usize,
    /// For each probe, what a unit of extra drop along each link adds to it.
    pub(super) effects: Vec<Row>,
}

impl Circuit {
    /// Adds a target for the last drive.
    pub(crate) fn expect(&mut self, probe: Probe, value: f64, allowed: f64, yields: bool) -> Result<()> {
        let known = self.probes.iter().position(|other| *other == probe);
        let target = Target {
            drive: self.drives.len() - 1,
            probe: known.unwrap_or(self.probes.len()),
            value,
            allowed,
            yields,
        };
        if known.is_none() {
            memory::push(&mut self.probes, probe)?;
        }
        memory::push(&mut self.targets, target)
    }

    /// `laws` are pairs of 1 / T and F. Without `slopes` it finds the misses alone.
    pub(crate) fn read(&self, laws: &[[f64; 2]], slopes: bool, meter: &Meter) -> Result<Reading> {
        let own = memory::collected(self.law.iter().map(|&law| laws[law as usize]))?;
        let graph = self.graph(own.iter().map(|law| [law[0], if self.inertia { law[1] } else { 0.0 }]))?;
        let mut solver = Solver::new(&graph, &self.held, &self.storage, meter, Team::new(1))?;
        solver.minimiser.tolerance = TOLERANCE;
        let (mut reading, mut targets) = (Reading::default(), self.targets.iter().peekable());
        reading.terms = 1 + usize::from(self.inertia);
        for (number, drive) in self.drives.iter().enumerate() {
            solver.solve(drive, self.inertia)?;
            while let Some(target) = targets.next_if(|target| target.drive == number) {
                let value = match &self.probes[target.probe] {
                    Probe::Pressure(nodes) => solver.read(nodes),
                    Probe::Rate(link) => solver.minimiser.rate[*link],
                };
                memory::push(&mut reading.misses, (value - target.value) / target.allowed)?;
            }
            if slopes {
                let drops = |term: usize| {
                    let links = solver.minimiser.rate.iter().zip(&own);
                    memory::collected(links.map(|(rate, law)| rate * law[term] * [1.0, rate.abs()][term]))
                };
                let row = Row::new(&(0..reading.terms).map(drops).collect::<Result<Vec<_>>>()?)?;
                memory::push(&mut reading.drops, row)?;
            }
        }
        if slopes {
            let rates = solver.minimiser.rate.iter().zip(&own);
            let stiffness = |(rate, law): (&f64, &[f64; 2])| [law[0] + 2.0 * law[1] * rate.abs(), 0.0];
            let tangent = self.inertia.then(|| self.graph(rates.map(stiffness))).transpose()?;
            reading.effects = self.effects(tangent.as_ref().unwrap_or(&graph), meter)?;
        }
        Ok(reading)
    }

    fn effects(&self, graph: &FlowGraph, meter: &Meter) -> Result<Vec<Row>> {
        let conducts = memory::collected(graph.resistance.iter().map(|resistance| resistance.recip()))?;
        let sources = |probe: usize| match self.probes[probe] {
            Probe::Pressure(ref nodes) => memory::copied(nodes),
            Probe::Rate(link) => {
                Ok(vec![(self.ends[link][0], conducts[link]), (self.ends[link][1], -conducts[link])])
            }
        };
        let (mut effects, mut pressures) =
            (memory::reserved(self.probes.len())?, memory::filled(0.0, self.nodes)?);
        Together::new(graph, SLOPE_POWER, meter, 1)?.solve(
            (&self.held, &self.storage),
            self.probes.len(),
            &sources,
            &mut |probe, pressure| {
                (0..).zip(&mut pressures).for_each(|(node, own)| *own = pressure(node));
                let rate = |(&[from, to], conducts): (&[u32; 2], &f64)| {
                    (pressures[from as usize] - pressures[to as usize]) * conducts
                };
                let mut rates = memory::collected(self.ends.iter().zip(&conducts).map(rate))?;
                if let Probe::Rate(link) = self.probes[probe] {
                    rates[link] -= conducts[link];
                }
                effects.push(Row::new(&[rates])?);
                Ok(())
            },
        )?;
        Ok(effects)
    }

    fn graph(&self, laws: impl Iterator<Item = [f64; 2]>) -> Result<FlowGraph> {
        let mut graph = FlowGraph::of_nodes(self.nodes);
        for (ends, [resistance, inertia]) in self.ends.iter().zip(laws) {
            graph.link(ends.map(|end| end as usize), resistance, &[(1.0, inertia)])?;
        }
        Ok(graph)
    }
}
