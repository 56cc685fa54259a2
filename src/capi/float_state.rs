//! The processor's floating-point control state and exception flags.
//!
//! Compiled Rust assumes round-to-nearest, subnormals and no traps, and the optimiser may move
//! arithmetic across a change of state. So one assembly block changes the state, makes the call
//! and changes it back.

use std::ffi::c_void;

pub(super) use machine::FloatState;

/// Runs `work` under the state `*inner` and stores there the state that it leaves, then goes on
/// under `*outer`. A panic that leaves `work` aborts.
///
/// # Safety
/// Both pointers are valid throughout the call. `work` may change what they point to.
#[inline]
pub(super) unsafe fn run_under<F: FnMut()>(inner: *mut FloatState, outer: *const FloatState, mut work: F) {
    machine::call::<F>(inner, outer, (&raw mut work).cast::<c_void>());
}

#[cfg(target_arch = "x86_64")]
mod machine {
    use std::arch::asm;
    use std::ffi::c_void;

    /// MinGW's `exp`, `log` and `pow` run on the x87 unit. Elsewhere double precision never uses it.
    const X87: usize = if cfg!(all(windows, target_env = "gnu")) { 7 } else { 0 };

    /// MXCSR, and where it matters the x87 unit's environment, which starts with its controls.
    #[derive(Clone, Copy)]
    #[repr(C)]
    pub(in crate::capi) struct FloatState(u32, [u32; X87]);

    /// An instruction for the x87 unit, where that matters.
    #[cfg(all(windows, target_env = "gnu"))]
    macro_rules! x87 {
        ($instruction:literal) => {
            $instruction
        };
    }
    #[cfg(not(all(windows, target_env = "gnu")))]
    macro_rules! x87 {
        ($instruction:literal) => {
            ""
        };
    }

    impl FloatState {
        pub(in crate::capi) const EMPTY: Self = Self(0, [0; X87]);

        #[inline]
        pub(in crate::capi) fn current() -> Self {
            let mut state = Self::EMPTY;
            // SAFETY: this only stores the registers. Storing the x87 unit's masks its traps, so it is loaded again.
            unsafe {
                asm!(
                    "stmxcsr [{0}]",
                    x87!("fnstenv [{0} + 4]"),
                    x87!("fldenv [{0} + 4]"),
                    in(reg) &raw mut state,
                    options(nostack, preserves_flags),
                )
            };
            state
        }

        /// The default controls. The flags stay, because changing them stalls the processor.
        #[inline]
        pub(in crate::capi) fn defaulted(mut self) -> Self {
            self.1.iter_mut().take(1).for_each(|controls| *controls = 0x37f);
            Self(0x1f80 | (self.0 & 0x3f), self.1)
        }
    }

    #[inline]
    pub(super) unsafe fn call<F: FnMut()>(
        inner: *mut FloatState,
        outer: *const FloatState,
        work: *mut c_void,
    ) {
        unsafe extern "sysv64" fn enter<F: FnMut()>(work: *mut c_void) {
            (*work.cast::<F>())();
        }
        asm!(
            "ldmxcsr [r12]",
            x87!("fldenv [r12 + 4]"),
            "call {enter}",
            "stmxcsr [r12]",
            x87!("fnstenv [r12 + 4]"),
            "ldmxcsr [r13]",
            x87!("fldenv [r13 + 4]"),
            enter = in(reg) enter::<F> as unsafe extern "sysv64" fn(*mut c_void),
            in("rdi") work,
            in("r12") inner,
            in("r13") outer,
            clobber_abi("sysv64"),
        );
    }
}

#[cfg(target_arch = "aarch64")]
mod machine {
    use std::arch::asm;
    use std::ffi::c_void;

    /// FPCR and FPSR.
    #[derive(Clone, Copy)]
    #[repr(C)]
    pub(in crate::capi) struct FloatState(u64, u64);

    impl FloatState {
        pub(in crate::capi) const EMPTY: Self = Self(0, 0);

        #[inline]
        pub(in crate::capi) fn current() -> Self {
            let (control, flags): (u64, u64);
            // SAFETY: this only reads the registers.
            unsafe {
                asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) flags, options(nostack))
            };
            Self(control, flags)
        }

        #[inline]
        pub(in crate::capi) fn defaulted(self) -> Self {
            Self(0, self.1)
        }
    }

    #[inline]
    pub(super) unsafe fn call<F: FnMut()>(
        inner: *mut FloatState,
        outer: *const FloatState,
        work: *mut c_void,
    ) {
        unsafe extern "C" fn enter<F: FnMut()>(work: *mut c_void) {
            (*work.cast::<F>())();
        }
        asm!(
            "ldp x9, x10, [x20]",
            "msr fpcr, x9",
            "msr fpsr, x10",
            "blr x1",
            "mrs x9, fpcr",
            "mrs x10, fpsr",
            "stp x9, x10, [x20]",
            "ldp x9, x10, [x21]",
            "msr fpcr, x9",
            "msr fpsr, x10",
            in("x0") work,
            in("x1") enter::<F> as unsafe extern "C" fn(*mut c_void),
            in("x20") inner,
            in("x21") outer,
            clobber_abi("C"),
        );
    }
}

/// Other processors go through <fenv.h>, which masks the traps but keeps the host's rounding.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod machine {
    use std::ffi::{c_int, c_void};

    /// Room for any C library's `fenv_t`.
    #[derive(Clone, Copy)]
    #[repr(C, align(16))]
    pub(in crate::capi) struct FloatState([u8; 128]);

    /// cbindgen:ignore
    #[allow(unused_doc_comments)]
    unsafe extern "C" {
        fn fegetenv(state: *mut FloatState) -> c_int;
        fn fesetenv(state: *const FloatState) -> c_int;
        fn feholdexcept(state: *mut FloatState) -> c_int;
    }

    impl FloatState {
        pub(in crate::capi) const EMPTY: Self = Self([0; 128]);

        pub(in crate::capi) fn current() -> Self {
            let mut state = Self::EMPTY;
            // SAFETY: the buffer is large enough.
            unsafe { fegetenv(&raw mut state) };
            state
        }

        pub(in crate::capi) fn defaulted(mut self) -> Self {
            // SAFETY: the buffer is large enough, and the state is put back at once.
            unsafe {
                feholdexcept(&raw mut self);
                let masked = Self::current();
                fesetenv(&raw const self);
                masked
            }
        }
    }

    pub(super) unsafe fn call<F: FnMut()>(
        inner: *mut FloatState,
        outer: *const FloatState,
        work: *mut c_void,
    ) {
        unsafe extern "C" fn enter<F: FnMut()>(work: *mut c_void) {
            (*work.cast::<F>())();
        }
        fesetenv(inner);
        std::hint::black_box(enter::<F> as unsafe extern "C" fn(*mut c_void))(work);
        fegetenv(inner);
        fesetenv(outer);
    }
}
