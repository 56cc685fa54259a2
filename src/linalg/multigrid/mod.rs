//! Conjugate gradients with algebraic multigrid, for the matrix of a network:
//!
//! ```text
//! (A x)[i] = leak[i] x[i] + sum over edges (i, j) of weight (x[i] - x[j])
//! ```
//!
//! Nodes are merged into groups, so every coarse level is again such a network, and is formed
//! without a subtraction. Each level takes up to two conjugate-gradient steps on the next (Notay
//! and Vassilevski's K-cycle). A small network is one level, and is solved directly.

mod direct;

mod level;
mod shared;

pub(crate) use super::graph::GROUND;
pub(crate) use shared::{Shared, in_runs, larger, tally};

use direct::Direct;

use level::Level;

use super::graph::{Contraction, Graph};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

/// The most nodes or edges: one bit of their numbers is a mark.
pub(crate) const MOST_EDGES: usize = (1 << 31) - 2;
/// The most nodes of a level that is solved directly.
const DIRECT_NODES: usize = 300;
const MOST_ITERATIONS: usize = 200;

/// When to stop. Both the sum of the residual's sizes and the largest change in the last
/// iteration must be small.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// Small, relative to the right-hand side and to the solution.
    pub reduction: f64,
    /// A residual that is small enough in any case, and one that is too large in any case.
    pub residual: [f64; 2],
    /// A change that is small enough in any case.
    pub change: f64,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Outcome {
    pub iterations: usize,
    /// The sum of the residual's sizes.
    pub residual: f64,
}

/// A level with its link to the finer one, and its vectors.
struct Stage {
    from_finer: Contraction,
    level: Level,
    /// Whether the finer level takes two steps on this one.
    twice: bool,
    right: Vec<Shared>,
    /// Two search directions, and the product of the first with the matrix.
    first: Vec<Shared>,
    second: Vec<Shared>,
    product: Vec<Shared>,
    scratch: Vec<Shared>,
}

impl Stage {
    fn new((from_finer, graph): (Contraction, Graph), twice: bool) -> Result<Self> {
        let count = graph.nodes;
        let vector = || Shared::zeros(count);
        Ok(Self {
            from_finer,
            level: Level::new(graph)?,
            twice,
            right: vector()?,
            first: vector()?,
            second: vector()?,
            product: vector()?,
            scratch: vector()?,
        })
    }

    /// Takes its matrix from the level above.
    fn follow(&mut self, finer: &Level) {
        self.from_finer.apply(&finer.matrix.weight, &finer.matrix.leak, &mut self.level.matrix);
    }
}

pub(crate) struct Multigrid {
    stages: Vec<Stage>,
    coarsest: Direct,
    solution: Vec<Shared>,
}

impl Multigrid {
    /// A solver for the edges `ends`. `unknown` numbers the `count` nodes that are solved for;
    /// the others are `GROUND`. Each of the former must reach the ground or a leak.
    pub(crate) fn new(ends: &[[u32; 2]], unknown: Vec<u32>, count: usize) -> Result<Self> {
        let stages = vec![Stage::new(Contraction::new(ends, unknown, count)?, false)?];
        Ok(Self { stages, coarsest: Direct::default(), solution: Shared::zeros(count)? })
    }

    /// Sets the matrix. The first call must `regroup`; later ones need to only if the values have
    /// changed much.
    pub(crate) fn set_values(&mut self, weight: &[f64], leak: &[f64], regroup: bool) -> Result<()> {
        let top = &mut self.stages[0];
        top.from_finer.apply(weight, leak, &mut top.level.matrix);
        if regroup {
            self.stages.truncate(1);
            // A level gets two steps only while the work still falls from each level to the next.
            let size = |graph: &Graph| (graph.nodes + graph.ends.len()) as f64;
            let mut allowance = size(&self.stages[0].level.graph);
            while let Some(last) = self.stages.last().filter(|last| last.level.graph.nodes > DIRECT_NODES) {
                let coarser = last.level.coarsen()?;
                allowance *= 0.8;
                let twice = 2.0 * size(&coarser.1) <= allowance;
                allowance /= if twice { 2.0 } else { 1.0 };
                let mut stage = Stage::new(coarser, twice)?;
                stage.follow(&last.level);
                memory::push(&mut self.stages, stage)?;
            }
        } else {
            for depth in 1..self.stages.len() {
                let (finer, rest) = self.stages.split_at_mut(depth);
                rest[0].follow(&finer[depth - 1].level);
            }
        }
        self.stages.iter_mut().for_each(|stage| stage.level.refresh());
        let last = &self.stages[self.stages.len() - 1].level;
        self.coarsest = Direct::new(&last.graph, &last.matrix)?;
        Ok(())
    }

