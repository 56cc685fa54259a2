//! What a connection would be, judged from its own blocks alone.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use crate::model::calibration::{BlockCompletion, Calibration, Connection, Faces, KnownWell};
use crate::model::{Block, Model, Partition};
use crate::problem::{Completion, Condition, Flow, WellLosses};
use crate::rock::{Cell, Grid, Region};
use crate::support::error::Result;
use crate::support::memory;

/// A path that is R times harder to pass than thought has about R to this power times the inertia:
/// the power is 1 if its rock is tighter, and 2 if it is narrower.
pub(super) const INERTIA_POWER: f64 = 1.5;

/// Paths side by side, which share the rate as in Darcy flow.
#[derive(Clone, Copy, Default)]
struct Bundle {
    transmissibility: f64,
    /// F, were the bundle one path.
    inertia: f64,
}

impl Bundle {
    fn add(&mut self, resistance: f64, inertia: f64) {
        if resistance.is_finite() {
            let total = self.transmissibility + resistance.recip();
            self.inertia = self.inertia * (self.transmissibility / total).powi(3)
                + inertia / (resistance * total).powi(3);
            self.transmissibility = total;
        }
    }
}

/// A calibration with the flows' wells at their local values, and no faces connected yet.
pub(super) fn layout(grid: &Grid, partition: &Partition, flows: &[Flow]) -> Result<Calibration> {
    let mut calibration = Calibration {
        faces: memory::filled(Connection::default(), Faces::of(partition).len())?,
        completions: Vec::new(),
        wells: Vec::new(),
        opened_sides: std::array::from_fn(|side| {
            flows.iter().any(|flow| flow.sides[side] != Condition::Sealed)
        }),
        open_share: memory::filled(0.0, partition.block_count())?,
        error: 0.0,
    };
    for flow in flows {
        for (well, mark) in flow.wells.iter().zip(flow.well_marks()?) {
            let opened = well.condition != Condition::Sealed;
            if let Some(known) = calibration.find_well(mark) {
                calibration.wells[known].opened |= opened;
                continue;
            }
            let mut blocks = BTreeMap::new();
            for completion in &well.completions {
                let losses = completion.fine_losses(grid, flow.fluid);
                if let Some(losses) =
                    losses.map_err(|error| error.within(well.place(completion, grid.dim)))?
                {
                    let block = partition.block_of(completion.cell);
                    let (_, bundle, thickness) =
                        blocks.entry(block).or_insert((completion, Bundle::default(), 0.0));
                    let [resistance, inertia] = widened(grid, partition.region(block), completion, &losses);
                    bundle.add(resistance, inertia);
                    // A given connection factor stands in where the cell itself does not conduct.
                    let kh = losses.permeability_thickness;
                    *thickness += if kh > 0.0 { kh } else { losses.resistance.recip() };
                }
            }
            for (block, (first, bundle, permeability_thickness)) in blocks {
                let completion = BlockCompletion {
                    well: calibration.wells.len(),
                    block,
                    axis: first.axis,
                    radius: first.radius,
                    connection_factor: bundle.transmissibility,
                    inertia: bundle.inertia,
                    permeability_thickness,
                };
                memory::push(&mut calibration.completions, completion)?;
            }
            memory::push(&mut calibration.wells, KnownWell { mark, opened })?;
        }
    }
    Ok(calibration)
}

/// A fine completion's 1 / T and F, with its cell's rock carried on to the block's equivalent radius.
fn widened(grid: &Grid, block: Region, completion: &Completion, losses: &WellLosses) -> [f64; 2] {
    let inertia: f64 = losses.terms.iter().map(|term| term.1).sum();
    let (a, b) = ((completion.axis + 1) % 3, (completion.axis + 2) % 3);
    let cell = grid.cell(completion.cell);
    let (kh, growth) = (losses.permeability_thickness, ((block.size[a] * block.size[b]) as f64).sqrt());
    if kh == 0.0 || cell.permeability[a] == 0.0 || cell.permeability[b] == 0.0 {
        return [losses.resistance, inertia];
    }
    let length = kh / (cell.permeability[a].sqrt() * cell.permeability[b].sqrt());
    let beta = beta_of(grid, grid.exponents().len(), completion.cell, &cell);
    let ring = (1.0 - growth.recip()) / losses.equivalent_radius / (TAU * length).powi(2);
    [losses.resistance + growth.ln() / (TAU * kh), inertia + beta[a].sqrt() * beta[b].sqrt() * ring]
}

