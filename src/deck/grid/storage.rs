//! What the cells of a deck store, and which of them are active.

use super::arrays::{Arrays, Column};
use super::geometry::Geometry;
use super::names;
use super::regions::region_set;
use super::rock::{Cells, State};
use crate::deck::syntax::place::{Place, cell_text};
use crate::deck::syntax::record::Record;
use crate::deck::syntax::warnings::Warnings;
use crate::support::error::{Result, number};
use crate::support::memory;

/// A record of MULTREGP.
pub(super) struct RegionFactor {
    number: f64,
    factor: f64,
    set: &'static str,
    place: Place,
}

impl RegionFactor {
    /// As in OPM Flow, a record replaces an earlier one for its number, whatever their region arrays.
    pub(super) fn add(record: &Record, records: &mut Vec<Self>) -> Result<()> {
        let (number, factor) = (record.required(0)?, record.not_negative(1)?.unwrap_or(1.0));
        let set = region_set(record, 2, "MULTNUM")?;
        if number > 0.0 {
            records.retain(|earlier| earlier.number != number);
            memory::push(records, Self { number, factor, set, place: record.place.clone() })?;
        }
        Ok(())
    }
}

/// What MULTREGP multiplies each cell's pore volume by.
fn region_factors(records: &[RegionFactor], arrays: &Arrays) -> Result<Option<Column>> {
    let Some(last) = records.last() else { return Ok(None) };
    let mut factors = memory::filled(1.0, arrays.whole.len())?;
    for record in records {
        if !arrays.is_defined(record.set) {
            return Err(record.place.error(format!("{} has no values", record.set)));
        }
        let numbers = arrays.values(record.set);
        let meant = factors.iter_mut().enumerate().filter(|entry| numbers(entry.0) == record.number);
        meant.for_each(|(_, factor)| *factor *= record.factor);
    }
    Ok(Some(Column::new(factors, &last.place)))
}

/// Gives PORV the values that the rock has so far, in multiples of `unit`, unless it has some.
pub(super) fn start_pore_volumes(
    arrays: &mut Arrays,
    geometry: &Geometry,
    regions: &[RegionFactor],
    unit: f64,
    place: &Place,
) -> Result<()> {
    if arrays.is_defined("PORV") {
        return Ok(());
    }
    let by_region = region_factors(regions, arrays)?;
    let rock = ["PORO", "NTG", "MULTPV"].map(|name| arrays.get(name));
    let volumes = arrays.whole.positions().enumerate().map(|(cell, at)| {
        let fraction: f64 =
            rock.into_iter().flatten().chain(&by_region).map(|factor| factor.at(cell)).product();
        fraction * geometry.volume(cell, at) / unit
    });
    let column = Column::new(memory::collected(volumes)?, place);
    arrays.put("PORV", column);
    Ok(())
}

/// Deals with the cells that have PORV and no volume. If a simulator has `given` PORV, in that unit, they stay.
pub(super) fn mind_empty_cells(
    arrays: &Arrays,
    geometry: &mut Geometry,
    given: Option<f64>,
    warnings: &mut Warnings,
) {
    let (Some(volumes), Some(shapes)) = (arrays.get("PORV"), &mut geometry.shapes) else {
        return;
    };
    let is_active = arrays.values("ACTNUM");
    for (cell, shape) in shapes.cells.iter_mut().enumerate() {
        if shape.volume > 0.0
            || is_active(cell) == 0.0
            || !(volumes.at(cell) > 0.0 && volumes.at(cell).is_finite())
        {
            continue;
        }
        if let Some(unit) = given {
            // The simulator had this cell: an aquifer's, or one too thin for single precision.
            shape.volume = volumes.at(cell) * unit;
        } else {
            let cell = cell_text(arrays.whole.position(cell));
            let message = format!("{cell} has no volume, so it is inactive whatever its PORV");
            warnings.add("PORV without volume", &volumes.place, message);
        }
    }
}