    /// Replaces the right-hand side `values`, which has an entry for every node, by the solution.
    /// `poll` is called in every iteration, and may stop the solve with an error.
    pub(crate) fn solve(
        &self,
        team: &Team,
        values: &mut [f64],
        goal: Goal,
        poll: &dyn Fn() -> Result<()>,
    ) -> Result<Outcome> {
        let top = &self.stages[0];
        let unknowns =
            top.from_finer.group.iter().map(|&unknown| (unknown != GROUND).then_some(unknown as usize));
        let mut size = 0.0;
        for (value, unknown) in values.iter().zip(unknowns.clone()) {
            size += unknown.map_or(0.0, |_| value.abs());
        }
        if size == 0.0 || !size.is_finite() {
            values.fill(0.0);
            return Ok(Outcome { iterations: 0, residual: size });
        }
        // A power of two brings the right-hand side near 1, so that no product leaves the range.
        let scale = 2f64.powi((size.log2() as i32).clamp(-1000, 1000));
        for (value, unknown) in values.iter().zip(unknowns.clone()) {
            unknown.inspect(|&unknown| top.right[unknown].set(value / scale));
        }
        let residual = (goal.reduction * size).max(goal.residual[0]).min(goal.residual[1]) / scale;
        let outcome = self.iterate(team, residual, goal.reduction, goal.change / scale, poll)?;
        for (value, unknown) in values.iter_mut().zip(unknowns) {
            *value = unknown.map_or(0.0, |unknown| self.solution[unknown].get() * scale);
        }
        Ok(Outcome { residual: outcome.residual * scale, ..outcome })
    }

    /// Flexible conjugate gradients, since the cycle is not quite a linear map.
    fn iterate(
        &self,
        team: &Team,
        small_residual: f64,
        reduction: f64,
        small_change: f64,
        poll: &dyn Fn() -> Result<()>,
    ) -> Result<Outcome> {
        let Stage { level, right: residual, first: direction, second: guess, product, scratch, .. } =
            &self.stages[0];
        let count = residual.len();
        in_runs(team, count, |run| {
            for vector in [&self.solution, direction, product] {
                vector[run.clone()].iter().for_each(|entry| entry.set(0.0));
            }
        })?;
        let mut outcome = Outcome { iterations: 0, residual: f64::INFINITY };
        let mut curvature = 1.0;
        while outcome.iterations < MOST_ITERATIONS {
            poll()?;
            self.cycle(team, 0, guess)?;
            let [own, along, overlap] = level.multiply(team, guess, scratch, [residual, product])?;
            // If the guess adds next to nothing to the last direction, the recurrence starts anew.
            let fresh = own - overlap * (overlap / curvature) < 1e-8 * own;
            let turn = if fresh { 0.0 } else { overlap / curvature };
            curvature = own - turn * overlap;
            if curvature <= 0.0 || curvature.is_nan() {
                break;
            }
            let step = along / curvature;
            let ([size], [change, largest]) = tally(team, count, |run| {
                let [x, r, p, ap, z, az] = [&self.solution, residual, direction, product, guess, scratch]
                    .map(|vector| &vector[run.clone()]);
                let (mut size, mut change, mut largest) = (0.0, 0.0, 0.0);
                for i in 0..run.len() {
                    let (new, image) = (z[i].get() - turn * p[i].get(), az[i].get() - turn * ap[i].get());
                    let (value, left) = (x[i].get() + step * new, r[i].get() - step * image);
                    p[i].set(new);
                    ap[i].set(image);
                    x[i].set(value);
                    r[i].set(left);
                    size += left.abs();
                    (change, largest) = (larger(change, (step * new).abs()), larger(largest, value.abs()));
                }
                ([size], [change, largest])
            })?;
            outcome = Outcome { iterations: outcome.iterations + 1, residual: size };
            let settled = size <= small_residual && change <= small_change.max(3.0 * reduction * largest);
            if settled || size == 0.0 || self.stages.len() == 1 {
                break;
            }
        }
        Ok(outcome)
    }

    /// Sets `x` to an approximate solution for the right-hand side of the stage at `depth`.
    fn cycle(&self, team: &Team, depth: usize, x: &[Shared]) -> Result<()> {
        let stage = &self.stages[depth];
        let Some(coarse) = self.stages.get(depth + 1) else {
            return self.coarsest.solve(&stage.right, x);
        };
        let groups = &coarse.from_finer.group[..];
        let [right, first, second, product] =
            [&coarse.right, &coarse.first, &coarse.second, &coarse.product].map(|vector| &vector[..]);
        stage.level.sweep_down(team, &stage.right, x, &stage.scratch)?;
        right.iter().for_each(|entry| entry.set(0.0));
        for (&group, residual) in groups.iter().zip(&stage.scratch) {
            right.get(group as usize).inspect(|entry| entry.add(residual.get()));
        }

        self.cycle(team, depth + 1, first)?;
        let mut amounts = [1.0, 0.0];
        if coarse.twice && depth + 2 < self.stages.len() {
            let [curvature, along, _] = coarse.level.multiply(team, first, product, [right, right])?;
            if curvature > 0.0 {
                let step = along / curvature;
                in_runs(team, right.len(), |run| run.for_each(|i| right[i].add(-step * product[i].get())))?;
                self.cycle(team, depth + 1, second)?;
                let [own, along, overlap] =
                    coarse.level.multiply(team, second, &coarse.scratch, [right, product])?;
                let turn = overlap / curvature;
                let rest = own - turn * overlap;
                let further = if rest > 1e-8 * own { along / rest } else { 0.0 };
                amounts = [step - turn * further, further];
            }
        }

        in_runs(team, x.len(), |run| {
            let (first, second, amounts) = (first, second, amounts);
            for (entry, &group) in x[run.clone()].iter().zip(&groups[run]) {
                if let (Some(first), Some(second)) = (first.get(group as usize), second.get(group as usize)) {
                    entry.add(amounts[0] * first.get() + amounts[1] * second.get());
                }
            }
        })?;
        stage.level.sweep_up(team, &stage.right, x)
    }
}
