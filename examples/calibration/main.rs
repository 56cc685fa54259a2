//! How well each way of upscaling does on SPE10, against the fine solve. It prints the tables of
//! `docs/choosing-a-method.md`, and needs SPE10 model 2 (`docs/public-models.md`).
//!
//! ```text
//! cargo run --release --example calibration -- layers [STEP]   every STEP-th layer, driven along y
//! cargo run --release --example calibration -- local [STEP]    the same, with the local methods
//! cargo run --release --example calibration -- away [STEP]     flows that were not calibrated to
//! cargo run --release --example calibration -- drawdown [STEP]   a transient, likewise
//! cargo run --release --example calibration -- wells [FIRST COUNT]   the 3-D model with five wells
//! ```

#[path = "../../tests/common/mod.rs"]
mod common;
mod study;

use common::Spe10;
use forchup::{Control, Field, Grid, Model, Options, Partition, Result, Transient};
use study::{Pattern, calibrated, compare, drives, fine_rates, five_spot};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let number =
        |at: usize, default: usize| arguments.get(at).map_or(default, |text| text.parse().expect("a number"));
    let Some(spe10) = common::spe10() else { std::process::exit(1) };
    let mut options = Options::default();
    options.set_int("threads", 0)?;
    match arguments.first().map(String::as_str) {
        Some("layers") => layers(spe10, number(1, 1), false, &options),
        Some("local") => layers(spe10, number(1, 1), true, &options),
        Some("away") => away(spe10, number(1, 6), &options),
        Some("drawdown") => drawdown(spe10, number(1, 12), &options),
        Some("wells") => wells(spe10, number(1, 0), number(2, 85), &options),
        _ => {
            eprintln!("usage: calibration layers|local|away|drawdown [STEP], or wells [FIRST COUNT]");
            std::process::exit(2)
        }
    }
}

/// Prints, for each set of errors, the median size and, in brackets, the worst.
fn table(columns: &[String], rows: impl Iterator<Item = (String, Vec<Vec<f64>>)>) {
    let summary = |mut errors: Vec<f64>| {
        errors.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
        let text =
            |worst: &f64| format!("{:.2}% ({:+.2}%)", 100.0 * errors[errors.len() / 2].abs(), 100.0 * worst);
        errors.last().map(text).unwrap_or_default()
    };
    println!("\n| | {} |\n|---|{}", columns.join(" | "), "---|".repeat(columns.len()));
    for (name, cells) in rows {
        println!("| {name} | {} |", cells.into_iter().map(summary).collect::<Vec<_>>().join(" | "));
    }
}

fn sealed(grid: &Grid, options: &Options) -> Result<Model> {
    grid.upscale(&Partition::even(grid, &[6, 22])?, options.clone().set_string("boundary", "sealed")?)
}

fn coarse_layer() -> Result<Grid> {
    Grid::new(&[6, 22], &[60.0 * Spe10::WIDTHS[0], 220.0 * Spe10::WIDTHS[1]])
}

/// A layer as 6x22 cells, each with a mean of its block's permeability and the arithmetic mean of beta.
fn averaged(spe10: &Spe10, layer: usize, geometric: bool) -> Result<Grid> {
    let (mut k, mut beta) = (vec![0.0; 132], vec![0.0; 132]);
    for (cell, value) in spe10.permeability[0][13_200 * layer..][..13_200].iter().enumerate() {
        let block = cell % 60 / 10 + 6 * (cell / 600);
        k[block] += if geometric { value.ln() } else { *value } / 100.0;
        beta[block] += 2.73e10 / 0.3048 * value.powf(-1.1045) / 100.0;
    }
    k.iter_mut().for_each(|k| *k = common::MILLIDARCY * if geometric { k.exp() } else { *k });
    let mut grid = coarse_layer()?;
    grid.set_field(Field::Permeability, &k)?.set_field(Field::Beta, &beta)?;
    Ok(grid)
}

