//! Fine flows through a window, summed up block by block.

use super::Window;
use super::nodes::NONE;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;
use crate::upscale::network::solver::{Solver, Sources, Strength};

/// Which of a window's sides let flow pass. The others are sealed.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::upscale::network) enum Open {
    /// The two across an axis. The high one is held, and the low one is fed.
    Axis(usize),
    /// All beyond which the grid goes on; they are held.
    Cut,
    /// One, which is held. Beyond the six, it is a well that is held, and no side is open.
    Side(usize),
    /// One, which is fed, while the pore volume takes up the rate.
    Outlet(usize),
    /// The pore volume takes up the rate.
    Nothing,
}

impl Open {
    pub(super) fn passes(self, side: usize, is_real: bool, is_cut: [bool; 6]) -> bool {
        match self {
            Self::Axis(axis) => side / 2 == axis,
            Self::Cut => is_real && is_cut[side],
            Self::Side(open) | Self::Outlet(open) => side == open,
            Self::Nothing => false,
        }
    }

    pub(super) fn held(self) -> impl Iterator<Item = usize> {
        let well = if let Self::Side(well @ 6..) = self { Some(well) } else { None };
        (0..6).chain(well).filter(move |&side| {
            self != Self::Outlet(side) && !matches!(self, Self::Axis(axis) if side == 2 * axis)
        })
    }
}

/// One fine solve, on the coarse nodes and links.
#[derive(Clone)]
pub(in crate::upscale::network) struct Seen {
    /// The rate that is fed.
    pub rate: f64,
    /// Over the held sides, or in depletion over the mean. It is NaN in a node that takes no part.
    pub pressure: Vec<f64>,
    pub through: Vec<f64>,
}

/// One node is fed, at rising rates.
#[derive(Clone)]
pub(in crate::upscale::network) struct Experiment {
    pub open: Open,
    pub fed: u32,
    /// Where no held side takes up the rate, the blocks' pore volumes do: each with minus its share. Otherwise empty.
    pub stored: Sources,
    /// Darcy flow at a unit rate, and then flows with inertia, if there is any.
    pub seen: Vec<Seen>,
}

impl Experiment {
    /// The pressure of the node that is fed.
    pub(in crate::upscale::network) fn drop(&self, seen: &Seen) -> f64 {
        seen.pressure[self.fed as usize]
    }

    /// The part of the drop for a unit rate that the blocks' lags give. `block` has a node's lag and pore volume.
    pub(in crate::upscale::network) fn lag(&self, block: &dyn Fn(usize) -> [f64; 2]) -> f64 {
        let [moment, volume] = self.stored.iter().fold([0.0; 2], |sums, &(node, share)| {
            let [lag, volume] = block(node as usize);
            [sums[0] - share * lag, sums[1] + volume]
        });
        if volume > 0.0 { moment / volume } else { 0.0 }
    }

    /// The sources that feed a node in the way of this experiment, and that read its pressure.
    pub(in crate::upscale::network) fn feeding(&self, node: u32, rate: f64) -> Result<Sources> {
        memory::gathered(self.stored.iter().chain(&[(node, 1.0)]).map(|&(node, share)| (node, share * rate)))
    }
}

