//! Fitted wells and calibration, and the coefficients that they give.

use super::forchup_flow;
use crate::capi::upscale::partition_with_cuts;
use crate::capi::{
    array, forchup_grid, forchup_model, forchup_options, guard, handle, handle_mut, index,
    options_or_default, output, partition,
};
use crate::model::BlockCompletion;
use crate::problem::Fluid;
use crate::support::error::{Result, require};
use crate::support::memory;

unsafe fn completion_of(model: *const forchup_model, completion: i64) -> Result<BlockCompletion> {
    let (all, number) = (handle("model", model)?.0.completions()?, index("completion", completion)?);
    require!(number < all.len(), "completion is {number}; the model has {}, counted from 0", all.len());
    Ok(all[number])
}

/// As forchup_upscale, and fits the coarse connections to fine solves of this flow at several rates,
/// from the Darcy limit to under a twentieth of the Darcy rate. Solves on the model then use its
/// connections. The law's terms must have the exponent 1.
///
/// @param grid The grid.
/// @param blocks dim values: the number of blocks along each axis.
/// @param flow The flow. It is steady, or pseudo-steady if it has only rates and they do not add up
///   to zero.
/// @param options The options. May be null for the defaults.
/// @param out Receives the model, to be freed with forchup_model_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_calibrate(
    grid: *const forchup_grid,
    blocks: *const i64,
    flow: *const forchup_flow,
    options: *const forchup_options,
    out: *mut *mut forchup_model,
) -> i32 {
    guard(|| {
        let grid = &handle("grid", grid)?.0;
        let (partition, flow, out) =
            (partition(grid, blocks)?, &handle("flow", flow)?.0, output("out", out)?);
        out.give(forchup_model(grid.calibrate(
            &partition,
            std::slice::from_ref(flow),
            &options_or_default(options),
        )?));
        Ok(())
    })
}

/// As forchup_calibrate, to several flows at once, and to even blocks or explicit cuts.
///
/// @param grid The grid.
/// @param blocks dim values: the number of blocks along each axis.
/// @param flows The flows.
/// @param flows_count The number of flows, at least 1.
/// @param cuts As for forchup_upscale_cuts. May be null for even blocks.
/// @param cuts_count The number of cuts; 0 for even blocks.
/// @param options The options. May be null for the defaults.
/// @param out Receives the model, to be freed with forchup_model_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_calibrate_flows(
    grid: *const forchup_grid,
    blocks: *const i64,
    flows: *const *const forchup_flow,
    flows_count: i64,
    cuts: *const i64,
    cuts_count: i64,
    options: *const forchup_options,
    out: *mut *mut forchup_model,
) -> i32 {
    guard(|| {
        let grid = &handle("grid", grid)?.0;
        let (partition, out) = (partition_with_cuts(grid, blocks, cuts, cuts_count)?, output("out", out)?);
        let mut problems = Vec::new();
        for (number, &flow) in array("flows", flows, flows_count)?.iter().enumerate() {
            memory::push(&mut problems, handle(&format!("flows[{number}]"), flow)?.0.clone())?;
        }
        out.give(forchup_model(grid.calibrate(&partition, &problems, &options_or_default(options))?));
        Ok(())
    })
}

/// As forchup_upscale_cuts with a border of at least 1 and forchup_model_fit_wells, and then fits the whole network
/// to how the pressure in each well answers the rate of every other, over a range of time scales and with inertia. It
/// needs no schedule, and the result holds for any controls. The law's terms must have the exponent 1.
///
/// @param grid The grid.
/// @param blocks dim values: the number of blocks along each axis.
/// @param flow The flow that has the wells. Its sides and its wells' controls play no part.
/// @param cuts As for forchup_upscale_cuts. May be null for even blocks.
/// @param cuts_count The number of cuts; 0 for even blocks.
/// @param options The options. May be null for the defaults.
/// @param out Receives the model, to be freed with forchup_model_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_calibrate_to_wells(
    grid: *const forchup_grid,
    blocks: *const i64,
    flow: *const forchup_flow,
    cuts: *const i64,
    cuts_count: i64,
    options: *const forchup_options,
    out: *mut *mut forchup_model,
) -> i32 {
    guard(|| {
        let grid = &handle("grid", grid)?.0;
        let partition = partition_with_cuts(grid, blocks, cuts, cuts_count)?;
        let (flow, out) = (&handle("flow", flow)?.0, output("out", out)?);
        out.give(forchup_model(grid.calibrate_to_wells(&partition, flow, &options_or_default(options))?));
        Ok(())
    })
}

