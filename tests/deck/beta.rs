//! Each correlation against a value published for it, or worked out in other units.

use forchup::{Correlation, Field, Fluid, Grid, Side};

use crate::common::MILLIDARCY;
use crate::{difference, upscale};

fn rock(millidarcy: [f64; 3], porosity: f64) -> Grid {
    let mut grid = Grid::new(&[1, 1, 1], &[1.0; 3]).unwrap();
    for (field, k) in
        [Field::PermeabilityX, Field::PermeabilityY, Field::PermeabilityZ].into_iter().zip(millidarcy)
    {
        grid.set_field(field, &[k * MILLIDARCY]).unwrap();
    }
    grid.set_field(Field::Porosity, &[porosity]).unwrap();
    grid
}

/// Beta along an axis in 1/m, from the velocity that a steep gradient drives.
fn beta(correlation: Correlation, millidarcy: [f64; 3], porosity: f64, axis: usize) -> f64 {
    let model = upscale(rock(millidarcy, porosity).set_beta_correlation(correlation).unwrap(), [1; 3]);
    let mut gradient = [0.0; 3];
    gradient[axis] = -1e9;
    let u = model.velocity(0, &gradient, Fluid::new(1e-5, 100.0).unwrap()).unwrap().0[axis];
    (1e9 - 1e-5 * u / (millidarcy[axis] * MILLIDARCY)) / (100.0 * u * u)
}

#[test]
fn named_correlations_give_their_published_values() {
    let per_foot =
        |name: &str, k: f64, porosity: f64| beta(name.parse().unwrap(), [k; 3], porosity, 0) * 0.3048;
    assert!(difference(per_foot("firoozabadi-katz", 5.0, 0.2), 4.6148e9) < 2e-5);
    // As the documentation of pyResToolbox gives it.
    assert!(difference(per_foot("Jones", 100.0, 0.2), 48_851_186.435_543_3) < 1e-8);
    // In field units the factor is 4.85e4, to three figures.
    assert!(difference(per_foot("geertsma", 100.0, 0.2), 4.85e4 / (0.2f64.powf(5.5) * 10.0)) < 1e-3);
    // Ergun's own equation, for a bed of spheres 0.1 mm across.
    let (d, phi) = (1e-4f64, 0.4f64);
    let k = d * d * phi.powi(3) / (150.0 * (1.0 - phi).powi(2));
    let expected = 1.75 * (1.0 - phi) / (d * phi.powi(3));
    assert!(difference(per_foot("ergun", k / MILLIDARCY, phi) / 0.3048, expected) < 1e-8);
}

#[test]
fn each_axis_has_the_beta_of_its_own_permeability() {
    let law = Correlation::PowerLaw { c: 3e-6, m: -1.0, n: -2.0 };
    for (axis, k) in [100.0, 10.0, 1.0].into_iter().enumerate() {
        assert!(difference(beta(law, [100.0, 10.0, 1.0], 0.5, axis), 12e-6 / (k * MILLIDARCY)) < 1e-8);
    }
}

#[test]
fn a_correlation_that_cannot_be_evaluated_says_why() {
    let mut grid = Grid::new(&[2, 1], &[1.0; 2]).unwrap();
    let fails = |grid: &mut Grid, law| grid.set_beta_correlation(law).unwrap_err().to_string();
    assert!(fails(&mut grid, Correlation::Jones).contains("permeability is not set"));
    grid.set_field(Field::Permeability, &[1e-13]).unwrap().set_field(Field::Porosity, &[0.2, 0.0]).unwrap();
    assert!(fails(&mut grid, Correlation::Geertsma).contains("cell (1, 0)"));
    assert!(fails(&mut grid, Correlation::PowerLaw { c: -1.0, m: 0.0, n: 0.0 }).contains("c is -1"));
    assert!(grid.set_beta_correlation(Correlation::Jones).is_ok());
    assert!(
        grid.set_field(Field::Active, &[1.0, 0.0])
            .unwrap()
            .set_beta_correlation(Correlation::Geertsma)
            .is_ok()
    );
    assert!("katz".parse::<Correlation>().unwrap_err().to_string().contains("firoozabadi-katz, jones"));
}

#[test]
fn a_correlation_waits_for_the_porosity() {
    let mut early = Grid::new(&[1, 1, 1], &[1.0; 3]).unwrap();
    early
        .set_field(Field::Permeability, &[100.0 * MILLIDARCY])
        .unwrap()
        .set_beta_correlation(Correlation::Geertsma)
        .unwrap();
    let refusal =
        early.upscale(&forchup::Partition::even(&early, &[1, 1, 1]).unwrap(), &crate::sealed()).unwrap_err();
    assert!(refusal.to_string().contains("porosity is not set"), "{refusal}");
    early.set_field(Field::BetaZ, &[5.0]).unwrap().set_field(Field::Porosity, &[0.2]).unwrap();
    // From the centre to a face of a unit cube, F is half of beta.
    let beta = |side| 2.0 * upscale(&early, [1, 1, 1]).connection(0, side).unwrap().inertia;
    assert!(difference(beta(Side::YMin), 0.005 / (100.0 * MILLIDARCY).sqrt() / 0.2f64.powf(5.5)) < 1e-12);
    assert_eq!(beta(Side::ZMin), 5.0);
}

#[test]
fn a_cell_that_is_made_active_later_has_its_beta() {
    let mut grid = rock([100.0; 3], 0.2);
    grid.set_field(Field::Active, &[0.0]).unwrap().set_beta_correlation(Correlation::Jones).unwrap();
    let model = upscale(grid.set_field(Field::Active, &[1.0]).unwrap(), [1, 1, 1]);
    assert!(
        difference(
            2.0 * model.connection(0, Side::XMin).unwrap().inertia,
            6.15e10 / 0.3048 * 100f64.powf(-1.55)
        ) < 1e-12
    );
}
