//! The paper's table of G*.

use std::ffi::c_char;

use crate::capi::{file_path, forchup_model, free, guard, handle, index, output, output_array};
use crate::model::{Table, TableRule};
use crate::problem::Fluid;

/// G* of one block and fluid, on a lattice of pressure gradients.
pub struct forchup_table(Table);

/// Tabulates a block's G* for one fluid, on an axis eta_0 = 0, eta_1, ... that the paper's rules space
/// and end. G*_n is G* at the gradient whose components are all eta_n.
///
/// @param model The model.
/// @param block The block's index.
/// @param viscosity The fluid's viscosity.
/// @param density The fluid's density.
/// @param step The largest share by which G*_n falls from one point to the next, such as 0.05.
/// @param least_gstar The axis goes on until G*_n is at most this, such as 0.01.
/// @param least_slope It also goes on until |d G*_n / d eta_n| is at most this, per unit of pressure
///     gradient. It may be infinite.
/// @param out Receives the table, to be freed with forchup_table_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_table(
    model: *const forchup_model,
    block: i64,
    viscosity: f64,
    density: f64,
    step: f64,
    least_gstar: f64,
    least_slope: f64,
    out: *mut *mut forchup_table,
) -> i32 {
    guard(|| {
        let (model, out) = (&handle("model", model)?.0, output("out", out)?);
        let (fluid, rule) =
            (Fluid::new(viscosity, density)?, TableRule::new(step, least_gstar, least_slope)?);
        out.give(forchup_table(model.table(index("block", block)?, fluid, rule)?));
        Ok(())
    })
}

/// The size of a table.
///
/// @param table The table.
/// @param axis_count Receives n, the number of points on the axis.
/// @param value_count Receives the number of values: (2n - 1) n in 2-D, and (2n - 1)^2 n in 3-D.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_table_size(
    table: *const forchup_table,
    axis_count: *mut i64,
    value_count: *mut i64,
) -> i32 {
    guard(|| {
        let table = &handle("table", table)?.0;
        let (points, values) = (output("axis_count", axis_count)?, output("value_count", value_count)?);
        points.set(table.axis().len() as i64);
        values.set(table.values().len() as i64);
        Ok(())
    })
}

/// The points of a table's axis.
///
/// @param table The table.
/// @param axis Receives the points, rising from 0.
/// @param count The axis_count of forchup_table_size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_table_axis(table: *const forchup_table, axis: *mut f64, count: i64) -> i32 {
    guard(|| {
        let own = handle("table", table)?.0.axis();
        output_array("axis", axis, count, own.len(), "the number of points")?.fill(own.iter().copied());
        Ok(())
    })
}

/// A table's values. Since G*(-xi) = G*(xi), the gradient's last component runs over the axis only.
/// Each other one runs from -eta_(n-1) through 0 to eta_(n-1).
///
/// @param table The table.
/// @param values Receives G* at each gradient, with the x component fastest.
/// @param count The value_count of forchup_table_size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_table_values(
    table: *const forchup_table,
    values: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let own = handle("table", table)?.0.values();
        output_array("values", values, count, own.len(), "the number of values")?.fill(own.iter().copied());
        Ok(())
    })
}

/// Whether a table ends because G* levels off above least_gstar, as it does where a path through the
/// block has no inertia. Beyond the table G* is then all but constant.
///
/// @param table The table.
/// @param levels_off Receives 1 if so, and else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_table_levels_off(table: *const forchup_table, levels_off: *mut i32) -> i32 {
    guard(|| {
        output("levels_off", levels_off)?.set(handle("table", table)?.0.levels_off().into());
        Ok(())
    })
}

/// Writes a table as one JSON object with the keys block, viscosity, density, permeability, axis,
/// gradients (the values of each component), gstar and levels_off.
///
/// @param table The table.
/// @param path The file, which is replaced only once it is complete.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_table_export_json(table: *const forchup_table, path: *const c_char) -> i32 {
    guard(|| {
        let (table, path) = (&handle("table", table)?.0, file_path("path", path)?);
        table.export_json(path)
    })
}

/// Writes a table as CSV: a heading, then a line for each value with the gradient's components and G*.
///
/// @param table The table.
/// @param path The file, which is replaced only once it is complete.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_table_export_csv(table: *const forchup_table, path: *const c_char) -> i32 {
    guard(|| {
        let (table, path) = (&handle("table", table)?.0, file_path("path", path)?);
        table.export_csv(path)
    })
}

/// Frees a table.
///
/// @param table The table. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_table_free(table: *mut forchup_table) {
    free(table);
}
