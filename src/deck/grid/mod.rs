//! The grid of a deck. `reader` gathers its keywords in `contents`, and `build` makes the grid: first the
//! geometry (`shaping`), then what the cells store (`storage`), their rock (`properties`), the pinch-outs
//! (`bridges`) and last the transmissibilities (`network`).

mod aquifers;
mod arrays;
mod bridges;
mod build;
mod centred;
mod contents;
mod dip;
mod edit_reader;
mod edits;
mod egrid;
mod faults;
mod geometry;
mod import;
mod init;
mod layout;
mod links;
pub(super) mod names;
mod network;
mod pairs;
mod pinch;
mod properties;
mod reader;
mod regions;
mod rock;
mod scheduled;
mod shaping;
mod storage;

pub(super) use build::{Built, build};
pub(super) use contents::{Contents, MapFrame};
pub(super) use faults::{Face, face};
pub(super) use init::{is_simulator_output, read_simulator_output};
pub(super) use layout::Layout;
pub(super) use reader::GridReader;
