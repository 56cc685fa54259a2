//! Fallible allocation. A failed `vec![]` aborts the host, so every array whose size comes from
//! the input is made here.

use crate::support::error::{Error, ErrorKind, Result};

/// An empty vector with room for `count` items.
pub(crate) fn reserved<T>(count: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    reserve(&mut items, count)?;
    Ok(items)
}

/// Makes room for `more` further items.
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    if items.try_reserve(more).is_err() {
        return Err(refused(more, size_of::<T>()));
    }
    Ok(())
}

#[cold]
#[inline(never)]
fn refused(count: usize, size: usize) -> Error {
    let bytes = count.saturating_mul(size);
    Error::new(ErrorKind::OutOfMemory, format!("out of memory: could not allocate {bytes} bytes"))
}

/// `count` copies of `value`.
pub(crate) fn filled<T: Clone>(value: T, count: usize) -> Result<Vec<T>> {
    let mut items = reserved(count)?;
    items.resize(count, value);
    Ok(items)
}

/// Cuts a vector to `count` items, or fills it up with copies of `value`.
pub(crate) fn resize<T: Clone>(items: &mut Vec<T>, count: usize, value: T) -> Result<()> {
    reserve(items, count.saturating_sub(items.len()))?;
    items.resize(count, value);
    Ok(())
}

/// A copy of a slice.
pub(crate) fn copied<T: Clone>(source: &[T]) -> Result<Vec<T>> {
    let mut items = reserved(source.len())?;
    items.extend_from_slice(source);
    Ok(items)
}

/// The items of an iterator of known length.
pub(crate) fn collected<T>(source: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut items = reserved(source.len())?;
    items.extend(source);
    Ok(items)
}

/// The items of an iterator of unknown length.
pub(crate) fn gathered<T>(source: impl Iterator<Item = T>) -> Result<Vec<T>> {
    let mut items = reserved(source.size_hint().0)?;
    for item in source {
        push(&mut items, item)?;
    }
    Ok(items)
}

/// Appends one item.
#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    reserve(items, 1)?;
    items.push(item);
    Ok(())
}
