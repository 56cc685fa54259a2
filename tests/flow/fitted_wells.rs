//! Wells that are fitted from solves around them, against fine solves under controls that the fit never saw.

use forchup::Control::{Pressure, Rate, Shut};
use forchup::{ErrorKind, Field, Flow, Grid, Model, Options};

use crate::refusals::assert_refused;
use crate::{
    assert_near, both, by_cell, controlled, faults, local, patches, rock, unit_fluid, upscale, wells_at,
    with_border,
};

fn fitted(grid: &Grid, mut model: Model, flow: &Flow) -> Model {
    model.fit_wells(grid, flow, &with_border()).unwrap();
    model
}

/// From Darcy flow to about a tenth of its rate, between the first well and each other.
#[track_caller]
fn assert_rates_near(grid: &Grid, model: &Model, flow: &Flow, limit: f64) {
    for (other, drop) in
        (1..flow.wells().len()).flat_map(|other| [1e-4, 3.0, 300.0].map(|drop| (other, drop)))
    {
        let mut controls = vec![Shut; flow.wells().len()];
        (controls[0], controls[other]) = (Pressure(drop), Pressure(0.0));
        let [fine, coarse] = both(grid, model, &controlled(flow, &controls));
        assert_near(coarse.well_rate(0).unwrap(), fine.well_rate(0).unwrap(), limit);
        assert!(coarse.warnings().is_empty(), "{:?}", coarse.warnings());
    }
}

#[test]
fn controls_play_no_part_and_later_wells_leave_the_earlier_right() {
    let (grid, cells) = (patches(&[80, 60], 1.5, 1), [[[11, 8, 0]], [[70, 49, 0]], [[24, 19, 0]]]);
    let flow = wells_at(&cells.each_ref().map(|cell| (&cell[..], 2, Shut)));
    let model = local(&grid, &[16, 12]);
    let stranger = model.solve_pss(&controlled(&flow, &[Rate(1.0)]), &Options::default()).unwrap();
    assert!(stranger.warnings()[0].contains("well W0: in this solve the completions are not fitted"));

    let together = fitted(&grid, model.clone(), &flow);
    let otherwise = fitted(&grid, model.clone(), &controlled(&flow, &[Rate(7.0), Pressure(3.0)]));
    assert!(together.to_bytes().unwrap() == otherwise.to_bytes().unwrap());
    assert!(together.to_bytes().unwrap() == fitted(&grid, otherwise, &flow).to_bytes().unwrap());
    assert_rates_near(&grid, &together, &flow, 0.02);

    let first = fitted(&grid, model, &wells_at(&[(&cells[0], 2, Shut), (&cells[1], 2, Shut)]));
    for later in [flow.clone(), wells_at(&[(&cells[2], 2, Shut)])] {
        let all = Model::from_bytes(&fitted(&grid, first.clone(), &later).to_bytes().unwrap()).unwrap();
        assert_eq!(all.completions().unwrap()[..2], *first.completions().unwrap());
        assert_eq!(
            (all.completions().unwrap()[2].well, all.completions().unwrap()[2].block),
            (2, 4 + 16 * 3)
        );
        assert_rates_near(&grid, &all, &flow, 0.03);
    }
}

#[test]
fn a_model_without_a_border_takes_wells_too() {
    let grid = patches(&[50, 40], 1.5, 2);
    let flow = wells_at(&[(&[[11, 8, 0]], 2, Shut), (&[[38, 30, 0]], 2, Shut)]);
    assert_rates_near(&grid, &fitted(&grid, upscale(&grid, &[10, 8]), &flow), &flow, 0.03);
}

#[test]
fn horizontal_and_partial_wells_and_two_in_one_block() {
    let grid = patches(&[36, 28, 9], 1.0, 3);
    let horizontal: Vec<[usize; 3]> = (3..19).map(|i| [i, 6, 4]).collect();
    let [whole, partial] =
        [(28, 0..9), (31, 0..4)].map(|(i, layers)| layers.map(|k| [i, 21, k]).collect::<Vec<_>>());
    let flow = wells_at(&[(&horizontal, 0, Shut), (&whole, 2, Shut), (&partial, 2, Shut)]);
    let model = fitted(&grid, local(&grid, &[9, 7, 3]), &flow);
    assert_eq!(
        model.completions().unwrap().iter().map(|one| one.well).collect::<Vec<_>>(),
        [0, 0, 0, 0, 0, 1, 1, 1, 2, 2]
    );
    assert_rates_near(&grid, &model, &flow, 0.03);
    let [fine, coarse] = both(&grid, &model, &controlled(&flow, &[Rate(9.0), Rate(5.0), Rate(2.0)]));
    (0..3).for_each(|well| {
        assert_near(
            coarse.well_productivity_index(well).unwrap(),
            fine.well_productivity_index(well).unwrap(),
            0.05,
        )
    });
}

#[test]
fn a_well_beside_a_fault() {
    let throws: Vec<f64> = (0..30).map(|i| if i < 14 { 0.0 } else { 3.4 }).collect();
    let grid = faults::columns(&throws, &(0..=8).map(f64::from).collect::<Vec<_>>());
    let [near, far] = [13, 27].map(|i| (0..8).map(|k| [i, 0, k]).collect::<Vec<_>>());
    let flow = wells_at(&[(&near, 2, Shut), (&far, 2, Shut)]);
    assert_rates_near(&grid, &fitted(&grid, local(&grid, &[6, 1, 4]), &flow), &flow, 0.03);
}

