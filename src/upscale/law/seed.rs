//! The first branches, from the Darcy flows.
//!
//! If the pressures kept their Darcy shape, each cell would be a branch of its own. Cells that
//! flow in like directions and turn inertial at like drives are grouped into one branch.

use nalgebra::{Matrix3, Vector3};

use super::branches::Branches;
use crate::fine::block::{BlockRock, DarcyProblem, InertialProblem, Modes, Term};
use crate::fine::corner::{self, Halves};
use crate::linalg::small::{Mat3, Vec3, dot, power, scaled};
use crate::model::law::Branch;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;
use crate::support::sort::sort_reals;

/// How far below the latest onset of inertia a cell without any is placed, in the logarithm: by
/// `INERTIA_SCALE`, further than any two directions are apart.
const WITHOUT_INERTIA: f64 = 6.0;
/// The work of one pass over a cell, for the meter.
const CELL_VISITS: usize = 16;
/// The six entries of a symmetric form, and the inertia.
const FEATURES: usize = 7;
/// In the features, a factor of e^4 in inertia, about the width of one branch's transition, counts
/// nearly as much as a right angle.
const INERTIA_SCALE: f64 = 0.25;
/// A smaller share of the dissipation is the rounding in a dead end.
const LEAST_SHARE: f64 = 1e-22;
/// The share of a group's flow that is added in every direction. A row of zeros in T could never
/// grow, as the law depends on its square.
const PADDING: f64 = 1e-8;
/// The least share of a branch's inertia on one of its axes, since m is fitted in its logarithm.
const LEAST_INERTIA: f64 = 1e-10;
/// The steps of the power method for a group's widest direction. A rough one cuts as well.
const POWER_STEPS: usize = 6;
/// Cells that scatter less differ only by the error of the Darcy solve, squared.
const LEAST_SCATTER: f64 = 1e-12;

/// A cell that carries some of the Darcy flow.
struct Carrier {
    cell: usize,
    /// Its Darcy dissipation as a quadratic form in x, and that form's trace.
    darcy: Matrix3<f64>,
    share: f64,
    /// The entries of `darcy` over its trace, then the logarithm of the cell's inertia; each is
    /// scaled so that distances mean about the same.
    features: [f64; FEATURES],
}

pub(super) struct Seeds<'a> {
    meter: &'a Meter<'a>,
    rock: &'a BlockRock,
    network: &'a DarcyProblem,
    modes: &'a Modes,
    terms: &'a [Term],
    /// The distinct exponents.
    exponents: Vec<f64>,
    carriers: Vec<Carrier>,
    /// The logarithms of the least and the most inertia in a cell, as the inverse of a drive.
    least: f64,
    most: f64,
}

impl<'a> Seeds<'a> {
    pub(super) fn new(meter: &'a Meter, rock: &'a BlockRock, problem: &'a InertialProblem) -> Result<Self> {
        let (network, modes, terms) = (problem.network, problem.modes, problem.terms.as_slice());
        let mut exponents: Vec<f64> = rock.terms.iter().map(|term| term.0).collect();
        sort_reals(&mut exponents);
        exponents.dedup();
        let carriers = memory::reserved(rock.resistance.len() + rock.links.len())?;
        let mut seeds = Self {
            meter,
            rock,
            network,
            modes,
            terms,
            exponents,
            carriers,
            least: f64::INFINITY,
            most: f64::NEG_INFINITY,
        };
        for cell in 0..rock.resistance.len() + rock.links.len() {
            meter.poll(CELL_VISITS)?;
            let resistance = seeds.values(cell, &rock.resistance, |link| rock.links[link].resistance);
            let darcy = seeds.form(cell, |axis, side| resistance[axis][side]);
            let share = darcy.trace();

            if share < LEAST_SHARE {
                continue;
            }
            let onset = |(term, (alpha, losses)): (usize, &(f64, Vec<Halves>))| {
                let losses = seeds.values(cell, losses, |link| rock.links[link].losses[term].total);
                let part = |(axis, side, rates): (usize, usize, Vec3)| {
                    let square = dot(&rates, &rates);
                    losses[axis][side] * square * power(square.sqrt(), *alpha)
                };
                (seeds.halves(cell).map(part).sum::<f64>() / share).ln() / alpha
            };
            let log = rock.terms.iter().enumerate().map(onset).fold(f64::NEG_INFINITY, f64::max);
            if log.is_finite() {
                (seeds.least, seeds.most) = (seeds.least.min(log), seeds.most.max(log));
            }
            let (unit, cross) = (darcy / share, std::f64::consts::SQRT_2);
            let features =
                [unit.m11, unit.m22, unit.m33, cross * unit.m12, cross * unit.m13, cross * unit.m23, log];
            seeds.carriers.push(Carrier { cell, darcy, share, features });
        }
        for carrier in &mut seeds.carriers {
            let log = &mut carrier.features[FEATURES - 1];
            *log = if log.is_finite() { INERTIA_SCALE * (*log - seeds.least + WITHOUT_INERTIA) } else { 0.0 };
        }
        Ok(seeds)
    }

