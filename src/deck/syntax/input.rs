//! The stack of open files, and the records and arrays that are read from it.

use std::borrow::Cow;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::keywords::is_known;
use super::lexer::{Head, Lexer, Line, Rest, Token};
use super::place::{Place, Span};
use super::record::{Packed, Record};
use super::runs::Runs;
use super::section::Section;
use super::source::{decoded, shown, unquoted};
use super::{include, number};
use crate::support::error::{Error, ErrorKind, Result};
use crate::support::memory;

/// How deep includes may nest, and how many a deck may have.
const MAX_DEPTH: usize = 64;
const MAX_INCLUDES: usize = 20_000;
/// The most items in a record that is not an array.
pub(crate) const MAX_ITEMS: usize = 1000;

struct Open {
    lexer: Lexer,
    path: PathBuf,
    name: Arc<str>,
    /// Its place in `Input::files`.
    number: usize,
    canonical: PathBuf,
}

impl Open {
    fn new(path: &Path, number: usize) -> io::Result<Self> {
        Ok(Self {
            lexer: Lexer::new(Box::new(File::open(path)?))?,
            path: path.to_owned(),
            name: path.to_string_lossy().replace(char::is_control, "?").into(),
            number,
            canonical: path.canonicalize().unwrap_or_else(|_| path.to_owned()),
        })
    }
}

pub(crate) struct Input {
    current: Open,
    /// The files that include the current one, the main file first.
    outer: Vec<Open>,
    /// Where the keyword being read stands, and how many files include that place.
    pub start: Place,
    depth: usize,
    /// Each alias of PATHS, and its folder.
    pub aliases: Vec<(String, String)>,
    /// Every file opened so far.
    pub files: Vec<PathBuf>,
    /// The records of TABDIMS and its kin, which count the records of other keywords.
    pub(super) counts: Vec<Record>,
    /// Every keyword so far, and the place among them of the one being read.
    pub spans: Vec<Span>,
    reading: usize,
    pub section: Section,
}

