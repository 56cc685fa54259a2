//! The Darcy tensors of eight small blocks at once, a block in each lane.
//!
//! One such block has only three flows on a matrix, which would leave most lanes idle.

use super::darcy::settle;
use super::layout::{Layout, Layouts};
use super::problem::{Sides, centres, drive_of};
use super::rock::BlockRock;
use crate::linalg::lanes::{Instructions, LANES, Laplacian, Pack, Simd, splat, vectorised};
use crate::linalg::small::Mat3;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;

/// Blocks of one size, in which every half-cell has a finite, positive resistance.
pub(crate) struct DarcyBatch<'a> {
    instructions: Instructions,
    meter: &'a Meter<'a>,
    layouts: &'a Layouts,
    rocks: [&'a BlockRock; LANES],
    resistance: Vec<[[Pack; 2]; 3]>,
}

impl<'a> DarcyBatch<'a> {
    /// Larger blocks fill the cache eight at a time, and may be beyond elimination.
    pub(crate) const MOST_CELLS: usize = 512;

    pub(crate) fn suits(rock: &BlockRock) -> bool {
        let open = |halves: &[[f64; 2]; 3]| {
            halves[..rock.dim]
                .as_flattened()
                .iter()
                .fold(true, |open, &value| open & (value > 0.0) & (value < f64::INFINITY))
        };
        rock.volume > 0.0
            && rock.links.is_empty()
            && rock.resistance.len() <= Self::MOST_CELLS
            && rock.resistance.iter().all(open)
    }

    /// From one to eight blocks.
    pub(crate) fn new(
        instructions: Instructions,
        meter: &'a Meter<'a>,
        layouts: &'a Layouts,
        rocks: &[&'a BlockRock],
    ) -> Result<Self> {
        let rocks: [_; LANES] = std::array::from_fn(|lane| rocks[lane % rocks.len()]);
        let mut resistance = memory::filled([[Pack::ZERO; 2]; 3], rocks[0].resistance.len())?;
        for (lane, rock) in rocks.iter().enumerate() {
            for (packs, halves) in resistance.iter_mut().zip(&rock.resistance) {
                packs
                    .as_flattened_mut()
                    .iter_mut()
                    .zip(halves.as_flattened())
                    .for_each(|(pack, half)| pack.0[lane] = *half);
            }
        }
        Ok(Self { instructions, meter, layouts, rocks, resistance })
    }

    /// For each of the conditions, which must share a layout, and for each block: the matrix that
    /// takes the drops across it to its rates. Each condition comes with the accuracy of its drops.
    pub(crate) fn transmissibilities(&self, conditions: &[(Sides, f64)]) -> Result<Vec<[Mat3; LANES]>> {
        let (instructions, first) = (self.instructions, self.rocks[0]);
        let layout = self.layouts.get(first.dim, first.size, conditions[0].0.wraps())?;
        let mut laplacian = Laplacian::new(instructions, self.meter, &layout.plan)?;
        let zeros = || memory::filled(Pack::ZERO, layout.ends().len());
        let (mut open, mut rates, mut drops) = (zeros()?, zeros()?, [zeros()?, zeros()?, zeros()?]);
        vectorised!(join_halves: instructions, simd => self.join_halves(simd, &layout, &mut open));
        let solve = |&(sides, accuracy): &(Sides, f64)| {
            let axes = sides.driven_axes(first.dim);
            laplacian.transmissibility.copy_from_slice(&open);
            drops[axes.clone()].iter_mut().for_each(|drops| drops.fill(Pack::ZERO));
            let centres = self.rocks.map(|rock| centres(rock, sides));
            for outer in &layout.outer {
                for (lane, centres) in centres.iter().enumerate() {
                    match drive_of(outer, sides, centres) {
                        Some(drive) => {
                            axes.clone().for_each(|axis| drops[axis][outer.face].0[lane] = drive[axis])
                        }
                        None => laplacian.transmissibility[outer.face].0[lane] = 0.0,
                    }
                }
            }
            laplacian.prepare()?;
            let mut matrix = [[Pack::ZERO; 3]; 3];
            for a in axes.clone() {
                matrix[a][a] =
                    settle(instructions, &layout, &mut laplacian, &mut drops[a], &mut rates, accuracy)?;
                for b in axes.start..a {
                    matrix[a][b] = vectorised!(dissipation: instructions, simd => dissipation(simd, &open, &drops[a], &drops[b]));
                    matrix[b][a] = matrix[a][b];
                }
            }
            Ok(std::array::from_fn(|lane| matrix.map(|row| row.map(|pack| pack.0[lane]))))
        };
        conditions.iter().map(solve).collect()
    }

    #[inline(always)]
    fn join_halves<S: Simd>(&self, simd: S, layout: &Layout, transmissibility: &mut [Pack]) {
        for (faces, halves) in layout.faces_of.iter().zip(&self.resistance) {
            for (&face, half) in faces[..self.rocks[0].dim].as_flattened().iter().zip(halves.as_flattened()) {
                transmissibility[face as usize].add(half.get(simd));
            }
        }
        for pack in transmissibility {
            pack.set(pack.get(simd).recip());
        }
    }
}

#[inline(always)]
fn dissipation<S: Simd>(simd: S, transmissibility: &[Pack], first: &[Pack], second: &[Pack]) -> Pack {
    let mut sum = splat(simd, 0.0);
    for ((transmissibility, first), second) in transmissibility.iter().zip(first).zip(second) {
        sum = (transmissibility.get(simd) * first.get(simd)).mul_add(second.get(simd), sum);
    }
    Pack::of(sum)
}