    /// Whether any of the flow meets inertia.
    pub(super) fn have_inertia(&self) -> bool {
        self.least.is_finite()
    }

    /// The logarithm of the ratio between the drives at which the first and the last cell turn
    /// inertial; infinite if some never do, or if one term may yet give way to another.
    pub(super) fn span(&self) -> f64 {
        let some_without = self.carriers.iter().any(|carrier| carrier.features[FEATURES - 1] == 0.0);
        if some_without || self.exponents.len() > 1 { f64::INFINITY } else { self.most - self.least }
    }

    /// A cell's entry of an array. The block's links follow its cells, each as a cell of one half.
    fn values(&self, cell: usize, of_cells: &[Halves], of_link: impl Fn(usize) -> f64) -> Halves {
        of_cells
            .get(cell)
            .copied()
            .unwrap_or_else(|| [[of_link(cell - of_cells.len()), 0.0], [0.0; 2], [0.0; 2]])
    }

    /// The open halves of a cell, with their Darcy rates for a unit of each entry of x.
    fn halves(&self, cell: usize) -> impl Iterator<Item = (usize, usize, Vec3)> {
        let layout = &self.network.layout;
        let (faces, halves) = match cell.checked_sub(layout.faces_of.len()) {
            Some(link) => ([[(layout.axis_start[3] + link) as u32; 2]; 3], 1),
            None => (layout.faces_of[cell], 2 * self.rock.dim),
        };
        (0..halves).filter_map(move |half| {
            let face = faces[half / 2][half % 2] as usize;
            let transmissibility = self.network.transmissibility[face];
            (transmissibility > 0.0)
                .then(|| (half / 2, half % 2, scaled(&self.modes.drops[face], transmissibility)))
        })
    }

    /// The sum over a cell's halves of a weight times the square of the rate, as a form in x.
    fn form(&self, cell: usize, weight: impl Fn(usize, usize) -> f64) -> Matrix3<f64> {
        let part = |(axis, side, rates): (usize, usize, Vec3)| {
            Vector3::from(scaled(&rates, weight(axis, side))) * Vector3::from(rates).transpose()
        };
        self.halves(cell).map(part).sum()
    }

    /// Up to `count` branches, by halving the most scattered group again and again. Beside them
    /// goes a branch without inertia with the matrix `linear`.
    pub(super) fn cluster(&self, count: usize, linear: Mat3) -> Result<Branches> {
        let mut groups = vec![Group::new(memory::collected(self.carriers.iter())?)];
        while groups.len() < count {
            let widest = (0..groups.len()).max_by(|&a, &b| groups[a].scatter.total_cmp(&groups[b].scatter));
            let widest = widest.expect("there is a group");
            self.meter.poll(CELL_VISITS * groups[widest].members.len())?;
            let Some([first, second]) = groups[widest].halve()? else { break };
            groups[widest] = first;
            groups.push(second);
        }
        let list = groups.iter().map(|group| self.branch(group)).collect::<Result<_>>()?;
        Ok(Branches::new(self.modes.rank, self.exponents.clone(), list, linear))
    }

