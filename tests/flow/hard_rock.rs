//! Rock as it really comes.

use forchup::{Field, Flow, Options, Partition, Side, Transient};

use crate::common::Random;
use crate::{
    SIDES, assert_near, by_cell, outlet, pressure_drop, rock, two_term_rate, unit_fluid, with_border,
};

/// The productivity index of a row of unit cubes of unit section, drained through its high end.
fn row_index(k: &[f64], beta: &[f64], porosity: &[f64], rate: f64) -> f64 {
    let total: f64 = porosity.iter().sum();
    let (mut passing, mut face, mut sum) = (rate, 0.0, 0.0);
    for cell in (0..k.len()).rev() {
        let half = |q: f64| 0.5 * (q / k[cell] + beta[cell] * q * q);
        let centre = face + half(passing);
        passing = rate * porosity[..cell].iter().sum::<f64>() / total;
        face = centre + half(passing);
        sum += centre;
    }
    rate / (sum / k.len() as f64)
}

#[test]
fn layers_of_contrast_1e12_are_exact_along_and_across() {
    for (cells, inertia) in [([12, 12], 0.0), ([12, 12], 1.0), ([60, 48], 0.0), ([60, 48], 1.0)] {
        let [nx, ny] = cells;
        let k: Vec<f64> = (0..nx).map(|i| if i / 3 % 2 == 0 { 1e6 } else { 1e-6 }).collect();
        let beta: Vec<f64> = (0..nx).map(|i| if i % 5 == 0 { 0.0 } else { inertia / k[i] }).collect();
        let porosity: Vec<f64> = (0..nx).map(|i| if i % 4 == 1 { 0.0 } else { 0.2 }).collect();
        let spread = |values: &[f64]| by_cell(&cells, |i, _, _| values[i]);
        let fields = [
            (Field::Permeability, &spread(&k)[..]),
            (Field::Beta, &spread(&beta)),
            (Field::Porosity, &spread(&porosity)),
        ];
        let (grid, options) = (rock(&cells, &fields), Options::default());

        let drop = (0..nx).map(|i| 3.0 / k[i] + 9.0 * beta[i]).sum();
        let across = grid.solve_steady(&pressure_drop(unit_fluid(), 0, drop), &options).unwrap();
        across.velocities().iter().for_each(|velocity| assert_near(velocity[0], 3.0, 1e-7));

        let along = grid.solve_steady(&pressure_drop(unit_fluid(), 1, 1e-3 * ny as f64), &options).unwrap();
        for (cell, (velocity, pressure)) in along.velocities().iter().zip(along.pressures()).enumerate() {
            let (k, beta) = (k[cell % nx], beta[cell % nx]);
            assert_near(velocity[1], 2e-3 * k / (1.0 + (1.0 + 4e-3 * beta * k * k).sqrt()), 1e-6);
            assert_near(*pressure, 1e-3 * ((ny - cell / nx) as f64 - 0.5), 1e-6);
        }

        let depleted = grid.solve_pss(&outlet(unit_fluid(), 0, 5.0 * ny as f64), &options).unwrap();
        assert_near(
            depleted.productivity_index().unwrap(),
            ny as f64 * row_index(&k, &beta, &porosity, 5.0),
            1e-7,
        );
    }
}

#[test]
fn a_wall_stops_the_flow_and_hides_what_lies_behind_it() {
    let cells = [30, 20];
    let wall = by_cell(&cells, |i, _, _| if i == 9 { 0.0 } else { 1.0 });
    for (field, behind) in [(Field::Permeability, 10), (Field::Active, 9), (Field::MultiplierX, 10)] {
        let grid = rock(
            &cells,
            &[
                (Field::Permeability, &[1.0]),
                (Field::Beta, &[2.0]),
                (Field::Porosity, &[0.25]),
                (field, &wall),
            ],
        );
        let steady = grid.solve_steady(&pressure_drop(unit_fluid(), 0, 5.0), &Options::default()).unwrap();
        assert_eq!(
            (steady.side_rate(Side::XMax), steady.pressures()[8], steady.pressures()[10]),
            (0.0, 5.0, 0.0)
        );

        let depleted = grid.solve_pss(&outlet(unit_fluid(), 0, 40.0), &Options::default()).unwrap();
        assert_near(
            depleted.productivity_index().unwrap(),
            20.0 * row_index(&[1.0; 20], &[2.0; 20], &[1.0; 20], 2.0),
            1e-7,
        );
        assert_eq!((depleted.pore_volume(), depleted.excluded_pore_volume()), (100.0, 5.0 * behind as f64));
        assert!(depleted.pressures()[0].is_nan());
    }
}

#[test]
fn an_axis_may_be_one_cell_thick() {
    for (cells, axis) in
        [(&[1, 1][..], 0), (&[1, 700], 1), (&[700, 1], 1), (&[1, 30, 30], 0), (&[30, 1, 30], 2)]
    {
        let grid = rock(cells, &[(Field::Permeability, &[2.0]), (Field::Beta, &[3.0])]);
        let flow = pressure_drop(unit_fluid(), axis, 13.0 * cells[axis] as f64);
        assert_near(grid.solve_steady(&flow, &Options::default()).unwrap().mean_velocity()[axis], 2.0, 1e-7);
    }
}