/// The cells that ACTNUM, or one of `factors` of their pore volume, makes inactive.
pub(super) fn states<'a>(
    arrays: &Arrays,
    factors: impl Iterator<Item = &'a Column>,
    warnings: &mut Warnings,
) -> Result<Vec<State>> {
    let whole = arrays.whole;
    let mut states = memory::filled(State::Active, whole.len())?;
    if let Some(flags) = arrays.get("ACTNUM") {
        for (cell, state) in states.iter_mut().enumerate() {
            match flags.at(cell) {
                0.0 => *state = State::Inactive,
                // 2 and 3 tell what a cell holds in a thermal run.
                1.0 | 2.0 | 3.0 => {}
                flag => {
                    let cell = cell_text(whole.position(cell));
                    return Err(flags.place.error(format!("{cell} is {}; it must be 0 or 1", number(flag))));
                }
            }
        }
    }
    for factor in factors.filter(|factor| factor.varies() || factor.at(0) == 0.0 || factor.at(0).is_nan()) {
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

pub(super) struct Storage {
    pub porosity: Option<Column>,
    pub net_to_gross: Option<Column>,
    /// The other factors of the pore volume.
    pub multipliers: Vec<Column>,
    /// The cells that store by PORV alone, and whose NTG of 0 closes their sides.
    pub closed: Vec<usize>,
}

impl Storage {
    /// `unit` is that of PORV.
    pub(super) fn take(
        arrays: &mut Arrays,
        geometry: &Geometry,
        regions: &[RegionFactor],
        unit: f64,
    ) -> Result<Self> {
        let (porosity, net_to_gross) = (arrays.take("PORO"), arrays.take("NTG"));
        let mut storage = Self { porosity, net_to_gross, multipliers: Vec::new(), closed: Vec::new() };
        let of_grid = arrays.take("MULTPV");
        match arrays.take("PORV") {
            Some(volumes) => storage.meet(volumes, geometry, unit)?,
            None => storage.multipliers.extend(of_grid.into_iter().chain(region_factors(regions, arrays)?)),
        }
        storage.multipliers.extend(arrays.take(&names::in_edit("MULTPV")));
        Ok(storage)
    }

    /// Adds the multiplier that gives these pore volumes. A cell without porosity gets one.
    fn meet(&mut self, mut volumes: Column, geometry: &Geometry, unit: f64) -> Result<()> {
        let whole = geometry.grid.held;
        let is_given = self.porosity.is_some();
        let porosity = self.porosity.get_or_insert_with(|| Column::new(vec![1.0], &volumes.place));
        for ((cell, at), value) in whole.positions().enumerate().zip(volumes.spread(whole.len())?) {
            let bulk = geometry.volume(cell, at);
            if !(*value > 0.0 && bulk > 0.0) {
                continue;
            }
            let mut net = 1.0;
            match self.net_to_gross.as_mut() {
                Some(column) if column.at(cell) == 0.0 => {
                    column.spread(whole.len())?[cell] = 1.0;
                    memory::push(&mut self.closed, cell)?;
                }
                Some(column) if column.at(cell) > 0.0 => net = column.at(cell),
                _ => {}
            }
            let fraction = *value * unit / (bulk * net);
            if !is_given || porosity.at(cell) == 0.0 || porosity.at(cell).is_nan() {
                porosity.spread(whole.len())?[cell] = fraction.min(1.0);
            }
            *value = fraction / porosity.at(cell).abs();
        }
        self.multipliers.push(volumes);
        Ok(())
    }

    pub(super) fn factors(&self) -> impl Iterator<Item = &Column> {
        self.porosity.iter().chain(&self.net_to_gross).chain(&self.multipliers)
    }

    /// A cell's pore volume over its bulk volume.
    pub(super) fn fraction(&self, cell: usize) -> f64 {
        self.factors().map(|factor| factor.at(cell)).product()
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
