//! The levels, and the K-cycle on them.

use super::direct::Direct;
use super::level::Level;
use super::strips::{Hands, Strips};
use super::value::Value;
use crate::linalg::graph::{Contraction, Graph, Matrix};
use crate::support::crew::Crew;

/// A level with its link to the finer one.
pub(super) struct Stage {
    pub from_finer: Contraction,
    pub graph: Graph,
    pub matrix: Matrix<f64>,
    pub level: Level,
    /// Whether the finer level takes two steps on this one.
    pub twice: bool,
}

/// A level's right-hand side, two search directions, and the product of the first with the matrix.
pub(super) type Vectors<T> = [T; 4];

pub(super) struct Cycle<'a, 'b, V> {
    pub hands: Hands<'a, 'b, V>,
    pub stages: &'a [Stage],
    pub coarsest: &'a Direct,
}

impl<'a, V: Value> Cycle<'a, '_, V> {
    /// Sets `x` to an approximate solution on the first of the stages. `below` has the vectors of the others.
    pub(super) fn run(&self, right: Strips<'a, V>, x: Strips<'a, V>, below: &[Vectors<Strips<'a, V>>]) {
        let ([fine, coarse, ..], &[[residual, first, second, product], ref below @ ..]) =
            (self.stages, below)
        else {
            return self.coarsest.solve(&right.read(0), &mut x.write(0));
        };
        let (next, crew) = (Self { stages: &self.stages[1..], ..*self }, self.hands.crew);
        fine.level.sweep_down(crew, right, x);
        fine.level.restrict(crew, x, residual);
        next.run(residual, first, below);
        if coarse.twice && !below.is_empty() {
            let [curvature, along, _] = coarse.multiply(self.hands, [first, product], [residual; 2]);
            let step = along
                .with(curvature, |along, curvature| if curvature > 0.0 { along / curvature } else { 1.0 });
            combine(crew, residual, product, [step.each(|_| 1.0), step * -1.0]);
            next.run(residual, second, below);
            let [own, along, overlap] = coarse.weigh(self.hands, second, [residual, product]);
            let (mut amount, mut further) = (step, V::default());
            for lane in (0..step.lanes().len()).filter(|&lane| curvature.lanes()[lane] > 0.0) {
                let turn = overlap.lanes()[lane] / curvature.lanes()[lane];
                let rest = own.lanes()[lane] - turn * overlap.lanes()[lane];
                further.lanes_mut()[lane] =
                    if rest > 1e-8 * own.lanes()[lane] { along.lanes()[lane] / rest } else { 0.0 };
                amount.lanes_mut()[lane] -= turn * further.lanes()[lane];
            }
            combine(crew, first, second, [amount, further]);
        }
        fine.level.sweep_up(crew, x, first);
    }
}

/// Sets `x = a x + b y`.
fn combine<'a, V: Value>(crew: &Crew<'a>, x: Strips<'a, V>, y: Strips<'a, V>, [a, b]: [V; 2]) {
    crew.for_each(x.0.len(), move |strip| {
        x.write(strip).iter_mut().zip(y.read(strip).iter()).for_each(|(x, &y)| *x = a * *x + b * y);
    });
}
