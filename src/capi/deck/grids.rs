//! From a host's grid to a deck, and from a deck to coarse blocks.

use std::ffi::c_char;

use super::reader::{forchup_deck, units_of};
use crate::capi::{
    array, forchup_grid, forchup_model, guard, handle, handle_mut, output, output_array, text, words,
};
use crate::deck::{Deck, Units};

/// A deck that holds only this 3-D grid, which must be in SI units, so that a model of it can be exported or
/// verified. A grid does not keep its corner points, so one that has any needs them again.
///
/// @param grid The grid.
/// @param coord As for forchup_grid_set_corner_points. May be null for a grid without.
/// @param coord_count 6 (nx + 1) (ny + 1), or 0.
/// @param zcorn Likewise. May be null.
/// @param zcorn_count 8 nx ny nz, or 0.
/// @param units One of the FORCHUP_UNITS_ constants: those to write in. The default is metric.
/// @param out Receives the deck, to be freed with forchup_deck_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_deck(
    grid: *const forchup_grid,
    coord: *const f64,
    coord_count: i64,
    zcorn: *const f64,
    zcorn_count: i64,
    units: i32,
    out: *mut *mut forchup_deck,
) -> i32 {
    guard(|| {
        let (grid, out) = (&handle("grid", grid)?.0, output("out", out)?);
        let points = [array("coord", coord, coord_count)?, array("zcorn", zcorn, zcorn_count)?];
        let points = Some(points).filter(|both| both.iter().any(|values| !values.is_empty()));
        out.give(forchup_deck::new(Deck::of_grid(grid, points, units_of(units)?.unwrap_or(Units::Metric))?));
        Ok(())
    })
}

/// Gives the deck the beta of a grid of the same cells, such as one from forchup_deck_grid after
/// forchup_grid_set_beta_correlation.
///
/// @param deck The deck.
/// @param grid The grid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_set_beta(deck: *mut forchup_deck, grid: *const forchup_grid) -> i32 {
    guard(|| handle_mut("deck", deck)?.deck.grid_mut().take_beta(&handle("grid", grid)?.0))
}

/// The numbers of blocks that a text asks for.
///
/// @param deck The deck.
/// @param blocks For each axis a count, a factor after a slash, or the cells that its blocks end with, counted from
///   1, as in "12,/3,4:9:15". One factor serves all axes.
/// @param keep Region arrays whose boundaries must lie on block faces, and "seals" for the layers and faults that
///   seal, between commas. May be null.
/// @param counts Receives the number along x, y and z.
/// @param count 3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_blocks(
    deck: *const forchup_deck,
    blocks: *const c_char,
    keep: *const c_char,
    counts: *mut i64,
    count: i64,
) -> i32 {
    guard(|| {
        let partition =
            handle("deck", deck)?.deck.partition(text("blocks", blocks)?, &words("keep", keep)?)?;
        output_array("counts", counts, count, 3, "the number of axes")?
            .fill(partition.blocks().map(|count| count as i64));
        Ok(())
    })
}

/// The cuts of those blocks, for forchup_upscale_cuts.
///
/// @param deck The deck.
/// @param blocks For each axis a count, a factor after a slash, or the cells that its blocks end with, counted from
///   1, as in "12,/3,4:9:15". One factor serves all axes.
/// @param keep Region arrays whose boundaries must lie on block faces, and "seals" for the layers and faults that
///   seal, between commas. May be null.
/// @param cuts Receives for x, then y, then z: the first cell of every block, then the number of cells.
/// @param count 3 more than the sum of what forchup_deck_blocks gives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_cuts(
    deck: *const forchup_deck,
    blocks: *const c_char,
    keep: *const c_char,
    cuts: *mut i64,
    count: i64,
) -> i32 {
    guard(|| {
        let partition =
            handle("deck", deck)?.deck.partition(text("blocks", blocks)?, &words("keep", keep)?)?;
        let all = (0..3).flat_map(|axis| partition.cuts(axis)).map(|&cut| cut as i64);
        output_array(
            "cuts",
            cuts,
            count,
            all.clone().count(),
            "3 more than the sum of the numbers of blocks",
        )?
        .fill(all);
        Ok(())
    })
}

/// COORD and ZCORN of a model's blocks, in metres. The pillars are the fine ones at the cuts, and each block has the
/// depths of the cells in its corners.
///
/// @param deck The deck.
/// @param model The model.
/// @param coord Receives x, y and z of two points on each pillar, x fastest.
/// @param coord_count 6 (nx + 1) (ny + 1), for the numbers of blocks.
/// @param zcorn Receives z of the 2 nx by 2 ny by 2 nz corners, x fastest.
/// @param zcorn_count 8 nx ny nz.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_coarse_corner_points(
    deck: *const forchup_deck,
    model: *const forchup_model,
    coord: *mut f64,
    coord_count: i64,
    zcorn: *mut f64,
    zcorn_count: i64,
) -> i32 {
    guard(|| {
        let [pillars, depths] =
            handle("deck", deck)?.deck.coarse_corner_points(&handle("model", model)?.0)?;
        let coord = output_array("coord", coord, coord_count, pillars.len(), "6 for each pillar")?;
        output_array("zcorn", zcorn, zcorn_count, depths.len(), "8 for each block")?.fill(depths);
        coord.fill(pillars);
        Ok(())
    })
}
