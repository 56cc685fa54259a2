//! The connections of a deck's grid while they are edited.
//!
//! A transmissibility is changed through the connection's multiplier, so that it keeps the inertia of its
//! rock. Only where the rock conducts nothing does it become a given connection, which has none.

use super::bridges::Bridges;
use super::properties::put_by_axis;
use super::rock::{Cells, value};
use crate::rock::{CellConnection, Field, Grid, Path};
use crate::support::error::Result;
use crate::support::{memory, sort};

/// A connection that the geometry makes between two active cells.
#[derive(Clone, Copy)]
pub(super) enum Link {
    /// The whole face towards the next cell along an axis.
    Face { cell: usize, axis: usize },
    /// One of `Links::overlaps`.
    Overlap(usize),
    /// One of `Bridges::found`.
    Bridge(usize),
}

pub(super) struct Links<'a> {
    /// Without multipliers.
    pub grid: &'a Grid,
    pub cells: Cells<'a>,
    pub bridges: &'a Bridges,
    /// The multiplier of each cell's face towards the next, by axis.
    pub faces: [Vec<f64>; 3],
    /// In the order of their pairs, each with its whole multiplier.
    pub overlaps: Vec<(CellConnection, f64)>,
    /// Transmissibilities beside those of the links, each with its cells.
    pub further: Vec<([usize; 2], f64)>,
}

/// A connection's cells, the lower first.
pub(super) fn pair_of(connection: &CellConnection) -> [usize; 2] {
    let [a, b] = connection.cells.map(|cell| cell as usize);
    [a.min(b), a.max(b)]
}

impl<'a> Links<'a> {
    pub(super) fn new(
        grid: &'a Grid,
        cells: Cells<'a>,
        bridges: &'a Bridges,
        faces: [Vec<f64>; 3],
    ) -> Result<Self> {
        let listed = grid.listed();
        let order = sort::ranking(listed.len(), &|a, b| pair_of(&listed[a]).cmp(&pair_of(&listed[b])))?;
        let overlaps = order.into_iter().map(|index| (listed[index], 1.0));
        let is_open = |overlap: &(CellConnection, f64)| {
            pair_of(&overlap.0).into_iter().all(|cell| cells.is_active(cell))
        };
        let overlaps = memory::gathered(overlaps.filter(is_open))?;
        Ok(Self { grid, cells, bridges, faces, overlaps, further: Vec::new() })
    }

    /// The axis along which two cells are neighbours by index, the lower being first.
    pub(super) fn neighbours(&self, pair: [usize; 2]) -> Option<usize> {
        let whole = self.cells.whole;
        let [low, high] = pair.map(|cell| whole.position(cell));
        (0..3).find(|&axis| (0..3).all(|a| high[a] == low[a] + usize::from(a == axis)))
    }

    /// The link between two active cells, the lower being first.
    pub(super) fn find(&self, pair: [usize; 2]) -> Option<Link> {
        let whole = self.cells.whole;
        match self.neighbours(pair) {
            Some(axis) if !self.grid.is_displaced(whole.position(pair[0]), axis) => {
                Some(Link::Face { cell: pair[0], axis })
            }
            _ => {
                let overlap = self.overlaps.binary_search_by_key(&pair, |overlap| pair_of(&overlap.0));
                overlap
                    .ok()
                    .map(Link::Overlap)
                    .or_else(|| self.bridges.between(pair, whole.strides()[2]).map(Link::Bridge))
            }
        }
    }

    /// A link's transmissibility without its multiplier.
    pub(super) fn rock(&self, link: Link) -> f64 {
        let whole = self.cells.whole;
        let face = |cell: usize, axis: usize| {
            self.grid.transmissibility(&self.grid.towards_next(whole.position(cell), axis))
        };
        match link {
            Link::Face { cell, axis } => face(cell, axis),
            Link::Overlap(index) => self.grid.transmissibility(&self.overlaps[index].0),
            Link::Bridge(index) => self.bridges.found[index]
                .0
                .faces(whole)
                .map(|cell| face(cell, 2).recip())
                .sum::<f64>()
                .recip(),
        }
    }

    pub(super) fn multiplier(&self, link: Link) -> f64 {
        match link {
            Link::Face { cell, axis } => value(&self.faces[axis], cell),
            Link::Overlap(index) => self.overlaps[index].1,
            Link::Bridge(index) => value(&self.faces[2], self.bridges.found[index].0.first),
        }
    }

    pub(super) fn set_multiplier(&mut self, link: Link, multiplier: f64) -> Result<()> {
        match link {
            Link::Face { cell, axis } => self.set_face(cell, axis, multiplier)?,
            Link::Overlap(index) => self.overlaps[index].1 = multiplier,
            // Each half-cell is divided by the multiplier of its own face, so all faces get the same.
            Link::Bridge(index) => {
                for cell in self.bridges.found[index].0.faces(self.cells.whole) {
                    self.set_face(cell, 2, multiplier)?;
                }
            }
        }
        Ok(())
    }

