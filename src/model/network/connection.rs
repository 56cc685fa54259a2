//! The two-point law of a connection.

use crate::model::Block;
use crate::problem::Fluid;
use crate::support::error::{Result, number, require};

/// What joins a block to another, or to a side of the domain. At the rate q its pressure
/// drop is `viscosity q / transmissibility + density inertia q |q|`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Connection {
    /// T, in m³. It is above 0, unless the rock seals and there is no connection.
    pub transmissibility: f64,
    /// F, in 1/m⁴. It is not negative.
    pub inertia: f64,
}

/// The rate through a connection, and its derivatives.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ConnectionRate {
    /// The volume that passes from the first end to the second in unit time.
    pub rate: f64,
    /// Its derivative by the first pressure, which is minus that by the second.
    pub by_pressure: f64,
    /// Its derivative by the viscosity.
    pub by_viscosity: f64,
    /// Its derivative by the density.
    pub by_density: f64,
}

impl Connection {
    /// The rate that the pressures at the two ends drive. With gravity they are the potentials.
    #[inline]
    pub fn rate(&self, first_pressure: f64, second_pressure: f64, fluid: Fluid) -> Result<ConnectionRate> {
        let drop = first_pressure - second_pressure;
        require!(
            drop.is_finite(),
            "first_pressure is {} and second_pressure is {}; they and their difference must be finite",
            number(first_pressure),
            number(second_pressure)
        );
        let viscous = fluid.viscosity / self.transmissibility;
        if viscous.is_infinite() {
            return Ok(ConnectionRate::default());
        }
        // The slope of the drop at the rate that solves the quadratic.
        let slope = viscous.hypot(2.0 * (fluid.density * self.inertia).sqrt() * drop.abs().sqrt());
        let rate = drop / viscous.midpoint(slope);
        Ok(ConnectionRate {
            rate,
            by_pressure: slope.recip(),
            by_viscosity: -rate / slope / self.transmissibility,
            by_density: -rate / slope * self.inertia * rate.abs(),
        })
    }

    /// From 1 / T and F. It is closed where the first is infinite.
    pub(crate) fn new([resistance, inertia]: [f64; 2]) -> Self {
        if resistance.is_finite() {
            Self { transmissibility: resistance.recip(), inertia }
        } else {
            Self::default()
        }
    }

    /// 1 / T and F.
    pub(crate) fn law(self) -> [f64; 2] {
        [self.transmissibility.recip(), self.inertia]
    }

    /// From a block's centre to a face across an axis, by its k* and its constant beta*.
    pub(crate) fn of_half_block(block: &Block, axis: usize) -> Self {
        let (area, length) = (block.volume / block.length[axis], block.length[axis] / 2.0);
        let transmissibility = block.permeability[axis][axis] * area / length;
        if transmissibility > 0.0 {
            Self { transmissibility, inertia: block.beta[axis] * length / area / area }
        } else {
            Self::default()
        }
    }

    pub(crate) fn in_series(self, other: Self) -> Self {
        Self::new([
            self.transmissibility.recip() + other.transmissibility.recip(),
            self.inertia + other.inertia,
        ])
    }

    /// Adds a path beside this one, by its 1 / T and F. The two share the rate as in Darcy flow.
    pub(crate) fn add_path(&mut self, [resistance, inertia]: [f64; 2]) {
        if resistance.is_finite() {
            let total = self.transmissibility + resistance.recip();
            self.inertia = self.inertia * (self.transmissibility / total).powi(3)
                + inertia / (resistance * total).powi(3);
            self.transmissibility = total;
        }
    }

    pub(super) fn beside(mut self, other: Self) -> Self {
        self.add_path(other.law());
        self
    }

    pub(crate) fn in_parallel(paths: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let mut all = Self::default();
        paths.into_iter().for_each(|path| all.add_path(path));
        all
    }
}
