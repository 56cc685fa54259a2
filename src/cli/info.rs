//! `forchup info`, and the descriptions of a deck and of a model that other commands share.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::answer::Answer;
use super::input::{DeckFlags, is_model};
use super::wells::WellFlags;
use crate::deck::Deck;
use crate::model::Model;
use crate::report::Table;
use crate::report::numbers::{percent, short, size};
use crate::report::statistics::{least_median_greatest, quantile, sorted};
use crate::report::trust::{UNSAFE_SPREAD, spread_along, spreads};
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
    pub(super) fn run(mut self, quiet: bool) -> Result<Answer> {
        let mut answer = Answer::default();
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

/// Adds the least, the median and the greatest of some values, shown in multiples of `unit`.
pub(super) fn describe_range(
    answer: &mut Answer,
    (label, name): (&str, &str),
    (unit, unit_name): (f64, &str),
    values: impl Iterator<Item = f64>,
) -> Result<()> {
    let [least, median, greatest] = least_median_greatest(values)?;
    let [low, middle, high] = [least, median, greatest].map(|value| short(value / unit));
    let text = match low == high {
        true => format!("{low}{unit_name}"),
        false => format!("{low} to {high}{unit_name}, median {middle}"),
    };
    answer.row(label, text);
    answer.fact(name, json!({ "min": least, "median": median, "max": greatest }));
    Ok(())
}

/// Adds a deck's size and warnings, and returns its pore volume.
pub(super) fn describe_deck(deck: &Deck, answer: &mut Answer) -> f64 {
    let grid = deck.grid();
    let (whole, first) = (Region::whole(grid.cells), grid.cell([0; 3]));
    let (active, pore_volume) = if deck.is_uniform {
        let volume: f64 = grid.widths.iter().map(|widths| widths.iter().sum::<f64>()).product();
        (whole.len(), first.pore_volume / first.shape.volume * volume)
    } else {
        let cells = whole.positions().map(|at| grid.cell(at)).filter(|cell| cell.pore_volume > 0.0);
        cells.fold((0, 0.0), |(count, sum), cell| (count + 1, sum + cell.pore_volume))
    };
    if let Some(title) = &deck.title {
        answer.row("Title", title);
    }
    let form = if deck.is_corner_point() { "corner-point" } else { "block-centred" };
    let units = deck.units().keyword();
    answer.row("Cells", format!("{}, {active} active, {form}, {units} units", size(grid.cells())));
    answer.row("Pore volume", Shown::like(deck.units()).volume.of(pore_volume));
    answer.fact("title", deck.title.clone());
    answer.fact("cells", grid.cells());
    answer.fact("active_cells", active);
    answer.fact("geometry", form);
    answer.fact("units", units);
    answer.fact("pore_volume", pore_volume);
    answer.warn(deck.warnings());
    pore_volume
}

fn describe_rock(deck: &Deck, answer: &mut Answer) -> Result<()> {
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
fn list_connections(deck: &Deck, answer: &mut Answer) -> Result<()> {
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

/// Adds a model's size, its settings, and what tells how far it can be trusted.
pub(super) fn describe_model(model: &Model, answer: &mut Answer) -> Result<()> {
    let (dim, options) = (model.dim(), &model.options);
    let active = || model.blocks.iter().filter(|block| block.porosity > 0.0);
    let (blocks, count) = (&model.partition.blocks()[..dim], active().count());
    let boundary = options.boundary.name();
    answer.row("Blocks", format!("{}, {count} active, {boundary} boundaries", size(blocks)));
    if model.blocks.len() < model.partition.block_count() {
        answer.row("Piece", format!("blocks {} to {}", model.first, model.first + model.blocks.len() - 1));
    }
    answer.fact("blocks", blocks);
    answer.fact("first_block", model.first);
    answer.fact("blocks_held", model.blocks.len());
    answer.fact("active_blocks", count);
    answer.fact("exponents", model.exponents.clone());
    answer.fact("calibrated", model.calibration.is_some());
    let settings = json!({
        "border": model.border(),
        "boundary": boundary,
        "tolerance": options.tolerance(dim),
        "method": options.method.name(),
        "permeability_shape": options.permeability_shape.name(),
        "porosity_shape": options.porosity_shape.name(),
    });
    answer.fact("options", settings);
    for (axis, name) in AXES.iter().enumerate().take(dim) {
        let names = (&*format!("k* {name}"), &*format!("permeability_{name}"));
        describe_range(
            answer,
            names,
            (MILLIDARCY, " mD"),
            active().map(|block| block.permeability[axis][axis]),
        )?;
    }

    let spreads = spreads(model)?;
    let (median, wide) =
        (quantile(&spreads, 0.5), spreads.iter().filter(|&&spread| spread > UNSAFE_SPREAD).count());
    let along = |axis: usize| Ok(quantile(&sorted(active().map(|block| spread_along(block, axis)))?, 0.5));
    let medians: Vec<f64> = (0..dim).map(along).collect::<Result<_>>()?;
    let by_axis: Vec<String> =
        medians.iter().zip(AXES).map(|(median, name)| format!("{name} {median:.2}")).collect();
    answer.row(
        "Spread",
        format!("median {}; above {UNSAFE_SPREAD} in {wide} of the blocks", by_axis.join(", ")),
    );
    answer.fact(
        "spread",
        json!({ "median": median, "median_by_axis": medians, "max": quantile(&spreads, 1.0), "blocks_above_half": wide }),
    );
    if !model.exponents.is_empty() {
        let errors = sorted(active().map(|block| block.error))?;
        let [median, worst] = [0.5, 1.0].map(|fraction| quantile(&errors, fraction));
        let [middle, high, tolerance] = [median, worst, options.tolerance(dim)].map(percent);
        answer.row("Error of the laws", format!("median {middle}, worst {high}, tolerance {tolerance}"));
        answer.fact("law_error", json!({ "median": median, "max": worst }));
    }
    let expected = model.expected_error()?;
    if let Some(error) = expected {
        answer.row(
            "Expected error",
            format!("{}, the median on flows that it was not fitted to", percent(error)),
        );
    }
    answer.fact("expected_error", expected);
    if let Ok(error) = model.calibration_error() {
        answer.row(
            "Miss of the calibration",
            format!("{} at worst, on its own flows; this is not its accuracy", percent(error)),
        );
        answer.fact("calibration_error", error);
    }
    let doubts = [
        (
            "blocks_short_of_tolerance",
            model.blocks_short_of_tolerance().count(),
            "the law misses the tolerance; smaller blocks are easier to fit.",
        ),
        (
            "blocks_cut_by_faults",
            model.blocks_cut_by_faults().count(),
            "a fault runs between the cells, and k* counts only those that touch within the block.",
        ),
        (
            "blocks_cut_by_wrapping",
            model.blocks_cut_by_wrapping().count(),
            "the periodic k* is under half the sealed one, because wrapping cuts a channel; use sealed \
             boundaries for this rock.",
        ),
        (
            "blocks_with_permeability_fallback",
            model.blocks_with_permeability_fallback().count(),
            "k* stays constant, because its polynomial would not be positive everywhere.",
        ),
        (
            "blocks_with_porosity_fallback",
            model.blocks_with_porosity_fallback().count(),
            "porosity stays constant, because its polynomial would turn negative.",
        ),
    ];
    for (name, found, text) in doubts {
        answer.fact(name, found);
        if found > 0 {
            answer.warnings.push(format!("In {found} of the blocks {text}"));
        }
    }
    if !model.has_flow_based_network() && 10 * wide > count {
        answer.warnings.push(format!(
            "In {wide} of {count} blocks the spread is above {UNSAFE_SPREAD}, so k* depends much on the flow \
             around them; forchup verify measures the error, and a border or calibration lessens it."
        ));
    }
    Ok(())
}
