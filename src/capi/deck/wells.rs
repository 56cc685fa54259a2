//! A deck's wells at one time.

use std::ffi::{CString, c_char};

use super::fluid::{given, options};
use super::reader::forchup_deck;
use crate::capi::flow::forchup_flow;
use crate::capi::{free, guard, handle, index, output, terminated, text, warning_at};
use crate::deck::{DeckWell, DeckWells, FlowOptions};
use crate::problem::{Flow, require_well};
use crate::rock::Region;
use crate::support::error::{Result, require};

/// Every well and completion that a deck ever has, as they stand at one time, and the flow that they drive.
pub struct forchup_wells {
    wells: DeckWells,
    flow: Result<Flow>,
    pub(super) options: FlowOptions,
    grid: Region,
    names: Vec<CString>,
    warnings: Vec<CString>,
}

unsafe fn well_of<'a>(wells: *const forchup_wells, well: i64) -> Result<(&'a DeckWell, &'a CString)> {
    let (wells, well) = (handle("wells", wells)?, index("well", well)?);
    require_well(well, wells.names.len())?;
    Ok((&wells.wells.wells[well], &wells.names[well]))
}

/// A deck's wells at one time, in SI units.
///
/// @param deck The deck.
/// @param date Such as "2021-03-01" or "1 MAR 2021", or the time since START, such as "90day". Empty for the
///   first time at which a well flows. May be null.
/// @param phase One of the FORCHUP_PHASE_ constants.
/// @param pvt_region A value of PVTNUM, or 0 for the region that holds most of the phase.
/// @param pressure The reservoir's pressure, or 0 for the deck's initial one.
/// @param viscosity The fluid's viscosity, or 0 for the deck's.
/// @param density The fluid's density in the reservoir, or 0 for the deck's.
/// @param surface_density The density of gas at the surface, or 0 for the deck's.
/// @param out Receives the wells, to be freed with forchup_wells_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_wells(
    deck: *const forchup_deck,
    date: *const c_char,
    phase: i32,
    pvt_region: i64,
    pressure: f64,
    viscosity: f64,
    density: f64,
    surface_density: f64,
    out: *mut *mut forchup_wells,
) -> i32 {
    guard(|| {
        let (deck, out) = (&handle("deck", deck)?.deck, output("out", out)?);
        let date = if date.is_null() { "" } else { text("date", date)? };
        let options = FlowOptions {
            date: (!date.is_empty()).then(|| date.to_owned()),
            viscosity: given(viscosity),
            density: given(density),
            surface_density: given(surface_density),
            ..options(phase, pvt_region, pressure)?
        };
        let (wells, flow) = match deck.flow(&options) {
            Ok(found) => (found.wells, Ok(found.flow)),
            Err(error) => (deck.wells(&options)?, Err(error)),
        };
        let names = wells.wells.iter().map(|well| terminated(&well.name)).collect();
        out.give(forchup_wells {
            names,
            warnings: wells.warnings.iter().map(|warning| terminated(warning)).collect(),
            wells,
            flow,
            options,
            grid: deck.grid().held,
        });
        Ok(())
    })
}

/// The flow of the deck's fluid through those of the wells that have an open completion. forchup_flow_depletes
/// tells whether it is steady or pseudo-steady.
///
/// @param wells The wells.
/// @param out Receives the flow problem, to be freed with forchup_flow_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_wells_flow(wells: *const forchup_wells, out: *mut *mut forchup_flow) -> i32 {
    guard(|| {
        let (wells, out) = (handle("wells", wells)?, output("out", out)?);
        out.give(forchup_flow(wells.flow.clone()?));
        Ok(())
    })
}

/// The time of the wells, and how many the deck ever has.
///
/// @param wells The wells.
/// @param time Receives the seconds since START.
/// @param count Receives the number of wells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_wells_summary(
    wells: *const forchup_wells,
    time: *mut f64,
    count: *mut i64,
) -> i32 {
    guard(|| {
        let (wells, time, count) =
            (&handle("wells", wells)?.wells, output("time", time)?, output("count", count)?);
        time.set(wells.time);
        count.set(wells.wells.len() as i64);
        Ok(())
    })
}

/// A well's name.
///
/// @param wells The wells.
/// @param well The well's index, below the count of forchup_wells_summary.
/// @param name Receives the text in UTF-8, which lives as long as the wells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_wells_name(
    wells: *const forchup_wells,
    well: i64,
    name: *mut *const c_char,
) -> i32 {
    guard(|| {
        let found = well_of(wells, well)?.1;
        output("name", name)?.set(found.as_ptr());
        Ok(())
    })
}

