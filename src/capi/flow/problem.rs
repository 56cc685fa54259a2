//! Flow problems and their wells.

use std::ffi::c_char;

use crate::capi::{array, free, guard, handle, handle_mut, index, indices, output, text};
use crate::problem::{Completion, Control, Flow, Fluid, Side, Well};
use crate::support::error::{Result, fail, require};

/// A flow problem: a fluid, and what holds on each side and in each well.
pub struct forchup_flow(pub(in crate::capi) Flow);

/// The side at the first cells along x.
pub const FORCHUP_SIDE_X_MIN: i32 = 0;
/// The side at the last cells along x.
pub const FORCHUP_SIDE_X_MAX: i32 = 1;
/// The side at the first cells along y.
pub const FORCHUP_SIDE_Y_MIN: i32 = 2;
/// The side at the last cells along y.
pub const FORCHUP_SIDE_Y_MAX: i32 = 3;
/// The side at the first cells along z.
pub const FORCHUP_SIDE_Z_MIN: i32 = 4;
/// The side at the last cells along z.
pub const FORCHUP_SIDE_Z_MAX: i32 = 5;

/// The side that a constant names.
pub(in crate::capi) fn side_of(side: i32) -> Result<Side> {
    Ok(match side {
        FORCHUP_SIDE_X_MIN => Side::XMin,
        FORCHUP_SIDE_X_MAX => Side::XMax,
        FORCHUP_SIDE_Y_MIN => Side::YMin,
        FORCHUP_SIDE_Y_MAX => Side::YMax,
        FORCHUP_SIDE_Z_MIN => Side::ZMin,
        FORCHUP_SIDE_Z_MAX => Side::ZMax,
        _ => fail!(InvalidArgument, "side is {side}; it must be one of the FORCHUP_SIDE_ constants"),
    })
}

unsafe fn well_of<'a>(flow: *mut forchup_flow, well: i64) -> Result<&'a mut Well> {
    handle_mut("flow", flow)?.0.well_mut(index("well", well)?)
}

unsafe fn completion_of<'a>(
    flow: *mut forchup_flow,
    well: i64,
    completion: i64,
) -> Result<&'a mut Completion> {
    let (well, completion) = (well_of(flow, well)?, index("completion", completion)?);
    let count = well.completions.len();
    require!(
        completion < count,
        "completion is {completion}; well {} has {count}, counted from 0",
        well.name
    );
    Ok(&mut well.completions[completion])
}

/// Creates a flow problem. Sides are sealed unless set.
///
/// @param viscosity The fluid's viscosity, above 0.
/// @param density The fluid's density, above 0.
/// @param out Receives the flow problem, to be freed with forchup_flow_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_create(
    viscosity: f64,
    density: f64,
    out: *mut *mut forchup_flow,
) -> i32 {
    guard(|| {
        output("out", out)?.give(forchup_flow(Flow::new(Fluid::new(viscosity, density)?)));
        Ok(())
    })
}

/// Holds a side at a pressure.
///
/// @param flow The flow problem.
/// @param side One of the FORCHUP_SIDE_ constants.
/// @param pressure The pressure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_set_pressure(flow: *mut forchup_flow, side: i32, pressure: f64) -> i32 {
    guard(|| handle_mut("flow", flow)?.0.set_pressure(side_of(side)?, pressure).map(drop))
}

/// Gives a side one pressure along it, and this total rate out through it.
///
/// @param flow The flow problem.
/// @param side One of the FORCHUP_SIDE_ constants.
/// @param rate The volume that leaves in unit time; negative for an inlet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_set_outlet(flow: *mut forchup_flow, side: i32, rate: f64) -> i32 {
    guard(|| handle_mut("flow", flow)?.0.set_outlet(side_of(side)?, rate).map(drop))
}

/// Makes the flow a depletion, at the moment when the mean pressure by pore volume is this. Pseudo-steady
/// flow then has a level, so that sides and wells can be held at pressures, and wells keep to their limits.
/// Steady and transient solves do not use it.
///
/// @param flow The flow problem.
/// @param pressure The mean pressure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_set_mean_pressure(flow: *mut forchup_flow, pressure: f64) -> i32 {
    guard(|| handle_mut("flow", flow)?.0.set_mean_pressure(pressure).map(drop))
}

/// Whether the flow drains or fills the rock: it has a mean pressure, or only rates that neither balance nor
/// can be brought to by the wells' limits.
///
/// @param flow The flow problem.
/// @param depletes Receives 1 if it is one for a pseudo-steady solve, and 0 if for a steady one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_depletes(flow: *const forchup_flow, depletes: *mut i32) -> i32 {
    guard(|| {
        let found = handle("flow", flow)?.0.depletes();
        output("depletes", depletes)?.set(found.into());
        Ok(())
    })
}

