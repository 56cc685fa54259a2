//! Tidying up before SIGINT, SIGTERM or SIGHUP ends the command.

#[cfg(not(unix))]
pub(super) use self::elsewhere::{caught, end_if_caught, watch};
#[cfg(unix)]
pub(super) use self::unix::{caught, end_if_caught, watch};

#[cfg(unix)]
mod unix {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
    use std::sync::{Arc, LazyLock, Once, mpsc};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    /// The signal that came, or 0.
    static CAUGHT: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

    /// Those that would end the process. One that is ignored, as under `nohup`, must stay so. Where the
    /// system does not tell which are, none is touched.
    fn fatal_signals() -> Vec<i32> {
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        let ignored = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()).unwrap_or(u128::MAX);
        [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0).collect()
    }

    /// From now on a signal runs `tidy` on a thread of its own, which must finish with `end_if_caught`.
    /// If the system refuses that thread, signals keep their usual effect.
    pub(in crate::cli) fn watch(tidy: fn()) {
        static STARTED: Once = Once::new();
        STARTED.call_once(|| {
            let (ready, wait) = mpsc::channel::<()>();
            let watcher = move || {
                let fatal = fatal_signals();
                let Ok(mut signals) = Signals::new(&fatal) else { return };
                for signal in fatal {
                    // Only so that the main thread learns of it sooner.
                    let _ = signal_hook::flag::register_usize(signal, CAUGHT.clone(), signal as usize);
                }
                drop(ready);
                for signal in &mut signals {
                    CAUGHT.store(signal as usize, SeqCst);
                    tidy();
                }
            };
            let _ = std::thread::Builder::new().spawn(watcher);
            let _ = wait.recv();
        });
    }

    pub(in crate::cli) fn caught() -> bool {
        CAUGHT.load(SeqCst) != 0
    }

    /// Ends the process by the signal itself, so that a shell or `make` stops too.
    pub(in crate::cli) fn end_if_caught() {
        if caught() {
            // This fails only for an unknown signal.
            let _ = signal_hook::low_level::emulate_default_handler(CAUGHT.load(SeqCst) as i32);
        }
    }
}

#[cfg(not(unix))]
mod elsewhere {
    pub(in crate::cli) fn watch(_tidy: fn()) {}

    pub(in crate::cli) fn caught() -> bool {
        false
    }

    pub(in crate::cli) fn end_if_caught() {}
}
