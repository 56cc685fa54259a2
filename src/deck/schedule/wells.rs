//! The wells of a deck as they stand at its first report step.

use std::collections::HashMap;
use std::rc::Rc;

use super::controls::control;
use crate::deck::syntax::input::Input;
use crate::deck::syntax::keywords::{OTHER_WELL_KEYWORDS, among};
use crate::deck::syntax::place::Place;
use crate::deck::syntax::record::{Record, fits};
use crate::deck::syntax::section::Section;
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::deck::units::Units;
use crate::problem::{Completion, Control};
use crate::support::error::{Result, fail};
use crate::support::memory;

/// The radius that OPM Flow gives a wellbore without a diameter: half a foot.
const DEFAULT_RADIUS: f64 = 0.1524;

/// A well of the deck, in SI units.
#[derive(Clone, Debug)]
pub(crate) struct DeckWell {
    pub name: String,
    pub group: String,
    /// The preferred phase of WELSPECS.
    pub phase: String,
    pub reference_depth: Option<f64>,
    pub control: Control,
    /// Whether the control is a rate of gas at the surface.
    pub is_gas_rate: bool,
    /// The open completions, each with COMPDAT's D-factor, per rate of gas at the surface. That is
    /// the whole well's if positive, and minus the connection's own if negative.
    pub completions: Vec<(Completion, f64)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Open,
    /// Closed at the surface, so that the wellbore still joins the completions.
    Stopped,
    Shut,
}

const STATUSES: [(&str, Status); 4] =
    [("OPEN", Status::Open), ("STOP", Status::Stopped), ("SHUT", Status::Shut), ("AUTO", Status::Shut)];

/// A well while the deck is read.
struct Entry {
    well: DeckWell,
    place: Place,
    head: [usize; 2],
    status: Status,
    /// The last record that controls the well.
    target: Option<Rc<Record>>,
    /// For each completion, whether it is open; and each cell's completion.
    open: Vec<bool>,
    by_cell: HashMap<[usize; 3], usize>,
}

#[derive(Default)]
pub(crate) struct Schedule {
    wells: Vec<Entry>,
    pub is_over: bool,
    /// The density of gas at the surface, in kg/m³.
    pub gas_density: Option<f64>,
}

/// An index of a well's cell, counted from 0, or `None` if it is defaulted.
fn index(record: &Record, item: usize, axis: usize, cells: [usize; 3]) -> Result<Option<usize>> {
    if let Some(index) = record.number(item)?.filter(|&index| index > cells[axis] as f64 || index < 0.0) {
        let (well, letter) = (shown(record.text(0).unwrap_or_default()), ["I", "J", "K"][axis]);
        let range = format!("{letter} is {index}, and the grid has 1 to {}", cells[axis]);
        return Err(record.place.error(format!("well {well} is outside the grid: {range}")));
    }
    Ok(record.index(item, cells[axis])?.map(|index| index - 1))
}

fn required_index(record: &Record, item: usize, axis: usize, cells: [usize; 3]) -> Result<usize> {
    index(record, item, axis, cells)?.map_or_else(|| record.required_index(item, cells[axis]), Ok)
}

