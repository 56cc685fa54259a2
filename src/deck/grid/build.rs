//! From what a deck says to a grid in SI units.

use std::path::Path;

use super::arrays::{Arrays, Column};
use super::bridges::Bridges;
use super::contents::{Contents, HOW_TO_GIVE_DIMENSIONS, MapFrame};
use super::geometry::Geometry;
use super::layout::Layout;
use super::names::in_edit;
use super::properties::{Properties, beta_by_region, checked};
use super::rock::{Cells, State, refuse};
use super::storage::{self, Storage, start_pore_volumes};
use super::{network, shaping};
use crate::deck::syntax::place::Place;
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::deck::units::Units;
use crate::rock::{Grid, Values};
use crate::support::error::{Error, ErrorKind, Result};
use crate::support::map::SmallMap;
use crate::support::memory;

struct Builder {
    /// The main file, which stands for the place of what is missing.
    file: String,
    contents: Contents,
    arrays: Arrays,
    warnings: Warnings,
    units: Units,
}

/// The error for something that a deck lacks, with the skipped keywords that might have given it.
fn missing(file: &str, warnings: &Warnings, message: &str) -> Error {
    let mut text = format!("{file}: {message}");
    if !warnings.skipped.is_empty() {
        let names = warnings.skipped[..warnings.skipped.len().min(10)].join(", ");
        text += &format!("; these keywords were not honoured: {names}");
    }
    Error::new(ErrorKind::Format, text)
}

/// A deck's grid, and what else its keywords said of it.
pub(crate) struct Built {
    pub grid: Grid,
    pub layout: Layout,
    pub surfaces: Option<Layout>,
    pub is_corner_point: bool,
    pub is_uniform: bool,
    pub units: Units,
    pub grid_units: Units,
    pub title: Option<String>,
    pub map: MapFrame,
    /// The arrays that the grid has not taken, in the deck's units.
    pub arrays: SmallMap<String, Values>,
    pub warnings: Warnings,
}

/// `given_units` serve if the deck at `path` names none.
pub(crate) fn build(
    path: &Path,
    mut contents: Contents,
    given_units: Option<Units>,
    beta_keyword: Option<&str>,
    mut warnings: Warnings,
) -> Result<Built> {
    let file = path.to_string_lossy().replace(char::is_control, "?");
    let Some(arrays) = contents.arrays.take() else {
        let message =
            format!("the file holds no grid: it has no DIMENS or SPECGRID; {HOW_TO_GIVE_DIMENSIONS}");
        return Err(missing(&file, &warnings, &message));
    };
    // A whole deck is metric unless it says otherwise. In a bare file GRIDUNIT is the best sign.
    let implied = if contents.is_whole_deck {
        Some(Units::Metric)
    } else {
        contents.grid_units.or(contents.pillar_units)
    };
    let units = contents.units.or(given_units).or(implied).unwrap_or_else(|| {
        let message = "the file names no units, so lengths were taken as metres; otherwise add GRIDUNIT, or \
            give the units to the reader (on the command line, --units)";
        warnings.add("units", &file, message);
        Units::Metric
    });
    let builder = Builder { file: file.clone(), contents, arrays, warnings, units };
    let named = |error: Error| if error.kind() == ErrorKind::Format { error } else { error.within(&file) };
    builder.finish(beta_keyword).map_err(named)
}

impl Builder {
    fn missing(&self, message: &str) -> Error {
        missing(&self.file, &self.warnings, message)
    }

