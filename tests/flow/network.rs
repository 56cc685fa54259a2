//! The coarse network, and the solves that read it.

use forchup::{Field, Grid, Model, Options, Partition, Side};

use crate::common::Random;
use crate::{assert_near, by_cell, outlet, pressure_drop, rock, scheme, two_term_rate, unit_fluid, upscale};

fn rate(model: &Model, name: &str, drop: f64) -> f64 {
    model.solve_steady(&pressure_drop(unit_fluid(), 0, drop), &scheme(name)).unwrap().side_rate(Side::XMax)
}

#[test]
fn a_multiplier_between_blocks_acts_on_two_half_cells_in_every_scheme() {
    // Two rocks, in blocks of unlike length.
    let (k, beta) = (
        by_cell(&[8, 1], |i, _, _| if i < 3 { 2.0 } else { 0.1 }),
        by_cell(&[8, 1], |i, _, _| if i < 3 { 3.0 } else { 7.0 }),
    );
    for m in [1e-9, 0.01, 0.6, 1.0] {
        let faces = by_cell(&[8, 1], |i, _, _| if i == 2 { m } else { 1.0 });
        let grid =
            rock(&[8, 1], &[(Field::Permeability, &k), (Field::Beta, &beta), (Field::MultiplierX, &faces)]);
        let partition = Partition::with_cuts(&grid, &[&[0, 3, 8], &[0, 1]]).unwrap();
        let model = grid.upscale(&partition, &Options::default()).unwrap();
        let extra = 0.5 * (1.0 / m - 1.0);
        let (resistance, inertia) =
            ((3.0 + extra) / 2.0 + (5.0 + extra) / 0.1, (3.0 + extra) * 3.0 + (5.0 + extra) * 7.0);
        for (name, drop) in
            [("two_point", 1e-3), ("two_point", 1e6), ("block_laws", 1e-3), ("block_laws", 1e6)]
        {
            assert_near(rate(&model, name, drop), two_term_rate(resistance, inertia, drop), 1e-7);
        }
        assert_eq!(model.connection(0, Side::XMax).unwrap(), model.connection(1, Side::XMin).unwrap());
    }
}

#[test]
fn a_multiplier_is_exact_for_other_exponents_on_the_block_laws() {
    let faces = by_cell(&[6, 2], |i, _, _| if i == 2 { 0.05 } else { 1.0 });
    let mut grid = rock(&[6, 2], &[(Field::Permeability, &[2.0]), (Field::MultiplierX, &faces)]);
    grid.add_term(2.0, &[3.0]).unwrap();
    // At the speed 4, the gradient is 4 (1 + 3 x 16) / 2, over 5 + 20 cells' lengths.
    let (model, drop) = (upscale(&grid, &[2, 1]), 98.0 * 25.0);
    assert_near(rate(&model, "block_laws", drop), 8.0, 1e-8);
    let two_point = model.solve_steady(&pressure_drop(unit_fluid(), 0, drop), &scheme("two_point")).unwrap();
    assert!(two_point.warnings()[0].contains("exponent other than 1"));
}

#[test]
fn a_fault_that_seals_one_layer_leaves_the_other() {
    let faces = by_cell(&[8, 2], |i, j, _| if i == 3 && j == 0 { 0.0 } else { 1.0 });
    let fields = [
        (Field::PermeabilityX, &[2.0][..]),
        (Field::PermeabilityY, &[0.0]),
        (Field::Beta, &[3.0]),
        (Field::MultiplierX, &faces),
    ];
    let model = upscale(&rock(&[8, 2], &fields), &[2, 1]);
    for name in ["two_point", "block_laws"] {
        assert_near(rate(&model, name, 50.0), two_term_rate(4.0, 24.0, 50.0), 1e-7);
    }
}

#[test]
fn a_sealing_fault_is_seen_and_stops_both_schemes() {
    let faces = by_cell(&[6, 4], |i, _, _| f64::from(i != 2));
    let grid =
        rock(&[6, 4], &[(Field::Permeability, &Random(1).log_normal(1.0, 24)), (Field::MultiplierX, &faces)]);
    let model = upscale(&grid, &[2, 2]);
    let closed: Vec<[usize; 2]> =
        model.connections().filter(|(_, law)| law.transmissibility == 0.0).map(|(pair, _)| pair).collect();
    assert_eq!(closed, [[0, 1], [2, 3]]);
    for name in ["two_point", "block_laws"] {
        assert_eq!(rate(&model, name, 1.0), 0.0);
        assert_near(
            model.solve_pss(&outlet(unit_fluid(), 0, 1.0), &scheme(name)).unwrap().excluded_pore_volume(),
            12.0,
            1e-12,
        );
    }
}

