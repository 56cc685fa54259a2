//! Many queries in one call. All are checked before the first is answered, so that a failed call
//! writes nothing. None allocates or locks, unless it fails.

use super::query::rows;
use super::{array, forchup_model, guard_query, handle, index, output_array};
use crate::model::Model;
use crate::problem::Fluid;
use crate::support::error::{Result, require};

struct Batch<'a> {
    model: &'a Model,
    blocks: &'a [i64],
    gradients: &'a [f64],
    fluids: Fluids<'a>,
}

/// Up to this size, and down to its inverse, no product of a query's numbers overflows.
pub(super) const PLAIN: f64 = 1e70;

/// Whether all values lie from `low` to `PLAIN`, without branches.
#[inline]
pub(super) fn within(values: &[f64], low: f64) -> bool {
    values.iter().fold(true, |all, &value| all & (value >= low) & (value <= PLAIN))
}

/// A fluid for each query, or one for all.
pub(super) struct Fluids<'a> {
    viscosities: &'a [f64],
    densities: &'a [f64],
}

impl Fluids<'_> {
    pub(super) unsafe fn new(
        viscosities: (*const f64, i64),
        densities: (*const f64, i64),
        count: usize,
    ) -> Result<Self> {
        let take = |name: &str, (values, given): (*const f64, i64)| {
            let values = array(name, values, given)?;
            require!(
                values.len() == 1 || values.len() == count,
                "{name}: count is {given}; it must be the number of queries, {count}, or 1 for a uniform value"
            );
            Ok(values)
        };
        Ok(Self { viscosities: take("viscosities", viscosities)?, densities: take("densities", densities)? })
    }

    pub(super) fn are_plain(&self) -> bool {
        within(self.viscosities, PLAIN.recip()) && within(self.densities, PLAIN.recip())
    }

    /// Not checked.
    #[inline]
    pub(super) fn of(&self, query: usize) -> Fluid {
        let of = |values: &[f64]| values[query.min(values.len() - 1)];
        Fluid { viscosity: of(self.viscosities), density: of(self.densities) }
    }
}

impl<'a> Batch<'a> {
    unsafe fn checked(
        model: *const forchup_model,
        (blocks, count): (*const i64, i64),
        [gradients, viscosities, densities]: [(*const f64, i64); 3],
    ) -> Result<Self> {
        let (model, blocks) = (&handle("model", model)?.0, array("blocks", blocks, count)?);
        let gradients = array("gradients", gradients.0, gradients.1)?;
        let batch =
            Self { model, blocks, gradients, fluids: Fluids::new(viscosities, densities, blocks.len())? };
        let (count, given, needed) = (blocks.len(), gradients.len(), blocks.len() * model.dim());
        require!(
            given == needed,
            "gradients: count is {given}; it must be dim times the number of queries, {needed}"
        );
        if !batch.is_plainly_valid() {
            for query in 0..count {
                batch.check(query).map_err(|error| error.within(format_args!("query {query}")))?;
            }
        }
        Ok(batch)
    }

    /// A test without branches or divisions that nearly every batch passes.
    fn is_plainly_valid(&self) -> bool {
        let held = self.model.range();
        let (first, count) = (held.start as u64, held.len() as u64);
        self.blocks.iter().fold(true, |all, &block| all & ((block as u64).wrapping_sub(first) < count))
            && within(self.gradients, -PLAIN)
            && self.fluids.are_plain()
    }

    fn check(&self, query: usize) -> Result<()> {
        let (_, gradient, Fluid { viscosity, density }) = self.query(query, self.model.dim());
        self.model.block(index("block", self.blocks[query])?)?;
        Fluid::new(viscosity, density)?.eta(gradient, gradient.len()).map(drop)
    }

    #[inline]
    fn query(&self, query: usize, dim: usize) -> (usize, &[f64], Fluid) {
        (self.blocks[query] as usize, &self.gradients[query * dim..][..dim], self.fluids.of(query))
    }