/// Swapping x and y changes the solver's every step, but not the answer.
#[test]
fn wild_rock_balances_and_gives_one_answer_whichever_way_it_is_numbered() {
    let mut random = Random(5);
    for trial in 0..24 {
        let cells = if trial % 2 == 0 { vec![36, 36] } else { vec![11, 11, 9] };
        let mut draw = |value: &dyn Fn(f64) -> f64| by_cell(&cells, |_, _, _| value(random.uniform()));
        let k = match trial % 3 {
            0 => draw(&|u| 10f64.powf(12.0 * u - 6.0)),
            1 => draw(&|u| if u < 0.45 { 1e6 } else { 1e-6 }),
            _ => draw(&|u| if u < 0.2 { 0.0 } else { 1e3 * u.powi(8) }),
        };
        let a = draw(&|u| if u < 0.3 { 0.0 } else { 10f64.powf(4.0 * u - 2.0) });
        let porosity = draw(&|u| (u - 0.2).max(0.0));
        let (drive, exponent) = (10f64.powf(12.0 * random.uniform() - 4.0), [1.0, 1.0, 0.5, 2.0][trial / 6]);
        let [plain, swapped] = [0, 1].map(|axis| {
            let n = cells[0];
            let turn =
                |values: &[f64]| by_cell(&cells, |i, j, l| values[[i + n * j, j + n * i][axis] + n * n * l]);
            let mut grid =
                rock(&cells, &[(Field::Permeability, &turn(&k)), (Field::Porosity, &turn(&porosity))]);
            grid.add_term(exponent, &turn(&a)).unwrap();
            let solved =
                |result: forchup::Result<_>| result.unwrap_or_else(|error| panic!("trial {trial}: {error}"));
            let steady =
                solved(grid.solve_steady(&pressure_drop(unit_fluid(), axis, drive), &Options::default()));
            assert_near(-steady.side_rate(SIDES[axis][0]), steady.side_rate(SIDES[axis][1]), 1e-9);
            let depleted = solved(grid.solve_pss(&outlet(unit_fluid(), axis, drive), &Options::default()));
            let index = depleted.productivity_index().unwrap();
            [steady.side_rate(SIDES[axis][1]), steady.mean_pressure(), index, depleted.mean_velocity()[axis]]
        });
        plain.into_iter().zip(swapped).for_each(|(a, b)| assert_near(a, b, 1e-6));
    }
}

#[test]
fn equal_pressures_move_nothing() {
    let mut flow = Flow::new(unit_fluid());
    flow.set_pressure(Side::XMin, 7.0).unwrap().set_pressure(Side::YMax, 7.0).unwrap();
    let solution =
        rock(&[20, 20], &[(Field::Permeability, &[1.0])]).solve_steady(&flow, &Options::default()).unwrap();
    assert_eq!((solution.mean_velocity(), solution.mean_pressure()), ([0.0; 3], 7.0));
    assert!(solution.productivity_index().is_err());
}

#[test]
fn depletion_of_wild_rock_conserves_mass_at_a_high_pressure() {
    let (cells, mut random) = ([24, 24], Random(6));
    let k =
        by_cell(
            &cells,
            |_, _, _| if random.uniform() < 0.3 { 0.0 } else { 10f64.powf(12.0 * random.uniform() - 6.0) },
        );
    let porosity = by_cell(&cells, |_, _, _| (random.uniform() - 0.3).max(0.0));
    let grid =
        rock(&cells, &[(Field::Permeability, &k), (Field::Porosity, &porosity), (Field::Beta, &[1.0])]);
    let mut transient = Transient::new(1e-3, &[50.0]).unwrap();
    transient.set_initial_pressure(&[1e6]).unwrap();
    let history =
        grid.solve_transient(&outlet(unit_fluid(), 0, 2.0), &transient, &Options::default()).unwrap();
    let last = history.last();
    assert_near(1e-3 * last.pore_volume() * (1e6 - last.pore_mean_pressure()), 100.0, 1e-9);
    assert!(last.excluded_pore_volume() > 0.0);
}

#[test]
fn a_barrier_beyond_the_solver_is_named_as_the_cause() {
    let cells = [24, 24, 8];
    let k = Random(1).log_normal(1.5, cells.iter().product());
    let barrier = by_cell(&cells, |i, _, _| if i == 11 { 1e-60 } else { 1.0 });
    let grid = rock(&cells, &[(Field::Permeability, &k), (Field::MultiplierX, &barrier)]);
    let error = grid.upscale(&Partition::even(&grid, &[6, 6, 2]).unwrap(), &with_border()).unwrap_err();
    assert!(error.to_string().contains("a multiplier or a permeability of 0"), "{error}");
}

/// It is large enough to be linked in several slabs, and every seventh stack of cells is inactive.
#[test]
fn stacks_with_gaps_between_them_each_carry_the_rate_of_their_layers_on_any_threads() {
    let cells = [63, 48, 100];
    let k = Random(2).log_normal(1.0, cells[2]);
    let grid = rock(
        &cells,
        &[
            (Field::Active, &by_cell(&cells, |i, _, _| f64::from(i % 7 != 3))),
            (Field::Permeability, &by_cell(&cells, |_, _, layer| k[layer])),
            (Field::Beta, &by_cell(&cells, |_, _, layer| 0.1 * k[layer])),
        ],
    );
    let speed = two_term_rate(k.iter().map(|k| k.recip()).sum(), 0.1 * k.iter().sum::<f64>(), 100.0);
    let [one, three] = [1, 3].map(|threads| {
        let options = Options::default().set_int("threads", threads).unwrap().clone();
        grid.solve_steady(&pressure_drop(unit_fluid(), 2, 100.0), &options).unwrap()
    });
    assert!(one.velocities() == three.velocities());
    for (cell, velocity) in one.velocities().iter().enumerate() {
        assert_near(velocity[2], if cell % 7 == 3 { 0.0 } else { speed }, 1e-6);
    }
}
