//! From a grid to a model, whole or in pieces.

use std::ops::Range;

use super::{
    array, forchup_grid, forchup_model, forchup_options, guard, handle, index, indices, options_or_default,
    output, output_vector, partition, vector,
};
use crate::model::{Model, Partition};
use crate::problem::Fluid;
use crate::rock::Grid;
use crate::support::error::{Result, require};
use crate::support::memory;

/// The partition that the arguments `blocks` and `cuts` ask for; an even one without cuts.
pub(super) unsafe fn partition_with_cuts(
    grid: &Grid,
    blocks: *const i64,
    cuts: *const i64,
    count: i64,
) -> Result<Partition> {
    let even = partition(grid, blocks)?;
    let cuts = indices("cuts", array("cuts", cuts, count)?)?;
    if cuts.is_empty() {
        return Ok(even);
    }
    let lengths = (0..grid.dim).map(|axis| even.cuts(axis).len());
    let needed: usize = lengths.clone().sum();
    require!(
        cuts.len() == needed,
        "cuts: count is {count}; it must be the sum of blocks[a] + 1 over the axes, {needed}"
    );
    let mut rest = cuts.as_slice();
    let along: Vec<&[usize]> = lengths.filter_map(|length| rest.split_off(..length)).collect();
    Partition::with_cuts(grid, &along)
}

fn block_range(partition: &Partition, first_block: i64, block_count: i64) -> Result<Range<usize>> {
    let (first, count) = (index("first_block", first_block)?, index("block_count", block_count)?);
    let total = partition.block_count();
    require!(first < total, "first_block is {first}; it must lie from 0 to {}", total - 1);
    require!(
        (1..=total - first).contains(&count),
        "block_count is {count}; it must lie from 1 to {}",
        total - first
    );
    Ok(first..first + count)
}

/// Upscales a grid: each block gets a tensor k*, a porosity, and a nonlinear law for every fluid.
///
/// @param grid The grid.
/// @param blocks dim values: the number of blocks along each axis. Block b starts at cell
///   floor(b cells / blocks).
/// @param options The options. May be null for the defaults.
/// @param out Receives the model, to be freed with forchup_model_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_upscale(
    grid: *const forchup_grid,
    blocks: *const i64,
    options: *const forchup_options,
    out: *mut *mut forchup_model,
) -> i32 {
    guard(|| {
        let grid = &handle("grid", grid)?.0;
        let (partition, out) = (partition(grid, blocks)?, output("out", out)?);
        out.give(forchup_model(grid.upscale(&partition, &options_or_default(options))?));
        Ok(())
    })
}

/// Upscales a grid to blocks that start where the caller says.
///
/// @param grid The grid.
/// @param blocks dim values: the number of blocks along each axis.
/// @param cuts For x, then y, then z: the first cell of every block, then the number of cells.
/// @param cuts_count The sum of blocks[a] + 1 over the axes.
/// @param options The options. May be null for the defaults.
/// @param out Receives the model, to be freed with forchup_model_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_upscale_cuts(
    grid: *const forchup_grid,
    blocks: *const i64,
    cuts: *const i64,
    cuts_count: i64,
    options: *const forchup_options,
    out: *mut *mut forchup_model,
) -> i32 {
    guard(|| {
        let grid = &handle("grid", grid)?.0;
        require!(cuts_count != 0, "cuts: count is 0; it must be the sum of blocks[a] + 1 over the axes");
        let (partition, out) = (partition_with_cuts(grid, blocks, cuts, cuts_count)?, output("out", out)?);
        out.give(forchup_model(grid.upscale(&partition, &options_or_default(options))?));
        Ok(())
    })
}

/// The smallest box of cells that holds a range of blocks, for forchup_grid_set_window. Part of
/// one row of blocks, whole rows of one layer and whole layers fill their box exactly.
///
/// @param grid The grid. It needs no fields yet.
/// @param blocks dim values: the number of blocks along each axis.
/// @param first_block The index of the range's first block.
/// @param block_count The number of blocks in the range, at least 1.
/// @param cuts As for forchup_upscale_cuts. May be null for even blocks.
/// @param cuts_count The number of cuts; 0 for even blocks.
/// @param first_cell Receives dim values: the index of the box's first cell along each axis.
/// @param cells Receives dim values: the box's number of cells along each axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_range_window(
    grid: *const forchup_grid,
    blocks: *const i64,
    first_block: i64,
    block_count: i64,
    cuts: *const i64,
    cuts_count: i64,
    first_cell: *mut i64,
    cells: *mut i64,
) -> i32 {
    let options = std::ptr::null();
    forchup_grid_range_window_for(
        grid,
        blocks,
        first_block,
        block_count,
        cuts,
        cuts_count,
        options,
        first_cell,
        cells,
    )
}

