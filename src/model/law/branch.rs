//! The law of one branch: homogeneous rock of unit permeability, in its own axes, with an optional
//! resistance in series.
//!
//! ```text
//! u_a (1 + m_a^2 h(s)) + l_a p h(|p|) = z_a,    s = |m u|,    p = l . u
//! h(s) = s^alpha_0 + sum_j c_j s^alpha_j
//! ```
//!
//! The drive z gives the flow u through the one unknown s. The weights m differ from axis to axis,
//! so a fast flow along one can choke another that is still far from inertial itself. The series
//! resistance l is a single face that a share of every axis's flow must pass.

use crate::linalg::lanes::math::{exp, ln};
use crate::linalg::lanes::{Lanes, Pack, Simd, kernel, splat};

/// Keeps a speed of zero from being divided by, and changes nothing else.
const TINY: f64 = 1e-290;

/// Eight branches, or one branch at eight drives, over `N` axes.
pub(crate) struct Driven<'a, S: Simd, const N: usize> {
    pub drive: [Lanes<S>; N],
    pub weight: [Lanes<S>; N],
    pub series: Option<[Lanes<S>; N]>,
    pub exponents: &'a [f64],
    /// The c of every exponent but the first.
    pub extra: &'a [Pack],
}

pub(crate) struct BranchFlow<S: Simd, const N: usize> {
    /// u.
    pub flow: [Lanes<S>; N],
    /// A matrix that takes z to u, and du/dz. Both are symmetric.
    pub secant: [[Lanes<S>; N]; N],
    pub slope: [[Lanes<S>; N]; N],
    /// What a rise in s^2 / 2, other than through u, takes from u.
    pub choking: [Lanes<S>; N],
    /// s, h, and s / (dh/ds).
    pub speed: Lanes<S>,
    pub drag: Lanes<S>,
    pub reach: Lanes<S>,
    /// p, h(|p|), and the slope of p h(|p|).
    pub passage: Lanes<S>,
    pub series_drag: Lanes<S>,
    pub series_slope: Lanes<S>,
}

