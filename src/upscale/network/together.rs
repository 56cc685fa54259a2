//! Darcy flows from many sources on one graph. They share a multigrid, and eight at a time share its sweeps.

use super::solver::{Sets, Sources};
use crate::fine::whole::FlowGraph;
use crate::linalg::lanes::Pack;
use crate::linalg::multigrid::{Change, Goal, Multigrid, Room, Value};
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
    /// The free nodes, and the total storage when they were grouped. Groups serve any greater storage.
    system: Option<(Vec<bool>, f64, Multigrid)>,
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
            team: Team::new(threads),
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
        let (graph, (is_anchored, mut free)) = (self.graph, self.sets.anchors(held, storage)?);
        let anchors = self.sets.loosen(&is_anchored, &mut free)?;
        let (kept, stored) = (self.system.take().filter(|system| system.0 == free), storage.iter().sum());
        let grouped = kept.as_ref().map(|system| system.1).filter(|&then| stored >= then);
        let mut multigrid = kept.map_or_else(|| Multigrid::new(&graph.ends, &free), |system| Ok(system.2))?;
        let weights = memory::collected(graph.resistance.iter().map(|resistance| resistance.recip()))?;
        if grouped.is_none() {
            multigrid.set_values(&self.team, &weights, storage, Change::Groups)?;
        }
        if grouped.is_some() || !anchors.is_empty() {
            let mut leaks = memory::filled(0.0, graph.nodes())?;
            leaks[..storage.len()].copy_from_slice(storage);
            anchors.iter().for_each(|&(node, storage)| leaks[node as usize] = storage);
            multigrid.set_values(&self.team, &weights, &leaks, Change::Leaks)?;
        }
        drop(weights);
        let job = Job {
            multigrid: &multigrid,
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
        self.system = Some((free, grouped.unwrap_or(stored), multigrid));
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
        memory::reserve(values, self.graph.nodes())?;
        values.resize(self.graph.nodes(), V::default());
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
