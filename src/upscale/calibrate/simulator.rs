//! A network for a simulator, which has no lags and takes inertia only as D-factors, or as a beta for each region.

use super::deliverability::{self, Response};
use super::ports::Alone;
use super::{Progress, Start};
use crate::model::{Connection, Model, Partition};
use crate::problem::Flow;
use crate::rock::Grid;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::options::{Inertia, Options};
use crate::upscale::network::wells;

/// The steps in which D-factors give up what the rock has taken over.
const HANDOVERS: usize = 3;

pub(crate) struct ForSimulator {
    start: Start,
    /// Empty unless it is calibrated.
    groups: Vec<Alone>,
}

/// Each well's R and F when it alone depletes the rock, on the cells and on the network.
pub(crate) type Laws = Vec<[Option<[f64; 2]>; 2]>;

impl ForSimulator {
    /// Unless it `has_laws`, the model's blocks have Darcy's, which saves most of their time.
    pub(crate) fn new(
        grid: &Grid,
        partition: &Partition,
        flow: &Flow,
        [calibrates, has_laws]: [bool; 2],
        options: &Options,
    ) -> Result<Self> {
        grid.require_calibration(partition, options)?;
        let mut options = options.clone();
        (options.inertia, options.border) = (Inertia::Wells, options.border.max(1));
        let (progress, share) = (Progress::new(&options), if calibrates { Start::SHARE } else { 1.0 });
        let subjects = wells::subjects(&Default::default(), grid, partition, std::slice::from_ref(flow))?;
        // A calibration has its own check, and no use for lags.
        let is_local = !calibrates || subjects.iter().all(|subject| subject.bore.live.is_empty());
        let (rock, mut alone) =
            (if has_laws { grid.clone() } else { grid.without_beta() }, progress.options.clone());
        alone.border = 0;
        progress.enter(0.0, 0.2 * share);
        let mut model = rock.upscale(partition, &alone)?;
        progress.enter(0.2 * share, 0.6 * share);
        model.connect_tiles(&rock, is_local, &progress.options)?;
        drop(rock);
        model.drop_lags();
        progress.enter(0.6 * share, share);
        let resistances = match subjects.is_empty() {
            true => Vec::new(),
            false => wells::fit_subjects(&mut model, grid, &subjects, is_local, &progress.options)?,
        };
        let (mut start, mut groups) = (Start { model, subjects, resistances }, Vec::new());
        if calibrates && start.resistances.iter().any(Option::is_some) {
            groups = start.calibrate_to_wells(grid, &progress)?;
        }
        Ok(Self { start, groups })
    }

    pub(crate) fn model(&self) -> &Model {
        &self.start.model
    }

    /// Those of the cells take solves of the whole grid, so only a calibrated model has them.
    pub(crate) fn laws(&self, grid: &Grid, options: &Options) -> Result<Laws> {
        let Start { model, subjects, .. } = &self.start;
        let coarse = deliverability::coarse(model, subjects, &[], options)?;
        let fine = deliverability::fine(grid, model, (subjects, &self.groups), &coarse, options)?;
        memory::collected(
            fine.into_iter().zip(coarse).map(|(fine, coarse)| [fine, coarse.map(|own| own.law)]),
        )
    }

    /// Gives each connection between blocks an F, and takes from the completions what that adds to their wells' drops.
    /// Returns the wells that the rock alone gives too much.
    pub(crate) fn hand_inertia_to_rock(
        &mut self,
        inertia: &dyn Fn([usize; 2], f64) -> f64,
        options: &Options,
    ) -> Result<Vec<usize>> {
        let Start { model, subjects, .. } = &mut self.start;
        let before = deliverability::coarse(model, subjects, &[], options)?;
        let laws = model
            .connections()
            .map(|(pair, law)| Connection { inertia: inertia(pair, law.transmissibility), ..law });
        for (slot, law) in
            memory::gathered(laws)?.into_iter().enumerate().filter(|(_, law)| law.transmissibility > 0.0)
        {
            model.network.set_connection(slot, law);
        }
        let mut kept = memory::filled(1.0, subjects.len())?;
        let whole = memory::copied(&model.network.wells.completions)?;
        for _ in 0..HANDOVERS {
            let after = deliverability::coarse(model, subjects, &before, options)?;
            for (kept, pair) in kept.iter_mut().zip(before.iter().zip(after)) {
                if let (Some(Response { law: [_, wanted], .. }), Some(found)) = (*pair.0, pair.1)
                    && wanted > 0.0
                {
                    *kept = f64::max(*kept + 1.0 - found.law[1] / wanted, 0.0);
                }
            }
            for (own, whole) in model.network.wells.completions.iter_mut().zip(&whole) {
                own.inertia = kept[own.well] * whole.inertia;
            }
        }
        memory::gathered((0..kept.len()).filter(|&well| kept[well] == 0.0))
    }
}
