//! The text of a deck, in lines that a simulator reads to their end.

use crate::deck::syntax::number;
use crate::deck::write::text::{printable, real};

/// Eclipse ignores what stands beyond this column.
pub(super) const COLUMNS: usize = 132;

/// The items of a record. `None` is a default.
pub(super) type Items = Vec<Option<String>>;

pub(super) fn word(text: impl ToString) -> Option<String> {
    Some(text.to_string())
}

/// To ten digits.
pub(super) fn value(value: f64) -> Option<String> {
    word(real(format!("{value:.9e}").parse().unwrap_or(value)))
}

/// Indices from 0 as items from 1.
pub(super) fn counted<const N: usize>(indices: [usize; N]) -> [Option<String>; N] {
    indices.map(|index| word(index + 1))
}

pub(super) fn set(items: &mut Items, item: usize, new: Option<String>) {
    items.resize(items.len().max(item + 1), None);
    items[item] = new;
}

/// A line's data, and the comment or the remark after its slash. Where slashes divide, the last one ends the record.
pub(super) fn data_and_remark(line: &str, divides: bool) -> (&str, &str) {
    let (mut is_quoted, mut slash) = (false, None);
    for (at, letter) in line.char_indices() {
        is_quoted ^= letter == '\'';
        match letter {
            '-' if !is_quoted && line[at..].starts_with("--") => return line.split_at(slash.unwrap_or(at)),
            '/' if !is_quoted && (divides || slash.is_none()) => slash = Some(at + 1),
            _ => {}
        }
    }
    line.split_at(slash.unwrap_or(line.len()))
}

/// The words of a line, with their quotes.
pub(super) fn words(data: &str) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let parts = data.split(move |letter: char| {
        is_quoted ^= letter == '\'';
        letter.is_ascii_whitespace() && !is_quoted
    });
    parts.filter(|word| !word.is_empty())
}

/// Whether the records of a keyword hold formulas.
pub(super) fn has_formulas(keyword: &str) -> bool {
    keyword == "UDQ" || keyword == "ACTIONX"
}

#[derive(Default)]
pub(super) struct Text(pub String);

impl Text {
    pub(super) fn line(&mut self, line: &str) {
        self.0.extend([line, "\n"]);
    }

    pub(super) fn comment(&mut self, text: &str) {
        let text = printable(text);
        let mut rest = text.trim();
        while !rest.is_empty() {
            let most =
                (0..=rest.len().min(COLUMNS - 3)).rfind(|&end| rest.is_char_boundary(end)).unwrap_or(0);
            let end = rest[..most].rfind(' ').filter(|_| most < rest.len()).unwrap_or(most);
            self.0.extend(["-- ", &rest[..end], "\n"]);
            rest = rest[end..].trim_start();
        }
    }

    pub(super) fn wrapped<'a>(&mut self, words: impl Iterator<Item = &'a str>) {
        let mut column = 0;
        for word in words {
            if column > 0 && column + 1 + word.len() > COLUMNS {
                self.0.push('\n');
                column = 0;
            }
            self.0.extend([" ", word]);
            column += 1 + word.len();
        }
        self.0.push('\n');
    }

    /// Lines of the fine deck. A formula cannot be broken, since a slash that divides would then end it.
    pub(super) fn pass(&mut self, text: &str, keyword: &str) {
        for line in text.lines() {
            let (data, remark) = match keyword {
                _ if line.len() <= COLUMNS => (line, ""),
                "TITLE" if !line.trim_start().starts_with("--") => {
                    line.split_at((0..=COLUMNS).rfind(|&end| line.is_char_boundary(end)).unwrap_or(0))
                }
                _ => data_and_remark(line, has_formulas(keyword)),
            };
            match data.trim_end() {
                "" if !remark.is_empty() => {}
                data if data.len() <= COLUMNS => self.line(data),
                data if has_formulas(keyword) && data.matches('/').count() > 1 => {
                    self.line(&words(data).collect::<Vec<_>>().join(" "));
                }
                data => self.wrapped(words(data)),
            }
            self.comment(remark.trim_start().trim_start_matches("--"));
        }
    }

    pub(super) fn record(&mut self, items: &[Option<String>]) {
        let given = items.iter().rposition(Option::is_some).map_or(1, |last| last + 1).min(items.len());
        let text = |item: &Option<String>| match item {
            None => "1*".to_owned(),
            // One that holds a quote was not quoted in the deck either.
            Some(text) if number::whole(text.as_bytes()).is_some() || text.contains('\'') => printable(text),
            Some(text) => format!("'{}'", printable(text)),
        };
        let texts: Vec<String> = items[..given].iter().map(text).collect();
        self.wrapped(texts.iter().map(String::as_str).chain(["/"]));
    }

    /// A keyword of one record.
    pub(super) fn single(&mut self, keyword: &str, items: &[Option<String>]) {
        self.line(keyword);
        self.record(items);
    }

    /// A keyword whose records end with an empty one, if it has any.
    pub(super) fn list(&mut self, keyword: &str, records: &[Items]) {
        if !records.is_empty() {
            self.line(keyword);
            records.iter().for_each(|record| self.record(record));
            self.line("/");
        }
    }
}
