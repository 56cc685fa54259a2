//! Pressure limits, and depletion at a given mean pressure.

use forchup::{Completion, Control, Field, Flow, Grid, Options, Partition, Side, Solution, Transient, Well};

use crate::common::Random;
use crate::{assert_near, by_cell, rock, scheme, two_term_rate, unit_fluid, upscale};

/// A well in one cell, which loses a unit of pressure at a unit rate.
fn well(cell: [usize; 2], control: Control, limit: f64) -> Well {
    let completion = Completion::new(&cell, 2, 0.01).unwrap().with_connection_factor(1.0).unwrap();
    let mut well = Well::new(&format!("{cell:?}"), control).unwrap();
    well.set_pressure_limit(limit).unwrap().add_completion(completion.with_d_factor(0.0).unwrap()).unwrap();
    well
}

fn flow_of(wells: impl IntoIterator<Item = Well>) -> Flow {
    let mut flow = Flow::new(unit_fluid());
    wells.into_iter().for_each(|well| drop(flow.add_well(well)));
    flow
}

fn on_cells(grid: &Grid, flow: &Flow) -> forchup::Result<Solution> {
    let solve = if flow.depletes() { Grid::solve_pss } else { Grid::solve_steady };
    solve(grid, flow, &Options::default())
}

/// Solves on the cells, and on blocks of one cell by both schemes.
fn each_solution(grid: &Grid, flow: &Flow) -> [Solution; 3] {
    let model = upscale(grid, grid.cells());
    let on_blocks = |name: &str| match flow.depletes() {
        true => model.solve_pss(flow, &scheme(name)),
        false => model.solve_steady(flow, &scheme(name)),
    };
    [on_cells(grid, flow), on_blocks("two_point"), on_blocks("block_laws")].map(Result::unwrap)
}

#[test]
fn two_wells_on_a_rod_meet_the_closed_form_on_every_branch() {
    // The wells and the three faces between them lose 5 q, and the faces 3 q^2 more.
    let grid = rock(&[4, 1], &[(Field::Permeability, &[1.0]), (Field::Beta, &[1.0])]);
    let (free, none) = (two_term_rate(5.0, 3.0, 20.0), f64::INFINITY);
    for (injector, highest, producer, lowest, rate, pressure) in [
        (Control::Pressure(30.0), none, 1.0, 10.0, 1.0, 22.0),
        (Control::Pressure(30.0), none, 1e5, 10.0, free, 10.0),
        (Control::Pressure(30.0), none, 1.0, 40.0, 0.0, 30.0),
        (Control::Rate(-1.0), 30.0, 7.0, 10.0, 1.0, 10.0),
        (Control::Rate(-7.0), 30.0, 1.0, 10.0, 1.0, 22.0),
        (Control::Rate(-7.0), 30.0, 7.0, 10.0, free, 10.0),
        (Control::Rate(-9.0), 30.0, 7.0, 10.0, free, 10.0),
    ] {
        let flow = flow_of([well([0, 0], injector, highest), well([3, 0], Control::Rate(producer), lowest)]);
        for solution in each_solution(&grid, &flow) {
            assert_near(solution.well_rate(1).unwrap(), rate, 1e-3);
            assert_near(solution.well_pressure(1).unwrap(), pressure, 1e-3);
            assert_eq!(solution.warnings().concat().contains("[3, 0]"), rate < producer);
        }
    }
}

#[test]
fn depletion_at_a_mean_pressure_meets_the_closed_form() {
    // The faces carry 1/4, 2/4 and 3/4 of the rate, so the mean lies (1 + 4 + 9) / 16 of it above the last cell.
    let grid = rock(&[4, 1], &[(Field::Permeability, &[1.0])]);
    let resistance = 1.0 + 14.0 / 16.0;
    for (control, rate) in [
        (Control::Pressure(70.0), 30.0 / resistance),
        (Control::Rate(2.0), 2.0),
        (Control::Rate(99.0), 10.0 / resistance),
    ] {
        let mut flow = flow_of([well([3, 0], control, 90.0)]);
        flow.set_mean_pressure(100.0).unwrap();
        for solution in each_solution(&grid, &flow) {
            assert_near(solution.well_rate(0).unwrap(), rate, 1e-6);
            assert_near(solution.well_pressure(0).unwrap(), 100.0 - resistance * rate, 1e-6);
            assert_near(solution.pore_mean_pressure(), 100.0, 1e-6);
        }
    }
    let unlevelled = grid.solve_pss(&flow_of([well([3, 0], Control::Rate(99.0), 90.0)]), &Options::default());
    assert!(unlevelled.unwrap().warnings()[0].contains("no mean pressure"));
}

