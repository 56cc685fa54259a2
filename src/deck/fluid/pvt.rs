//! A phase's formation volume factor B and viscosity, in SI units. As in OPM Flow, 1 / B and 1 / (B viscosity)
//! are linear between the rows of a table.

use super::tables::{KEYWORDS, Table, Tables};
use crate::deck::options::Phase;
use crate::deck::units::{CENTIPOISE, Units};
use crate::support::error::{Error, Result};
use crate::support::memory;

/// The densities that Flow gives to a specific gravity of 1.
const WATER: f64 = 1000.0;
const AIR: f64 = 1.22;
/// Standard conditions: one atmosphere over 60 °F.
pub(super) const STANDARD: f64 = 101_325.0 / ((60.0 + 459.67) / 1.8);

/// A pressure or a ratio, then 1 / B and 1 / (B viscosity).
type Point = [f64; 3];

/// The two of `count` rising values that lie around `x` or nearest to it, and the weight of the second.
fn bracket(count: usize, value: impl Fn(usize) -> f64, x: f64) -> (usize, usize, f64) {
    let Some(high) = (1..count).find(|&at| at + 1 == count || value(at) > x) else { return (0, 0, 0.0) };
    let width = value(high) - value(high - 1);
    (high - 1, high, if width == 0.0 { 0.0 } else { (x - value(high - 1)) / width })
}

fn mix(low: Point, high: Point, weight: f64) -> Point {
    std::array::from_fn(|at| low[at] + weight * (high[at] - low[at]))
}

fn along(points: &[Point], x: f64) -> Point {
    let (low, high, weight) = bracket(points.len(), |at| points[at][0], x);
    mix(points[low], points[high], weight)
}

/// Linear between the rows `[x, y]`, and beyond them.
pub(super) fn interpolated(count: usize, row: impl Fn(usize) -> [f64; 2], x: f64) -> f64 {
    let (low, high, weight) = bracket(count, |at| row(at)[0], x);
    row(low)[1] + weight * (row(high)[1] - row(low)[1])
}

/// The rows of a record, with a first column that rises. Defaulted values lie on the line between their neighbours.
pub(super) fn rows<const N: usize>(table: Table, values: &[f64]) -> Result<Vec<[f64; N]>> {
    let (rows, rest) = values.as_chunks::<N>();
    if rows.is_empty() || !rest.is_empty() {
        return Err(table
            .place
            .error(format!("a table has {} values; it must have rows of {N}", values.len())));
    }
    let mut rows = memory::copied(rows)?;
    if &*table.place.keyword == "PVTG" {
        rows.reverse();
    }
    if rows[0][0].is_nan() || !rows.is_sorted_by(|a, b| a[0] < b[0]) {
        return Err(table.place.error("a table's first column is defaulted or out of order"));
    }
    for column in 1..N {
        let given =
            memory::gathered(rows.iter().map(|row| [row[0], row[column]]).filter(|row| !row[1].is_nan()))?;
        if given.is_empty() {
            return Err(table.place.error(format!("column {} of a table has no value", column + 1)));
        }
        for row in rows.iter_mut().filter(|row| row[column].is_nan()) {
            row[column] = interpolated(given.len(), |at| given[at], row[0]);
        }
    }
    Ok(rows)
}

fn not_positive(table: Table) -> Error {
    table.place.error("a formation volume factor or a viscosity is missing or not positive")
}

pub(super) enum Pvt {
    /// A point, the compressibility and the viscosibility.
    Constant(Point, f64, f64),
    /// By pressure.
    Dead(Vec<Point>),
    /// For each Rs, points by pressure from the bubble point up.
    LiveOil(Vec<(f64, Vec<Point>)>),
    /// For each pressure, points by Rv up to the dew point.
    WetGas(Vec<(f64, Vec<Point>)>),
}

