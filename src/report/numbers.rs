//! Numbers for people to read.

/// A number to four significant digits.
pub(crate) fn short(value: f64) -> String {
    let rounded: f64 = format!("{value:.3e}").parse().unwrap_or(value);
    if rounded == 0.0 {
        "0".to_owned()
    } else if (1e-3..1e6).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// A fraction as a percentage, to two significant digits or to the whole per cent.
pub(crate) fn percent(fraction: f64) -> String {
    if fraction.abs() < 5e-6 {
        return "0%".to_owned();
    }
    let decimals = match 100.0 * fraction.abs() {
        9.95.. => 0,
        0.995.. => 1,
        0.0995.. => 2,
        _ => 3,
    };
    format!("{:.decimals$}%", 100.0 * fraction)
}

/// A difference as a percentage with its sign.
pub(crate) fn signed(fraction: f64) -> String {
    match fraction {
        _ if !fraction.is_finite() => "from 0".to_owned(),
        5e-6.. => format!("+{}", percent(fraction)),
        _ => percent(fraction),
    }
}

/// Counts along the axes, such as `12 x 44 x 17`.
pub(crate) fn size(counts: &[usize]) -> String {
    counts.iter().map(usize::to_string).collect::<Vec<_>>().join(" x ")
}
