//! One block: its tensor and its law.

use super::gathered::Gathered;
use super::law::{self, Branches};
use super::tensor::{self, Conducting};
use super::{Context, sealed};
use crate::fine::block::{BlockMinimiser, DarcyBatch, InertialProblem};
use crate::linalg::lanes::{LANES, Pack};
use crate::linalg::small::{Vec3, apply, diagonal, norm, product, scaled, transpose};
use crate::model::Block;
use crate::model::law::{Law, UniformLaw};
use crate::rock::{Grid, Region};
use crate::support::error::Result;
use crate::support::options::{Boundary, Options};
use crate::support::sort::sort_few;

/// The relative accuracy of a direct solve.
const DIRECT_ACCURACY: f64 = 1e-10;

/// One block to upscale.
pub(crate) struct BlockTask<'a> {
    pub grid: &'a Grid,
    pub region: Region,
    pub options: &'a Options,
    pub(super) context: &'a Context<'a>,
}

/// Blocks of a grid that has no inertia; the small, fully open ones are solved eight at a time.
/// A block's answer does not depend on its company.
pub(super) fn upscale_darcy(tasks: &[BlockTask], blocks: &mut [Block]) -> Result<()> {
    let (context, boundary) = (tasks[0].context, tasks[0].options.boundary);
    let mut waiting = Vec::with_capacity(tasks.len());
    for (index, task) in tasks.iter().enumerate() {
        let gathered = Gathered::new(task.grid, task.region)?;
        if DarcyBatch::suits(&gathered.rock) && !gathered.is_homogeneous() {
            waiting.push((index, gathered));
        } else {
            blocks[index] = task.finish(&gathered, boundary, false)?;
        }
    }
    sort_few(&mut waiting, |a, b| a.1.rock.size.cmp(&b.1.rock.size));
    for batch in waiting.chunk_by(|a, b| a.1.rock.size == b.1.rock.size).flat_map(|alike| alike.chunks(LANES))
    {
        let rocks: Vec<_> = batch.iter().map(|(_, gathered)| &gathered.rock).collect();
        for ((index, gathered), solved) in batch.iter().zip(tensor::solve_batch(context, &rocks, boundary)?) {
            blocks[*index] = gathered.complete(solved);
        }
    }
    Ok(())
}

