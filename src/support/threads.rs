//! Threads that end with the call that started them. There is no global pool, because one hangs
//! after `fork`, oversubscribes MPI ranks and outlives `dlclose`.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::support::error::Result;

pub(crate) type Job<'a> = &'a (dyn Fn() + Sync);
/// Runs a job on up to so many new threads while this one runs the last argument, which is told how
/// many there are. It returns when all have ended.
pub(crate) type Spawn = fn(usize, Job, &dyn Fn(usize));

pub(crate) const LEAST_STACK_BYTES: usize = 4 << 20;

thread_local! {
    /// Set while this thread works for a call through the C ABI: how that call starts its threads.
    pub(crate) static FOREIGN_CALL: Cell<Option<Spawn>> = const { Cell::new(None) };
}

/// A budget of threads. Loops may nest: an inner one takes the threads that the outer one has
/// run out of work for.
pub(crate) struct Team {
    idle: AtomicUsize,
}

impl Team {
    /// At most `threads` at work at once, the caller's among them; 0 for all that the process
    /// may use.
    pub(crate) fn new(threads: usize) -> Self {
        let size = match threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            count => count,
        };
        let idle = AtomicUsize::new(size - 1);
        Self { idle }
    }

    /// Runs `work` on every item, in no fixed order, and stops early on an error. Of several
    /// errors the earliest item's is returned, so the outcome does not depend on timing.
    pub(crate) fn for_each<T: Send>(
        &self,
        mut items: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        let spawned = loop {
            let wanted = items.len().saturating_sub(1);
            let take = |idle: usize| Some(idle.saturating_sub(wanted));
            match self.idle.fetch_update(Relaxed, Relaxed, take).unwrap_or(0).min(wanted) {
                // Alone for now; a thread may have come free by the next item.
                0 => match items.next() {
                    Some(item) => work(item)?,
                    None => return Ok(()),
                },
                spawned => break spawned,
            }
        };
        let queue = Mutex::new(items.enumerate());
        let failure = Mutex::new(None);
        let stop = AtomicBool::new(false);
        let busy = AtomicUsize::new(spawned + 1);
        // The last thread to finish keeps its place in the budget, for the caller to go on with.
        let leave = || {
            if busy.fetch_sub(1, Relaxed) > 1 {
                self.idle.fetch_add(1, Relaxed);
            }
        };
        let drain = || {
            while !stop.load(Relaxed) {
                let Some((index, item)) = locked(&queue).next() else { break };
                if let Err(error) = work(item) {
                    stop.store(true, Relaxed);
                    let mut first = locked(&failure);
                    if first.as_ref().is_none_or(|(earlier, _)| index < *earlier) {
                        *first = Some((index, error));
                    }
                }
            }
            leave();
        };
        // The result is the same with fewer threads, so a refused one is no failure.
        run_together(spawned, &drain, &leave);
        locked(&failure).take().map_or(Ok(()), |(_, error)| Err(error))
    }
}

/// Runs `work` on this thread and on `count` new ones, and returns when those have ended.
/// `refused` is called for each that the system denies. A panic on any of them continues here.
fn run_together(count: usize, work: Job, refused: &dyn Fn()) {
    let foreign = FOREIGN_CALL.get();
    let first_panic: Mutex<Option<Box<dyn Any + Send>>> = Mutex::new(None);
    let caught = || {
        if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(work)) {
            locked(&first_panic).get_or_insert(payload);
        }
    };
    // A new thread starts with its parent's floating-point state or with the default, which are the same.
    let worker = || {
        FOREIGN_CALL.set(foreign);
        caught();
    };
    foreign.unwrap_or(spawn_scoped)(count, &worker, &|started| {
        (started..count).for_each(|_| refused());
        caught();
    });
    if let Some(payload) = locked(&first_panic).take() {
        panic::resume_unwind(payload);
    }
}

/// A `Spawn` on the standard library's threads.
pub(crate) fn spawn_scoped(count: usize, job: Job, own: &dyn Fn(usize)) {
    std::thread::scope(|scope| {
        let spawn =
            |_| std::thread::Builder::new().stack_size(LEAST_STACK_BYTES).spawn_scoped(scope, job).ok();
        let threads: Vec<_> = (0..count).map_while(spawn).collect();
        own(threads.len());
        // Joining by hand waits for the threads themselves, not only for their closures.
        threads.into_iter().for_each(|thread| drop(thread.join()));
    });
}

/// Locks a mutex, also after a panic elsewhere; that panic is reported by its own thread.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
