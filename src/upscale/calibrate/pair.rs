//! The whole grid and the whole network, each with the same sides and wells, so that a flow can be posed on both.

use crate::fine::whole::{self, FlowGraph};
use crate::linalg::union_find::UnionFind;
use crate::model::Model;
use crate::rock::{Grid, Region};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;
use crate::upscale::network::circuit::Circuit;
use crate::upscale::network::solver::{Solver, Sources};
use crate::upscale::network::together::Together;
use crate::upscale::network::wells::Subject;

/// The share of the power at which a Darcy solve ends. What the wells read is then right to about 2e-4.
const POWER: f64 = 4e-6;

/// Openings, which are the six sides and then the wells, each with the rate that is fed into it.
pub(super) type Rates = Vec<(usize, f64)>;

/// What a probe reads of the openings' pressures.
pub(super) fn read(probe: &Rates, pressures: &[f64]) -> f64 {
    probe.iter().map(|&(opening, rate)| rate * pressures[opening]).sum()
}

/// The cells or the blocks.
pub(super) struct Rock {
    pore_volume: Vec<f64>,
    /// For each node the least one of its compartment, and for that one the compartment's pore volume.
    root: Vec<u32>,
    stores: Vec<f64>,
}

impl Rock {
    fn new(pore_volume: Vec<f64>, nodes: usize, links: &[[u32; 2]]) -> Result<Self> {
        let mut sets = UnionFind::new(nodes)?;
        links.iter().for_each(|&ends| sets.join(ends));
        let (root, mut stores) = (sets.roots(), memory::filled(0.0, nodes)?);
        pore_volume.iter().zip(&root).for_each(|(volume, &root)| stores[root as usize] += volume);
        Ok(Self { pore_volume, root, stores })
    }

    pub(super) fn node(&self, opening: usize) -> u32 {
        (self.pore_volume.len() + opening) as u32
    }

    pub(super) fn compartment(&self, opening: usize) -> u32 {
        self.root[self.node(opening) as usize]
    }

    /// The pore volume that an opening reaches.
    pub(super) fn reached(&self, opening: usize) -> f64 {
        self.stores[self.compartment(opening) as usize]
    }

    /// The sources for some rates, with which the pore volume of each compartment takes up what they leave. So they
    /// also read the openings' pressures over the mean.
    pub(super) fn sources(&self, rates: &Rates, factor: f64) -> Result<Sources> {
        let mut sources =
            memory::collected(rates.iter().map(|&(opening, rate)| (self.node(opening), factor * rate)))?;
        let mut left: Vec<(u32, f64, f64)> = Vec::new();
        for &(node, rate) in &sources {
            let root = self.root[node as usize];
            match left.iter_mut().find(|entry| entry.0 == root) {
                Some(entry) => *entry = (root, entry.1 + rate, entry.2 + rate.abs()),
                None => memory::push(&mut left, (root, rate, rate.abs()))?,
            }
        }
        for (root, net, _) in left.into_iter().filter(|(_, net, gross)| net.abs() > 1e-12 * gross) {
            for (cell, &volume) in self.pore_volume.iter().enumerate() {
                if self.root[cell] == root && volume > 0.0 {
                    memory::push(&mut sources, (cell as u32, -net * volume / self.stores[root as usize]))?;
                }
            }
        }
        Ok(sources)
    }

    /// The pressure of each opening over the mean of its compartment.
    pub(super) fn over_mean(&self, pressure: &dyn Fn(u32) -> f64) -> Result<Vec<f64>> {
        let (cells, mut means) = (self.pore_volume.len(), memory::filled(0.0, self.root.len())?);
        for ((cell, &volume), &root) in (0..).zip(&self.pore_volume).zip(&self.root) {
            if volume > 0.0 {
                means[root as usize] += volume / self.stores[root as usize] * pressure(cell);
            }
        }
        memory::collected(
            (cells..self.root.len()).map(|node| pressure(node as u32) - means[self.root[node] as usize]),
        )
    }

    /// For one implicit step whose length over the compressibility is `time`. None if that is infinite.
    pub(super) fn storage(&self, time: f64) -> Result<Vec<f64>> {
        memory::gathered(self.pore_volume.iter().filter(|_| time.is_finite()).map(|volume| volume / time))
    }
}

/// The whole network with these sides and wells. Its laws are numbered by the network's slots.
pub(super) fn network(model: &Model, is_open: [bool; 6], wells: &[Subject]) -> Result<(Circuit, Rock)> {
    let (network, blocks) = (&model.network, model.blocks.len());
    let mut circuit = Circuit { nodes: blocks + 6 + wells.len(), ..Circuit::default() };
    let mut join = |slot: usize, ends: [usize; 2]| {
        memory::push(&mut circuit.ends, ends.map(|node| node as u32))?;
        memory::push(&mut circuit.law, slot as u32)
    };
    for (slot, (ends, _)) in network.ends().enumerate() {
        let passes = |&end: &usize| end < blocks || is_open[end - blocks];
        if network.connection(slot).transmissibility > 0.0 && ends.iter().all(passes) {
            join(slot, ends)?;
        }
    }
    for (number, well) in wells.iter().enumerate() {
        network
            .well_slots(well.known)
            .try_for_each(|(slot, block)| join(slot, [block, blocks + 6 + number]))?;
    }
    let volumes = memory::collected(model.blocks.iter().map(|block| block.pore_volume()))?;
    let rock = Rock::new(volumes, circuit.nodes, &circuit.ends)?;
    Ok((circuit, rock))
}

pub(super) struct Pair {
    pub graph: FlowGraph,
    circuit: Circuit,
    pub fine: Rock,
    pub coarse: Rock,
}

impl Pair {
    /// Every well passes flow between its completions, as one at a rate of 0 does.
    pub(super) fn new(
        grid: &Grid,
        model: &Model,
        is_open: [bool; 6],
        wells: &[Subject],
        threads: usize,
    ) -> Result<Self> {
        let cells = Region::whole(grid.cells);
        let mut graph = whole::graph_of(grid, cells, is_open, wells.len(), threads)?;
        for (number, well) in wells.iter().enumerate() {
            whole::link_well(&mut graph, cells, number, &well.bore.live)?;
        }
        let fine = Rock::new(std::mem::take(&mut graph.pore_volume), graph.nodes(), &graph.ends)?;
        let (circuit, coarse) = network(model, is_open, wells)?;
        Ok(Self { graph, circuit, fine, coarse })
    }

    pub(super) fn has_inertia(&self) -> bool {
        !self.graph.is_linear()
    }

    /// As `Rock::over_mean`, for a solver on the cells.
    pub(super) fn pressures(&self, solver: &Solver) -> Result<Vec<f64>> {
        self.fine.over_mean(&|node| solver.minimiser.pressure(node as usize))
    }

    /// A fine solver for Darcy flows.
    pub(super) fn together<'a>(&'a self, meter: &'a Meter<'a>, threads: usize) -> Result<Together<'a>> {
        Together::new(&self.graph, POWER, meter, threads)
    }

    /// The network for one time scale, with no drive yet.
    pub(super) fn circuit(&self, time: f64, inertia: bool) -> Result<Circuit> {
        let (ends, law) = (memory::copied(&self.circuit.ends)?, memory::copied(&self.circuit.law)?);
        Ok(Circuit {
            nodes: self.circuit.nodes,
            ends,
            law,
            storage: self.coarse.storage(time)?,
            inertia,
            ..Circuit::default()
        })
    }
}
