//! The plot of a block's cost against the tolerance and against its size.

#[path = "../common/figures.rs"]
mod figures;

use forchup::Options;

use self::figures::plot::COLOURS;
use self::figures::{Curve, save, side_by_side};
use crate::common::Random;
use crate::rocks::log_normal;
use crate::scaling::upscale;
use crate::seconds;

/// Milliseconds for a block of log-normal rock, over a row of blocks.
fn cost(dim: usize, side: usize, tolerance: Option<f64>) -> f64 {
    let count = (8000 / side.pow(dim as u32)).clamp(2, 12);
    let (mut cells, mut blocks, mut options) = (vec![side; dim], vec![1; dim], Options::default());
    (cells[0], blocks[0]) = (side * count, count);
    if let Some(tolerance) = tolerance {
        options.set_real("tolerance", tolerance).unwrap();
    }
    let (grid, mut short) = (log_normal(&mut Random(7), &cells, true).grid(), 0);
    let time = 1e3
        * seconds(2, || short = upscale(&grid, &blocks, &options).blocks_short_of_tolerance().count())
        / count as f64;
    println!("{dim}-D, side {side}, tolerance {tolerance:?}: {time:.2} ms a block, {short} of {count} short");
    time
}

fn panel(label: &str, curves: [(&'static str, Vec<(f64, f64)>); 2]) -> String {
    let curve = |((name, points), colour)| Curve { name, colour, width: 2.0, dashed: false, points };
    let curves: Vec<Curve> = curves.into_iter().zip(COLOURS).map(curve).collect();
    figures::curves([label, "milliseconds a block"], true, (260.0, 30.0), &curves)
}

pub fn plot() {
    let tolerances = [1e-1, 3e-2, 1e-2, 3e-3, 1e-3, 3e-4, 1e-4];
    let by_tolerance = |dim, side, tolerances: &[f64]| {
        tolerances.iter().map(|&at| (at, cost(dim, side, Some(at)))).collect()
    };
    let curves = [
        ("20x20 cells", by_tolerance(2, 20, &tolerances)),
        ("5x5x5 cells", by_tolerance(3, 5, &tolerances[..6])),
    ];
    let left = panel("tolerance", curves);
    let by_size = |dim: usize, sides: &[usize]| {
        sides.iter().map(|&side| (side.pow(dim as u32) as f64, cost(dim, side, None))).collect()
    };
    let curves = [
        ("2-D, tolerance 0.001", by_size(2, &[4, 8, 12, 20, 32, 48, 64])),
        ("3-D, tolerance 0.01", by_size(3, &[3, 4, 5, 7, 10, 14, 20])),
    ];
    save("cost.svg", side_by_side(&left, &panel("cells in a block", curves)));
}
