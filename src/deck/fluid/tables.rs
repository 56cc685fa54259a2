//! The keywords of the fluid and of the initial state, as the deck gives them.

use crate::deck::options::Phase;
use crate::deck::syntax::input::Input;
use crate::deck::syntax::keywords::among;
use crate::deck::syntax::place::Place;
use crate::deck::syntax::section::Section;
use crate::deck::syntax::shape::{Shape, shape};
use crate::support::error::{Error, Result};
use crate::support::memory;

/// By `Phase`.
pub(super) const KEYWORDS: [&str; 3] = ["PVTO PVCO PVDO PVCDO", "PVTW", "PVTG PVDG PVZG"];
const KEPT: &str = "DENSITY EQUIL GRAVITY PBVD PDVD PVCDO PVCO PVDG PVDO PVTG PVTO PVTW PVZG ROCK RSVD RVVD";
/// By `Phase`: the keyword that lets it hold the other hydrocarbon.
pub(super) const MIXING: [&str; 3] = ["DISGAS", "", "VAPOIL"];
/// The most numbers in one keyword.
const MAX_VALUES: usize = 1_000_000;

/// A keyword's records for one region, in the deck's units. A defaulted item is NaN.
#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    pub place: &'a Place,
    pub records: &'a [Vec<f64>],
}

impl Table<'_> {
    /// An item of the first record, counted from 0, unless it is defaulted.
    pub(super) fn item(&self, item: usize) -> Option<f64> {
        self.records[0].get(item).copied().filter(|value| !value.is_nan())
    }
}

#[derive(Debug, Default)]
pub(crate) struct Tables {
    /// Each keyword, and its records for each region.
    keywords: Vec<(Place, Vec<Vec<Vec<f64>>>)>,
    /// By `Phase`: whether RUNSPEC names it.
    declared: [bool; 3],
    /// By `Phase`: whether RUNSPEC lets it hold the other hydrocarbon.
    mixes: [bool; 3],
    /// The first of these keywords that could not be read, and the first include that might have held more.
    pub(super) fault: Option<Error>,
    pub(super) unread: Option<Error>,
}

impl Tables {
    /// Reads a keyword if it concerns the fluid, and tells whether its data is taken.
    pub(crate) fn keyword(&mut self, name: &str, input: &mut Input) -> Result<bool> {
        for phase in Phase::ALL.into_iter().filter(|_| input.section == Section::Runspec) {
            self.declared[phase as usize] |=
                name.eq_ignore_ascii_case(phase.name()) || (name == "GASWAT" && phase != Phase::Oil);
            self.mixes[phase as usize] |= name == MIXING[phase as usize] || among("LIVEOIL BLACKOIL", name);
        }
        if input.section.is_strict()
            || matches!(input.section, Section::Summary | Section::Schedule)
            || !among(KEPT, name)
        {
            return Ok(false);
        }
        self.read(name, input).map(|()| true)
    }

    /// Reads the tables of a keyword that has begun.
    pub(crate) fn read(&mut self, name: &str, input: &mut Input) -> Result<()> {
        let (due, is_nested) = match shape(name) {
            Some(Shape::Records(count)) => (input.count(count), false),
            Some(Shape::Tables(count)) => (input.count(count), true),
            _ => (1, false),
        };
        let (mut regions, mut left) = (Vec::new(), MAX_VALUES);
        let mut record = |input: &mut Input| {
            let values = input.array(left, "that of a keyword of the fluid")?.unfold()?;
            left = left.saturating_sub(values.len().max(1));
            if values.contains(&f64::NEG_INFINITY) || left == 0 {
                return Err(input.start.error("a table holds NaN, or more numbers than the limit"));
            }
            Ok(values)
        };
        while input.has_record(regions.len() < due)? {
            let mut records = Vec::new();
            // PVZG has a temperature before each table.
            while records.is_empty()
                || (is_nested && input.has_record(true)?)
                || (name == "PVZG" && records.len() < 2)
            {
                match record(input)? {
                    values if values.is_empty() => break,
                    values => memory::push(&mut records, values)?,
                }
            }
            memory::push(&mut regions, records)?;
        }
        self.keywords.retain(|other| &*other.0.keyword != name);
        self.keywords.push((input.start.clone(), regions));
        Ok(())
    }

    /// Notes a keyword or an include that could not be read.
    pub(crate) fn note(&mut self, keyword: &str, error: &Error) {
        if keyword == "INCLUDE" {
            self.unread.get_or_insert_with(|| error.clone());
        } else if among(KEPT, keyword) || among("PVTNUM EQLNUM PRESSURE SWAT SGAS RS RV", keyword) {
            self.fault.get_or_insert_with(|| error.clone());
        }
    }

    /// Whether RUNSPEC names the phases, and does not let this one hold the other hydrocarbon.
    pub(crate) fn is_pure(&self, phase: Phase) -> bool {
        self.declared.contains(&true) && !self.mixes[phase as usize]
    }

    /// By `Phase`: whether RUNSPEC names it, or in a deck that names none, whether it has a table.
    pub(crate) fn present(&self) -> [bool; 3] {
        if self.declared.contains(&true) { self.declared } else { KEYWORDS.map(|names| self.has(names)) }
    }

    pub(crate) fn has(&self, names: &str) -> bool {
        self.keywords.iter().any(|keyword| among(names, &keyword.0.keyword))
    }

    /// The last of the keywords `names`, for a region counted from 1. A lone slash repeats the region before.
    pub(super) fn get(&self, names: &str, region: usize) -> Result<Option<Table<'_>>> {
        const DEFAULTED: &[Vec<f64>] = &[Vec::new()];
        let Some((place, regions)) = self.keywords.iter().rfind(|keyword| among(names, &keyword.0.keyword))
        else {
            return Ok(None);
        };
        let Some(so_far) = regions.get(..region) else {
            return Err(place
                .error(format!("there is no table for region {region}; the keyword has {}", regions.len())));
        };
        let records = so_far.iter().rfind(|records| !records.is_empty()).map_or(DEFAULTED, Vec::as_slice);
        Ok(Some(Table { place, records }))
    }
}
