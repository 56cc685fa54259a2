//! What joins blocks to wells.

use std::f64::consts::TAU;

use crate::problem::Fluid;

/// What joins a block to a well. At the rate q its pressure drop is
/// `viscosity q / connection_factor + density inertia q |q|`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct BlockCompletion {
    /// The well's number in the first flow that was fitted. Wells that only later flows have follow in order.
    pub well: usize,
    /// The block.
    pub block: usize,
    /// The axis of the well's first fine completion in the block.
    pub axis: usize,
    /// The radius of that completion.
    pub radius: f64,
    /// In m³, and above 0.
    pub connection_factor: f64,
    /// F, in 1/m⁴. It is not negative.
    pub inertia: f64,
    /// The sum of k h over the fine completions, in m³.
    pub permeability_thickness: f64,
}

impl BlockCompletion {
    /// The D for which the inertial drop is `viscosity D q |q| / (2 pi k h)`, in s/m³.
    pub fn d_factor(&self, fluid: Fluid) -> f64 {
        TAU * self.permeability_thickness * self.inertia / fluid.velocity_scale()
    }
}

/// A well that the network has completions for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KnownWell {
    /// From `Flow::well_marks`.
    pub mark: u64,
    /// Whether its completions come from solves. Version 1 files have wells that were shut in every flow.
    pub fitted: bool,
    /// The miss in its drawdown, in flows that took no part in the fit.
    pub error: Option<f64>,
}

/// The wells that a network was fitted to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wells {
    pub known: Vec<KnownWell>,
    /// Whether they carry all the inertia, and the rock none.
    pub carry_inertia: bool,
    /// Sorted by well, then by block.
    pub completions: Vec<BlockCompletion>,
}

impl Wells {
    pub(crate) fn find(&self, mark: u64) -> Option<usize> {
        self.known.iter().position(|well| well.mark == mark)
    }
}
