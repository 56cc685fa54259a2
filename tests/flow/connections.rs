//! Connections between cells that are not neighbours.

use forchup::{Field, Grid, Model, Options, Partition, Side};

use crate::common::Random;
use crate::{assert_near, pressure_drop, rock, scheme, two_term_rate, unit_fluid, upscale};

/// A rod whose fourth and fifth cells are walls, with a connection round them.
fn bridged(beta: f64, inertia: f64) -> Grid {
    let mut grid = rock(&[8, 1], &[(Field::Permeability, &[2.0, 2.0, 2.0, 0.0, 0.0, 2.0, 2.0, 2.0])]);
    if beta > 0.0 {
        grid.set_field(Field::Beta, &[beta]).unwrap();
    }
    grid.add_connections(&[[5, 2]], &[0.25], &[inertia]).unwrap();
    grid
}

#[test]
fn a_connection_carries_flow_in_the_fine_solve_in_a_block_and_between_blocks() {
    for (beta, inertia) in [(0.0, 0.0), (0.0, 11.0), (3.0, 0.0), (3.0, 11.0)] {
        let (grid, flow) = (bridged(beta, inertia), pressure_drop(unit_fluid(), 0, 40.0));
        let expected = two_term_rate(5.0 / 2.0 + 4.0, 5.0 * beta + inertia, 40.0);
        assert_near(
            grid.solve_steady(&flow, &Options::default()).unwrap().side_rate(Side::XMax),
            expected,
            1e-8,
        );
        let one = Partition::even(&grid, &[1, 1]).unwrap();
        assert_near(
            grid.solve_block(&one, 0, &[-5.0, 0.0], unit_fluid(), &Options::default()).unwrap()[0],
            expected,
            1e-8,
        );
        for (blocks, tolerance) in [(1, 1e-3), (8, 1e-8)] {
            for name in ["block_laws", "two_point"] {
                let solution = upscale(&grid, &[blocks, 1]).solve_steady(&flow, &scheme(name)).unwrap();
                assert_near(solution.side_rate(Side::XMax), expected, tolerance);
            }
        }
        // Each block holds a wall, so only calibration lets the flow in.
        let calibrated = grid
            .calibrate(
                &Partition::even(&grid, &[2, 1]).unwrap(),
                std::slice::from_ref(&flow),
                &scheme("auto"),
            )
            .unwrap();
        assert_near(
            calibrated.solve_steady(&flow, &Options::default()).unwrap().side_rate(Side::XMax),
            expected,
            5e-3,
        );
    }
}

fn tangled(seed: u64) -> Grid {
    let mut random = Random(seed);
    let mut grid = rock(
        &[6, 4, 2],
        &[(Field::Permeability, &random.log_normal(1.0, 48)), (Field::Beta, &random.log_normal(1.0, 48))],
    );
    let pairs: Vec<[usize; 2]> =
        (0..30).map(|_| [random.below(48), random.below(48)]).filter(|[a, b]| a != b).collect();
    grid.add_connections(&pairs, &random.log_normal(1.0, pairs.len()), &random.log_normal(1.0, pairs.len()))
        .unwrap();
    grid
}

#[test]
fn the_block_solver_and_the_whole_one_agree_on_random_connections() {
    for seed in 0..6 {
        let (grid, flow) = (tangled(seed), pressure_drop(unit_fluid(), 0, 60.0));
        let whole = grid.solve_steady(&flow, &Options::default()).unwrap().side_rate(Side::XMax);
        let one = Partition::even(&grid, &[1, 1, 1]).unwrap();
        assert_near(
            8.0 * grid.solve_block(&one, 0, &[-10.0, 0.0, 0.0], unit_fluid(), &scheme("auto")).unwrap()[0],
            whole,
            1e-7,
        );
        assert_near(
            8.0 * upscale(&grid, &[1, 1, 1]).velocity(0, &[-10.0, 0.0, 0.0], unit_fluid()).unwrap().0[0],
            whole,
            1e-2,
        );
    }
}

#[test]
fn connections_between_pieces_merge_to_the_same_bytes() {
    let (grid, options) = (tangled(7), scheme("auto"));
    let partition = Partition::even(&grid, &[3, 2, 1]).unwrap();
    let piece = |grid: &Grid, range| {
        Model::from_bytes(&grid.upscale_range(&partition, range, &options).unwrap().to_bytes().unwrap())
            .unwrap()
    };
    let merged = Model::merge(&[piece(&grid, 4..6), piece(&grid, 0..1), piece(&grid, 1..4)]).unwrap();
    assert!(merged.to_bytes().unwrap() == grid.upscale(&partition, &options).unwrap().to_bytes().unwrap());
    assert!(piece(&grid, 0..1).connection(0, Side::XMax).unwrap_err().to_string().contains("merge"));
    let refusal = Model::merge(&[piece(&grid, 0..3), piece(&tangled(8), 3..6)]).unwrap_err();
    assert!(refusal.to_string().contains("same connections"), "{refusal}");
}

#[test]
fn a_bad_connection_is_named_and_changes_nothing() {
    let mut grid = bridged(0.0, 0.0);
    let before = upscale(&grid, &[4, 1]).to_bytes().unwrap();
    for (pairs, transmissibility, cause) in [
        (&[[0, 1], [0, 8]][..], &[1.0][..], "connection 1 leads to cell 8"),
        (&[[3, 3]], &[1.0], "to itself"),
        (&[[0, 7]], &[-1.0], "transmissibility: connection 0 is -1"),
        (&[[0, 7]], &[1.0, 1.0], "count is 2"),
    ] {
        let message = grid.add_connections(pairs, transmissibility, &[0.0]).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert!(upscale(&grid, &[4, 1]).to_bytes().unwrap() == before);
}
