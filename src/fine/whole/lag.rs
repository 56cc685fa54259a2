//! Nodes that stand for blocks, whose mean pressure in depletion is not that of their flowing rock.
//!
//! In pseudo-steady flow a block's lag is added to its pressure, and some of what it releases reaches an open side
//! directly. In a transient, the block stores behind a resistance, which is the lag where that is positive.

use super::{FlowGraph, Forcing};
use crate::support::error::Result;
use crate::support::memory;

/// Each direct share holds for a flow along one axis. Where a block drains to several sides they are cut to this in
/// all, which is within 4% of what a uniform square that drains to all four has.
const MOST_DIRECT: f64 = 0.75;
/// In a transient the lag by bulk volume counts up to so many times that by pore volume. The rest lies in rock with
/// little storage, which follows at once.
const MOST_BULK_LAG: f64 = 2.0;

/// All empty for fine cells.
#[derive(Default)]
pub(crate) struct Lags {
    /// Of each block, by bulk and by pore volume, for a unit rate from each unit of pore volume.
    pub lag: Vec<[f64; 2]>,
    /// Links to sides, each with the share of its block's supply that passes it at no loss.
    pub direct: Vec<(usize, f64)>,
}

impl Lags {
    /// Moves the direct supplies from the blocks to the sides, and returns their rates along the links.
    pub(super) fn divert(&self, graph: &FlowGraph, supply: &mut [f64]) -> Result<Vec<(usize, f64)>> {
        let mut rates = memory::reserved(self.direct.len())?;
        let block = |link: usize| graph.ends[link][0].min(graph.ends[link][1]) as usize;
        for of_block in self.direct.chunk_by(|a, b| block(a.0) == block(b.0)) {
            let total: f64 = of_block.iter().map(|direct| direct.1).sum();
            let released = supply[block(of_block[0].0)] * (MOST_DIRECT / total).min(1.0);
            for &(link, share) in of_block {
                let [from, to] = graph.ends[link].map(|node| node as usize);
                let rate = if from < to { share * released } else { -share * released };
                supply[from] -= rate;
                supply[to] += rate;
                rates.push((link, rate));
            }
        }
        Ok(rates)
    }

    /// Puts each block's storage behind its resistance.
    pub(super) fn delay(&self, graph: &FlowGraph, forcing: &mut Forcing) {
        for ((storage, [_, lag]), &volume) in
            forcing.storage.iter_mut().zip(&self.lag).zip(&graph.pore_volume)
        {
            if volume > 0.0 {
                *storage /= 1.0 + *storage / volume * lag.max(0.0);
            }
        }
    }

    /// A block's mean pressures, by bulk and by pore volume, less that of its node, given the rate that a unit of its
    /// pore volume releases.
    pub(super) fn above(&self, block: usize, released: f64, stores: bool) -> [f64; 2] {
        let [bulk, pore] = self.lag.get(block).copied().unwrap_or_default();
        let lags =
            if stores { [bulk.min(MOST_BULK_LAG * pore).max(0.0), pore.max(0.0)] } else { [bulk, pore] };
        lags.map(|lag| lag * released)
    }
}
