//! The law of homogeneous rock, exactly:
//!
//! ```text
//! eta_a = v_a (1/k_a + sum_j s_j^alpha_j w_ja),    s_j^2 = sum_a w_ja v_a^2,    w = b^(2/(alpha+2))
//! ```

use super::{Branch, Response};
use crate::linalg::small::{Mat3, Vec3, diagonal, norm, power};
use crate::model::codec::{Reader, Writer};
use crate::support::error::{Result, fail};
use crate::support::memory;

#[derive(Clone, Debug)]
pub(crate) struct UniformLaw {
    permeability: Vec3,
    /// Each term's exponent, and the square root of its weight on each axis.
    terms: Vec<(f64, Vec3)>,
}

impl UniformLaw {
    /// From k and, for each term, its exponent and b = a / k along each axis.
    pub(crate) fn new(permeability: Vec3, terms: impl Iterator<Item = (f64, Vec3)>) -> Self {
        let root = |(alpha, b): (f64, Vec3)| (alpha, b.map(|b| b.powf(1.0 / (alpha + 2.0))));
        Self { permeability, terms: terms.map(root).collect() }
    }

    /// The law as one branch, with its exponent, if it has a single term.
    pub(super) fn as_branch(&self) -> Option<(f64, Branch)> {
        let [(alpha, root)] = self.terms[..] else { return None };
        let scale = self.permeability.map(f64::sqrt);
        let weight = std::array::from_fn(|a| root[a] * scale[a]);
        Some((alpha, Branch { matrix: diagonal(&scale), weight, extra: Vec::new(), series: None }))
    }

    /// Newton's method on the logarithms of the |v_a|. In them each equation is convex, with
    /// slopes from 1 to 1 + alpha, so a few steps suffice at any gradient.
    pub(crate) fn evaluate(&self, eta: &Vec3) -> Response {
        let k = &self.permeability;
        // No axis flows faster than any one of its terms would allow alone.
        let mut speed: Vec3 = std::array::from_fn(|a| {
            let alone =
                |(alpha, root): &(f64, Vec3)| power(eta[a].abs() / root[a], 1.0 / (alpha + 1.0)) / root[a];
            self.terms.iter().map(alone).fold(k[a] * eta[a].abs(), f64::min)
        });
        for _ in 0..100 {
            let (secant, coupling) = self.linearise(&speed);
            let excess: Vec3 = std::array::from_fn(|a| match speed[a] {
                0.0 => 0.0,
                _ => (speed[a] / secant[a] / eta[a].abs()).ln(),
            });
            // The Jacobian in logarithms is I + coupling, scaled by the energies of the axes.
            let energy: Vec3 =
                std::array::from_fn(|a| if speed[a] > 0.0 { speed[a] / secant[a].sqrt() } else { 0.0 });
            let mut jacobian = [[0.0; 3]; 3];
            for a in 0..3 {
                for b in 0..3 {
                    jacobian[a][b] =
                        if energy[a] > 0.0 { coupling[a][b] * energy[b] / energy[a] } else { 0.0 };
                }
            }
            let step = crate::linalg::small::apply(&inverse_of_identity_plus(&jacobian), &excess);
            for a in 0..3 {
                speed[a] *= (-step[a]).exp();
            }
            if step.iter().all(|step| step.abs() < 1e-8) {
                break;
            }
        }
        let flow = std::array::from_fn(|a| speed[a].copysign(eta[a]));
        let (secant, coupling) = self.linearise(&flow);
        let inverse = inverse_of_identity_plus(&coupling);
        let root = secant.map(f64::sqrt);
        let slope = std::array::from_fn(|a| {
            std::array::from_fn(|b| inverse[a.min(b)][a.max(b)] * (root[a] * root[b]))
        });
        Response { flow, slope }
    }

    /// The secant permeabilities S = v_a / eta_a, and the C with d eta / d v = S^-1/2 (I + C) S^-1/2.
    fn linearise(&self, v: &Vec3) -> (Vec3, Mat3) {
        let mut resistance = self.permeability.map(f64::recip);
        let mut coupling = [[0.0; 3]; 3];
        for (alpha, root) in &self.terms {
            let weighted: Vec3 = std::array::from_fn(|a| root[a] * v[a]);
            let s = norm(&weighted);
            if s == 0.0 {
                continue;
            }
            let factor = power(s, *alpha);
            let direction: Vec3 = std::array::from_fn(|a| root[a] * (weighted[a] / s));
            for a in 0..3 {
                resistance[a] += factor * root[a] * root[a];
                for b in 0..3 {
                    coupling[a][b] += alpha * factor * direction[a] * direction[b];
                }
            }
        }
        let secant = resistance.map(f64::recip);
        let root = secant.map(f64::sqrt);
        (secant, std::array::from_fn(|a| std::array::from_fn(|b| coupling[a][b] * root[a] * root[b])))
    }

    pub(super) fn encode(&self, out: &mut Writer) -> Result<()> {
        out.reals(&self.permeability)?;
        out.integer(self.terms.len())?;
        self.terms.iter().try_for_each(|(alpha, [x, y, z])| out.reals(&[*alpha, *x, *y, *z]))
    }

    pub(super) fn decode(input: &mut Reader) -> Result<Self> {
        let permeability = input.sizes()?;
        let count = input.count(32)?;
        let mut terms = memory::reserved(count)?;
        for _ in 0..count {
            let alpha = input.size()?;
            if alpha == 0.0 {
                fail!(Format, "a law's exponent is 0; it must be positive");
            }
            terms.push((alpha, input.sizes()?));
        }
        Ok(Self { permeability, terms })
    }
}

fn inverse_of_identity_plus(m: &Mat3) -> Mat3 {
    let sum = nalgebra::Matrix3::from_fn(|a, b| m[a][b] + f64::from(a == b));
    let inverse = sum.try_inverse().unwrap_or_else(nalgebra::Matrix3::identity);
    std::array::from_fn(|a| std::array::from_fn(|b| inverse[(a, b)]))
}
