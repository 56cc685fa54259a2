//! The model as JSON, for tools that do not link the library. It is not read back.

use std::io::{self, Write};
use std::path::Path;

use serde_json::{Value, json};

use super::VERSION;
use super::metadata::Metadata;
use crate::linalg::small::{Mat3, Vec3, norm};
use crate::model::{Block, Model};
use crate::problem::Side;
use crate::support::disk::write_atomically;
use crate::support::error::Result;
use crate::support::json::writes_json;

struct Head<'a> {
    format_version: u64,
    metadata: Metadata,
    cuts: Vec<&'a [usize]>,
    widths: &'a [Vec<f64>],
}

struct Entry<'a> {
    block: usize,
    volume: f64,
    porosity: f64,
    permeability: Vec<&'a [f64]>,
    sealed_permeability: &'a [f64],
    linear_permeability: &'a [f64],
    pore_volume: f64,
    centre: &'a [f64],
    depth: f64,
    face_multiplier: Vec<f64>,
    estimated_error: f64,
    short_of_tolerance: bool,
    cut_by_fault: bool,
    law: Vec<Samples>,
    permeability_shape: Option<Value>,
    porosity_shape: Option<Value>,
    connections: Option<Vec<Value>>,
}

/// The law for gradients along one axis.
#[derive(Default)]
struct Samples {
    eta: Vec<f64>,
    v: Vec<Vec<f64>>,
}

writes_json!(Head<'_> { format_version, metadata: flattened, cuts, widths });
writes_json!(Entry<'_> {
    block, volume, porosity, permeability, sealed_permeability, linear_permeability, pore_volume,
    centre, depth, face_multiplier, estimated_error, short_of_tolerance, cut_by_fault, law,
    permeability_shape: optional, porosity_shape: optional, connections: optional,
});
writes_json!(Samples { eta, v });

impl Model {
    /// Writes the tensors, porosities and samples of each block's law as JSON, in one step as
    /// [`Model::save`] does. `docs/model-file.md` lists the keys.
    pub fn export_json(&self, path: impl AsRef<Path>) -> Result<()> {
        write_atomically(path.as_ref(), |out| self.write_json(out))
    }

