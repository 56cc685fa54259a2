//! Closed forms for a stack of isotropic layers, with <.> the mean by thickness.
//!
//! ```text
//! along:   k* = <k>,      G* = <G k> / <k>,   a*_j = <a_j v^(1 + alpha_j)> / <v>^(1 + alpha_j)
//! across:  1/k* = <1/k>,  G* = 1 / g*(v),     a*_j = k* <a_j / k>
//! ```

use crate::problem::Fluid;
use crate::support::error::{Result, fail, number, require, require_positive};
use crate::support::memory;
use crate::support::sort::sort_reals;

/// The direction of flow through layers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Along the layers: all have the same gradient.
    Parallel,
    /// Across the layers: all have the same velocity.
    Perpendicular,
}

/// A stack of layers, each homogeneous and isotropic.
#[derive(Clone, Debug)]
pub struct Layers {
    /// Each layer's share of the thickness.
    share: Vec<f64>,
    permeability: Vec<f64>,
    /// Each term's exponent, and its coefficient a in each layer.
    terms: Vec<(f64, Vec<f64>)>,
}

/// The root v of `v + sum over terms (alpha, a) of a v^(1 + alpha) = darcy`, and its derivative.
pub(super) fn speed(darcy: f64, terms: impl ExactSizeIterator<Item = (f64, f64)> + Clone) -> (f64, f64) {
    if let (1, Some((1.0, a))) = (terms.len(), terms.clone().next()) {
        let root = (1.0 + 4.0 * a * darcy).sqrt();
        return (darcy / (0.5 + 0.5 * root), root.recip());
    }
    // The left side is convex, so Newton's method descends from this bound.
    let alone = |(alpha, a): (f64, f64)| (darcy / a).powf((1.0 + alpha).recip());
    let mut speed = terms.clone().map(alone).fold(darcy, f64::min);
    loop {
        let (mut secant, mut tangent) = (1.0, 1.0);
        for (alpha, a) in terms.clone().filter(|term| term.1 > 0.0) {
            let part = a * speed.powf(alpha);
            (secant, tangent) = (secant + part, tangent + (1.0 + alpha) * part);
        }
        let next = speed - (secant * speed - darcy) / tangent;
        if next.is_nan() || next >= speed * (1.0 - 1e-14) {
            return (next, tangent.recip());
        }
        speed = next;
    }
}

/// The distinct exponents among some terms, and which of them each term has.
pub(crate) fn merged_terms(exponents: &[f64]) -> (Vec<f64>, Vec<usize>) {
    let mut distinct = exponents.to_vec();
    sort_reals(&mut distinct);
    distinct.dedup();
    let places = exponents.iter().map(|alpha| distinct.partition_point(|other| other < alpha)).collect();
    (distinct, places)
}

impl Layers {
    /// Layers with Darcy's law. `permeability` has one value for each layer, or one for all.
    pub fn new(thickness: &[f64], permeability: &[f64]) -> Result<Self> {
        require!(!thickness.is_empty(), "thickness: there are no layers; give at least one");
        if let Some(layer) = thickness.iter().position(|h| !(*h > 0.0 && h.is_finite())) {
            require_positive(&format!("thickness: layer {layer}"), thickness[layer])?;
        }
        let total: f64 = thickness.iter().sum();
        require_positive("the total thickness", total)?;
        Ok(Self {
            share: memory::collected(thickness.iter().map(|h| h / total))?,
            permeability: for_each_layer("permeability", permeability, thickness.len())?,
            terms: Vec::new(),
        })
    }

    /// Adds `a (density |u| / viscosity)^exponent` to g, with one `a` for each layer or one for all.
    /// Forchheimer's beta is the exponent 1 with a = k beta.
    pub fn add_term(&mut self, exponent: f64, a: &[f64]) -> Result<&mut Self> {
        require_positive("exponent", exponent)?;
        memory::push(&mut self.terms, (exponent, for_each_layer("a", a, self.share.len())?))?;
        Ok(self)
    }

    fn mean(&self, value: impl Fn(usize) -> f64) -> f64 {
        self.share.iter().enumerate().map(|(layer, share)| share * value(layer)).sum()
    }

    fn speed(&self, layer: usize, eta: f64) -> f64 {
        speed(self.permeability[layer] * eta, self.terms.iter().map(|(alpha, a)| (*alpha, a[layer]))).0
    }

    fn term(&self, term: usize) -> Result<&(f64, Vec<f64>)> {
        match self.terms.get(term) {
            Some(found) => Ok(found),
            None => fail!(InvalidArgument, "term is {term}, but {} terms were added", self.terms.len()),
        }
    }

