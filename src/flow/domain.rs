//! A grid or a model, with the scheme that suits it.

use super::{coarse, two_point};
use crate::model::{Block, Model};
use crate::problem::Flow;
use crate::problem::scheme::Scheme;
use crate::rock::{Grid, Region};
use crate::support::error::Result;
use crate::support::options::{CoarseScheme, Options};

/// What a flow is solved on.
#[derive(Clone, Copy)]
pub(crate) enum Domain<'a> {
    Fine(&'a Grid),
    Coarse(&'a Model),
}

impl<'a> Domain<'a> {
    pub(crate) fn dim(self) -> usize {
        match self {
            Self::Fine(grid) => grid.dim,
            Self::Coarse(model) => model.dim(),
        }
    }

    /// The number of cells or blocks.
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Fine(grid) => Region::whole(grid.cells).len(),
            Self::Coarse(model) => model.partition.block_count(),
        }
    }

    /// Checks that the domain is whole and that the flow's sides and wells lie on it, and prepares
    /// the scheme.
    pub(crate) fn prepare(self, flow: &Flow, options: &'a Options) -> Result<Box<dyn Scheme + 'a>> {
        match self {
            Self::Fine(grid) => {
                grid.require_whole()?;
                flow.require_fit(grid.dim, grid.cells)?;
                crate::fine::whole::prepare(grid, flow, options)
            }
            Self::Coarse(model) => {
                model.require_whole()?;
                flow.require_fit(model.dim(), model.partition.cells())?;
                match (options.scheme, model.is_calibrated()) {
                    (CoarseScheme::TwoPoint, _) | (CoarseScheme::Auto, true) => {
                        Ok(Box::new(two_point::scheme(model, flow, options)?.0))
                    }
                    (CoarseScheme::BlockLaws, _) | (CoarseScheme::Auto, false) => {
                        coarse::prepare(model, flow, options)
                    }
                }
            }
        }
    }

    /// What every solve on this domain must tell its caller.
    pub(crate) fn warnings(self) -> Vec<String> {
        let Self::Coarse(model) = self else { return Vec::new() };
        let count =
            |is_meant: fn(&Block) -> bool| model.blocks.iter().filter(|block| is_meant(block)).count();
        let (missed, cut) = (count(|block| block.misses_fault), count(|block| block.faulted));
        let mut warnings = Vec::new();
        if missed > 0 {
            warnings.push(format!(
                "Faults run through or along {missed} of the blocks, and juxtaposition is not honoured there. \
                 The model comes from an older release, or from pieces that held only their own corner \
                 points; upscale it again with those of the whole grid."
            ));
        } else if cut > 0 && !model.is_calibrated() {
            warnings.push(format!(
                "A fault runs through {cut} of the blocks. Each has one pressure for both sides of it, so the flow across \
                 it is rough. Put block faces on the faults, or calibrate."
            ));
        }
        warnings
    }
}
