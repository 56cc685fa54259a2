//! Which wells hold their rates, and which their pressure limits.
//!
//! A producer with the target Q and the limit L has q = Q at p >= L, or 0 <= q <= Q at p = L, or q = 0 at
//! p <= L. An injector is its mirror image. Each relation is monotone, as the rock's is, so the rates are
//! unique. They are found by solving with each well on one of its three branches, and moving those that
//! have left theirs.

use crate::problem::scheme::FlowField;
use crate::problem::{Condition, Flow, Well, balanced};
use crate::support::error::{Result, fail, number};
use crate::support::memory;

/// A well stays on its branch until it has left it by this share, which is well above a solve's error.
const SLACK: f64 = 1e-7;

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Rate,
    Limit,
    /// Even at rest the well is beyond its limit.
    Stopped,
}

/// A well's target and limit, if it has both. One on a pressure that cannot reverse has an endless target.
fn limited(well: &Well) -> Option<(f64, f64)> {
    match well.condition {
        Condition::Outlet(rate) if rate != 0.0 => Some((rate, well.pressure_limit?)),
        Condition::Pressure(pressure) => Some((well.direction? * f64::INFINITY, pressure)),
        _ => None,
    }
}

/// The branch of each well.
#[derive(Clone, PartialEq)]
pub(super) struct Branches(Vec<Branch>);

impl Branches {
    /// Every well on its control.
    pub(super) fn new(flow: &Flow) -> Result<Self> {
        let start = |well: &Well| if well.direction.is_some() { Branch::Limit } else { Branch::Rate };
        memory::collected(flow.wells.iter().map(start)).map(Self)
    }

    /// The flow that holds each well on its branch, and has no limits.
    pub(super) fn apply(&self, flow: &Flow) -> Flow {
        let mut plain = flow.clone();
        for (well, branch) in plain.wells.iter_mut().zip(&self.0) {
            match (branch, well.pressure_limit.take().filter(|_| well.direction.is_none())) {
                (Branch::Limit, Some(limit)) => well.condition = Condition::Pressure(limit),
                (Branch::Stopped, _) => well.condition = Condition::Outlet(0.0),
                _ => {}
            }
            well.direction = None;
        }
        plain
    }

    /// Whether a well on a pressure is stopped, and so no longer holds its compartment.
    pub(super) fn free_a_pressure(&self, flow: &Flow) -> bool {
        flow.wells
            .iter()
            .zip(&self.0)
            .any(|(well, branch)| well.direction.is_some() && *branch == Branch::Stopped)
    }

    /// The branches that a solve on these points to. Its pressures count from `level`.
    pub(super) fn after(&self, flow: &Flow, field: &FlowField, level: f64) -> Result<Self> {
        let largest = field.well_rate.iter().fold(0.0, |largest, rate| rate.abs().max(largest));
        let next = |(index, well): (usize, &Well)| {
            let Some((target, limit)) = limited(well) else { return Branch::Rate };
            let (rate, limit) = (field.well_rate[index] * target.signum(), limit - level);
            let margin = (field.well_pressure[index] - limit) * target.signum();
            let slack = SLACK * (field.mean_pressure - limit).abs();
            match self.0[index] {
                Branch::Rate if margin < -slack => Branch::Limit,
                Branch::Stopped if margin > slack => Branch::Limit,
                Branch::Limit if rate > target.abs() * (1.0 + SLACK) => Branch::Rate,
                Branch::Limit if rate < -SLACK * largest => Branch::Stopped,
                branch => branch,
            }
        };
        memory::collected(flow.wells.iter().enumerate().map(next)).map(Self)
    }

    /// Gives steady flow a pressure in each compartment that has none: the level moves as the rates there
    /// drive it, until the first well meets its limit. `floating` is each opening's compartment, if only
    /// limits can fix that; `pressures` are those of the wells in the last solve, if any.
    pub(super) fn anchor(&mut self, flow: &Flow, floating: &[Option<usize>], pressures: &[f64]) {
        let plain = self.apply(flow);
        for (first, compartment) in floating.iter().enumerate() {
            let wells = || (0..flow.wells.len()).filter(|&well| floating[6 + well] == *compartment);
            if compartment.is_none()
                || floating[..first].contains(compartment)
                || wells().any(|well| self.0[well] == Branch::Limit)
            {
                continue;
            }
            let rates = plain.conditions().zip(floating).filter_map(|(condition, own)| match condition {
                Condition::Outlet(rate) if own == compartment => Some(rate),
                _ => None,
            });
            // A falling level brings producers to their limits, and wakes injectors.
            let first_met = |fall: f64| {
                let distances = wells().filter_map(|well| {
                    let (target, limit) = limited(&flow.wells[well])?;
                    let meets = (target * fall > 0.0) == (self.0[well] == Branch::Rate);
                    meets.then(|| (well, (pressures.get(well).unwrap_or(&0.0) - limit) * fall))
                });
                distances.min_by(|a, b| a.1.total_cmp(&b.1)).map(|found| found.0)
            };
            let found = match balanced(rates.clone()) {
                true => first_met(1.0).or_else(|| first_met(-1.0)),
                false => first_met(rates.sum::<f64>().signum()),
            };
            found.into_iter().for_each(|well| self.0[well] = Branch::Limit);
        }
    }

    /// Says which wells fall short of their targets.
    pub(super) fn warning(&self, flow: &Flow, field: &FlowField) -> Option<String> {
        let short =
            flow.wells.iter().zip(&field.well_rate).zip(&self.0).filter_map(|((well, rate), branch)| {
                let target =
                    limited(well).filter(|(target, _)| target.is_finite() || *branch == Branch::Stopped)?.0;
                let share = rate / target;
                (*branch != Branch::Rate && share < 1.0 - 10.0 * SLACK)
                    .then(|| format!("{} ({}%)", well.name, number((share.abs() * 1e4).round() / 100.0)))
            });
        let names = short.collect::<Vec<_>>().join(", ");
        (!names.is_empty())
            .then(|| format!("Pressure limits keep these wells to a share of their rates: {names}."))
    }
}

/// Guards the search against going round in circles.
#[derive(Default)]
pub(super) struct Search(Vec<Branches>);

impl Search {
    /// The branches to try after `now`, which points to `wanted`. All wells move at once until a choice
    /// comes up twice, and from then on only the first.
    pub(super) fn next(&mut self, now: &Branches, mut wanted: Branches) -> Result<Branches> {
        if self.0.len() > 20 + 10 * now.0.len() {
            fail!(NotConverged, "the wells do not settle on their rates or their pressure limits");
        }
        memory::push(&mut self.0, now.clone())?;
        if (1..self.0.len()).any(|at| self.0[..at].contains(&self.0[at])) {
            let first = now.0.iter().zip(&wanted.0).position(|(a, b)| a != b).map_or(0, |at| at + 1);
            wanted.0[first..].copy_from_slice(&now.0[first..]);
        }
        Ok(wanted)
    }
}
