//! How far a block's mean pressure lies above that of its node in depletion.
//!
//! One flow finds how far it lies above that of the block's flowing rock: each unit of pore volume supplies a unit rate,
//! and the flowing rock of the same block takes it up. From that goes the block's *bow*. What a block releases starts
//! nearer to its faces than its centre, so the network puts a tight block too high beside good ones.

use super::nodes::Compartment;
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
        let ([bulk, pore], bows) = (self.lags()?, self.bows(slabs, laws)?);
        let mut local =
            memory::collected(shares.iter().enumerate().map(|(block, &open_share)| LocalBlock {
                open_share,
                lag: [bulk[block] - bows[block], pore[block] - bows[block]],
                ..LocalBlock::default()
            }))?;
        for (&[block, other], law) in self.coarse.ends.iter().zip(&slabs.laws) {
            if let Some(side) = self.coarse.side_of(other) {
                local[block as usize].direct[side] = (slabs.bows[block as usize][side / 2] / law[0]).min(1.0);
            }
        }
        Ok(local)
    }

    /// Each block's bow along the axis that drains it best, less the mean over the rock that flows. That part is common
    /// to all blocks, so it shows only at the sides, as their direct shares.
    fn bows(&self, slabs: &Slabs, laws: &[[f64; 2]]) -> Result<Vec<f64>> {
        let blocks = self.coarse.blocks.len();
        // The slabs are too good by as much as they are in the block's best link along the axis.
        let mut harder = memory::filled([f64::INFINITY; 3], blocks)?;
        for (link, ends) in
            self.coarse.ends.iter().enumerate().filter(|(_, ends)| (ends[1] as usize) < blocks)
        {
            for end in ends {
                let own = &mut harder[*end as usize][self.coarse.axis(link)];
                *own = own.min(laws[link][0] / slabs.laws[link][0]);
            }
        }
        let mut bows = self.pore_volumes()?;
        for ((bow, harder), slab) in bows.iter_mut().zip(harder).zip(&slabs.bows) {
            let along = (0..3).filter(|&axis| harder[axis].is_finite()).map(|axis| harder[axis] * slab[axis]);
            *bow *= along.reduce(f64::min).unwrap_or(0.0);
        }
        let flowing = (0..self.cells.len()).filter(|&cell| self.is_at_home(cell));
        let common =
            means(1, &mut flowing.map(|cell| (0, self.weight[cell], bows[self.block[cell] as usize])))?[0];
        bows.iter_mut().for_each(|bow| *bow -= common);
        Ok(bows)
    }

    /// Over the flowing rock, by bulk and by pore volume.
    fn lags(&self) -> Result<[Vec<f64>; 2]> {
        let (graph, blocks, compartments) = (&self.graph, self.coarse.blocks.len(), &self.nodes.compartments);
        // A block may hold parts of several compartments, and each part must balance.
        let (mut firsts, mut parts) = (memory::reserved(compartments.len())?, 0);
        for compartment in compartments {
            firsts.push(parts);
            parts += compartment.blocks.len();
        }
        let part_of =
            memory::collected(self.nodes.compartment.iter().zip(&self.block).map(|(&own, block)| {
                let place = |of: &Compartment| {
                    firsts[own as usize] + of.blocks.partition_point(|other| other < block)
                };
                compartments.get(own as usize).map_or(0, place)
            }))?;
        let part = |cell: usize| part_of[cell];
        let cells = || (0..self.cells.len()).filter(|&cell| self.is_at_home(cell));
        let by_weight = |value: &dyn Fn(usize) -> f64| {
            means(parts, &mut cells().map(|cell| (part(cell), self.weight[cell], value(cell))))
        };
        let taken = by_weight(&|cell| graph.pore_volume[cell] / self.weight[cell])?;
        let sources = memory::gathered(
            cells()
                .map(|cell| (cell as u32, graph.pore_volume[cell] - taken[part(cell)] * self.weight[cell])),
        )?;
        if sources.iter().all(|&(cell, supply)| supply.abs() <= ROUNDING * graph.pore_volume[cell as usize]) {
            return Ok([memory::filled(0.0, blocks)?, memory::filled(0.0, blocks)?]);
        }
        let mut solver = self.solver(Open::Nothing)?;
        solver.solve_with(&mut self.sealed.borrow_mut(), &sources, None)?;
        let flowing = by_weight(&|cell| solver.minimiser.pressure(cell))?;
        let lag = |cell: usize| solver.minimiser.pressure(cell) - flowing[part(cell)];
        let by = |volumes: &[f64]| {
            means(blocks, &mut cells().map(|cell| (self.block[cell] as usize, volumes[cell], lag(cell))))
        };
        Ok([by(&graph.volume)?, by(&graph.pore_volume)?])
    }
}
