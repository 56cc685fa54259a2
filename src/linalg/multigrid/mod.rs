//! Conjugate gradients with algebraic multigrid, for the matrix of a network:
//!
//! ```text
//! (A x)[i] = leak[i] x[i] + sum over edges (i, j) of weight (x[i] - x[j])
//! ```
//!
//! Nodes are merged into groups, so every coarse level is again such a network, and is formed
//! without a subtraction. Each level takes up to two conjugate-gradient steps on the next (Notay
//! and Vassilevski's K-cycle). A small network is one level, and is solved directly.

mod cycle;
mod direct;
mod edges;
mod iterate;
mod level;
mod set_up;
mod shared;
mod strips;
mod sweeps;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use set_up::Change;
pub(crate) use shared::{RUN, Shared, in_runs, larger};
pub(crate) use value::Value;

use cycle::{Stage, Vectors};
use direct::Direct;
use iterate::Step;

use super::graph::GROUND;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

/// The most nodes or edges: one bit of their numbers is a mark.
pub(crate) const MOST_EDGES: usize = (1 << 31) - 2;

/// When to stop.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// When both the sum of the residual's sizes and the largest change in the last iteration are small.
    Everywhere {
        /// Small, relative to the right-hand side and to the solution.
        reduction: f64,
        /// A residual that is small enough in any case, and one that is too large in any case.
        residual: [f64; 2],
        /// A change that is small enough in any case.
        change: f64,
    },
    /// When an iteration adds less than this share to the power `b x`. That is about the square of the relative error in
    /// what any other right-hand side reads of the solution.
    Power(f64),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Outcome {
    pub iterations: usize,
    /// The sum of the residual's sizes.
    pub residual: f64,
}

/// The vectors for one right-hand side or for eight. They are made when they are first needed.
#[derive(Default)]
pub(crate) struct Room<V> {
    levels: Vec<Vectors<Vec<V>>>,
    /// The product of the last cycle's guess with the matrix.
    image: Vec<V>,
}

pub(crate) struct Multigrid {
    stages: Vec<Stage>,
    coarsest: Direct,
}

impl Multigrid {
    /// Replaces the right-hand sides `values`, which have an entry for every node, by the solutions.
    /// `poll` is called in every iteration, and may stop the solve with an error.
    pub(crate) fn solve<V: Value>(
        &self,
        (team, room): (&Team, &mut Room<V>),
        values: &mut [V],
        goal: Goal,
        poll: &dyn Fn() -> Result<()>,
    ) -> Result<Outcome> {
        let unknowns = &self.stages[0].from_finer.group;
        let free = values.iter().zip(unknowns).filter(|(_, unknown)| **unknown != GROUND);
        let size = free.fold(V::default(), |size, (&value, _)| size + value.each(f64::abs));
        let total: f64 = size.lanes().iter().sum();
        if total == 0.0 || !total.is_finite() {
            values.fill(V::default());
            return Ok(Outcome { iterations: 0, residual: total });
        }
        let team = &team.when(self.stages[0].level.is_cut());
        self.fit(team, room)?;
        // A power of two brings each right-hand side near 1, so that no product leaves the range.
        let scale = size.each(|size| 2f64.powi((size.log2() as i32).clamp(-1000, 1000)));
        let inverse = scale.each(f64::recip);
        for (&value, &unknown) in values.iter().zip(unknowns).filter(|(_, unknown)| **unknown != GROUND) {
            room.levels[0][0][unknown as usize] = value * inverse;
        }
        let is_settled = |lane: usize, step: &Step| match goal {
            Goal::Everywhere { reduction, residual, change } => {
                step.residual * scale.lanes()[lane]
                    <= (reduction * size.lanes()[lane]).max(residual[0]).min(residual[1])
                    && step.change <= (change * inverse.lanes()[lane]).max(3.0 * reduction * step.largest)
            }
            Goal::Power(share) => step.gain <= share * step.power,
        };
        // The solution starts in the first entries, and is spread from the back.
        let count = self.stages[0].graph.nodes;
        let (iterations, residual) = self.iterate(team, (room, &mut values[..count]), &is_settled, poll)?;
        for (node, &unknown) in unknowns.iter().enumerate().rev() {
            values[node] = values.get(unknown as usize).map_or(V::default(), |&found| found * scale);
        }
        Ok(Outcome { iterations, residual: (residual * scale).lanes().iter().sum() })
    }

    /// For the benchmark: the bytes that an iteration's loops read and write, with values of this `width`.
    #[allow(dead_code)]
    pub(crate) fn bytes_in_iteration(&self, width: usize) -> usize {
        let (mut visits, mut bytes) = (1, 10 * width * self.stages[0].graph.nodes);
        for Stage { graph, level, twice, .. } in &self.stages {
            visits <<= usize::from(*twice);
            let lists = level.strips.iter().flat_map(|strip| &strip.from_groups);
            let weak: usize = level.strips.iter().map(|strip| strip.weak.len()).sum();
            let edges = 3 * graph.ends.len() - 2 * weak + 2 * lists.map(|list| list.1.len()).sum::<usize>();
            // In the runs along those and in the loops over nodes, a vector is passed 19 times.
            bytes += visits * (12 * edges + (19 * width + 32) * graph.nodes);
        }
        bytes
    }

    /// Gives the room vectors of the levels' lengths. Touching new memory is slow, so the threads share that.
    fn fit<V: Value>(&self, team: &Team, Room { levels, image }: &mut Room<V>) -> Result<()> {
        memory::reserve(levels, self.stages.len())?;
        levels.resize_with(self.stages.len(), Vectors::default);
        let own = levels.iter_mut().zip(&self.stages);
        let own =
            own.flat_map(|(vectors, stage)| vectors.each_mut().map(|vector| (vector, stage.graph.nodes)));
        let all = [(image, self.stages[0].graph.nodes)].into_iter().chain(own);
        let unfit = memory::gathered(all.filter(|(vector, length)| vector.len() != *length))?;
        team.for_each(unfit.into_iter(), |(vector, length)| {
            if vector.capacity() < length {
                // With some room to spare, for the next grouping.
                *vector = Vec::new();
                *vector = memory::reserved(length + length / 8)?;
            }
            vector.resize(length, V::default());
            Ok(())
        })
    }
}
