//! Wells against published values: Dietz's shape factors (Earlougher 1977, table C.1), and propped fractures.

use forchup::{Control, Field, Options, Partition};

use crate::{assert_near, fracture, rock, wells_at, with_border};

#[test]
fn the_fine_solve_and_a_fitted_well_meet_the_shape_factors() {
    // With 4 n + 2 cells, a quarter of the way lies in the middle of a cell; with an odd number, half does.
    for (cells, at, shape_factor) in [
        ([61, 61], [30, 30], 30.8828),
        ([103, 51], [51, 25], 21.8369),
        ([165, 41], [82, 20], 5.379),
        ([62, 61], [15, 30], 12.9851),
        ([62, 62], [15, 15], 4.5132),
        ([166, 41], [41, 20], 0.2318),
    ] {
        let mut grid = rock(&cells, &[(Field::Permeability, &[1.0])]);
        let sides = (cells[0] as f64 / cells[1] as f64).round();
        grid.set_widths(0, &vec![sides * cells[1] as f64 / cells[0] as f64; cells[0]]).unwrap();
        let expected = fracture::dietz_index(sides * (cells[1] * cells[1]) as f64, shape_factor, 0.05);
        let (flow, options) = (wells_at(&[(&[[at[0], at[1], 0]], 2, Control::Rate(1.0))]), with_border());
        assert_near(grid.solve_pss(&flow, &options).unwrap().productivity_index().unwrap(), expected, 0.01);
        let mut model = crate::local(&grid, &cells.map(|count| count / 5));
        model.fit_wells(&grid, &flow, &options).unwrap();
        assert_near(model.solve_pss(&flow, &options).unwrap().productivity_index().unwrap(), expected, 0.01);
    }
}

#[test]
fn fractured_wells_meet_their_published_index_on_cells_and_on_blocks() {
    for (conductivity, published) in fracture::PUBLISHED {
        let (grid, well, options) =
            (fracture::grid(conductivity).unwrap(), fracture::flow(1.0).unwrap(), with_border());
        let [along, across] = fracture::cuts_by_size();
        let partition = Partition::with_cuts(&grid, &[&along, &across]).unwrap();
        let mut models = [partition.clone(), Partition::even(&grid, &[21, 21]).unwrap()]
            .map(|blocks| grid.upscale(&blocks, &options).unwrap());
        models.iter_mut().for_each(|model| model.fit_wells(&grid, &well, &options).unwrap());
        let calibrated = grid.calibrate_to_wells(&partition, &well, &options).unwrap();
        for (reynolds, f) in fracture::REYNOLDS.into_iter().zip(published) {
            let (flow, options) = (fracture::flow(reynolds).unwrap(), Options::default());
            let fine = grid.solve_pss(&flow, &options).unwrap().productivity_index().unwrap();
            assert_near(fine, fracture::published_index(f), 0.01);
            for (model, limit) in [(&models[0], 0.03), (&models[1], 0.03), (&calibrated, 0.01)] {
                assert_near(
                    model.solve_pss(&flow, &options).unwrap().productivity_index().unwrap(),
                    fine,
                    limit,
                );
            }
        }
    }
}