    /// k*: the arithmetic mean along the layers, and the harmonic mean across them.
    pub fn permeability(&self, direction: Direction) -> f64 {
        match direction {
            Direction::Parallel => self.mean(|layer| self.permeability[layer]),
            Direction::Perpendicular => self.mean(|layer| self.permeability[layer].abs().recip()).recip(),
        }
    }

    /// G* at a mean pressure gradient; 1 where nothing flows.
    pub fn gstar(&self, direction: Direction, gradient: f64, fluid: Fluid) -> Result<f64> {
        let eta = magnitude(gradient, fluid)?;
        let darcy = self.permeability(direction) * eta;
        if darcy == 0.0 {
            return Ok(1.0);
        }
        let mean_speed = match direction {
            Direction::Parallel => self.mean(|layer| self.speed(layer, eta)),
            Direction::Perpendicular => {
                speed(darcy, self.terms.iter().map(|(alpha, a)| (*alpha, self.across(a)))).0
            }
        };
        Ok(mean_speed / darcy)
    }

    fn across(&self, a: &[f64]) -> f64 {
        let k = self.permeability(Direction::Perpendicular);
        if k == 0.0 { 0.0 } else { self.mean(|layer| a[layer] * (k / self.permeability[layer])) }
    }

    /// The a* of a term that gives the right mean of it when the layers move at these speeds.
    fn along(&self, (alpha, a): &(f64, Vec<f64>), speed: impl Fn(usize) -> f64) -> f64 {
        let mean = self.mean(&speed);
        if mean == 0.0 { 0.0 } else { self.mean(|layer| a[layer] * (speed(layer) / mean).powf(1.0 + alpha)) }
    }

    /// The upscaled coefficient a* of a term, numbered in the order of adding; 0 if nothing can flow.
    /// Only along the layers does it depend on the gradient. For the two-term law it is the paper's
    /// beta*, and k* times Forchheimer's.
    pub fn coefficient(&self, direction: Direction, term: usize, gradient: f64, fluid: Fluid) -> Result<f64> {
        let eta = magnitude(gradient, fluid)?;
        if direction == Direction::Perpendicular || self.permeability(direction) * eta == 0.0 {
            return Ok(self.coefficient_limits(direction, term)?.0);
        }
        Ok(self.along(self.term(term)?, |layer| self.speed(layer, eta)))
    }

    /// The limits of [`Layers::coefficient`] for small and for large gradients.
    pub fn coefficient_limits(&self, direction: Direction, term: usize) -> Result<(f64, f64)> {
        let term = self.term(term)?;
        if direction == Direction::Perpendicular {
            return Ok((self.across(&term.1), self.across(&term.1)));
        }
        // At large gradients each layer obeys its highest term, and those layers carry the flow
        // whose highest exponent is the least.
        let highest = |layer: usize| {
            self.terms.iter().filter(|(_, a)| a[layer] > 0.0).fold(0.0, |most, term| term.0.max(most))
        };
        let conducting = (0..self.share.len()).filter(|&layer| self.permeability[layer] > 0.0);
        let least = conducting.map(highest).fold(f64::INFINITY, f64::min);
        let fast = |layer: usize| {
            let a: f64 = self.terms.iter().filter(|term| term.0 == least).map(|term| term.1[layer]).sum();
            match highest(layer) {
                own if own != least => 0.0,
                0.0 => self.permeability[layer],
                _ => (self.permeability[layer] / a).powf((1.0 + least).recip()),
            }
        };
        Ok((self.along(term, |layer| self.permeability[layer]), self.along(term, fast)))
    }
}

/// The size of a gradient, free of the fluid.
fn magnitude(gradient: f64, fluid: Fluid) -> Result<f64> {
    let eta = gradient.abs() * fluid.pressure_scale();
    require!(
        eta.is_finite(),
        "gradient is {}; it must be finite, also times density / viscosity^2",
        number(gradient)
    );
    Ok(eta)
}

fn for_each_layer(name: &str, values: &[f64], layers: usize) -> Result<Vec<f64>> {
    require!(
        values.len() == layers || values.len() == 1,
        "{name}: count is {}; it must be the number of layers, {layers}, or 1 for a uniform value",
        values.len()
    );
    for (layer, &value) in values.iter().enumerate() {
        require!(
            value >= 0.0 && value.is_finite(),
            "{name}: layer {layer} is {}; values must be finite and not negative",
            number(value)
        );
    }
    memory::collected((0..layers).map(|layer| values[layer % values.len()]))
}
