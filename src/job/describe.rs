//! What a report says of a deck, its fluid and a model.

use serde_json::json;

use crate::deck::{Deck, DeckWells, Reservoir};
use crate::model::Model;
use crate::report::Report;
use crate::report::numbers::{percent, short, size};
use crate::report::statistics::{least_median_greatest, quantile, sorted};
use crate::report::trust::{UNSAFE_SPREAD, spread_along, spreads};
use crate::report::units::Shown;
use crate::rock::{AXES, MILLIDARCY, Region};
use crate::support::error::Result;

/// Adds the least, the median and the greatest of some values, shown in multiples of `unit`.
pub(crate) fn describe_range(
    answer: &mut Report,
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
pub(crate) fn describe_deck(deck: &Deck, answer: &mut Report) -> f64 {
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

/// Adds a model's size, its settings, and what tells how far it can be trusted.
pub(crate) fn describe_model(model: &Model, answer: &mut Report) -> Result<()> {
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

/// Adds the deck's fluid.
pub(crate) fn describe_fluid(deck: &Deck, reservoir: &Reservoir, answer: &mut Report) -> Result<()> {
    let (fluid, Shown { pressure, .. }) = (reservoir.described()?, Shown::like(deck.units()));
    let [viscosity, density, compressibility] =
        [fluid.viscosity * 1e3, fluid.density, fluid.compressibility * pressure.0].map(short);
    let origin = format!(
        "{} of PVT region {} at {}",
        fluid.phase.name(),
        fluid.pvt_region,
        pressure.of(fluid.pressure)
    );
    answer.row(
        "Deck's fluid",
        format!("{origin}: {viscosity} cP, {density} kg/m3, {compressibility} /{}", pressure.1),
    );
    let facts = json!({
        "phase": fluid.phase.name(),
        "pvt_region": fluid.pvt_region,
        "pressure": fluid.pressure,
        "viscosity": fluid.viscosity,
        "density": fluid.density,
        "compressibility": fluid.compressibility,
        "rock_compressibility": fluid.rock_compressibility,
        "formation_volume_factor": fluid.formation_volume_factor,
    });
    answer.fact("fluid", facts);
    answer.warn(&fluid.warnings);
    Ok(())
}

pub(crate) fn describe_date(DeckWells { time, date, wells, .. }: &DeckWells, answer: &mut Report) {
    let flowing = wells.iter().filter(|well| well.flows()).count();
    answer.row("Wells", format!("{} in all, and {flowing} flowing on {date}", wells.len()));
    answer.fact("date", &date[..]);
    answer.fact("time", *time);
}
