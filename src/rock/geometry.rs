//! Giving a grid corner-point geometry.

use std::borrow::Cow;
use std::sync::Arc;

use super::corner_point::{Centres, CornerPoint, Measures};
use super::grid::Grid;
use super::listed::{CellConnection, Path};
use super::null_depth::{close_null_cells, is_null_depth};
use super::pillars::Pillars;
use super::region::{Region, index_text};
use crate::support::error::{Result, fail, number, require};
use crate::support::memory;

impl Grid {
    /// Gives a 3-D grid corner-point geometry, in the layout of Eclipse's COORD and ZCORN.
    ///
    /// `coord` has x, y and z of two points on each of the (nx + 1)(ny + 1) pillars. `zcorn` has z
    /// of the 2 nx by 2 ny by 2 nz corners, x fastest. A cell of no thickness stores nothing and,
    /// if active, lets flow pass from top to bottom. A cell that is turned inside out is an error
    /// unless it is inactive already; such a cell may also have null depths, like NaN or 1e30.
    ///
    /// Cells are joined to those that they touch: across a fault by their overlap, and not across a gap.
    ///
    /// With a window, both arrays are either the whole grid's or the window's alone. In the second
    /// case the grid keeps the widths that it has as its mean widths, and knows of no fault on the window's
    /// own faces, so a faulted grid needs the whole arrays.
    pub fn set_corner_points(&mut self, coord: &[f64], zcorn: &[f64]) -> Result<&mut Self> {
        require!(self.dim == 3, "corner points: the grid is 2-D; they need a 3-D grid");
        let whole = Region::whole(self.cells);
        let is_whole = zcorn.len() == Pillars::counts(self.cells)[1];
        let given = if is_whole { whole } else { self.held };
        let [coord_count, zcorn_count] = Pillars::counts(given.size);
        let zcorn = &*self.without_null_depths(zcorn, given)?;
        let arrays = [
            ("zcorn", zcorn, zcorn_count, "8 for each cell"),
            ("coord", coord, coord_count, "6 for each pillar"),
        ];
        for (name, values, count, rule) in arrays {
            require!(values.len() == count, "{name}: count is {}; it must be {rule}, {count}", values.len());
            if let Some(bad) = values.iter().position(|value| !value.is_finite()) {
                fail!(InvalidArgument, "{name}[{bad}] is {}; it must be finite", number(values[bad]));
            }
        }
        let pillars = Pillars { cells: given.size, coord, zcorn };
        let (geometry, inverted) = CornerPoint::new(pillars, given, Centres::stored(pillars)?)?;
        for index in inverted {
            let at = given.position(index);
            require!(
                !self.holds_active(at),
                "zcorn: cell {} is turned inside out; correct its corners, or make it inactive first",
                index_text(at, 3)
            );
        }
        if is_whole {
            self.face_depths = None;
            return self.set_geometry(geometry);
        }
        let depths =
            memory::collected(Region::whole(given.size).positions().map(|at| pillars.face_depths(at)))?;
        self.put_geometry(geometry)?.face_depths = Some(Arc::new(depths));
        Ok(self)
    }

    /// A cell beyond the window plays no part, so it counts as inactive.
    fn holds_active(&self, at: [usize; 3]) -> bool {
        self.held.holds(at) && self.active.at(self.local(at)) != 0.0
    }

    /// The ZCORN of some cells, in which the inactive ones with null depths are closed.
    pub(crate) fn without_null_depths<'a>(&self, zcorn: &'a [f64], cells: Region) -> Result<Cow<'a, [f64]>> {
        if zcorn.len() != 8 * cells.len() || !zcorn.iter().any(|&depth| is_null_depth(depth)) {
            return Ok(Cow::Borrowed(zcorn));
        }
        let mut closed = memory::copied(zcorn)?;
        let is_active = |inside: [usize; 3]| self.holds_active([0, 1, 2].map(|a| cells.first[a] + inside[a]));
        close_null_cells(Region::whole(cells.size), is_active, &mut closed);
        Ok(Cow::Owned(closed))
    }

    /// Where the grid has the corner points of a window only, and so may miss a fault: the depths of one face
    /// of some cells, to compare with those beyond it. An inactive cell has none.
    pub(crate) fn depths_to_compare(
        &self,
        cells: Region,
        axis: usize,
        side: usize,
    ) -> Result<Vec<Option<f64>>> {
        let Some((depths, geometry)) = self.face_depths.as_ref().zip(self.corner_point.as_ref()) else {
            return Ok(Vec::new());
        };
        let beyond = (cells.first[axis] + 2 * side).wrapping_sub(1);
        if beyond.wrapping_sub(geometry.region.first[axis]) < geometry.region.size[axis] {
            return Ok(Vec::new());
        }
        memory::collected(
            cells
                .positions()
                .map(|at| self.cell(at).active.then(|| depths[geometry.region.index(at)][axis][side])),
        )
    }

    pub(crate) fn has_window_corners(&self) -> bool {
        self.face_depths.is_some()
    }

    /// Takes the shapes of all cells, and their mean widths.
    pub(crate) fn set_geometry(&mut self, geometry: CornerPoint) -> Result<&mut Self> {
        self.widths = [geometry.mean_widths(0)?, geometry.mean_widths(1)?, geometry.mean_widths(2)?];
        self.put_geometry(geometry)
    }

    /// The geometry's overlaps replace those of an earlier one.
    fn put_geometry(&mut self, mut geometry: CornerPoint) -> Result<&mut Self> {
        let whole = Region::whole(self.cells);
        let overlaps = std::mem::take(&mut geometry.overlaps).into_iter().map(|overlap| CellConnection {
            cells: overlap.cells.map(|at| whole.index(at) as u32),
            path: Path::Overlap { axis: overlap.axis, share: overlap.share, multiplier: 1.0 },
        });
        let given = self.listed().iter().filter(|connection| matches!(connection.path, Path::Given { .. }));
        self.set_listed(memory::gathered(overlaps.chain(given.copied()))?)?;
        let bits = geometry.faulted.iter().fold(0, |all, bits| all | bits);
        self.displaced = [0, 1, 2].map(|axis| bits >> axis & 1 == 1);
        self.corner_point = Some(Arc::new(geometry));
        Ok(self)
    }

    /// The cells of a rectilinear grid, so that some can be changed.
    pub(crate) fn to_corner_point(&self) -> Result<CornerPoint> {
        let cells = memory::collected(self.held.positions().map(|at| Measures::from(self.shape(at))))?;
        let centres = Centres::Stored(memory::collected(self.held.positions().map(|at| self.centre(at)))?);
        Ok(CornerPoint {
            region: self.held,
            centres,
            faulted: memory::filled(0, cells.len())?,
            cells,
            overlaps: Vec::new(),
        })
    }
}
