//! What a model keeps of its calibration, beside the network that this has changed.

use super::Model;
use super::network::{BlockCompletion, Connection};
use crate::support::error::{Result, fail};

#[derive(Clone, Debug)]
pub(crate) struct Calibration {
    /// Whether each side was open in some flow.
    pub opened_sides: [bool; 6],
    /// The share of each block's bulk volume that conducts.
    pub open_share: Vec<f64>,
    pub error: f64,
    /// The connections between blocks as they were before, for solves on the block laws.
    pub local: Vec<Connection>,
}

impl Model {
    /// Whether the model's connections are calibrated. Its solves then use them by default.
    pub fn is_calibrated(&self) -> bool {
        self.calibration.is_some()
    }

    fn calibrated(&self) -> Result<&Calibration> {
        match &self.calibration {
            Some(calibration) => Ok(calibration),
            None => fail!(
                InvalidArgument,
                "the model is not calibrated; only calibration gives completions and an error"
            ),
        }
    }

    /// A connection between blocks as the blocks alone give it.
    pub(crate) fn local_connection(&self, slot: usize) -> Connection {
        self.calibration.as_ref().map_or(self.network.link(slot).law, |calibration| calibration.local[slot])
    }

    /// The model that `Grid::upscale` would have given.
    pub(crate) fn uncalibrated(&self) -> Result<Self> {
        let links = self.network.links().enumerate();
        let local = links.map(|(slot, (pair, link))| {
            (pair, super::network::Link { law: self.local_connection(slot), ..*link })
        });
        let network = super::Network::new(&self.partition, self.first, &self.blocks, local, Vec::new())?;
        // Unlike `clone`, a copy through bytes can report that memory has run out.
        Ok(Self { network, calibration: None, ..Self::from_bytes(&self.to_bytes()?)? })
    }

    /// The calibrated completions: one for each well and block, sorted by well and then by block.
    pub fn completions(&self) -> Result<&[BlockCompletion]> {
        self.calibrated().map(|_| &self.network.wells.completions[..])
    }

    /// The largest miss in the rate or pressure of a side or well, over the fine solves that the
    /// model was calibrated to. A rate counts relative to itself, or to a tenth of the flow both
    /// ways if that is more, and a pressure relative to the range of pressure.
    pub fn calibration_error(&self) -> Result<f64> {
        Ok(self.calibrated()?.error)
    }
}
