//! Calibration to the wells' responses, against fine solves under controls and schedules that it never saw.

use std::sync::{Arc, Mutex};

use forchup::Control::{Pressure, Rate, Shut};
use forchup::{
    Deck, DeckOptions, ErrorKind, Field, Flow, FlowOptions, Grid, History, Model, Options, Partition,
    Transient,
};

use crate::common::{Random, data};
use crate::refusals::assert_refused;
use crate::study::quantile;
use crate::{assert_near, both, by_cell, controlled, patches, rock, unit_fluid, wells_at, with_border};

fn calibrated(grid: &Grid, blocks: &[usize], flow: &Flow, options: &Options) -> forchup::Result<Model> {
    grid.calibrate_to_wells(&Partition::even(grid, blocks)?, flow, options)
}

/// So many wells in a square of 60 cells, each somewhere in its own part of it.
fn scattered_wells(across: usize, seed: u64) -> Flow {
    let (part, mut random) = (60 / across, Random(seed));
    let cells: Vec<[[usize; 3]; 1]> = (0..across * across)
        .map(|well| {
            [[well % across, well / across].map(|at| at * part + 3 + random.below(part - 6))]
                .map(|[i, j]| [i, j, 0])
        })
        .collect();
    wells_at(&cells.iter().map(|cell| (&cell[..], 2, Shut)).collect::<Vec<_>>())
}

#[test]
fn few_wells_and_many_are_right_under_random_pressures_as_the_model_expects() {
    for across in [2, 4] {
        let (grid, flow, mut random) = (patches(&[60, 60], 2.0, 1), scattered_wells(across, 2), Random(3));
        let (model, mut errors) = (calibrated(&grid, &[10, 10], &flow, &with_border()).unwrap(), Vec::new());
        for drop in [1e-3, 3.0, 30.0, 300.0] {
            let controls: Vec<_> = (0..across * across)
                .map(|well| Pressure(drop * (0.3 * random.uniform() + (well % 2) as f64)))
                .collect();
            let [fine, coarse] = both(&grid, &model, &controlled(&flow, &controls));
            assert!(coarse.warnings().is_empty(), "{:?}", coarse.warnings());
            errors.extend(
                (0..controls.len())
                    .map(|well| coarse.well_rate(well).unwrap() / fine.well_rate(well).unwrap() - 1.0),
            );
        }
        let (median, expected) = (quantile(&errors, 0.5), model.expected_error().unwrap().unwrap());
        assert!(median < 0.01 && quantile(&errors, 0.9) < 0.03, "{errors:?}");
        assert!(
            expected > 0.0
                && (expected.max(median) < 0.01 || (1.0 / 3.0..3.0).contains(&(expected / median))),
            "{expected}"
        );
    }
}

/// Without the flows along the axes of its wells' windows, the median is about twice as large.
#[test]
fn the_crowded_wells_of_spe9_are_right_within_a_few_per_cent() {
    let Some(path) = data("spe9/SPE9.DATA") else { return };
    let deck = Deck::read(path, &DeckOptions::default()).unwrap();
    let (mut flow, mut random) = (Flow::new(unit_fluid()), Random(1));
    for well in deck.flow(&FlowOptions::default()).unwrap().flow.wells() {
        flow.add_well(well.clone().set_pressure_limit(f64::INFINITY).unwrap().clone()).unwrap();
    }
    let (model, mut errors) =
        (calibrated(deck.grid(), &[8, 9, 5], &flow, &with_border()).unwrap(), Vec::new());
    for _ in 0..8 {
        let draw = |_| Pressure(0.3 * random.uniform() + f64::from(random.uniform() < 0.3));
        let controls: Vec<_> = flow.wells().iter().map(draw).collect();
        let [fine, coarse] = both(deck.grid(), &model, &controlled(&flow, &controls));
        errors.extend(
            (0..controls.len())
                .map(|well| coarse.well_rate(well).unwrap() / fine.well_rate(well).unwrap() - 1.0),
        );
    }
    assert!(quantile(&errors, 0.5) < 0.035, "{}", quantile(&errors, 0.5));
}

