//! Steady and pseudo-steady solves, on whichever scheme suits the grid or model.

use super::domain::Domain;
use super::settle::Settled;
use crate::model::Model;
use crate::problem::{Condition, Flow, Solution};
use crate::rock::Grid;
use crate::support::error::{Result, fail, number};
use crate::support::options::Options;

impl<'a> Domain<'a> {
    fn solve(self, flow: &Flow, depletes: bool, options: &'a Options) -> Result<Solution> {
        let Settled { mut field, level, .. } = self.settle(flow, depletes, options)?;
        field.warnings.extend(self.warnings(flow, options)?);
        Ok(Solution::new(field, level, self.dim()))
    }

    /// Solves for the state that the flow settles in: pseudo-steady if it depletes the rock, else steady.
    pub(super) fn solve_settled(self, flow: &Flow, options: &'a Options) -> Result<Solution> {
        if flow.depletes() { self.solve_pss(flow, options) } else { self.solve_steady(flow, options) }
    }

    fn solve_steady(self, flow: &Flow, options: &'a Options) -> Result<Solution> {
        require_steady(flow)?;
        self.solve(flow, false, options)
    }

    fn solve_pss(self, flow: &Flow, options: &'a Options) -> Result<Solution> {
        let held = flow.conditions().position(|condition| matches!(condition, Condition::Pressure(_)));
        if let Some(opening) = held.filter(|_| flow.mean_pressure.is_none()) {
            fail!(
                NoSolution,
                "{} is held at a pressure, so there is no pseudo-steady state, in which all pressures \
                 fall together; give it a rate, seal it, or give the flow a mean pressure",
                flow.opening_name(opening)
            );
        }
        if flow.rates().next().is_none() && held.is_none() {
            fail!(NoSolution, "pseudo-steady flow needs an outlet: give a side or a well a rate");
        }
        self.solve(flow, true, options)
    }
}

/// Checks what can be said of a steady problem without its rock.
fn require_steady(flow: &Flow) -> Result<()> {
    if flow.conditions().all(|condition| condition == Condition::Sealed) {
        fail!(
            NoSolution,
            "every side is sealed and no well is open, so nothing sets the pressure; give a side or a \
             well a pressure"
        );
    }
    if flow.has_no_steady_state() {
        fail!(
            NoSolution,
            "the outlet rates add up to {} and no pressure is held, so there is no steady state; hold \
             a side or a well at a pressure, or solve for pseudo-steady flow",
            number(flow.rates().sum())
        );
    }
    Ok(())
}

impl Grid {
    /// Solves steady flow on the fine cells. If no pressure is held, the rates must add up to
    /// zero, and the first outlet is at pressure 0. Where separate compartments each balance, so is the
    /// first outlet of each, and a warning says that their levels are free. Wells keep to their
    /// pressure limits, which then fix the level, and can balance the rates.
    pub fn solve_steady(&self, flow: &Flow, options: &Options) -> Result<Solution> {
        Domain::Fine(self).solve_steady(flow, options)
    }

    /// Solves pseudo-steady flow on the fine cells: the outlets' total rate is drawn evenly from
    /// the pore volume that reaches them. The first outlet is at pressure 0, unless the flow has a
    /// [mean pressure](Flow::set_mean_pressure).
    pub fn solve_pss(&self, flow: &Flow, options: &Options) -> Result<Solution> {
        Domain::Fine(self).solve_pss(flow, options)
    }
}

impl Model {
    /// As [`Grid::solve_steady`], on the blocks.
    pub fn solve_steady(&self, flow: &Flow, options: &Options) -> Result<Solution> {
        Domain::Coarse(self).solve_steady(flow, options)
    }

    /// As [`Grid::solve_pss`], on the blocks.
    pub fn solve_pss(&self, flow: &Flow, options: &Options) -> Result<Solution> {
        Domain::Coarse(self).solve_pss(flow, options)
    }
}
