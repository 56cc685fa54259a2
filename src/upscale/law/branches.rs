//! The branches of a law while it is being fitted, in the block's whitened coordinates.

use crate::linalg::lanes::{Instructions, LANES, Pack, vectorised};
use crate::linalg::small::{Mat3, Vec3, apply, dot, norm, power, product, scaled, transpose, triangle};
use crate::model::law::{Branch, Mixture};
use crate::support::error::Result;

/// A longer step in ln m is far outside the range in which its derivative was taken.
const LONGEST_WEIGHT_STEP: f64 = 1.5;
/// The same for ln c, which acts like ln m^2.
const LONGEST_EXTRA_STEP: f64 = 2.0 * LONGEST_WEIGHT_STEP;
/// The speeds whose cubes are still in the range of floating point. A small exponent spreads the
/// transition to inertia over more decades than that.
const SPEEDS: [f64; 2] = [1e-100, 1e100];
/// A law is evaluated to about the square of this, as finely as any sample is solved.
const SECANT_ACCURACY: f64 = 1e-5;

/// The branches' T^T T, with that of `linear`, add up to the identity, which is Darcy's law.
#[derive(Clone, Debug)]
pub(crate) struct Branches {
    pub rank: usize,
    /// Distinct.
    pub exponents: Vec<f64>,
    pub list: Vec<Branch>,
    /// The T of a branch without inertia, which is not fitted: the paths that are free of it.
    pub(super) linear: Mat3,
    /// The triangular root of what `list` has to add up to.
    rest: Mat3,
}

