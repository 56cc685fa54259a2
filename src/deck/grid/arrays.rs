//! The cell arrays of a deck while it is read, in its own units. NaN marks a value not yet set.

use crate::deck::syntax::array::Array;
use crate::deck::syntax::place::Place;
use crate::deck::syntax::runs::Runs;
use crate::rock::Region;
use crate::support::error::Result;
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
    #[inline]
    pub(super) fn at(&self, index: usize) -> f64 {
        match self.values[..] {
            [_] if self.top_layer.is_some_and(|count| index >= count) => f64::NAN,
            [value] => value,
            _ => self.values[index],
        }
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
    fn update(
        &mut self,
        whole: Region,
        region: Region,
        varies: bool,
        mut change: impl FnMut(f64, usize) -> f64,
    ) -> Result<()> {
        if self.values.len() == 1 && region == whole && !varies && self.top_layer.is_none() {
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
    columns: Vec<(Array, Column)>,
    /// The multipliers of the GRID section, once EDIT has begun. Those of EDIT multiply them.
    earlier: Vec<(Array, Column)>,
}

impl Arrays {
    pub(super) fn new(cells: [usize; 3]) -> Self {
        Self { whole: Region::whole(cells), columns: Vec::new(), earlier: Vec::new() }
    }

    /// Whether an array has been set, or has a default.
    pub(super) fn is_defined(&self, array: Array) -> bool {
        !array.default().is_nan() || self.columns.iter().any(|entry| entry.0 == array)
    }

    pub(super) fn take(&mut self, array: Array) -> Option<Column> {
        let at = self.columns.iter().position(|entry| entry.0 == array)?;
        Some(self.columns.swap_remove(at).1)
    }

    /// A multiplier as GRID and as EDIT give it.
    pub(super) fn take_factors(&mut self, array: Array) -> Vec<Column> {
        let earlier = self.earlier.extract_if(.., |entry| entry.0 == array).map(|entry| entry.1);
        let mut factors: Vec<Column> = earlier.collect();
        factors.extend(self.take(array));
        factors
    }

    pub(super) fn begin_edit(&mut self) {
        self.earlier.extend(self.columns.extract_if(.., |entry| entry.0.is_multiplier()));
    }

    fn column(&mut self, array: Array, place: &Place) -> &mut Column {
        let (values, top_layer) =
            self.take(array).map_or((vec![array.default()], None), |old| (old.values, old.top_layer));
        self.columns.push((array, Column { values, top_layer, place: place.clone() }));
        let last = self.columns.len() - 1;
        &mut self.columns[last].1
    }

    /// Starts a size or TOPS with one value for the top layer, if that is what is asked, and tells whether
    /// it is. Most block-centred decks do so, and it should not cost an array.
    fn start_with_top_layer(&mut self, array: Array, region: Region, value: f64, place: &Place) -> bool {
        let applies = matches!(array, Array::Size(_) | Array::Tops)
            && !self.is_defined(array)
            && region == self.top()
            && region != self.whole;
        if applies {
            let column = Column { values: vec![value], top_layer: Some(region.len()), place: place.clone() };
            self.columns.push((array, column));
        }
        applies
    }

    fn top(&self) -> Region {
        Region::whole([self.whole.size[0], self.whole.size[1], 1])
    }

    /// Sets a box from one value for each of its cells. A defaulted value changes nothing.
    pub(super) fn assign(&mut self, array: Array, region: Region, runs: Runs, place: &Place) -> Result<()> {
        let (whole, top, uniform) = (self.whole, self.top(), runs.uniform());
        if uniform.is_some_and(|value| self.start_with_top_layer(array, region, value, place)) {
            return Ok(());
        }
        let column = self.column(array, place);
        let keep = |old: f64, new: f64| if new.is_nan() { old } else { new };
        match uniform {
            Some(new) if region == whole && !new.is_nan() => {
                (column.values, column.top_layer) = (vec![new], None)
            }
            Some(new) => column.update(whole, region, false, |old, _| keep(old, new))?,
            None if region == whole => {
                let mut values = runs.unfold()?;
                for (cell, value) in values.iter_mut().enumerate().filter(|entry| entry.1.is_nan()) {
                    *value = column.at(cell);
                }
                (column.values, column.top_layer) = (values, None);
            }
            None => {
                let mut values = runs.unfold()?.into_iter();
                column
                    .update(whole, region, true, |old, _| values.next().map_or(old, |new| keep(old, new)))?;
            }
        }
        // As in simulators, rock that is given for the top layer serves the layers below it.

        if region == top && matches!(array, Array::Permeability(_) | Array::Porosity) {
            let values = &mut column.values;
            for cell in top.len()..values.len() {
                values[cell] = keep(values[cell % top.len()], values[cell]);
            }
        }
        Ok(())
    }

    /// Changes each value in a box.
    pub(super) fn edit(
        &mut self,
        array: Array,
        region: Region,
        place: &Place,
        change: impl Fn(f64) -> f64,
    ) -> Result<()> {
        if self.start_with_top_layer(array, region, change(f64::NAN), place) {
            return Ok(());
        }
        let whole = self.whole;
        self.column(array, place).update(whole, region, false, |old, _| change(old))
    }

    pub(super) fn copy(&mut self, from: Array, to: Array, region: Region, place: &Place) -> Result<()> {
        if from == to {
            return Ok(());
        }
        let (whole, source) = (self.whole, self.take(from));
        let varies =
            source.as_ref().is_some_and(|source| source.values.len() > 1 || source.top_layer.is_some());
        let value = |_, cell| source.as_ref().map_or(from.default(), |source| source.at(cell));
        self.column(to, place).update(whole, region, varies, value)?;
        self.columns.extend(source.map(|source| (from, source)));
        Ok(())
    }
}