    /// The branch with the group's Darcy flow, and about its first departure from it.
    fn branch(&self, group: &Group) -> Result<Branch> {
        let rank = self.modes.rank;

        let padding = Matrix3::identity() * PADDING * group.weight;
        let darcy = group.members.iter().map(|carrier| carrier.darcy).sum::<Matrix3<f64>>() + padding;
        let root = darcy.cholesky().expect("a sum of squares, padded").l().transpose();
        let to_x = root.solve_upper_triangular(&Matrix3::identity()).expect("the diagonal is positive");
        // In the coordinates that `root` whitens: the shape of the inertia, and each term's total.
        let (mut shape, mut totals) = (Matrix3::<f64>::zeros(), vec![0.0; self.exponents.len()]);
        for (number, ((alpha, losses), term)) in self.rock.terms.iter().zip(self.terms).enumerate() {
            let mut forms = Matrix3::zeros();
            for carrier in &group.members {
                self.meter.poll(CELL_VISITS)?;
                // A link counts as half a cell, so it has the weight that gives twice the loss of that.
                let of_link = |link: usize| {
                    2.0 * corner::weight(
                        self.rock.links[link].losses[number].total / 2.0,
                        *alpha,
                        self.rock.dim,
                    )
                };
                let weights = match losses.get(carrier.cell) {
                    // The term has handed the weights of some cells on to their slices.
                    Some(losses) if !term.corners.slices.is_empty() => {
                        corner::weights(losses, *alpha, self.rock.dim)
                    }
                    _ => self.values(carrier.cell, &term.corners.weights[..losses.len()], of_link),
                };
                let form =
                    to_x.transpose() * self.form(carrier.cell, |axis, side| weights[axis][side] / 2.0) * to_x;
                forms += form * power(form.trace().max(0.0).sqrt(), *alpha);
            }
            if forms.trace() > 0.0 {
                shape += forms / forms.trace();
                totals[self.exponents.partition_point(|other| other < alpha)] +=
                    forms.trace() * f64::from(1 << self.rock.dim);
            }
        }
        if shape.trace() == 0.0 {
            shape = Matrix3::identity();
        }
        let axes = (shape.view((0, 0), (rank, rank)) / shape.trace()).symmetric_eigen();
        let (mut matrix, mut weight) = ([[0.0; 3]; 3], [0.0; 3]);
        for a in 0..rank {
            weight[a] = axes.eigenvalues[a].max(LEAST_INERTIA).sqrt();
            for b in 0..rank {
                matrix[a][b] = (0..rank).map(|mode| axes.eigenvectors[(mode, a)] * root[(mode, b)]).sum();
            }
        }
        // A term that the group lacks starts where it sets in after all the others.
        let coefficient = |term: usize| {
            totals[term]
                .max((self.exponents[term] * (self.least - WITHOUT_INERTIA - group.weight.ln() / 2.0)).exp())
        };
        let gain = coefficient(0).powf((self.exponents[0] + 2.0).recip());
        let extra =
            (1..self.exponents.len()).map(|term| coefficient(term) / gain.powf(self.exponents[term] + 2.0));
        Ok(Branch {
            matrix,
            weight: weight.map(|weight| weight * gain),
            extra: extra.collect(),
            series: None,
        })
    }
}

struct Group<'a> {
    members: Vec<&'a Carrier>,
    weight: f64,
    mean: [f64; FEATURES],
    covariance: [[f64; FEATURES]; FEATURES],
    scatter: f64,
}

impl<'a> Group<'a> {
    fn new(members: Vec<&'a Carrier>) -> Self {
        let weight: f64 = members.iter().map(|carrier| carrier.share).sum();
        let mut mean = [0.0; FEATURES];
        for carrier in &members {
            (0..FEATURES).for_each(|a| mean[a] += carrier.share / weight * carrier.features[a]);
        }
        let mut covariance = [[0.0; FEATURES]; FEATURES];
        for carrier in &members {
            let offset: [f64; FEATURES] = std::array::from_fn(|a| carrier.features[a] - mean[a]);
            for a in 0..FEATURES {
                (0..FEATURES).for_each(|b| covariance[a][b] += carrier.share * offset[a] * offset[b]);
            }
        }
        let scatter = (0..FEATURES).map(|a| covariance[a][a]).sum();
        Self { members, weight, mean, covariance, scatter }
    }

    /// Cuts the group across the direction in which it scatters most, if it scatters at all.
    fn halve(&self) -> Result<Option<[Self; 2]>> {
        let along =
            |a: &[f64; FEATURES], b: &[f64; FEATURES]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let widest = (0..FEATURES).max_by(|&a, &b| self.covariance[a][a].total_cmp(&self.covariance[b][b]));
        let mut direction = self.covariance[widest.expect("there are features")];
        for _ in 0..POWER_STEPS {
            direction = self.covariance.map(|row| along(&row, &direction) / self.scatter);
        }
        let middle = along(&self.mean, &direction);
        let mut halves = [memory::reserved(self.members.len())?, memory::reserved(self.members.len())?];
        for &carrier in &self.members {
            halves[usize::from(along(&carrier.features, &direction) > middle)].push(carrier);
        }
        Ok((self.scatter > LEAST_SCATTER && halves.iter().all(|half| !half.is_empty()))
            .then(|| halves.map(Self::new)))
    }
}
