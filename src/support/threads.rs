//! Threads that end with the call that started them. There is no global pool, because one hangs
//! after `fork`, oversubscribes MPI ranks and outlives `dlclose`.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use super::error::Result;
use super::meter::Meter;

pub(crate) type Job<'a> = &'a (dyn Fn() + Sync);
pub(crate) type Task<'a> = &'a mut (dyn FnMut() -> Result<()> + Send + 'a);
/// Runs a job on up to so many new threads while this one runs the last argument, which is told how
/// many there are. It returns when all have ended.
pub(crate) type Spawn = fn(usize, Job, &dyn Fn(usize));

pub(crate) const LEAST_STACK_BYTES: usize = 4 << 20;
/// How often a thread that waits for another polls its meter: sooner than a person would notice.
const POLL_INTERVAL: Duration = Duration::from_millis(20);

thread_local! {
    /// Set while this thread works for a call through the C ABI: how that call starts its threads.
    pub(crate) static FOREIGN_CALL: Cell<Option<Spawn>> = const { Cell::new(None) };
}

/// A budget of threads. Loops may nest: an inner one takes the threads that the outer one has
/// run out of work for. A clone draws on the same budget.
#[derive(Clone)]
pub(crate) struct Team {
    idle: Arc<AtomicUsize>,
}

impl Team {
    /// At most `threads` at work at once, the caller's among them; 0 for all that the process
    /// may use.
    pub(crate) fn new(threads: usize) -> Self {
        let size = match threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            count => count,
        };
        Self { idle: Arc::new(AtomicUsize::new(size - 1)) }
    }

    /// Takes at most so many of the idle threads.
    pub(super) fn hire(&self, most: usize) -> Hired<'_> {
        Hired(self, self.take_idle(most))
    }

    fn take_idle(&self, most: usize) -> usize {
        let take = |idle: usize| (idle.min(most) > 0).then(|| idle.saturating_sub(most));
        self.idle.fetch_update(Relaxed, Relaxed, take).map_or(0, |idle| idle.min(most))
    }

    /// This team where there is enough work to pay for starting a thread, and otherwise one thread alone.
    pub(crate) fn when(&self, is_much_work: bool) -> Self {
        if is_much_work { self.clone() } else { Self::new(1) }
    }

    /// Runs different pieces of work, at once as far as threads are idle.
    pub(crate) fn all(&self, tasks: &mut [Task]) -> Result<()> {
        self.for_each(tasks.iter_mut(), |work| work())
    }

    /// Runs `work` on every item, in no fixed order, and stops early on an error. Of several
    /// errors the earliest item's is returned, so the outcome does not depend on timing.
    pub(crate) fn for_each<T: Send>(
        &self,
        items: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        self.for_each_metered(None, items, work)
    }

    /// The same for long items: this thread polls `meter` while it waits for the others.
    pub(crate) fn for_each_metered<T: Send>(
        &self,
        meter: Option<&Meter>,
        items: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        let (count, queue) = (items.len(), Mutex::new(items.enumerate()));
        self.share(meter, count, &|| {
            let (index, item) = locked(&queue).next()?;
            Some((index, work(item)))
        })
    }

    /// The part of a loop that is compiled only once. `next` does the next of `count` items.
    fn share(
        &self,
        meter: Option<&Meter>,
        mut count: usize,
        next: &(dyn Fn() -> Option<(usize, Result<()>)> + Sync),
    ) -> Result<()> {
        let spawned = loop {
            if count == 0 {
                return Ok(());
            }
            count -= 1;
            match self.take_idle(count) {
                // Alone for now; a thread may have come free by the next item.
                0 => next().map_or(Ok(()), |(_, outcome)| outcome)?,
                taken => break taken,
            }
        };
        let failure = Mutex::new(None);
        let stop = AtomicBool::new(false);
        let note = |index: usize, outcome: Result<()>| {
            let Err(error) = outcome else { return };
            stop.store(true, Relaxed);
            let mut first = locked(&failure);
            if first.as_ref().is_none_or(|(earlier, _)| index < *earlier) {
                *first = Some((index, error));
            }
        };
        let busy = AtomicUsize::new(spawned + 1);
        // The last thread to finish keeps its place in the budget, for the caller to go on with.
        let leave = || {
            if busy.fetch_sub(1, Relaxed) > 1 {
                self.idle.fetch_add(1, Relaxed);
            }
        };
        let ended = Latch::default();
        let drain = || {
            let _arrival = Finally(|| ended.arrive());
            while !stop.load(Relaxed) {
                let Some((index, outcome)) = next() else { break };
                note(index, outcome);
            }
            leave();
        };
        run_together(spawned, &drain, &|started| {
            // The result is the same with fewer threads, so a refused one is no failure.
            (started..spawned).for_each(|_| leave());
            drain();
            if let Some(meter) = meter {
                note(usize::MAX, ended.wait(started + 1, meter));
            }
        });
        locked(&failure).take().map_or(Ok(()), |(_, error)| Err(error))
    }
}

