//! Flows from given sources, on a graph of cells or of blocks.

use crate::fine::whole::{FlowGraph, Forcing, Minimiser, System};
use crate::linalg::union_find::UnionFind;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;
use crate::support::threads::Team;

/// The largest last change of a fine solve. What it leaves is small beside the network's own error.
const FINE_TOLERANCE: f64 = 1e-2;
/// As `Minimiser::balance`. Darcy pressures are then right to about 1e-4.
const BALANCE: f64 = 0.5;
/// That of the solves that only look for a rate, and how many of them there may be.
const ROUGH_TOLERANCE: f64 = 0.05;
const MOST_SEARCHES: usize = 4;
/// A strength of inertia is near enough within this factor.
const NEAR: f64 = 1.3;

/// No real flow has this strength in any link. Inertia that would need more to be felt lies off the flow's paths.
const STRONGEST: f64 = 1e6;

/// Nodes, each with the rate that is fed into it.
pub(crate) type Sources = Vec<(u32, f64)>;

/// A strength of inertia to solve at: the drop over that of Darcy flow, less 1.
#[derive(Clone, Copy)]
pub(crate) struct Strength {
    pub aim: f64,
    /// Flow shifts to paths with less inertia, so the rate must be higher than Darcy's paths suggest. This is the most
    /// by which it may be, since a flow that can go round all inertia never gets there.
    pub reach: f64,
}

impl Strength {
    pub(crate) const fn of(aim: f64) -> Self {
        Self { aim, reach: 10.0 }
    }

    /// For a fractured well. Its inertia only shortens the fracture, so it takes little from the rate.
    pub(crate) const IN_FRACTURE: [Self; 3] =
        [Self { aim: 0.15, reach: 1.0 }, Self { aim: 0.7, reach: 1.0 }, Self { aim: 3.0, reach: 1.0 }];
}

/// The sets of joined nodes.
pub(super) struct Sets {
    /// For each node, the least one that it is joined to.
    pub root: Vec<u32>,
    /// For each root, the node that conducts best.
    best: Vec<u32>,
    conducts: Vec<f64>,
}

impl Sets {
    pub(super) fn new(graph: &FlowGraph) -> Result<Self> {
        let (mut sets, mut conducts) = (UnionFind::new(graph.nodes())?, memory::filled(0.0, graph.nodes())?);
        for (&ends, resistance) in graph.ends.iter().zip(&graph.resistance).filter(|([a, b], _)| a != b) {
            sets.join(ends);
            ends.into_iter().for_each(|end| conducts[end as usize] += resistance.recip());
        }
        let root = sets.roots();
        let mut best = memory::copied(&root)?;
        for (node, &set) in root.iter().enumerate() {
            if conducts[node] > conducts[best[set as usize] as usize] {
                best[set as usize] = node as u32;
            }
        }
        Ok(Self { root, best, conducts })
    }

    /// Sets the free nodes and the storage of a forcing, and returns whether the set of each root has a held node or any
    /// of the given `storage`. Any other set gets storage where it conducts best, so that rounding in its balance moves
    /// nothing, and the free nodes do not depend on which sets float.
    pub(super) fn anchor(&self, held: &[u32], storage: &[f64], forcing: &mut Forcing) -> Result<Vec<bool>> {
        let (nodes, Forcing { free, storage: own, .. }) = (self.root.len(), forcing);
        let mut is_anchored = memory::filled(false, nodes)?;
        *free = memory::filled(true, nodes)?;
        held.iter().for_each(|&node| free[node as usize] = false);
        own.clear();
        memory::resize(own, nodes, 0.0)?;
        own[..storage.len()].copy_from_slice(storage);
        for (node, &set) in self.root.iter().enumerate() {
            if !free[node] || own[node] > 0.0 {
                is_anchored[set as usize] = true;
            }
        }
        for set in (0..nodes).filter(|&node| self.root[node] as usize == node && !is_anchored[node]) {
            let best = self.best[set] as usize;
            (own[best], free[best]) = (self.conducts[best], self.conducts[best] > 0.0);
        }
        Ok(is_anchored)
    }
}

pub(crate) struct Solver<'a> {
    graph: &'a FlowGraph,
    pub minimiser: Minimiser<'a>,
    forcing: Forcing,
    pub(super) sets: Sets,
    /// Whether the set of a root has a held node or storage. In any other the sources must balance.
    pub is_anchored: Vec<bool>,
    /// Of the last Darcy flow: its drop, and the inertial loss that it would have for a unit rate, over that.
    darcy: f64,
    first_order: f64,
    /// The largest factor on its sources that leaves every link below `STRONGEST`.
    most: f64,
    /// The factor on the sources in the present state, and the strength of inertia there.
    pub rate: f64,
    strength: f64,
}