impl Schedule {
    /// Reads a keyword if it concerns the wells, and tells whether it does. `cells` gives the grid's size.
    pub(crate) fn keyword(
        &mut self,
        name: &str,
        section: Section,
        input: &mut Input,
        units: Units,
        cells: impl FnOnce(&Place) -> Result<[usize; 3]>,
        warnings: &mut Warnings,
    ) -> Result<bool> {
        match (name, section) {
            ("TSTEP" | "DATES" | "TIME", Section::Schedule) => {
                self.is_over = true;
                return Ok(false);
            }
            _ if self.is_over => return Ok(false),
            ("DENSITY", Section::Props) => {
                let density = input.record(3)?.not_negative(2)?.filter(|&density| density > 0.0);
                self.gas_density = density.map(|density| density * units.density());
            }
            ("WELSPECS" | "COMPDAT" | "WELOPEN", Section::Schedule) => {
                let cells = cells(&input.start)?;
                while let Some(record) = input.listed(20)? {
                    match name {
                        "WELSPECS" => self.specify(&record, cells, units)?,
                        "COMPDAT" => self.complete(&record, cells, units, warnings)?,
                        _ => self.open(&record, cells, warnings)?,
                    }
                }
            }
            ("WCONPROD" | "WCONHIST" | "WCONINJE" | "WCONINJH", Section::Schedule) => {
                while let Some(record) = input.listed(25)?.map(Rc::new) {
                    let item = if name.starts_with("WCONINJ") { 2 } else { 1 };
                    let status = record.choice(item, &STATUSES, Some(Status::Open))?;
                    for entry in self.named(&record)? {
                        (entry.status, entry.target) = (status, Some(record.clone()));
                    }
                }
            }
            ("ACTIONX" | "ACTION" | "ACTIONG" | "ACTIONR" | "ACTIONS" | "ACTIONW", Section::Schedule) => {
                warnings.not_honoured(name, &input.start, "changes wells when a condition is met");
                input.skip("ENDACTIO")?;
            }
            (_, Section::Schedule) if among(OTHER_WELL_KEYWORDS, name) => {
                warnings.not_honoured(name, &input.start, "changes wells");
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The wells that a record's first item names.
    fn named(&mut self, record: &Record) -> Result<Vec<&mut Entry>> {
        let pattern = record.text(0).ok_or_else(|| record.refuse(0, "the name of a well"))?;
        let is_exact = self.wells.iter().any(|entry| entry.well.name == pattern);
        let is_meant = |name: &str| if is_exact { name == pattern } else { fits(pattern, name) };
        let found = memory::gathered(self.wells.iter_mut().filter(|entry| is_meant(&entry.well.name)))?;
        if found.is_empty() && !pattern.contains(['*', '?']) {
            return Err(record
                .place
                .error(format!("no WELSPECS before this defines well {}", shown(pattern))));
        }
        Ok(found)
    }

    /// Takes a record of WELSPECS.
    fn specify(&mut self, record: &Record, cells: [usize; 3], units: Units) -> Result<()> {
        let name = record.text(0).ok_or_else(|| record.refuse(0, "the name of a well"))?.to_owned();
        let head = [required_index(record, 2, 0, cells)?, required_index(record, 3, 1, cells)?];
        let group = record.text(1).unwrap_or("FIELD").to_owned();
        let phase = record.upper(5).unwrap_or_else(|| "OIL".to_owned());
        let reference_depth =
            record.number(4)?.filter(|&depth| depth >= 0.0).map(|depth| depth * units.length());
        if let Some(entry) = self.wells.iter_mut().find(|entry| entry.well.name == name) {
            entry.head = head;
            (entry.well.group, entry.well.phase, entry.well.reference_depth) =
                (group, phase, reference_depth);
            return Ok(());
        }
        let (control, completions) = (Control::Shut, Vec::new());
        let well = DeckWell { name, group, phase, reference_depth, control, is_gas_rate: false, completions };
        let (place, open, by_cell) = (record.place.clone(), Vec::new(), HashMap::new());
        memory::push(
            &mut self.wells,
            Entry { well, place, head, status: Status::Shut, target: None, open, by_cell },
        )
    }

    /// Takes a record of COMPDAT.
    fn complete(
        &mut self,
        record: &Record,
        cells: [usize; 3],
        units: Units,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let (i, j) = (index(record, 1, 0, cells)?, index(record, 2, 1, cells)?);
        let (first, last) = (required_index(record, 3, 2, cells)?, required_index(record, 4, 2, cells)?);
        if last < first {
            return Err(record.refuse(4, "no less than item 4, the upper layer"));
        }
        let is_open = record.choice(5, &STATUSES, Some(Status::Open))? == Status::Open;
        let positive =
            |value: Option<f64>, unit: f64| value.map(|value| value * unit).filter(|&value| value > 0.0);
        let connection_factor = positive(record.not_negative(7)?, units.transmissibility());
        let radius = positive(record.not_negative(8)?, units.length() / 2.0).unwrap_or_else(|| {
            let message = "the wellbore has no diameter, so it was taken as 1 ft, as in OPM Flow";
            warnings.add("diameter", &record.place, message);
            DEFAULT_RADIUS
        });
        let pattern = Completion {
            cell: [0; 3],
            axis: record.choice(12, &[("X", 0), ("Y", 1), ("Z", 2)], Some(2))?,
            radius,
            skin: record.number(10)?.unwrap_or(0.0),
            connection_factor,
            d_factor: None,
            cell_size: None,
            permeability_thickness: positive(record.number(9)?, units.permeability() * units.length()),
            equivalent_radius: positive(record.number(13)?, units.length()),
        };
        let d_factor = record.number(11)?.unwrap_or(0.0) * units.time() / units.gas_volume();
        for entry in self.named(record)? {
            for k in first..=last {
                let cell = [i.unwrap_or(entry.head[0]), j.unwrap_or(entry.head[1]), k];
                let completion = (Completion { cell, ..pattern }, d_factor);
                if entry.by_cell.try_reserve(1).is_err() {
                    fail!(
                        OutOfMemory,
                        "out of memory for the completions of well {}",
                        shown(&entry.well.name)
                    );
                }
                let at = *entry.by_cell.entry(cell).or_insert(entry.open.len());
                if at == entry.open.len() {
                    memory::push(&mut entry.well.completions, completion)?;
                    memory::push(&mut entry.open, is_open)?;
                }
                (entry.well.completions[at], entry.open[at]) = (completion, is_open);
            }
        }
        Ok(())
    }

    /// Takes a record of WELOPEN, which is for the well if it names no cells.
    fn open(&mut self, record: &Record, cells: [usize; 3], warnings: &mut Warnings) -> Result<()> {
        let status = record.choice(1, &STATUSES, Some(Status::Open))?;
        if record.index(5, usize::MAX)?.or(record.index(6, usize::MAX)?).is_some() {
            warnings.not_honoured("WELOPEN", &record.place, "picks completions by their numbers");
            return Ok(());
        }
        let (mut wanted, mut is_for_well) = ([None; 3], true);
        for axis in 0..3 {
            wanted[axis] = record.index(2 + axis, cells[axis])?;
            is_for_well &= record.number(2 + axis)?.is_none_or(|index| index < 0.0);
        }
        for entry in self.named(record)? {
            if is_for_well {
                entry.status = status;
                continue;
            }
            for (cell, &at) in &entry.by_cell {
                if (0..3).all(|axis| wanted[axis].is_none_or(|index| index == cell[axis] + 1)) {
                    entry.open[at] = status == Status::Open;
                }
            }
        }
        Ok(())
    }

    /// The wells that have an open completion.
    pub(crate) fn finish(self, units: Units, warnings: &mut Warnings) -> Result<Vec<DeckWell>> {
        let mut wells = memory::reserved(self.wells.len())?;
        for Entry { mut well, place, status, target, open, .. } in self.wells {
            let (name, mut open) = (shown(&well.name), open.into_iter());
            well.completions.retain(|_| open.next() == Some(true));
            if well.completions.is_empty() {
                let message =
                    format!("well {name} has no open completion at the first step, and is left out");
                warnings.add("no completion", place, message);
                continue;
            }
            match (status, target) {
                (Status::Open, Some(record)) => {
                    (well.control, well.is_gas_rate) = control(&record, units, warnings)?
                }
                (Status::Stopped, Some(_)) => well.control = Control::Rate(0.0),
                (Status::Shut, Some(_)) => {}
                (_, None) => {
                    warnings.add("no control", place, format!("well {name} has no control, so it is shut"))
                }
            }
            wells.push(well);
        }
        Ok(wells)
    }
}
