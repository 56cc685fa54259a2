//! Eclipse files in and out.
//!
//! Bytes become tokens (`source`, `lexer`, `number`), and tokens become records and arrays across
//! includes (`input`). `reader` walks the sections and hands keywords to `contents` and `wells`.
//! `build` then turns what they hold into a grid.

// Only the command line writes decks and uses their wells.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod arrays;
mod build;
mod centred;
mod contents;
mod controls;
mod faults;
mod geometry;
mod include;
mod input;
mod keywords;
mod layout;
mod lexer;
mod number;
mod pinch;
mod properties;
mod reader;
mod record;
mod rock;
mod runs;
mod source;
mod units;
mod warnings;
mod wells;
#[cfg(feature = "cli")]
pub(crate) mod write;

use std::path::{Path, PathBuf};

pub(crate) use units::FORCHHEIMER;
pub use units::Units;

use self::layout::Layout;
use self::reader::Reader;
use self::wells::DeckWell;
use crate::rock::Grid;
use crate::support::error::Result;

/// What a reader is told beyond the file itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DeckOptions {
    /// The number of cells along each axis, for a file without DIMENS or SPECGRID.
    pub cells: Option<[usize; 3]>,
    /// The unit system, for a file that names none.
    pub units: Option<Units>,
    /// The keyword that holds beta: `VDFLOW`, `VDFLOWR`, or an array in the reciprocal of the deck's
    /// unit of length. With `BETA`, the arrays `BETAX`, `BETAY` and `BETAZ` serve for their axes.
    pub beta_keyword: Option<String>,
    /// Whether to read the wells of the first report step.
    pub(crate) wells: bool,
}

/// The keywords that place a grid on a map, as the deck gives them.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct MapFrame {
    /// MAPAXES, not converted.
    pub axes: Option<[f64; 6]>,
    /// MAPUNITS: METRES, FEET or CM.
    pub units: Option<&'static str>,
    /// Whether GRIDUNIT says that COORD is in map coordinates already.
    pub coordinates_on_map: bool,
}

/// The grid of an Eclipse deck or a bare GRDECL file.
#[derive(Debug)]
pub struct Deck {
    grid: Grid,
    units: Units,
    warnings: Vec<String>,
    layout: Layout,
    is_corner_point: bool,
    /// The unit that the deck's coordinates are in: GRIDUNIT's, or else that of `units`.
    pub(crate) grid_units: Units,
    pub(crate) title: Option<String>,
    pub(crate) map: MapFrame,
    /// Every file that was read, the main one first.
    pub(crate) files: Vec<PathBuf>,
    /// The wells of the first report step, if they were asked for.
    pub(crate) wells: Vec<DeckWell>,
    /// The density of gas at the surface in kg/m³, if the wells were asked for and the deck has one.
    pub(crate) gas_density: Option<f64>,
}

impl Deck {
    /// Reads a deck and the files that it includes.
    pub fn read(path: impl AsRef<Path>, options: &DeckOptions) -> Result<Self> {
        build::build(path.as_ref(), Reader::read(path.as_ref(), options)?)
    }

    /// The grid, in SI units.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The grid, for setting further properties such as beta.
    pub fn grid_mut(&mut self) -> &mut Grid {
        &mut self.grid
    }

    /// The deck's unit system.
    pub fn units(&self) -> Units {
        self.units
    }

    /// What the deck holds that is not honoured, and what was assumed in place of what it lacks.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The pore volume of each cell in m³, x fastest. It is zero exactly in the inactive cells.
    pub fn pore_volumes(&self) -> impl ExactSizeIterator<Item = f64> {
        self.grid.held.positions().map(|at| self.grid.cell(at).pore_volume)
    }

    /// Whether a simulator would keep the cell. The grid also counts as active the pinched-out cells
    /// that flow passes through.
    pub(crate) fn is_active(&self, at: [usize; 3]) -> bool {
        self.grid.cell(at).pore_volume > 0.0
    }

    /// Whether the deck gives COORD and ZCORN.
    pub(crate) fn is_corner_point(&self) -> bool {
        self.is_corner_point
    }

    /// The top and bottom point of a pillar in metres, for `i` up to nx and `j` up to ny.
    pub(crate) fn pillar(&self, i: usize, j: usize) -> [[f64; 3]; 2] {
        self.layout.pillar(i, j)
    }

    /// A cell's corners as x, y and depth in metres. Corner `di + 2 dj + 4 dk` lies on pillar
    /// `(i + di, j + dj)`, at the cell's top for `dk` = 0.
    pub(crate) fn corners(&self, at: [usize; 3]) -> [[f64; 3]; 8] {
        self.layout.corners(at)
    }
}

#[cfg(test)]
mod tests;
