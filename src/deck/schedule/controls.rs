//! What a deck tells a well to hold.

use crate::deck::syntax::keywords::among;
use crate::deck::syntax::record::Record;
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::deck::units::Units;
use crate::problem::Control;
use crate::support::error::Result;

const ATMOSPHERE: f64 = 101_325.0;

/// What a target measures.
#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Liquid,
    Gas,
    ReservoirVolume,
    Pressure,
}

/// A mode of control, the items whose sum is its target, and what that measures.
type Mode = (&'static str, &'static [usize], Quantity);

/// The control that a record of WCONPROD, WCONHIST, WCONINJE or WCONINJH sets, and whether that is
/// a rate of gas at the surface.
pub(super) fn control(record: &Record, units: Units, warnings: &mut Warnings) -> Result<(Control, bool)> {
    use Quantity::{Gas, Liquid, Pressure, ReservoirVolume};
    let keyword = &*record.place.keyword;
    let injected = if record.upper(1).is_some_and(|fluid| fluid.starts_with('G')) { Gas } else { Liquid };
    let (mode_item, modes): (usize, &[Mode]) = match keyword {
        "WCONINJE" => {
            (3, &[("RATE", &[4], injected), ("RESV", &[5], ReservoirVolume), ("BHP", &[6], Pressure)])
        }
        "WCONINJH" => (11, &[("RATE", &[3], injected), ("BHP", &[4], Pressure)]),
        "WCONPROD" => (
            2,
            &[
                ("ORAT", &[3], Liquid),
                ("WRAT", &[4], Liquid),
                ("GRAT", &[5], Gas),
                ("LRAT", &[6], Liquid),
                ("RESV", &[7], ReservoirVolume),
                ("BHP", &[8], Pressure),
            ],
        ),
        _ => (
            2,
            &[
                ("ORAT", &[3], Liquid),
                ("WRAT", &[4], Liquid),
                ("GRAT", &[5], Gas),
                ("LRAT", &[3, 4], Liquid),
                ("RESV", &[3, 4], Liquid),
                ("RESV", &[5], Gas),
                ("BHP", &[9], Pressure),
            ],
        ),
    };
    let (name, stated) = (shown(record.text(0).unwrap_or_default()), record.upper(mode_item));
    let (is_producer, is_history) = (mode_item == 2, matches!(keyword, "WCONHIST" | "WCONINJH"));
    let is_given = |items: &[usize]| items.iter().any(|&item| record.text(item).is_some());
    let is_zero =
        |items: &[usize]| items.iter().all(|&item| matches!(record.number(item), Ok(None | Some(0.0))));
    let named = || modes.iter().filter(|mode| Some(mode.0) == stated.as_deref());
    let mode = match named().find(|mode| !is_zero(mode.1)).or_else(|| named().next()) {
        Some(mode) => mode,
        None if stated.as_deref().is_some_and(|mode| !among("GRUP THP CRAT", mode)) => {
            let names: Vec<&str> = modes.iter().map(|mode| mode.0).collect();
            return Err(record.refuse(mode_item, &format!("one of {}", names.join(", "))));
        }
        None => {
            let mode = modes.iter().find(|mode| is_given(mode.1)).unwrap_or(&modes[modes.len() - 1]);
            if let Some(stated) = &stated {
                let message =
                    format!("well {name}: {stated} control is not honoured; its {} is held instead", mode.0);
                warnings.add("control mode", &record.place, message);
            }
            mode
        }
    };
    let &(mode_name, items, quantity) = mode;
    if !is_given(items) && !is_history {
        if is_producer && quantity == Pressure {
            return Ok((Control::Pressure(ATMOSPHERE), false));
        }
        return Err(
            record.refuse(items[0], &format!("given, since it is the {mode_name} target of well {name}"))
        );
    }
    let mut target = 0.0;
    for &item in items {
        target += record.not_negative(item)?.unwrap_or(0.0);
    }
    if !is_history && modes.iter().any(|other| other != mode && is_given(other.1)) {
        warnings.add(
            "limits",
            &record.place,
            format!("well {name} holds its {mode_name}; its limits are not applied"),
        );
    }
    if quantity == Liquid {
        let message =
            format!("well {name}: the surface rate of liquid was taken as the rate in the reservoir");
        warnings.add("surface rate", &record.place, message);
    }
    let unit = match quantity {
        Pressure => return Ok((Control::Pressure(target * units.pressure()), false)),
        Gas => units.gas_volume(),
        Liquid | ReservoirVolume => units.volume(),
    };
    let sign = if is_producer { 1.0 } else { -1.0 };
    Ok((Control::Rate(sign * target * unit / units.time()), quantity == Gas))
}
