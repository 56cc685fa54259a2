//! The answer to a transient problem.

use crate::capi::flow::{forchup_solution, side_of};
use crate::capi::{Outputs, free, guard, handle, index, output, output_array};
use crate::problem::History;
use crate::support::error::Result;

/// A transient flow at its report times.
pub struct forchup_history(pub(super) History);

/// An output with a value for each time.
unsafe fn series(name: &str, values: *mut f64, count: i64, history: &History) -> Result<Outputs<f64>> {
    output_array(name, values, count, history.times().len(), "the number of times")
}

/// The number of report times.
///
/// @param history The history.
/// @param time_count Receives the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_history_count(history: *const forchup_history, time_count: *mut i64) -> i32 {
    guard(|| {
        output("time_count", time_count)?.set(handle("history", history)?.0.times().len() as i64);
        Ok(())
    })
}

/// The report times.
///
/// @param history The history.
/// @param times Receives the times.
/// @param count The number of times, from forchup_history_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_history_times(
    history: *const forchup_history,
    times: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let history = &handle("history", history)?.0;
        series("times", times, count, history)?.fill(history.times().iter().copied());
        Ok(())
    })
}

/// The history of forchup_solution_productivity_index.
///
/// @param history The history.
/// @param indices Receives the index at each time; NaN while nothing flows in or out.
/// @param count The number of times, from forchup_history_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_history_productivity_indices(
    history: *const forchup_history,
    indices: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let history = &handle("history", history)?.0;
        series("indices", indices, count, history)?.fill(history.productivity_indices());
        Ok(())
    })
}

/// The history of the mean pressure by bulk volume.
///
/// @param history The history.
/// @param pressures Receives the mean at each time.
/// @param count The number of times, from forchup_history_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_history_mean_pressures(
    history: *const forchup_history,
    pressures: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let history = &handle("history", history)?.0;
        series("pressures", pressures, count, history)?.fill(history.mean_pressures());
        Ok(())
    })
}

/// The history of the mean pressure by pore volume.
///
/// @param history The history.
/// @param pressures Receives the mean at each time.
/// @param count The number of times, from forchup_history_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_history_pore_mean_pressures(
    history: *const forchup_history,
    pressures: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let history = &handle("history", history)?.0;
        series("pressures", pressures, count, history)?.fill(history.pore_mean_pressures());
        Ok(())
    })
}

/// The net volume that has left through all sides and wells since time 0.
///
/// @param history The history.
/// @param volumes Receives the volume at each time.
/// @param count The number of times, from forchup_history_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_history_produced_volumes(
    history: *const forchup_history,
    volumes: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let history = &handle("history", history)?.0;
        series("volumes", volumes, count, history)?.fill(history.produced_volumes().iter().copied());
        Ok(())
    })
}

/// The history of the mean velocity.
///
/// @param history The history.
/// @param velocities Receives the components of the velocity at one time after another.
/// @param count The number of axes times the number of times.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_history_mean_velocities(
    history: *const forchup_history,
    velocities: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let history = &handle("history", history)?.0;
        let dim = history.last().dim;
        let out = output_array(
            "velocities",
            velocities,
            count,
            dim * history.times().len(),
            "dim times the number of times",
        )?;
        out.fill(history.mean_velocities().flat_map(|velocity| velocity.into_iter().take(dim)));
        Ok(())
    })
}

/// The history of a side.
///
/// @param history The history.
/// @param side One of the FORCHUP_SIDE_ constants.
/// @param rates Receives the rate out of the rock at each time.
/// @param count The number of times, from forchup_history_count.
/// @param pressures Receives the pressure at each time; NaN on a sealed side.
/// @param pressure_count The same number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_history_side(
    history: *const forchup_history,
    side: i32,
    rates: *mut f64,
    count: i64,
    pressures: *mut f64,
    pressure_count: i64,
) -> i32 {
    guard(|| {
        let history = &handle("history", history)?.0;
        let side = side_of(side)?;
        let values = (history.side(side), history.side(side));
        let rates = series("rates", rates, count, history)?;
        series("pressures", pressures, pressure_count, history)?.fill(values.1.map(|(_, pressure)| pressure));
        rates.fill(values.0.map(|(rate, _)| rate));
        Ok(())
    })
}

/// The history of a well.
///
/// @param history The history.
/// @param well The well's number.
/// @param rates Receives the rate out of the rock at each time.
/// @param count The number of times, from forchup_history_count.
/// @param pressures Receives the pressure at each time; NaN in a shut well.
/// @param pressure_count The same number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_history_well(
    history: *const forchup_history,
    well: i64,
    rates: *mut f64,
    count: i64,
    pressures: *mut f64,
    pressure_count: i64,
) -> i32 {
    guard(|| {
        let history = &handle("history", history)?.0;
        let well = index("well", well)?;
        let values = (history.well(well)?, history.well(well)?);
        let rates = series("rates", rates, count, history)?;
        series("pressures", pressures, pressure_count, history)?.fill(values.1.map(|(_, pressure)| pressure));
        rates.fill(values.0.map(|(rate, _)| rate));
        Ok(())
    })
}

/// The time steps of a solve.
///
/// @param history The history.
/// @param taken Receives the number that were taken.
/// @param refused Receives the number that were tried and refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_history_steps(
    history: *const forchup_history,
    taken: *mut i64,
    refused: *mut i64,
) -> i32 {
    guard(|| {
        let steps = handle("history", history)?.0.steps();
        let (taken, refused) = (output("taken", taken)?, output("refused", refused)?);
        taken.set(steps.0 as i64);
        refused.set(steps.1 as i64);
        Ok(())
    })
}

/// The whole flow at the last time, with the solve's warnings and the iterations of all its steps.
///
/// @param history The history.
/// @param out Receives the solution, to be freed with forchup_solution_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_history_last(
    history: *const forchup_history,
    out: *mut *mut forchup_solution,
) -> i32 {
    guard(|| {
        let (history, out) = (&handle("history", history)?.0, output("out", out)?);
        out.give(forchup_solution::new(history.last().clone()));
        Ok(())
    })
}

/// Frees a history.
///
/// @param history The history. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_history_free(history: *mut forchup_history) {
    free(history);
}
