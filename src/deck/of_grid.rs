//! A deck around a host's own grid, and the coarse corner points of any deck.

use std::sync::Arc;

use super::grid::Layout;
use super::write::geometry::Geometry;
use super::{Deck, Units};
use crate::model::Model;
use crate::rock::{Grid, OwnedPillars, Pillars, index_text};
use crate::support::error::{Result, fail, require};
use crate::support::memory;

/// How far the centre of a cell may lie from that of its corner points, over the grid's length.
const SAME_PLACE: f64 = 1e-9;

impl Deck {
    /// A deck that holds only this 3-D grid, which is in SI units, so that a model of it can be
    /// [exported](Self::export) in `units` or [verified](Self::verify). A grid does not keep its corner points, so one
    /// that has any needs COORD and ZCORN again.
    pub fn of_grid(grid: &Grid, corner_points: Option<[&[f64]; 2]>, units: Units) -> Result<Self> {
        require!(grid.dim == 3, "the grid is 2-D; a deck needs three axes, though z may have one cell");
        grid.require_whole()?;
        let layout = match corner_points {
            Some([coord, zcorn]) => Layout::Pillars(Arc::new(pillars(grid, coord, zcorn)?)),
            None => {
                require!(
                    grid.corner_point.is_none(),
                    "the grid has corner points; give its coord and zcorn too"
                );
                let ends = |axis: usize| {
                    let cells = grid.centres[axis].iter().zip(&grid.widths[axis]);
                    memory::collected(
                        cells.map(|(centre, width)| [centre - width / 2.0, centre + width / 2.0]),
                    )
                };
                Layout::Rectilinear([ends(0)?, ends(1)?, ends(2)?])
            }
        };
        Ok(Self {
            grid: grid.clone(),
            units,
            warnings: Vec::new(),
            layout,
            surfaces: None,
            is_corner_point: corner_points.is_some(),
            arrays: Default::default(),
            is_uniform: false,
            grid_units: units,
            title: None,
            map: Default::default(),
            files: Vec::new(),
            spans: Vec::new(),
            faults: Vec::new(),
            options: Default::default(),
            step: None,
            later: Vec::new(),
            schedule: Default::default(),
            tables: Default::default(),
        })
    }

    /// COORD and ZCORN of a model's blocks, in metres. The pillars are the fine ones at the cuts, and each block has
    /// the depths of the cells in its corners.
    pub fn coarse_corner_points(&self, model: &Model) -> Result<[Vec<f64>; 2]> {
        self.require_model(model)?;
        let (geometry, unit) = (Geometry::new(self, model, &mut Vec::new())?, self.grid_units.length());
        let coord = memory::collected(geometry.coord().iter().map(|value| value * unit))?;
        Ok([coord, memory::collected(geometry.zcorn().map(|value| value * unit))?])
    }

    pub(crate) fn require_model(&self, model: &Model) -> Result<()> {
        model.require_whole()?;
        model.partition.require_fit(&self.grid)
    }
}

/// The corner points that a grid was given.
fn pillars(grid: &Grid, coord: &[f64], zcorn: &[f64]) -> Result<OwnedPillars> {
    let [coords, depths] = Pillars::counts(grid.cells);
    require!(
        [coord.len(), zcorn.len()] == [coords, depths],
        "coord and zcorn have {} and {} values; the grid needs {coords} and {depths}",
        coord.len(),
        zcorn.len()
    );
    let pillars = OwnedPillars {
        cells: grid.cells,
        coord: memory::copied(coord)?,
        zcorn: grid.without_null_depths(zcorn, grid.held)?.into_owned(),
    };
    let allowed = SAME_PLACE * grid.widths.iter().flatten().sum::<f64>();
    let is_same = |at: [usize; 3]| {
        (0..3).all(|a| (pillars.borrowed().centre(at)[a] - grid.centre(at)[a]).abs() <= allowed)
    };
    match grid.held.positions().find(|&at| !is_same(at)) {
        Some(at) => fail!(
            InvalidArgument,
            "coord and zcorn are not those of the grid: cell {} lies elsewhere",
            index_text(at, 3)
        ),
        None => Ok(pillars),
    }
}
