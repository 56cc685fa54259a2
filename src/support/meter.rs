//! Progress and cancelling, for work that is spread over threads and nested loops.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::error::{Result, fail};
use super::options::Options;

/// The work after which the callback is asked again though nothing has finished: some milliseconds.
/// It is counted and not timed, so that one thread makes the same calls on every machine.
const WORK_BETWEEN_REPORTS: usize = 1 << 20;

/// Any thread may use it; only the one that made it runs the callback.
pub(crate) struct Meter<'a> {
    options: &'a Options,
    caller: usize,
    total: u64,
    done: AtomicU64,
    /// What the callback was last told, and the caller's own work since.
    reported: AtomicU64,
    work: AtomicUsize,
    cancelled: AtomicBool,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(options: &'a Options, total: u64) -> Self {
        Self {
            options,
            caller: thread_mark(),
            total,
            done: AtomicU64::new(0),
            reported: AtomicU64::new(u64::MAX),
            work: AtomicUsize::new(0),
            cancelled: AtomicBool::new(false),
        }
    }

    /// Counts parts of the total as finished.
    pub(crate) fn finish(&self, parts: u64) -> Result<()> {
        self.done.fetch_add(parts, Relaxed);
        self.poll(0)
    }

    /// Counts work, in visits to a cell, a face or a matrix entry. Reports progress if that is due,
    /// and fails on every thread once the call is cancelled.
    pub(crate) fn poll(&self, work: usize) -> Result<()> {
        if thread_mark() == self.caller && !self.cancelled.load(Relaxed) {
            let (done, mut work) = (self.done.load(Relaxed), self.work.load(Relaxed).saturating_add(work));
            if self.reported.load(Relaxed) != done || (work >= WORK_BETWEEN_REPORTS && done < self.total) {
                self.reported.store(done, Relaxed);
                work = 0;
                self.options.report(done, self.total).inspect_err(|_| self.cancelled.store(true, Relaxed))?;
            }
            self.work.store(work, Relaxed);
        }
        if self.cancelled.load(Relaxed) {
            let done = self.reported.load(Relaxed);
            fail!(Cancelled, "cancelled by the progress callback at {done} of {}", self.total);
        }
        Ok(())
    }

    /// The same after time spent waiting for another thread, when a report is always due.
    pub(crate) fn poll_idle(&self) -> Result<()> {
        self.poll(WORK_BETWEEN_REPORTS)
    }
}

/// Tells threads apart. `thread::current` would leave a destructor on the host's thread.
fn thread_mark() -> usize {
    thread_local!(static MARK: u8 = const { 0 });
    MARK.with(|mark| std::ptr::from_ref(mark).addr())
}
