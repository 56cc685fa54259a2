//! Which cells touch across a displaced face, and by how much.
//!
//! Two columns of cells meet on the surface between two pillars. Its points are (t, z): a share t of the
//! way from one pillar to the other, at the depth z. There a cell's side lies between two straight lines,
//! so two sides overlap in a convex polygon. Its corners are then put back in space, where its area is a
//! vector, of which each cell takes the part along its own axis.

use super::pillars::{Pillars, point_at};
use super::region::Region;
use crate::linalg::small::{Vec3, dot};
use crate::support::error::Result;
use crate::support::memory;

/// Sides that overlap by less than this share of the smaller only meet along an edge.
const GRAZING: f64 = 1e-10;

/// Where a cell touches one of the next column along x or y.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Overlap {
    pub cells: [[usize; 3]; 2],
    pub axis: usize,
    /// The share of each cell's face.
    pub share: [f64; 2],
}

/// A cell's side.
#[derive(Clone, Copy)]
struct Side {
    at: [usize; 3],
    /// The depths of its upper and lower edges, at each pillar.
    top: [f64; 2],
    base: [f64; 2],
    /// Along the cell's axis, and so long that the side's whole area has 1 of it.
    across: Vec3,
}

/// A corner's t and z.
type Corner = [f64; 2];

/// The two pillars between two columns.
struct Wall([[Vec3; 2]; 2]);

impl Wall {
    fn area(&self, polygon: &[Corner]) -> Vec3 {
        let point = |&[t, z]: &Corner| -> Vec3 {
            let [near, far] = self.0.map(|pillar| point_at(pillar, z));
            std::array::from_fn(|a| near[a] - self.0[0][0][a] + t * (far[a] - near[a]))
        };
        let (first, mut last, mut area) = (point(&polygon[0]), [0.0; 3], [0.0; 3]);
        for next in polygon[1..].iter().map(point) {
            let next: Vec3 = std::array::from_fn(|a| next[a] - first[a]);
            for (a, b, c) in [(0, 1, 2), (1, 2, 0), (2, 0, 1)] {
                area[a] += (last[b] * next[c] - last[c] * next[b]) / 2.0;
            }
            last = next;
        }
        area
    }
}

impl Side {
    /// `high` tells whether this is the side towards the next column. None if it has no area.
    fn new(pillars: &Pillars, wall: &Wall, at: [usize; 3], axis: usize, high: bool) -> Option<Self> {
        let corners = pillars.corners(at);
        let upper = [0, 2 >> axis].map(|corner| corner + (usize::from(high) << axis));
        let top = upper.map(|c| corners[c][2].min(corners[c + 4][2]));
        let base = upper.map(|c| corners[c][2].max(corners[c + 4][2]));
        let low = || (0..8).filter(|c| c >> axis & 1 == 0);
        let along = [0, 1, 2].map(|a| low().map(|c| corners[c | 1 << axis][a] - corners[c][a]).sum());
        let side = Self { at, top, base, across: along };
        let whole = dot(&wall.area(&side.outline()), &along);
        (top != base && whole.is_normal()).then(|| Self { across: along.map(|part| part / whole), ..side })
    }

    fn outline(&self) -> [Corner; 4] {
        [[0.0, self.top[0]], [1.0, self.top[1]], [1.0, self.base[1]], [0.0, self.base[0]]]
    }

    fn height(&self) -> f64 {
        (self.base[0] - self.top[0]).midpoint(self.base[1] - self.top[1])
    }

    /// The shares of both sides that they have in common.
    fn shares(&self, other: &Self, wall: &Wall, [polygon, below]: &mut [Vec<Corner>; 2]) -> Option<[f64; 2]> {
        cut(&self.outline(), other.top, 1.0, below);
        cut(below, other.base, -1.0, polygon);
        let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
        let height: f64 =
            edges.map(|(a, b)| (a[0] - b[0]) * (a[1] - self.top[0]).midpoint(b[1] - self.top[0])).sum();
        (height > GRAZING * self.height().min(other.height())).then(|| {
            let area = wall.area(polygon);
            [self, other].map(|side| dot(&area, &side.across).abs())
        })
    }
}

