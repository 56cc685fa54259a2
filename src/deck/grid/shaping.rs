//! From a deck's sizes or corner points to its geometry.

use std::sync::Arc;

use super::arrays::Arrays;
use super::centred::Centred;
use super::contents::Contents;
use super::geometry::Geometry;
use super::layout::Layout;
use super::names::SIZES;
use super::rock::{Cells, State};
use crate::deck::syntax::place::{Place, cell_text};
use crate::deck::syntax::warnings::Warnings;
use crate::rock::{Centres, CornerPoint, OwnedPillars, Region, close_null_cells};
use crate::support::error::Result;
use crate::support::memory;

/// The first keyword of the geometry that a deck lacks.
pub(super) fn absent(contents: &Contents, arrays: &Arrays) -> Option<&'static str> {
    let lacks_sizes = |&axis: &usize| contents.widths[axis].is_none() && !arrays.is_defined(SIZES[axis]);
    match contents.pillars {
        [Some(_), Some(_)] => None,
        [None, Some(_)] => Some("COORD"),
        [Some(_), None] => Some("ZCORN"),
        [None, None] => (0..3).find(lacks_sizes).map(|axis| ["DX or DXV", "DY or DYV", "DZ or DZV"][axis]),
    }
}

/// Takes the geometry out of what the deck says. Its lengths are multiples of `unit`, and only the active
/// cells need real ones.
pub(super) fn take(
    contents: &mut Contents,
    arrays: &mut Arrays,
    cells: Cells,
    unit: f64,
    file: &str,
    warnings: &mut Warnings,
) -> Result<Geometry> {
    let whole = arrays.whole;
    let (widths, pillar_tops) = (std::mem::take(&mut contents.widths), contents.pillar_tops.take());
    let mut take = |name: &str| match contents.waiting.for_geometry.iter().any(|edit| edit.mentions(name)) {
        true => arrays.get(name).map(|column| column.copied()).transpose(),
        false => Ok(arrays.take(name)),
    };
    if let [Some(coord), Some(zcorn)] = std::mem::take(&mut contents.pillars) {
        let mut unused =
            Vec::from_iter(widths.into_iter().chain([pillar_tops]).flatten().map(|given| given.1));
        for name in SIZES.into_iter().chain(["TOPS"]) {
            unused.extend(take(name)?.map(|column| column.place));
        }
        for place in unused {
            warnings.not_honoured(&place.keyword, &place, "gives way to COORD and ZCORN");
        }
        if contents.has_oldtran {
            warnings.not_honoured("OLDTRAN", file, "treats corner-point cells as boxes");
        }
        let unit = contents.pillar_units.map_or(unit, |units| units.length());
        let (places, mut coord, mut zcorn) = ([coord.1, zcorn.1], coord.0.unfold()?, zcorn.0.unfold()?);
        close_null_cells(whole, |at| cells.is_active(whole.index(at)), &mut zcorn);
        to_metres(&mut coord, unit, &places[0])?;
        to_metres(&mut zcorn, unit, &places[1])?;
        uncross(cells, &mut zcorn, &places[1], warnings);
        return corner_points(cells, [coord, zcorn], &places[1], warnings);
    }
    let live = |cell: usize| cells.is_active(cell);
    let centred = Centred::new(whole, &mut take, widths, unit, live, warnings)?;
    if let Some((mut depths, place)) = pillar_tops {
        to_metres(&mut depths, unit, &place)?;
        return corner_points(cells, centred.corner_points(Some(&depths))?, &place, warnings);
    }
    if let Some(geometry) = centred.rectilinear()? {
        return Ok(geometry);
    }
    let surfaces = centred.surfaces(live)?;
    if contents.has_oldtran {
        let message = "OLDTRAN joins the neighbours in a layer with a correction for dip, whereas OPM Flow \
            ignores it and joins the cells that touch";
        warnings.add("OLDTRAN", file, message);
        return Geometry::irregular(surfaces, centred.measure(live)?);
    }
    if !centred.is_flat() {
        let message = "the layers are not flat; as in OPM Flow each cell is level, and is joined to those that \
            it touches; OLDTRAN would join the neighbours in a layer";
        warnings.add("TOPS dip", file, message);
    }
    if centred.has_uneven_widths() {
        let message = "DX or DY varies across its own axis; as in OPM Flow the cells share pillars, so they are \
            not boxes; OLDTRAN would keep their sizes";
        warnings.add("uneven widths", file, message);
    }
    let place = Place { file: file.into(), line: 0, keyword: "".into() };
    let geometry = corner_points(cells, centred.corner_points(None)?, &place, warnings)?;
    Ok(Geometry { surfaces: Some(surfaces), ..geometry })
}

