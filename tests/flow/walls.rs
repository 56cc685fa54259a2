//! Local connections and wells in rock with walls, pockets, dead blocks and wild contrasts.

use forchup::{Control, Field, Grid, Model, Options, Partition, Side};

use crate::common::Random;
use crate::{
    SIDES, assert_near, both, by_cell, controlled, local, pressure_drop, rock, two_term_rate, unit_fluid,
    wells_at, with_border,
};

fn assert_physical(model: &Model, seed: u64) {
    let wells =
        model.completions().unwrap_or_default().iter().map(|one| (one.connection_factor, one.inertia));
    assert!(wells.clone().all(|law| law.0 > 0.0), "seed {seed}");
    let rock = model.connections().map(|each| each.1).chain(model.side_connections().map(|each| each.2));
    for (transmissibility, inertia) in rock.map(|law| (law.transmissibility, law.inertia)).chain(wells) {
        assert!(
            [transmissibility, inertia].iter().all(|value| value.is_finite() && *value >= 0.0),
            "seed {seed}"
        );
    }
}

/// Half of the seeds give contrasts of 1e12 from cell to cell, and half give them between patches.
fn wild(seed: u64, dead: f64) -> (Grid, Vec<usize>, Vec<f64>) {
    let mut random = Random(seed);
    let cells: Vec<usize> = if seed.is_multiple_of(3) {
        vec![12, 9, 7]
    } else {
        vec![14 + random.below(20), 10 + random.below(15)]
    };
    let (patch, values) = (1 + 2 * (seed as usize % 2), by_cell(&[40, 40, 8], |_, _, _| random.uniform()));
    let k = by_cell(&cells, |i, j, k| match values[i / patch + 40 * (j / patch + 40 * k)] {
        _ if dead > 0.0 && (random.uniform() < dead || (i < 5 && j < 5)) => 0.0,
        value => 10f64.powf(12.0 * value - 6.0),
    });
    let beta: Vec<f64> =
        k.iter().map(|&k| if k > 0.0 && random.uniform() < 0.8 { k.recip() } else { 0.0 }).collect();
    let blocks = cells.iter().map(|&count| 1 + random.below(count.min(7))).collect();
    (rock(&cells, &[(Field::Permeability, &k), (Field::Beta, &beta)]), blocks, k)
}

#[test]
fn every_connection_conducts_at_contrasts_of_1e12() {
    for seed in 0..24 {
        let (grid, blocks, _) = wild(seed, 0.0);
        let model = local(&grid, &blocks);
        assert_physical(&model, seed);
        assert!(model.connections().all(|each| each.1.transmissibility > 0.0), "seed {seed}");
        assert!(model.side_connections().all(|each| each.2.transmissibility > 0.0), "seed {seed}");
    }
}

#[test]
fn wells_fit_and_flow_among_walls_pockets_and_dead_blocks() {
    for seed in 0..24 {
        let ((grid, blocks, k), mut random) = (wild(seed, [0.1, 0.25, 0.4][seed as usize / 8]), Random(seed));
        let [nx, ny] = [0, 1].map(|axis| grid.cells()[axis]);
        let mut live = std::iter::repeat_with(|| random.below(k.len())).filter(|&cell| k[cell] > 0.0);
        let cells = [(); 3]
            .map(|()| live.next().map(|cell| [[cell % nx, cell / nx % ny, cell / (nx * ny)]]).unwrap());
        let flow =
            wells_at(&cells.each_ref().map(|cell| (&cell[..], 2, Control::Pressure(cell[0][0] as f64))));
        let mut model = local(&grid, &blocks);
        model.fit_wells(&grid, &flow, &with_border()).unwrap();
        let calibrated = grid
            .calibrate_to_wells(&Partition::even(&grid, &blocks).unwrap(), &flow, &with_border())
            .unwrap();
        for model in [model, calibrated] {
            assert_physical(&model, seed);
            let [fine, coarse] = both(&grid, &model, &flow);
            let flows = |solution: &forchup::Solution| {
                (0..3).any(|well| solution.well_rate(well).unwrap().abs() > 1e-13)
            };
            assert!(flows(&coarse) || !flows(&fine), "seed {seed}");
        }
    }
}

/// A wall wanders from one side of the rock to the other, through the insides of blocks.
#[test]
fn a_wall_joins_no_compartments_and_cuts_off_no_block() {
    for seed in 0..30 {
        let (cells, mut random) = ([48, 42], Random(seed));
        let mut column = 18 + random.below(12);
        let wall: Vec<usize> = (0..42)
            .map(|_| {
                column = (column + random.below(3) - 1).clamp(12, 34);
                column
            })
            .collect();
        let k =
            by_cell(
                &cells,
                |i, j, _| if (wall[j]..wall[j] + 2).contains(&i) { 0.0 } else { random.normal().exp() },
            );
        let grid = rock(&cells, &[(Field::Permeability, &k)]);
        let mut model = local(&grid, &[6 + seed as usize % 7, 6 + seed as usize % 5]);
        let across = model.solve_steady(&pressure_drop(unit_fluid(), 0, 1.0), &Options::default()).unwrap();
        assert_eq!([across.side_rate(Side::XMax), across.excluded_pore_volume()], [0.0; 2], "seed {seed}");
        let [fine, coarse] = both(&grid, &model, &pressure_drop(unit_fluid(), 1, 1.0));
        assert_near(coarse.side_rate(Side::YMax), fine.side_rate(Side::YMax), 0.03);

        // One well lies right beside the wall on each side of it, and a third far off.
        let flow = wells_at(
            &[[wall[20] - 1, 20, 0], [wall[20] + 2, 20, 0], [2, 3, 0]]
                .each_ref()
                .map(|cell| (std::slice::from_ref(cell), 2, Control::Shut)),
        );
        model.fit_wells(&grid, &flow, &with_border()).unwrap();
        let flow = controlled(&flow, &[1.0, 5.0, 0.0].map(Control::Pressure));
        let [fine, coarse] = both(&grid, &model, &flow);
        assert!(coarse.well_rate(1).unwrap().abs() < 1e-12, "seed {seed}");
        assert_near(coarse.well_rate(0).unwrap(), fine.well_rate(0).unwrap(), 0.05);
    }
}

