//! The flags of the fluid, and the fluid that they and the deck give.

use clap::Args;

use super::quantity::{self, DENSITY, PRESSURE, VISCOSITY};
use crate::deck::{FlowOptions, Phase};
use crate::job;
use crate::problem::Fluid;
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
    /// The fluid that `purpose` needs, where there is no deck. Without inertia its density has no effect.
    pub(super) fn fluid(&self, purpose: &str, inertia: bool) -> Result<Fluid> {
        if self.viscosity.is_none() || (inertia && self.density.is_none()) {
            let flags = if inertia { "--viscosity 0.02cP --density 150" } else { "--viscosity 1cP" };
            fail!(InvalidArgument, "{purpose} needs a fluid, as in {flags}");
        }
        job::or_typical(self.viscosity, self.density, inertia)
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

    /// The fluid that `purpose` needs on a saved model.
    pub(super) fn without_deck(&self, purpose: &str, inertia: bool) -> Result<Fluid> {
        require!(
            !self.options().ask_for_tables(),
            "--phase, --pvt-region and --reservoir-pressure are for a deck; this file is a saved model"
        );
        self.given.fluid(purpose, inertia)
    }
}
