//! The coarse scheme: a weak Galerkin method on the blocks' laws.
//!
//! Pressures live inside elements and on their faces, and for every such pressure t
//!
//! ```text
//! sum over elements of the integral of flow(G p) . G t = the integral of source t
//! ```
//!
//! with G the weak gradient of `element`. It is consistent for full tensors, conserves mass in every
//! element, and passes nothing through an edge or a corner.

mod drainage;
mod element;
mod inverse;
mod link;
mod mesh;
mod newton;
mod passages;
mod point;
mod stranded;
mod system;

pub(crate) use drainage::Drainage;
pub(super) use link::perforations;

use crate::linalg::sparse::{ABSENT, inner};
use crate::linalg::two_double::TwoDouble;
use crate::model::{Block, Model};
use crate::problem::compartments::{Compartments, Role};
use crate::problem::scheme::{FlowField, Scheme, Source};
use crate::problem::{Condition, Flow, balanced};
use crate::support::error::{Result, fail, require};
use crate::support::memory;
use crate::support::options::Options;
use element::Rule;
use mesh::Mesh;

use newton::{Newton, Problem};
use stranded::Stranded;
use system::System;

/// Prepares the coarse scheme on a model's block laws.
pub(crate) fn prepare<'a>(
    model: &'a Model,
    flow: &Flow,
    options: &'a Options,
) -> Result<Box<dyn Scheme + 'a>> {
    let perforations = perforations(model, flow)?;
    let compartments = passages::compartments(model, flow, &perforations)?;
    let resolution = resolution(model, !flow.wells.is_empty(), options.subdivisions)?;
    let mesh = Mesh::new(model, flow, &compartments, perforations, resolution)?;
    let stranded = Stranded::find(&mesh)?;

    let newton = Newton::new(System::new(mesh)?, options)?;
    Ok(Box::new(Coarse { compartments, stranded, newton, last_held: None }))
}

/// The element, and how many of them lie along each axis of a block. The fewer the blocks, the
/// more the scheme's own error counts and the less a high degree costs.
fn resolution(model: &Model, wells: bool, asked: usize) -> Result<(Rule, usize)> {
    if wells || passages::shortcuts(model).next().is_some() {
        let what = if wells { "Peaceman's index of a well" } else { "a connection that passes no face" };
        require!(
            asked <= 1,
            "option subdivisions is {asked}, but {what} needs whole blocks; set it to 0 or 1"
        );
        return Ok((Rule::Corners, 1));
    }
    let (dim, blocks) = (model.dim(), model.blocks.len() as f64);
    // Above degree 0, rounding along a strong axis would swamp so weak a one, so small models are
    // subdivided instead.
    if model.blocks.iter().any(|block| anisotropy(block) > 1e10) {
        let chosen = (1024.0 / blocks).powf((dim as f64).recip()).clamp(1.0, 8.0) as usize;
        return Ok((Rule::Gauss(0), if asked == 0 { chosen } else { asked }));
    }
    let subdivisions = asked.max(1);
    let elements = blocks * (subdivisions as f64).powi(dim as i32);
    // For degrees 1 and 2: the most blocks, and the most elements.
    let limits =
        if dim == 2 { [(4096.0, 65536.0), (64.0, 16384.0)] } else { [(512.0, 4096.0), (8.0, 512.0)] };
    let degree = limits.iter().filter(|limit| blocks <= limit.0 && elements <= limit.1).count();
    Ok((Rule::Gauss(degree), subdivisions))
}

/// A block's greatest conductance along an axis over its least, other than zero.
fn anisotropy(block: &Block) -> f64 {
    let along = [0, 1, 2].map(|a| block.permeability[a][a] / block.length[a] / block.length[a]);
    let open = along.into_iter().filter(|&conductance| conductance > 0.0);
    open.clone().fold(0.0, f64::max) / open.fold(f64::INFINITY, f64::min)
}

struct Coarse<'a> {
    compartments: Compartments,
    /// A node that is partly cut off follows the pressure around it by the factor `joined`, so its
    /// volumes count with the square of that.
    stranded: Stranded,

    newton: Newton<'a>,
    /// The held pressures of the last solve, if it succeeded.
    last_held: Option<Vec<Option<f64>>>,
}

