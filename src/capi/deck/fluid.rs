//! A deck's fluid.

use super::reader::forchup_deck;
use crate::capi::{guard, handle, index, output};
use crate::deck::{FlowOptions, Phase};
use crate::support::error::{Result, fail};

/// Oil or gas, whichever fills more of the deck's pore volume at first, or else water.
pub const FORCHUP_PHASE_FROM_FILE: i32 = 0;
/// Oil, with the gas that is dissolved in it.
pub const FORCHUP_PHASE_OIL: i32 = 1;
/// Water.
pub const FORCHUP_PHASE_WATER: i32 = 2;
/// Gas, with the oil that is vaporised in it.
pub const FORCHUP_PHASE_GAS: i32 = 3;

/// A value, unless it is the 0 that asks for the deck's.
pub(super) fn given(value: f64) -> Option<f64> {
    Some(value).filter(|&value| value != 0.0)
}

pub(super) fn options(phase: i32, pvt_region: i64, pressure: f64) -> Result<FlowOptions> {
    let phase = match phase {
        FORCHUP_PHASE_FROM_FILE => None,
        FORCHUP_PHASE_OIL => Some(Phase::Oil),
        FORCHUP_PHASE_WATER => Some(Phase::Water),
        FORCHUP_PHASE_GAS => Some(Phase::Gas),
        _ => fail!(InvalidArgument, "phase is {phase}; it must be one of the FORCHUP_PHASE_ constants"),
    };
    let pvt_region = Some(index("pvt_region", pvt_region)?).filter(|&region| region > 0);
    Ok(FlowOptions { phase, pvt_region, pressure: given(pressure), ..FlowOptions::default() })
}

/// A deck's fluid in SI units, from its PVT tables and DENSITY or GRAVITY.
///
/// @param deck The deck.
/// @param phase One of the FORCHUP_PHASE_ constants.
/// @param pvt_region A value of PVTNUM, or 0 for the region that holds most of the phase.
/// @param pressure Where to read the tables, or 0 for the phase's mean initial pressure in the region.
/// @param found_phase Receives FORCHUP_PHASE_OIL, FORCHUP_PHASE_WATER or FORCHUP_PHASE_GAS.
/// @param found_pressure Receives the pressure that the rest holds at.
/// @param viscosity Receives the viscosity.
/// @param density Receives the density in the reservoir.
/// @param compressibility Receives the phase's own compressibility.
/// @param rock_compressibility Receives that of ROCK, or 0.
/// @param volume_factor Receives the volume in the reservoir of a unit volume at the surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_fluid(
    deck: *const forchup_deck,
    phase: i32,
    pvt_region: i64,
    pressure: f64,
    found_phase: *mut i32,
    found_pressure: *mut f64,
    viscosity: *mut f64,
    density: *mut f64,
    compressibility: *mut f64,
    rock_compressibility: *mut f64,
    volume_factor: *mut f64,
) -> i32 {
    guard(|| {
        let (deck, found_phase) = (&handle("deck", deck)?.deck, output("found_phase", found_phase)?);
        let fluid = deck.fluid(&options(phase, pvt_region, pressure)?)?;
        let values = [
            (output("found_pressure", found_pressure)?, fluid.pressure),
            (output("viscosity", viscosity)?, fluid.viscosity),
            (output("density", density)?, fluid.density),
            (output("compressibility", compressibility)?, fluid.compressibility),
            (output("rock_compressibility", rock_compressibility)?, fluid.rock_compressibility),
            (output("volume_factor", volume_factor)?, fluid.formation_volume_factor),
        ];
        found_phase.set(FORCHUP_PHASE_OIL + fluid.phase as i32);
        values.into_iter().for_each(|(place, value)| place.set(value));
        Ok(())
    })
}