impl Branches {
    pub(super) fn new(rank: usize, exponents: Vec<f64>, list: Vec<Branch>, linear: Mat3) -> Self {
        let rest = nalgebra::Matrix3::from_fn(|a, b| {
            f64::from(a == b) - linear.iter().map(|row| row[a] * row[b]).sum::<f64>()
        });
        let rest = rest.cholesky().expect("part of a block conducts less than the whole").l();
        let mut branches = Self {
            rank,
            exponents,
            list,
            linear,
            rest: std::array::from_fn(|a| std::array::from_fn(|b| rest[(b, a)])),
        };
        branches.normalise();
        branches
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    /// The number of coefficients in a branch.
    pub(super) fn width(&self) -> usize {
        self.rank * (self.rank + 1 + usize::from(self.has_series())) + self.exponents.len() - 1
    }

    pub(super) fn has_series(&self) -> bool {
        self.list[0].series.is_some()
    }

    /// For every coefficient, a change that would be large for it.
    pub(super) fn sizes(&self) -> impl Iterator<Item = f64> {
        let (rank, width) = (self.rank, self.width());
        self.list.iter().flat_map(move |branch| {
            (0..width).map(move |entry| {
                match (entry.checked_sub(rank * (rank + 1) + branch.extra.len()), branch.series) {
                    (Some(axis), Some(series)) => branch.weight[axis].max(series[axis].abs()),
                    _ if entry < rank * rank => norm(&branch.matrix[entry / rank]),
                    _ => 1.0,
                }
            })
        })
    }

    /// The law after a step in all its coefficients.
    pub(super) fn moved(&self, step: &[f64]) -> Self {
        let each = self.list.iter().zip(step.chunks(self.width()));
        let list = each.map(|(branch, step)| self.moved_branch(branch, step, 1.0)).collect();
        let mut moved = Self { list, exponents: self.exponents.clone(), ..*self };
        moved.normalise();
        moved
    }

    /// A branch after `length` times a step, in the order of `Residuals::jacobian`.
    pub(super) fn moved_branch(&self, branch: &Branch, step: &[f64], length: f64) -> Branch {
        let (rank, mut branch) = (self.rank, branch.clone());
        let mut steps = step.iter().map(|step| step * length);
        let mut next = || steps.next().expect("a step for every coefficient");
        branch.matrix[..rank].iter_mut().flat_map(|row| &mut row[..rank]).for_each(|entry| *entry += next());

        branch.weight[..rank]
            .iter_mut()
            .for_each(|weight| *weight *= next().clamp(-LONGEST_WEIGHT_STEP, LONGEST_WEIGHT_STEP).exp());
        branch
            .extra
            .iter_mut()
            .for_each(|c| *c *= next().clamp(-LONGEST_EXTRA_STEP, LONGEST_EXTRA_STEP).exp());
        branch.series.iter_mut().flat_map(|series| &mut series[..rank]).for_each(|entry| *entry += next());
        branch
    }

    /// Makes the Darcy limit exact again after a change.
    pub(super) fn normalise(&mut self) {
        let total = triangle(self.list.iter().flat_map(|branch| branch.matrix));
        for row in self.list.iter_mut().flat_map(|branch| &mut branch.matrix) {
            for column in 0..self.rank {
                let known: f64 = (0..column).map(|earlier| row[earlier] * total[earlier][column]).sum();
                row[column] = (row[column] - known) / total[column][column];
            }
            *row = apply(&transpose(&self.rest), row);
        }
    }

    /// The size of the drive along `unit` at which the flow, if it kept its Darcy shape, would have
    /// about the given 1/G* - 1; and that G*.
    pub(super) fn drive_for(&self, unit: &Vec3, inertia: f64) -> (f64, f64) {
        let strength = |term: usize| -> f64 {
            let own = |branch: &Branch| {
                let speed = norm(&std::array::from_fn(|a| branch.weight[a] * dot(&branch.matrix[a], unit)));
                speed
                    * speed
                    * power(speed, self.exponents[term])
                    * term.checked_sub(1).map_or(1.0, |extra| branch.extra[extra])
            };
            self.list.iter().map(own).sum()
        };
        let terms = || self.exponents.iter().enumerate().map(|(term, &alpha)| (alpha, strength(term)));
        let speed = terms()
            .map(|(alpha, strength)| power(inertia / strength, alpha.recip()))
            .fold(f64::INFINITY, f64::min);

        let speed = speed.clamp(SPEEDS[0], SPEEDS[1]);
        let g = 1.0 + terms().map(|(alpha, strength)| strength * power(speed, alpha)).sum::<f64>();
        (speed * g, g.recip())
    }

    /// The matrices that take x to y at each of eight x.
    pub(super) fn secants(&self, instructions: Instructions, drives: &[Vec3; LANES]) -> [Mat3; LANES] {
        let x = [0, 1, 2].map(|mode| Pack::from_fn(|lane| drives[lane][mode]));
        let mut sum =
            product(&transpose(&self.linear), &self.linear).map(|row| row.map(|entry| Pack([entry; LANES])));
        for branch in &self.list {
            let extra = branch.extra_in_lanes();
            vectorised!(instructions, simd => {
                let secant = branch.at::<_, 3>(simd, &x, &self.exponents, &extra).solve(SECANT_ACCURACY).secant;
                for (row, secant) in branch.matrix.iter().zip(secant) {
                    for b in 0..3 {
                        let [first, second, third] = branch.matrix.map(|other| other[b]);
                        let response = secant[0].mul_add(first, secant[1].mul_add(second, secant[2] * third));
                        for a in 0..=b {
                            sum[a][b].add(response * row[a]);
                        }
                    }
                }
            });
        }
        std::array::from_fn(|lane| {
            std::array::from_fn(|a| std::array::from_fn(|b| sum[a.min(b)][a.max(b)].0[lane]))
        })
    }

    /// The branches on gradients, for a block of this volume in which x = `to_whitened` eta.
    pub(crate) fn on_gradients(mut self, to_whitened: &Mat3, volume: f64) -> Self {
        let size = volume.sqrt();
        if self.linear != [[0.0; 3]; 3] {
            let matrix = std::mem::take(&mut self.linear);
            self.list.push(Branch {
                matrix,
                weight: [0.0; 3],
                series: None,
                extra: vec![0.0; self.exponents.len() - 1],
            });
        }
        for branch in &mut self.list {
            branch.matrix = product(&branch.matrix, to_whitened).map(|row| row.map(|entry| entry / size));
            rescale(branch, &self.exponents, size);
        }
        self
    }

    pub(crate) fn into_mixture(self) -> Result<Mixture> {
        Mixture::new(self.exponents, &self.list)
    }
}

/// Keeps a branch's inertia as it was when its drive and flow are both divided by `divisor`.
pub(super) fn rescale(branch: &mut Branch, exponents: &[f64], divisor: f64) {
    let gain = divisor.powf(exponents[0] / (exponents[0] + 2.0));
    branch.weight = scaled(&branch.weight, gain);
    branch.series = branch.series.map(|series| scaled(&series, gain));
    for (c, alpha) in branch.extra.iter_mut().zip(&exponents[1..]) {
        *c *= (divisor / gain).powf(*alpha) / (gain * gain);
    }
}