/// Adds a well, which is shut until it gets a rate or a pressure, and needs at least one completion.
/// There is no gravity or friction in the wellbore.
///
/// @param flow The flow problem.
/// @param name The well's name, for messages.
/// @param well Receives the well's number, which counts from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_add_well(
    flow: *mut forchup_flow,
    name: *const c_char,
    well: *mut i64,
) -> i32 {
    guard(|| {
        let (flow, out) = (&mut handle_mut("flow", flow)?.0, output("well", well)?);
        out.set(flow.add_well(Well::new(text("name", name)?, Control::Shut)?)? as i64);
        Ok(())
    })
}

/// Completes a well in a fine cell, with Peaceman's index and the inertial loss of the cell's rock.
/// The same completion serves solves on the grid and on a model.
///
/// @param flow The flow problem.
/// @param well The well's number, from forchup_flow_add_well.
/// @param cell The fine cell's index along each axis.
/// @param count The grid's number of axes, 2 or 3.
/// @param axis The axis that the well runs along: 0 for x, 1 for y, 2 for z. In a 2-D grid it is 2.
/// @param radius The wellbore's radius, above 0.
/// @param skin The skin.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_add_completion(
    flow: *mut forchup_flow,
    well: i64,
    cell: *const i64,
    count: i64,
    axis: i32,
    radius: f64,
    skin: f64,
) -> i32 {
    guard(|| {
        let (well, cell) = (well_of(flow, well)?, indices("cell", array("cell", cell, count)?)?);
        well.add_completion(Completion::new(&cell, index("axis", axis)?, radius)?.with_skin(skin)?).map(drop)
    })
}

/// Replaces a completion's Peaceman index.
///
/// @param flow The flow problem.
/// @param well The well's number, from forchup_flow_add_well.
/// @param completion The completion's number in its well, from 0 in the order of adding.
/// @param factor In Darcy flow, rate = factor x pressure drop / viscosity. In m^3, above 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_set_connection_factor(
    flow: *mut forchup_flow,
    well: i64,
    completion: i64,
    factor: f64,
) -> i32 {
    guard(|| {
        let completion = completion_of(flow, well, completion)?;
        *completion = completion.with_connection_factor(factor)?;
        Ok(())
    })
}

/// Replaces the inertial loss that a completion gets from its cell's rock.
///
/// @param flow The flow problem.
/// @param well The well's number, from forchup_flow_add_well.
/// @param completion The completion's number in its well, from 0 in the order of adding.
/// @param factor The skin grows by factor x |rate|, with this completion's own rate of the flow's
///   fluid. In s/m^3, not negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_set_d_factor(
    flow: *mut forchup_flow,
    well: i64,
    completion: i64,
    factor: f64,
) -> i32 {
    guard(|| {
        let completion = completion_of(flow, well, completion)?;
        *completion = completion.with_d_factor(factor)?;
        Ok(())
    })
}

/// Gives a well a total rate.
///
/// @param flow The flow problem.
/// @param well The well's number, from forchup_flow_add_well.
/// @param rate The volume that leaves the rock in unit time; negative for an injector. At 0 the
///   wellbore still joins its completions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_set_well_rate(flow: *mut forchup_flow, well: i64, rate: f64) -> i32 {
    guard(|| well_of(flow, well)?.set_control(Control::Rate(rate)).map(drop))
}

/// Holds a well at a pressure.
///
/// @param flow The flow problem.
/// @param well The well's number, from forchup_flow_add_well.
/// @param pressure The pressure in the wellbore.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_set_well_pressure(
    flow: *mut forchup_flow,
    well: i64,
    pressure: f64,
) -> i32 {
    guard(|| well_of(flow, well)?.set_control(Control::Pressure(pressure)).map(drop))
}

/// Sets the lowest pressure of a producer on a rate, or the highest of such an injector. Where the rate would
/// take the well beyond it, the well holds the limit instead, or stops if even that would reverse it.
///
/// @param flow The flow problem.
/// @param well The well's number, from forchup_flow_add_well.
/// @param limit The pressure in the wellbore, or an infinite value for no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_set_well_pressure_limit(
    flow: *mut forchup_flow,
    well: i64,
    limit: f64,
) -> i32 {
    guard(|| well_of(flow, well)?.set_pressure_limit(limit).map(drop))
}

/// Shuts a well, so that nothing passes through any of its completions.
///
/// @param flow The flow problem.
/// @param well The well's number, from forchup_flow_add_well.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_shut_well(flow: *mut forchup_flow, well: i64) -> i32 {
    guard(|| well_of(flow, well)?.set_control(Control::Shut).map(drop))
}

/// Frees a flow problem.
///
/// @param flow The flow. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_flow_free(flow: *mut forchup_flow) {
    free(flow);
}
