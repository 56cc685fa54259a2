//! A well with a propped fracture in the middle of a square, and its published productivity. The tests share this file.

use std::f64::consts::TAU;

use forchup::{Completion, Control, Field, Flow, Fluid, Grid, Result, Well};

/// The fracture's conductivity kf w / (k xf), and for each of `REYNOLDS` the f with which it acts as a well of radius
/// xf e^-f. They are from a boundary-element solution.
pub const PUBLISHED: [(f64, [f64; 4]); 3] = [
    (1.6, [1.3716, 1.647, 2.262, 3.181]),
    (10.0, [0.8307, 0.922, 1.206, 1.805]),
    (100.0, [0.7076, 0.719, 0.762, 0.903]),
];
/// beta density kf q / (2 w h viscosity), with inertia in the fracture alone.
pub const REYNOLDS: [f64; 4] = [0.0, 1.0, 5.0, 20.0];

/// The rock's permeability, the fluid and the fracture's half-length are all 1.
const SIDE: f64 = 20.0;
const WIDTH: f64 = 1e-4;

/// J viscosity / (k h) of a well of some radius in a rectangle, from Dietz's shape factor.
pub fn dietz_index(area: f64, shape_factor: f64, radius: f64) -> f64 {
    2.0 * TAU / (4.0 * area / (0.5772f64.exp() * shape_factor * radius * radius)).ln()
}

pub fn published_index(f: f64) -> f64 {
    dietz_index(SIDE * SIDE, 30.8828, (-f).exp())
}

/// So many widths that grow by one factor from the first, and have this sum.
fn graded(count: usize, first: f64, sum: f64) -> Vec<f64> {
    let widths = |factor: f64| (0..count as i32).map(move |power| first * factor.powi(power));
    let (mut low, mut high) = (1.0f64, 4.0);
    for _ in 0..60 {
        *(if widths(low.midpoint(high)).sum::<f64>() < sum { &mut low } else { &mut high }) =
            low.midpoint(high);
    }
    widths(low).collect()
}

/// The widths of 149 x 89 cells, which are smallest at the well, at the tips and beside the fracture.
pub fn widths() -> [Vec<f64>; 2] {
    let mirrored =
        |half: Vec<f64>, middle: f64| half.iter().rev().chain([&middle]).chain(&half).copied().collect();
    let (inner, outer) = (graded(22, 2e-3, 0.5 - 5e-4), graded(18, 4e-3, 0.5));
    let along = inner.into_iter().chain(outer.into_iter().rev()).chain(graded(34, 4e-3, SIDE / 2.0 - 1.0));
    [mirrored(along.collect(), 1e-3), mirrored(graded(44, 5e-4, (SIDE - WIDTH) / 2.0), WIDTH)]
}

/// With it, the well's rate is the Reynolds number.
pub fn grid(conductivity: f64) -> Result<Grid> {
    let (mut grid, [along, across]) = (Grid::new(&[149, 89], &[SIDE; 2])?, widths());
    let in_fracture = |inside: f64, outside: f64| -> Vec<f64> {
        (0..149 * 89usize)
            .map(|cell| if cell / 149 == 44 && (cell % 149).abs_diff(74) <= 40 { inside } else { outside })
            .collect()
    };
    let permeability = conductivity / WIDTH;
    grid.set_widths(0, &along)?
        .set_widths(1, &across)?
        .set_field(Field::Permeability, &in_fracture(permeability, 1.0))?;
    grid.set_field(Field::Beta, &in_fracture(2.0 * WIDTH / permeability, 0.0))?;
    Ok(grid)
}

/// The well loses nothing on its way into the fracture.
pub fn flow(reynolds: f64) -> Result<Flow> {
    let (mut flow, mut well) =
        (Flow::new(Fluid::new(1.0, 1.0)?), Well::new("F", Control::Rate(reynolds.max(1e-9)))?);
    well.add_completion(
        Completion::new(&[74, 44], 2, 1e-5)?.with_connection_factor(1e6)?.with_d_factor(0.0)?,
    )?;
    flow.add_well(well)?;
    Ok(flow)
}

/// Cuts for 21 blocks along each axis that are as near to equal in size as the cells allow.
pub fn cuts_by_size() -> [Vec<usize>; 2] {
    widths().map(|widths| {
        let edge = |cut: usize| widths[..cut].iter().sum::<f64>();
        let mut cuts: Vec<usize> = vec![0];
        for block in 1..=10 {
            let miss = |cut: &usize| (edge(*cut) - block as f64 * SIDE / 21.0).abs();
            cuts.extend((cuts[block - 1] + 1..=widths.len() / 2).min_by(|a, b| miss(a).total_cmp(&miss(b))));
        }
        cuts.iter().copied().chain(cuts.iter().rev().map(|cut| widths.len() - cut)).collect()
    })
}
