//! From what a deck says to a grid in SI units.

use std::path::Path;

use super::arrays::{Arrays, Column};
use super::centred::Centred;
use super::contents::{Contents, HOW_TO_GIVE_DIMENSIONS, MapFrame};
use super::geometry::Geometry;
use super::layout::Layout;
use super::pinch::{Pinch, PinchOut, State};
use super::properties::{Properties, install, open_passages};
use super::rock::{Cells, Storage, refuse};
use crate::deck::syntax::array::Array;
use crate::deck::syntax::place::{Place, cell_text};
use crate::deck::syntax::runs::Runs;
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::deck::units::{FORCHHEIMER, Units};
use crate::rock::{CornerPoint, Grid, Pillars, close_null_cells};
use crate::support::error::{Error, ErrorKind, Result};
use crate::support::memory;

struct Builder {
    /// The main file, which stands for the place of what is missing.
    file: String,
    contents: Contents,
    arrays: Arrays,
    warnings: Warnings,
    units: Units,
    grid_units: Units,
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
    pub is_corner_point: bool,
    pub is_uniform: bool,
    pub units: Units,
    pub grid_units: Units,
    pub title: Option<String>,
    pub map: MapFrame,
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
    let implied = if contents.is_whole_deck { Some(Units::Metric) } else { contents.grid_units };
    let units = contents.units.or(given_units).or(implied).unwrap_or_else(|| {
        let message = "the file names no units, so lengths were taken as metres; otherwise add GRIDUNIT, or \
            give the units to the reader (on the command line, --units)";
        warnings.add("units", &file, message);
        Units::Metric
    });
    let grid_units = contents.grid_units.unwrap_or(units);
    let mut builder = Builder { file, contents, arrays, warnings, units, grid_units };

    builder.require_keywords()?;
    let mut storage = Storage::take(&mut builder.arrays);
    let mut states = storage.states(&mut builder.arrays, &mut builder.warnings)?;
    let mut geometry = builder.geometry(&mut states)?;
    builder.deactivate(&geometry, &mut storage, &mut states)?;
    let cells = Cells { whole: builder.arrays.whole, states: &states };
    let mut properties = builder.properties(cells, storage, beta_keyword)?;
    let pinch_outs = builder.bridge(cells, &mut geometry, &mut properties)?;

    let Geometry { mut grid, shapes, layout, is_corner_point } = geometry;
    let is_uniform =
        shapes.is_none() && properties.are_uniform() && states.iter().all(|&state| state == State::Active);
    if let Some(shapes) = shapes {
        let unmeasured = |error: Error| error.within(&builder.file);
        grid.set_geometry(shapes).map_err(unmeasured)?;
    }
    install(&mut grid, cells, properties, &pinch_outs)?;
    let Builder { contents: Contents { title, map, .. }, warnings, .. } = builder;
    Ok(Built { grid, layout, is_corner_point, is_uniform, units, grid_units, title, map, warnings })
}

impl Builder {
    fn missing(&self, message: &str) -> Error {
        missing(&self.file, &self.warnings, message)
    }

    /// Checks that nothing is missing, before any work on the cells.
    fn require_keywords(&self) -> Result<()> {
        let lacks_sizes = |&axis: &usize| {
            self.contents.widths[axis].is_none() && !self.arrays.is_defined(Array::Size(axis))
        };
        let absent = match self.contents.pillars {
            [Some(_), Some(_)] => None,
            [None, Some(_)] => Some("COORD"),
            [Some(_), None] => Some("ZCORN"),
            [None, None] => {
                (0..3).find(lacks_sizes).map(|axis| ["DX or DXV", "DY or DYV", "DZ or DZV"][axis])
            }
        };
        if let Some(name) = absent {
            return Err(
                self.missing(&format!("{name} is missing; a grid needs COORD and ZCORN, or DX, DY and DZ"))
            );
        }
        if !self.arrays.is_defined(Array::Permeability(0)) {
            return Err(self.missing("PERMX is missing; the grid needs a permeability"));
        }
        Ok(())
    }

    fn geometry(&mut self, states: &mut [State]) -> Result<Geometry> {
        let unit = self.grid_units.length();
        if let [Some(coord), Some(zcorn)] = std::mem::take(&mut self.contents.pillars) {
            return self.corner_points(coord, zcorn, unit, states);
        }
        let (live, widths) =
            (|cell: usize| states[cell] == State::Active, std::mem::take(&mut self.contents.widths));
        let centred = Centred::new(&mut self.arrays, widths, unit, live, &mut self.warnings)?;
        match centred.rectilinear()? {
            Some(geometry) => Ok(geometry),
            None => Geometry::irregular(centred.pillars(live)?, centred.measure(live)?, false),
        }
    }

