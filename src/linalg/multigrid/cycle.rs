//! The levels, and the K-cycle on them.

use super::direct::Direct;
use super::level::Level;
use super::shared::RUN;
use super::value::Value;
use crate::linalg::graph::Contraction;
use crate::support::error::Result;
use crate::support::threads::Team;

/// A loop over fewer values than this gains less from a thread than it takes to start one.
const WORTH_THREADS: usize = 100_000;

/// A level with its link to the finer one.
pub(super) struct Stage {
    pub from_finer: Contraction,
    pub level: Level,
    /// Whether the finer level takes two steps on this one.
    pub twice: bool,
}

/// A level's vectors.
#[derive(Default)]
pub(super) struct Vectors<V> {
    pub right: Vec<V>,
    /// Two search directions, and the product of the first with the matrix.
    pub first: Vec<V>,
    pub second: Vec<V>,
    pub product: Vec<V>,
}

pub(super) struct Cycle<'a> {
    /// All threads, and this one alone.
    pub teams: [&'a Team; 2],
    pub stages: &'a [Stage],
    pub coarsest: &'a Direct,
}

impl Cycle<'_> {
    /// Sets `x` to an approximate solution on the first of the stages. `below` has the vectors of the others.
    pub(super) fn run<V: Value>(&self, right: &[V], x: &mut [V], below: &mut [Vectors<V>]) -> Result<()> {
        let ([fine, coarse, ..], [vectors, below @ ..]) = (self.stages, below) else {
            self.coarsest.solve(right, x);
            return Ok(());
        };
        let Vectors { right: residual, first, second, product } = vectors;
        let is_small = |stage: &Stage| stage.level.graph.nodes * V::default().lanes().len() < WORTH_THREADS;
        let [team, coarse_team] = [fine, coarse].map(|stage| self.teams[usize::from(is_small(stage))]);
        let next = Self { stages: &self.stages[1..], ..*self };
        fine.level.sweep_down(team, right, x)?;
        fine.level.restrict(team, x, &coarse.level, residual)?;
        next.run(residual, first, below)?;
        if coarse.twice && !below.is_empty() {
            let [curvature, along, _] =
                coarse.level.multiply(coarse_team, first, product, [residual, residual])?;
            let step = along
                .with(curvature, |along, curvature| if curvature > 0.0 { along / curvature } else { 1.0 });
            combine(coarse_team, residual, product, [step.each(|_| 1.0), step * -1.0])?;
            next.run(residual, second, below)?;
            let [own, along, overlap] = coarse.level.weigh(coarse_team, second, [residual, product])?;
            let (mut amount, mut further) = (step, V::default());
            for lane in (0..step.lanes().len()).filter(|&lane| curvature.lanes()[lane] > 0.0) {
                let turn = overlap.lanes()[lane] / curvature.lanes()[lane];
                let rest = own.lanes()[lane] - turn * overlap.lanes()[lane];
                further.lanes_mut()[lane] =
                    if rest > 1e-8 * own.lanes()[lane] { along.lanes()[lane] / rest } else { 0.0 };
                amount.lanes_mut()[lane] -= turn * further.lanes()[lane];
            }
            combine(coarse_team, first, second, [amount, further])?;
        }
        fine.level.sweep_up(team, x, &coarse.level, first)
    }
}

/// Sets `x = a x + b y`.
fn combine<V: Value>(team: &Team, x: &mut [V], y: &[V], [a, b]: [V; 2]) -> Result<()> {
    team.for_each(x.chunks_mut(RUN).zip(y.chunks(RUN)), |(x, y)| {
        x.iter_mut().zip(y).for_each(|(x, &y)| *x = a * *x + b * y);
        Ok(())
    })
}
