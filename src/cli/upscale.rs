//! `forchup upscale`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::answer::Answer;
use super::drive::{DriveFlags, Drives};
use super::fluid::ReservoirFlags;
use super::info::{describe_deck, describe_model, describe_range};
use super::input::{BlockFlags, DeckFlags, OptionFlags};
use super::output::Output;
use super::progress::Step;
use super::quantity::{self};
use crate::deck::write::{BetaRegions, Betas, CoarseDeck};
use crate::model::constants::GSTAR_RANGE;
use crate::model::{ConstantBeta, Model};
use crate::problem::Fluid;
use crate::report;
use crate::report::numbers::{percent, short};
use crate::report::statistics::{quantile, sorted};
use crate::report::units::{Shown, fluid_text};
use crate::rock::AXES;
use crate::support::error::{Result, require};
use crate::support::memory;
use crate::support::threads::Team;

const GRID: &str = "coarse.grdecl";
const BETA: &str = "coarse_beta.inc";
const VDFLOW: &str = "coarse_vdflow.inc";
const VDFLOWR: &str = "coarse_vdflowr.inc";
const SATNUM: &str = "coarse_satnum.inc";
const TRAN: &str = "coarse_tran.inc";
const CONNECTIONS: &str = "coarse_connections.csv";
const WELLS: &str = "coarse_wells.inc";
const VTK: &str = "coarse.vtu";
const MODEL: &str = "model.forchup";
const REPORT: &str = "report.html";
const FILES: &[&str] = &[GRID, BETA, VDFLOW, VDFLOWR, SATNUM, TRAN, CONNECTIONS, WELLS, VTK, MODEL, REPORT];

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
    pub(super) fn run(self, quiet: bool) -> Result<Answer> {
        let (options, inertia) = (self.options.options()?, self.reading.beta.is_some());
        let drives = &self.drives.calibrate;
        self.drives.require_use(drives, &options)?;
        let deck = self.reading.read(&self.deck, self.drives.date.as_deref(), quiet)?;
        let partition = self.blocks.partition(&deck)?;
        Output::check(&self.output, FILES, &deck.files)?;

        let mut answer = Answer::default();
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
        let range = self.velocities.map(|range| (range, fluid));
        describe_model(&model, &mut answer)?;
        if !drives.is_empty() {
            answer
                .row("Calibrated to", drives.iter().map(|drive| drive.text()).collect::<Vec<_>>().join("; "));
            answer.fact("calibrated_to", drives.iter().map(|drive| drive.name()).collect::<Vec<_>>());
        }

        let _step = Step::new("Writing", quiet);
        let coarse = CoarseDeck::new(&deck, &model)?;
        answer.warn(&coarse.warnings);
        answer.fact("coarse_pore_volume", coarse.pore_volume());
        let betas = inertia.then(|| fit_betas(&model, range, options.threads)).transpose()?;

        let mut output = Output::open(&self.output)?;
        output.add(GRID, |out| coarse.write_grid(out))?;
        if let Some(betas) = &betas {
            let range = range_text(range, Shown::like(deck.units()));
            let regions = BetaRegions::new(&coarse, betas, self.beta_regions.unwrap_or(16).into());
            describe_betas(&coarse, betas, &regions, &range, &mut answer)?;
            output.add(BETA, |out| coarse.write_beta(out, betas, &range))?;
            output.add(VDFLOW, |out| coarse.write_vdflow(out, &regions))?;
            output.add(VDFLOWR, |out| coarse.write_vdflowr(out, &regions))?;
            output.add(SATNUM, |out| coarse.write_satnum(out, &regions))?;
        }
        if model.has_flow_based_network() {
            output.add(TRAN, |out| coarse.write_transmissibilities(out))?;
            output.add(CONNECTIONS, |out| coarse.write_connections(out))?;
        }
        if let Some(wells) = &wells {
            if inertia && wells.expansion.is_none() {
                let warning = "The D-factors are for rates at reservoir conditions; a simulator applies them to \
                               surface rates, so give --surface-density.";
                answer.warnings.push(warning.to_owned());
            }
            if let Some(span) =
                deck.spans.iter().find(|span| ["WDFAC", "WDFACCOR", "WPIMULT"].contains(&&*span.keyword))
            {
                answer.warnings.push(format!(
                    "The deck's {} is part of {WELLS}, and would change it again; take it out of the coarse schedule.",
                    span.keyword
                ));
            }
            let text = coarse.wells_file(wells, &fluid_options, &options)?;
            output.add(WELLS, |out| out.write_all(&text))?;
        }
        output.add(VTK, |out| coarse.write_vtk(out, betas.as_deref()))?;
        output.add_with(MODEL, |path| model.save(path))?;
        let names = wells.iter().flat_map(|wells| wells.flow.wells()).map(|well| well.name());
        let errors: Vec<_> = names
            .zip(&model.network.wells.known)
            .filter_map(|(name, well)| Some((name, well.error?)))
            .collect();
        let remedy =
            if model.is_calibrated() { "use more blocks" } else { "add --calibrate, or use more blocks" };
        answer.verdict =
            report::verdict(model.expected_error()?, "on flows that it was not fitted to", &errors, remedy);
        answer.verdict.push(
            "These are files to include. For a whole deck that runs as it is, use forchup coarsen."
                .to_owned(),
        );
        let drawn =
            wells.map(|wells| wells.wells).or_else(|| deck.wells(&fluid_options).ok()).map(|all| all.wells);
        let page = report::of_upscaling(
            &coarse,
            betas.as_deref(),
            (fluid, &drawn.unwrap_or_default()),
            answer.summary(),
        )?;
        output.add(REPORT, |out| out.write_all(&page))?;
        answer.files(&output.commit(FILES)?);
        Ok(answer)
    }
}