    fn corner_points(
        &mut self,
        coord: (Runs, Place),
        zcorn: (Runs, Place),
        unit: f64,
        states: &mut [State],
    ) -> Result<Geometry> {
        let whole = self.arrays.whole;
        let sizes = [Array::Size(0), Array::Size(1), Array::Size(2), Array::Tops];
        let unused = sizes.into_iter().filter_map(|array| self.arrays.take(array)).map(|column| column.place);
        for place in unused.chain(self.contents.widths.iter().flatten().map(|widths| widths.1.clone())) {
            self.warnings.not_honoured(&place.keyword, &place, "gives way to COORD and ZCORN");
        }
        let (places, mut coord, mut zcorn) = ([coord.1, zcorn.1], coord.0.unfold()?, zcorn.0.unfold()?);
        close_null_cells(whole, |at| states[whole.index(at)] == State::Active, &mut zcorn);
        for (values, place) in [&mut coord, &mut zcorn].into_iter().zip(&places) {
            if let Some(bad) = values.iter().position(|value| !value.is_finite()) {
                return Err(
                    place.error(format!("value {} is defaulted or not a number; it must be given", bad + 1))
                );
            }
            values.iter_mut().for_each(|value| *value *= unit);
        }
        let pillars = Pillars { cells: whole.size, coord: &coord, zcorn: &zcorn };
        if let Some(Layout::Rectilinear(ends)) = Layout::rectilinear(pillars)? {
            let width =
                |axis: usize| memory::collected(ends[axis].iter().map(|[low, high]| (high - low).abs()));
            let widths = [width(0)?, width(1)?, width(2)?];
            return Geometry::rectilinear(Layout::Rectilinear(ends), widths.each_ref().map(|w| &w[..]), true);
        }
        let (shapes, mut inverted) = CornerPoint::new(pillars, whole).map_err(|e| e.within(&places[1]))?;
        inverted.retain(|&cell| states[cell] == State::Active);
        if let Some(&first) = inverted.first() {
            let (count, first) = (inverted.len(), cell_text(whole.position(first)));
            let message = format!(
                "{count} cells, the first being {first}, are turned inside out and were made inactive"
            );
            self.warnings.add("inverted", &places[1], message);
        }
        if let Some(place) = &self.contents.oldtran {
            self.warnings.not_honoured(&place.keyword, place, "treats corner-point cells as boxes");
        }
        Geometry::irregular(Layout::Pillars { cells: whole.size, coord, zcorn }, shapes, true)
    }

    /// Makes inactive the cells of no volume, and those under MINPV.
    fn deactivate(&mut self, geometry: &Geometry, storage: &mut Storage, states: &mut [State]) -> Result<()> {
        let whole = self.arrays.whole;
        if let Some(shapes) = &geometry.shapes {
            let empty = states.iter_mut().zip(&shapes.cells).filter(|(_, shape)| shape.volume == 0.0);
            empty.for_each(|(state, _)| *state = State::Inactive);
        }
        storage.check(Cells { whole, states }, &mut self.warnings)?;
        if let Some(least) = self.contents.minimum_pore_volume.map(|least| least * self.units.volume()) {
            for (cell, at) in whole.positions().enumerate() {
                if states[cell] == State::Active && geometry.volume(cell, at) * storage.fraction(cell) < least
                {
                    states[cell] = State::TooSmall;
                }
            }
        }
        if !states.contains(&State::Active) {
            return Err(
                self.missing("no cell is active: each has ACTNUM 0, no pore volume, or less than MINPV")
            );
        }
        Ok(())
    }

