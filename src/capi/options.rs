//! Options and the progress callback.

use std::borrow::Cow;
use std::ffi::{c_char, c_void};

use super::guard::call_host;
use super::{free, guard, handle_mut, output, text};
use crate::support::options::Options;

/// Settings for upscaling and solving.
pub struct forchup_options(pub(super) Options);

/// Is told the work done and the total, and returns 0 to go on or anything else to cancel. It runs
/// on the thread that made the call, under that thread's floating-point state. It must return: no
/// exception or longjmp may leave it, and it must not change or free the handles of the call.
pub type forchup_progress =
    Option<unsafe extern "C" fn(done: i64, total: i64, user_data: *mut c_void) -> i32>;

/// The options behind a handle, or the defaults for null.
pub(super) unsafe fn options_or_default<'a>(options: *const forchup_options) -> Cow<'a, Options> {
    options.as_ref().map_or_else(Cow::default, |options| Cow::Borrowed(&options.0))
}

/// Creates options with their default values.
///
/// @param out Receives the options, to be freed with forchup_options_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_options_create(out: *mut *mut forchup_options) -> i32 {
    guard(|| output("out", out).map(|out| out.give(forchup_options(Options::default()))))
}

/// Sets an integer option. The message for an unknown name lists the valid ones.
///
/// @param options The options.
/// @param name The option, such as "threads".
/// @param value Its value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_options_set_int(
    options: *mut forchup_options,
    name: *const c_char,
    value: i64,
) -> i32 {
    guard(|| handle_mut("options", options)?.0.set_int(text("name", name)?, value).map(drop))
}

/// Sets a real option.
///
/// @param options The options.
/// @param name The option, such as "tolerance".
/// @param value Its value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_options_set_real(
    options: *mut forchup_options,
    name: *const c_char,
    value: f64,
) -> i32 {
    guard(|| handle_mut("options", options)?.0.set_real(text("name", name)?, value).map(drop))
}

/// Sets an option that is one of several words. The message for an unknown word lists them.
///
/// @param options The options.
/// @param name The option, such as "boundary".
/// @param value Its value, such as "sealed".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_options_set_string(
    options: *mut forchup_options,
    name: *const c_char,
    value: *const c_char,
) -> i32 {
    guard(|| {
        handle_mut("options", options)?.0.set_string(text("name", name)?, text("value", value)?).map(drop)
    })
}

/// Sets the callback that follows long calls. One that it cancels returns FORCHUP_ERROR_CANCELLED.
///
/// @param options The options.
/// @param callback The callback. May be null, which removes it.
/// @param user_data Is passed to the callback and otherwise untouched. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_options_set_progress(
    options: *mut forchup_options,
    callback: forchup_progress,
    user_data: *mut c_void,
) -> i32 {
    guard(|| {
        let options = &mut handle_mut("options", options)?.0;
        options.clear_progress();
        if let Some(callback) = callback {
            let address = user_data.expose_provenance();
            options.set_progress(move |done, total| {
                let (user_data, mut answer) = (std::ptr::with_exposed_provenance_mut(address), 0);
                call_host(|| answer = callback(done as i64, total as i64, user_data));
                answer == 0
            });
        }
        Ok(())
    })
}

/// Frees options.
///
/// @param options The options. May be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_options_free(options: *mut forchup_options) {
    free(options);
}
