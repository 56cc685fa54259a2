//! Flow across pinched-out cells.
//!
//! A simulator joins the cells above and below a pinch-out by a connection of its own. Here the
//! cells in between become a passage: they store nothing, are closed at their sides, and add next to
//! no resistance, so the grid keeps its i, j, k structure.

use crate::deck::syntax::record::Record;
use crate::deck::syntax::warnings::Warnings;
use crate::rock::Region;
use crate::support::error::Result;
use crate::support::memory;

/// Which cells are pinched out, as PINCH says.
#[derive(Clone, Copy)]
pub(crate) struct Pinch {
    /// The most that the inactive cells between two active ones may add up to.
    thickness: f64,
    /// Whether cells that MINPV removed count as having no thickness.
    across_removed: bool,
    /// The farthest that the two active cells may be apart even so.
    widest_gap: f64,
    /// Whether the least MULTZ on the way holds, and not that of the upper cell.
    pub least_multiplier: bool,
}

impl Default for Pinch {
    fn default() -> Self {
        Self { thickness: 0.001, across_removed: true, widest_gap: 1e20, least_multiplier: false }
    }
}

impl Pinch {
    /// Joins only the cells that touch.
    pub(super) const TOUCHING: Self =
        Self { thickness: 0.0, across_removed: false, widest_gap: 0.0, least_multiplier: false };

    pub(super) fn new(record: &Record, warnings: &mut Warnings) -> Result<Self> {
        let default = Self::default();
        if record.choice(3, &[("TOPBOT", false), ("ALL", true)], Some(false))? {
            let message =
                "item 4, ALL, is not honoured: the pinched-out cells add no resistance, as with TOPBOT";
            warnings.add("PINCH ALL", &record.place, message);
        }
        Ok(Self {
            thickness: record.not_negative(0)?.unwrap_or(default.thickness),
            across_removed: record.choice(1, &[("GAP", true), ("NOGAP", false)], Some(true))?,
            widest_gap: record.not_negative(2)?.unwrap_or(default.widest_gap),
            least_multiplier: record.choice(4, &[("TOP", false), ("ALL", true)], Some(false))?,
        })
    }

    /// Finds the pinch-outs. `thickness` gives a cell's, and `distance` that between two cells of a
    /// column, in the deck's unit of length.
    pub(super) fn find(
        &self,
        whole: Region,
        states: &[State],
        thickness: impl Fn(usize) -> f64,
        distance: impl Fn(usize, usize) -> f64,
    ) -> Result<Vec<PinchOut>> {
        let (layer, layers) = (whole.strides()[2], whole.size[2]);
        let mut found = Vec::new();
        for first in (0..whole.len()).filter(|&cell| states[cell] != State::Active) {
            let above = first.checked_sub(layer);
            if above.is_some_and(|above| states[above] != State::Active) {
                continue;
            }
            let cells = (first..whole.len()).step_by(layer).take_while(|&cell| states[cell] != State::Active);
            let (mut count, mut total, mut counted) = (0, 0.0f64, 0.0);
            for cell in cells {
                let is_waived = self.across_removed && states[cell] == State::TooSmall;
                counted += if is_waived { 0.0 } else { thickness(cell) };
                (count, total) = (count + 1, total + thickness(cell));
            }
            let below = Some(first + count * layer).filter(|&below| below < whole.len());
            let gap = || above.zip(below).map_or(total, |(above, below)| distance(above, below).max(total));
            if count < layers && counted <= self.thickness && gap() <= self.widest_gap {
                memory::push(&mut found, PinchOut { first, count, above, below })?;
            }
        }
        Ok(found)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum State {
    Active,
    Inactive,
    /// Removed by MINPV.
    TooSmall,
}

/// A stack of pinched-out cells, and the active cells at its ends. At the grid's top or base one of
/// those is missing, and the passage leads to that side.
pub(super) struct PinchOut {
    pub first: usize,
    pub count: usize,
    pub above: Option<usize>,
    pub below: Option<usize>,
}

impl PinchOut {
    pub(super) fn cells(&self, whole: Region) -> impl Iterator<Item = usize> + use<> {
        (self.first..).step_by(whole.strides()[2]).take(self.count)
    }

    pub(super) fn ends(&self) -> impl Iterator<Item = usize> + use<> {
        self.above.into_iter().chain(self.below)
    }
}
