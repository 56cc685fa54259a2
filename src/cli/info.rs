//! `forchup info`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::input::{DeckFlags, is_model};
use super::wells::WellFlags;
use crate::deck::Deck;
use crate::job::describe::{describe_deck, describe_model, describe_range};
use crate::model::Model;
use crate::report::Report;
use crate::report::Table;
use crate::report::numbers::size;
use crate::report::units::Shown;
use crate::rock::{AXES, MILLIDARCY, Region};
use crate::support::error::{Result, require};

/// Describes a deck or a saved model
#[derive(Args)]
#[command(after_help = "\
Examples:
  forchup info MODEL.DATA --beta jones
  forchup info MODEL.DATA --wells --date 2021-03-01
  forchup info GRID.GRDECL --dimens 60,30,5 --units field
  forchup info RUN.EGRID --connections --json
  forchup info coarse/model.forchup --json")]
pub(super) struct Info {
    /// A deck, a GRDECL file, an EGRID or INIT file, or a saved model
    file: PathBuf,
    /// List the deck's connections with their transmissibilities, and with --json its pore volumes too
    #[arg(long)]
    connections: bool,
    #[command(flatten)]
    deck: DeckFlags,
    #[command(flatten)]
    wells: WellFlags,
}

impl Info {
    pub(super) fn run(mut self, quiet: bool) -> Result<Report> {
        let mut answer = Report::default();
        if is_model(&self.file)? {
            self.deck.require_none()?;
            self.wells.require_none()?;
            require!(!self.connections, "--connections is for a deck; this file is a saved model");
            let model = Model::load(&self.file)?;
            answer.fact("kind", "model");
            answer.row("Cells", size(&model.partition.cells()[..model.dim()]));
            answer.fact("cells", &model.partition.cells()[..model.dim()]);
            describe_model(&model, &mut answer)?;
            let pore_volume: f64 = model.blocks.iter().map(|block| block.pore_volume()).sum();
            answer.row("Pore volume", Shown::METRIC.volume.of(pore_volume));
            answer.fact("pore_volume", pore_volume);
        } else {
            self.deck.may_lack_permeability = !self.connections;
            let deck = self.deck.read(&self.file, self.wells.date.as_deref(), quiet)?;
            answer.fact("kind", "deck");
            describe_deck(&deck, &mut answer);
            describe_rock(&deck, &mut answer)?;
            self.wells.describe(&deck, &mut answer)?;
            if self.connections {
                list_connections(&deck, &mut answer)?;
            }
        }
        Ok(answer)
    }
}

fn describe_rock(deck: &Deck, answer: &mut Report) -> Result<()> {
    let (grid, whole) = (deck.grid(), Region::whole(deck.grid().cells));
    // In uniform rock the first cell stands for all, and its faces for all along their axes.
    let sample = if deck.is_uniform { Region::whole([1; 3]) } else { whole };
    let faces_like = |(_, axis): ([usize; 3], usize)| {
        if deck.is_uniform { whole.len() - whole.len() / whole.size[axis] } else { 1 }
    };
    let cells = || sample.positions().map(|at| (at, grid.cell(at))).filter(|cell| cell.1.pore_volume > 0.0);
    let porosity = cells().map(|(_, cell)| cell.pore_volume / cell.shape.volume);
    describe_range(answer, ("Net porosity", "net_porosity"), (1.0, ""), porosity)?;
    let has_permeability = grid.require_permeability().is_ok();
    if !has_permeability {
        answer.row("Permeability", "not given");
    }
    for (axis, name) in AXES.iter().enumerate().filter(|_| has_permeability) {
        let names = (&*format!("Permeability {name}"), &*format!("permeability_{name}"));
        describe_range(answer, names, (MILLIDARCY, " mD"), cells().map(|(_, cell)| cell.permeability[axis]))?;
    }
    for (axis, name) in AXES.iter().enumerate().filter(|_| !grid.exponents().is_empty()) {
        let names = (&*format!("Beta {name}"), &*format!("beta_{name}"));
        describe_range(
            answer,
            names,
            (1.0, " /m"),
            cells().map(|(at, cell)| grid.inertia(0, at, &cell)[axis]),
        )?;
    }
    let faces = || {
        cells().flat_map(|(at, _)| (0..3).map(move |a| (at, a))).filter(|&(at, a)| at[a] + 1 < grid.cells[a])
    };
    let multiplied: usize =
        faces().filter(|&(at, axis)| grid.multiplier(at, axis) != 1.0).map(faces_like).sum();
    let faulted = faces().filter(|&(at, axis)| grid.is_faulted(at, axis)).count();
    answer.row("Faces", format!("{multiplied} with a multiplier, {faulted} displaced by a fault"));
    answer.fact("faces_with_multiplier", multiplied);
    answer.fact("faces_displaced", faulted);
    let apart = |[a, b]: [[usize; 3]; 2]| (0..3).map(|axis| a[axis].abs_diff(b[axis])).sum::<usize>() > 1;
    let listed = grid.listed().iter().filter(|connection| apart(grid.ends(connection))).count();
    if listed > 0 {
        answer
            .row("Connections", format!("{listed} of cells that are not neighbours, beside any pinch-outs"));
    }
    answer.fact("non_neighbour_connections", listed);
    Ok(())
}

/// The table has cells and transmissibilities as the deck would, and the facts have them as the library does.
fn list_connections(deck: &Deck, answer: &mut Report) -> Result<()> {
    let (connections, whole) = (deck.connections()?, deck.grid().held);
    let row = |(cells, transmissibility): &([usize; 2], f64)| {
        let indices =
            cells.iter().flat_map(|&cell| whole.position(cell)).map(|index| (index + 1).to_string());
        indices.chain([format!("{:.7e}", transmissibility / deck.units().transmissibility())]).collect()
    };
    answer.table(&Table::new(
        &["I", "J", "K", "I", "J", "K", "Transmissibility"],
        connections.iter().map(row).collect(),
    ));
    answer.fact("pore_volumes", deck.pore_volumes().collect::<Vec<_>>());
    answer.fact("connections", connections.iter().map(|&([a, b], t)| json!([a, b, t])).collect::<Vec<_>>());
    Ok(())
}
