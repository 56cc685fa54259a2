//! The primitives of the model file: little-endian numbers, and counts that cannot ask for more
//! memory than the file warrants.

use crate::support::error::{Result, fail};
use crate::support::memory;

#[derive(Default)]
pub(crate) struct Writer {
    pub bytes: Vec<u8>,
}

impl Writer {
    pub(crate) fn raw(&mut self, bytes: &[u8]) -> Result<()> {
        memory::reserve(&mut self.bytes, bytes.len())?;
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }

    pub(crate) fn byte(&mut self, value: u8) -> Result<()> {
        self.raw(&[value])
    }

    /// A count or an index, in eight bytes.
    pub(crate) fn integer(&mut self, value: usize) -> Result<()> {
        self.raw(&(value as u64).to_le_bytes())
    }

    /// Numbers whose count the reader knows.
    pub(crate) fn reals(&mut self, values: &[f64]) -> Result<()> {
        values.iter().try_for_each(|value| self.raw(&value.to_le_bytes()))
    }

    /// A flag for whether there is a real, and that or 0.
    pub(crate) fn optional(&mut self, value: Option<f64>) -> Result<()> {
        self.byte(value.is_some().into())?;
        self.reals(&[value.unwrap_or(0.0)])
    }

    /// A count, then that many numbers.
    pub(crate) fn list(&mut self, values: &[f64]) -> Result<()> {
        self.integer(values.len())?;
        self.reals(values)
    }
}

pub(crate) struct Reader<'a> {
    pub rest: &'a [u8],
}

impl<'a> Reader<'a> {
    pub(crate) fn raw(&mut self, count: usize) -> Result<&'a [u8]> {
        let Some((taken, rest)) = self.rest.split_at_checked(count) else {
            fail!(Format, "the data ends early");
        };
        self.rest = rest;
        Ok(taken)
    }

    pub(crate) fn word(&mut self) -> Result<[u8; 8]> {
        Ok(self.raw(8)?.try_into().expect("eight bytes were taken"))
    }

    pub(crate) fn byte(&mut self) -> Result<u8> {
        Ok(self.raw(1)?[0])
    }

    pub(crate) fn flag(&mut self) -> Result<bool> {
        match self.byte()? {
            0 => Ok(false),
            1 => Ok(true),
            other => fail!(Format, "a flag is {other}; it must be 0 or 1"),
        }
    }

    pub(crate) fn integer(&mut self) -> Result<usize> {
        let value = u64::from_le_bytes(self.word()?);
        usize::try_from(value).or_else(|_| fail!(Format, "the count {value} is too large"))
    }

    /// A count of items that take at least `bytes_each` of what is left.
    pub(crate) fn count(&mut self, bytes_each: usize) -> Result<usize> {
        let count = self.integer()?;
        if count.saturating_mul(bytes_each) > self.rest.len() {
            fail!(Format, "a count of {count} is more than the remaining {} bytes hold", self.rest.len());
        }
        Ok(count)
    }

    /// A count, then that many items of at least `bytes_each`.
    pub(crate) fn items<T>(
        &mut self,
        bytes_each: usize,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let count = self.count(bytes_each)?;
        let mut items = memory::reserved(count)?;
        for _ in 0..count {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Checks that nothing is left.
    pub(crate) fn finish(&self) -> Result<()> {
        if !self.rest.is_empty() {
            fail!(Format, "{} bytes follow its tables", self.rest.len());
        }
        Ok(())
    }

    /// A finite number.
    pub(crate) fn real(&mut self) -> Result<f64> {
        let value = f64::from_le_bytes(self.word()?);
        if !value.is_finite() {
            fail!(Format, "a stored number is {value}; it must be finite");
        }
        Ok(value)
    }

    pub(crate) fn optional(&mut self) -> Result<Option<f64>> {
        Ok(self.flag()?.then_some(self.real()?))
    }

    /// A finite number that is not negative.
    pub(crate) fn size(&mut self) -> Result<f64> {
        let value = self.real()?;
        if value < 0.0 {
            fail!(Format, "a stored number is {value:e}; it must not be negative");
        }
        Ok(value)
    }

    pub(crate) fn sizes(&mut self) -> Result<[f64; 3]> {
        Ok([self.size()?, self.size()?, self.size()?])
    }

    pub(crate) fn reals(&mut self, values: &mut [f64]) -> Result<()> {
        values.iter_mut().try_for_each(|value| self.real().map(|read| *value = read))
    }

    pub(crate) fn list(&mut self) -> Result<Vec<f64>> {
        let mut values = memory::filled(0.0, self.count(8)?)?;
        self.reals(&mut values)?;
        Ok(values)
    }
}
