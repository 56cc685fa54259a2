//! `forchup upscale`.

use std::path::PathBuf;

use clap::Args;

use super::drive::{DriveFlags, Drives};
use super::fluid::ReservoirFlags;
use super::input::{BlockFlags, DeckFlags, OptionFlags};
use super::progress::Step;
use super::{output, quantity};
use crate::job::describe::{describe_deck, describe_model};
use crate::job::export::{Export, FILES};
use crate::report::Report;
use crate::support::error::{Result, require};

/// Upscales a grid, and writes include files, the model and a report. For a deck that runs as it is, use `coarsen`
#[derive(Args)]
#[command(after_help = "\
Examples:
  forchup upscale MODEL.DATA --blocks 12,44,17 --output coarse/
  forchup upscale MODEL.DATA --blocks 12,44,17 --beta firoozabadi-katz --output coarse/
  forchup upscale MODEL.DATA --blocks 12,44,17 --beta jones --output coarse/ \\
      --velocities 0,500m/day --viscosity 0.02cP --density 150
  forchup upscale MODEL.DATA --blocks 12,44,17 --beta jones --calibrate x,y
  forchup upscale MODEL.DATA --blocks 12,44,17 --beta jones --calibrate wells --date 2021-03-01")]
pub(super) struct Upscale {
    /// An Eclipse deck or a GRDECL file
    deck: PathBuf,
    #[command(flatten)]
    blocks: BlockFlags,
    /// The folder to write to; it is made if need be
    #[arg(long, short, value_name = "FOLDER", default_value = "coarse")]
    output: PathBuf,
    /// Fit the constant beta* over these velocities, in m/s or followed by m/day or ft/day
    /// [default: for each block, those at which G* falls from 0.99 to 0.1]
    #[arg(long, value_name = "LOW,HIGH", value_parser = quantity::velocities)]
    #[arg(requires = "beta", allow_hyphen_values = true)]
    velocities: Option<[f64; 2]>,
    /// The most regions for VDFLOWR [default: 16]
    #[arg(long, value_name = "COUNT", requires = "beta", value_parser = clap::value_parser!(u16).range(1..))]
    beta_regions: Option<u16>,
    #[command(flatten)]
    drives: DriveFlags,
    #[command(flatten)]
    reading: DeckFlags,
    #[command(flatten)]
    fluid: ReservoirFlags,
    #[command(flatten)]
    options: OptionFlags,
}

impl Upscale {
    pub(super) fn run(self, quiet: bool) -> Result<Report> {
        let options = self.options.options()?;
        let drives = &self.drives.calibrate;
        self.drives.require_use(drives, &options)?;
        let deck = self.reading.read(&self.deck, self.drives.date.as_deref(), quiet)?;
        let partition = self.blocks.partition(&deck)?;
        output::check(&self.output, FILES, &deck.files)?;

        let mut answer = Report::default();
        let pore_volume = describe_deck(&deck, &mut answer);
        require!(
            pore_volume > 0.0,
            "{} has no active cell, so there is nothing to upscale",
            self.deck.display()
        );
        let beta = self.reading.beta.as_ref().map(ToString::to_string);
        answer.row("Beta", beta.as_deref().unwrap_or("none, so the flow is Darcy's"));
        answer.fact("beta", beta);
        let purpose = self.velocities.map(|_| "--velocities");
        let flows = self.drives.resolve(drives, &deck, &self.fluid, purpose, &mut answer)?;
        let model = flows.model(&partition, &options, quiet)?;
        let Drives { fluid, wells, fluid_options, .. } = flows;
        describe_model(&model, &mut answer)?;
        if !drives.is_empty() {
            answer
                .row("Calibrated to", drives.iter().map(|drive| drive.text()).collect::<Vec<_>>().join("; "));
            answer.fact("calibrated_to", drives.iter().map(|drive| drive.name()).collect::<Vec<_>>());
        }

        let _step = Step::new("Writing", quiet);
        let regions = self.beta_regions.map(usize::from);
        Export {
            deck: &deck,
            model: &model,
            fluid,
            wells,
            fluid_options,
            velocities: self.velocities,
            regions,
        }
        .add_to(&mut answer, &options)?;
        output::write(answer, &self.output)
    }
}
