//! The fine grid.

use super::{
    array, free, guard, handle, handle_mut, index, indices, output, output_array, output_vector, vector,
};
use crate::model::Partition;
use crate::rock::{Field, Grid};
use crate::support::error::{Result, fail, require};

/// A fine 2-D or 3-D grid with its rock properties.
pub struct forchup_grid(pub(super) Grid);

/// Permeability on all axes, in m^2. It is the only field that a grid needs.
pub const FORCHUP_FIELD_PERMEABILITY: i32 = 0;
/// Permeability along x.
pub const FORCHUP_FIELD_PERMEABILITY_X: i32 = 1;
/// Permeability along y.
pub const FORCHUP_FIELD_PERMEABILITY_Y: i32 = 2;
/// Permeability along z.
pub const FORCHUP_FIELD_PERMEABILITY_Z: i32 = 3;
/// Porosity, from 0 to 1. The default is 1.
pub const FORCHUP_FIELD_POROSITY: i32 = 4;
/// The Forchheimer coefficient on all axes, in 1/m. The default is 0.
pub const FORCHUP_FIELD_BETA: i32 = 5;
/// The Forchheimer coefficient along x.
pub const FORCHUP_FIELD_BETA_X: i32 = 6;
/// The Forchheimer coefficient along y.
pub const FORCHUP_FIELD_BETA_Y: i32 = 7;
/// The Forchheimer coefficient along z.
pub const FORCHUP_FIELD_BETA_Z: i32 = 8;
/// 1 for an active cell (the default), 0 for one that neither stores nor conducts.
pub const FORCHUP_FIELD_ACTIVE: i32 = 9;
/// Net-to-gross ratio, from 0 to 1. It scales pore volume and the areas open to x and y flow.
pub const FORCHUP_FIELD_NET_TO_GROSS: i32 = 10;
/// Multiplies the transmissibility of the face between a cell and the next along x.
pub const FORCHUP_FIELD_MULTIPLIER_X: i32 = 11;
/// Multiplies the transmissibility of the face between a cell and the next along y.
pub const FORCHUP_FIELD_MULTIPLIER_Y: i32 = 12;
/// Multiplies the transmissibility of the face between a cell and the next along z.
pub const FORCHUP_FIELD_MULTIPLIER_Z: i32 = 13;
/// Multiplies pore volume.
pub const FORCHUP_FIELD_PORE_VOLUME_MULTIPLIER: i32 = 14;
/// The transmissibility between a cell and the next along x, in m^3. It replaces what the rock, the
/// multipliers and the overlaps at faults would give along that axis. Inertia scales as under a multiplier.
pub const FORCHUP_FIELD_TRANSMISSIBILITY_X: i32 = 15;
/// The same along y.
pub const FORCHUP_FIELD_TRANSMISSIBILITY_Y: i32 = 16;
/// The same along z.
pub const FORCHUP_FIELD_TRANSMISSIBILITY_Z: i32 = 17;

/// The field that a constant names.
pub(super) fn field_of(field: i32) -> Result<Field> {
    Ok(match field {
        FORCHUP_FIELD_PERMEABILITY => Field::Permeability,
        FORCHUP_FIELD_PERMEABILITY_X => Field::PermeabilityX,
        FORCHUP_FIELD_PERMEABILITY_Y => Field::PermeabilityY,
        FORCHUP_FIELD_PERMEABILITY_Z => Field::PermeabilityZ,
        FORCHUP_FIELD_POROSITY => Field::Porosity,
        FORCHUP_FIELD_BETA => Field::Beta,
        FORCHUP_FIELD_BETA_X => Field::BetaX,
        FORCHUP_FIELD_BETA_Y => Field::BetaY,
        FORCHUP_FIELD_BETA_Z => Field::BetaZ,
        FORCHUP_FIELD_ACTIVE => Field::Active,
        FORCHUP_FIELD_NET_TO_GROSS => Field::NetToGross,
        FORCHUP_FIELD_MULTIPLIER_X => Field::MultiplierX,
        FORCHUP_FIELD_MULTIPLIER_Y => Field::MultiplierY,
        FORCHUP_FIELD_MULTIPLIER_Z => Field::MultiplierZ,
        FORCHUP_FIELD_PORE_VOLUME_MULTIPLIER => Field::PoreVolumeMultiplier,
        FORCHUP_FIELD_TRANSMISSIBILITY_X => Field::TransmissibilityX,
        FORCHUP_FIELD_TRANSMISSIBILITY_Y => Field::TransmissibilityY,
        FORCHUP_FIELD_TRANSMISSIBILITY_Z => Field::TransmissibilityZ,

        _ => fail!(InvalidArgument, "field is {field}; it must be one of the FORCHUP_FIELD_ constants"),
    })
}

