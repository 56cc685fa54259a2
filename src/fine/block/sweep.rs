//! The sweep over a block's corners, which gives each face its resistance at the present rates.

use super::layout::Layout;
use super::rock::BlockRock;
use crate::fine::corner::{self, CornerTerm, Faces, Halves, sum_over_corners};
use crate::fine::slices;
use crate::linalg::lanes::math::power;
use crate::linalg::lanes::{Instructions, LANES, Pack, Simd, splat, vectorised};
use crate::linalg::small;
use crate::support::error::Result;
use crate::support::memory;

/// One term of the law.
pub(crate) struct Term {
    pub corners: CornerTerm,
    /// The loss that each of the block's links has beside those of the corners.
    link_losses: Vec<f64>,
}

impl Term {
    pub(super) fn all_of(rock: &BlockRock, layout: &Layout) -> Result<Vec<Self>> {
        let term = |(term, &(exponent, ref losses)): (usize, &(f64, Vec<Halves>))| {
            let weights =
                memory::collected(losses.iter().map(|halves| corner::weights(halves, exponent, rock.dim)))?;
            let mut corners = CornerTerm { exponent, weights, slices: Vec::new() };
            let (mut link_losses, mut patches) = (memory::reserved(rock.links.len())?, Vec::new());
            for (face, link) in (layout.axis_start[3]..).zip(&rock.links) {
                link_losses.push(link.losses[term].place(face, link.cells, &mut patches)?);
            }
            slices::cut(&mut corners, rock.dim, &mut patches, &layout.faces_of)?;
            Ok(Self { corners, link_losses })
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
        for (link, loss) in (layout.axis_start[3]..).zip(&self.link_losses).filter(|(_, loss)| **loss > 0.0) {
            for lane in 0..LANES {
                let drag = loss * small::power(rates[link].0[lane].abs(), self.corners.exponent);
                secant[link].0[lane] += drag;
                stiffness
                    .iter_mut()
                    .for_each(|stiffness| stiffness[link].0[lane] += self.corners.exponent * drag);
            }
        }
        let flat = layout.axis_start[2] == layout.axis_start[3];
        let (of_cells, of_slices) = self.corners.weights.split_at(layout.faces_of.len());
        for cells in [(&layout.faces_of[..], of_cells), (&self.corners.slices[..], of_slices)] {
            let stiffness = stiffness.as_deref_mut();
            vectorised!(instructions, simd => match flat {
                true => self.over_corners::<_, 2>(simd, cells, rates, secant, stiffness),
                false => self.over_corners::<_, 3>(simd, cells, rates, secant, stiffness),
            });
        }
    }

    #[inline(always)]
    fn over_corners<S: Simd, const DIM: usize>(
        &self,
        simd: S,
        (faces, weights): (&[Faces], &[Halves]),
        rates: &[Pack],
        secant: &mut [Pack],
        mut stiffness: Option<&mut [Pack]>,
    ) {
        let zero = splat(simd, 0.0);
        for (faces, weights) in faces.iter().zip(weights) {
            let mut squares = [[zero; 2]; DIM];
            for axis in 0..DIM {
                for side in 0..2 {
                    let rate = rates[faces[axis][side] as usize].get(simd);
                    squares[axis][side] = rate * weights[axis][side] * rate;
                }
            }
            let sums = if self.corners.exponent == 1.0 {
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
                    |square| power(square, self.corners.exponent / 2.0),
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
                    let extra = sums[axis][side] * share * (self.corners.exponent * weights[axis][side]);
                    stiffness[faces[axis][side] as usize].add(extra);
                }
            }
        }
    }
}
