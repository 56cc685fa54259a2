//! Holding `pthread_cancel` off.
//!
//! The C library cancels a thread by unwinding it from a cancellation point, such as a read, a join or
//! a sleep. Unwinding through Rust's frames that way aborts the process.

/// Runs `work`, which must not unwind, with cancellation disabled. A request that comes meanwhile
/// stays pending until the host's next cancellation point.
#[cfg(all(unix, not(target_os = "android")))]
#[inline]
pub(super) fn uncancellable<T>(work: impl FnOnce() -> T) -> T {
    use std::ffi::c_int;

    const PTHREAD_CANCEL_DISABLE: c_int = if cfg!(target_vendor = "apple") { 0 } else { 1 };
    unsafe extern "C" {
        fn pthread_setcancelstate(state: c_int, previous: *mut c_int) -> c_int;
    }

    let (mut host, mut ours) = (0, 0);
    // SAFETY: the state is valid, and so is the pointer.
    unsafe { pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &raw mut host) };
    let outcome = work();
    // SAFETY: as above. Enabling deferred cancellation is not a cancellation point.
    unsafe { pthread_setcancelstate(host, &raw mut ours) };
    outcome
}

/// This system cannot cancel threads.
#[cfg(not(all(unix, not(target_os = "android"))))]
pub(super) fn uncancellable<T>(work: impl FnOnce() -> T) -> T {
    work()
}
