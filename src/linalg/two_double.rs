//! A number as the sum of two doubles. Pressures need it: across rock that conducts 1e12 times
//! better than its neighbours, the drop is below the rounding of one.

#[derive(Clone, Copy, Default)]
pub(crate) struct TwoDouble {
    /// The nearest double.
    pub high: f64,
    low: f64,
}

impl TwoDouble {
    #[inline]
    pub(crate) fn new(high: f64) -> Self {
        Self { high, low: 0.0 }
    }

    /// Knuth's sum: `a + b`, and what rounding took from it.
    #[inline]
    fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let taken = high - a;
        Self { high, low: (a - (high - taken)) + (b - taken) }
    }

    #[inline]
    pub(crate) fn plus(self, change: f64) -> Self {
        let first = Self::sum(self.high, change);
        Self::sum(first.high, first.low + self.low)
    }

    #[inline]
    pub(crate) fn minus(self, other: Self) -> f64 {
        (self.high - other.high) + (self.low - other.low)
    }
}
