//! The flows that a model is calibrated to or verified with.

use clap::{Args, ValueEnum};

use super::fluid::ReservoirFlags;
use super::progress::Step;
use super::quantity::{self, DENSITY, PRESSURE};
use crate::deck::{Deck, DeckFlow, FlowOptions};
use crate::job::{self, describe::describe_date};
use crate::model::{Model, Partition};
use crate::problem::{Flow, Fluid, Side};
use crate::report::Report;
use crate::rock::{Grid, Region};
use crate::support::error::{Result, require};
use crate::support::options::{Inertia, Options};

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
    /// deck's wells
    #[arg(long, value_name = "FLOWS", value_delimiter = ',', ignore_case = true)]
    pub calibrate: Vec<FlowKind>,
    /// A pressure drop that matters most, in Pa or followed by bar or psi [default: the whole range
    /// from Darcy flow to a twentieth of its rate]
    #[arg(long, value_name = "DROP", allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| quantity::positive(text, PRESSURE))]
    pub pressure_drop: Option<f64>,
    /// The time of the wells: a date such as 2021-03-01, or the time since START, such as 90day [default: the
    /// first at which a well flows]
    #[arg(long, allow_hyphen_values = true)]
    pub date: Option<String>,
    /// The gas's density at the surface, where wells' rates and D-factors are measured [default: from
    /// the deck's DENSITY or GRAVITY]
    #[arg(long, value_name = "DENSITY", allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| quantity::positive(text, DENSITY))]
    surface_density: Option<f64>,
}

impl DriveFlags {
    /// Checks that each flag has a flow among `drives` that it is for.
    pub(super) fn require_use(&self, drives: &[FlowKind], options: &Options) -> Result<()> {
        require!(
            options.inertia == Inertia::Rock || drives.contains(&FlowKind::Wells),
            "--inertia wells is for the deck's wells, as with --calibrate wells"
        );
        require!(
            self.pressure_drop.is_none() || drives.iter().any(|&drive| drive != FlowKind::Wells),
            "--pressure-drop is for a flow along an axis, as with --calibrate x"
        );
        require!(
            (self.surface_density.is_none() && self.date.is_none()) || drives.contains(&FlowKind::Wells),
            "--surface-density and --date are for the deck's wells, as with --calibrate wells"
        );
        Ok(())
    }

    /// Finds the fluid, and the wells if `drives` has them. Only those, a stated drop and another `purpose` depend on
    /// which fluid it is.
    pub(super) fn resolve<'a>(
        &'a self,
        drives: &[FlowKind],
        deck: &'a Deck,
        flags: &ReservoirFlags,
        purpose: Option<&str>,
        answer: &mut Report,
    ) -> Result<Drives<'a>> {
        let options =
            FlowOptions { date: self.date.clone(), surface_density: self.surface_density, ..flags.options() };
        let (has_wells, inertia) = (drives.contains(&FlowKind::Wells), !deck.grid().exponents().is_empty());
        let purpose = purpose
            .or(has_wells.then_some("a flow through wells"))
            .or(self.pressure_drop.filter(|_| inertia).map(|_| "--pressure-drop"));
        let fluid = job::fluid(deck, &options, purpose, answer)?;
        let wells = has_wells.then(|| deck.flow_for(&options, inertia)).transpose()?;
        if let Some(DeckFlow { wells, .. }) = &wells {
            describe_date(wells, answer);
            answer.warn(&wells.warnings);
        }
        Ok(Drives { flags: self, deck, fluid, wells, fluid_options: options })
    }
}

/// The flows of one deck.
pub(super) struct Drives<'a> {
    flags: &'a DriveFlags,
    deck: &'a Deck,
    pub fluid: Fluid,
    pub wells: Option<DeckFlow>,
    pub fluid_options: FlowOptions,
}

impl Drives<'_> {
    pub(super) fn flow(&self, drive: FlowKind) -> Result<Flow> {
        if let Some(wells) = self.wells.as_ref().filter(|_| drive == FlowKind::Wells) {
            return Ok(wells.flow.clone());
        }
        let (mut flow, axis) = (Flow::new(self.fluid), drive as usize);
        let drop =
            self.flags.pressure_drop.unwrap_or_else(|| telling_drop(self.deck.grid(), axis, self.fluid));
        flow.set_pressure(Side::ALL[2 * axis], drop)?.set_pressure(Side::ALL[2 * axis + 1], 0.0)?;
        Ok(flow)
    }

    /// Upscales, and calibrates if that was asked for.
    pub(super) fn model(&self, blocks: &Partition, options: &Options, quiet: bool) -> Result<Model> {
        let (grid, drives) = (self.deck.grid(), &self.flags.calibrate);
        if drives.is_empty() {
            return grid.upscale(blocks, &Step::new("Upscaling", quiet).watch(options));
        }
        let flows = drives.iter().map(|&drive| self.flow(drive)).collect::<Result<Vec<_>>>()?;
        grid.calibrate(blocks, &flows, &Step::new("Calibrating", quiet).watch(options))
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
