//! What an engineer would otherwise do, and random wells to try the methods on.

use forchup::{Field, Grid, Model, Result};

use crate::common::{Random, Spe10};
use crate::study::Pattern;

pub const ENGINEER: &str = "k* in the correlation";
pub const LOCAL: &str = "Local";
pub const CALIBRATED: &str = "Calibrated to the wells";

/// The blocks of a `sealed` model of SPE10 as cells, each with its k* and the beta that the correlation gives for that.
pub fn correlated(model: &Model, cells: &[usize]) -> Result<Grid> {
    let blocks: Vec<usize> = (0..cells.len()).map(|axis| model.partition().cuts(axis).len() - 1).collect();
    let length: Vec<f64> =
        cells.iter().zip(Spe10::WIDTHS).map(|(&count, width)| count as f64 * width).collect();
    let mut coarse = Grid::new(&blocks, &length)?;
    for (axis, field) in [Field::PermeabilityX, Field::PermeabilityY, Field::PermeabilityZ]
        .into_iter()
        .enumerate()
        .take(cells.len())
    {
        let k = model.range().map(|block| Ok(model.permeability(block)?[axis][axis]));
        coarse.set_field(field, &k.collect::<Result<Vec<_>>>()?)?;
    }
    coarse.set_field(
        Field::Porosity,
        &model.range().map(|block| model.porosity(block)).collect::<Result<Vec<_>>>()?,
    )?;
    coarse.set_beta_correlation("firoozabadi-katz".parse()?)?;
    Ok(coarse)
}

/// The same pattern on blocks of so many cells along each axis, where its wells get Peaceman's factors.
pub fn on_blocks(pattern: &Pattern, edge: usize) -> Pattern {
    let Pattern::Wells { layers, radius, wells } = pattern else { return pattern.clone() };
    let wells = wells.iter().map(|&(cell, share)| (cell.map(|index| index / edge), share)).collect();
    Pattern::Wells { layers: layers.div_ceil(edge), radius: *radius, wells }
}

/// Four wells in the better half of a layer's cells, each at least a block of 10 cells from the others.
pub fn random_wells(spe10: &Spe10, layer: usize) -> Vec<[usize; 2]> {
    let k = &spe10.permeability[0][13_200 * layer..][..13_200];
    let (median, mut random, mut wells) =
        (crate::study::quantile(k, 0.5), Random(1000 + layer as u64), Vec::<[usize; 2]>::new());
    while wells.len() < 4 {
        let cell = (random.uniform() * 13_200.0) as usize;
        let at = [cell % 60, cell / 60];
        if k[cell] > median
            && wells.iter().all(|other| (0..2).any(|axis| other[axis].abs_diff(at[axis]) >= 10))
        {
            wells.push(at);
        }
    }
    wells
}

/// Those wells with a radius of 0.1 m, each at the share of the drop that `share` gives for its number.
pub fn held(cells: &[[usize; 2]], share: impl Fn(usize) -> Option<f64>) -> Pattern {
    Pattern::Wells {
        layers: 0,
        radius: 0.1,
        wells: (0..).zip(cells).map(|(number, &cell)| (cell, share(number))).collect(),
    }
}
