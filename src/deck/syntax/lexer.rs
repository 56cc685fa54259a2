//! The words, slashes and lines of one file.

use std::io::{self, Read};

use super::number;
use super::source::{LOOKAHEAD, Source, decoded};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Token {
    /// A bare word or number, now in `Lexer::word`.
    Word,
    /// Likewise, and it stood in quotes.
    Quoted,
    Slash,
    EndOfFile,
}

/// How a line starts.
pub(crate) enum Line {
    Word(Head),
    /// With a number, a repeat count or a quote.
    Data,
    Slash,
    /// With anything else, such as a row of stars.
    Decoration,
    Binary,
    EndOfFile,
}

/// A word that starts a line, and may be a keyword.
pub(crate) struct Head {
    /// In upper case.
    pub name: String,
    pub length: usize,
    pub rest: Rest,
}

impl Head {
    pub(crate) fn starts_skip(&self) -> bool {
        self.rest == Rest::Nothing && (self.name == "SKIP" || self.name == "SKIP100")
    }
}

/// What follows a word on its line.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rest {
    /// Nothing, a comment, or decoration.
    Nothing,
    /// A number, a quote or a slash.
    Data,
    /// Words, and then a slash that may end a record.
    Record,
    Text,
}

pub(crate) struct Lexer {
    source: Source,
    pub line: u64,
    /// Whether no token has been taken from this line.
    pub fresh: bool,
    pub word: Vec<u8>,
    /// The bytes of the file up to the end of the last line from which something was taken.
    pub taken: u64,
    after_comma: bool,
}

fn invalid<T>(message: String) -> io::Result<T> {
    Err(io::Error::new(io::ErrorKind::InvalidData, message))
}

/// The length of the blank that `text` starts with, or 0. A byte-order mark and a no-break space
/// count as blanks, as does the end-of-file mark of DOS.
#[inline]
fn blank(text: &[u8]) -> usize {
    match text {
        [b' ' | b'\t' | 0x0b | 0x0c | 0x1a, ..] => 1,
        [0xc2, 0xa0, ..] => 2,
        [0xef, 0xbb, 0xbf, ..] => 3,
        _ => 0,
    }
}

/// As `blank`, between words, where a lone 0xA0 is Latin-1's no-break space.
fn gap(text: &[u8]) -> usize {
    blank(text).max(usize::from(text.first() == Some(&0xa0)))
}

fn ends_line(text: &[u8]) -> bool {
    matches!(text, [] | [b'\n' | b'\r', ..] | [b'-', b'-', ..])
}

fn trimmed(mut text: &[u8]) -> &[u8] {
    while gap(text) > 0 {
        text = &text[gap(text)..];
    }
    text
}

fn starts_data(text: &[u8]) -> bool {
    match text {
        [b'0'..=b'9' | b'\'' | b'"', ..] => true,
        [b'+' | b'-', b'.', digit, ..] | [b'+' | b'-' | b'.', digit, ..] => digit.is_ascii_digit(),
        _ => false,
    }
}

/// The length of the bare word that `text` starts with.
fn word_length(text: &[u8]) -> usize {
    let ends = |at: usize| {
        let rest = &text[at..];
        let latin1_space = rest[0] == 0xa0 && text[..at].is_ascii();
        matches!(rest[0], b'/' | b',' | 0) || ends_line(rest) || blank(rest) > 0 || latin1_space
    };
    let limit = text.len().min(LOOKAHEAD);
    (0..limit).find(|&at| ends(at)).unwrap_or(limit)
}

/// The start of `text` up to the end of its line or a comment.
fn line_of(text: &[u8]) -> &[u8] {
    let limit = text.len().min(LOOKAHEAD);
    &text[..(0..limit).find(|&at| ends_line(&text[at..])).unwrap_or(limit)]
}

