//! Numbers as Fortran writes them.

const POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
    1e19, 1e20, 1e21, 1e22,
];

/// Adds the digits from `at` on to `total`, and gives the place after them.
#[inline(always)]
fn digits(text: &[u8], mut at: usize, total: &mut u64) -> usize {
    while let Some(digit) = text.get(at).map(|byte| byte.wrapping_sub(b'0')).filter(|&digit| digit < 10) {
        *total = total.wrapping_mul(10).wrapping_add(u64::from(digit));
        at += 1;
    }
    at
}

/// The finite number that `text` starts with, correctly rounded, and its length. The exponent may
/// be marked by D as well as E.
#[inline(always)]
pub(crate) fn leading(text: &[u8]) -> Option<(f64, usize)> {
    let sign = *text.first()?;
    let start = usize::from(sign == b'-' || sign == b'+');
    let mut mantissa = 0;
    let mut at = digits(text, start, &mut mantissa);
    let (mut count, mut exponent) = (at - start, 0);
    if text.get(at) == Some(&b'.') {
        let end = digits(text, at + 1, &mut mantissa);
        count += end - at - 1;
        (exponent, at) = (-((end - at - 1) as i64), end);
    }
    if count == 0 {
        return None;
    }
    let mut short = count <= 19 && mantissa < 1 << 53;
    if matches!(text.get(at), Some(b'e' | b'E' | b'd' | b'D')) {
        let sign = *text.get(at + 1)?;
        let first = at + 1 + usize::from(sign == b'-' || sign == b'+');
        let mut power = 0;
        at = digits(text, first, &mut power);
        if at == first {
            return None;
        }
        short &= at - first <= 4;
        exponent += i64::from(power as u16) * if sign == b'-' { -1 } else { 1 };
    }
    // Both factors are exact here, so one operation rounds correctly.
    let value = match POWERS.get(exponent.unsigned_abs() as usize) {
        Some(power) if short && exponent < 0 => mantissa as f64 / power,
        Some(power) if short => mantissa as f64 * power,
        _ => long(&text[start..at])?,
    };
    Some((if sign == b'-' { -value } else { value }, at))
}

#[inline(never)]
fn long(text: &[u8]) -> Option<f64> {
    let text = std::str::from_utf8(text).ok()?;
    let value: f64 = text.parse().or_else(|_| text.replace(['d', 'D'], "e").parse()).ok()?;
    value.is_finite().then_some(value)
}

/// The number that is all of `text`.
pub(crate) fn whole(text: &[u8]) -> Option<f64> {
    leading(text).filter(|found| found.1 == text.len()).map(|found| found.0)
}

/// Splits `3*0.2` into its count and value. A count too large to hold becomes `usize::MAX`.
pub(crate) fn repeat(word: &[u8]) -> Option<(usize, &[u8])> {
    let star = word.iter().position(|byte| !byte.is_ascii_digit()).filter(|&at| word[at] == b'*')?;
    let add = |count: usize, digit: &u8| count.saturating_mul(10).saturating_add(usize::from(digit - b'0'));
    match (star, &word[star + 1..]) {
        (0, []) => Some((1, &[])),
        (0, _) => None,
        (_, value) => Some((word[..star].iter().fold(0, add), value)),
    }
}
