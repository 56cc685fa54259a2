//! Steady and pseudo-steady flow whose wells keep to their limits.

use super::domain::Domain;
use super::limits::{Branches, Search};
use crate::problem::scheme::{FlowField, Scheme, Source};
use crate::problem::{Condition, Flow};
use crate::support::error::{Result, fail};
use crate::support::memory;
use crate::support::options::Options;
use crate::support::sort::sort_by;

/// How closely depletion meets its mean pressure, as a share of the drawdown, and in how many solves.
const LEVEL_TOLERANCE: f64 = 1e-8;
const MOST_SOLVES: usize = 40;

pub(super) struct Settled {
    pub field: FlowField,
    /// What the field's pressures count from.
    pub level: f64,
    branches: Branches,
}

/// The flow with a rate in place of each pressure, so that its wells join the rock that they cross.
fn on_rates(flow: &Flow) -> Flow {
    let mut flow = flow.clone();
    for condition in flow.conditions_mut().filter(|condition| matches!(condition, Condition::Pressure(_))) {
        *condition = Condition::Outlet(0.0);
    }
    flow
}

fn floating_compartments(flow: &Flow, scheme: &dyn Scheme) -> Result<Vec<Option<usize>>> {
    memory::gathered((0..flow.conditions().count()).map(|opening| scheme.floating(opening)))
}

/// The openings that drive a flow, in groups that share a compartment.
fn driving_groups(flow: &Flow, on_rates: &dyn Scheme) -> Result<Vec<Vec<usize>>> {
    let drives = |(_, condition): &(usize, Condition)| {
        ![Condition::Sealed, Condition::Outlet(0.0)].contains(condition)
    };
    let openings = flow.conditions().enumerate().filter(drives);
    let mut found = memory::gathered(openings.map(|(opening, _)| (on_rates.floating(opening), opening)))?;
    sort_by(&mut found, Ord::cmp)?;
    memory::gathered(
        found.chunk_by(|a, b| a.0 == b.0).map(|group| group.iter().map(|entry| entry.1).collect()),
    )
}

/// Pseudo-steady flow to held pressures: finds the rate of depletion that gives the mean pressure.
fn deplete_to(scheme: &mut dyn Scheme, flow: &Flow, mean: f64) -> Result<FlowField> {
    let at_rest = scheme.solve(flow, Source::Drawn(0.0))?;
    let (start, rise) = (at_rest.pore_mean_pressure, mean - at_rest.pore_mean_pressure);
    if at_rest.pore_volume == 0.0 {
        fail!(NoSolution, "no open side or well reaches any pore volume, so nothing can be depleted");
    }
    let pressures = at_rest.side_pressure.iter().chain(&at_rest.well_pressure);
    let allowed = LEVEL_TOLERANCE * pressures.fold(0.0, |widest, own| (own - mean).abs().max(widest));
    if rise.abs() <= allowed {
        return Ok(at_rest);
    }
    // Any rate will do to start from. The rise goes as a power of it: 1 for Darcy, and up to 2 with inertia.
    let through: f64 = at_rest.side_rate.iter().chain(&at_rest.well_rate).map(|rate| rate.abs()).sum();
    let mut rate = through.max(1e-9 * at_rest.pore_volume).copysign(rise);
    let mut last: Option<(f64, f64)> = None;
    for _ in 0..MOST_SOLVES {
        let field = scheme.solve(flow, Source::Drawn(rate))?;
        if (field.pore_mean_pressure - mean).abs() <= allowed {
            return Ok(field);
        }
        let share = ((field.pore_mean_pressure - start) / rise).max(1e-9);
        let power =
            last.map(|last| (share / last.1).ln() / (rate / last.0).ln()).filter(|power| power.is_finite());
        last = Some((rate, share));
        rate /= share.powf(power.map_or(1.0, |power| power.clamp(0.5, 3.0).recip()));
    }
    fail!(NotConverged, "no rate of depletion was found that gives the mean pressure")
}

