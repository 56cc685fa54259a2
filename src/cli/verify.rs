//! `forchup verify`.

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use super::answer::Answer;
use super::drive::{DriveFlags, FlowKind};
use super::fluid::ReservoirFlags;
use super::info::{describe_deck, describe_model};
use super::input::{Counts, DeckFlags, OptionFlags};
use super::output::Output;
use super::progress::Step;
use crate::deck::Deck;
use crate::flow::sweep::{Run, Sweep, pattern, telling_factors};
use crate::model::Model;
use crate::report;
use crate::report::numbers::{percent, short};
use crate::report::units::{Shown, fluid_text};
use crate::support::error::{Result, require};
use crate::support::sort::sort_reals;

const PAGE: &str = "verify.html";

fn parse_factor(text: &str) -> std::result::Result<f64, &'static str> {
    text.trim()
        .parse()
        .ok()
        .filter(|factor: &f64| *factor > 0.0 && factor.is_finite())
        .ok_or("it must be a positive number")
}

/// Solves a flow on the fine and the coarse grid over a range of rates, and prints and plots the errors
#[derive(Args)]
#[command(after_help = "\
Examples:
  forchup verify MODEL.DATA --blocks 12,44,17 --beta firoozabadi-katz --flow y
  forchup verify MODEL.DATA --blocks 12,44,17 --beta jones --calibrate wells --flow x
  forchup verify MODEL.DATA --model coarse/model.forchup --beta jones --flow y")]
pub(super) struct Verify {
    /// An Eclipse deck or a GRDECL file
    deck: PathBuf,
    /// The number of coarse blocks along each axis
    #[arg(long, short, value_name = "NX,NY,NZ", required_unless_present = "model")]
    blocks: Option<Counts>,
    /// Verify this saved model of the deck, instead of making one
    #[arg(long, value_name = "FILE", conflicts_with_all = ["blocks", "calibrate"])]
    model: Option<PathBuf>,
    /// A pressure drop along an axis, or the deck's wells [default: the first of --calibrate, or x]
    #[arg(long, ignore_case = true)]
    flow: Option<FlowKind>,
    /// Solve at these multiples of --pressure-drop, or of the wells' rates and drawdowns [default: from
    /// Darcy flow to a twentieth of its rate]
    #[arg(long, value_delimiter = ',', value_parser = parse_factor, allow_hyphen_values = true)]
    factors: Vec<f64>,
    /// The folder to write verify.html to; it is made if need be
    #[arg(long, short, value_name = "FOLDER", default_value = "coarse")]
    output: PathBuf,
    #[command(flatten)]
    drives: DriveFlags,
    #[command(flatten)]
    reading: DeckFlags,
    #[command(flatten)]
    fluid: ReservoirFlags,
    #[command(flatten)]
    options: OptionFlags,
}

impl Verify {
    fn saved_model(&self, path: &PathBuf, deck: &Deck) -> Result<Model> {
        require!(
            !self.options.shape_the_model(),
            "--border, --boundary, --tolerance, --method and the shapes are for upscaling; --model is upscaled already"
        );
        let model = Model::load(path)?;
        let from_this_deck = model.require_whole().and_then(|()| model.partition.require_fit(deck.grid()));
        from_this_deck
            .map_err(|error| error.within(format!("{} is not a model of this deck", path.display())))?;
        require!(
            model.exponents == deck.grid().exponents(),
            "{} was made with another law; give the same --beta as then, or none if it had none",
            path.display()
        );
        Ok(model)
    }

