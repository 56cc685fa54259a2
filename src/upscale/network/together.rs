//! Darcy flows from many sources on one graph. They share a multigrid, and eight at a time share its sweeps.

use super::solver::{Sets, Sources};
use crate::fine::whole::{FlowGraph, Forcing, System};
use crate::linalg::lanes::Pack;
use crate::linalg::multigrid::{Goal, Multigrid, RUN, Room, Value};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;
use crate::support::threads::Team;

/// Eight lanes cost as much as about so many flows one by one.
const WORTH_LANES: usize = 3;

/// Is given a flow's number, and the pressure at any node.
pub(crate) type Reader<'a> = dyn FnMut(usize, &dyn Fn(u32) -> f64) -> Result<()> + 'a;

#[derive(Default)]
struct Lanes<V> {
    room: Room<V>,
    values: Vec<V>,
}

/// It keeps its memory from one storage to the next.
pub(crate) struct Together<'a> {
    graph: &'a FlowGraph,
    sets: Sets,
    meter: &'a Meter<'a>,
    team: Team,
    /// The share of the power at which a solve ends; see `Goal::Power`.
    share: f64,
    /// With the total storage when its nodes were grouped. The groups serve any greater one.
    system: Option<(System, f64)>,
    one: Lanes<f64>,
    eight: Lanes<Pack>,
}

impl<'a> Together<'a> {
    pub(crate) fn new(
        graph: &'a FlowGraph,
        share: f64,
        meter: &'a Meter<'a>,
        threads: usize,
    ) -> Result<Self> {
        Ok(Self {
            graph,
            sets: Sets::new(graph)?,
            meter,
            team: Team::new(threads).when(graph.ends.len() > RUN),
            share,
            system: None,
            one: Lanes::default(),
            eight: Lanes::default(),
        })
    }

    /// `held` and `storage` are as for `Solver::new`. It reads the flows in their order.
    pub(crate) fn solve(
        &mut self,
        (held, storage): (&[u32], &[f64]),
        count: usize,
        sources: &dyn Fn(usize) -> Result<Sources>,
        read: &mut Reader,
    ) -> Result<()> {
        let (graph, mut forcing, stored) = (self.graph, Forcing::default(), storage.iter().sum());
        self.sets.anchor(held, storage, &mut forcing)?;
        let (mut system, mut grouped) = match self.system.take().filter(|kept| kept.0.free == forcing.free) {
            Some(kept) => kept,
            None => (System::new(graph, &forcing.free, &self.team)?, f64::NAN),
        };
        if grouped.is_nan() || stored < grouped {
            system.seal(&self.team, graph, storage)?;
            grouped = stored;
        }
        system.open(&self.team, &forcing.storage)?;
        drop(forcing);
        let job = Job {
            multigrid: &system.multigrid,
            graph,
            team: &self.team,
            meter: self.meter,
            share: self.share,
            sources,
        };
        let mut first = 0;
        while first < count {
            first = match count - first {
                WORTH_LANES.. => job.run(&mut self.eight, first..count, read)?,
                _ => job.run(&mut self.one, first..count, read)?,
            };
        }
        self.system = Some((system, grouped));
        Ok(())
    }
}

struct Job<'a> {
    multigrid: &'a Multigrid,
    graph: &'a FlowGraph,
    team: &'a Team,
    meter: &'a Meter<'a>,
    share: f64,
    sources: &'a dyn Fn(usize) -> Result<Sources>,
}

impl Job<'_> {
    /// Solves as many of the flows as there are lanes, and returns the number of the next.
    fn run<V: Value>(
        &self,
        Lanes { room, values }: &mut Lanes<V>,
        flows: std::ops::Range<usize>,
        read: &mut Reader,
    ) -> Result<usize> {
        let flows = flows.start..flows.end.min(flows.start + V::default().lanes().len());
        values.clear();
        memory::resize(values, self.graph.nodes(), V::default())?;
        for (lane, flow) in flows.clone().enumerate() {
            (self.sources)(flow)?
                .iter()
                .for_each(|&(node, rate)| values[node as usize].lanes_mut()[lane] += rate);
        }
        let poll = || self.meter.poll(4 * flows.len() * self.graph.ends.len());
        self.multigrid.solve((self.team, room), values, Goal::Power(self.share), &poll)?;
        flows
            .clone()
            .enumerate()
            .try_for_each(|(lane, flow)| read(flow, &|node| values[node as usize].lanes()[lane]))?;
        Ok(flows.end)
    }
}
