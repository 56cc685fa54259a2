//! Decks, corner-point grids and beta correlations.

mod constants;
mod fluid;
mod grids;
mod jobs;
mod reader;
mod rock;
mod wells;
