//! From C arguments to Rust values, with messages that name the argument.
//!
//! An output is checked when it is taken and written at the end, so a failed call writes nothing.
//! Outputs are never read, so they may be uninitialised, and they may overlap inputs.
//!
//! # Safety
//! Each pointer is null, or valid for the stated length for the rest of the call.

use std::ffi::{CStr, CString, c_char};
use std::path::Path;

use crate::support::error::{Result, fail, require};
use crate::support::memory;

#[cold]
fn null<T>(name: &str) -> Result<T> {
    fail!(InvalidArgument, "{name} is null")
}

/// A handle to read.
#[inline]
pub(super) unsafe fn handle<'a, T>(name: &str, pointer: *const T) -> Result<&'a T> {
    pointer.as_ref().map_or_else(|| null(name), Ok)
}

/// A handle to change.
pub(super) unsafe fn handle_mut<'a, T>(name: &str, pointer: *mut T) -> Result<&'a mut T> {
    pointer.as_mut().map_or_else(|| null(name), Ok)
}

/// Frees a handle, which may be null.
pub(super) unsafe fn free<T>(pointer: *mut T) {
    if !pointer.is_null() {
        drop(Box::from_raw(pointer));
    }
}

/// A count or an index.
#[inline]
pub(super) fn index(name: &str, value: impl Into<i64>) -> Result<usize> {
    #[cold]
    fn refuse(name: &str, value: i64) -> Result<usize> {
        require!(value >= 0, "{name} is {value}; it must not be negative");
        fail!(InvalidArgument, "{name} is {value}; that is more than this machine can address")
    }
    let value = value.into();
    usize::try_from(value).or_else(|_| refuse(name, value))
}

/// The stated length of the array `name`.
fn length<T>(name: &str, count: i64) -> Result<usize> {
    require!(count >= 0, "{name}: count is {count}; it must not be negative");
    let fits = count as u64 <= (isize::MAX as usize / size_of::<T>()) as u64;
    require!(fits, "{name}: count is {count}; no array is that long");
    Ok(count as usize)
}

/// An input array with its stated length. An empty one may be null.
pub(super) unsafe fn array<'a, T>(name: &str, pointer: *const T, count: i64) -> Result<&'a [T]> {
    match length::<T>(name, count)? {
        0 => Ok(&[]),
        count => vector(name, pointer, count),
    }
}

/// An input array whose length is implied, such as a dim-vector.
#[inline]
pub(super) unsafe fn vector<'a, T>(name: &str, pointer: *const T, count: usize) -> Result<&'a [T]> {
    if pointer.is_null() { null(name) } else { Ok(std::slice::from_raw_parts(pointer, count)) }
}

/// An input array of counts or indices.
pub(super) fn indices(name: &str, values: &[i64]) -> Result<Vec<usize>> {
    let mut converted = memory::reserved(values.len())?;
    for (at, &value) in values.iter().enumerate() {
        converted.push(usize::try_from(value).or_else(|_| index(&format!("{name}[{at}]"), value))?);
    }
    Ok(converted)
}

/// A terminated UTF-8 string.
pub(super) unsafe fn text<'a>(name: &str, pointer: *const c_char) -> Result<&'a str> {
    let text = CStr::from_ptr(handle(name, pointer).map(|_| pointer)?);
    text.to_str().or_else(|_| fail!(InvalidArgument, "{name} is {text:?}; it must be UTF-8"))
}

/// The words between the commas of a string, which may be null.
pub(super) unsafe fn words<'a>(name: &str, pointer: *const c_char) -> Result<Vec<&'a str>> {
    let text = if pointer.is_null() { "" } else { text(name, pointer)? };
    Ok(text.split(',').map(str::trim).filter(|word| !word.is_empty()).collect())
}

/// A text for a handle to keep and lend.
pub(super) fn terminated(text: &str) -> CString {
    CString::new(text.replace('\0', "?")).unwrap_or_default()
}

/// The one of a handle's `warnings` that the argument `warning` names. `owner_has` is as in "the deck has".
pub(super) fn warning_at(warnings: &[CString], warning: i64, owner_has: &str) -> Result<*const c_char> {
    match warnings.get(index("warning", warning)?) {
        Some(found) => Ok(found.as_ptr()),
        None => fail!(InvalidArgument, "warning is {warning}; {owner_has} {} warnings", warnings.len()),
    }
}

pub(super) fn flag(name: &str, value: i32) -> Result<bool> {
    require!(matches!(value, 0 | 1), "{name} is {value}; it must be 0 or 1");
    Ok(value == 1)
}

/// A file name: any bytes on Unix, UTF-8 elsewhere.
pub(super) unsafe fn file_path<'a>(name: &str, pointer: *const c_char) -> Result<&'a Path> {
    #[cfg(unix)]
    let path = {
        let bytes = CStr::from_ptr(handle(name, pointer).map(|_| pointer)?).to_bytes();
        <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes)
    };
    #[cfg(not(unix))]
    let path = text(name, pointer)?;
    require!(!path.is_empty(), "{name} is empty; it must name a file");
    Ok(Path::new(path))
}

/// A place for one result.
#[must_use]
pub(super) struct Output<T>(*mut T);

#[inline]
pub(super) unsafe fn output<T>(name: &str, pointer: *mut T) -> Result<Output<T>> {
    if pointer.is_null() { null(name) } else { Ok(Output(pointer)) }
}

impl<T> Output<T> {
    #[inline]
    pub(super) fn set(self, value: T) {
        // SAFETY: `output` was promised a valid pointer.
        unsafe { self.0.write(value) }
    }
}

impl<T> Output<*mut T> {
    /// Hands a new handle to the caller.
    pub(super) fn give(self, value: T) {
        self.set(Box::into_raw(Box::new(value)));
    }
}

/// A place for an array of results.
#[must_use]
pub(super) struct Outputs<T> {
    start: *mut T,
    count: usize,
}

/// An output array whose stated length must be `needed`; `what` says what that number is, as in
/// "the number of blocks". An empty one may be null.
pub(super) unsafe fn output_array<T>(
    name: &str,
    pointer: *mut T,
    count: i64,
    needed: usize,
    what: &str,
) -> Result<Outputs<T>> {
    require!(usize::try_from(count) == Ok(needed), "{name}: count is {count}; it must be {what}, {needed}");
    output_vector(name, pointer, needed)
}

/// An output array whose length is implied, such as a dim-vector.
#[inline]
pub(super) unsafe fn output_vector<T>(name: &str, start: *mut T, count: usize) -> Result<Outputs<T>> {
    if start.is_null() && count > 0 { null(name) } else { Ok(Outputs { start, count }) }
}

impl<T> Outputs<T> {
    /// Writes the first values, as many as there is room for.
    #[inline]
    pub(super) fn fill(self, values: impl IntoIterator<Item = T>) {
        for (at, value) in (0..self.count).zip(values) {
            // SAFETY: the pointer was promised to be valid for `count` items.
            unsafe { self.start.add(at).write(value) }
        }
    }
}
