//! Changes to cell arrays, in the deck's order.
//!
//! Most are made as they are read. PORV and DEPTH start from the geometry, and TRANX, TRANY and TRANZ
//! from the finished grid, so an edit that touches one of those waits until it is there.

use super::arrays::Arrays;
use super::names::{self, TRANSMISSIBILITIES};
use crate::deck::syntax::place::Place;
use crate::deck::syntax::runs::Runs;
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::rock::Region;
use crate::support::error::{Result, number};
use crate::support::map::SmallMap;
use crate::support::memory;

/// A cell's new value from its old one, that of the source array, and two constants.
pub(super) type Formula = fn(f64, f64, f64, f64) -> f64;

/// The equations of OPERATE. Each leaves a value that is not set as it is.
pub(super) const FORMULAS: [(&str, Formula); 14] = [
    ("MULTA", |_, x, a, b| a * x + b),
    ("POLY", |old, x, a, b| old + a * x.powf(b)),
    ("SLOG", |_, x, a, b| 10f64.powf(a + b * x)),
    ("LOG10", |_, x, _, _| x.log10()),
    ("LOGE", |_, x, _, _| x.ln()),
    ("INV", |_, x, _, _| x.recip()),
    ("MULTX", |_, x, a, _| a * x),
    ("ADDX", |_, x, a, _| a + x),
    ("COPY", |_, x, _, _| x),
    ("MAXLIM", |_, x, a, _| if x > a { a } else { x }),
    ("MINLIM", |_, x, a, _| if x < a { a } else { x }),
    ("MULTP", |_, x, a, b| a * x.powf(b)),
    ("ABS", |_, x, _, _| x.abs()),
    ("MULTIPLY", |old, x, _, _| old * x),
];

pub(super) enum Change {
    /// One for each cell of the box.
    Values(Runs),
    Constant(f64),
    Formula {
        formula: Formula,
        source: String,
        constants: [f64; 2],
    },
}

pub(super) struct Edit {
    pub target: String,
    pub within: Region,
    /// A region array, and its value in the cells that are meant.
    pub region: Option<(String, f64)>,
    pub change: Change,
    /// Whether the source may lack values. End points take theirs from tables, which are not evaluated.
    pub tolerates_unset: bool,
    pub place: Place,
}

impl Edit {
    pub(super) fn new(target: &str, within: Region, change: Change, place: &Place) -> Self {
        Self {
            target: target.to_owned(),
            within,
            region: None,
            change,
            tolerates_unset: false,
            place: place.clone(),
        }
    }

    pub(super) fn values(target: &str, within: Region, runs: Runs, place: &Place) -> Self {
        Self::new(target, within, Change::Values(runs), place)
    }

    fn source(&self) -> Option<&str> {
        if let Change::Formula { source, .. } = &self.change { Some(source) } else { None }
    }

    pub(super) fn mentions(&self, name: &str) -> bool {
        self.target == name || self.source() == Some(name)
    }

    fn without_values(&self, name: &str, arrays: &Arrays) -> Result<()> {
        if arrays.is_defined(name) || self.tolerates_unset {
            return Ok(());
        }
        let problem = if names::is_cell_array(name) { "has no values yet" } else { "is not an array" };
        Err(self.place.error(format!("{} {problem}", shown(name))))
    }

