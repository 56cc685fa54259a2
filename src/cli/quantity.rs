//! Numbers with units on the command line.

use crate::report::units::DAY;

const FOOT: f64 = 0.3048;
const PSI: f64 = 6894.757293168361;
const BARREL: f64 = 0.158987294928;

/// The units of one kind of quantity, with their sizes in SI. The first is the SI unit.
pub(super) type Units = &'static [(&'static str, f64)];

pub(super) const VISCOSITY: Units = &[("Pa.s", 1.0), ("mPa.s", 1e-3), ("cP", 1e-3)];
pub(super) const DENSITY: Units =
    &[("kg/m3", 1.0), ("g/cm3", 1e3), ("g/cc", 1e3), ("lb/ft3", 0.45359237 / (FOOT * FOOT * FOOT))];
pub(super) const PRESSURE: Units =
    &[("Pa", 1.0), ("kPa", 1e3), ("MPa", 1e6), ("bar", 1e5), ("atm", 101325.0), ("psi", PSI)];
pub(super) const GRADIENT: Units =
    &[("Pa/m", 1.0), ("kPa/m", 1e3), ("bar/m", 1e5), ("psi/ft", PSI / FOOT), ("atm/cm", 101325e2)];
pub(super) const VELOCITY: Units =
    &[("m/s", 1.0), ("m/day", 1.0 / DAY), ("ft/day", FOOT / DAY), ("cm/s", 1e-2), ("cm/hr", 1e-2 / 3600.0)];
pub(super) const RATE: Units =
    &[("m3/s", 1.0), ("m3/day", 1.0 / DAY), ("rb/day", BARREL / DAY), ("cc/hr", 1e-6 / 3600.0)];

/// A number with an optional unit, in SI.
pub(super) fn parse(text: &str, units: Units) -> Result<f64, String> {
    match list(text, units)?[..] {
        [value] => Ok(value),
        _ => Err("it must be one number, with a point as its decimal mark".to_owned()),
    }
}

/// As `parse`, for a quantity above zero.
pub(super) fn positive(text: &str, units: Units) -> Result<f64, String> {
    parse(text, units)
        .and_then(|value| if value > 0.0 { Ok(value) } else { Err("it must be positive".into()) })
}

/// Numbers between commas, in SI. A number without a unit takes that of the last one.
pub(super) fn list(text: &str, units: Units) -> Result<Vec<f64>, String> {
    let parts = text.split(',').map(|part| split(part.trim(), units)).collect::<Result<Vec<_>, _>>()?;
    let shared = parts.last().and_then(|part| part.1).unwrap_or(1.0);
    Ok(parts.iter().map(|(value, unit)| value * unit.unwrap_or(shared)).collect())
}

fn split(text: &str, units: Units) -> Result<(f64, Option<f64>), String> {
    let number = |text: &str| text.trim().parse::<f64>().ok().filter(|value| value.is_finite());
    // Letter case is free, but for the m of milli and the M of mega.
    let same = |given: &str, name: &str| {
        given.eq_ignore_ascii_case(name)
            && (!name[1..].starts_with("Pa") || !name.starts_with(['m', 'M']) || given[..1] == name[..1])
    };
    let with_unit = units.iter().find_map(|&(name, size)| {
        let (value, unit) = text.split_at_checked(text.len().checked_sub(name.len())?)?;
        Some((number(value).filter(|_| same(unit, name))?, Some(size)))
    });
    number(text).map(|value| (value, None)).or(with_unit).ok_or_else(|| {
        let names: Vec<&str> = units.iter().map(|unit| unit.0).collect();
        format!("\"{text}\" must be a number in {}, or one followed by {}", names[0], names[1..].join(", "))
    })
}

/// The lowest and highest of a range of velocities, in SI.
pub(super) fn velocities(text: &str) -> Result<[f64; 2], String> {
    match list(text, VELOCITY)?[..] {
        [low, high] if 0.0 <= low && low <= high && high > 0.0 => Ok([low, high]),
        _ => Err("it must be the lowest and the highest velocity, as in 0,500m/day".to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_convert_to_si() {
        assert_eq!(parse("2e-5", VISCOSITY), Ok(2e-5));
        assert_eq!(parse("2 cp", VISCOSITY), Ok(2e-3));
        assert_eq!(parse("3MPa", PRESSURE), Ok(3e6));
        assert_eq!(list("1,-2,0bar/m", GRADIENT), Ok(vec![1e5, -2e5, 0.0]));
    }

    #[test]
    fn doubtful_numbers_are_refused() {
        for text in ["3mPa", "0,5", "nan", "inf bar", "bar", "", "3 m", "é"] {
            assert!(parse(text, PRESSURE).is_err(), "{text}");
        }
    }
}