impl<S: Simd, const N: usize> Driven<'_, S, N> {
    /// Iteration stops once the relative error is about the square of `accuracy`.
    #[inline(always)]
    pub(crate) fn solve(&self, accuracy: f64) -> BranchFlow<S, N> {
        if self.exponents != [1.0] || self.series.is_some() {
            return kernel!(self.drive[0].simd, self.solve_any(accuracy));
        }
        let speed = self.two_term_speed(accuracy);
        let mut state = self.at_drag(speed, None);
        self.release_drag(&mut state, speed, speed);
        state
    }

    /// With h = s, 1/|m u| is nearly linear in s. The first step takes its tangent and solves the
    /// quadratic that results, which is exact where one axis dominates or all weights are equal.
    /// Halley's method, which needs no roots, does the rest.
    #[inline(always)]
    fn two_term_speed(&self, accuracy: f64) -> Lanes<S> {
        let Self { drive, weight, .. } = self;
        let simd = drive[0].simd;
        let mut square = splat(simd, TINY);
        for a in 0..N {
            let darcy = drive[a] * weight[a];
            square = square.max((darcy * darcy).min(drive[a].abs() * (weight[a] + TINY).recip()));
        }
        let start = square.sqrt();
        let (mut sum, mut constant, mut slope) = (splat(simd, TINY), splat(simd, TINY), splat(simd, 0.0));
        for a in 0..N {
            let square = weight[a] * weight[a];
            let factor = square.mul_add(start, 1.0).recip();
            let part = drive[a] * weight[a] * factor;
            let part = part * part;
            sum += part;
            constant = part.mul_add(factor, constant);
            slope = part.mul_add(factor * square, slope);
        }
        let (norm, inverse) = (sum.sqrt(), sum.recip());
        let half = constant * 0.5 * inverse;
        let mut speed = norm / (half + (slope * inverse).mul_add(norm, half * half).sqrt());
        for _ in 0..30 {
            // |m u|^2 / s^2 - 1, and what its first two derivatives in ln s are made of.
            let inverse = speed.recip();
            let mut excess = (inverse * TINY).mul_add(inverse, -1.0);
            let (mut first, mut second) = (splat(simd, 2.0), splat(simd, -1.0));
            for a in 0..N {
                let inertia = weight[a] * weight[a] * speed;
                let factor = (inertia + 1.0).recip();
                let (part, share) = (drive[a] * weight[a] * inverse * factor, inertia * factor);
                excess = part.mul_add(part, excess);
                first = (part * share).mul_add(part + part, first);
                second = (part * share * 3.0).mul_add(part * share, second);
            }
            let step = excess * first / (first * first - excess * second);
            speed = step.mul_add(speed, speed);
            // The error that is left is about the cube of the step.
            if !(step * step * step).abs().any_above(accuracy * accuracy) {
                break;
            }
        }
        speed
    }

    /// Newton's method on ln s, whose equation has slopes from 1 to 1 + alpha, kept inside the
    /// bracket that those slopes give.
    #[inline(always)]
    fn solve_any(&self, accuracy: f64) -> BranchFlow<S, N> {
        let Self { drive, weight, .. } = self;
        let simd = drive[0].simd;
        let mut log = splat(simd, TINY.ln() / 2.0);
        for a in 0..N {
            let weight = ln(weight[a]);
            log = log.max(self.bound(ln(drive[a].abs()) + weight, weight + weight));
        }
        let (mut low, mut high) = (splat(simd, f64::MIN), splat(simd, f64::MAX));
        let mut steps_left = 100;
        loop {
            let (drag, growth) = self.drag_at(log);
            let mut state = self.at_drag(drag, self.series.as_ref());
            if steps_left == 0 {
                let speed = exp(log);
                self.release_drag(&mut state, speed, speed / growth * speed);
                return state;
            }
            let (mut sum, mut slope) = (splat(simd, TINY), splat(simd, 0.0));
            for a in 0..N {
                let part = state.flow[a] * weight[a];
                sum = part.mul_add(part, sum);
                slope = (part * weight[a]).mul_add(state.choking[a] * growth, slope);
            }
            let excess = ln(sum).mul_add(-0.5, log);
            (low, high) = (low.max(log.min(log - excess)), high.min(log.max(log - excess)));
            let step = excess / (slope / sum + 1.0);
            // A step across most of the bracket could be one of a cycle.
            let allowed =
                (high - low).select_less(excess.abs() * 0.999, (high - low) * 0.75, f64::MAX).max(accuracy);
            log = step.abs().select_less(allowed, log - step, (low + high) * 0.5);
            steps_left = if step.abs().any_above(accuracy) { steps_left - 1 } else { 0 };
        }
    }

    /// The flow if h is held fixed; `choking` is what a rise in h takes from it.
    #[inline(always)]
    fn at_drag(&self, drag: Lanes<S>, series: Option<&[Lanes<S>; N]>) -> BranchFlow<S, N> {
        let Self { drive, weight, .. } = self;
        let zero = splat(drag.simd, 0.0);
        let (mut flow, mut factor, mut choking, mut secant) = (*drive, *drive, *drive, [[zero; N]; N]);
        for a in 0..N {
            factor[a] = (weight[a] * weight[a]).mul_add(drag, 1.0).recip();
            flow[a] = drive[a] * factor[a];
            choking[a] = flow[a] * (weight[a] * weight[a] * factor[a]);
            secant[a][a] = factor[a];
        }
        let (mut slope, mut passage, mut series_drag, mut series_slope) = (secant, zero, zero, zero);
        if let Some(series) = series {
            let (mut free, mut openness) = (zero, zero);
            for a in 0..N {
                free = series[a].mul_add(flow[a], free);
                openness = (series[a] * factor[a]).mul_add(series[a], openness);
            }
            (series_drag, series_slope) = self.series_at(free.abs(), openness);
            passage = free / openness.mul_add(series_drag, 1.0);
            for (matrix, resistance) in [(&mut secant, series_drag), (&mut slope, series_slope)] {
                // Sherman and Morrison's inverse, with each diagonal entry as a sum of positive parts.
                let share = openness.mul_add(resistance, 1.0).recip();
                for a in 0..N {
                    let mut others = zero;
                    for b in (0..N).filter(|&b| b != a) {
                        others = (series[b] * factor[b]).mul_add(series[b], others);
                        matrix[a][b] =
                            -(series[a] * factor[a]) * (series[b] * factor[b]) * (resistance * share);
                    }
                    matrix[a][a] = factor[a] * others.mul_add(resistance, 1.0) * share;
                }
            }
            (flow, choking) = ([zero; N], [zero; N]);
            for a in 0..N {
                for b in 0..N {
                    flow[a] = secant[a][b].mul_add(drive[b], flow[a]);
                }
            }
            for a in 0..N {
                for b in 0..N {
                    choking[a] = (slope[a][b] * weight[b] * weight[b]).mul_add(flow[b], choking[a]);
                }
            }
        }
        BranchFlow {
            flow,
            secant,
            slope,
            choking,
            speed: zero,
            drag,
            reach: zero,
            passage,
            series_drag,
            series_slope,
        }
    }

    /// Lets h follow the flow, in the derivatives of a state from `at_drag`.
    #[inline(always)]
    fn release_drag(&self, state: &mut BranchFlow<S, N>, speed: Lanes<S>, reach: Lanes<S>) {
        let mut stiffness = reach;
        for a in 0..N {
            stiffness =
                (self.weight[a] * self.weight[a] * state.flow[a]).mul_add(state.choking[a], stiffness);
        }
        let (held, coupling) = (state.choking, stiffness.recip());
        for a in 0..N {
            state.choking[a] = held[a] * coupling;
            for b in a..N {
                state.slope[a][b] = (-state.choking[a]).mul_add(held[b], state.slope[a][b]);
                state.slope[b][a] = state.slope[a][b];
            }
        }
        (state.speed, state.reach) = (speed, reach);
    }

    /// h and its slope in the logarithm, at the speed with this logarithm.
    #[inline(always)]
    fn drag_at(&self, log: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
        let mut drag = exp(log * self.exponents[0]);
        let mut growth = drag.mul_add(self.exponents[0], TINY);
        for (&alpha, c) in self.exponents[1..].iter().zip(self.extra) {
            let term = c.get(log.simd) * exp(log * alpha);
            drag += term;
            growth = term.mul_add(alpha, growth);
        }
        (drag, growth)
    }

    /// A bound above on ln s, where s (1 + openness h(s)) = free, from the logarithms of those two.
    #[inline(always)]
    fn bound(&self, free: Lanes<S>, openness: Lanes<S>) -> Lanes<S> {
        let mut log = free.min((free - openness) / (1.0 + self.exponents[0]));
        for (alpha, c) in self.exponents[1..].iter().zip(self.extra) {
            log = log.min((free - openness - ln(c.get(free.simd))) / (1.0 + alpha));
        }
        log
    }

    /// h(p) and the slope of p h(p), for the p with p (1 + openness h(p)) = free.
    #[inline(always)]
    fn series_at(&self, free: Lanes<S>, openness: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
        if self.exponents == [1.0] {
            let passage = free / ((free * openness + 0.25).sqrt() + 0.5);
            return (passage, passage + passage);
        }
        // Newton's method on ln p, in which the equation is convex.
        let target = ln(free);
        let (mut log, mut steps_left) = (self.bound(target, ln(openness)), 50);
        loop {
            let (drag, growth) = self.drag_at(log);
            if steps_left == 0 {
                return (drag, drag + growth);
            }
            let g = openness.mul_add(drag, 1.0);
            let step = (ln(g) + log - target) * g / openness.mul_add(growth, g);
            log = log - step;
            steps_left = if step.abs().any_above(1e-7) { steps_left - 1 } else { 0 };
        }
    }
}