/// A sheet of tight cells runs through the middle of the second blocks. Beside it all other rock resists nothing.
#[test]
fn a_tight_sheet_through_blocks_passes_its_own_rate_and_spares_the_rock_beside_it() {
    let cells = [20; 3];
    for (axis, tight) in [(0, 1e-8), (1, 1e-12), (2, 1e-16)] {
        let mut random = Random(axis as u64);
        let k = by_cell(&cells, |i, j, k| if [i, j, k][axis] == 7 { tight } else { random.normal().exp() });
        let beta: Vec<f64> = k.iter().map(|k| k.recip()).collect();
        let model = local(&rock(&cells, &[(Field::Permeability, &k), (Field::Beta, &beta)]), &[4; 3]);
        for drop in [1.0, 20.0 / tight] {
            let across = model.solve_steady(&pressure_drop(unit_fluid(), axis, drop), &Options::default());
            let expected = two_term_rate(1.0 / (400.0 * tight), 1.0 / (160_000.0 * tight), drop);
            assert_near(across.unwrap().side_rate(SIDES[axis][1]), expected, 0.03);
        }
        // Rock of the geometric mean gives T = 5, and the harmonic mean 3.
        let stride = 4usize.pow(axis as u32);
        let beyond = model.connections().filter(|([a, b], _)| a / stride % 4 == 2 && b - a == stride);
        let total: f64 = beyond.map(|each| each.1.transmissibility).sum();
        assert!((3.0..8.0).contains(&(total / 16.0)), "{axis}: {}", total / 16.0);
    }
}

#[test]
fn rock_with_an_inactive_rim_keeps_every_block_and_well() {
    let cells = [45, 45];
    let active = by_cell(&cells, |i, j, _| f64::from((i as f64 - 22.0).hypot(j as f64 - 22.0) < 19.5));
    let grid =
        rock(&cells, &[(Field::Permeability, &Random(1).log_normal(1.0, 45 * 45)), (Field::Active, &active)]);
    let flow =
        wells_at(&[(&[[3, 22, 0]], 2, Control::Pressure(1.0)), (&[[35, 36, 0]], 2, Control::Pressure(0.0))]);
    let mut model = local(&grid, &[9, 9]);
    model.fit_wells(&grid, &flow, &with_border()).unwrap();
    let [fine, coarse] = both(&grid, &model, &flow);
    assert_eq!(coarse.excluded_pore_volume(), 0.0);
    assert_near(coarse.well_rate(0).unwrap(), fine.well_rate(0).unwrap(), 0.03);
}

/// A block on a fault that runs in steps would carry flow from one side to the other.
#[test]
fn a_leaky_fault_through_blocks_hinders_as_it_does_on_the_cells() {
    let cells = [48, 48];
    let is_west = |i: usize, j: usize| 2 * i + j < 73;
    let leak = |crosses: bool| if crosses { 1e-4 } else { 1.0 };
    let grid = rock(
        &cells,
        &[
            (Field::Permeability, &Random(1).log_normal(1.0, 48 * 48)),
            (Field::MultiplierX, &by_cell(&cells, |i, j, _| leak(is_west(i, j) != is_west(i + 1, j)))),
            (Field::MultiplierY, &by_cell(&cells, |i, j, _| leak(is_west(i, j) != is_west(i, j + 1)))),
        ],
    );
    let mut model = local(&grid, &[12, 12]);
    for (axis, side) in [Side::XMax, Side::YMax].into_iter().enumerate() {
        let [fine, coarse] = both(&grid, &model, &pressure_drop(unit_fluid(), axis, 1.0));
        assert_near(coarse.side_rate(side), fine.side_rate(side), 0.03);
    }
    let flow = wells_at(&[
        (&[[25, 21, 0]], 2, Control::Pressure(1.0)),
        (&[[40, 30, 0]], 2, Control::Pressure(0.0)),
        (&[[5, 9, 0]], 2, Control::Pressure(0.0)),
    ]);
    model.fit_wells(&grid, &flow, &with_border()).unwrap();
    let [fine, coarse] = both(&grid, &model, &flow);
    (0..3).for_each(|well| assert_near(coarse.well_rate(well).unwrap(), fine.well_rate(well).unwrap(), 0.05));
}
