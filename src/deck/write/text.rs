//! Numbers, arrays and comments as a simulator reads them.

use std::io::{self, Write};

use crate::deck::Deck;

/// Eclipse ignores what stands beyond column 132.
const LINE: usize = 100;

/// A value to the thirteen digits that are written. That hides the rounding of unit conversions.
pub(in crate::deck) fn rounded(value: f64) -> f64 {
    format!("{value:.12e}").parse().unwrap_or(value)
}

pub(crate) fn real(value: f64) -> String {
    match rounded(value) {
        0.0 => "0".to_owned(),
        value if (1e-4..1e12).contains(&value.abs()) => format!("{value}"),
        value => format!("{value:E}"),
    }
}

/// Text from a deck without the control characters that would end a comment or steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}

/// The comment that opens a file: where it comes from, and how to use it.
pub(in crate::deck) fn banner(out: &mut dyn Write, deck: &Deck, use_of_it: &str) -> io::Result<()> {
    let source = deck.path().file_name().unwrap_or_default();
    let (source, units) = (printable(&source.to_string_lossy()), deck.units().keyword());
    writeln!(out, "-- Upscaled from {source} by forchup {}, in {units} units.", env!("CARGO_PKG_VERSION"))?;
    use_of_it.lines().try_for_each(|line| writeln!(out, "-- {line}"))
}

/// A keyword and its values, with repeat counts. NaN is written as a default.
pub(in crate::deck) fn array(
    out: &mut dyn Write,
    keyword: &str,
    values: impl Iterator<Item = f64>,
) -> io::Result<()> {
    writeln!(out, "\n{keyword}")?;
    let mut values = values.map(|value| if value.is_nan() { String::new() } else { real(value) }).peekable();
    let mut column = 0;
    while let Some(value) = values.next() {
        let count = 1 + std::iter::from_fn(|| values.next_if_eq(&value)).count();
        let item =
            if count > 1 || value.is_empty() { format!(" {count}*{value}") } else { format!(" {value}") };
        if column + item.len() > LINE {
            writeln!(out)?;
            column = 0;
        }
        out.write_all(item.as_bytes())?;
        column += item.len();
    }
    writeln!(out, " /")
}