impl Window<'_> {
    /// Opens the fine links to these sides. The others become loops, which pass nothing.
    pub(super) fn open(&mut self, open: Open) {
        for (link, &(ends, is_real)) in self.graph.ends[self.inner_links..].iter_mut().zip(&self.side_links) {
            let side = ends[1] as usize - self.cells.len();
            *link = if open.passes(side, is_real, self.coarse.is_cut) { ends } else { [ends[0]; 2] };
        }
    }

    pub(super) fn solver(&self, open: Open) -> Result<Solver<'_>> {
        let held: Vec<u32> = open.held().map(|side| (self.cells.len() + side) as u32).collect();
        Solver::new(&self.graph, &held, &[], self.meter, Team::new(1))
    }

    /// The flows along every axis on which there is a path, with inertia of these `strengths`.
    pub(in crate::upscale::network) fn axis_flows(
        &mut self,
        strengths: &[Strength],
    ) -> Result<Vec<Experiment>> {
        let flow =
            |axis: usize| self.feed(self.coarse.side(2 * axis), Open::Axis(axis), strengths).transpose();
        (0..3).filter_map(flow).collect()
    }

    /// Feeds a side or a well. None if nothing takes up the rate.
    pub(in crate::upscale::network) fn feed(
        &mut self,
        fed: u32,
        open: Open,
        strengths: &[Strength],
    ) -> Result<Option<Experiment>> {
        let fine = fed + self.cells.len() as u32 - self.coarse.side(0);
        if self.coarse.ends.iter().all(|ends| ends[1] != fed) {
            return Ok(None);
        }
        self.open(open);
        let mut solver = self.solver(open)?;
        let set = solver.sets.root[fine as usize];
        let (mut sources, mut stored) = (Vec::new(), Vec::new());
        if matches!(open, Open::Nothing | Open::Outlet(_)) {
            let volumes = (0..)
                .zip(&self.graph.pore_volume)
                .filter(|&(cell, &volume)| volume > 0.0 && solver.sets.root[cell as usize] == set);
            let total: f64 = volumes.clone().map(|(_, volume)| volume).sum();
            sources = memory::gathered(volumes.map(|(cell, volume)| (cell, -volume / total)))?;
            let mut shares = memory::filled(0.0, self.coarse.blocks.len())?;
            sources.iter().for_each(|&(cell, share)| shares[self.node(cell) as usize] += share);
            stored = memory::gathered((0..).zip(shares).filter(|share| share.1 != 0.0))?;
        }
        if !solver.is_anchored[set as usize] && sources.is_empty() {
            return Ok(None);
        }
        let mean = memory::copied(&sources)?;
        memory::push(&mut sources, (fine, 1.0))?;
        match open {
            Open::Axis(_) => solver.solve_with(&mut self.sealed.borrow_mut(), &sources, Some((fine, 1.0)))?,
            Open::Cut | Open::Nothing => solver.solve_with(&mut self.sealed.borrow_mut(), &sources, None)?,
            Open::Side(_) | Open::Outlet(_) => solver.solve(&sources, false)?,
        }
        let mut seen = vec![self.sum_up(&solver, open, set, &mean)?];
        for &strength in strengths {
            if solver.strengthen(&sources, strength)? {
                seen.push(self.sum_up(&solver, open, set, &mean)?);
            }
        }
        Ok(Some(Experiment { open, fed, stored, seen }))
    }

    /// `set` is the root of the nodes that the source is joined to. Reading `mean` gives minus their level of pressure.
    fn sum_up(&self, solver: &Solver, open: Open, set: u32, mean: &Sources) -> Result<Seen> {
        let (minimiser, level) = (&solver.minimiser, -solver.read(mean));
        let mut sums = memory::filled([0.0; 2], self.coarse.blocks.len())?;
        // Rock that is joined to one side alone has that side's pressure, and says nothing of its block.
        let ends = if let Open::Axis(axis) = open { 3 << (2 * axis) } else { 0 };
        for (cell, &compartment) in self.nodes.compartment.iter().enumerate().filter(|(_, own)| **own != NONE)
        {
            if self.is_at_home(cell)
                && solver.sets.root[cell] == set
                && self.nodes.compartments[compartment as usize].linked & ends == ends
            {
                let sum = &mut sums[self.block[cell] as usize];
                *sum = [
                    sum[0] + self.weight[cell] * (minimiser.pressure(cell) - level),
                    sum[1] + self.weight[cell],
                ];
            }
        }
        let openings = (self.cells.len()..self.graph.nodes()).map(|node| {
            if solver.sets.root[node] == set { minimiser.pressure(node) - level } else { f64::NAN }
        });
        let mut through = memory::filled(0.0, self.coarse.ends.len())?;
        for &(link, coarse, is_reversed) in &self.crossings {
            through[coarse as usize] += minimiser.rate[link as usize] * if is_reversed { -1.0 } else { 1.0 };
        }
        let pressure = memory::gathered(sums.iter().map(|sum| sum[0] / sum[1]).chain(openings))?;
        Ok(Seen { rate: solver.rate, pressure, through })
    }
}
