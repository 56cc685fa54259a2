//! How much work the jobs take. On one thread the progress callback comes after a fixed count of visits to cells and
//! links, so its calls count all solves with their iterations, and the steps of the fits, alike on every machine.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use forchup::Control::Shut;
use forchup::{Field, Options, Partition};

use crate::common::Random;
use crate::{pressure_drop, rock, unit_fluid, wells_at, with_border};

const CELLS: [usize; 3] = [60, 60, 20];

fn calls(job: impl FnOnce(&Options)) -> usize {
    let (count, mut options) = (Arc::new(AtomicUsize::new(0)), with_border());
    let seen = Arc::clone(&count);
    options.set_int("threads", 1).unwrap().set_progress(move |_, _| seen.fetch_add(1, Relaxed) < usize::MAX);
    job(&options);
    count.load(Relaxed)
}

/// The limits are a fifth above the counts, so that a drift shows.
#[test]
fn a_solve_a_border_and_a_calibration_keep_to_their_work() {
    let grid = rock(&CELLS, &[(Field::Permeability, &Random(1).log_normal(2.0, CELLS.iter().product()))]);
    let partition = Partition::even(&grid, &[12, 12, 4]).unwrap();
    let columns = [[15, 15], [45, 15], [15, 45], [45, 45]]
        .map(|[i, j]| (0..CELLS[2]).map(|k| [i, j, k]).collect::<Vec<_>>());
    let wells = wells_at(&columns.each_ref().map(|cells| (&cells[..], 2, Shut)));
    let solve =
        calls(|options| drop(grid.solve_steady(&pressure_drop(unit_fluid(), 0, 1.0), options).unwrap()));
    let border = calls(|options| drop(grid.upscale(&partition, options).unwrap()));
    let calibration = calls(|options| drop(grid.calibrate_to_wells(&partition, &wells, options).unwrap()));
    assert!(solve <= 38 && border <= 152 && calibration <= 320, "{solve}, {border} and {calibration}");
}
