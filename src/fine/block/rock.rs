//! The rock of one block, gathered from the grid as coefficients on face rates.

use super::measure::{centre, is_sheet, measure};
use crate::fine::corner::Halves;
use crate::fine::slices::LinkLoss;
use crate::linalg::small::Vec3;
use crate::rock::{Grid, Path, Region};
use crate::support::error::Result;
use crate::support::memory;

#[derive(Debug, PartialEq)]
pub(crate) struct BlockRock {
    pub dim: usize,
    pub size: [usize; 3],
    pub volume: f64,
    pub length: Vec3,
    /// Each row of cells' share of the block's length along each axis.
    pub shares: [Vec<f64>; 3],
    /// With the multipliers of inner faces; infinite where the half-cell blocks.
    pub resistance: Vec<Halves>,
    /// Each term that is present in the block: its exponent, and the half-cells' losses.
    pub terms: Vec<(f64, Vec<Halves>)>,
    /// The listed connections between its cells.
    pub links: Vec<Link>,
}

/// A connection within a block that is not one of neighbours.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Link {
    /// The cells' numbers in the block.
    pub cells: [u32; 2],
    pub resistance: f64,
    /// For each of the block's terms.
    pub losses: Vec<LinkLoss>,
    /// The axis of the faces that it passes, if any.
    pub axis: Option<usize>,
}

/// What a block holds besides the rock that conducts.
pub(crate) struct Contents {
    pub pore_volume: f64,
    /// The axes along which nothing changes.
    pub invariant: [bool; 3],
    /// The centre of the bulk volume, and the mean depth of the pore volume.
    pub centre: Vec3,
    pub depth: f64,
    pub faulted: bool,
    pub misses_fault: bool,
}

impl BlockRock {
    pub(crate) fn gather(grid: &Grid, region: &Region) -> Result<(Self, Contents)> {
        let (dim, count, strides) = (grid.dim, region.len(), region.strides());
        let exponents = grid.exponents();
        let rectilinear = grid.corner_point.is_none();
        let lacks_layers =
            grid.corner_point.as_ref().is_some_and(|geometry| geometry.region.size[2] < grid.cells[2]);
        let mut contents = Contents {
            pore_volume: 0.0,
            invariant: [rectilinear; 3],
            centre: [0.0; 3],
            depth: 0.0,
            faulted: false,
            misses_fault: false,
        };
        let mut resistance: Vec<Halves> = memory::reserved(count)?;
        let mut terms: Vec<(f64, Vec<Halves>)> =
            exponents.iter().map(|&alpha| Ok((alpha, memory::reserved(count)?))).collect::<Result<_>>()?;
        // Each cell's properties apart from its size, for as long as an axis may be invariant.
        let width = 4 + 3 * terms.len();
        let mut properties = memory::reserved(if rectilinear { count * width } else { 0 })?;

        for (index, at) in region.positions().enumerate() {
            let cell = grid.cell(at);
            contents.pore_volume += cell.pore_volume;
            contents.depth += cell.pore_volume * grid.depth(at);
            let mut halves = [[f64::INFINITY; 2]; 3];
            let mut multiplier = [[1.0; 2]; 3];
            for axis in 0..dim {
                halves[axis] = [cell.resistance(axis, 0), cell.resistance(axis, 1)];
                let (inside, own) = (at[axis] - region.first[axis], grid.neighbour_multiplier(at, axis));
                if inside > 0 {
                    let mut before = at;
                    before[axis] -= 1;
                    multiplier[axis][0] = grid.neighbour_multiplier(before, axis);
                }
                if inside + 1 < region.size[axis] {
                    multiplier[axis][1] = own;
                    contents.faulted |= cell.active && grid.is_faulted(at, axis);
                }
                if lacks_layers && axis < 2 {
                    contents.misses_fault |= cell.active && grid.is_faulted(at, axis);
                }
            }
            let multiplied = multiplier != [[1.0; 2]; 3];
            if multiplied {
                contents.invariant = [false; 3];
                divide(&mut halves, &multiplier, f64::INFINITY);
            }
            resistance.push(halves);
            let comparing = contents.invariant[..dim].contains(&true);
            if comparing {
                properties.extend(cell.permeability);
                properties.push(if cell.active { grid.net_to_gross_at(at) } else { 0.0 });
            }
            for (term, (alpha, losses)) in terms.iter_mut().enumerate() {
                let inertia = grid.inertia(term, at, &cell);
                let mut halves = [[0.0; 2]; 3];
                for axis in 0..dim {
                    halves[axis] = [0, 1].map(|side| cell.loss(*alpha, inertia[axis], axis, side));
                }
                if multiplied {
                    divide(&mut halves, &multiplier, 0.0);
                }
                losses.push(halves);
                if comparing {
                    properties.extend(inertia);
                }
            }
            for axis in (0..dim).filter(|&axis| comparing && at[axis] > region.first[axis]) {
                let of = |cell: usize| &properties[cell * width..][..width];
                contents.invariant[axis] &= of(index) == of(index - strides[axis]);
            }
        }
        contents.centre = centre(grid, region);
        contents.depth = if contents.pore_volume > 0.0 {
            contents.depth / contents.pore_volume
        } else {
            contents.centre[2]
        };
        let mut links = links(grid, region, &exponents)?;
        if !links.is_empty() {
            contents.invariant = [false; 3];
        }
        for term in (0..terms.len()).rev() {
            let mut losses = terms[term]
                .1
                .as_flattened()
                .as_flattened()
                .iter()
                .chain(links.iter().map(|link| &link.losses[term].total));
            if !losses.any(|&loss| loss > 0.0) {
                terms.remove(term);
                links.iter_mut().for_each(|link| _ = link.losses.remove(term));
            }
        }
        let (volume, length, shares) = measure(grid, region)?;
        if !rectilinear && !is_sheet(grid, region) {
            close_empty_columns(grid, region, &mut resistance);
        }
        Ok((Self { dim, size: region.size, volume, length, shares, resistance, terms, links }, contents))
    }