impl Input {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let current = Open::new(path, 0)
            .map_err(|cause| Error::new(ErrorKind::Io, format!("cannot read {}: {cause}", path.display())))?;
        Ok(Self::of(current))
    }

    /// Reads text that stands at `place`, and has no includes.
    pub(super) fn of_text(text: &str, place: &Place) -> Result<Self> {
        let mut lexer = Lexer::new(Box::new(io::Cursor::new(memory::copied(text.as_bytes())?)))
            .map_err(|cause| place.error(cause))?;
        lexer.line = place.line;
        let (path, canonical) = Default::default();
        Ok(Self::of(Open { lexer, path, name: place.file.clone(), number: 0, canonical }))
    }

    fn of(current: Open) -> Self {
        let start = Place { file: current.name.clone(), line: 1, keyword: "".into() };
        let files = vec![current.path.clone()];
        let (outer, aliases, counts, spans) = Default::default();
        Self {
            current,
            outer,
            start,
            depth: 0,
            aliases,
            files,
            counts,
            spans,
            reading: 0,
            section: Section::Grid,
        }
    }

    pub(crate) fn here(&self) -> Place {
        let keyword = self.start.keyword.clone();
        Place { file: self.current.name.clone(), line: self.current.lexer.line, keyword }
    }

    /// Runs a step of the lexer, and gives its failure a place.
    #[inline]
    pub(crate) fn lex<T>(&mut self, step: impl FnOnce(&mut Lexer) -> io::Result<T>) -> Result<T> {
        step(&mut self.current.lexer).map_err(|cause| {
            let kind = match cause.kind() {
                io::ErrorKind::InvalidData => ErrorKind::Format,
                io::ErrorKind::OutOfMemory => ErrorKind::OutOfMemory,
                _ => ErrorKind::Io,
            };
            Error::new(kind, format!("{}: {cause}", self.here()))
        })
    }

    /// Starts on the keyword that was peeked at. What follows on its line is passed over as a
    /// remark, unless `keep` is set.
    pub(crate) fn begin(&mut self, head: &Head, keep: bool) -> Result<()> {
        self.start = Place { keyword: shown(&head.name).into(), ..self.here() };
        (self.depth, self.reading) = (self.outer.len(), self.spans.len());
        self.take(head, self.start.keyword.clone())?;
        if keep { Ok(()) } else { self.lex(Lexer::skip_line) }
    }

    /// Takes a keyword, and opens its span.
    fn take(&mut self, head: &Head, keyword: Arc<str>) -> Result<()> {
        let Open { lexer, number, .. } = &mut self.current;
        let start = lexer.offset();
        lexer.take(head);
        let bytes = start..lexer.offset();
        memory::push(
            &mut self.spans,
            Span { keyword, section: self.section, file: *number, line: lexer.line, bytes, opens: None },
        )
    }

    /// Enters a section, whose header has begun and belongs to it.
    pub(crate) fn enter_section(&mut self, section: Section) {
        (self.section, self.spans[self.reading].section) = (section, section);
    }

    /// Ends the span of the keyword being read after what has been taken of its data.
    pub(crate) fn end(&mut self) {
        let Some(span) = self.spans.get_mut(self.reading) else { return };
        let mut open = self.outer.iter().chain([&self.current]).skip(self.depth);
        let Some(own) = open.next().filter(|own| own.number == span.file) else { return };
        // A look for more data may have opened an include that held none.
        if open.next().is_none_or(|inner| inner.lexer.taken > 0) {
            span.bytes.end = span.bytes.end.max(own.lexer.taken);
        }
    }

    /// Leaves a file that has ended, if it was included within the data of the keyword being read.
    pub(super) fn leave_data(&mut self) -> bool {
        self.outer.len() > self.depth && self.leave()
    }

    /// Returns to the including file, if there is one.
    pub(crate) fn leave(&mut self) -> bool {
        self.outer.pop().map(|outer| self.current = outer).is_some()
    }

    /// Reads an INCLUDE that was peeked at, and goes on in its file.
    pub(crate) fn include(&mut self, head: &Head) -> Result<()> {
        self.end();
        self.take(head, "INCLUDE".into())?;
        let interrupted = std::mem::replace(&mut self.start.keyword, "INCLUDE".into());
        let entered = self.include_name(head).and_then(|(name, place)| self.enter(&name, &place));
        self.start.keyword = interrupted;
        entered
    }

    fn include_name(&mut self, head: &Head) -> Result<(String, Place)> {
        let line = self.current.lexer.line;
        if head.rest == Rest::Nothing {
            self.lex(Lexer::skip_line)?;
        }
        let mut token = self.lex(Lexer::path)?;
        let is_remark = head.rest == Rest::Text && self.current.lexer.line == line;
        if is_remark && !matches!(self.lex(Lexer::peek_line)?, Line::Slash) {
            token = self.lex(Lexer::path)?;
        }
        let (name, place) = (unquoted(&self.current.lexer.word), self.here());
        if !matches!(token, Token::Word | Token::Quoted) || name.is_empty() {
            return Err(place.error("the name of a file is missing"));
        }
        if self.lex(Lexer::token)? != Token::Slash {
            return Err(place.error(format!("the slash after '{}' is missing", shown(&name))));
        }
        self.lex(Lexer::skip_line)?;
        if let Some(span) = self.spans.last_mut() {
            span.bytes.end = self.current.lexer.taken;
        }
        Ok((name, place))
    }

    fn locate(&self, name: &str) -> std::result::Result<PathBuf, String> {
        let folders = [&self.files[0], &self.current.path].map(|path| path.parent().unwrap_or(Path::new("")));
        include::locate(&include::expand(name, &self.aliases), folders)
    }

    /// Reads a record that starts with the name of a file, which may lack one of `extensions`.
    pub(crate) fn named_file(&mut self, extensions: &[&str]) -> Result<PathBuf> {
        let token = self.lex(Lexer::path)?;
        let (mut name, place) = (unquoted(&self.current.lexer.word), self.here());
        if !matches!(token, Token::Word | Token::Quoted) || name.is_empty() {
            return Err(place.error("the name of a file is missing"));
        }
        // Without quotes, the item that tells the file's form has been taken with its name.
        if let (Token::Word, Some((first, form))) = (token, name.rsplit_once([' ', '\t']))
            && super::keywords::among(
                "U F UNFORMATTED FORMATTED",
                &unquoted(form.as_bytes()).to_ascii_uppercase(),
            )
        {
            name = first.trim_end().to_owned();
        }
        self.record(1)?;
        let longer =
            |_| extensions.iter().find_map(|extension| self.locate(&format!("{name}{extension}")).ok());
        let found = self.locate(&name).or_else(|message| longer(()).ok_or(message));
        let path = found.map_err(|message| Error::new(ErrorKind::Io, format!("{place}: {message}")))?;
        if self.files.len() > MAX_INCLUDES {
            return Err(place.error(format!("the deck has more includes than the limit of {MAX_INCLUDES}")));
        }
        self.files.push(path.clone());
        Ok(path)
    }

    fn enter(&mut self, name: &str, place: &Place) -> Result<()> {
        let unreadable = |message: String| Error::new(ErrorKind::Io, format!("{place}: {message}"));
        let path = self.locate(name).map_err(unreadable)?;
        let name = shown(name);
        if !path.is_file() {
            return Err(unreadable(format!("'{name}' is not a regular file")));
        }
        let file = Open::new(&path, self.files.len())
            .map_err(|cause| unreadable(format!("cannot read '{name}': {cause}")))?;
        if self.outer.iter().chain([&self.current]).any(|open| open.canonical == file.canonical) {
            return Err(place.error(format!("the include is circular: '{name}' is already being read")));
        }
        if self.outer.len() >= MAX_DEPTH {
            return Err(place.error(format!("includes nest deeper than the limit of {MAX_DEPTH}")));
        }
        if self.files.len() > MAX_INCLUDES {
            return Err(place.error(format!("the deck has more includes than the limit of {MAX_INCLUDES}")));
        }
        self.spans.last_mut().into_iter().for_each(|span| span.opens = Some(file.number));
        self.files.push(path);
        self.outer.push(std::mem::replace(&mut self.current, file));
        Ok(())
    }

    /// Passes over everything up to the keyword `end`, and tells whether the file has one.
    pub(crate) fn skip(&mut self, end: &str) -> Result<bool> {
        loop {
            match self.lex(Lexer::peek_line)? {
                Line::Word(head) if head.name == end => return self.lex(Lexer::pass_line).map(|_| true),
                Line::EndOfFile => return Ok(false),
                _ => self.lex(Lexer::skip_line)?,
            }
        }
    }

    /// The error for a keyword whose data runs on into `what`.
    pub(crate) fn missing_slash(&self, what: &str) -> Error {
        let here = self.here();
        let file = if here.file == self.start.file { String::new() } else { format!(" of {}", here.file) };
        self.start.error(format!("the closing slash is missing before {what}, on line {}{file}", here.line))
    }

    /// The next token of a keyword's data, which may go on in an include. Where `guarded`, a line
    /// that holds only a keyword shows that a slash is missing.
    fn token(&mut self, guarded: bool) -> Result<Token> {
        loop {
            match self.lex(Lexer::peek_head)? {
                Some(head) if head.name == "INCLUDE" => self.include(&head)?,
                Some(head) if head.starts_skip() => {
                    self.skip("ENDSKIP")?;
                }
                Some(head) if guarded && head.rest == Rest::Nothing && is_known(&head.name) => {
                    return Err(self.missing_slash(&head.name));
                }
                _ => match self.lex(Lexer::token)? {
                    Token::EndOfFile if self.leave_data() => {}
                    Token::EndOfFile => return Err(self.missing_slash("the end of the file")),
                    token => return Ok(token),
                },
            }
        }
    }

    /// Reads items up to a slash. Only the first `most` may have values.
    pub(crate) fn record(&mut self, most: usize) -> Result<Record> {
        self.items(most, true)
    }

    /// The next of a list of records, which an empty one ends.
    pub(crate) fn listed(&mut self, most: usize) -> Result<Option<Record>> {
        Ok(Some(self.record(most)?).filter(|record| !record.items.is_empty()))
    }

    /// Reads a record whose items may be named like keywords.
    pub(crate) fn any_record(&mut self) -> Result<Record> {
        self.items(MAX_ITEMS, false)
    }

    fn items(&mut self, most: usize, guarded: bool) -> Result<Record> {
        let mut items = Vec::new();
        let keep = |value: &str, count| {
            items.extend(std::iter::repeat_n((!value.is_empty()).then(|| value.to_owned()), count))
        };
        let (place, runs_on) = self.each_item(most, guarded, keep)?;
        Ok(Record { place, items, runs_on })
    }

    /// As `listed`, in less time and memory.
    pub(crate) fn packed(&mut self, most: usize) -> Result<Option<Packed>> {
        let mut items = String::with_capacity(64);
        let (place, runs_on) =
            self.each_item(most, true, |value, count| (0..count).for_each(|_| items.extend([value, "\n"])))?;
        Ok((!items.is_empty()).then_some(Packed { place, items, runs_on }))
    }

    /// Hands `keep` each value of a record, which is empty if defaulted, and its count. Gives the record's place, and
    /// whether it runs on.
    fn each_item(
        &mut self,
        most: usize,
        guarded: bool,
        mut keep: impl FnMut(&str, usize),
    ) -> Result<(Place, bool)> {
        let mut token = self.token(guarded)?;
        let (place, mut kept, mut runs_on) = (self.here(), 0, false);
        while token != Token::Slash {
            let word = &self.current.lexer.word[..];
            let (count, value) = number::repeat(word).filter(|_| token == Token::Word).unwrap_or((1, word));
            let value = match std::str::from_utf8(value) {
                Ok(plain) if plain.is_ascii() => Cow::Borrowed(plain.trim_matches('\'')),
                _ => Cow::Owned(unquoted(value)),
            };
            runs_on |= self.current.lexer.line != place.line && value.starts_with(char::is_alphabetic);
            if count == 0 || count > MAX_ITEMS - kept {
                return Err(self.here().error(format!(
                    "'{}' does not fit a record, which has from 1 to the limit of {MAX_ITEMS} items",
                    shown(&decoded(word))
                )));
            }
            kept += count;
            if !value.is_empty() && kept > most {
                return Err(place.error(format!(
                    "the record goes on with '{}' after its {most} items; is its closing slash missing?",
                    shown(&value)
                )));
            }
            keep(&value, count);
            token = match self.lex(Lexer::plain_token)? {
                Some(token) => token,
                None => self.token(guarded)?,
            };
        }
        self.lex(Lexer::skip_line)?;
        Ok((place, runs_on))
    }

    /// The next record of PATHS: an alias and its folder.
    pub(crate) fn alias(&mut self) -> Result<Option<(String, String)>> {
        let mut alias = None;
        if self.token(true)? != Token::Slash {
            let (name, place) = (decoded(&self.current.lexer.word), self.here());
            let token = self.lex(Lexer::path)?;
            alias = Some((name, decoded(&self.current.lexer.word)));
            if token == Token::Slash || self.token(true)? != Token::Slash {
                return Err(place.error("a record must be an alias, a folder and a slash"));
            }
        }
        self.lex(Lexer::skip_line)?;
        Ok(alias)
    }

    /// Reads up to `most` numbers and their slash; `what` says what that count is. A defaulted
    /// value becomes NaN, and a NaN in the file minus infinity, which no property allows.
    pub(crate) fn array(&mut self, most: usize, what: &str) -> Result<Runs> {
        let mut runs = Runs::default();
        loop {
            let limit = runs.make_room(most)?;
            self.lex(|lexer| lexer.numbers(&mut runs.values, limit))?;
            let token = self.token(true)?;
            if token == Token::Slash {
                self.lex(Lexer::skip_line)?;
                return Ok(runs);
            }
            let word = &self.current.lexer.word[..];
            let (count, text) = number::repeat(word).unwrap_or((1, word));
            let value = match number::whole(text) {
                Some(value) => value,
                None if text.is_empty() && token == Token::Word => f64::NAN,
                None if text.eq_ignore_ascii_case(b"nan") => f64::NEG_INFINITY,
                None => return Err(self.not_a_number(runs.len() == most)),
            };
            if count == 0 || count > most - runs.len() {
                let word = shown(&decoded(word));
                return Err(self.here().error(match count {
                    0 => format!("'{word}' has a repeat count of 0; it must be at least 1"),
                    1 => format!("'{word}' is one value too many; the limit is {most}, {what}"),
                    _ => format!("the repeat count of '{word}' is beyond the limit of {most} values, {what}"),
                }));
            }
            runs.push(value, count)?;
        }
    }

    fn not_a_number(&self, is_full: bool) -> Error {
        let word = decoded(&self.current.lexer.word);
        if word.starts_with(char::is_alphabetic) && (is_full || is_known(&word.to_ascii_uppercase())) {
            return self.missing_slash(&shown(&word));
        }
        self.here().error(format!("'{}' is not a finite number", shown(&word)))
    }
}
