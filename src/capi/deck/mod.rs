//! Decks, corner-point grids and beta correlations.

mod constants;
mod fluid;
mod reader;
mod rock;
mod wells;
