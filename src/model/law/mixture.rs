//! A block's law as branches in parallel, each seen through its own matrix T:
//!
//! ```text
//! flow = sum over branches of T^T u(T eta)
//! ```
//!
//! Every branch is the gradient of a convex potential, is linear at small gradients and a pure
//! power at large ones. So is the sum, whatever its coefficients, and at every gradient.

use super::{Driven, Response};
use crate::linalg::lanes::{Instructions, LANES, Pack, Simd, splat, vectorised};
use crate::linalg::small::{Mat3, Vec3};
use crate::model::codec::{Reader, Writer};
use crate::support::error::{Result, fail};
use crate::support::memory;

/// The coefficients of one branch; see `Driven`.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    /// T.
    pub matrix: Mat3,
    /// m.
    pub weight: Vec3,
    /// The c of every exponent but the first.
    pub extra: Vec<f64>,
    /// l.
    pub series: Option<Vec3>,
}

impl Branch {
    pub(crate) fn extra_in_lanes(&self) -> Vec<Pack> {
        self.extra.iter().map(|&c| Pack([c; LANES])).collect()
    }

    /// The branch at eight gradients. `extra` is from `extra_in_lanes`.
    #[inline(always)]
    pub(crate) fn at<'a, S: Simd, const N: usize>(
        &self,
        simd: S,
        eta: &[Pack; 3],
        exponents: &'a [f64],
        extra: &'a [Pack],
    ) -> Driven<'a, S, N> {
        let [mut drive, mut weight, mut series] = [[splat(simd, 0.0); N]; 3];
        for a in 0..N {
            weight[a] = splat(simd, self.weight[a]);
            series[a] = splat(simd, self.series.unwrap_or_default()[a]);
            for b in 0..N {
                drive[a] = eta[b].get(simd).mul_add(self.matrix[a][b], drive[a]);
            }
        }
        Driven { drive, weight, series: self.series.and(Some(series)), exponents, extra }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Mixture {
    instructions: Instructions,
    /// The size of each T: 2 if nothing depends on z or flows along it, otherwise 3.
    axes: usize,
    has_series: bool,
    exponents: Vec<f64>,
    branches: usize,
    /// For each eight branches: T by rows, l if there are series resistances, m, and each c. Spare
    /// lanes are zero.
    packs: Vec<Pack>,
}

impl Mixture {
    pub(crate) fn new(exponents: Vec<f64>, branches: &[Branch]) -> Result<Self> {
        let flat = |branch: &Branch| (0..3).all(|a| branch.matrix[a][2] == 0.0 && branch.matrix[2][a] == 0.0);
        let axes = if branches.iter().all(flat) { 2 } else { 3 };
        let has_series = branches.iter().any(|branch| branch.series.is_some());
        let mut law = Self::empty(axes, has_series, exponents);
        law.make_room(branches.len())?;
        for (index, Branch { matrix, weight, extra, series }) in branches.iter().enumerate() {
            let series = has_series.then_some(series.unwrap_or_default());
            let rows = matrix[..axes].iter().chain(&series).chain([weight]);
            let values = rows.flat_map(|row| &row[..axes]).chain(extra);
            law.branch_mut(index).zip(values).for_each(|(slot, value)| *slot = *value);
        }
        Ok(law)
    }

    fn empty(axes: usize, has_series: bool, exponents: Vec<f64>) -> Self {
        Self {
            instructions: Instructions::best(),
            axes,
            has_series,
            exponents,
            branches: 0,
            packs: Vec::new(),
        }
    }

    fn make_room(&mut self, branches: usize) -> Result<()> {
        self.branches = branches;
        self.packs = memory::filled(Pack::ZERO, branches.div_ceil(LANES) * self.width())?;
        Ok(())
    }

    /// How many of a branch's numbers may have either sign; they come first.
    #[inline(always)]
    fn signed(&self) -> usize {
        self.axes * (self.axes + usize::from(self.has_series))
    }

