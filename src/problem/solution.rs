//! The answer to a flow problem.

use super::scheme::FlowField;
use super::{Side, require_well};
use crate::support::error::{Result, fail};
use crate::support::memory;

/// A solved steady or pseudo-steady flow. In 2-D the entries for z are zero.
#[derive(Clone, Debug)]
pub struct Solution {
    /// Its mean, side and well pressures count from `level`, so that their differences keep their
    /// digits. Those of the cells do not.
    field: FlowField,
    level: f64,
    pub(crate) dim: usize,
}

impl FlowField {
    /// The rate out through all sides and wells that produce, over the drop from the mean pressure
    /// to theirs, weighted by rate. Where none produces, the same of those that inject.
    pub(crate) fn productivity_index(&self) -> Option<f64> {
        let rates = self.side_rate.iter().chain(&self.well_rate);
        let pressures = self.side_pressure.iter().chain(&self.well_pressure);
        let open = rates.zip(pressures).filter(|(_, pressure)| !pressure.is_nan());
        let sign = if open.clone().any(|(&rate, _)| rate > 0.0) { 1.0 } else { -1.0 };
        let counted = open.filter(|&(rate, _)| rate * sign > 0.0);
        let total: f64 = counted.clone().map(|(rate, _)| rate).sum();
        let drop: f64 = counted.map(|(rate, pressure)| rate / total * (self.mean_pressure - pressure)).sum();
        Some(total / drop).filter(|index| index.is_finite())
    }
}

impl Solution {
    pub(crate) fn new(mut field: FlowField, level: f64, dim: usize) -> Self {
        field.state = Vec::new();
        field.pressure.iter_mut().for_each(|pressure| *pressure += level);
        Self { field, level, dim }
    }

    /// The mean pressure of each cell or block, x fastest; NaN where none is determined.
    pub fn pressures(&self) -> &[f64] {
        &self.field.pressure
    }

    /// The mean velocity of each cell or block, x fastest.
    pub fn velocities(&self) -> &[[f64; 3]] {
        &self.field.velocity
    }

    /// The mean velocity over the whole bulk volume.
    pub fn mean_velocity(&self) -> [f64; 3] {
        self.field.mean_velocity
    }

    /// The mean pressure by bulk volume, over the rock that reaches an open side or well.
    pub fn mean_pressure(&self) -> f64 {
        self.field.mean_pressure + self.level
    }

    /// The mean pressure by pore volume, over the rock that reaches an open side or well.
    pub fn pore_mean_pressure(&self) -> f64 {
        self.field.pore_mean_pressure + self.level
    }

    /// The pore volume that reaches an open side or well.
    pub fn pore_volume(&self) -> f64 {
        self.field.pore_volume
    }

    /// The pore volume that reaches no open side or well, and was left out.
    pub fn excluded_pore_volume(&self) -> f64 {
        self.field.excluded_pore_volume
    }

    /// The rate out of the domain through a side.
    pub fn side_rate(&self, side: Side) -> f64 {
        self.field.side_rate[side as usize]
    }

    /// The pressure on a side; NaN on a sealed one.
    pub fn side_pressure(&self, side: Side) -> f64 {
        self.field.side_pressure[side as usize] + self.level
    }

    /// The rate out through the outlet over the drop from [`Solution::mean_pressure`] to the
    /// outlet's. Of several sides and wells that produce, rates are summed and pressures weighted by rate.
    pub fn productivity_index(&self) -> Result<f64> {
        match self.field.productivity_index() {
            Some(index) => Ok(index),
            None => fail!(NoSolution, "nothing flows, so there is no productivity index"),
        }
    }

    /// A well's rate out of the rock; negative for an injector.
    pub fn well_rate(&self, well: usize) -> Result<f64> {
        require_well(well, self.field.well_rate.len())?;
        Ok(self.field.well_rate[well])
    }

    /// The pressure in a well; NaN in a shut one.
    pub fn well_pressure(&self, well: usize) -> Result<f64> {
        require_well(well, self.field.well_rate.len())?;
        Ok(self.field.well_pressure[well] + self.level)
    }

    /// A well's rate over the drop from [`Solution::mean_pressure`] to its pressure.
    pub fn well_productivity_index(&self, well: usize) -> Result<f64> {
        let index = self.well_rate(well)? / (self.field.mean_pressure - self.field.well_pressure[well]);
        if !index.is_finite() {
            fail!(NoSolution, "well {well} is shut or at the mean pressure, so it has no productivity index");
        }
        Ok(index)
    }

    /// The links of the scheme, each from its lower node to its higher.
    fn links(&self) -> Result<impl Iterator<Item = ([usize; 2], f64)>> {
        let Some(links) = &self.field.links else {
            fail!(
                InvalidArgument,
                "a solve on the block laws has no connections; set the option scheme to two_point"
            );
        };
        Ok(links.iter().map(|&([a, b], rate)| {
            ([a.min(b) as usize, a.max(b) as usize], if a < b { rate } else { -rate })
        }))
    }

    /// Each pair of cells or blocks that flow can pass between, the lower first, and the rate from that to the other. A
    /// solve on the block laws has none.
    pub fn connection_rates(&self) -> Result<Vec<([usize; 2], f64)>> {
        memory::gathered(self.links()?.filter(|link| link.0[1] < self.field.pressure.len()))
    }

    /// Each cell or block in which a well has a completion that conducts, and the rate from it into the well. A shut
    /// well has none, and nor has a solve on the block laws.
    pub fn completion_rates(&self, well: usize) -> Result<Vec<(usize, f64)>> {
        require_well(well, self.field.well_rate.len())?;
        let node = self.field.pressure.len() + Side::ALL.len() + well;
        memory::gathered(self.links()?.filter(|link| link.0[1] == node).map(|(ends, rate)| (ends[0], rate)))
    }

    /// The nonlinear iterations that the solve took, and the linear ones in all.
    pub fn iterations(&self) -> (usize, usize) {
        (self.field.nonlinear_iterations, self.field.linear_iterations)
    }

    /// What the caller should know before trusting this solution, in whole sentences.
    pub fn warnings(&self) -> &[String] {
        &self.field.warnings
    }
}
