//! Where the cells of a deck lie, in metres.

use std::sync::Arc;

use crate::rock::{OwnedPillars, Pillars, Region};
use crate::support::error::Result;
use crate::support::memory;

/// Coordinates that differ by no more than this share of a cell's size are the same.
pub(super) const SAME: f64 = 1e-9;

#[derive(Debug)]
pub(crate) enum Layout {
    /// Each axis has its cells' two ends.
    Rectilinear([Vec<[f64; 2]>; 3]),
    Pillars(Arc<OwnedPillars>),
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
            Self::Pillars(pillars) => pillars.borrowed().pillar(i, j),
        }
    }

    /// The depths of a cell's corners.
    pub(super) fn depths(&self, at: [usize; 3]) -> [f64; 8] {
        match self {
            Self::Rectilinear(ends) => std::array::from_fn(|corner| ends[2][at[2]][corner / 4]),
            Self::Pillars(pillars) => pillars.borrowed().depths(at),
        }
    }

    pub(crate) fn corners(&self, at: [usize; 3]) -> [[f64; 3]; 8] {
        match self {
            Self::Rectilinear(ends) => {
                std::array::from_fn(|corner| [0, 1, 2].map(|a| ends[a][at[a]][corner >> a & 1]))
            }
            Self::Pillars(pillars) => pillars.borrowed().corners(at),
        }
    }
}
