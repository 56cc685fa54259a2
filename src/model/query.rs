//! Questions to a model. None allocates or locks, unless it fails.

use super::Model;
use crate::linalg::small::{apply, norm};
use crate::problem::Fluid;
use crate::support::error::Result;

impl Model {
    /// The tensor k* of a block, as rows. In 2-D the third row and column are zero.
    pub fn permeability(&self, block: usize) -> Result<[[f64; 3]; 3]> {
        Ok(self.block(block)?.permeability)
    }

    /// A block's pore volume over its bulk volume.
    pub fn porosity(&self, block: usize) -> Result<f64> {
        Ok(self.block(block)?.porosity)
    }

    /// G* = viscosity |u| / |k* gradient|, or 1 where k* gradient is zero.
    pub fn gstar(&self, block: usize, gradient: &[f64], fluid: Fluid) -> Result<f64> {
        let block = self.block(block)?;
        let eta = fluid.eta(gradient, self.dim())?;
        let darcy = norm(&apply(&block.permeability, &eta));
        let flow = block.law.evaluate(&block.permeability, &eta).flow;
        // Across a channel that runs between the axes, the terms of k* eta cancel but for rounding.
        let terms = apply(&block.permeability.map(|row| row.map(f64::abs)), &eta.map(f64::abs));
        Ok(if darcy <= 4.0 * f64::EPSILON * norm(&terms) { 1.0 } else { norm(&flow) / darcy })
    }

    /// A block's mean velocity at a mean pressure gradient, and `jacobian[a][b]`, the derivative
    /// of velocity `a` by gradient `b`. In 2-D the entries for z are zero.
    #[inline(always)]
    pub fn velocity(
        &self,
        block: usize,
        gradient: &[f64],
        fluid: Fluid,
    ) -> Result<([f64; 3], [[f64; 3]; 3])> {
        let block = self.block(block)?;
        let eta = fluid.eta(gradient, self.dim())?;
        let response = block.law.evaluate(&block.permeability, &eta);
        let (to_velocity, mobility) = (fluid.velocity_scale(), fluid.viscosity.recip());
        let (mut velocity, mut jacobian) = ([0.0; 3], [[0.0; 3]; 3]);
        for a in 0..3 {
            velocity[a] -= response.flow[a] * to_velocity;
            for b in 0..3 {
                jacobian[a][b] -= response.slope[a][b] * mobility;
            }
        }
        Ok((velocity, jacobian))
    }

    /// The estimated root mean square error of a block's law, to compare with `tolerance`.
    pub fn estimated_error(&self, block: usize) -> Result<f64> {
        Ok(self.block(block)?.error)
    }

    /// The nonlinear solves that a block's law took, and their iterations in all.
    pub fn work(&self, block: usize) -> Result<(usize, usize)> {
        self.block(block).map(|block| (block.solves, block.iterations))
    }

    /// How far a block's k* depends on the boundary conditions: the largest, over the axes, of
    /// (linear - sealed) / linear. Near 0 local upscaling is safe; near 1 it is not.
    pub fn spread(&self, block: usize) -> Result<f64> {
        let block = self.block(block)?;
        let spread =
            |a: usize| if block.linear[a] > 0.0 { 1.0 - block.sealed[a] / block.linear[a] } else { 0.0 };
        Ok((0..self.dim()).map(spread).fold(0.0, f64::max))
    }

    /// The blocks whose law missed the tolerance.
    pub fn blocks_short_of_tolerance(&self) -> impl Iterator<Item = usize> {
        self.blocks_where(|block| block.fell_short)
    }

    /// The blocks whose periodic k* is under half the sealed one on some axis, because wrapping
    /// the block cut a channel. There are none under other boundaries.
    pub fn blocks_cut_by_wrapping(&self) -> impl Iterator<Item = usize> {
        let periodic = self.options.boundary == crate::support::options::Boundary::Periodic;
        self.blocks_where(move |block| {
            periodic && (0..3).any(|a| block.permeability[a][a] < 0.5 * block.sealed[a])
        })
    }

    /// The blocks that a fault runs through.
    pub fn blocks_cut_by_faults(&self) -> impl Iterator<Item = usize> {
        self.blocks_where(|block| block.faulted)
    }

    fn blocks_where(&self, test: impl Fn(&super::Block) -> bool) -> impl Iterator<Item = usize> {
        (self.first..).zip(&self.blocks).filter(move |(_, block)| test(block)).map(|(number, _)| number)
    }
}
