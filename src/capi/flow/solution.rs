//! Steady and pseudo-steady solves, and their solutions.

use std::ffi::{CString, c_char};

use super::{forchup_flow, side_of};
use crate::capi::{
    forchup_grid, forchup_model, forchup_options, free, guard, handle, index, options_or_default, output,
    output_array, terminated,
};
use crate::problem::Solution;
use crate::support::error::require;

/// A solved steady or pseudo-steady flow.
pub struct forchup_solution {
    pub(super) solution: Solution,
    warnings: Vec<CString>,
}

impl forchup_solution {
    pub(in crate::capi) fn new(solution: Solution) -> Self {
        Self { warnings: solution.warnings().iter().map(|text| terminated(text)).collect(), solution }
    }
}

/// Solves steady flow on a grid's fine cells. If no pressure is held, the rates must add up to zero,
/// and the first outlet is at pressure 0.
///
/// @param grid The grid.
/// @param flow The flow problem.
/// @param options The options. May be null for the defaults.
/// @param out Receives the solution, to be freed with forchup_solution_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_solve_steady(
    grid: *const forchup_grid,
    flow: *const forchup_flow,
    options: *const forchup_options,
    out: *mut *mut forchup_solution,
) -> i32 {
    guard(|| {
        let (grid, flow, out) = (&handle("grid", grid)?.0, &handle("flow", flow)?.0, output("out", out)?);
        out.give(forchup_solution::new(grid.solve_steady(flow, &options_or_default(options))?));
        Ok(())
    })
}

/// Solves pseudo-steady flow on a grid's fine cells: the outlets' total rate is drawn evenly from the
/// pore volume that reaches them. No pressure may be held. The first outlet is at pressure 0.
///
/// @param grid The grid.
/// @param flow The flow problem.
/// @param options The options. May be null for the defaults.
/// @param out Receives the solution, to be freed with forchup_solution_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_solve_pss(
    grid: *const forchup_grid,
    flow: *const forchup_flow,
    options: *const forchup_options,
    out: *mut *mut forchup_solution,
) -> i32 {
    guard(|| {
        let (grid, flow, out) = (&handle("grid", grid)?.0, &handle("flow", flow)?.0, output("out", out)?);
        out.give(forchup_solution::new(grid.solve_pss(flow, &options_or_default(options))?));
        Ok(())
    })
}

/// Solves steady flow on a model's blocks. If no pressure is held, the rates must add up to zero, and
/// the first outlet is at pressure 0.
///
/// @param model The model.
/// @param flow The flow problem.
/// @param options The options. May be null for the defaults.
/// @param out Receives the solution, to be freed with forchup_solution_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_solve_steady(
    model: *const forchup_model,
    flow: *const forchup_flow,
    options: *const forchup_options,
    out: *mut *mut forchup_solution,
) -> i32 {
    guard(|| {
        let (model, flow, out) = (&handle("model", model)?.0, &handle("flow", flow)?.0, output("out", out)?);
        out.give(forchup_solution::new(model.solve_steady(flow, &options_or_default(options))?));
        Ok(())
    })
}

/// Solves pseudo-steady flow on a model's blocks: the outlets' total rate is drawn evenly from the
/// pore volume that reaches them. No pressure may be held. The first outlet is at pressure 0.
///
/// @param model The model.
/// @param flow The flow problem.
/// @param options The options. May be null for the defaults.
/// @param out Receives the solution, to be freed with forchup_solution_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_solve_pss(
    model: *const forchup_model,
    flow: *const forchup_flow,
    options: *const forchup_options,
    out: *mut *mut forchup_solution,
) -> i32 {
    guard(|| {
        let (model, flow, out) = (&handle("model", model)?.0, &handle("flow", flow)?.0, output("out", out)?);
        out.give(forchup_solution::new(model.solve_pss(flow, &options_or_default(options))?));
        Ok(())
    })
}

/// The number of cells or blocks that the flow was solved on.
///
/// @param solution The solution.
/// @param cells Receives the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_cell_count(
    solution: *const forchup_solution,
    cells: *mut i64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output("cells", cells)?.set(solution.pressures().len() as i64);
        Ok(())
    })
}

/// The mean pressure of every cell or block.
///
/// @param solution The solution.
/// @param pressures Receives the pressures, x fastest; NaN where none is determined.
/// @param count The number from forchup_solution_cell_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_pressures(
    solution: *const forchup_solution,
    pressures: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        let values = solution.pressures();
        output_array("pressures", pressures, count, values.len(), "the number of cells or blocks")?
            .fill(values.iter().copied());
        Ok(())
    })
}

/// The mean Darcy velocity of every cell or block.
///
/// @param solution The solution.
/// @param velocities Receives the components of the first velocity, then those of the next, x
///   fastest.
/// @param count dim times the number from forchup_solution_cell_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_velocities(
    solution: *const forchup_solution,
    velocities: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        let (values, dim) = (solution.velocities(), solution.dim);
        let what = "dim times the number of cells or blocks";
        output_array("velocities", velocities, count, dim * values.len(), what)?
            .fill(values.iter().flat_map(|velocity| velocity[..dim].iter().copied()));
        Ok(())
    })
}

/// The mean Darcy velocity over the whole bulk volume.
///
/// @param solution The solution.
/// @param velocity Receives the velocity.
/// @param count The number of axes, dim.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_mean_velocity(
    solution: *const forchup_solution,
    velocity: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output_array("velocity", velocity, count, solution.dim, "the number of axes")?
            .fill(solution.mean_velocity());
        Ok(())
    })
}

