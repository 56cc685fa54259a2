//! Flow solves on the fine grid, wells and calibration.

#[path = "../common/mod.rs"]
mod common;
#[path = "../../examples/accuracy/fracture.rs"]
mod fracture;
#[path = "../../examples/accuracy/study.rs"]
#[allow(dead_code)]
mod study;

mod border;
mod calibration;
mod compartments;
mod connections;
mod direct;
mod faults;
mod fine;
mod fitted_wells;
mod given;
mod hard_rock;
mod limits;
mod network;
mod published_wells;
mod refusals;
mod responses;
mod walls;
mod wells;
mod work;

use forchup::{
    Completion, Control, Field, Flow, Fluid, Grid, Model, Options, Partition, Side, Solution, Well,
};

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

fn with_border() -> Options {
    study::with_border().unwrap()
}

/// A model with local connections.
fn local(grid: &Grid, blocks: &[usize]) -> Model {
    grid.upscale(&Partition::even(grid, blocks).unwrap(), &with_border()).unwrap()
}

/// Log-normal rock in patches of 2x2 cells, with a beta that rises as it gets tighter.
fn patches(cells: &[usize], sigma: f64, seed: u64) -> Grid {
    let values = common::Random(seed).log_normal(sigma, cells.iter().product());
    let k = by_cell(cells, |i, j, k| values[i / 2 + cells[0] * (j / 2 + cells[1] * k)]);
    rock(cells, &[(Field::Permeability, &k), (Field::Beta, &k.iter().map(|k| k.recip()).collect::<Vec<_>>())])
}

/// Wells of a radius of 0.05, each through some cells along an axis.
fn wells_at(wells: &[(&[[usize; 3]], usize, Control)]) -> Flow {
    let mut flow = Flow::new(unit_fluid());
    for (number, &(cells, axis, control)) in wells.iter().enumerate() {
        let mut well = Well::new(&format!("W{number}"), control).unwrap();
        cells
            .iter()
            .for_each(|cell| _ = well.add_completion(Completion::new(cell, axis, 0.05).unwrap()).unwrap());
        flow.add_well(well).unwrap();
    }
    flow
}

/// The same wells under other controls.
fn controlled(flow: &Flow, controls: &[Control]) -> Flow {
    let mut flow = flow.clone();
    controls
        .iter()
        .enumerate()
        .for_each(|(well, &control)| _ = flow.well_mut(well).unwrap().set_control(control).unwrap());
    flow
}

/// A flow solved on the grid and on the model.
fn both(grid: &Grid, model: &Model, flow: &Flow) -> [Solution; 2] {
    let options = Options::default();
    [study::on_grid(grid, flow, &options), study::on_model(model, flow, &options)].map(Result::unwrap)
}

/// The rate through rock that loses `resistance q + inertia q^2` of `drop`.
fn two_term_rate(resistance: f64, inertia: f64, drop: f64) -> f64 {
    2.0 * drop / (resistance + (resistance * resistance + 4.0 * inertia * drop).sqrt())
}
