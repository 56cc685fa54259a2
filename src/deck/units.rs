//! The unit systems of a deck.

use std::str::FromStr;

use crate::rock::MILLIDARCY;
use crate::support::error::{Error, Result, fail};

/// One Forchheimer unit (atm s²/g), the unit of VDFLOW and VDFLOWR in every system, in 1/m.
pub(crate) const FORCHHEIMER: f64 = 1.01325e8;

const FOOT: f64 = 0.3048;
const POUND: f64 = 0.453_592_37;
const BARREL: f64 = 0.158_987_294_928;
pub(super) const CENTIPOISE: f64 = 1e-3;

/// A deck's unit system. Permeability is in millidarcy in all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Units {
    /// Metres, days and bars.
    Metric,
    /// Feet, days, psi and barrels.
    Field,
    /// Centimetres, hours and atmospheres.
    Lab,
}

/// Each factor is the size of the deck's unit in SI: multiply to read, divide to write.
impl Units {
    /// The keyword that selects this system.
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Metric => "METRIC",
            Self::Field => "FIELD",
            Self::Lab => "LAB",
        }
    }

    /// The unit of length as GRIDUNIT names it.
    pub(crate) fn length_name(self) -> &'static str {
        match self {
            Self::Metric => "METRES",
            Self::Field => "FEET",
            Self::Lab => "CM",
        }
    }

    fn pick(self, [metric, field, lab]: [f64; 3]) -> f64 {
        match self {
            Self::Metric => metric,
            Self::Field => field,
            Self::Lab => lab,
        }
    }

    pub(crate) fn length(self) -> f64 {
        self.pick([1.0, FOOT, 0.01])
    }

    pub(crate) fn permeability(self) -> f64 {
        MILLIDARCY
    }

    pub(crate) fn time(self) -> f64 {
        self.pick([86_400.0, 86_400.0, 3600.0])
    }

    pub(crate) fn pressure(self) -> f64 {
        self.pick([1e5, 6_894.757_293_168_361, 101_325.0])
    }

    /// Reservoir volume, and surface volume of a liquid.
    pub(crate) fn volume(self) -> f64 {
        self.pick([1.0, BARREL, 1e-6])
    }

    /// Surface volume of gas.
    pub(crate) fn gas_volume(self) -> f64 {
        self.pick([1.0, 1000.0 * FOOT * FOOT * FOOT, 1e-6])
    }

    /// Rs of oil, or Rv of gas.
    pub(crate) fn ratio(self, is_of_gas: bool) -> f64 {
        if is_of_gas { self.volume() / self.gas_volume() } else { self.gas_volume() / self.volume() }
    }

    pub(crate) fn density(self) -> f64 {
        self.pick([1.0, POUND / (FOOT * FOOT * FOOT), 1000.0])
    }

    /// The coefficient A of WDFACCOR.
    pub(crate) fn d_factor_coefficient(self) -> f64 {
        CENTIPOISE * self.time() * self.length().powi(2) / (self.permeability() * self.gas_volume())
    }

    /// Transmissibility and connection factor, in m³.
    pub(crate) fn transmissibility(self) -> f64 {
        CENTIPOISE * self.volume() / (self.time() * self.pressure())
    }
}

impl FromStr for Units {
    type Err = Error;

    /// Reads `metric`, `field` or `lab`, in either case.
    fn from_str(name: &str) -> Result<Self> {
        let all = [Self::Metric, Self::Field, Self::Lab];
        match all.into_iter().find(|units| units.keyword().eq_ignore_ascii_case(name)) {
            Some(units) => Ok(units),
            None => fail!(InvalidArgument, "units is '{name}'; it must be metric, field or lab"),
        }
    }
}