/// Keeps the part of a polygon that lies below an edge, or with a `sign` of -1 above it.
fn cut(polygon: &[Corner], edge: [f64; 2], sign: f64, kept: &mut Vec<Corner>) {
    let inside = |[t, z]: Corner| sign * ((1.0 - t) * (z - edge[0]) + t * (z - edge[1]));
    kept.clear();
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (start, end) = (inside(from), inside(to));
        if start >= 0.0 {
            kept.push(from);
        }
        if start * end < 0.0 {
            kept.push([0, 1].map(|i| from[i] + start / (start - end) * (to[i] - from[i])));
        }
    }
}

/// The displaced sides of a column, from the top down.
#[derive(Default)]
struct Column {
    sides: Vec<Side>,
    /// At each pillar, the deepest base down to a side, and the shallowest top from it on. These keep their
    /// order even if inactive cells do not, so a search can halve.
    reach: Vec<[[f64; 2]; 2]>,
}

impl Column {
    fn fill(&mut self, sides: impl Iterator<Item = Side>) -> Result<()> {
        self.sides.clear();
        sides.into_iter().try_for_each(|side| memory::push(&mut self.sides, side))?;
        if self.sides.first().zip(self.sides.last()).is_some_and(|(first, last)| first.top > last.top) {
            self.sides.reverse();
        }
        self.reach.clear();
        memory::reserve(&mut self.reach, self.sides.len())?;
        let (mut deepest, mut shallowest) = ([f64::MIN; 2], [f64::MAX; 2]);
        for side in &self.sides {
            deepest = [0, 1].map(|p| deepest[p].max(side.base[p]));
            self.reach.push([deepest; 2]);
        }
        for (side, reach) in self.sides.iter().zip(&mut self.reach).rev() {
            shallowest = [0, 1].map(|p| shallowest[p].min(side.top[p]));
            reach[1] = shallowest;
        }
        Ok(())
    }

    /// The sides that may overlap one of the other column.
    fn beside(&self, side: &Side) -> &[Side] {
        let above = self.reach.partition_point(|[base, _]| base[0] <= side.top[0] && base[1] <= side.top[1]);
        let below = self.reach.partition_point(|[_, top]| top[0] < side.base[0] || top[1] < side.base[1]);
        &self.sides[above..below.max(above)]
    }
}

/// Every overlap on the faces that are `displaced` towards the next cell along an axis, between cells that
/// `have_volume`. Positions count from the pillars' first cell.
pub(super) fn find(
    pillars: &Pillars,
    displaced: &dyn Fn([usize; 3], usize) -> bool,
    have_volume: &dyn Fn([usize; 3]) -> bool,
) -> Result<Vec<Overlap>> {
    let [nx, ny, nz] = pillars.cells;
    let (mut found, mut columns, mut polygons) =
        (Vec::new(), <[Column; 2]>::default(), <[Vec<Corner>; 2]>::default());
    for ([i, j, _], axis) in Region::whole([nx, ny, 1]).positions().flat_map(|at| [(at, 0), (at, 1)]) {
        let layers = (0..nz).filter(|&k| displaced([i, j, k], axis));
        if layers.clone().next().is_none() {
            continue;
        }
        let next = [i + 1 - axis, j + axis];
        let wall = Wall([pillars.pillar(next[0], next[1]), pillars.pillar(i + 1, j + 1)]);
        for ((column, [i, j]), high) in columns.iter_mut().zip([[i, j], next]).zip([true, false]) {
            let cells = layers.clone().map(|k| [i, j, k]).filter(|&at| have_volume(at));
            column.fill(cells.filter_map(|at| Side::new(pillars, &wall, at, axis, high)))?;
        }
        for first in &columns[0].sides {
            for second in columns[1].beside(first) {
                if let Some(share) = first.shares(second, &wall, &mut polygons) {
                    memory::push(&mut found, Overlap { cells: [first.at, second.at], axis, share })?;
                }
            }
        }
    }
    Ok(found)
}