fn rest_of(text: &[u8]) -> Rest {
    let text = trimmed(line_of(text));
    let closes = |at: usize| {
        let inside_word = at > 0 && text[at - 1].is_ascii_alphabetic();
        text[at] == b'/' && !(inside_word && text.get(at + 1).is_some_and(u8::is_ascii_alphanumeric))
    };
    match text.first() {
        Some(&first) if first == b'/' || starts_data(text) => Rest::Data,
        Some(first) if first.is_ascii_alphabetic() || b".,$".contains(first) => {
            if (0..text.len()).any(closes) { Rest::Record } else { Rest::Text }
        }
        _ => Rest::Nothing,
    }
}

impl Lexer {
    pub(crate) fn new(file: Box<dyn Read>) -> io::Result<Self> {
        Ok(Self {
            source: Source::new(file)?,
            line: 1,
            fresh: true,
            word: Vec::new(),
            taken: 0,
            after_comma: false,
        })
    }

    pub(crate) fn close(&mut self) {
        self.source.close();
    }

    pub(crate) fn offset(&mut self) -> u64 {
        self.source.offset()
    }

    /// Whether the line that was peeked at starts with a quote.
    pub(crate) fn is_quote(&mut self) -> io::Result<bool> {
        Ok(matches!(self.source.ahead()?, [b'\'' | b'"', ..]))
    }

    /// Whether the decoration that was peeked at is not the start of a record, as `* OPEN /` would be.
    pub(crate) fn is_rule(&mut self) -> io::Result<bool> {
        Ok(!line_of(self.source.ahead()?).contains(&b'/'))
    }

    /// Moves to the start of the next line.
    pub(crate) fn skip_line(&mut self) -> io::Result<()> {
        loop {
            let text = self.source.ahead()?;
            let (length, end) = (text.len(), text.iter().position(|&byte| byte == b'\n' || byte == b'\r'));
            self.source.consume(end.unwrap_or(length));
            if end.is_some() {
                let count = if self.source.ahead()?.starts_with(b"\r\n") { 2 } else { 1 };
                self.source.consume(count);
                self.line += 1;
            }
            if end.is_some() || length == 0 {
                if !self.fresh {
                    self.taken = self.source.offset();
                }
                self.fresh |= end.is_some();
                return Ok(());
            }
        }
    }

    /// Moves to the next token, and gives the text from there.
    fn skip_blanks(&mut self) -> io::Result<&[u8]> {
        self.after_comma = false;
        loop {
            let text = self.source.ahead()?;
            match (gap(text), text.first()) {
                (0, Some(b',')) => {
                    self.after_comma = true;
                    self.source.consume(1);
                }
                (0, Some(_)) if ends_line(text) => self.skip_line()?,
                (0, _) => return self.source.ahead(),
                (count, _) => self.source.consume(count),
            }
        }
    }

    /// Moves to the next line that holds anything, and tells how it starts.
    pub(crate) fn peek_line(&mut self) -> io::Result<Line> {
        let text = self.skip_blanks()?;
        let start = &text[..text.len().min(64)];
        Ok(match text.first() {
            None => Line::EndOfFile,
            Some(_) if start.contains(&0) && line_of(start).contains(&0) => Line::Binary,
            Some(b'/') => Line::Slash,
            Some(first) if first.is_ascii_alphabetic() => {
                let word = &text[..word_length(text)];
                // A name may be glued to a quote or to a row of decoration.
                let length = word.iter().position(|byte| b"'\"=".contains(byte)).unwrap_or(word.len());
                let name = decoded(&word[..length]).to_ascii_uppercase();
                Line::Word(Head { name, length, rest: rest_of(&text[length..]) })
            }
            Some(_) if starts_data(text) => Line::Data,
            Some(_) => Line::Decoration,
        })
    }

