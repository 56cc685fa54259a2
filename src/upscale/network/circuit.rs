//! Flows posed on a part of the network, with the fine answers that they should repeat.
//!
//! By reciprocity, an extra drop along a link moves a pressure by that drop times the link's rate in the flow from a
//! unit source there. So one linear solve gives a reading's derivatives by every link's law.

use super::solver::{Solver, Sources};
use crate::fine::whole::FlowGraph;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;

/// The largest last change of a coarse solve, and of one that only gives derivatives.
const TOLERANCE: f64 = 1e-5;
const SLOPE_TOLERANCE: f64 = 1e-2;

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
    /// For each drive, the viscous and the inertial part of each link's drop.
    pub drops: Vec<Vec<[f64; 2]>>,
    /// For each probe, what a unit of extra drop along each link adds to it.
    pub effects: Vec<Vec<f64>>,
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
        let mut solver = Solver::new(&graph, &self.held, &self.storage, meter, 1)?;
        solver.minimiser.tolerance = TOLERANCE;
        let (mut reading, mut targets) = (Reading::default(), self.targets.iter().peekable());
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
                let drop = |(&rate, law): (&f64, &[f64; 2])| {
                    [rate * law[0], if self.inertia { rate * law[1] * rate.abs() } else { 0.0 }]
                };
                memory::push(
                    &mut reading.drops,
                    memory::collected(solver.minimiser.rate.iter().zip(&own).map(drop))?,
                )?;
            }
        }
        if slopes && self.inertia {
            let rates = solver.minimiser.rate.iter().zip(&own);
            let tangent = self.graph(rates.map(|(rate, law)| [law[0] + 2.0 * law[1] * rate.abs(), 0.0]))?;
            reading.effects =
                self.effects(&mut Solver::new(&tangent, &self.held, &self.storage, meter, 1)?, &tangent)?;
        } else if slopes {
            reading.effects = self.effects(&mut solver, &graph)?;
        }
        Ok(reading)
    }

    fn effects(&self, solver: &mut Solver, graph: &FlowGraph) -> Result<Vec<Vec<f64>>> {
        solver.minimiser.tolerance = SLOPE_TOLERANCE;
        let mut effects = memory::reserved(self.probes.len())?;
        for probe in &self.probes {
            match *probe {
                Probe::Pressure(ref nodes) => solver.solve(nodes, false)?,
                Probe::Rate(link) => {
                    let ([from, to], rate) = (self.ends[link], graph.resistance[link].recip());
                    solver.solve(&vec![(from, rate), (to, -rate)], false)?;
                    solver.minimiser.rate[link] -= rate;
                }
            }
            effects.push(memory::copied(&solver.minimiser.rate)?);
        }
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
