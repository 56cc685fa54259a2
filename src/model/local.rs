//! What a model keeps of the solves on its tiles, beside the network that they have given.

use super::tiles::Tiles;
use super::{Connection, Model, Partition};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::{median, sort_by};

#[derive(Clone, Debug)]
pub(crate) struct Local {
    pub border: usize,
    pub blocks: Vec<LocalBlock>,
    /// Only a piece keeps these, until it is merged.
    pub estimates: Vec<Estimate>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LocalBlock {
    /// The share of the bulk volume that conducts.
    pub open_share: f64,
    /// How far the mean pressure, by bulk and by pore volume, lies above that of the flowing rock, when each unit of
    /// pore volume releases a unit rate of a fluid of unit viscosity.
    pub lag: [f64; 2],
    /// For each side of the block: the share of what it releases that starts so near that side that it is spared
    /// the connection's resistance. It is a third in uniform rock.
    pub direct: [f64; 6],
    /// The network's relative miss, with its sign, on flows through the block's tile that it was not fitted to.
    pub error: Option<f64>,
}

/// What the tile of one block says of one of that block's connections.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    /// Two blocks in rising order, or a block and the number of blocks plus a side.
    pub ends: [usize; 2],
    pub law: Connection,
}

impl Local {
    /// The tiles' common miss stays in a flow through the whole grid. The rest averages out over the tiles that carry
    /// it, which are taken to be as many as lie along one edge of a square of them all.
    pub(super) fn expected_error(&self, partition: &Partition) -> Result<Option<f64>> {
        let misses = || self.blocks.iter().filter_map(|block| block.error);
        let Some(common) = median(misses())? else { return Ok(None) };
        let scatter = median(misses().map(|miss| (miss - common).abs()))?.unwrap_or(0.0);
        let carrying = (Tiles::new(partition, self.border).len() as f64).sqrt();
        Ok(Some(common.hypot(scatter / carrying.sqrt())))
    }
}

/// The geometric mean of what two tiles say. A tile that finds no path may have taken a pocket at the rim of its
/// border for the block there, while a path that is found exists; so an open connection prevails.
fn agreed(estimates: &[Estimate]) -> Connection {
    let mut open = estimates.iter().map(|estimate| estimate.law).filter(|law| law.transmissibility > 0.0);
    let mean = |a: f64, b: f64| match a {
        _ if a == b => a,
        _ if a.min(b) == 0.0 => a.midpoint(b),
        _ => a.sqrt() * b.sqrt(),
    };
    let first = open.next().unwrap_or_default();
    open.next().map_or(first, |second| Connection {
        transmissibility: mean(first.transmissibility, second.transmissibility),
        inertia: mean(first.inertia, second.inertia),
    })
}

impl Model {
    /// The option `border` that the network was found with; 0 if it comes from the blocks alone.
    pub fn border(&self) -> usize {
        self.local.as_ref().map_or(0, |local| local.border)
    }

    /// Puts the tiles' connections into the network.
    pub(crate) fn connect(&mut self, mut local: Local) -> Result<()> {
        sort_by(&mut local.estimates, |a, b| a.ends.cmp(&b.ends))?;
        let (range, blocks) = (self.range(), self.partition.block_count());
        let each = local.estimates.chunk_by(|a, b| a.ends == b.ends);
        let held = each.filter(|both| both[0].ends.iter().all(|end| range.contains(end) || *end >= blocks));
        self.network.replace(&memory::gathered(held.map(|both| (both[0].ends, agreed(both))))?)?;
        if range.len() == blocks {
            local.estimates = Vec::new();
        }
        self.local = Some(local);
        Ok(())
    }
}
