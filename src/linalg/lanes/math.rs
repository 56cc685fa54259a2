//! Exponentials, logarithms and powers across lanes, to a few units in the last place. The series
//! are kernels of their own, so that each is compiled once and not at every use.

use super::{Lanes, Simd, kernel, splat};

/// ln 2 in two parts; the first has so few bits that its multiples are exact.
const LN_2: [f64; 2] = [0.693_145_751_953_125, 1.428_606_820_309_417_3e-6];
/// A double of this size holds a whole number in its lowest bits.
const WHOLE: f64 = 4_503_599_627_370_496.0;
const FRACTION_BITS: u64 = (1 << 52) - 1;

/// e^x. It is zero below the smallest normal number, and stays finite above the largest.
#[inline(always)]
pub(crate) fn exp<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    kernel!(x.simd, exp_series(x))
}

#[inline(always)]
fn exp_series<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let simd = x.simd;
    let bounded = x.max(-708.0).min(709.0);
    let shifted = bounded.mul_add(std::f64::consts::LOG2_E, WHOLE + 1023.0);
    let twos = shifted - (WHOLE + 1023.0);
    let rest = twos.mul_add(-LN_2[1], twos.mul_add(-LN_2[0], bounded));
    const INVERSE_FACTORIALS: [f64; 14] = {
        let mut terms = [1.0; 14];
        let mut n = 1;
        while n < 14 {
            terms[n] = terms[n - 1] / n as f64;
            n += 1;
        }
        terms
    };
    // The even and the odd terms are summed apart, which halves the chain of dependent steps.
    let square = rest * rest;
    let (mut even, mut odd) = (splat(simd, INVERSE_FACTORIALS[12]), splat(simd, INVERSE_FACTORIALS[13]));
    for n in (0..6).rev() {
        even = even.mul_add(square, INVERSE_FACTORIALS[2 * n]);
        odd = odd.mul_add(square, INVERSE_FACTORIALS[2 * n + 1]);
    }
    let power = odd.mul_add(rest, even) * shifted.bits_up();
    x.select_less(-708.0, 0.0, power)
}

/// ln x for x >= 0. Zero gives about -709.
#[inline(always)]
pub(crate) fn ln<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    kernel!(x.simd, ln_series(x))
}

#[inline(always)]
fn ln_series<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    // Splits x into 2^twos times a number from sqrt(1/2) to sqrt(2).
    let low = std::f64::consts::FRAC_1_SQRT_2.to_bits();
    let bits = x.bits_add(f64::from_bits(1f64.to_bits() - low));
    let twos = bits.bits_down().bits_add(WHOLE) - (WHOLE + 1023.0);
    let near_one = bits.bits_and(f64::from_bits(FRACTION_BITS)).bits_add(f64::from_bits(low));
    // ln((1 + z) / (1 - z)) = 2 (z + z^3/3 + ...)
    let z = (near_one - 1.0) / (near_one + 1.0);
    let square = z * z;
    let mut series = splat(x.simd, 2.0 / 21.0);
    for n in (0..10).rev() {
        series = series.mul_add(square, 2.0 / f64::from(2 * n + 1));
    }
    twos.mul_add(LN_2[0], twos.mul_add(LN_2[1], series * z))
}

/// x^exponent for x >= 0 and a positive exponent.
#[inline(always)]
pub(crate) fn power<S: Simd>(x: Lanes<S>, exponent: f64) -> Lanes<S> {
    if exponent == 0.5 {
        x.sqrt()
    } else if exponent == 1.0 {
        x
    } else {
        x.where_positive(exp(ln(x) * exponent))
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Pack, vectorised};
    use super::*;

    #[test]
    fn agree_with_the_standard_library_over_the_whole_range() {
        for step in -870..870 {
            let x = Pack::from_fn(|lane| 0.1013 * f64::from(8 * step + lane as i32));
            let y = Pack(x.0.map(f64::exp));
            let (exps, logs) = vectorised!(super::super::Instructions::best(), simd => (Pack::of(exp(x.get(simd))), Pack::of(ln(y.get(simd)))));
            for lane in 0..8 {
                assert!((exps.0[lane] / y.0[lane] - 1.0).abs() < 1e-15, "exp {}", x.0[lane]);
                assert!((logs.0[lane] - y.0[lane].ln()).abs() <= 1e-15 * x.0[lane].abs(), "ln {}", y.0[lane]);
            }
        }
    }
}
