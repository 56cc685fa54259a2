//! The rock of one block, gathered from the grid as coefficients on face rates.

use crate::fine::corner::Halves;
use crate::linalg::small::Vec3;
use crate::rock::{Grid, Region};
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
}

/// What a block holds besides the rock that conducts.
pub(crate) struct Contents {
    pub pore_volume: f64,
    /// The axes along which nothing changes.
    pub invariant: [bool; 3],
    pub face_multiplier: Vec3,
    pub faulted: bool,
    pub borders_fault: bool,
}

impl BlockRock {
    pub(crate) fn gather(grid: &Grid, region: &Region) -> Result<(Self, Contents)> {
        let (dim, count, strides) = (grid.dim, region.len(), region.strides());
        let exponents = grid.exponents();
        let rectilinear = grid.corner_point.is_none();
        let mut contents = Contents {
            pore_volume: 0.0,
            invariant: [rectilinear; 3],
            face_multiplier: [1.0; 3],
            faulted: false,
            borders_fault: false,
        };
        let mut resistance: Vec<Halves> = memory::reserved(count)?;
        let mut terms: Vec<(f64, Vec<Halves>)> =
            exponents.iter().map(|&alpha| Ok((alpha, memory::reserved(count)?))).collect::<Result<_>>()?;
        // Each cell's properties apart from its size, for as long as an axis may be invariant.
        let width = 4 + 3 * terms.len();
        let mut properties = memory::reserved(if rectilinear { count * width } else { 0 })?;
        let mut outer = [[0.0; 2]; 3];
        for (index, at) in region.positions().enumerate() {
            let cell = grid.cell(at);
            contents.pore_volume += cell.pore_volume;
            let mut halves = [[f64::INFINITY; 2]; 3];
            let mut multiplier = [[1.0; 2]; 3];
            for axis in 0..dim {
                halves[axis] = [cell.resistance(axis, 0), cell.resistance(axis, 1)];
                let (inside, own) = (at[axis] - region.first[axis], grid.multiplier(at, axis));
                if inside > 0 {
                    let mut before = at;
                    before[axis] -= 1;
                    multiplier[axis][0] = grid.multiplier(before, axis);
                }
                if inside + 1 < region.size[axis] {
                    multiplier[axis][1] = own;
                    contents.faulted |= cell.active && grid.is_faulted(at, axis);
                } else if at[axis] + 1 < grid.cells[axis] && halves[axis][1] > 0.0 {
                    contents.borders_fault |= cell.active && grid.is_faulted(at, axis);
                    outer[axis][0] += own / halves[axis][1];
                    outer[axis][1] += 1.0 / halves[axis][1];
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
        for axis in (0..dim).filter(|&axis| outer[axis][1] > 0.0) {
            contents.face_multiplier[axis] = outer[axis][0] / outer[axis][1];
        }
        terms.retain(|(_, losses)| losses.iter().flatten().flatten().any(|&loss| loss > 0.0));
        let (volume, length, shares) = measure(grid, region)?;
        if !rectilinear && !is_sheet(grid, region) {
            close_empty_columns(grid, region, &mut resistance);
        }
        Ok((Self { dim, size: region.size, volume, length, shares, resistance, terms }, contents))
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
        let open = resistance.iter().flatten().flatten().any(|resistance| resistance.is_finite());
        Ok(open.then(|| Self { resistance, terms: Vec::new(), shares: self.shares.clone(), ..*self }))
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

/// Whether a corner-point block has pinched out altogether. Its cells still pass flow between the
/// layers around it, and it takes the trace of thickness that they have for that as its own.
fn is_sheet(grid: &Grid, region: &Region) -> bool {
    region.positions().all(|at| grid.shape(at).volume <= 0.0)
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

/// The block's volume, its lengths, and each row's share of them.
fn measure(grid: &Grid, region: &Region) -> Result<(f64, Vec3, [Vec<f64>; 3])> {
    let widths = |axis: usize| memory::copied(&grid.widths[axis][region.first[axis]..][..region.size[axis]]);
    let mut shares = [widths(0)?, widths(1)?, widths(2)?];
    let mut length: Vec3 = shares.each_ref().map(|widths| widths.iter().sum());
    let mut volume = length.iter().product();
    if grid.corner_point.is_some() {
        volume = measure_corner_point(grid, region, &mut length, &mut shares)?;
    }
    for widths in &mut shares {
        let (sum, count) = (widths.iter().sum::<f64>(), widths.len() as f64);
        widths.iter_mut().for_each(|width| *width = if sum > 0.0 { *width / sum } else { count.recip() });
    }
    Ok((volume, length, shares))
}

/// A corner-point block gets the lengths of the box that has its volume and, filled with uniform
/// rock, its conductances, so that uniform rock keeps its permeability however the cells lean.
/// Along x and y the block's slices are taken in series; along z its columns in parallel, because
/// layers may pinch out. A length that this leaves undefined stays the grid's mean.
fn measure_corner_point(
    grid: &Grid,
    region: &Region,
    length: &mut Vec3,
    widths: &mut [Vec<f64>; 3],
) -> Result<f64> {
    let [nx, ny, _] = region.size;
    let mut slices = [memory::filled(0.0, nx)?, memory::filled(0.0, ny)?];
    let mut columns = memory::filled(0.0, nx * ny)?;
    widths.iter_mut().for_each(|widths| widths.fill(0.0));
    let (mut volume, sheet) = (0.0, is_sheet(grid, region));
    for (at, inside) in region.positions().zip(Region::whole(region.size).positions()) {
        let mut shape = grid.shape(at);
        if sheet {
            shape.volume = shape.area[2][0] * (shape.length[2][0] + shape.length[2][1]);
        }
        volume += shape.volume;
        for axis in 0..3 {
            let (length, area) = (shape.length[axis], shape.area[axis]);
            widths[axis][inside[axis]] += length[0] + length[1];
            // A cell that thins to an edge has no area on one side, so the two are averaged.
            let resistance = 2.0 * (length[0] + length[1]) / (area[0] + area[1]);
            match axis {
                _ if shape.volume <= 0.0 || !resistance.is_normal() => {}
                2 => columns[inside[0] + nx * inside[1]] += resistance,
                _ => slices[axis][inside[axis]] += resistance.recip(),
            }
        }
    }
    let inverses =
        |values: &[f64]| values.iter().filter(|&&value| value > 0.0).map(|value| value.recip()).sum::<f64>();
    let resistance = [inverses(&slices[0]), inverses(&slices[1]), inverses(&columns).recip()];
    for axis in (0..3).filter(|&axis| (volume * resistance[axis]).is_normal()) {
        length[axis] = (volume * resistance[axis]).sqrt();
    }
    Ok(volume)
}
