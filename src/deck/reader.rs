//! The walk through a deck: sections, includes, and the keywords that are passed over.

use std::path::Path;

use super::fluid::Tables;
use super::grid::{Contents, GridReader, is_simulator_output, read_simulator_output};
use super::options::DeckOptions;
use super::schedule::Schedule;
use super::syntax::input::Input;
use super::syntax::keywords::{self, LOCAL_GRIDS, SECTIONS, among};
use super::syntax::lexer::{Head, Lexer, Line, Rest};
use super::syntax::place::Place;
use super::syntax::section::Section;
use super::syntax::shape::{Shape, shape, summary_shape};
use super::syntax::source::shown;
use super::syntax::warnings::Warnings;
use super::units::Units;
use crate::support::error::{Error, ErrorKind, Result};

/// Keywords that shape the grid only where they belong, in RUNSPEC, GRID or EDIT.
const OF_THE_GRID: &str = "ACTNUM COORD DX DY DZ FAULTS FIELD LAB METRIC MINPV MULTFLT MULTPV MULTREGT MULTX \
    MULTX- MULTY MULTY- MULTZ MULTZ- NTG PERMX PERMY PERMZ PINCH PORO PORV TOPS TRANX TRANY TRANZ ZCORN";

const MAX_FAULTS: usize = 1000;

const FIXED_FORM: &str = "RUNSPEC is in its old fixed form, with records and no keywords, which is not \
    supported; rewrite it with DIMENS, the phases, and METRIC, FIELD or LAB";

/// What the walk expects of the next line.
#[derive(Clone, Copy, PartialEq)]
enum Expecting {
    /// A keyword, after one that was read.
    Keyword,
    /// A keyword, after one that was passed over.
    KeywordAfterPassing,
    /// A keyword or a record, in data of unknown shape.
    Either,
    /// The rest of such a record.
    Slash,
}

pub(super) struct Reader<'a> {
    pub options: &'a DeckOptions,
    pub input: Input,
    pub contents: Contents,
    pub schedule: Schedule,
    pub tables: Tables,
    pub warnings: Warnings,
    /// The keyword that holds beta, in upper case.
    pub beta_keyword: Option<String>,
    /// The faults that were passed over, each with the number of spans up to it.
    pub faults: Vec<(usize, Error)>,
    /// The section that a local grid interrupts.
    outer_section: Section,
    expecting: Expecting,
    /// Whether RUNSPEC has had no keyword yet, and if so whether a misspelt one would explain a record.
    empty_runspec: Option<bool>,
}

impl<'a> Reader<'a> {
    /// Reads a deck to its end, with the changes to its grid up to the report step `until`. Arrays start with
    /// their `defaults`.
    pub(super) fn read(
        path: &Path,
        options: &'a DeckOptions,
        until: Option<usize>,
        defaults: &[(String, Vec<f64>)],
    ) -> Result<Self> {
        let mut reader = Self {
            options,
            input: Input::open(path)?,
            contents: Contents::new(options)?,
            schedule: Schedule::default(),
            tables: Tables::default(),
            warnings: Warnings::default(),
            beta_keyword: options.beta_keyword.as_ref().map(|name| name.trim().to_ascii_uppercase()),
            faults: Vec::new(),
            outer_section: Section::Grid,
            expecting: Expecting::Keyword,
            empty_runspec: None,
        };
        reader.contents.changes.until = until;
        reader.contents.start_with(defaults, &reader.input.start)?;
        if is_simulator_output(path) {
            (reader.contents, reader.input.files) =
                read_simulator_output(path, options, &mut reader.warnings)?;
            return Ok(reader);
        }
        loop {
            let line = reader.input.lex(Lexer::peek_line)?;
            match reader.line(line) {
                Ok(true) => {}
                Ok(false) => return Ok(reader),
                Err(error) => reader.recover(error)?,
            }
        }
    }

    fn is_strict(&self) -> bool {
        self.input.section.is_strict()
    }

    /// Goes on after a fault that the grid does not depend on.
    fn recover(&mut self, error: Error) -> Result<()> {
        let (section, keyword) = (self.input.section, self.input.start.keyword.clone());
        let may_hold_beta = self.beta_keyword.is_some() && section != Section::Schedule;
        let spoils_beta = may_hold_beta
            && (self.beta_keyword.as_ref().is_some_and(|beta| keyword.starts_with(beta.as_str()))
                || among("SATNUM BOX EQUALS ADD MULTIPLY COPY", &keyword));
        // An include interrupts whichever keyword came last.
        let is_include = self.input.spans.last().is_some_and(|span| &*span.keyword == "INCLUDE")
            && error.to_string().contains(": INCLUDE: ");
        let spoilt = if is_include { "INCLUDE" } else { &keyword };
        if self.faults.len() < MAX_FAULTS {
            self.faults.push((self.input.spans.len(), error.clone()));
        }
        match section {
            Section::Schedule => self.schedule.note(spoilt, &error),
            Section::Summary => {}
            _ => self.tables.note(spoilt, &error),
        }
        match error.kind() {
            _ if section.is_strict() => return Err(error),
            ErrorKind::Format if !spoils_beta => {
                self.warnings.add(&format!("faulty {keyword}"), error, "the keyword was passed over");
                self.expecting = Expecting::Either;
            }
            ErrorKind::Io if may_hold_beta => {
                self.warnings.add("missing includes", error, "what it holds was not read");
            }
            ErrorKind::Io => {}
            _ => return Err(error),
        }
        self.input.lex(|lexer| if lexer.fresh { Ok(()) } else { lexer.skip_line() })
    }

