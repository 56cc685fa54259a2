//! What an inactive cell holds does not matter.

use forchup::{Correlation, Field, Grid};

use crate::upscale;

const FIELDS: [Field; 7] = [
    Field::Permeability,
    Field::Porosity,
    Field::NetToGross,
    Field::MultiplierX,
    Field::MultiplierZ,
    Field::PoreVolumeMultiplier,
    Field::Beta,
];

/// Four cells, of which the second is inactive and holds `junk`.
fn grid(junk: f64) -> Grid {
    let mut grid = Grid::new(&[2, 1, 2], &[2.0, 1.0, 2.0]).unwrap();
    grid.set_field(Field::Active, &[1.0, 0.0, 1.0, 1.0]).unwrap();
    for field in FIELDS {
        grid.set_field(field, &[0.3, junk, 0.5, 0.9]).unwrap();
    }
    grid.add_term(1.0, &[0.3, junk, 0.5, 0.9]).unwrap();
    grid
}

#[test]
fn any_value_in_an_inactive_cell_gives_the_same_model() {
    for blocks in [[1, 1, 1], [2, 1, 1]] {
        let bytes = |junk: f64| {
            upscale(grid(junk).set_beta_correlation(Correlation::Ergun).unwrap(), blocks).to_bytes().unwrap()
        };
        for junk in [f64::NAN, -999.0, f64::INFINITY] {
            assert!(bytes(junk) == bytes(1.0), "{junk}");
        }
    }
}

#[test]
fn a_cell_without_values_cannot_become_active() {
    let mut grid = grid(f64::NAN);
    let refusal = grid.set_field(Field::Active, &[1.0]).unwrap_err().to_string();
    assert!(refusal.contains("cell (1, 0, 0) has no valid permeability"), "{refusal}");
    assert!(grid.set_field(Field::Porosity, &[f64::NAN, 0.2, 0.2, 0.2]).is_err());
}

#[test]
fn an_inactive_cell_may_have_null_depths() {
    let coord = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]].map(|[x, y]| [x, y, 0.0, x, y, 9.0]);
    for null in [f64::NAN, 1e30] {
        let zcorn = [1.0, 3.0, null, null].map(|depth| [depth; 4]);
        let mut grid = Grid::new(&[1, 1, 2], &[1.0; 3]).unwrap();
        grid.set_field(Field::Permeability, &[1.0]).unwrap().set_field(Field::Active, &[1.0, 0.0]).unwrap();
        grid.set_corner_points(coord.as_flattened(), zcorn.as_flattened()).unwrap();
        assert_eq!(upscale(&grid, [1, 1, 1]).network_blocks().unwrap()[0].bulk_volume, 2.0);
    }
}