    /// One line a block, so that the whole is never in memory.
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let dim = self.dim();
        let cuts = (0..dim).map(|axis| self.partition.cuts(axis)).collect();
        let head =
            Head { format_version: VERSION, metadata: Metadata::of(self), cuts, widths: &self.widths[..dim] };
        out.write_all(b"{\"model\":")?;
        serde_json::to_writer(&mut *out, &head)?;
        for (number, block) in self.range().zip(&self.blocks) {
            out.write_all(if number == self.first { b",\n\"blocks\":[\n" } else { b",\n" })?;
            serde_json::to_writer(&mut *out, &self.entry(number, block))?;
        }
        out.write_all(b"\n],\n\"network\":[")?;
        let between = self.connections().map(|(blocks, law)| (json!({ "blocks": blocks }), law));
        let to_sides = self.side_connections().map(|(block, side, law)| {
            (json!({ "blocks": [block], "side": Side::NAMES[side as usize] }), law)
        });
        for (number, (mut entry, law)) in between.chain(to_sides).enumerate() {
            out.write_all(if number == 0 { b"\n" } else { b",\n" })?;
            (entry["transmissibility"], entry["inertia"]) = (law.transmissibility.into(), law.inertia.into());
            serde_json::to_writer(&mut *out, &entry)?;
        }
        out.write_all(b"\n],\n\"completions\":[")?;
        for (number, one) in self.completions().unwrap_or_default().iter().enumerate() {
            out.write_all(if number == 0 { b"\n" } else { b",\n" })?;
            let completion = json!({
                "well": one.well, "block": one.block, "axis": one.axis, "radius": one.radius,
                "connection_factor": one.connection_factor, "inertia": one.inertia,
                "permeability_thickness": one.permeability_thickness,
            });
            serde_json::to_writer(&mut *out, &completion)?;
        }
        out.write_all(b"]}\n")
    }

    /// The network's multiplier towards the next block. A piece has it only as the mean of the fine ones
    /// where another piece holds that block.
    fn face_multiplier(&self, block: usize, axis: usize) -> f64 {
        if let Some(link) = self.network.towards_next(block, axis) {
            return link.multiplier;
        }
        let pair = (block, self.network.beyond(block, 2 * axis + 1));
        let seam = self
            .network
            .seams
            .iter()
            .find(|seam| (seam.block, seam.other) == pair && !seam.multipliers.is_empty());
        seam.map_or(1.0, |seam| seam.multipliers.iter().sum::<f64>() / seam.multipliers.len() as f64)
    }

    fn entry<'a>(&self, number: usize, block: &'a Block) -> Entry<'a> {
        let (dim, shape) = (self.dim(), block.shape.as_deref());
        let connections = Side::ALL[..2 * dim]
            .iter()
            .filter(|_| self.has_flow_based_network())
            .map_while(|&side| self.connection(number, side).ok());
        let connections: Vec<_> = connections
            .map(|face| json!({"transmissibility": face.transmissibility, "inertia": face.inertia}))
            .collect();
        Entry {
            block: number,
            volume: block.volume,
            porosity: block.porosity,
            permeability: rows(&block.permeability, dim),
            sealed_permeability: &block.sealed[..dim],
            linear_permeability: &block.linear[..dim],
            pore_volume: block.pore_volume(),
centre: &block.centre[..dim],
depth: block.depth,
face_multiplier: (0..dim).map(|axis| self.face_multiplier(number, axis)).collect(),
            estimated_error: block.error,
            short_of_tolerance: block.fell_short,
            cut_by_fault: block.faulted,
            law: (0..dim).map(|axis| samples(block, axis, dim)).collect(),
            permeability_shape: shape.and_then(|shape| shape.permeability).map(|k| {
                json!({"factors": rows(&k.factors, dim), "mean": k.mean[..dim], "slope": rows(&k.slope, dim)})
            }),
            porosity_shape: shape.and_then(|shape| shape.porosity).map(|phi| {
                json!({"centre": phi.centre, "slope": phi.slope[..dim], "curvature": phi.curvature[..dim]})
            }),
            connections: (!connections.is_empty()).then_some(connections),
        }
    }
}

fn rows(matrix: &Mat3, dim: usize) -> Vec<&[f64]> {
    matrix[..dim].iter().map(|row| &row[..dim]).collect()
}

/// Two samples a decade, from where inertia takes 0.1% of the speed until it leaves 0.1%, over at
/// most 16 decades. There are none if inertia never matters along this axis.
fn samples(block: &Block, axis: usize, dim: usize) -> Samples {
    const REACH: i32 = 200;
    let at = |step: i32| -> (f64, Vec3) {
        let mut eta = [0.0; 3];
        eta[axis] = 10f64.powf(f64::from(step) / 2.0);
        (eta[axis], block.law.evaluate(&block.permeability, &eta).flow)
    };
    let conductance = |(eta, flow): (f64, Vec3)| norm(&flow) / eta;
    let darcy = conductance(at(-REACH));
    let slowed = |step: i32| conductance(at(step)) < 0.999 * darcy;
    let mut samples = Samples::default();
    if !slowed(REACH) {
        return samples;
    }
    let (mut free, mut held) = (-REACH, REACH);
    while held - free > 1 {
        let middle = free.midpoint(held);
        *(if slowed(middle) { &mut held } else { &mut free }) = middle;
    }
    for (eta, flow) in (free..=free + 32).map(at) {
        samples.eta.push(eta);
        samples.v.push(flow[..dim].iter().map(|flow| 0.0 - flow).collect());
        if conductance((eta, flow)) < 0.001 * darcy {
            break;
        }
    }
    samples
}