/// One of the wells.
///
/// @param wells The wells.
/// @param well The well's index, below the count of forchup_wells_summary.
/// @param since Receives the seconds from START to its first WELSPECS.
/// @param datum_depth Receives the depth at which its pressure is measured, or NaN if it never has one.
/// @param flows Receives 1 if it is open, has an open completion and is asked for a rate or a pressure, else 0.
/// @param in_flow Receives its number in the flow of forchup_wells_flow, or -1 if it is not there.
/// @param completions Receives the number of completions that it ever has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_wells_well(
    wells: *const forchup_wells,
    well: i64,
    since: *mut f64,
    datum_depth: *mut f64,
    flows: *mut i32,
    in_flow: *mut i64,
    completions: *mut i64,
) -> i32 {
    guard(|| {
        let (flow, well) = (handle("wells", wells)?.flow.as_ref().ok(), well_of(wells, well)?.0);
        let (since, datum_depth, flows) =
            (output("since", since)?, output("datum_depth", datum_depth)?, output("flows", flows)?);
        let (in_flow, completions) = (output("in_flow", in_flow)?, output("completions", completions)?);
        let number = flow.and_then(|flow| flow.wells.iter().position(|other| other.name == well.name));
        since.set(well.since);
        datum_depth.set(well.datum_depth.unwrap_or(f64::NAN));
        flows.set(well.flows().into());
        in_flow.set(number.map_or(-1, |number| number as i64));
        completions.set(well.completions.len() as i64);
        Ok(())
    })
}

/// One of a well's completions. One that comes later is shut, and has the values that it ends with.
///
/// @param wells The wells.
/// @param well The well's index, below the count of forchup_wells_summary.
/// @param completion The completion's index, below the number that forchup_wells_well gives.
/// @param cell Receives the cell's number, counted from 0 with x fastest.
/// @param since Receives the seconds from START to its first COMPDAT.
/// @param is_open Receives 1 if it exists and is open, else 0.
/// @param factor Receives the connection factor in m^3.
/// @param kh Receives the permeability thickness in m^3.
/// @param d_factor Receives the skin for each unit of its own rate of gas at the surface, in s/m^3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_wells_completion(
    wells: *const forchup_wells,
    well: i64,
    completion: i64,
    cell: *mut i64,
    since: *mut f64,
    is_open: *mut i32,
    factor: *mut f64,
    kh: *mut f64,
    d_factor: *mut f64,
) -> i32 {
    guard(|| {
        let (all, at) = (&well_of(wells, well)?.0.completions, index("completion", completion)?);
        require!(at < all.len(), "completion is {completion}; the well has {}, counted from 0", all.len());
        let (own, cell, is_open) = (&all[at], output("cell", cell)?, output("is_open", is_open)?);
        let values = [
            (output("since", since)?, own.since),
            (output("factor", factor)?, own.connection_factor),
            (output("kh", kh)?, own.permeability_thickness),
            (output("d_factor", d_factor)?, own.d_factor),
        ];
        cell.set(handle("wells", wells)?.grid.index(own.cell) as i64);
        is_open.set(own.is_open.into());
        values.into_iter().for_each(|(place, value)| place.set(value));
        Ok(())
    })
}

/// The number of warnings about the schedule up to the wells' time, their controls and the fluid.
///
/// @param wells The wells.
/// @param count Receives the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_wells_warning_count(wells: *const forchup_wells, count: *mut i64) -> i32 {
    guard(|| {
        let warnings = &handle("wells", wells)?.warnings;
        output("count", count)?.set(warnings.len() as i64);
        Ok(())
    })
}

/// One of those warnings.
///
/// @param wells The wells.
/// @param warning The warning's index, below what forchup_wells_warning_count gives.
/// @param message Receives the text in UTF-8, which lives as long as the wells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_wells_warning(
    wells: *const forchup_wells,
    warning: i64,
    message: *mut *const c_char,
) -> i32 {
    guard(|| {
        let found = warning_at(&handle("wells", wells)?.warnings, warning, "the wells have")?;
        output("message", message)?.set(found);
        Ok(())
    })
}

/// Frees the wells. Flows taken from them stay valid.
///
/// @param wells The wells. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_wells_free(wells: *mut forchup_wells) {
    free(wells);
}
