//! Calibrated models against fine solves that the calibration did not see.

use std::sync::{Arc, Mutex};

use forchup::{Completion, Control, ErrorKind, Field, Flow, Grid, Model, Options, Partition, Side, Well};

use crate::common::{self, Random};
use crate::refusals::assert_refused;
use crate::study::{Pattern, compare, drives, five_spot};
use crate::{SIDES, assert_near, by_cell, outlet, pressure_drop, rock, unit_fluid};

fn worst_error(grid: &Grid, model: &Model, pattern: &Pattern) -> f64 {
    let options = Options::default();
    let fine = drives(grid, pattern, &[0.87, 0.6, 0.27, 0.09, 0.049], &options).unwrap();
    assert!(fine.last().unwrap().share < 0.055);
    let errors = compare(&fine, pattern, |flow| model.solve_steady(flow, &options)).unwrap();
    errors.into_iter().fold(0.0, |worst, error| error.abs().max(worst))
}

/// Its solves do not use the blocks' laws, so those may be rough.
fn calibrated(grid: &Grid, blocks: &[usize], flows: &[Flow], options: &Options) -> forchup::Result<Model> {
    let mut options = options.clone();
    options.set_real("tolerance", 0.5)?.set_string("boundary", "sealed")?;
    grid.calibrate(&Partition::even(grid, blocks)?, flows, &options)
}

fn fitted(grid: &Grid, blocks: &[usize], flows: &[Flow]) -> Model {
    calibrated(grid, blocks, flows, &Options::default()).unwrap()
}

#[test]
fn spe10_layers_give_the_fine_rate() {
    let Some(spe10) = common::spe10() else { return };
    for layer in [9, 58, 84] {
        let (grid, pattern) = (spe10.grid([0, 0, layer], &[60, 220], true), Pattern::Along(1));
        let model = fitted(&grid, &[6, 22], &[pattern.flow(1.0).unwrap()]);
        assert!(worst_error(&grid, &model, &pattern) < 0.005);
        for (block, side) in
            (0..132).flat_map(|block| SIDES[..2].concat().into_iter().map(move |side| (block, side)))
        {
            let connection = model.connection(block, side).unwrap();
            assert!(
                connection.transmissibility > 0.0
                    && connection.inertia >= 0.0
                    && connection.inertia.is_finite()
            );
        }
    }
}

#[test]
fn each_of_five_wells_in_channels_gives_the_fine_rate() {
    let Some(spe10) = common::spe10() else { return };
    let (grid, pattern) = (spe10.grid([0, 0, 50], &[60, 220, 2], true), five_spot(2));
    let model = fitted(&grid, &[12, 22, 1], &[pattern.flow(1e6).unwrap()]);
    assert!(worst_error(&grid, &model, &pattern) < 0.02);
    assert_eq!(model.completions().unwrap().iter().map(|one| one.well).collect::<Vec<_>>(), [0, 1, 2, 3, 4]);
}

fn patchy(seed: u64) -> Grid {
    let k: Vec<f64> = Random(seed).log_normal(2.5, 400).iter().map(|k| 1e-13 * k).collect();
    let k = by_cell(&[40, 40], |i, j, _| k[i / 2 + 20 * (j / 2)]);
    rock(
        &[40, 40],
        &[(Field::Permeability, &k), (Field::Beta, &k.iter().map(|k| 1e-4 / k).collect::<Vec<_>>())],
    )
}

#[test]
fn a_flow_too_slow_for_its_inertia_to_show_in_a_double_is_calibrated_at_all_rates() {
    let grid = patchy(1);
    let model = fitted(&grid, &[4, 4], &[pressure_drop(crate::gas(), 0, 1e-12)]);
    assert!(worst_error(&grid, &model, &Pattern::Along(0)) < 0.01);
}

#[test]
fn a_second_flow_is_learnt_without_losing_the_first() {
    let (grid, patterns) = (patchy(1), [Pattern::Along(0), Pattern::Along(1)]);
    let flows = patterns.each_ref().map(|pattern| pattern.flow(1e5).unwrap());
    let (one, both) = (fitted(&grid, &[5, 5], &flows[..1]), fitted(&grid, &[5, 5], &flows));
    assert!(patterns.iter().all(|pattern| worst_error(&grid, &both, pattern) < 0.005));
    let warnings =
        |model: &Model| model.solve_steady(&flows[1], &Options::default()).unwrap().warnings().concat();
    assert!(warnings(&one).contains("side y_min, side y_max") && warnings(&both).is_empty());
}

