//! Permeability and porosity that vary inside a block.

use crate::capi::{forchup_model, guard_query, handle, index, output, output_vector};

/// How k* varies inside a block. With x from the block's centre, k*[a][a] = factors[a * dim + a]
/// (mean[a] + sum over b of slope[a * dim + b] x[b]), and k*[a][b] = factors[a * dim + b] off the
/// diagonal. Unless the option "permeability_shape" is "polynomial", the slopes are 0.
///
/// @param model The model.
/// @param block The block's index.
/// @param factors Receives dim x dim values: the paper's K_ab.
/// @param mean Receives dim values: its K_0, for the fine permeability along each axis.
/// @param slope Receives dim x dim values: its K_1, K_2 and K_3, a row for each axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_permeability_shape(
    model: *const forchup_model,
    block: i64,
    factors: *mut f64,
    mean: *mut f64,
    slope: *mut f64,
) -> i32 {
    guard_query(|| {
        let model = &handle("model", model)?.0;
        let (shape, dim) = (model.permeability_shape(index("block", block)?)?, model.dim());
        let factors = output_vector("factors", factors, dim * dim)?;
        let (mean, slope) = (output_vector("mean", mean, dim)?, output_vector("slope", slope, dim * dim)?);
        factors.fill(shape.factors.iter().flat_map(|row| &row[..dim]).copied());
        mean.fill(shape.mean);
        slope.fill(shape.slope.iter().flat_map(|row| &row[..dim]).copied());
        Ok(())
    })
}

/// How porosity varies inside a block. With x from the block's centre, it is centre + sum over a of
/// (slope[a] x[a] + curvature[a] x[a]^2). Unless the option "porosity_shape" is "polynomial", the
/// slopes and curvatures are 0.
///
/// @param model The model.
/// @param block The block's index.
/// @param centre Receives the paper's Phi_A.
/// @param slope Receives dim values: its Phi_B and Phi_C, and their like for z.
/// @param curvature Receives dim values that add up to 0; in 2-D, its Phi_D and the negative of that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_porosity_shape(
    model: *const forchup_model,
    block: i64,
    centre: *mut f64,
    slope: *mut f64,
    curvature: *mut f64,
) -> i32 {
    guard_query(|| {
        let model = &handle("model", model)?.0;
        let (shape, dim) = (model.porosity_shape(index("block", block)?)?, model.dim());
        let (centre, slope) = (output("centre", centre)?, output_vector("slope", slope, dim)?);
        output_vector("curvature", curvature, dim)?.fill(shape.curvature);
        centre.set(shape.centre);
        slope.fill(shape.slope);
        Ok(())
    })
}
