//! The upscaled result: tensors, block laws, the network, queries and the model's file.

mod block;
pub(crate) mod calibration;
pub(crate) mod codec;
pub(crate) mod constants;
pub(crate) mod file;
pub(crate) mod law;
pub(crate) mod local;
pub(crate) mod network;
pub(crate) mod paper;
mod partition;
mod query;
pub(crate) mod tiles;

pub(crate) use block::Block;
pub use constants::ConstantBeta;
pub(crate) use network::Network;
pub use network::{BlockCompletion, Connection, ConnectionRate, NetworkBlock};
pub use paper::{Direction, Layers, PermeabilityShape, PorosityShape, Table, TableRule};
pub use partition::Partition;

use crate::support::error::{Result, require};
use crate::support::options::Options;

/// A coarse model. It outlives its grid, and any number of threads may query it. Only
/// [`Model::fit_wells`] changes it.
#[derive(Clone)]
pub struct Model {
    pub(crate) partition: Partition,
    /// The blocks' widths along each axis; mean widths for a corner-point grid.
    pub(crate) widths: [Vec<f64>; 3],
    /// The exponents of the fine law's terms.
    pub(crate) exponents: Vec<f64>,
    /// The options that the model was made with, without the progress callback.
    pub(crate) options: Options,
    /// The number of the first block held. Only a piece of a model starts above 0 or ends early.
    pub(crate) first: usize,
    pub(crate) blocks: Vec<Block>,
    pub(crate) network: Network,
    pub(crate) local: Option<local::Local>,
    pub(crate) calibration: Option<calibration::Calibration>,
    /// The sections of its file that this release does not know, which it writes back as they came.
    pub(crate) unknown_sections: Vec<u8>,
}

impl Model {
    /// How the fine cells are grouped into blocks.
    pub fn partition(&self) -> &Partition {
        &self.partition
    }

    pub(crate) fn dim(&self) -> usize {
        self.partition.dim()
    }

    #[inline]
    pub(crate) fn block(&self, block: usize) -> Result<&Block> {
        match self.blocks.get(block.wrapping_sub(self.first)) {
            Some(found) => Ok(found),
            None => self.missing(block),
        }
    }

    #[cold]
    fn missing<T>(&self, block: usize) -> Result<T> {
        let last = self.first + self.blocks.len() - 1;
        crate::support::error::fail!(
            InvalidArgument,
            "block is {block}; the model holds blocks {} to {last}",
            self.first
        )
    }

    /// Checks that this is a whole model and not a piece of one.
    pub(crate) fn require_whole(&self) -> Result<()> {
        require!(
            self.blocks.len() == self.partition.block_count(),
            "the model is a piece with {} of {} blocks; merge all pieces first",
            self.blocks.len(),
            self.partition.block_count()
        );
        Ok(())
    }
}

impl std::fmt::Debug for Model {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Model").field("blocks", &self.partition.blocks()).finish_non_exhaustive()
    }
}
