//! Passing over a keyword's data by its shape. This goes by lines, and does not look at the values.

use super::input::{Input, MAX_ITEMS};
use super::keywords::{SECTIONS, among, is_known};
use super::lexer::{Head, Lexer, Line, Rest};
use super::record::Record;
use super::shape::{Count, Shape, gives_counts, takes_mnemonics};
use super::source::unquoted;
use crate::support::error::Result;

/// What a record may hold, and so how the next keyword is told from it.
#[derive(Clone, Copy, PartialEq)]
enum Items {
    Numbers,
    Names,
    /// Names of keywords.
    Mnemonics,
}

#[derive(Clone, Copy, PartialEq)]
enum Passed {
    Record,
    /// A lone slash.
    Empty,
    /// The next keyword, or the end of the file, came in place of a record.
    Nothing,
}

fn is_next_keyword(head: &Head, items: Items) -> bool {
    match (items, head.rest) {
        (Items::Mnemonics, _) => false,
        (Items::Numbers, _) | (_, Rest::Nothing) => is_known(&head.name),
        (_, rest) => rest == Rest::Text && among(SECTIONS, &head.name),
    }
}

impl Input {
    /// How the next line of a keyword's data starts. The data may go on in an include.
    fn data_line(&mut self) -> Result<Line> {
        loop {
            match self.lex(Lexer::peek_line)? {
                Line::Word(head) if head.name == "INCLUDE" => self.include(&head)?,
                Line::Word(head) if head.starts_skip() => drop(self.skip("ENDSKIP")?),
                Line::EndOfFile if self.leave_data() => {}
                Line::Decoration if self.lex(Lexer::is_rule)? => self.lex(Lexer::skip_line)?,
                line => return Ok(line),
            }
        }
    }

    fn pass_record(&mut self, items: Items) -> Result<Passed> {
        let (mut passed, mut lone) = (Passed::Nothing, None);
        loop {
            let line = self.data_line()?;
            match (&line, lone.take()) {
                (Line::EndOfFile, _) => return Ok(passed),
                (Line::Binary, _) => return Err(self.here().error("the file is binary; it must be text")),
                (Line::Word(head), _) if is_next_keyword(head, items) => {
                    return if passed == Passed::Nothing {
                        Ok(passed)
                    } else {
                        Err(self.missing_slash(&head.name))
                    };
                }
                // What passed for a mnemonic has numbers after it, and so is a keyword.
                (Line::Data, Some::<String>(name)) if !self.lex(Lexer::is_quote)? => {
                    return Err(self.missing_slash(&name));
                }
                (Line::Word(head), _) if is_next_keyword(head, Items::Names) => {
                    lone = Some(head.name.clone())
                }
                _ => {}
            }
            let is_empty = passed == Passed::Nothing && matches!(line, Line::Slash);
            passed = if is_empty { Passed::Empty } else { Passed::Record };
            if self.lex(Lexer::pass_line)? {
                return Ok(passed);
            }
        }
    }

    /// Passes records up to an empty one, and tells what the first was.
    fn pass_list(&mut self) -> Result<Passed> {
        let first = self.pass_record(Items::Names)?;
        while first == Passed::Record && self.pass_record(Items::Names)? == Passed::Record {}
        Ok(first)
    }

    pub(crate) fn count(&self, count: Count) -> usize {
        match count {
            Count::Fixed(count) => count,
            Count::Given(keyword, item, more) => {
                let record = self.counts.iter().find(|record| &*record.place.keyword == keyword);
                let given = record.and_then(|record| record.index(item - 1, usize::MAX).ok().flatten());
                given.unwrap_or(1).saturating_add_signed(more)
            }
        }
    }

    /// Whether a record of numbers comes next. One that `is_due` may stand in an include. One that is not is
    /// taken all the same, since a bare file has no TABDIMS to announce it.
    pub(crate) fn has_record(&mut self, is_due: bool) -> Result<bool> {
        let line = if is_due { self.data_line()? } else { self.lex(Lexer::peek_line)? };
        Ok(matches!(line, Line::Data | Line::Slash))
    }

    /// The next of a list of records that may hold formulas, such as those of UDQ. Its items are words, and it ends
    /// at the last slash of the first line that has one.
    pub(crate) fn expression(&mut self) -> Result<Option<Record>> {
        let (place, mut items) = (self.here(), Vec::new());
        loop {
            match self.data_line()? {
                Line::Word(head) if items.is_empty() && is_next_keyword(&head, Items::Names) => {
                    return Ok(None);
                }
                Line::EndOfFile => return Err(self.missing_slash("the end of the file")),
                _ => {}
            }
            let line = self.lex(Lexer::take_line)?;
            let (text, is_last) = line.rsplit_once('/').map_or((&line[..], false), |parts| (parts.0, true));
            let words = text.split_whitespace().take(MAX_ITEMS - items.len());
            items.extend(words.map(|word| Some(unquoted(word.as_bytes()))));
            if is_last {
                return Ok((!items.is_empty()).then_some(Record { place, items, runs_on: false }));
            }
        }
    }

    /// Passes over the data of the keyword that has begun.
    pub(crate) fn pass(&mut self, shape: Shape) -> Result<()> {
        let name = self.start.keyword.clone();
        match shape {
            Shape::Nothing => {}
            Shape::CellArray | Shape::Values => drop(self.pass_record(Items::Numbers)?),
            Shape::Records(_) if gives_counts(&name) => {
                let is_absent = match self.data_line()? {
                    Line::Word(head) => is_next_keyword(&head, Items::Names),
                    line => matches!(line, Line::EndOfFile),
                };
                if !is_absent {
                    let record = self.record(MAX_ITEMS)?;
                    self.counts.retain(|other| other.place.keyword != name);
                    self.counts.push(record);
                }
            }
            Shape::Records(count) | Shape::Tables(count) => {
                let items = if takes_mnemonics(&name) { Items::Mnemonics } else { Items::Names };
                let (due, is_open) = (self.count(count), !matches!(count, Count::Fixed(_)));
                let mut done = 0;
                while done < due || (is_open && self.has_record(false)?) {
                    let is_table = matches!(shape, Shape::Tables(_));
                    if (if is_table { self.pass_list()? } else { self.pass_record(items)? })
                        == Passed::Nothing
                    {
                        break;
                    }
                    done += 1;
                }
            }
            Shape::List => drop(self.pass_list()?),
            Shape::Lists => while self.pass_list()? == Passed::Record {},
            Shape::Open => {
                while self.pass_record(Items::Names)? != Passed::Nothing && self.has_record(false)? {}
            }
            Shape::Until(end) => {
                if !self.skip(end)? {
                    return Err(self.start.error(format!("its {end} is missing")));
                }
            }
        }
        Ok(())
    }
}
