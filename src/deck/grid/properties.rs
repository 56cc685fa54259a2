//! The checked properties of a deck's cells, on their way into its grid.

use super::pinch::{Pinch, PinchOut, State};
use super::rock::Cells;
use crate::rock::{CornerPoint, Field, Grid, PASSAGE, Values};
use crate::support::error::Result;
use crate::support::memory;

/// The properties of the cells in SI units, each with one value or one for each cell.
pub(super) struct Properties {
    pub permeability: [Vec<f64>; 3],
    pub porosity: Vec<f64>,
    /// Whether the deck gives it.
    pub has_porosity: bool,
    pub net_to_gross: Vec<f64>,
    pub pore_volume_multiplier: Vec<f64>,
    pub multiplier: [Vec<f64>; 3],
    pub beta: Option<[Vec<f64>; 3]>,
}

impl Properties {
    /// Whether each has one value for all cells.
    pub(super) fn are_uniform(&self) -> bool {
        let by_axis = self.permeability.iter().chain(&self.multiplier).chain(self.beta.iter().flatten());
        by_axis
            .chain([&self.porosity, &self.net_to_gross, &self.pore_volume_multiplier])
            .all(|values| values.len() == 1)
    }
}

/// Makes passages of the pinched-out cells.
pub(super) fn open_passages(
    found: &[PinchOut],
    pinch: Pinch,
    cells: Cells,
    shapes: &mut CornerPoint,
    properties: &mut Properties,
) -> Result<()> {
    let Properties { permeability, porosity, pore_volume_multiplier, multiplier, .. } = properties;
    let [kx, ky, kz] = permeability;
    for values in [&mut *kx, ky, kz, porosity, pore_volume_multiplier, &mut multiplier[2]] {
        cells.spread(values)?;
    }
    for stack in found {
        // The passage is a sliver of the better conducting end.
        let Some(end) = stack.ends().max_by(|&a, &b| kz[a].total_cmp(&kz[b])) else { continue };
        let area = shapes.cells[end].area[2][usize::from(Some(end) == stack.above)];
        let length = PASSAGE * shapes.cells[end].half_length[2] / stack.count as f64;
        // Each half-cell is divided by the multiplier of its own face, so all faces get the same.
        let faces = || stack.above.into_iter().chain(stack.cells(cells.whole));
        let least = faces().map(|cell| multiplier[2][cell]).fold(f64::INFINITY, f64::min);
        let common = match (stack.above, stack.below) {
            (Some(_), Some(_)) if pinch.least_multiplier => least,
            (Some(above), Some(_)) => multiplier[2][above],
            _ => 1.0,
        };
        faces().for_each(|cell| multiplier[2][cell] = common);
        for cell in stack.cells(cells.whole) {
            shapes.cells[cell].make_passage(area, length);
            (kx[cell], ky[cell], kz[cell]) = (0.0, 0.0, kz[end]);
            // A porosity keeps the correlations for beta finite.
            (porosity[cell], pore_volume_multiplier[cell]) = (porosity[end], 0.0);
        }
    }
    Ok(())
}

/// Hands the properties to the grid, without a copy.
pub(super) fn install(
    grid: &mut Grid,
    cells: Cells,
    properties: Properties,
    pinch_outs: &[PinchOut],
) -> Result<()> {
    let whole = cells.whole;
    if cells.states.iter().any(|&state| state != State::Active) {
        let mut flags =
            memory::collected(cells.states.iter().map(|&state| f64::from(state == State::Active)))?;
        pinch_outs.iter().flat_map(|stack| stack.cells(whole)).for_each(|cell| flags[cell] = 1.0);
        grid.put(Field::Active, Values::owning(flags, &whole));
    }
    if properties.has_porosity {
        grid.put(Field::Porosity, Values::owning(properties.porosity, &whole));
    }
    grid.put(Field::NetToGross, Values::owning(properties.net_to_gross, &whole));
    grid.put(Field::PoreVolumeMultiplier, Values::owning(properties.pore_volume_multiplier, &whole));
    let by_axis = [
        ([Field::PermeabilityX, Field::PermeabilityY, Field::PermeabilityZ], Some(properties.permeability)),
        ([Field::MultiplierX, Field::MultiplierY, Field::MultiplierZ], Some(properties.multiplier)),
        ([Field::BetaX, Field::BetaY, Field::BetaZ], properties.beta),
    ];
    for (fields, arrays) in by_axis {
        // Axes with the same values share them.
        let mut kept: Vec<Values> = Vec::new();
        for (field, values) in fields.into_iter().zip(arrays.into_iter().flatten()) {
            let values = Values::owning(values, &whole);
            let values = kept.iter().find(|other| other.same(&values)).cloned().unwrap_or(values);
            kept.push(values.clone());
            grid.put(field, values);
        }
    }
    Ok(())
}
