//! What passes through a solution's connections and completions.

use super::forchup_solution;
use crate::capi::{guard, handle, index, output, output_array};

/// The number of pairs of cells or blocks that flow can pass between. A solve on the block laws has none, and fails
/// here.
///
/// @param solution The solution.
/// @param count Receives the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_connection_count(
    solution: *const forchup_solution,
    count: *mut i64,
) -> i32 {
    guard(|| {
        let all = handle("solution", solution)?.solution.connection_rates()?;
        output("count", count)?.set(all.len() as i64);
        Ok(())
    })
}

/// Those pairs, and their rates.
///
/// @param solution The solution.
/// @param cells Receives the two cells or blocks of one pair after another, the lower first.
/// @param cells_count Twice the number of pairs.
/// @param rates Receives the rate from the first of each pair to the second.
/// @param count The number of pairs, from forchup_solution_connection_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_connection_rates(
    solution: *const forchup_solution,
    cells: *mut i64,
    cells_count: i64,
    rates: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let all = handle("solution", solution)?.solution.connection_rates()?;
        let cells = output_array("cells", cells, cells_count, 2 * all.len(), "twice the number of pairs")?;
        output_array("rates", rates, count, all.len(), "the number of pairs")?
            .fill(all.iter().map(|link| link.1));
        cells.fill(all.iter().flat_map(|link| link.0.map(|cell| cell as i64)));
        Ok(())
    })
}

/// The number of a well's completions that conduct. A shut well has none, and a solve on the block laws fails here.
///
/// @param solution The solution.
/// @param well The well's index in the flow.
/// @param count Receives the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_completion_count(
    solution: *const forchup_solution,
    well: i64,
    count: *mut i64,
) -> i32 {
    guard(|| {
        let all = handle("solution", solution)?.solution.completion_rates(index("well", well)?)?;
        output("count", count)?.set(all.len() as i64);
        Ok(())
    })
}

/// Those completions, and their rates.
///
/// @param solution The solution.
/// @param well The well's index in the flow.
/// @param cells Receives the cell or block of each.
/// @param cells_count Their number, from forchup_solution_completion_count.
/// @param rates Receives the rate from the rock into the well.
/// @param count The same number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_solution_completion_rates(
    solution: *const forchup_solution,
    well: i64,
    cells: *mut i64,
    cells_count: i64,
    rates: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let all = handle("solution", solution)?.solution.completion_rates(index("well", well)?)?;
        let cells = output_array("cells", cells, cells_count, all.len(), "the number of completions")?;
        output_array("rates", rates, count, all.len(), "the number of completions")?
            .fill(all.iter().map(|link| link.1));
        cells.fill(all.iter().map(|link| link.0 as i64));
        Ok(())
    })
}
