//! The cell arrays of a deck while it is read, in its own units. NaN marks a value not yet set.

use super::names;
use crate::deck::syntax::place::Place;
use crate::deck::syntax::runs::Runs;
use crate::rock::{Region, Values};
use crate::support::error::Result;
use crate::support::map::SmallMap;
use crate::support::memory;

/// One value for all cells, or one for each.
#[derive(Debug)]
pub(super) struct Column {
    pub values: Vec<f64>,
    /// If the one value is for the top layer alone, the number of its cells; the others are not set. Only
    /// sizes and TOPS are kept so, for which that means the same as one value for all.
    top_layer: Option<usize>,
    /// Where it was last set, with the array's name as the keyword.
    pub place: Place,
}

impl Column {
    pub(super) fn new(values: Vec<f64>, place: &Place) -> Self {
        Self { values, top_layer: None, place: place.clone() }
    }

    pub(super) fn copied(&self) -> Result<Self> {
        Ok(Self { values: memory::copied(&self.values)?, place: self.place.clone(), ..*self })
    }

    #[inline]
    pub(super) fn at(&self, index: usize) -> f64 {
        match self.values[..] {
            [_] if self.top_layer.is_some_and(|count| index >= count) => f64::NAN,
            [value] => value,
            _ => self.values[index],
        }
    }

    pub(super) fn varies(&self) -> bool {
        self.values.len() > 1 || self.top_layer.is_some()
    }

    /// The values, one for each of `count` cells.
    pub(super) fn spread(&mut self, count: usize) -> Result<&mut [f64]> {
        if self.values.len() != count {
            self.values = memory::filled(self.values[0], count)?;
            self.values[self.top_layer.take().unwrap_or(count)..].fill(f64::NAN);
        }
        Ok(&mut self.values)
    }

    /// Replaces each value in `region` by `change(value, cell)`, x fastest. `varies` tells whether
    /// that can differ between cells of the same value.
    pub(super) fn update(
        &mut self,
        whole: Region,
        region: Region,
        varies: bool,
        change: &mut dyn FnMut(f64, usize) -> f64,
    ) -> Result<()> {
        if !self.varies() && region == whole && !varies {
            self.values[0] = change(self.values[0], 0);
            return Ok(());
        }
        let values = self.spread(whole.len())?;
        for row in (Region { size: [1, region.size[1], region.size[2]], ..region }).positions() {
            for cell in whole.index(row)..whole.index(row) + region.size[0] {
                values[cell] = change(values[cell], cell);
            }
        }
        Ok(())
    }
}

pub(crate) struct Arrays {
    pub whole: Region,
    columns: SmallMap<String, Column>,
}

impl Arrays {
    pub(super) fn new(cells: [usize; 3]) -> Self {
        Self { whole: Region::whole(cells), columns: SmallMap::default() }
    }

    pub(super) fn get(&self, name: &str) -> Option<&Column> {
        self.columns.get(name)
    }

    /// Whether an array has been set, or has a default.
    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.columns.contains_key(name) || !names::default(name).is_nan()
    }

    /// An array's value in each cell, which is its default if it was never set.
    pub(super) fn values(&self, name: &str) -> impl Fn(usize) -> f64 + use<'_> {
        let (column, default) = (self.get(name), names::default(name));
        move |cell| column.map_or(default, |column| column.at(cell))
    }

    pub(super) fn take(&mut self, name: &str) -> Option<Column> {
        self.columns.remove(name)
    }

    pub(super) fn put(&mut self, name: &str, column: Column) {
        self.columns.insert(name.to_owned(), column);
    }

    /// A multiplier as each section gives it.
    pub(super) fn take_factors(&mut self, name: &str) -> Vec<Column> {
        [name, &names::in_edit(name), &names::in_schedule(name)]
            .into_iter()
            .filter_map(|name| self.take(name))
            .collect()
    }

    /// An array, for the keyword at `place` to change.
    pub(super) fn column(&mut self, name: &str, place: &Place) -> &mut Column {
        let column = self.columns.entry(name.to_owned(), Column::new(vec![names::default(name)], place));
        column.place = place.clone();
        column
    }

    /// Gives a box one value.
    pub(super) fn fill(&mut self, name: &str, region: Region, value: f64, place: &Place) -> Result<()> {
        let whole = self.whole;
        let top = whole.face(2, 0);
        if region == whole {
            self.put(name, Column::new(vec![value], place));
        } else if region == top && names::is_geometry(name) && !self.is_defined(name) {
            // Most block-centred decks start so, and it should not cost an array.
            self.put(name, Column { top_layer: Some(top.len()), ..Column::new(vec![value], place) });
        } else {
            self.column(name, place).update(whole, region, false, &mut |_, _| value)?;
        }
        Ok(())
    }

    /// Sets a box from values for its cells, x fastest. One that is defaulted or left out changes nothing.
    pub(super) fn assign(&mut self, name: &str, region: Region, runs: Runs, place: &Place) -> Result<()> {
        let (whole, is_full) = (self.whole, runs.len() == region.len());
        let keep = |old: f64, new: f64| if new.is_nan() { old } else { new };
        match runs.uniform().filter(|value| is_full && !value.is_nan()) {
            Some(value) => self.fill(name, region, value, place)?,
            None if region == whole && is_full => {
                let (column, mut values) = (self.column(name, place), runs.unfold()?);
                for (cell, value) in values.iter_mut().enumerate().filter(|entry| entry.1.is_nan()) {
                    *value = column.at(cell);
                }
                (column.values, column.top_layer) = (values, None);
            }
            None => {
                let mut values = runs.unfold()?.into_iter();
                let mut next = |old, _| values.next().map_or(old, |new| keep(old, new));
                self.column(name, place).update(whole, region, true, &mut next)?;
            }
        }
        let column = self.column(name, place);
        if names::spreads_down(name)
            && region.first[2] == 0
            && column.values.iter().any(|value| value.is_nan())
        {
            let (values, layer) = (column.spread(whole.len())?, whole.strides()[2]);
            for top in region.face(2, 0).positions().map(|at| whole.index(at)) {
                for cell in (top..whole.len()).step_by(layer) {
                    values[cell] = keep(values[top], values[cell]);
                }
            }
        }
        Ok(())
    }

    /// The arrays that the grid has not taken.
    pub(super) fn into_kept(self) -> Result<SmallMap<String, Values>> {
        let mut kept = SmallMap::default();
        for (name, mut column) in self.columns.into_iter().filter(|entry| !entry.0.contains(' ')) {
            if column.varies() {
                column.spread(self.whole.len())?;
            }
            kept.insert(name, Values::owning(column.values, &self.whole));
        }
        Ok(kept)
    }
}
