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
    /// These are at the surface.
    pub liquid_volume: Unit,
    pub gas_volume: Unit,
    pub gas_rate: Unit,
    pub pseudo_pressure: Unit,
}

impl Shown {
    pub(crate) const METRIC: Self = Self {
        pressure: Unit(1e5, "bar"),
        volume: Unit(1.0, "m3"),
        rate: Unit(1.0 / DAY, "m3/day"),
        velocity: Unit(1.0 / DAY, "m/day"),
        gradient: Unit(1e5, "bar/m"),
        liquid_volume: Unit(1.0, "sm3"),
        gas_volume: Unit(1.0, "sm3"),
        gas_rate: Unit(1.0 / DAY, "sm3/day"),
        pseudo_pressure: Unit(1e13, "bar2/cP"),
    };

    pub(crate) fn like(units: deck::Units) -> Self {
        let [pressure, volume, rate, velocity, gradient, liquid, gas, gas_rate, pseudo_pressure] = match units
        {
            deck::Units::Metric => return Self::METRIC,
            deck::Units::Field => {
                ["psi", "rb", "rb/day", "ft/day", "psi/ft", "stb", "Mscf", "Mscf/day", "psi2/cP"]
            }
            deck::Units::Lab => ["atm", "cc", "cc/hr", "cm/hr", "atm/cm", "scc", "scc", "scc/hr", "atm2/cP"],
        };
        Self {
            pressure: Unit(units.pressure(), pressure),
            volume: Unit(units.volume(), volume),
            rate: Unit(units.volume() / units.time(), rate),
            velocity: Unit(units.length() / units.time(), velocity),
            gradient: Unit(units.pressure() / units.length(), gradient),
            liquid_volume: Unit(units.volume(), liquid),
            gas_volume: Unit(units.gas_volume(), gas),
            gas_rate: Unit(units.gas_volume() / units.time(), gas_rate),
            pseudo_pressure: Unit(units.pressure().powi(2) * 1e3, pseudo_pressure),
        }
    }
}

/// A fluid in words.
pub(crate) fn fluid_text(fluid: Fluid, inertia: bool) -> String {
    let density = if inertia { format!(", {} kg/m3", short(fluid.density)) } else { String::new() };
    format!("{} cP{density}", short(fluid.viscosity * 1e3))
}
