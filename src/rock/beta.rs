//! Setting a grid's beta from a correlation.

use super::correlation::Correlation;
use super::field::Values;
use super::grid::Grid;
use super::region::{AXES, Region, index_text};
use crate::support::error::{Result, number, require};
use crate::support::memory;

impl Grid {
    /// This grid with Darcy's law in its cells.
    pub(crate) fn without_beta(&self) -> Self {
        Self { beta: [None, None, None], waiting: [None; 3], ..self.clone() }
    }

    /// Takes beta from another grid of the same cells.
    pub(crate) fn take_beta(&mut self, other: &Self) -> Result<()> {
        require!(
            other.held == self.held && other.terms.is_empty(),
            "the grid must have all of the deck's cells, and no term but beta"
        );
        other.require_complete()?;
        self.beta = other.beta.clone();
        Ok(())
    }

    /// Sets beta on each axis from that axis's permeability and the porosity, as they are now. If the
    /// correlation needs a porosity and none is set yet, it waits for one. Axes without permeability
    /// get zero.
    pub fn set_beta_correlation(&mut self, correlation: Correlation) -> Result<&mut Self> {
        let [c, m, n, _] = correlation.coefficients();
        require!(c >= 0.0 && c.is_finite(), "c is {}; it must be finite and not negative", number(c));
        require!(m.is_finite(), "m is {}; it must be finite", number(m));
        require!(n.is_finite(), "n is {}; it must be finite", number(n));
        self.require_permeability().map_err(|error| error.within("beta from a correlation"))?;
        let axes = [0, 1, 2].map(|axis| (axis < self.dim).then_some(correlation));
        if n != 0.0 && !self.has_porosity {
            self.waiting = axes;
        } else {
            (self.beta, self.waiting) = (self.correlated(axes, &self.porosity)?, [None; 3]);
        }
        Ok(self)
    }

    /// Sets beta on the axes whose correlation has waited for this porosity.
    pub(super) fn apply_waiting(&mut self, porosity: &Values) -> Result<()> {
        for (axis, beta) in self.correlated(self.waiting, porosity)?.into_iter().enumerate() {
            if self.waiting[axis].take().is_some() {
                self.beta[axis] = beta;
            }
        }
        Ok(())
    }

    /// Beta on the axes that have a correlation, which is the same on all of them.
    fn correlated(&self, axes: [Option<Correlation>; 3], porosity: &Values) -> Result<[Option<Values>; 3]> {
        let mut beta: [Option<Values>; 3] = [None, None, None];
        for axis in 0..self.dim {
            let (Some(correlation), Some(k)) = (axes[axis], &self.permeability[axis]) else { continue };
            let is_twin = |&other: &usize| {
                beta[other].is_some() && self.permeability[other].as_ref().is_some_and(|o| o.same(k))
            };
            if let Some(twin) = (0..axis).find(is_twin) {
                beta[axis] = beta[twin].clone();
                continue;
            }
            let [c, m, n, unit] = correlation.coefficients();
            let varies = k.varies() || self.active.varies() || (n != 0.0 && porosity.varies());
            let count = if varies { self.held.len() } else { 1 };
            let mut values = memory::reserved(count)?;
            for (index, at) in Region::whole(self.held.size).positions().take(count).enumerate() {
                let (k, phi) = (k.at(at), porosity.at(at));
                let value = if k == 0.0 {
                    0.0
                } else {
                    c * (k / unit).powf(m) * if n == 0.0 { 1.0 } else { phi.powf(n) }
                };
                require!(
                    value.is_finite() || self.active.at(at) == 0.0,
                    "beta_{}: the correlation is not finite in cell {}, of permeability {} and porosity {}; \
                     make such cells inactive, or set beta cell by cell",
                    AXES[axis],
                    index_text(self.held.position(index), self.dim),
                    number(k),
                    number(phi)
                );
                values.push(if value.is_finite() { value } else { f64::NAN });
            }
            beta[axis] = Some(Values::owning(values, &self.held));
        }
        Ok(beta)
    }
}