    pub(super) fn run(self, quiet: bool) -> Result<Answer> {
        let (options, inertia) = (self.options.options()?, self.reading.beta.is_some());
        let drive = self.flow.or(self.drives.calibrate.first().copied()).unwrap_or(FlowKind::X);
        let drives = [&self.drives.calibrate[..], &[drive]].concat();
        self.drives.require_use(&drives, &options)?;
        let has_own_size = drive == FlowKind::Wells || self.drives.pressure_drop.is_some();
        require!(
            has_own_size || self.factors.is_empty(),
            "--factors multiplies --pressure-drop, so give that too"
        );
        let deck = self.reading.read(&self.deck, self.drives.date.as_deref(), quiet)?;
        let mut answer = Answer::default();
        describe_deck(&deck, &mut answer);
        let flows = self.drives.resolve(&drives, &deck, &self.fluid, None, &mut answer)?;
        Output::check(&self.output, &[PAGE], &deck.files)?;
        let mut model = match (&self.model, self.blocks.clone().unwrap_or(Counts(Vec::new()))) {
            (Some(path), _) => self.saved_model(path, &deck)?,
            (None, blocks) => flows.model(&blocks.partition(deck.grid())?, &options, quiet)?,
        };
        let (grid, given) = (deck.grid(), flows.flow(drive)?);
        let mut local = model.is_calibrated().then(|| model.uncalibrated()).transpose()?;
        if let Some(local) = local.as_mut().filter(|_| options.border > 0) {
            local.connect_tiles(grid, &Step::new("Upscaling", quiet).watch(&options))?;
        }
        let uncalibrated = local.as_mut().unwrap_or(&mut model);
        if uncalibrated.border() > 0 && drive == FlowKind::Wells {
            uncalibrated.fit_wells(grid, &given, &Step::new("Fitting the wells", quiet).watch(&options))?;
        }
        describe_model(&model, &mut answer)?;
        answer.row("Flow", format!("{}, with {}", drive.text(), fluid_text(flows.fluid, inertia)));
        answer.fact("flow", drive.name());

        let models = match &local {
            Some(local) => vec![("local", local), ("calibrated", &model)],
            None => vec![("local", &model)],
        };
        let step = Step::new("Choosing the rates", quiet);
        let flow = pattern(grid, &given, &options, &mut answer.warnings)?;
        let (darcy, mut factors) =
            telling_factors(&model, &flow, &options).map_err(|error| error.within("on the coarse blocks"))?;
        drop(step);
        if !self.factors.is_empty() {
            factors.clone_from(&self.factors);
        } else if has_own_size {
            factors.push(1.0);
        }
        sort_reals(&mut factors);
        factors.dedup();
        let step = Step::new("Solving", quiet);
        let bar = step.watch(&options);
        let sweep = Sweep::run(deck.grid(), &models, &flow, darcy, &factors, &options, &|done, total| {
            bar.report(done, total)
        })?;
        drop(step);
        answer.warn(&sweep.warnings);

        let shown = Shown::like(deck.units());
        let (headings, rows) = table(&sweep, shown);
        for (index, name) in sweep.models.iter().enumerate() {
            let worst = sweep
                .runs
                .iter()
                .try_fold(0.0, |worst, run| Some(run.worst_error(index)?.1.abs().max(worst)));
            answer.row(format!("Worst {name} error"), worst.map_or("no solution".to_owned(), percent));
            answer.fact(&format!("worst_{name}_error"), worst);
        }
        answer.fact("runs", sweep.runs.iter().map(|run| facts(&sweep, run)).collect::<Value>());
        let page = report::of_verification(&deck, answer.summary(), &sweep, &headings, &rows)?;
        let mut output = Output::open(&self.output)?;
        output.add(PAGE, |out| out.write_all(&page))?;
        answer.files(&output.commit(&[PAGE])?);
        answer.table(&headings, &rows);
        Ok(answer)
    }
}

/// A row for each rate, with each model's worst error and, among several wells, whose it is.
fn table(sweep: &Sweep, Shown { pressure, rate, .. }: Shown) -> (Vec<String>, Vec<Vec<String>>) {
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
            format!("{}{}{place}", if error >= 5e-6 { "+" } else { "" }, percent(error))
        };
        let fine = [short(run.drop / pressure.0), short(run.rate / rate.0), format!("{:.3}", run.share)];
        fine.into_iter().chain((0..sweep.models.len()).map(error)).collect()
    };
    (headings, sweep.runs.iter().map(row).collect())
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
