//! A deck's cells: which a record means, which are active, and whether those have real values.

use super::arrays::Column;
use crate::deck::syntax::place::{Place, cell_text};
use crate::deck::syntax::record::Record;
use crate::rock::Region;
use crate::support::error::{Error, Result, number};
use crate::support::memory;

/// Exporters mark cells that have no value by numbers of this size, as well as by negative ones.
const NULL: f64 = 1e19;

/// The error for a cell whose value is not `rule`.
pub(super) fn refuse(place: &Place, at: [usize; 3], value: f64, rule: &str) -> Error {
    let found = match value {
        f64::NEG_INFINITY => "is not a number".to_owned(),
        value if value.is_nan() => "has no value".to_owned(),
        value => format!("is {}", number(value)),
    };
    place.error(format!("{} {found}; in an active cell it must be {rule}", cell_text(at)))
}

pub(super) fn size_text([nx, ny, nz]: [usize; 3]) -> String {
    format!("{nx} x {ny} x {nz}")
}

/// The box in the six items of a record from `first` on. A defaulted bound is the grid's.
pub(super) fn box_in(record: &Record, first: usize, whole: Region) -> Result<Region> {
    record.region(first, whole.size, whole).map_err(|error| {
        let is_outside = |item: usize| {
            let bound = record.number(first + item).ok().flatten();
            bound.is_some_and(|bound| bound < 1.0 || bound > whole.size[item / 2] as f64)
        };
        if !(0..6).any(is_outside) {
            return error;
        }
        let size = size_text(whole.size);
        Error::new(error.kind(), format!("{error}; the box reaches outside the grid of {size} cells"))
    })
}

/// The number of the cell in the three items of a record from `first` on.
pub(super) fn cell_in(record: &Record, first: usize, whole: Region) -> Result<usize> {
    let mut at = [0.0; 3];
    for (axis, index) in at.iter_mut().enumerate() {
        let given = record.number(first + axis)?.filter(|index| index.fract() == 0.0);
        *index = given.ok_or_else(|| record.refuse(first + axis, "a whole number"))?;
    }
    if (0..3).any(|axis| at[axis] < 1.0 || at[axis] > whole.size[axis] as f64) {
        let ([i, j, k], size) = (at.map(number), size_text(whole.size));
        let message =
            format!("cell I={i}, J={j}, K={k} is missing: it lies outside the grid of {size} cells");
        return Err(record.place.error(message));
    }
    Ok(whole.index(at.map(|index| index as usize - 1)))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum State {
    Active,
    Inactive,
    /// Removed by MINPV.
    TooSmall,
}

/// A cell's value among one for all or one for each.
#[inline]
pub(super) fn value(values: &[f64], cell: usize) -> f64 {
    if let [value] = values { *value } else { values[cell] }
}

/// The cells of a grid, and which are active.
#[derive(Clone, Copy)]
pub(super) struct Cells<'a> {
    pub whole: Region,
    pub states: &'a [State],
}

impl Cells<'_> {
    #[inline]
    pub(super) fn is_active(&self, cell: usize) -> bool {
        self.states[cell] == State::Active
    }

    /// Checks that active cells lie from 0 to `most`, and gives `filler` to the others that do not.
    pub(super) fn check(&self, column: &mut Column, most: f64, rule: &str, filler: f64) -> Result<()> {
        let is_uniform = column.values.len() == 1;
        for (cell, value) in column.values.iter_mut().enumerate() {
            if !(0.0..=most).contains(value) {
                let end = if is_uniform { self.states.len() } else { cell + 1 };
                if let Some(active) = (cell..end).find(|&cell| self.is_active(cell)) {
                    return Err(refuse(&column.place, self.whole.position(active), *value, rule));
                }
                *value = filler;
            }
        }
        Ok(())
    }

    pub(super) fn check_not_negative(&self, column: &mut Column, filler: f64) -> Result<()> {
        self.check(column, NULL, "from 0 to 1e19", filler)
    }

    /// The product of some factors, with one value or one for each cell.
    pub(super) fn product(&self, factors: Vec<Column>) -> Result<Vec<f64>> {
        let mut product = vec![1.0];
        for mut factor in factors {
            self.check_not_negative(&mut factor, 1.0)?;
            if product == [1.0] {
                product = factor.values;
            } else {
                self.multiply(&mut product, &factor)?;
            }
        }
        Ok(product)
    }

    /// Multiplies `product`, which has one value or one for each cell, by a checked column.
    fn multiply(&self, product: &mut Vec<f64>, factor: &Column) -> Result<()> {
        if factor.values.len() > 1 {
            self.spread(product)?;
        }
        product.iter_mut().enumerate().for_each(|(cell, value)| *value *= factor.at(cell));
        Ok(())
    }

    /// Makes one value for all cells into one for each.
    pub(super) fn spread(&self, values: &mut Vec<f64>) -> Result<()> {
        if values.len() != self.whole.len() {
            *values = memory::filled(values[0], self.whole.len())?;
        }
        Ok(())
    }
}
