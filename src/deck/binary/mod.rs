//! Eclipse's files of named arrays, such as EGRID and INIT, in their binary and their formatted form.
//!
//! A binary file is a series of big-endian Fortran records, each between two copies of its length. An array
//! is a record of 16 bytes with its name, count and type, and then records of its values. Every count is
//! held against the size of the file before anything is allocated for it.

mod formatted;

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use super::syntax::place::Place;
use super::syntax::source::shown;
use crate::support::error::{Error, ErrorKind, Result};
use crate::support::memory;

const HEADER_BYTES: u32 = 16;
/// The most values in an array that describes the file.
const MAX_SHORT: usize = 10_000;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Integer,
    Single,
    Double,
    Logical,
    /// Words of this many letters.
    Text(usize),
    /// A name without values.
    Mark,
}

impl Kind {
    fn named(name: &[u8]) -> Option<Self> {
        Some(match name {
            b"INTE" => Self::Integer,
            b"REAL" => Self::Single,
            b"DOUB" => Self::Double,
            b"LOGI" => Self::Logical,
            b"CHAR" => Self::Text(8),
            b"MESS" => Self::Mark,
            [b'C', digits @ ..] => Self::Text(str::from_utf8(digits).ok()?.parse().ok().filter(|&n| n > 0)?),
            _ => return None,
        })
    }

    fn bytes(self) -> usize {
        match self {
            Self::Integer | Self::Single | Self::Logical => 4,
            Self::Double => 8,
            Self::Text(letters) => letters,
            Self::Mark => 0,
        }
    }
}

/// An array's name, count and type.
type Header = (Vec<u8>, i64, Vec<u8>);

/// One of an array's values.
enum Item<'a> {
    Number(f64),
    Word(&'a [u8]),
}

/// A file, at the start of one of its arrays.
pub(super) struct ArrayFile {
    reader: BufReader<File>,
    is_formatted: bool,
    /// The bytes that have not been read.
    left: u64,
    /// The file, with the array's name as the keyword.
    pub place: Place,
    /// How many values the array has.
    pub count: usize,
    kind: Kind,
    is_read: bool,
}

impl ArrayFile {
    pub(super) fn open(path: &Path) -> Result<Self> {
        let file = path.to_string_lossy().replace(char::is_control, "?");
        let unreadable = |cause: io::Error| Error::new(ErrorKind::Io, format!("cannot read {file}: {cause}"));
        let metadata = path.metadata().map_err(unreadable)?;
        if !metadata.is_file() {
            return Err(unreadable(io::Error::other("it is not a regular file")));
        }
        let mut reader = BufReader::with_capacity(1 << 16, File::open(path).map_err(unreadable)?);
        let is_formatted = reader.fill_buf().map_err(unreadable)?.trim_ascii_start().starts_with(b"'");
        let place = Place { file: file.into(), line: 0, keyword: "".into() };
        let (left, count, kind) = (metadata.len(), 0, Kind::Mark);
        let opened = Self { reader, is_formatted, left, place, count, kind, is_read: true };
        if left == 0 { Err(opened.truncated("it is empty")) } else { Ok(opened) }
    }

    pub(super) fn truncated(&self, sign: impl Display) -> Error {
        self.place.error(format!("the file is truncated: {sign}"))
    }

    fn damaged(&self, sign: impl Display) -> Error {
        self.place.error(format!("the file is damaged: {sign}"))
    }

    fn failed(&self, cause: &io::Error) -> Error {
        Error::new(ErrorKind::Io, format!("{}: {cause}", self.place))
    }

    fn fill(&mut self, bytes: &mut [u8]) -> Result<()> {
        let left = self.left.checked_sub(bytes.len() as u64);
        self.left = left.ok_or_else(|| self.truncated("it ends within a record"))?;
        self.reader.read_exact(bytes).map_err(|cause| self.failed(&cause))
    }

    fn length(&mut self) -> Result<u32> {
        let mut bytes = [0; 4];
        self.fill(&mut bytes).map(|()| u32::from_be_bytes(bytes))
    }

    fn end_record(&mut self, length: u32) -> Result<()> {
        match self.length()? {
            end if end == length => Ok(()),
            end => Err(self.damaged(format_args!("a record of {length} bytes ends as one of {end}"))),
        }
    }

    /// Goes on to the next array, and gives its name.
    pub(super) fn next(&mut self) -> Result<Option<String>> {
        self.read(&mut |_| {})?;
        let header = if self.is_formatted { self.formatted_header()? } else { self.binary_header()? };
        let Some((name, count, kind)) = header else { return Ok(None) };
        let name = shown(String::from_utf8_lossy(&name).trim()).to_ascii_uppercase();
        self.place.keyword = name.as_str().into();
        let unknown =
            || self.damaged(format_args!("'{}' is no type of array", shown(&String::from_utf8_lossy(&kind))));
        self.kind = Kind::named(&kind).ok_or_else(unknown)?;
        let count =
            usize::try_from(count).map_err(|_| self.damaged(format_args!("the array's count is {count}")))?;
        self.count = if self.kind == Kind::Mark { 0 } else { count };
        let least =
            (self.count as u64).saturating_mul(if self.is_formatted { 2 } else { self.kind.bytes() as u64 });
        if least > self.left {
            return Err(self.place.error(format!(
                "the file is truncated, or the array's count is too large: {count} values need {least} bytes, and \
                 only {} are left",
                self.left
            )));
        }
        self.is_read = false;
        Ok(Some(name))
    }

