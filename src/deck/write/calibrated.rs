//! Connections from fine flows, as TRANX, TRANY and TRANZ and as a table.

use std::io::{self, Write};

use super::text::{array, banner, real};
use super::{CoarseDeck, LETTERS};
use crate::model::Connection;
use crate::problem::Side;

impl CoarseDeck<'_> {
    fn connection(&self, block: usize, side: usize) -> io::Result<Connection> {
        self.model.connection(block, Side::ALL[side]).map_err(io::Error::other)
    }

    /// Transmissibilities for the EDIT section. They replace those from PERMX and MULTX.
    pub(crate) fn write_transmissibilities(&self, out: &mut dyn Write) -> io::Result<()> {
        let note = "Include in the EDIT section. These transmissibilities from fine flows replace those that\n\
                    the simulator computes from coarse.grdecl, and already hold its multipliers.\n\
                    Across faults they are 0, and its NNC holds the connections.";
        banner(out, self.deck, note)?;
        let (blocks, unit) = (self.model.partition.lattice(), self.deck.units().transmissibility());
        for axis in 0..3 {
            let value = |block: usize| match blocks.position(block)[axis] + 1 < blocks.size[axis]
                && !self.is_listed([block, block + blocks.strides()[axis]])
            {
                true => Ok(self.connection(block, 2 * axis + 1)?.transmissibility / unit),
                false => Ok(0.0),
            };
            let values = self.blocks().map(value).collect::<io::Result<Vec<f64>>>()?;
            array(out, &format!("TRAN{}", LETTERS[axis]), values.into_iter())?;
        }
        Ok(())
    }

    /// Every connection with its inertial coefficient, for which decks have no keyword. In SI.
    pub(crate) fn write_connections(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "i,j,k,side,transmissibility_m3,inertia_per_m4")?;
        let blocks = self.model.partition.lattice();
        for block in self.active() {
            let at = blocks.position(block);
            let [i, j, k] = at.map(|index| index + 1);
            for side in (0..6).filter(|side| side % 2 == 1 || at[side / 2] == 0) {
                let Connection { transmissibility, inertia, .. } = self.connection(block, side)?;
                writeln!(
                    out,
                    "{i},{j},{k},{},{},{}",
                    Side::NAMES[side],
                    real(transmissibility),
                    real(inertia)
                )?;
            }
        }
        Ok(())
    }
}