#[test]
fn any_wells_end_on_one_of_their_branches() {
    let (mut random, mut seen) = (Random(3), [0; 3]);
    for case in 0..40 {
        let permeability = by_cell(&[6, 5], |_, _, _| 0.1 + random.below(30) as f64 / 10.0);
        // Every third grid has a wall, and every other flow is a depletion.
        let wall = by_cell(&[6, 5], |i, _, _| f64::from(i != 2 || case % 6 != 0));
        let grid = rock(
            &[6, 5],
            &[(Field::Permeability, &permeability), (Field::Beta, &[0.1]), (Field::MultiplierX, &wall)],
        );
        let targets: Vec<(f64, f64)> = (0..6)
            .map(|i| {
                ((1 + random.below(20)) as f64 * [-1.0, 1.0, 1.0][i % 3], 80.0 + random.below(40) as f64)
            })
            .collect();
        let mut flow =
            flow_of((0..6).map(|i| well([i, random.below(5)], Control::Rate(targets[i].0), targets[i].1)));
        if case % 2 == 1 {
            flow.set_mean_pressure(100.0).unwrap();
        }
        let fine = on_cells(&grid, &flow).unwrap();
        let others = if case < 2 { each_solution(&grid, &flow).to_vec() } else { Vec::new() };
        for (index, (target, limit)) in targets.into_iter().enumerate() {
            let share = fine.well_rate(index).unwrap() / target;
            let margin = (fine.well_pressure(index).unwrap() - limit) * target.signum();
            let holds = [
                (share - 1.0).abs() < 1e-6 && margin > -1e-4,
                (-1e-6..1.0).contains(&share) && margin.abs() < 1e-4,
                share == 0.0 && margin < 1e-4,
            ];
            seen[holds
                .iter()
                .position(|&holds| holds)
                .unwrap_or_else(|| panic!("{case}: {share} {margin}"))] += 1;
            assert!(
                others.iter().all(|other| (other.well_rate(index).unwrap() / target - share).abs() < 0.1),
                "{case}"
            );
        }
    }
    assert!(seen.iter().all(|&count| count > 20), "{seen:?}");
}

#[test]
fn a_tank_gives_its_rate_and_then_declines_at_the_limit() {
    // The pressure falls from 100 by 2 in unit time, until at time 4 the well is at 90.
    let grid = rock(&[1, 1], &[(Field::Permeability, &[1.0])]);
    let (flow, options) = (flow_of([well([0, 0], Control::Rate(2.0), 90.0)]), Options::default());
    let mut transient = Transient::new(1.0, &[3.0, 5.0]).unwrap();
    transient.set_initial_pressure(&[100.0]).unwrap();
    let model = upscale(&grid, &[1, 1]);
    for history in [
        grid.solve_transient(&flow, &transient, &options),
        model.solve_transient(&flow, &transient, &options),
    ] {
        let history = history.unwrap();
        let found: Vec<(f64, f64)> = history.well(0).unwrap().collect();
        assert_near(found[0].1, 92.0, 1e-6);
        assert_near(found[1].1, 90.0, 1e-12);
        assert_near(found[1].0, 2.0 / 1f64.exp(), 5e-3);
    }
}

#[test]
fn calibration_takes_limits_and_each_compartments_depletion() {
    let permeability = by_cell(&[8, 4], |i, j, _| 1.0 + ((3 * i + 5 * j) % 7) as f64);
    let wall = by_cell(&[8, 4], |i, _, _| f64::from(i != 3));
    let grid = rock(&[8, 4], &[(Field::Permeability, &permeability), (Field::MultiplierX, &wall)]);
    let mut depletion =
        flow_of([well([0, 0], Control::Pressure(50.0), 0.0), well([7, 3], Control::Rate(1e4), 60.0)]);
    depletion.set_mean_pressure(100.0).unwrap();
    let (blocks, options) = (Partition::even(&grid, &[4, 2]).unwrap(), Options::default());
    let refusal = grid.solve_pss(&depletion, &options).unwrap_err().to_string();
    assert!(refusal.contains("separate compartments"), "{refusal}");
    let model = grid.calibrate(&blocks, &[depletion.clone()], &options).unwrap();
    for well in 0..2 {
        let mut alone = depletion.clone();
        alone.well_mut(1 - well).unwrap().set_control(Control::Shut).unwrap();
        let [fine, coarse] = [grid.solve_pss(&alone, &options), model.solve_pss(&alone, &options)];
        assert_near(coarse.unwrap().well_rate(well).unwrap(), fine.unwrap().well_rate(well).unwrap(), 2e-3);
    }

    let mut steady = flow_of([well([1, 1], Control::Rate(1e4), 60.0)]);
    steady.set_pressure(Side::XMin, 100.0).unwrap();
    let model = grid.calibrate(&blocks, &[steady.clone()], &options).unwrap();
    let [fine, coarse] = [grid.solve_steady(&steady, &options), model.solve_steady(&steady, &options)];
    assert_near(coarse.unwrap().well_rate(0).unwrap(), fine.unwrap().well_rate(0).unwrap(), 2e-3);
}
