//! `forchup verify`.

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use super::answer::Answer;
use super::drive::{DriveFlags, FlowKind};
use super::fluid::ReservoirFlags;
use super::info::{describe_deck, describe_model};
use super::input::{BlockFlags, DeckFlags, OptionFlags};
use super::output::{Output, uninterrupted};
use super::progress::Step;
use crate::coarsen::{RunComparison, VERIFY_PAGE as PAGE};
use crate::deck::{Deck, Reservoir};
use crate::flow::sweep::{Run, Sweep, pattern, telling_factors};
use crate::model::Model;
use crate::report::numbers::{percent, short, signed};
use crate::report::units::{Shown, fluid_text};
use crate::report::{self, LARGE_ERROR, Table};
use crate::support::error::{Result, require};
use crate::support::sort::sort_reals;

/// The greatest drop of the default range, where the deck has no pressure of its own.
const GREATEST_DROP: f64 = 500e5;

fn parse_factor(text: &str) -> std::result::Result<f64, &'static str> {
    text.trim()
        .parse()
        .ok()
        .filter(|factor: &f64| *factor > 0.0 && factor.is_finite())
        .ok_or("it must be a positive number")
}

/// Solves a flow on the fine and the coarse grid over a range of rates, and prints and plots the errors; or compares
/// a simulator's runs of a fine and a coarse deck
#[derive(Args)]
#[command(after_help = "\
Examples:
  forchup verify MODEL.DATA --blocks 12,44,17 --beta firoozabadi-katz --flow y
  forchup verify MODEL.DATA --blocks 12,44,17 --beta jones --calibrate wells --flow x
  forchup verify MODEL.DATA --model coarse/model.forchup --beta jones --flow y
  forchup verify --simulator FIELD.SMSPEC coarse/COARSE.SMSPEC")]
#[command(mut_arg("blocks", |blocks| blocks.required(false).required_unless_present_any(["model", "simulator"])))]
pub(super) struct Verify {
    /// An Eclipse deck or a GRDECL file
    #[arg(required_unless_present = "simulator")]
    deck: Option<PathBuf>,
    #[command(flatten)]
    blocks: BlockFlags,
    /// Compare these runs of a simulator, each named by its SMSPEC file
    #[arg(long, num_args = 2, value_names = ["FINE", "COARSE"], action = clap::ArgAction::Set)]
    #[arg(conflicts_with_all = ["deck", "blocks", "model", "flow", "factors", "DriveFlags", "DeckFlags", "OptionFlags"])]
    simulator: Vec<PathBuf>,
    /// Verify this saved model of the deck, instead of making one
    #[arg(long, value_name = "FILE", conflicts_with_all = ["blocks", "calibrate"])]
    model: Option<PathBuf>,
    /// A pressure drop along an axis, or the deck's wells [default: the first of --calibrate, or x]
    #[arg(long, ignore_case = true)]
    flow: Option<FlowKind>,
    /// Solve at these multiples of --pressure-drop, or of the wells' rates and drawdowns [default: from
    /// Darcy flow to a twentieth of its rate, or to a drop of the deck's whole pressure]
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

    fn compare(&self, fine: &PathBuf, coarse: &PathBuf) -> Result<Answer> {
        let (comparison, mut answer) = (RunComparison::read(fine, coarse)?, Answer::default());
        answer.files(&[uninterrupted(|| comparison.write(&self.output))?]);
        let totals = comparison
            .totals
            .iter()
            .map(|(name, [fine, coarse])| (name.clone(), json!({ "fine": fine, "coarse": coarse })));
        answer.fact("totals", totals.collect::<Value>());
        answer.fact(
            "productivity_error",
            comparison
                .productivity_error
                .map(|[median, most]| json!({ "median": median, "nine_in_ten": most })),
        );
        answer.table(&comparison.table);
        (answer.verdict, answer.warnings) = (comparison.verdict, comparison.warnings);
        Ok(answer)
    }

    pub(super) fn run(self, quiet: bool) -> Result<Answer> {
        if let [fine, coarse] = &self.simulator[..] {
            return self.compare(fine, coarse);
        }
        let (options, inertia) = (self.options.options()?, self.reading.beta.is_some());
        let drive = self.flow.or(self.drives.calibrate.first().copied()).unwrap_or(FlowKind::X);
        let drives = [&self.drives.calibrate[..], &[drive]].concat();
        self.drives.require_use(&drives, &options)?;
        let has_own_size = drive == FlowKind::Wells || self.drives.pressure_drop.is_some();
        require!(
            has_own_size || self.factors.is_empty(),
            "--factors multiplies --pressure-drop, so give that too"
        );
        let deck =
            self.reading.read(&self.deck.clone().unwrap_or_default(), self.drives.date.as_deref(), quiet)?;
        let mut answer = Answer::default();
        describe_deck(&deck, &mut answer);
        let flows = self.drives.resolve(&drives, &deck, &self.fluid, None, &mut answer)?;
        Output::check(&self.output, &[PAGE], &deck.files)?;
        let mut model = match &self.model {
            Some(path) => self.saved_model(path, &deck)?,
            None => flows.model(&self.blocks.partition(&deck)?, &options, quiet)?,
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
        let greatest = Reservoir::new(&deck, &flows.fluid_options)?.pressure.unwrap_or(GREATEST_DROP);
        let (darcy, mut factors) = telling_factors(&model, &flow, greatest, &options)
            .map_err(|error| error.within("on the coarse blocks"))?;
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
        let listed = table(&sweep, shown);
        judge(&sweep, model.is_calibrated(), &mut answer);
        for (index, name) in sweep.models.iter().enumerate() {
            let worst = sweep
                .runs
                .iter()
                .try_fold(0.0, |worst, run| Some(run.worst_error(index)?.1.abs().max(worst)));
            answer.row(format!("Worst {name} error"), worst.map_or("no solution".to_owned(), percent));
            answer.fact(&format!("worst_{name}_error"), worst);
        }
        answer.fact("runs", sweep.runs.iter().map(|run| facts(&sweep, run)).collect::<Value>());
        let page = report::of_verification(&deck, answer.summary(), &sweep, &listed)?;
        let mut output = Output::open(&self.output)?;
        output.add(PAGE, |out| out.write_all(&page))?;
        answer.files(&output.commit(&[PAGE])?);
        answer.table(&listed);
        Ok(answer)
    }
}

/// The verdict on the last of the models, by its worst error.
fn judge(sweep: &Sweep, is_calibrated: bool, answer: &mut Answer) {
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
    let remedy = if is_calibrated {
        "calibrate to this flow too, or use more blocks"
    } else {
        "add --calibrate, or use more blocks"
    };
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
