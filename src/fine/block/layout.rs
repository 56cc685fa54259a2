//! The cells and faces of a block of one size, which all blocks of that size share.

use std::sync::{Arc, Mutex, OnceLock};

use super::rock::{BlockRock, Link};
use crate::linalg::lanes::{Graph, Plan};
use crate::rock::Region;
use crate::support::error::Result;
use crate::support::map::SmallMap;
use crate::support::memory;
use crate::support::threads::locked;

/// Faces are the graph's edges. Each runs up its axis, and an outer one ends at the ground.
#[derive(Debug)]
pub(crate) struct Layout {
    pub plan: Plan,
    pub size: [usize; 3],
    /// Each cell's faces, by axis and side. In 2-D those along z are not used.
    pub faces_of: Vec<[[u32; 2]; 3]>,
    /// Where each axis's faces start, and the last axis's end. The block's links follow.
    pub axis_start: [usize; 4],
    /// The faces on the block's boundary, or across its wrap.
    pub outer: Vec<OuterFace>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct OuterFace {
    pub face: usize,
    pub axis: usize,
    /// 0 or 1 for a side of the block; none across a wrap.
    pub side: Option<usize>,
    /// The position of the cell that it belongs to.
    pub at: [usize; 3],
}

impl Layout {
    fn new(dim: usize, size: [usize; 3], wraps: [bool; 3], links: &[Link]) -> Result<Self> {
        let region = Region::whole(size);
        let (cells, strides) = (region.len(), region.strides());
        let ground = cells as u32;
        let mut ends = memory::reserved((0..dim).map(|axis| cells + cells / size[axis]).sum())?;
        let mut faces_of = memory::filled([[0; 2]; 3], cells)?;
        let (mut axis_start, mut outer) = ([0; 4], Vec::new());
        for axis in 0..dim {
            for (cell, at) in region.positions().enumerate() {
                if at[axis] == 0 && !wraps[axis] {
                    memory::push(&mut outer, OuterFace { face: ends.len(), axis, side: Some(0), at })?;
                    faces_of[cell][axis][0] = ends.len() as u32;
                    ends.push([ground, cell as u32]);
                }
                let mut next = Some(cell + strides[axis]);
                if at[axis] + 1 == size[axis] {
                    let side = (!wraps[axis]).then_some(1);
                    memory::push(&mut outer, OuterFace { face: ends.len(), axis, side, at })?;
                    next = wraps[axis].then(|| cell - at[axis] * strides[axis]);
                }
                faces_of[cell][axis][1] = ends.len() as u32;
                if let Some(next) = next {
                    faces_of[next][axis][0] = ends.len() as u32;
                }
                ends.push([cell as u32, next.map_or(ground, |next| next as u32)]);
            }
            axis_start[axis + 1..].fill(ends.len());
        }
        memory::reserve(&mut ends, links.len())?;
        ends.extend(links.iter().map(|link| link.cells));
        let cut = |axis: usize| cells / size[axis] * if wraps[axis] { 2 } else { 1 };
        let plan = Plan::new(Graph { nodes: cells, ends }, (0..dim).map(cut).min().unwrap_or(0))?;
        Ok(Self { plan, size, faces_of, axis_start, outer })
    }

    pub(crate) fn ends(&self) -> &[[u32; 2]] {
        &self.plan.graph.ends
    }
}

type Slot = OnceLock<Result<Arc<Layout>>>;
type Key = ([usize; 3], [bool; 3]);

/// The layouts met so far on one grid.
#[derive(Default)]
pub(crate) struct Layouts(Mutex<SmallMap<Key, Arc<Slot>>>);

impl Layouts {
    /// The layout of a block, which is its own if it has links.
    pub(super) fn of(&self, rock: &BlockRock, wraps: [bool; 3]) -> Result<Arc<Layout>> {
        match rock.links.is_empty() {
            true => self.get(rock.dim, rock.size, wraps),
            false => Layout::new(rock.dim, rock.size, wraps, &rock.links).map(Arc::new),
        }
    }

    pub(crate) fn get(&self, dim: usize, size: [usize; 3], wraps: [bool; 3]) -> Result<Arc<Layout>> {
        let slot = locked(&self.0).entry((size, wraps), Arc::default()).clone();
        // Made outside the lock, so that other layouts need not wait.
        slot.get_or_init(|| Layout::new(dim, size, wraps, &[]).map(Arc::new)).clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// In its natural order a periodic block has a band of twice its cross-section.
    #[test]
    fn the_ordering_saves_most_of_a_banded_factorisation() {
        for (dim, size, band, share) in
            [(3, [5, 5, 5], 50, 0.4), (2, [20, 20, 1], 40, 0.35), (2, [64, 64, 1], 128, 0.2)]
        {
            let work = Layout::new(dim, size, [true; 3], &[]).unwrap().plan.multiply_adds();
            let banded = size.iter().product::<usize>() * band * band / 2;
            assert!(work > 0 && (work as f64) < share * banded as f64, "{work} of {banded}");
        }
    }
}
