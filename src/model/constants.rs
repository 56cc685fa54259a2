//! Constant coefficients that best stand in for the law of a block.
//!
//! A host that takes only constants computes, along each axis,
//!
//! ```text
//! -grad p = viscosity u / k* + density beta* |u| u
//! ```
//!
//! with the diagonal entry of k*. The best beta* makes the largest relative error of that gradient
//! least, over a range of velocities. That error also bounds the one in velocity at a given gradient.

use super::law::Law;
use super::{Block, Model};
use crate::problem::Fluid;
use crate::support::error::{Result, number, require, require_positive};
use crate::support::memory;
use crate::support::options::Options;
use crate::support::threads::Team;

/// Unless it is given velocities, beta* is fitted from the first of these values of G* to the second.
pub(crate) const GSTAR_RANGE: [f64; 2] = [0.99, 0.1];
/// Samples of the law in each decade of the gradient, and the fewest and the most in all.
const SAMPLES_PER_DECADE: f64 = 12.0;
const FEWEST_SAMPLES: usize = 9;
const MOST_SAMPLES: usize = 160;
/// A share of inertia in the gradient below which rounding errors would show in beta*.
const FAINT: f64 = 1e-7;

/// The constant beta* of one block along one axis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ConstantBeta {
    /// The Forchheimer coefficient, in 1/m. It is 0 where the block does not conduct.
    pub beta: f64,
    /// The largest relative error of the pressure gradient against the block's law, over the range.
    pub error: f64,
}

impl Model {
    /// For each axis, the constant beta* that best matches a block's law, together with the diagonal
    /// of k*, at mean velocities from `lowest` to `highest` along that axis. `lowest` may be 0.
    /// In 2-D the entry for z is zero.
    pub fn constant_beta(
        &self,
        block: usize,
        lowest: f64,
        highest: f64,
        fluid: Fluid,
    ) -> Result<[ConstantBeta; 3]> {
        let block = self.block(block)?;
        require_positive("highest velocity", highest)?;
        require!(
            (0.0..=highest).contains(&lowest),
            "lowest velocity is {}; it must lie from 0 to the highest, {}",
            number(lowest),
            number(highest)
        );
        let [low, high] = [lowest, highest].map(|velocity| velocity / fluid.velocity_scale());
        let fits = each_axis(block, |law| law.fit(law.gradient_for(low), law.gradient_for(high)));
        require!(
            fits.iter().all(|fit| fit.beta.is_finite() && fit.error.is_finite()),
            "highest velocity is {}; the pressure gradient that it takes is beyond the range of numbers",
            number(highest)
        );
        Ok(fits)
    }

    /// As `constant_beta`, for all the blocks that the model holds. Without a range of velocities and its fluid, each
    /// block has its own: that in which G* falls from 0.99 to 0.1.
    pub fn constant_betas(
        &self,
        range: Option<([f64; 2], Fluid)>,
        options: &Options,
    ) -> Result<Vec<[ConstantBeta; 3]>> {
        let mut betas = memory::filled([ConstantBeta::default(); 3], self.blocks.len())?;
        Team::new(options.threads).for_each(betas.iter_mut().enumerate(), |(block, fits)| {
            *fits = match range {
                Some(([low, high], fluid)) => self.constant_beta(self.first + block, low, high, fluid)?,
                None => self.blocks[block].default_beta(),
            };
            Ok(())
        })?;
        Ok(betas)
    }
}

impl Block {
    /// As `Model::constant_beta`, over the velocities of `GSTAR_RANGE`, which need no fluid.
    pub(crate) fn default_beta(&self) -> [ConstantBeta; 3] {
        each_axis(self, |law| match GSTAR_RANGE.map(|target| law.gradient_at(target)) {
            [Some(low), Some(high)] => law.fit(low, high),
            _ => ConstantBeta::default(),
        })
    }

    /// Takes `beta` from the law.
    pub(crate) fn fit_beta(&mut self) {
        // Only a k* whose powers leave the range of numbers has no fit.
        self.beta = self.default_beta().map(|fit| if fit.beta.is_finite() { fit.beta } else { 0.0 });
    }
}

fn each_axis(block: &Block, fit: impl Fn(&AxisLaw) -> ConstantBeta) -> [ConstantBeta; 3] {
    std::array::from_fn(|axis| {
        let permeability = block.permeability[axis][axis];
        if permeability > 0.0 && !matches!(block.law, Law::Darcy) {
            fit(&AxisLaw { block, axis, permeability })
        } else {
            ConstantBeta::default()
        }
    })
}

/// A block's law for gradients along one axis, free of the fluid.
struct AxisLaw<'a> {
    block: &'a Block,
    axis: usize,
    permeability: f64,
}

