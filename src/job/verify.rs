//! A model against fine solves of one flow, over a range of rates.

use serde_json::{Value, json};

use super::describe::{describe_deck, describe_model};
use crate::deck::{Deck, FlowOptions, Reservoir};
use crate::flow::sweep::{Run, Sweep, pattern, telling_factors};
use crate::model::Model;
use crate::problem::Flow;
use crate::report::numbers::{percent, short, signed};
use crate::report::units::{Shown, fluid_text};
use crate::report::{self, LARGE_ERROR, Report, Table};
use crate::support::error::{Result, require_positive};
use crate::support::memory;
use crate::support::options::Options;
use crate::support::sort::sort_reals;
use crate::upscale::calibrate::Progress;

pub(crate) const PAGE: &str = "verify.html";
pub(crate) const FILES: &[&str] = &[PAGE];
/// The greatest drop of the default range, where the deck has no pressure of its own.
const GREATEST_DROP: f64 = 500e5;

impl Deck {
    /// Solves a flow on this deck's cells and on a model of them, with its rates and pressure differences multiplied by
    /// each of `factors`, and reports the errors. The one file is `verify.html`.
    ///
    /// Without factors it takes the flow's own size, and a range from Darcy flow to a twentieth of its rate, or to a drop
    /// of the deck's whole pressure. A calibrated model is shown beside what it would be without calibration.
    pub fn verify(&self, model: &Model, flow: &Flow, factors: &[f64], options: &Options) -> Result<Report> {
        super::require_same_law(self, model)?;
        factors.iter().try_for_each(|&factor| require_positive("a factor", factor))?;
        let (mut report, fluid_options) = (Report::default(), &FlowOptions::default());
        describe_deck(self, &mut report);
        Verification {
            deck: self,
            flow,
            name: ("given", "the given one"),
            fluid_options,
            factors,
            has_own_size: true,
        }
        .add_to(&mut report, model, options)?;
        Ok(report)
    }
}

pub(crate) struct Verification<'a> {
    pub deck: &'a Deck,
    pub flow: &'a Flow,
    /// The flow's, for programs and for people.
    pub name: (&'a str, &'a str),
    pub fluid_options: &'a FlowOptions,
    pub factors: &'a [f64],
    /// Whether the flow's size means anything.
    pub has_own_size: bool,
}

impl Verification<'_> {
    pub(crate) fn add_to(&self, answer: &mut Report, model: &Model, outer: &Options) -> Result<()> {
        let (deck, grid, given, progress) = (self.deck, self.deck.grid(), self.flow, Progress::new(outer));
        let options = &progress.options;
        let mut local = if model.is_calibrated() { model.uncalibrated()? } else { model.clone() };
        progress.enter(0.0, 0.15);
        if model.is_calibrated() && options.border > 0 {
            local.connect_tiles(grid, true, options)?;
        }
        progress.enter(0.15, 0.2);
        if local.border() > 0 && !given.wells.is_empty() {
            local.fit_wells(grid, given, options)?;
        }
        let mut models = vec![("local", &local)];
        models.extend(model.is_calibrated().then_some(("calibrated", model)));
        let model = models[models.len() - 1].1;
        describe_model(model, answer)?;
        answer.row(
            "Flow",
            format!("{}, with {}", self.name.1, fluid_text(given.fluid, !model.exponents.is_empty())),
        );
        answer.fact("flow", self.name.0);

        progress.enter(0.2, 0.2);
        let flow = pattern(grid, given, options, &mut answer.warnings)?;
        let greatest = Reservoir::new(deck, self.fluid_options)?.pressure.unwrap_or(GREATEST_DROP);
        let (darcy, mut factors) = telling_factors(model, &flow, greatest, options)
            .map_err(|error| error.within("on the coarse blocks"))?;
        if !self.factors.is_empty() {
            factors = memory::copied(self.factors)?;
        } else if self.has_own_size {
            factors.push(1.0);
        }
        sort_reals(&mut factors);
        factors.dedup();
        let tell = |done: u64, total: u64| {
            let share = 0.2 + 0.8 * done as f64 / total.max(1) as f64;
            progress.enter(share, share);
            options.report(0, 1)
        };
        let sweep = Sweep::run(grid, &models, &flow, darcy, &factors, options, &tell)?;
        answer.warn(&sweep.warnings);

        let listed = table(&sweep, Shown::like(deck.units()));
        judge(&sweep, model.is_calibrated(), answer);
        for (index, name) in sweep.models.iter().enumerate() {
            let worst = sweep
                .runs
                .iter()
                .try_fold(0.0, |worst, run| Some(run.worst_error(index)?.1.abs().max(worst)));
            answer.row(format!("Worst {name} error"), worst.map_or("no solution".to_owned(), percent));
            answer.fact(&format!("worst_{name}_error"), worst);
        }
        answer.fact("runs", sweep.runs.iter().map(|run| facts(&sweep, run)).collect::<Value>());
        let page = report::of_verification(deck, answer.summary(), &sweep, &listed)?;
        (answer.files, answer.names, answer.inputs) = (vec![(PAGE, page)], FILES, deck.files.clone());
        answer.table(&listed);
        outer.report(Progress::TOTAL, Progress::TOTAL)
    }
}

