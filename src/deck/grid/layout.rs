//! Where the cells of a deck lie, in metres.

use super::pinch::State;
use crate::rock::{Pillars, Region};
use crate::support::error::Result;
use crate::support::memory;

/// Coordinates that differ by no more than this share of a cell's size are the same.
pub(super) const SAME: f64 = 1e-9;

#[derive(Debug)]
pub(crate) enum Layout {
    /// Each axis has its cells' two ends.
    Rectilinear([Vec<[f64; 2]>; 3]),
    Pillars {
        cells: [usize; 3],
        coord: Vec<f64>,
        zcorn: Vec<f64>,
    },
}

impl Layout {
    /// Pillars in the shorter form, if they are rectilinear.
    pub(super) fn rectilinear(pillars: Pillars) -> Result<Option<Self>> {
        let mut ends = [Vec::new(), Vec::new(), Vec::new()];
        for axis in 0..3 {
            ends[axis] = memory::collected((0..pillars.cells[axis]).map(|index| {
                let corners = pillars.corners(std::array::from_fn(|a| if a == axis { index } else { 0 }));
                [corners[0][axis], corners[1 << axis][axis]]
            }))?;
            let direction = (ends[axis][0][1] - ends[axis][0][0]).signum();
            let joined =
                |pair: &[[f64; 2]]| (pair[1][0] - pair[0][1]).abs() <= SAME * (pair[0][1] - pair[0][0]).abs();
            if ends[axis].iter().any(|[low, high]| (high - low) * direction <= 0.0)
                || !ends[axis].windows(2).all(joined)
            {
                return Ok(None);
            }
        }
        let fits = |at: [usize; 3]| {
            pillars.corners(at).iter().enumerate().all(|(corner, point)| {
                (0..3).all(|a| {
                    let span = ends[a][at[a]];
                    (point[a] - span[corner >> a & 1]).abs() <= SAME * (span[1] - span[0]).abs()
                })
            })
        };
        Ok(Region::whole(pillars.cells).positions().all(fits).then_some(Self::Rectilinear(ends)))
    }

    pub(crate) fn pillar(&self, i: usize, j: usize) -> [[f64; 3]; 2] {
        match self {
            Self::Rectilinear([x, y, z]) => {
                let edge =
                    |ends: &[[f64; 2]], at: usize| ends.get(at).map_or_else(|| ends[at - 1][1], |e| e[0]);
                [z[0][0], z[z.len() - 1][1]].map(|depth| [edge(x, i), edge(y, j), depth])
            }
            &Self::Pillars { cells, ref coord, ref zcorn } => Pillars { cells, coord, zcorn }.pillar(i, j),
        }
    }

    pub(crate) fn corners(&self, at: [usize; 3]) -> [[f64; 3]; 8] {
        match self {
            Self::Rectilinear(ends) => {
                std::array::from_fn(|corner| [0, 1, 2].map(|a| ends[a][at[a]][corner >> a & 1]))
            }
            &Self::Pillars { cells, ref coord, ref zcorn } => Pillars { cells, coord, zcorn }.corners(at),
        }
    }
}

/// Whether a depth in an inactive cell stands for "none".
pub(super) fn is_null_depth(depth: f64) -> bool {
    !depth.is_finite() || depth.abs() >= 1e19 || [-999.0, -999.25, -9999.0, -99999.0].contains(&depth)
}

/// Gives no thickness to the inactive cells that have null depths, so that they add no volume.
pub(super) fn close_null_cells(whole: Region, states: &[State], zcorn: &mut [f64]) {
    let Some(&any) = zcorn.iter().find(|&&depth| !is_null_depth(depth)) else { return };
    for (at, _) in whole.positions().zip(states).filter(|(_, state)| **state != State::Active) {
        let slot = |at: [usize; 3], corner: usize| Pillars::slot(whole.size, at, corner);
        let depths: [f64; 8] = std::array::from_fn(|corner| zcorn[slot(at, corner)]);
        if !depths.into_iter().any(is_null_depth) {
            continue;
        }
        for corner in 0..4 {
            let above = at[2].checked_sub(1).map(|k| slot([at[0], at[1], k], corner + 4));
            let below = (at[2] + 1..whole.size[2]).map(|k| slot([at[0], at[1], k], corner));
            let mut near = above.into_iter().chain(below).map(|slot| zcorn[slot]);
            let depth = near.find(|&depth| !is_null_depth(depth)).unwrap_or(any);
            (zcorn[slot(at, corner)], zcorn[slot(at, corner + 4)]) = (depth, depth);
        }
    }
}
