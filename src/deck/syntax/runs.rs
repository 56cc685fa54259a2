//! An array as it is read. Long repeats stay folded until its length has been checked, so that a
//! few bytes of a faulty file cannot claim much memory.

use crate::support::error::Result;
use crate::support::memory;

/// A repeat of this many values or more stays folded.
const LONG: usize = 16;

#[derive(Default)]
pub(crate) struct Runs {
    pub values: Vec<f64>,
    /// The place in `values` of each folded repeat, and its count.
    folded: Vec<(usize, usize)>,
    hidden: usize,
}

impl Runs {
    pub(crate) fn of(values: Vec<f64>) -> Self {
        Self { values, ..Self::default() }
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len() + self.hidden
    }

    /// Makes room for more values, and gives the length that `values` may reach before the array
    /// has `most` or needs more room.
    #[inline]
    pub(crate) fn make_room(&mut self, most: usize) -> Result<usize> {
        let limit = most - self.hidden;
        if self.values.len() == self.values.capacity() {
            let more = (limit - self.values.len()).min(1 << 22);
            memory::reserve(&mut self.values, more)?;
        }
        Ok(limit.min(self.values.capacity()))
    }

    #[inline]
    pub(crate) fn push(&mut self, value: f64, count: usize) -> Result<()> {
        if count < LONG {
            memory::reserve(&mut self.values, count)?;
            self.values.extend(std::iter::repeat_n(value, count));
            return Ok(());
        }
        memory::push(&mut self.folded, (self.values.len(), count))?;
        self.hidden += count - 1;
        memory::push(&mut self.values, value)
    }

    /// The one value, if all are the same.
    pub(crate) fn uniform(&self) -> Option<f64> {
        let first = *self.values.first()?;
        self.values.iter().all(|value| value.to_bits() == first.to_bits()).then_some(first)
    }

    pub(crate) fn unfold(mut self) -> Result<Vec<f64>> {
        let (mut source, mut target) = (self.values.len(), self.len());
        memory::reserve(&mut self.values, self.hidden)?;
        self.values.resize(target, 0.0);
        for &(at, count) in self.folded.iter().rev() {
            let (value, plain) = (self.values[at], source - at - 1);
            self.values.copy_within(at + 1..source, target - plain);
            (source, target) = (at, target - plain - count);
            self.values[target..][..count].fill(value);
        }
        self.values.shrink_to_fit();
        Ok(self.values)
    }
}
