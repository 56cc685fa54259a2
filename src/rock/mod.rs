//! The fine grid: geometry, fields and the g-Forchheimer law.

mod beta;
mod cell;
mod corner_point;
mod field;
mod geometry;
mod grid;
mod hexahedron;
mod region;

pub use beta::Correlation;
pub(crate) use beta::MILLIDARCY;
pub(crate) use cell::Cell;
pub(crate) use corner_point::{CornerPoint, Measures, PASSAGE, Pillars};
pub use field::Field;
pub(crate) use field::Values;
pub use grid::Grid;
#[cfg(any(test, feature = "cli"))]
pub(crate) use hexahedron::hexahedron;
pub(crate) use region::{AXES, Region, index_text};
