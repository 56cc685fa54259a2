//! Connections and completions from fine flows: TRANX, TRANY, TRANZ and COMPDAT.

use std::f64::consts::TAU;
use std::io::{self, Write};

use super::text::{array, banner, printable, real};
use super::{CoarseDeck, LETTERS};
use crate::deck::DeckFlow;
use crate::model::{BlockCompletion, Connection};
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

    /// WELSPECS and COMPDAT for the wells of a flow. Without a surface density, D-factors are for rates in the reservoir.
    pub(crate) fn write_wells(&self, out: &mut dyn Write, given: &DeckFlow) -> io::Result<()> {
        let (flow, expansion) = (&given.flow, given.expansion.unwrap_or(1.0));
        let completions = self.model.completions().map_err(io::Error::other)?;
        let mut note = format!(
            "Include in the SCHEDULE section, in place of the fine WELSPECS and COMPDAT, and of any WPIMULT,\n\
             WDFAC and WDFACCOR. These are the completions that are open on {}.",
            given.wells.date
        );
        if completions.iter().any(|completion| completion.inertia > 0.0) {
            note += &format!(
                "\nA negative D-factor is one for that connection alone. They are for a gas of {} cP\n\
                 and {} kg/m3 at the surface, and scale with surface density / viscosity.",
                real(flow.fluid.viscosity * 1e3),
                real(flow.fluid.density / expansion)
            );
        }
        banner(out, self.deck, &note)?;
        let (units, blocks) = (self.deck.units(), self.model.partition.lattice());
        let place = |completion: &BlockCompletion| blocks.position(completion.block).map(|index| index + 1);

        writeln!(out, "\nWELSPECS")?;
        for well in &given.wells.wells {
            let Some(number) = flow.wells.iter().position(|other| other.name == well.name) else { continue };
            let Some([i, j, _]) = completions.iter().find(|found| found.well == number).map(place) else {
                continue;
            };
            let depth = well.datum_depth.map_or("1*".to_owned(), |depth| real(depth / units.length()));
            let [name, group, phase] = [flow.wells[number].name(), &well.group, &well.phase].map(quoted);
            writeln!(out, " {name} {group} {i} {j} {depth} {phase} /")?;
        }
        writeln!(
            out,
            "/\n\n-- well, I, J, K, K, status, table, factor, diameter, Kh, skin, D-factor, direction\nCOMPDAT"
        )?;
        for completion in completions.iter().filter(|completion| completion.connection_factor > 0.0) {
            let BlockCompletion { axis, radius, connection_factor, permeability_thickness: kh, .. } =
                *completion;
            // A simulator adds D q to ln(r0 / rw) + skin = 2 pi Kh / factor. With this skin it finds
            // Peaceman's r0, which is all that the skin is for.
            let length = self.model.blocks[completion.block].length;
            let peaceman = 0.14 * length[(axis + 1) % 3].hypot(length[(axis + 2) % 3]);
            let skin = TAU * kh / connection_factor - (peaceman / radius).ln();
            let d_factor = completion.d_factor(flow.fluid) / expansion * units.gas_volume() / units.time();
            let values = [
                connection_factor / units.transmissibility(),
                2.0 * radius / units.length(),
                kh / (units.permeability() * units.length()),
                skin,
                -d_factor,
            ];
            // Eight digits keep a record within a line.
            let values = values.map(|value| real(format!("{value:.7e}").parse().unwrap_or(value))).join(" ");
            let ([i, j, k], name) = (place(completion), quoted(flow.wells[completion.well].name()));
            writeln!(out, " {name} {i} {j} {k} {k} 'OPEN' 1* {values} '{}' /", LETTERS[axis])?;
        }
        writeln!(out, "/")
    }
}

/// A name as an item of a record. One that holds a quote was not quoted in the deck either.
fn quoted(name: &str) -> String {
    if name.contains('\'') { printable(name) } else { format!("'{}'", printable(name)) }
}
