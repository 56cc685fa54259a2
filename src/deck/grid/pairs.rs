//! What a deck says of single pairs of cells: NNC, EDITNNC and EDITNNCR.

use super::rock::cell_in;
use crate::deck::syntax::place::{Place, cell_text};
use crate::deck::syntax::record::Record;
use crate::rock::Region;
use crate::support::error::Result;
use crate::support::{memory, sort};

/// In the order in which they apply to a pair.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub(super) enum Action {
    Add,
    Multiply,
    Replace,
}

#[derive(Clone)]
pub(super) struct PairEdit {
    /// The lower first.
    pub cells: [usize; 2],
    pub action: Action,
    /// A factor, or a transmissibility in the deck's unit.
    pub value: f64,
    pub place: Place,
}

#[derive(Default)]
pub(super) struct Pairs(pub Vec<PairEdit>);

impl Pairs {
    /// Takes a record of one of the three keywords.
    pub(super) fn add(&mut self, keyword: &str, record: &Record, whole: Region) -> Result<()> {
        let cells = [cell_in(record, 0, whole)?, cell_in(record, 3, whole)?];
        if cells[0] == cells[1] {
            let cell = cell_text(whole.position(cells[0]));
            return Err(record.place.error(format!("the connection joins {cell} to itself")));
        }
        let (action, value) = match (keyword, record.not_negative(6)?) {
            ("NNC", value) => (Action::Add, value.unwrap_or(0.0)),
            ("EDITNNC", value) => (Action::Multiply, value.unwrap_or(1.0)),
            (_, Some(value)) => (Action::Replace, value),
            // The other items concern saturation tables and diffusion.
            (_, None) => return Ok(()),
        };
        self.push(cells, action, value, &record.place)
    }

    pub(super) fn push(
        &mut self,
        [a, b]: [usize; 2],
        action: Action,
        value: f64,
        place: &Place,
    ) -> Result<()> {
        memory::push(
            &mut self.0,
            PairEdit { cells: [a.min(b), a.max(b)], action, value, place: place.clone() },
        )
    }

    /// Brings the edits of each pair together, in the order in which they apply.
    pub(super) fn sort(&mut self) -> Result<()> {
        let key = |index: usize| (self.0[index].cells, self.0[index].action);
        let order = sort::ranking(self.0.len(), &|a, b| key(a).cmp(&key(b)))?;
        self.0 = memory::collected(order.into_iter().map(|index| self.0[index].clone()))?;
        Ok(())
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = [usize; 2]> {
        self.0.iter().map(|edit| edit.cells)
    }
}
