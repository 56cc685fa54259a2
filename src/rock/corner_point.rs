//! Corner-point geometry: the shape of every cell, worked out once, and the faces that faults
//! displace.

use super::hexahedron::{CellShape, plan_area, signed_hexahedron};
use super::region::{AXES, Region, index_text};
use crate::support::error::{Result, require};
use crate::support::memory;

/// A cell of no thickness lets flow pass from top to bottom. It is given this share of a real
/// half-cell's length for that, because the schemes divide by resistances.
pub(crate) const PASSAGE: f64 = 1e-6;

/// A face is displaced if its two cells disagree on a corner by more than this share of their mean
/// thickness. Less is taken for the rounding of a file.
const THROW: f64 = 1e-3;

/// COORD and ZCORN for a box of cells, whose positions count from that box's first cell.
#[derive(Clone, Copy)]
pub(crate) struct Pillars<'a> {
    pub cells: [usize; 3],
    pub coord: &'a [f64],
    pub zcorn: &'a [f64],
}

impl Pillars<'_> {
    /// The lengths of COORD and ZCORN.
    pub(crate) fn counts([nx, ny, nz]: [usize; 3]) -> [usize; 2] {
        [6 * (nx + 1) * (ny + 1), 8 * nx * ny * nz]
    }

    /// The place in ZCORN of a cell's corner `di + 2 dj + 4 dk`.
    #[inline]
    pub(crate) fn slot([nx, ny, _]: [usize; 3], [i, j, k]: [usize; 3], corner: usize) -> usize {
        2 * i + (corner & 1) + 2 * nx * (2 * j + (corner >> 1 & 1) + 2 * ny * (2 * k + (corner >> 2)))
    }

    #[inline]
    pub(crate) fn pillar(&self, i: usize, j: usize) -> [[f64; 3]; 2] {
        let ends = &self.coord[6 * (i + (self.cells[0] + 1) * j)..][..6];
        [[ends[0], ends[1], ends[2]], [ends[3], ends[4], ends[5]]]
    }

    #[inline]
    pub(crate) fn depths(&self, at: [usize; 3]) -> [f64; 8] {
        let (first, row) = (Self::slot(self.cells, at, 0), 2 * self.cells[0]);
        let (z, sheet) = (&self.zcorn[first..], row * 2 * self.cells[1]);
        let base = &z[sheet..];
        [z[0], z[1], z[row], z[row + 1], base[0], base[1], base[row], base[row + 1]]
    }

    #[inline]
    pub(crate) fn corners(&self, at: [usize; 3]) -> [[f64; 3]; 8] {
        let depths = self.depths(at);
        std::array::from_fn(|corner| {
            let [top, bottom] = self.pillar(at[0] + (corner & 1), at[1] + (corner >> 1 & 1));
            let z = depths[corner];
            let along = if top[2] == bottom[2] { 0.0 } else { (z - top[2]) / (bottom[2] - top[2]) };
            [top[0] + along * (bottom[0] - top[0]), top[1] + along * (bottom[1] - top[1]), z]
        })
    }

    /// Whether the cell at `at` and the next along `axis` disagree on the face between them.
    fn displaced(&self, at: [usize; 3], axis: usize) -> bool {
        let mut next = at;
        next[axis] += 1;
        if next[axis] == self.cells[axis] {
            return false;
        }
        let (here, there, step) = (self.depths(at), self.depths(next), 1 << axis);
        let thickness = |z: &[f64; 8]| (0..4).map(|c| (z[c + 4] - z[c]).abs()).sum::<f64>() / 4.0;
        let allowed = THROW * (thickness(&here) + thickness(&there)) / 2.0;
        allowed > 0.0 && (0..8).any(|c| c & step == 0 && (here[c + step] - there[c]).abs() > allowed)
    }
}

/// A cell's shape, whose two halves along an axis are equally long.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Measures {
    pub volume: f64,
    pub area: [[f64; 2]; 3],
    pub half_length: [f64; 3],
}

impl From<CellShape> for Measures {
    fn from(shape: CellShape) -> Self {
        Self { volume: shape.volume, area: shape.area, half_length: shape.length.map(|halves| halves[0]) }
    }
}

