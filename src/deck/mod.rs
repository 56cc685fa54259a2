//! Eclipse files in and out.
//!
//! `syntax` turns bytes into keywords, records and arrays. `reader` walks the sections and hands each
//! keyword to `grid`, `fluid` or `schedule`, which turn what they gather into a grid, its fluid and its wells.
//! `write` gives a model as include files, and `coarse` as a whole deck.

mod binary;
mod blocks;
pub(crate) mod coarse;
mod connections;
mod fluid;
mod grid;
mod of_grid;
mod options;
mod reader;
mod schedule;
pub(crate) mod summary;
mod syntax;
mod units;
pub(crate) mod write;

use std::path::{Path, PathBuf};

pub use fluid::DeckFluid;
pub(crate) use fluid::{PseudoPressure, Reservoir};
pub use options::{DeckOptions, FlowOptions, Phase};
pub use schedule::{DeckCompletion, DeckFlow, DeckWell, DeckWells};
pub(crate) use schedule::{History, Stage};
pub(crate) use units::FORCHHEIMER;
pub use units::Units;

use self::fluid::Tables;
use self::grid::{Built, Layout, MapFrame};
use self::reader::Reader;
use self::schedule::Schedule;
use self::syntax::place::{Place, Span};
use crate::rock::{Grid, Values};
use crate::support::error::{Error, Result, require};
use crate::support::map::SmallMap;

/// The grid of an Eclipse deck, of a bare GRDECL file, or of an EGRID file and its INIT.
#[derive(Debug)]
pub struct Deck {
    grid: Grid,
    units: Units,
    warnings: Vec<String>,
    layout: Layout,
    /// Unbroken surfaces through block-centred cells that stand on steps.
    surfaces: Option<Layout>,
    is_corner_point: bool,
    arrays: SmallMap<String, Values>,
    /// Whether, as read, the grid is rectilinear and all its cells are active and of one rock.
    pub(crate) is_uniform: bool,
    /// The unit that the deck's coordinates are in: GRIDUNIT's, or else that of `units`.
    pub(crate) grid_units: Units,
    pub(crate) title: Option<String>,
    pub(crate) map: MapFrame,
    /// Every file that was read, the main one first.
    pub(crate) files: Vec<PathBuf>,
    /// Where each keyword stands in those files.
    pub(crate) spans: Vec<Span>,
    /// The faults after EDIT that the reader passed over, each with the number of spans up to it.
    faults: Vec<(usize, Error)>,
    /// How it was read, and the report step that its grid is for.
    options: DeckOptions,
    step: Option<usize>,
    /// The later steps that change the grid.
    later: Vec<(usize, Place)>,
    schedule: Schedule,
    tables: Tables,
}

impl Deck {
    /// Reads a deck and the files that it includes.
    pub fn read(path: impl AsRef<Path>, options: &DeckOptions) -> Result<Self> {
        let path = path.as_ref();
        let mut deck = Self::read_until(path, options, None, &[])?;
        let Some(&(first, _)) = deck.later.first() else { return Ok(deck) };
        // Only the finished grid tells when a well first flows.
        let time = match deck.wells(&FlowOptions { date: options.date.clone(), ..FlowOptions::default() }) {
            Err(error) if options.date.is_some() => return Err(error),
            wells => wells.map_or(0.0, |wells| wells.time),
        };
        let step = deck.schedule.step_at(time);
        if first <= step {
            require!(
                path.is_file(),
                "{}: the schedule changes the grid, so the deck must be a regular file",
                path.display()
            );
            drop(deck);
            deck = Self::read_until(path, options, Some(step), &[])?;
        }
        if let Some((_, place)) = deck.later.first() {
            deck.warnings.push(format!(
                "{place}: changes the grid later in the run; for the grid from then on, give a later date (on \
                 the command line, --date)"
            ));
        }
        Ok(deck)
    }

    /// The deck with its grid as of a report step. Its arrays start with their `defaults`.
    fn read_until(
        path: &Path,
        options: &DeckOptions,
        step: Option<usize>,
        defaults: &[(String, Vec<f64>)],
    ) -> Result<Self> {
        let Reader { input, mut contents, schedule, tables, warnings, beta_keyword, faults, .. } =
            Reader::read(path, options, step, defaults)?;
        let later = std::mem::take(&mut contents.changes.later);
        let Built {
            grid,
            layout,
            surfaces,
            is_corner_point,
            is_uniform,
            units,
            grid_units,
            title,
            map,
            arrays,
            warnings,
        } = grid::build(path, contents, options.units, beta_keyword.as_deref(), warnings)?;
        let (warnings, files) = (warnings.into_messages(), input.files);
        Ok(Self {
            grid,
            units,
            warnings,
            layout,
            surfaces,
            is_corner_point,
            arrays,
            is_uniform,
            grid_units,
            title,
            map,
            files,
            spans: input.spans,
            schedule,
            faults,
            options: options.clone(),
            step,
            later,
            tables,
        })
    }

    /// Reads the files again, for the grid of another report step or with other `defaults`.
    fn again(&self, step: Option<usize>, defaults: &[(String, Vec<f64>)]) -> Result<Self> {
        let options = DeckOptions { cells: Some(self.grid.cells), ..self.options.clone() };
        Self::read_until(&self.files[0], &options, step, defaults)
    }

    /// The main file, or what stands for it in messages.
    pub(crate) fn path(&self) -> &Path {
        self.files.first().map_or(Path::new("the grid"), |path| path)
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

    /// A cell array as the deck's edits leave it, in the deck's units, with NaN where it is not set. The rock
    /// is in the grid and not here. `None` if the deck does not mention it; a region number is then 1.
    pub(crate) fn array(&self, name: &str) -> Option<&Values> {
        self.arrays.get(name)
    }

    /// The depth of a cell's centre in metres, as DEPTH and AQUNUM leave it.
    pub(crate) fn depth(&self, at: [usize; 3]) -> f64 {
        self.grid.depth(at)
    }

    /// By `Phase`: whether the deck has it.
    pub(crate) fn phases(&self) -> [bool; 3] {
        self.tables.present()
    }

    /// Whether the deck gives COORD and ZCORN.
    pub(crate) fn is_corner_point(&self) -> bool {
        self.is_corner_point
    }

    /// What a coarse grid is drawn on. Steps of `TOPS` would make a fault of each of its faces.
    fn drawn(&self) -> &Layout {
        self.surfaces.as_ref().unwrap_or(&self.layout)
    }

    /// The top and bottom point of a drawn pillar in metres, for `i` up to nx and `j` up to ny.
    pub(crate) fn pillar(&self, i: usize, j: usize) -> [[f64; 3]; 2] {
        self.drawn().pillar(i, j)
    }

    /// A cell's corners as x, y and depth in metres. Corner `di + 2 dj + 4 dk` lies on pillar
    /// `(i + di, j + dj)`, at the cell's top for `dk` = 0.
    pub(crate) fn corners(&self, at: [usize; 3]) -> [[f64; 3]; 8] {
        self.layout.corners(at)
    }
}

#[cfg(test)]
mod tests;