/// A layer as 6x22 cells, each with its block's sealed k* and the beta that the correlation gives for that.
fn correlated(grid: &Grid, options: &Options) -> Result<Grid> {
    let model = sealed(grid, options.clone().set_real("tolerance", 0.5)?)?;
    let mut coarse = coarse_layer()?;
    for (axis, field) in [Field::PermeabilityX, Field::PermeabilityY].into_iter().enumerate() {
        let k = model.range().map(|block| Ok(model.permeability(block)?[axis][axis]));
        coarse.set_field(field, &k.collect::<Result<Vec<_>>>()?)?;
    }
    coarse.set_beta_correlation("firoozabadi-katz".parse()?)?;
    Ok(coarse)
}

fn layers(spe10: &Spe10, step: usize, local: bool, options: &Options) -> Result<()> {
    let methods = [
        "calibrated",
        "periodic",
        "sealed",
        "linear",
        "paper",
        "sealed, two-point",
        "k* in the correlation",
        "arithmetic mean",
        "geometric mean",
    ];
    let methods = &methods[..if local { methods.len() } else { 1 }];
    let two_point = options.clone().set_string("scheme", "two_point")?.clone();
    let mut errors = vec![Vec::new(); methods.len()];
    let pattern = Pattern::Along(1);
    for layer in (0..85).step_by(step) {
        let grid = spe10.grid([0, 0, layer], &[60, 220], true);
        let partition = Partition::even(&grid, &[6, 22])?;
        let fine = drives(&grid, &pattern, options)?;
        for (&method, errors) in methods.iter().zip(&mut errors) {
            let on_grid = |grid: Grid| compare(&fine, &pattern, |flow| grid.solve_steady(flow, options));
            let on_model =
                |model: Model, options| compare(&fine, &pattern, |flow| model.solve_steady(flow, options));
            let found = match method {
                "calibrated" => {
                    on_model(calibrated(&grid, &[6, 22], &[pattern.flow(1e6)?], options)?, options)
                }
                "sealed, two-point" => on_model(sealed(&grid, options)?, &two_point),
                "k* in the correlation" => on_grid(correlated(&grid, options)?),
                "arithmetic mean" => on_grid(averaged(spe10, layer, false)?),
                "geometric mean" => on_grid(averaged(spe10, layer, true)?),
                _ => on_model(
                    grid.upscale(&partition, options.clone().set_string("boundary", method)?)?,
                    options,
                ),
            };
            let found = found.unwrap_or_else(|error| {
                println!("Layer {}, {method}, is left out: {error}", layer + 1);
                Vec::new()
            });
            errors.extend(found.into_iter().enumerate().map(|(rate, error)| (layer, rate, error)));
        }
        eprint!(".");
    }
    let rows = methods.iter().zip(&errors).map(|(method, errors)| {
        let part =
            |keep: fn(usize, usize) -> bool| errors.iter().filter(|e| keep(e.0, e.1)).map(|e| e.2).collect();
        let parts = [|_, rate| rate == 0, |layer, _| layer < 35, |layer, _| layer >= 35, |_, _| true];
        (method.to_string(), parts.map(part).to_vec())
    });
    table(&["Darcy flow", "Layers 1-35", "Layers 36-85", "All"].map(String::from), rows);
    Ok(())
}

fn away(spe10: &Spe10, step: usize, options: &Options) -> Result<()> {
    let names = ["along y", "along x", "five wells", "five wells, P1 shut"];
    let patterns = [Pattern::Along(1), Pattern::Along(0), five_spot(0, None), five_spot(0, Some(1))];
    let choices: [&[usize]; 5] = [&[], &[0], &[2], &[0, 1, 2], &[0, 1, 2, 3]];
    let mut errors = vec![vec![Vec::new(); patterns.len()]; choices.len()];
    for layer in (0..85).step_by(step) {
        let grid = spe10.grid([0, 0, layer], &[60, 220], true);
        let fine =
            patterns.iter().map(|pattern| drives(&grid, pattern, options)).collect::<Result<Vec<_>>>()?;
        for (choice, errors) in choices.iter().zip(&mut errors) {
            let flows =
                choice.iter().map(|&pattern| patterns[pattern].flow(1e6)).collect::<Result<Vec<_>>>()?;
            let model = match choice.is_empty() {
                true => sealed(&grid, options)?,
                false => calibrated(&grid, &[6, 22], &flows, options)?,
            };
            for ((pattern, fine), errors) in patterns.iter().zip(&fine).zip(errors) {
                errors.extend(compare(fine, pattern, |flow| model.solve_steady(flow, options))?);
            }
        }
        eprint!(".");
    }
    let name = |choice: &[usize]| match choice {
        [] => "nothing (`sealed`)".to_owned(),
        _ => choice.iter().map(|&pattern| names[pattern]).collect::<Vec<_>>().join("; "),
    };
    table(&names.map(String::from), choices.map(name).into_iter().zip(errors));
    Ok(())
}

