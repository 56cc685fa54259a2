//! What a transient solve adds to a flow problem.

use super::{Condition, Flow, Side, require_well};
use crate::support::error::{Result, number, require, require_positive};
use crate::support::memory;

/// A compressibility, an initial pressure, the times to report, and rates that change with time.
/// Time starts at 0.
#[derive(Clone, Debug)]
pub struct Transient {
    pub(crate) compressibility: f64,
    pub(crate) times: Vec<f64>,
    pub(crate) initial: Vec<f64>,
    pub(crate) schedules: Vec<Schedule>,
}

/// A rate that is linear between its times and constant outside them.
#[derive(Clone, Debug)]
pub(crate) struct Schedule {
    /// As in `Flow::conditions`.
    opening: usize,
    pub times: Vec<f64>,
    rates: Vec<f64>,
}

impl Schedule {
    /// The rate at `time`, on the piece that begins at or before `start`.
    fn rate(&self, start: f64, time: f64) -> f64 {
        match self.times.partition_point(|&own| own <= start) {
            0 => self.rates[0],
            next if next == self.times.len() => self.rates[next - 1],
            next => {
                let share = (time - self.times[next - 1]) / (self.times[next] - self.times[next - 1]);
                self.rates[next - 1] + share.min(1.0) * (self.rates[next] - self.rates[next - 1])
            }
        }
    }
}

impl Transient {
    /// The total compressibility, per unit of pressure, and the rising times at which to report. The
    /// initial pressure is 0.
    pub fn new(compressibility: f64, times: &[f64]) -> Result<Self> {
        require_positive("compressibility", compressibility)?;
        require!(!times.is_empty(), "times: there are none; give at least the time at which to end");
        for (index, (&time, &before)) in times.iter().zip([0.0].iter().chain(times)).enumerate() {
            require!(
                time > before && time.is_finite(),
                "times[{index}] is {} and follows {}; times must be finite and rise from the start at 0",
                number(time),
                number(before)
            );
        }
        Ok(Self { compressibility, times: memory::copied(times)?, initial: vec![0.0], schedules: Vec::new() })
    }

    /// Sets the pressure at time 0: one value for each cell or block, x fastest, or one for all. It
    /// may be NaN in rock that takes no part, as in a [`Solution`](crate::Solution).
    pub fn set_initial_pressure(&mut self, pressure: &[f64]) -> Result<&mut Self> {
        require!(!pressure.iter().all(|value| value.is_nan()), "initial pressure: no value is a number");
        for (index, &value) in pressure.iter().enumerate() {
            require!(!value.is_infinite(), "initial pressure: value {index} is {value}; it must be finite");
        }
        self.initial = memory::copied(pressure)?;
        Ok(self)
    }

    /// Makes a side an outlet whose rate is linear between these times and constant outside them.
    /// A time given twice is a jump, and a report at that time shows the state before it.
    pub fn set_side_schedule(&mut self, side: Side, times: &[f64], rates: &[f64]) -> Result<&mut Self> {
        self.set_schedule(side as usize, times, rates)
    }

    /// As [`Transient::set_side_schedule`], for the rate of one of the flow's wells.
    pub fn set_well_schedule(&mut self, well: usize, times: &[f64], rates: &[f64]) -> Result<&mut Self> {
        self.set_schedule(well.saturating_add(6), times, rates)
    }

    fn set_schedule(&mut self, opening: usize, times: &[f64], rates: &[f64]) -> Result<&mut Self> {
        require!(
            times.len() == rates.len() && !times.is_empty(),
            "the schedule has {} times and {} rates; it needs one rate for each time, and at least one",
            times.len(),
            rates.len()
        );
        for (index, (&time, &before)) in times.iter().zip([0.0].iter().chain(times)).enumerate() {
            require!(
                time >= before && time.is_finite(),
                "schedule: times[{index}] is {} and follows {}; times must be finite and must not go \
                 backwards from the start at 0",
                number(time),
                number(before)
            );
            require!(
                rates[index].is_finite(),
                "schedule: rates[{index}] is {}; it must be finite",
                rates[index]
            );
        }
        let schedule = Schedule { opening, times: memory::copied(times)?, rates: memory::copied(rates)? };
        self.schedules.retain(|other| other.opening != opening);
        memory::push(&mut self.schedules, schedule)?;
        Ok(self)
    }

    /// Checks that the schedules belong to sides and wells that can take a rate.
    pub(crate) fn require_fit(&self, flow: &Flow) -> Result<()> {
        for &Schedule { opening, .. } in &self.schedules {
            if let Some(well) = opening.checked_sub(6) {
                require_well(well, flow.wells.len()).map_err(|error| error.within("schedule"))?;
            }
            require!(
                !matches!(flow.conditions().nth(opening), Some(Condition::Pressure(_))),
                "{} is held at a pressure and also has a rate schedule; give it only one of them",
                flow.opening_name(opening)
            );
        }
        Ok(())
    }

    /// Gives the flow its rates at a time within the step that began at `start`.
    pub(crate) fn set_rates(&self, flow: &mut Flow, start: f64, time: f64) {
        for schedule in &self.schedules {
            if let Some(condition) = flow.conditions_mut().nth(schedule.opening) {
                *condition = Condition::Outlet(schedule.rate(start, time));
            }
        }
    }
}
