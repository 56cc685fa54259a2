//! Whole models: SPE10 in three dimensions, and fractured wells.

use std::time::Instant;

use forchup::{Partition, Result};

use crate::common::{self, Random, Spe10};
use crate::fracture;
use crate::methods::{CALIBRATED, ENGINEER, LOCAL, correlated, on_blocks};
use crate::study::{Pattern, compare, drives, five_spot, on_grid, on_model, with_border};
use crate::table::Table;

const SHARES: [f64; 2] = [0.5, 0.1];

pub fn run(spe10: &Spe10, first: usize, count: usize) -> Result<()> {
    let (cells, mut options) = ([60, 220, count], with_border()?);
    options.set_int("threads", 0)?;
    let grid = spe10.grid([0, 0, first], &cells, true);
    let (partition, wells) = (Partition::even(&grid, &[12, 44, count.div_ceil(5)])?, five_spot(count));
    let mut clock = Instant::now();
    let mut report = |what: &str, expected: Option<f64>| {
        let (seconds, peak) =
            (clock.elapsed().as_secs_f64(), common::peak_megabytes(std::process::id()).unwrap_or(f64::NAN));
        println!(
            "{what}: {seconds:.0} s, {peak:.0} MB at most so far; expected error {:.2}%",
            100.0 * expected.unwrap_or(f64::NAN)
        );
        clock = Instant::now();
    };
    let local = grid.upscale(&partition, &options)?;
    report("Local connections", local.expected_error()?);
    let mut fitted = local.clone();
    fitted.fit_wells(&grid, &wells.flow(1.0)?, &options)?;
    report("Local wells", fitted.expected_error()?);
    let calibrated = grid.calibrate_to_wells(&partition, &wells.flow(1.0)?, &options)?;
    report(CALIBRATED, calibrated.expected_error()?);

    let (table, engineer, mut random) = (Table::default(), correlated(&local, &cells)?, Random(5));
    let mut patterns: Vec<_> =
        ["Along x", "Along y", "Along z"].into_iter().zip((0..3).map(Pattern::Along)).collect();
    for trial in 0..3 {
        let mut pattern = wells.clone();
        if let Pattern::Wells { wells, .. } = &mut pattern {
            // One injects and the next produces. Each other does either, or is shut.
            for (number, well) in wells.iter_mut().enumerate() {
                let choice =
                    [0.0, 0.5].get((number + 5 - trial) % 5).copied().unwrap_or_else(|| random.uniform());
                well.1 =
                    (choice < 0.8).then(|| 0.3 * random.uniform() + if choice < 0.4 { 0.7 } else { 0.0 });
            }
        }
        patterns.push(("Five wells", pattern));
    }
    for (row, pattern) in patterns {
        let fine = drives(&grid, &pattern, &SHARES, &options)?;
        table.add(
            row,
            ENGINEER,
            &compare(&fine, &on_blocks(&pattern, 5), |flow| on_grid(&engineer, flow, &options))?,
        );
        let own = if matches!(pattern, Pattern::Along(_)) { &local } else { &fitted };
        for (column, model) in [(LOCAL, own), (CALIBRATED, &calibrated)] {
            let found = compare(&fine, &pattern, |flow| on_model(model, flow, &options))?;
            table.add(row, column, &found);
        }
    }
    table.print(0.9);
    Ok(())
}

/// Cells give the median and the worst of the twelve cases.
pub fn fractures() -> Result<()> {
    let (table, options) = (Table::default(), with_border()?);
    for (conductivity, published) in fracture::PUBLISHED {
        let (grid, well, [along, across]) =
            (fracture::grid(conductivity)?, fracture::flow(1.0)?, fracture::cuts_by_size());
        let mut fine = Vec::new();
        for (reynolds, f) in fracture::REYNOLDS.into_iter().zip(published) {
            let index = grid.solve_pss(&fracture::flow(reynolds)?, &options)?.productivity_index()?;
            table.add(
                "Fine cells, against the published values",
                "Fine",
                &[index / fracture::published_index(f) - 1.0],
            );
            fine.push(index);
        }
        for (row, partition) in [
            ("Blocks of equal size", Partition::with_cuts(&grid, &[&along, &across])?),
            ("Blocks of equally many cells", Partition::even(&grid, &[21, 21])?),
        ] {
            let mut plain = grid.upscale(&partition, options.clone().set_int("border", 0)?)?;
            let (unfitted, mut local) = (plain.clone(), grid.upscale(&partition, &options)?);
            plain.fit_wells(&grid, &well, &options)?;
            local.fit_wells(&grid, &well, &options)?;
            let calibrated = grid.calibrate_to_wells(&partition, &well, &options)?;
            for (column, model) in [
                ("Peaceman's well", unfitted),
                ("Fitted, no border", plain),
                (LOCAL, local),
                (CALIBRATED, calibrated),
            ] {
                for (reynolds, fine) in fracture::REYNOLDS.into_iter().zip(&fine) {
                    let index =
                        model.solve_pss(&fracture::flow(reynolds)?, &options)?.productivity_index()?;
                    table.add(row, column, &[index / fine - 1.0]);
                }
            }
        }
    }
    table.print(1.0);
    Ok(())
}

/// The time of a calibration in Darcy flow, as the number of wells grows.
pub fn cost(spe10: &Spe10, first: usize, count: usize) -> Result<()> {
    let (grid, mut options) = (spe10.grid([0, 0, first], &[60, 220, count], false), with_border()?);
    let (partition, mut random, mut least) =
        (Partition::even(&grid, &[12, 44, count.div_ceil(5)])?, Random(1), None);
    options.set_int("threads", 0)?;
    for wells in [5, 20, 100] {
        let cells = (0..wells).map(|_| ([random.below(60), random.below(220)], None)).collect();
        let (flow, clock) =
            (Pattern::Wells { layers: count, radius: 0.1, wells: cells }.flow(0.0)?, Instant::now());
        let expected =
            grid.calibrate_to_wells(&partition, &flow, &options)?.expected_error()?.unwrap_or(f64::NAN);
        let (seconds, peak) =
            (clock.elapsed().as_secs_f64(), common::peak_megabytes(std::process::id()).unwrap_or(f64::NAN));
        let ratio = seconds / *least.get_or_insert(seconds);
        println!(
            "{wells} wells: {seconds:.0} s, {ratio:.1} times the first, {peak:.0} MB; expected error {:.2}%",
            100.0 * expected
        );
    }
    Ok(())
}
