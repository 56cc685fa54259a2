//! What stands between the host and every call: no panic gets out or prints, `pthread_cancel`
//! waits, and the host's floating-point state neither affects the call nor is changed by it.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;

use super::cancellation::uncancellable;
use super::float_state::{FloatState, run_under};
use super::status::{FORCHUP_ERROR_INTERNAL, FORCHUP_OK, set_message, status_of};
use super::workers::spawn;
use crate::support::error::{Error, Result};
use crate::support::threads::FOREIGN_CALL;

thread_local! {
    /// The host's floating-point state during a call.
    static HOST_STATE: Cell<FloatState> = const { Cell::new(FloatState::EMPTY) };
}

/// Runs the body of an entry point and turns its outcome into a status.
#[inline]
pub(super) fn guard(body: impl FnOnce() -> Result<()>) -> i32 {
    let mut body = Some(body);
    run_uncancellable(&mut || body.take().map_or(Ok(()), |body| body()))
}

/// `guard` without the cost of holding cancellation off. The body must reach no cancellation point:
/// it may compute and allocate, but use no file, thread or callback.
#[inline]
pub(super) fn guard_query(body: impl FnOnce() -> Result<()>) -> i32 {
    let mut body = Some(body);
    run(&mut || body.take().map_or(Ok(()), |body| body()))
}

#[inline(never)]
fn run_uncancellable(body: &mut dyn FnMut() -> Result<()>) -> i32 {
    uncancellable(|| run(body))
}

/// The part that is compiled once, and not for every entry point.
#[inline(never)]
fn run(body: &mut dyn FnMut() -> Result<()>) -> i32 {
    if HOST_HOOK.get().is_none() {
        install_hook();
    }
    let mut status = FORCHUP_OK;
    let work = || {
        status = match panic::catch_unwind(AssertUnwindSafe(&mut *body)) {
            Ok(Ok(())) => FORCHUP_OK,
            Ok(Err(error)) => report_error(error),
            Err(payload) => report_panic(payload),
        };
    };
    HOST_STATE.with(|kept| {
        let host = FloatState::current();
        // A callback may call the library again, so the enclosing call's state is kept.
        let enclosing = (FOREIGN_CALL.replace(Some(spawn)), kept.replace(host));
        let mut ours = host.defaulted();
        // SAFETY: both states outlive the call, and `work` catches every panic.
        unsafe { run_under(&raw mut ours, kept.as_ptr(), work) };
        FOREIGN_CALL.set(enclosing.0);
        kept.set(enclosing.1);
    });
    status
}

/// Runs the host's own code from within `guard`, on the caller's thread, under the host's state.
/// What that code does to the state stays after the call, as if the host had run it directly.
pub(super) fn call_host(callback: impl FnMut()) {
    HOST_STATE.with(|host| {
        let (ours, call) = (FloatState::current(), FOREIGN_CALL.take());
        // SAFETY: both states outlive the call, and a C function does not unwind.
        let run = || unsafe { run_under(host.as_ptr(), &raw const ours, callback) };
        // Cancellation is off already, and this turns it off again if the callback leaves it on.
        uncancellable(run);
        FOREIGN_CALL.set(call);
    });
}

#[cold]
fn report_error(error: Error) -> i32 {
    set_message(&error.to_string());
    status_of(error.kind())
}

#[cold]
fn report_panic(payload: Box<dyn Any + Send>) -> i32 {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("unknown cause");
    set_message(&format!("a fault in forchup {}: {text}", env!("CARGO_PKG_VERSION")));
    FORCHUP_ERROR_INTERNAL
}

type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync>;

/// A Rust host that links the library shares its panic hook, and still gets all its own panics.
static HOST_HOOK: OnceLock<Hook> = OnceLock::new();

#[cold]
fn install_hook() {
    // The hook cannot be changed while the host unwinds; the next call will do it.
    if std::thread::panicking() {
        return;
    }
    HOST_HOOK.get_or_init(|| {
        let host = panic::take_hook();
        // This closure captures nothing, so unloading the library leaks nothing.
        panic::set_hook(Box::new(|info| {
            if FOREIGN_CALL.get().is_none() {
                HOST_HOOK.wait()(info);
            }
        }));
        host
    });
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;
    use std::process::Command;
    use std::sync::Barrier;

    use super::*;
    use crate::capi::status::forchup_last_error;
    use crate::support::threads::Team;

    fn last_error() -> String {
        // SAFETY: the message is always terminated.
        unsafe { CStr::from_ptr(forchup_last_error()) }.to_string_lossy().into_owned()
    }

    /// The panic hook belongs to the process, so the test runs itself again in one of its own.
    #[test]
    fn a_panic_becomes_a_silent_status_and_the_host_keeps_its_own() {
        if std::env::var_os("FORCHUP_TEST_CHILD").is_none() {
            let name = std::thread::current().name().unwrap().to_owned();
            let mut child = Command::new(std::env::current_exe().unwrap());
            let output = child.args([&name, "--nocapture"]).env("FORCHUP_TEST_CHILD", "1").output().unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stderr), "host saw: its own\n");
            assert!(output.status.success());
            return;
        }
        panic::set_hook(Box::new(|info| {
            eprintln!("host saw: {}", info.payload().downcast_ref::<&str>().unwrap())
        }));

        assert_eq!(guard(|| panic!("on the caller")), FORCHUP_ERROR_INTERNAL);
        assert!(last_error().ends_with("on the caller"));
        let both = Barrier::new(2);
        let work = |_| {
            both.wait();
            panic!("on two threads")
        };
        assert_eq!(guard(|| Team::new(2).for_each(0..2, work)), FORCHUP_ERROR_INTERNAL);
        assert!(last_error().ends_with("on two threads"));
        assert!(panic::catch_unwind(|| panic!("its own")).is_err());
    }

    #[test]
    fn a_long_message_keeps_both_ends() {
        set_message(&format!("where {} why", "é".repeat(5000)));
        let message = last_error();
        assert!(
            message.starts_with("where é") && message.ends_with("é why") && !message.contains('\u{fffd}')
        );
    }
}
