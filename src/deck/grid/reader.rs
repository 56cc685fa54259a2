//! The keywords that describe the grid.

use super::arrays::Arrays;
use super::contents::{Contents, LENGTHS, MAX_CELLS, NOT_RADIAL};

use super::pinch::Pinch;
use super::rock::box_in;
use super::storage::RegionFactor;
use crate::deck::options::DeckOptions;
use crate::deck::syntax::input::Input;
use crate::deck::syntax::lexer::{Lexer, Line};
use crate::deck::syntax::place::Place;
use crate::deck::syntax::runs::Runs;
use crate::deck::syntax::section::Section;
use crate::deck::syntax::warnings::Warnings;
use crate::deck::units::Units;
use crate::rock::Pillars;
use crate::support::error::{Error, Result};
use crate::support::memory;

/// The most aliases in PATHS.
const MAX_ALIASES: usize = 1000;

/// What the walk through a deck lends for one keyword.
pub(crate) struct GridReader<'a> {
    pub options: &'a DeckOptions,
    pub input: &'a mut Input,
    pub section: Section,
    pub contents: &'a mut Contents,
    pub warnings: &'a mut Warnings,
    /// The keyword that holds beta, in upper case.
    pub beta_keyword: Option<&'a str>,
}

impl GridReader<'_> {
    /// Reads a keyword if it concerns the grid, and tells whether it does.
    pub(crate) fn keyword(&mut self, name: &str) -> Result<bool> {
        if self.keeps(name) {
            return self.cell_array(name).map(|()| true);
        }
        if self.edit_keyword(name)? {
            return Ok(true);
        }
        match name {
            "BOX" => {
                let (record, whole) = (self.input.record(6)?, self.arrays()?.whole);
                self.contents.current_box = Some(box_in(&record, 0, whole)?);
            }
            "ENDBOX" => self.contents.current_box = None,
            "IMPORT" => self.import()?,
            "VDFLOW" | "VDFLOWR" if self.beta_keyword == Some(name) => self.forchheimer()?,
            "PATHS" => self.paths()?,
            _ if !self.section.is_strict() => return Ok(false),
            "DIMENS" | "SPECGRID" => self.dimensions()?,
            "METRIC" | "FIELD" | "LAB" => self.units(name.parse()?)?,
            "PVT-M" => {
                self.units(Units::Metric)?;
                self.warnings.add(name, &self.input.start, "read as METRIC, whose pressures are in bar");
            }
            "FILEUNIT" => {
                let systems = [("METRIC", Units::Metric), ("FIELD", Units::Field), ("LAB", Units::Lab)];
                let units = self.input.any_record()?.choice(0, &systems, None)?;
                self.units(units)?;
            }
            "GRIDUNIT" => {
                let record = self.input.record(2)?;
                self.contents.grid_units = Some(record.choice(0, &LENGTHS, Some(Units::Metric))?);
                self.contents.map.coordinates_on_map = record.upper(1).as_deref() == Some("MAP");
            }
            // The map is only passed on, so a fault in it need not stop the reader.
            "MAPUNITS" => match self.input.record(1)?.choice(0, &LENGTHS, Some(Units::Metric)) {
                Ok(units) => self.contents.map.units = Some(units.length_name()),
                Err(error) => self.warnings.add(name, error, "MAPUNITS was left out"),
            },
            "MAPAXES" => {
                let record = self.input.record(6)?;
                match (0..6).map(|item| record.required(item)).collect::<Result<Vec<_>>>() {
                    Ok(axes) => self.contents.map.axes = axes.try_into().ok(),
                    Err(error) => self.warnings.add(name, error, "MAPAXES was left out"),
                }
            }
            "COORD" | "ZCORN" => {
                let which = usize::from(name == "ZCORN");
                let count = Pillars::counts(self.known_cells()?)[which];
                let runs = self.counted(count, ["6 for each pillar", "8 for each cell"][which])?;
                self.contents.pillars[which] = Some((runs, self.input.start.clone()));
                self.contents.pillar_units = None;
            }
            "GDFILE" => self.grid_file()?,
            "DEPTHZ" => {
                let count = Pillars::counts(self.known_cells()?)[0] / 6;
                let depths = self.counted(count, "one for each pillar")?.unfold()?;
                self.contents.pillar_tops = Some((depths, self.input.start.clone()));
            }
            "DXV" | "DYV" | "DZV" => {
                let axis = usize::from(name.as_bytes()[1] - b'X');
                let count = self.known_cells()?[axis];
                let widths = self.counted(count, "one for each cell along the axis")?.unfold()?;
                self.contents.widths[axis] = Some((widths, self.input.start.clone()));
            }
            "GRIDOPTS" => {
                let regions = self.input.any_record()?.number(1)?;
                self.contents.has_multiplier_regions = regions.is_some_and(|count| count > 0.0);
            }
            "FAULTS" | "MULTFLT" | "MULTREGT" | "MULTREGP" | "NNC" | "EDITNNC" | "EDITNNCR" | "AQUNUM"
            | "AQUCON" => self.list(name)?,
            "MINPV" | "MINPORV" => {
                self.contents.minimum_pore_volume =
                    Some(self.input.record(1)?.not_negative(0)?.unwrap_or(1e-6));
            }
            "PINCH" => self.contents.pinch = Some(Pinch::new(&self.input.record(5)?)?),
            "PINCHOUT" => self.contents.pinch = Some(Pinch::default()),
            "NONNC" => self.contents.has_nonnc = true,
            "NOPINCH" => self.contents.has_nopinch = true,
            "OLDTRAN" | "OLDTRANR" => self.contents.has_oldtran = true,
            "NEWTRAN" => self.contents.has_oldtran = false,
            "RADIAL" | "SPIDER" => return Err(self.input.start.error(NOT_RADIAL)),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// A list of records on faults, regions, connections or aquifers.
    fn list(&mut self, name: &str) -> Result<()> {
        let most = match name {
            "MULTFLT" | "MULTREGP" => 3,
            "MULTREGT" => 6,
            "FAULTS" => 8,
            "AQUNUM" => 12,
            "AQUCON" => 13,
            _ => 17,
        };
        while let Some(record) = self.input.listed(most)? {
            let (whole, contents) = (self.arrays()?.whole, &mut *self.contents);
            match name {
                "FAULTS" => contents.faults.add(&record, whole)?,
                "MULTFLT" => contents.faults.multiply(&record)?,
                "MULTREGT" => contents.region_multipliers.add(&record)?,
                "MULTREGP" => RegionFactor::add(&record, &mut contents.region_factors)?,
                "AQUNUM" => contents.aquifers.add_cell(&record, whole)?,
                "AQUCON" => contents.aquifers.add_faces(&record, whole)?,
                _ => contents.pairs.add(name, &record, whole)?,
            }
        }
        Ok(())
    }

    pub(super) fn arrays(&mut self) -> Result<&mut Arrays> {
        self.contents.arrays(&self.input.start)
    }

    /// The dimensions, before an array. If they are missing, its length is a clue to them.
    pub(super) fn known_cells(&mut self) -> Result<[usize; 3]> {
        let error = match self.arrays() {
            Ok(arrays) => return Ok(arrays.whole.size),
            Err(error) => error,
        };
        let count = self.input.array(8 * MAX_CELLS, "that of the largest grid")?.len();
        Err(Error::new(error.kind(), format!("{error}; {} has {count} values", self.input.start.keyword)))
    }

    fn dimensions(&mut self) -> Result<()> {
        let is_specgrid = &*self.input.start.keyword == "SPECGRID";
        let record = self.input.record(if is_specgrid { 5 } else { 3 })?;
        let mut cells = [0; 3];
        for axis in 0..3 {
            let count = record.number(axis)?.filter(|count| *count >= 1.0 && count.fract() == 0.0);
            cells[axis] =
                count.ok_or_else(|| record.refuse(axis, "a whole number of cells, 1 or more"))? as usize;
        }
        if record.number(3)?.is_some_and(|reservoirs| reservoirs > 1.0) {
            return Err(record.refuse(3, "1; a grid of several reservoirs is not supported"));
        }
        if record.upper(4).is_some_and(|radial| radial.starts_with('T')) {
            return Err(record.place.error(NOT_RADIAL));
        }
        self.contents.set_cells(cells, self.options, &record.place)
    }

    fn units(&mut self, units: Units) -> Result<()> {
        self.contents.set_units(units, self.options, &self.input.start)
    }

    fn paths(&mut self) -> Result<()> {
        while let Some(alias) = self.input.alias()? {
            if self.input.aliases.len() == MAX_ALIASES {
                return Err(self
                    .input
                    .start
                    .error(format!("there are more aliases than the limit of {MAX_ALIASES}")));
            }
            self.input.aliases.push(alias);
        }
        Ok(())
    }

    fn forchheimer(&mut self) -> Result<()> {
        let mut values = Vec::new();
        while values.is_empty() || matches!(self.input.lex(Lexer::peek_line)?, Line::Data) {
            let record = self.input.record(1)?;
            memory::push(&mut values, record.not_negative(0)?.ok_or_else(|| record.refuse(0, "a number"))?)?;
        }
        self.contents.forchheimer = Some(values);
        Ok(())
    }

    fn counted(&mut self, count: usize, what: &str) -> Result<Runs> {
        let runs = self.input.array(count, what)?;
        if runs.len() < count { Err(too_short(&self.input.start, runs.len(), count, what)) } else { Ok(runs) }
    }
}

pub(super) fn too_short(place: &Place, found: usize, count: usize, what: &str) -> Error {
    place.error(format!("the array is too short: it has {found} values and needs {count}, {what}"))
}