/// The mean pressure by bulk volume, over the rock that reaches an open side or well.
///
/// @param solution The solution.
/// @param pressure Receives the pressure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_mean_pressure(
    solution: *const forchup_solution,
    pressure: *mut f64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output("pressure", pressure)?.set(solution.mean_pressure());
        Ok(())
    })
}

/// The mean pressure by pore volume, over the rock that reaches an open side or well.
///
/// @param solution The solution.
/// @param pressure Receives the pressure; NaN if that rock has no pore volume.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_pore_mean_pressure(
    solution: *const forchup_solution,
    pressure: *mut f64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output("pressure", pressure)?.set(solution.pore_mean_pressure());
        Ok(())
    })
}

/// The pore volume that reaches an open side or well.
///
/// @param solution The solution.
/// @param volume Receives the volume.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_pore_volume(
    solution: *const forchup_solution,
    volume: *mut f64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output("volume", volume)?.set(solution.pore_volume());
        Ok(())
    })
}

/// The pore volume that reaches no open side or well, and was left out of the solve.
///
/// @param solution The solution.
/// @param volume Receives the volume.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_excluded_pore_volume(
    solution: *const forchup_solution,
    volume: *mut f64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output("volume", volume)?.set(solution.excluded_pore_volume());
        Ok(())
    })
}

/// The rate through a side.
///
/// @param solution The solution.
/// @param side One of the FORCHUP_SIDE_ constants.
/// @param rate_out_of_domain Receives the volume that leaves in unit time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_side_rate(
    solution: *const forchup_solution,
    side: i32,
    rate_out_of_domain: *mut f64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output("rate_out_of_domain", rate_out_of_domain)?.set(solution.side_rate(side_of(side)?));
        Ok(())
    })
}

/// The pressure on a side.
///
/// @param solution The solution.
/// @param side One of the FORCHUP_SIDE_ constants.
/// @param pressure Receives the pressure; NaN on a sealed side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_side_pressure(
    solution: *const forchup_solution,
    side: i32,
    pressure: *mut f64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output("pressure", pressure)?.set(solution.side_pressure(side_of(side)?));
        Ok(())
    })
}

/// The rate out through the outlet over the drop from the mean pressure by bulk volume to the
/// outlet's. Of several sides and wells that produce, rates are summed and pressures weighted by
/// rate. It is an error if nothing flows.
///
/// @param solution The solution.
/// @param index Receives the productivity index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_productivity_index(
    solution: *const forchup_solution,
    index: *mut f64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output("index", index)?.set(solution.productivity_index()?);
        Ok(())
    })
}

/// A well's rate.
///
/// @param solution The solution.
/// @param well The well's number, from forchup_flow_add_well.
/// @param rate Receives the volume that leaves the rock in unit time; negative for an injector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_well_rate(
    solution: *const forchup_solution,
    well: i64,
    rate: *mut f64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output("rate", rate)?.set(solution.well_rate(index("well", well)?)?);
        Ok(())
    })
}

/// The pressure in a well.
///
/// @param solution The solution.
/// @param well The well's number, from forchup_flow_add_well.
/// @param pressure Receives the pressure; NaN in a shut well.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_well_pressure(
    solution: *const forchup_solution,
    well: i64,
    pressure: *mut f64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output("pressure", pressure)?.set(solution.well_pressure(index("well", well)?)?);
        Ok(())
    })
}

/// A well's rate over the drop from the mean pressure by bulk volume to its own. It is an error for a
/// shut well.
///
/// @param solution The solution.
/// @param well The well's number, from forchup_flow_add_well.
/// @param index Receives the productivity index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_well_productivity_index(
    solution: *const forchup_solution,
    well: i64,
    index: *mut f64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output("index", index)?.set(solution.well_productivity_index(crate::capi::index("well", well)?)?);
        Ok(())
    })
}

/// The work that the solve took.
///
/// @param solution The solution.
/// @param nonlinear Receives the number of nonlinear iterations.
/// @param linear Receives the number of linear iterations in all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_iterations(
    solution: *const forchup_solution,
    nonlinear: *mut i64,
    linear: *mut i64,
) -> i32 {
    guard(|| {
        let counts = handle("solution", solution)?.solution.iterations();
        let (nonlinear, linear) = (output("nonlinear", nonlinear)?, output("linear", linear)?);
        nonlinear.set(counts.0 as i64);
        linear.set(counts.1 as i64);
        Ok(())
    })
}

/// The number of things that the caller should know before trusting the solution.
///
/// @param solution The solution.
/// @param warnings Receives the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_warning_count(
    solution: *const forchup_solution,
    warnings: *mut i64,
) -> i32 {
    guard(|| {
        let solution = &handle("solution", solution)?.solution;
        output("warnings", warnings)?.set(solution.warnings().len() as i64);
        Ok(())
    })
}

/// One warning, in whole sentences.
///
/// @param solution The solution.
/// @param number The warning's number, from 0 and below forchup_solution_warning_count.
/// @param message Receives the text, which lasts as long as the solution.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_warning(
    solution: *const forchup_solution,
    number: i64,
    message: *mut *const c_char,
) -> i32 {
    guard(|| {
        let (warnings, number) = (&handle("solution", solution)?.warnings, index("number", number)?);
        require!(number < warnings.len(), "number is {number}; the solution has {} warnings", warnings.len());
        output("message", message)?.set(warnings[number].as_ptr());
        Ok(())
    })
}

/// Frees a solution.
///
/// @param solution The solution. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_free(solution: *mut forchup_solution) {
    free(solution);
}