/// The middle well alone produces from rest, at a rate that inertia halves in pseudo-steady flow.
fn drawdown(spe10: &Spe10, step: usize, options: &Options) -> Result<()> {
    let names = ["nothing (`sealed`)", "five wells", "five wells; this well's depletion"];
    let shares = [0.001, 0.01, 0.1, 1.0, 10.0];
    let mut errors = vec![vec![Vec::new(); shares.len()]; names.len()];
    for layer in (0..85).step_by(step) {
        let grid = spe10.grid([0, 0, layer], &[60, 220], true);
        let five = five_spot(0, None).flow(1e6)?;
        let alone = |rate: f64| {
            let mut flow = five.clone();
            (1..5).try_for_each(|well| flow.well_mut(well)?.set_control(Control::Shut).map(drop))?;
            flow.well_mut(0)?.set_control(Control::Rate(rate))?;
            Ok(flow)
        };
        let index = |rate: f64| grid.solve_pss(&alone(rate)?, options)?.productivity_index();
        let darcy = index(1e-12)?;
        let flow = alone(1e-2 / (darcy / index(1e-2)? - 1.0))?;
        // The time in which the mean pressure falls by the drawdown of pseudo-steady Darcy flow.
        let unit = 1e-8 * grid.solve_pss(&flow, options)?.pore_volume() / darcy;
        let transient = Transient::new(1e-8, &shares.map(|share| share * unit))?;
        let fine = grid.solve_transient(&flow, &transient, options)?;
        let models = [
            sealed(&grid, options)?,
            calibrated(&grid, &[6, 22], std::slice::from_ref(&five), options)?,
            calibrated(&grid, &[6, 22], &[five.clone(), flow.clone()], options)?,
        ];
        for (model, errors) in models.iter().zip(&mut errors) {
            let coarse = model.solve_transient(&flow, &transient, options)?;
            let indices = coarse.productivity_indices().zip(fine.productivity_indices());
            errors
                .iter_mut()
                .zip(indices)
                .for_each(|(errors, (coarse, fine))| errors.push(coarse / fine - 1.0));
        }
        eprint!(".");
    }
    table(&shares.map(|share| format!("t = {share}")), names.map(String::from).into_iter().zip(errors));
    Ok(())
}

fn wells(spe10: &Spe10, first: usize, count: usize, options: &Options) -> Result<()> {
    let grid = spe10.grid([0, 0, first], &[60, 220, count], true);
    let pattern = five_spot(count, None);
    let model = calibrated(&grid, &[12, 44, count.div_ceil(5)], &[pattern.flow(1e6)?], options)?;
    println!("Largest miss at the calibration's own solves: {:.3}%\n", 100.0 * model.calibration_error()?);
    println!("| Flow | Share of the Darcy rate | Errors in rate |\n|---|---|---|");
    let row = |name: &str, pattern: &Pattern, fine: &study::Reference| -> Result<()> {
        let errors = compare(std::slice::from_ref(fine), pattern, |flow| model.solve_steady(flow, options))?;
        let errors: Vec<String> = errors.iter().map(|error| format!("{:+.2}%", 100.0 * error)).collect();
        println!("| {name} | {:.3} | {} |", fine.share, errors.join(", "));
        Ok(())
    };
    let fine = drives(&grid, &pattern, options)?;
    fine.iter().try_for_each(|fine| row("five wells", &pattern, fine))?;
    for (name, other) in [("P1 shut", five_spot(count, Some(1))), ("along x", Pattern::Along(0))] {
        let darcy = fine_rates(&grid, &other, fine[0].drop, None, options)?;
        row(name, &other, &darcy)?;
        row(name, &other, &fine_rates(&grid, &other, fine[3].drop, Some(&darcy), options)?)?;
    }
    Ok(())
}