/// Gives each of the flow's wells its connection factors and D-factors from fine solves around it, whatever its
/// control, and adapts the connections there. Solves with those wells then use the network. Wells that the model knows
/// keep their completions, so it can be called again for new ones. If it fails, the model is as it was.
///
/// @param model A whole model. No other thread may use it during the call.
/// @param grid The grid that it was made from. Its window, if one is set, must hold the cells around the wells.
/// @param flow The flow that has the wells.
/// @param options The options, for "threads", "inertia" and progress. May be null for the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_fit_wells(
    model: *mut forchup_model,
    grid: *const forchup_grid,
    flow: *const forchup_flow,
    options: *const forchup_options,
) -> i32 {
    guard(|| {
        let (model, grid) = (&mut handle_mut("model", model)?.0, &handle("grid", grid)?.0);
        model.fit_wells(grid, &handle("flow", flow)?.0, &options_or_default(options))
    })
}

/// The relative error to expect of the network, in a rate or a drawdown.
///
/// @param model The model.
/// @param error Receives its median miss on fine solves that took no part in any fit: flows of the wells if it has any,
///   and otherwise through the sides. It is NaN for a network from the blocks alone, or if nothing could be checked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_expected_error(model: *const forchup_model, error: *mut f64) -> i32 {
    guard(|| {
        output("error", error)?.set(handle("model", model)?.0.expected_error()?.unwrap_or(f64::NAN));
        Ok(())
    })
}

/// The option "border" that a model's connections were found with.
///
/// @param model The model.
/// @param border Receives it; 0 if they come from the blocks alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_border(model: *const forchup_model, border: *mut i64) -> i32 {
    guard(|| {
        output("border", border)?.set(handle("model", model)?.0.border() as i64);
        Ok(())
    })
}

/// Whether a model has calibrated connections.
///
/// @param model The model.
/// @param calibrated Receives 1 or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_is_calibrated(
    model: *const forchup_model,
    calibrated: *mut i32,
) -> i32 {
    guard(|| {
        output("calibrated", calibrated)?.set(handle("model", model)?.0.is_calibrated().into());
        Ok(())
    })
}

/// How well the model repeats the fine solves that it was calibrated to. This is not its accuracy;
/// forchup_model_expected_error is.
///
/// @param model A calibrated model.
/// @param error Receives the largest miss in the rate or pressure of a side or well. A rate counts
///   relative to itself, or to a tenth of the flow both ways if that is more, and a pressure relative
///   to the range of pressure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_calibration_error(
    model: *const forchup_model,
    error: *mut f64,
) -> i32 {
    guard(|| {
        output("error", error)?.set(handle("model", model)?.0.calibration_error()?);
        Ok(())
    })
}

/// The number of completions: one for each well and each block that it, or its fracture, lies in.
///
/// @param model A model that is calibrated or has fitted wells.
/// @param completions Receives the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_completion_count(
    model: *const forchup_model,
    completions: *mut i64,
) -> i32 {
    guard(|| {
        output("completions", completions)?.set(handle("model", model)?.0.completions()?.len() as i64);
        Ok(())
    })
}

/// Where a completion lies.
///
/// @param model A model that is calibrated or has fitted wells.
/// @param completion The completion's number, from 0 and below forchup_model_completion_count.
/// @param well Receives the well's number in the first flow. Wells that only later flows have follow
///   in order.
/// @param block Receives the block's index.
/// @param axis Receives the axis that the well runs along.
/// @param radius Receives the wellbore's radius.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_completion(
    model: *const forchup_model,
    completion: i64,
    well: *mut i64,
    block: *mut i64,
    axis: *mut i32,
    radius: *mut f64,
) -> i32 {
    guard(|| {
        let found = completion_of(model, completion)?;
        let outputs = (
            output("well", well)?,
            output("block", block)?,
            output("axis", axis)?,
            output("radius", radius)?,
        );
        outputs.0.set(found.well as i64);
        outputs.1.set(found.block as i64);
        outputs.2.set(found.axis as i32);
        outputs.3.set(found.radius);
        Ok(())
    })
}

/// A completion's coefficients. At the rate q its pressure drop is viscosity (q /
/// connection_factor + d_factor q |q| / (2 pi permeability_thickness)).
///
/// @param model A model that is calibrated or has fitted wells.
/// @param completion The completion's number, from 0 and below forchup_model_completion_count.
/// @param viscosity The fluid's viscosity, above 0.
/// @param density The fluid's density, above 0.
/// @param connection_factor Receives the connection factor in m^3, which is above 0.
/// @param d_factor Receives the D-factor for this fluid in s/m^3, which is not negative.
/// @param permeability_thickness Receives the k h of the fine completions, in m^3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_completion_factors(
    model: *const forchup_model,
    completion: i64,
    viscosity: f64,
    density: f64,
    connection_factor: *mut f64,
    d_factor: *mut f64,
    permeability_thickness: *mut f64,
) -> i32 {
    guard(|| {
        let (found, fluid) = (completion_of(model, completion)?, Fluid::new(viscosity, density)?);
        let outputs = (
            output("connection_factor", connection_factor)?,
            output("d_factor", d_factor)?,
            output("permeability_thickness", permeability_thickness)?,
        );
        outputs.0.set(found.connection_factor);
        outputs.1.set(found.d_factor(fluid));
        outputs.2.set(found.permeability_thickness);
        Ok(())
    })
}