    /// The word that starts the next line, if the next token is one.
    pub(crate) fn peek_head(&mut self) -> io::Result<Option<Head>> {
        let after_word = !self.fresh && self.source.ahead()?.first() == Some(&b',');
        if after_word || !self.skip_blanks()?.first().is_some_and(u8::is_ascii_alphabetic) || !self.fresh {
            return Ok(None);
        }
        Ok(if let Line::Word(head) = self.peek_line()? { Some(head) } else { None })
    }

    /// Takes the word that was peeked at.
    pub(crate) fn take(&mut self, head: &Head) {
        self.source.consume(head.length);
        self.fresh = false;
    }

    /// Takes the rest of the line as text.
    pub(crate) fn take_line(&mut self) -> io::Result<String> {
        let text = decoded(trimmed(line_of(self.source.ahead()?)));
        self.fresh = false;
        self.skip_line()?;
        Ok(text.trim_end().to_owned())
    }

    /// Passes over a line of data, and tells whether a slash ends a record on it.
    pub(crate) fn pass_line(&mut self) -> io::Result<bool> {
        let mut quote = None;
        let closed = loop {
            let text = self.source.ahead()?;
            let special = |byte: &u8| matches!(byte, b'/' | b'-' | b'\'' | b'"' | b'\n' | b'\r');
            let (length, found) = (text.len(), text.iter().position(special));
            self.source.consume(found.unwrap_or(length));
            match (self.source.ahead()?, quote) {
                ([] | [b'\n' | b'\r', ..], _) | ([b'-', b'-', ..], None) => break false,
                ([b'/', ..], None) => break true,
                (&[mark @ (b'\'' | b'"'), ..], None) => quote = Some(mark),
                (&[mark, ..], Some(open)) if mark == open => quote = None,
                _ => {}
            }
            self.source.consume(1);
        };
        self.fresh = false;
        self.skip_line()?;
        Ok(closed)
    }

    /// The next token. After a slash the rest of its line is a comment, which `skip_line` passes.
    pub(crate) fn token(&mut self) -> io::Result<Token> {
        self.skip_blanks()?;
        let text = self.source.ahead()?;
        self.word.clear();
        let (token, length) = match *text {
            [] => return Ok(Token::EndOfFile),
            [0, ..] => return invalid("the file is binary; it must be text".to_owned()),
            [b'/', ..] => (Token::Slash, 1),
            [mark @ (b'\'' | b'"'), ref inside @ ..] => {
                let end =
                    inside.iter().take(LOOKAHEAD - 1).position(|byte| [mark, b'\n', b'\r'].contains(byte));
                let Some(end) = end.filter(|&end| inside[end] == mark) else {
                    return invalid("a quote is not closed on its line".to_owned());
                };
                self.word.extend(inside[..end].trim_ascii());
                (Token::Quoted, end + 2)
            }
            _ => {
                let length = word_length(text);
                if length >= LOOKAHEAD {
                    return invalid(format!("a word is longer than the limit of {} bytes", LOOKAHEAD - 1));
                }
                if let Some(number) = decimal_comma(text, length).filter(|_| !self.after_comma) {
                    return invalid(format!(
                        "'{}' has a decimal comma; write a point, and part values with blanks",
                        super::source::shown(&decoded(number))
                    ));
                }
                self.word.extend(&text[..length]);
                (Token::Word, length)
            }
        };
        self.source.consume(length);
        self.fresh = false;
        Ok(token)
    }

