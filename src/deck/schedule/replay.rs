//! The schedule's records, applied one after another as OPM Flow applies them.

use std::collections::HashMap;

use super::completions::{Choice, Perforating};
use super::controls::{Defaults, Targets};
use super::names::{Names, is_pattern};
use super::timeline::{Entry, effect};
use super::well::{DFactors, DeckWell, Status};
use crate::deck::Deck;
use crate::deck::syntax::keywords::among;
use crate::deck::syntax::record::{Record, fits};
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::support::error::{Result, fail};
use crate::support::memory;

const STATUSES: [(&str, Status); 4] =
    [("OPEN", Status::Open), ("STOP", Status::Stopped), ("SHUT", Status::Shut), ("AUTO", Status::Shut)];
/// An item that no record has.
const NO_ITEM: usize = usize::MAX;

/// What is kept of a well beside what is handed out.
#[derive(Clone, Default)]
struct Notes {
    by_cell: HashMap<[usize; 3], usize>,
    has_own_datum: bool,
    /// COMPORD's choice, if not that of the track.
    order: Option<String>,
    /// The last WPIMULT of this step for the whole well, which acts at the step's end.
    multiplier: Option<f64>,
}

#[derive(Clone)]
pub(super) struct Replay<'a> {
    deck: &'a Deck,
    pub wells: Vec<DeckWell>,
    notes: Vec<Notes>,
    pub names: Names,
    /// The number of the keyword being applied.
    keyword: usize,
    defaults: Defaults,
    /// Each record of UDQ: the quantity, the wells that it is for, and its value if that is a constant.
    quantities: Vec<(String, String, Option<f64>)>,
    pub warnings: Warnings,
}

impl<'a> Replay<'a> {
    pub(super) fn new(deck: &'a Deck) -> Self {
        let (wells, notes, names, defaults, quantities, warnings) = Default::default();
        Self { deck, wells, notes, names, keyword: 0, defaults, quantities, warnings }
    }

    /// The value of a user-defined quantity for a well, if it is a constant.
    pub(super) fn quantity(&self, name: &str, well: &str) -> Option<f64> {
        self.quantities.iter().rfind(|known| known.0 == name && fits(&known.1, well))?.2
    }

    /// Applies all the records of one report step.
    pub(super) fn step(&mut self, entries: &[Entry]) -> Result<()> {
        self.wells.iter_mut().for_each(|well| well.completed_by = None);
        for keyword in entries.chunk_by(|a, b| a.keyword == b.keyword) {
            let mut changed = Vec::new();
            self.keyword = keyword[0].keyword;
            for entry in keyword {
                changed.extend(self.apply(&entry.packed.record(), entries)?);
            }
            changed.sort_unstable();
            changed.dedup();
            for index in changed {
                self.set_datum(index);
                let well = &mut self.wells[index];
                if &*keyword[0].packed.place.keyword == "COMPDAT"
                    && well.completions.iter().any(|own| own.given_d_factor != 0.0)
                {
                    well.set_d_factors(DFactors::Compdat);
                }
            }
        }
        for (well, notes) in self.wells.iter_mut().zip(&mut self.notes) {
            if let Some(multiplier) = notes.multiplier.take() {
                well.completions.iter_mut().for_each(|completion| completion.multiply(multiplier));
            }
            if !well.completions.is_empty() && well.completions.iter().all(|completion| !completion.is_open) {
                well.status = Status::Shut;
            }
        }
        Ok(())
    }

    /// Gives the wells whose datum or D-factors are to be looked at once the keyword ends.
    fn apply(&mut self, record: &Record, step: &[Entry]) -> Result<Vec<usize>> {
        match &*record.place.keyword {
            "WELSPECS" | "WELSPECL" => return self.specify(record, step),
            "COMPDAT" => return self.complete(record, self.deck.schedule.time(step[0].step)),
            "WLIST" => self.names.list(record, &mut self.warnings)?,
            "WHISTCTL" => self.defaults.history = record.upper(0).filter(|mode| mode != "NONE"),
            "FBHPDEF" => self.defaults.limits = [record.not_negative(0)?, record.not_negative(1)?],
            "COMPORD" => {}
            "UDQ" => {
                let (action, last) = (record.upper(0).unwrap_or_default(), record.items.len() - 1);
                if let Some(name) = record.upper(1).filter(|_| action == "ASSIGN" || action == "DEFINE") {
                    let is_constant = if action == "ASSIGN" { last <= 3 } else { last == 2 };
                    let value = record.number(last).ok().flatten().filter(|_| is_constant);
                    let wells = record.text(2).filter(|_| action == "ASSIGN" && last == 3).unwrap_or("*");
                    memory::push(&mut self.quantities, (name, wells.to_owned(), value))?;
                }
            }
            keyword => match effect(keyword) {
                Some(effect) => self.warnings.not_honoured(keyword, &record.place, effect),
                None => {
                    for index in self.names.wells(record, 0, &mut self.warnings)? {
                        self.change(index, record)?;
                    }
                }
            },
        }
        Ok(Vec::new())
    }