    pub(super) fn apply(self, arrays: &mut Arrays, warnings: &mut Warnings) -> Result<()> {
        let (whole, region) = (arrays.whole, self.region.as_ref());
        for name in self.source().into_iter().chain(region.map(|region| &region.0[..])) {
            self.without_values(name, arrays)?;
        }
        let place = &mut self.place.clone();
        if !matches!(self.change, Change::Values(_)) {
            place.keyword = format!("{} {}", place.keyword, shown(&self.target)).into();
        }
        let (formula, source, [a, b]): (Formula, _, _) = match self.change {
            Change::Values(runs) => return arrays.assign(&self.target, self.within, runs, place),
            Change::Constant(value) if region.is_none() => {
                return arrays.fill(&self.target, self.within, value, place);
            }
            Change::Constant(value) => (|_, _, a, _| a, None, [value, 0.0]),
            Change::Formula { formula, source, constants } => {
                (formula, Some(source).filter(|source| *source != self.target), constants)
            }
        };
        arrays.column(&self.target, place);
        let Some(mut column) = arrays.take(&self.target) else { return Ok(()) };
        let varies = region.is_some()
            || source.as_ref().and_then(|source| arrays.get(source)).is_some_and(|source| source.varies());
        let from = source.as_ref().map(|source| arrays.values(source));
        let numbers = region.map(|region| (arrays.values(&region.0), region.0 == self.target, region.1));
        let (is_whole_number, mut is_empty) = (names::is_region(&self.target), true);
        let outcome = column.update(whole, self.within, varies, &mut |old, cell| {
            if numbers
                .as_ref()
                .is_some_and(|(at, is_own, meant)| *meant != if *is_own { old } else { at(cell) })
            {
                return old;
            }
            is_empty = false;
            let x = from.as_ref().map_or(old, |from| from(cell));
            match formula(old, x, a, b) {
                // As the word NaN in a file: no property allows it.
                new if new.is_nan() && !x.is_nan() && formula(1.0, x, a, b).is_nan() => f64::NEG_INFINITY,
                new if is_whole_number => new.trunc(),
                new => new,
            }
        });
        drop((from, numbers));
        arrays.put(&self.target, column);
        if let Some((set, meant)) = region.filter(|_| is_empty) {
            let message = format!("no cell has {} {}, so nothing was changed", shown(set), number(*meant));
            warnings.add("empty region", place, message);
        }
        outcome
    }
}

/// The edits that wait.
#[derive(Default)]
pub(super) struct Waiting {
    /// From the first that touches PORV or DEPTH on.
    pub for_geometry: Vec<Edit>,
    /// Those that touch a transmissibility, or an array that was made from one.
    pub for_grid: Vec<Edit>,
    made_from_transmissibility: Vec<String>,
    /// For an array that has not changed since, the name of the copy that such edits read.
    copies: SmallMap<String, String>,
}

impl Waiting {
    /// Makes an edit as it is read, or keeps it.
    pub(super) fn offer(&mut self, edit: Edit, arrays: &mut Arrays, warnings: &mut Warnings) -> Result<()> {
        let stands_alone = edit.region.is_none() && edit.source().is_none_or(|source| source == edit.target);
        let is_geometry = names::is_geometry(&edit.target) && stands_alone;
        if edit.mentions("PORV") || edit.mentions("DEPTH") || !(self.for_geometry.is_empty() || is_geometry) {
            return memory::push(&mut self.for_geometry, edit);
        }
        self.offer_with_geometry(edit, arrays, warnings)
    }

    /// As `offer`, once PORV and DEPTH can be had.
    pub(super) fn offer_with_geometry(
        &mut self,
        mut edit: Edit,
        arrays: &mut Arrays,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let is_late = |name: &str| {
            TRANSMISSIBILITIES.contains(&name)
                || self.made_from_transmissibility.iter().any(|late| late == name)
        };
        if !is_late(&edit.target) && !edit.source().is_some_and(is_late) {
            self.copies.remove(&edit.target);
            return edit.apply(arrays, warnings);
        }
        let is_new = !is_late(&edit.target);
        if is_new && names::shapes_grid(&edit.target) {
            let name = &edit.target;
            return Err(edit.place.error(format!("{name} cannot be made from a transmissibility")));
        }
        // What the edit reads may change or go before it is made, so it gets copies.
        let source = if let Change::Formula { source, .. } = &mut edit.change { Some(source) } else { None };
        let inputs = source.into_iter().chain(edit.region.as_mut().map(|region| &mut region.0));
        for name in inputs.filter(|name| !is_late(name)) {
            let Some(column) = arrays.get(name) else { continue };
            if !self.copies.contains_key(name) {
                let copy = format!("{name} for edit {}", self.for_grid.len() + 1);
                arrays.put(&copy, column.copied()?);
                self.copies.insert(name.clone(), copy);
            }
            *name = self.copies[name].clone();
        }
        if is_new {
            self.made_from_transmissibility.push(edit.target.clone());
        }
        memory::push(&mut self.for_grid, edit)
    }
}
