//! Flow between the cells that touch across a fault.

use forchup::{Field, Grid, Model, Options, Partition, Side, Solution};

use crate::common::Random;
use crate::{assert_near, by_cell, pressure_drop, rock, scheme, two_term_rate, unit_fluid, upscale};

/// Unit columns on pillars that lean along x, with the depth of each corner by its place in ZCORN.
fn shaped(cells: [usize; 3], lean: f64, depth: impl FnMut(usize, usize, usize) -> f64) -> Grid {
    let mut grid = rock(&cells, &[(Field::Permeability, &[2.0]), (Field::Beta, &[3.0])]);
    let row = cells[0] + 1;
    let pillar =
        |number: usize| [0.0, 9.0].map(|z| [(number % row) as f64 + lean * z, (number / row) as f64, z]);
    let coord: Vec<f64> = (0..row * (cells[1] + 1)).flat_map(pillar).flatten().collect();
    grid.set_corner_points(&coord, &by_cell(&cells.map(|count| 2 * count), depth)).unwrap();
    grid
}

/// A row of columns with the given tops of their layers, each lowered by its throw.
pub(crate) fn columns(throws: &[f64], tops: &[f64]) -> Grid {
    shaped([throws.len(), 1, tops.len() - 1], 0.0, |i, _, k| throws[i / 2] + tops[k.div_ceil(2)])
}

fn along_x(grid: &Grid, drop: f64) -> Solution {
    grid.solve_steady(&pressure_drop(unit_fluid(), 0, drop), &Options::default()).unwrap()
}

fn coarse_rate(model: &Model, name: &str, drop: f64) -> f64 {
    model.solve_steady(&pressure_drop(unit_fluid(), 0, drop), &scheme(name)).unwrap().side_rate(Side::XMax)
}

#[test]
fn cells_of_no_thickness_pass_the_flow_on() {
    let grid = columns(&[0.0; 4], &[0.0, 0.0, 1.0, 1.0, 1.0, 3.0]);
    let solution =
        grid.solve_steady(&pressure_drop(unit_fluid(), 2, 3.0 * 13.0), &Options::default()).unwrap();
    assert_near(solution.side_rate(Side::ZMax), 8.0, 1e-5);
    assert!(
        solution.warnings().is_empty() && solution.velocities().as_flattened().iter().all(|u| u.is_finite())
    );
}

#[test]
fn sand_against_shale_meets_its_closed_form() {
    // Sand, shale, sand, shale, from the top down. One sand meets each of `sands` others by `share`.
    for (throw, sands, share) in [
        (0.0, 2.0, 1.0),
        (0.25, 2.0, 0.75),
        (-0.6, 2.0, 0.4),
        (1.0, 0.0, 1.0),
        (1.3, 1.0, 0.3),
        (2.0, 1.0, 1.0),
        (5.0, 0.0, 1.0),
    ] {
        let mut grid = columns(&[0.0, 0.0, throw, throw], &[0.0, 1.0, 2.0, 3.0, 4.0]);
        grid.set_field(Field::Permeability, &by_cell(&[4, 1, 4], |_, _, k| [2.0, 0.0][k % 2])).unwrap();
        grid.set_field(
            Field::MultiplierX,
            &by_cell(&[4, 1, 4], |i, _, _| if i == 1 && throw != 0.0 { 0.5 } else { 1.0 }),
        )
        .unwrap();
        let m = if throw != 0.0 { 0.5 } else { 1.0 };
        // Three cells of whole width, and one that is as narrow as the overlap.
        let expected = sands
            * two_term_rate((3.0 + 1.0 / (m * share)) / 2.0, 3.0 * (3.0 + 1.0 / (m * share * share)), 40.0);
        let fine = along_x(&grid, 40.0);
        assert!(fine.warnings().iter().all(|warning| !warning.contains("fault")));
        assert!((fine.side_rate(Side::XMax) - expected).abs() <= 1e-8 * expected + 1e-12, "{throw}");
        if sands == 0.0 {
            assert_eq!(upscale(&grid, &[1, 1, 1]).permeability(0).unwrap()[0][0], 0.0);
            assert_eq!(upscale(&grid, &[2, 1, 1]).connection(0, Side::XMax).unwrap().transmissibility, 0.0);
            continue;
        }
        assert_near(fine.mean_velocity()[0], expected / 4.0, 1e-8);
        let one = Partition::even(&grid, &[1, 1, 1]).unwrap();
        let velocity = grid.solve_block(&one, 0, &[-10.0, 0.0, 0.0], unit_fluid(), &scheme("auto")).unwrap();
        assert_near(4.0 * velocity[0], expected, 1e-7);
        assert_near(coarse_rate(&upscale(&grid, &[4, 1, 4]), "two_point", 40.0), expected, 1e-8);
        assert_near(coarse_rate(&upscale(&grid, &[1, 1, 1]), "block_laws", 40.0), expected, 1e-3);
        if sands == 2.0 {
            for name in ["two_point", "block_laws"] {
                assert_near(coarse_rate(&upscale(&grid, &[2, 1, 1]), name, 40.0), expected, 1e-3);
            }
        }
        let flow = pressure_drop(unit_fluid(), 0, 40.0);
        let calibrated =
            grid.calibrate(&Partition::even(&grid, &[2, 1, 2]).unwrap(), &[flow], &scheme("auto")).unwrap();
        assert_near(coarse_rate(&calibrated, "auto", 40.0), expected, 5e-3);
    }
}

