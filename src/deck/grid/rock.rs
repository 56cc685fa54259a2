//! The rock of a deck's cells: which of them are active, and whether those have real values.

use super::arrays::{Arrays, Column};
use super::faults::Faults;
use super::pinch::State;
use crate::deck::syntax::array::Array;
use crate::deck::syntax::place::{Place, cell_text};
use crate::deck::syntax::warnings::Warnings;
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

/// What the cells store.
pub(super) struct Storage {
    pub porosity: Option<Column>,
    pub net_to_gross: Option<Column>,
    /// MULTPV, as each section gives it.
    pub multipliers: Vec<Column>,
}

impl Storage {
    pub(super) fn take(arrays: &mut Arrays) -> Self {
        Self {
            porosity: arrays.take(Array::Porosity),
            net_to_gross: arrays.take(Array::NetToGross),
            multipliers: arrays.take_factors(Array::PoreVolumeMultiplier),
        }
    }

    fn factors(&self) -> impl Iterator<Item = &Column> {
        self.porosity.iter().chain(&self.net_to_gross).chain(&self.multipliers)
    }

    /// A cell's pore volume over its bulk volume.
    pub(super) fn fraction(&self, cell: usize) -> f64 {
        self.factors().map(|factor| factor.at(cell)).product()
    }

    /// The cells that ACTNUM, or a factor of zero in their pore volume, makes inactive.
    pub(super) fn states(&self, arrays: &mut Arrays, warnings: &mut Warnings) -> Result<Vec<State>> {
        let whole = arrays.whole;
        let mut states = memory::filled(State::Active, whole.len())?;
        if let Some(flags) = arrays.take(Array::Active) {
            for (cell, state) in states.iter_mut().enumerate() {
                match flags.at(cell) {
                    0.0 => *state = State::Inactive,
                    // 2 and 3 tell what a cell holds in a thermal run.
                    1.0 | 2.0 | 3.0 => {}
                    flag => {
                        let cell = cell_text(whole.position(cell));
                        return Err(flags
                            .place
                            .error(format!("{cell} is {}; it must be 0 or 1", number(flag))));
                    }
                }
            }
        }
        for factor in self.factors() {
            let mut unset = 0;
            for (cell, state) in states.iter_mut().enumerate().filter(|entry| *entry.1 == State::Active) {
                let value = factor.at(cell);
                if value == 0.0 || value.is_nan() {
                    *state = State::Inactive;
                    unset += usize::from(value.is_nan());
                }
            }
            if unset > 0 {
                let message = format!("{unset} cells have no value, so they are inactive, as in a simulator");
                warnings.add("unset storage", &factor.place, message);
            }
        }
        Ok(states)
    }

    /// Checks the values of the active cells.
    pub(super) fn check(&mut self, cells: Cells, warnings: &mut Warnings) -> Result<()> {
        if let Some(porosity) = &mut self.porosity {
            cells.check(porosity, 1.0, "a fraction from 0 to 1", 0.0)?;
        }
        if let Some(net) = &mut self.net_to_gross {
            cells.check_not_negative(net, 1.0)?;
            let above = (0..cells.states.len()).filter(|&cell| cells.is_active(cell) && net.at(cell) > 1.0);
            if let count @ 1.. = above.count() {
                warnings.add(
                    "NTG above 1",
                    &net.place,
                    format!("{count} cells are above 1, and are used as given"),
                );
            }
        }
        self.multipliers.iter_mut().try_for_each(|factor| cells.check_not_negative(factor, 1.0))
    }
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
    fn check(&self, column: &mut Column, most: f64, rule: &str, filler: f64) -> Result<()> {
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

    /// Multiplies `product`, which has one value or one for each cell, by a checked column.
    pub(super) fn multiply(&self, product: &mut Vec<f64>, factor: &Column) -> Result<()> {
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

    /// The multiplier of each cell's face towards the next along `axis`, from all its sources.
    pub(super) fn face_multipliers(
        &self,
        arrays: &mut Arrays,
        faults: &Faults,
        axis: usize,
    ) -> Result<Vec<f64>> {
        let mut product = vec![1.0];
        for mut factor in arrays.take_factors(Array::Multiplier(axis)) {
            self.check_not_negative(&mut factor, 1.0)?;
            self.multiply(&mut product, &factor)?;
        }
        for mut factor in arrays.take_factors(Array::BackMultiplier(axis)) {
            self.check_not_negative(&mut factor, 1.0)?;
            self.spread(&mut product)?;
            let inner =
                self.whole.positions().enumerate().filter(|(_, at)| at[axis] + 1 < self.whole.size[axis]);
            for (cell, _) in inner {
                product[cell] *= factor.at(cell + self.whole.strides()[axis]);
            }
        }
        for (region, multiplier) in faults.multipliers(axis) {
            self.spread(&mut product)?;
            region.positions().for_each(|at| product[self.whole.index(at)] *= multiplier);
        }
        if let Some(cell) = product.iter().position(|value| !value.is_finite()) {
            let cell = cell_text(self.whole.position(cell));
            crate::support::error::fail!(Format, "MULTFLT: the multipliers of {cell} have no finite product");
        }
        Ok(product)
    }
}
