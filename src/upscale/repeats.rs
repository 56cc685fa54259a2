//! Blocks of the same rock are solved once.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use crate::fine::block::BlockRock;
use crate::model::Block;
use crate::rock::{Grid, Region};
use crate::support::error::Result;
use crate::support::meter::Meter;
use crate::support::threads::{MeteredOnce, locked};

/// Answers are kept for this many different blocks, which bounds the memory that they take.
const MOST_KEPT: usize = 4096;

/// The digest of a block's rock, and what was asked of it.
type Key = (u64, &'static str, bool);
/// The first block that had a key, and its answer once that is known.
type Entry = (Region, Arc<MeteredOnce<Result<Block>>>);

#[derive(Default)]
pub(super) struct Repeats(Mutex<BTreeMap<Key, Entry>>);

impl Repeats {
    /// The answer for the rock in `region`: that of an equal block, or else the one of `solve`.
    /// An answer depends on the rock alone, so it does not matter which block came first.
    pub(super) fn answer(
        &self,
        meter: &Meter,
        grid: &Grid,
        region: Region,
        rock: &BlockRock,
        (boundary, with_law): (&'static str, bool),
        solve: impl FnOnce() -> Result<Block>,
    ) -> Result<Block> {
        let key = (rock.digest(), boundary, with_law);
        let (first, answer) = {
            let mut kept = locked(&self.0);
            if kept.len() == MOST_KEPT && !kept.contains_key(&key) {
                kept.clear();
            }
            kept.entry(key).or_insert_with(|| (region, Arc::default())).clone()
        };
        if first != region && BlockRock::gather(grid, &first)?.0 != *rock {
            return solve();
        }
        answer.get_or_init(meter, solve)?.clone()
    }
}
