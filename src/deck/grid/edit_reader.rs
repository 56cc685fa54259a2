//! The keywords that set and edit cell arrays.

use super::edits::{Change, Edit, FORMULAS};
use super::names;
use super::reader::{GridReader, too_short};
use super::regions::region_set;
use super::rock::box_in;
use crate::deck::syntax::keywords;
use crate::deck::syntax::place::Place;
use crate::deck::syntax::record::Record;
use crate::deck::syntax::runs::Runs;
use crate::deck::syntax::section::Section;
use crate::deck::syntax::source::shown;
use crate::rock::Region;
use crate::support::error::Result;

/// Which cells the records of a keyword mean.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Box,
    Region,
}

/// Each keyword that edits arrays, with its scope and its equation.
const EDITS: [(&str, Scope, &str); 12] = [
    ("EQUALS", Scope::Box, "EQUALS"),
    ("ADD", Scope::Box, "ADDX"),
    ("MULTIPLY", Scope::Box, "MULTX"),
    ("MINVALUE", Scope::Box, "MINLIM"),
    ("MAXVALUE", Scope::Box, "MAXLIM"),
    ("COPY", Scope::Box, "COPY"),
    ("OPERATE", Scope::Box, "OPERATE"),
    ("EQUALREG", Scope::Region, "EQUALS"),
    ("ADDREG", Scope::Region, "ADDX"),
    ("MULTIREG", Scope::Region, "MULTX"),
    ("COPYREG", Scope::Region, "COPY"),
    ("OPERATER", Scope::Region, "OPERATE"),
];

