//! The fluid, and the scales that make every law free of it.

use crate::linalg::small::Vec3;
use crate::support::error::{Result, fail, number, require, require_positive};

/// A fluid's viscosity and density.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fluid {
    pub(crate) viscosity: f64,
    pub(crate) density: f64,
}

impl Fluid {
    /// Both must be finite and positive.
    #[inline]
    pub fn new(viscosity: f64, density: f64) -> Result<Self> {
        if !(viscosity > 0.0 && density > 0.0 && viscosity.is_finite() && density.is_finite()) {
            require_positive("viscosity", viscosity)?;
            require_positive("density", density)?;
        }
        Ok(Self { viscosity, density })
    }

    /// Turns a pressure or its gradient into the fluid-free one: density / viscosity^2.
    #[inline]
    pub(crate) fn pressure_scale(&self) -> f64 {
        let mobility = self.viscosity.recip();
        self.density * mobility * mobility
    }

    /// Turns a fluid-free velocity or rate into the real one: viscosity / density.
    #[inline]
    pub(crate) fn velocity_scale(&self) -> f64 {
        self.viscosity / self.density
    }

    /// The fluid-free form of a caller's pressure gradient.
    #[inline(always)]
    pub(crate) fn eta(&self, gradient: &[f64], dim: usize) -> Result<Vec3> {
        require!(gradient.len() == dim, "gradient has {} entries; it must have {dim}", gradient.len());
        let scale = self.pressure_scale();
        let eta = [gradient[0] * scale, gradient[1] * scale, gradient.get(2).map_or(0.0, |z| z * scale)];
        if let Some(axis) = eta.iter().position(|eta| !eta.is_finite()) {
            let rule = if gradient[axis].is_finite() { "times density / viscosity^2 it" } else { "it" };
            fail!(InvalidArgument, "gradient[{axis}] is {}; {rule} must be finite", number(gradient[axis]));
        }
        Ok(eta)
    }
}
