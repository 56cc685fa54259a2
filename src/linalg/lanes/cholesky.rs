//! The sparse L D L^T factorisation of a network's matrix.
//!
//! Eliminating a node joins its neighbours i and k by `w_i w_k / sum w`. Each pivot is summed from
//! the transmissibilities that are left, so nothing is ever subtracted: every entry is accurate at
//! any contrast, and the last node of a piece that has no ground gets a pivot of exactly zero.

use super::pattern::{PANEL, Pattern};
use super::{Instructions, Lanes, Pack, Simd, ratio, splat, vectorised};
use crate::support::error::Result;
use crate::support::memory;

pub(super) struct Factor {
    /// Each transmissibility over its column's pivot.
    shares: Vec<Pack>,
    /// Of the pivots.
    inverses: Vec<Pack>,
    work: Vec<Pack>,
}

impl Factor {
    pub(super) fn new(pattern: &Pattern) -> Result<Self> {
        let zeros = |count: usize| memory::filled(Pack::ZERO, count);
        let nodes = pattern.place.len();
        let longest = (0..nodes - 1).map(|column| pattern.column(column).len()).max().unwrap_or(0);
        Ok(Self {
            shares: zeros(pattern.rows.len() + 1)?,
            inverses: zeros(nodes)?,
            work: zeros(nodes.max(PANEL * longest))?,
        })
    }

    pub(super) fn factorise(
        &mut self,
        instructions: Instructions,
        pattern: &Pattern,
        transmissibility: &[Pack],
    ) {
        vectorised!(instructions, simd => self.eliminate(simd, pattern, transmissibility));
    }

    /// Turns the inflow to each node into the pressures that carry it away.
    pub(super) fn solve(&mut self, instructions: Instructions, pattern: &Pattern, values: &mut [Pack]) {
        vectorised!(instructions, simd => self.substitute(simd, pattern, values));
    }

    #[inline(always)]
    fn eliminate<S: Simd>(&mut self, simd: S, pattern: &Pattern, transmissibility: &[Pack]) {
        self.shares.fill(Pack::ZERO);
        for (&slot, transmissibility) in pattern.slot.iter().zip(transmissibility) {
            self.shares[slot as usize].add(transmissibility.get(simd));
        }
        let (mut first, mut links) = (0, pattern.links.as_slice());
        for &width in &pattern.panels {
            links = match width {
                1 => self.panel::<S, 1>(simd, pattern, first, links),
                2 => self.panel::<S, 2>(simd, pattern, first, links),
                3 => self.panel::<S, 3>(simd, pattern, first, links),
                _ => self.panel::<S, PANEL>(simd, pattern, first, links),
            };
            first += usize::from(width);
        }
    }