/// The sum of the law's terms, all of exponent 1.
fn beta_of(grid: &Grid, terms: usize, at: [usize; 3], cell: &Cell) -> [f64; 3] {
    let each = (0..terms).map(|term| grid.inertia(term, at, cell));
    each.fold([0.0; 3], |sum, beta| std::array::from_fn(|a| sum[a] + beta[a]))
}

/// Sets every face to the fine faces in it, in series with the half-blocks on both sides.
pub(super) fn estimate_faces(grid: &Grid, model: &Model, calibration: &mut Calibration) -> Result<()> {
    let (faces, terms) = (Faces::of(&model.partition), grid.exponents().len());
    let mut contacts = memory::filled(Bundle::default(), faces.len())?;
    let mut halves = memory::filled([0.0; 2], faces.len())?;
    for (number, place) in Region::whole(faces.blocks).positions().enumerate() {
        let region = model.partition.region(number);
        let slabs = |axis: usize| memory::filled(Bundle::default(), 2 * region.size[axis]);
        let mut slabs = [slabs(0)?, slabs(1)?, slabs(2)?];
        let (mut open, mut whole) = (0.0, 0.0);
        for at in region.positions() {
            let cell = grid.cell(at);
            let beta = beta_of(grid, terms, at, &cell);
            whole += cell.shape.volume;
            open += if cell.permeability == [0.0; 3] { 0.0 } else { cell.shape.volume };
            for (axis, side) in (0..2 * grid.dim).map(|face| (face / 2, face % 2)) {
                let (resistance, inertia) =
                    (cell.resistance(axis, side), cell.loss(1.0, beta[axis], axis, side));
                let depth = 2 * (at[axis] - region.first[axis]) + side;
                slabs[axis][depth].add(resistance, inertia);
                let contact = &mut contacts[faces.index(place, axis, side)];
                if 2 * at[axis] + side == 0 || 2 * at[axis] + side + 1 == 2 * grid.cells[axis] {
                    contact.add(resistance, inertia);
                } else if depth + 1 == slabs[axis].len() {
                    let next = std::array::from_fn(|a| at[a] + usize::from(a == axis));
                    let (other, multiplier) = (grid.cell(next), grid.multiplier(at, axis));
                    let inertia =
                        inertia + other.loss(1.0, beta_of(grid, terms, next, &other)[axis], axis, 0);
                    contact.add((resistance + other.resistance(axis, 0)) / multiplier, inertia / multiplier);
                }
            }
        }
        calibration.open_share[number] = if whole > 0.0 { open / whole } else { 0.0 };
        for axis in 0..grid.dim {
            for (side, half) in half_blocks(&model.blocks[number], axis, &slabs[axis]).into_iter().enumerate()
            {
                let sum = &mut halves[faces.index(place, axis, side)];
                *sum = [sum[0] + half[0], sum[1] + half[1]];
            }
        }
    }
    for (slot, (contact, half)) in contacts.iter().zip(halves).enumerate() {
        if contact.transmissibility > 0.0 {
            calibration
                .set_law(slot, [contact.transmissibility.recip() + half[0], contact.inertia + half[1]]);
        }
    }
    Ok(())
}

/// The 1 / T and F of each half of a block, less its outermost half-cells.
///
/// Slabs of half-cells in series give a lower bound. The block's sealed permeability tells by how
/// much the true paths are harder; where nothing crosses the block, the bound stands.
fn half_blocks(block: &Block, axis: usize, slabs: &[Bundle]) -> [[f64; 2]; 2] {
    let bound: f64 = slabs.iter().map(|slab| slab.transmissibility.recip()).sum();
    let ratio = block.length[axis].powi(2) / (block.sealed[axis] * block.volume) / bound;
    let harder = if ratio.is_finite() { ratio.max(1.0) } else { 1.0 };
    let factors = [harder, harder.powf(INERTIA_POWER)];
    [0, 1].map(|side| {
        let inward =
            (0..slabs.len() / 2).map(|depth| slabs[if side == 0 { depth } else { slabs.len() - 1 - depth }]);
        let mut sum = [0.0; 2];
        for (depth, slab) in inward.take_while(|slab| slab.transmissibility > 0.0).enumerate() {
            let counted = if depth == 0 { 1.0 } else { 0.0 };
            sum[0] += (factors[0] - counted) / slab.transmissibility;
            sum[1] += (factors[1] - counted) * slab.inertia;
        }
        sum
    })
}
