//! The schedule as it is read: its times, and the records that concern wells. They are applied only when wells
//! are asked for, since that takes the finished grid.

use super::date::{self, DEFAULT_START};
use crate::deck::syntax::input::{Input, MAX_ITEMS};
use crate::deck::syntax::keywords::among;
use crate::deck::syntax::place::Place;
use crate::deck::syntax::record::{Packed, Record};
use crate::deck::syntax::section::Section;
use crate::deck::units::Units;
use crate::support::error::{Error, Result};
use crate::support::memory;

const MAX_STEPS: usize = 1_000_000;

/// The lists of records that are kept, and the most items in a record of each.
const LISTS: [(&str, usize); 4] = [
    ("WDFAC WDFACCOR WELTARG WELCNTL WTMULT COMPORD", 4),
    ("WELOPEN WPIMULT COMPLUMP CSKIN", 7),
    ("WELSPECS WELSPECL COMPDAT WCONPROD WCONHIST WCONINJE WCONINJH", 25),
    ("WLIST WELSEGS", MAX_ITEMS),
];

/// Keywords that change wells and are not honoured, with what they do.
const NOT_HONOURED: [(&str, &str); 9] = [
    (
        "ACTIONX ACTION ACTIONG ACTIONR ACTIONS ACTIONW DELAYACT PYACTION",
        "changes wells when a condition is met",
    ),
    (
        "GCONPROD GCONINJE GCONPRI GCONSALE GRUPTARG GPMAINT",
        "controls groups, so each well holds its own limits",
    ),
    ("COMPDATL COMPDATM WELOPENL WPIMULTL COMPLMPL", "belongs to a local grid, and those are not supported"),
    ("COMPTRAJ WELTRAJ", "completes a well along a trajectory"),
    ("WELPI", "scales connection factors to a productivity index, which takes the mobilities of a run"),
    ("WINJMULT WINJDAM CPIFACT", "changes connection factors during a run"),
    ("WEFAC GEFAC", "takes wells out for part of the time, so rates are those while they flow"),
    ("WCONINJ WCONINJP WELDRAW WTADD WLISTARG WCYCLE", "controls wells"),
    ("WFRICTN WFRICSEG", "adds friction in the wellbore"),
];

pub(super) fn effect(name: &str) -> Option<&'static str> {
    NOT_HONOURED.iter().find(|entry| among(entry.0, name)).map(|entry| entry.1)
}

#[derive(Debug)]
pub(super) struct Entry {
    /// The number of report steps before it, and of keywords.
    pub step: usize,
    pub keyword: usize,
    pub packed: Packed,
}

#[derive(Debug, Default)]
pub(crate) struct Schedule {
    start: Option<f64>,
    /// The seconds from START to the end of each report step.
    ends: Vec<f64>,
    /// The number of the keyword that ends each.
    ended_by: Vec<usize>,
    pub(super) entries: Vec<Entry>,
    /// The first thing that could not be read, and its step. Nothing is kept from there on.
    pub(super) fault: Option<(usize, Error)>,
    /// Whether keywords belong to an action, and so take no effect where they stand.
    in_action: bool,
}

impl Schedule {
    pub(super) fn start(&self) -> f64 {
        self.start.unwrap_or(DEFAULT_START)
    }

    /// The number of report steps.
    pub(super) fn steps(&self) -> usize {
        self.ends.len()
    }

    /// The report step in which the keywords that come now take effect. Those of an action have none.
    pub(crate) fn step_of_keywords(&self) -> Option<usize> {
        (!self.in_action).then(|| self.steps())
    }

    /// The step in which the keyword of this number stands.
    pub(crate) fn step_of(&self, keyword: usize) -> usize {
        self.ended_by.partition_point(|&end| end < keyword)
    }

    /// The seconds from START to the beginning of a step.
    pub(super) fn time(&self, step: usize) -> f64 {
        step.checked_sub(1).map_or(0.0, |before| self.ends[before])
    }

    /// The last step that begins no later than `time`, but for the rounding of sums.
    pub(crate) fn step_at(&self, time: f64) -> usize {
        self.ends.partition_point(|&end| end <= time + 1e-3)
    }

    /// Reads a keyword if it concerns the wells, and tells whether its data is taken.
    pub(crate) fn keyword(&mut self, name: &str, input: &mut Input, units: Units) -> Result<bool> {
        if name == "START" && input.section == Section::Runspec && input.has_record(true)? {
            match input.record(MAX_ITEMS).map(|record| date::of_record(&record))? {
                Ok(start) => self.start = Some(start),
                Err(error) => self.note(name, &error),
            }
            return Ok(true);
        }
        if input.section != Section::Schedule || self.fault.is_some() {
            return Ok(false);
        }
        let keyword = input.spans.len();
        match name {
            "TSTEP" | "TIME" => {
                for value in input.array(MAX_STEPS, "that of report steps")?.unfold()? {
                    let before = if name == "TSTEP" { self.time(self.steps()) } else { 0.0 };
                    self.advance(before + value * units.time(), keyword, &input.start)?;
                }
            }
            "DATES" => {
                while let Some(record) = input.listed(4)? {
                    self.advance(date::of_record(&record)? - self.start(), keyword, &record.place)?;
                }
            }
            _ if self.in_action => {
                self.in_action = name != "ENDACTIO";
                return Ok(false);
            }
            "WHISTCTL" | "FBHPDEF" => self.keep(keyword, input.record(2)?.packed())?,
            "UDQ" => {
                while let Some(record) = input.expression()? {
                    self.keep(keyword, record.packed())?;
                }
            }
            _ if effect(name).is_some() => {
                self.in_action = name.starts_with("ACTION") || name == "DELAYACT";
                self.keep(
                    keyword,
                    Record { place: input.start.clone(), items: Vec::new(), runs_on: false }.packed(),
                )?;
                return Ok(false);
            }
            _ => {
                let Some(&(_, most)) = LISTS.iter().find(|list| among(list.0, name)) else {
                    return Ok(false);
                };
                let mut is_wanted = true;
                while let Some(record) = input.packed(most)? {
                    if is_wanted {
                        self.keep(keyword, record)?;
                    }
                    // Its first record has the datum, and the others only segments.
                    is_wanted = name != "WELSEGS";
                }
            }
        }
        Ok(true)
    }

    fn advance(&mut self, time: f64, keyword: usize, place: &Place) -> Result<()> {
        let now = self.time(self.steps());
        if !(time >= now && time.is_finite()) {
            let now = date::text(self.start() + now);
            return Err(
                place.error(format!("a time is defaulted or goes backwards; the schedule has reached {now}"))
            );
        }
        if self.steps() == MAX_STEPS {
            return Err(place.error(format!("there are more report steps than the limit of {MAX_STEPS}")));
        }
        self.in_action = false;
        memory::push(&mut self.ended_by, keyword)?;
        memory::push(&mut self.ends, time)
    }

    fn keep(&mut self, keyword: usize, packed: Packed) -> Result<()> {
        memory::push(&mut self.entries, Entry { step: self.ends.len(), keyword, packed })
    }

    /// Notes a keyword or an include that could not be read.
    pub(crate) fn note(&mut self, keyword: &str, error: &Error) {
        let is_read = among("INCLUDE START TSTEP TIME DATES WHISTCTL FBHPDEF", keyword)
            || LISTS.iter().any(|list| among(list.0, keyword));
        if is_read && self.fault.is_none() {
            self.fault = Some((self.steps(), error.clone()));
        }
    }
}
