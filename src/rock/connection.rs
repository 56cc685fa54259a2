//! The connections between a grid's cells.
//!
//! Each cell is joined to its six neighbours. Those connections follow from the cells and take no
//! memory, so a solver may walk them by index with `Grid::neighbour_multiplier`. All others are listed.
//! Where a face is displaced the neighbours' connection is closed, and the cells' overlaps are listed.

use super::listed::{CellConnection, Listed, Path};
use std::sync::Arc;

use super::cell::Cell;
use super::grid::Grid;
use super::region::Region;
use crate::support::error::{Result, number, require};
use crate::support::memory;

/// One cell's part of a connection.
pub(crate) struct Half {
    pub at: [usize; 3],
    pub cell: Cell,
    /// The cell's face that it passes; for a given connection, the one that looks towards the other cell.
    pub axis: usize,
    pub side: usize,
    /// What this cell says of the connection's multiplier. The two halves' product divides both.
    pub multiplier: f64,
    /// Its share of that face, which the cell's area has been cut down to.
    pub share: f64,
    /// The resistance and the loss of half a given connection.
    given: Option<[f64; 2]>,
}

impl Half {
    /// Infinite where it blocks.
    pub(crate) fn resistance(&self) -> f64 {
        match self.given {
            Some([resistance, _]) if self.cell.active => resistance,
            _ => self.cell.resistance(self.axis, self.side),
        }
    }

    /// As `Cell::loss`, for one of `Grid::exponents`.
    pub(crate) fn loss(&self, grid: &Grid, term: usize, exponent: f64) -> f64 {
        match self.given {
            Some([_, loss]) => {
                if term == 0 {
                    loss
                } else {
                    0.0
                }
            }
            None => self.cell.loss(
                exponent,
                grid.inertia(term, self.at, &self.cell)[self.axis],
                self.axis,
                self.side,
            ),
        }
    }

    /// Whether its law is that of the cell's rock, and not given.
    pub(crate) fn is_of_rock(&self) -> bool {
        self.given.is_none()
    }
}

impl Grid {
    /// Joins pairs of cells, beside any connection that they have. The cells are numbered in the whole
    /// grid, x fastest, whatever window is set. At the rate q a connection loses
    /// `viscosity q / transmissibility + density inertia q |q|`; `transmissibility` is in m³, `inertia`
    /// in 1/m⁴, and either may be one value for all. An inactive cell passes nothing.
    pub fn add_connections(
        &mut self,
        cells: &[[usize; 2]],
        transmissibility: &[f64],
        inertia: &[f64],
    ) -> Result<&mut Self> {
        for (name, values) in [("transmissibility", transmissibility), ("inertia", inertia)] {
            require!(
                values.len() == cells.len() || values.len() == 1,
                "{name}: count is {}; it must be the number of connections, {}, or 1 for a uniform value",
                values.len(),
                cells.len()
            );
            for (index, &value) in values.iter().enumerate() {
                require!(
                    value >= 0.0 && value.is_finite(),
                    "{name}: connection {index} is {}; values must be finite and not negative",
                    number(value)
                );
            }
        }
        let count = Region::whole(self.cells).len();
        let mut connections = memory::reserved(self.listed.connections.len() + cells.len())?;
        connections.extend_from_slice(&self.listed.connections);
        for (index, &[first, second]) in cells.iter().enumerate() {
            require!(
                first.max(second) < count,
                "connection {index} leads to cell {}, which is missing; the grid has the cells 0 to {}",
                first.max(second),
                count - 1
            );
            require!(first != second, "connection {index} joins cell {first} to itself");
            let [transmissibility, inertia] =
                [transmissibility, inertia].map(|values| values[index % values.len()]);
            connections.push(CellConnection {
                cells: [first as u32, second as u32],
                path: Path::Given { transmissibility, inertia },
            });
        }
        self.set_listed(connections)?;
        Ok(self)
    }

    /// This whole grid with some cells inactive.
    pub(crate) fn without_cells(&self, cells: &[[usize; 3]]) -> Result<Self> {
        let mut grid = self.clone();
        if !cells.is_empty() {
            let mut active = memory::collected(self.held.positions().map(|at| self.active.at(at)))?;
            cells.iter().for_each(|&at| active[self.held.index(at)] = 0.0);
            let kept = self
                .listed()
                .iter()
                .filter(|connection| !self.ends(connection).iter().any(|at| cells.contains(at)));
            grid.active = super::Values::owning(active, &self.held);
            grid.set_listed(memory::gathered(kept.copied())?)?;
        }
        Ok(grid)
    }

    pub(crate) fn set_listed(&mut self, connections: Vec<CellConnection>) -> Result<()> {
        self.listed = Arc::new(Listed::new(connections)?);
        Ok(())
    }

