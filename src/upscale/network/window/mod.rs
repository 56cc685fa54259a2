//! A box of blocks with its fine cells, and the coarse links that those give.
//!
//! Fine nodes are the cells, the window's six sides and its wells. Coarse nodes are the blocks, and then the same.

mod estimate;
mod flows;
mod lag;
mod nodes;
mod sides;
mod slabs;

pub(super) use flows::{Experiment, Open, Seen};

use std::cell::RefCell;

use nodes::{NONE, Nodes};

use super::circuit::Circuit;
use crate::fine::whole::{self, FlowGraph, System};
use crate::model::Partition;
use crate::problem::{Completion, WellLosses};
use crate::rock::{Grid, Region};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;

/// The weight of a cell that has no permeability or no volume. It counts only in a block of such cells.
const LEAST_WEIGHT: f64 = 1e-150;

/// A well in the rock.
pub(crate) struct Bore {
    /// The completions that lie in rock that conducts.
    pub live: Vec<(Completion, WellLosses)>,
    /// The other blocks that its fracture leads into, if it has one.
    pub fracture: Vec<[usize; 3]>,
}

pub(super) struct Window<'a> {
    grid: &'a Grid,
    partition: &'a Partition,
    meter: &'a Meter<'a>,
    cells: Region,
    /// The links between cells come first, then those to the sides, then the completions.
    graph: FlowGraph,
    inner_links: usize,
    /// For each link to a side: its ends, and whether its rock truly reaches that side.
    side_links: Vec<([u32; 2], bool)>,
    /// Each cell's block, and its weight in that block's pressure. The pressure of a block is that of the rock that
    /// flows, so the weight is permeability times volume.
    block: Vec<u32>,
    weight: Vec<f64>,
    nodes: Nodes,
    /// Each fine link between two coarse nodes: its number, that of its coarse link, and whether it runs against that.
    crossings: Vec<(u32, u32, bool)>,
    /// What its Darcy flows share.
    sealed: RefCell<Option<System>>,
    pub coarse: Coarse,
}

/// A window's blocks as a network.
#[derive(Clone)]
pub(super) struct Coarse {
    pub blocks: Region,
    pub wells: usize,
    /// In rising order, the lower node first.
    pub ends: Vec<[u32; 2]>,
    /// Whether a link to a side passes that side itself. Otherwise the rock ends before it, and the link only serves to
    /// drive flow through that rock.
    is_real: Vec<bool>,
    /// Whether the grid goes on beyond each side.
    is_cut: [bool; 6],
    /// The pairs of blocks that some fine connection joins.
    touching: Vec<[u32; 2]>,
}

impl<'a> Window<'a> {
    /// The `wells` must lie within the blocks.
    pub(super) fn new(
        grid: &'a Grid,
        partition: &'a Partition,
        blocks: Region,
        wells: &[&Bore],
        meter: &'a Meter<'a>,
    ) -> Result<Self> {
        let cells = partition.cells_of(blocks);
        let graph = whole::graph_of(grid, cells, [false; 6], wells.len(), 1)?;
        meter.poll(16 * cells.len())?;
        let (mut block, mut weight) = (memory::filled(0, cells.len())?, memory::filled(0.0, cells.len())?);
        for (number, position) in blocks.positions().enumerate() {
            for at in partition.cells_of(Region { first: position, size: [1; 3] }).positions() {
                let cell = grid.cell(at);
                block[cells.index(at)] = number as u32;
                let conducts =
                    cell.permeability.iter().sum::<f64>() * cell.shape.volume * grid.net_to_gross_at(at);
                weight[cells.index(at)] = conducts.max(LEAST_WEIGHT);
            }
        }
        let is_cut = std::array::from_fn(|side| {
            !partition.lattice().face(side / 2, side % 2).contains(&blocks.face(side / 2, side % 2))
        });
        let coarse = Coarse {
            blocks,
            wells: wells.len(),
            ends: Vec::new(),
            is_real: Vec::new(),
            is_cut,
            touching: Vec::new(),
        };
        let mut window = Self {
            grid,
            partition,
            meter,
            cells,
            inner_links: graph.ends.len(),
            graph,
            side_links: Vec::new(),
            block,
            weight,
            nodes: Nodes::default(),
            crossings: Vec::new(),
            sealed: RefCell::default(),
            coarse,
        };
        let completed = wells
            .iter()
            .flat_map(|bore| bore.live.iter().map(|(completion, _)| cells.index(completion.cell)));
        window.nodes = Nodes::new(&window, &memory::gathered(completed)?)?;
        window.link_sides()?;
        for (number, bore) in wells.iter().enumerate() {
            whole::link_well(&mut window.graph, cells, number, &bore.live)?;
        }
        window.gather_links(wells)?;
        meter.poll(16 * cells.len())?;
        Ok(window)
    }

    /// The coarse node of a fine one, or `NONE`.
    fn node(&self, fine: u32) -> u32 {
        let opening = || fine - self.cells.len() as u32 + self.coarse.blocks.len() as u32;
        self.nodes.node.get(fine as usize).copied().unwrap_or_else(opening)
    }

    /// The block that a completion's cell flows as a part of.
    pub(super) fn block_for(&self, completion: &Completion) -> u32 {
        self.node(self.cells.index(completion.cell) as u32)
    }

    /// Whether a cell is part of its own block's node.
    fn is_at_home(&self, cell: usize) -> bool {
        self.nodes.node[cell] == self.block[cell]
    }

