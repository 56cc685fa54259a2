//! Block-centred cells as parts of dipping layers: how OLDTRAN joins them, and how they are drawn.
//!
//! Neighbours in a layer are joined whatever their depths. With the slope s between their centres,
//! the half-cell's resistance is (DX / 2)(1 + s²) / (k DY DZ): the dip correction of block-centred
//! simulators, and exact for a layer of even dip.

use std::sync::Arc;

use super::centred::Centred;
use super::layout::Layout;
use crate::rock::{Centres, CornerPoint, Measures, OwnedPillars, Pillars, Region};
use crate::support::error::Result;
use crate::support::memory;

impl Centred {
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
        let (cells, overlaps) = (memory::collected(cells)?, Vec::new());
        Ok(CornerPoint { region: self.whole, cells, centres: Centres::Stored(centres), faulted, overlaps })
    }

    /// Unbroken surfaces on vertical pillars, in which neighbours in a layer share their faces.
    pub(super) fn surfaces(&self, live: impl Fn(usize) -> bool) -> Result<Layout> {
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
        Ok(Layout::Pillars(Arc::new(OwnedPillars { cells, coord, zcorn })))
    }
}
