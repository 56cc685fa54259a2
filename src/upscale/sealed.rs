//! Joining a sealed block's laws along its axes into one.
//!
//! Each axis's law is a sum of branches, and a branch on every axis is a piece of homogeneous rock.
//! So the branches are sorted by inertia and cut at the same shares of k* on all axes. The sum of
//! the pieces is convex, is each axis's own law along it, and is exact for homogeneous rock.

use super::law::Branches;
use crate::linalg::small::Vec3;
use crate::model::law::{Branch, UniformLaw};
use crate::support::sort::sort_few;

/// What only rounding would leave of a branch goes with the piece that is cut from it.
const ROUNDING: f64 = 1e-12;

/// A branch's share of k*, and its b = a / k, for each exponent, if it had all of k*.
type Part = (f64, Vec<f64>);

/// `laws` has the branches of each axis that has inertia, on gradients.
pub(super) fn blend(laws: &[Option<Branches>; 3], permeability: &Vec3) -> Vec<UniformLaw> {
    let Some(exponents) = laws.iter().flatten().map(|law| &law.exponents).next() else { return Vec::new() };
    let mut parts: [Vec<Part>; 3] = std::array::from_fn(|axis| match &laws[axis] {
        Some(law) => sorted_parts(law, axis, permeability[axis]),
        None if permeability[axis] > 0.0 => vec![(1.0, vec![0.0; exponents.len()])],
        None => Vec::new(),
    });
    let mut pieces = Vec::new();
    while let Some(least) = parts.iter().filter_map(|parts| parts.last()).map(|part| part.0).reduce(f64::min)
    {
        let mut k = [0.0; 3];
        let mut inertia = vec![[0.0; 3]; exponents.len()];
        for (axis, parts) in parts.iter_mut().enumerate() {
            let Some((left, b)) = parts.last_mut() else { continue };

            let share = if *left - least < ROUNDING * *left { *left } else { least };
            k[axis] = share * permeability[axis];
            for ((piece, b), alpha) in inertia.iter_mut().zip(&*b).zip(exponents) {
                piece[axis] = b / share.powf(1.0 + alpha);
            }
            *left -= share;
            if *left <= 0.0 {
                parts.pop();
            }
        }
        pieces.push(UniformLaw::new(k, exponents.iter().copied().zip(inertia)));
    }
    pieces
}

/// The parts of one axis's law, with the least inertia last.
fn sorted_parts(law: &Branches, axis: usize, permeability: f64) -> Vec<Part> {
    let part = |branch: &Branch| {
        let root = branch.matrix[0][axis].abs();
        let share = root * root / permeability;
        let terms = std::iter::once(&1.0).chain(&branch.extra).zip(&law.exponents);
        let inertia = |(c, alpha): (&f64, &f64)| {
            c * (branch.weight[0] / root).powf(alpha + 2.0) * share.powf(1.0 + alpha)
        };
        (share, terms.map(inertia).collect())
    };
    let mut parts: Vec<Part> = law.list.iter().map(part).filter(|part: &Part| part.0 > 0.0).collect();
    let onset = |part: &Part| {
        let terms = part.1.iter().zip(&law.exponents);
        terms.map(|(b, alpha)| (b * permeability).ln() / alpha).fold(f64::NEG_INFINITY, f64::max)
    };
    sort_few(&mut parts, |a, b| onset(b).total_cmp(&onset(a)));
    parts
}
