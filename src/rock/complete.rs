//! Whether a grid has all that a computation needs.

use super::grid::Grid;
use super::region::{AXES, Region, index_text};
use crate::support::error::{Result, fail, require};

impl Grid {
    /// Checks that everything a computation needs has been set.
    pub(crate) fn require_complete(&self) -> Result<()> {
        require!(self.waiting == [None; 3], "porosity is not set; the correlation for beta needs it");
        self.require_permeability()?;
        (0..self.dim).try_for_each(|axis| self.require_rock_behind_transmissibility(axis))
    }

    pub(crate) fn require_permeability(&self) -> Result<()> {
        require!(self.permeability.iter().any(Option::is_some), "permeability is not set; the grid needs it");
        for axis in 0..self.dim {
            require!(
                self.permeability[axis].is_some(),
                "permeability_{} is not set; the grid needs a permeability on every axis",
                AXES[axis]
            );
        }
        Ok(())
    }

    /// Checks, for a computation on the whole grid, that no window hides part of it.
    pub(crate) fn require_whole(&self) -> Result<()> {
        require!(
            self.held == Region::whole(self.cells),
            "the grid holds only a window of its cells; this needs all of them"
        );
        self.require_complete()
    }

    /// Checks that a multiplier can give every face the transmissibility that is set for it.
    fn require_rock_behind_transmissibility(&self, axis: usize) -> Result<()> {
        let Some(given) = &self.transmissibility[axis] else { return Ok(()) };
        require!(
            self.held == Region::whole(self.cells),
            "transmissibility_{0}: a window lacks the cells beyond its faces; give multiplier_{0} instead",
            AXES[axis]
        );
        let bad = self.held.positions().find(|&at| self.multiplier_for(given, at, axis).is_infinite());
        let Some(at) = bad else { return Ok(()) };
        fail!(
            InvalidArgument,
            "transmissibility_{0}: cell {1} has one, but it or the next has no permeability or no area along \
             {0}; make it 0, and add a connection between the two",
            AXES[axis],
            index_text(at, self.dim)
        )
    }
}
