//! Transmissibilities that the host gives directly.

use forchup::{Field, Options, Side};

use crate::faults::columns;
use crate::{assert_near, pressure_drop, rock, scheme, two_term_rate, unit_fluid, upscale};

#[test]
fn a_given_transmissibility_holds_whatever_is_set_after_it() {
    // The second grid's columns do not touch at all.
    for mut grid in [rock(&[4, 1, 1], &[]), columns(&[0.0, 0.0, 5.0, 5.5], &[0.0, 1.0])] {
        grid.set_field(Field::TransmissibilityX, &[1.0, 0.25, 4.0, 7.0]).unwrap();
        grid.set_field(Field::MultiplierX, &[0.1]).unwrap();
        grid.set_field(Field::Permeability, &[2.0]).unwrap().set_field(Field::Beta, &[3.0]).unwrap();
        // The rock would give 2 to each face, and the two outer half-cells are its own.
        let expected = two_term_rate(0.5 + 1.0 + 4.0 + 0.25, 3.0 * (1.0 + 2.0 + 8.0 + 0.5), 40.0);
        let flow = pressure_drop(unit_fluid(), 0, 40.0);
        assert_near(
            grid.solve_steady(&flow, &Options::default()).unwrap().side_rate(Side::XMax),
            expected,
            1e-8,
        );
        for blocks in [1, 2, 4] {
            let solution = upscale(&grid, &[blocks, 1, 1]).solve_steady(&flow, &scheme("two_point")).unwrap();
            assert_near(solution.side_rate(Side::XMax), expected, 1e-6);
        }
    }
}

#[test]
fn a_transmissibility_that_no_rock_can_carry_is_named() {
    let mut grid =
        rock(&[3, 1], &[(Field::Permeability, &[1.0, 1.0, 0.0]), (Field::TransmissibilityX, &[2.0])]);
    let flow = pressure_drop(unit_fluid(), 0, 1.0);
    let message = grid.solve_steady(&flow, &Options::default()).unwrap_err().to_string();
    assert!(message.contains("transmissibility_x: cell (1, 0)"), "{message}");
    grid.set_field(Field::Active, &[1.0, 1.0, 0.0]).unwrap();
    assert_near(upscale(&grid, &[3, 1]).connection(0, Side::XMax).unwrap().transmissibility, 2.0, 1e-12);
}
