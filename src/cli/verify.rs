//! `forchup verify`.

use std::path::PathBuf;

use clap::Args;

use super::drive::{DriveFlags, FlowKind};
use super::fluid::ReservoirFlags;
use super::input::{BlockFlags, DeckFlags, OptionFlags};
use super::output;
use super::progress::Step;
use crate::coarsen::RunComparison;
use crate::deck::Deck;
use crate::job::describe::describe_deck;
use crate::job::verify::{FILES, Verification};
use crate::model::Model;
use crate::report::Report;
use crate::support::error::{Result, require};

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
        let from_this_deck = deck.require_model(&model);
        from_this_deck
            .map_err(|error| error.within(format!("{} is not a model of this deck", path.display())))?;
        require!(
            model.exponents == deck.grid().exponents(),
            "{} was made with another law; give the same --beta as then, or none if it had none",
            path.display()
        );
        Ok(model)
    }

    pub(super) fn run(self, quiet: bool) -> Result<Report> {
        if let [fine, coarse] = &self.simulator[..] {
            return output::write(RunComparison::read(fine, coarse)?.report, &self.output);
        }
        let options = self.options.options()?;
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
        let mut answer = Report::default();
        describe_deck(&deck, &mut answer);
        let flows = self.drives.resolve(&drives, &deck, &self.fluid, None, &mut answer)?;
        output::check(&self.output, FILES, &deck.files)?;
        let model = match &self.model {
            Some(path) => self.saved_model(path, &deck)?,
            None => flows.model(&self.blocks.partition(&deck)?, &options, quiet)?,
        };
        let verification = Verification {
            deck: &deck,
            flow: &flows.flow(drive)?,
            name: (drive.name(), &drive.text()),
            fluid_options: &flows.fluid_options,
            factors: &self.factors,
            has_own_size,
        };
        verification.add_to(&mut answer, &model, &Step::new("Solving", quiet).watch(&options))?;
        output::write(answer, &self.output)
    }
}