impl Pvt {
    pub(super) fn new(tables: &Tables, phase: Phase, region: usize, units: Units) -> Result<Option<Self>> {
        let Some(table) = tables.get(KEYWORDS[phase as usize], region)? else { return Ok(None) };
        let (bar, rs) = (units.pressure(), units.ratio(false));
        let factor_unit = if phase == Phase::Gas { rs.recip() } else { 1.0 };
        let point = |x: f64, factor: f64, viscosity: f64| match factor > 0.0 && viscosity > 0.0 {
            true => Ok([
                x,
                (factor * factor_unit).recip(),
                (factor * factor_unit * viscosity * CENTIPOISE).recip(),
            ]),
            false => Err(not_positive(table)),
        };
        let points = |values: &[f64], unit: f64| -> Result<Vec<Point>> {
            rows(table, values)?
                .into_iter()
                .map(|[x, factor, viscosity]| point(x * unit, factor, viscosity))
                .collect()
        };
        let nested = |outer: f64, inner: f64| -> Result<Vec<(f64, Vec<Point>)>> {
            let branch = |record: &Vec<f64>| {
                let points = points(record.get(1..).unwrap_or_default(), inner)?;
                Ok((record[0] * outer, points))
            };
            let branches = table.records.iter().map(branch).collect::<Result<Vec<_>>>()?;
            if branches[0].0.is_nan() || !branches.is_sorted_by(|a, b| a.0 < b.0) {
                return Err(table.place.error("the records' first items are defaulted or do not rise"));
            }
            Ok(branches)
        };
        let first = &table.records[0];
        Ok(Some(match &*table.place.keyword {
            "PVTO" => Self::LiveOil(nested(rs, bar)?),
            "PVTG" => Self::WetGas(nested(bar, rs.recip())?),
            "PVDO" | "PVDG" => Self::Dead(points(first, bar)?),
            "PVZG" => {
                let degrees = table.item(0).ok_or_else(|| table.place.error("the temperature is missing"))?;
                let kelvin = if units == Units::Field { (degrees + 459.67) / 1.8 } else { degrees + 273.15 };
                let row = |[p, z, viscosity]: [f64; 3]| {
                    point(p * bar, z * kelvin * STANDARD / (p * bar * factor_unit), viscosity)
                };
                Self::Dead(
                    rows(table, &table.records[table.records.len() - 1])?
                        .into_iter()
                        .map(row)
                        .collect::<Result<_>>()?,
                )
            }
            "PVCO" => {
                let branch = |[p, ratio, factor, viscosity, c, cv]: [f64; 6]| {
                    let bubble = point(p * bar, factor, viscosity)?;
                    Ok((
                        ratio * rs,
                        vec![bubble, Self::Constant(bubble, c / bar, cv / bar).at(bubble[0] + 1e7, 0.0)],
                    ))
                };
                Self::LiveOil(rows(table, first)?.into_iter().map(branch).collect::<Result<_>>()?)
            }
            _ => {
                let of_water = |default: f64| if phase == Phase::Water { default } else { f64::NAN };
                let pressure =
                    table.item(0).ok_or_else(|| table.place.error("the reference pressure is missing"))?;
                let [factor, viscosity] =
                    [(1, 1.0), (3, 0.5)].map(|(item, value)| table.item(item).unwrap_or(of_water(value)));
                let compressibility =
                    table.item(2).map_or(if phase == Phase::Water { 4e-10 } else { 0.0 }, |c| c / bar);
                Self::Constant(
                    point(pressure * bar, factor, viscosity)?,
                    compressibility,
                    table.item(4).unwrap_or(0.0) / bar,
                )
            }
        }))
    }

    /// The most gas that oil dissolves, or oil that gas vaporises, by volume at the surface.
    pub(super) fn saturated(&self, pressure: f64) -> f64 {
        let ratio = match self {
            Self::LiveOil(rows) => interpolated(rows.len(), |at| [rows[at].1[0][0], rows[at].0], pressure),
            Self::WetGas(rows) => {
                interpolated(rows.len(), |at| [rows[at].0, rows[at].1[rows[at].1.len() - 1][0]], pressure)
            }
            _ => 0.0,
        };
        ratio.max(0.0)
    }