impl AxisLaw<'_> {
    /// The velocity along the axis, and its derivative.
    fn response(&self, gradient: f64) -> (f64, f64) {
        let mut eta = [0.0; 3];
        eta[self.axis] = gradient;
        let response = self.block.law.evaluate(&self.block.permeability, &eta);
        (response.flow[self.axis], response.slope[self.axis][self.axis])
    }

    fn gstar(&self, gradient: f64) -> f64 {
        self.response(gradient).0 / (self.permeability * gradient)
    }

    /// The gradient that drives a velocity. Newton's method on the logarithms, in which the law is
    /// nearly straight and bends one way.
    fn gradient_for(&self, velocity: f64) -> f64 {
        let mut gradient = velocity / self.permeability;
        for _ in 0..60 {
            let (flow, slope) = self.response(gradient);
            let step = (velocity / flow).ln() * flow / (slope * gradient);
            if !step.is_finite() || step.abs() < 1e-13 {
                break;
            }
            gradient *= step.exp();
        }
        gradient
    }

    /// The gradient at which G* has fallen to `target` times its value at rest, if it ever does.
    fn gradient_at(&self, target: f64) -> Option<f64> {
        // Forty decades either side of the gradient at which beta = 1/sqrt(k) would matter.
        let middle = self.permeability.powf(-1.5);
        let (mut low, mut high) = (middle * 1e-40, middle * 1e40);
        let target = target * self.gstar(low);
        (self.gstar(high) < target).then(|| {
            for _ in 0..20 {
                let between = low.sqrt() * high.sqrt();
                *(if self.gstar(between) > target { &mut low } else { &mut high }) = between;
            }
            high
        })
    }

    /// Narrows a range of gradients to where inertia can be told from rounding. A range that lies
    /// wholly below that becomes one gradient just above, whose beta* is the limit at rest.
    fn resolved(&self, low: f64, high: f64) -> Option<(f64, f64)> {
        let is_faint = |gradient: f64| (1.0 - self.gstar(gradient)).abs() < FAINT;
        let decades = |factor: f64| std::iter::successors(Some(high), move |last| Some(last * factor));
        if is_faint(high) {
            let mut above = decades(10.0).take_while(|gradient| (gradient * self.permeability) < 1e100);
            return above.find(|&gradient| !is_faint(gradient)).map(|gradient| (gradient, gradient));
        }
        let lowest = decades(0.1).take(40).find(|&gradient| gradient <= low || is_faint(gradient));
        Some((lowest.unwrap_or(high * 1e-40).max(low), high))
    }

    fn fit(&self, low: f64, high: f64) -> ConstantBeta {
        let range = (high >= f64::MIN_POSITIVE).then(|| self.resolved(low.min(high), high));
        let Some((low, high)) = range.flatten() else { return ConstantBeta::default() };
        let decades = high.log10() - low.log10();
        let count = ((decades * SAMPLES_PER_DECADE) as usize).clamp(FEWEST_SAMPLES, MOST_SAMPLES);
        // At each sample the relative error of the gradient is beta * weight - share.
        let mut samples = [(0.0, 0.0); MOST_SAMPLES];
        let samples = &mut samples[..count];
        for (index, (weight, share)) in samples.iter_mut().enumerate() {
            let gradient = low * 10f64.powf(decades * index as f64 / (count - 1) as f64);
            let velocity = self.response(gradient).0;
            *weight = velocity * (velocity / gradient);
            *share = 1.0 - velocity / (self.permeability * gradient);
        }
        minimax(samples)
    }
}

/// The beta of 0 or more whose largest |beta weight - share| is least. Each error rises with beta,
/// so the best one balances the most positive against the most negative.
fn minimax(samples: &[(f64, f64)]) -> ConstantBeta {
    if !samples.iter().all(|(weight, share)| weight.is_finite() && share.is_finite()) {
        return ConstantBeta { beta: f64::NAN, error: f64::NAN };
    }
    let extremes = |beta: f64| {
        let errors = samples.iter().map(|(weight, share)| beta * weight - share);
        errors.fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), e| (least.min(e), most.max(e)))
    };
    let exact = samples.iter().map(|(weight, share)| (share / weight).max(0.0));
    let (mut low, mut high) = exact.fold((f64::INFINITY, 0.0f64), |(low, high), b| (low.min(b), high.max(b)));
    for _ in 0..200 {
        if high - low <= 1e-12 * high {
            break;
        }
        let beta = 0.5 * (low + high);
        let (least, most) = extremes(beta);
        *(if least + most < 0.0 { &mut low } else { &mut high }) = beta;
    }
    let (least, most) = extremes(low);
    ConstantBeta { beta: low, error: most.max(-least) }
}