/// A range of velocities, and the fluid that has them.
type Velocities = Option<([f64; 2], Fluid)>;

fn fit_betas(model: &Model, range: Velocities, threads: usize) -> Result<Vec<[ConstantBeta; 3]>> {
    let mut betas = memory::filled([ConstantBeta::default(); 3], model.blocks.len())?;
    Team::new(threads).for_each(betas.iter_mut().enumerate(), |(block, fits)| {
        *fits = match range {
            Some(([low, high], fluid)) => model.constant_beta(block, low, high, fluid)?,
            None => model.blocks[block].default_beta(),
        };
        Ok(())
    })?;
    Ok(betas)
}

fn range_text(range: Velocities, Shown { velocity, .. }: Shown) -> String {
    match range {
        Some(([low, high], fluid)) => {
            format!("{} to {} at {}", short(low / velocity.0), velocity.of(high), fluid_text(fluid, true))
        }
        None => format!("G* from {} to {}", GSTAR_RANGE[0], GSTAR_RANGE[1]),
    }
}

fn describe_betas(
    coarse: &CoarseDeck,
    betas: &Betas,
    regions: &BetaRegions,
    range: &str,
    answer: &mut Answer,
) -> Result<()> {
    let conducting = |axis: usize| {
        let blocks = coarse.active().filter(move |&block| coarse.permeability(block, axis) > 0.0);
        blocks.map(move |block| betas[block][axis])
    };
    for (axis, name) in AXES.iter().enumerate() {
        let names = (&*format!("beta* {name}"), &*format!("beta_{name}"));
        describe_range(answer, names, (1.0, " /m"), conducting(axis).map(|fit| fit.beta))?;
    }
    let errors = sorted((0..3).flat_map(conducting).map(|fit| fit.error))?;
    let [median, worst] = [0.5, 1.0].map(|fraction| quantile(&errors, fraction));
    answer
        .row("Error of beta*", format!("median {}, worst {}, over {range}", percent(median), percent(worst)));
    answer.fact("beta_fit_error", json!({ "median": median, "max": worst }));
    let (count, factor) = (regions.values.len(), regions.factor);
    answer.row("VDFLOWR regions", format!("{count}, each within a factor {factor:.2} of its blocks"));
    answer.fact("beta_regions", json!({ "beta": regions.values, "factor": factor }));
    Ok(())
}
