//! Decks, corner-point grids and beta correlations through the public interface.

mod beta;
#[path = "../common/mod.rs"]
mod common;
mod corner_points;
mod errors;
mod inactive;
mod models;

use forchup::{Grid, Model, Options, Partition};

fn upscale(grid: &Grid, blocks: [usize; 3]) -> Model {
    grid.upscale(&Partition::even(grid, &blocks).unwrap(), &sealed()).unwrap()
}

fn sealed() -> Options {
    let mut options = Options::default();
    options.set_string("boundary", "sealed").unwrap();
    options
}

/// The diagonal of a block's k*.
fn diagonal(model: &Model, block: usize) -> [f64; 3] {
    let tensor = model.permeability(block).unwrap();
    [0, 1, 2].map(|axis| tensor[axis][axis])
}

fn difference(found: f64, expected: f64) -> f64 {
    if found == expected { 0.0 } else { (found / expected - 1.0).abs() }
}
