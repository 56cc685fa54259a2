//! The sweep over a block's corners, which gives each face its resistance at the present rates.

use super::layout::Layout;
use super::rock::BlockRock;
use crate::fine::corner::{self, Halves, sum_over_corners};
use crate::linalg::lanes::math::power;
use crate::linalg::lanes::{Instructions, LANES, Pack, Simd, splat, vectorised};
use crate::linalg::small;
use crate::support::error::Result;
use crate::support::memory;

/// One term of the law, with the corner weights of every half-cell.
pub(crate) struct Term {
    pub exponent: f64,
    pub weights: Vec<Halves>,
    /// The loss of each of the block's links.
    pub link_losses: Vec<f64>,
}

impl Term {
    pub(super) fn all_of(rock: &BlockRock) -> Result<Vec<Self>> {
        let term = |(term, (exponent, losses)): (usize, &(f64, Vec<Halves>))| {
            let weights =
                memory::collected(losses.iter().map(|halves| corner::weights(halves, *exponent, rock.dim)))?;
            let link_losses = memory::collected(rock.links.iter().map(|link| link.losses[term]))?;
            Ok(Self { exponent: *exponent, weights, link_losses })
        };
        rock.terms.iter().enumerate().map(term).collect()
    }

    /// Adds the term's drop over rate to each face's `secant`. With `stiffness`, also adds there an
    /// estimate of what its drop's slope has beyond that.
    pub(super) fn sweep(
        &self,
        instructions: Instructions,
        layout: &Layout,
        rates: &[Pack],
        secant: &mut [Pack],
        mut stiffness: Option<&mut [Pack]>,
    ) {
        for (link, loss) in (layout.axis_start[3]..).zip(&self.link_losses) {
            for lane in 0..LANES {
                let drag = loss * small::power(rates[link].0[lane].abs(), self.exponent);
                secant[link].0[lane] += drag;
                stiffness.iter_mut().for_each(|stiffness| stiffness[link].0[lane] += self.exponent * drag);
            }
        }
        let flat = layout.axis_start[2] == layout.axis_start[3];
        vectorised!(instructions, simd => match flat {
            true => self.over_corners::<_, 2>(simd, layout, rates, secant, stiffness),
            false => self.over_corners::<_, 3>(simd, layout, rates, secant, stiffness),
        });
    }

    #[inline(always)]
    fn over_corners<S: Simd, const DIM: usize>(
        &self,
        simd: S,
        layout: &Layout,
        rates: &[Pack],
        secant: &mut [Pack],
        mut stiffness: Option<&mut [Pack]>,
    ) {
        let zero = splat(simd, 0.0);
        for (faces, weights) in layout.faces_of.iter().zip(&self.weights) {
            let mut squares = [[zero; 2]; DIM];
            for axis in 0..DIM {
                for side in 0..2 {
                    let rate = rates[faces[axis][side] as usize].get(simd);
                    squares[axis][side] = rate * weights[axis][side] * rate;
                }
            }
            let sums = if self.exponent == 1.0 {
                sum_over_corners(
                    &squares,
                    splat(simd, -0.0),
                    #[inline(always)]
                    |square| square.sqrt(),
                )
            } else {
                sum_over_corners(
                    &squares,
                    splat(simd, -0.0),
                    #[inline(always)]
                    |square| power(square, self.exponent / 2.0),
                )
            };
            for axis in 0..DIM {
                for side in 0..2 {
                    let secant = &mut secant[faces[axis][side] as usize];
                    secant.set(sums[axis][side].mul_add(weights[axis][side], secant.get(simd)));
                }
            }
            let Some(stiffness) = &mut stiffness else { continue };
            // The slope exceeds the secant by alpha times the face's share in its corners' speeds.
            for axis in 0..DIM {
                let mut across = splat(simd, f64::MIN_POSITIVE);
                for other in (0..DIM).filter(|&other| other != axis) {
                    across = (squares[other][0] + squares[other][1]).mul_add(0.5, across);
                }
                for side in 0..2 {
                    let share = squares[axis][side] / (squares[axis][side] + across);
                    let extra = sums[axis][side] * share * (self.exponent * weights[axis][side]);
                    stiffness[faces[axis][side] as usize].add(extra);
                }
            }
        }
    }
}