#[test]
fn a_scissor_fault_joins_cells_by_triangles() {
    // The second column's side runs from half a cell above the first's to half a cell below it.
    for lean in [0.0, 0.7] {
        let mut grid = shaped([2, 1, 2], lean, |i, j, k| {
            k.div_ceil(2) as f64 + if i < 2 { 0.0 } else { j as f64 - 0.5 }
        });
        grid.set_field(Field::Beta, &[0.0]).unwrap();
        let mut found: Vec<_> = upscale(&grid, &[2, 1, 2])
            .connections()
            .filter(|(pair, _)| (pair[0] + pair[1]) % 2 == 1)
            .collect();
        found.sort_by_key(|found| found.0);
        let expected = [([0, 1], 0.75), ([0, 3], 0.125), ([1, 2], 0.125), ([2, 3], 0.75)];
        assert_eq!(found.len(), expected.len());
        for ((pair, connection), (blocks, share)) in found.into_iter().zip(expected) {
            assert_eq!(pair, blocks);
            assert_near(connection.transmissibility, 2.0 * share, 1e-9);
        }
    }
}

fn random_rock(mut grid: Grid, seed: u64) -> Grid {
    let (mut random, count) = (Random(seed), grid.cells().iter().product());
    grid.set_field(Field::Permeability, &random.log_normal(1.5, count)).unwrap();
    grid.set_field(Field::Beta, &random.log_normal(1.0, count)).unwrap();
    grid
}

#[test]
fn a_fault_of_no_throw_changes_nothing() {
    let thrown = |throw: f64| {
        random_rock(
            shaped([6, 4, 4], 0.2, |i, j, k| {
                k.div_ceil(2) as f64 + if i + j / 4 * 2 < 6 { 0.0 } else { throw }
            }),
            3,
        )
    };
    let results = |grid: &Grid| {
        let model = upscale(grid, &[2, 2, 2]);
        assert_eq!(model.blocks_cut_by_faults().count(), 0);
        [along_x(grid, 300.0).side_rate(Side::XMax), coarse_rate(&model, "two_point", 1e-9)]
    };
    let flush = results(&thrown(0.0));
    for throw in [1e-12, 1e-7, -1e-5] {
        for (value, flush) in results(&thrown(throw)).into_iter().zip(flush) {
            assert_near(value, flush, 1e-8 + 100.0 * throw.abs());
        }
    }
}

