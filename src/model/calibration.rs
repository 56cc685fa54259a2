//! What a model keeps of its calibration, beside the network that this has changed.

use super::Model;
use super::network::BlockCompletion;
use crate::support::error::{Result, fail, require};
use crate::support::sort::median;

#[derive(Clone, Debug)]
pub(crate) struct Calibration {
    /// Whether each side was open in some flow.
    pub opened_sides: [bool; 6],
    /// The share of each block's bulk volume that conducts.
    pub open_share: Vec<f64>,
    /// The largest miss on the flows that it was fitted to.
    pub error: f64,
    /// The typical miss on others, if it was measured.
    pub expected_error: Option<f64>,
}

impl Model {
    /// Whether the model's connections are calibrated. Its solves then use them by default.
    pub fn is_calibrated(&self) -> bool {
        self.calibration.is_some()
    }

    /// Whether fine flows have shaped the whole network, so that it no longer follows from the blocks' k*.
    pub(crate) fn has_flow_based_network(&self) -> bool {
        self.is_calibrated() || self.local.is_some()
    }

    /// The model that `Grid::upscale` would have given without a border.
    pub(crate) fn uncalibrated(&self) -> Result<Self> {
        let plain = self.network.plain_links();
        let network = super::Network::new(&self.partition, self.first, &self.blocks, plain, Vec::new())?;
        // Unlike `clone`, a copy through bytes can report that memory has run out.
        Ok(Self { network, local: None, calibration: None, ..Self::from_bytes(&self.to_bytes()?)? })
    }

    /// The completions of the wells that were fitted or calibrated: one for each well and each block that it or its
    /// fracture lies in, sorted by well and then by block.
    pub fn completions(&self) -> Result<&[BlockCompletion]> {
        require!(
            self.is_calibrated() || !self.network.wells.known.is_empty(),
            "the model is not calibrated and has no fitted wells; only those give completions"
        );
        Ok(&self.network.wells.completions)
    }

    /// The largest miss in the rate or pressure of a side or well, over the fine solves that the
    /// model was calibrated to. A rate counts relative to itself, or to a tenth of the flow both
    /// ways if that is more, and a pressure relative to the range of pressure. It says how well the fit went, and not
    /// how accurate the model is; that is [`Model::expected_error`].
    pub fn calibration_error(&self) -> Result<f64> {
        match &self.calibration {
            Some(calibration) => Ok(calibration.error),
            None => fail!(InvalidArgument, "the model is not calibrated; only calibration gives this error"),
        }
    }

    /// The relative error to expect of the network, in a rate or a drawdown: its median miss on fine solves that took
    /// no part in any fit. Those are flows of the wells if it has any, and otherwise through the sides. There is
    /// none for a network from the blocks alone, or where nothing could be checked.
    pub fn expected_error(&self) -> Result<Option<f64>> {
        if let Some(calibration) = &self.calibration {
            return Ok(calibration.expected_error);
        }
        match median(self.network.wells.known.iter().filter_map(|well| well.error))? {
            None => self.local.as_ref().map_or(Ok(None), |local| local.expected_error(&self.partition)),
            of_wells => Ok(of_wells),
        }
    }
}
