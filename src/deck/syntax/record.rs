//! The items of one record. They count from 0 here, and from 1 in messages, as in the manuals.

use super::number;
use super::place::Place;
use super::source::shown;
use crate::rock::Region;
use crate::support::error::{Error, Result};

#[derive(Clone)]
pub(crate) struct Record {
    pub place: Place,
    /// `None` is a defaulted item.
    pub items: Vec<Option<String>>,
    /// Whether a name starts a later line, as it would if a slash were missing.
    pub runs_on: bool,
}

/// A record in little memory.
#[derive(Debug)]
pub(crate) struct Packed {
    pub place: Place,
    /// Each item, and a line feed after it.
    pub(super) items: String,
    pub(super) runs_on: bool,
}

impl Packed {
    pub(crate) fn record(&self) -> Record {
        let items = self
            .items
            .split_terminator('\n')
            .map(|item| (!item.is_empty()).then(|| item.to_owned()))
            .collect();
        Record { place: self.place.clone(), items, runs_on: self.runs_on }
    }
}

impl Record {
    pub(crate) fn packed(self) -> Packed {
        let items = self.items.iter().flat_map(|item| [item.as_deref().unwrap_or_default(), "\n"]).collect();
        Packed { place: self.place, items, runs_on: self.runs_on }
    }

    pub(crate) fn text(&self, item: usize) -> Option<&str> {
        self.items.get(item)?.as_deref()
    }

    pub(crate) fn upper(&self, item: usize) -> Option<String> {
        self.text(item).map(str::to_ascii_uppercase)
    }

    /// The error for an item that is not `rule`.
    pub(crate) fn refuse(&self, item: usize, rule: &str) -> Error {
        let found = self.text(item).map_or("missing".to_owned(), |text| format!("'{}'", shown(text)));
        let hint = if self.runs_on { "; is a slash missing at the end of the line?" } else { "" };
        self.place.error(format!("item {} is {found}; it must be {rule}{hint}", item + 1))
    }

    /// A name that must be given, in upper case.
    pub(crate) fn name(&self, item: usize) -> Result<String> {
        self.upper(item).ok_or_else(|| self.refuse(item, "a name"))
    }

    pub(crate) fn number(&self, item: usize) -> Result<Option<f64>> {
        let parse = |text: &str| number::whole(text.as_bytes()).ok_or_else(|| self.refuse(item, "a number"));
        self.text(item).map(parse).transpose()
    }

    pub(crate) fn required(&self, item: usize) -> Result<f64> {
        self.number(item)?.ok_or_else(|| self.refuse(item, "a number"))
    }

    pub(crate) fn not_negative(&self, item: usize) -> Result<Option<f64>> {
        match self.number(item)? {
            Some(value) if value < 0.0 => Err(self.refuse(item, "zero or more")),
            value => Ok(value),
        }
    }

    /// A whole number from 1 to `most`. Like a simulator, this takes 0 and less for a default.
    pub(crate) fn index(&self, item: usize, most: usize) -> Result<Option<usize>> {
        match self.number(item) {
            Ok(None) => Ok(None),
            Ok(Some(value)) if value <= 0.0 => Ok(None),
            Ok(Some(value)) if value.fract() == 0.0 && value <= most as f64 => Ok(Some(value as usize)),
            _ => Err(self.refuse_index(item, most)),
        }
    }

    pub(crate) fn required_index(&self, item: usize, most: usize) -> Result<usize> {
        self.index(item, most)?.ok_or_else(|| self.refuse_index(item, most))
    }

    fn refuse_index(&self, item: usize, most: usize) -> Error {
        self.refuse(item, &format!("a whole number from 1 to {most}"))
    }

    /// The box in the six items from `item` on. A defaulted bound is that of `default`.
    pub(crate) fn region(&self, item: usize, cells: [usize; 3], default: Region) -> Result<Region> {
        let mut region = default;
        for axis in 0..3 {
            let bound = |item: usize, default: usize| match self.text(item) {
                Some(_) => self.required_index(item, cells[axis]),
                None => Ok(default),
            };
            let first = bound(item + 2 * axis, default.first[axis] + 1)?;
            let last = bound(item + 2 * axis + 1, default.first[axis] + default.size[axis])?;
            if last < first {
                let name = ["I", "J", "K"][axis];
                let message =
                    format!("the box runs from {name} = {first} back to {last}; it must run upwards");
                return Err(self.place.error(message));
            }
            (region.first[axis], region.size[axis]) = (first - 1, last + 1 - first);
        }
        Ok(region)
    }

    /// The one of `choices` that the item names, or `default` if it is defaulted.
    pub(crate) fn choice<T: Copy>(
        &self,
        item: usize,
        choices: &[(&str, T)],
        default: Option<T>,
    ) -> Result<T> {
        let found = match self.upper(item) {
            Some(name) => choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1),
            None => default,
        };
        found.ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
            self.refuse(item, &format!("one of {}", names.join(", ")))
        })
    }
}

/// Whether `name` fits a pattern, in any letter case.
pub(crate) fn fits(pattern: &str, name: &str) -> bool {
    fits_exactly(&pattern.to_ascii_uppercase(), &name.to_ascii_uppercase())
}

/// The length of what `pattern` starts with, if that stands for `letter`.
fn stands_for(pattern: &[u8], letter: u8) -> Option<usize> {
    let Some(end) = pattern.iter().position(|&byte| byte == b']').filter(|_| pattern[0] == b'[') else {
        return pattern.first().filter(|&&own| own == b'?' || own == letter).map(|_| 1);
    };
    let class = &pattern[1..end];
    let in_range = class.windows(3).any(|range| range[1] == b'-' && (range[0]..=range[2]).contains(&letter));
    (in_range || (letter != b'-' && class.contains(&letter))).then_some(end + 1)
}

/// Whether `name` fits a pattern in which `*` stands for any text, `?` for any one letter, and `[1-3]` for one of these.
pub(crate) fn fits_exactly(pattern: &str, name: &str) -> bool {
    let (pattern, name) = (pattern.as_bytes(), name.as_bytes());
    let (mut p, mut n, mut retry) = (0, 0, None);
    while n < name.len() {
        match (pattern.get(p), stands_for(&pattern[p..], name[n]), retry) {
            (Some(b'*'), ..) => (p, retry) = (p + 1, Some((p + 1, n + 1))),
            (_, Some(length), _) => (p, n) = (p + length, n + 1),
            (.., Some((after_star, next))) => {
                (p, n, retry) = (after_star, next, Some((after_star, next + 1)))
            }
            (.., None) => return false,
        }
    }
    pattern[p..].iter().all(|&letter| letter == b'*')
}
