//! The grid of a deck. `reader` gathers its keywords in `contents`, and `build` makes the grid.

mod arrays;
mod build;
mod centred;
mod contents;
mod faults;
mod geometry;
mod layout;
mod pinch;
mod properties;
mod reader;
mod rock;

pub(super) use build::{Built, build};
pub(super) use contents::{Contents, MapFrame};
pub(super) use layout::Layout;
pub(super) use reader::GridReader;
