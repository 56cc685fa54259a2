//! Flow across pinched-out cells, and across gaps.
//!
//! A simulator joins the cells above and below a pinch-out by a connection of its own. Here the
//! cells in between become a passage: they store nothing, are closed at their sides, and add next to
//! no resistance unless PINCH says ALL. So the grid keeps its i, j, k structure.

use super::geometry::Geometry;
use super::rock::{Cells, State, value};
use crate::deck::syntax::record::Record;
use crate::linalg::small::{Vec3, dot};
use crate::rock::Region;
use crate::support::error::Result;
use crate::support::memory;

/// To OPM Flow, a gap of less than this many metres is none.
const NO_GAP: f64 = 1e-6;

/// Which cells are pinched out, as PINCH says.
#[derive(Clone, Copy)]
pub(crate) struct Pinch {
    /// The thickest that an inactive cell between two active ones may be.
    thickness: f64,
    /// Whether cells that MINPV removed may be thicker, and all together too.
    across_gaps: bool,
    /// The two active cells must be nearer than this at some corner.
    widest_gap: f64,
    /// Whether the cells in between add their resistance.
    pub in_series: bool,
    /// Whether the least MULTZ on the way holds, and not that of the upper cell.
    pub least_multiplier: bool,
}

impl Default for Pinch {
    fn default() -> Self {
        Self {
            thickness: 0.001,
            across_gaps: true,
            widest_gap: 1e20,
            in_series: false,
            least_multiplier: false,
        }
    }
}

impl Pinch {
    /// Joins only the cells that touch.
    pub(super) const TOUCHING: Self = Self {
        thickness: 0.0,
        across_gaps: false,
        widest_gap: 0.0,
        in_series: false,
        least_multiplier: false,
    };

    pub(super) fn new(record: &Record) -> Result<Self> {
        let default = Self::default();
        Ok(Self {
            thickness: record.not_negative(0)?.unwrap_or(default.thickness),
            across_gaps: record.choice(1, &[("GAP", true), ("NOGAP", false)], Some(true))?,
            widest_gap: record.not_negative(2)?.unwrap_or(default.widest_gap),
            in_series: record.choice(3, &[("TOPBOT", false), ("ALL", true)], Some(false))?,
            least_multiplier: record.choice(4, &[("TOP", false), ("ALL", true)], Some(false))?,
        })
    }

    /// Whether two cells of a column are near enough to be joined. `unit` is the deck's of length.
    pub(super) fn reaches(&self, [least, _]: [f64; 2], unit: f64) -> bool {
        (if least < NO_GAP { 0.0 } else { least }) < self.widest_gap * unit
    }

    /// Whether a cell is inactive, and either thin or removed by MINPV.
    pub(super) fn is_pinched(&self, cells: Cells, geometry: &Geometry, cell: usize, unit: f64) -> bool {
        match cells.states[cell] {
            State::Inactive => geometry.thickness(cell) <= self.thickness * unit,
            state => state == State::TooSmall,
        }
    }

    /// Finds the stacks of inactive cells that flow passes through, in the order of their first cells.
    pub(super) fn find(&self, cells: Cells, geometry: &Geometry, unit: f64) -> Result<Vec<PinchOut>> {
        let threshold = self.thickness * unit;
        let is_passed = |cell: usize| {
            (self.across_gaps && cells.states[cell] == State::TooSmall)
                || geometry.thickness(cell) <= threshold
        };
        let is_joined = |stack: &PinchOut| match (stack.above, stack.below) {
            (Some(above), Some(below)) => {
                let gaps = geometry.gaps(above, below);
                gaps[1] == 0.0 || (self.reaches(gaps, unit) && (self.across_gaps || gaps[1] < threshold))
            }
            _ => true,
        };
        memory::gathered(
            stacks(cells).filter(|stack| stack.cells(cells.whole).all(is_passed) && is_joined(stack)),
        )
    }
}

/// Every stack of inactive cells that has an active one at an end, in the order of their first cells.
pub(super) fn stacks(cells: Cells) -> impl Iterator<Item = PinchOut> {
    let (layer, total) = (cells.whole.strides()[2], cells.whole.len());
    (0..total).filter(move |&cell| !cells.is_active(cell)).filter_map(move |first| {
        let above = first.checked_sub(layer);
        if above.is_some_and(|above| !cells.is_active(above)) {
            return None;
        }
        let count = (first..total).step_by(layer).take_while(|&cell| !cells.is_active(cell)).count();
        let below = Some(first + count * layer).filter(|&below| below < total);
        above.or(below).map(|_| PinchOut { first, count, above, below })
    })
}

/// A stack of pinched-out cells, and the active cells at its ends. At the grid's top or base one of
/// those is missing, and the passage leads to that side. A gap is a stack of no cells.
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

    /// The cells whose lower faces the flow passes.
    pub(super) fn faces(&self, whole: Region) -> impl Iterator<Item = usize> + use<> {
        self.above.into_iter().chain(self.cells(whole))
    }

    pub(super) fn ends(&self) -> impl Iterator<Item = usize> + use<> {
        self.above.into_iter().chain(self.below)
    }

    pub(super) fn pair(&self) -> Option<[usize; 2]> {
        Some([self.above?, self.below?])
    }
}

/// The resistance from a cell's centre to a point, through an area.
fn resistance(geometry: &Geometry, cell: usize, to: Vec3, area: Vec3, permeability: f64) -> f64 {
    let [top, base] = [0, 1].map(|side| geometry.surface(cell, side).0);
    let way = [0, 1, 2].map(|a| to[a] - top[a].midpoint(base[a]));
    if way == [0.0; 3] { 0.0 } else { dot(&way, &way) / (permeability * dot(&way, &area).abs()) }
}

/// The transmissibility that OPM Flow gives two cells of a column with TOPBOT: each half ends at its own
/// face, and both have the area of the upper cell's base.
pub(super) fn top_to_bottom(geometry: &Geometry, permeability: &[f64], [above, below]: [usize; 2]) -> f64 {
    let ((base, area), (top, _)) = (geometry.surface(above, 1), geometry.surface(below, 0));
    let half = |cell: usize, to: Vec3| resistance(geometry, cell, to, area, value(permeability, cell));
    (half(above, base) + half(below, top)).recip()
}

/// The transmissibility of one of the faces that ALL puts in series: both halves end at the upper cell's base.
pub(super) fn one_of_series(geometry: &Geometry, permeability: &[f64], upper: usize) -> f64 {
    let (base, area) = geometry.surface(upper, 1);
    let half = |cell: usize| match value(permeability, cell) {
        0.0 => f64::INFINITY,
        permeability => resistance(geometry, cell, base, area, permeability),
    };
    (half(upper) + half(upper + geometry.grid.held.strides()[2])).recip()
}