#[test]
fn blocks_that_are_pinched_out_pass_a_wells_flow_on() {
    let grid = faults::columns(&[0.0; 12], &[0.0, 1.0, 2.0, 2.0, 2.0, 3.0, 4.0]);
    let flow = wells_at(&[(&[[1, 0, 0]], 2, Shut), (&[[10, 0, 5]], 2, Shut)]);
    assert_rates_near(&grid, &fitted(&grid, local(&grid, &[4, 1, 3]), &flow), &flow, 0.03);
}

#[test]
fn on_request_the_wells_carry_all_inertia() {
    let (grid, mut options) = (patches(&[60, 60], 1.0, 4), with_border());
    let flow = wells_at(&[(&[[14, 12, 0]], 2, Shut), (&[[47, 40, 0]], 2, Shut)]);
    let mut model = local(&grid, &[12, 12]);
    model.fit_wells(&grid, &flow, options.set_string("inertia", "wells").unwrap()).unwrap();
    assert!(
        model.connections().all(|each| each.1.inertia == 0.0)
            && model.side_connections().all(|each| each.2.inertia == 0.0)
    );
    for rates in [[1e-3, 1e-3], [2.0, 3.0], [20.0, 15.0]] {
        let [fine, coarse] = both(&grid, &model, &controlled(&flow, &rates.map(Rate)));
        (0..2).for_each(|well| {
            assert_near(
                coarse.well_productivity_index(well).unwrap(),
                fine.well_productivity_index(well).unwrap(),
                0.03,
            )
        });
    }
    let mut saved = Model::from_bytes(&model.to_bytes().unwrap()).unwrap();
    assert_refused(
        saved.fit_wells(&grid, &flow, &with_border()),
        ErrorKind::InvalidArgument,
        "option inertia is rock",
    );
}

#[test]
fn a_window_around_the_well_is_enough() {
    let (cells, flow) = ([60, 60], wells_at(&[(&[[7, 8, 0]], 2, Shut)]));
    let permeability = |i: usize, j: usize, _| (i as f64 * 0.7).sin().exp() + j as f64 % 3.0;
    let whole = rock(&cells, &[(Field::Permeability, &by_cell(&cells, permeability))]);
    let model = local(&whole, &[12, 12]);
    let in_window = |size: usize| {
        let (mut grid, mut model) = (rock(&cells, &[]), model.clone());
        grid.set_window(&[0, 0], &[size; 2])?
            .set_field(Field::Permeability, &by_cell(&[size; 2], permeability))?;
        model.fit_wells(&grid, &flow, &with_border())?;
        model.to_bytes()
    };
    assert!(in_window(25).unwrap() == fitted(&whole, model.clone(), &flow).to_bytes().unwrap());
    assert_refused(in_window(24), ErrorKind::InvalidArgument, "well W0 needs the (25, 25) cells");
    assert_refused(in_window(5), ErrorKind::InvalidArgument, "outside the grid's window");
}

#[test]
fn a_failure_names_its_cause_and_leaves_the_model_as_it_was() {
    let with = |cells: &[usize], k: f64, porosity: f64| {
        rock(
            cells,
            &[
                (Field::Permeability, &by_cell(cells, |i, _, _| if i == 0 { 0.0 } else { k })),
                (Field::Porosity, &[porosity]),
            ],
        )
    };
    let (grid, at) = (with(&[12, 12], 1.0, 0.2), |cell: [usize; 3]| {
        wells_at(&[(&[[9, 9, 0]], 2, Shut), (&[cell], 2, Rate(1.0))])
    });
    let mut model = local(&grid, &[3, 3]);
    let before = model.to_bytes().unwrap();
    let mut inertial = grid.clone();
    inertial.set_field(Field::Beta, &[1.0]).unwrap();
    for (grid, flow, cause) in [
        (&with(&[12, 13], 1.0, 0.2), at([5, 5, 0]), "not the model's: cuts along y"),
        (&with(&[12, 12], 2.0, 0.2), at([5, 5, 0]), "not the model's: block 8 has the permeability"),
        (&with(&[12, 12], 1.0, 0.3), at([5, 5, 0]), "not the model's: block 0 has the pore volume"),
        (&inertial, at([5, 5, 0]), "not the model's: its law"),
        (&grid, at([12, 5, 0]), "well W1, cell (12, 5): the cell is outside the grid"),
        (&grid, at([0, 5, 0]), "well W1 is completed only in dead cells"),
        (&grid, Flow::new(unit_fluid()), "no well"),
    ] {
        assert_refused(model.fit_wells(grid, &flow, &with_border()), ErrorKind::InvalidArgument, cause);
    }
    let mut options = with_border();
    options.set_progress(|done, total| total == 1 || done < total);
    assert_refused(model.fit_wells(&grid, &at([5, 5, 0]), &options), ErrorKind::Cancelled, "cancelled");
    assert!(model.to_bytes().unwrap() == before);
}