    #[inline(always)]
    fn width(&self) -> usize {
        self.signed() + self.axes + self.exponents.len() - 1
    }

    fn branch_mut(&mut self, index: usize) -> impl Iterator<Item = &mut f64> {
        let width = self.width();
        self.packs[index / LANES * width..][..width].iter_mut().map(move |pack| &mut pack.0[index % LANES])
    }

    #[inline]
    pub(crate) fn evaluate(&self, eta: &Vec3) -> Response {
        match self.axes {
            2 => vectorised!(two_axes: self.instructions, simd => self.sum::<_, 2>(simd, eta)),
            _ => vectorised!(three_axes: self.instructions, simd => self.sum::<_, 3>(simd, eta)),
        }
    }

    #[inline(always)]
    fn sum<S: Simd, const N: usize>(&self, simd: S, eta: &Vec3) -> Response {
        let zero = splat(simd, 0.0);
        let (mut flow, mut slope) = ([zero; N], [[zero; N]; N]);
        let mut rest = self.packs.as_slice();
        while let Some((packs, later)) = rest.split_at_checked(self.width()) {
            rest = later;
            let (matrix, (weights, extra)) = (&packs[..N * N], packs[self.signed()..].split_at(N));
            let [mut drive, mut weight, mut series] = [[zero; N]; 3];
            for a in 0..N {
                (weight[a], series[a]) = (weights[a].get(simd), packs[N * N + a].get(simd));
                for b in 0..N {
                    drive[a] = matrix[N * a + b].get(simd).mul_add(eta[b], drive[a]);
                }
            }
            let series = self.has_series.then_some(series);
            let state = Driven { drive, weight, series, exponents: &self.exponents, extra }.solve(1e-6);
            for a in 0..N {
                for c in 0..N {
                    flow[c] = matrix[N * a + c].get(simd).mul_add(state.flow[a], flow[c]);
                    let mut response = state.slope[a][0] * matrix[c].get(simd);
                    for other in 1..N {
                        response = state.slope[a][other].mul_add(matrix[N * other + c].get(simd), response);
                    }
                    for b in 0..=c {
                        slope[b][c] = matrix[N * a + b].get(simd).mul_add(response, slope[b][c]);
                    }
                }
            }
        }
        let mut response = Response::default();
        for b in 0..N {
            response.flow[b] = flow[b].reduce_sum();
            for c in b..N {
                response.slope[b][c] = slope[b][c].reduce_sum();
                response.slope[c][b] = response.slope[b][c];
            }
        }
        response
    }

    pub(super) fn encode(&self, out: &mut Writer) -> Result<()> {
        out.raw(&[self.axes as u8, self.has_series.into()])?;
        out.list(&self.exponents)?;
        out.integer(self.branches)?;
        (0..self.branches).try_for_each(|index| {
            let packs = &self.packs[index / LANES * self.width()..][..self.width()];
            packs.iter().try_for_each(|pack| out.reals(&[pack.0[index % LANES]]))
        })
    }

    pub(super) fn decode(input: &mut Reader) -> Result<Self> {
        let (axes, has_series, exponents) = (usize::from(input.byte()?), input.flag()?, input.list()?);
        if axes != 2 && axes != 3 {
            fail!(Format, "a law has {axes} axes; it must have 2 or 3");
        }
        if exponents.is_empty() || exponents.iter().any(|&alpha| alpha <= 0.0) {
            fail!(Format, "a law needs at least one exponent, and all must be positive");
        }
        let mut law = Self::empty(axes, has_series, exponents);
        law.make_room(input.count(8 * law.width())?)?;
        let signed = law.signed();
        for index in 0..law.branches {
            for (entry, slot) in law.branch_mut(index).enumerate() {
                *slot = if entry < signed { input.real()? } else { input.size()? };
            }
        }
        Ok(law)
    }
}
