//! Corner-point geometry: the shape of every cell, worked out once, and the faces that faults
//! displace.

use std::sync::Arc;

use super::hexahedron::{CellShape, plan_area, signed_hexahedron};
use super::overlap::{self, Overlap};
use super::pillars::{Meeting, OwnedPillars, Pillars};
use super::region::{AXES, Region, index_text};
use crate::support::error::{Result, require};
use crate::support::memory;

/// A cell of no thickness lets flow pass from top to bottom. It is given this share of a real
/// half-cell's length for that, because the schemes divide by resistances.
pub(crate) const PASSAGE: f64 = 1e-6;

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

const SLIPPED: usize = 3;

/// The mean of each cell's corners.
#[derive(Debug)]
pub(crate) enum Centres {
    Stored(Vec<[f64; 3]>),
    /// Found when asked for, from the whole grid's corner points that are kept anyway.
    Of(Arc<OwnedPillars>),
}

impl Centres {
    pub(super) fn stored(pillars: Pillars) -> Result<Self> {
        memory::collected(Region::whole(pillars.cells).positions().map(|at| pillars.centre(at)))
            .map(Self::Stored)
    }
}

/// The cells of a grid that is not rectilinear.
#[derive(Debug)]
pub(crate) struct CornerPoint {
    pub region: Region,
    pub cells: Vec<Measures>,
    pub centres: Centres,
    /// For each cell, bit `axis` marks a displaced face towards the next cell, and bit `SLIPPED + axis` one
    /// that is displaced by too little to be called a fault.
    pub faulted: Vec<u8>,
    /// Where cells touch across displaced faces, until a grid takes these into its list of connections.
    pub overlaps: Vec<Overlap>,
}

impl CornerPoint {
    /// Measures the cells of `region`, which are the pillars' own. Also gives the numbers, within
    /// `region`, of the cells that are turned inside out. Those have no volume.
    pub(crate) fn new(pillars: Pillars, region: Region, centres: Centres) -> Result<(Self, Vec<usize>)> {
        let mut cells = memory::reserved(region.len())?;
        let mut faulted = memory::reserved(region.len())?;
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

            let bits = |axis: usize| match pillars.meeting(local, axis) {
                Meeting::Flush => 0,
                Meeting::Slipped => (1 | 1 << SLIPPED) << axis,
                Meeting::Faulted => 1 << axis,
            };
            faulted.push((0..3).map(bits).sum::<u8>());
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
        let own = Region::whole(region.size);
        let mut overlaps = Vec::new();
        if faulted.iter().any(|bits| bits & 3 != 0) {
            overlaps = overlap::find(&pillars, &|at, axis| faulted[own.index(at)] >> axis & 1 == 1, &|at| {
                cells[own.index(at)].volume > 0.0
            })?;
        }
        for at in overlaps.iter_mut().flat_map(|overlap| &mut overlap.cells) {
            *at = region.position(own.index(*at));
        }
        Ok((Self { region, cells, centres, faulted, overlaps }, inverted))
    }

    #[inline]
    pub(crate) fn shape(&self, at: [usize; 3]) -> CellShape {
        let cell = &self.cells[self.region.index(at)];
        CellShape { volume: cell.volume, area: cell.area, length: cell.half_length.map(|half| [half; 2]) }
    }

    #[inline(always)]
    pub(crate) fn centre(&self, at: [usize; 3]) -> [f64; 3] {
        match &self.centres {
            Centres::Stored(centres) => centres[self.region.index(at)],
            Centres::Of(pillars) => pillars.borrowed().centre(at),
        }
    }

    /// Whether this cell and the next along `axis` do not share the face between them.
    #[inline]
    pub(crate) fn is_displaced(&self, at: [usize; 3], axis: usize) -> bool {
        self.faulted[self.region.index(at)] >> axis & 1 == 1
    }

    /// Whether a fault or a gap displaces that face.
    pub(crate) fn is_faulted(&self, at: [usize; 3], axis: usize) -> bool {
        self.faulted[self.region.index(at)] >> axis & (1 | 1 << SLIPPED) == 1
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
