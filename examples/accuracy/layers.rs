//! SPE10's layers, each from 60x220 cells to 6x22 blocks.

use std::sync::Mutex;

use forchup::{Control, Flow, Model, Options, Partition, Result};

use crate::common::Spe10;
use crate::methods::{CALIBRATED, ENGINEER, LOCAL, correlated, held, on_blocks, random_wells};
use crate::study::{Pattern, compare, drives, on_grid, on_model, quantile, with_border};
use crate::table::{Table, for_each};

/// Of the Darcy rate, beside Darcy flow itself.
const SHARES: [f64; 4] = [0.8, 0.5, 0.25, 0.1];

fn kind(layer: usize) -> &'static str {
    if layer < 35 { "Smooth" } else { "Channels" }
}

pub fn run(spe10: &Spe10, layers: &[usize]) -> Result<()> {
    let (table, estimates) = (Table::default(), Mutex::new(Vec::new()));
    for_each(layers, |layer| {
        let (grid, options) = (spe10.grid([0, 0, layer], &[60, 220], true), with_border()?);
        let (partition, cells) = (Partition::even(&grid, &[6, 22])?, random_wells(spe10, layer));
        let local = grid.upscale(&partition, &options)?;
        let engineer = correlated(&local, &[60, 220])?;
        let mut errors = [Vec::new(), Vec::new(), Vec::new()];
        let mut try_on =
            |name: &str, pattern: Pattern, models: &[(&str, &Model, Option<usize>)]| -> Result<()> {
                let (row, fine) =
                    (format!("{}: {name}", kind(layer)), drives(&grid, &pattern, &SHARES, &options)?);
                table.add(
                    &row,
                    ENGINEER,
                    &compare(&fine, &on_blocks(&pattern, 10), |flow| on_grid(&engineer, flow, &options))?,
                );
                for &(column, model, estimate) in models {
                    let found = compare(&fine, &pattern, |flow| on_model(model, flow, &options))?;
                    table.add(&row, column, &found);
                    estimate.into_iter().for_each(|estimate| errors[estimate].extend(&found));
                }
                Ok(())
            };
        let sides = [
            ("along y", Pattern::Along(1)),
            ("along x", Pattern::Along(0)),
            ("PSS index, y", Pattern::Depletion(1)),
            ("PSS index, x", Pattern::Depletion(0)),
        ];
        for (name, pattern) in sides {
            try_on(name, pattern, &[(LOCAL, &local, Some(0))])?;
        }

        let wells = held(&cells, |_| None).flow(0.0)?;
        let (mut together, mut singly, mut on_wells) = (local.clone(), local.clone(), local.clone());
        together.fit_wells(&grid, &wells, &options)?;
        on_wells.fit_wells(&grid, &wells, options.clone().set_string("inertia", "wells")?)?;
        for well in wells.wells() {
            let mut alone = Flow::new(forchup::Fluid::new(2e-5, 150.0)?);
            alone.add_well(well.clone().set_control(Control::Rate(1.0))?.clone())?;
            singly.fit_wells(&grid, &alone, &options)?;
        }
        let calibrated = grid.calibrate_to_wells(&partition, &wells, &options)?;
        for (first, second) in
            (0..cells.len()).flat_map(|first| (0..first).map(move |second| (first, second)))
        {
            let pair =
                held(&cells, |well| (well == first || well == second).then_some(f64::from(well == first)));
            let models = [
                (LOCAL, &together, Some(1)),
                ("Local, one well at a time", &singly, None),
                ("Local, D-factors alone", &on_wells, None),
                (CALIBRATED, &calibrated, Some(2)),
            ];
            try_on("between wells", pair, &models)?;
        }
        for (number, model) in [&local, &together, &calibrated].into_iter().enumerate() {
            estimates.lock().unwrap().push((number, model.expected_error()?, quantile(&errors[number], 0.5)));
        }
        Ok(())
    })?;
    table.print(0.9);

    println!(
        "\n| Expected error of | Within a factor of 3, or both under 1% | Within a factor of 3 | Median ratio |\n|---|---|---|---|"
    );
    let estimates = estimates.into_inner().unwrap();
    for (number, name) in ["Local connections", "Local wells", CALIBRATED].into_iter().enumerate() {
        let own: Vec<_> = estimates
            .iter()
            .filter(|entry| entry.0 == number)
            .map(|entry| (entry.1.unwrap_or(f64::NAN), entry.2))
            .collect();
        let near = |(expected, found): &&(f64, f64)| *expected < 3.0 * found && *found < 3.0 * expected;
        let met = own.iter().filter(|pair| near(pair) || (pair.0 < 0.01 && pair.1 < 0.01)).count();
        let ratios: Vec<f64> = own.iter().map(|pair| pair.0 / pair.1).collect();
        println!(
            "| {name} | {met} of {} | {} | {:.2} |",
            own.len(),
            own.iter().filter(near).count(),
            quantile(&ratios, 0.5)
        );
    }
    Ok(())
}

/// Models without a border, along y.
pub fn boundaries(spe10: &Spe10, layers: &[usize]) -> Result<()> {
    let (table, pattern) = (Table::default(), Pattern::Along(1));
    for_each(layers, |layer| {
        let grid = spe10.grid([0, 0, layer], &[60, 220], true);
        let fine = drives(&grid, &pattern, &SHARES, &Options::default())?;
        for (boundary, scheme) in [
            ("periodic", "block_laws"),
            ("sealed", "block_laws"),
            ("linear", "block_laws"),
            ("sealed", "two_point"),
        ] {
            let mut options = Options::default();
            options.set_string("boundary", boundary)?.set_string("scheme", scheme)?;
            let model = grid.upscale(&Partition::even(&grid, &[6, 22])?, &options)?;
            let errors = compare(&fine, &pattern, |flow| on_model(&model, flow, &options))?;
            [kind(layer), "All"]
                .iter()
                .for_each(|column| table.add(&format!("`{boundary}`, `{scheme}`"), column, &errors));
        }
        Ok(())
    })?;
    table.print(0.9);
    Ok(())
}
