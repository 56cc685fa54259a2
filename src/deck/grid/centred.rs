//! Block-centred geometry: DX, DY, DZ and TOPS. As in OPM Flow, each column is a stack from its top.

use super::arrays::Column;
use super::geometry::Geometry;
use super::layout::{Layout, SAME};
use super::names::SIZES;
use super::rock::refuse;
use crate::deck::syntax::place::{Place, cell_text};
use crate::deck::syntax::warnings::Warnings;
use crate::rock::{Pillars, Region, is_null_depth};
use crate::support::error::{Result, fail, number};
use crate::support::memory;

/// TOPS that miss the cell above by less than this share of its thickness are taken as rounded.
const ROUNDING: f64 = 0.05;

/// The sizes of the cells along one axis.
enum Sizes {
    /// One for each slice of cells across the axis.
    Slices(Vec<f64>),
    Cells(Vec<f64>),
}

/// The sizes and depths of the cells, in metres.
pub(super) struct Centred {
    pub whole: Region,
    sizes: [Sizes; 3],
    /// The depth of each cell's top, or of each layer's if all layers are flat.
    tops: Sizes,
}

impl Sizes {
    #[inline]
    fn at(&self, whole: Region, at: [usize; 3], axis: usize) -> f64 {
        match self {
            Self::Slices(values) => values[at[axis]],
            Self::Cells(values) => values[whole.index(at)],
        }
    }

    /// The shorter form, if each value is its slice's to within `SAME` times `scale(slice)`.
    fn of(values: Vec<f64>, whole: Region, axis: usize, scale: impl Fn(usize, f64) -> f64) -> Result<Self> {
        let slices = memory::collected((0..whole.size[axis]).map(|at| values[at * whole.strides()[axis]]))?;
        let fits = |(at, value): ([usize; 3], &f64)| {
            let common = slices[at[axis]];
            (value - common).abs() <= SAME * scale(at[axis], common)
        };
        Ok(if whole.positions().zip(&values).all(fits) { Self::Slices(slices) } else { Self::Cells(values) })
    }
}

/// DX, DY or DZ. A value that is not set is that of the cell above, and a null value in an inactive
/// cell is replaced by a real one from its slice.
fn cell_sizes(
    mut column: Column,
    whole: Region,
    axis: usize,
    unit: f64,
    live: &impl Fn(usize) -> bool,
) -> Result<Sizes> {
    let allowed = |size: f64| size < 1e19 && (size > 0.0 || (size == 0.0 && axis == 2));
    if column.values.len() == 1 && allowed(column.values[0]) {
        return Ok(Sizes::Slices(memory::filled(column.values[0] * unit, whole.size[axis])?));
    }
    column.spread(whole.len())?;
    let Column { mut values, place, .. } = column;
    let layer = whole.strides()[2];
    let mut typical = memory::filled(f64::NAN, whole.size[axis])?;
    for (cell, at) in whole.positions().enumerate() {
        if values[cell].is_nan() && cell >= layer {
            values[cell] = values[cell - layer];
        }
        if allowed(values[cell]) {
            typical[at[axis]] = values[cell];
        } else if live(cell) {
            let rule = if axis == 2 { "zero or more" } else { "above zero" };
            return Err(refuse(&place, at, values[cell], rule));
        }
    }
    let Some(any) = typical.iter().copied().find(|size| !size.is_nan()) else {
        return Err(place.error("no cell has a size"));
    };
    for (size, at) in values.iter_mut().zip(whole.positions()) {
        *size = unit * [*size, typical[at[axis]]].into_iter().find(|&size| allowed(size)).unwrap_or(any);
    }
    Sizes::of(values, whole, axis, |_, size| size)
}

/// DXV, DYV or DZV.
fn slice_sizes((mut widths, place): (Vec<f64>, Place), axis: usize, unit: f64) -> Result<Sizes> {
    if let Some(bad) = widths.iter().position(|&size| !(size > 0.0 || (size == 0.0 && axis == 2))) {
        let found = if widths[bad].is_nan() { "defaulted".to_owned() } else { number(widths[bad]) };
        return Err(place.error(format!("value {} is {found}; it must be above zero", bad + 1)));
    }
    widths.iter_mut().for_each(|size| *size *= unit);
    Ok(Sizes::Slices(widths))
}

