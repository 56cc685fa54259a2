//! The fine scheme against reference values and closed forms.

use forchup::{Field, Flow, Fluid, Grid, Options, Side};
use serde_json::Value;

use crate::common::{self, Random, numbers};
use crate::{SIDES, assert_near, by_cell, outlet, pressure_drop, rock, unit_fluid};

fn check_reference(grid: &Grid, case: &Value) {
    let number = |value: &Value| value.as_f64().unwrap();
    let fluid = Fluid::new(number(&case["viscosity"]), number(&case["density"])).unwrap();
    let (axis, options) = (case["axis"].as_u64().unwrap() as usize, Options::default());
    let (steady, pss) = (&case["steady"], &case["pss"]);
    let driven =
        grid.solve_steady(&pressure_drop(fluid, axis, number(&steady["pressure_drop"])), &options).unwrap();
    assert_near(driven.side_rate(SIDES[axis][1]), number(&steady["rate"]), 1e-6);
    assert_near(-driven.side_rate(SIDES[axis][0]), driven.side_rate(SIDES[axis][1]), 1e-9);
    let depleted = grid.solve_pss(&outlet(fluid, axis, number(&pss["rate"])), &options).unwrap();
    assert_near(depleted.productivity_index().unwrap(), number(&pss["productivity_index"]), 1e-6);
    for (solution, expected) in [(driven, steady), (depleted, pss)] {
        for (value, expected) in solution.mean_velocity().into_iter().zip(numbers(&expected["mean_velocity"]))
        {
            assert_near(value, expected, 1e-6);
        }
        let (nonlinear, linear) = solution.iterations();
        assert!(nonlinear <= 30 && linear <= 150, "{nonlinear} and {linear} iterations");
    }
}

#[test]
fn smooth_rock_meets_the_reference() {
    let mut grid = Grid::new(&[64, 64], &[1.0, 1.0]).unwrap();
    let k = by_cell(&[64, 64], |i, j, _| 1.0 + 5.0 * (i + j + 1) as f64 / 64.0);
    let porosity: Vec<f64> = k.iter().map(|k| 0.1 * k.powf(0.25)).collect();
    let a: Vec<f64> = k.iter().zip(&porosity).map(|(k, porosity)| porosity / k.sqrt()).collect();
    grid.set_field(Field::Permeability, &k).unwrap().set_field(Field::Porosity, &porosity).unwrap();
    grid.add_term(1.0, &a).unwrap();
    for case in common::reference("flows.json").as_array().unwrap() {
        check_reference(&grid, case);
    }
}

#[test]
fn spe10_layers_meet_the_reference() {
    let (Some(spe10), Some(path)) = (common::spe10(), common::outside_reference("spe10.json")) else {
        return;
    };
    for case in common::json(&path)["layers"].as_array().unwrap() {
        let layer = case["layer_index"].as_u64().unwrap() as usize;
        check_reference(&spe10.grid([0, 0, layer], &[60, 220], true), case);
    }
}

