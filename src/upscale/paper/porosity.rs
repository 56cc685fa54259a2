//! A porosity that is a harmonic polynomial of degree 2 inside the block.
//!
//! With pressure 0 on all sides, -div(k grad p) = porosity sends some share of the pore volume out
//! through each side. The polynomial is the one that, under k*, sends out the same. Both problems
//! are solved on the block's fine cells, so that their discretisation errors cancel.

use nalgebra::{DMatrix, DVector};

use super::{BlockTask, Boxes, open_share};
use crate::flow::coarse::Drainage;
use crate::linalg::small::{Vec3, diagonal};
use crate::model::paper::PorosityShape;
use crate::model::{Block, Model, Network, Partition};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::options::Options;
use crate::support::sort::sort_few;

/// `None` if the result would be negative somewhere.
pub(super) fn fit(task: &BlockTask, block: &Block) -> Result<Option<PorosityShape>> {
    let (grid, dim) = (task.grid, task.grid.dim);
    let boxes = Boxes::new(task)?;
    let constant = block.porosity_shape();
    let modes = modes(&block.length, &task.region.size[..dim]);
    if modes.is_empty() {
        return Ok(Some(constant));
    }
    let bare = |width: &Vec3| Block { volume: width.iter().product(), length: *width, ..Block::default() };
    let fine = task.region.positions().zip(&boxes.cells).map(|(at, (_, width))| {
        let (cell, open) = (grid.cell(at), open_share(grid, at));
        let permeability = diagonal(&[0, 1, 2].map(|a| cell.permeability[a] * open[a]));
        Block { permeability, ..bare(width) }
    });
    let (partition, blocks) = (Partition::even(&boxes.grid, boxes.grid.cells())?, memory::collected(fine)?);
    let multipliers =
        memory::collected(task.region.positions().map(|at| [0, 1, 2].map(|a| grid.multiplier(at, a))))?;
    let mut model = Model {
        network: Network::with_multipliers(&partition, 0, &blocks, &multipliers)?,
        partition,
        widths: boxes.grid.widths.clone(),
        exponents: Vec::new(),
        options: Options::default(),
        first: 0,
        blocks,
        local: None,
        calibration: None,
        unknown_sections: Vec::new(),
    };
    let pores = memory::collected(task.region.positions().map(|at| grid.cell(at).pore_volume))?;
    let wanted = Drainage::new(&model)?.side_rates(&pores)?;

    let permeability = block.permeability_shape(dim);
    for (cell, (centre, width)) in model.blocks.iter_mut().zip(&boxes.cells) {
        *cell = Block { permeability: permeability.at(centre), ..bare(width) };
    }
    model.network = Network::with_multipliers(&model.partition, 0, &model.blocks, &[])?;
    let mut drainage = Drainage::new(&model)?;
    let mut rates = |shape: &PorosityShape| {
        let pores =
            |(centre, width): &(Vec3, Vec3)| shape.mean(centre, width) * width.iter().product::<f64>();
        drainage.side_rates(&memory::collected(boxes.cells.iter().map(pores))?)
    };
    // Pockets drain nowhere, so the fine rates are scaled up to the whole pore volume.
    let (drained, plain) = (wanted.iter().sum::<f64>(), rates(&constant)?);
    if drained == 0.0 {
        return Ok(Some(constant));
    }
    let residual =
        DVector::from_fn(6, |side, _| block.porosity * wanted[side] / drained - plain[side] / block.volume);
    let columns = modes.iter().map(&mut rates).collect::<Result<Vec<_>>>()?;
    let matrix = DMatrix::from_fn(6, modes.len(), |side, mode| columns[mode][side] / block.volume);
    // A mode that no side can tell, as across an axis that does not conduct, is left out.
    let Some(Ok(amounts)) =
        matrix.try_svd(true, true, f64::EPSILON, 1000).map(|svd| svd.solve(&residual, 1e-7))
    else {
        return Ok(None);
    };
    let mut shape = constant;
    for (mode, amount) in modes.iter().zip(&amounts) {
        shape.centre += amount * mode.centre;
        for axis in 0..dim {
            shape.slope[axis] += amount * mode.slope[axis];
            shape.curvature[axis] += amount * mode.curvature[axis];
        }
    }
    Ok((least(&shape, &block.length) >= 0.0).then_some(shape))
}

/// The harmonic polynomials of zero mean and about unit size that the cells resolve.
fn modes(length: &Vec3, cells: &[usize]) -> Vec<PorosityShape> {
    let with_at_least = |count: usize| (0..cells.len()).filter(move |&axis| cells[axis] >= count);
    let linear = with_at_least(2).map(|axis| {
        let mut mode = PorosityShape::default();
        mode.slope[axis] = length[axis].recip();
        mode
    });
    let mut curved: Vec<usize> = with_at_least(3).collect();
    sort_few(&mut curved, |&a, &b| length[a].total_cmp(&length[b]));
    let quadratic = curved.windows(2).map(|pair| {
        let mut mode = PorosityShape::default();
        let size = length[pair[1]].powi(-2);
        (mode.curvature[pair[0]], mode.curvature[pair[1]]) = (size, -size);
        PorosityShape { centre: -mode.mean(&[0.0; 3], length), ..mode }
    });
    linear.chain(quadratic).collect()
}

/// The least porosity in the block.
fn least(shape: &PorosityShape, length: &Vec3) -> f64 {
    let along = |axis: usize| {
        let (slope, curvature, half) = (shape.slope[axis], shape.curvature[axis], length[axis] / 2.0);
        let x = if curvature > 0.0 { (slope.abs() / curvature / 2.0).min(half) } else { half };
        x * (curvature * x - slope.abs())
    };
    shape.centre + (0..3).map(along).sum::<f64>()
}
