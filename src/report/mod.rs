//! Reports as single HTML files, with no script and nothing to fetch, and numbers for people to read.
//!
//! The benchmarks draw their figures with `numbers`, `plot` and `svg`, so those three import nothing else.

mod curves;
mod errors;
mod html;
mod maps;
pub(crate) mod numbers;
mod plot;
mod png;
pub(crate) mod statistics;
mod svg;
pub(crate) mod trust;
pub(crate) mod units;

pub(crate) use self::html::Summary;
use self::html::{append, page, table};
use self::units::Shown;
use crate::deck::Deck;
use crate::deck::write::{Betas, CoarseDeck};
use crate::flow::sweep::Sweep;
use crate::problem::Fluid;
use crate::support::error::Result;

pub(crate) fn of_upscaling(
    coarse: &CoarseDeck,
    betas: Option<&Betas>,
    fluid: Fluid,
    summary: Summary,
) -> Result<Vec<u8>> {
    let mut body = maps::section(coarse, betas)?;
    append(&mut body, &curves::section(coarse, fluid)?)?;
    append(&mut body, &trust::section(coarse, betas)?)?;
    page("Upscaling", coarse.deck, summary, body)
}

/// The plots of a sweep, above a table of its errors.
pub(crate) fn of_verification(
    deck: &Deck,
    summary: Summary,
    sweep: &Sweep,
    headings: &[String],
    rows: &[Vec<String>],
) -> Result<Vec<u8>> {
    let body = errors::section(sweep, Shown::like(deck.units())) + &table(headings, rows);
    page("Verification", deck, summary, body.into_bytes())
}