    /// Every connection whose first cell lies in a box.
    pub(crate) fn connections(&self, region: Region) -> impl Iterator<Item = CellConnection> {
        let neighbours = region.positions().flat_map(move |at| {
            (0..self.dim)
                .filter(move |&axis| at[axis] + 1 < self.cells[axis])
                .map(move |axis| self.towards_next(at, axis))
        });
        neighbours.chain(
            self.listed_ends(region).filter(|&(_, _, end)| end == 0).map(|(_, connection, _)| connection),
        )
    }

    /// The connection from a cell to the next along an axis.
    pub(crate) fn towards_next(&self, at: [usize; 3], axis: usize) -> CellConnection {
        let whole = Region::whole(self.cells);
        let cell = whole.index(at);
        CellConnection {
            cells: [cell as u32, (cell + whole.strides()[axis]) as u32],
            path: Path::Neighbours { axis },
        }
    }

    pub(crate) fn listed(&self) -> &[CellConnection] {
        &self.listed.connections
    }

    /// The ends of listed connections that lie in a box: each with its connection's number, the
    /// connection, and which end it is.
    pub(crate) fn listed_ends(&self, region: Region) -> impl Iterator<Item = (usize, CellConnection, usize)> {
        let Listed { connections, ends, .. } = &*self.listed;
        let rows = Region { size: [usize::from(!ends.is_empty()), region.size[1], region.size[2]], ..region };
        let (mut rows, mut row): (_, &[u64]) = (rows.positions(), &[]);
        // Optimised, a `flat_map` compares the pointers of a row that it has not begun, which Valgrind reports to a host.
        std::iter::from_fn(move || {
            while row.is_empty() {
                let first = Region::whole(self.cells).index(rows.next()?) as u64;
                let rest = &ends[ends.partition_point(|end| end >> 32 < first)..];
                row =
                    &rest[..rest.iter().take_while(|&end| end >> 32 < first + region.size[0] as u64).count()];
            }
            let end = *row.split_off_first()? as u32 as usize;
            Some((end / 2, connections[end / 2], end % 2))
        })
    }

    /// Where a connection's cells lie.
    pub(crate) fn ends(&self, connection: &CellConnection) -> [[usize; 3]; 2] {
        connection.cells.map(|cell| Region::whole(self.cells).position(cell as usize))
    }

    /// The half of a cell behind one of its faces.
    pub(crate) fn whole_half(&self, at: [usize; 3], axis: usize, side: usize) -> Half {
        Half { at, cell: self.cell(at), axis, side, multiplier: 1.0, share: 1.0, given: None }
    }

    /// One end of a connection. The grid need hold only that cell.
    pub(crate) fn half(&self, connection: &CellConnection, end: usize) -> Half {
        let ends = self.ends(connection);
        let (at, other) = (ends[end], ends[1 - end]);
        let mut half = self.whole_half(at, 0, 1 - end);
        match connection.path {
            Path::Neighbours { axis } => {
                half.axis = axis;
                if end == 0 {
                    half.multiplier = self.neighbour_multiplier(at, axis);
                }
            }
            Path::Overlap { axis, share, multiplier } => {
                (half.axis, half.share) = (axis, share[end]);
                half.cell.shape.area[axis][half.side] *= half.share;
                if end == 0 {
                    half.multiplier = if self.transmissibility[axis].is_some() {
                        0.0
                    } else {
                        multiplier * self.multiplier(at, axis)
                    };
                }
            }
            Path::Given { transmissibility, inertia } => {
                half.axis = (0..3).find(|&axis| at[axis] != other[axis]).unwrap_or(0);
                half.side = usize::from(other[half.axis] > at[half.axis]);
                half.given = Some([0.5 / transmissibility, 0.5 * inertia]);
            }
        }
        half
    }

    /// Zero if the connection passes nothing.
    pub(crate) fn transmissibility(&self, connection: &CellConnection) -> f64 {
        self.open_halves(connection).map_or(0.0, |(.., resistance)| resistance.recip())
    }

    /// Whether a connection is one of those that stand in for a displaced face.
    pub(crate) fn crosses_fault(&self, connection: &CellConnection) -> bool {
        matches!(connection.path, Path::Overlap { axis, .. } if axis < 2 && self.is_displaced(self.ends(connection)[0], axis))
    }

    /// Both halves of a connection, their multiplier, and their resistance with it; none if the
    /// connection passes nothing.
    pub(crate) fn open_halves(&self, connection: &CellConnection) -> Option<([Half; 2], f64, f64)> {
        let halves = [0, 1].map(|end| self.half(connection, end));
        let multiplier = halves[0].multiplier * halves[1].multiplier;
        let resistance = (halves[0].resistance() + halves[1].resistance()) / multiplier;
        resistance.is_finite().then_some((halves, multiplier, resistance))
    }
}
