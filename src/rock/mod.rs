//! The fine grid: geometry, fields and the g-Forchheimer law.

mod beta;
mod cell;
mod complete;
mod connection;
mod corner_point;
mod correlation;
mod field;
mod geometry;
mod grid;
mod hexahedron;
mod listed;
mod null_depth;
mod overlap;
mod pillars;
mod region;

pub(crate) use cell::Cell;
pub(crate) use connection::Half;
pub(crate) use corner_point::{Centres, CornerPoint, Measures, PASSAGE};
pub use correlation::Correlation;
pub(crate) use correlation::MILLIDARCY;
pub use field::Field;
pub(crate) use field::Values;
pub use grid::Grid;
pub(crate) use grid::centres;
pub(crate) use hexahedron::hexahedron;
pub(crate) use listed::{CellConnection, Path};
pub(crate) use null_depth::{close_null_cells, is_null_depth};
pub(crate) use pillars::{OwnedPillars, Pillars, THROW};
pub(crate) use region::{AXES, Region, index_text};
