//! What every other module stands on: errors, options, fallible memory, threads and files.

pub(crate) mod crc;
pub(crate) mod crew;
pub(crate) mod disk;
pub(crate) mod error;
pub(crate) mod json;
pub(crate) mod map;
pub(crate) mod memory;
pub(crate) mod meter;
pub(crate) mod options;
pub(crate) mod sort;
pub(crate) mod staging;
pub(crate) mod threads;