    /// An index of a cell, counted from 0, or `None` if it is defaulted.
    fn index(&self, record: &Record, item: usize, axis: usize) -> Result<Option<usize>> {
        let count = self.deck.grid.cells[axis];
        if let Some(index) = record.number(item)?.filter(|&index| index > count as f64 || index < 0.0) {
            let (well, letter) = (shown(record.text(0).unwrap_or_default()), ["I", "J", "K"][axis]);
            let range = format!("{letter} is {index}, and the grid has 1 to {count}");
            return Err(record.place.error(format!("well {well} is outside the grid: {range}")));
        }
        Ok(record.index(item, count)?.map(|index| index - 1))
    }

    fn required_index(&self, record: &Record, item: usize, axis: usize) -> Result<usize> {
        self.index(record, item, axis)?
            .map_or_else(|| record.required_index(item, self.deck.grid.cells[axis]), Ok)
    }

    /// Takes a record of WELSPECS. A well of WELSPECL only gets its name, so that later records may use that.
    fn specify(&mut self, record: &Record, step: &[Entry]) -> Result<Vec<usize>> {
        let name = record.text(0).ok_or_else(|| record.refuse(0, "the name of a well"))?;
        let is_local = &*record.place.keyword == "WELSPECL";
        let mut wells = if is_pattern(name) {
            self.names.wells(record, 0, &mut self.warnings)?
        } else {
            Vec::from_iter(self.names.place(name))
        };
        if wells.is_empty() && !name.contains('*') {
            let orders = step
                .iter()
                .filter(|entry| &*entry.packed.place.keyword == "COMPORD")
                .map(|entry| entry.packed.record());
            let order = orders
                .rev()
                .find(|order| fits(order.text(0).unwrap_or("*"), name))
                .and_then(|order| order.upper(1));
            let head = if is_local {
                [0; 2]
            } else {
                [self.required_index(record, 2, 0)?, self.required_index(record, 3, 1)?]
            };
            let well = DeckWell {
                name: name.to_owned(),
                since: self.deck.schedule.time(step[0].step),
                datum_depth: None,
                completions: Vec::new(),
                group: "FIELD".to_owned(),
                phase: record.upper(5).unwrap_or_else(|| "OIL".to_owned()),
                place: record.place.clone(),
                head,
                specification: Vec::new(),
                completed_by: None,
                status: Status::Shut,
                targets: None,
                allows_crossflow: true,
                d_factors: DFactors::Compdat,
                total_factor: 0.0,
            };
            wells.push(self.wells.len());
            self.names.add(name)?;
            memory::push(&mut self.notes, Notes { order, ..Notes::default() })?;
            memory::push(&mut self.wells, well)?;
        }
        if is_local {
            self.warnings.not_honoured(
                "WELSPECL",
                &record.place,
                "belongs to a local grid, and those are not supported",
            );
            return Ok(Vec::new());
        }
        let (head, depth) = ([self.index(record, 2, 0)?, self.index(record, 3, 1)?], record.number(4)?);
        for &index in &wells {
            let (well, notes) = (&mut self.wells[index], &mut self.notes[index]);
            well.head = [0, 1].map(|axis| head[axis].unwrap_or(well.head[axis]));
            record.text(1).into_iter().for_each(|group| group.clone_into(&mut well.group));
            well.specification = record.items.get(6..).unwrap_or_default().to_vec();
            well.allows_crossflow = record.upper(9).as_deref() != Some("NO");
            if depth.is_some() || !notes.has_own_datum {
                well.datum_depth =
                    depth.filter(|&depth| depth >= 0.0).map(|depth| depth * self.deck.units.length());
                notes.has_own_datum = well.datum_depth.is_some();
            }
        }
        Ok(wells)
    }

    /// A defaulted datum is the depth of the completion that comes first in the well's order, when it first has any.
    fn set_datum(&mut self, index: usize) {
        let (well, order) = (&mut self.wells[index], &self.notes[index].order);
        let head = well.head;
        let rank = |cell: [usize; 3]| match order.as_deref() {
            Some("INPUT") => (0, 0.0),
            Some("DEPTH") => (0, self.deck.depth(cell)),
            _ => (
                cell[0].abs_diff(head[0]).pow(2) + cell[1].abs_diff(head[1]).pow(2),
                self.deck.depth(cell).abs(),
            ),
        };
        let cells = well.completions.iter().map(|completion| (rank(completion.cell), completion.cell));
        let first = || cells.min_by(|a, b| a.0.0.cmp(&b.0.0).then(a.0.1.total_cmp(&b.0.1)));
        well.datum_depth = well.datum_depth.or_else(|| Some(self.deck.depth(first()?.1)));
    }

