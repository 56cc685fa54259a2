//! What a reader is told beyond the file itself.

use std::str::FromStr;

use super::units::Units;
use crate::support::error::{Error, Result, fail};

/// What a reader is told beyond the file itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DeckOptions {
    /// The number of cells along each axis, for a file without DIMENS or SPECGRID.
    pub cells: Option<[usize; 3]>,
    /// The unit system, for a file that names none.
    pub units: Option<Units>,
    /// The keyword that holds beta: `VDFLOW`, `VDFLOWR`, or an array in the reciprocal of the deck's
    /// unit of length. With `BETA`, the arrays `BETAX`, `BETAY` and `BETAZ` serve for their axes.
    pub beta_keyword: Option<String>,
    /// Whether a file without PERMX is read, with a warning, for its geometry. An EGRID file always is.
    pub may_lack_permeability: bool,
    /// The time up to which the multipliers of SCHEDULE are in the grid, in the form and with the default of
    /// `FlowOptions::date`.
    pub date: Option<String>,
}

/// One of a deck's phases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    /// Oil, with the gas that is dissolved in it.
    Oil,
    /// Water.
    Water,
    /// Gas, with the oil that is vaporised in it.
    Gas,
}

impl Phase {
    /// In the order of DENSITY, which is that of `Phase as usize`.
    pub(crate) const ALL: [Self; 3] = [Self::Oil, Self::Water, Self::Gas];

    pub(crate) fn name(self) -> &'static str {
        ["oil", "water", "gas"][self as usize]
    }
}

impl FromStr for Phase {
    type Err = Error;

    /// Reads `oil`, `water` or `gas`, in either case.
    fn from_str(name: &str) -> Result<Self> {
        match Self::ALL.into_iter().find(|phase| phase.name().eq_ignore_ascii_case(name)) {
            Some(phase) => Ok(phase),
            None => fail!(InvalidArgument, "phase is '{name}'; it must be oil, water or gas"),
        }
    }
}

/// Which time and fluid to take from a deck, and what to use in place of the deck's values. In SI units.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FlowOptions {
    /// A date such as `2021-03-01` or `1 MAR 2021`, or the time since START, such as `90day`. The default is
    /// the first time at which a well flows.
    pub date: Option<String>,
    /// The default is oil or gas, whichever fills more pore volume at first, or else water.
    pub phase: Option<Phase>,
    /// A value of PVTNUM. The default is the region that holds most of the phase.
    pub pvt_region: Option<usize>,
    /// The reservoir's pressure. The default is the phase's mean initial pressure in the region.
    pub pressure: Option<f64>,
    /// The viscosity in the reservoir.
    pub viscosity: Option<f64>,
    /// The density in the reservoir.
    pub density: Option<f64>,
    /// The density of gas at the surface, where its rates and D-factors are measured.
    pub surface_density: Option<f64>,
}

impl FlowOptions {
    pub(crate) fn ask_for_tables(&self) -> bool {
        self.phase.is_some() || self.pvt_region.is_some() || self.pressure.is_some()
    }
}
