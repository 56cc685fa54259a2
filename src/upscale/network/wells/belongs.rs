//! Whether a grid is the one that a model was made from.

use crate::model::Model;
use crate::rock::{AXES, Grid, Region};
use crate::support::error::{Result, number, require};
use crate::support::meter::Meter;
use crate::support::options::{Boundary, Options};
use crate::upscale::BlockTask;
use crate::upscale::context::Context;

const OTHER: &str = "the grid is not the model's";
/// Volumes may differ by this share, which lets them pass through single precision or a text file.
const ROUNDING: f64 = 1e-5;
/// A sealed k* that only judges a block is found to about a tenth of this.
const PERMEABILITY_ROUNDING: f64 = 0.01;

fn is_near(a: f64, b: f64, share: f64) -> bool {
    (a - b).abs() <= share * a.max(b)
}

pub(super) fn require_same_shape(model: &Model, grid: &Grid) -> Result<()> {
    model.partition.require_fit(grid).map_err(|error| error.within(OTHER))?;
    grid.require_complete()?;
    let (ours, theirs) = (&model.exponents, grid.exponents());
    require!(*ours == theirs, "{OTHER}: its law has the exponents {theirs:?}, and the model's {ours:?}");
    Ok(())
}

/// Compares the pore volumes of some blocks, and the permeability of that which holds the cell of a well.
pub(super) fn require_same_rock(
    model: &Model,
    grid: &Grid,
    blocks: Region,
    well: [usize; 3],
    options: &Options,
) -> Result<()> {
    let partition = &model.partition;
    for block in blocks.positions().map(|at| partition.lattice().index(at)) {
        let found: f64 = partition.region(block).positions().map(|at| grid.cell(at).pore_volume).sum();
        let kept = model.blocks[block].pore_volume();
        require!(
            is_near(found, kept, ROUNDING),
            "{OTHER}: block {block} has the pore volume {} in it, and {} in the model",
            number(found),
            number(kept)
        );
    }
    let block = partition.block_of(well);
    // The cells of such a block were joined otherwise.
    if model.blocks[block].misses_fault {
        return Ok(());
    }
    let meter = Meter::new(options, 1);
    let task = BlockTask {
        grid,
        region: partition.region(block),
        options,
        context: &Context::new(options, &meter)?,
    };
    let (found, kept) = (task.without_law(Boundary::Sealed)?.sealed, model.blocks[block].sealed);
    for (axis, name) in AXES.iter().enumerate() {
        require!(
            is_near(found[axis], kept[axis], PERMEABILITY_ROUNDING),
            "{OTHER}: block {block} has the permeability {} along {name} in it, and {} in the model",
            number(found[axis]),
            number(kept[axis])
        );
    }
    Ok(())
}
