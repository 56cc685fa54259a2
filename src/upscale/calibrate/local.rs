//! What a connection would be, judged from its own blocks alone.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use crate::model::network::{BlockCompletion, Connection, KnownWell, Wells};
use crate::model::{Block, Model, Partition};
use crate::problem::{Completion, Condition, Flow, WellLosses};
use crate::rock::{Cell, Grid, Region};
use crate::support::error::Result;
use crate::support::memory;

/// A path that is R times harder to pass than thought has about R to this power times the inertia:
/// the power is 1 if its rock is tighter, and 2 if it is narrower.
pub(super) const INERTIA_POWER: f64 = 1.5;

/// The flows' wells, with their completions at local values.
pub(super) fn wells(grid: &Grid, partition: &Partition, flows: &[Flow]) -> Result<Wells> {
    let mut wells = Wells::default();
    for flow in flows {
        for (well, mark) in flow.wells.iter().zip(flow.well_marks()?) {
            let opened = well.condition != Condition::Sealed;
            if let Some(known) = wells.find(mark) {
                wells.known[known].opened |= opened;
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
                        blocks.entry(block).or_insert((completion, Connection::default(), 0.0));
                    bundle.add_path(widened(grid, partition.region(block), completion, &losses));
                    // A given connection factor stands in where the cell itself does not conduct.
                    let kh = losses.permeability_thickness;
                    *thickness += if kh > 0.0 { kh } else { losses.resistance.recip() };
                }
            }
            for (block, (first, bundle, permeability_thickness)) in blocks {
                let completion = BlockCompletion {
                    well: wells.known.len(),
                    block,
                    axis: first.axis,
                    radius: first.radius,
                    connection_factor: bundle.transmissibility,
                    inertia: bundle.inertia,
                    permeability_thickness,
                };
                memory::push(&mut wells.completions, completion)?;
            }
            memory::push(&mut wells.known, KnownWell { mark, opened })?;
        }
    }
    Ok(wells)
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

/// The share of each block's bulk volume that conducts.
pub(super) fn open_shares(grid: &Grid, partition: &Partition) -> Result<Vec<f64>> {
    memory::collected((0..partition.block_count()).map(|block| {
        let (mut open, mut whole) = (0.0, 0.0);
        for cell in partition.region(block).positions().map(|at| grid.cell(at)) {
            whole += cell.shape.volume;
            open += if cell.permeability == [0.0; 3] { 0.0 } else { cell.shape.volume };
        }
        if whole > 0.0 { open / whole } else { 0.0 }
    }))
}

/// Sets each connection through a face to the fine connections in it, in series with the half-blocks on
/// both sides. Unlike k*, this lets flow enter a block that it cannot cross.
pub(super) fn estimate_connections(grid: &Grid, model: &mut Model) -> Result<()> {
    let (Model { partition, blocks, network, .. }, terms) = (model, grid.exponents().len());
    let mut contacts = memory::filled(Connection::default(), network.connection_count())?;
    let mut halves = memory::filled([0.0; 2], contacts.len())?;
    let slot =
        |block: usize, other: usize| network.slot([block, other]).expect("the network has every contact");
    for (number, block) in blocks.iter().enumerate() {
        let region = partition.region(number);
        let slabs = |axis: usize| memory::filled(Connection::default(), 2 * region.size[axis]);
        let mut slabs = [slabs(0)?, slabs(1)?, slabs(2)?];
        for at in region.positions() {
            let cell = grid.cell(at);
            let beta = beta_of(grid, terms, at, &cell);
            for (axis, side) in (0..2 * grid.dim).map(|face| (face / 2, face % 2)) {
                let half = [cell.resistance(axis, side), cell.loss(1.0, beta[axis], axis, side)];
                slabs[axis][2 * (at[axis] - region.first[axis]) + side].add_path(half);
                if at[axis] == side * (grid.cells[axis] - 1) {
                    contacts[slot(number, blocks.len() + 2 * axis + side)].add_path(half);
                }
            }
        }
        for connection in grid.connections(region) {
            let other = grid.ends(&connection)[1];
            let leaving = (!region.holds(other)).then(|| grid.open_halves(&connection));
            let Some((halves, multiplier, resistance)) = leaving.flatten() else { continue };
            let inertia: f64 =
                halves.iter().flat_map(|half| (0..terms).map(|term| half.loss(grid, term, 1.0))).sum();
            contacts[slot(number, partition.block_of(other))].add_path([resistance, inertia / multiplier]);
        }
        for axis in 0..grid.dim {
            for (side, half) in half_blocks(block, axis, &slabs[axis]).into_iter().enumerate() {
                let sum = &mut halves[slot(number, network.beyond(number, 2 * axis + side))];
                *sum = [sum[0] + half[0], sum[1] + half[1]];
            }
        }
    }
    let mut through_faces = memory::reserved(contacts.len())?;
    through_faces
        .extend(network.ends().enumerate().filter(|(_, (_, axis))| axis.is_some()).map(|(slot, _)| slot));
    for slot in through_faces {
        network
            .set_connection(slot, Connection::new([0, 1].map(|i| contacts[slot].law()[i] + halves[slot][i])));
    }
    Ok(())
}

/// The 1 / T and F of each half of a block, less its outermost half-cells.
///
/// Slabs of half-cells in series give a lower bound. The block's sealed permeability tells by how
/// much the true paths are harder; where nothing crosses the block, the bound stands.
fn half_blocks(block: &Block, axis: usize, slabs: &[Connection]) -> [[f64; 2]; 2] {
    let bound: f64 = slabs.iter().map(|slab| slab.transmissibility.recip()).sum();
    let ratio = block.sealed_resistance(axis) / bound;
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
