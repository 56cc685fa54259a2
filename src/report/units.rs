//! Quantities in the units that an engineer reads.

use super::numbers::short;
use crate::deck;
use crate::problem::Fluid;

pub(crate) const DAY: f64 = 86400.0;

/// A unit to print in: its size in SI, and its name.
#[derive(Clone, Copy)]
pub(crate) struct Unit(pub f64, pub &'static str);

impl Unit {
    /// An SI value in this unit, with the unit's name.
    pub(crate) fn of(self, value: f64) -> String {
        format!("{} {}", short(value / self.0), self.1)
    }
}

/// The units that results are printed in.
#[derive(Clone, Copy)]
pub(crate) struct Shown {
    pub pressure: Unit,
    pub volume: Unit,
    pub rate: Unit,
    pub velocity: Unit,
    pub gradient: Unit,
}

impl Shown {
    pub(crate) const METRIC: Self = Self {
        pressure: Unit(1e5, "bar"),
        volume: Unit(1.0, "m3"),
        rate: Unit(1.0 / DAY, "m3/day"),
        velocity: Unit(1.0 / DAY, "m/day"),
        gradient: Unit(1e5, "bar/m"),
    };

    pub(crate) fn like(units: deck::Units) -> Self {
        let [pressure, volume, rate, velocity, gradient] = match units {
            deck::Units::Metric => return Self::METRIC,
            deck::Units::Field => ["psi", "rb", "rb/day", "ft/day", "psi/ft"],
            deck::Units::Lab => ["atm", "cc", "cc/hr", "cm/hr", "atm/cm"],
        };
        Self {
            pressure: Unit(units.pressure(), pressure),
            volume: Unit(units.volume(), volume),
            rate: Unit(units.volume() / units.time(), rate),
            velocity: Unit(units.length() / units.time(), velocity),
            gradient: Unit(units.pressure() / units.length(), gradient),
        }
    }
}

/// A fluid in words.
pub(crate) fn fluid_text(fluid: Fluid, inertia: bool) -> String {
    let density = if inertia { format!(", {} kg/m3", short(fluid.density)) } else { String::new() };
    format!("{} cP{density}", short(fluid.viscosity * 1e3))
}
