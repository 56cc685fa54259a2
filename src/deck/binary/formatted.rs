//! The formatted form: a quoted name, a count and a quoted type, and then the values between blanks.

use std::io::BufRead;

use super::{ArrayFile, Header, Item, Kind};
use crate::deck::syntax::number;
use crate::deck::syntax::source::shown;
use crate::support::error::Result;

/// No number or word is longer.
const MAX_TOKEN: usize = 1000;

impl ArrayFile {
    /// Reads the next number, or the next word without its quotes. False at the end of the file.
    fn token(&mut self, token: &mut Vec<u8>) -> Result<bool> {
        token.clear();
        let mut is_quoted = false;
        loop {
            let bytes = match self.reader.fill_buf() {
                Ok(bytes) => bytes,
                Err(cause) => return Err(self.failed(&cause)),
            };
            if bytes.is_empty() {
                // Every line has an end, so a value without one may have lost digits.
                return if token.is_empty() && !is_quoted {
                    Ok(false)
                } else {
                    Err(self.truncated("it ends within a line"))
                };
            }
            let end = bytes.iter().position(|&byte| {
                match byte {
                    b'\'' if is_quoted => return true,
                    b'\'' if token.is_empty() => is_quoted = true,
                    _ if byte.is_ascii_whitespace() && !is_quoted => return !token.is_empty(),
                    _ => token.push(byte),
                }
                token.len() > MAX_TOKEN
            });
            let taken = end.map_or(bytes.len(), |end| end + 1);
            self.reader.consume(taken);
            self.left = self.left.saturating_sub(taken as u64);
            if token.len() > MAX_TOKEN {
                return Err(
                    self.damaged(format_args!("a word is longer than the limit of {MAX_TOKEN} letters"))
                );
            }
            if end.is_some() {
                return Ok(true);
            }
        }
    }

    pub(super) fn formatted_header(&mut self) -> Result<Option<Header>> {
        let [mut name, mut count, mut kind] = [Vec::new(), Vec::new(), Vec::new()];
        if !self.token(&mut name)? {
            return Ok(None);
        }
        if !self.token(&mut count)? || !self.token(&mut kind)? {
            return Err(self.truncated("it ends within the header of an array"));
        }
        match str::from_utf8(&count).ok().and_then(|count| count.parse().ok()) {
            Some(count) if name.len() <= 8 && kind.len() == 4 => Ok(Some((name, count, kind))),
            _ => Err(self.damaged("the header of an array is not a name, a count and a type")),
        }
    }

    pub(super) fn formatted_values(&mut self, take: &mut dyn FnMut(Item)) -> Result<()> {
        let mut token = Vec::new();
        for found in 0..self.count {
            if !self.token(&mut token)? {
                return Err(self
                    .truncated(format_args!("it ends after {found} of the array's {} values", self.count)));
            }
            if matches!(self.kind, Kind::Text(_) | Kind::Logical) {
                take(Item::Word(&token));
                continue;
            }
            // Fortran leaves out the letter before an exponent of three digits.
            if let [.., b'0'..=b'9', b'+' | b'-', _, _, _] = token[..] {
                token.insert(token.len() - 4, b'E');
            }
            let not_finite =
                [&b"nan"[..], b"inf", b"-inf"].iter().any(|word| token.eq_ignore_ascii_case(word));
            let Some(value) = number::whole(&token).or(not_finite.then_some(f64::NAN)) else {
                return Err(self
                    .damaged(format_args!("'{}' is not a number", shown(&String::from_utf8_lossy(&token)))));
            };
            take(Item::Number(value));
        }
        Ok(())
    }
}
