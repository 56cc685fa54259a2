//! The figures of the docs, drawn with the report's plotter.

// The benchmarks use only a part of the plotter.
#![allow(dead_code)]

#[path = "../../src/report/numbers.rs"]
mod numbers;
#[path = "../../src/report/plot.rs"]
pub mod plot;
#[path = "../../src/report/svg.rs"]
pub mod svg;

use plot::{Plot, Scale};
use svg::Point;

pub const SIZE: Point = (640.0, 380.0);

pub struct Curve {
    pub name: &'static str,
    pub colour: &'static str,
    pub width: f64,
    pub dashed: bool,
    pub points: Vec<Point>,
}

/// Curves with a key, whose top left corner is at `key` in pixels.
pub fn curves([x_label, y_label]: [&str; 2], logarithmic: bool, key: Point, curves: &[Curve]) -> String {
    let scale = |part: fn(&Point) -> f64| {
        Scale::holding(curves.iter().flat_map(|curve| &curve.points).map(part), logarithmic).padded()
    };
    let mut plot = Plot::sized(SIZE, (scale(|point| point.0), x_label), (scale(|point| point.1), y_label));
    for (row, curve) in curves.iter().enumerate() {
        let (x, y) = (key.0, key.1 + 20.0 * row as f64);
        for points in [plot.placed(&curve.points), vec![(x, y), (x + 30.0, y)]] {
            plot.canvas.line(&points, curve.colour, curve.width, curve.dashed);
        }
        plot.canvas.text((x + 38.0, y + 4.0), "start", curve.name);
    }
    plot.finish()
}

/// Two figures as one.
pub fn side_by_side(left: &str, right: &str) -> String {
    let (width, height) = SIZE;
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {} {height}'>\n\
         {left}<g transform='translate({width})'>\n{right}</g>\n</svg>\n",
        2.0 * width
    )
}

/// Writes a figure to docs/figures.
pub fn save(name: &str, figure: String) {
    std::fs::write(format!("{}/docs/figures/{name}", env!("CARGO_MANIFEST_DIR")), figure).unwrap();
}
