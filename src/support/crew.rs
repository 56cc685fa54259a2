//! Threads that stay together for many short loops. Starting a thread takes 0.1 ms or more, and handing a loop to one
//! that waits about a hundredth of that.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::{Arc, Condvar, Mutex};
use std::time::{Duration, Instant};

use super::error::Result;
use super::memory;
use super::threads::{Finally, Team, locked};

/// How long a thread that waits keeps its processor, if nothing else wants it, before it sleeps.
const PATIENCE: Duration = Duration::from_millis(1);
const DISMISSED: usize = usize::MAX;

type Work<'a> = Arc<dyn Fn(usize) + Send + Sync + 'a>;

#[derive(Default)]
struct Board<'a> {
    /// The last loop, and the number of its items.
    posted: Option<(Work<'a>, usize)>,
    sleepers: usize,
}

/// One thread leads, and the others help with its loops. No loop waits for a helper that has taken none of its items.
#[derive(Default)]
pub(crate) struct Crew<'a> {
    helpers: usize,
    board: Mutex<Board<'a>>,
    changed: Condvar,
    /// The number of the posted loop, from 1. It changes only while the board is locked.
    round: AtomicUsize,
    /// For each item, the last round in which it was taken.
    taken: Vec<AtomicUsize>,
    unfinished: AtomicUsize,
}

impl<'a> Crew<'a> {
    /// Runs `lead` on this thread, with those that the team has idle, for loops of at most so many `items`.
    pub(crate) fn gather(team: &Team, items: usize, lead: &dyn Fn(&Self) -> Result<()>) -> Result<()> {
        let taken = memory::collected((0..items).map(|_| AtomicUsize::new(0)))?;
        let helpers = team.hire(items.saturating_sub(1));
        let crew = Self { helpers: helpers.count(), taken, ..Self::default() };
        if crew.helpers == 0 {
            return lead(&crew);
        }
        let (seats, outcome) = (AtomicUsize::new(1), Mutex::new(Ok(())));
        helpers.run(&|| crew.help(seats.fetch_add(1, Relaxed)), &|| {
            let _dismissal = Finally(|| crew.announce(&|_| crew.round.store(DISMISSED, Release)));
            *locked(&outcome) = lead(&crew);
        });
        std::mem::replace(&mut *locked(&outcome), Ok(()))
    }

    /// Runs `work` on `0..count`, in no fixed order.
    pub(crate) fn for_each(&self, count: usize, work: impl Fn(usize) + Send + Sync + 'a) {
        match self.helpers == 0 || count == 1 {
            true => (0..count).for_each(&work as &dyn Fn(usize)),
            false => self.share(count, Arc::new(work)),
        }
    }

    fn share(&self, count: usize, work: Work<'a>) {
        let round = self.round.load(Relaxed) + 1;
        self.unfinished.store(count, Relaxed);
        self.announce(&|board| {
            board.posted = Some((work.clone(), count));
            self.round.store(round, Release);
        });
        self.take_items(0, round, &(work, count));
        self.wait(&|| self.unfinished.load(Acquire) == 0);
    }

    fn help(&self, seat: usize) {
        let mut round = 0;
        while round != DISMISSED {
            self.wait(&|| self.round.load(Acquire) != round);
            let board = locked(&self.board);
            round = self.round.load(Relaxed);
            let posted = board.posted.clone().filter(|_| round != DISMISSED);
            drop(board);
            posted.inspect(|posted| self.take_items(seat, round, posted));
        }
    }

    /// Each thread starts at a share of its own, whose data it is likely to have in its cache.
    fn take_items(&self, seat: usize, round: usize, (work, count): &(Work<'a>, usize)) {
        let first = seat * count / (self.helpers + 1);
        for item in (first..*count).chain((0..first).rev()) {
            if self.taken[item].fetch_max(round, Relaxed) < round {
                let _end = Finally(|| {
                    if self.unfinished.fetch_sub(1, Release) == 1 {
                        self.announce(&|_| {});
                    }
                });
                work(item);
            }
        }
    }

    fn announce(&self, change: &dyn Fn(&mut Board<'a>)) {
        let mut board = locked(&self.board);
        change(&mut board);
        if board.sleepers > 0 {
            self.changed.notify_all();
        }
    }

    fn wait(&self, is_over: &dyn Fn() -> bool) {
        let start = Instant::now();
        while !is_over() {
            if start.elapsed() < PATIENCE {
                std::thread::yield_now();
                continue;
            }
            let mut board = locked(&self.board);
            board.sleepers += 1;
            let woken = self.changed.wait_while(board, |_| !is_over());
            woken.unwrap_or_else(std::sync::PoisonError::into_inner).sleepers -= 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{AssertUnwindSafe, catch_unwind};
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn every_item_of_a_loop_is_done_once_before_the_next_loop_also_after_sleep() {
        let (team, done) = (Team::new(4), &[(); 7].map(|()| AtomicUsize::new(0)));
        let lead = Crew::gather(&team, 7, &|crew| {
            for round in 1..3000 {
                let count = 1 + round % 7;
                crew.for_each(count, move |item| {
                    if round % 500 == item {
                        std::thread::sleep(3 * PATIENCE);
                    }
                    done[item].fetch_add(1, Relaxed);
                });
                assert!((0..7).all(|item| done[item].swap(0, Relaxed) == usize::from(item < count)));
            }
            Ok(())
        });
        assert!(lead.is_ok() && team.hire(9).count() == 3);
    }

    #[test]
    fn a_panic_of_the_leader_or_of_a_helper_ends_the_call() {
        for of_leader in [false, true] {
            let (both, leader) = (&Barrier::new(2), std::thread::current().id());
            let outcome = catch_unwind(AssertUnwindSafe(|| {
                Crew::gather(&Team::new(2), 2, &|crew| {
                    crew.for_each(2, move |_| {
                        both.wait();
                        assert!((std::thread::current().id() == leader) != of_leader);
                    });
                    Ok(())
                })
            }));
            assert!(outcome.is_err());
        }
    }
}