/// The even partition that the argument `blocks`, a dim-vector, asks for.
pub(super) unsafe fn partition(grid: &Grid, blocks: *const i64) -> Result<Partition> {
    Partition::even(grid, &indices("blocks", vector("blocks", blocks, grid.dim)?)?)
}

/// Creates a grid of equal cells. The limits are 2^24 cells along an axis and 2^32 - 1 in all.
///
/// @param dim The number of axes, 2 or 3.
/// @param cells dim values: the number of cells along each axis.
/// @param length dim values: the grid's length along each axis.
/// @param out Receives the grid, to be freed with forchup_grid_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_create(
    dim: i32,
    cells: *const i64,
    length: *const f64,
    out: *mut *mut forchup_grid,
) -> i32 {
    guard(|| {
        require!(dim == 2 || dim == 3, "dim is {dim}; it must be 2 or 3");
        let cells = indices("cells", vector("cells", cells, dim as usize)?)?;
        let length = vector("length", length, dim as usize)?;
        output("out", out)?.give(forchup_grid(Grid::new(&cells, length)?));
        Ok(())
    })
}

/// Sets the widths of all cells along an axis. Their sum replaces that axis's length.
///
/// @param grid The grid.
/// @param axis 0 for x, 1 for y, 2 for z.
/// @param widths The widths, all positive.
/// @param count The number of cells along the axis, whatever window is set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_set_widths(
    grid: *mut forchup_grid,
    axis: i32,
    widths: *const f64,
    count: i64,
) -> i32 {
    guard(|| {
        let grid = &mut handle_mut("grid", grid)?.0;
        grid.set_widths(index("axis", axis)?, array("widths", widths, count)?).map(drop)
    })
}

/// Sets a property of the cells. A cell that is inactive already may have any value, such as NaN, and must
/// then stay inactive.
///
/// @param grid The grid.
/// @param field One of the FORCHUP_FIELD_ constants.
/// @param values One value for each cell, x fastest, or one for all.
/// @param count The number of cells (in the window, if one is set), or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_set_field(
    grid: *mut forchup_grid,
    field: i32,
    values: *const f64,
    count: i64,
) -> i32 {
    guard(|| {
        let grid = &mut handle_mut("grid", grid)?.0;
        grid.set_field(field_of(field)?, array("values", values, count)?).map(drop)
    })
}

/// A property as it was set, or its default. An inactive cell may have NaN. One for all axes must be the same on
/// them.
///
/// @param grid The grid.
/// @param field One of the FORCHUP_FIELD_ constants.
/// @param values Receives one value for each cell, x fastest.
/// @param count The number of cells (in the window, if one is set).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_field(
    grid: *const forchup_grid,
    field: i32,
    values: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let found = handle("grid", grid)?.0.field(field_of(field)?)?;
        output_array("values", values, count, found.len(), "the number of cells")?.fill(found);
        Ok(())
    })
}

/// Adds a (density |u| / viscosity)^exponent to g in the law g u = -(k / viscosity) grad p.
/// Setting beta is the term a = k beta with exponent 1.
///
/// @param grid The grid.
/// @param exponent The term's exponent, above 0.
/// @param a One value for each cell, x fastest, or one for all.
/// @param count The number of cells (in the window, if one is set), or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_add_term(
    grid: *mut forchup_grid,
    exponent: f64,
    a: *const f64,
    count: i64,
) -> i32 {
    guard(|| handle_mut("grid", grid)?.0.add_term(exponent, array("a", a, count)?).map(drop))
}