impl GridReader<'_> {
    fn is_beta(&self, name: &str) -> bool {
        let suffix = self
            .beta_keyword
            .filter(|beta| !beta.starts_with("VDFLOW"))
            .and_then(|beta| name.strip_prefix(beta));
        suffix.is_some_and(|suffix| ["", "X", "Y", "Z"].contains(&suffix))
    }

    /// Whether a keyword is an array that is kept.
    pub(super) fn keeps(&self, name: &str) -> bool {
        let is_placed = self.section.is_strict() || !names::shapes_grid(name);
        self.is_beta(name) || (names::is_cell_array(name) && is_placed && keywords::effect(name).is_none())
    }

    /// Where the values of a name go: a multiplier of EDIT has an array of its own.
    fn target(&self, name: &str) -> String {
        if self.section == Section::Edit && names::is_multiplier(name) {
            names::in_edit(name)
        } else {
            name.to_owned()
        }
    }

    pub(super) fn offer(&mut self, edit: Edit) -> Result<()> {
        self.contents.offer(edit, self.warnings)
    }

    /// The cells that an array is for now, and those words for a message.
    pub(super) fn current_box(&mut self) -> Result<(Region, &'static str)> {
        let whole = Region::whole(self.known_cells()?);
        let region = self.contents.current_box.unwrap_or(whole);
        Ok((region, if region == whole { "one for each cell" } else { "one for each cell of the BOX" }))
    }

    pub(super) fn cell_array(&mut self, name: &str) -> Result<()> {
        let (region, what) = self.current_box()?;
        let runs = self.input.array(region.len(), what)?;
        self.set_array(name, runs, &self.input.start.clone())
    }

    /// Gives values to the cells of the box.
    pub(super) fn set_array(&mut self, name: &str, runs: Runs, place: &Place) -> Result<()> {
        let (mut region, what) = self.current_box()?;
        if runs.len() < region.len() {
            // Cells that are left out take their size and place from those above.
            let layer = region.size[0] * region.size[1];
            if !names::is_geometry(name) || region.first[2] > 0 || runs.len() < layer {
                return Err(too_short(place, runs.len(), region.len(), what));
            }
            region.size[2] = runs.len().div_ceil(layer);
        }
        self.offer(Edit::values(&self.target(name), region, runs, place))
    }

    /// Reads a keyword if it is one of `EDITS`, and tells whether it is.
    pub(super) fn edit_keyword(&mut self, name: &str) -> Result<bool> {
        let Some(&(_, scope, equation)) = EDITS.iter().find(|edit| edit.0 == name) else { return Ok(false) };
        self.edits(scope, equation).map(|()| true)
    }

    fn edits(&mut self, scope: Scope, equation: &str) -> Result<()> {
        let whole = self.arrays()?.whole;
        let mut within = self.contents.current_box.filter(|_| scope == Scope::Box).unwrap_or(whole);
        let (most, first_bound) = match (scope, equation) {
            (Scope::Box, "OPERATE") => (11, 1),
            (Scope::Box, _) => (8, 2),
            (Scope::Region, "OPERATE") => (7, 0),
            (Scope::Region, _) => (4, 0),
        };
        while let Some(record) = self.input.listed(most)? {
            let name = record.name(usize::from(equation == "COPY"))?;
            let region = match (scope, equation) {
                (Scope::Box, _) => {
                    within = self.record_box(&record, first_bound, within)?;
                    None
                }
                (_, "OPERATE") => {
                    let set = match record.upper(6) {
                        Some(set) if set.len() > 1 => set,
                        _ => region_set(&record, 6, "OPERNUM")?.to_owned(),
                    };
                    Some((set, record.required(1)?))
                }
                _ => {
                    let default = if self.contents.has_multiplier_regions { "MULTNUM" } else { "FLUXNUM" };
                    Some((region_set(&record, 3, default)?.to_owned(), record.required(2)?))
                }
            };
            let is_known = names::is_cell_array(&name) || self.is_beta(&name);
            if !self.section.is_strict() && names::shapes_grid(&name) {
                self.warnings.not_honoured(&name, &record.place, "is edited outside GRID and EDIT");
                continue;
            } else if let Some(effect) = keywords::effect(&name).filter(|_| !self.is_beta(&name)) {
                self.warnings.not_honoured(&name, &record.place, effect);
            } else if !is_known {
                self.warnings.unknown(&shown(&name), &record.place);
            }
            // Only what sets or scales a box of a multiplier counts as EDIT's own.
            let is_own = scope == Scope::Box && !["COPY", "OPERATE"].contains(&equation);
            let target = if is_own { self.target(&name) } else { name.clone() };
            let change = change(&record, scope, equation, &target)?;
            let matters = names::shapes_grid(&name) || names::is_region(&name) || self.is_beta(&name);
            let tolerates_unset = !matters || !(self.section.is_strict() || self.is_beta(&name));
            self.offer(Edit { target, within, region, change, tolerates_unset, place: record.place })?;
        }
        Ok(())
    }

    /// A record without a box keeps the one before. In any other, a bound that is left out is the grid's.
    fn record_box(&mut self, record: &Record, first: usize, before: Region) -> Result<Region> {
        if (first..first + 6).all(|item| record.text(item).is_none()) {
            return Ok(before);
        }
        let whole = self.arrays()?.whole;
        let region = box_in(record, first, whole)?;
        if record.region(first, whole.size, before).ok() != Some(region) && self.section.is_strict() {
            let message = "defaulted bounds were taken as the whole grid's, as in OPM Flow, and not as those \
                of the box before; give all six to leave no doubt";
            self.warnings.add("defaulted bounds", &record.place, message);
        }
        Ok(region)
    }
}

/// What a record does to each of its cells.
fn change(record: &Record, scope: Scope, equation: &str, target: &str) -> Result<Change> {
    let named = || FORMULAS.iter().find(|known| known.0 == equation).map_or(FORMULAS[0].1, |known| known.1);
    let constant = || {
        let value = record.required(1)?;
        if names::is_region(target) && value.fract() != 0.0 {
            return Err(record.refuse(1, "a whole number"));
        }
        Ok(value)
    };
    Ok(match equation {
        "EQUALS" => Change::Constant(constant()?),
        "COPY" => Change::Formula { formula: named(), source: record.name(0)?, constants: [0.0; 2] },
        "OPERATE" => {
            let item = if scope == Scope::Box { 7 } else { 2 };
            let [a, b] = [2, 3].map(|after| record.number(item + after));
            let (formula, source) = (record.choice(item, &FORMULAS, None)?, record.name(item + 1)?);
            Change::Formula { formula, source, constants: [a?.unwrap_or(0.0), b?.unwrap_or(0.0)] }
        }
        _ => Change::Formula { formula: named(), source: target.to_owned(), constants: [constant()?, 0.0] },
    })
}
