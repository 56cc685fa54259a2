//! Reading a file of format version 1, and making the network that it does not hold.

use super::metadata::Metadata;
use super::records::{decode_axes, decode_blocks};
use crate::model::calibration::Calibration;
use crate::model::codec::Reader;
use crate::model::network::{Connection, Wells};
use crate::model::{Model, Network};
use crate::rock::Region;
use crate::support::error::{Result, fail};
use crate::support::memory;

pub(super) fn decode(input: &mut Reader, metadata: Metadata) -> Result<Model> {
    let (partition, widths) = decode_axes(input, &metadata)?;
    let mut blocks = decode_blocks(input, &metadata, &partition, &widths)?;
    // Where a block's record now has beta*, it had the mean fine multipliers of the block's faces.
    let multipliers = memory::collected(blocks.iter().map(|block| block.beta))?;
    for block in &mut blocks {
        block.fit_beta();
        // Its cells were joined by index.
        block.misses_fault |= block.faulted;
    }
    let network = Network::with_multipliers(&partition, metadata.first_block, &blocks, &multipliers)?;
    let calibrated = metadata.calibrated;
    let mut model = metadata.into_model(partition, widths, blocks, network)?;
    if calibrated {
        decode_calibration(input, &mut model)?;
    }
    input.finish()?;
    Ok(model)
}

fn decode_calibration(input: &mut Reader, model: &mut Model) -> Result<()> {
    let (lattice, dim, network) = (model.partition.lattice(), model.dim(), &mut model.network);
    network.plain = memory::collected((0..network.link_count()).map(|slot| network.connection(slot)))?;
    model.calibration = Some(Calibration::decode(input, lattice.len())?);
    let (count, needed) = (input.count(16)?, network.connection_count());
    if count != needed {
        fail!(Format, "the calibration has {count} connections; the blocks have {needed} faces");
    }
    // The faces across x come first, then those across y and z, each set with x fastest.
    for axis in 0..dim {
        for mut at in
            Region::whole(std::array::from_fn(|a| lattice.size[a] + usize::from(a == axis))).positions()
        {
            let end = usize::from(at[axis] > 0);
            at[axis] -= end;
            let block = lattice.index(at);
            let slot =
                network.slot([block, network.beyond(block, 2 * axis + end)]).expect("every face has a slot");
            network.set_connection(slot, Connection::decode(input)?);
        }
    }
    network.wells = Wells::decode(input, lattice.len())?;
    Ok(())
}
