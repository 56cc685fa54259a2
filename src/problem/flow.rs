//! A flow problem: the fluid, and what holds on each side and in each well.

use super::{Condition, Fluid, Side, Well};
use crate::support::error::{Result, fail, number, require};
use crate::support::memory;

/// A flow problem. Sides are sealed unless set.
#[derive(Clone, Debug)]
pub struct Flow {
    pub(crate) fluid: Fluid,
    /// Indexed by `2 axis + side`, which is `Side as usize`.
    pub(crate) sides: [Condition; 6],
    pub(crate) wells: Vec<Well>,
    pub(crate) mean_pressure: Option<f64>,
}

impl Flow {
    /// A problem with every side sealed.
    pub fn new(fluid: Fluid) -> Self {
        Self { fluid, sides: [Condition::Sealed; 6], wells: Vec::new(), mean_pressure: None }
    }

    /// Holds a side at a pressure.
    pub fn set_pressure(&mut self, side: Side, pressure: f64) -> Result<&mut Self> {
        require!(pressure.is_finite(), "pressure is {}; it must be finite", number(pressure));
        self.sides[side as usize] = Condition::Pressure(pressure);
        Ok(self)
    }

    /// Gives a side one pressure along it, and this total rate out through it.
    pub fn set_outlet(&mut self, side: Side, rate: f64) -> Result<&mut Self> {
        require!(rate.is_finite(), "rate is {}; it must be finite", number(rate));
        self.sides[side as usize] = Condition::Outlet(rate);
        Ok(self)
    }

    /// Makes the flow a depletion, at the moment when the mean pressure by pore volume is this. Pseudo-steady
    /// flow then has a level, so that sides and wells can be held at pressures, and wells keep to their limits.
    /// Steady and transient solves do not use it.
    pub fn set_mean_pressure(&mut self, pressure: f64) -> Result<&mut Self> {
        require!(pressure.is_finite(), "pressure is {}; it must be finite", number(pressure));
        self.mean_pressure = Some(pressure);
        Ok(self)
    }

    /// Adds a well and returns its number, which counts from 0.
    pub fn add_well(&mut self, well: Well) -> Result<usize> {
        memory::push(&mut self.wells, well)?;
        Ok(self.wells.len() - 1)
    }

    /// The wells, in the order in which they were added.
    pub fn wells(&self) -> &[Well] {
        &self.wells
    }

    /// A well, to change its control or add completions.
    pub fn well_mut(&mut self, well: usize) -> Result<&mut Well> {
        require_well(well, self.wells.len())?;
        Ok(&mut self.wells[well])
    }

    /// The conditions of all openings: the six sides, then the wells.
    pub(crate) fn conditions(&self) -> impl Iterator<Item = Condition> + Clone {
        self.sides.into_iter().chain(self.wells.iter().map(|well| well.condition))
    }

    pub(crate) fn conditions_mut(&mut self) -> impl Iterator<Item = &mut Condition> {
        self.sides.iter_mut().chain(self.wells.iter_mut().map(|well| &mut well.condition))
    }

    /// This problem with pressures counted from the first that is held, and with them and the
    /// rates times `factor`.
    pub(crate) fn scaled(&self, factor: f64) -> Self {
        let (level, mut flow) = (self.held_pressure().unwrap_or(0.0), self.clone());
        for condition in flow.conditions_mut() {
            match condition {
                Condition::Pressure(pressure) => *pressure = (*pressure - level) * factor,
                Condition::Outlet(rate) => *rate *= factor,
                Condition::Sealed => {}
            }
        }
        flow
    }

    /// A number for each well that depends on its completions alone, by which a calibration knows
    /// it again. Twins get successive numbers.
    pub(crate) fn well_marks(&self) -> Result<Vec<u64>> {
        let mut marks = memory::reserved(self.wells.len())?;
        for well in &self.wells {
            let each = well.completions.iter().map(|completion| completion.mark(self.fluid));
            let mut mark = each.fold(0, u64::wrapping_add);
            while marks.contains(&mark) {
                mark = mark.wrapping_add(1);
            }
            marks.push(mark);
        }
        Ok(marks)
    }

    /// Names one of `conditions` for a message.
    pub(crate) fn opening_name(&self, opening: usize) -> String {
        match Side::NAMES.get(opening) {
            Some(side) => format!("side {side}"),
            None => format!("well {}", self.wells[opening - 6].name),
        }
    }

    /// The first pressure that is held, if any.
    pub(crate) fn held_pressure(&self) -> Option<f64> {
        self.conditions().find_map(|condition| match condition {
            Condition::Pressure(pressure) => Some(pressure),
            _ => None,
        })
    }

    /// Whether the flow drains or fills the rock, and so is one for a pseudo-steady solve: it has a mean
    /// pressure, or only rates that neither balance nor can be brought to by the wells' limits.
    pub fn depletes(&self) -> bool {
        let net: f64 = self.rates().sum();
        let is_one_sided = !self.rates().any(|rate| rate * net < 0.0);
        self.mean_pressure.is_some()
            || self.has_no_steady_state()
            || (self.held_pressure().is_none() && net != 0.0 && is_one_sided)
    }

    /// Whether no pressure is held, the rates do not balance, and no limit can take from their surplus.
    pub(crate) fn has_no_steady_state(&self) -> bool {
        let net: f64 = self.rates().sum();
        let gives_way = |well: &Well| {
            well.pressure_limit.is_some()
                && matches!(well.condition, Condition::Outlet(rate) if rate * net > 0.0)
        };
        self.held_pressure().is_none() && !balanced(self.rates()) && !self.wells.iter().any(gives_way)
    }

    pub(crate) fn has_limits(&self) -> bool {
        self.wells.iter().any(|well| well.pressure_limit.or(well.direction).is_some())
    }

    /// The given rates, out of the rock.
    pub(crate) fn rates(&self) -> impl Iterator<Item = f64> + Clone {
        self.conditions().filter_map(|condition| match condition {
            Condition::Outlet(rate) => Some(rate),
            _ => None,
        })
    }

    /// Checks that the problem can be posed on a grid of these fine cells.
    pub(crate) fn require_fit(&self, dim: usize, cells: [usize; 3]) -> Result<()> {
        if let Some(side) = (2 * dim..6).find(|&side| self.sides[side] != Condition::Sealed) {
            fail!(InvalidArgument, "side {} is set, but a 2-D grid has no z axis", Side::NAMES[side]);
        }
        self.wells.iter().try_for_each(|well| well.require_inside(dim, cells))
    }
}

/// Checks a well's number.
pub(crate) fn require_well(well: usize, count: usize) -> Result<()> {
    require!(count > 0, "well is {well}, but there are no wells");
    require!(well < count, "well is {well}; it must lie from 0 to {}", count - 1);
    Ok(())
}

/// Whether rates add up to zero, but for the rounding of their digits.
pub(crate) fn balanced(rates: impl Iterator<Item = f64> + Clone) -> bool {
    rates.clone().sum::<f64>().abs() <= 1e-12 * rates.map(f64::abs).sum::<f64>()
}
