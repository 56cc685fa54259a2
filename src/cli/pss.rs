//! `forchup pss`.

use std::path::PathBuf;

use clap::Args;

use super::fluid::ReservoirFlags;
use super::input::{DeckFlags, OptionFlags, is_model};
use super::progress::Step;
use super::quantity::{self, RATE};
use crate::model::Model;
use crate::problem::{Flow, Fluid, Side};
use crate::report::Report;
use crate::report::numbers::short;
use crate::report::units::{Shown, fluid_text};
use crate::support::error::{Result, require};

fn parse_side(text: &str) -> std::result::Result<Side, String> {
    let letters = |name: &str| name.replace(['_', '-'], "").to_ascii_lowercase();
    let found = Side::NAMES.iter().position(|side| letters(side) == letters(text));
    found.map(|side| Side::ALL[side]).ok_or_else(|| format!("it must be one of {}", Side::NAMES.join(", ")))
}

/// Gives the pseudo-steady productivity index for depletion through one side
#[derive(Args)]
#[command(after_help = "\
Examples:
  forchup pss coarse/model.forchup --outlet x_max --rate 5000m3/day --viscosity 0.02cP --density 150
  forchup pss MODEL.DATA --beta jones --rate 5000m3/day --viscosity 0.02cP --density 150")]
pub(super) struct Pss {
    /// A saved model, or a deck
    file: PathBuf,
    /// The total rate out at reservoir conditions, in m3/s or followed by m3/day, rb/day or cc/hr
    #[arg(long, value_parser = |text: &str| quantity::parse(text, RATE), allow_hyphen_values = true)]
    rate: f64,
    /// The side with one pressure along it: x_min, x_max, y_min, y_max, z_min or z_max
    #[arg(long, value_name = "SIDE", default_value = "x_max", value_parser = parse_side)]
    outlet: Side,
    /// Upscale a deck to these blocks first [default: solve on its cells]
    #[arg(long, value_name = "NX,NY,NZ")]
    blocks: Option<String>,
    #[command(flatten)]
    fluid: ReservoirFlags,
    #[command(flatten)]
    deck: DeckFlags,
    #[command(flatten)]
    options: OptionFlags,
}

impl Pss {
    fn flow(&self, fluid: Fluid, inertia: bool, answer: &mut Report) -> Result<Flow> {
        let mut flow = Flow::new(fluid);
        flow.set_outlet(self.outlet, self.rate)?;
        answer.row("Fluid", fluid_text(flow.fluid, inertia));
        Ok(flow)
    }

    pub(super) fn run(self, quiet: bool) -> Result<Report> {
        let (options, mut answer) = (self.options.options()?, Report::default());
        require!(self.rate != 0.0, "--rate is 0; a productivity index needs some flow");
        require!(
            self.blocks.is_some() || !self.options.shape_the_model(),
            "--border, --boundary, --tolerance, --method and the shapes are for upscaling, which needs a deck and --blocks"
        );
        let on_blocks =
            |model: &Model, flow: &Flow| model.solve_pss(flow, &Step::new("Solving", quiet).watch(&options));
        let (solution, shown, coarse) = if is_model(&self.file)? {
            self.deck.require_none()?;
            require!(self.blocks.is_none(), "--blocks is for a deck; this file is a saved model");
            let model = Model::load(&self.file)?;
            let inertia = !model.exponents.is_empty();
            let flow = self.flow(self.fluid.without_deck("pss", inertia)?, inertia, &mut answer)?;
            (on_blocks(&model, &flow)?, Shown::METRIC, true)
        } else {
            let deck = self.deck.read(&self.file, None, quiet)?;
            let fluid = crate::job::fluid(&deck, &self.fluid.options(), Some("pss"), &mut answer)?;
            let flow = self.flow(fluid, self.deck.beta.is_some(), &mut answer)?;
            answer.warn(deck.warnings());
            let grid = deck.grid();
            let solution = match &self.blocks {
                Some(blocks) => {
                    let model = grid.upscale(
                        &deck.partition(blocks, &[])?,
                        &Step::new("Upscaling", quiet).watch(&options),
                    )?;
                    on_blocks(&model, &flow)?
                }
                None => grid.solve_pss(&flow, &Step::new("Solving", quiet).watch(&options))?,
            };
            (solution, Shown::like(deck.units()), self.blocks.is_some())
        };

        let (index, outlet) = (solution.productivity_index()?, solution.side_pressure(self.outlet));
        let (drawdown, by_pores) =
            (solution.mean_pressure() - outlet, solution.pore_mean_pressure() - outlet);
        let (Shown { pressure, rate, volume, .. }, side) = (shown, Side::NAMES[self.outlet as usize]);
        answer.row("Solved on", if coarse { "the coarse blocks" } else { "the fine cells" });
        answer.row("Rate", format!("{} out through {side}", rate.of(self.rate)));
        answer.row(
            "Drawdown",
            format!("{} by bulk volume, {} by pore volume", pressure.of(drawdown), pressure.of(by_pores)),
        );
        answer.row("Drained pore volume", volume.of(solution.pore_volume()));
        if solution.excluded_pore_volume() > 0.0 {
            answer.row("Out of reach", volume.of(solution.excluded_pore_volume()));
        }
        answer.row(
            "Productivity index",
            format!("{} {}/{}", short(index * pressure.0 / rate.0), rate.1, pressure.1),
        );
        answer.fact("grid", if coarse { "coarse" } else { "fine" });
        answer.fact("outlet", side);
        answer.fact("rate", self.rate);
        answer.fact("drawdown", drawdown);
        answer.fact("pore_drawdown", by_pores);
        answer.fact("pore_volume", solution.pore_volume());
        answer.fact("excluded_pore_volume", solution.excluded_pore_volume());
        answer.fact("productivity_index", index);
        answer.warn(solution.warnings());
        Ok(answer)
    }
}