impl Scheme for Coarse<'_> {
    fn state(&self, pressure: &[f64]) -> Result<Vec<f64>> {
        let mesh = &self.newton.system.mesh;
        let of_node = |node: usize| self.stranded.joined[node] * pressure[mesh.block_of(node)];
        memory::collected((0..mesh.pores.len()).map(of_node))
    }

    fn floating(&self, opening: usize) -> Option<usize> {
        self.compartments.floating(self.newton.system.mesh.model.blocks.len() + opening)
    }

    fn taking_part(&mut self, flow: &Flow) -> Result<Vec<bool>> {
        self.compartments.assign_roles(flow, Source::ANY_STORAGE)?;
        let mesh = &self.newton.system.mesh;
        let mut taking_part = memory::filled(false, mesh.model.blocks.len())?;
        for (node, joined) in self.joined(Compartments::takes_part)?.into_iter().enumerate() {
            taking_part[mesh.block_of(node)] |= joined != 0.0;
        }
        Ok(taking_part)
    }

    fn solve(&mut self, flow: &Flow, source: Source) -> Result<FlowField> {
        self.compartments.assign_roles(flow, source)?;
        let pressures = self.held_pressures(flow)?;
        let mesh = &self.newton.system.mesh;
        let (mut held, mut supply) =
            (memory::filled(false, mesh.unknowns)?, memory::filled(0.0, mesh.unknowns)?);
        for (opening, condition) in flow.conditions().enumerate() {
            held[opening] = pressures[opening].is_some();
            if let Condition::Outlet(rate) = condition {
                supply[opening] = -rate;
            }
        }
        self.stranded.held.iter().for_each(|&unknown| held[unknown] = true);
        let (storage, previous) = match source {
            Source::Storage { storage, previous } => (storage, previous),
            Source::Steady => (0.0, &[][..]),
            Source::Depletion | Source::Drawn(_) => {
                let joined = self.joined(Compartments::is_depleted)?;
                let drained =
                    memory::collected(mesh.pores.iter().zip(&joined).map(|(pores, joined)| pores * joined))?;
                let pore_volume = inner(&drained, &joined);
                if pore_volume == 0.0 && !balanced(flow.rates()) {
                    fail!(
                        NoSolution,
                        "no pore volume reaches an outlet along the directions in which the blocks conduct"
                    );
                }
                let density = if pore_volume > 0.0 { source.drawn(flow) / pore_volume } else { 0.0 };
                (mesh.openings..).zip(&drained).for_each(|(node, pores)| supply[node] = density * pores);
                (0.0, &[][..])
            }
        };
        let warm = self.last_held.take().is_some_and(|last| last == pressures);
        if !warm {
            self.start(&pressures, previous)?;
        }
        let problem = Problem { fluid: flow.fluid, held: &held, supply: &supply, storage, previous };
        let nonlinear_iterations = self.newton.solve(&problem, warm)?;
        self.last_held = Some(pressures);
        Ok(FlowField { nonlinear_iterations, ..self.field(flow)? })
    }
}