#[test]
fn homogeneous_rock_gets_its_own_coefficients_on_driven_and_idle_faces() {
    let grid = rock(&[12, 6, 4], &[(Field::Permeability, &[2.0]), (Field::Beta, &[5.0])]);
    let model = fitted(&grid, &[3, 2, 2], &[pressure_drop(unit_fluid(), 0, 1.0)]);
    for (side, area, length) in
        [(Side::XMin, 6.0, 2.0), (Side::XMax, 6.0, 4.0), (Side::YMax, 8.0, 3.0), (Side::ZMin, 12.0, 1.0)]
    {
        let connection = model.connection(0, side).unwrap();
        assert_near(connection.transmissibility, 2.0 * area / length, 1e-4);
        assert_near(connection.inertia, 5.0 * length / (area * area), 1e-4);
    }
}

#[test]
fn a_wall_inside_a_block_stays_tight() {
    let cells = [24, 24];
    let options = Options::default();
    for gap in [0, 2] {
        let k = by_cell(&cells, |i, j, _| f64::from(i != 9 || j < gap));
        let grid = rock(&cells, &[(Field::Permeability, &k), (Field::Beta, &[1.0])]);
        let mut flow = pressure_drop(unit_fluid(), 0, 30.0);
        flow.set_pressure(Side::YMax, 20.0).unwrap();
        let model = fitted(&grid, &[4, 4], &[flow.clone()]);
        let (fine, coarse) =
            (grid.solve_steady(&flow, &options).unwrap(), model.solve_steady(&flow, &options).unwrap());
        for side in [Side::XMin, Side::XMax] {
            assert_near(coarse.side_rate(side), fine.side_rate(side), 0.005);
        }
        let across = pressure_drop(unit_fluid(), 0, 30.0);
        let leak = model.solve_steady(&across, &options).unwrap().side_rate(Side::XMax);
        assert_eq!(leak.abs() < 1e-3, gap == 0, "{leak}");
    }
}

#[test]
fn rock_with_dead_cells_and_partial_inertia_calibrates_to_depletion() {
    let (mut random, options) = (Random(7), Options::default());
    for cells in [&[30, 30][..], &[12, 12, 8]] {
        let k = by_cell(
            cells,
            |_, _, _| if random.uniform() < 0.2 { 0.0 } else { (3.0 * random.normal()).exp() },
        );
        let beta = by_cell(cells, |i, _, _| f64::from(i > 7));
        let grid = rock(cells, &[(Field::Permeability, &k), (Field::Beta, &beta)]);
        let model = fitted(&grid, &vec![4; cells.len()], &[outlet(unit_fluid(), 0, 1.0)]);
        for rate in [1e-3, 7.0, 100.0] {
            let flow = outlet(unit_fluid(), 0, rate);
            let [fine, coarse] =
                [grid.solve_pss(&flow, &options), model.solve_pss(&flow, &options)].map(Result::unwrap);
            assert_near(coarse.productivity_index().unwrap(), fine.productivity_index().unwrap(), 0.02);
        }
    }
}

#[test]
fn any_blocks_on_wild_rock_give_the_fine_rate() {
    let (cells, mut random, options) = ([24, 18], Random(8), Options::default());
    for (trial, blocks) in [[1, 1], [24, 18], [5, 4], [24, 1], [2, 9], [8, 6]].repeat(2).iter().enumerate() {
        let k = by_cell(&cells, |i, j, _| match (random.uniform(), trial < 6) {
            _ if i < 6 && j < 6 => 0.0,
            (u, true) => 10f64.powf(12.0 * u - 6.0),
            (u, false) => f64::from(u > 0.25),
        });
        let mut grid = rock(&cells, &[(Field::Permeability, &k)]);
        grid.add_term(1.0, &[1.0]).unwrap();
        let model = fitted(&grid, blocks, &[pressure_drop(unit_fluid(), 0, 1e5)]);
        for drop in [1e-3, 30.0, 3e3] {
            let flow = pressure_drop(unit_fluid(), 0, drop);
            let [fine, coarse] =
                [grid.solve_steady(&flow, &options), model.solve_steady(&flow, &options)].map(Result::unwrap);
            // Two coefficients cannot follow every shift between paths, but then the model must say so.
            let error = coarse.side_rate(Side::XMax) / fine.side_rate(Side::XMax) - 1.0;
            assert!(
                error.abs() < 0.02 || !coarse.warnings().is_empty(),
                "trial {trial}, drop {drop}: {error}"
            );
            assert!(error.abs() < 0.1, "trial {trial}, drop {drop}: {error}");
        }
    }
}

fn with_well(cell: [usize; 2]) -> Flow {
    let (mut flow, mut well) =
        (Pattern::Along(0).flow(0.0).unwrap(), Well::new("P", Control::Rate(1e-3)).unwrap());
    well.add_completion(Completion::new(&cell, 2, 0.05).unwrap()).unwrap();
    flow.add_well(well).unwrap();
    flow
}

