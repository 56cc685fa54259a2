//! The walk through a deck: sections, includes, and the keywords that are passed over.

use std::path::Path;

use super::grid::{Contents, GridReader};
use super::options::DeckOptions;
use super::schedule::Schedule;
use super::syntax::array::Array;
use super::syntax::input::Input;
use super::syntax::keywords::{self, LOCAL_GRIDS, SECTIONS, Shape, among};
use super::syntax::lexer::{Head, Lexer, Line, Rest};
use super::syntax::place::Place;
use super::syntax::section::Section;
use super::syntax::source::shown;
use super::syntax::warnings::Warnings;
use super::units::Units;
use crate::support::error::{ErrorKind, Result};

/// Where the walk stands in the data of a keyword that it passes over.
#[derive(Clone, Copy, PartialEq)]
enum Passing {
    No,
    BetweenRecords,
    InRecord,
}

pub(super) struct Reader<'a> {
    pub options: &'a DeckOptions,
    pub input: Input,
    section: Section,
    pub contents: Contents,
    pub schedule: Schedule,
    pub warnings: Warnings,
    /// The keyword that holds beta, in upper case.
    pub beta_keyword: Option<String>,
    /// The section that a local grid interrupts.
    outer_section: Section,
    passing: Passing,
}

impl<'a> Reader<'a> {
    /// Reads a deck to its end.
    pub(super) fn read(path: &Path, options: &'a DeckOptions) -> Result<Self> {
        let mut reader = Self {
            options,
            input: Input::open(path)?,
            section: Section::Grid,
            contents: Contents::new(options)?,
            schedule: Schedule::default(),
            warnings: Warnings::default(),
            beta_keyword: options.beta_keyword.as_ref().map(|name| name.trim().to_ascii_uppercase()),
            outer_section: Section::Grid,
            passing: Passing::No,
        };
        while reader.line()? {}
        Ok(reader)
    }

    fn is_strict(&self) -> bool {
        self.section.is_strict()
    }

    fn array(&self, name: &str) -> Option<Array> {
        self.section.array(name, self.beta_keyword.as_deref())
    }

    /// Hands a keyword to the grid or to the wells, and tells whether either took it.
    fn hand_over(&mut self, name: &str) -> Result<bool> {
        let Self { options, input, section, contents, schedule, warnings, beta_keyword, .. } = self;
        let beta_keyword = beta_keyword.as_deref();
        if (GridReader { options, input, section: *section, contents, warnings, beta_keyword })
            .keyword(name)?
        {
            return Ok(true);
        }
        if *section == Section::FirstStep && among("TSTEP DATES TIME", name) {
            *section = Section::LaterSteps;
            return Ok(true);
        }
        let units = contents.units.or(options.units).unwrap_or(Units::Metric);
        let cells = |place: &Place| Ok(contents.arrays(place)?.whole.size);
        Ok(options.wells && schedule.keyword(name, *section, input, units, cells, warnings)?)
    }

    /// Deals with the next line, and the data of its keyword. False at the end of the deck.
    fn line(&mut self) -> Result<bool> {
        let strict = self.is_strict();
        match self.input.lex(Lexer::peek_line)? {
            Line::EndOfFile => return Ok(self.input.leave()),
            Line::Word(head) if self.is_keyword(&head)? => return self.keyword(&head),
            Line::Binary if strict => {
                return Err(self.input.here().error("the file is binary or compressed; it must be text"));
            }
            Line::Data if strict && self.passing == Passing::No => {
                let place = self.input.here();
                let text = shown(&self.input.lex(Lexer::take_line)?.chars().take(40).collect::<String>());
                let hint = if place.keyword.is_empty() { "" } else { "; does a slash come too early?" };
                return Err(place.error(format!("'{text}' stands where a keyword should{hint}")));
            }
            Line::Word(_) | Line::Data | Line::Slash if strict && self.passing != Passing::No => {
                self.pass()?
            }
            _ => self.input.lex(Lexer::skip_line)?,
        }
        Ok(true)
    }

    fn pass(&mut self) -> Result<()> {
        let closed = self.input.lex(Lexer::pass_line)?;
        self.passing = if closed { Passing::BetweenRecords } else { Passing::InRecord };
        Ok(())
    }

    /// Tells a keyword from a word in the data that is being passed over.
    fn is_keyword(&self, head: &Head) -> Result<bool> {
        let (name, alone) = (&head.name[..], head.rest == Rest::Nothing);
        if name == "INCLUDE" {
            return Ok(true);
        }
        if !self.is_strict() {
            let is_wanted = self.beta_keyword.as_deref() == Some(name) || among(keywords::LATER, name);
            return Ok(alone
                || is_wanted
                || (head.rest == Rest::Text && (among(SECTIONS, name) || name == "ENDFIN")));
        }
        let is_listed = || keywords::is_listed(name) || self.array(name).is_some();
        match self.passing {
            Passing::No => Ok(true),
            Passing::BetweenRecords => Ok(alone || head.rest == Rest::Text || is_listed()),
            Passing::InRecord if name == "SKIP" => Ok(alone),
            Passing::InRecord if (alone || head.rest == Rest::Data) && is_listed() => {
                Err(self.input.missing_slash(&shown(name)))
            }
            Passing::InRecord => Ok(false),
        }
    }

