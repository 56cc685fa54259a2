//! Joining pieces of a model.

use crate::model::network::Contact;
use crate::rock::THROW;
use crate::support::sort::sort_by;
use std::borrow::Borrow;
use std::ops::Range;

use super::metadata::Recipe;
use crate::model::local::Local;
use crate::model::{Block, Model, Network, Partition};
use crate::support::error::{Result, require};
use crate::support::memory;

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
        sort_by(&mut ordered, |a, b| a.1.first.cmp(&b.1.first))?;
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
        let links = settled.flat_map(|(_, piece)| piece.network.plain_links());
        let network = Network::new(&like.partition, 0, &blocks, links, seams)
            .map_err(|error| error.within("pieces"))?;
        let mut model = Self {
            partition: like.partition.clone(),
            widths: like.widths.clone(),
            exponents: like.exponents.clone(),
            options: like.options.clone(),
            first: 0,
            blocks,
            network,
            local: None,
            calibration: None,
            unknown_sections: Vec::new(),
        };
        if like.local.is_some() {
            let parts = || ordered.iter().filter_map(|(_, piece)| piece.local.as_ref());
            model.connect(Local {
                border: like.border(),
                blocks: memory::gathered(parts().flat_map(|part| part.blocks.iter().copied()))?,
                estimates: memory::gathered(parts().flat_map(|part| part.estimates.iter().copied()))?,
            })?;
        }
        Ok(model)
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
    require!(one.border() == other.border(), "option border is {} and {}", one.border(), other.border());
    let (ours, theirs) = (ours.tolerance, theirs.tolerance);
    require!(ours == theirs, "option tolerance is {ours} and {theirs}");
    Ok(())
}
