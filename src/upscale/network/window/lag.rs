//! How far a block's mean pressure lies above that of its node in depletion.
//!
//! One flow finds it for all blocks: each unit of pore volume supplies a unit rate, and the rock that flows takes it up,
//! by its weight. The lag is the fine mean pressure, less what the network gives for the same supplies. It is positive
//! where tight rock drains into a channel in the same block. It is negative in a tight block beside a good one, since
//! what the block releases starts nearer to its faces than its centre.

use super::slabs::Slabs;
use super::{Open, Window};
use crate::model::local::LocalBlock;
use crate::support::error::Result;
use crate::support::memory;

/// Supplies that are all below this share of their pore volume are rounding.
const ROUNDING: f64 = 1e-10;

/// The means of some values in groups, each with its weight; 0 in a group that has none.
fn means(groups: usize, values: &mut dyn Iterator<Item = (usize, f64, f64)>) -> Result<Vec<f64>> {
    let mut sums = memory::filled([0.0; 2], groups)?;
    values.for_each(|(group, weight, value)| {
        sums[group] = [sums[group][0] + weight * value, sums[group][1] + weight]
    });
    memory::collected(sums.iter().map(|sum| if sum[1] > 0.0 { sum[0] / sum[1] } else { 0.0 }))
}

impl Window<'_> {
    pub(in crate::upscale::network) fn pore_volumes(&self) -> Result<Vec<f64>> {
        let mut volumes = memory::filled(0.0, self.coarse.blocks.len())?;
        self.block
            .iter()
            .zip(&self.graph.pore_volume)
            .for_each(|(&block, volume)| volumes[block as usize] += volume);
        Ok(volumes)
    }

    /// Each block's lags under the links' `laws`, and its shares; with no error yet.
    pub(in crate::upscale::network) fn local_blocks(
        &mut self,
        slabs: &Slabs,
        laws: &[[f64; 2]],
    ) -> Result<Vec<LocalBlock>> {
        self.open(Open::Nothing);
        let conducts = |(cell, at): (usize, [usize; 3])| {
            let is_open =
                self.weight[cell] > super::LEAST_WEIGHT || self.grid.cell(at).permeability != [0.0; 3];
            (self.block[cell] as usize, self.graph.volume[cell], f64::from(is_open))
        };
        let shares = means(self.coarse.blocks.len(), &mut self.cells.positions().enumerate().map(conducts))?;
        let [bulk, pore] = self.lags(laws)?;
        let mut local = memory::collected(shares.iter().enumerate().map(|(block, &open_share)| {
            LocalBlock { open_share, lag: [bulk[block], pore[block]], ..LocalBlock::default() }
        }))?;
        for (&[block, other], law) in self.coarse.ends.iter().zip(&slabs.laws) {
            if let Some(side) = self.coarse.side_of(other) {
                local[block as usize].direct[side] = (slabs.bows[block as usize][side / 2] / law[0]).min(1.0);
            }
        }
        Ok(local)
    }

    /// By bulk and by pore volume.
    fn lags(&self, laws: &[[f64; 2]]) -> Result<[Vec<f64>; 2]> {
        let (graph, blocks, compartments) =
            (&self.graph, self.coarse.blocks.len(), self.nodes.compartments.len());
        let cells = || (0..self.cells.len()).filter(|&cell| self.is_at_home(cell));
        let (block, compartment) =
            (|cell: usize| self.block[cell] as usize, |cell: usize| self.nodes.compartment[cell] as usize);
        let taken = means(
            compartments,
            &mut cells().map(|cell| {
                (compartment(cell), self.weight[cell], graph.pore_volume[cell] / self.weight[cell])
            }),
        )?;
        let sources = memory::gathered(cells().map(|cell| {
            (cell as u32, graph.pore_volume[cell] - taken[compartment(cell)] * self.weight[cell])
        }))?;
        if sources.iter().all(|&(cell, supply)| supply.abs() <= ROUNDING * graph.pore_volume[cell as usize]) {
            return Ok([memory::filled(0.0, blocks)?, memory::filled(0.0, blocks)?]);
        }

        // On both grids, pressures count from that of the rock that flows.
        let mut solver = self.solver(Open::Nothing)?;
        solver.solve(&sources, false)?;
        let fine = |cell: usize| solver.minimiser.pressure(cell);
        let fine_levels =
            means(compartments, &mut cells().map(|cell| (compartment(cell), self.weight[cell], fine(cell))))?;
        let supplies =
            memory::collected(sources.iter().map(|&(cell, supply)| (self.block[cell as usize], supply)))?;
        let nodes = self.coarse.circuit(Open::Nothing, false)?.pressures(laws, &supplies, self.meter)?;
        let coarse = |cell: usize| (nodes[block(cell)].1 as usize, nodes[block(cell)].0);
        let coarse_levels =
            means(blocks, &mut cells().map(|cell| (coarse(cell).0, self.weight[cell], coarse(cell).1)))?;
        let lag = |cell: usize| {
            fine(cell) - fine_levels[compartment(cell)] - (coarse(cell).1 - coarse_levels[coarse(cell).0])
        };
        let by =
            |volumes: &[f64]| means(blocks, &mut cells().map(|cell| (block(cell), volumes[cell], lag(cell))));
        Ok([by(&graph.volume)?, by(&graph.pore_volume)?])
    }
}
