//! Darcy flow from given sources to sides that are all at pressure 0.

use super::element::Rule;
use super::mesh::Mesh;
use super::newton::{Newton, Problem};
use super::passages::compartments;
use super::system::System;
use crate::linalg::two_double::TwoDouble;
use crate::model::Model;
use crate::problem::{Condition, Flow, Fluid};
use crate::support::error::Result;
use crate::support::memory;

/// A model's blocks with two-point fluxes, extended to full tensors.
pub(crate) struct Drainage<'a> {
    newton: Newton<'a>,
    fluid: Fluid,
    warm: bool,
}

impl<'a> Drainage<'a> {
    pub(crate) fn new(model: &'a Model) -> Result<Self> {
        let mut flow = Flow::new(Fluid::new(1.0, 1.0)?);
        flow.sides[..2 * model.dim()].fill(Condition::Pressure(0.0));
        let mesh =
            Mesh::new(model, &flow, &compartments(model, &flow, &[])?, Vec::new(), (Rule::Corners, 1))?;
        Ok(Self { newton: Newton::new(System::new(mesh)?, &model.options)?, fluid: flow.fluid, warm: false })
    }

    /// The rate out through each side, given the rate fed into each block.
    pub(crate) fn side_rates(&mut self, sources: &[f64]) -> Result<[f64; 6]> {
        let mesh = &self.newton.system.mesh;
        let held = memory::collected((0..mesh.unknowns).map(|unknown| unknown < mesh.openings))?;
        let mut supply = memory::filled(0.0, mesh.unknowns)?;
        supply[mesh.openings..]
            .iter_mut()
            .zip(&mesh.pieces)
            .for_each(|(own, piece)| *own = sources[piece.block]);
        self.newton.pressure.fill(TwoDouble::default());
        let problem =
            Problem { fluid: self.fluid, held: &held, supply: &supply, storage: 0.0, previous: &[] };
        self.newton.solve(&problem, std::mem::replace(&mut self.warm, true))?;
        Ok(std::array::from_fn(|side| -self.newton.rates[side]))
    }
}