    fn shape(&self, name: &str) -> Option<Shape> {
        let is_beta =
            |beta: &str| name.strip_prefix(beta).is_some_and(|axis| ["", "X", "Y", "Z"].contains(&axis));
        match self.input.section {
            Section::Summary => summary_shape(name),
            _ => {
                shape(name).or(self.beta_keyword.as_deref().is_some_and(is_beta).then_some(Shape::CellArray))
            }
        }
    }

    /// Hands a keyword to the grid, the fluid or the wells, and tells whether one took it.
    fn hand_over(&mut self, name: &str) -> Result<bool> {
        let Self { options, input, contents, schedule, tables, warnings, beta_keyword, .. } = self;
        let (section, beta_keyword) = (input.section, beta_keyword.as_deref());
        let mut grid = GridReader { options, input, section, contents, warnings, beta_keyword };
        let is_taken = match section {
            Section::Schedule if name != "PATHS" => match schedule.step_of_keywords() {
                Some(step) => grid.scheduled(name, step)?,
                None => false,
            },
            Section::Summary if name != "PATHS" => false,
            _ => grid.keyword(name)?,
        };
        if is_taken {
            return Ok(true);
        }
        let units = contents.units.or(options.units).unwrap_or(Units::Metric);
        Ok(tables.keyword(name, input)? || schedule.keyword(name, input, units)?)
    }

    /// Deals with the line that was peeked at, and the data of its keyword. False at the end of the deck.
    fn line(&mut self, line: Line) -> Result<bool> {
        let is_lost = matches!(self.expecting, Expecting::Either | Expecting::Slash);
        match line {
            Line::EndOfFile => return Ok(self.input.leave()),
            Line::Word(head) if self.is_keyword(&head)? => return self.keyword(head),
            Line::Binary if self.is_strict() => {
                return Err(self.input.here().error("the file is binary or compressed; it must be text"));
            }
            Line::Data if self.empty_runspec == Some(false) => {
                return Err(Place { keyword: "".into(), ..self.input.here() }.error(FIXED_FORM));
            }
            Line::Data if !is_lost => self.stray_data()?,
            Line::Word(_) | Line::Data | Line::Slash if is_lost => self.pass_line()?,
            line => {
                // The fixed form has a heading above each record.
                self.empty_runspec =
                    self.empty_runspec.map(|misspelt| misspelt && matches!(line, Line::Slash));
                self.input.lex(Lexer::skip_line)?;
            }
        }
        Ok(true)
    }

    fn stray_data(&mut self) -> Result<()> {
        let place = self.input.here();
        let text = self.input.lex(Lexer::take_line)?;
        let hint = if place.keyword.is_empty() { "" } else { "; does a slash come too early?" };
        let start = shown(&text.chars().take(40).collect::<String>());
        let error = place.error(format!("'{start}' stands where a keyword should{hint}"));
        if self.expecting == Expecting::Keyword {
            return Err(error);
        }
        // A vector's shape is only inferred from its name.
        if self.input.section != Section::Summary {
            self.warnings.add("stray data", error, "it was passed over");
        }
        self.expecting = Expecting::Either;
        Ok(())
    }

    /// Passes over a line of data whose shape is not known.
    fn pass_line(&mut self) -> Result<()> {
        self.expecting = if self.input.lex(Lexer::pass_line)? { Expecting::Either } else { Expecting::Slash };
        self.input.end();
        Ok(())
    }

    /// Tells a keyword from a word in data whose shape is not known.
    fn is_keyword(&self, head: &Head) -> Result<bool> {
        let (name, alone) = (&head.name[..], head.rest == Rest::Nothing);
        let is_listed = || self.shape(name).is_some();
        Ok(match self.expecting {
            Expecting::Keyword | Expecting::KeywordAfterPassing => true,
            _ if name == "INCLUDE" || head.starts_skip() => true,
            // After a faulty edit come records that start with the name of an array.
            Expecting::Either if !self.is_strict() && self.shape(name) != Some(Shape::CellArray) => {
                is_listed()
            }
            _ if !self.is_strict() => {
                (alone && is_listed()) || (head.rest == Rest::Text && among(SECTIONS, name))
            }
            Expecting::Either => alone || head.rest == Rest::Text || is_listed(),
            Expecting::Slash if (alone || head.rest == Rest::Data) && is_listed() => {
                return Err(self.input.missing_slash(&shown(name)));
            }
            Expecting::Slash => false,
        })
    }

