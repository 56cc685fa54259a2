//! The answer to a transient problem.

use super::{Side, Solution};
use crate::support::error::Result;

/// A transient flow at its report times. Each series has one value for each time.
#[derive(Clone, Debug)]
pub struct History {
    pub(crate) times: Vec<f64>,
    /// Only the last keeps its cells' pressures and velocities.
    pub(crate) solutions: Vec<Solution>,
    pub(crate) produced: Vec<f64>,
    pub(crate) steps: (usize, usize),
}

impl History {
    /// The report times.
    pub fn times(&self) -> &[f64] {
        &self.times
    }

    /// The whole flow at the last time. Its iterations are those of all steps.
    pub fn last(&self) -> &Solution {
        &self.solutions[self.solutions.len() - 1]
    }

    /// The time steps that were taken, and those that were tried and refused.
    pub fn steps(&self) -> (usize, usize) {
        self.steps
    }

    /// The net volume that has left through all sides and wells since time 0.
    pub fn produced_volumes(&self) -> &[f64] {
        &self.produced
    }

    /// [`Solution::productivity_index`]; NaN while nothing flows in or out.
    pub fn productivity_indices(&self) -> impl ExactSizeIterator<Item = f64> {
        self.solutions.iter().map(|solution| solution.productivity_index().unwrap_or(f64::NAN))
    }

    /// [`Solution::mean_pressure`].
    pub fn mean_pressures(&self) -> impl ExactSizeIterator<Item = f64> {
        self.solutions.iter().map(Solution::mean_pressure)
    }

    /// [`Solution::pore_mean_pressure`].
    pub fn pore_mean_pressures(&self) -> impl ExactSizeIterator<Item = f64> {
        self.solutions.iter().map(Solution::pore_mean_pressure)
    }

    /// [`Solution::mean_velocity`].
    pub fn mean_velocities(&self) -> impl ExactSizeIterator<Item = [f64; 3]> {
        self.solutions.iter().map(Solution::mean_velocity)
    }

    /// The rate out through a side, and the pressure on it, which is NaN on a sealed one.
    pub fn side(&self, side: Side) -> impl ExactSizeIterator<Item = (f64, f64)> {
        self.solutions.iter().map(move |solution| (solution.side_rate(side), solution.side_pressure(side)))
    }

    /// A well's rate out of the rock, and its pressure, which is NaN in a shut one.
    pub fn well(&self, well: usize) -> Result<impl ExactSizeIterator<Item = (f64, f64)>> {
        self.last().well_rate(well)?;
        let or_nan = |value: Result<f64>| value.unwrap_or(f64::NAN);
        Ok(self
            .solutions
            .iter()
            .map(move |each| (or_nan(each.well_rate(well)), or_nan(each.well_pressure(well)))))
    }
}
