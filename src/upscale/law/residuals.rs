//! A law's weighted errors on its samples, and their derivatives, with a sample in each lane.

use super::branches::Branches;
use super::samples::Sample;
use crate::linalg::lanes::math::power;
use crate::linalg::lanes::{Instructions, LANES, Pack, Simd, splat, vectorised};
use crate::linalg::small::{product, transpose};
use crate::support::error::Result;
use crate::support::memory;

/// The accuracy of a branch's solve, over the root of the tolerance. Its error is about the square,
/// and so a hundredth of the tolerance.
const BRANCH_ACCURACY: f64 = 0.1;

/// Eight samples; each one's weights are over the error allowed in it.
struct Batch {
    x: [Pack; 3],
    y: [Pack; 3],
    weight: [[Pack; 3]; 3],
}

pub(super) struct Residuals {
    pub instructions: Instructions,
    batches: Vec<Batch>,
    accuracy: f64,
    /// The errors of the law last measured: `rank` packs for each batch.
    pub errors: Vec<Pack>,
    /// A column like `errors` for each coefficient. A branch's columns are its T by rows, then
    /// ln m, ln c and l.
    pub jacobian: Vec<Pack>,
}

impl Residuals {
    pub(super) fn new(
        instructions: Instructions,
        samples: &[Sample],
        rank: usize,
        tolerance: f64,
        allowance: impl Fn(&Sample) -> f64,
    ) -> Result<Self> {
        let batch = |samples: &[Sample]| Batch {
            x: [0, 1, 2].map(|a| Pack::from_fn(|lane| samples[lane].drive.x[a])),
            y: [0, 1, 2].map(|a| Pack::from_fn(|lane| samples[lane].y[a])),
            weight: [0, 1, 2].map(|a| {
                [0, 1, 2]
                    .map(|b| Pack::from_fn(|lane| samples[lane].weight[a][b] / allowance(&samples[lane])))
            }),
        };
        let batches = memory::collected(samples.chunks_exact(LANES).map(batch))?;
        let errors = memory::filled(Pack::ZERO, rank * batches.len())?;
        Ok(Self {
            instructions,
            batches,
            accuracy: BRANCH_ACCURACY * tolerance.sqrt(),
            errors,
            jacobian: Vec::new(),
        })
    }

    pub(super) fn samples(&self) -> usize {
        LANES * self.batches.len()
    }

    /// For a law in one direction, as last measured: what it lacks of a sample's y, and the size of
    /// the weighted error.
    pub(super) fn residual(&self, sample: usize) -> (f64, f64) {
        let (batch, lane) = (sample / LANES, sample % LANES);
        let error = self.errors[batch].0[lane];
        (error / self.batches[batch].weight[0][0].0[lane], error.abs())
    }

    pub(super) fn column(&self, coefficient: usize) -> &[Pack] {
        &self.jacobian[coefficient * self.errors.len()..][..self.errors.len()]
    }

    /// Fills `errors`, and returns their root mean square over the samples: the misfit.
    pub(super) fn measure(&mut self, branches: &Branches) -> f64 {
        let sum = match branches.rank {
            1 => vectorised!(one_axis: self.instructions, simd => self.subtract::<_, 1>(simd, branches)),
            2 => vectorised!(two_axes: self.instructions, simd => self.subtract::<_, 2>(simd, branches)),
            _ => vectorised!(three_axes: self.instructions, simd => self.subtract::<_, 3>(simd, branches)),
        };
        (sum / self.samples() as f64).sqrt()
    }

    /// Fills `jacobian`, padded to at least `columns` columns.
    pub(super) fn differentiate(&mut self, branches: &Branches, columns: usize) -> Result<()> {
        if self.jacobian.len() != columns * self.errors.len() {
            self.jacobian = memory::filled(Pack::ZERO, columns * self.errors.len())?;
        }
        match branches.rank {
            1 => vectorised!(one_axis: self.instructions, simd => self.derivatives::<_, 1>(simd, branches)),
            2 => vectorised!(two_axes: self.instructions, simd => self.derivatives::<_, 2>(simd, branches)),
            _ => vectorised!(three_axes: self.instructions, simd => self.derivatives::<_, 3>(simd, branches)),
        }
        Ok(())
    }

    #[inline(always)]
    fn subtract<S: Simd, const N: usize>(&mut self, simd: S, branches: &Branches) -> f64 {
        let linear = product(&transpose(&branches.linear), &branches.linear);
        for (batch, miss) in self.batches.iter().zip(self.errors.chunks_exact_mut(N)) {
            for a in 0..N {
                miss[a] = batch.y[a];
                for b in 0..N {
                    miss[a].add(batch.x[b].get(simd) * -linear[a][b]);
                }
            }
        }
        for branch in &branches.list {
            let extra = branch.extra_in_lanes();
            for (batch, miss) in self.batches.iter().zip(self.errors.chunks_exact_mut(N)) {
                let flow =
                    branch.at::<S, N>(simd, &batch.x, &branches.exponents, &extra).solve(self.accuracy).flow;
                for a in 0..N {
                    for b in 0..N {
                        miss[b].set(flow[a].mul_add(-branch.matrix[a][b], miss[b].get(simd)));
                    }
                }
            }
        }
        let mut sum = splat(simd, 0.0);
        for (batch, miss) in self.batches.iter().zip(self.errors.chunks_exact_mut(N)) {
            for a in 0..N {
                let mut error = splat(simd, 0.0);
                for b in a..N {
                    error = batch.weight[a][b].get(simd).mul_add(miss[b].get(simd), error);
                }
                miss[a].set(error);
                sum = error.mul_add(error, sum);
            }
        }
        sum.reduce_sum()
    }

