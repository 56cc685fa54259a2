//! Transient problems and their solves.

use super::history::forchup_history;
use crate::capi::flow::{forchup_flow, side_of};
use crate::capi::{
    array, forchup_grid, forchup_model, forchup_options, free, guard, handle, handle_mut, index,
    options_or_default, output,
};
use crate::problem::Transient;

/// What a transient solve adds to a flow problem.
pub struct forchup_transient(Transient);

/// Creates a problem of slightly compressible flow, compressibility porosity dp/dt + div u = 0. It
/// starts at time 0, from pressure 0 unless that is set.
///
/// @param compressibility The total compressibility, per unit of pressure; above 0.
/// @param times The times at which to report, rising and above 0. The solver chooses its own steps
///     between them.
/// @param count Their number.
/// @param out Receives the problem, to be freed with forchup_transient_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_transient_create(
    compressibility: f64,
    times: *const f64,
    count: i64,
    out: *mut *mut forchup_transient,
) -> i32 {
    guard(|| {
        let transient = Transient::new(compressibility, array("times", times, count)?)?;
        output("out", out)?.give(forchup_transient(transient));
        Ok(())
    })
}

/// Sets the pressure at time 0.
///
/// @param transient The transient problem.
/// @param pressure The pressures, x fastest. NaN is allowed in rock that takes no part.
/// @param count The number of cells or blocks that will be solved on, or 1 for a uniform value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_transient_set_initial_pressure(
    transient: *mut forchup_transient,
    pressure: *const f64,
    count: i64,
) -> i32 {
    guard(|| {
        let transient = &mut handle_mut("transient", transient)?.0;
        transient.set_initial_pressure(array("pressure", pressure, count)?).map(drop)
    })
}

/// Makes a side an outlet whose rate is linear between the given times and constant outside them. A
/// time given twice is a jump, and a report at that time shows the state before it.
///
/// @param transient The transient problem.
/// @param side One of the FORCHUP_SIDE_ constants. The flow must not hold it at a pressure.
/// @param times Times from 0 on that never fall.
/// @param count Their number.
/// @param rates The rate out of the rock at each time.
/// @param rate_count The same number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_transient_set_side_schedule(
    transient: *mut forchup_transient,
    side: i32,
    times: *const f64,
    count: i64,
    rates: *const f64,
    rate_count: i64,
) -> i32 {
    guard(|| {
        let transient = &mut handle_mut("transient", transient)?.0;
        let (times, rates) = (array("times", times, count)?, array("rates", rates, rate_count)?);
        transient.set_side_schedule(side_of(side)?, times, rates).map(drop)
    })
}

/// As forchup_transient_set_side_schedule, for the rate of a well.
///
/// @param transient The transient problem.
/// @param well The well's number in the flow, which must not hold it at a pressure.
/// @param times Times from 0 on that never fall.
/// @param count Their number.
/// @param rates The rate out of the rock at each time.
/// @param rate_count The same number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_transient_set_well_schedule(
    transient: *mut forchup_transient,
    well: i64,
    times: *const f64,
    count: i64,
    rates: *const f64,
    rate_count: i64,
) -> i32 {
    guard(|| {
        let transient = &mut handle_mut("transient", transient)?.0;
        let (times, rates) = (array("times", times, count)?, array("rates", rates, rate_count)?);
        transient.set_well_schedule(index("well", well)?, times, rates).map(drop)
    })
}

/// Frees a transient problem.
///
/// @param transient The problem. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_transient_free(transient: *mut forchup_transient) {
    free(transient);
}

/// Solves transient flow on a grid's fine cells, in implicit steps that the option "time_tolerance"
/// controls. Rock that reaches no open side or well is left out. Progress counts the report times.
///
/// @param grid The grid.
/// @param flow The fluid, the sides and the wells.
/// @param transient The transient problem.
/// @param options The options. May be null for the defaults.
/// @param out Receives the history, to be freed with forchup_history_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_solve_transient(
    grid: *const forchup_grid,
    flow: *const forchup_flow,
    transient: *const forchup_transient,
    options: *const forchup_options,
    out: *mut *mut forchup_history,
) -> i32 {
    guard(|| {
        let (grid, flow) = (&handle("grid", grid)?.0, &handle("flow", flow)?.0);
        let (transient, out) = (&handle("transient", transient)?.0, output("out", out)?);
        out.give(forchup_history(grid.solve_transient(flow, transient, &options_or_default(options))?));
        Ok(())
    })
}

/// As forchup_grid_solve_transient, on a model's blocks.
///
/// @param model The model.
/// @param flow The fluid, the sides and the wells.
/// @param transient The transient problem.
/// @param options The options. May be null for the defaults.
/// @param out Receives the history, to be freed with forchup_history_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_solve_transient(
    model: *const forchup_model,
    flow: *const forchup_flow,
    transient: *const forchup_transient,
    options: *const forchup_options,
    out: *mut *mut forchup_history,
) -> i32 {
    guard(|| {
        let (model, flow) = (&handle("model", model)?.0, &handle("flow", flow)?.0);
        let (transient, out) = (&handle("transient", transient)?.0, output("out", out)?);
        out.give(forchup_history(model.solve_transient(flow, transient, &options_or_default(options))?));
        Ok(())
    })
}
