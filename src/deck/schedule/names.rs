//! Which wells a name, a pattern or a list stands for.

use std::collections::HashMap;

use crate::deck::syntax::record::{Record, fits, fits_exactly};
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::support::error::{Result, fail};
use crate::support::memory;

pub(super) fn is_pattern(name: &str) -> bool {
    name.contains(['*', '?', '['])
}

/// The places of those of `names` that fit, in the pattern's letter case if any do.
fn fitting<'a>(pattern: &str, names: impl Iterator<Item = &'a str> + Clone) -> Result<Vec<usize>> {
    let by = |fit: fn(&str, &str) -> bool| {
        memory::gathered(
            names.clone().enumerate().filter(|(_, name)| fit(pattern, name)).map(|found| found.0),
        )
    };
    let exact = by(fits_exactly)?;
    if exact.is_empty() { by(fits) } else { Ok(exact) }
}

#[derive(Clone, Default)]
pub(super) struct Names {
    wells: Vec<String>,
    places: HashMap<String, usize>,
    /// The lists of WLIST, by their names without the star.
    lists: Vec<(String, Vec<usize>)>,
}

impl Names {
    pub(super) fn place(&self, name: &str) -> Option<usize> {
        self.places.get(name).copied()
    }

    pub(super) fn add(&mut self, name: &str) -> Result<()> {
        if self.places.try_reserve(1).is_err() {
            fail!(OutOfMemory, "out of memory for the names of wells");
        }
        self.places.insert(name.to_owned(), self.wells.len());
        memory::push(&mut self.wells, name.to_owned())
    }

    /// The wells that an item names. A leading star makes it a list, unless a backslash comes first.
    pub(super) fn wells(&self, record: &Record, item: usize, warnings: &mut Warnings) -> Result<Vec<usize>> {
        let name = record.text(item).ok_or_else(|| record.refuse(item, "the name of a well"))?;
        if let Some(place) = self.place(name) {
            return Ok(vec![place]);
        }
        if let Some(list) = name.strip_prefix('*').filter(|list| !list.is_empty()) {
            let lists = fitting(list, self.lists.iter().map(|list| &list.0[..]))?;
            if !lists.is_empty() {
                let mut wells =
                    memory::gathered(lists.iter().flat_map(|&list| self.lists[list].1.iter().copied()))?;
                wells.sort_unstable();
                wells.dedup();
                return Ok(wells);
            }
            let message =
                format!("no WLIST defines '{}', so it was taken as a pattern of names", shown(name));
            warnings.add("well lists", &record.place, message);
        }
        let found = fitting(name.strip_prefix('\\').unwrap_or(name), self.wells.iter().map(String::as_str))?;
        if found.is_empty() && !is_pattern(name) {
            return Err(record.place.error(format!("no WELSPECS before this defines well {}", shown(name))));
        }
        if found.is_empty() {
            warnings.add("well patterns", &record.place, format!("no well fits '{}'", shown(name)));
        }
        Ok(found)
    }

    /// Takes a record of WLIST.
    pub(super) fn list(&mut self, record: &Record, warnings: &mut Warnings) -> Result<()> {
        let name = record.text(0).and_then(|name| name.strip_prefix('*'));
        let name = name.ok_or_else(|| record.refuse(0, "a name that starts with a star"))?;
        let action = record.choice(1, &["NEW", "ADD", "DEL", "MOV"].map(|action| (action, action)), None)?;
        let mut wells = Vec::new();
        for item in (2..record.items.len()).filter(|&item| record.text(item).is_some()) {
            wells.extend(self.wells(record, item, warnings)?);
        }
        wells.sort_unstable();
        if !self.lists.iter().any(|list| list.0 == name) {
            memory::push(&mut self.lists, (name.to_owned(), Vec::new()))?;
        }
        for (own, list) in self.lists.iter_mut().map(|list| (list.0 == name, &mut list.1)) {
            if own || action == "MOV" {
                list.retain(|well| action != "NEW" && wells.binary_search(well).is_err());
            }
            if own && action != "DEL" {
                list.extend(&wells);
                list.sort_unstable();
                list.dedup();
            }
        }
        Ok(())
    }
}
