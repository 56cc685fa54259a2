//! Fine connections between two blocks that pass no plain face, such as those across a fault.

use super::connection::Connection;
use crate::support::error::{Result, require};
use crate::support::memory;

/// One block's part of a fine connection. Pairs of numbers are 1 / T and F.
#[derive(Clone, Copy, Debug)]
pub(crate) struct HalfPath {
    /// The number, within the contact, of the tube of rock that leads to the cell. Paths may share one.
    pub tube: usize,
    /// That tube, from the block's centre.
    pub access: [f64; 2],
    /// Where a fault inside the block leads to a block above or below it: the side of the block from which
    /// the cell's row comes, and that row.
    pub row: Option<(usize, [f64; 2])>,
    pub half: [f64; 2],
    pub multiplier: f64,
}

/// The paths between two blocks, each reached by its `tube`, if it has one. Those that share a tube divide it
/// as they conduct, so rock that is partly against shale feeds the rest of its face with its whole width.
pub(super) fn side_by_side(
    [low, high]: [&[HalfPath]; 2],
    tube: &dyn Fn(&HalfPath, usize) -> Option<[f64; 2]>,
) -> Result<Connection> {
    require!(
        low.len() == high.len(),
        "one side has {} fine connections between them and the other {}; give every piece the same connections",
        low.len(),
        high.len()
    );
    let open = || {
        low.iter().zip(high).filter_map(|(a, b)| {
            let crossing = [0, 1].map(|i| (a.half[i] + b.half[i]) / (a.multiplier * b.multiplier));
            let tubes = [(a.tube, tube(a, 0)?), (b.tube, tube(b, 1)?)];
            crossing[0].is_finite().then_some((tubes, crossing))
        })
    };
    let mut conducts = memory::filled([0.0; 2], low.len())?;
    for (tubes, crossing) in open() {
        (0..2).for_each(|end| conducts[tubes[end].0][end] += crossing[0].recip());
    }
    Ok(Connection::in_parallel(open().map(|(tubes, crossing)| {
        tubes.iter().enumerate().fold(crossing, |[resistance, inertia], (end, (number, tube))| {
            let narrowing = crossing[0] * conducts[*number][end];
            [resistance + tube[0] * narrowing, inertia + tube[1] * narrowing * narrowing]
        })
    })))
}

/// What enters the first of two blocks in a column by a side, crosses a fault into the second, and leaves
/// that by the opposite side; or the other way.
pub(super) fn through_both(paths: [&[HalfPath]; 2], side: usize) -> Result<Connection> {
    side_by_side(paths, &|path, end| path.row.filter(|row| row.0 == side ^ end).map(|row| row.1))
}