impl<'a> Solver<'a> {
    /// The `held` nodes are at pressure 0, and so is all `storage`, which may be empty.
    pub(crate) fn new(
        graph: &'a FlowGraph,
        held: &[u32],
        storage: &[f64],
        meter: &'a Meter<'a>,
        team: Team,
    ) -> Result<Self> {
        let zeros = || memory::filled(0.0, graph.nodes());
        let sets = Sets::new(graph)?;
        let mut forcing = Forcing { pressure: zeros()?, supply: zeros()?, ..Forcing::default() };
        let is_anchored = sets.anchor(held, storage, &mut forcing)?;
        let mut minimiser = Minimiser::metered(graph, meter, team);
        (minimiser.tolerance, minimiser.balance) = (FINE_TOLERANCE, BALANCE);
        Ok(Self {
            graph,
            minimiser,
            forcing,
            sets,
            is_anchored,
            darcy: 0.0,
            first_order: 0.0,
            most: 0.0,
            rate: 1.0,
            strength: 0.0,
        })
    }

    /// Makes it what `new` would give, in the memory that it has.
    pub(crate) fn start_anew(&mut self, held: &[u32], storage: &[f64]) -> Result<()> {
        self.is_anchored = self.sets.anchor(held, storage, &mut self.forcing)?;
        self.minimiser.forget_groups();
        Ok(())
    }

    /// Solves from rest.
    pub(crate) fn solve(&mut self, sources: &Sources, inertia: bool) -> Result<()> {
        self.feed(sources);
        self.minimiser.forget();
        self.minimiser.solve(self.graph, &self.forcing, inertia)?;
        self.darcy = self.read(sources);
        Ok(())
    }

    /// The same in Darcy flow, with a `sealed` system that other flows of the graph share. For that all must have the
    /// same free nodes. So a `side`, which must be the only source, is held at a pressure, and the flow then scaled to
    /// its rate.
    pub(super) fn solve_with(
        &mut self,
        sealed: &mut Option<System>,
        sources: &Sources,
        side: Option<(u32, f64)>,
    ) -> Result<()> {
        self.feed(sources);
        let forcing = &mut self.forcing;
        if let Some(node) = side.map(|side| side.0 as usize) {
            (forcing.free[node], forcing.pressure[node], forcing.supply[node]) = (false, 1.0, 0.0);
        }
        self.minimiser.solve_with(sealed, self.graph, forcing)?;
        if let Some((node, rate)) = side.map(|side| (side.0 as usize, side.1)) {
            (forcing.free[node], forcing.pressure[node], forcing.supply[node]) = (true, 0.0, rate);
            // At a unit drop the power is the rate, and it has twice as many digits as the rates into the side.
            let links = self.minimiser.rate.iter().zip(&self.graph.resistance);
            let factor = rate / links.map(|(rate, resistance)| rate * resistance * rate).sum::<f64>();
            self.minimiser.scale(factor, factor);
        }
        self.darcy = self.read(sources);
        Ok(())
    }

    fn feed(&mut self, sources: &Sources) {
        self.forcing.supply.fill(0.0);
        for &(node, rate) in sources.iter().filter(|source| self.forcing.free[source.0 as usize]) {
            self.forcing.supply[node as usize] += rate;
        }
        (self.rate, self.strength, self.first_order) = (1.0, 0.0, f64::NAN);
    }

    /// The sum of the pressures at some nodes, each times its rate.
    pub(crate) fn read(&self, probe: &Sources) -> f64 {
        probe.iter().map(|&(node, rate)| rate * self.minimiser.pressure(node as usize)).sum()
    }

    /// After a Darcy flow from these sources, or after a weaker call of this: scales them until inertia has about
    /// that strength. Returns false if the flow has no inertia.
    pub(crate) fn strengthen(
        &mut self,
        sources: &Sources,
        Strength { aim, reach }: Strength,
    ) -> Result<bool> {
        if self.graph.is_linear() {
            return Ok(false);
        }
        if self.first_order.is_nan() {
            let links = self.minimiser.rate.iter().zip(&self.graph.resistance);
            let laws = links.zip(self.minimiser.law(self.graph, [false, true])?);
            let (loss, strongest) =
                laws.fold((0.0, 0.0f64), |(loss, strongest), ((rate, resistance), [inertial, _])| {
                    (loss + inertial * rate * rate, strongest.max(inertial / resistance))
                });
            (self.first_order, self.most) = (loss / self.darcy, STRONGEST / strongest);
        }
        if !self.first_order.is_normal() || self.first_order * self.most < aim {
            return Ok(false);
        }
        let tolerance = std::mem::replace(&mut self.minimiser.tolerance, ROUGH_TOLERANCE);
        for _ in 0..MOST_SEARCHES {
            let felt = if self.strength > 0.0 { self.strength } else { self.first_order * self.rate };
            let most = self.most.min(reach * aim / self.first_order) / self.rate;
            let factor = most.min(aim / felt);
            self.minimiser.scale(factor, factor * (1.0 + factor * felt) / (1.0 + self.strength));
            self.forcing.supply.iter_mut().for_each(|supply| *supply *= factor);
            self.rate *= factor;
            self.minimiser.solve(self.graph, &self.forcing, true)?;
            self.strength = (self.read(sources) / self.rate / self.darcy - 1.0).max(0.01 * aim);
            if (aim / NEAR..aim * NEAR).contains(&self.strength)
                || (factor * NEAR > most && self.strength < aim)
            {
                break;
            }
        }
        self.minimiser.tolerance = tolerance;
        self.minimiser.solve(self.graph, &self.forcing, true).map(|()| true)
    }
}
