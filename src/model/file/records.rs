//! The records that both versions of the model file hold.

use super::metadata::Metadata;
use crate::model::calibration::Calibration;
use crate::model::codec::{Reader, Writer};
use crate::model::local::{Estimate, Local, LocalBlock};
use crate::model::network::{BlockCompletion, Connection, KnownWell, Wells};
use crate::model::{Block, Model, Partition};
use crate::rock::centres;
use crate::support::error::{Result, fail};
use crate::support::memory;

pub(super) fn encode_axes(model: &Model, out: &mut Writer) -> Result<()> {
    (0..3).try_for_each(|axis| {
        model.partition.cuts(axis).iter().try_for_each(|&cut| out.integer(cut))?;
        out.reals(&model.widths[axis])
    })
}

pub(super) fn decode_axes(input: &mut Reader, metadata: &Metadata) -> Result<(Partition, [Vec<f64>; 3])> {
    let (mut cuts, mut widths): ([Vec<usize>; 3], [Vec<f64>; 3]) = Default::default();
    for axis in 0..3 {
        let count = warranted(input, metadata.inputs.blocks.get(axis).copied().unwrap_or(1), 16)?;
        cuts[axis] = memory::reserved(count + 1)?;
        for _ in 0..=count {
            cuts[axis].push(input.integer()?);
        }
        widths[axis] = memory::filled(0.0, count)?;
        widths[axis].iter_mut().try_for_each(|width| input.size().map(|read| *width = read))?;
    }
    let dim = metadata.inputs.cells.len();
    let partition = Partition::from_cuts(&cuts.each_ref().map(Vec::as_slice)[..dim])?;
    if partition.cells()[..dim] != metadata.inputs.cells || partition.cuts(2) != cuts[2] {
        fail!(Format, "its cuts do not end at its number of cells");
    }
    Ok((partition, widths))
}

/// A count from the metadata, if the bytes that are left can hold that many items.
fn warranted(input: &Reader, count: usize, bytes_each: usize) -> Result<usize> {
    if count.saturating_mul(bytes_each) > input.rest.len() {
        fail!(Format, "{count} blocks are more than the remaining {} bytes hold", input.rest.len());
    }
    Ok(count)
}

/// The blocks, placed by their widths from a corner at 0, and with no depth.
pub(super) fn decode_blocks(
    input: &mut Reader,
    metadata: &Metadata,
    partition: &Partition,
    widths: &[Vec<f64>; 3],
) -> Result<Vec<Block>> {
    let (first, count, total) = (metadata.first_block, metadata.block_count, partition.block_count());
    if count == 0 || first.saturating_add(count) > total {
        fail!(Format, "it holds {count} blocks from block {first}, of {total}");
    }
    if metadata.calibrated && count < total {
        fail!(Format, "it is calibrated, but only a piece");
    }
    let centres = [centres(&widths[0])?, centres(&widths[1])?, centres(&widths[2])?];
    let mut blocks = memory::reserved(warranted(input, count, Block::LEAST_BYTES)?)?;
    for number in first..first + count {
        let block = Block::decode(input).map_err(|error| error.within(format_args!("block {number}")))?;
        let at = partition.lattice().position(number);
        blocks.push(Block {
            centre: [0, 1, 2].map(|axis| centres[axis][at[axis]]),
            depth: f64::NAN,
            ..block
        });
    }
    Ok(blocks)
}

impl Connection {
    pub(super) fn encode(self, out: &mut Writer) -> Result<()> {
        out.reals(&[self.transmissibility, self.inertia])
    }

    pub(super) fn decode(input: &mut Reader) -> Result<Self> {
        Ok(Self { transmissibility: input.size()?, inertia: input.size()? })
    }
}

impl Calibration {
    pub(super) fn encode(&self, out: &mut Writer) -> Result<()> {
        out.reals(&[self.error])?;
        out.raw(&self.opened_sides.map(u8::from))?;
        out.list(&self.open_share)
    }

