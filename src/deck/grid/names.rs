//! What the name of a cell array tells of it.

use crate::deck::syntax::keywords::among;
use crate::deck::syntax::shape::{Shape, shape};

pub(super) const SIZES: [&str; 3] = ["DX", "DY", "DZ"];
pub(super) const PERMEABILITIES: [&str; 3] = ["PERMX", "PERMY", "PERMZ"];
pub(super) const TRANSMISSIBILITIES: [&str; 3] = ["TRANX", "TRANY", "TRANZ"];
/// By axis: on a cell's face towards the cell before, and on that towards the next.
pub(crate) const MULTIPLIERS: [[&str; 2]; 3] =
    [["MULTX-", "MULTX"], ["MULTY-", "MULTY"], ["MULTZ-", "MULTZ"]];

/// Whether a keyword has one value for each cell. Compositions have several.
pub(crate) fn is_cell_array(name: &str) -> bool {
    let is_work = name.strip_prefix("WORK").is_some_and(|number| number.parse::<u8>().is_ok());
    is_work
        || (shape(name) == Some(Shape::CellArray)
            && !among("XMF YMF ZMF MLANG MLANGSLV GASCONC GASSATC", name))
}

/// Whether the array places the cells. One value for its top layer means the same as one for all.
pub(super) fn is_geometry(name: &str) -> bool {
    SIZES.contains(&name) || name == "TOPS"
}

pub(super) fn is_multiplier(name: &str) -> bool {
    name == "MULTPV" || MULTIPLIERS.as_flattened().contains(&name)
}

/// Whether values for the top layer serve the cells below that have none.
pub(super) fn spreads_down(name: &str) -> bool {
    name == "PORO" || PERMEABILITIES.contains(&name)
}

/// Whether the grid is made from the array.
pub(crate) fn shapes_grid(name: &str) -> bool {
    is_geometry(name)
        || is_multiplier(name)
        || spreads_down(name)
        || TRANSMISSIBILITIES.contains(&name)
        || among("NTG ACTNUM MINPVV PORV DEPTH", name)
}

/// Whether the array holds whole numbers.
pub(crate) fn is_region(name: &str) -> bool {
    name.contains("NUM") || name.starts_with("FIP")
}

/// The name under which a multiplier of EDIT is kept. It multiplies that of GRID.
pub(super) fn in_edit(name: &str) -> String {
    format!("{name} in EDIT")
}

/// The same for the product of those of SCHEDULE.
pub(super) fn in_schedule(name: &str) -> String {
    format!("{name} in SCHEDULE")
}

/// The value of a cell that the deck does not set.
pub(super) fn default(name: &str) -> f64 {
    let name = name.split(' ').next().unwrap_or(name);
    let ones = "NTG ACTNUM MULTNUM SATNUM PVTNUM EQLNUM FIPNUM IMBNUM ENDNUM ISOLNUM ROCKNUM PINCHNUM";
    if is_multiplier(name) || among(ones, name) { 1.0 } else { f64::NAN }
}