    /// The entry of k* that goes with an entry of the matrix from drops to rates.
    pub(crate) fn permeability(&self, a: usize, b: usize, conductance: f64) -> f64 {
        conductance * (self.length[a] * self.length[b] / self.volume)
    }

    /// This slice of a block, drawn out to the size of the whole.
    pub(crate) fn stretched_to(mut self, whole: &Self) -> Self {
        let stretch: Vec3 = std::array::from_fn(|axis| whole.length[axis] / self.length[axis]);
        for axis in 0..self.dim {
            let area = stretch[(axis + 1) % 3] * stretch[(axis + 2) % 3];
            let darcy = std::iter::once((0.0, &mut self.resistance));
            for (alpha, values) in darcy.chain(self.terms.iter_mut().map(|(alpha, losses)| (*alpha, losses)))
            {
                let factor = stretch[axis] / area.powf(1.0 + alpha);
                values.iter_mut().for_each(|halves| halves[axis] = halves[axis].map(|value| value * factor));
            }
        }
        Self { volume: whole.volume, length: whole.length, ..self }
    }

    /// The block with every half-cell that has inertia blocked, which is how it conducts at an
    /// infinite gradient; none if no half-cell is left open.
    pub(crate) fn without_inertial_parts(&self) -> Result<Option<Self>> {
        let mut resistance = memory::copied(&self.resistance)?;
        for (_, losses) in &self.terms {
            let halves = resistance
                .as_flattened_mut()
                .as_flattened_mut()
                .iter_mut()
                .zip(losses.as_flattened().as_flattened());
            halves.filter(|(_, loss)| **loss > 0.0).for_each(|(resistance, _)| *resistance = f64::INFINITY);
        }
        let mut links = memory::reserved(self.links.len())?;
        let free = self.links.iter().filter(|link| link.losses.iter().all(|loss| loss.total == 0.0));
        links.extend(free.map(|link| Link { losses: Vec::new(), ..*link }));
        let open = !links.is_empty()
            || resistance.iter().flatten().flatten().any(|resistance| resistance.is_finite());
        Ok(open.then(|| Self { resistance, terms: Vec::new(), links, shares: self.shares.clone(), ..*self }))
    }

    /// A digest of everything that decides the block's answer.
    pub(crate) fn digest(&self) -> u64 {
        let mut sums = [0u64; 6];
        let losses = self.terms.iter().flat_map(|(_, losses)| losses);
        for halves in self.resistance.iter().chain(losses) {
            for (sum, value) in sums.iter_mut().zip(halves.as_flattened()) {
                *sum = (sum.rotate_left(23) ^ value.to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            }
        }
        sums.iter().fold(self.volume.to_bits(), |digest, sum| digest.rotate_left(11) ^ sum)
    }
}

/// Where every layer of a block pinches out, a column of no height would join its top to its base
/// without resistance. The rock that the flow meets there belongs to other blocks.
fn close_empty_columns(grid: &Grid, region: &Region, resistance: &mut [Halves]) {
    let layer = Region { size: [region.size[0], region.size[1], 1], ..*region };
    for (column, [i, j, top]) in layer.positions().enumerate() {
        if (top..top + region.size[2]).all(|k| grid.shape([i, j, k]).volume <= 0.0) {
            resistance[column..]
                .iter_mut()
                .step_by(layer.len())
                .for_each(|halves| halves[2] = [f64::INFINITY; 2]);
        }
    }
}

/// Applies face multipliers; a half-cell behind a sealed face gets `sealed`.
fn divide(halves: &mut Halves, multiplier: &Halves, sealed: f64) {
    for (value, &multiplier) in halves.as_flattened_mut().iter_mut().zip(multiplier.as_flattened()) {
        *value = if multiplier > 0.0 { *value / multiplier } else { sealed };
    }
}

/// The listed connections that join two of a block's cells and conduct.
fn links(grid: &Grid, region: &Region, exponents: &[f64]) -> Result<Vec<Link>> {
    let mut links = Vec::new();
    for (_, connection, _) in grid.listed_ends(*region).filter(|&(_, _, end)| end == 0) {
        let ends = grid.ends(&connection);
        let open = region.holds(ends[1]).then(|| grid.open_halves(&connection));
        let Some((halves, _, resistance)) = open.flatten() else { continue };
        let loss =
            |(term, &exponent): (usize, &f64)| LinkLoss::new(grid, &connection, &halves, term, exponent);
        let losses = exponents.iter().enumerate().map(loss).collect();
        let axis = matches!(connection.path, Path::Overlap { .. }).then_some(halves[0].axis);
        memory::push(
            &mut links,
            Link { cells: ends.map(|at| region.index(at) as u32), resistance, losses, axis },
        )?;
    }
    Ok(links)
}
