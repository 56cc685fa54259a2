//! What all the blocks of one call share: threads, layouts, progress and answers already found.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::repeats::Repeats;
use crate::fine::block::Layouts;
use crate::linalg::lanes::Instructions;
use crate::support::error::{Result, fail};
use crate::support::options::Options;
use crate::support::threads::Team;

pub(crate) struct Context<'a> {
    options: &'a Options,
    pub(super) instructions: Instructions,
    pub(super) team: Team,
    pub(super) layouts: Layouts,
    pub(super) repeats: Repeats,
    caller: usize,
    total: u64,
    done: AtomicU64,
    reported: AtomicU64,
    /// Whether a block takes so long that the callback should get to cancel in the middle of it.
    slow_blocks: bool,
    cancelled: AtomicBool,
}

impl<'a> Context<'a> {
    pub(super) fn new(options: &'a Options, blocks: usize, cells_in_block: usize) -> Result<Self> {
        Ok(Self {
            options,
            instructions: Instructions::choose(options.vector)?,
            team: Team::new(options.threads),
            layouts: Layouts::default(),
            repeats: Repeats::default(),
            caller: thread_mark(),
            total: blocks as u64,
            done: AtomicU64::new(0),
            reported: AtomicU64::new(u64::MAX),
            slow_blocks: cells_in_block > 10_000,
            cancelled: AtomicBool::new(false),
        })
    }

    /// Counts blocks as finished.
    pub(super) fn finish(&self, blocks: usize) -> Result<()> {
        self.done.fetch_add(blocks as u64, Relaxed);
        self.poll()
    }

    /// Reports progress if this is the caller's thread, and fails once the call is cancelled.
    pub(super) fn poll(&self) -> Result<()> {
        if thread_mark() == self.caller && !self.cancelled.load(Relaxed) {
            let done = self.done.load(Relaxed);
            if self.reported.swap(done, Relaxed) != done || (self.slow_blocks && done < self.total) {
                self.options.report(done, self.total).inspect_err(|_| self.cancelled.store(true, Relaxed))?;
            }
        }
        if self.cancelled.load(Relaxed) {
            fail!(
                Cancelled,
                "cancelled by the progress callback at {} of {}",
                self.reported.load(Relaxed),
                self.total
            );
        }
        Ok(())
    }
}

/// Tells threads apart. `thread::current` would leave a destructor on the host's thread.
fn thread_mark() -> usize {
    thread_local!(static MARK: u8 = const { 0 });
    MARK.with(|mark| std::ptr::from_ref(mark).addr())
}