    /// As `token`, if blanks on this line lead to a slash, or to an ordinary word that a blank or a slash ends.
    #[inline]
    pub(crate) fn plain_token(&mut self) -> io::Result<Option<Token>> {
        let text = self.source.ahead()?;
        let text = &text[..text.len().min(LOOKAHEAD)];
        let start = text.iter().take_while(|&&byte| byte == b' ' || byte == b'\t').count();
        let first = start + usize::from(text.get(start) == Some(&b'\''));
        let is_plain = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'*' | b'_');
        let end = first + text[first..].iter().take_while(is_plain).count();
        let (token, length) = match (text.get(end), first > start) {
            (Some(b'\''), true) => (Token::Quoted, end + 1),
            (Some(b'/'), false) if end == start => (Token::Slash, end + 1),
            (Some(b' ' | b'\t' | b'/'), false) => (Token::Word, end),
            _ => return Ok(None),
        };
        self.word.clear();
        self.word.extend_from_slice(&text[first..end]);
        self.source.consume(length);
        Ok(Some(token))
    }

    /// As `token`, for a file name. A bare one may hold slashes and blanks.
    pub(crate) fn path(&mut self) -> io::Result<Token> {
        let text = self.skip_blanks()?;
        let line = line_of(text);
        let closes = |at: usize| line[at] == b'/' && line.get(at + 1).is_none_or(u8::is_ascii_whitespace);
        let ends =
            |&at: &usize| closes(at) || (at > 0 && line[at] == b'/' && line[at - 1].is_ascii_whitespace());
        let length = (0..line.len()).find(ends).unwrap_or(line.len());
        if length == 0 || matches!(line[0], b'\'' | b'"') {
            return self.token();
        }
        self.word = line[..length].trim_ascii().to_vec();
        self.source.consume(length);
        self.fresh = false;
        Ok(Token::Word)
    }

    /// Appends the plain numbers and short repeats that come next, until `values` has `limit`, which
    /// it must have room for. Anything else is left for `token`.
    pub(crate) fn numbers(&mut self, values: &mut Vec<f64>, limit: usize) -> io::Result<()> {
        loop {
            let text = self.source.ahead()?;
            let (mut at, mut line, mut fresh) = (0, self.line, self.fresh);
            loop {
                match text[at..] {
                    [b' ' | b'\t', ..] | [b'\r', b'\n', ..] => at += 1,
                    [b'\n', ..] => (at, line, fresh) = (at + 1, line + 1, true),
                    _ if values.len() >= limit => break,
                    // ZCORN is full of short repeats.
                    [digit @ b'1'..=b'9', b'*', ref rest @ ..] => {
                        let count = usize::from(digit - b'0');
                        let found = plain_number(rest).filter(|_| count <= limit - values.len());
                        let Some((value, length)) = found else { break };
                        values.extend(std::iter::repeat_n(value, count));
                        (at, fresh) = (at + 2 + length, false);
                    }
                    ref rest => {
                        let Some((value, length)) = plain_number(rest) else { break };
                        values.push(value);
                        (at, fresh) = (at + length, false);
                    }
                }
            }
            let buffer_ended = at > 0 && text.len() - at < LOOKAHEAD;
            self.source.consume(at);
            (self.line, self.fresh) = (line, fresh);
            if !buffer_ended {
                return Ok(());
            }
        }
    }
}

/// The number that `text` starts with and its length, if a blank or the end of a line follows it.
#[inline(always)]
fn plain_number(text: &[u8]) -> Option<(f64, usize)> {
    let ends = |length: usize| matches!(text.get(length), Some(b' ' | b'\t' | b'\r' | b'\n'));
    number::leading(text).filter(|&(_, length)| length < LOOKAHEAD && ends(length))
}

/// Commas may part values, as in `10,10,3` or `0.2,0.3`. This finds the word that `text` starts
/// with if its comma reads as a decimal one instead: the only comma, between digits, with no point
/// before it.
fn decimal_comma(text: &[u8], length: usize) -> Option<&[u8]> {
    let (before, [b',', after @ ..]) = text.split_at(length) else { return None };
    let more = word_length(after);
    let between_digits = before.last()?.is_ascii_digit() && after.first()?.is_ascii_digit();
    let goes_on = matches!(after[more..], [b',', next, ..] if !next.is_ascii_whitespace());
    let numeric = starts_data(before) && !before.contains(&b'.');
    (between_digits && numeric && !goes_on).then(|| &text[..length + 1 + more])
}
