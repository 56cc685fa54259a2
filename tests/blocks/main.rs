//! Upscaling of blocks: tensors, direct solves and laws.

#[path = "../common/mod.rs"]
mod common;

mod cancelling;
mod closed_forms;
mod hard_rock;
mod properties;
mod reference;
mod running;
mod spe10;
mod support;
