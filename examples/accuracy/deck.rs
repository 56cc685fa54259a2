//! A deck's own wells, under controls that are not the deck's.

use forchup::{Control, Deck, DeckOptions, FlowOptions, Partition, Result};

use crate::common::Random;
use crate::methods::{CALIBRATED, LOCAL};
use crate::study::{on_grid, on_model, with_border};
use crate::table::Table;

/// Darcy flow, between wells at random pressures and in depletion at random rates.
pub fn run(path: &str, blocks: &[usize]) -> Result<()> {
    let (deck, mut options) = (Deck::read(path, &DeckOptions::default())?, with_border()?);
    options.set_int("threads", 0)?;
    let (grid, given) = (deck.grid(), deck.flow(&FlowOptions::default())?.flow);
    let fluid = deck.fluid(&FlowOptions::default())?;
    let partition = Partition::even(grid, blocks)?;
    let mut local = grid.upscale(&partition, &options)?;
    local.fit_wells(grid, &given, &options)?;
    let models = [
        ("Peaceman's wells, no border", grid.upscale(&partition, options.clone().set_int("border", 0)?)?),
        (
            "Calibrated to the deck's flow",
            grid.calibrate(&partition, std::slice::from_ref(&given), &options)?,
        ),
        (LOCAL, local),
        (CALIBRATED, grid.calibrate_to_wells(&partition, &given, &options)?),
    ];
    let (table, mut random) = (Table::default(), Random(1));
    for trial in 0..12 {
        let mut flow = forchup::Flow::new(forchup::Fluid::new(fluid.viscosity, fluid.density)?);
        for (number, well) in given.wells().iter().enumerate() {
            let control = match trial % 2 {
                0 => Control::Pressure(
                    1e6 * (0.3 * random.uniform()
                        + f64::from(number == trial / 2 % given.wells().len() || random.uniform() < 0.3)),
                ),
                _ => Control::Rate(1e-3 * (0.2 + random.uniform())),
            };
            flow.add_well(well.clone().set_control(control)?.set_pressure_limit(f64::INFINITY)?.clone())?;
        }
        let read = |solution: forchup::Solution| -> Result<Vec<f64>> {
            let drawdown = |well: usize| Ok(solution.pore_mean_pressure() - solution.well_pressure(well)?);
            (0..flow.wells().len())
                .map(|well| if trial % 2 == 0 { solution.well_rate(well) } else { drawdown(well) })
                .collect()
        };
        let fine = read(on_grid(grid, &flow, &options)?)?;
        for (column, model) in &models {
            // A model that has lost a well is wrong by all of its rate.
            let coarse =
                on_model(model, &flow, &options).and_then(read).unwrap_or_else(|_| vec![0.0; fine.len()]);
            let errors: Vec<f64> =
                coarse.iter().zip(&fine).map(|(coarse, fine)| coarse / fine - 1.0).collect();
            table.add(["Rates", "Drawdowns"][trial % 2], column, &errors);
        }
    }
    for (column, model) in &models {
        table.add("Expected", column, model.expected_error()?.as_slice());
    }
    table.print(0.9);
    Ok(())
}
