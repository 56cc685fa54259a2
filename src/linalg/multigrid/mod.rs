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
mod shared;
mod strips;
mod sweeps;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use shared::{RUN, Shared, in_runs, larger};
pub(crate) use value::Value;

use cycle::{Stage, Vectors};
use direct::Direct;
use iterate::Step;
use level::Level;

use super::graph::{Contraction, GROUND, Graph, Matrix, coarsen};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

/// The most nodes or edges: one bit of their numbers is a mark.
pub(crate) const MOST_EDGES: usize = (1 << 31) - 2;
/// The most nodes of a network that is solved directly, and of the last of several levels, which a cycle visits often.
const DIRECT_NODES: [usize; 2] = [300, 100];
/// The most nodes of a network that one thread solves, and of a level that one thread takes in a larger network.
const UNCUT_NODES: [usize; 2] = [50_000, 8_000];

/// The limits on a group's quality; see `coarsen`. They are tuned on SPE10; uniform rock does better with looser ones.
const MOST_SWEEPS: [f64; 2] = [5.0, 4.0];

/// What is new in a matrix.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Change {
    Leaks,
    Weights,
    /// So much that the nodes must be grouped again.
    Groups,
}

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
    /// A solver for the edges `ends`. Each node that is `free` must reach a leak, or one that is not, which is at 0.
    pub(crate) fn new(ends: &[[u32; 2]], free: &[bool]) -> Result<Self> {
        let mut count = 0;
        let unknown = memory::collected(free.iter().map(|&free| {
            count += u32::from(free);
            if free { count - 1 } else { GROUND }
        }))?;
        let (from_finer, graph) = Contraction::new(ends, unknown, count as usize)?;
        let matrix = Matrix::zeros(&graph)?;
        let stages =
            vec![Stage { from_finer, level: Level::new(graph, matrix, UNCUT_NODES[0])?, twice: false }];
        Ok(Self { stages, coarsest: Direct::default() })
    }

    /// Speeds up the sweeps until the weights change, by a seventh where they fit the cache. It costs about an iteration.
    pub(crate) fn order_in_waves(&mut self) -> Result<()> {
        let mut strips = self.stages.iter_mut().flat_map(|stage| &mut stage.level.strips);
        strips.try_for_each(|strip| strip.inner.order_in_waves())
    }

    /// Takes `ends` in which some loops now lead to a node that is not free, or the other way round. That is a change of
    /// leaks.
    pub(crate) fn reground(&mut self, ends: &[[u32; 2]]) {
        self.stages[0].from_finer.reground(ends);
    }

    /// Sets the matrix. The first `change` must be `Groups`.
    pub(crate) fn set_values(
        &mut self,
        team: &Team,
        weight: &[f64],
        leak: &[f64],
        change: Change,
    ) -> Result<()> {
        let alone = Team::new(1);
        let team = if self.stages[0].level.is_cut() { team } else { &alone };
        let mut lower = self.stages.split_off(1);
        let top = &mut self.stages[0];
        top.follow(weight, leak, change);
        let is_cut = top.level.is_cut();
        let mut descend = |graph: &Graph, matrix: &Matrix<f64>| {
            if change == Change::Groups {
                lower.clear();
                return coarser_stages(graph, matrix, is_cut).map(|stages| lower = stages);
            }
            lower.iter_mut().fold(matrix, |finer, stage| {
                stage.follow(&finer.weight, &finer.leak, change);
                &stage.level.matrix
            });
            Ok(())
        };
        match change {
            Change::Leaks => descend(&top.level.graph, &top.level.matrix)?,
            _ => top.level.lay_out(team, &mut descend)?,
        }
        self.stages.append(&mut lower);
        for depth in 0..self.stages.len() {
            let (finer, [stage, ..]) = self.stages.split_at_mut(depth) else { break };
            if let Some(finer) = finer.last_mut().filter(|_| change != Change::Leaks) {
                finer.level.join(team, &stage.from_finer.group, &stage.level)?;
                stage.level.lay_out(team, &mut |_, _| Ok(()))?;
            }
            stage.level.invert_diagonal(team)?;
        }
        let last = &self.stages[self.stages.len() - 1].level;
        self.coarsest = Direct::new(&last.graph, &last.matrix)?;
        Ok(())
    }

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
        let alone = Team::new(1);
        let team = if self.stages[0].level.is_cut() { team } else { &alone };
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
        let count = self.stages[0].level.graph.nodes;
        let (iterations, residual) = self.iterate(team, (room, &mut values[..count]), &is_settled, poll)?;
        for (node, &unknown) in unknowns.iter().enumerate().rev() {
            values[node] = values.get(unknown as usize).map_or(V::default(), |&found| found * scale);
        }
        Ok(Outcome { iterations, residual: (residual * scale).lanes().iter().sum() })
    }

    /// For the benchmark: the bytes that an iteration's loops read and write, with values of this `width`.
    #[allow(dead_code)]
    pub(crate) fn bytes_in_iteration(&self, width: usize) -> usize {
        let (mut visits, mut bytes) = (1, 10 * width * self.stages[0].level.graph.nodes);
        for Stage { level, twice, .. } in &self.stages {
            visits <<= usize::from(*twice);
            let lists = level.strips.iter().flat_map(|strip| &strip.from_groups);
            let weak: usize = level.strips.iter().map(|strip| strip.weak.len()).sum();
            let edges =
                3 * level.graph.ends.len() - 2 * weak + 2 * lists.map(|list| list.1.len()).sum::<usize>();
            // In the runs along those and in the loops over nodes, a vector is passed 19 times.
            bytes += visits * (12 * edges + (19 * width + 32) * level.graph.nodes);
        }
        bytes
    }

    /// Gives the room vectors of the levels' lengths. Touching new memory is slow, so the threads share that.
    fn fit<V: Value>(&self, team: &Team, Room { levels, image }: &mut Room<V>) -> Result<()> {
        memory::reserve(levels, self.stages.len())?;
        levels.resize_with(self.stages.len(), Vectors::default);
        let own = levels.iter_mut().zip(&self.stages);
        let own = own
            .flat_map(|(vectors, stage)| vectors.each_mut().map(|vector| (vector, stage.level.graph.nodes)));
        let all = [(image, self.stages[0].level.graph.nodes)].into_iter().chain(own);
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

impl Stage {
    /// Takes the values of the finer level.
    fn follow(&mut self, weight: &[f64], leak: &[f64], change: Change) {
        match change {
            Change::Leaks => self.from_finer.apply_leaks(weight, leak, &mut self.level.matrix.leak),
            _ => self.from_finer.apply(weight, leak, &mut self.level.matrix),
        }
    }
}

/// The levels below a network's own.
fn coarser_stages(graph: &Graph, matrix: &Matrix<f64>, is_cut: bool) -> Result<Vec<Stage>> {
    // A level gets two steps only while the work still falls from each level to the next.
    let size = |graph: &Graph| (graph.nodes + graph.ends.len()) as f64;
    let (mut stages, mut allowance) = (Vec::<Stage>::new(), size(graph));
    loop {
        let (graph, matrix) =
            stages.last().map_or((graph, matrix), |last| (&last.level.graph, &last.level.matrix));
        if graph.nodes <= DIRECT_NODES[stages.len().min(1)] {
            return Ok(stages);
        }
        let mut diagonal = memory::filled(0.0, graph.nodes)?;
        matrix.write_diagonal(graph, &mut diagonal);
        let (from_finer, graph, matrix) = coarsen(graph, matrix, &diagonal, MOST_SWEEPS)?;
        allowance *= 0.8;
        let twice = 2.0 * size(&graph) <= allowance;
        allowance /= if twice { 2.0 } else { 1.0 };
        let level = Level::new(graph, matrix, UNCUT_NODES[usize::from(is_cut)])?;
        memory::push(&mut stages, Stage { from_finer, level, twice })?;
    }
}
