//! From a fine grid to a coarse model.

mod block;
pub(crate) mod calibrate;
mod contacts;
mod context;
mod gathered;
mod law;
pub(crate) mod network;
pub(crate) mod paper;
mod repeats;
mod sealed;
mod tensor;

pub(crate) use block::BlockTask;

use std::ops::Range;

use crate::fine::block::DarcyBatch;
use crate::model::{Block, Model, Network, Partition};
use crate::problem::Fluid;
use crate::rock::{Grid, index_text};
use crate::support::error::{ErrorKind, Result, require};
use crate::support::memory;
use crate::support::meter::Meter;
use crate::support::options::{Boundary, Options};
use context::Context;

/// The most cells in one block. Solving takes about 3 KB for each.
const MAX_CELLS_IN_BLOCK: usize = 1 << 24;

/// How many small blocks without inertia a thread takes at a time.
const DARCY_BLOCKS_IN_TASK: usize = 32;

impl Grid {
    /// Upscales every block.
    pub fn upscale(&self, partition: &Partition, options: &Options) -> Result<Model> {
        self.upscale_range(partition, 0..partition.block_count(), options)
    }

    /// Upscales a range of blocks into a piece of a model. The grid need hold only their cells, or with a
    /// `border` those of [`Partition::window_for`].
    pub fn upscale_range(
        &self,
        partition: &Partition,
        range: Range<usize>,
        options: &Options,
    ) -> Result<Model> {
        require!(
            !range.is_empty() && range.end <= partition.block_count(),
            "the range of {} blocks from block {} must hold at least one of the {} blocks, and none beyond",
            range.len(),
            range.start,
            partition.block_count()
        );
        paper::require_compatible(options)?;
        let mut blocks = memory::reserved(range.len())?;
        let largest = self.require_blocks(partition, range.clone())?;
        blocks.resize(range.len(), Block::default());
        self.require_border(partition, range.clone(), options.border)?;
        // With a border each block counts twice: for its law, and for its connections.
        let meter = Meter::new(options, (range.len() * (1 + options.border.min(1))) as u64);
        let context = Context::new(options, &meter)?;
        meter.poll(0)?;
        if options.threads != 1 && (1000..10_000).contains(&largest) {
            tensor::prepare_layouts(
                &context,
                self.dim,
                partition.region(range.start).size,
                options.boundary,
            )?;
        }
        let task = |number: usize| BlockTask {
            grid: self,
            region: partition.region(number),
            options,
            context: &context,
        };
        let together =
            self.exponents().is_empty() && largest <= DarcyBatch::MOST_CELLS && !paper::applies(options);
        let share = if together { DARCY_BLOCKS_IN_TASK } else { 1 };
        context.for_each(range.clone().step_by(share).zip(blocks.chunks_mut(share)), |(first, blocks)| {
            let tasks: Vec<_> = (first..first + blocks.len()).map(task).collect();
            let outcome = if paper::applies(options) {
                paper::upscale_block(&tasks[0]).map(|block| blocks[0] = block)
            } else if self.exponents().is_empty() {
                block::upscale_darcy(&tasks, blocks)
            } else {
                tasks[0].with_law(options.boundary).map(|block| blocks[0] = block)
            };
            outcome.map_err(|error| match (error.kind(), tasks.len()) {
                (ErrorKind::Cancelled, _) => error,
                (_, 1) => error.within(format!("block {first}")),
                (_, count) => error.within(format!("blocks {first} to {}", first + count - 1)),
            })?;
            meter.finish(tasks.len() as u64)
        })?;
        let contacts = contacts::gather(&context, self, partition, range.start, &blocks)?;
        let network = Network::new(partition, range.start, &blocks, std::iter::empty(), contacts)?;
        meter.poll(0)?;
        let widths = |axis: usize| {
            let width = |cut: &[usize]| self.widths[axis][cut[0]..cut[1]].iter().sum();
            memory::collected(partition.cuts(axis).windows(2).map(width))
        };
        let mut kept = options.clone();
        kept.clear_progress();
        let mut model = Model {
            partition: partition.clone(),
            widths: [widths(0)?, widths(1)?, widths(2)?],
            exponents: self.exponents(),
            options: kept,
            first: range.start,
            blocks,
            network,
            local: None,
            calibration: None,
            unknown_sections: Vec::new(),
        };
        if options.border > 0 {
            network::tiles::connect(&context, self, &mut model, options.border, true)?;
            meter.poll(0)?;
        }
        Ok(model)
    }

    /// Checks that these blocks' connections can be found with a border.
    fn require_border(&self, partition: &Partition, blocks: Range<usize>, border: usize) -> Result<()> {
        if border == 0 {
            return Ok(());
        }
        network::require_two_terms(self, "a border")?;
        let needed = partition.cells_read(blocks, border)?;
        require!(
            self.held.contains(&needed),
            "the grid's window lacks the border: with border = {border} these blocks need the {} cells from cell {}, \
             and the window has only {} from {}",
            index_text(needed.size, self.dim),
            index_text(needed.first, self.dim),
            index_text(self.held.size, self.dim),
            index_text(self.held.first, self.dim)
        );
        Ok(())
    }

    /// The mean velocity of one block at one gradient, by solving its problem on the fine cells.
    /// This is what [`Model::velocity`] approximates. Sealed boundaries pose a problem only along
    /// an axis, so there the gradient must lie along one.
    pub fn solve_block(
        &self,
        partition: &Partition,
        block: usize,
        gradient: &[f64],
        fluid: Fluid,
        options: &Options,
    ) -> Result<[f64; 3]> {
        let count = partition.block_count();
        require!(block < count, "block is {block}; it must lie from 0 to {}", count - 1);
        self.require_blocks(partition, block..block + 1)?;
        let eta = fluid.eta(gradient, self.dim)?;
        require!(
            options.boundary != Boundary::Sealed || eta.iter().filter(|&&part| part != 0.0).count() <= 1,
            "gradient {gradient:?} lies between the axes; under sealed boundaries a block has a problem of its own only along an axis"
        );
        let meter = Meter::new(options, 1);
        let context = Context::new(options, &meter)?;
        meter.poll(0)?;
        let task = BlockTask { grid: self, region: partition.region(block), options, context: &context };
        let flow = match options.boundary {
            Boundary::Paper => task.paper_flow_at(&eta)?,
            boundary => task.flow_at(boundary, &eta)?,
        };
        meter.finish(1)?;
        Ok(flow.map(|flow| 0.0 - flow * fluid.velocity_scale()))
    }

    /// Checks that these blocks can be solved, and returns the most cells in one of them.
    fn require_blocks(&self, partition: &Partition, blocks: Range<usize>) -> Result<usize> {
        self.require_complete()?;
        partition.require_fit(self)?;
        let mut largest = 0;
        for block in blocks {
            let region = partition.region(block);
            require!(
                self.held.contains(&region),
                "block {block} has {} cells from cell {}, and the grid's window only {} from {}",
                index_text(region.size, self.dim),
                index_text(region.first, self.dim),
                index_text(self.held.size, self.dim),
                index_text(self.held.first, self.dim)
            );
            require!(
                region.len() <= MAX_CELLS_IN_BLOCK,
                "block {block} has {} cells; the limit is {MAX_CELLS_IN_BLOCK}",
                region.len()
            );
            largest = largest.max(region.len());
        }
        Ok(largest)
    }
}
