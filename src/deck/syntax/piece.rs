//! A deck that has been read, as text again: one piece for each keyword, with its includes put in their places.

use std::io::Read;
use std::path::PathBuf;

use super::input::{Input, MAX_ITEMS};
use super::lexer::{Lexer, Line, Rest};
use super::place::{Place, Span};
use super::record::Record;
use super::section::Section;
use super::source::{decoded, shown, utf16};
use crate::support::error::{Error, ErrorKind, Result};
use crate::support::memory;

/// A keyword, and all that follows it up to the next. The first piece has none.
pub(crate) struct Piece {
    /// The number of spans up to and with its own.
    pub number: usize,
    pub section: Section,
    pub place: Place,
    /// Each line ends in a line feed.
    pub text: String,
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with("--") || line.trim().is_empty()
}

impl Piece {
    pub(crate) fn keyword(&self) -> &str {
        &self.place.keyword
    }

    /// The keyword with its data, and the comments after those, which are about what comes next.
    pub(crate) fn parts(&self) -> (&str, &str) {
        let after = self.text.split_inclusive('\n').rev().take_while(|line| is_comment(line));
        self.text.split_at(self.text.len() - after.map(str::len).sum::<usize>())
    }

    /// The lines of comment among its data.
    pub(crate) fn inner_comments(&self) -> impl Iterator<Item = &str> {
        self.parts().0.lines().filter(|line| line.trim_start().starts_with("--"))
    }

    /// A reader at the start of its data.
    pub(crate) fn input(&self) -> Result<Input> {
        let mut input = Input::of_text(&self.text, &self.place)?;
        input.section = self.section;
        match input.lex(Lexer::peek_line)? {
            Line::Word(head) => input.begin(&head, matches!(head.rest, Rest::Data | Rest::Record))?,
            _ => return Err(self.place.error("the file has changed since it was read")),
        }
        Ok(input)
    }

    /// Its one record.
    pub(crate) fn record(&self) -> Result<Record> {
        self.input()?.any_record()
    }

    /// Its records, up to an empty one.
    pub(crate) fn records(&self) -> Result<Vec<Record>> {
        let (mut input, mut records) = (self.input()?, Vec::new());
        while let Some(record) = input.listed(MAX_ITEMS)? {
            memory::push(&mut records, record)?;
        }
        Ok(records)
    }
}

struct Joiner<'a> {
    files: &'a [PathBuf],
    spans: &'a [Span],
    /// The number of spans that have been passed.
    passed: usize,
    needs_data: &'a dyn Fn(&Span) -> bool,
    pieces: Vec<Piece>,
}

/// The pieces of a deck. One that does not `needs_data` keeps only the comments after that.
pub(crate) fn pieces(
    files: &[PathBuf],
    spans: &[Span],
    needs_data: &dyn Fn(&Span) -> bool,
) -> Result<Vec<Piece>> {
    let place = Place { file: "".into(), line: 1, keyword: "".into() };
    let first = Piece { number: 0, section: Section::Runspec, place, text: String::new() };
    let mut joiner = Joiner { files, spans, passed: 0, needs_data, pieces: vec![first] };
    joiner.file(0)?;
    joiner.close();
    Ok(joiner.pieces)
}

impl Joiner<'_> {
    /// False at END.
    fn file(&mut self, number: usize) -> Result<bool> {
        let path = &self.files[number];
        let name: std::sync::Arc<str> = path.to_string_lossy().replace(char::is_control, "?").into();
        let mut bytes = Vec::new();
        let read = match path.is_file() {
            true => std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
            false => Err(std::io::Error::other("it is not a regular file")),
        };
        read.map_err(|cause| Error::new(ErrorKind::Io, format!("cannot read {name} again: {cause}")))?;
        let (unit, mut at) = (utf16(&bytes), 0);
        while let Some(span) = self.spans.get(self.passed).filter(|span| span.file == number) {
            let place = Place { file: name.clone(), line: span.line, keyword: span.keyword.clone() };
            let before =
                bytes.get(at..span.bytes.start as usize).filter(|_| span.bytes.end <= bytes.len() as u64);
            self.append(before.ok_or_else(|| place.error("the file has changed since it was read"))?, unit)?;
            (at, self.passed) = (span.bytes.start as usize, self.passed + 1);
            match (&*span.keyword, span.opens) {
                ("INCLUDE", Some(inner)) => {
                    let name = self.files[inner].file_name().unwrap_or_default().to_string_lossy();
                    self.append(format!("-- From {}:", shown(&name)).as_bytes(), None)?;
                    at = span.bytes.end as usize;
                    if !self.file(inner)? {
                        return Ok(false);
                    }
                }
                ("INCLUDE", None) => return Err(place.error("its file is missing or cannot be read")),
                ("ENDINC", _) => return Ok(true),
                (keyword, _) => {
                    self.close();
                    let text = if keyword == "END" { "END\n" } else { "" }.to_owned();
                    memory::push(
                        &mut self.pieces,
                        Piece { number: self.passed, section: span.section, place, text },
                    )?;
                    if keyword == "END" {
                        return Ok(false);
                    }
                }
            }
        }
        self.append(&bytes[at..], unit).map(|()| true)
    }

    /// Drops the data of the last piece, unless that is needed.
    fn close(&mut self) {
        if let Some(piece) = self.pieces.last_mut().filter(|piece| piece.number > 0)
            && !(self.needs_data)(&self.spans[piece.number - 1])
        {
            piece.text = format!("{}\n{}", piece.keyword(), piece.parts().1);
        }
    }

    fn append(&mut self, bytes: &[u8], unit: Option<fn([u8; 2]) -> u16>) -> Result<()> {
        let Some(Piece { text, place, .. }) = self.pieces.last_mut() else { return Ok(()) };
        if text.try_reserve(2 * bytes.len() + 1).is_err() {
            return Err(Error::new(ErrorKind::OutOfMemory, format!("{place}: out of memory for its text")));
        }
        let narrow = unit.map(|unit| {
            let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
            char::decode_utf16(units).map(|letter| letter.unwrap_or('?')).collect::<String>()
        });
        let bytes = narrow.as_ref().map_or(bytes, String::as_bytes);
        for line in bytes.split_inclusive(|&byte| byte == b'\n') {
            // The blanks before a keyword belong to no line.
            if line.ends_with(b"\n") || !line.trim_ascii().is_empty() {
                for line in line.trim_ascii_end().split(|&byte| byte == b'\r') {
                    let line = decoded(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line));
                    let is_blank =
                        |letter: char| letter == '\u{a0}' || (letter.is_control() && letter != '\t');
                    text.extend(line.chars().map(|letter| if is_blank(letter) { ' ' } else { letter }));
                    text.push('\n');
                }
            }
        }
        Ok(())
    }
}