    fn gather_links(&mut self, wells: &[&Bore]) -> Result<()> {
        let (mut keys, mut touching) = (Vec::new(), Vec::new());
        let key = |[a, b]: [u32; 2]| u64::from(a.min(b)) << 32 | u64::from(a.max(b));
        for (link, &ends) in self.graph.ends.iter().enumerate() {
            let nodes = ends.map(|end| self.node(end));
            if nodes[0] != nodes[1] && !nodes.contains(&NONE) {
                memory::push(&mut keys, key(nodes))?;
                memory::push(&mut self.crossings, (link as u32, 0, nodes[0] > nodes[1]))?;
            }
            if link < self.inner_links && self.block[ends[0] as usize] != self.block[ends[1] as usize] {
                memory::push(&mut touching, key(ends.map(|end| self.block[end as usize])))?;
            }
        }
        let pairs = |mut keys: Vec<u64>| {
            keys.sort_unstable();
            keys.dedup();
            memory::collected(keys.iter().map(|&key| [(key >> 32) as u32, key as u32]))
        };
        let mut all = memory::copied(&keys)?;
        for (number, bore) in wells.iter().enumerate() {
            for &at in bore.fracture.iter().filter(|&&at| self.coarse.blocks.holds(at)) {
                memory::push(&mut all, key([self.coarse.blocks.index(at) as u32, self.coarse.well(number)]))?;
            }
        }
        (self.coarse.ends, self.coarse.touching) = (pairs(all)?, pairs(touching)?);
        self.coarse.is_real = memory::filled(true, self.coarse.ends.len())?;
        for ((link, coarse, _), wanted) in self.crossings.iter_mut().zip(keys) {
            *coarse = self.coarse.ends.partition_point(|&ends| key(ends) < wanted) as u32;
            if let Some(&(_, is_real)) = self.side_links.get((*link as usize).wrapping_sub(self.inner_links))
            {
                self.coarse.is_real[*coarse as usize] &= is_real;
            }
        }
        Ok(())
    }
}

impl Coarse {
    pub(super) fn side(&self, side: usize) -> u32 {
        (self.blocks.len() + side) as u32
    }

    pub(super) fn well(&self, well: usize) -> u32 {
        self.side(6 + well)
    }

    /// The side that a node is, if it is one.
    fn side_of(&self, node: u32) -> Option<usize> {
        (node as usize).checked_sub(self.blocks.len()).filter(|&side| side < 6)
    }

    /// The first axis along which a link between blocks leads, or the one across its side.
    pub(super) fn axis(&self, link: usize) -> usize {
        let [from, to] = self.ends[link].map(|node| self.blocks.position(node as usize));
        self.side_of(self.ends[link][1])
            .map_or_else(|| (0..2).find(|&axis| from[axis] != to[axis]).unwrap_or(2), |side| side / 2)
    }

    /// The links that are open in a flow, each with its own number as its law.
    pub(super) fn circuit(&self, open: Open, inertia: bool) -> Result<Circuit> {
        let is_open = |link: &u32| {
            let side = self.side_of(self.ends[*link as usize][1]);
            side.is_none_or(|side| open.passes(side, self.is_real[*link as usize], self.is_cut))
        };
        let law = memory::gathered((0..self.ends.len() as u32).filter(is_open))?;
        Ok(Circuit {
            nodes: self.well(self.wells) as usize,
            ends: memory::collected(law.iter().map(|&link| self.ends[link as usize]))?,
            law,
            held: open.held().map(|side| self.side(side)).collect(),
            inertia,
            ..Circuit::default()
        })
    }

    /// A link's nodes in the model's network, unless it leads to a well, or to a side that is not the grid's.
    pub(super) fn in_network(&self, link: usize, lattice: Region) -> Option<[usize; 2]> {
        let [low, high] = self.ends[link].map(|node| node as usize);
        let at = self.blocks.position(low);
        match self.side_of(high as u32) {
            Some(side) => (self.is_real[link] && lattice.face(side / 2, side % 2).holds(at))
                .then(|| [lattice.index(at), lattice.len() + side]),
            None => (high < self.blocks.len())
                .then(|| [at, self.blocks.position(high)].map(|at| lattice.index(at))),
        }
    }

    /// Every pair of nodes of the model's network that the window can judge, and that it finds no path between.
    pub(super) fn closed(&self, dim: usize, lattice: Region) -> Result<Vec<[usize; 2]>> {
        let global = |node: u32| lattice.index(self.blocks.position(node as usize));
        let is_open = |ends: [u32; 2]| self.ends.binary_search(&ends).is_ok_and(|link| self.is_real[link]);
        let mut closed = memory::gathered(
            self.touching.iter().filter(|&&ends| !is_open(ends)).map(|ends| ends.map(global)),
        )?;
        for (node, at) in (0..).zip(self.blocks.positions()) {
            for (axis, end) in (0..2 * dim).map(|side| (side / 2, side % 2)) {
                let next = [node, node + self.blocks.strides()[axis] as u32];
                if lattice.face(axis, end).holds(at) && !is_open([node, self.side(2 * axis + end)]) {
                    memory::push(&mut closed, [global(node), lattice.len() + 2 * axis + end])?;
                } else if end == 1 && !self.blocks.face(axis, 1).holds(at) && !is_open(next) {
                    memory::push(&mut closed, next.map(global))?;
                }
            }
        }
        Ok(closed)
    }
}