    /// Deals with a keyword and its data. False at END.
    fn keyword(&mut self, head: &Head) -> Result<bool> {
        let name = &head.name[..];
        match name {
            "END" => return Ok(false),
            "INCLUDE" => self.include(head)?,
            "ENDINC" => self.input.lex(|lexer| {
                lexer.close();
                Ok(())
            })?,
            "SKIP" | "SKIP100" => {
                let mut place = self.input.here();
                place.keyword = name.into();
                if !self.input.skip("ENDSKIP")? {
                    self.warnings.add(
                        "SKIP",
                        place,
                        "there is no ENDSKIP, so the rest of the file was skipped",
                    );
                }
            }
            "SKIP300" | "ENDSKIP" => self.input.lex(Lexer::skip_line)?,
            _ if among(SECTIONS, name) => self.enter_section(head)?,
            _ if self.section == Section::LocalGrid => {
                self.input.begin(head, false)?;
                if name == "ENDFIN" {
                    (self.section, self.passing) = (self.outer_section, Passing::No);
                }
            }
            _ => {
                // What follows a keyword on its line is data if it looks so, and else a remark.
                let takes_numbers = self.array(name).is_some() || among("COORD ZCORN DXV DYV DZV", name);
                let has_data = head.rest == Rest::Data || (head.rest == Rest::Record && !takes_numbers);
                let takes_none = among(keywords::WITHOUT_DATA, name);
                self.input.begin(head, name == "TITLE" || (has_data && !takes_none))?;
                self.passing = Passing::No;
                if name == "TITLE" {
                    self.title(head)?;
                } else if !self.hand_over(name)? {
                    self.pass_keyword(name, has_data && !takes_none)?;
                }
            }
        }
        Ok(true)
    }

    fn enter_section(&mut self, head: &Head) -> Result<()> {
        self.input.begin(head, false)?;
        self.passing = Passing::No;
        self.contents.current_box = None;
        let before = if self.section == Section::LocalGrid { self.outer_section } else { self.section };
        self.section = match &head.name[..] {
            // A bare file that is included may repeat the header of its section.
            "SCHEDULE" if before == Section::LaterSteps => before,
            "GRID" if before == Section::Edit => before,
            // In a whole deck, these words are only items once EDIT is over.
            "RUNSPEC" | "GRID" | "EDIT" if self.contents.is_whole_deck && !before.is_strict() => before,
            "RUNSPEC" => Section::Runspec,
            "GRID" => Section::Grid,
            "EDIT" => Section::Edit,
            "SCHEDULE" => Section::FirstStep,
            _ => Section::Other,
        };
        self.contents.is_whole_deck |= self.section == Section::Runspec;
        if self.section == Section::Edit && before != Section::Edit {
            self.contents.begin_edit();
        }
        Ok(())
    }

    /// Follows an include, unless its section is of no concern.
    fn include(&mut self, head: &Head) -> Result<()> {
        let (follow, needed) = match self.section {
            Section::Other => (self.options.wells || self.beta_keyword.is_some(), false),
            Section::FirstStep => (self.options.wells, true),
            Section::LaterSteps => (false, false),
            _ => (true, true),
        };
        if !follow {
            return self.input.lex(Lexer::skip_line);
        }
        match self.input.include(head) {
            Err(error) if !needed && error.kind() == ErrorKind::Io => {
                self.warnings.add("missing includes", error, "what it holds was not read");
                Ok(())
            }
            outcome => outcome,
        }
    }

    /// A title is the text after TITLE on its line, or else the next line, whatever it holds.
    fn title(&mut self, head: &Head) -> Result<()> {
        let line = self.input.lex(|lexer| Ok(lexer.line))?;
        let mut title = self.input.lex(Lexer::take_line)?;
        if head.rest == Rest::Nothing {
            title = match self.input.lex(|lexer| Ok((lexer.peek_line()?, lexer.line)))? {
                (Line::Word(next), at) if next.rest == Rest::Nothing && keywords::is_listed(&next.name) => {
                    // An empty title leaves a line between TITLE and the next keyword.
                    if at > line + 1 || next.name == "DIMENS" {
                        return Ok(());
                    }
                    self.input.lex(Lexer::take_line)?
                }
                _ => self.input.lex(Lexer::take_line)?,
            };
        }
        self.contents.title = Some(shown(title.trim_end_matches('/').trim_end().trim_matches('\'')));
        self.passing = Passing::BetweenRecords;
        Ok(())
    }

    /// Passes over a keyword, with a warning if it could change the flow.
    fn pass_keyword(&mut self, name: &str, has_data: bool) -> Result<()> {
        let (place, strict) = (&self.input.start, self.is_strict());
        let in_schedule = matches!(self.section, Section::FirstStep | Section::LaterSteps);
        if let Some(effect) = keywords::effect(name) {
            self.warnings.not_honoured(name, place, effect);
        } else if !strict && (Array::named(name).is_some() || among("MULTFLT FAULTS MINPV", name)) {
            let effect =
                if in_schedule { "changes the grid during the run" } else { "is outside GRID and EDIT" };
            self.warnings.not_honoured(name, place, effect);
        } else if strict && self.section != Section::Runspec && !keywords::is_listed(name) {
            self.warnings.unknown(&shown(name), place);
        }
        if !strict {
            return Ok(());
        }
        if among(LOCAL_GRIDS, name) {
            self.outer_section = std::mem::replace(&mut self.section, Section::LocalGrid);
            return Ok(());
        }
        match keywords::shape(name) {
            Shape::Record => drop(self.input.any_record()?),
            Shape::Edits => while self.input.listed(20)?.is_some() {},
            Shape::Free if has_data => self.pass()?,
            Shape::Free => self.passing = Passing::BetweenRecords,
        }
        Ok(())
    }
}
