//! The parts of a page.

use super::plot::Plot;
use super::svg;
use crate::deck::Deck;
use crate::deck::write::printable;
use crate::support::error::Result;
use crate::support::memory;

/// What opens a page.
#[derive(Clone, Copy)]
pub(crate) struct Summary<'a> {
    /// Labelled lines.
    pub rows: &'a [(String, String)],
    pub warnings: &'a [String],
}

fn escaped(text: &str) -> String {
    svg::escaped(&printable(text))
}

pub(super) fn append(page: &mut Vec<u8>, text: &str) -> Result<()> {
    memory::reserve(page, text.len())?;
    page.extend_from_slice(text.as_bytes());
    Ok(())
}

pub(super) fn prepend(page: &mut Vec<u8>, text: &str) -> Result<()> {
    append(page, text)?;
    page.rotate_right(text.len());
    Ok(())
}

/// A whole page about a deck: the summary's rows and warnings, then `body`.
pub(super) fn page(what: &str, deck: &Deck, summary: Summary, mut body: Vec<u8>) -> Result<Vec<u8>> {
    let name = deck.files.first().and_then(|path| path.file_name()).unwrap_or_default();
    let title = escaped(&format!("{what} of {}", name.to_string_lossy()));
    let row = |(label, text): &(String, String)| format!("<tr><th>{}<td>{}\n", escaped(label), escaped(text));
    let rows: String = summary.rows.iter().map(row).collect();
    let warnings: String =
        summary.warnings.iter().map(|warning| format!("<li>{}\n", escaped(warning))).collect();
    let warnings = if warnings.is_empty() {
        "<p>None.".to_owned()
    } else {
        format!("<ul class=warnings>{warnings}</ul>")
    };
    let head = format!(
        "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n\
         <meta name=viewport content='width=device-width, initial-scale=1'>\n\
         <meta http-equiv=Content-Security-Policy content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n\
         <title>{title}</title>\n<style>\n{}</style>\n\
         <h1>{title}</h1>\n<p class=aside>forchup {}</p>\n<table>\n{rows}</table>\n\
         <h2>Warnings</h2>\n{warnings}\n",
        include_str!("style.css"),
        env!("CARGO_PKG_VERSION")
    );
    prepend(&mut body, &head)?;
    append(&mut body, "</html>\n")?;
    Ok(body)
}

/// A table of text under a row of headings.
pub(super) fn table(headings: &[String], rows: &[Vec<String>]) -> String {
    let line = |tag: &str, cells: &[String]| {
        format!("<tr>{}\n", cells.iter().map(|cell| format!("<{tag}>{}", escaped(cell))).collect::<String>())
    };
    let rows: String = rows.iter().map(|row| line("td", row)).collect();
    format!("<table class=numbers>\n{}{rows}</table>\n", line("th", headings))
}

/// A plot with a caption above it.
pub(super) fn figure(caption: &str, plot: Plot) -> String {
    format!("<figure><figcaption>{}</figcaption>{}</figure>", escaped(caption), plot.finish())
}

/// A row of colours and what they stand for.
pub(super) fn legend<'a>(entries: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let entry = |(colour, name)| format!("<span><i style='background:{colour}'></i>{}</span>", escaped(name));
    format!("<p class=legend>{}</p>", entries.into_iter().map(entry).collect::<String>())
}