    /// The lowest and highest pressure of the table, which for constant properties are the same.
    pub(super) fn pressures(&self) -> [f64; 2] {
        match self {
            Self::Constant(point, ..) => [point[0]; 2],
            Self::Dead(points) => [points[0][0], points[points.len() - 1][0]],
            Self::LiveOil(rows) => [
                rows[0].1[0][0],
                rows.iter().flat_map(|row| &row.1).fold(0.0, |most, point| point[0].max(most)),
            ],
            Self::WetGas(rows) => [rows[0].0, rows[rows.len() - 1].0],
        }
    }

    /// The point at a pressure, and at an Rs or Rv up to the saturated one.
    pub(super) fn at(&self, pressure: f64, ratio: f64) -> Point {
        match self {
            &Self::Constant([reference, shrinkage, mobility], c, cv) => {
                let grown = |rate: f64| {
                    1.0 + rate * (pressure - reference) * (1.0 + rate * (pressure - reference) / 2.0)
                };
                [pressure, shrinkage * grown(c), mobility * grown(c - cv)]
            }
            Self::Dead(points) => along(points, pressure),
            Self::LiveOil(rows) => {
                let (low, high, weight) = bracket(rows.len(), |at| rows[at].0, ratio);
                let excess = pressure - mix(rows[low].1[0], rows[high].1[0], weight)[0];
                // A row of saturated oil alone changes with pressure as the next that says how.
                let compressed = |at: usize| {
                    let like = &rows[at..]
                        .iter()
                        .chain(rows.iter().rev())
                        .find(|row| row.1.len() > 1)
                        .unwrap_or(&rows[at])
                        .1;
                    let (bubble, found) = (rows[at].1[0], along(like, like[0][0] + excess));
                    [pressure, bubble[1] * found[1] / like[0][1], bubble[2] * found[2] / like[0][2]]
                };
                mix(compressed(low), compressed(high), weight)
            }
            Self::WetGas(rows) => {
                let (low, high, weight) = bracket(rows.len(), |at| rows[at].0, pressure);
                let wetness = if ratio > 0.0 { (ratio / self.saturated(pressure)).min(1.0) } else { 0.0 };
                let [low, high] =
                    [low, high].map(|at| along(&rows[at].1, wetness * rows[at].1[rows[at].1.len() - 1][0]));
                mix(low, high, weight)
            }
        }
    }
}

/// Each phase's density at the surface, by `Phase`. That of gas has no default.
pub(super) fn surface_densities(tables: &Tables, region: usize, units: Units) -> Result<[Option<f64>; 3]> {
    let Some(table) = tables.get("DENSITY GRAVITY", region)? else { return Ok([None; 3]) };
    let densities = if &*table.place.keyword == "GRAVITY" {
        let oil = 141.5 / (131.5 + table.item(0).unwrap_or(45.5));
        [oil * WATER, table.item(1).unwrap_or(1.0) * WATER, table.item(2).unwrap_or(0.7773) * AIR]
    } else {
        [(0, 600.0), (1, 999.014), (2, 0.0)]
            .map(|(item, default)| table.item(item).map_or(default, |given| given * units.density()))
    };
    if densities.iter().any(|density| *density < 0.0 || density.is_infinite()) {
        return Err(table.place.error("a density is negative"));
    }
    Ok(densities.map(|density| Some(density).filter(|&density| density > 0.0)))
}

/// The density in the reservoir of a phase that has this 1 / B, and holds this ratio of the other.
pub(super) fn density(surface: [Option<f64>; 3], phase: Phase, shrinkage: f64, ratio: f64) -> Option<f64> {
    let other = if ratio > 0.0 { surface[2 - phase as usize]? } else { 0.0 };
    Some((surface[phase as usize]? + ratio * other) * shrinkage)
}