#[test]
fn a_schedule_with_shut_ins_is_followed() {
    let (grid, mut random, mut options) = (patches(&[60, 60], 2.0, 4), Random(5), with_border());
    let flow = controlled(&scattered_wells(2, 6), &[Rate(0.0); 4]);
    let mut transient =
        Transient::new(1.0, &(1..=12).map(|step| 250.0 * f64::from(step)).collect::<Vec<_>>()).unwrap();
    for well in 0..4 {
        let rates: Vec<f64> = (0..4)
            .flat_map(|period| [if period == well { 0.0 } else { 1.0 + 4.0 * random.uniform() }; 2])
            .collect();
        transient
            .set_well_schedule(well, &[0.0, 750.0, 750.0, 1500.0, 1500.0, 2250.0, 2250.0, 3000.0], &rates)
            .unwrap();
    }
    let indices = |history: History| -> Vec<f64> {
        let each = (0..4).flat_map(|well| history.well(well).unwrap().zip(history.pore_mean_pressures()));
        each.filter(|((rate, _), _)| *rate > 0.0)
            .map(|((rate, pressure), mean)| rate / (mean - pressure))
            .collect()
    };
    options.set_real("time_tolerance", 1e-3).unwrap();
    let fine = indices(grid.solve_transient(&flow, &transient, &options).unwrap());
    let model = calibrated(&grid, &[10, 10], &flow, &options).unwrap();
    let coarse = indices(model.solve_transient(&flow, &transient, &options).unwrap());
    let errors: Vec<f64> = coarse.iter().zip(&fine).map(|(coarse, fine)| coarse / fine - 1.0).collect();
    assert!(
        errors.len() == 36 && quantile(&errors, 0.5) < 0.03 && quantile(&errors, 0.9) < 0.1,
        "{errors:?}"
    );
}

#[test]
fn wells_in_separate_compartments_and_a_single_well_in_a_single_block() {
    let (cells, mut random) = ([40, 20], Random(7));
    let grid = rock(
        &cells,
        &[
            (Field::Permeability, &by_cell(&cells, |i, _, _| f64::from(i != 20) * random.normal().exp())),
            (Field::Beta, &[1.0]),
        ],
    );
    let flow = wells_at(&[(&[[3, 4, 0]], 2, Shut), (&[[15, 16, 0]], 2, Shut), (&[[33, 9, 0]], 2, Shut)]);
    let model = calibrated(&grid, &[8, 4], &flow, &with_border()).unwrap();
    for (controls, well) in [([Rate(2.0), Rate(1.0), Shut], 1), ([Shut, Shut, Rate(3.0)], 2)] {
        let [fine, coarse] = both(&grid, &model, &controlled(&flow, &controls));
        assert_near(
            coarse.well_productivity_index(well).unwrap(),
            fine.well_productivity_index(well).unwrap(),
            0.02,
        );
    }

    let (grid, flow) = (patches(&[9, 9], 0.5, 8), wells_at(&[(&[[2, 3, 0]], 2, Rate(2.0))]));
    let [fine, coarse] = both(&grid, &calibrated(&grid, &[1, 1], &flow, &with_border()).unwrap(), &flow);
    assert_near(coarse.productivity_index().unwrap(), fine.productivity_index().unwrap(), 0.02);
}

#[test]
fn threads_change_nothing_and_progress_rises_and_can_cancel() {
    let (grid, flow, seen) =
        (patches(&[60, 60], 1.0, 9), scattered_wells(2, 10), Arc::new(Mutex::new(Vec::new())));
    let (mut options, log) = (with_border(), Arc::clone(&seen));
    let alone = calibrated(&grid, &[6, 6], &flow, &options).unwrap().to_bytes().unwrap();
    options.set_int("threads", 3).unwrap().set_progress(move |done, total| {
        log.lock().unwrap().push(done as f64 / total as f64);
        true
    });
    assert!(calibrated(&grid, &[6, 6], &flow, &options).unwrap().to_bytes().unwrap() == alone);
    assert!(Model::from_bytes(&alone).unwrap().to_bytes().unwrap() == alone);
    let seen = seen.lock().unwrap();
    assert!(seen.is_sorted() && seen.last() == Some(&1.0));
    options.set_progress(|done, total| 4 * done < 3 * total);
    assert_refused(calibrated(&grid, &[6, 6], &flow, &options), ErrorKind::Cancelled, "cancelled");
    assert_refused(
        calibrated(&grid, &[6, 6], &Flow::new(unit_fluid()), &options),
        ErrorKind::InvalidArgument,
        "no well",
    );
}

/// Scaling all k and all beta changes the rates at which inertia has a strength, and no error at that strength.
#[test]
fn the_expected_error_has_inertia_in_any_units() {
    let (values, flow) = (Random(11).log_normal(2.0, 3600), scattered_wells(2, 12));
    let expected = |scale: f64, beta: f64| {
        let k: Vec<f64> = values.iter().map(|k| scale * k).collect();
        let beta: Vec<f64> = values.iter().map(|k| beta / k / scale.sqrt()).collect();
        let (grid, mut options) =
            (rock(&[60, 60], &[(Field::Permeability, &k), (Field::Beta, &beta)]), with_border());
        options.set_string("inertia", "wells").unwrap();
        calibrated(&grid, &[6, 6], &flow, &options).unwrap().expected_error().unwrap().unwrap()
    };
    let (darcy, plain) = (expected(1.0, 0.0), expected(1.0, 1.0));
    assert!(plain > 2.0 * darcy, "{plain} and {darcy}");
    assert_near(expected(1e-18, 1.0), plain, 0.2);
}
