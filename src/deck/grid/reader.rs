//! The keywords that describe the grid.

use super::arrays::Arrays;
use super::contents::{Contents, MAX_CELLS, beyond_limits};
use super::pinch::Pinch;
use crate::deck::options::DeckOptions;
use crate::deck::syntax::array::Array;
use crate::deck::syntax::input::Input;
use crate::deck::syntax::keywords;
use crate::deck::syntax::lexer::{Lexer, Line};
use crate::deck::syntax::record::Record;
use crate::deck::syntax::runs::Runs;
use crate::deck::syntax::section::Section;
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::deck::units::Units;
use crate::rock::{Pillars, Region};
use crate::support::error::{Error, Result};
use crate::support::memory;

/// The most aliases in PATHS.
const MAX_ALIASES: usize = 1000;

const LENGTHS: [(&str, Units); 8] = [
    ("METRES", Units::Metric),
    ("METERS", Units::Metric),
    ("METRE", Units::Metric),
    ("METER", Units::Metric),
    ("M", Units::Metric),
    ("FEET", Units::Field),
    ("FT", Units::Field),
    ("CM", Units::Lab),
];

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
        if let Some(array) = self.array(name) {
            return self.cell_array(array).map(|()| true);
        }
        // Beta, and the regions that it goes by, may be set and edited after GRID and EDIT.
        let edits = self.section.is_strict() || self.beta_keyword.is_some();
        match name {
            "BOX" if edits => {
                let (record, whole) = (self.input.record(6)?, self.arrays()?.whole);
                self.contents.current_box = Some(record.region(0, whole.size, whole)?);
            }
            "ENDBOX" => self.contents.current_box = None,
            "EQUALS" | "ADD" | "MULTIPLY" | "COPY" if edits => self.edits(name)?,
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
            }
            "DXV" | "DYV" | "DZV" => {
                let axis = usize::from(name.as_bytes()[1] - b'X');
                let count = self.known_cells()?[axis];
                let widths = self.counted(count, "one for each cell along the axis")?.unfold()?;
                self.contents.widths[axis] = Some((widths, self.input.start.clone()));
            }
            "FAULTS" => {
                let whole = self.arrays()?.whole;
                while let Some(record) = self.input.listed(8)? {
                    self.contents.faults.add(&record, whole)?;
                }
            }
            "MULTFLT" => {
                while let Some(record) = self.input.listed(3)? {
                    self.contents.faults.multiply(&record, self.warnings)?;
                }
            }
            "MINPV" | "MINPORV" => {
                self.contents.minimum_pore_volume =
                    Some(self.input.record(1)?.not_negative(0)?.unwrap_or(1e-6));
            }
            "PINCH" => self.contents.pinch = Some(Pinch::new(&self.input.record(5)?, self.warnings)?),
            "PINCHOUT" => self.contents.pinch = Some(Pinch::default()),
            "NONNC" | "NOPINCH" => self.contents.forbids_pinch = true,
            "OLDTRAN" | "OLDTRANR" => self.contents.oldtran = Some(self.input.start.clone()),
            "RADIAL" | "SPIDER" => return Err(self.input.start.error(NOT_RADIAL)),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn array(&self, name: &str) -> Option<Array> {
        self.section.array(name, self.beta_keyword)
    }

    fn arrays(&mut self) -> Result<&mut Arrays> {
        self.contents.arrays(&self.input.start)
    }

    /// The dimensions, before an array. If they are missing, its length is a clue to them.
    fn known_cells(&mut self) -> Result<[usize; 3]> {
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
        if let Some(message) = beyond_limits(cells) {
            return Err(record.place.error(message));
        }
        if record.number(3)?.is_some_and(|reservoirs| reservoirs > 1.0) {
            return Err(record.refuse(3, "1; a grid of several reservoirs is not supported"));
        }
        if record.upper(4).is_some_and(|radial| radial.starts_with('T')) {
            return Err(record.place.error(NOT_RADIAL));
        }
        let known = self.contents.arrays.get_or_insert_with(|| Arrays::new(cells)).whole.size;
        if known != cells {
            let [here, there] = [cells, known].map(|[nx, ny, nz]| format!("{nx} x {ny} x {nz}"));
            let source = if self.options.cells.is_some() { "given to the reader" } else { "stated before" };
            return Err(record.place.error(format!("the grid has {here} cells, but {there} were {source}")));
        }
        Ok(())
    }

    fn units(&mut self, units: Units) -> Result<()> {
        if let Some(other) = self.contents.units.or(self.options.units).filter(|&other| other != units) {
            let source = if self.options.units.is_some() { "given to the reader" } else { "stated before" };
            let [here, there] = [units, other].map(Units::keyword);
            return Err(self.input.start.error(format!("the units are {here}, but {there} was {source}")));
        }
        self.contents.units = Some(units);
        Ok(())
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

    fn too_short(&self, found: usize, count: usize, what: &str) -> Error {
        let message = format!("the array is too short: it has {found} values and needs {count}, {what}");
        self.input.start.error(message)
    }

    fn counted(&mut self, count: usize, what: &str) -> Result<Runs> {
        let runs = self.input.array(count, what)?;
        if runs.len() < count { Err(self.too_short(runs.len(), count, what)) } else { Ok(runs) }
    }

    fn cell_array(&mut self, array: Array) -> Result<()> {
        let whole = Region::whole(self.known_cells()?);
        let mut region = self.contents.current_box.unwrap_or(whole);
        let what = if region == whole { "one for each cell" } else { "one for each cell of the BOX" };
        let runs = self.input.array(region.len(), what)?;
        if runs.len() < region.len() {
            let top_suffices = matches!(array, Array::Size(_) | Array::Tops) && region.first[2] == 0;
            if !top_suffices || runs.len() != region.size[0] * region.size[1] {
                return Err(self.too_short(runs.len(), region.len(), what));
            }
            region.size[2] = 1;
        }
        let place = self.input.start.clone();
        self.arrays()?.assign(array, region, runs, &place)
    }

    /// EQUALS, ADD, MULTIPLY or COPY.
    fn edits(&mut self, keyword: &str) -> Result<()> {
        let whole = self.arrays()?.whole;
        let mut region = self.contents.current_box.unwrap_or(whole);
        while let Some(record) = self.input.listed(8)? {
            let name = record.name(usize::from(keyword == "COPY"))?;
            // A record without a box keeps the one before. In any other, a bound that is left out
            // is the grid's.
            if (2..8).any(|item| record.text(item).is_some()) {
                let (before, carried) = (region, record.region(2, whole.size, region).ok());
                region = record.region(2, whole.size, whole)?;
                if carried != Some(region) && before != whole && self.array(&name).is_some() {
                    let message = "defaulted bounds were taken as the whole grid's, as in OPM Flow, and not \
                        as those of the box before; give all six to leave no doubt";
                    self.warnings.add("defaulted bounds", &record.place, message);
                }
            }
            match self.array(&name) {
                Some(array) => self.edit(&record, array, &name, region)?,
                None => match keywords::effect(&name) {
                    Some(effect) => self.warnings.not_honoured(&name, &record.place, effect),
                    None if !self.section.is_strict() || keywords::is_harmless(&name) => {}
                    None => self.warnings.unknown(&shown(&name), &record.place),
                },
            }
        }
        Ok(())
    }

    fn edit(&mut self, record: &Record, array: Array, name: &str, region: Region) -> Result<()> {
        let (keyword, mut place) = (&*record.place.keyword, record.place.clone());
        place.keyword = format!("{keyword} {name}").into();
        let source = record.name(0)?;
        let from = self.array(&source);
        let arrays = self.arrays()?;
        let Some(from) = from.filter(|&from| keyword == "EQUALS" || arrays.is_defined(from)) else {
            let problem =
                if from.is_some() { "has no values yet" } else { "is not an array that the reader keeps" };
            return Err(record.place.error(format!("{} {problem}", shown(&source))));
        };
        if keyword == "COPY" {
            return arrays.copy(from, array, region, &place);
        }
        let value = record.required(1)?;
        match keyword {
            "EQUALS" => arrays.edit(array, region, &place, |_| value),
            "ADD" => arrays.edit(array, region, &place, |old| old + value),
            _ => arrays.edit(array, region, &place, |old| old * value),
        }
    }
}

const NOT_RADIAL: &str = "radial grids are not supported; the grid must be Cartesian or corner-point";