    /// Takes a record of COMPDAT.
    fn complete(&mut self, record: &Record, time: f64) -> Result<Vec<usize>> {
        let (i, j) = (self.index(record, 1, 0)?, self.index(record, 2, 1)?);
        let (first, last) = (self.required_index(record, 3, 2)?, self.required_index(record, 4, 2)?);
        if last < first {
            return Err(record.refuse(4, "no less than item 4, the upper layer"));
        }
        let is_open = record.choice(5, &STATUSES, Some(Status::Open))? == Status::Open;
        let perforating = Perforating::new(record, self.deck, &mut self.warnings)?;
        let wells = self.names.wells(record, 0, &mut self.warnings)?;
        for (index, k) in wells.iter().flat_map(|&index| (first..=last).map(move |k| (index, k))) {
            let (well, Notes { by_cell, .. }) = (&mut self.wells[index], &mut self.notes[index]);
            let cell = [i.unwrap_or(well.head[0]), j.unwrap_or(well.head[1]), k];
            let Some(mut new) = perforating.in_cell(self.deck, cell, record, &mut self.warnings) else {
                continue;
            };
            if by_cell.try_reserve(1).is_err() {
                fail!(OutOfMemory, "out of memory for the completions of well {}", shown(&well.name));
            }
            let at = *by_cell.entry(cell).or_insert(well.completions.len());
            (new.since, new.number) =
                well.completions.get(at).map_or((time, at + 1), |old| (old.since, old.number));
            (new.is_open, new.entered) = (is_open, self.keyword);
            well.completed_by.get_or_insert(self.keyword);
            match well.completions.get_mut(at) {
                Some(old) => *old = new,
                None => memory::push(&mut well.completions, new)?,
            }
        }
        Ok(wells)
    }

    /// Takes any other record, for one of the wells that it names.
    fn change(&mut self, index: usize, record: &Record) -> Result<()> {
        let Self { wells, notes, warnings, defaults, deck, .. } = self;
        let (well, keyword, units) = (&mut wells[index], &*record.place.keyword, deck.units);
        let (by_number, by_layer) =
            ([[2, 2], [3, 3], [4, 4], [5, 6]], [[1, 1], [2, 2], [3, 4], [NO_ITEM; 2]]);
        let mut status = None;
        match keyword {
            "WELOPEN" if (2..7).all(|item| record.text(item).is_none()) => {
                status = Some(record.choice(1, &STATUSES, Some(Status::Open))?)
            }
            "WPIMULT"
                if (2..7).all(|item| {
                    record.number(item).is_ok_and(|index| index.is_none_or(|index| index < 0.0))
                }) =>
            {
                notes[index].multiplier = Some(record.not_negative(1)?.unwrap_or(1.0));
            }
            "WELOPEN" | "WPIMULT" | "COMPLUMP" | "CSKIN" => {
                let choice = Choice::new(
                    record,
                    if keyword.starts_with('W') { by_number } else { by_layer },
                    warnings,
                )?;
                for completion in well.completions.iter_mut().filter(|completion| choice.picks(completion)) {
                    match keyword {
                        "WELOPEN" => {
                            completion.is_open =
                                record.choice(1, &STATUSES, Some(Status::Open))? == Status::Open
                        }
                        "WPIMULT" => completion.multiply(record.not_negative(1)?.unwrap_or(1.0)),
                        "COMPLUMP" => completion.number = record.required_index(5, i32::MAX as usize)?,
                        _ => completion.set_skin(record.number(5)?.unwrap_or(0.0)),
                    }
                }
            }
            "WDFAC" => well.set_d_factors(DFactors::Well(
                record.not_negative(1)?.unwrap_or(0.0) * units.time() / units.gas_volume(),
            )),
            "WDFACCOR" => {
                let unit = units.d_factor_coefficient();
                let (a, b, c) = (record.not_negative(1)?, record.number(2)?, record.number(3)?);
                well.d_factors =
                    DFactors::Correlation([a.map(|a| a * unit), b, c].map(|value| value.unwrap_or(0.0)));
            }
            "WELSEGS" => {
                well.datum_depth = record.number(1)?.map(|depth| depth * units.length()).or(well.datum_depth);
                notes[index].has_own_datum = true;
                warnings.not_honoured(
                    keyword,
                    &record.place,
                    "gives a well friction, and here its completions share one pressure",
                );
            }
            "WELTARG" | "WELCNTL" | "WTMULT" => match &mut well.targets {
                Some(targets) => targets.change(record)?,
                None => warnings.add(
                    "early target",
                    &record.place,
                    format!("well {} has no control yet to change", shown(&well.name)),
                ),
            },
            _ => {
                status = Some(record.choice(
                    if keyword.starts_with("WCONINJ") { 2 } else { 1 },
                    &STATUSES,
                    Some(Status::Open),
                )?);
                well.targets = Some(Targets::new(record, well.targets.as_ref(), defaults)?);
            }
        }
        if among("WELOPEN WPIMULT COMPLUMP CSKIN WDFAC WDFACCOR", keyword) && status.is_none() {
            well.completed_by.get_or_insert(self.keyword);
        }
        if status == Some(Status::Open) && well.completions.is_empty() {
            let message =
                format!("well {} has no completion yet, so it stays shut, as in OPM Flow", shown(&well.name));
            warnings.add("opened early", &record.place, message);
        } else if let Some(status) = status {
            well.status = status;
        }
        Ok(())
    }
}