impl Centred {
    /// `take` gives the arrays, of which the sizes must be there. `live` tells which cells need real values.
    pub(super) fn new(
        whole: Region,
        take: &mut dyn FnMut(&str) -> Result<Option<Column>>,
        widths: [Option<(Vec<f64>, Place)>; 3],
        unit: f64,
        live: impl Fn(usize) -> bool,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let mut sizes = [(); 3].map(|()| Sizes::Slices(Vec::new()));
        for (axis, widths) in widths.into_iter().enumerate() {
            sizes[axis] = match (take(SIZES[axis])?, widths) {
                (Some(column), None) => cell_sizes(column, whole, axis, unit, &live)?,
                (None, Some(widths)) => slice_sizes(widths, axis, unit)?,
                (Some(column), Some((_, place))) => {
                    return Err(
                        place.error(format!("the sizes are also given at {}; keep one", column.place))
                    );
                }
                (None, None) => fail!(Internal, "the sizes along axis {axis} are missing"),
            };
        }
        let mut geometry = Self { whole, sizes, tops: Sizes::Slices(Vec::new()) };
        geometry.tops = geometry.stack(take("TOPS")?, unit, &live, warnings)?;
        Ok(geometry)
    }

    #[inline]
    pub(super) fn size(&self, at: [usize; 3], axis: usize) -> f64 {
        self.sizes[axis].at(self.whole, at, axis)
    }

    #[inline]
    pub(super) fn top(&self, at: [usize; 3]) -> f64 {
        self.tops.at(self.whole, at, 2)
    }

    /// The top of every cell: TOPS in the first layer, and below it the base of the cell above.
    fn stack(
        &self,
        tops: Option<Column>,
        unit: f64,
        live: &impl Fn(usize) -> bool,
        warnings: &mut Warnings,
    ) -> Result<Sizes> {
        let (whole, layer) = (self.whole, self.whole.strides()[2]);
        let is_even = tops.as_ref().is_none_or(|tops| tops.values.len() == 1 && tops.values[0].is_finite());
        if let (true, Sizes::Slices(thickness)) = (is_even, &self.sizes[2]) {
            let mut depth = tops.map_or(0.0, |tops| tops.values[0] * unit);
            let next = |size: &f64| {
                let base = depth + size;
                std::mem::replace(&mut depth, base)
            };
            return Ok(Sizes::Slices(memory::collected(thickness.iter().map(next))?));
        }
        let (mut values, place) = match tops {
            Some(mut tops) => {
                tops.spread(whole.len())?;
                (tops.values, Some(tops.place))
            }
            None => (memory::filled(0.0, whole.len())?, None),
        };
        let is_given = |cell: usize, top: f64| top.is_finite() && (live(cell) || !is_null_depth(top));
        let mut beside =
            (0..layer).find(|&cell| is_given(cell, values[cell])).map_or(0.0, |cell| values[cell] * unit);
        let (mut misses, mut first_miss) = (0, [0; 3]);
        for (cell, at) in whole.positions().enumerate() {
            let given = Some(values[cell] * unit).filter(|_| is_given(cell, values[cell]));
            if let (None, true, Some(place)) =
                (given, live(cell) && (cell < layer || !values[cell].is_nan()), &place)
            {
                return Err(refuse(place, at, values[cell], "a depth"));
            }
            if cell < layer {
                beside = given.unwrap_or(beside);
                values[cell] = beside;
                continue;
            }
            let thickness = self.size([at[0], at[1], at[2] - 1], 2);
            let base = values[cell - layer] + thickness;
            let miss = given.filter(|top| !is_even && (top - base).abs() > ROUNDING * thickness);
            values[cell] = base;
            if miss.is_some() && live(cell) {
                (first_miss, misses) = (if misses == 0 { at } else { first_miss }, misses + 1);
            }
        }
        if let (Some(place), 1..) = (&place, misses) {
            let message = format!(
                "{misses} cells, the first being {}, overlap the cell above or leave a gap to it; as in OPM \
                 Flow they keep their DZ, and were moved to its base",
                cell_text(first_miss)
            );
            warnings.add("TOPS gaps", place, message);
        }
        let thickest = (0..whole.size[2]).map(|k| self.size([0, 0, k], 2)).fold(0.0, f64::max);
        Sizes::of(values, whole, 2, |_, _| thickest)
    }

