//! Patterns of flow on SPE10, and errors against the fine solve. The tests share this file.

use forchup::{Completion, Control, Flow, Fluid, Grid, Model, Options, Result, Side, Solution, Well};

/// A flow of gas that a pressure drop drives, or in depletion a rate.
#[derive(Clone, Debug)]
pub enum Pattern {
    /// Between the two sides across an axis.
    Along(usize),
    /// Pseudo-steady, through the high side of an axis.
    Depletion(usize),
    /// Vertical wells through so many layers, or in a 2-D grid if that is 0. Each has a cell, and is held at a share
    /// of the drop or is shut.
    Wells { layers: usize, radius: f64, wells: Vec<([usize; 2], Option<f64>)> },
}

const SIDES: [[Side; 2]; 3] = [[Side::XMin, Side::XMax], [Side::YMin, Side::YMax], [Side::ZMin, Side::ZMax]];

/// The deck's wells, two feet across: an injector in the middle, and a producer in each corner.
pub fn five_spot(layers: usize) -> Pattern {
    let cells = [[29, 109], [0, 0], [59, 0], [59, 219], [0, 219]];
    let wells = cells.into_iter().zip([1.0, 0.0, 0.0, 0.0, 0.0].map(Some)).collect();
    Pattern::Wells { layers, radius: 0.3048, wells }
}

impl Pattern {
    pub fn flow(&self, drive: f64) -> Result<Flow> {
        let mut flow = Flow::new(Fluid::new(2e-5, 150.0)?);
        match *self {
            Self::Along(axis) => {
                _ = flow.set_pressure(SIDES[axis][0], drive)?.set_pressure(SIDES[axis][1], 0.0)?
            }
            Self::Depletion(axis) => _ = flow.set_outlet(SIDES[axis][1], 1e-9 * drive)?,
            Self::Wells { layers, radius, ref wells } => {
                for (number, &([i, j], share)) in wells.iter().enumerate() {
                    let control = share.map_or(Control::Shut, |share| Control::Pressure(share * drive));
                    let mut well = Well::new(&format!("W{number}"), control)?;
                    for layer in 0..layers.max(1) {
                        well.add_completion(Completion::new(&[i, j, layer], 2, radius)?)?;
                    }
                    flow.add_well(well)?;
                }
            }
        }
        Ok(flow)
    }

    /// What is compared: the rates, or in depletion the productivity index.
    fn rates(&self, solution: &Solution) -> Result<Vec<f64>> {
        match self {
            Self::Along(axis) => Ok(vec![solution.side_rate(SIDES[*axis][1])]),
            Self::Depletion(_) => Ok(vec![solution.productivity_index()?]),
            Self::Wells { wells, .. } => {
                let open: Vec<usize> = (0..wells.len()).filter(|&well| wells[well].1.is_some()).collect();
                // The second of two has the rate of the first.
                open[..if open.len() == 2 { 1 } else { open.len() }]
                    .iter()
                    .map(|&well| solution.well_rate(well))
                    .collect()
            }
        }
    }
}

/// Solves a flow in the state that it settles in.
pub fn on_grid(grid: &Grid, flow: &Flow, options: &Options) -> Result<Solution> {
    if flow.depletes() { grid.solve_pss(flow, options) } else { grid.solve_steady(flow, options) }
}

pub fn on_model(model: &Model, flow: &Flow, options: &Options) -> Result<Solution> {
    if flow.depletes() { model.solve_pss(flow, options) } else { model.solve_steady(flow, options) }
}

/// The fine rates at one drive.
pub struct Reference {
    pub drive: f64,
    rates: Vec<f64>,
    /// The total rate over that of Darcy flow at the same drop.
    pub share: f64,
}

/// Fine solves in Darcy flow, and at about these shares of the Darcy rate.
pub fn drives(grid: &Grid, pattern: &Pattern, shares: &[f64], options: &Options) -> Result<Vec<Reference>> {
    let depletes = matches!(pattern, Pattern::Depletion(_));
    let solve = |drive: f64, darcy: Option<&Reference>| -> Result<Reference> {
        let rates = pattern.rates(&on_grid(grid, &pattern.flow(drive)?, options)?)?;
        let index = |rates: &[f64], drive: f64| {
            rates.iter().map(|rate| rate.abs()).sum::<f64>() / if depletes { 1.0 } else { drive }
        };
        let share = darcy.map_or(1.0, |darcy| index(&rates, drive) / index(&darcy.rates, darcy.drive));
        Ok(Reference { drive, rates, share })
    };
    let mut found = vec![solve(1e-3, None)?];
    // With one connection, the rate would go as (1 - share) / share, and the drop as that over the share.
    let drive = |share: f64| (1.0 - share) / if depletes { share } else { share * share };
    let probe = solve(1e7, found.first())?;
    let mut unit = probe.drive / drive(probe.share);
    for &share in shares {
        let next = solve(unit * drive(share), found.first())?;
        unit = next.drive / drive(next.share);
        found.push(next);
    }
    Ok(found)
}

/// The relative error of each rate at each drive.
pub fn compare(
    fine: &[Reference],
    pattern: &Pattern,
    solve: impl Fn(&Flow) -> Result<Solution>,
) -> Result<Vec<f64>> {
    let mut errors = Vec::new();
    for reference in fine {
        let rates = pattern.rates(&solve(&pattern.flow(reference.drive)?)?)?;
        errors.extend(rates.iter().zip(&reference.rates).map(|(coarse, fine)| coarse / fine - 1.0));
    }
    Ok(errors)
}

/// The size that a share of some errors stay under.
pub fn quantile(errors: &[f64], share: f64) -> f64 {
    let mut sizes: Vec<f64> = errors.iter().map(|error| error.abs()).collect();
    sizes.sort_by(f64::total_cmp);
    sizes[(share * (sizes.len() - 1) as f64).round() as usize]
}

/// Options for local connections. Solves on those do not use the blocks' laws, so these may be rough.
pub fn with_border() -> Result<Options> {
    let mut options = Options::default();
    options.set_int("border", 1)?.set_real("tolerance", 0.5)?.set_string("boundary", "sealed")?;
    Ok(options)
}
