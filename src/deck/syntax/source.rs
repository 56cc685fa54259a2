//! One file as a stream of 8-bit text, a buffer at a time. UTF-16 becomes UTF-8 on the way.

use std::io::{self, Read};

/// How far a reader may look ahead. No word is longer.
pub(crate) const LOOKAHEAD: usize = 4096;
const BUFFER: usize = 1 << 16;

pub(crate) struct Source {
    file: Box<dyn Read>,
    /// For a UTF-16 file, how two bytes make a code unit.
    utf16: Option<fn([u8; 2]) -> u16>,
    /// UTF-16 that has been read and not yet decoded.
    raw: Vec<u8>,
    text: Vec<u8>,
    at: usize,
    finished: bool,
    /// A place in `text`, and the bytes of the file that come before it.
    mark: (usize, u64),
}

/// How two bytes make a code unit, if a file that starts so is UTF-16.
pub(super) fn utf16(start: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match start {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

impl Source {
    pub(crate) fn new(mut file: Box<dyn Read>) -> io::Result<Self> {
        let mut raw = Vec::new();
        (&mut file).take(4).read_to_end(&mut raw)?;
        let utf16 = utf16(&raw);
        let text = if utf16.is_some() { Vec::new() } else { std::mem::take(&mut raw) };
        Ok(Self { file, utf16, raw, text, at: 0, finished: false, mark: (0, 0) })
    }

    /// The text not yet consumed: at least `LOOKAHEAD` bytes, unless the file ends sooner.
    #[inline]
    pub(crate) fn ahead(&mut self) -> io::Result<&[u8]> {
        while self.text.len() - self.at < LOOKAHEAD && !self.finished {
            self.refill()?;
        }
        Ok(&self.text[self.at..])
    }

    #[inline]
    pub(crate) fn consume(&mut self, count: usize) {
        self.at += count;
    }

    /// The bytes of the file that have been consumed.
    #[inline]
    pub(crate) fn offset(&mut self) -> u64 {
        let passed = &self.text[self.mark.0..self.at];
        let units = |byte: &u8| u64::from(byte & 0xc0 != 0x80) + u64::from(*byte >= 0xf0);
        let bytes = if self.utf16.is_some() {
            2 * passed.iter().map(units).sum::<u64>()
        } else {
            passed.len() as u64
        };
        self.mark = (self.at, self.mark.1 + bytes);
        self.mark.1
    }

    /// Drops the rest of the file.
    pub(crate) fn close(&mut self) {
        (self.at, self.finished) = (self.text.len(), true);
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        self.mark = (0, self.offset());
        self.text.drain(..self.at);
        self.at = 0;
        let target = if self.utf16.is_some() { &mut self.raw } else { &mut self.text };
        target.try_reserve(BUFFER)?;
        self.finished = (&mut self.file).take(BUFFER as u64).read_to_end(target)? < BUFFER;
        let Some(unit) = self.utf16 else { return Ok(()) };
        let mut usable = self.raw.len() & !1;
        // The first half of a surrogate pair waits for the second.
        if !self.finished && unit([self.raw[usable - 2], self.raw[usable - 1]]) & 0xfc00 == 0xd800 {
            usable -= 2;
        }
        self.text.try_reserve(usable / 2 * 3)?;
        let units = self.raw[..usable].chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
        for letter in char::decode_utf16(units) {
            match letter.unwrap_or(char::REPLACEMENT_CHARACTER) {
                letter if letter.is_ascii() => self.text.push(letter as u8),
                letter => self.text.extend(letter.encode_utf8(&mut [0; 4]).bytes()),
            }
        }
        self.raw.drain(..usable);
        Ok(())
    }
}

/// Bytes as text: UTF-8 if they are that, and Latin-1 otherwise.
pub(crate) fn decoded(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.iter().map(|&byte| char::from(byte)).collect(),
    }
}

/// As `decoded`, without the quotes of a repeat such as `2*'A'`, or the curly ones of a word
/// processor, in Unicode or Windows-1252.
pub(crate) fn unquoted(bytes: &[u8]) -> String {
    decoded(bytes).trim_matches(|letter| "'‘’“”\u{91}\u{92}\u{93}\u{94}".contains(letter)).to_owned()
}

/// A word from a deck, made short and printable for a message.
pub(crate) fn shown(word: &str) -> String {
    const LONGEST: usize = 200;
    let letters = word.chars().take(LONGEST).map(|letter| if letter.is_control() { '?' } else { letter });
    letters.chain(word.chars().nth(LONGEST).map(|_| '…')).collect()
}