#[test]
fn a_saved_model_solves_alike_and_knows_its_wells() {
    let (flow, options) = (with_well([11, 30]), Options::default());
    let model = fitted(&patchy(2), &[5, 5], std::slice::from_ref(&flow));
    let loaded = Model::from_bytes(&model.to_bytes().unwrap()).unwrap();
    let [before, after] = [&model, &loaded].map(|model| model.solve_steady(&flow, &options).unwrap());
    assert!(before.pressures() == after.pressures() && after.warnings().is_empty());
    assert_eq!(model.completions().unwrap(), loaded.completions().unwrap());

    // The coefficients that can be read are the ones that the solve obeys.
    let completion = loaded.completions().unwrap()[0];
    let skin = completion.d_factor(crate::gas()) * 1e-3
        / (std::f64::consts::TAU * completion.permeability_thickness);
    let drop = after.pressures()[completion.block] - after.well_pressure(0).unwrap();
    assert_near(drop, 2e-5 * 1e-3 * (completion.connection_factor.recip() + skin), 1e-7);

    let moved = loaded.solve_steady(&with_well([30, 11]), &options).unwrap();
    assert!(moved.warnings()[0].contains("not calibrated to flow through well P"));
}

#[test]
fn progress_rises_to_its_total_and_can_cancel() {
    let (grid, seen) = (patchy(3), Arc::new(Mutex::new(Vec::new())));
    let (mut options, log, flows) = (Options::default(), Arc::clone(&seen), [with_well([5, 5])]);
    options.set_progress(move |done, total| {
        log.lock().unwrap().push(done as f64 / total as f64);
        true
    });
    calibrated(&grid, &[4, 4], &flows, &options).unwrap();
    let seen = seen.lock().unwrap();
    assert!(seen.is_sorted() && seen.last() == Some(&1.0));
    options.set_progress(|done, total| 5 * done < total);
    assert_refused(calibrated(&grid, &[4, 4], &flows, &options), ErrorKind::Cancelled, "cancelled");
}

#[test]
fn what_cannot_be_calibrated_is_refused_by_name() {
    let open = rock(&[6, 6], &[(Field::Permeability, &[1.0])]);
    let walled = rock(&[6, 6], &[(Field::Permeability, &by_cell(&[6, 6], |i, _, _| f64::from(i != 2)))]);
    let mut cubic = open.clone();
    cubic.add_term(2.0, &[1.0]).unwrap();
    let (partition, options) = (Partition::even(&open, &[2, 2]).unwrap(), Options::default());
    let [driven, level] = [1.0, 0.0].map(|drop| pressure_drop(unit_fluid(), 0, drop));
    for (grid, flows, cause) in [
        (&open, vec![], "no flow"),
        (&open, vec![driven.clone(), level], "flow 1: the calibration flow moves nothing"),
        (&open, vec![outlet(unit_fluid(), 0, 0.0)], "moves nothing"),
        (&open, vec![Flow::new(unit_fluid())], "moves nothing"),
        (&walled, vec![driven.clone()], "moves nothing"),
        (&cubic, vec![driven], "the exponent 2"),
    ] {
        assert_refused(grid.calibrate(&partition, &flows, &options), ErrorKind::InvalidArgument, cause);
    }
    let local = open.upscale(&partition, &options).unwrap();
    assert_refused(local.completions(), ErrorKind::InvalidArgument, "not calibrated");
}

/// In channels, tight rock holds most of the fluid and lags far behind. Skins that stood for that would choke any flow
/// between the wells.
#[test]
fn a_calibration_to_depletion_hides_no_lag_in_the_wells() {
    let Some(spe10) = common::spe10() else { return };
    let (grid, options) = (spe10.grid([0, 0, 60], &[30, 60, 4], false), Options::default());
    let k = common::Spe10::cut(&spe10.permeability[0], [0, 0, 60], &[30, 60]);
    let best = |rows: std::ops::Range<usize>| {
        (30 * rows.start..30 * rows.end).max_by(|&a, &b| k[a].total_cmp(&k[b])).unwrap()
    };
    let wells = [(0..15, 1.0), (22..37, 0.0), (45..60, 0.0)]
        .map(|(rows, share)| (best(rows), share))
        .map(|(cell, share)| ([cell % 30, cell / 30], Some(share)));
    let between = Pattern::Wells { layers: 4, radius: 0.1, wells: wells.to_vec() }.flow(1e6).unwrap();
    let model = fitted(&grid, &[6, 12, 2], &[crate::controlled(&between, &[Control::Rate(1e-3); 3])]);
    let [fine, coarse] =
        [grid.solve_steady(&between, &options), model.solve_steady(&between, &options)].map(Result::unwrap);
    assert_near(coarse.well_rate(0).unwrap(), fine.well_rate(0).unwrap(), 0.03);
}