    /// Deals with a keyword and its data. False at END.
    fn keyword(&mut self, mut head: Head) -> Result<bool> {
        let mut shape = self.shape(&head.name);
        // Simulators look at a keyword's first eight letters only.
        let short = head.name.get(..8).filter(|_| shape.is_none() && head.rest == Rest::Nothing);
        if let Some(short) = short.filter(|short| self.shape(short).is_some()).map(str::to_owned) {
            let name = shown(&head.name);
            let place = Place { keyword: name.as_str().into(), ..self.input.here() };
            self.warnings.add(&name, place, format_args!("read as {short}, its first eight letters"));
            (shape, head.name) = (self.shape(&short), short);
        }
        let (head, name) = (&head, &head.name[..]);
        if name == "INCLUDE" {
            return self.input.include(head).map(|()| true);
        }
        // What follows a keyword on its line is data if it looks so, and else a remark.
        let has_data = match (shape, head.rest) {
            (Some(Shape::Nothing), _) | (Some(Shape::CellArray | Shape::Values), Rest::Record) => false,
            (_, rest) => matches!(rest, Rest::Data | Rest::Record),
        };
        self.input.begin(head, has_data || name == "TITLE")?;
        self.empty_runspec = self.empty_runspec.filter(|_| shape.is_none()).map(|_| head.rest != Rest::Text);
        let outcome = match name {
            "END" | "SKIP300" | "ENDSKIP" => Ok(()),
            "ENDINC" => self.input.lex(|lexer| {
                lexer.close();
                Ok(())
            }),
            "SKIP" | "SKIP100" => self.skip(),
            "TITLE" => self.title(head),
            _ if among(SECTIONS, name) => {
                self.enter_section(name);
                Ok(())
            }
            _ => self.data(name, shape, has_data),
        };
        self.input.end();
        outcome.map(|()| name != "END")
    }

    fn skip(&mut self) -> Result<()> {
        if !self.input.skip("ENDSKIP")? {
            let message = "there is no ENDSKIP, so the rest of the file was skipped";
            self.warnings.add("SKIP", &self.input.start, message);
        }
        Ok(())
    }

    fn enter_section(&mut self, name: &str) {
        self.expecting = Expecting::Keyword;
        self.contents.current_box = None;
        let before =
            if self.input.section == Section::LocalGrid { self.outer_section } else { self.input.section };
        let section = match name {
            // A bare file that is included may repeat the header of its section.
            "GRID" if before == Section::Edit => before,
            // A whole deck never goes back to these.
            "RUNSPEC" | "GRID" | "EDIT" if self.contents.is_whole_deck && !before.is_strict() => before,
            "RUNSPEC" => Section::Runspec,
            "GRID" => Section::Grid,
            "EDIT" => Section::Edit,
            "PROPS" => Section::Props,
            "REGIONS" => Section::Regions,
            "SOLUTION" => Section::Solution,
            "SUMMARY" => Section::Summary,
            _ => Section::Schedule,
        };
        self.input.enter_section(section);
        self.empty_runspec = (section == Section::Runspec).then_some(false);
        self.contents.is_whole_deck |= section == Section::Runspec;
        if section == Section::Edit && before != Section::Edit {
            self.contents.begin_edit();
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
        self.expecting = Expecting::Either;
        Ok(())
    }

    /// Has a keyword's data read, or passes over it, with a warning if it could change the flow.
    fn data(&mut self, name: &str, shape: Option<Shape>, has_data: bool) -> Result<()> {
        self.expecting = Expecting::Keyword;
        let section = self.input.section;
        if section != Section::LocalGrid && self.hand_over(name)? {
            return Ok(());
        }
        let place = &self.input.start;
        match (keywords::effect(name), section) {
            _ if shape.is_none() => self.warnings.unknown(&shown(name), place),
            (_, Section::LocalGrid) if name == "ENDFIN" => self.input.section = self.outer_section,
            (_, Section::LocalGrid | Section::Summary) => {}
            (_, Section::Schedule) if among(OF_THE_GRID, name) => {
                self.warnings.not_honoured(name, place, "changes the grid during the run");
            }
            (Some(effect), _) => {
                self.warnings.not_honoured(name, place, effect);
                if among(LOCAL_GRIDS, name) {
                    self.outer_section = std::mem::replace(&mut self.input.section, Section::LocalGrid);
                }
            }
            _ if !section.is_strict() && among(OF_THE_GRID, name) => {
                self.warnings.not_honoured(name, place, "is outside RUNSPEC, GRID and EDIT");
            }
            _ => {}
        }
        self.expecting = if shape.is_some() { Expecting::KeywordAfterPassing } else { Expecting::Either };
        match shape {
            Some(shape) => self.input.pass(shape),
            None if has_data => self.pass_line(),
            None => Ok(()),
        }
    }
}
