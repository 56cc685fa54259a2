//! What the terminal and the report say of a coarsening.

use serde_json::{Value, json};

use super::{CoarseWell, Coarsening, Deliverability, gas};
use crate::deck::coarse::{Rewritten, Wells};
use crate::deck::write::CoarseDeck;
use crate::deck::{History, Phase, PseudoPressure, Units};
use crate::report::html::{append, figure, legend, page, prepend, table};
use crate::report::numbers::{percent, short, signed, size};
use crate::report::plot::{COLOURS, Plot, Scale};
use crate::report::units::Shown;
use crate::report::{Table, maps};
use crate::support::error::Result;

/// The most wells that get a plot, and the most regions that get bars.
const PLOTS: usize = 24;
const REGIONS: usize = 40;
const POINTS: usize = 40;

pub(super) fn rows(
    coarse: &CoarseDeck,
    wells: &Wells,
    rewritten: &Rewritten,
    (is_exact, has_vdflowr): (bool, bool),
    gas: Option<&PseudoPressure>,
) -> Vec<(String, String)> {
    let (deck, model, mapping) = (coarse.deck, coarse.model, &rewritten.mapping);
    let (shown, mut rows) = (Shown::like(deck.units()), Vec::new());
    let mut row = |label: &str, text: String| rows.push((label.to_owned(), text));
    deck.title.iter().for_each(|title| row("Title", title.clone()));
    let cells: usize = mapping.active().map(|block| mapping.members(block).len()).sum();
    row("Cells", format!("{}, {cells} active, {} units", size(deck.grid().cells()), deck.units().keyword()));
    row("Blocks", format!("{}, {} active", size(&mapping.blocks.size), mapping.active().count()));
    let origin = match model.network.wells.known.len() {
        _ if is_exact => "those of the cells".to_owned(),
        count if model.is_calibrated() => {
            format!("calibrated to {count} of the schedule's wells, which are all that open")
        }
        _ => "from local solves".to_owned(),
    };
    row("Connections", format!("{}, {origin}", rewritten.links.len()));
    let has_loss = wells.links.iter().flatten().any(|link| link.loss > 0.0);
    let inertia = if has_vdflowr {
        "in VDFLOWR, and the rest in D-factors"
    } else if has_loss {
        "in D-factors"
    } else {
        "none"
    };
    row("Inertia", inertia.to_owned());
    row("Pore volume", shown.volume.of(mapping.active().map(|block| mapping.pore_volume(block)).sum()));
    if let Some([fine, found]) = rewritten.in_place {
        for phase in
            [Phase::Oil, Phase::Gas, Phase::Water].into_iter().filter(|&phase| fine[phase as usize] > 0.0)
        {
            let (unit, at) =
                (if phase == Phase::Gas { shown.gas_volume } else { shown.liquid_volume }, phase as usize);
            let label = format!("{} in place", ["Oil", "Water", "Gas"][at]);
            row(
                &label,
                format!("{}, {} on the blocks", unit.of(fine[at]), signed(found[at] / fine[at] - 1.0)),
            );
        }
    }
    if rewritten.replaces_equilibrium {
        row("Initial state", "as arrays, since EQUIL would fill the blocks differently".to_owned());
    }
    if let Some(gas) =
        gas.filter(|_| wells.history.stages.iter().any(|stage| stage.well.phase.starts_with('G')))
    {
        let (m, pressure) = (shown.pseudo_pressure.of(gas.drop_to(0.0)), shown.pressure.of(gas.highest()));
        row("Pseudo-pressure", format!("{m} at {pressure} and {} K", short(gas.temperature)));
    }
    rows
}

fn fine_and_coarse() -> String {
    legend([(COLOURS[0], "fine"), (COLOURS[1], "coarse")])
}

fn deliverability(coarsening: &Coarsening, gas: &PseudoPressure, units: Units) -> String {
    let shown = Shown::like(units);
    let mut figures = String::new();
    for well in coarsening.wells.iter().filter(|well| well.coarse.is_some()).take(PLOTS) {
        let curve = |law: [f64; 2]| -> Vec<(f64, f64)> {
            let pressures = (0..=POINTS).map(|point| gas.highest() * point as f64 / POINTS as f64);
            pressures
                .map(|pressure| {
                    (
                        gas::rate(law, gas.drop_to(pressure).max(0.0)) / shown.gas_rate.0,
                        pressure / shown.pressure.0,
                    )
                })
                .collect()
        };
        let curves =
            [well.fine, well.coarse].map(|own| own.map(|own| curve([own.a, own.b])).unwrap_or_default());
        let rates = Scale::holding(curves.iter().flatten().map(|point| point.0), false);
        let pressures = Scale::holding([0.0, gas.highest() / shown.pressure.0], false);
        let labels =
            (format!("rate, {}", shown.gas_rate.1), format!("bottom-hole pressure, {}", shown.pressure.1));
        let mut plot = Plot::new((rates.padded(), &labels.0), (pressures.padded(), &labels.1));
        plot.fine_and_coarse(&curves[0], &curves[1]);
        figures += &figure(&well.name, plot);
    }
    format!(
        "<h2>Gas wells</h2>\n<p>Each well alone depletes the rock from the initial pressure p, and m(p) &minus; \
         m(p<sub>wf</sub>) = a q + b q&sup2; with the real-gas pseudo-pressure m. Gas is the only phase that moves, with \
         a relative permeability of 1. AOF is the open-flow potential.</p>\n{}<div class=row>{figures}</div>\n{}",
        gas::table(units, &coarsening.wells).as_ref().map(table).unwrap_or_default(),
        fine_and_coarse()
    )
}

