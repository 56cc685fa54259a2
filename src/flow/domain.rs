//! A grid or a model, with the scheme that suits it.

use super::{coarse, two_point};
use crate::model::{Block, Model};
use crate::problem::scheme::Scheme;
use crate::problem::{Condition, Flow};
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
                if uses_network(model, flow, options)? {
                    Ok(Box::new(two_point::scheme(model, flow, options)?.0))
                } else {
                    coarse::prepare(model, flow, options)
                }
            }
        }
    }

    /// What every solve on this domain must tell its caller.
    pub(crate) fn warnings(self, flow: &Flow, options: &Options) -> Result<Vec<String>> {
        let Self::Coarse(model) = self else { return Ok(Vec::new()) };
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
        } else if cut > 0 && !model.has_flow_based_network() {
            warnings.push(format!(
                "A fault runs through {cut} of the blocks. Each has one pressure for both sides of it, so the flow across \
                 it is rough. Put block faces on the faults, use a border, or calibrate."
            ));
        }
        let on_network = uses_network(model, flow, options)?;
        let unfitted = open_wells(model, flow)?.filter(|&(_, fitted)| !(fitted && on_network));
        let names: Vec<String> = unfitted.map(|(number, _)| flow.opening_name(6 + number)).collect();
        if !names.is_empty() && model.partition.blocks() != model.partition.cells() {
            warnings.push(format!(
                "The model was not calibrated to flow through {}: in this solve the completions are not fitted, and \
                 Peaceman's formula on the blocks stands in, which can be far off in rock that varies. Fit the wells, \
                 and solve on the network.",
                names.join(", "),
            ));
        }
        Ok(warnings)
    }
}

/// The numbers of a flow's open wells, and whether the network has fitted completions for each.
fn open_wells(model: &Model, flow: &Flow) -> Result<impl Iterator<Item = (usize, bool)>> {
    let wells = &model.network.wells;
    let marks = flow.well_marks()?.into_iter().enumerate();
    let open = marks.filter(|(number, _)| flow.wells[*number].condition != Condition::Sealed);
    Ok(open.map(|(number, mark)| (number, wells.find(mark).is_some_and(|known| wells.known[known].fitted))))
}

/// Whether a solve is on the network, and not on the block laws.
fn uses_network(model: &Model, flow: &Flow, options: &Options) -> Result<bool> {
    Ok(match options.scheme {
        CoarseScheme::Auto => {
            model.has_flow_based_network() || open_wells(model, flow)?.any(|(_, fitted)| fitted)
        }
        scheme => scheme == CoarseScheme::TwoPoint,
    })
}