#[test]
fn a_throw_of_whole_layers_only_renumbers_the_cells() {
    // Two layers of the rock on each side lie beside nothing, and are inactive.
    let whole = random_rock(rock(&[6, 3, 4], &[]), 5);
    let mut random = Random(5);
    let fields = [
        (Field::Permeability, random.log_normal(1.5, 72)),
        (Field::Beta, random.log_normal(1.0, 72)),
        (Field::Active, vec![1.0; 72]),
    ];
    let mut thrown = shaped([6, 3, 6], 0.0, |i, _, k| k.div_ceil(2) as f64 + if i < 6 { 0.0 } else { 2.0 });
    for (field, values) in fields {
        let moved = |i: usize, j: usize, k: usize| {
            values.get(i + 6 * (j + 3 * if i < 3 { (k + 4) % 6 } else { k })).copied()
        };
        thrown.set_field(field, &by_cell(&[6, 3, 6], |i, j, k| moved(i, j, k).unwrap_or(0.0))).unwrap();
    }
    assert_near(
        along_x(&thrown, 500.0).side_rate(Side::XMax),
        along_x(&whole, 500.0).side_rate(Side::XMax),
        1e-8,
    );
}

#[test]
fn uniform_flow_at_a_slant_does_not_feel_a_fault_in_uniform_rock() {
    // The layers are staggered, and the box around them is flat.
    let tops = [[0.0, 1.0, 2.0, 3.0]; 2];
    let staggered = [tops[0], [0.0, 0.3, 1.6, 3.0]];
    let velocity = |tops: [[f64; 4]; 2]| {
        let grid = shaped([4, 3, 3], 0.0, |i, _, k| tops[i / 4][k.div_ceil(2)]);
        let one = Partition::even(&grid, &[1, 1, 1]).unwrap();
        let mut options = Options::default();
        options.set_string("boundary", "linear").unwrap();
        grid.solve_block(&one, 0, &[-300.0, -400.0, 0.0], unit_fluid(), &options).unwrap()
    };
    let speed = two_term_rate(0.5, 3.0, 500.0);
    for velocity in [velocity(tops), velocity(staggered)] {
        assert_near(velocity[0], 0.6 * speed, 1e-7);
        assert_near(velocity[1], 0.8 * speed, 1e-7);
    }
}

/// Faults across x and y whose throws change sign along them.
fn scissored(seed: u64) -> Grid {
    let mut random = Random(seed);
    let throws: Vec<f64> = (0..8).map(|_| 1.2 * random.normal()).collect();
    let depth = |i: usize, j: usize, k: usize| {
        let (x, y) = (i.div_ceil(2) as f64 / 6.0, j.div_ceil(2) as f64 / 4.0);
        let part = usize::from(i >= 4 + 2 * (j / 6)) + 2 * usize::from(j >= 2);
        k.div_ceil(2) as f64 + throws[part] * (x - 0.5) + throws[4 + part] * (y - 0.2)
    };
    random_rock(shaped([6, 4, 4], 0.3, depth), seed)
}

#[test]
fn the_block_solver_and_the_whole_one_agree_across_faults() {
    for seed in 0..6 {
        let grid = scissored(seed);
        let (model, one) = (upscale(&grid, &[1, 1, 1]), Partition::even(&grid, &[1, 1, 1]).unwrap());
        let volume = model.network_blocks().unwrap()[0].bulk_volume;
        let length = (2.0 * model.permeability(0).unwrap()[0][0] * volume
            / model.connection(0, Side::XMin).unwrap().transmissibility)
            .sqrt();
        let velocity =
            grid.solve_block(&one, 0, &[-200.0 / length, 0.0, 0.0], unit_fluid(), &scheme("auto")).unwrap();

        assert_near(volume / length * velocity[0], along_x(&grid, 200.0).side_rate(Side::XMax), 1e-7);
        let solution = model.solve_steady(&pressure_drop(unit_fluid(), 0, 200.0), &scheme("auto")).unwrap();
        assert!(solution.warnings().concat().contains("A fault runs through 1 of the blocks"));
    }
}

