//! Corner points and beta correlations for a grid.

use std::ffi::c_char;

use crate::capi::{array, forchup_grid, guard, handle_mut, text};
use crate::rock::Correlation;

/// Gives a 3-D grid corner-point geometry, in the layout of Eclipse's COORD and ZCORN. A cell of no
/// thickness stores nothing and, if active, lets flow pass from top to bottom. A cell that is turned
/// inside out is an error unless it is inactive already; such a cell may also have null depths, like NaN.
///
/// Cells are joined to those that they touch: across a fault by their overlap, and not across a gap.
///
/// With a window, both arrays are either the whole grid's or the window's alone. In the second case
/// the grid keeps the widths that it has as its mean widths, which coarse solves use, and knows of no
/// fault on the window's own faces, so a faulted grid needs the whole arrays.
///
/// @param grid The grid.
/// @param coord x, y and z of two points on each pillar, with the pillars in order, x fastest.
/// @param coord_count 6 (nx + 1) (ny + 1).
/// @param zcorn z of the 2 nx by 2 ny by 2 nz corners of the cells, x fastest.
/// @param zcorn_count 8 nx ny nz.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_set_corner_points(
    grid: *mut forchup_grid,
    coord: *const f64,
    coord_count: i64,
    zcorn: *const f64,
    zcorn_count: i64,
) -> i32 {
    guard(|| {
        let grid = &mut handle_mut("grid", grid)?.0;
        let (coord, zcorn) = (array("coord", coord, coord_count)?, array("zcorn", zcorn, zcorn_count)?);
        grid.set_corner_points(coord, zcorn).map(drop)
    })
}

/// Sets beta on each axis from that axis's permeability and the porosity, as they are now, by a
/// named correlation. The grid must be in SI units. A correlation that needs a porosity waits for one if
/// none is set yet.
///
/// @param grid The grid.
/// @param name "firoozabadi-katz" (also "dake"), "jones", "geertsma" or "ergun".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_set_beta_correlation(
    grid: *mut forchup_grid,
    name: *const c_char,
) -> i32 {
    guard(|| handle_mut("grid", grid)?.0.set_beta_correlation(text("name", name)?.parse()?).map(drop))
}

/// Sets beta = c k^m phi^n on each axis from that axis's permeability k and the porosity phi, as
/// they are now, in the grid's own units: 1/m and m^2 in SI. Unless n is 0, it waits for a porosity if
/// none is set yet.
///
/// @param grid The grid.
/// @param c The factor, 0 or more.
/// @param m The exponent of permeability.
/// @param n The exponent of porosity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_grid_set_beta_power_law(
    grid: *mut forchup_grid,
    c: f64,
    m: f64,
    n: f64,
) -> i32 {
    guard(|| handle_mut("grid", grid)?.0.set_beta_correlation(Correlation::PowerLaw { c, m, n }).map(drop))
}