    fn finish(mut self, beta_keyword: Option<&str>) -> Result<Built> {
        self.require_keywords()?;
        let (whole, units) = (self.arrays.whole, self.units);
        let (grid_units, is_corner_point) =
            (self.contents.grid_units.unwrap_or(units), self.contents.pillars[0].is_some());
        let (mut geometry, settled) = self.geometry(grid_units)?;
        self.edit_volumes(&mut geometry)?;
        let mut storage =
            Storage::take(&mut self.arrays, &geometry, &self.contents.region_factors, units.volume())?;
        let states = self.states(&geometry, &mut storage, settled)?;
        let cells = Cells { whole, states: &states };
        let beta = beta_keyword.map(|name| self.beta(name, cells)).transpose()?;

        let Self { file, mut contents, mut arrays, mut warnings, .. } = self;
        let mut properties = Properties {
            beta,
            ..Properties::take(&mut arrays, cells, storage, (units, &file), &mut warnings)?
        };
        contents.aquifers.connect(
            cells,
            (&geometry, &properties),
            units,
            &mut contents.pairs,
            &mut warnings,
        )?;
        contents.pairs.sort()?;
        let bridges = Bridges::open(
            &contents,
            cells,
            &mut geometry,
            &mut properties,
            (units.length(), &file),
            &mut warnings,
        )?;

        let Geometry { mut grid, shapes, layout, surfaces } = geometry;
        let mut is_uniform = shapes.is_none()
            && properties.are_uniform()
            && states.iter().all(|&state| state == State::Active);
        if let Some(shapes) = shapes {
            grid.set_geometry(shapes)?;
        }
        let passages = bridges.found.iter().flat_map(|found| found.0.cells(whole));
        let multipliers = properties.install(&mut grid, cells, passages)?;
        let (rock, unit) = ((&grid, cells, &bridges), units.transmissibility());
        let network = network::connect(rock, multipliers, (&mut contents, &mut arrays), unit, &mut warnings)?;
        if !network.is_finite() {
            return Err(missing(&file, &warnings, "the multipliers of a connection have no finite product"));
        }
        is_uniform &= network.is_uniform();
        network.install(&mut grid)?;
        if let Some(depths) = arrays.take("DEPTH") {
            let metres = memory::collected((0..whole.len()).map(|cell| depths.at(cell) * units.length()))?;
            grid.depth = Some(Values::owning(metres, &whole));
        }
        let (Contents { title, map, .. }, arrays) = (contents, arrays.into_kept()?);
        Ok(Built {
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
        })
    }

    /// Checks that nothing is missing, before any work on the cells.
    fn require_keywords(&mut self) -> Result<()> {
        if let Some(name) = shaping::absent(&self.contents, &self.arrays) {
            return Err(
                self.missing(&format!("{name} is missing; a grid needs COORD and ZCORN, or DX, DY and DZ"))
            );
        }
        let comes_later = self.contents.waiting.for_geometry.iter().any(|edit| edit.target == "PERMX");
        if !self.arrays.is_defined("PERMX") && !comes_later {
            if !self.contents.may_lack_permeability {
                return Err(self.missing("PERMX is missing; the grid needs a permeability"));
            }
            self.warnings.add("PERMX", &self.file, "PERMX is missing, so the grid has no permeability");
        }
        Ok(())
    }

    /// The geometry, and the cells that its making took for active, unless something may yet change those.
    fn geometry(&mut self, grid_units: Units) -> Result<(Geometry, Option<Vec<State>>)> {
        let Self { file, contents, arrays, warnings, .. } = self;
        let is_settled = contents.waiting.for_geometry.is_empty()
            && contents.aquifers.place().is_none()
            && contents.region_factors.is_empty();
        let factors = ["PORO", "NTG", "MULTPV", &in_edit("MULTPV")].map(|name| arrays.get(name));
        let mut dropped = Warnings::default();
        let states = storage::states(
            arrays,
            factors.into_iter().flatten(),
            if is_settled { warnings } else { &mut dropped },
        )?;
        let cells = Cells { whole: arrays.whole, states: &states };
        let geometry = shaping::take(contents, arrays, cells, grid_units.length(), file, warnings)?;
        Ok((geometry, is_settled.then_some(states)))
    }

    /// Makes the edits that waited for the geometry, and takes the aquifers out of the grid.
    fn edit_volumes(&mut self, geometry: &mut Geometry) -> Result<()> {
        for edit in std::mem::take(&mut self.contents.waiting.for_geometry) {
            self.start(geometry, [edit.mentions("PORV"), edit.mentions("DEPTH")], &edit.place)?;
            self.contents.waiting.offer_with_geometry(edit, &mut self.arrays, &mut self.warnings)?;
        }
        if let Some(place) = self.contents.aquifers.place().cloned() {
            self.start(geometry, [true; 2], &place)?;
            self.contents.aquifers.take_cells(&mut self.arrays, geometry, self.units)?;
        }
        let given = self.contents.is_network_given.then(|| self.units.volume());
        storage::mind_empty_cells(&self.arrays, geometry, given, &mut self.warnings);
        Ok(())
    }