#[test]
fn pieces_of_a_faulted_grid_merge_to_the_same_bytes() {
    let (grid, options) = (scissored(2), scheme("auto"));
    let partition = Partition::even(&grid, &[3, 4, 2]).unwrap();
    let piece = |range| {
        Model::from_bytes(&grid.upscale_range(&partition, range, &options).unwrap().to_bytes().unwrap())
            .unwrap()
    };
    let merged = Model::merge(&[piece(7..24), piece(0..1), piece(1..7)]).unwrap();
    assert!(merged.to_bytes().unwrap() == grid.upscale(&partition, &options).unwrap().to_bytes().unwrap());
}

#[test]
fn a_gap_parts_two_layers_and_an_overlap_does_not() {
    for (shift, downwards, passes) in
        [(0.5, 1.0, false), (0.5, -1.0, false), (-0.1, 1.0, true), (1e-5, 1.0, true)]
    {
        let grid =
            shaped([1, 1, 2], 0.0, |_, _, k| downwards * (k.div_ceil(2) as f64 + (k / 2) as f64 * shift));
        assert_near(
            upscale(&grid, &[1, 1, 1]).permeability(0).unwrap()[2][2],
            if passes { 2.0 } else { 0.0 },
            1e-9,
        );
    }
}

#[test]
fn flow_crosses_a_fault_inside_blocks_that_it_cuts_in_two() {
    // Each block is one layer, and the fault throws it clear of itself. Only the lower five are crossed.
    let tops: Vec<f64> = (0..=6).map(f64::from).collect();
    let mut grid = columns(&[0.0, 0.0, 0.0, 1.0, 1.0, 1.0], &tops);
    let expected = 5.0 * two_term_rate(3.0, 18.0, 40.0);
    grid.set_field(Field::MultiplierZ, &[0.0]).unwrap();
    assert_near(along_x(&grid, 40.0).side_rate(Side::XMax), expected, 1e-8);
    let model = upscale(&grid, &[3, 1, 6]);
    assert_eq!(model.permeability(1).unwrap()[0][0], 0.0);
    for name in ["two_point", "block_laws"] {
        // With one pressure to a block, the flow may take between four and six ways in place of five.
        let rate = coarse_rate(&model, name, 40.0);
        assert!(rate > 0.8 * expected && rate < 1.2 * expected, "{rate} for {expected}");
    }
    // With shale against every sand, nothing passes.
    grid.set_field(Field::Permeability, &by_cell(&[6, 1, 6], |_, _, k| [2.0, 0.0][k % 2])).unwrap();
    assert!(upscale(&grid, &[3, 1, 6]).connections().all(|(_, law)| law.transmissibility == 0.0));
}

#[test]
fn a_fault_between_pieces_that_hold_only_their_own_corner_points_is_named() {
    for (throw, is_named) in [(0.0, false), (0.5, true)] {
        let piece = |block: usize| {
            let mut grid = Grid::new(&[2, 1, 1], &[2.0, 1.0, 1.0]).unwrap();
            grid.set_window(&[block, 0, 0], &[1, 1, 1])
                .unwrap()
                .set_field(Field::Permeability, &[2.0])
                .unwrap();
            let pillar =
                |number: usize| [0.0, 9.0].map(|z| [(block + number % 2) as f64, (number / 2) as f64, z]);
            let coord: Vec<f64> = (0..4).flat_map(pillar).flatten().collect();
            grid.set_corner_points(&coord, &by_cell(&[2, 2, 2], |_, _, k| k as f64 + throw * block as f64))
                .unwrap();
            let partition = Partition::even(&grid, &[2, 1, 1]).unwrap();
            let model = grid.upscale_range(&partition, block..block + 1, &scheme("auto")).unwrap();
            Model::from_bytes(&model.to_bytes().unwrap()).unwrap()
        };
        let model = Model::merge(&[piece(0), piece(1)]).unwrap();
        let solution = model.solve_steady(&pressure_drop(unit_fluid(), 0, 1.0), &scheme("auto")).unwrap();
        assert_eq!(solution.warnings().concat().contains("juxtaposition is not honoured"), is_named);
    }
}
