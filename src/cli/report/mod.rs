//! Reports as single HTML files, with no script and nothing to fetch.

mod curves;
mod errors;
mod maps;
mod plot;
mod png;

use super::answer::Answer;
use super::info::{UNSAFE_SPREAD, spreads};
use super::quantity::{Shown, quantile, short, sorted};
use super::sweep::Sweep;
use crate::deck::Deck;
use crate::deck::write::{Betas, CoarseDeck, printable};
use crate::problem::Fluid;
use crate::rock::{MILLIDARCY, Region, index_text};

/// The most blocks that a list names.
const LISTED: usize = 8;

/// Text made safe for an element or a quoted attribute.
fn escaped(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];
    entities.iter().fold(printable(text), |text, (letter, entity)| text.replace(*letter, entity))
}

/// A whole page about a deck: the answer's rows and warnings, then `body`.
fn page(what: &str, deck: &Deck, answer: &Answer, body: &str) -> String {
    let name = deck.files.first().and_then(|path| path.file_name()).unwrap_or_default();
    let title = escaped(&format!("{what} of {}", name.to_string_lossy()));
    let row = |(label, text): &(String, String)| format!("<tr><th>{}<td>{}\n", escaped(label), escaped(text));
    let rows: String = answer.rows.iter().map(row).collect();
    let warnings: String =
        answer.warnings.iter().map(|warning| format!("<li>{}\n", escaped(warning))).collect();
    let warnings = if warnings.is_empty() {
        "<p>None.".to_owned()
    } else {
        format!("<ul class=warnings>{warnings}</ul>")
    };
    format!(
        "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n\
         <meta name=viewport content='width=device-width, initial-scale=1'>\n\
         <meta http-equiv=Content-Security-Policy content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n\
         <title>{title}</title>\n<style>\n{}</style>\n\
         <h1>{title}</h1>\n<p class=aside>forchup {}</p>\n<table>\n{rows}</table>\n\
         <h2>Warnings</h2>\n{warnings}\n{body}</html>\n",
        include_str!("style.css"),
        env!("CARGO_PKG_VERSION"),
    )
}

/// A table of text under a row of headings.
pub(super) fn table(headings: &[String], rows: &[Vec<String>]) -> String {
    let line = |tag: &str, cells: &[String]| {
        format!("<tr>{}\n", cells.iter().map(|cell| format!("<{tag}>{}", escaped(cell))).collect::<String>())
    };
    let rows: String = rows.iter().map(|row| line("td", row)).collect();
    format!("<table class=numbers>\n{}{rows}</table>\n", line("th", headings))
}

pub(super) fn of_upscaling(
    coarse: &CoarseDeck,
    betas: Option<&Betas>,
    fluid: Fluid,
    answer: &Answer,
) -> String {
    let body = [maps::section(coarse, betas), curves::section(coarse, fluid), trust(coarse, betas)];
    page("Upscaling", coarse.deck, answer, &body.concat())
}

pub(super) fn of_verification(deck: &Deck, answer: &Answer, sweep: &Sweep, table: &str) -> String {
    page("Verification", deck, answer, &(errors::section(sweep, Shown::like(deck.units())) + table))
}

/// How far the blocks can be trusted, and which are the most doubtful.
fn trust(coarse: &CoarseDeck, betas: Option<&Betas>) -> String {
    let model = coarse.model;
    let mut figures = plot::histogram(&spreads(model), 1.0, "spread", "Dependence on the boundary");
    if let Some(betas) = betas {
        let in_percent = |error: &dyn Fn(usize) -> f64, caption: &str| {
            let errors = sorted(coarse.active().map(|block| 100.0 * error(block)));
            plot::histogram(&errors, quantile(&errors, 1.0).max(0.1), "error, %", caption)
        };
        figures += &in_percent(&|block| model.blocks[block].error, "Estimated error of the law");
        let worst_axis = |block: usize| betas[block].iter().map(|fit| fit.error).fold(0.0, f64::max);
        figures += &in_percent(&worst_axis, "Error of the constant beta*");
    }
    let name =
        |block: usize| index_text(Region::whole(model.partition.blocks()).position(block).map(|i| i + 1), 3);
    let list = |what: &str, blocks: Vec<usize>| {
        let names: Vec<String> = blocks.iter().take(LISTED).map(|&block| name(block)).collect();
        let text = match blocks.len() {
            0 => "none".to_owned(),
            count @ ..=LISTED => format!("{count}: {}", names.join(", ")),
            count => format!("{count}: {} and {} more", names.join(", "), count - LISTED),
        };
        format!("<tr><th>{what}<td>{text}\n")
    };
    let spread = |block: usize| model.spread(block).unwrap_or(0.0);
    let mut widest: Vec<usize> = coarse.active().filter(|&block| spread(block) > UNSAFE_SPREAD).collect();
    widest.sort_by(|&a, &b| spread(b).total_cmp(&spread(a)));
    let row = |&block: &usize| {
        let in_millidarcy = |k: [f64; 3]| k.map(|k| short(k / MILLIDARCY)).join(" / ");
        let found = &model.blocks[block];
        vec![
            name(block),
            format!("{:.2}", spread(block)),
            in_millidarcy(found.sealed),
            in_millidarcy(found.linear),
        ]
    };
    let rows: Vec<Vec<String>> = widest.iter().take(LISTED).map(row).collect();
    let headings =
        ["Block", "Spread", "Sealed k* x / y / z, mD", "Linear k* x / y / z, mD"].map(String::from);
    format!(
        "<h2>How far to trust it</h2>\n\
         <p>A block's spread is 1 &minus; sealed k* / linear k*, on its worst axis. Near 0 the flow around \
         the block does not matter. Above {UNSAFE_SPREAD} the two differ by more than a factor 2, and local \
         upscaling is unsafe; <code>forchup verify</code> measures the error of a whole flow.</p>\n\
         <div class=row>{figures}</div>\n<table>\n{}{}{}</table>\n{}",
        list("Blocks cut by a fault", model.blocks_cut_by_faults().collect()),
        list("Blocks short of the tolerance", model.blocks_short_of_tolerance().collect()),
        list(&format!("Blocks with a spread above {UNSAFE_SPREAD}"), widest),
        if rows.is_empty() {
            String::new()
        } else {
            format!("<p>The widest spreads:</p>{}", table(&headings, &rows))
        }
    )
}
