//! Questions about one block. None allocates or locks, unless it fails.

use super::{forchup_model, guard_query, handle, index, output, output_array, output_vector, vector};
use crate::linalg::small::Mat3;
use crate::problem::Fluid;

/// The leading dim x dim entries of a matrix, row by row.
#[inline]
pub(super) fn rows(matrix: Mat3, dim: usize) -> [f64; 9] {
    let [[a, b, c], [d, e, f], [g, h, i]] = matrix;
    if dim == 2 { [a, b, d, e, 0.0, 0.0, 0.0, 0.0, 0.0] } else { [a, b, c, d, e, f, g, h, i] }
}

/// A block's tensor k*, with mean velocity = -(k* / viscosity) gradient in slow flow.
///
/// @param model The model.
/// @param block The block's index.
/// @param tensor Receives k*, row by row.
/// @param count dim x dim.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_permeability(
    model: *const forchup_model,
    block: i64,
    tensor: *mut f64,
    count: i64,
) -> i32 {
    guard_query(|| {
        let model = &handle("model", model)?.0;
        let (dim, permeability) = (model.dim(), model.permeability(index("block", block)?)?);
        output_array("tensor", tensor, count, dim * dim, "dim x dim")?.fill(rows(permeability, dim));
        Ok(())
    })
}

/// A block's pore volume over its bulk volume.
///
/// @param model The model.
/// @param block The block's index.
/// @param porosity Receives the porosity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_porosity(
    model: *const forchup_model,
    block: i64,
    porosity: *mut f64,
) -> i32 {
    guard_query(|| {
        let value = handle("model", model)?.0.porosity(index("block", block)?)?;
        output("porosity", porosity).map(|out| out.set(value))
    })
}

/// G* = viscosity |velocity| / |k* gradient|: the share of the Darcy speed that inertia leaves.
/// It is 1 where k* gradient is zero.
///
/// @param model The model.
/// @param block The block's index.
/// @param gradient dim values: the mean pressure gradient.
/// @param viscosity The fluid's viscosity, above 0.
/// @param density The fluid's density, above 0.
/// @param gstar Receives G*.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_gstar(
    model: *const forchup_model,
    block: i64,
    gradient: *const f64,
    viscosity: f64,
    density: f64,
    gstar: *mut f64,
) -> i32 {
    guard_query(|| {
        let model = &handle("model", model)?.0;
        let gradient = vector("gradient", gradient, model.dim())?;
        let value = model.gstar(index("block", block)?, gradient, Fluid::new(viscosity, density)?)?;
        output("gstar", gstar).map(|out| out.set(value))
    })
}

/// A block's mean velocity, and its exact Jacobian.
///
/// @param model The model.
/// @param block The block's index.
/// @param gradient dim values: the mean pressure gradient.
/// @param viscosity The fluid's viscosity, above 0.
/// @param density The fluid's density, above 0.
/// @param velocity Receives dim values: the mean Darcy velocity.
/// @param jacobian Receives dim x dim values: entry a * dim + b is the derivative of velocity a by
///   gradient b. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_velocity(
    model: *const forchup_model,
    block: i64,
    gradient: *const f64,
    viscosity: f64,
    density: f64,
    velocity: *mut f64,
    jacobian: *mut f64,
) -> i32 {
    guard_query(|| {
        let model = &handle("model", model)?.0;
        let dim = model.dim();
        let gradient = vector("gradient", gradient, dim)?;
        let (flow, slope) =
            model.velocity(index("block", block)?, gradient, Fluid::new(viscosity, density)?)?;
        output_vector("velocity", velocity, dim)?.fill(flow);
        if !jacobian.is_null() {
            output_vector("jacobian", jacobian, dim * dim)?.fill(rows(slope, dim));
        }
        Ok(())
    })
}

/// The estimated root mean square error of a block's law, to compare with the option "tolerance".
///
/// @param model The model.
/// @param block The block's index.
/// @param estimate Receives the relative error in the block's face rates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_estimated_error(
    model: *const forchup_model,
    block: i64,
    estimate: *mut f64,
) -> i32 {
    guard_query(|| {
        let value = handle("model", model)?.0.estimated_error(index("block", block)?)?;
        output("estimate", estimate).map(|out| out.set(value))
    })
}

/// How far a block's k* depends on the boundary conditions: the largest, over the axes, of
/// (linear - sealed) / linear. Near 0 local upscaling is safe; near 1 it is not.
///
/// @param model The model.
/// @param block The block's index.
/// @param spread Receives the spread, from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_spread(
    model: *const forchup_model,
    block: i64,
    spread: *mut f64,
) -> i32 {
    guard_query(|| {
        let value = handle("model", model)?.0.spread(index("block", block)?)?;
        output("spread", spread).map(|out| out.set(value))
    })
}

/// The work that a block's law took.
///
/// @param model The model.
/// @param block The block's index.
/// @param solves Receives the number of nonlinear solves.
/// @param iterations Receives their iterations in all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_work(
    model: *const forchup_model,
    block: i64,
    solves: *mut i64,
    iterations: *mut i64,
) -> i32 {
    guard_query(|| {
        let work = handle("model", model)?.0.work(index("block", block)?)?;
        let (solves, iterations) = (output("solves", solves)?, output("iterations", iterations)?);
        solves.set(work.0 as i64);
        iterations.set(work.1 as i64);
        Ok(())
    })
}
