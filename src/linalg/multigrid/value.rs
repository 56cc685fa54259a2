//! A node's entry in a vector: one number, or one for each of eight right-hand sides that are solved together.

use std::ops::{Add, AddAssign, Mul, Sub};

use crate::linalg::lanes::{LANES, Pack, vectorised};

pub(crate) trait Value:
    Copy
    + Default
    + Send
    + Sync
    + AddAssign
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Mul<f64, Output = Self>
{
    fn lanes(&self) -> &[f64];

    fn lanes_mut(&mut self) -> &mut [f64];

    /// Runs a loop over such values, with the best instructions for them. All give the same bits.
    fn looped<T>(body: impl FnOnce() -> T) -> T;

    #[inline(always)]
    fn with(mut self, other: Self, join: impl Fn(f64, f64) -> f64) -> Self {
        for (own, &other) in self.lanes_mut().iter_mut().zip(other.lanes()) {
            *own = join(*own, other);
        }
        self
    }

    #[inline(always)]
    fn each(self, change: impl Fn(f64) -> f64) -> Self {
        self.with(self, |own, _| change(own))
    }
}

impl Value for f64 {
    #[inline(always)]
    fn lanes(&self) -> &[f64] {
        std::slice::from_ref(self)
    }

    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [f64] {
        std::slice::from_mut(self)
    }

    #[inline(always)]
    fn looped<T>(body: impl FnOnce() -> T) -> T {
        body()
    }
}

impl Value for Pack {
    #[inline(always)]
    fn lanes(&self) -> &[f64] {
        &self.0
    }

    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [f64] {
        &mut self.0
    }

    #[inline(always)]
    fn looped<T>(body: impl FnOnce() -> T) -> T {
        vectorised!(crate::linalg::lanes::Instructions::best(), _simd => body())
    }
}

macro_rules! operators {
    ($($operator:ident $name:ident),+) => {$(
        impl $operator for Pack {
            type Output = Self;

            #[inline(always)]
            fn $name(self, other: Self) -> Self {
                self.with(other, f64::$name)
            }
        }
    )+};
}

operators!(Add add, Sub sub, Mul mul);

impl Mul<f64> for Pack {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        // Without this the compiler spreads its lanes over eight nodes, with gathers that take twice as long.
        std::hint::black_box(());
        self * Self([factor; LANES])
    }
}