#[test]
fn layers_in_series_lose_the_sum_of_their_drops_under_any_law() {
    let cells = [7, 40, 6];
    let mut random = Random(1);
    let (k, a, widths) = (random.log_normal(2.0, 40), random.log_normal(1.0, 40), random.log_normal(0.5, 40));
    let (viscosity, density, speed) = (0.3, 2.0, 1.7);
    for exponents in [&[][..], &[1.0], &[1.0, 2.0], &[0.6], &[0.1, 5.0]] {
        let mut grid = rock(&cells, &[(Field::Permeability, &by_cell(&cells, |_, j, _| k[j]))]);
        grid.set_widths(1, &widths).unwrap();
        for &exponent in exponents {
            grid.add_term(exponent, &by_cell(&cells, |_, j, _| a[j])).unwrap();
        }
        let powers: f64 = exponents.iter().map(|&alpha| f64::powf(density * speed / viscosity, alpha)).sum();
        let drop = (0..40).map(|j| widths[j] * viscosity / k[j] * (1.0 + a[j] * powers) * speed).sum();
        let fluid = Fluid::new(viscosity, density).unwrap();
        let solution = grid.solve_steady(&pressure_drop(fluid, 1, drop), &Options::default()).unwrap();
        assert_near(solution.side_rate(Side::YMax), 42.0 * speed, 1e-7);
        solution.velocities().iter().for_each(|velocity| assert_near(velocity[1], speed, 1e-7));

        let mut flow = outlet(fluid, 1, 42.0 * speed);
        flow.set_outlet(Side::YMin, -42.0 * speed).unwrap();
        let solution = grid.solve_steady(&flow, &Options::default()).unwrap();
        assert_eq!(solution.side_pressure(Side::YMin), 0.0);
        assert_near(solution.side_pressure(Side::YMax), -drop, 1e-7);
    }
}

#[test]
fn multipliers_and_net_to_gross_scale_the_faces() {
    let multiplier = [1.0, 0.25, 1.0, 7.0];
    let fields = [
        (Field::Permeability, &[2.0][..]),
        (Field::Beta, &[3.0]),
        (Field::NetToGross, &[0.5]),
        (Field::MultiplierX, &multiplier),
    ];
    // The second face counts as four; the last cell's multiplier is on the outer face, and does nothing.
    let drop = 7.0 * (10.0 / 2.0 + 3.0 * 100.0);
    let solution = rock(&[4, 1], &fields)
        .solve_steady(&pressure_drop(unit_fluid(), 0, drop), &Options::default())
        .unwrap();
    assert_near(solution.side_rate(Side::XMax), 5.0, 1e-8);
}

#[test]
fn results_do_not_depend_on_units_or_on_the_level_of_pressure() {
    let cells = [30, 25];
    let mut random = Random(2);
    let (k, beta) = (random.log_normal(2.0, 750), random.log_normal(1.0, 750));
    let solve = |metre: f64, pascal: f64, level: f64| {
        let mut grid = Grid::new(&cells, &[3.0 * metre, 2.0 * metre]).unwrap();
        grid.set_field(Field::Permeability, &k.iter().map(|k| k * metre * metre).collect::<Vec<_>>())
            .unwrap();
        grid.set_field(Field::Beta, &beta.iter().map(|beta| beta / metre).collect::<Vec<_>>()).unwrap();
        let mut flow = Flow::new(Fluid::new(pascal, pascal / (metre * metre)).unwrap());
        flow.set_pressure(Side::XMin, level + 64.0 * pascal)
            .unwrap()
            .set_pressure(Side::XMax, level)
            .unwrap();
        let solution = grid.solve_steady(&flow, &Options::default()).unwrap();
        [
            solution.mean_velocity()[0] / metre,
            solution.productivity_index().unwrap() * pascal / (metre * metre),
        ]
    };
    let expected = solve(1.0, 1.0, 0.0);
    for (metre, pascal, level) in [(1e-11, 1e20, 0.0), (1e9, 1e-30, 0.0), (1.0, 1.0, 1e15)] {
        solve(metre, pascal, level).into_iter().zip(expected).for_each(|(a, b)| assert_near(a, b, 1e-7));
    }
}

#[test]
fn any_number_of_threads_gives_the_same_bits() {
    let cells = [50, 50, 56];
    let k = Random(3).log_normal(1.5, 140_000);
    let grid = rock(&cells, &[(Field::Permeability, &k), (Field::Beta, &[1.0])]);
    let [one, three] = [1, 3].map(|threads| {
        let mut options = Options::default();
        options.set_int("threads", threads).unwrap();
        grid.solve_pss(&outlet(unit_fluid(), 2, 100.0), &options).unwrap()
    });
    assert!(one.pressures() == three.pressures() && one.velocities() == three.velocities());
}
