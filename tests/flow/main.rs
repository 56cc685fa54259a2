//! Flow solves on the fine grid, wells and calibration.

#[path = "../common/mod.rs"]
mod common;
#[path = "../../examples/calibration/study.rs"]
mod study;

mod calibration;
mod compartments;
mod connections;
mod direct;
mod faults;
mod fine;
mod given;
mod hard_rock;
mod limits;
mod network;
mod refusals;
mod wells;

use forchup::{Field, Flow, Fluid, Grid, Model, Options, Partition, Side};

const SIDES: [[Side; 2]; 3] = [[Side::XMin, Side::XMax], [Side::YMin, Side::YMax], [Side::ZMin, Side::ZMax]];

#[track_caller]
fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!((value - expected).abs() <= tolerance * expected.abs(), "{value:e} should be {expected:e}");
}

fn unit_fluid() -> Fluid {
    Fluid::new(1.0, 1.0).unwrap()
}

fn gas() -> Fluid {
    Fluid::new(2e-5, 150.0).unwrap()
}

/// The low side at `drop`, and the high side at 0.
fn pressure_drop(fluid: Fluid, axis: usize, drop: f64) -> Flow {
    let mut flow = Flow::new(fluid);
    flow.set_pressure(SIDES[axis][0], drop).unwrap().set_pressure(SIDES[axis][1], 0.0).unwrap();
    flow
}

/// The high side as the outlet.
fn outlet(fluid: Fluid, axis: usize, rate: f64) -> Flow {
    let mut flow = Flow::new(fluid);
    flow.set_outlet(SIDES[axis][1], rate).unwrap();
    flow
}

/// A grid of unit cubes.
fn rock(cells: &[usize], fields: &[(Field, &[f64])]) -> Grid {
    let length: Vec<f64> = cells.iter().map(|&count| count as f64).collect();
    let mut grid = Grid::new(cells, &length).unwrap();
    for (field, values) in fields {
        grid.set_field(*field, values).unwrap();
    }
    grid
}

/// A value for each cell, from its indices.
fn by_cell(cells: &[usize], mut value: impl FnMut(usize, usize, usize) -> f64) -> Vec<f64> {
    let (nx, ny) = (cells[0], cells[1]);
    (0..cells.iter().product()).map(|cell| value(cell % nx, cell / nx % ny, cell / (nx * ny))).collect()
}

fn scheme(name: &str) -> Options {
    let mut options = Options::default();
    options.set_string("scheme", name).unwrap().set_string("boundary", "sealed").unwrap();
    options
}

fn upscale(grid: &Grid, blocks: &[usize]) -> Model {
    grid.upscale(&Partition::even(grid, blocks).unwrap(), &scheme("auto")).unwrap()
}

/// The rate through rock that loses `resistance q + inertia q^2` of `drop`.
fn two_term_rate(resistance: f64, inertia: f64, drop: f64) -> f64 {
    2.0 * drop / (resistance + (resistance * resistance + 4.0 * inertia * drop).sqrt())
}