fn to_metres(values: &mut [f64], unit: f64, place: &Place) -> Result<()> {
    if let Some(bad) = values.iter().position(|value| !value.is_finite()) {
        return Err(place.error(format!("value {} is defaulted or not a number; it must be given", bad + 1)));
    }
    values.iter_mut().for_each(|value| *value *= unit);
    Ok(())
}

/// Moves each corner that lies above the one before it on its pillar down to that one, as OPM Flow does.
fn uncross(cells: Cells, zcorn: &mut [f64], place: &Place, warnings: &mut Warnings) {
    let [nx, ny, nz] = cells.whole.size;
    let sheet = 4 * nx * ny;
    // In a file of elevations most columns run the other way.
    let (tops, bases) = (&zcorn[..sheet], &zcorn[zcorn.len() - sheet..]);
    let balance: i64 =
        tops.iter().zip(bases).map(|(top, base)| i64::from(top < base) - i64::from(top > base)).sum();
    let downwards = if balance < 0 { -1.0 } else { 1.0 };
    let (mut moved, mut first, mut farthest) = (0, [0; 3], 0.0f64);
    for slot in sheet..zcorn.len() {
        let excess = (zcorn[slot - sheet] - zcorn[slot]) * downwards;
        if excess > 0.0 {
            zcorn[slot] = zcorn[slot - sheet];
            let at = Region::whole([2 * nx, 2 * ny, 2 * nz]).position(slot).map(|index| index / 2);
            if cells.states[cells.whole.index(at)] == State::Active {
                (first, moved, farthest) =
                    (if moved == 0 { at } else { first }, moved + 1, farthest.max(excess));
            }
        }
    }
    if moved > 0 {
        let message = format!(
            "{moved} corners, the first in {}, overlap the cell above or cross their own cell's top; as in OPM \
             Flow they were moved down, by up to {farthest:.3e} m",
            cell_text(first)
        );
        warnings.add("crossing corners", place, message);
    }
}

fn corner_points(
    cells: Cells,
    [coord, zcorn]: [Vec<f64>; 2],
    place: &Place,
    warnings: &mut Warnings,
) -> Result<Geometry> {
    let whole = cells.whole;
    let owned = Arc::new(OwnedPillars { cells: whole.size, coord, zcorn });
    let pillars = owned.borrowed();
    if let Some(Layout::Rectilinear(ends)) = Layout::rectilinear(pillars)? {
        let width = |axis: usize| memory::collected(ends[axis].iter().map(|[low, high]| (high - low).abs()));
        let widths = [width(0)?, width(1)?, width(2)?];
        let geometry = Geometry::rectilinear(Layout::Rectilinear(ends), widths.each_ref().map(|w| &w[..]));
        return geometry.map_err(|error| error.within(place));
    }
    let (shapes, mut inverted) =
        CornerPoint::new(pillars, whole, Centres::Of(owned.clone())).map_err(|error| error.within(place))?;
    inverted.retain(|&cell| cells.is_active(cell));
    if let Some(&first) = inverted.first() {
        let (count, first) = (inverted.len(), cell_text(whole.position(first)));
        let message =
            format!("{count} cells, the first being {first}, are turned inside out and were made inactive");
        warnings.add("inverted", place, message);
    }
    Geometry::irregular(Layout::Pillars(owned), shapes)
}