/// The box of cells that forchup_upscale_range reads with these options, for forchup_grid_set_window. With the
/// option "border" it holds the blocks' tiles, and so many blocks around those.
///
/// @param grid The grid. It needs no fields yet.
/// @param blocks dim values: the number of blocks along each axis.
/// @param first_block The index of the range's first block.
/// @param block_count The number of blocks in the range, at least 1.
/// @param cuts As for forchup_upscale_cuts. May be null for even blocks.
/// @param cuts_count The number of cuts; 0 for even blocks.
/// @param options The options. May be null for the defaults.
/// @param first_cell Receives dim values: the index of the box's first cell along each axis.
/// @param cells Receives dim values: the box's number of cells along each axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_range_window_for(
    grid: *const forchup_grid,
    blocks: *const i64,
    first_block: i64,
    block_count: i64,
    cuts: *const i64,
    cuts_count: i64,
    options: *const forchup_options,
    first_cell: *mut i64,
    cells: *mut i64,
) -> i32 {
    guard(|| {
        let grid = &handle("grid", grid)?.0;
        let partition = partition_with_cuts(grid, blocks, cuts, cuts_count)?;
        let range = block_range(&partition, first_block, block_count)?;
        let (first, size) = partition.window_for(range, &options_or_default(options))?;
        let outputs =
            [output_vector("first_cell", first_cell, grid.dim)?, output_vector("cells", cells, grid.dim)?];
        for (out, values) in outputs.into_iter().zip([first, size]) {
            out.fill(values.into_iter().map(|value| value as i64));
        }
        Ok(())
    })
}

/// Upscales a range of blocks into a piece of a model. A piece can be saved, and answers queries
/// on its own blocks, which keep their indices in the whole.
///
/// @param grid The grid. Its window, if one is set, must hold the cells of forchup_grid_range_window_for.
/// @param blocks dim values: the whole model's number of blocks along each axis.
/// @param first_block The index of the range's first block.
/// @param block_count The number of blocks in the range, at least 1.
/// @param cuts As for forchup_upscale_cuts. May be null for even blocks.
/// @param cuts_count The number of cuts; 0 for even blocks.
/// @param options The options. May be null for the defaults.
/// @param out Receives the piece, to be freed with forchup_model_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_upscale_range(
    grid: *const forchup_grid,
    blocks: *const i64,
    first_block: i64,
    block_count: i64,
    cuts: *const i64,
    cuts_count: i64,
    options: *const forchup_options,
    out: *mut *mut forchup_model,
) -> i32 {
    guard(|| {
        let grid = &handle("grid", grid)?.0;
        let partition = partition_with_cuts(grid, blocks, cuts, cuts_count)?;
        let (range, out) = (block_range(&partition, first_block, block_count)?, output("out", out)?);
        out.give(forchup_model(grid.upscale_range(&partition, range, &options_or_default(options))?));
        Ok(())
    })
}

/// Joins pieces that hold every block once. The result is bit for bit the model that one call
/// would have made. The pieces stay valid.
///
/// @param pieces The pieces, in any order.
/// @param count The number of pieces.
/// @param out Receives the model, to be freed with forchup_model_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_merge(
    pieces: *const *const forchup_model,
    count: i64,
    out: *mut *mut forchup_model,
) -> i32 {
    guard(|| {
        let (pieces, out) = (array("pieces", pieces, count)?, output("out", out)?);
        let mut models = memory::reserved(pieces.len())?;
        for (number, &piece) in pieces.iter().enumerate() {
            models.push(&handle(&format!("pieces[{number}]"), piece)?.0);
        }
        out.give(forchup_model(Model::merge(&models)?));
        Ok(())
    })
}

/// A block's mean velocity, by solving its problem on the fine cells. This is what
/// forchup_model_velocity approximates, so it serves to check a model.
///
/// @param grid The grid.
/// @param blocks dim values: the number of blocks along each axis.
/// @param block The block's index.
/// @param gradient dim values: the mean pressure gradient.
/// @param viscosity The fluid's viscosity, above 0.
/// @param density The fluid's density, above 0.
/// @param cuts As for forchup_upscale_cuts. May be null for even blocks.
/// @param cuts_count The number of cuts; 0 for even blocks.
/// @param options The options, for the boundary. May be null for the defaults.
/// @param velocity Receives dim values: the mean Darcy velocity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_solve_block(
    grid: *const forchup_grid,
    blocks: *const i64,
    block: i64,
    gradient: *const f64,
    viscosity: f64,
    density: f64,
    cuts: *const i64,
    cuts_count: i64,
    options: *const forchup_options,
    velocity: *mut f64,
) -> i32 {
    guard(|| {
        let grid = &handle("grid", grid)?.0;
        let partition = partition_with_cuts(grid, blocks, cuts, cuts_count)?;
        let (block, gradient) = (index("block", block)?, vector("gradient", gradient, grid.dim)?);
        let (fluid, out) = (Fluid::new(viscosity, density)?, output_vector("velocity", velocity, grid.dim)?);
        out.fill(grid.solve_block(&partition, block, gradient, fluid, &options_or_default(options))?);
        Ok(())
    })
}
