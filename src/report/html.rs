//! The parts of a page.

use std::path::Path;

use super::plot::Plot;
use super::svg;
use crate::deck::write::printable;
use crate::support::error::Result;
use crate::support::memory;

/// What opens a page.
#[derive(Clone, Copy)]
pub(crate) struct Summary<'a> {
    pub verdict: &'a [String],
    /// Labelled lines.
    pub rows: &'a [(String, String)],
    pub warnings: &'a [String],
}

/// Text under a row of headings.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(headings: &[&str], rows: Vec<Vec<String>>) -> Self {
        Self { headings: headings.iter().map(|&heading| heading.to_owned()).collect(), rows }
    }
}

pub(super) fn escaped(text: &str) -> String {
    svg::escaped(&printable(text))
}

pub(crate) fn append(page: &mut Vec<u8>, text: &str) -> Result<()> {
    memory::reserve(page, text.len())?;
    page.extend_from_slice(text.as_bytes());
    Ok(())
}

pub(crate) fn prepend(page: &mut Vec<u8>, text: &str) -> Result<()> {
    append(page, text)?;
    page.rotate_right(text.len());
    Ok(())
}

/// A whole page about a file: the summary's verdict, rows and warnings, then `body`.
pub(crate) fn page(what: &str, file: &Path, summary: Summary, mut body: Vec<u8>) -> Result<Vec<u8>> {
    let name = file.file_name().unwrap_or_default();
    let verdict: String = summary.verdict.iter().map(|line| format!("<p>{}</p>", escaped(line))).collect();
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
         <h1>{title}</h1>\n<p class=aside>forchup {}</p>\n<div class=verdict>{verdict}</div>\n<table>\n{rows}</table>\n\
         <h2>Warnings</h2>\n{warnings}\n",
        include_str!("style.css"),
        env!("CARGO_PKG_VERSION")
    );
    prepend(&mut body, &head)?;
    append(&mut body, "</html>\n")?;
    Ok(body)
}

pub(crate) fn table(Table { headings, rows }: &Table) -> String {
    let line = |tag: &str, cells: &[String]| {
        format!("<tr>{}\n", cells.iter().map(|cell| format!("<{tag}>{}", escaped(cell))).collect::<String>())
    };
    let rows: String = rows.iter().map(|row| line("td", row)).collect();
    format!("<table class=numbers>\n{}{rows}</table>\n", line("th", headings))
}

/// A plot with a caption above it.
pub(crate) fn figure(caption: &str, plot: Plot) -> String {
    format!("<figure><figcaption>{}</figcaption>{}</figure>", escaped(caption), plot.finish())
}

/// A row of colours and what they stand for.
pub(crate) fn legend<'a>(entries: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let entry = |(colour, name)| format!("<span><i style='background:{colour}'></i>{}</span>", escaped(name));
    format!("<p class=legend>{}</p>", entries.into_iter().map(entry).collect::<String>())
}
