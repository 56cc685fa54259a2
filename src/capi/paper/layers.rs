//! Closed forms for layered rock.

use crate::capi::{array, free, guard, handle, handle_mut, index, output};
use crate::model::{Direction, Layers};
use crate::problem::Fluid;
use crate::support::error::{Result, fail};

/// A stack of layers, each homogeneous and isotropic.
pub struct forchup_layers(Layers);

/// Flow along the layers.
pub const FORCHUP_DIRECTION_PARALLEL: i32 = 0;
/// Flow across the layers.
pub const FORCHUP_DIRECTION_PERPENDICULAR: i32 = 1;

fn direction_of(direction: i32) -> Result<Direction> {
    Ok(match direction {
        FORCHUP_DIRECTION_PARALLEL => Direction::Parallel,
        FORCHUP_DIRECTION_PERPENDICULAR => Direction::Perpendicular,
        _ => fail!(
            InvalidArgument,
            "direction is {direction}; it must be one of the FORCHUP_DIRECTION_ constants"
        ),
    })
}

/// Creates a stack of layers with Darcy's law.
///
/// @param thickness Each layer's thickness, above 0.
/// @param count The number of layers.
/// @param permeability Each layer's permeability.
/// @param permeability_count The number of layers, or 1 for a uniform value.
/// @param out Receives the layers, to be freed with forchup_layers_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_layers_create(
    thickness: *const f64,
    count: i64,
    permeability: *const f64,
    permeability_count: i64,
    out: *mut *mut forchup_layers,
) -> i32 {
    guard(|| {
        let thickness = array("thickness", thickness, count)?;
        let layers = Layers::new(thickness, array("permeability", permeability, permeability_count)?)?;
        output("out", out)?.give(forchup_layers(layers));
        Ok(())
    })
}

/// Adds a (density |u| / viscosity)^exponent to g. Forchheimer's beta is the exponent 1 with a = k
/// beta.
///
/// @param layers The layers.
/// @param exponent Above 0.
/// @param a Each layer's coefficient, not negative.
/// @param count The number of layers, or 1 for a uniform value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_layers_add_term(
    layers: *mut forchup_layers,
    exponent: f64,
    a: *const f64,
    count: i64,
) -> i32 {
    guard(|| handle_mut("layers", layers)?.0.add_term(exponent, array("a", a, count)?).map(drop))
}

/// The stack's k*: the arithmetic mean along the layers, and the harmonic mean across them.
///
/// @param layers The layers.
/// @param direction One of the FORCHUP_DIRECTION_ constants.
/// @param permeability Receives k*.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_layers_permeability(
    layers: *const forchup_layers,
    direction: i32,
    permeability: *mut f64,
) -> i32 {
    guard(|| {
        let (layers, direction) = (&handle("layers", layers)?.0, direction_of(direction)?);
        output("permeability", permeability)?.set(layers.permeability(direction));
        Ok(())
    })
}

/// The stack's G* = viscosity |u| / |k* gradient|; 1 where nothing flows.
///
/// @param layers The layers.
/// @param direction One of the FORCHUP_DIRECTION_ constants.
/// @param gradient The mean pressure gradient along the flow.
/// @param viscosity The fluid's viscosity.
/// @param density The fluid's density.
/// @param gstar Receives G*.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_layers_gstar(
    layers: *const forchup_layers,
    direction: i32,
    gradient: f64,
    viscosity: f64,
    density: f64,
    gstar: *mut f64,
) -> i32 {
    guard(|| {
        let (layers, direction) = (&handle("layers", layers)?.0, direction_of(direction)?);
        output("gstar", gstar)?.set(layers.gstar(direction, gradient, Fluid::new(viscosity, density)?)?);
        Ok(())
    })
}

/// A term's upscaled coefficient a*; 0 if nothing can flow. Only along the layers does it depend on the
/// gradient. For the two-term law it is the paper's beta*, and k* times Forchheimer's.
///
/// @param layers The layers.
/// @param direction One of the FORCHUP_DIRECTION_ constants.
/// @param term The term, counted from 0 in the order of adding.
/// @param gradient The mean pressure gradient along the flow.
/// @param viscosity The fluid's viscosity.
/// @param density The fluid's density.
/// @param coefficient Receives a*.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_layers_coefficient(
    layers: *const forchup_layers,
    direction: i32,
    term: i64,
    gradient: f64,
    viscosity: f64,
    density: f64,
    coefficient: *mut f64,
) -> i32 {
    guard(|| {
        let (layers, direction) = (&handle("layers", layers)?.0, direction_of(direction)?);
        let (term, fluid) = (index("term", term)?, Fluid::new(viscosity, density)?);
        output("coefficient", coefficient)?.set(layers.coefficient(direction, term, gradient, fluid)?);
        Ok(())
    })
}

/// The limits of forchup_layers_coefficient, which are the same for every fluid.
///
/// @param layers The layers.
/// @param direction One of the FORCHUP_DIRECTION_ constants.
/// @param term The term, counted from 0 in the order of adding.
/// @param slow Receives the limit for small gradients.
/// @param fast Receives the limit for large gradients.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_layers_coefficient_limits(
    layers: *const forchup_layers,
    direction: i32,
    term: i64,
    slow: *mut f64,
    fast: *mut f64,
) -> i32 {
    guard(|| {
        let (layers, direction) = (&handle("layers", layers)?.0, direction_of(direction)?);
        let limits = layers.coefficient_limits(direction, index("term", term)?)?;
        let (slow, fast) = (output("slow", slow)?, output("fast", fast)?);
        slow.set(limits.0);
        fast.set(limits.1);
        Ok(())
    })
}

/// Frees a stack of layers.
///
/// @param layers The layers. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_layers_free(layers: *mut forchup_layers) {
    free(layers);
}
