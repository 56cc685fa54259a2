//! A message that a binding sets.

use std::ffi::{CStr, c_char};

use super::status::set_message;
use super::{guard, handle};

/// Replaces this thread's last message, so that a binding can report a check of its own.
///
/// @param message The new message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_set_last_error(message: *const c_char) -> i32 {
    guard(|| {
        handle("message", message)?;
        // A copy, because the message may be the last one itself.
        let copy = CStr::from_ptr(message).to_string_lossy().into_owned();
        set_message(&copy);
        Ok(())
    })
}
