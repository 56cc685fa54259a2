//! The real-gas pseudo-pressure of a deck's tables.
//!
//! ```text
//! m(p) = 2 integral of p / (viscosity Z) = 2 (p_sc T / T_sc) integral of 1 / (viscosity B)
//! ```

use super::pvt::{Pvt, STANDARD, interpolated};
use super::reservoir::Reservoir;
use crate::deck::options::Phase;
use crate::support::error::Result;

const STEPS: usize = 1000;
/// The temperatures in kelvin that a table may imply, and that for one that implies none of them.
const PLAUSIBLE: std::ops::Range<f64> = 270.0..600.0;
const ASSUMED: f64 = 373.15;

pub(crate) struct PseudoPressure {
    /// Pressures from 0 to the reservoir's, each with its m.
    pub table: Vec<[f64; 2]>,
    /// In kelvin. It scales m, a and b alike, and nothing else depends on it.
    pub temperature: f64,
    /// The greatest viscosity from the table's first row to the reservoir's pressure, over the least.
    pub viscosity_range: f64,
}

impl PseudoPressure {
    /// None if the deck has no gas. Without a `temperature`, it is that at which Z tends to 1 at low pressure.
    pub(crate) fn new(reservoir: &Reservoir, temperature: Option<f64>) -> Result<Option<Self>> {
        let (deck, Ok(state)) = (reservoir.deck, &reservoir.states[Phase::Gas as usize]) else {
            return Ok(None);
        };
        let Some(gas) = Pvt::new(&deck.tables, Phase::Gas, reservoir.region, deck.units)? else {
            return Ok(None);
        };
        let at = |pressure: f64| gas.at(pressure, state.ratio.min(gas.saturated(pressure)));
        let lowest = gas.pressures()[0].min(state.pressure);
        let rows = [1.0, 2.5].map(|factor| [factor * lowest, factor * lowest / at(factor * lowest)[1]]);
        let implied = interpolated(2, |row| rows[row], 0.0) / STANDARD;
        let temperature = temperature.unwrap_or(if PLAUSIBLE.contains(&implied) { implied } else { ASSUMED });
        let (mut table, step) = (vec![[0.0; 2]], state.pressure / STEPS as f64);
        let mut viscosities = [state.viscosity; 2];
        for number in 0..STEPS {
            let pressure = (number as f64 + 0.5) * step;
            let [_, shrinkage, mobility] = at(pressure);
            let more = 2.0 * STANDARD * temperature * mobility.max(0.0) * step;
            table.push([(number + 1) as f64 * step, table[number][1] + more]);
            if pressure >= lowest {
                viscosities =
                    [viscosities[0].min(shrinkage / mobility), viscosities[1].max(shrinkage / mobility)];
            }
        }
        Ok(Some(Self { table, temperature, viscosity_range: viscosities[1] / viscosities[0] }))
    }

    /// m over the integral of 1 / (viscosity B).
    pub(crate) fn scale(&self) -> f64 {
        2.0 * STANDARD * self.temperature
    }

    /// The reservoir's pressure.
    pub(crate) fn highest(&self) -> f64 {
        self.table[STEPS][0]
    }

    /// m at the reservoir's pressure, less that at another.
    pub(crate) fn drop_to(&self, pressure: f64) -> f64 {
        self.table[STEPS][1] - interpolated(STEPS + 1, |row| self.table[row], pressure)
    }
}
