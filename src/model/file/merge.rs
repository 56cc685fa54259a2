//! Pieces of a model: the cells that a range of blocks needs, and joining the results.

use crate::model::network::Contact;
use crate::rock::THROW;
use std::borrow::Borrow;
use std::ops::Range;

use super::metadata::Recipe;
use crate::model::{Block, Model, Network, Partition};
use crate::rock::Region;
use crate::support::error::{Result, require};
use crate::support::memory;

impl Partition {
    /// The smallest box of cells that holds a range of blocks: its first cell and its size along
    /// each axis, for [`Grid::set_window`](crate::Grid::set_window). Part of one row, whole rows
    /// of one layer and whole layers fill their box exactly.
    pub fn window(&self, blocks: Range<usize>) -> Result<(Vec<usize>, Vec<usize>)> {
        let total = self.block_count();
        require!(
            !blocks.is_empty() && blocks.end <= total,
            "the range has {} blocks from block {}; it must hold at least one of the {total}, and none beyond",
            blocks.len(),
            blocks.start
        );
        let counts = self.blocks();
        let [mut low, mut high] =
            [blocks.start, blocks.end - 1].map(|block| Region::whole(counts).position(block));
        // A range that passes from one row or layer to the next touches both ends of the faster axes.
        if let Some(slowest) = (0..3).rfind(|&axis| low[axis] != high[axis]) {
            (0..slowest).for_each(|axis| (low[axis], high[axis]) = (0, counts[axis] - 1));
        }
        let extent = |axis: usize| {
            let cuts = self.cuts(axis);
            (cuts[low[axis]], cuts[high[axis] + 1] - cuts[low[axis]])
        };
        Ok((0..self.dim()).map(extent).unzip())
    }
}

impl Model {
    /// The blocks that the model holds: all of them, unless it is a piece.
    pub fn range(&self) -> Range<usize> {
        self.first..self.first + self.blocks.len()
    }

    /// Joins pieces, in any order, that hold every block once. The result is bit for bit the model
    /// that one call would have made.
    pub fn merge(pieces: &[impl Borrow<Self>]) -> Result<Self> {
        require!(!pieces.is_empty(), "pieces: there are none; a model needs at least one");
        let mut ordered = memory::collected(pieces.iter().map(Borrow::<Self>::borrow).enumerate())?;
        let like = ordered[0].1;
        for &(number, piece) in &ordered {
            require_alike(piece, like)
                .map_err(|error| error.within(format_args!("pieces {number} and 0 differ")))?;
        }
        ordered.sort_unstable_by_key(|&(number, piece)| (piece.first, number));
        let (total, mut next, mut previous) = (like.partition.block_count(), 0, 0);
        for &(number, piece) in &ordered {
            let Range { start, end } = piece.range();
            require!(start <= next, "pieces: blocks {next} to {} are missing", start - 1);
            require!(
                start == next,
                "pieces {previous} and {number} overlap: both hold blocks {start} to {}",
                next.min(end) - 1
            );
            (next, previous) = (end, number);
        }
        require!(next == total, "pieces: blocks {next} to {} are missing", total - 1);

        if let [(_, whole)] = ordered[..] {
            return Ok(whole.clone());
        }
        let mut blocks = memory::reserved(total)?;
        ordered.iter().for_each(|(_, piece)| blocks.extend_from_slice(&piece.blocks));

        let mut seams = memory::reserved(ordered.iter().map(|(_, piece)| piece.network.seams.len()).sum())?;
        ordered.iter().for_each(|(_, piece)| seams.extend_from_slice(&piece.network.seams));
        mark_missed_faults(&like.partition, &mut blocks, &mut seams);
        let settled = ordered.iter().filter(|(_, piece)| !piece.network.is_provisional());
        let links = settled.flat_map(|(_, piece)| piece.network.links()).map(|(pair, link)| (pair, *link));
        let network = Network::new(&like.partition, 0, &blocks, links, seams)
            .map_err(|error| error.within("pieces"))?;
        Ok(Self {
            partition: like.partition.clone(),
            widths: like.widths.clone(),
            exponents: like.exponents.clone(),
            options: like.options.clone(),
            first: 0,
            blocks,
            network,
            calibration: None,
            unknown_sections: Vec::new(),
        })
    }
}

/// Marks the blocks that a fault runs between, where neither piece had the corner points to see it.
fn mark_missed_faults(partition: &Partition, blocks: &mut [Block], seams: &mut [Contact]) {
    seams.sort_unstable_by_key(Contact::key);
    for both in seams.chunk_by(|a, b| a.pair() == b.pair()) {
        let [low, high] = both else { continue };
        let allowed = THROW * blocks[low.block].length[2] / partition.region(low.block).size[2] as f64;
        let mut throws = low.depths.iter().zip(&high.depths).filter_map(|(&a, &b)| Some((a? - b?).abs()));
        blocks[low.block].misses_fault |= throws.any(|throw| throw > allowed);
    }
}

fn require_alike(one: &Model, other: &Model) -> Result<()> {
    let sizes = |model: &Model| {
        let (partition, dim) = (&model.partition, model.dim());
        format!("{:?} cells in {:?} blocks", &partition.cells()[..dim], &partition.blocks()[..dim])
    };
    require!(sizes(one) == sizes(other), "they have {} and {}", sizes(one), sizes(other));
    require!(one.partition == other.partition, "their cuts are not the same");
    require!(one.widths == other.widths, "their blocks' widths are not the same");
    let (ours, theirs) = (&one.exponents, &other.exponents);
    require!(ours == theirs, "their laws have the exponents {ours:?} and {theirs:?}");
    let (ours, theirs) = (Recipe::of(one), Recipe::of(other));
    for ((name, ours), (_, theirs)) in ours.words().into_iter().zip(theirs.words()) {
        require!(ours == theirs, "option {name} is {ours} and {theirs}");
    }
    let (ours, theirs) = (ours.tolerance, theirs.tolerance);
    require!(ours == theirs, "option tolerance is {ours} and {theirs}");
    Ok(())
}
