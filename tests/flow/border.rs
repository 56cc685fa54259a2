//! Local connections, against closed forms and fine solves.

use forchup::{ErrorKind, Field, Grid, Model, Options, Partition, Side, Transient};

use crate::common::{self, Random};
use crate::refusals::assert_refused;
use crate::study::{Pattern, compare, drives, on_model, quantile};
use crate::{
    SIDES, assert_near, both, by_cell, faults, local, outlet, patches, pressure_drop, rock, two_term_rate,
    unit_fluid, with_border,
};

fn rate(model: &Model, axis: usize, drop: f64) -> f64 {
    model
        .solve_steady(&pressure_drop(unit_fluid(), axis, drop), &Options::default())
        .unwrap()
        .side_rate(SIDES[axis][1])
}

#[test]
fn homogeneous_rock_is_exact_on_uneven_cells_and_blocks() {
    let (cells, k, mut random) = ([23, 14, 9], [2.0, 0.7, 0.01], Random(1));
    let mut grid = rock(
        &cells,
        &[
            (Field::PermeabilityX, &k[..1]),
            (Field::PermeabilityY, &k[1..2]),
            (Field::PermeabilityZ, &k[2..]),
            (Field::Beta, &[3.0]),
        ],
    );
    let lengths = [0, 1, 2].map(|axis| {
        let widths: Vec<f64> =
            random.log_normal(0.5, cells[axis]).iter().map(|width| width * [10.0, 20.0, 1.0][axis]).collect();
        grid.set_widths(axis, &widths).unwrap();
        widths.iter().sum::<f64>()
    });
    let model = local(&grid, &[7, 5, 2]);
    for (axis, drop) in (0..3).flat_map(|axis| [(axis, 1e-3), (axis, 1e5)]) {
        let (length, area) = (lengths[axis], lengths.iter().product::<f64>() / lengths[axis]);
        assert_near(
            rate(&model, axis, drop),
            two_term_rate(length / (k[axis] * area), 3.0 * length / (area * area), drop),
            1e-7,
        );
    }
}

#[test]
fn depletion_of_homogeneous_rock_has_the_fine_index_however_few_the_blocks() {
    let grid = rock(&[24, 12], &[(Field::Permeability, &[2.0])]);
    for (blocks, axis) in [([1, 1], 0), ([2, 3], 0), ([8, 2], 1)] {
        let [fine, coarse] = both(&grid, &local(&grid, &blocks), &outlet(unit_fluid(), axis, 1.0));
        assert_near(coarse.productivity_index().unwrap(), fine.productivity_index().unwrap(), 1e-7);
        assert_near(coarse.mean_velocity()[axis], fine.mean_velocity()[axis], 1e-7);
    }
}

#[test]
fn layers_are_exact_along_and_across_them_even_when_sealed_from_each_other() {
    let (cells, k) = ([15, 10, 26], Random(2).log_normal(3.0, 26));
    let beta: Vec<f64> = k.iter().map(|k| k.powf(-1.2)).collect();
    for is_sealed in [false, true] {
        let mut grid = rock(
            &cells,
            &[
                (Field::Permeability, &by_cell(&cells, |_, _, layer| k[layer])),
                (Field::Beta, &by_cell(&cells, |_, _, layer| beta[layer])),
            ],
        );
        grid.set_field(Field::MultiplierZ, &[f64::from(!is_sealed)]).unwrap();
        for blocks in [[5, 2, 7], [3, 2, 1]] {
            let model = local(&grid, &blocks);
            assert_near(rate(&model, 0, 1e-12), 1e-12 * k.iter().sum::<f64>() * 10.0 / 15.0, 1e-7);
            let [resistance, inertia] =
                [k.iter().map(|k| 1.0 / (150.0 * k)).sum(), beta.iter().sum::<f64>() / 22_500.0];
            for drop in [1e-3, 1e5] {
                let expected = two_term_rate(resistance, inertia, drop);
                assert!(
                    (rate(&model, 2, drop) / expected - f64::from(!is_sealed)).abs() < 1e-7,
                    "{blocks:?}"
                );
            }
        }
    }
}

/// The limits are for the median over all channel layers. No constant was tuned on these.
#[test]
fn channels_of_spe10_are_right_for_flows_that_no_tile_saw() {
    let Some(spe10) = common::spe10() else { return };
    let (patterns, options) = ([Pattern::Along(1), Pattern::Along(0), Pattern::Depletion(1)], with_border());
    let (mut errors, mut expected) = ([Vec::new(), Vec::new(), Vec::new()], Vec::new());
    for layer in (37..85).step_by(4) {
        let grid = spe10.grid([0, 0, layer], &[60, 220], true);
        let model = local(&grid, &[6, 22]);
        expected.push(model.expected_error().unwrap().unwrap());
        for (pattern, errors) in patterns.iter().zip(&mut errors) {
            let fine = drives(&grid, pattern, &[0.1], &options).unwrap();
            errors.extend(compare(&fine, pattern, |flow| on_model(&model, flow, &options)).unwrap());
        }
    }
    for (errors, limit) in errors.iter().zip([0.03, 0.05, 0.04]) {
        assert!(quantile(errors, 0.5) < limit, "{errors:?}");
    }
    let ratio = quantile(&expected, 0.5) / quantile(&errors.concat(), 0.5);
    assert!((1.0 / 3.0..3.0).contains(&ratio), "{ratio}");
}