    pub(super) fn is_flat(&self) -> bool {
        matches!(self.tops, Sizes::Slices(_))
    }

    /// Whether cells of a column or row differ in width, so that they cannot all be boxes.
    pub(super) fn has_uneven_widths(&self) -> bool {
        self.sizes[..2].iter().any(|sizes| matches!(sizes, Sizes::Cells(_)))
    }

    /// COORD and ZCORN as OPM Flow makes them. Each cell is level, so a dip becomes a staircase, unless
    /// `depths` gives the top of each pillar. The widths of the first and last layers place the pillars.
    pub(super) fn corner_points(&self, depths: Option<&[f64]>) -> Result<[Vec<f64>; 2]> {
        let cells @ [nx, ny, nz] = self.whole.size;
        let [coord_count, zcorn_count] = Pillars::counts(cells);
        let (mut coord, mut zcorn) = (memory::filled(0.0, coord_count)?, memory::filled(0.0, zcorn_count)?);
        for (pillar, [i, j, _]) in Region::whole([nx + 1, ny + 1, 1]).positions().enumerate() {
            let (after, before) =
                ([i.min(nx - 1), j.min(ny - 1)], [i.saturating_sub(1), j.saturating_sub(1)]);
            for (end, k) in [(0, 0), (3, nz - 1)] {
                if i > 0 {
                    coord[6 * pillar + end] =
                        coord[6 * (pillar - 1) + end] + self.size([i - 1, after[1], k], 0);
                }
                if j > 0 {
                    let last = coord[6 * (pillar - nx - 1) + end + 1];
                    coord[6 * pillar + end + 1] = last + self.size([after[0], j - 1, k], 1);
                }
            }
            let top = depths.map_or_else(|| self.top([after[0], after[1], 0]), |depths| depths[pillar]);
            let height: f64 = (0..nz).map(|k| self.size([before[0], before[1], k], 2)).sum();
            (coord[6 * pillar + 2], coord[6 * pillar + 5]) = (top, top + height);
        }
        for (at @ [i, j, k], corner) in self.whole.positions().flat_map(|at| (0..4).map(move |c| (at, c))) {
            let top = match depths {
                _ if k > 0 => zcorn[Pillars::slot(cells, [i, j, k - 1], corner + 4)],
                Some(depths) => depths[i + corner % 2 + (nx + 1) * (j + corner / 2)],
                None => self.top(at),
            };
            zcorn[Pillars::slot(cells, at, corner)] = top;
            zcorn[Pillars::slot(cells, at, corner + 4)] = top + self.size(at, 2);
        }
        Ok([coord, zcorn])
    }

    /// The geometry, if it is rectilinear.
    pub(super) fn rectilinear(&self) -> Result<Option<Geometry>> {
        use Sizes::Slices;
        let ([Slices(x), Slices(y), Slices(z)], Slices(tops)) = (&self.sizes, &self.tops) else {
            return Ok(None);
        };
        let ends = |sizes: &[f64]| {
            let mut edge = 0.0;
            memory::collected(sizes.iter().map(|size| {
                let high = edge + size;
                [std::mem::replace(&mut edge, high), high]
            }))
        };
        let depths = memory::collected(tops.iter().zip(z).map(|(top, size)| [*top, top + size]))?;
        let layout = Layout::Rectilinear([ends(x)?, ends(y)?, depths]);
        (!z.contains(&0.0)).then(|| Geometry::rectilinear(layout, [x, y, z])).transpose()
    }
}