/// Joins pairs of cells, beside any connection that they have. At the rate q each connection loses
/// viscosity q / T + density F q |q|. An inactive cell passes nothing. Give all pairs in one call, and the
/// same ones, in the same order, to every piece of a model.
///
/// @param grid The grid.
/// @param cells The two cells of one connection after another, by their numbers in the whole grid, x
///   fastest, whatever window is set.
/// @param cells_count 2 n, for n connections.
/// @param transmissibilities Each T in m^3, not negative, or one for all.
/// @param transmissibilities_count n or 1.
/// @param inertias Each F in 1/m^4, not negative, or one for all.
/// @param inertias_count n or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_add_connections(
    grid: *mut forchup_grid,
    cells: *const i64,
    cells_count: i64,
    transmissibilities: *const f64,
    transmissibilities_count: i64,
    inertias: *const f64,
    inertias_count: i64,
) -> i32 {
    guard(|| {
        let (grid, cells) =
            (&mut handle_mut("grid", grid)?.0, indices("cells", array("cells", cells, cells_count)?)?);
        let transmissibilities = array("transmissibilities", transmissibilities, transmissibilities_count)?;
        let (inertias, (pairs, odd)) = (array("inertias", inertias, inertias_count)?, cells.as_chunks());
        require!(odd.is_empty(), "cells: count is {cells_count}; it must be even, two for each connection");
        grid.add_connections(pairs, transmissibilities, inertias).map(drop)
    })
}

/// Makes the grid hold only a box of its cells, for forchup_upscale_range. Fields are then given
/// for those cells alone, so this comes before any field is set cell by cell.
///
/// @param grid The grid.
/// @param first_cell dim values: the index of the box's first cell along each axis.
/// @param cells dim values: the box's number of cells along each axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_set_window(
    grid: *mut forchup_grid,
    first_cell: *const i64,
    cells: *const i64,
) -> i32 {
    guard(|| {
        let grid = &mut handle_mut("grid", grid)?.0;
        let first = indices("first_cell", vector("first_cell", first_cell, grid.dim)?)?;
        let cells = indices("cells", vector("cells", cells, grid.dim)?)?;
        grid.set_window(&first, &cells).map(drop)
    })
}

/// The grid's number of axes.
///
/// @param grid The grid.
/// @param dim Receives 2 or 3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_dim(grid: *const forchup_grid, dim: *mut i32) -> i32 {
    guard(|| {
        let grid = &handle("grid", grid)?.0;
        output("dim", dim)?.set(grid.dim as i32);
        Ok(())
    })
}

/// The size of the whole grid, whatever window is set.
///
/// @param grid The grid.
/// @param cells Receives dim values: the number of cells along each axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_cells(grid: *const forchup_grid, cells: *mut i64) -> i32 {
    guard(|| {
        let grid = &handle("grid", grid)?.0;
        output_vector("cells", cells, grid.dim)?.fill(grid.cells.map(|count| count as i64));
        Ok(())
    })
}

/// The box of cells that the fields cover: the whole grid, unless a window is set.
///
/// @param grid The grid.
/// @param first_cell Receives dim values: the index of the box's first cell along each axis.
/// @param cells Receives dim values: the box's number of cells along each axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_window(
    grid: *const forchup_grid,
    first_cell: *mut i64,
    cells: *mut i64,
) -> i32 {
    guard(|| {
        let grid = &handle("grid", grid)?.0;
        let first = output_vector("first_cell", first_cell, grid.dim)?;
        output_vector("cells", cells, grid.dim)?.fill(grid.held.size.map(|count| count as i64));
        first.fill(grid.held.first.map(|cell| cell as i64));
        Ok(())
    })
}

/// Frees a grid. Models made from it stay valid.
///
/// @param grid The grid. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_free(grid: *mut forchup_grid) {
    free(grid);
}
