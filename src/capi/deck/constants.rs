//! Constants for hosts that cannot query a block's law.

use crate::capi::{forchup_model, guard, handle, index, output_vector};
use crate::problem::Fluid;

/// The constant beta* along each axis that, with the diagonal of k*, best matches a block's law over
/// a range of mean velocities: it makes the largest relative error of the pressure gradient least.
///
/// @param model The model.
/// @param block The block's index.
/// @param lowest The lowest velocity, 0 or more.
/// @param highest The highest velocity, above 0 and not below the lowest.
/// @param viscosity The fluid's viscosity, above 0.
/// @param density The fluid's density, above 0.
/// @param beta Receives dim values: beta* in 1/m, or 0 where the block does not conduct.
/// @param fit_error Receives dim values: that largest relative error. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_constant_beta(
    model: *const forchup_model,
    block: i64,
    lowest: f64,
    highest: f64,
    viscosity: f64,
    density: f64,
    beta: *mut f64,
    fit_error: *mut f64,
) -> i32 {
    guard(|| {
        let model = &handle("model", model)?.0;
        let fluid = Fluid::new(viscosity, density)?;
        let fits = model.constant_beta(index("block", block)?, lowest, highest, fluid)?;
        output_vector("beta", beta, model.dim())?.fill(fits.map(|fit| fit.beta));
        if !fit_error.is_null() {
            output_vector("fit_error", fit_error, model.dim())?.fill(fits.map(|fit| fit.error));
        }
        Ok(())
    })
}
