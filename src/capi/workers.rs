//! Threads that leave nothing behind in the host.
//!
//! `std::thread` registers a thread-local destructor on the thread that spawns, and the C library
//! then refuses to unload us while that thread lives. So on Unix the threads of a C call are plain
//! pthreads.

use std::ffi::c_void;
use std::mem::zeroed;
use std::ptr::null_mut;

use crate::support::threads::{Job, LEAST_STACK_BYTES};

/// Runs `job` on up to `count` new threads while this one runs `own`, which is told how many.
pub(super) fn spawn(count: usize, job: Job, own: &dyn Fn(usize)) {
    extern "C" fn start(job: *mut c_void) -> *mut c_void {
        // SAFETY: this is the `job` below, which outlives the threads.
        unsafe { (*job.cast::<Job>())() };
        null_mut()
    }

    struct Joined(Vec<libc::pthread_t>);
    impl Drop for Joined {
        fn drop(&mut self) {
            for &thread in &self.0 {
                // SAFETY: each was started below, and is joined once.
                unsafe { libc::pthread_join(thread, null_mut()) };
            }
        }
    }

    let mut threads = Joined(Vec::new());
    // SAFETY: every structure is initialised by its own function before use, and `threads` joins
    // the threads before `job` goes out of scope, also on a panic.
    unsafe {
        let (mut attributes, mut stack) = (zeroed(), 0);
        if libc::pthread_attr_init(&raw mut attributes) == 0 {
            libc::pthread_attr_getstacksize(&raw const attributes, &raw mut stack);
            libc::pthread_attr_setstacksize(&raw mut attributes, stack.max(LEAST_STACK_BYTES));
            // New threads inherit this mask, so the host's signals go to the host's threads.
            let (mut blocked, mut original) = (zeroed(), zeroed());
            libc::sigfillset(&raw mut blocked);
            for own_signal in [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE, libc::SIGPROF] {
                libc::sigdelset(&raw mut blocked, own_signal);
            }
            libc::pthread_sigmask(libc::SIG_BLOCK, &raw const blocked, &raw mut original);
            let (argument, mut thread) = ((&raw const job).cast_mut().cast(), zeroed());
            while threads.0.len() < count
                && threads.0.try_reserve(1).is_ok()
                && libc::pthread_create(&raw mut thread, &raw const attributes, start, argument) == 0
            {
                threads.0.push(thread);
            }
            libc::pthread_sigmask(libc::SIG_SETMASK, &raw const original, null_mut());
            libc::pthread_attr_destroy(&raw mut attributes);
        }
    }
    own(threads.0.len());
}
