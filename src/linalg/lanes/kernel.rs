//! How a kernel is entered. Each has functions of its own, so a profile tells it from the others:
//! `<Factor::factorise::kernel as Entry>::avx2`, for example.

/// One kernel's function for each instruction set. The unsafe ones need a processor that has theirs.
#[allow(unsafe_code)]
pub(crate) trait Entry {
    fn plain<T>(body: impl FnOnce() -> T) -> T;
    #[cfg(target_arch = "x86_64")]
    unsafe fn avx2<T>(body: impl FnOnce() -> T) -> T;
    #[cfg(target_arch = "x86_64")]
    unsafe fn avx512<T>(body: impl FnOnce() -> T) -> T;
}

/// Defines an `Entry`. Its features are those that the instruction sets detect.
macro_rules! entry {
    ($name:ident) => {{
        #[allow(non_camel_case_types)]
        struct $name;

        #[allow(unsafe_code)]
        impl $crate::linalg::lanes::Entry for $name {
            #[inline(never)]
            fn plain<T>(body: impl FnOnce() -> T) -> T {
                body()
            }

            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma")]
            unsafe fn avx2<T>(body: impl FnOnce() -> T) -> T {
                body()
            }

            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f,avx512dq,avx512vl")]
            unsafe fn avx512<T>(body: impl FnOnce() -> T) -> T {
                body()
            }
        }
        $name
    }};
}

/// Within a kernel, runs an expression as another, which is compiled once and not at every use.
macro_rules! kernel {
    ($simd:expr, $body:expr) => {
        $crate::linalg::lanes::Simd::run(
            $simd,
            $crate::linalg::lanes::entry!(kernel),
            #[inline(always)]
            || $body,
        )
    };
}

/// Runs an expression with `$simd` bound to the chosen instruction set. Where a function has several
/// kernels, a name in front tells them apart.
macro_rules! vectorised {
    ($name:ident: $instructions:expr, $simd:ident => $body:expr) => {{
        use $crate::linalg::lanes::{Instructions, Simd};
        let entry = $crate::linalg::lanes::entry!($name);
        match $instructions {
            Instructions::Portable($simd) => Simd::run($simd, entry, #[inline(always)] || $body),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2($simd) => Simd::run($simd, entry, #[inline(always)] || $body),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512($simd) => Simd::run($simd, entry, #[inline(always)] || $body),
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon($simd) => Simd::run($simd, entry, #[inline(always)] || $body),
        }
    }};
    ($instructions:expr, $simd:ident => $body:expr) => {
        vectorised!(kernel: $instructions, $simd => $body)
    };
}

pub(crate) use {entry, kernel, vectorised};
