//! A calibration's record in the model file, which `docs/flow.md` lays out.

use super::{BlockCompletion, Calibration, Connection, Faces, KnownWell};
use crate::model::Partition;
use crate::model::codec::{Reader, Writer};
use crate::support::error::{Result, fail};
use crate::support::memory;

impl Calibration {
    pub(crate) fn encode(&self, out: &mut Writer) -> Result<()> {
        out.reals(&[self.error])?;
        out.raw(&self.opened_sides.map(u8::from))?;
        out.list(&self.open_share)?;
        out.integer(self.faces.len())?;
        self.faces.iter().try_for_each(|face| out.reals(&[face.transmissibility, face.inertia]))?;
        out.integer(self.wells.len())?;
        for well in &self.wells {
            out.raw(&well.mark.to_le_bytes())?;
            out.byte(well.opened.into())?;
        }
        out.integer(self.completions.len())?;
        self.completions.iter().try_for_each(|one| {
            [one.well, one.block, one.axis].into_iter().try_for_each(|index| out.integer(index))?;
            out.reals(&[one.radius, one.connection_factor, one.inertia, one.permeability_thickness])
        })
    }

    pub(crate) fn decode(input: &mut Reader, partition: &Partition) -> Result<Self> {
        let error = input.size()?;
        let mut opened_sides = [false; 6];
        for opened in &mut opened_sides {
            *opened = input.flag()?;
        }
        let open_share = input.list()?;
        if open_share.len() != partition.block_count()
            || !open_share.iter().all(|share| (0.0..=1.0).contains(share))
        {
            fail!(Format, "the calibration must give each block a share of volume from 0 to 1");
        }
        let faces = items(input, 16, |input| {
            Ok(Connection { transmissibility: input.size()?, inertia: input.size()? })
        })?;
        let needed = Faces::of(partition).len();
        if faces.len() != needed {
            fail!(Format, "the calibration has {} connections; the blocks have {needed} faces", faces.len());
        }
        let wells = items(input, 9, |input| {
            let mark = u64::from_le_bytes(input.raw(8)?.try_into().expect("eight bytes were taken"));
            Ok(KnownWell { mark, opened: input.flag()? })
        })?;
        let mut last = None;
        let completions = items(input, 56, |input| {
            let (well, block, axis) = (input.integer()?, input.integer()?, input.integer()?);
            let [radius, connection_factor, inertia] = input.sizes()?;
            let in_order = last.replace((well, block)) < Some((well, block));
            if !(in_order
                && well < wells.len()
                && block < open_share.len()
                && axis < 3
                && connection_factor > 0.0)
            {
                fail!(
                    Format,
                    "the calibrated completion of well {well} in block {block} is out of order or of range"
                );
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
        Ok(Self { faces, completions, wells, opened_sides, open_share, error })
    }
}

/// A count, then that many items of `bytes` each.
fn items<T>(
    input: &mut Reader,
    bytes: usize,
    mut item: impl FnMut(&mut Reader) -> Result<T>,
) -> Result<Vec<T>> {
    let count = input.count(bytes)?;
    let mut items = memory::reserved(count)?;
    for _ in 0..count {
        items.push(item(input)?);
    }
    Ok(items)
}