impl<'a> Domain<'a> {
    /// Solves steady flow or, if it `depletes`, pseudo-steady flow.
    pub(super) fn settle(self, flow: &Flow, depletes: bool, options: &'a Options) -> Result<Settled> {
        let mean = flow.mean_pressure.filter(|_| depletes);
        let mut prepared = if mean.is_some() { on_rates(flow) } else { flow.clone() };
        let mut scheme = self.prepare(&prepared, options)?;
        if let (Some(_), [first, second, ..]) = (mean, &driving_groups(flow, &*scheme)?[..]) {
            fail!(
                NoSolution,
                "{} and {} drain separate compartments, which share no pseudo-steady state; solve for one at a time",
                flow.opening_name(first[0]),
                flow.opening_name(second[0])
            );
        }
        let mut floating = floating_compartments(flow, &*scheme)?;
        let (mut branches, mut search) = (Branches::new(flow)?, Search::default());
        if !depletes {
            branches.anchor(flow, &floating, &[]);
        }
        loop {
            let plain = branches.apply(flow);
            let kind = |condition: Condition| std::mem::discriminant(&condition);
            if !plain.conditions().map(kind).eq(prepared.conditions().map(kind)) {
                drop(scheme);
                scheme = self.prepare(&plain, options)?;
            }
            // Pressures count from one that is held, so that a small drop keeps its digits.
            let held = plain.held_pressure();
            prepared = plain.scaled(1.0);
            let (mut field, level) = match (mean, held) {
                (Some(mean), Some(held)) => (deplete_to(&mut *scheme, &prepared, mean - held)?, held),
                _ => {
                    let field =
                        scheme.solve(&prepared, if depletes { Source::Depletion } else { Source::Steady })?;
                    let level = mean.map(|mean| mean - field.pore_mean_pressure).or(held).unwrap_or(0.0);
                    (field, level)
                }
            };
            if depletes && mean.is_none() {
                let warning =
                    "The wells' pressure limits were not applied, since the flow has no mean pressure.";
                field.warnings.extend(flow.has_limits().then(|| warning.to_owned()));
                return Ok(Settled { field, level, branches });
            }
            let mut next = search.next(&branches, branches.after(flow, &field, level)?)?;
            if !depletes && next.free_a_pressure(flow) && !branches.free_a_pressure(flow) {
                let mut freed = flow.clone();
                freed
                    .wells
                    .iter_mut()
                    .filter(|well| well.direction.is_some())
                    .for_each(|well| well.condition = Condition::Outlet(0.0));
                floating = floating_compartments(flow, &*self.prepare(&freed, options)?)?;
            }
            if !depletes {
                next.anchor(
                    flow,
                    &floating,
                    &memory::collected(field.well_pressure.iter().map(|p| p + level))?,
                );
            }
            if next == branches {
                field.warnings.extend(branches.warning(flow, &field));
                return Ok(Settled { field, level, branches });
            }
            branches = next;
        }
    }

    /// The state that a flow settles in, as flows without limits or a mean pressure, which can be scaled.
    /// Depletion gives one for each compartment, that with the most wells first. Warnings are added to.
    pub(crate) fn patterns(
        self,
        flow: &Flow,
        options: &'a Options,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<Flow>> {
        if flow.mean_pressure.is_none() {
            return Ok(vec![self.pattern(flow, options, warnings)?]);
        }
        let mut groups = driving_groups(flow, &*self.prepare(&on_rates(flow), options)?)?;
        sort_by(&mut groups, |a, b| b.len().cmp(&a.len()))?;
        let mut patterns = memory::reserved(groups.len().max(1))?;
        for own in 0..groups.len().max(1) {
            let mut alone = flow.clone();
            let is_foreign =
                |opening: &usize| (0..groups.len()).any(|at| at != own && groups[at].contains(opening));
            for (_, condition) in
                alone.conditions_mut().enumerate().filter(|(opening, _)| is_foreign(opening))
            {
                *condition = Condition::Sealed;
            }
            let pattern = self.pattern(&alone, options, warnings)?;
            if pattern.rates().any(|rate| rate != 0.0) {
                patterns.push(pattern);
            }
        }
        if patterns.is_empty() {
            fail!(
                NoSolution,
                "the flow moves nothing: no well can flow within its limit at the mean pressure"
            );
        }
        Ok(patterns)
    }

    fn pattern(self, flow: &Flow, options: &'a Options, warnings: &mut Vec<String>) -> Result<Flow> {
        let as_given = Branches::new(flow)?.apply(flow);
        if flow.mean_pressure.is_none() && (!flow.has_limits() || flow.depletes()) {
            return Ok(as_given);
        }
        let Settled { field, branches, .. } = self.settle(flow, flow.depletes(), options)?;
        let warning = branches.warning(flow, &field);
        let is_on_target = warning.is_none();
        warnings.extend(warning);
        if flow.mean_pressure.is_none() {
            // A limit may only have fixed the level of rates that balance.
            return Ok(if is_on_target && !as_given.depletes() { as_given } else { branches.apply(flow) });
        }
        let mut pattern = Flow { mean_pressure: None, ..as_given };
        for (condition, &rate) in pattern.conditions_mut().zip(field.side_rate.iter().chain(&field.well_rate))
        {
            if *condition != Condition::Sealed {
                *condition = Condition::Outlet(rate);
            }
        }
        Ok(pattern)
    }
}
