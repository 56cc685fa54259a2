//! Rock in separate compartments, on the fine grid and in both coarse schemes.

use forchup::{
    Completion, Control, ErrorKind, Field, Flow, Grid, Options, Result, Side, Solution, Transient, Well,
};

use crate::{assert_near, by_cell, rock, scheme, unit_fluid, upscale};

/// Two strips of five cells along x, with a wall between them.
fn strips() -> Grid {
    rock(&[5, 3], &[(Field::Permeability, &by_cell(&[5, 3], |_, j, _| [2.0, 0.0, 8.0][j]))])
}

/// Wells at the ends of the first strip, then at those of the second.
fn wells(controls: [Control; 4]) -> Flow {
    let mut flow = Flow::new(unit_fluid());
    for ((name, cell), control) in
        [("I1", [0, 0]), ("P1", [4, 0]), ("I2", [0, 2]), ("P2", [4, 2])].into_iter().zip(controls)
    {
        let mut well = Well::new(name, control).unwrap();
        well.add_completion(Completion::new(&cell, 2, 0.01).unwrap().with_connection_factor(1.0).unwrap())
            .unwrap();
        flow.add_well(well).unwrap();
    }
    flow
}

fn everywhere(flow: &Flow, depletes: bool) -> [Result<Solution>; 3] {
    let (grid, model) = (strips(), upscale(&strips(), &[5, 3]));
    ["fine", "block_laws", "two_point"].map(|name| match (name, depletes) {
        ("fine", false) => grid.solve_steady(flow, &Options::default()),
        ("fine", true) => grid.solve_pss(flow, &Options::default()),
        (_, false) => model.solve_steady(flow, &scheme(name)),
        (_, true) => model.solve_pss(flow, &scheme(name)),
    })
}

fn drop(solution: &Solution, injector: usize) -> f64 {
    solution.well_pressure(injector).unwrap() - solution.well_pressure(injector + 1).unwrap()
}

#[test]
fn balanced_compartments_are_solved_and_their_levels_named_as_free() {
    for depletes in [false, true] {
        for solution in
            everywhere(&wells([-1.0, 1.0, -3.0, 3.0].map(Control::Rate)), depletes).map(Result::unwrap)
        {
            assert_near(drop(&solution, 0), 2.0 + 4.0 / 2.0, 1e-8);
            assert_near(drop(&solution, 2), 3.0 * (2.0 + 4.0 / 8.0), 1e-8);
            assert_eq!([0, 2].map(|well| solution.well_pressure(well).unwrap()), [0.0; 2]);
            let [warning] = solution.warnings() else { panic!("{:?}", solution.warnings()) };
            assert!(
                warning.contains("free in the separate compartments of well I1 and of well I2"),
                "{warning}"
            );
        }
    }
}

#[test]
fn only_the_compartment_without_a_held_pressure_is_free() {
    let flow = wells([Control::Pressure(9.0), Control::Rate(1.0), Control::Rate(-3.0), Control::Rate(3.0)]);
    for solution in everywhere(&flow, false).map(Result::unwrap) {
        assert_near(solution.well_pressure(1).unwrap(), 5.0, 1e-8);
        assert_near(drop(&solution, 2), 7.5, 1e-8);
        assert!(solution.warnings()[0].contains("compartment of well I2:"), "{:?}", solution.warnings());
    }
}

#[test]
fn depletion_draws_only_on_the_compartment_that_produces() {
    let flow = wells([Control::Rate(0.0), Control::Rate(5.0), Control::Rate(-3.0), Control::Rate(3.0)]);
    for solution in everywhere(&flow, true).map(Result::unwrap) {
        assert_near(drop(&solution, 0), (1.0 + 2.0 + 3.0 + 4.0) / 2.0 + 5.0, 1e-8);
        assert_near(drop(&solution, 2), 7.5, 1e-8);
    }
    for refusal in everywhere(&wells([0.0, 5.0, 0.0, 3.0].map(Control::Rate)), true) {
        assert_eq!(refusal.unwrap_err().kind(), ErrorKind::NoSolution);
    }
}

#[test]
fn a_compartment_at_rest_has_no_pressure_and_no_part_in_the_mean() {
    for solution in everywhere(&wells([-1.0, 1.0, 0.0, 0.0].map(Control::Rate)), false).map(Result::unwrap) {
        assert!(solution.well_pressure(2).unwrap().is_nan() && solution.pressures()[12].is_nan());
        assert_near(solution.mean_pressure(), -2.0, 1e-8);
        assert_near(solution.pore_volume(), 5.0, 1e-12);
        assert!(solution.warnings().is_empty() && solution.side_rate(Side::XMax) == 0.0);
    }
}

#[test]
fn every_compartment_with_a_well_needs_an_initial_pressure() {
    let mut transient = Transient::new(1.0, &[1.0]).unwrap();
    transient.set_initial_pressure(&by_cell(&[5, 3], |_, j, _| if j == 0 { 1.0 } else { f64::NAN })).unwrap();
    let (flow, options) = (wells([0.0, 1.0, 0.0, 1.0].map(Control::Rate)), Options::default());
    for refusal in [
        strips().solve_transient(&flow, &transient, &options),
        upscale(&strips(), &[5, 3]).solve_transient(&flow, &transient, &options),
    ] {
        assert!(refusal.unwrap_err().to_string().contains("value 10 is NaN"));
    }
}