/// The verdict on the last of the models, by its worst error.
fn judge(sweep: &Sweep, is_calibrated: bool, answer: &mut Report) {
    let model = sweep.models.len() - 1;
    let worst = |gauge: usize| {
        sweep.runs.iter().filter_map(|run| run.error(model, gauge)).map(f64::abs).reduce(f64::max)
    };
    let gauges: Vec<_> = sweep
        .gauges
        .iter()
        .enumerate()
        .filter_map(|(index, gauge)| Some((&gauge.name[..], worst(index)?)))
        .collect();
    // A model without a solution misses the whole rate.
    let error = gauges.iter().map(|gauge| gauge.1).reduce(f64::max).unwrap_or(1.0);
    let first = if is_calibrated { "calibrate to this flow too" } else { "add --calibrate" };
    let remedy = &format!("{first}, {}", report::BETTER_BLOCKS);
    answer.verdict = report::verdict(Some(error), "at worst in this flow", &gauges, remedy);
    if error > LARGE_ERROR {
        answer.warnings.push(format!(
            "The {} model is off by up to {}.",
            sweep.models[model],
            percent(error)
        ));
    }
}

/// A row for each rate, with each model's worst error and, among several wells, whose it is.
fn table(sweep: &Sweep, Shown { pressure, rate, .. }: Shown) -> Table {
    let mut headings =
        vec![format!("Drop, {}", pressure.1), format!("Fine rate, {}", rate.1), "Of Darcy's".to_owned()];
    headings.extend(sweep.models.iter().map(|name| format!("Error, {name}")));
    let row = |run: &Run| {
        let error = |model: usize| {
            let Some((gauge, error)) = run.worst_error(model) else { return "no solution".to_owned() };
            let place = if sweep.gauges.len() > 1 {
                format!(" ({})", sweep.gauges[gauge].name)
            } else {
                String::new()
            };
            format!("{}{place}", signed(error))
        };
        let fine = [short(run.drop / pressure.0), short(run.rate / rate.0), format!("{:.3}", run.share)];
        fine.into_iter().chain((0..sweep.models.len()).map(error)).collect()
    };
    Table { headings, rows: sweep.runs.iter().map(row).collect() }
}

fn facts(sweep: &Sweep, run: &Run) -> Value {
    let gauges = sweep.gauges.iter().enumerate().map(|(index, gauge)| {
        let mut facts = json!({ "name": gauge.name, "quantity": gauge.quantity(), "fine": run.fine[index] });
        for (model, name) in sweep.models.iter().enumerate() {
            facts[name] = run.coarse[model][index].into();
            facts[format!("{name}_error")] = run.error(model, index).into();
        }
        facts
    });
    json!({
        "factor": run.factor,
        "pressure_drop": run.drop,
        "rate": run.rate,
        "share_of_darcy": run.share,
        "results": gauges.collect::<Value>(),
    })
}
