//! What the steady, pseudo-steady and transient drivers ask of a discretisation. Everything here
//! is in the caller's units.

use super::Flow;
use crate::linalg::small::Vec3;
use crate::support::error::Result;

/// The right-hand side of div u = source.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    /// None: steady flow.
    Steady,
    /// Pseudo-steady depletion: the total rate out, drawn evenly from the pore volume that reaches
    /// an outlet.
    Depletion,
    /// Depletion beside held pressures: this rate, drawn evenly from all pore volume that takes part.
    Drawn(f64),
    /// One implicit stage: `storage porosity (previous - p)`, where `storage` is the compressibility
    /// over the stage's time, and `previous` is any linear combination of states.
    Storage { storage: f64, previous: &'a [f64] },
}

impl Source<'_> {
    /// Storage in general, for asking what takes part.
    pub(crate) const ANY_STORAGE: Self = Self::Storage { storage: 1.0, previous: &[] };

    /// The rate that depletion draws from the rock.
    pub(crate) fn drawn(self, flow: &Flow) -> f64 {
        if let Self::Drawn(rate) = self { rate } else { flow.rates().sum() }
    }
}

/// A solved flow field. Pressures and velocities are means over fine cells or coarse blocks.
#[derive(Clone, Debug, Default)]
pub(crate) struct FlowField {
    /// The scheme's own pressure unknowns, as many as `Scheme::state` gives.
    pub state: Vec<f64>,
    /// NaN where no pressure is determined.
    pub pressure: Vec<f64>,
    pub velocity: Vec<Vec3>,
    /// The mean over the whole bulk volume.
    pub mean_velocity: Vec3,
    /// Mean pressures over the rock that takes part, by bulk and by pore volume.
    pub mean_pressure: f64,
    pub pore_mean_pressure: f64,
    /// The pore volume that takes part, and that which reaches no open side or well.
    pub pore_volume: f64,
    pub excluded_pore_volume: f64,
    /// The rate out through each side, and the pressure on it; NaN on a sealed side.
    pub side_rate: [f64; 6],
    pub side_pressure: [f64; 6],
    /// Each well's rate out of the rock, and its pressure; NaN in a shut well.
    pub well_rate: Vec<f64>,
    pub well_pressure: Vec<f64>,
    /// Where the scheme is a graph: the two nodes of each link, as `FlowGraph` numbers them, and its rate.
    pub links: Option<Vec<([u32; 2], f64)>>,
    pub nonlinear_iterations: usize,
    pub linear_iterations: usize,
    /// What the caller should know about this solve, in whole sentences.
    pub warnings: Vec<String>,
}

/// A discretisation, prepared for one flow problem.
pub(crate) trait Scheme {
    /// The state that has one given pressure in each cell or block.
    fn state(&self, pressure: &[f64]) -> Result<Vec<f64>>;

    /// The number of an opening's compartment, unless that touches a held pressure.
    fn floating(&self, opening: usize) -> Option<usize>;

    /// Whether each cell or block takes part in a transient flow.
    fn taking_part(&mut self, flow: &Flow) -> Result<Vec<bool>>;

    /// Solves `flow`, which differs from the prepared problem at most in its rates and pressures.
    /// Each solve may start from the one before. Where nothing fixes the level of pressure in a
    /// compartment, its first outlet is at 0.
    fn solve(&mut self, flow: &Flow, source: Source) -> Result<FlowField>;
}
