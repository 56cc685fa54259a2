//! Block-centred geometry: DX, DY, DZ and TOPS.
//!
//! Neighbours in a layer are joined whatever their depths. With the slope s between their centres,
//! the half-cell's resistance is (DX / 2)(1 + s²) / (k DY DZ): the dip correction of block-centred
//! simulators, and exact for a layer of even dip.

use super::arrays::{Arrays, Column};
use super::geometry::Geometry;
use super::layout::{Layout, SAME};
use super::rock::refuse;
use crate::deck::syntax::array::Array;
use crate::deck::syntax::place::{Place, cell_text};
use crate::deck::syntax::warnings::Warnings;
use crate::rock::{CornerPoint, Measures, Pillars, Region, is_null_depth};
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
    whole: Region,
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
    /// Takes the geometry, which must be there, out of the arrays. `live` tells which cells need
    /// real values.
    pub(super) fn new(
        arrays: &mut Arrays,
        widths: [Option<(Vec<f64>, Place)>; 3],
        unit: f64,
        live: impl Fn(usize) -> bool,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let whole = arrays.whole;
        let mut sizes = [(); 3].map(|()| Sizes::Slices(Vec::new()));
        for (axis, widths) in widths.into_iter().enumerate() {
            sizes[axis] = match (arrays.take(Array::Size(axis)), widths) {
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
        geometry.tops = geometry.stack(arrays.take(Array::Tops), unit, &live, warnings)?;
        Ok(geometry)
    }

    #[inline]
    fn size(&self, at: [usize; 3], axis: usize) -> f64 {
        self.sizes[axis].at(self.whole, at, axis)
    }

    #[inline]
    fn top(&self, at: [usize; 3]) -> f64 {
        self.tops.at(self.whole, at, 2)
    }

    /// The top of every cell: TOPS where that leaves a gap, and otherwise the base of the cell above.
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
            values[cell] = miss.map_or(base, |top| top.max(base));
            if miss.is_some() && live(cell) {
                (first_miss, misses) = (if misses == 0 { at } else { first_miss }, misses + 1);
            }
        }
        if let (Some(place), 1..) = (&place, misses) {
            let message = format!(
                "{misses} cells, the first being {}, overlap the cell above or leave a gap to it; they keep \
                 their DZ and are joined to it",
                cell_text(first_miss)
            );
            warnings.add("TOPS gaps", place, message);
        }
        let thickest = (0..whole.size[2]).map(|k| self.size([0, 0, k], 2)).fold(0.0, f64::max);
        let tops = Sizes::of(values, whole, 2, |_, _| thickest)?;
        if let (Some(place), Sizes::Cells(_)) = (&place, &tops) {
            let message = "the layers are not flat; neighbours in a layer are joined with a correction for dip, \
                whereas OPM Flow would join the cells that touch";
            warnings.add("TOPS dip", place, message);
        }
        Ok(tops)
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
        (!z.contains(&0.0)).then(|| Geometry::rectilinear(layout, [x, y, z], false)).transpose()
    }

    /// The slope of `depth` from a cell to its two neighbours along `axis`. Where one of those is
    /// missing or dead, the other's slope serves.
    fn slopes(
        &self,
        at: [usize; 3],
        axis: usize,
        depth: impl Fn([usize; 3]) -> f64,
        live: &impl Fn(usize) -> bool,
    ) -> [f64; 2] {
        let [low, high] = [(at[axis].wrapping_sub(1), -1.0), (at[axis] + 1, 1.0)].map(|(index, sign)| {
            let mut other = at;
            other[axis] = index;
            (index < self.whole.size[axis] && live(self.whole.index(other))).then(|| {
                2.0 * sign * (depth(other) - depth(at)) / (self.size(at, axis) + self.size(other, axis))
            })
        });
        [low.or(high).unwrap_or(0.0), high.or(low).unwrap_or(0.0)]
    }

    pub(super) fn measure(&self, live: impl Fn(usize) -> bool) -> Result<CornerPoint> {
        let centre = |at: [usize; 3]| self.top(at) + self.size(at, 2) / 2.0;
        let cells = self.whole.positions().enumerate().map(|(index, at)| {
            let [x, y, z] = [0, 1, 2].map(|axis| self.size(at, axis));
            let area = [[y * z; 2], [x * z; 2], [x * y; 2]];
            let mut cell = Measures { volume: x * y * z, area, half_length: [x / 2.0, y / 2.0, z / 2.0] };
            for axis in (0..2).filter(|_| live(index)) {
                let stretch = self.slopes(at, axis, centre, &live).map(|slope| 1.0 + slope * slope);
                let longer = ((stretch[0] + stretch[1]) / 2.0).sqrt();
                cell.half_length[axis] *= longer;
                cell.area[axis] = [0, 1].map(|side| area[axis][side] * longer / stretch[side]);
            }
            cell
        });
        let faulted = memory::filled(0, self.whole.len())?;
        // Each centre lies half of two cells beyond the one before it.
        let mut centres: Vec<[f64; 3]> = memory::reserved(self.whole.len())?;
        for (index, at) in self.whole.positions().enumerate() {
            let along = |axis: usize| {
                let before = (at[axis] > 0).then(|| index - self.whole.strides()[axis]);
                let edge = before.map_or(0.0, |cell| {
                    centres[cell][axis] + self.size(self.whole.position(cell), axis) / 2.0
                });
                edge + self.size(at, axis) / 2.0
            };
            centres.push([along(0), along(1), centre(at)]);
        }
        Ok(CornerPoint {
            region: self.whole,
            cells: memory::collected(cells)?,
            centres,
            faulted,
            overlaps: Vec::new(),
        })
    }

    /// Unbroken surfaces on vertical pillars, in which neighbours in a layer share their faces.
    pub(super) fn pillars(&self, live: impl Fn(usize) -> bool) -> Result<Layout> {
        let cells @ [nx, ny, nz] = self.whole.size;
        let [coord_count, zcorn_count] = Pillars::counts(cells);
        let (mut coord, mut zcorn) = (memory::filled(0.0, coord_count)?, memory::filled(0.0, zcorn_count)?);
        for [i, j, _] in Region::whole([nx + 1, ny + 1, 1]).positions() {
            // The columns around the pillar, and which of their corners lies on it.
            let around = || {
                let column = move |c: usize| (i.wrapping_sub(c & 1), j.wrapping_sub(c >> 1), c);
                (0..4).map(column).filter(|&(i, j, _)| i < nx && j < ny)
            };
            let mean = |k: usize, value: &dyn Fn([usize; 3], usize) -> f64| {
                let is_live = |&(i, j, _): &(usize, usize, usize)| live(self.whole.index([i, j, k]));
                let any_live = around().any(|column| is_live(&column));
                let columns = around().filter(|column| !any_live || is_live(column));
                let (sum, count) = columns.fold((0.0, 0.0), |(sum, count), (i, j, corner)| {
                    (sum + value([i, j, k], corner), count + 1.0)
                });
                sum / count
            };
            let mut depth = mean(0, &|at, corner| {
                let rise = |axis: usize| {
                    let side = corner >> axis & 1;
                    let slope = self.slopes(at, axis, |at| self.top(at), &live)[side];
                    slope * self.size(at, axis) * (side as f64 - 0.5)
                };
                self.top(at) + rise(0) + rise(1)
            });
            let top = depth;
            for k in 0..nz {
                if k > 0 {
                    let base = |at: [usize; 3]| self.top(at) + self.size(at, 2);
                    depth += mean(k, &|at, _| self.top(at) - base([at[0], at[1], k - 1]));
                }
                let base = depth + mean(k, &|at, _| self.size(at, 2));
                for (i, j, corner) in around() {
                    zcorn[Pillars::slot(cells, [i, j, k], corner)] = depth;
                    zcorn[Pillars::slot(cells, [i, j, k], corner + 4)] = base;
                }
                depth = base;
            }
            // Each pillar lies a cell's width beyond the one before it.
            let pillar = 6 * (i + (nx + 1) * j);
            let beyond = |axis: usize, before: usize| {
                let columns = around().filter(|column| column.2 >> axis & 1 == 1);
                let widths = columns.map(|(i, j, _)| self.size([i, j, 0], axis));
                let (sum, count) = widths.fold((0.0, 0.0), |(sum, count), width| (sum + width, count + 1.0));
                if count == 0.0 { 0.0 } else { coord[pillar - 6 * before + axis] + sum / count }
            };
            let (x, y) = (beyond(0, 1), beyond(1, nx + 1));
            coord[pillar..][..6].copy_from_slice(&[x, y, top, x, y, depth]);
        }
        Ok(Layout::Pillars { cells, coord, zcorn })
    }
}
