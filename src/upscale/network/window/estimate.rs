//! Each link on its own, from the rates and drops that the flows along the axes give it.
//!
//! With each flow scaled to a unit of power, `T = sqrt(sum q^2 / sum drop^2)`. That is positive by its form, and
//! minimises the sum of (q - T drop)^2 / T, which bounds the error in the network's power.

use super::slabs::Slabs;
use super::{Coarse, Experiment, Open, Seen};
use crate::support::error::Result;
use crate::support::memory;
use crate::upscale::network::fit::{INERTIA_POWER, Unknown};

/// The weight of a flow along another axis than the link's own. It sees the channels that turn there.
const ACROSS: f64 = 0.3;
/// The slabs' value counts as a flow with this share of the power, so it holds where the flows give only noise.
const FAINT: f64 = 1e-9;
/// An estimate that is this near to the slabs' value cannot be told from it, and that one may be exact.
const SAME: f64 = 3e-3;
/// The variance of log T in a link whose rates follow its drops exactly. Where they do not, their misfit is added.
const LEAST_VARIANCE: f64 = 0.02;
/// The strength of inertia in a link at which its drops tell as much of F as the slabs do.
const TELLING: f64 = 0.3;
/// They move F by this factor at most. More would come from a drop that the link's own rate did not cause.
const WIDEST: f64 = 100.0;

impl Coarse {
    /// A completion's is only the slabs' value, for its well to replace.
    pub(in crate::upscale::network) fn estimate(
        &self,
        slabs: &Slabs,
        flows: &[Experiment],
    ) -> Result<Vec<Unknown>> {
        memory::collected(slabs.laws.iter().enumerate().map(|(link, &slab)| {
            let own = Open::Axis(self.axis(link));
            let ([a, b], is_rock) = (self.ends[link], self.ends[link][1] < self.well(0));
            // The weight of a solve, with the link's rate and drop in it.
            let sample = |flow: &Experiment, seen: &Seen| {
                let drop = seen.pressure[a as usize] - seen.pressure[b as usize];
                let weight = if flow.open == own { 1.0 } else { ACROSS };
                (is_rock && drop.is_finite())
                    .then(|| [weight / (seen.rate * flow.drop(seen)), seen.through[link], drop])
            };
            let darcy = flows.iter().filter_map(|flow| sample(flow, &flow.seen[0]));
            let [rates, drops, both] =
                darcy.fold([FAINT / slab[0], FAINT * slab[0], FAINT], |sums, [weight, rate, drop]| {
                    [
                        sums[0] + weight * rate * rate,
                        sums[1] + weight * drop * drop,
                        sums[2] + weight * rate * drop,
                    ]
                });
            let resistance = drops.sqrt() / rates.sqrt();
            let variance = LEAST_VARIANCE + (1.0 - both / (rates.sqrt() * drops.sqrt())).max(0.0);

            let mut inertia = slab[1] * (resistance / slab[0]).powf(INERTIA_POWER);
            let strongest = flows.iter().filter_map(|flow| sample(flow, flow.seen[1..].last()?));
            if let Some((found, strength)) = inertia_for(resistance, strongest).filter(|_| inertia > 0.0) {
                inertia *= (found / inertia)
                    .clamp(WIDEST.recip(), WIDEST)
                    .powf((1.0 + (TELLING / strength).powi(2)).recip());
            }
            let settled =
                |value: f64, slab: f64| if (value / slab - 1.0).abs() < SAME { slab } else { value };
            Unknown::rock([settled(resistance, slab[0]), settled(inertia, slab[1])], variance)
        }))
    }
}

/// The F with which the squares of the drops add up as they do in the samples, and the strength of inertia there.
fn inertia_for(resistance: f64, samples: impl Iterator<Item = [f64; 3]>) -> Option<(f64, f64)> {
    let mut sums = [0.0; 4];
    for [weight, rate, drop] in samples {
        let terms = [rate.powi(2), rate.abs().powi(3), rate.powi(4), (drop / resistance).powi(2)];
        (0..4).for_each(|i| sums[i] += weight * terms[i]);
    }
    let [squares, cubes, fourths, drops] = sums.map(|sum| sum / sums[0]);
    let ratio = (drops - squares) / (cubes + (cubes * cubes + fourths * (drops - squares)).sqrt());
    (ratio > 0.0 && ratio.is_finite()).then(|| (ratio * resistance, ratio * fourths.sqrt()))
}
