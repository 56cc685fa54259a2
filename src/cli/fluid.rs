//! The flags of the fluid, and the fluid that they and the deck give.

use clap::Args;
use serde_json::json;

use super::answer::Answer;
use super::quantity::{self, DENSITY, PRESSURE, VISCOSITY};
use crate::deck::{Deck, FlowOptions, Phase, Reservoir};
use crate::problem::Fluid;
use crate::report::numbers::short;
use crate::report::units::Shown;
use crate::support::error::{Result, fail, require};

#[derive(Args)]
#[command(next_help_heading = "The fluid, at reservoir conditions")]
pub(super) struct FluidFlags {
    /// In Pa.s, or followed by cP [default: a deck's own]
    #[arg(long, value_parser = |text: &str| quantity::positive(text, VISCOSITY), allow_hyphen_values = true)]
    viscosity: Option<f64>,
    /// In kg/m3, or followed by g/cm3 or lb/ft3 [default: a deck's own]
    #[arg(long, value_parser = |text: &str| quantity::positive(text, DENSITY), allow_hyphen_values = true)]
    density: Option<f64>,
}

impl FluidFlags {
    /// The fluid for results that only scale with it: by default a gas, or water without inertia.
    fn or_typical(&self, inertia: bool) -> Result<Fluid> {
        let (viscosity, density) = if inertia { (2e-5, 150.0) } else { (1e-3, 1000.0) };
        Fluid::new(self.viscosity.unwrap_or(viscosity), self.density.unwrap_or(density))
    }

    /// The fluid that `purpose` needs, where there is no deck. Without inertia its density has no effect.
    pub(super) fn fluid(&self, purpose: &str, inertia: bool) -> Result<Fluid> {
        if self.viscosity.is_none() || (inertia && self.density.is_none()) {
            let flags = if inertia { "--viscosity 0.02cP --density 150" } else { "--viscosity 1cP" };
            fail!(InvalidArgument, "{purpose} needs a fluid, as in {flags}");
        }
        self.or_typical(inertia)
    }
}

#[derive(Args)]
#[command(next_help_heading = "The fluid, at reservoir conditions")]
pub(super) struct ReservoirFlags {
    #[command(flatten)]
    given: FluidFlags,
    /// oil, water or gas [default: the hydrocarbon that fills more of the deck's pore volume, or else water]
    #[arg(long)]
    phase: Option<Phase>,
    /// The value of PVTNUM whose tables to use [default: the one that holds most of the phase]
    #[arg(long, value_name = "REGION", value_parser = clap::value_parser!(u32).range(1..))]
    pvt_region: Option<u32>,
    /// Where the tables are read, and the mean pressure of depletion [default: the deck's initial one]
    #[arg(long, value_name = "PRESSURE", allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| quantity::positive(text, PRESSURE))]
    reservoir_pressure: Option<f64>,
}

impl ReservoirFlags {
    pub(super) fn options(&self) -> FlowOptions {
        FlowOptions {
            phase: self.phase,
            pvt_region: self.pvt_region.map(|region| region as usize),
            pressure: self.reservoir_pressure,
            viscosity: self.given.viscosity,
            density: self.given.density,
            ..FlowOptions::default()
        }
    }

    pub(super) fn ask_for_tables(&self) -> bool {
        self.phase.is_some() || self.pvt_region.is_some() || self.reservoir_pressure.is_some()
    }

    /// The fluid that `purpose` needs on a saved model.
    pub(super) fn without_deck(&self, purpose: &str, inertia: bool) -> Result<Fluid> {
        require!(
            !self.ask_for_tables(),
            "--phase, --pvt-region and --reservoir-pressure are for a deck; this file is a saved model"
        );
        self.given.fluid(purpose, inertia)
    }

    /// The fluid of the deck and the flags. Without a `purpose` the results only scale with it, so that a typical
    /// one can stand in.
    pub(super) fn fluid(
        &self,
        deck: &Deck,
        options: &FlowOptions,
        purpose: Option<&str>,
        answer: &mut Answer,
    ) -> Result<Fluid> {
        let (reservoir, inertia) = (Reservoir::new(deck, options)?, !deck.grid().exponents().is_empty());
        let fluid = match (reservoir.fluid(inertia), purpose) {
            (Ok(fluid), _) => fluid,
            (Err(error), Some(purpose)) => return Err(error.within(format!("{purpose} needs a fluid"))),
            (Err(error), None) if self.ask_for_tables() => return Err(error),
            (Err(_), None) => return self.given.or_typical(inertia),
        };
        if purpose.is_some() && (options.viscosity.is_none() || (inertia && options.density.is_none())) {
            // It may lack a density that nothing needs.
            describe_fluid(deck, &reservoir, answer).ok();
        }
        Ok(fluid)
    }
}

/// Adds the deck's fluid.
pub(super) fn describe_fluid(deck: &Deck, reservoir: &Reservoir, answer: &mut Answer) -> Result<()> {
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
