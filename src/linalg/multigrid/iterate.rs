//! Flexible conjugate gradients, since the cycle is not quite a linear map.

use std::cell::Cell;
use std::sync::{Mutex, RwLock};

use super::cycle::{Cycle, Vectors};
use super::level::Level;
use super::strips::{Hands, Strips};
use super::{Multigrid, Room, Value, larger};
use crate::linalg::lanes::LANES;
use crate::support::crew::Crew;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

const MOST_ITERATIONS: usize = 200;

/// What an iteration has done for one right-hand side.
pub(super) struct Step {
    pub residual: f64,
    /// The largest change in an entry, and the largest entry.
    pub change: f64,
    pub largest: f64,
    pub gain: f64,
    pub power: f64,
}

impl Multigrid {
    /// Solves for the right-hand sides in the room. Returns the iterations and the residuals.
    pub(super) fn iterate<V: Value>(
        &self,
        team: &Team,
        (Room { levels, image }, solution): (&mut Room<V>, &mut [V]),
        is_settled: &dyn Fn(usize, &Step) -> bool,
        poll: &dyn Fn() -> Result<()>,
    ) -> Result<(usize, V)> {
        let (top, mut locks) = (&self.stages[0].level, Vec::new());
        cut(solution, top, &mut locks)?;
        cut(image, top, &mut locks)?;
        for (vectors, stage) in levels.iter_mut().zip(&self.stages) {
            vectors.iter_mut().try_for_each(|vector| cut(vector, &stage.level, &mut locks))?;
        }
        let mut rest = &locks[..];
        let mut next = |level: &Level| Strips(rest.split_off(..level.strips.len()).unwrap_or_default());
        let own = [next(top), next(top)];
        let levels = memory::collected(self.stages.iter().map(|stage| [(); 4].map(|()| next(&stage.level))))?;

        let most = self.stages.iter().map(|stage| stage.level.strips.len()).fold(1, usize::max);
        let parts = memory::collected((0..most).map(|_| Mutex::new([V::default(); 3])))?;
        let outcome = Cell::default();
        Crew::gather(team, most, &|crew| {
            let cycle = Cycle {
                hands: Hands { crew, parts: &parts },
                stages: &self.stages,
                coarsest: &self.coarsest,
            };
            descend(&cycle, own, &levels, is_settled, poll).map(|found| outcome.set(found))
        })?;
        Ok(outcome.get())
    }
}

fn cut<'a, V>(mut vector: &'a mut [V], level: &Level, strips: &mut Vec<RwLock<&'a mut [V]>>) -> Result<()> {
    level.strips.iter().try_for_each(|_| {
        let strip = vector.split_off_mut(..level.length.min(vector.len()));
        memory::push(strips, RwLock::new(strip.unwrap_or_default()))
    })
}

fn descend<'a, V: Value>(
    cycle: &Cycle<'a, '_, V>,
    [solution, image]: [Strips<'a, V>; 2],
    levels: &[Vectors<Strips<'a, V>>],
    is_settled: &dyn Fn(usize, &Step) -> bool,
    poll: &dyn Fn() -> Result<()>,
) -> Result<(usize, V)> {
    let ([residual, direction, guess, product], below, hands) = (levels[0], &levels[1..], cycle.hands);
    hands.crew.for_each(solution.0.len(), move |strip| {
        [solution, direction, product].iter().for_each(|vector| vector.write(strip).fill(V::default()));
    });
    let (mut curvature, mut power, mut sizes) =
        ([1.0; LANES], [0.0; LANES], V::default().each(|_| f64::INFINITY));
    let (lanes, mut iterations) = (sizes.lanes().len(), 0);
    let goes_on = &mut [true; LANES][..lanes];
    while iterations < MOST_ITERATIONS && goes_on.contains(&true) {
        poll()?;
        cycle.run(residual, guess, below);
        let [own, along, overlap] = cycle.stages[0].multiply(hands, [guess, image], [residual, product]);
        let (mut turn, mut step) = (V::default(), V::default());
        for lane in 0..lanes {
            let (own, overlap) = (own.lanes()[lane], overlap.lanes()[lane]);
            // If the guess adds next to nothing to the last direction, the recurrence starts anew.
            let fresh = own - overlap * (overlap / curvature[lane]) < 1e-8 * own;
            let by = if fresh { 0.0 } else { overlap / curvature[lane] };
            curvature[lane] = own - by * overlap;
            goes_on[lane] &= curvature[lane] > 0.0;
            if goes_on[lane] {
                (turn.lanes_mut()[lane], step.lanes_mut()[lane]) =
                    (by, along.lanes()[lane] / curvature[lane]);
            }
        }
        if !goes_on.contains(&true) {
            break;
        }
        let [size, change, largest] =
            advance(hands, [solution, residual, direction, product], [guess, image], [turn, step]);
        (sizes, iterations) = (size, iterations + 1);
        for lane in 0..lanes {
            let gain = step.lanes()[lane] * along.lanes()[lane];
            power[lane] += gain;
            let taken = Step {
                residual: size.lanes()[lane],
                change: change.lanes()[lane],
                largest: largest.lanes()[lane],
                gain,
                power: power[lane],
            };
            goes_on[lane] &= !is_settled(lane, &taken) && taken.residual != 0.0 && !below.is_empty();
        }
    }
    Ok((iterations, sizes))
}

/// Turns the direction and its product towards the guess, and steps along it. Returns a `Step`'s first three figures.
fn advance<'a, V: Value>(
    hands: Hands<'a, '_, V>,
    [x, r, p, ap]: [Strips<'a, V>; 4],
    [z, az]: [Strips<'a, V>; 2],
    [turn, step]: [V; 2],
) -> [V; 3] {
    let parts = hands.map(x.0.len(), move |strip| {
        let (x, r, p, ap) =
            (&mut x.write(strip), &mut r.write(strip), &mut p.write(strip), &mut ap.write(strip));
        let (z, az) = (&z.read(strip), &az.read(strip));
        V::looped(
            #[inline(always)]
            || {
                let (count, [mut size, mut change, mut largest]) = (x.len(), [V::default(); 3]);
                let (x, r, p, ap) = (&mut x[..count], &mut r[..count], &mut p[..count], &mut ap[..count]);
                let (z, az) = (&z[..count], &az[..count]);
                for i in 0..count {
                    (p[i], ap[i]) = (z[i] - turn * p[i], az[i] - turn * ap[i]);
                    (x[i], r[i]) = (x[i] + step * p[i], r[i] - step * ap[i]);
                    size += r[i].each(f64::abs);
                    (change, largest) = (
                        change.with((step * p[i]).each(f64::abs), larger),
                        largest.with(x[i].each(f64::abs), larger),
                    );
                }
                [size, change, largest]
            },
        )
    });
    parts.fold([V::default(); 3], |all, part| {
        [all[0] + part[0], all[1].with(part[1], larger), all[2].with(part[2], larger)]
    })
}
