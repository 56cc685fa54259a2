//! The geometry of a deck while its grid is built.

use super::layout::Layout;
use crate::rock::{CornerPoint, Grid};
use crate::support::error::Result;

/// The cells' shapes. A rectilinear grid has none beyond its widths.
pub(super) struct Geometry {
    pub grid: Grid,
    pub shapes: Option<CornerPoint>,
    pub layout: Layout,
    pub is_corner_point: bool,
}

impl Geometry {
    pub(super) fn rectilinear(layout: Layout, widths: [&[f64]; 3], is_corner_point: bool) -> Result<Self> {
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
        Ok(Self { grid, shapes: None, layout, is_corner_point })
    }

    pub(super) fn irregular(layout: Layout, shapes: CornerPoint, is_corner_point: bool) -> Result<Self> {
        let grid = Grid::new(&shapes.region.size, &[1.0; 3])?;
        Ok(Self { grid, shapes: Some(shapes), layout, is_corner_point })
    }

    #[inline]
    pub(super) fn volume(&self, cell: usize, at: [usize; 3]) -> f64 {
        self.shapes.as_ref().map_or_else(|| self.grid.shape(at).volume, |shapes| shapes.cells[cell].volume)
    }

    pub(super) fn thickness(&self, cell: usize) -> f64 {
        match &self.shapes {
            Some(shapes) if shapes.cells[cell].volume == 0.0 => 0.0,
            Some(shapes) => 2.0 * shapes.cells[cell].half_length[2],
            None => self.grid.widths[2][self.grid.held.position(cell)[2]],
        }
    }

    /// How far the top of one corner-point cell is from the base of another.
    pub(super) fn distance(&self, above: usize, below: usize) -> f64 {
        if !self.is_corner_point {
            return 0.0;
        }
        let [above, below] = [above, below].map(|cell| self.layout.corners(self.grid.held.position(cell)));
        (0..4).map(|corner| (below[corner][2] - above[corner + 4][2]).abs()).sum::<f64>() / 4.0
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