    /// All but `expected_error`.
    pub(super) fn decode(input: &mut Reader, blocks: usize) -> Result<Self> {
        let error = input.size()?;
        let mut opened_sides = [false; 6];
        for opened in &mut opened_sides {
            *opened = input.flag()?;
        }
        let open_share = input.list()?;
        if open_share.len() != blocks || !open_share.iter().all(|share| (0.0..=1.0).contains(share)) {
            fail!(Format, "the calibration must give each block a share of volume from 0 to 1");
        }
        Ok(Self { opened_sides, open_share, error, expected_error: None })
    }
}

impl Wells {
    pub(super) fn encode(&self, out: &mut Writer) -> Result<()> {
        out.integer(self.known.len())?;
        for well in &self.known {
            out.raw(&well.mark.to_le_bytes())?;
            out.byte(well.fitted.into())?;
        }
        out.integer(self.completions.len())?;
        self.completions.iter().try_for_each(|one| {
            [one.well, one.block, one.axis].into_iter().try_for_each(|index| out.integer(index))?;
            out.reals(&[one.radius, one.connection_factor, one.inertia, one.permeability_thickness])
        })
    }

    pub(super) fn decode(input: &mut Reader, blocks: usize) -> Result<Self> {
        let known = input.items(9, |input| {
            Ok(KnownWell { mark: u64::from_le_bytes(input.word()?), fitted: input.flag()?, error: None })
        })?;
        let mut last = None;
        let completions = input.items(56, |input| {
            let (well, block, axis) = (input.integer()?, input.integer()?, input.integer()?);
            let [radius, connection_factor, inertia] = input.sizes()?;
            let in_order = last.replace((well, block)) < Some((well, block));
            if !(in_order && well < known.len() && block < blocks && axis < 3 && connection_factor > 0.0) {
                fail!(Format, "the completion of well {well} in block {block} is out of order or of range");
            }
            let permeability_thickness = input.size()?;
            Ok(BlockCompletion {
                well,
                block,
                axis,
                radius,
                connection_factor,
                inertia,
                permeability_thickness,
            })
        })?;
        Ok(Self { known, carry_inertia: false, completions })
    }
}

impl Local {
    pub(super) fn encode(&self, out: &mut Writer) -> Result<()> {
        out.integer(self.border)?;
        for block in &self.blocks {
            out.reals(&[block.open_share, block.lag[0], block.lag[1]])?;
            out.reals(&block.direct)?;
            out.optional(block.error)?;
        }
        out.integer(self.estimates.len())?;
        self.estimates.iter().try_for_each(|estimate| {
            estimate.ends.into_iter().try_for_each(|end| out.integer(end))?;
            estimate.law.encode(out)
        })
    }

    pub(super) fn decode(input: &mut Reader, partition: &Partition, count: usize) -> Result<Self> {
        let (border, mut blocks) = (input.integer()?, memory::filled(LocalBlock::default(), count)?);
        for block in &mut blocks {
            block.open_share = input.size()?;
            input.reals(&mut block.lag)?;
            input.reals(&mut block.direct)?;
            block.error = input.optional()?;
            if !block.direct.iter().chain([&block.open_share]).all(|share| (0.0..=1.0).contains(share)) {
                fail!(Format, "a block's shares must lie from 0 to 1");
            }
        }
        let estimates = input.items(32, |input| {
            let ends @ [low, high] = [input.integer()?, input.integer()?];
            let (lattice, dim) = (partition.lattice(), partition.dim());
            let is_on =
                |side: usize| side < 2 * dim && lattice.face(side / 2, side % 2).holds(lattice.position(low));
            if !(low < high.min(lattice.len()) && high.checked_sub(lattice.len()).is_none_or(is_on)) {
                fail!(Format, "the connection of nodes {low} and {high} is out of order or of range");
            }
            Ok(Estimate { ends, law: Connection::decode(input)? })
        })?;
        if border == 0 {
            fail!(Format, "the border must be at least 1");
        }
        Ok(Self { border, blocks, estimates })
    }
}
