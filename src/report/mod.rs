//! Reports as single HTML files, with no script and nothing to fetch, and numbers for people to read.
//!
//! The benchmarks draw their figures with `numbers`, `plot` and `svg`, so those three import nothing else.

mod answer;
mod curves;
mod errors;
pub(crate) mod html;
pub(crate) mod maps;
pub(crate) mod numbers;
mod overlay;
pub(crate) mod plot;
mod png;
pub(crate) mod statistics;
mod svg;
pub(crate) mod trust;
pub(crate) mod units;
mod verdict;

pub use self::answer::Report;
pub(crate) use self::html::{Summary, Table};
use self::html::{append, page, table};
use self::units::Shown;
pub(crate) use self::verdict::{BETTER_BLOCKS, LARGE_ERROR, verdict, without_grade};
use crate::deck::write::{Betas, CoarseDeck};
use crate::deck::{Deck, DeckWell};
use crate::flow::sweep::Sweep;
use crate::problem::Fluid;
use crate::support::error::Result;

pub(crate) fn of_upscaling(
    coarse: &CoarseDeck,
    betas: Option<&Betas>,
    (fluid, wells): (Fluid, &[DeckWell]),
    summary: Summary,
) -> Result<Vec<u8>> {
    let mut body = maps::section(coarse, betas, wells)?;
    append(&mut body, &curves::section(coarse, fluid)?)?;
    append(&mut body, &trust::section(coarse, betas)?)?;
    page("Upscaling", coarse.deck.path(), summary, body)
}

/// The plots of a sweep, above a table of its errors.
pub(crate) fn of_verification(
    deck: &Deck,
    summary: Summary,
    sweep: &Sweep,
    listed: &Table,
) -> Result<Vec<u8>> {
    let body = errors::section(sweep, Shown::like(deck.units())) + &table(listed);
    page("Verification", deck.path(), summary, body.into_bytes())
}
