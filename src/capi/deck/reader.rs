//! The reader of Eclipse decks.

use std::ffi::{CString, c_char};

use crate::capi::{
    array, file_path, flag, forchup_grid, free, guard, handle, indices, output, output_array, terminated,
    text, warning_at,
};
use crate::deck::{Deck, DeckOptions, Units};
use crate::support::error::{Result, fail, require};

/// The grid of an Eclipse deck or a bare GRDECL file, and what its reader had to say.
pub struct forchup_deck {
    pub(super) deck: Deck,
    warnings: Vec<CString>,
}

/// For forchup_deck_read: the unit system is whatever the file says.
pub const FORCHUP_UNITS_FROM_FILE: i32 = 0;
/// Metres, days and bars.
pub const FORCHUP_UNITS_METRIC: i32 = 1;
/// Feet, days, psi and barrels.
pub const FORCHUP_UNITS_FIELD: i32 = 2;
/// Centimetres, hours and atmospheres.
pub const FORCHUP_UNITS_LAB: i32 = 3;

impl forchup_deck {
    pub(super) fn new(deck: Deck) -> Self {
        let warnings = deck.warnings().iter().map(|text| terminated(text)).collect();
        Self { deck, warnings }
    }
}

pub(super) fn units_of(units: i32) -> Result<Option<Units>> {
    Ok(match units {
        FORCHUP_UNITS_FROM_FILE => None,
        FORCHUP_UNITS_METRIC => Some(Units::Metric),
        FORCHUP_UNITS_FIELD => Some(Units::Field),
        FORCHUP_UNITS_LAB => Some(Units::Lab),
        _ => fail!(InvalidArgument, "units is {units}; it must be one of the FORCHUP_UNITS_ constants"),
    })
}

/// Reads a whole deck or a bare GRDECL file with its includes, or an EGRID file with the INIT beside it. An
/// error names the file, the line and the keyword. The limit is 250,000,000 cells.
///
/// @param path The main file.
/// @param cells The number of cells along each axis, for a file without DIMENS or SPECGRID. May be null.
/// @param cells_count 3, or 0 to take the dimensions from the file.
/// @param units One of the FORCHUP_UNITS_ constants, for a file that names no unit system.
/// @param beta_keyword The keyword that holds beta: VDFLOW, VDFLOWR, or an array such as BETA in the
///   reciprocal of the deck's unit of length. Empty for none. May be null.
/// @param out Receives the deck, to be freed with forchup_deck_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_read(
    path: *const c_char,
    cells: *const i64,
    cells_count: i64,
    units: i32,
    beta_keyword: *const c_char,
    out: *mut *mut forchup_deck,
) -> i32 {
    forchup_deck_read_with(path, cells, cells_count, units, beta_keyword, std::ptr::null(), 0, out)
}

/// As forchup_deck_read, for a grid at a date or one without permeability.
///
/// @param path The main file.
/// @param cells The number of cells along each axis, for a file without DIMENS or SPECGRID. May be null.
/// @param cells_count 3, or 0 to take the dimensions from the file.
/// @param units One of the FORCHUP_UNITS_ constants, for a file that names no unit system.
/// @param beta_keyword As for forchup_deck_read. May be null.
/// @param date The time up to which the multipliers of SCHEDULE are in the grid, as for forchup_deck_wells.
///   May be null.
/// @param may_lack_permeability 1 to read a file without PERMX for its geometry, else 0.
/// @param out Receives the deck, to be freed with forchup_deck_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_read_with(
    path: *const c_char,
    cells: *const i64,
    cells_count: i64,
    units: i32,
    beta_keyword: *const c_char,
    date: *const c_char,
    may_lack_permeability: i32,
    out: *mut *mut forchup_deck,
) -> i32 {
    guard(|| {
        let (path, out) = (file_path("path", path)?, output("out", out)?);
        require!(matches!(cells_count, 0 | 3), "cells: count is {cells_count}; it must be 3, or 0 for none");
        let cells = indices("cells", array("cells", cells, cells_count)?)?.try_into().ok();
        let (units, may_lack_permeability) =
            (units_of(units)?, flag("may_lack_permeability", may_lack_permeability)?);
        let [beta_keyword, date] = [("beta_keyword", beta_keyword), ("date", date)].map(|(name, given)| {
            let given = if given.is_null() { Ok("") } else { text(name, given) };
            given.map(|given| (!given.is_empty()).then(|| given.to_owned()))
        });
        let (beta_keyword, date) = (beta_keyword?, date?);
        out.give(forchup_deck::new(Deck::read(
            path,
            &DeckOptions { cells, units, beta_keyword, may_lack_permeability, date },
        )?));
        Ok(())
    })
}

