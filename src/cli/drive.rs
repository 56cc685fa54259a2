//! The flows that a model is calibrated to or verified with.

use clap::{Args, ValueEnum};

use super::input::FluidFlags;
use super::progress::Step;
use super::quantity::{self, DENSITY, PRESSURE};
use crate::deck::Deck;
use crate::model::{Model, Partition};
use crate::problem::{Flow, Fluid, Side};
use crate::rock::{Grid, Region};
use crate::support::error::{Result, require};
use crate::support::options::Options;

/// What makes the fluid move.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum FlowKind {
    X,
    Y,
    Z,
    Wells,
}

impl FlowKind {
    pub(super) fn name(self) -> &'static str {
        ["x", "y", "z", "wells"][self as usize]
    }

    pub(super) fn text(self) -> String {
        match self {
            Self::Wells => "the deck's wells".to_owned(),
            axis => format!("a pressure drop along {}", axis.name()),
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Calibration")]
pub(super) struct DriveFlags {
    /// Fit the coarse connections to fine solves of these flows: a pressure drop along an axis, or the
    /// deck's wells at its first step
    #[arg(long, value_name = "FLOWS", value_delimiter = ',', ignore_case = true)]
    pub calibrate: Vec<FlowKind>,
    /// A pressure drop that matters most, in Pa or followed by bar or psi [default: the whole range
    /// from Darcy flow to a twentieth of its rate]
    #[arg(long, value_name = "DROP", allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| quantity::positive(text, PRESSURE))]
    pub pressure_drop: Option<f64>,
    /// The gas's density at the surface, where wells' rates and D-factors are measured [default: from
    /// the deck's DENSITY]
    #[arg(long, value_name = "DENSITY", allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| quantity::positive(text, DENSITY))]
    pub surface_density: Option<f64>,
}

impl DriveFlags {
    /// The fluid for the given flows. Only a stated drop and the deck's wells depend on which it is.
    pub(super) fn fluid(&self, drives: &[FlowKind], flags: &FluidFlags, inertia: bool) -> Result<Fluid> {
        require!(
            self.pressure_drop.is_none() || drives.iter().any(|&drive| drive != FlowKind::Wells),
            "--pressure-drop is for a flow along an axis, as with --calibrate x"
        );
        require!(
            self.surface_density.is_none() || drives.contains(&FlowKind::Wells),
            "--surface-density is for the deck's wells, as with --calibrate wells"
        );
        match self.pressure_drop {
            _ if drives.contains(&FlowKind::Wells) => flags.fluid("a flow through wells", inertia),
            Some(_) if inertia => flags.fluid("--pressure-drop", inertia),
            _ => flags.or_typical(inertia),
        }
    }

    pub(super) fn flow(&self, drive: FlowKind, deck: &Deck, fluid: Fluid) -> Result<Flow> {
        let mut flow = Flow::new(fluid);
        if drive == FlowKind::Wells {
            require!(
                !deck.wells.is_empty(),
                "the deck has no well at its first step; it needs WELSPECS, COMPDAT and WCONPROD or WCONINJE, \
                 or use a flow along x, y or z"
            );
            for well in deck.flow_wells(fluid, self.surface_density)? {
                flow.add_well(well)?;
            }
        } else {
            let axis = drive as usize;
            let drop = self.pressure_drop.unwrap_or_else(|| telling_drop(deck.grid(), axis, fluid));
            flow.set_pressure(Side::ALL[2 * axis], drop)?.set_pressure(Side::ALL[2 * axis + 1], 0.0)?;
        }
        Ok(flow)
    }

    /// Upscales, and calibrates if that was asked for.
    pub(super) fn model(
        &self,
        deck: &Deck,
        blocks: &Partition,
        fluid: Fluid,
        options: &Options,
        quiet: bool,
    ) -> Result<Model> {
        if self.calibrate.is_empty() {
            return deck.grid().upscale(blocks, &Step::new("Upscaling", quiet).watch(options));
        }
        let flows =
            self.calibrate.iter().map(|&drive| self.flow(drive, deck, fluid)).collect::<Result<Vec<_>>>()?;
        deck.grid().calibrate(blocks, &flows, &Step::new("Calibrating", quiet).watch(options))
    }
}

/// A pressure drop at which inertia about halves the rate, judged by the rock that conducts best;
/// 10 bar where there is no inertia.
fn telling_drop(grid: &Grid, axis: usize, fluid: Fluid) -> f64 {
    let (mut sum, mut weight) = (0.0, 0.0);
    for at in Region::whole(grid.cells).positions().filter(|_| !grid.exponents().is_empty()) {
        let cell = grid.cell(at);
        let (k, beta) = (cell.permeability[axis], grid.inertia(0, at, &cell)[axis]);
        if beta > 0.0 {
            sum += k * cell.shape.volume * (2.0 / (k * k * beta)).ln();
            weight += k * cell.shape.volume;
        }
    }
    let length: f64 = grid.widths[axis].iter().sum();
    if weight > 0.0 { (sum / weight).exp() * length / fluid.pressure_scale() } else { 1e6 }
}
