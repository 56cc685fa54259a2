//! Cancelling inside one large block. The callbacks are counted, never timed.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use forchup::{ErrorKind, Options, Partition, Result};

use crate::common::Random;
use crate::support::{random_rock, unit_fluid};

/// How often `call` asks a callback that cancels at its `stop`-th call, and how the call ends.
fn calls(threads: i64, stop: usize, call: &dyn Fn(&Options) -> Result<()>) -> (usize, Option<ErrorKind>) {
    let (count, mut options) = (Arc::new(AtomicUsize::new(0)), Options::default());
    let counted = count.clone();
    options.set_int("threads", threads).unwrap().set_progress(move |done, total| {
        assert!(done <= 1 && total == 1);
        counted.fetch_add(1, Relaxed) + 1 < stop
    });
    let outcome = call(&options);
    (count.load(Relaxed), outcome.err().map(|error| error.kind()))
}

/// The callback is asked at least `least` times, and can cancel early, midway and late.
#[track_caller]
fn assert_cancels_throughout(least: usize, call: &dyn Fn(&Options) -> Result<()>) {
    let (count, outcome) = calls(1, usize::MAX, call);
    assert!(outcome.is_none() && count >= least, "{count} calls, {outcome:?}");
    for (threads, stop) in [(1, 2), (1, count / 2), (1, count - 1), (2, 2)] {
        assert_eq!(calls(threads, stop, call), (stop, Some(ErrorKind::Cancelled)));
    }
}

/// Two solves of some ten cycles each, with six visits to each of 81,000 faces, are 10 million visits.
#[test]
fn the_darcy_solves_of_a_block_can_be_cancelled() {
    let grid = random_rock(&mut Random(1), &[30, 30, 30], 1.0, &[]);
    let partition = Partition::even(&grid, &[1; 3]).unwrap();
    assert_cancels_throughout(10, &|options| grid.upscale(&partition, options).map(drop));
}

#[test]
fn the_nonlinear_steps_of_a_direct_solve_can_be_cancelled() {
    let [darcy, inertial] = [&[][..], &[1.0]].map(|law| random_rock(&mut Random(2), &[20, 20, 20], 1.0, law));
    let partition = Partition::even(&darcy, &[1; 3]).unwrap();
    let linear = calls(1, usize::MAX, &|options| darcy.upscale(&partition, options).map(drop)).0;
    assert_cancels_throughout(2 * linear, &|options| {
        inertial.solve_block(&partition, 0, &[300.0, -40.0, 5.0], unit_fluid(), options).map(drop)
    });
}

/// So few cells take next to no work to solve: nearly all of it is in the fit.
#[test]
fn the_fit_of_a_law_can_be_cancelled() {
    let grid = random_rock(&mut Random(3), &[2, 2, 2], 2.0, &[1.0]);
    let partition = Partition::even(&grid, &[1; 3]).unwrap();
    assert_cancels_throughout(8, &|options| {
        grid.upscale(&partition, options.clone().set_real("tolerance", 6e-4)?).map(drop)
    });
}
