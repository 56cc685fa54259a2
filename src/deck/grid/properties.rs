//! The checked properties of a deck's cells, on their way into its grid.

use super::arrays::{Arrays, Column};
use super::names::{MULTIPLIERS, PERMEABILITIES};
use super::rock::{Cells, State, refuse};
use super::storage::Storage;
use crate::deck::syntax::warnings::Warnings;
use crate::deck::units::{FORCHHEIMER, Units};
use crate::rock::{Field, Grid, Region, Values};
use crate::support::error::Result;
use crate::support::memory;

/// By axis, the multipliers on each cell's face towards the cell before, and on that towards the next.
pub(super) type Multipliers = [[Vec<f64>; 2]; 3];

/// The properties of the cells in SI units, each with one value or one for each cell.
pub(super) struct Properties {
    pub permeability: [Vec<f64>; 3],
    /// Whether the deck gives it.
    pub has_permeability: bool,
    pub porosity: Vec<f64>,
    pub has_porosity: bool,
    pub net_to_gross: Vec<f64>,
    pub pore_volume_multiplier: Vec<f64>,
    pub multipliers: Multipliers,
    pub beta: Option<[Vec<f64>; 3]>,
}

/// A column that may not be negative, in multiples of `unit`.
pub(super) fn checked(cells: Cells, mut column: Column, unit: f64) -> Result<Vec<f64>> {
    cells.check_not_negative(&mut column, 0.0)?;
    column.values.iter_mut().for_each(|value| *value *= unit);
    Ok(column.values)
}

/// Beta from the coefficient of VDFLOW, or from those of VDFLOWR by `regions`.
pub(super) fn beta_by_region(table: &[f64], regions: Option<&Column>, cells: Cells) -> Result<Vec<f64>> {
    let Some(regions) = regions else { return Ok(vec![table[0] * FORCHHEIMER]) };
    let mut values = memory::reserved(cells.whole.len())?;
    for (cell, at) in cells.whole.positions().enumerate() {
        let region = regions.at(cell);
        values.push(match table.get((region as usize).wrapping_sub(1)).filter(|_| region.fract() == 0.0) {
            Some(coefficient) => coefficient * FORCHHEIMER,
            None if !cells.is_active(cell) => 0.0,
            None => {
                let rule = format!("from 1 to {}, the number of records in VDFLOWR", table.len());
                return Err(refuse(&regions.place, at, region, &rule));
            }
        });
    }
    Ok(values)
}

impl Properties {
    /// Takes all but beta out of the arrays.
    pub(super) fn take(
        arrays: &mut Arrays,
        cells: Cells,
        storage: Storage,
        (units, file): (Units, &str),
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let (has_permeability, has_porosity) = (arrays.is_defined("PERMX"), storage.porosity.is_some());
        let mut permeability = [vec![0.0], vec![0.0], vec![0.0]];
        for (axis, name) in PERMEABILITIES.into_iter().enumerate().filter(|_| has_permeability) {
            permeability[axis] = match arrays.take(name) {
                Some(column) => checked(cells, column, units.permeability())?,
                None => {
                    warnings.add(name, file, format!("{name} is missing, so it was taken as PERMX"));
                    memory::copied(&permeability[0])?
                }
            };
        }
        for values in permeability[..2].iter_mut().filter(|_| !storage.closed.is_empty()) {
            cells.spread(values)?;
            storage.closed.iter().for_each(|&cell| values[cell] = 0.0);
        }
        if !has_porosity {
            warnings.add("PORO", file, "PORO is missing, so porosity was taken as 1");
        }
        let mut multipliers = Multipliers::default();
        for (values, name) in multipliers.as_flattened_mut().iter_mut().zip(MULTIPLIERS.as_flattened()) {
            *values = cells.product(arrays.take_factors(name))?;
        }
        let [porosity, net_to_gross] = [storage.porosity, storage.net_to_gross]
            .map(|column| column.map_or(vec![1.0], |column| column.values));
        Ok(Self {
            permeability,
            has_permeability,
            porosity,
            has_porosity,
            net_to_gross,
            pore_volume_multiplier: cells.product(storage.multipliers)?,
            multipliers,
            beta: None,
        })
    }

    /// Whether each has one value for all cells.
    pub(super) fn are_uniform(&self) -> bool {
        let by_axis = self.permeability.iter().chain(self.beta.iter().flatten());
        by_axis
            .chain([&self.porosity, &self.net_to_gross, &self.pore_volume_multiplier])
            .all(|values| values.len() == 1)
    }

    /// Hands the properties to the grid without a copy, but for the multipliers, which it returns. The
    /// cells of `passages` become active there.
    pub(super) fn install(
        self,
        grid: &mut Grid,
        cells: Cells,
        passages: impl Iterator<Item = usize>,
    ) -> Result<Multipliers> {
        let whole = cells.whole;
        if cells.states.iter().any(|&state| state != State::Active) {
            let mut flags =
                memory::collected(cells.states.iter().map(|&state| f64::from(state == State::Active)))?;
            passages.for_each(|cell| flags[cell] = 1.0);
            grid.put(Field::Active, Values::owning(flags, &whole));
        }
        if self.has_porosity {
            grid.put(Field::Porosity, Values::owning(self.porosity, &whole));
        }
        grid.put(Field::NetToGross, Values::owning(self.net_to_gross, &whole));
        grid.put(Field::PoreVolumeMultiplier, Values::owning(self.pore_volume_multiplier, &whole));
        if self.has_permeability {
            put_by_axis(
                grid,
                [Field::PermeabilityX, Field::PermeabilityY, Field::PermeabilityZ],
                self.permeability,
            );
        }
        if let Some(beta) = self.beta {
            put_by_axis(grid, [Field::BetaX, Field::BetaY, Field::BetaZ], beta);
        }
        Ok(self.multipliers)
    }
}

/// Axes with the same values share them.
pub(super) fn put_by_axis(grid: &mut Grid, fields: [Field; 3], arrays: [Vec<f64>; 3]) {
    let mut kept: Vec<Values> = Vec::new();
    for (field, values) in fields.into_iter().zip(arrays) {
        let values = Values::owning(values, &Region::whole(grid.cells));
        let values = kept.iter().find(|other| other.same(&values)).cloned().unwrap_or(values);
        kept.push(values.clone());
        grid.put(field, values);
    }
}
