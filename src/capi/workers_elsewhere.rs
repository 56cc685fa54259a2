//! The threads of a C call on Windows. A new one does not inherit the floating-point state there.

use super::float_state::{FloatState, run_under};
use crate::support::threads::{Job, spawn_scoped};

/// Runs `job` on up to `count` new threads while this one runs `own`, which is told how many.
pub(super) fn spawn(count: usize, job: Job, own: &dyn Fn(usize)) {
    let under_defaults = || {
        let found = FloatState::current();
        let mut ours = found.defaulted();
        // SAFETY: both states outlive the call, and a job catches every panic.
        unsafe { run_under(&raw mut ours, &raw const found, job) };
    };
    spawn_scoped(count, &under_defaults, own);
}