    #[inline(always)]
    fn derivatives<S: Simd, const N: usize>(&mut self, simd: S, branches: &Branches) {
        let (length, zero, exponents) = (self.errors.len(), splat(simd, 0.0), &branches.exponents);
        for (branch, columns) in branches.list.iter().zip(self.jacobian.chunks_mut(branches.width() * length))
        {
            let extra = branch.extra_in_lanes();
            for (index, batch) in self.batches.iter().enumerate() {
                let state = branch.at::<S, N>(simd, &batch.x, exponents, &extra).solve(self.accuracy);
                for out in 0..N {
                    let column = |coefficient: usize| coefficient * length + N * index + out;
                    // How this weighted error answers to the branch's flow, its drive and its speed.
                    let (mut to_flow, mut to_drive, mut to_speed) = ([zero; N], [zero; N], zero);
                    for a in 0..N {
                        for b in out..N {
                            to_flow[a] =
                                batch.weight[out][b].get(simd).mul_add(branch.matrix[a][b], to_flow[a]);
                        }
                        to_speed = (-to_flow[a]).mul_add(state.choking[a], to_speed);
                        for b in 0..N {
                            to_drive[b] = to_flow[a].mul_add(state.slope[a][b], to_drive[b]);
                        }
                    }
                    for a in 0..N {
                        for b in 0..N {
                            let direct =
                                if b >= out { batch.weight[out][b].get(simd) * state.flow[a] } else { zero };
                            columns[column(N * a + b)].set(to_drive[a].mul_add(batch.x[b].get(simd), direct));
                        }
                        let change = to_speed.mul_add(state.flow[a], to_drive[a] * state.drag * -2.0);
                        columns[column(N * N + a)].set(change * (state.flow[a] * branch.weight[a].powi(2)));
                    }
                    let mut to_series = zero;
                    if let Some(series) = branch.series {
                        for a in 0..N {
                            to_series = to_drive[a].mul_add(-series[a], to_series);
                        }
                        for a in 0..N {
                            let change = to_series * state.series_slope * state.flow[a]
                                - to_drive[a] * state.passage * state.series_drag;
                            columns[column(N * N + N + extra.len() + a)].set(change);
                        }
                    }
                    for (term, (&alpha, &c)) in exponents[1..].iter().zip(&branch.extra).enumerate() {
                        let mut change = to_speed * state.reach * power(state.speed, alpha);
                        if branch.series.is_some() {
                            change += to_series * state.passage * power(state.passage.abs(), alpha);
                        }
                        columns[column(N * N + N + term)].set(change * c);
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::drives::{Aim, Drive};
    use super::*;
    use crate::model::law::Branch;

    #[test]
    fn the_jacobian_matches_differences() {
        let matrix = [[0.8, 0.1, -0.3], [0.2, 0.5, 0.4], [-0.1, 0.3, 0.9]];
        let sample = |index: i32| {
            let x = [1.0, 2.0, 3.0].map(|turn| (turn * f64::from(index + 1)).sin() * 5f64.powi(index - 2));
            let weight = [[1.0, 0.3, -0.2], [0.0, 0.7, 0.1], [0.0, 0.0, 0.5]];
            Sample { drive: Drive { aim: Aim::Drops, x, drop: 1.0, slowdown: 1.0 }, y: [0.0; 3], weight }
        };
        let samples: Vec<Sample> = (0..8).map(sample).collect();
        let mut residuals = Residuals::new(Instructions::best(), &samples, 3, 1e-12, |_| 1.0).unwrap();
        for (exponents, series) in [vec![1.0], vec![0.6], vec![1.0, 2.0]]
            .into_iter()
            .flat_map(|law| [(law.clone(), None), (law, Some([0.6, -0.9, 0.4]))])
        {
            let branch =
                Branch { matrix, weight: [1.2, 0.3, 0.05], extra: vec![0.4; exponents.len() - 1], series };
            let law = Branches::new(3, exponents, vec![branch], [[0.0; 3]; 3]);
            residuals.differentiate(&law, law.width()).unwrap();
            for coefficient in 0..law.width() {
                let step: Vec<f64> = (0..law.width()).map(|other| f64::from(other == coefficient)).collect();
                let [up, down] = [1e-5, -1e-5].map(|length| {
                    let mut moved = law.clone();
                    moved.list[0] = law.moved_branch(&law.list[0], &step, length);
                    residuals.measure(&moved);
                    residuals.errors.clone()
                });
                for (row, lane) in (0..3).flat_map(|row| (0..LANES).map(move |lane| (row, lane))) {
                    let (found, expected) = (
                        residuals.column(coefficient)[row].0[lane],
                        (down[row].0[lane] - up[row].0[lane]) / 2e-5,
                    );
                    let size: f64 = up.iter().map(|error| error.0[lane].abs()).sum();
                    assert!(
                        (found - expected).abs() < 1e-5 * size,
                        "{:?} {series:?} {coefficient}: {found} {expected}",
                        law.exponents
                    );
                }
            }
        }
    }
}