fn regions(rewritten: &Rewritten, shown: Shown) -> String {
    let regions = || rewritten.regions.iter().take(REGIONS);
    let numbers =
        Scale::holding(regions().flat_map(|(&region, _)| [region as f64 - 0.6, region as f64 + 0.6]), false);
    let volumes = Scale::holding(
        regions().flat_map(|(_, both)| both.map(|own| own / shown.volume.0)).chain([0.0]),
        false,
    );
    let mut plot =
        Plot::new((numbers.whole(), "FIPNUM"), (volumes, &format!("pore volume, {}", shown.volume.1)));
    for (&region, both) in regions() {
        for (grid, volume) in both.iter().enumerate() {
            let (left, top) = (region as f64 + 0.4 * (grid as f64 - 1.0), volume / shown.volume.0);
            plot.area(&[(left, 0.0), (left, top), (left + 0.4, top), (left + 0.4, 0.0)], COLOURS[grid], 1.0);
        }
    }
    let row = |(region, [fine, coarse]): (&usize, &[f64; 2])| {
        vec![
            region.to_string(),
            shown.volume.of(*fine),
            shown.volume.of(*coarse),
            signed(coarse / fine - 1.0),
        ]
    };
    let listed =
        Table::new(&["FIPNUM", "Fine", "Coarse", "Difference"], rewritten.regions.iter().map(row).collect());
    format!(
        "<h2>Pore volume by region</h2>\n<p>A block belongs to the region that has most of its pore volume. \
         <code>--keep FIPNUM</code> puts their boundaries on block faces.</p>\n<div class=pair><div>{}{}</div><div>{}</div></div>\n",
        figure("", plot),
        fine_and_coarse(),
        table(&listed)
    )
}

pub(super) fn report(
    coarse: &CoarseDeck,
    coarsening: &Coarsening,
    (history, rewritten): (&History, &Rewritten),
    gas: Option<&PseudoPressure>,
) -> Result<Vec<u8>> {
    let shown = Shown::like(coarse.deck.units());
    let wells: Vec<_> =
        history.longest().into_iter().map(|stage| history.stages[stage].well.clone()).collect();
    let mut body = maps::section(coarse, None, &wells)?;
    prepend(
        &mut body,
        &gas.map(|gas| deliverability(coarsening, gas, coarse.deck.units())).unwrap_or_default(),
    )?;
    append(&mut body, &regions(rewritten, shown))?;
    let errors = coarsening
        .wells
        .iter()
        .filter_map(|well| Some(vec![well.name.clone(), percent(well.expected_error?)]));
    let errors = Table::new(&["Well", "Expected error"], errors.collect());
    if !errors.rows.is_empty() {
        append(
            &mut body,
            &format!(
                "<h2>Wells</h2>\n<p>The miss in each drawdown, on flows that took no part in the fit.</p>\n{}",
                table(&errors)
            ),
        )?;
    }
    page("Coarsening", coarse.deck.path(), coarsening.report.summary(), body)
}

fn well_facts(well: &CoarseWell) -> Value {
    let gas = |own: Deliverability| {
        json!({
            "a": own.a,
            "b": own.b,
            "d_factor": own.d_factor,
            "open_flow_potential": own.open_flow_potential,
            "rate": own.rate,
            "inertial_share": own.inertial_share,
        })
    };
    json!({ "name": well.name, "expected_error": well.expected_error, "fine": well.fine.map(gas), "coarse": well.coarse.map(gas) })
}

/// What programs are told.
pub(super) fn add_facts(coarsening: &mut Coarsening, coarse: &CoarseDeck, rewritten: &Rewritten) {
    let (deck, partition, report) = (coarse.deck, &coarse.model.partition, &mut coarsening.report);
    report.fact("title", deck.title.clone());
    report.fact("units", deck.units().keyword());
    report.fact("cells", deck.grid().cells());
    report.fact("blocks", partition.blocks());
    report.fact("cuts", [0, 1, 2].map(|axis| partition.cuts(axis)));
    report.fact("active_blocks", rewritten.mapping.active().count());
    report.fact("expected_error", coarsening.expected_error);
    let phases = |[oil, water, gas]: [f64; 3]| json!({ "oil": oil, "water": water, "gas": gas });
    report.fact(
        "in_place",
        coarsening.in_place.map(|[fine, coarse]| json!({ "fine": phases(fine), "coarse": phases(coarse) })),
    );
    report.fact("wells", coarsening.wells.iter().map(well_facts).collect::<Value>());
    gas::table(deck.units(), &coarsening.wells).iter().for_each(|table| report.table(table));
}
