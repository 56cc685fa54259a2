//! What the commands do.

use std::ffi::c_char;

use super::fluid::given;
use super::reader::forchup_deck;
use super::wells::forchup_wells;
use crate::capi::flow::forchup_flow;
use crate::capi::report::forchup_report;
use crate::capi::{
    array, file_path, flag, forchup_model, forchup_options, guard, handle, index, options_or_default, output,
    text, words,
};
use crate::coarsen::{CoarsenOptions, RunComparison};
use crate::deck::FlowOptions;
use crate::job::ExportOptions;

/// The whole deck on coarser blocks, as the command coarsen makes it: COARSE.DATA, its includes, tables and
/// report.html. The fluid and the wells are the deck's, and beta is that of its grid or else its VDFLOW. The deck's
/// files are read again, so they must not have changed.
///
/// @param deck The deck.
/// @param blocks For each axis a count, a factor after a slash, or the cells that its blocks end with, counted from
///   1, as in "12,/3,4:9:15". One factor serves all axes.
/// @param keep Region arrays whose boundaries must lie on block faces, and "seals" for the layers and faults that
///   seal, between commas. May be null.
/// @param local 1 if the connections are to come from local solves alone, or 0 to calibrate them to all the
///   schedule's wells.
/// @param vdflowr 1 if the rock's inertia is to be written as VDFLOWR, which Eclipse takes and OPM Flow does not, or
///   0 to put all of it in D-factors.
/// @param leave_out Keywords to leave out, between commas. May be null.
/// @param temperature The reservoir's, in kelvin, which only scales the pseudo-pressure; 0 for the deck's.
/// @param options The options. May be null for the defaults.
/// @param out Receives the report, to be freed with forchup_report_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_coarsen(
    deck: *const forchup_deck,
    blocks: *const c_char,
    keep: *const c_char,
    local: i32,
    vdflowr: i32,
    leave_out: *const c_char,
    temperature: f64,
    options: *const forchup_options,
    out: *mut *mut forchup_report,
) -> i32 {
    guard(|| {
        let (deck, out) = (&handle("deck", deck)?.deck, output("out", out)?);
        let partition = deck.partition(text("blocks", blocks)?, &words("keep", keep)?)?;
        let settings = CoarsenOptions {
            local: flag("local", local)?,
            vdflowr: flag("vdflowr", vdflowr)?,
            leave_out: words("leave_out", leave_out)?.into_iter().map(str::to_owned).collect(),
            temperature: given(temperature),
        };
        out.give(forchup_report::new(
            deck.coarsen(&partition, &settings, &options_or_default(options))?.report,
        ));
        Ok(())
    })
}

/// Compares a simulator's runs of a fine and a coarse deck. The one file is verify.html, which plots them together.
///
/// @param fine The fine run's SMSPEC file.
/// @param coarse The coarse run's.
/// @param out Receives the report, to be freed with forchup_report_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_compare_runs(
    fine: *const c_char,
    coarse: *const c_char,
    out: *mut *mut forchup_report,
) -> i32 {
    guard(|| {
        let (fine, coarse, out) =
            (file_path("fine", fine)?, file_path("coarse", coarse)?, output("out", out)?);
        out.give(forchup_report::new(RunComparison::read(fine, coarse)?.report));
        Ok(())
    })
}

/// The files of the command upscale for a model of the deck's grid: the coarse grid, its beta, connections and wells
/// as files to include, coarse.vtu, model.forchup and report.html.
///
/// @param deck The deck.
/// @param model The model.
/// @param wells The wells to write, and their fluid. The model must have been fitted to their flow. May be null.
/// @param lowest The lowest velocity over which the constant beta* is fitted, or 0.
/// @param highest The highest; 0 gives each block its own range, in which G* falls from 0.99 to 0.1.
/// @param viscosity The fluid's viscosity, or 0 for that of the wells or the deck.
/// @param density Its density, likewise.
/// @param beta_regions The most regions for VDFLOWR; 0 for 16.
/// @param options The options. May be null for the defaults.
/// @param out Receives the report, to be freed with forchup_report_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_export_model(
    deck: *const forchup_deck,
    model: *const forchup_model,
    wells: *const forchup_wells,
    lowest: f64,
    highest: f64,
    viscosity: f64,
    density: f64,
    beta_regions: i64,
    options: *const forchup_options,
    out: *mut *mut forchup_report,
) -> i32 {
    guard(|| {
        let (deck, model, out) =
            (&handle("deck", deck)?.deck, &handle("model", model)?.0, output("out", out)?);
        let own = wells.as_ref().map_or_else(FlowOptions::default, |wells| wells.options.clone());
        let settings = ExportOptions {
            flow: FlowOptions {
                viscosity: given(viscosity).or(own.viscosity),
                density: given(density).or(own.density),
                ..own
            },
            wells: !wells.is_null(),
            velocities: Some([lowest, highest]).filter(|&range| range != [0.0; 2]),
            beta_regions: Some(index("beta_regions", beta_regions)?).filter(|&count| count > 0),
        };
        out.give(forchup_report::new(deck.export(model, &settings, &options_or_default(options))?));
        Ok(())
    })
}

/// Solves a flow on the deck's cells and on a model of them, over a range of rates, and reports the errors, as the
/// command verify does. The one file is verify.html.
///
/// @param deck The deck.
/// @param model The model.
/// @param flow The flow problem.
/// @param factors What to multiply its rates and pressure differences by. May be null for its own size and a range
///   from Darcy flow to a twentieth of Darcy's rate.
/// @param factors_count Their number; 0 for that range.
/// @param options The options. May be null for the defaults.
/// @param out Receives the report, to be freed with forchup_report_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_verify(
    deck: *const forchup_deck,
    model: *const forchup_model,
    flow: *const forchup_flow,
    factors: *const f64,
    factors_count: i64,
    options: *const forchup_options,
    out: *mut *mut forchup_report,
) -> i32 {
    guard(|| {
        let (deck, model, out) =
            (&handle("deck", deck)?.deck, &handle("model", model)?.0, output("out", out)?);
        let (flow, factors) = (&handle("flow", flow)?.0, array("factors", factors, factors_count)?);
        out.give(forchup_report::new(deck.verify(model, flow, factors, &options_or_default(options))?));
        Ok(())
    })
}