    /// Gives PORV and DEPTH their first values, if they are wanted and have none.
    fn start(&mut self, geometry: &Geometry, [volumes, depths]: [bool; 2], place: &Place) -> Result<()> {
        if volumes {
            start_pore_volumes(
                &mut self.arrays,
                geometry,
                &self.contents.region_factors,
                self.units.volume(),
                place,
            )?;
        }
        if depths && !self.arrays.is_defined("DEPTH") {
            let cells = self.arrays.whole.positions();
            let depths = memory::collected(cells.map(|at| geometry.depth(at) / self.units.length()))?;
            self.arrays.put("DEPTH", Column::new(depths, place));
        }
        Ok(())
    }

    /// Which cells are active: not those that store nothing, nor those under MINPV or MINPVV.
    fn states(
        &mut self,
        geometry: &Geometry,
        storage: &mut Storage,
        settled: Option<Vec<State>>,
    ) -> Result<Vec<State>> {
        let whole = self.arrays.whole;
        let mut states = match settled {
            Some(states) => states,
            None => storage::states(&self.arrays, storage.factors(), &mut self.warnings)?,
        };
        if let Some(shapes) = &geometry.shapes {
            let empty = states.iter_mut().zip(&shapes.cells).filter(|(_, shape)| shape.volume == 0.0);
            empty.for_each(|(state, _)| *state = State::Inactive);
        }
        storage.check(Cells { whole, states: &states }, &mut self.warnings)?;
        self.arrays.take("ACTNUM");
        let (by_cell, for_all) = (self.arrays.take("MINPVV"), self.contents.minimum_pore_volume);
        for (cell, at) in whole.positions().enumerate().take_while(|_| by_cell.is_some() || for_all.is_some())
        {
            let own = by_cell.as_ref().map(|column| column.at(cell)).filter(|least| !least.is_nan());
            let least = own.or(for_all).unwrap_or(0.0) * self.units.volume();
            if states[cell] == State::Active
                && geometry.volume(cell, at) * storage.fraction(cell) < least
                && !self.contents.aquifers.holds(cell)
            {
                states[cell] = State::TooSmall;
            }
        }
        if !states.contains(&State::Active) {
            return Err(
                self.missing("no cell is active: each has ACTNUM 0, no pore volume, or less than MINPV")
            );
        }
        if let Some(depths) = self.arrays.get("DEPTH") {
            let is_bad = |&cell: &usize| states[cell] == State::Active && !depths.at(cell).is_finite();
            if let Some(cell) = (0..whole.len()).find(is_bad) {
                return Err(refuse(&depths.place, whole.position(cell), depths.at(cell), "a depth"));
            }
        }
        Ok(states)
    }

    /// Beta along each axis, from the keyword `name`.
    fn beta(&mut self, name: &str, cells: Cells) -> Result<[Vec<f64>; 3]> {
        if name == "VDFLOW" || name == "VDFLOWR" {
            let Some(table) = &self.contents.forchheimer else {
                return Err(self.missing(&format!("beta is to come from {name}, and the deck has none")));
            };
            let values =
                beta_by_region(table, self.arrays.get("SATNUM").filter(|_| name == "VDFLOWR"), cells)?;
            return Ok([memory::copied(&values)?, memory::copied(&values)?, values]);
        }
        let unit = self.units.length().recip();
        let common = self.arrays.take(name).map(|all| checked(cells, all, unit)).transpose()?;
        let mut along = |axis: &str| match (self.arrays.take(&format!("{name}{axis}")), &common) {
            (Some(column), _) => checked(cells, column, unit),
            (None, Some(common)) => memory::copied(common),
            (None, None) => {
                let name = shown(name);
                Err(self.missing(&format!(
                    "beta is to come from {name} or {name}{axis}, and the deck has neither"
                )))
            }
        };
        Ok([along("X")?, along("Y")?, along("Z")?])
    }
}