/// The deck's grid in SI units. It shares the deck's arrays, so it costs little, and outlives the deck.
///
/// @param deck The deck.
/// @param out Receives the grid, to be freed with forchup_grid_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_grid(deck: *const forchup_deck, out: *mut *mut forchup_grid) -> i32 {
    guard(|| {
        let deck = &handle("deck", deck)?.deck;
        output("out", out)?.give(forchup_grid(deck.grid().clone()));
        Ok(())
    })
}

/// The unit system that the deck is written in.
///
/// @param deck The deck.
/// @param units Receives FORCHUP_UNITS_METRIC, FORCHUP_UNITS_FIELD or FORCHUP_UNITS_LAB.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_units(deck: *const forchup_deck, units: *mut i32) -> i32 {
    guard(|| {
        let found = match handle("deck", deck)?.deck.units() {
            Units::Metric => FORCHUP_UNITS_METRIC,
            Units::Field => FORCHUP_UNITS_FIELD,
            Units::Lab => FORCHUP_UNITS_LAB,
        };
        output("units", units)?.set(found);
        Ok(())
    })
}

/// The pore volume of each cell in m^3, which is zero exactly in the inactive ones.
///
/// @param deck The deck.
/// @param volumes Receives one value for each cell, x fastest.
/// @param count The number of cells: the product of what forchup_grid_cells gives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_pore_volumes(
    deck: *const forchup_deck,
    volumes: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let deck = &handle("deck", deck)?.deck;
        let values = deck.pore_volumes();
        output_array("volumes", volumes, count, values.len(), "the number of cells")?.fill(values);
        Ok(())
    })
}

/// The number of pairs of active cells that flow passes between.
///
/// @param deck The deck.
/// @param count Receives the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_connection_count(deck: *const forchup_deck, count: *mut i64) -> i32 {
    guard(|| {
        let (deck, count) = (&handle("deck", deck)?.deck, output("count", count)?);
        count.set(deck.connections()?.len() as i64);
        Ok(())
    })
}

/// Those pairs, each once and in rising order. A pinch-out is one connection, of the cells above and below it.
///
/// @param deck The deck.
/// @param cells Receives the two cells of one pair after another, the lower first, counted from 0 with x fastest.
/// @param cells_count Twice the number of pairs.
/// @param transmissibilities Receives each pair's transmissibility in m^3.
/// @param count The number of pairs, from forchup_deck_connection_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_connections(
    deck: *const forchup_deck,
    cells: *mut i64,
    cells_count: i64,
    transmissibilities: *mut f64,
    count: i64,
) -> i32 {
    guard(|| {
        let all = handle("deck", deck)?.deck.connections()?;
        let cells = output_array("cells", cells, cells_count, 2 * all.len(), "twice the number of pairs")?;
        let values =
            output_array("transmissibilities", transmissibilities, count, all.len(), "the number of pairs")?;
        cells.fill(all.iter().flat_map(|connection| connection.0.map(|cell| cell as i64)));
        values.fill(all.iter().map(|connection| connection.1));
        Ok(())
    })
}

/// The number of the reader's warnings: keywords that would change the flow and are not honoured,
/// and what was assumed in place of what the deck lacks.
///
/// @param deck The deck.
/// @param count Receives the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_warning_count(deck: *const forchup_deck, count: *mut i64) -> i32 {
    guard(|| {
        let warnings = &handle("deck", deck)?.warnings;
        output("count", count)?.set(warnings.len() as i64);
        Ok(())
    })
}

/// One of the reader's warnings.
///
/// @param deck The deck.
/// @param warning The warning's index, below what forchup_deck_warning_count gives.
/// @param message Receives the text in UTF-8, which lives as long as the deck.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_warning(
    deck: *const forchup_deck,
    warning: i64,
    message: *mut *const c_char,
) -> i32 {
    guard(|| {
        let found = warning_at(&handle("deck", deck)?.warnings, warning, "the deck has")?;
        output("message", message)?.set(found);
        Ok(())
    })
}

/// Frees a deck. Grids taken from it stay valid.
///
/// @param deck The deck. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_deck_free(deck: *mut forchup_deck) {
    free(deck);
}
