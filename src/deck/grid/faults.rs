//! FAULTS and MULTFLT.

use super::rock::box_in;
use crate::deck::syntax::place::Place;
use crate::deck::syntax::record::{Record, fits};
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::rock::Region;
use crate::support::error::Result;
use crate::support::map::SmallMap;
use crate::support::memory;

/// A cell's face: its axis, and its side, which is 0 towards the cell before.
pub(crate) type Face = (usize, usize);

/// The face that an item names, as X, X+, X-, or the same with I.
pub(crate) fn face(record: &Record, item: usize) -> Result<Face> {
    let text = record.upper(item).unwrap_or_default();
    let (letter, side) = text.strip_suffix('-').map_or((text.trim_end_matches('+'), 1), |letter| (letter, 0));
    match ["X", "Y", "Z", "I", "J", "K"].iter().position(|&known| known == letter) {
        Some(axis) => Ok((axis % 3, side)),
        None => Err(record.refuse(item, "one of X, Y, Z, I, J, K, with or without a sign")),
    }
}

/// A fault's name as simulators see it: its first eight letters, in their own case.
fn name(record: &Record) -> Result<String> {
    let text = record.text(0).ok_or_else(|| record.refuse(0, "a name"))?;
    Ok(text.trim().chars().take(8).collect())
}

/// A record of MULTFLT.
struct Setting {
    pattern: String,
    multiplier: f64,
    /// Of the settings of one group the last holds, and the groups multiply.
    group: usize,
    place: Place,
}

#[derive(Default)]
pub(crate) struct Faults {
    /// Boxes of cells and their face, by fault.
    faces: SmallMap<String, Vec<(Region, Face)>>,
    settings: Vec<Setting>,
    group: usize,
}

impl Faults {
    /// Takes a record of FAULTS.
    pub(super) fn add(&mut self, record: &Record, whole: Region) -> Result<()> {
        let (name, region) = (name(record)?, box_in(record, 1, whole)?);
        memory::push(self.faces.entry(name, Vec::new()), (region, face(record, 7)?))
    }

    /// Takes a record of MULTFLT, which may come before its FAULTS.
    pub(super) fn multiply(&mut self, record: &Record) -> Result<()> {
        let (pattern, multiplier) = (name(record)?, record.not_negative(1)?.unwrap_or(1.0));
        let setting = Setting { pattern, multiplier, group: self.group, place: record.place.clone() };
        memory::push(&mut self.settings, setting)
    }

    /// Lets the settings from here on multiply those before.
    pub(super) fn begin_group(&mut self) {
        self.group += 1;
    }

    /// The faces that have a multiplier, and what it is.
    pub(super) fn multipliers(&self, warnings: &mut Warnings) -> Result<Vec<(Region, Face, f64)>> {
        let mut products: SmallMap<&str, f64> = SmallMap::default();
        for group in self.settings.chunk_by(|a, b| a.group == b.group) {
            let mut last = SmallMap::default();
            for setting in group {
                last.extend(
                    self.meant(setting, warnings)?.into_iter().map(|name| (name, setting.multiplier)),
                );
            }
            last.into_iter().for_each(|(name, multiplier)| *products.entry(name, 1.0) *= multiplier);
        }
        memory::gathered(products.into_iter().filter(|entry| entry.1 != 1.0).flat_map(|(name, product)| {
            self.faces[name].iter().map(move |&(region, face)| (region, face, product))
        }))
    }

    /// The faults that a setting is for.
    fn meant<'a>(
        &'a self,
        Setting { pattern, place, .. }: &'a Setting,
        warnings: &mut Warnings,
    ) -> Result<Vec<&'a str>> {
        if self.faces.contains_key(pattern) {
            return Ok(vec![pattern]);
        }
        let in_any_case = || self.faces.keys().map(String::as_str).filter(|name| fits(pattern, name));
        // A letter of the wrong case becomes one that nothing fits.
        let cased = |text: &str| -> String {
            text.chars()
                .map(|c| if c.is_ascii_lowercase() { char::from(c as u8 - b'a' + 1) } else { c })
                .collect()
        };
        let names = memory::gathered(in_any_case().filter(|name| fits(&cased(pattern), &cased(name))))?;
        if names.is_empty() {
            let message = format!("no FAULTS defines '{}'", shown(pattern));
            match in_any_case().next().map(shown) {
                Some(other) => {
                    let hint =
                        format!("{message}; as in OPM Flow, '{other}' is another name and is left as it is");
                    warnings.add("MULTFLT case", place, hint);
                }
                None if self.faces.is_empty() && !pattern.contains(['*', '?']) => {
                    return Err(place.error(message));
                }
                None => {
                    warnings.add("MULTFLT name", place, format!("{message}, so the record changes nothing"))
                }
            }
        }
        Ok(names)
    }
}