impl Measures {
    /// Makes the cell a passage between the cells above and below: closed at its sides, and with
    /// halves of the given area and length.
    pub(crate) fn make_passage(&mut self, area: f64, half_length: f64) {
        self.area = [[0.0; 2], [0.0; 2], [area; 2]];
        self.half_length[2] = half_length;
    }
}

/// The cells of a grid that is not rectilinear.
#[derive(Debug)]
pub(crate) struct CornerPoint {
    pub region: Region,
    pub cells: Vec<Measures>,
    /// The mean of each cell's corners.
    pub centres: Vec<[f64; 3]>,
    /// For each cell, bit `axis` marks a displaced face towards the next cell.
    pub faulted: Vec<u8>,
}

impl CornerPoint {
    /// Measures the cells of `region`, which are the pillars' own. Also gives the numbers, within
    /// `region`, of the cells that are turned inside out. Those have no volume.
    pub(crate) fn new(pillars: Pillars, region: Region) -> Result<(Self, Vec<usize>)> {
        let mut cells = memory::reserved(region.len())?;
        let (mut centres, mut faulted) = (memory::reserved(region.len())?, memory::reserved(region.len())?);
        let mut balance = 0i64;
        for at in region.positions() {
            let local = [0, 1, 2].map(|a| at[a] - region.first[a]);
            let corners = pillars.corners(local);
            let (shape, volume) = signed_hexahedron(&corners);
            let mut cell = Measures { volume, ..shape.into() };
            if (0..4).all(|corner| corners[corner][2] == corners[corner + 4][2]) {
                let area = plan_area(&corners);
                cell.volume = 0.0;
                // Layers are seldom thinner than a thousandth of their cells' width.
                cell.make_passage(area, PASSAGE * 1e-3 * area.sqrt());
            }
            let sum: f64 = cell.area.as_flattened().iter().chain(&cell.half_length).sum();
            require!(
                (sum + volume).is_finite(),
                "the corners of cell {}, counted from 0, are too far apart to be measured",
                index_text(at, 3)
            );
            balance += i64::from(cell.volume > 0.0) - i64::from(cell.volume < 0.0);
            cells.push(cell);
            centres.push([0, 1, 2].map(|a| corners.iter().map(|corner| corner[a]).sum::<f64>() / 8.0));
            faulted.push((0..3).map(|axis| u8::from(pillars.displaced(local, axis)) << axis).sum());
        }
        // Grids come right- and left-handed; most cells tell which this one is.
        let mut inverted = Vec::new();
        for (index, cell) in cells.iter_mut().enumerate() {
            if cell.volume != 0.0 && (cell.volume < 0.0) != (balance < 0) {
                memory::push(&mut inverted, index)?;
                (cell.volume, cell.area) = (0.0, [[0.0; 2]; 3]);
            }
            cell.volume = cell.volume.abs();
        }
        Ok((Self { region, cells, centres, faulted }, inverted))
    }

    #[inline]
    pub(crate) fn shape(&self, at: [usize; 3]) -> CellShape {
        let cell = &self.cells[self.region.index(at)];
        CellShape { volume: cell.volume, area: cell.area, length: cell.half_length.map(|half| [half; 2]) }
    }

    /// Whether a fault displaces the face between this cell and the next along `axis`.
    pub(crate) fn is_faulted(&self, at: [usize; 3], axis: usize) -> bool {
        self.faulted[self.region.index(at)] >> axis & 1 == 1
    }

    /// The mean width of each slice of cells across `axis`.
    pub(crate) fn mean_widths(&self, axis: usize) -> Result<Vec<f64>> {
        let mut widths = memory::filled(0.0, self.region.size[axis])?;
        for (at, cell) in self.region.positions().zip(&self.cells) {
            widths[at[axis] - self.region.first[axis]] += cell.half_length[axis];
        }
        let members = (self.region.len() / widths.len()) as f64;
        let widest = widths.iter().copied().fold(0.0, f64::max);
        require!(widest > 0.0, "the grid has no extent along {}", AXES[axis]);
        for width in &mut widths {
            // A slice of no width keeps a trace of one, so that every block has a length.
            *width = 2.0 * if *width > 0.0 { *width } else { PASSAGE * PASSAGE * widest } / members;
        }
        Ok(widths)
    }
}
