//! Flows with inertia on the whole grid. Two solvers take them in turn, since one keeps a second thread only partly busy
//! and each takes much memory.

use std::sync::Mutex;

use super::pair::Pair;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;
use crate::support::threads::{Team, locked};
use crate::upscale::network::solver::Solver;

const SOLVERS: usize = 2;

pub(super) struct Solvers<'a> {
    pub pair: &'a Pair,
    meter: &'a Meter<'a>,
    team: Team,
    /// They are made when first needed, and then kept: an allocator reuses only part of what they would free.
    idle: Mutex<Vec<Solver<'a>>>,
}

impl<'a> Solvers<'a> {
    pub(super) fn new(pair: &'a Pair, meter: &'a Meter<'a>, threads: usize) -> Self {
        Self { pair, meter, team: Team::new(threads), idle: Mutex::default() }
    }

    /// What `work` makes of each item. It gets a solver for the item's `time`.
    pub(super) fn solve<T: Sync, R: Send>(
        &self,
        items: &[T],
        time: &(dyn Fn(&T) -> f64 + Sync),
        work: &(dyn Fn(&T, &mut Solver) -> Result<R> + Sync),
    ) -> Result<Vec<R>> {
        let mut found = memory::collected(items.iter().map(|_| None))?;
        let queue = Mutex::new(items.iter().zip(&mut found));
        let new = || Solver::new(&self.pair.graph, &[], &[], self.meter, self.team.clone());
        let take_turns = || {
            while let Some((item, found)) = { locked(&queue).next() } {
                let idle = locked(&self.idle).pop();
                let mut solver = idle.map_or_else(new, Ok)?;
                solver.start_anew(&[], &self.pair.fine.storage(time(item))?)?;
                *found = Some(work(item, &mut solver)?);
                locked(&self.idle).push(solver);
            }
            Ok(())
        };
        // After an error nothing more is started.
        self.team.for_each_metered(Some(self.meter), 0..SOLVERS, |_| {
            take_turns().inspect_err(|_| locked(&queue).by_ref().for_each(drop))
        })?;
        memory::gathered(found.into_iter().flatten())
    }
}