/// Threads of a team's budget, which return to it when this is dropped.
pub(super) struct Hired<'a>(&'a Team, usize);

impl Hired<'_> {
    pub(super) fn count(&self) -> usize {
        self.1
    }

    /// Runs `job` on those that the system grants, and `own` on this one.
    pub(super) fn run(&self, job: Job, own: &dyn Fn()) {
        run_together(self.1, job, &|_| own());
    }
}

impl Drop for Hired<'_> {
    fn drop(&mut self) {
        self.0.idle.fetch_add(self.1, Relaxed);
    }
}

/// A `Spawn` of the kind that this call uses. A panic on any of the threads continues here.
fn run_together(count: usize, job: Job, own: &dyn Fn(usize)) {
    let foreign = FOREIGN_CALL.get();
    let first_panic: Mutex<Option<Box<dyn Any + Send>>> = Mutex::new(None);
    let caught = |work: &dyn Fn()| {
        if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(work)) {
            locked(&first_panic).get_or_insert(payload);
        }
    };
    // A new thread starts with its parent's floating-point state or with the default, which are the same.
    let worker = || {
        FOREIGN_CALL.set(foreign);
        caught(job);
    };
    foreign.unwrap_or(spawn_scoped)(count, &worker, &|started| caught(&|| own(started)));
    if let Some(payload) = locked(&first_panic).take() {
        panic::resume_unwind(payload);
    }
}

/// Counts the threads that have finished something.
#[derive(Default)]
struct Latch(Mutex<usize>, Condvar);

impl Latch {
    fn arrive(&self) {
        *locked(&self.0) += 1;
        self.1.notify_all();
    }

    /// Waits for `count` arrivals, or until the call is cancelled.
    fn wait(&self, count: usize, meter: &Meter) -> Result<()> {
        loop {
            let waited = self.1.wait_timeout_while(locked(&self.0), POLL_INTERVAL, |seen| *seen < count);
            if !waited.unwrap_or_else(PoisonError::into_inner).1.timed_out() {
                return Ok(());
            }
            meter.poll_idle()?;
        }
    }
}

/// Runs when it is dropped, so also on a panic.
pub(super) struct Finally<F: Fn()>(pub F);

impl<F: Fn()> Drop for Finally<F> {
    fn drop(&mut self) {
        self.0();
    }
}

/// A value that the first thread to ask computes, while the others poll their meter.
pub(crate) struct MeteredOnce<T> {
    value: OnceLock<T>,
    claimed: AtomicBool,
    ready: Latch,
}

impl<T> Default for MeteredOnce<T> {
    fn default() -> Self {
        Self { value: OnceLock::new(), claimed: AtomicBool::new(false), ready: Latch::default() }
    }
}

impl<T> MeteredOnce<T> {
    pub(crate) fn get_or_init(&self, meter: &Meter, compute: impl FnOnce() -> T) -> Result<&T> {
        let first = (!self.claimed.swap(true, Relaxed)).then(|| Finally(|| self.ready.arrive()));
        if first.is_none() {
            self.ready.wait(1, meter)?;
        }
        Ok(self.value.get_or_init(compute))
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
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;
    use crate::support::error::ErrorKind;
    use crate::support::options::Options;

    fn cancelling_at_the_third_call() -> Options {
        let (mut options, calls) = (Options::default(), AtomicUsize::new(0));
        options.set_progress(move |_, _| calls.fetch_add(1, Relaxed) < 2);
        options
    }

    /// Stands for a long solve: only cancelling ends it well.
    fn work_until_cancelled(meter: &Meter) -> Result<()> {
        for _ in 0..60_000 {
            meter.poll(1)?;
            std::thread::sleep(Duration::from_millis(1));
        }
        panic!("the callback never got its chance");
    }

    #[test]
    fn a_caller_that_waits_for_a_worker_can_cancel_it() {
        let options = cancelling_at_the_third_call();
        let (meter, both, caller) = (Meter::new(&options, 2), Barrier::new(2), std::thread::current().id());
        let outcome = Team::new(2).for_each_metered(Some(&meter), 0..2, |_| {
            both.wait();
            if std::thread::current().id() == caller { Ok(()) } else { work_until_cancelled(&meter) }
        });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
    }

    #[test]
    fn a_caller_that_waits_for_a_shared_answer_can_cancel_it() {
        let options = cancelling_at_the_third_call();
        let (meter, claimed, answer) = (Meter::new(&options, 2), Barrier::new(2), MeteredOnce::default());
        std::thread::scope(|scope| {
            let compute = || {
                claimed.wait();
                work_until_cancelled(&meter)
            };
            let (answer, meter) = (&answer, &meter);
            scope.spawn(move || answer.get_or_init(meter, compute).map(drop));
            claimed.wait();
            assert_eq!(answer.get_or_init(meter, || Ok(())).unwrap_err().kind(), ErrorKind::Cancelled);
        });
    }
}