    /// `DIM` is a constant so that the copies are a few moves. `jacobians` may be null.
    unsafe fn write_velocities<const DIM: usize>(
        &self,
        velocities: *mut f64,
        jacobians: *mut f64,
    ) -> Result<()> {
        for query in 0..self.blocks.len() {
            let (block, gradient, fluid) = self.query(query, DIM);
            let (velocity, jacobian) = self.model.velocity(block, gradient, fluid)?;
            velocities.add(query * DIM).copy_from_nonoverlapping(velocity.as_ptr(), DIM);
            if !jacobians.is_null() {
                jacobians
                    .add(query * DIM * DIM)
                    .copy_from_nonoverlapping(rows(jacobian, DIM).as_ptr(), DIM * DIM);
            }
        }
        Ok(())
    }
}

/// forchup_model_gstar for many queries. The output must not overlap an input.
///
/// @param model The model.
/// @param blocks The block of each query, in any order and with repeats.
/// @param count The number of queries, n.
/// @param gradients The mean pressure gradient of each query in turn.
/// @param gradients_count n x dim.
/// @param viscosities The viscosity of each query, or one for all.
/// @param viscosities_count n or 1.
/// @param densities The density of each query, or one for all.
/// @param densities_count n or 1.
/// @param gstars Receives G* for each query.
/// @param gstars_count n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_gstar_batch(
    model: *const forchup_model,
    blocks: *const i64,
    count: i64,
    gradients: *const f64,
    gradients_count: i64,
    viscosities: *const f64,
    viscosities_count: i64,
    densities: *const f64,
    densities_count: i64,
    gstars: *mut f64,
    gstars_count: i64,
) -> i32 {
    guard_query(|| {
        let reals =
            [(gradients, gradients_count), (viscosities, viscosities_count), (densities, densities_count)];
        let batch = Batch::checked(model, (blocks, count), reals)?;
        let (count, dim) = (batch.blocks.len(), batch.model.dim());
        let _ = output_array("gstars", gstars, gstars_count, count, "the number of queries")?;
        for query in 0..count {
            let (block, gradient, fluid) = batch.query(query, dim);
            gstars.add(query).write(batch.model.gstar(block, gradient, fluid)?);
        }
        Ok(())
    })
}

/// forchup_model_velocity for many queries. No output may overlap an input.
///
/// @param model The model.
/// @param blocks The block of each query, in any order and with repeats.
/// @param count The number of queries, n.
/// @param gradients The mean pressure gradient of each query in turn.
/// @param gradients_count n x dim.
/// @param viscosities The viscosity of each query, or one for all.
/// @param viscosities_count n or 1.
/// @param densities The density of each query, or one for all.
/// @param densities_count n or 1.
/// @param velocities Receives the mean Darcy velocity of each query in turn.
/// @param velocities_count n x dim.
/// @param jacobians Receives the Jacobian of each query in turn, row by row. May be null.
/// @param jacobians_count n x dim x dim; 0 without Jacobians.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_velocity_batch(
    model: *const forchup_model,
    blocks: *const i64,
    count: i64,
    gradients: *const f64,
    gradients_count: i64,
    viscosities: *const f64,
    viscosities_count: i64,
    densities: *const f64,
    densities_count: i64,
    velocities: *mut f64,
    velocities_count: i64,
    jacobians: *mut f64,
    jacobians_count: i64,
) -> i32 {
    guard_query(|| {
        let reals =
            [(gradients, gradients_count), (viscosities, viscosities_count), (densities, densities_count)];
        let batch = Batch::checked(model, (blocks, count), reals)?;
        let (needed, dim) = (batch.gradients.len(), batch.model.dim());
        let _ = output_array(
            "velocities",
            velocities,
            velocities_count,
            needed,
            "dim times the number of queries",
        )?;
        if !jacobians.is_null() {
            let what = "dim x dim times the number of queries";
            let _ = output_array("jacobians", jacobians, jacobians_count, needed * dim, what)?;
        }
        match dim {
            2 => batch.write_velocities::<2>(velocities, jacobians),
            _ => batch.write_velocities::<3>(velocities, jacobians),
        }
    })
}
