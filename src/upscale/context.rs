//! What all the blocks of one call share: threads, layouts, progress and answers already found.

use super::repeats::Repeats;
use crate::fine::block::Layouts;
use crate::linalg::lanes::Instructions;
use crate::support::error::Result;
use crate::support::meter::Meter;
use crate::support::options::Options;
use crate::support::threads::Team;

pub(crate) struct Context<'a> {
    pub(super) instructions: Instructions,
    team: Team,
    pub(super) layouts: Layouts,
    pub(super) repeats: Repeats,
    /// Counts blocks.
    pub(super) meter: &'a Meter<'a>,
}

impl<'a> Context<'a> {
    pub(super) fn new(options: &Options, meter: &'a Meter<'a>) -> Result<Self> {
        Ok(Self {
            instructions: Instructions::choose(options.vector)?,
            team: Team::new(options.threads),
            layouts: Layouts::default(),
            repeats: Repeats::default(),
            meter,
        })
    }

    /// A loop on the call's threads, which can be cancelled while this thread waits for the others.
    pub(super) fn for_each<T: Send>(
        &self,
        items: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        self.team.for_each_metered(Some(self.meter), items, work)
    }
}