impl BlockTask<'_> {
    /// The block with k* under `boundary` and Darcy's law. Under `Paper`, k* is the paper's step 1.
    pub(crate) fn without_law(&self, boundary: Boundary) -> Result<Block> {
        self.finish(&Gathered::new(self.grid, self.region)?, boundary, false)
    }

    /// The block with k* and its nonlinear law under a periodic, linear or sealed boundary.
    pub(crate) fn with_law(&self, boundary: Boundary) -> Result<Block> {
        self.finish(&Gathered::new(self.grid, self.region)?, boundary, true)
    }

    fn finish(&self, gathered: &Gathered, boundary: Boundary, with_law: bool) -> Result<Block> {
        let with_law = with_law && !gathered.rock.terms.is_empty();
        if gathered.is_homogeneous() {
            return Ok(gathered.complete(self.homogeneous(with_law)?));
        }
        let solve = || {
            let (mut block, problems) = tensor::solve(self.context, gathered, boundary)?;
            if with_law {
                self.add_law(&mut block, boundary, &problems)?;
                block.fit_beta();
            }
            Ok(block)
        };
        let request = (boundary.name(), with_law);
        Ok(gathered.complete(self.context.repeats.answer(
            self.context.meter,
            self.grid,
            self.region,
            &gathered.rock,
            request,
            solve,
        )?))
    }

    /// Homogeneous rock is its own answer under every boundary.
    fn homogeneous(&self, with_law: bool) -> Result<Block> {
        let at = self.region.first;
        let (cell, net) = (self.grid.cell(at), self.grid.net_to_gross_at(at));
        let open = [net, net, 1.0];
        let k: Vec3 = std::array::from_fn(|axis| cell.permeability[axis] * open[axis]);
        let mut block = Block { permeability: diagonal(&k), sealed: k, linear: k, ..Block::default() };
        if with_law {
            let terms = self.grid.exponents().into_iter().enumerate().map(|(term, alpha)| {
                let b = self.grid.inertia(term, at, &cell);
                (
                    alpha,
                    std::array::from_fn(|axis| {
                        if k[axis] > 0.0 { b[axis] / open[axis].powf(1.0 + alpha) } else { 0.0 }
                    }),
                )
            });
            let terms: Vec<(f64, Vec3)> = terms.collect();
            block.law = Law::parallel(vec![UniformLaw::new(k, terms.iter().copied())])?;
            if terms.iter().all(|term| term.0 == 1.0) {
                block.beta = [0, 1, 2].map(|axis| terms.iter().map(|term| term.1[axis]).sum());
            } else {
                block.fit_beta();
            }
        }
        Ok(block)
    }

    fn add_law(&self, block: &mut Block, boundary: Boundary, problems: &[Conducting]) -> Result<()> {
        let mut laws: [Option<Branches>; 3] = [None, None, None];
        for problem in problems {
            let Conducting { axis, rock, modes, .. } = problem;
            let Some(found) = law::find(self.context, problem, self.options.tolerance(rock.dim))? else {
                continue;
            };
            block.error = block.error.max(found.error);
            block.fell_short |= found.fell_short;
            block.solves += found.solves;
            block.iterations += found.iterations;
            let to_whitened = product(&modes.root, &diagonal(&rock.length));
            laws[*axis] = Some(found.branches.on_gradients(&to_whitened, rock.volume));
        }
        if boundary == Boundary::Sealed && laws.iter().any(Option::is_some) {
            block.law = Law::parallel(sealed::blend(&laws, &block.sealed))?;
        } else if let Some(branches) = laws[0].take() {
            block.law = Law::Mixture(branches.into_mixture()?);
        }
        Ok(())
    }

    /// The flow by the paper's recipe: the speed of the linear problem, in the direction of k* eta.
    /// Without inertia the recipe ends at k*.
    pub(super) fn paper_flow_at(&self, eta: &Vec3) -> Result<Vec3> {
        let gathered = Gathered::new(self.grid, self.region)?;
        let darcy = apply(&self.finish(&gathered, Boundary::Paper, false)?.permeability, eta);
        if gathered.rock.terms.is_empty() || darcy == [0.0; 3] {
            return Ok(darcy);
        }
        Ok(scaled(&darcy, norm(&self.flow_at(Boundary::Linear, eta)?) / norm(&darcy)))
    }

    /// The block's flow at one gradient, from solving its problem there. Under `Sealed` each axis
    /// is a problem of its own.
    pub(super) fn flow_at(&self, boundary: Boundary, eta: &Vec3) -> Result<Vec3> {
        let gathered = Gathered::new(self.grid, self.region)?;
        let mut flow = [0.0; 3];
        for Conducting { rock, network, modes, .. } in &tensor::solve(self.context, &gathered, boundary)?.1 {
            let to_whitened = product(&modes.root, &diagonal(&rock.length));
            let x = apply(&to_whitened, eta);
            let size = norm(&x);
            if size == 0.0 {
                continue;
            }
            let problem =
                InertialProblem::new(self.context.instructions, self.context.meter, rock, network, modes)?;
            let mut minimiser = BlockMinimiser::new(&problem)?;
            let inertia = minimiser.inertia(&[scaled(&x, size.recip()); LANES])?;
            let terms = problem.exponents().zip(&inertia);
            let g = terms
                .map(|(alpha, own)| own.0[0].powf((1.0 + alpha).recip()) * size.powf(alpha / (1.0 + alpha)));
            let g = g.fold(0.0, f64::max);
            // Where inertia is below rounding, the squares of the drive may be below the smallest number.
            let y = if g < 1e-17 {
                x
            } else {
                minimiser.solve(&[x; LANES], &Pack([g.max(1.0).recip(); LANES]), DIRECT_ACCURACY)?.0[0]
            };
            let part = apply(&transpose(&to_whitened), &y);
            (0..3).for_each(|axis| flow[axis] += part[axis] / rock.volume);
        }
        Ok(flow)
    }
}