    /// Eliminates `WIDTH` nodes from `first` on. Returns the links that later panels use.
    #[inline(always)]
    fn panel<'a, S: Simd, const WIDTH: usize>(
        &mut self,
        simd: S,
        pattern: &Pattern,
        first: usize,
        mut links: &'a [u32],
    ) -> &'a [u32] {
        let (start, end) = (pattern.start[first] as usize, pattern.start[first + WIDTH] as usize);
        let (own, later) = self.shares[start..].split_at_mut(end - start);
        let below = pattern.column(first + WIDTH - 1).len();
        let zero = splat(simd, 0.0);
        // The panel's rows below itself go side by side into `work`, still as transmissibilities.
        let rows = &mut self.work.as_chunks_mut::<WIDTH>().0[..below];
        let (mut inner, mut outflow, mut inverses) = ([[zero; WIDTH]; WIDTH], [zero; WIDTH], [zero; WIDTH]);
        let mut rest = own;
        let columns: [&mut [Pack]; WIDTH] = std::array::from_fn(|index| {
            rest.split_off_mut(..WIDTH - 1 - index + below).expect("the panel holds its columns")
        });
        for index in 0..WIDTH {
            let (inside, outside) = columns[index].split_at(WIDTH - 1 - index);
            for other in index + 1..WIDTH {
                inner[index][other] = inside[other - index - 1].get(simd);
            }
            for transmissibility in outside {
                outflow[index] += transmissibility.get(simd);
            }
        }
        // Inside the panel, everything below it counts as one node.
        for index in 0..WIDTH {
            let mut pivot = outflow[index];
            for other in index + 1..WIDTH {
                pivot += inner[index][other];
            }
            inverses[index] = ratio(splat(simd, 1.0), pivot);
            self.inverses[first + index].set(inverses[index]);
            for other in index + 1..WIDTH {
                let share = inner[index][other] * inverses[index];
                outflow[other] = share.mul_add(outflow[index], outflow[other]);
                for third in other + 1..WIDTH {
                    inner[other][third] = share.mul_add(inner[index][third], inner[other][third]);
                }
                inner[index][other] = share;
                columns[index][other - index - 1].set(share);
            }
        }
        for (row, side_by_side) in rows.iter_mut().enumerate() {
            for index in 0..WIDTH {
                let entry = &mut columns[index][WIDTH - 1 - index + row];
                let mut transmissibility = entry.get(simd);
                for earlier in 0..index {
                    transmissibility =
                        inner[earlier][index].mul_add(side_by_side[earlier].get(simd), transmissibility);
                }
                side_by_side[index].set(transmissibility);
                entry.set(transmissibility * inverses[index]);
            }
        }
        let mut rows: &[[Pack; WIDTH]] = rows;
        while let [one, other, rest @ ..] = rows {
            let mut shares = [[zero; WIDTH]; 2];
            for index in 0..WIDTH {
                (shares[0][index], shares[1][index]) =
                    (one[index].get(simd) * inverses[index], other[index].get(simd) * inverses[index]);
            }
            let (own, others) = links.split_at(1 + 2 * rest.len());
            pass_on(&mut later[own[0] as usize - end], &shares[0], other);
            let pairs = rest.iter().zip(own[1..].as_chunks::<2>().0);
            // Both rows' shares stay in registers only where one register holds a pack.
            if const { align_of::<S::Raw>() == size_of::<Pack>() } {
                for (&row, entries) in pairs {
                    pass_on(&mut later[entries[0] as usize - end], &shares[0], &row);
                    pass_on(&mut later[entries[1] as usize - end], &shares[1], &row);
                }
            } else {
                for (which, shares) in shares.into_iter().enumerate() {
                    for (row, entries) in pairs.clone() {
                        pass_on(&mut later[entries[which] as usize - end], &shares, row);
                    }
                }
            }
            (rows, links) = (rest, others);
        }
        links
    }

    #[inline(always)]
    fn substitute<S: Simd>(&mut self, simd: S, pattern: &Pattern, values: &mut [Pack]) {
        let (work, nodes) = (self.work.as_mut_slice(), pattern.place.len() - 1);
        for (&place, value) in pattern.place.iter().zip(&*values) {
            work[place as usize] = *value;
        }
        for column in 0..nodes {
            let (entries, inflow) = (pattern.column(column), work[column].get(simd));
            for (&row, share) in pattern.rows[entries.clone()].iter().zip(&self.shares[entries]) {
                let target = &mut work[row as usize];
                target.set(share.get(simd).mul_add(inflow, target.get(simd)));
            }
        }
        work[nodes] = Pack::ZERO;
        for column in (0..nodes).rev() {
            let entries = pattern.column(column);
            let (rows, shares) = (&pattern.rows[entries.clone()], &self.shares[entries]);
            let mut sums = [work[column].get(simd) * self.inverses[column].get(simd), splat(simd, 0.0)];
            // The ground comes last and adds nothing, so an odd entry out can be dropped.
            for (rows, shares) in rows.chunks_exact(2).zip(shares.chunks_exact(2)).rev() {
                for half in 0..2 {
                    sums[half] =
                        shares[half].get(simd).mul_add(work[rows[half] as usize].get(simd), sums[half]);
                }
            }
            work[column].set(sums[0] + sums[1]);
        }
        for (&place, value) in pattern.place.iter().zip(values) {
            *value = work[place as usize];
        }
    }
}

/// Adds to the link between two rows what a panel's nodes carried between them.
#[inline(always)]
fn pass_on<S: Simd, const WIDTH: usize>(
    link: &mut Pack,
    shares: &[Lanes<S>; WIDTH],
    transmissibilities: &[Pack; WIDTH],
) {
    let simd = shares[0].simd;
    let mut sum = link.get(simd);
    for index in 0..WIDTH {
        sum = shares[index].mul_add(transmissibilities[index].get(simd), sum);
    }
    link.set(sum);
}