impl Coarse<'_> {
    /// For each node inside an element, `Stranded::joined` in the blocks that `count`, and else 0.
    fn joined(&self, count: fn(&Compartments, usize) -> bool) -> Result<Vec<f64>> {
        let mesh = &self.newton.system.mesh;
        let share = |(node, &joined): (usize, &f64)| {
            if count(&self.compartments, mesh.block_of(node)) { joined } else { 0.0 }
        };
        memory::collected(self.stranded.joined.iter().enumerate().map(share))
    }

    /// The pressure at which each opening is held, if it is. Those that take no part are held at 0.
    fn held_pressures(&self, flow: &Flow) -> Result<Vec<Option<f64>>> {
        let (mut held, blocks) = (Vec::new(), self.newton.system.mesh.model.blocks.len());
        for (opening, condition) in flow.conditions().enumerate() {
            let pressure = match (condition, self.compartments.role(blocks + opening)) {
                (Condition::Pressure(pressure), _) => Some(pressure),
                (_, Role::Open(anchor)) if anchor != Some(opening as u32) => None,
                _ => Some(0.0),
            };
            memory::push(&mut held, pressure)?;
        }
        Ok(held)
    }

    /// Puts each compartment at one of its pressures, so that one at rest is solved exactly.
    fn start(&mut self, held: &[Option<f64>], previous: &[f64]) -> Result<()> {
        let (Newton { system: System { mesh, .. }, pressure, .. }, compartments) =
            (&mut self.newton, &self.compartments);
        let mut level = memory::filled(None, compartments.count())?;
        for (index, piece) in mesh.pieces.iter().enumerate() {
            let stored = previous.get(index * mesh.element.nodes.len()).copied();
            let level =
                *level[compartments.of(piece.block)].get_or_insert(match compartments.role(piece.block) {
                    Role::Open(Some(opening)) => held[opening as usize].unwrap_or(0.0),
                    Role::Open(None) => stored.unwrap_or(0.0),
                    Role::Idle | Role::Pocket => 0.0,
                });
            for &number in mesh.numbers(index).iter().filter(|&&number| number != ABSENT) {
                pressure[number as usize] = TwoDouble::new(level);
            }
        }
        for [from, to] in mesh.links.iter().map(|link| link.ends) {
            pressure[to as usize] = pressure[from as usize];
        }
        for (pressure, held) in pressure.iter_mut().zip(held) {
            *pressure = held.map_or(*pressure, TwoDouble::new);
        }
        self.stranded.held.iter().for_each(|&unknown| pressure[unknown] = TwoDouble::default());
        Ok(())
    }

    fn field(&self, flow: &Flow) -> Result<FlowField> {
        let Newton { system: System { mesh, points }, pressure, rates, .. } = &self.newton;
        let (blocks, element) = (&mesh.model.blocks, &mesh.element);
        let inside = &pressure[mesh.openings..][..mesh.pores.len()];
        let joined = &self.joined(Compartments::takes_part)?;
        let drained = memory::collected(mesh.pores.iter().zip(joined).map(|(pores, joined)| pores * joined))?;
        let unreached = (0..blocks.len()).filter(|&block| !self.compartments.reaches_opening(block));
        let unreached = unreached.map(|block| blocks[block].pore_volume());
        let cut_off = mesh.pores.iter().zip(joined).map(|(pores, joined)| pores * (1.0 - joined * joined));
        let mut field = FlowField {
            state: memory::collected(inside.iter().map(|pressure| pressure.high))?,
            pressure: memory::filled(0.0, blocks.len())?,
            velocity: memory::filled([0.0; 3], blocks.len())?,
            pore_volume: inner(&drained, joined),
            excluded_pore_volume: unreached.chain(cut_off).sum(),
            warnings: self.compartments.warning.iter().cloned().collect(),
            linear_iterations: self.newton.linear_iterations,
            ..FlowField::default()
        };
        if let Some(error) = self.newton.blurred {
            field.warnings.push(format!("Rounding leaves the pressures uncertain by {error:.0e} of their range, because a block's k* is all but singular."));
        }
        let whole: f64 = blocks.iter().map(|block| block.volume).sum();
        let mut bulk = memory::filled(0.0, blocks.len())?;
        for (index, piece) in mesh.pieces.iter().enumerate() {
            for (node, site) in (index * element.nodes.len()..).zip(&element.nodes) {
                let volume = piece.volume * site.weight * joined[node];
                field.pressure[piece.block] += volume * field.state[node];
                bulk[piece.block] += volume * joined[node];
            }
            for (point, site) in points[index * element.points.len()..].iter().zip(&element.points) {
                for axis in 0..3 {
                    let moment = piece.volume * site.weight * point.flow[axis];
                    field.velocity[piece.block][axis] -= moment / blocks[piece.block].volume;
                    field.mean_velocity[axis] -= moment / whole;
                }
            }
        }
        field.mean_pressure = field.pressure.iter().sum::<f64>() / bulk.iter().sum::<f64>();
        field.pore_mean_pressure = inner(&field.state, &drained) / field.pore_volume;
        // A block that takes no part gets 0 / 0.
        field.pressure.iter_mut().zip(bulk).for_each(|(pressure, bulk)| *pressure /= bulk);
        for (opening, condition) in flow.conditions().enumerate() {
            let (rate, pressure) = match condition {
                Condition::Pressure(held) => (0.0 - rates[opening], held),
                Condition::Outlet(rate) if self.compartments.takes_part(blocks.len() + opening) => {
                    (rate, pressure[opening].high)
                }
                _ => (0.0, f64::NAN),
            };
            if opening < 6 {
                (field.side_rate[opening], field.side_pressure[opening]) = (rate, pressure);
            } else {
                memory::push(&mut field.well_rate, rate)?;
                memory::push(&mut field.well_pressure, pressure)?;
            }
        }
        Ok(field)
    }
}