    fn properties(
        &mut self,
        cells: Cells,
        storage: Storage,
        beta_keyword: Option<&str>,
    ) -> Result<Properties> {
        let checked = |mut column: Column, unit: f64| -> Result<Vec<f64>> {
            cells.check_not_negative(&mut column, 0.0)?;
            column.values.iter_mut().for_each(|value| *value *= unit);
            Ok(column.values)
        };
        let mut permeability = [Vec::new(), Vec::new(), Vec::new()];
        for (axis, name) in ["PERMX", "PERMY", "PERMZ"].into_iter().enumerate() {
            permeability[axis] = match self.arrays.take(Array::Permeability(axis)) {
                Some(column) => checked(column, self.units.permeability())?,
                None => {
                    self.warnings.add(
                        name,
                        &self.file,
                        format!("{name} is missing, so it was taken as PERMX"),
                    );
                    memory::copied(&permeability[0])?
                }
            };
        }
        if storage.porosity.is_none() {
            self.warnings.add("PORO", &self.file, "PORO is missing, so porosity was taken as 1");
        }
        let mut pore_volume_multiplier = vec![1.0];
        storage
            .multipliers
            .iter()
            .try_for_each(|factor| cells.multiply(&mut pore_volume_multiplier, factor))?;
        let mut faces = |axis: usize| cells.face_multipliers(&mut self.arrays, &self.contents.faults, axis);
        let multiplier = [faces(0)?, faces(1)?, faces(2)?];
        let beta = match beta_keyword {
            None => None,
            Some(name @ ("VDFLOW" | "VDFLOWR")) => {
                let values = self.beta_by_region(name, cells)?;
                Some([memory::copied(&values)?, memory::copied(&values)?, values])
            }
            Some(name) => {
                let unit = self.units.length().recip();
                let common = self.arrays.take(Array::Beta(None)).map(|all| checked(all, unit)).transpose()?;
                let mut along = |axis: usize| match (self.arrays.take(Array::Beta(Some(axis))), &common) {
                    (Some(column), _) => checked(column, unit),
                    (None, Some(common)) => memory::copied(common),
                    (None, None) => {
                        let (name, axis) = (shown(name), ["X", "Y", "Z"][axis]);
                        Err(self.missing(&format!(
                            "beta is to come from {name} or {name}{axis}, and the deck has neither"
                        )))
                    }
                };
                Some([along(0)?, along(1)?, along(2)?])
            }
        };
        let has_porosity = storage.porosity.is_some();
        let [porosity, net_to_gross] = [storage.porosity, storage.net_to_gross]
            .map(|column| column.map_or(vec![1.0], |column| column.values));
        Ok(Properties {
            permeability,
            porosity,
            has_porosity,
            net_to_gross,
            pore_volume_multiplier,
            multiplier,
            beta,
        })
    }

    /// Beta from VDFLOW, or from VDFLOWR by SATNUM.
    fn beta_by_region(&mut self, name: &str, cells: Cells) -> Result<Vec<f64>> {
        let Some(table) = &self.contents.forchheimer else {
            return Err(self.missing(&format!("beta is to come from {name}, and the deck has none")));
        };
        let Some(regions) = self.arrays.take(Array::SaturationRegion) else {
            return Ok(vec![table[0] * FORCHHEIMER]);
        };
        let mut values = memory::reserved(cells.whole.len())?;
        for (cell, at) in cells.whole.positions().enumerate() {
            let region = regions.at(cell);
            values.push(
                match table.get((region as usize).wrapping_sub(1)).filter(|_| region.fract() == 0.0) {
                    Some(coefficient) => coefficient * FORCHHEIMER,
                    None if !cells.is_active(cell) => 0.0,
                    None => {
                        let rule = format!("from 1 to {}, the number of records in VDFLOWR", table.len());
                        return Err(refuse(&regions.place, at, region, &rule));
                    }
                },
            );
        }
        Ok(values)
    }

    /// Finds the pinch-outs that flow passes through, and opens them.
    fn bridge(
        &mut self,
        cells: Cells,
        geometry: &mut Geometry,
        properties: &mut Properties,
    ) -> Result<Vec<PinchOut>> {
        let Contents { pinch: stated, forbids_pinch, is_whole_deck, .. } = self.contents;
        if stated.is_none() && geometry.shapes.is_none() {
            return Ok(Vec::new());
        }
        let pinch = stated.unwrap_or(Pinch::TOUCHING);
        let unit = self.units.length();
        let distance = |above, below| geometry.distance(above, below) / unit;
        let mut found =
            pinch.find(cells.whole, cells.states, |cell| geometry.thickness(cell) / unit, distance)?;
        let inner = found.iter().filter(|stack| stack.ends().count() == 2).count();
        // A simulator joins nothing unless it is told to. A bare file cannot be expected to tell.
        let is_sealed = forbids_pinch || (is_whole_deck && stated.is_none());
        if is_sealed {
            found.retain(|stack| stack.ends().count() == 1);
        }
        if inner > 0 && (is_sealed || stated.is_none()) {
            let outcome = match (forbids_pinch, is_sealed) {
                (true, _) => "seal, because of NONNC or NOPINCH",
                (_, true) => "seal, as in a simulator, because the deck has no PINCH",
                _ => "let flow pass, which in a simulator needs PINCH",
            };
            let message =
                format!("in {inner} places pinched-out cells lie between active ones; they {outcome}");
            self.warnings.add("pinch-outs", &self.file, message);
        }
        if !found.is_empty() {
            open_passages(&found, pinch, cells, geometry.shapes()?, properties)?;
        }
        Ok(found)
    }
}