    fn binary_header(&mut self) -> Result<Option<Header>> {
        if self.left == 0 {
            return Ok(None);
        }
        match self.length()? {
            HEADER_BYTES => {}
            length if length.swap_bytes() == HEADER_BYTES => {
                return Err(self.place.error(
                    "the file is byte-swapped: its byte order is little-endian, and must be big-endian",
                ));
            }
            _ if self.place.keyword.is_empty() => {
                return Err(self.place.error(
                    "the file is not one of Eclipse arrays: it does not start with the header of one",
                ));
            }
            length => {
                return Err(
                    self.damaged(format_args!("a record of {length} bytes follows the array's last value"))
                );
            }
        }
        let mut header = [0; HEADER_BYTES as usize];
        self.fill(&mut header)?;
        self.end_record(HEADER_BYTES)?;
        let count = i32::from_be_bytes([header[8], header[9], header[10], header[11]]);
        Ok(Some((header[..8].to_vec(), count.into(), header[12..].to_vec())))
    }

    /// Hands on the array's values, unless that has been done.
    fn read(&mut self, take: &mut impl FnMut(Item)) -> Result<()> {
        if std::mem::replace(&mut self.is_read, true) {
            return Ok(());
        }
        if self.is_formatted {
            return self.formatted_values(take);
        }
        let (size, mut buffer) = (self.kind.bytes(), [0; 8000]);
        let mut left = self.count * size;
        while left > 0 {
            let length = self.length()?;
            if length == 0 || length as usize > left || !(length as usize).is_multiple_of(size) {
                return Err(self.damaged(format_args!(
                    "a record of {length} bytes stands where {left} of the array are left"
                )));
            }
            let mut in_record = length as usize;
            while in_record > 0 {
                let part = &mut buffer[..in_record.min(8000 / size * size)];
                self.fill(part)?;
                in_record -= part.len();
                let (singles, doubles) = (part.as_chunks().0.iter(), part.as_chunks().0.iter());
                match self.kind {
                    Kind::Single => {
                        singles.for_each(|&bytes| take(Item::Number(f32::from_be_bytes(bytes).into())))
                    }
                    Kind::Double => doubles.for_each(|&bytes| take(Item::Number(f64::from_be_bytes(bytes)))),
                    Kind::Text(_) => part.chunks(size).for_each(|word| take(Item::Word(word))),
                    _ => singles.for_each(|&bytes| take(Item::Number(i32::from_be_bytes(bytes).into()))),
                }
            }
            self.end_record(length)?;
            left -= length as usize;
        }
        Ok(())
    }

    /// The array's numbers. As in a deck, a NaN becomes minus infinity, which no property allows.
    pub(super) fn numbers(&mut self) -> Result<Vec<f64>> {
        if !matches!(self.kind, Kind::Integer | Kind::Single | Kind::Double) {
            return Err(self.damaged("the array must hold numbers"));
        }
        let mut values = memory::reserved(self.count).map_err(|error| error.within(&self.place))?;
        self.read(&mut |item| {
            if let Item::Number(value) = item {
                values.push(if value.is_nan() { f64::NEG_INFINITY } else { value });
            }
        })?;
        Ok(values)
    }

    /// The array's numbers, which must be `count`; `what` says what that count is.
    pub(super) fn counted(&mut self, count: usize, what: &str) -> Result<Vec<f64>> {
        if self.count != count {
            let fault = if self.count < count { "short" } else { "long" };
            let message =
                format!("the array is too {fault}: it has {} values and needs {count}, {what}", self.count);
            return Err(self.place.error(message));
        }
        self.numbers()
    }

    fn require_short(&self) -> Result<()> {
        if self.count > MAX_SHORT {
            return Err(
                self.damaged(format_args!("the array has {} values; the limit is {MAX_SHORT}", self.count))
            );
        }
        Ok(())
    }

    /// An array that describes the file, as a function of an item's place from 0. One that it lacks is 0.
    pub(super) fn items(&mut self) -> Result<impl Fn(usize) -> f64 + use<>> {
        self.require_short()?;
        let items = self.numbers()?;
        Ok(move |item: usize| items.get(item).copied().unwrap_or(0.0))
    }

    /// The words of such an array, in upper case.
    pub(super) fn words(&mut self) -> Result<Vec<String>> {
        self.require_short()?;
        Ok(self.names()?.iter().map(|name| name.to_ascii_uppercase()).collect())
    }

    /// The words of an array of any length.
    pub(super) fn names(&mut self) -> Result<Vec<String>> {
        let mut words = memory::reserved(self.count).map_err(|error| error.within(&self.place))?;
        self.read(&mut |item| {
            if let Item::Word(word) = item {
                words.push(shown(String::from_utf8_lossy(word).trim()));
            }
        })?;
        Ok(words)
    }
}
