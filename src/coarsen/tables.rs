//! The tables beside a coarse deck, as CSV in the deck's units. Indices count from 1.

use std::io::Write;

use super::{CoarseWell, gas};
use crate::deck::PseudoPressure;
use crate::deck::coarse::{File, Rewritten, Wells, in_memory};
use crate::deck::write::text::{printable, real};
use crate::report::units::Shown;
use crate::support::error::Result;

pub(super) const NAMES: [&str; 5] = [
    "coarse_blocks.csv",
    "coarse_network.csv",
    "coarse_completions.csv",
    "coarse_wells.csv",
    "coarse_pseudo_pressure.csv",
];
/// One row in so many of the pseudo-pressure's is written.
const STRIDE: usize = 10;

/// A name as text, which a spreadsheet does not take for a formula.
fn text(name: &str) -> String {
    let guard = if name.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", printable(name).replace('"', "\"\""))
}

fn number(value: f64) -> String {
    if value.is_nan() { String::new() } else { real(value) }
}

pub(super) fn all(
    wells: &Wells,
    rewritten: &Rewritten,
    listed: &[CoarseWell],
    gas: Option<&PseudoPressure>,
) -> Result<Vec<File>> {
    let (units, mapping) = (wells.deck.units(), &rewritten.mapping);
    let place = |block: usize| mapping.blocks.position(block).map(|index| (index + 1).to_string()).join(",");
    let (blocks, ()) = in_memory(|out| {
        writeln!(
            out,
            "i,j,k,first_cell_i,last_cell_i,first_cell_j,last_cell_j,first_cell_k,last_cell_k,active_cells,pore_volume"
        )?;
        for block in 0..mapping.blocks.len() {
            for region in mapping.regions(block) {
                let bounds = [0, 1, 2].map(|axis| {
                    format!("{},{}", region.first[axis] + 1, region.first[axis] + region.size[axis])
                });
                let members = mapping.members(block).iter().filter(|member| region.holds(member.0));
                let volume = members.clone().map(|member| member.1).sum::<f64>() / units.volume();
                writeln!(out, "{},{},{},{}", place(block), bounds.join(","), members.count(), real(volume))?;
            }
        }
        Ok(())
    })?;
    let (network, ()) = in_memory(|out| {
        writeln!(out, "i1,j1,k1,i2,j2,k2,transmissibility")?;
        let mut links = rewritten.links.iter();
        links.try_for_each(|(&[a, b], own)| {
            writeln!(out, "{},{},{}", place(a), place(b), real(own / units.transmissibility()))
        })
    })?;
    let (completions, ()) = in_memory(|out| {
        writeln!(out, "well,report_step,i,j,k,status,connection_factor,kh,d_factor")?;
        for (stage, links) in
            wells.history.stages.iter().zip(&wells.links).filter(|(stage, _)| !stage.is_conditional)
        {
            for link in links {
                let kh = link.permeability_thickness;
                let values = [
                    link.factor / units.transmissibility(),
                    kh / (units.permeability() * units.length()),
                    link.loss * kh * units.gas_volume() / units.time(),
                ];
                let status = if link.is_open { "OPEN" } else { "SHUT" };
                writeln!(
                    out,
                    "{},{},{},{status},{}",
                    text(&stage.well.name),
                    stage.step,
                    place(link.block),
                    values.map(real).join(",")
                )?;
            }
        }
        Ok(())
    })?;
    let (of_wells, ()) = in_memory(|out| {
        let names = ["a", "b", "d_factor", "open_flow_potential", "inertial_share", "rate"];
        writeln!(
            out,
            "well,expected_error,{}",
            names.map(|name| format!("fine_{name},coarse_{name}")).join(",")
        )?;
        listed.iter().try_for_each(|well| {
            let [fine, coarse] = [&well.fine, &well.coarse].map(|own| gas::figures(units, own.as_ref()));
            let pairs: Vec<String> = fine
                .iter()
                .zip(coarse)
                .map(|(fine, coarse)| format!("{},{}", number(fine.1), number(coarse.1)))
                .collect();
            writeln!(
                out,
                "{},{},{}",
                text(&well.name),
                number(well.expected_error.unwrap_or(f64::NAN)),
                pairs.join(",")
            )
        })
    })?;
    let of_gas = gas.map(|gas| {
        let Shown { pressure, pseudo_pressure, .. } = Shown::like(units);
        let rows = gas
            .table
            .iter()
            .step_by(STRIDE)
            .map(|[p, m]| format!("{},{}\n", real(p / pressure.0), real(m / pseudo_pressure.0)));
        format!("pressure,pseudo_pressure\n{}", rows.collect::<String>()).into_bytes()
    });
    Ok(NAMES.into_iter().zip([blocks, network, completions, of_wells].into_iter().chain(of_gas)).collect())
}
