//! The operations on eight numbers that each instruction set provides, and the choice among them.
//!
//! This layer is thin on purpose: with a general vector crate beneath them, the kernels took ten
//! minutes to compile.

use super::kernel::Entry;
use crate::support::error::{Result, fail};
use crate::support::options::Vector;

/// An instruction set. A value of the type is the proof that the processor has it.
pub(crate) trait Simd: Copy {
    type Raw: Copy;

    /// Runs a kernel as a function of its own, compiled for this instruction set.
    fn run<E: Entry, T>(self, entry: E, kernel: impl FnOnce() -> T) -> T;
    fn load(self, values: [f64; 8]) -> Self::Raw;
    fn store(self, raw: Self::Raw) -> [f64; 8];
    fn add(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn sub(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn mul(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn div(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    /// Of a NaN and a number, these two give `b`.
    fn min(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn max(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn mul_add(self, a: Self::Raw, b: Self::Raw, c: Self::Raw) -> Self::Raw;
    fn sqrt(self, a: Self::Raw) -> Self::Raw;
    /// `then` where a < b, else `otherwise`.
    fn select_less(self, a: Self::Raw, b: Self::Raw, then: Self::Raw, otherwise: Self::Raw) -> Self::Raw;
    fn any_less(self, a: Self::Raw, b: Self::Raw) -> bool;
    /// These treat the bits as integers. The shifts are by the 52 bits of a double's fraction.
    fn bits_and(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn bits_add(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn bits_up(self, a: Self::Raw) -> Self::Raw;
    fn bits_down(self, a: Self::Raw) -> Self::Raw;
}

/// Defines operations from what they do to one part of their arguments; `$each` applies that to
/// every part.
macro_rules! operations {
    ($each:ident; $($name:ident($($argument:ident),+) $body:expr;)+) => {$(
        #[inline(always)]
        fn $name(self, $($argument: Self::Raw),+) -> Self::Raw {
            $each!($($argument),+ => $body)
        }
    )+};
}

macro_rules! in_eight_parts {
    ($($a:ident),+ => $body:expr) => {[
        { $(let $a = $a[0];)+ $body }, { $(let $a = $a[1];)+ $body },
        { $(let $a = $a[2];)+ $body }, { $(let $a = $a[3];)+ $body },
        { $(let $a = $a[4];)+ $body }, { $(let $a = $a[5];)+ $body },
        { $(let $a = $a[6];)+ $body }, { $(let $a = $a[7];)+ $body },
    ]};
}

/// Plain Rust, which the compiler turns into the vector instructions that every processor of the
/// target has. On 64-bit ARM those are NEON, which also has the `FUSED` multiply-add.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plain<const FUSED: bool>;

impl<const FUSED: bool> Simd for Plain<FUSED> {
    type Raw = [f64; 8];

    #[inline(always)]
    fn run<E: Entry, T>(self, _: E, kernel: impl FnOnce() -> T) -> T {
        E::plain(kernel)
    }

    #[inline(always)]
    fn load(self, values: [f64; 8]) -> Self::Raw {
        values
    }

    #[inline(always)]
    fn store(self, raw: Self::Raw) -> [f64; 8] {
        raw
    }

    #[inline(always)]
    fn any_less(self, a: Self::Raw, b: Self::Raw) -> bool {
        in_eight_parts!(a, b => a < b) != [false; 8]
    }

    operations! {
        in_eight_parts;
        add(a, b) a + b;
        sub(a, b) a - b;
        mul(a, b) a * b;
        div(a, b) a / b;
        min(a, b) if a < b { a } else { b };
        max(a, b) if a > b { a } else { b };
        mul_add(a, b, c) if FUSED { a.mul_add(b, c) } else { a * b + c };
        sqrt(a) a.sqrt();
        select_less(a, b, then, otherwise) if a < b { then } else { otherwise };
        bits_and(a, b) f64::from_bits(a.to_bits() & b.to_bits());
        bits_add(a, b) f64::from_bits(a.to_bits().wrapping_add(b.to_bits()));
        bits_up(a) f64::from_bits(a.to_bits() << 52);
        bits_down(a) f64::from_bits(a.to_bits() >> 52);
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86 {
    use std::arch::x86_64::*;

    use std::mem::transmute;

    use super::{Entry, Simd};

    macro_rules! in_two_parts {
        ($($a:ident),+ => $body:expr) => {
            // SAFETY: `self` exists, so the processor has the instructions.
            unsafe { [{ $(let $a = $a[0];)+ $body }, { $(let $a = $a[1];)+ $body }] }
        };
    }

    macro_rules! in_one_part {
        ($($a:ident),+ => $body:expr) => {
            // SAFETY: `self` exists, so the processor has the instructions.
            unsafe { $body }
        };
    }

    /// Defines the proof of some processor features, and how kernels and data get to them.
    macro_rules! instruction_set {
        ($name:ident, $entry:ident, $raw:ty, [$($feature:tt),+], { $($rest:tt)+ }) => {
            #[derive(Clone, Copy, Debug)]
            pub(crate) struct $name(());

            impl $name {
                pub(super) fn detect() -> Option<Self> {
                    ($(is_x86_feature_detected!($feature))&&+).then_some(Self(()))
                }
            }

            impl Simd for $name {
                type Raw = $raw;

                #[inline(always)]
                fn run<E: Entry, T>(self, _: E, kernel: impl FnOnce() -> T) -> T {
                    // SAFETY: `self` comes only from `detect`, which found these features.
                    unsafe { E::$entry(kernel) }
                }

                #[inline(always)]
                fn load(self, values: [f64; 8]) -> $raw {
                    // SAFETY: both are eight doubles, and any bits are valid in either.
                    unsafe { transmute::<[f64; 8], $raw>(values) }
                }

                #[inline(always)]
                fn store(self, raw: $raw) -> [f64; 8] {
                    // SAFETY: as in `load`.
                    unsafe { transmute::<$raw, [f64; 8]>(raw) }
                }

                $($rest)+
            }
        };
    }

    instruction_set!(Avx2, avx2, [__m256d; 2], ["avx2", "fma"], {
        #[inline(always)]
        fn any_less(self, a: Self::Raw, b: Self::Raw) -> bool {
            in_two_parts!(a, b => _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(a, b))) != [0; 2]
        }

        operations! {
            in_two_parts;
            add(a, b) _mm256_add_pd(a, b);
            sub(a, b) _mm256_sub_pd(a, b);
            mul(a, b) _mm256_mul_pd(a, b);
            div(a, b) _mm256_div_pd(a, b);
            min(a, b) _mm256_min_pd(a, b);
            max(a, b) _mm256_max_pd(a, b);
            mul_add(a, b, c) _mm256_fmadd_pd(a, b, c);
            sqrt(a) _mm256_sqrt_pd(a);
            select_less(a, b, then, otherwise) _mm256_blendv_pd(otherwise, then, _mm256_cmp_pd::<_CMP_LT_OQ>(a, b));
            bits_and(a, b) _mm256_and_pd(a, b);
            bits_add(a, b) _mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(a), _mm256_castpd_si256(b)));
            bits_up(a) _mm256_castsi256_pd(_mm256_slli_epi64::<52>(_mm256_castpd_si256(a)));
            bits_down(a) _mm256_castsi256_pd(_mm256_srli_epi64::<52>(_mm256_castpd_si256(a)));
        }
    });

    instruction_set!(Avx512, avx512, __m512d, ["avx512f", "avx512dq", "avx512vl"], {
        #[inline(always)]
        fn any_less(self, a: Self::Raw, b: Self::Raw) -> bool {
            in_one_part!(a, b => _mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b)) != 0
        }

        operations! {
            in_one_part;
            add(a, b) _mm512_add_pd(a, b);
            sub(a, b) _mm512_sub_pd(a, b);
            mul(a, b) _mm512_mul_pd(a, b);
            div(a, b) _mm512_div_pd(a, b);
            min(a, b) _mm512_min_pd(a, b);
            max(a, b) _mm512_max_pd(a, b);
            mul_add(a, b, c) _mm512_fmadd_pd(a, b, c);
            sqrt(a) _mm512_sqrt_pd(a);
            select_less(a, b, then, otherwise) _mm512_mask_blend_pd(_mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b), otherwise, then);
            bits_and(a, b) _mm512_and_pd(a, b);
            bits_add(a, b) _mm512_castsi512_pd(_mm512_add_epi64(_mm512_castpd_si512(a), _mm512_castpd_si512(b)));
            bits_up(a) _mm512_castsi512_pd(_mm512_slli_epi64::<52>(_mm512_castpd_si512(a)));
            bits_down(a) _mm512_castsi512_pd(_mm512_srli_epi64::<52>(_mm512_castpd_si512(a)));
        }
    });
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Instructions {
    Portable(Plain<false>),
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(Plain<true>),
}

impl Instructions {
    pub(crate) fn best() -> Self {
        let found = [Vector::Avx512, Vector::Avx2, Vector::Neon].into_iter().find_map(Self::find);
        found.unwrap_or(Self::Portable(Plain))
    }

    pub(crate) fn choose(wanted: Vector) -> Result<Self> {
        match Self::find(wanted) {
            Some(found) => Ok(found),
            None => fail!(
                InvalidArgument,
                "option vector: this processor does not have {}; auto takes the best that it has",
                wanted.name()
            ),
        }
    }

    fn find(wanted: Vector) -> Option<Self> {
        match wanted {
            Vector::Auto => Some(Self::best()),
            Vector::Portable => Some(Self::Portable(Plain)),
            #[cfg(target_arch = "x86_64")]
            Vector::Avx2 => x86::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Vector::Avx512 => x86::Avx512::detect().map(Self::Avx512),
            #[cfg(target_arch = "aarch64")]
            Vector::Neon => Some(Self::Neon(Plain)),
            _ => None,
        }
    }
}
