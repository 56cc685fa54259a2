//! Constants for hosts that cannot query a block's law.

use crate::capi::{
    forchup_model, forchup_options, guard, handle, index, options_or_default, output_array, output_vector,
};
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

/// As forchup_model_constant_beta, for all blocks at once.
///
/// @param model The model.
/// @param lowest The lowest velocity, 0 or more.
/// @param highest The highest; 0 gives each block its own range, in which G* falls from 0.99 to 0.1.
/// @param viscosity The fluid's viscosity, or 0 without a range.
/// @param density The fluid's density, or 0 without a range.
/// @param options The options. May be null for the defaults.
/// @param betas Receives beta* along each axis for one block after another, in 1/m.
/// @param count dim times the number of blocks that the model holds, from forchup_model_range.
/// @param fit_errors Receives the largest relative error of each. May be null.
/// @param fit_errors_count The same number; 0 without errors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_constant_betas(
    model: *const forchup_model,
    lowest: f64,
    highest: f64,
    viscosity: f64,
    density: f64,
    options: *const forchup_options,
    betas: *mut f64,
    count: i64,
    fit_errors: *mut f64,
    fit_errors_count: i64,
) -> i32 {
    guard(|| {
        let model = &handle("model", model)?.0;
        let is_given = [lowest, highest, viscosity, density] != [0.0; 4];
        let range = is_given
            .then(|| Fluid::new(viscosity, density))
            .transpose()?
            .map(|fluid| ([lowest, highest], fluid));
        let (needed, what) = (model.dim() * model.blocks.len(), "dim times the number of blocks");
        let betas = output_array("betas", betas, count, needed, what)?;
        let errors = output_array(
            "fit_errors",
            fit_errors,
            fit_errors_count,
            if fit_errors.is_null() { 0 } else { needed },
            what,
        )?;
        let fits = model.constant_betas(range, &options_or_default(options))?;
        let all = || fits.iter().flat_map(|fits| &fits[..model.dim()]);
        betas.fill(all().map(|fit| fit.beta));
        errors.fill(all().map(|fit| fit.error));
        Ok(())
    })
}
