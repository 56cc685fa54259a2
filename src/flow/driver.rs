//! Steady and pseudo-steady solves, on whichever scheme suits the grid or model.

use super::settle::Settled;
use super::{coarse, two_point};
use crate::model::{Block, Model};
use crate::problem::scheme::Scheme;
use crate::problem::{Condition, Flow, Solution};
use crate::rock::{Grid, Region};
use crate::support::error::{Result, fail, number};
use crate::support::options::{CoarseScheme, Options};

/// What a flow is solved on.
#[derive(Clone, Copy)]
pub(crate) enum Domain<'a> {
    Fine(&'a Grid),
    Coarse(&'a Model),
}

impl<'a> Domain<'a> {
    pub(crate) fn dim(self) -> usize {
        match self {
            Self::Fine(grid) => grid.dim,
            Self::Coarse(model) => model.dim(),
        }
    }

    /// The number of cells or blocks.
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Fine(grid) => Region::whole(grid.cells).len(),
            Self::Coarse(model) => model.partition.block_count(),
        }
    }

    /// Checks that the domain is whole and that the flow's sides and wells lie on it, and prepares
    /// the scheme.
    pub(crate) fn prepare(self, flow: &Flow, options: &'a Options) -> Result<Box<dyn Scheme + 'a>> {
        match self {
            Self::Fine(grid) => {
                grid.require_whole()?;
                flow.require_fit(grid.dim, grid.cells)?;
                crate::fine::whole::prepare(grid, flow, options)
            }
            Self::Coarse(model) => {
                model.require_whole()?;
                flow.require_fit(model.dim(), model.partition.cells())?;
                match (options.scheme, model.is_calibrated()) {
                    (CoarseScheme::TwoPoint, _) | (CoarseScheme::Auto, true) => {
                        Ok(Box::new(two_point::scheme(model, flow, options)?.0))
                    }
                    (CoarseScheme::BlockLaws, _) | (CoarseScheme::Auto, false) => {
                        coarse::prepare(model, flow, options)
                    }
                }
            }
        }
    }

    /// What every solve on this domain must tell its caller.
    pub(crate) fn warnings(self) -> Vec<String> {
        let Self::Coarse(model) = self else { return Vec::new() };
        let count =
            |is_meant: fn(&Block) -> bool| model.blocks.iter().filter(|block| is_meant(block)).count();
        let (missed, cut) = (count(|block| block.misses_fault), count(|block| block.faulted));
        let mut warnings = Vec::new();
        if missed > 0 {
            warnings.push(format!(
                "Faults run through or along {missed} of the blocks, and juxtaposition is not honoured there. \
                 The model comes from an older release, or from pieces that held only their own corner \
                 points; upscale it again with those of the whole grid."
            ));
        } else if cut > 0 && !model.is_calibrated() {
            warnings.push(format!(
                "A fault runs through {cut} of the blocks. Each has one pressure for both sides of it, so the flow across \
                 it is rough. Put block faces on the faults, or calibrate."
            ));
        }
        warnings
    }

    fn solve(self, flow: &Flow, depletes: bool, options: &'a Options) -> Result<Solution> {
        let Settled { mut field, level, .. } = self.settle(flow, depletes, options)?;
        field.warnings.extend(self.warnings());
        Ok(Solution::new(field, level, self.dim()))
    }

    /// Solves for the state that the flow settles in: pseudo-steady if it depletes the rock, else steady.
    #[cfg(feature = "cli")]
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
