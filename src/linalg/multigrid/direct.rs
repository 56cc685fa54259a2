//! Elimination of a small network. Each pivot is the sum of what its node still conducts to the
//! others and to the ground, so nothing is subtracted and no contrast costs any digits.

use super::value::Value;
use crate::linalg::graph::{Graph, Matrix};
use crate::linalg::lanes::Pack;
use crate::support::error::Result;
use crate::support::memory;

#[derive(Default)]
pub(super) struct Direct {
    /// Row `k` holds, right of the diagonal, the share of node `k` that goes to each later node.
    shares: Vec<f64>,
    /// Where the entries of each row end.
    reach: Vec<usize>,
    pivots: Vec<f64>,
}

impl Direct {
    pub(super) fn new(graph: &Graph, matrix: &Matrix<f64>) -> Result<Self> {
        let count = graph.nodes;
        let mut shares = memory::filled(0.0, count * count)?;
        let mut reach = memory::collected(1..count + 1)?;
        for (&[a, b], &weight) in graph.ends.iter().zip(&matrix.weight) {
            shares[a as usize * count + b as usize] = weight;
            reach[a as usize] = reach[a as usize].max(b as usize + 1);
        }
        let mut pivots = memory::copied(&matrix.leak)?;
        Pack::looped(
            #[inline(always)]
            || {
                for k in 0..count {
                    let (row, later) = shares[k * count..].split_at_mut(count);
                    let (leak, end) = (pivots[k], reach[k]);
                    pivots[k] += row[k + 1..end].iter().sum::<f64>();
                    for i in k + 1..end {
                        if row[i] == 0.0 {
                            continue;
                        }
                        let share = row[i] / pivots[k];
                        let target = &mut later[(i - k - 1) * count..][i + 1..end];
                        target
                            .iter_mut()
                            .zip(&row[i + 1..end])
                            .for_each(|(entry, weight)| *entry += share * weight);
                        pivots[i] += share * leak;
                        reach[i] = reach[i].max(end);
                        row[i] = share;
                    }
                }
            },
        );
        Ok(Self { shares, reach, pivots })
    }

    pub(super) fn solve<V: Value>(&self, right: &[V], x: &mut [V]) {
        let count = self.pivots.len();
        let row = |k: usize| &self.shares[k * count..][k + 1..self.reach[k]];
        x.copy_from_slice(right);
        for k in 0..count {
            let value = x[k];
            x[k + 1..].iter_mut().zip(row(k)).for_each(|(entry, &share)| *entry += value * share);
        }
        for k in (0..count).rev() {
            // Two sums, since each addition waits for the one before.
            let (mut later, (pairs, odd)) = ([V::default(); 2], row(k).as_chunks::<2>());
            for (entries, shares) in x[k + 1..].as_chunks::<2>().0.iter().zip(pairs) {
                later = [later[0] + entries[0] * shares[0], later[1] + entries[1] * shares[1]];
            }
            odd.iter().for_each(|&share| later[0] += x[self.reach[k] - 1] * share);
            x[k] = x[k].with(later[0] + later[1], |own, later| own / self.pivots[k] + later);
        }
    }
}