    pub(super) fn set_face(&mut self, cell: usize, axis: usize, multiplier: f64) -> Result<()> {
        if multiplier != value(&self.faces[axis], cell) {
            self.cells.spread(&mut self.faces[axis])?;
            self.faces[axis][cell] = multiplier;
        }
        Ok(())
    }

    pub(super) fn transmissibility(&self, link: Option<Link>) -> f64 {
        link.map_or(0.0, |link| self.rock(link) * self.multiplier(link))
    }

    /// Gives a pair of cells a transmissibility, by its link if it has one that conducts. The multiplier
    /// stays if it is within `tolerance` of the right one.
    pub(super) fn set(&mut self, pair: [usize; 2], transmissibility: f64, tolerance: f64) -> Result<()> {
        match self.find(pair).map(|link| (link, transmissibility / self.rock(link))) {
            Some((link, multiplier)) if multiplier.is_finite() => {
                if (multiplier - self.multiplier(link)).abs() > tolerance * multiplier {
                    self.set_multiplier(link, multiplier)?;
                }
                Ok(())
            }
            _ if transmissibility > 0.0 => memory::push(&mut self.further, (pair, transmissibility)),
            _ => Ok(()),
        }
    }

    /// A connection of the two cells' whole faces that look at each other, or else a given one.
    fn join(&mut self, pair: [usize; 2], transmissibility: f64) -> Result<CellConnection> {
        let ends = pair.map(|cell| self.cells.whole.position(cell));
        for axis in (0..3).filter(|&axis| ends[0][axis] != ends[1][axis]) {
            let low = usize::from(ends[1][axis] < ends[0][axis]);
            if self.grid.is_displaced(ends[low], axis) {
                self.reopen(pair[low], axis)?;
            }
            let joined = |multiplier: f64| CellConnection {
                cells: [pair[low] as u32, pair[1 - low] as u32],
                path: Path::Overlap { axis, share: [1.0; 2], multiplier },
            };
            let own = self.grid.transmissibility(&joined(value(&self.faces[axis], pair[low])));
            if (transmissibility / own).is_normal() {
                return Ok(joined(transmissibility / own));
            }
        }
        Ok(CellConnection {
            cells: pair.map(|cell| cell as u32),
            path: Path::Given { transmissibility, inertia: 0.0 },
        })
    }

    /// The grid applies a displaced face's multiplier to all that is listed on it, so it must not be 0.
    fn reopen(&mut self, cell: usize, axis: usize) -> Result<()> {
        if value(&self.faces[axis], cell) == 0.0 { self.set_face(cell, axis, 1.0) } else { Ok(()) }
    }

    /// The multipliers and the list of connections, for the grid.
    pub(super) fn finish(mut self) -> Result<Network> {
        let mut overlaps = std::mem::take(&mut self.overlaps);
        overlaps.retain(|overlap| overlap.1 > 0.0);
        let mut listed = memory::reserved(overlaps.len() + self.further.len())?;
        for (mut connection, whole_multiplier) in overlaps {
            if let (first, Path::Overlap { axis, multiplier, .. }) =
                (connection.cells[0] as usize, &mut connection.path)
            {
                self.reopen(first, *axis)?;
                *multiplier = whole_multiplier / value(&self.faces[*axis], first);
            }
            listed.push(connection);
        }
        for (pair, transmissibility) in std::mem::take(&mut self.further) {
            listed.push(self.join(pair, transmissibility)?);
        }
        Ok(Network { faces: self.faces, listed })
    }
}

pub(super) struct Network {
    faces: [Vec<f64>; 3],
    listed: Vec<CellConnection>,
}

impl Network {
    /// Whether all faces along an axis are alike, and nothing else joins cells.
    pub(super) fn is_uniform(&self) -> bool {
        self.listed.is_empty() && self.faces.iter().all(|values| values.len() == 1)
    }

    pub(super) fn is_finite(&self) -> bool {
        let of_listed = self.listed.iter().map(|connection| match connection.path {
            Path::Overlap { multiplier, .. } => multiplier,
            Path::Given { transmissibility, .. } => transmissibility,
            Path::Neighbours { .. } => 1.0,
        });
        self.faces.iter().flatten().copied().chain(of_listed).all(f64::is_finite)
    }

    pub(super) fn install(self, grid: &mut Grid) -> Result<()> {
        put_by_axis(grid, [Field::MultiplierX, Field::MultiplierY, Field::MultiplierZ], self.faces);
        grid.set_listed(self.listed)
    }
}
