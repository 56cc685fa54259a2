//! Random wells in SPE10's layers, under random changes of rate and shut-ins.

use forchup::{Control, History, Partition, Result, Transient};

use crate::common::{Random, Spe10};
use crate::methods::{CALIBRATED, ENGINEER, LOCAL, correlated, held, on_blocks, random_wells};
use crate::study::{Pattern, with_border};
use crate::table::{Table, for_each};

const COMPRESSIBILITY: f64 = 1e-8;
const PERIODS: usize = 8;
/// The reports in each period, as shares of it.
const REPORTS: [f64; 3] = [0.1, 0.4, 1.0];

pub fn run(spe10: &Spe10, layers: &[usize]) -> Result<()> {
    let table = Table::default();
    for_each(layers, |layer| {
        let (grid, mut options) = (spe10.grid([0, 0, layer], &[60, 220], true), with_border()?);
        options.set_real("time_tolerance", 1e-3)?;
        let (pattern, mut random) = (held(&random_wells(spe10, layer), |_| None), Random(layer as u64));
        let at_rest = |pattern: &Pattern| {
            let mut flow = pattern.flow(0.0)?;
            (0..4).try_for_each(|well| flow.well_mut(well)?.set_control(Control::Rate(0.0)).map(drop))?;
            Ok(flow)
        };
        let flow = at_rest(&pattern)?;

        // Each well's largest rate is one at which inertia takes about three quarters of its drawdown.
        let (mut largest, mut index, mut volume) = (Vec::new(), 0.0, 0.0);
        for well in 0..4 {
            let mut alone = flow.clone();
            let mut solve = |rate: f64| {
                alone.well_mut(well)?.set_control(Control::Rate(rate))?;
                grid.solve_pss(&alone, &options)
            };
            let darcy = solve(1e-12)?;
            (index, volume) = (index + darcy.productivity_index()?, darcy.pore_volume());
            largest.push(3e-2 / (darcy.productivity_index()? / solve(1e-2)?.productivity_index()? - 1.0));
        }
        // In a period the wells together lower the mean pressure by a quarter of their Darcy drawdown.
        let period = 0.25 * COMPRESSIBILITY * volume / index;
        let times: Vec<f64> =
            (0..PERIODS).flat_map(|number| REPORTS.map(|share| (number as f64 + share) * period)).collect();
        let mut transient = Transient::new(COMPRESSIBILITY, &times)?;
        for (well, largest) in largest.into_iter().enumerate() {
            let edges: Vec<f64> = (0..PERIODS)
                .flat_map(|number| [number, number + 1].map(|edge| edge as f64 * period))
                .collect();
            let mut rate =
                || if random.uniform() < 0.25 { 0.0 } else { largest * (0.2 + 0.8 * random.uniform()) };
            transient.set_well_schedule(
                well,
                &edges,
                &(0..PERIODS).flat_map(|_| [rate(); 2]).collect::<Vec<_>>(),
            )?;
        }
        let indices = |history: History| -> Result<Vec<f64>> {
            let mut indices = Vec::new();
            for well in 0..4 {
                let flowing = history
                    .well(well)?
                    .zip(history.pore_mean_pressures())
                    .filter(|((rate, _), _)| *rate > 0.0);
                indices.extend(flowing.map(|((rate, pressure), mean)| rate / (mean - pressure)));
            }
            Ok(indices)
        };
        let fine = indices(grid.solve_transient(&flow, &transient, &options)?)?;

        let partition = Partition::even(&grid, &[6, 22])?;
        let mut local = grid.upscale(&partition, &options)?;
        local.fit_wells(&grid, &flow, &options)?;
        let calibrated = grid.calibrate_to_wells(&partition, &flow, &options)?;
        let on_wells =
            grid.calibrate_to_wells(&partition, &flow, options.clone().set_string("inertia", "wells")?)?;
        let engineer = correlated(&local, &[60, 220])?;
        for (column, history) in [
            (ENGINEER, engineer.solve_transient(&at_rest(&on_blocks(&pattern, 10))?, &transient, &options)?),
            (LOCAL, local.solve_transient(&flow, &transient, &options)?),
            (CALIBRATED, calibrated.solve_transient(&flow, &transient, &options)?),
            ("The same, D-factors alone", on_wells.solve_transient(&flow, &transient, &options)?),
        ] {
            let errors: Vec<f64> =
                indices(history)?.iter().zip(&fine).map(|(coarse, fine)| coarse / fine - 1.0).collect();
            table.add(if layer < 35 { "Smooth" } else { "Channels" }, column, &errors);
        }
        Ok(())
    })?;
    table.print(0.9);
    Ok(())
}
