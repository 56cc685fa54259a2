//! The geometry of a deck while its grid is built.

use super::layout::Layout;
use crate::linalg::small::Vec3;
use crate::rock::{CornerPoint, Grid};
use crate::support::error::Result;

/// The cells' shapes. A rectilinear grid has none beyond its widths.
pub(super) struct Geometry {
    pub grid: Grid,
    pub shapes: Option<CornerPoint>,
    pub layout: Layout,
    /// The unbroken surfaces that a coarse grid is drawn on, where `layout` is a staircase.
    pub surfaces: Option<Layout>,
}

impl Geometry {
    pub(super) fn rectilinear(layout: Layout, widths: [&[f64]; 3]) -> Result<Self> {
        let mut grid = Grid::new(&widths.map(<[f64]>::len), &[1.0; 3])?;
        for axis in 0..3 {
            grid.set_widths(axis, widths[axis])?;
            if let Layout::Rectilinear(ends) = &layout {
                grid.centres[axis]
                    .iter_mut()
                    .zip(&ends[axis])
                    .for_each(|(centre, [low, high])| *centre = low.midpoint(*high));
            }
        }
        Ok(Self { grid, shapes: None, layout, surfaces: None })
    }

    pub(super) fn irregular(layout: Layout, shapes: CornerPoint) -> Result<Self> {
        let grid = Grid::new(&shapes.region.size, &[1.0; 3])?;
        Ok(Self { grid, shapes: Some(shapes), layout, surfaces: None })
    }

    #[inline]
    pub(super) fn volume(&self, cell: usize, at: [usize; 3]) -> f64 {
        self.shapes.as_ref().map_or_else(|| self.grid.shape(at).volume, |shapes| shapes.cells[cell].volume)
    }

    pub(super) fn depth(&self, at: [usize; 3]) -> f64 {
        self.shapes.as_ref().map_or_else(|| self.grid.centre(at)[2], |shapes| shapes.centre(at)[2])
    }

    fn corners(&self, cell: usize) -> [Vec3; 8] {
        self.layout.corners(self.grid.held.position(cell))
    }

    /// From the middle of a cell's low face across an axis to that of its high face.
    pub(super) fn extent(&self, cell: usize, axis: usize) -> Vec3 {
        let corners = self.corners(cell);
        let low = || (0..8).filter(|corner| corner >> axis & 1 == 0);
        [0, 1, 2].map(|a| low().map(|c| corners[c | 1 << axis][a] - corners[c][a]).sum::<f64>() / 4.0)
    }

    pub(super) fn thickness(&self, cell: usize) -> f64 {
        match &self.shapes {
            Some(shapes) if shapes.cells[cell].volume == 0.0 => 0.0,
            _ => self.extent(cell, 2)[2].abs(),
        }
    }

    /// The least and the greatest distance, along the pillars' depths, from the base of one cell to the
    /// top of another.
    pub(super) fn gaps(&self, above: usize, below: usize) -> [f64; 2] {
        let [above, below] = [above, below].map(|cell| self.layout.depths(self.grid.held.position(cell)));
        let gaps = (0..4).map(|corner| (below[corner] - above[corner + 4]).abs());
        gaps.fold([f64::INFINITY, 0.0], |[least, most], gap| [least.min(gap), most.max(gap)])
    }

    /// The middle and the area vector of a cell's top, for `side` 0, or of its base.
    pub(super) fn surface(&self, cell: usize, side: usize) -> (Vec3, Vec3) {
        let corners = &self.corners(cell)[4 * side..][..4];
        let [p, q] = [(0, 3), (1, 2)].map(|(from, to)| [0, 1, 2].map(|a| corners[to][a] - corners[from][a]));
        let middle = [0, 1, 2].map(|a| corners.iter().map(|corner| corner[a]).sum::<f64>() / 4.0);
        (middle, [(1, 2), (2, 0), (0, 1)].map(|(a, b)| (p[a] * q[b] - p[b] * q[a]) / 2.0))
    }

    /// The cells' own shapes, which a rectilinear grid gets now.
    pub(super) fn shapes(&mut self) -> Result<&mut CornerPoint> {
        let shapes = match self.shapes.take() {
            Some(shapes) => shapes,
            None => self.grid.to_corner_point()?,
        };
        Ok(self.shapes.insert(shapes))
    }
}
