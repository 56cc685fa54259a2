//! What a model says of itself as a whole.

use super::{free, guard, handle, output, output_array, output_vector};
use crate::model::Model;
use crate::support::error::{Result, fail, require};

/// A coarse model. It is immutable and outlives its grid, and any number of threads may query it.
pub struct forchup_model(pub(super) Model);

/// Blocks whose law missed the option "tolerance".
pub const FORCHUP_FLAG_SHORT_OF_TOLERANCE: i32 = 0;
/// Blocks whose periodic k* is under half the sealed one on some axis, because wrapping the block
/// cut a channel. There are none under other boundaries.
pub const FORCHUP_FLAG_CUT_BY_WRAPPING: i32 = 1;
/// Blocks that a fault runs through.
pub const FORCHUP_FLAG_CUT_BY_FAULT: i32 = 2;
/// Blocks that kept a constant k*, because its polynomial would not be positive.
pub const FORCHUP_FLAG_PERMEABILITY_FALLBACK: i32 = 3;
/// Blocks that kept a constant porosity, because its polynomial would not be positive.
pub const FORCHUP_FLAG_POROSITY_FALLBACK: i32 = 4;

fn flagged(model: &Model, flag: i32) -> Result<Box<dyn Iterator<Item = usize> + '_>> {
    Ok(match flag {
        FORCHUP_FLAG_SHORT_OF_TOLERANCE => Box::new(model.blocks_short_of_tolerance()),
        FORCHUP_FLAG_CUT_BY_WRAPPING => Box::new(model.blocks_cut_by_wrapping()),
        FORCHUP_FLAG_CUT_BY_FAULT => Box::new(model.blocks_cut_by_faults()),
        FORCHUP_FLAG_PERMEABILITY_FALLBACK => Box::new(model.blocks_with_permeability_fallback()),
        FORCHUP_FLAG_POROSITY_FALLBACK => Box::new(model.blocks_with_porosity_fallback()),
        _ => fail!(InvalidArgument, "flag is {flag}; it must be one of the FORCHUP_FLAG_ constants"),
    })
}

fn axis_of(model: &Model, axis: i32) -> Result<usize> {
    require!(
        (0..model.dim() as i32).contains(&axis),
        "axis is {axis}; it must lie from 0 to {}",
        model.dim() - 1
    );
    Ok(axis as usize)
}

/// The model's number of axes.
///
/// @param model The model.
/// @param dim Receives 2 or 3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_dim(model: *const forchup_model, dim: *mut i32) -> i32 {
    guard(|| {
        let model = &handle("model", model)?.0;
        output("dim", dim).map(|out| out.set(model.dim() as i32))
    })
}

/// The size of the coarse grid; for a piece, that of the whole.
///
/// @param model The model.
/// @param blocks Receives dim values: the number of blocks along each axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_blocks(model: *const forchup_model, blocks: *mut i64) -> i32 {
    guard(|| {
        let model = &handle("model", model)?.0;
        output_vector("blocks", blocks, model.dim())?
            .fill(model.partition.blocks().map(|count| count as i64));
        Ok(())
    })
}

/// The blocks that the model holds: all of them, unless it is a piece.
///
/// @param model The model.
/// @param first_block Receives the index of the first.
/// @param block_count Receives their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_range(
    model: *const forchup_model,
    first_block: *mut i64,
    block_count: *mut i64,
) -> i32 {
    guard(|| {
        let range = handle("model", model)?.0.range();
        let (first, count) = (output("first_block", first_block)?, output("block_count", block_count)?);
        first.set(range.start as i64);
        count.set(range.len() as i64);
        Ok(())
    })
}

/// Where the blocks start along an axis.
///
/// @param model The model.
/// @param axis 0 for x, 1 for y, 2 for z.
/// @param cuts Receives the first fine cell of every block, then the number of fine cells.
/// @param count The number of blocks along the axis, plus 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_cuts(
    model: *const forchup_model,
    axis: i32,
    cuts: *mut i64,
    count: i64,
) -> i32 {
    guard(|| {
        let model = &handle("model", model)?.0;
        let values = model.partition.cuts(axis_of(model, axis)?);
        let out =
            output_array("cuts", cuts, count, values.len(), "the number of blocks along the axis plus 1")?;
        out.fill(values.iter().map(|&cut| cut as i64));
        Ok(())
    })
}

/// The blocks' widths along an axis; mean widths for a corner-point grid, whose volumes they do not give.
/// forchup_model_pore_volumes does.
///
/// @param model The model.
/// @param axis 0 for x, 1 for y, 2 for z.
/// @param widths Receives the widths.
/// @param count The number of blocks along the axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_widths(
    model: *const forchup_model,
    axis: i32,
    widths: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let model = &handle("model", model)?.0;
        let values = &model.widths[axis_of(model, axis)?];
        let out = output_array("widths", widths, count, values.len(), "the number of blocks along the axis")?;
        out.fill(values.iter().copied());
        Ok(())
    })
}

/// How many blocks deserve a second look. Upscaling succeeds despite them, so ask after it.
///
/// @param model The model.
/// @param flag One of the FORCHUP_FLAG_ constants.
/// @param flagged_count Receives the number of such blocks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_flagged_count(
    model: *const forchup_model,
    flag: i32,
    flagged_count: *mut i64,
) -> i32 {
    guard(|| {
        let found = flagged(&handle("model", model)?.0, flag)?.count();
        output("flagged_count", flagged_count).map(|out| out.set(found as i64))
    })
}

/// Which blocks deserve a second look.
///
/// @param model The model.
/// @param flag One of the FORCHUP_FLAG_ constants.
/// @param blocks Receives their indices, in rising order.
/// @param count Their number, from forchup_model_flagged_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_flagged_blocks(
    model: *const forchup_model,
    flag: i32,
    blocks: *mut i64,
    count: i64,
) -> i32 {
    guard(|| {
        let model = &handle("model", model)?.0;
        let needed = flagged(model, flag)?.count();
        let out = output_array("blocks", blocks, count, needed, "the number of flagged blocks")?;
        out.fill(flagged(model, flag)?.map(|block| block as i64));
        Ok(())
    })
}

/// The tensor k* of every block.
///
/// @param model The model.
/// @param tensors Receives the tensor of one block after another, row by row.
/// @param count dim x dim times the number of blocks that the model holds, from forchup_model_range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_permeabilities(
    model: *const forchup_model,
    tensors: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let model = &handle("model", model)?.0;
        let dim = model.dim();
        let rows = model.blocks.iter().flat_map(|block| &block.permeability[..dim]);
        output_array(
            "tensors",
            tensors,
            count,
            dim * dim * model.blocks.len(),
            "dim x dim times the number of blocks",
        )?
        .fill(rows.flat_map(|row| &row[..dim]).copied());
        Ok(())
    })
}

/// Every block's pore volume over its bulk volume.
///
/// @param model The model.
/// @param porosities Receives the porosities, x fastest.
/// @param count The number of blocks that the model holds, from forchup_model_range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_porosities(
    model: *const forchup_model,
    porosities: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let blocks = &handle("model", model)?.0.blocks;
        output_array("porosities", porosities, count, blocks.len(), "the number of blocks")?
            .fill(blocks.iter().map(|block| block.porosity));
        Ok(())
    })
}

/// Frees a model.
///
/// @param model The model. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_free(model: *mut forchup_model) {
    free(model);
}
