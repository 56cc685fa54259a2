//! Dates, as seconds since the start of 1970.

use crate::deck::syntax::record::Record;
use crate::deck::syntax::source::shown;
use crate::support::error::{Result, fail};

pub(super) const DAY: f64 = 86_400.0;
/// The START of a deck that has none: 1 January 1983.
pub(super) const DEFAULT_START: f64 = 4748.0 * DAY;

const MONTHS: [&str; 12] =
    ["JAN", "FEB", "MAR", "APR", "MAY MAI", "JUN", "JUL JLY", "AUG", "SEP", "OCT OKT", "NOV", "DEC DES"];

fn month_length(year: i64, month: i64) -> i64 {
    let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    if month == 2 { 28 + i64::from(is_leap) } else { 30 + (month + month / 8) % 2 }
}

fn days_before(year: i64) -> i64 {
    365 * (year - 1) + (year - 1) / 4 - (year - 1) / 100 + (year - 1) / 400 - 719_162
}

/// From a day, a month by name or number, a year, and a time of day as HH:MM:SS, HH:MM or nothing.
fn seconds(day: &str, month: &str, year: &str, clock: &str) -> Option<f64> {
    let name = month.get(..3).unwrap_or(month);
    let named =
        (1..).zip(MONTHS).find(|known| known.1.split(' ').any(|known| known.eq_ignore_ascii_case(name)));
    let month = named.map(|found| found.0).or(month.parse().ok()).filter(|month| (1..=12).contains(month))?;
    let year = year.parse().ok().filter(|year| (1..1_000_000).contains(year))?;
    let day = day.parse().ok().filter(|day| (1..=month_length(year, month)).contains(day))?;
    let days = days_before(year) + (1..month).map(|month| month_length(year, month)).sum::<i64>() + day - 1;
    let (mut total, mut units) = (days as f64 * DAY, [(3600.0, 24.0), (60.0, 60.0), (1.0, 60.0)].into_iter());
    for part in clock.split(':').filter(|_| !clock.is_empty()) {
        let (unit, most) = units.next()?;
        total += unit * part.parse::<f64>().ok().filter(|value| (0.0..=most).contains(value))?;
    }
    Some(total)
}

/// A record of START or DATES.
pub(super) fn of_record(record: &Record) -> Result<f64> {
    let [day, month, year, clock] = [(0, "1"), (1, "JAN"), (2, "1983"), (3, "")]
        .map(|(item, default)| record.text(item).unwrap_or(default));
    let refuse = || {
        record.place.error(format!(
            "'{}' is not a date such as 1 MAR 2021",
            shown(format!("{day} {month} {year} {clock}").trim_end())
        ))
    };
    seconds(day, month, year, clock).ok_or_else(refuse)
}

/// The seconds from `start` to a caller's date.
pub(super) fn elapsed(text: &str, start: f64) -> Result<f64> {
    let text = text.trim();
    let lower = text.to_ascii_lowercase();
    let units = [("days", DAY), ("day", DAY), ("d", DAY), ("hr", 3600.0), ("h", 3600.0), ("s", 1.0)];
    let duration = units
        .iter()
        .find_map(|(name, size)| Some(lower.strip_suffix(name)?.trim().parse::<f64>().ok()? * size));
    // A T before a digit parts the date from the time of day, but for that of OCT.
    let parted = if lower.contains(':') && !lower.contains(' ') { lower.rsplit_once('t') } else { None };
    let (date, clock) = parted.unwrap_or((&lower, ""));
    let parts: Vec<&str> =
        date.split(['-', ' ', '\'']).chain([clock]).filter(|part| !part.is_empty()).collect();
    let clock = parts.get(3).unwrap_or(&"");
    let date = match parts[..] {
        [_, _, _, _, _, ..] => None,
        [year, month, day, ..] if year.len() == 4 => seconds(day, month, year, clock),
        [day, month, year, ..] if month.starts_with(char::is_alphabetic) => seconds(day, month, year, clock),
        _ => None,
    };
    match duration.or(date.map(|date| date - start)).filter(|elapsed| elapsed.is_finite()) {
        Some(elapsed) => Ok(elapsed),
        None => fail!(
            InvalidArgument,
            "date is '{}'; it must be a date such as 2021-03-01 or 1 MAR 2021, or the time since START, such as 90day",
            shown(text)
        ),
    }
}

/// As 2021-03-01, with the time of day unless that is midnight.
pub(super) fn text(seconds: f64) -> String {
    let seconds = seconds.round().clamp(-6e10, 1e15) as i64;
    let (mut day, clock) = (seconds.div_euclid(86_400), seconds.rem_euclid(86_400));
    let mut year = 1972 + day * 400 / 146_097;
    while days_before(year) > day {
        year -= 1;
    }
    day -= days_before(year);
    let mut month = 1;
    while day >= month_length(year, month) {
        (day, month) = (day - month_length(year, month), month + 1);
    }
    let date = format!("{year:04}-{month:02}-{:02}", day + 1);
    if clock == 0 {
        date
    } else {
        format!("{date}T{:02}:{:02}:{:02}", clock / 3600, clock / 60 % 60, clock % 60)
    }
}