#[test]
fn flow_across_faults_inside_blocks_and_on_their_faces_is_kept() {
    let throws: Vec<f64> = (0..24).map(|i| [0.0, 2.6, -1.3][i / 9]).collect();
    let mut grid = faults::columns(&throws, &(0..=12).map(f64::from).collect::<Vec<_>>());
    grid.set_field(Field::Permeability, &Random(3).log_normal(1.0, 24 * 12)).unwrap();
    for (blocks, drop) in [([8, 1, 4], 1e-3), ([8, 1, 4], 3e2), ([6, 1, 3], 1e-3), ([6, 1, 3], 3e2)] {
        let [fine, coarse] = both(&grid, &local(&grid, &blocks), &pressure_drop(unit_fluid(), 0, drop));
        assert_near(coarse.side_rate(Side::XMax), fine.side_rate(Side::XMax), 0.03);
    }
}

/// Streaks of sand in tight rock that holds most of the fluid.
#[test]
fn the_mean_pressure_lags_in_depletion_and_a_transient_tends_to_that() {
    let cells = [120, 24];
    let grid = rock(
        &cells,
        &[(Field::Permeability, &by_cell(&cells, |_, j, _| if j % 12 == 5 { 1.0 } else { 2e-4 }))],
    );
    let (model, flow) = (local(&grid, &[20, 2]), outlet(unit_fluid(), 0, 1.0));
    let [fine, coarse] = both(&grid, &model, &flow).map(|solution| solution.productivity_index().unwrap());
    let blocks_alone = crate::upscale(&grid, &[20, 2]).solve_pss(&flow, &Options::default()).unwrap();
    assert!(blocks_alone.productivity_index().unwrap() > 1.5 * fine);
    assert_near(coarse, fine, 0.03);
    let late =
        model.solve_transient(&flow, &Transient::new(1.0, &[3e6]).unwrap(), &Options::default()).unwrap();
    assert_near(late.last().productivity_index().unwrap(), fine, 0.03);
    assert_near(late.last().pore_mean_pressure(), -3e6 / 2880.0, 1e-7);
}

#[test]
fn tensors_and_laws_and_solves_on_them_do_not_depend_on_the_border() {
    let (grid, mut options) = (patches(&[24, 20], 1.5, 4), with_border());
    options.set_string("scheme", "block_laws").unwrap();
    let [with, without] = [2, 0].map(|border| {
        let model = grid
            .upscale(&Partition::even(&grid, &[6, 5]).unwrap(), options.set_int("border", border).unwrap())
            .unwrap();
        let model = Model::from_bytes(&model.to_bytes().unwrap()).unwrap();
        assert_eq!(
            (model.border(), model.expected_error().unwrap().is_some()),
            (border as usize, border > 0)
        );
        let solution = model.solve_steady(&pressure_drop(unit_fluid(), 0, 50.0), &options).unwrap();
        (
            model.permeability(7).unwrap(),
            model.gstar(7, &[3.0, 1.0], unit_fluid()).unwrap(),
            solution.side_rate(Side::XMax),
        )
    });
    assert_eq!(with, without);
}

/// Rock with walls, in a window for the blocks from `first` to `end`.
fn piece(first: usize, end: usize, options: &Options, window_options: &Options) -> forchup::Result<Model> {
    let (cells, mut random) = ([20, 6, 22], Random(5));
    let mut grid = Grid::new(&cells, &[20.0, 6.0, 4.0]).unwrap();
    let partition = Partition::even(&grid, &[10, 2, 11]).unwrap();
    let (from, size) = partition.window_for(first..end, window_options).unwrap();
    grid.set_window(&from, &size).unwrap();
    for field in [Field::Permeability, Field::Beta, Field::MultiplierX] {
        let all =
            by_cell(
                &cells,
                |i, _, k| if i == k && field == Field::Permeability { 0.0 } else { random.normal().exp() },
            );
        let held = by_cell(&size, |i, j, k| all[from[0] + i + 20 * (from[1] + j + 6 * (from[2] + k))]);
        grid.set_field(field, &held).unwrap();
    }
    grid.add_connections(&[[3, 2500], [7, 250]], &[0.3], &[2.0]).unwrap();
    grid.upscale_range(&partition, first..end, options)
}

#[test]
fn pieces_and_threads_give_the_same_bytes() {
    let mut options = with_border();
    let whole = piece(0, 220, &options, &options).unwrap().to_bytes().unwrap();
    options.set_int("threads", 3).unwrap();
    for ends in [&[0, 220][..], &[0, 3, 27, 80, 160, 219, 220]] {
        let saved = |ends: &[usize]| {
            Model::from_bytes(&piece(ends[0], ends[1], &options, &options).unwrap().to_bytes().unwrap())
                .unwrap()
        };
        let pieces: Vec<Model> = ends.windows(2).rev().map(saved).collect();
        assert!(Model::merge(&pieces).unwrap().to_bytes().unwrap() == whole, "{ends:?}");
    }
}

#[test]
fn what_a_border_cannot_do_is_refused_by_name() {
    let (options, plain, invalid) =
        (with_border(), with_border().set_int("border", 0).unwrap().clone(), ErrorKind::InvalidArgument);
    assert_refused(Options::default().set_int("border", -1).map(drop), invalid, "border is -1");
    assert_refused(piece(0, 80, &options, &plain), invalid, "window lacks the border");
    let pieces = [piece(0, 219, &plain, &plain), piece(219, 220, &options, &options)].map(Result::unwrap);
    assert_refused(Model::merge(&pieces), invalid, "option border is 1 and 0");
    let mut cubic = patches(&[4, 4], 1.0, 6);
    cubic.add_term(2.0, &[1.0]).unwrap();
    assert_refused(
        cubic.upscale(&Partition::even(&cubic, &[2, 2]).unwrap(), &options),
        invalid,
        "the exponent 2",
    );
}
