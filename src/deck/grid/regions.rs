//! MULTREGT: multipliers on the connections between regions.

use std::collections::BTreeMap;

use super::arrays::Arrays;
use crate::deck::syntax::place::Place;
use crate::deck::syntax::record::Record;
use crate::support::error::Result;
use crate::support::memory;

/// The region array that an item names by its letter.
pub(super) fn region_set(record: &Record, item: usize, default: &'static str) -> Result<&'static str> {
    let sets = ["MULTNUM", "FLUXNUM", "OPERNUM"];
    match sets.into_iter().find(|set| record.upper(item).as_deref() == Some(set)) {
        Some(set) => Ok(set),
        None => record.choice(item, &sets.map(|set| (&set[..1], set)), Some(default)),
    }
}

/// What a connection is, to a record that is for some kinds only.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Neighbours,
    NonNeighbours,
    Aquifer,
}

struct Rule {
    set: &'static str,
    multiplier: f64,
    axes: [bool; 3],
    kinds: &'static [Kind],
    place: Place,
}

/// Stands for every region.
const ANY: i64 = -1;

#[derive(Default)]
pub(super) struct RegionMultipliers {
    rules: Vec<Rule>,
    /// The last rule for each pair of regions, the lower first. As in OPM Flow, it replaces one for the
    /// same two numbers in another region array, so only a pair with `ANY` has the array in its key.
    last: BTreeMap<(i64, i64, &'static str), usize>,
}

impl RegionMultipliers {
    pub(super) fn add(&mut self, record: &Record) -> Result<()> {
        use Kind::{Aquifer, Neighbours, NonNeighbours};
        let region = |item: usize| match record.number(item)? {
            Some(number) if number.fract() != 0.0 => Err(record.refuse(item, "a whole number")),
            number => Ok(number.map_or(ANY, |number| (number as i64).max(ANY))),
        };
        let (from, to) = (region(0)?, region(1)?);
        let multiplier = record.not_negative(2)?.unwrap_or(1.0);
        let letters = record.upper(3).unwrap_or("XYZ".to_owned());
        if !letters.chars().all(|letter| "XYZ".contains(letter)) {
            return Err(record.refuse(3, "one or more of the letters X, Y and Z"));
        }
        let choices: [(&str, &[Kind]); 4] = [
            ("ALL", &[Neighbours, NonNeighbours, Aquifer]),
            ("NNC", &[NonNeighbours, Aquifer]),
            ("NONNC", &[Neighbours]),
            ("NOAQUNNC", &[Neighbours, NonNeighbours]),
        ];
        let kinds = record.choice(4, &choices, Some(choices[0].1))?;
        let set = region_set(record, 5, self.rules.last().map_or("MULTNUM", |rule| rule.set))?;
        self.last.insert(
            (from.min(to), from.max(to), if from.min(to) == ANY { set } else { "" }),
            self.rules.len(),
        );
        let axes = ['X', 'Y', 'Z'].map(|letter| letters.contains(letter));
        memory::push(&mut self.rules, Rule { set, multiplier, axes, kinds, place: record.place.clone() })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    /// The multiplier of a connection from its cells, its kind, and its axis if it passes through faces.
    pub(super) fn on<'a>(
        &'a self,
        arrays: &'a Arrays,
    ) -> Result<impl Fn([usize; 2], Kind, Option<usize>) -> f64 + 'a> {
        let mut sets = Vec::new();
        for rule in &self.rules {
            if !arrays.is_defined(rule.set) {
                return Err(rule.place.error(format!("{} has no values", rule.set)));
            }
            if sets.iter().all(|&(set, _)| set != rule.set) {
                sets.push((rule.set, arrays.values(rule.set)));
            }
        }
        Ok(move |cells: [usize; 2], kind: Kind, axis: Option<usize>| {
            let mut product = 1.0;
            for &(set, ref numbers) in &sets {
                let [a, b] = cells.map(|cell| (numbers(cell) as i64).max(0));
                let find = |key| self.last.get(&key).copied();
                // A rule from a region to itself is for all its connections, beside the rule for the pair.
                let mut found = [find((a, a, "")), None, None];
                if a != b {
                    let keys = [(a.min(b), a.max(b), ""), (ANY, a, set), (ANY, b, set), (ANY, ANY, set)];
                    (found[1], found[2]) = (find((b, b, "")), keys.into_iter().filter_map(find).max());
                }
                for rule in found.into_iter().flatten().map(|index| &self.rules[index]) {
                    if rule.set == set
                        && rule.kinds.contains(&kind)
                        && axis.is_none_or(|axis| rule.axes[axis])
                    {
                        product *= rule.multiplier;
                    }
                }
            }
            product
        })
    }
}
