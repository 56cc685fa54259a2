//! Statuses, and each thread's last message.

use std::cell::UnsafeCell;
use std::ffi::c_char;

use crate::support::error::ErrorKind;

/// Success.
pub const FORCHUP_OK: i32 = 0;
/// An argument is null, out of range or does not combine with another.
pub const FORCHUP_ERROR_INVALID_ARGUMENT: i32 = 1;
/// The flow problem has no solution, or no unique one.
pub const FORCHUP_ERROR_NO_SOLUTION: i32 = 2;
/// An iteration stopped short of its tolerance.
pub const FORCHUP_ERROR_NOT_CONVERGED: i32 = 3;
/// Memory could not be had.
pub const FORCHUP_ERROR_OUT_OF_MEMORY: i32 = 4;
/// The progress callback asked to stop.
pub const FORCHUP_ERROR_CANCELLED: i32 = 5;
/// A file could not be read or written.
pub const FORCHUP_ERROR_IO: i32 = 6;
/// A file's content is damaged or not understood.
pub const FORCHUP_ERROR_FORMAT: i32 = 7;
/// A fault in the library.
pub const FORCHUP_ERROR_INTERNAL: i32 = 8;

const CAPACITY: usize = 2048;

thread_local! {
    // A String would need a destructor, which keeps the library from being unloaded.
    static MESSAGE: UnsafeCell<[u8; CAPACITY]> = const { UnsafeCell::new([0; CAPACITY]) };
}

pub(super) fn status_of(kind: ErrorKind) -> i32 {
    match kind {
        ErrorKind::InvalidArgument => FORCHUP_ERROR_INVALID_ARGUMENT,
        ErrorKind::NoSolution => FORCHUP_ERROR_NO_SOLUTION,
        ErrorKind::NotConverged => FORCHUP_ERROR_NOT_CONVERGED,
        ErrorKind::OutOfMemory => FORCHUP_ERROR_OUT_OF_MEMORY,
        ErrorKind::Cancelled => FORCHUP_ERROR_CANCELLED,
        ErrorKind::Io => FORCHUP_ERROR_IO,
        ErrorKind::Format => FORCHUP_ERROR_FORMAT,
        ErrorKind::Internal => FORCHUP_ERROR_INTERNAL,
    }
}

/// Keeps a message for this thread. One that is too long loses its middle, as its start says where
/// and its end says why.
pub(super) fn set_message(message: &str) {
    let mut parts = [message, "", ""];
    if message.len() >= CAPACITY {
        let half = CAPACITY / 2 - 8;
        let boundary = |near: usize| (near..).find(|&at| message.is_char_boundary(at)).unwrap_or(0);
        parts = [&message[..boundary(half)], " ... ", &message[boundary(message.len() - half)..]];
    }
    let bytes = parts.iter().flat_map(|part| part.bytes()).map(|byte| if byte == 0 { b'?' } else { byte });
    MESSAGE.with(|buffer| {
        // SAFETY: the buffer is this thread's, and no other reference to it exists.
        let buffer = unsafe { &mut *buffer.get() };
        buffer.iter_mut().zip(bytes.chain([0])).for_each(|(slot, byte)| *slot = byte);
    });
}

/// The message of this thread's last failed call, or "" if there was none. It is never null, and
/// holds until the next call on this thread fails.
#[unsafe(no_mangle)]
pub extern "C" fn forchup_last_error() -> *const c_char {
    MESSAGE.with(|buffer| buffer.get().cast_const().cast())
}