/// What a fault adds to the resistance of two random blocks, against the fine grid.
#[test]
fn faults_in_random_rock_add_about_what_they_add_on_the_fine_grid() {
    let (cells, mut errors) = ([10, 5, 5], Vec::new());
    for seed in 0..40 {
        let mut random = Random(seed);
        let (k, m) = (random.log_normal(1.0, 250), 0.1f64.powf(1.0 + 2.0 * random.uniform()));
        // Every other fault has windows in a seal.
        let faces = by_cell(&cells, |i, _, _| {
            if i != 4 {
                1.0
            } else if seed % 2 == 0 {
                m
            } else {
                f64::from(random.uniform() < 0.3)
            }
        });
        let resistances = |faces: &[f64]| {
            let grid = rock(&cells, &[(Field::Permeability, &k), (Field::MultiplierX, faces)]);
            let fine = grid.solve_steady(&pressure_drop(unit_fluid(), 0, 1.0), &Options::default()).unwrap();
            [fine.side_rate(Side::XMax), rate(&upscale(&grid, &[2, 1, 1]), "two_point", 1.0)].map(f64::recip)
        };
        let (with, without) = (resistances(&faces), resistances(&[1.0]));
        errors.push(((with[1] - without[1]) - (with[0] - without[0])).abs() / with[0]);
    }
    errors.sort_by(f64::total_cmp);
    println!("median {}, worst {}", errors[20], errors[39]);
    assert!(errors[20] < 0.03 && errors[39] < 0.15, "{errors:?}");
}

#[test]
fn a_calibrated_model_still_solves_on_its_block_laws() {
    let faces = by_cell(&[6, 4], |i, _, _| if i == 2 { 0.1 } else { 1.0 });
    let fields = [
        (Field::Permeability, &Random(2).log_normal(1.5, 24)[..]),
        (Field::Beta, &[2.0]),
        (Field::MultiplierX, &faces),
    ];
    let grid = rock(&[6, 4], &fields);
    let flows = [pressure_drop(unit_fluid(), 0, 10.0)];
    let calibrated =
        grid.calibrate(&Partition::even(&grid, &[2, 2]).unwrap(), &flows, &scheme("auto")).unwrap();
    assert_eq!(rate(&calibrated, "block_laws", 10.0), rate(&upscale(&grid, &[2, 2]), "auto", 10.0));
    assert_eq!(rate(&calibrated, "two_point", 10.0), rate(&calibrated, "auto", 10.0));
}

#[test]
fn blocks_have_the_volumes_centres_and_depths_of_their_cells() {
    // Two cells of 2 x 3, which are 1 and 3 thick below the depth 100, on a slope of 1 in 2.
    let coord =
        [[0.0, 0.0], [2.0, 0.0], [0.0, 3.0], [2.0, 3.0]].map(|[x, y]| [x + 50.0, y, 0.0, x + 50.0, y, 200.0]);
    let zcorn = [100.0, 101.0, 101.0, 104.0].map(|depth| [depth, depth + 1.0, depth, depth + 1.0]);
    let mut grid = Grid::new(&[1, 1, 2], &[1.0; 3]).unwrap();
    grid.set_corner_points(coord.as_flattened(), zcorn.as_flattened()).unwrap();
    grid.set_field(Field::Permeability, &[1.0]).unwrap().set_field(Field::Porosity, &[0.3, 0.1]).unwrap();
    let block = upscale(&grid, &[1, 1, 1]).network_blocks().unwrap()[0];
    let found = [
        block.bulk_volume,
        block.pore_volume,
        block.centre[0],
        block.centre[1],
        block.centre[2],
        block.depth,
    ];
    for (found, expected) in found.into_iter().zip([24.0, 3.6, 51.0, 1.5, 102.5, 102.0]) {
        assert_near(found, expected, 1e-12);
    }
}
