//! The multipliers of SCHEDULE, which change the grid during a run.

use super::edits::{Change, Edit};
use super::names::{self, MULTIPLIERS};
use super::reader::GridReader;

use crate::deck::syntax::shape::Shape;
use crate::support::error::Result;
use crate::support::memory;

impl GridReader<'_> {
    /// Reads a keyword of a report step if it concerns the grid, and tells whether it does.
    pub(crate) fn scheduled(&mut self, name: &str, step: usize) -> Result<bool> {
        let changes = &mut self.contents.changes;
        if std::mem::replace(&mut changes.box_step, step) != step {
            self.contents.current_box = None;
        }
        let is_wanted = changes.until.is_some_and(|until| step <= until);
        if name != "MULTFLT" && !MULTIPLIERS.as_flattened().contains(&name) {
            return Ok(is_wanted && (name == "BOX" || name == "ENDBOX") && self.keyword(name)?);
        }
        let place = self.input.start.clone();
        if !is_wanted {
            if changes.later.last().is_none_or(|last| last.0 != step) {
                memory::push(&mut changes.later, (step, place))?;
            }
            self.input.pass(if name == "MULTFLT" { Shape::List } else { Shape::CellArray })?;
        } else if name == "MULTFLT" {
            while let Some(record) = self.input.listed(3)? {
                self.contents.faults.begin_group();
                self.contents.faults.multiply(&record)?;
            }
        } else {
            // A value that is defaulted is 1.
            let (factors, (within, _)) = (format!("{name} of this step"), self.current_box()?);
            let edit = |target: &str, change: Change| Edit::new(target, within, change, &place);
            self.offer(edit(&factors, Change::Constant(1.0)))?;
            self.cell_array(&factors)?;
            let product =
                Change::Formula { formula: |old, x, _, _| old * x, source: factors, constants: [0.0; 2] };
            self.offer(edit(&names::in_schedule(name), product))?;
        }
        Ok(true)
    }
}
