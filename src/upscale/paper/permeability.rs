//! A k* that is linear inside the block.
//!
//! The fine k is fitted by least squares, and the fit is upscaled like the rock, to a tensor F. For
//! both to have the same mean velocity at each unit gradient,
//!
//! ```text
//! K_aa = k*_aa / F_aa,    K_ab = k*_ab - K_aa F_ab
//! ```

use nalgebra::Matrix3;

use super::{BlockTask, Boxes, open_share};
use crate::linalg::small::{Mat3, Vec3, dot};
use crate::model::Block;
use crate::model::paper::{PermeabilityShape, Warp};
use crate::rock::Region;
use crate::support::error::Result;
use crate::support::options::Options;
use crate::upscale::Context;

/// `None` if the result would not be positive definite all over the block.
pub(super) fn fit(task: &BlockTask, block: &Block) -> Result<Option<PermeabilityShape>> {
    let (dim, k) = (task.grid.dim, &block.permeability);
    let mut boxes = Boxes::new(task)?;
    let mut shape = PermeabilityShape::default();
    let axes = || (0..dim).filter(|&axis| k[axis][axis] > 0.0);
    for (at, (centre, _)) in task.region.positions().zip(&boxes.cells) {
        let (cell, open) = (task.grid.cell(at), open_share(task.grid, at));
        for axis in axes() {
            let part = cell.permeability[axis] * open[axis] * cell.shape.volume / block.volume;
            shape.mean[axis] += part;
            (0..dim).for_each(|b| shape.slope[axis][b] += 12.0 * part * centre[b] / block.length[b].powi(2));
        }
    }
    let corner = |at: [usize; 3]| -> Vec3 { std::array::from_fn(|a| (at[a] as f64 - 0.5) * block.length[a]) };
    let corners = || Region::whole([2; 3]).positions().map(corner);
    let fitted = |axis: usize, x: &Vec3| shape.mean[axis] + dot(&shape.slope[axis], x);
    if axes().any(|axis| corners().any(|x| fitted(axis, &x) <= 0.0)) {
        return Ok(None);
    }
    for axis in 0..dim {
        boxes.set_permeability(axis, |x| fitted(axis, x))?;
    }
    // A context remembers the blocks of one grid, so this grid gets its own.
    let mut options = Options::default();
    options.vector = task.options.vector;
    let context = &Context::new(&options, task.context.meter)?;
    let smooth = BlockTask { grid: &boxes.grid, region: boxes.grid.held, options: &options, context };
    let upscaled = smooth.without_law(task.options.boundary)?.permeability;
    for a in axes() {
        let factor = k[a][a] / upscaled[a][a];
        axes().for_each(|b| {
            shape.factors[a][b] = if a == b { factor } else { k[a][b] - factor * upscaled[a][b] }
        });
    }
    let valid = corners().all(|x| is_positive(&shape.at(&x))) && Warp::new(shape, k).is_some();
    Ok(valid.then_some(shape))
}

/// Whether a tensor's symmetric part is positive definite on the axes where its diagonal is.
fn is_positive(k: &Mat3) -> bool {
    let entry = |a: usize, b: usize| match k[a][a].sqrt() * k[b][b].sqrt() {
        _ if a == b => 1.0,
        0.0 => 0.0,
        scale => k[a][b].midpoint(k[b][a]) / scale,
    };
    Matrix3::from_fn(entry).cholesky().is_some()
}
