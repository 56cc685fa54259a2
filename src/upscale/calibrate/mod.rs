//! Calibration: the local connections and wells are adjusted to fine solves of the whole grid.
//!
//! | To | Fine solves | Fit |
//! |---|---|---|
//! | The wells' responses, for any controls | `responses` | `network::fit` |
//! | Given flows | `observe` | `adjust` |
//!
//! Either is then checked on other flows, by `check`. The unknowns are log T and log F, which keeps both positive.

mod adjust;
mod check;
mod deliverability;
mod observe;
mod pair;
mod plan;
mod ports;
mod prior;
mod responses;
pub(crate) mod simulator;
mod solvers;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use check::Checks;
use ports::Alone;

use super::network::require_two_terms;
use super::network::wells::{self, Subject};
use crate::flow::domain::Domain;
use crate::model::calibration::Calibration;
use crate::model::{Model, Partition};
use crate::problem::scheme::Source;
use crate::problem::{Condition, Flow};
use crate::rock::Grid;
use crate::support::error::{Result, require};
use crate::support::memory;
use crate::support::options::{Inertia, Options};

impl Grid {
    /// As [`Grid::upscale`], and fits the coarse connections and completions to fine solves of the
    /// flows, starting from the local ones of a `border` of at least 1. Solves on the model then use those. It holds
    /// for these flows; [`Grid::calibrate_to_wells`] holds for any controls of the wells.
    ///
    /// A flow gives a pattern: its rates and pressure differences are scaled together, from the
    /// Darcy limit to under a twentieth of the Darcy rate, or to the flow's own size if that is
    /// larger. It is steady, or pseudo-steady if it [depletes](Flow::depletes) the rock. Wells stay on the
    /// rate or the limit that they hold at the flow's own size.
    /// The law's terms must have the exponent 1.
    pub fn calibrate(&self, partition: &Partition, flows: &[Flow], options: &Options) -> Result<Model> {
        self.require_calibration(partition, options)?;
        require!(!flows.is_empty(), "there is no flow to calibrate to; give at least one");
        require!(
            options.inertia == Inertia::Rock || flows.iter().any(|flow| !flow.wells.is_empty()),
            "option inertia is wells, but the flows have no well to carry it"
        );
        let within = |index: usize| {
            move |error: crate::Error| {
                if flows.len() > 1 { error.within(format!("flow {index}")) } else { error }
            }
        };
        for (index, flow) in flows.iter().enumerate() {
            flow.require_fit(self.dim, self.cells).map_err(within(index))?;
        }

        let progress = Progress::new(options);
        let mut patterns = Vec::new();
        for (index, flow) in flows.iter().enumerate() {
            let found = Domain::Fine(self).patterns(flow, &progress.options, &mut Vec::new());
            patterns.extend(found.map_err(within(index))?.into_iter().map(|pattern| (index, pattern)));
        }
        let Start { mut model, subjects, resistances } = self.start(partition, flows, &progress)?;
        let mut checks = Checks::default();
        if !subjects.is_empty() {
            // One flow cannot tell the rock from the wells' skins. Their responses can.
            progress.enter(Start::SHARE, Start::SHARE);
            checks =
                responses::calibrate(self, &mut model, &subjects, &resistances, false, &progress.options)?.2;
        }
        let mut surveys = Vec::new();
        for (done, &(index, ref flow)) in patterns.iter().enumerate() {
            let part = |share: f64| {
                Start::SHARE + (0.9 - Start::SHARE) * (done as f64 + share) / patterns.len() as f64
            };
            let enter = |from: f64, to: f64| progress.enter(part(from), part(to));
            surveys.push(observe::survey(self, flow, &progress.options, enter).map_err(within(index))?);
        }

        progress.enter(0.9, 0.9);
        let error = adjust::adjust(&mut model, &surveys, &progress.options)?;
        let opened_sides =
            std::array::from_fn(|side| flows.iter().any(|flow| flow.sides[side] != Condition::Sealed));
        checks.add_sides(self, &model, flows, &subjects, &progress.options)?;
        let expected = checks.misses(&model, &subjects, &progress.options)?;
        model.finish_calibration(opened_sides, error, expected)?;
        options.report(Progress::TOTAL, Progress::TOTAL)?;
        Ok(model)
    }

    /// As [`Grid::upscale`] with a `border` of at least 1 and [`Model::fit_wells`], and then fits the whole network
    /// to how the pressure in each well answers the rate of every other: from the time in which a well drains its own
    /// blocks to pseudo-steady flow, and with inertia. So it needs no schedule, and the wells' controls play no part.
    ///
    /// On a large grid it takes at most 38 Darcy flows of few digits, solved eight at a time, and 20 with inertia,
    /// however many wells there are. The result needs no lags, so a simulator that takes the network has all of it.
    pub fn calibrate_to_wells(&self, partition: &Partition, flow: &Flow, options: &Options) -> Result<Model> {
        self.require_calibration(partition, options)?;
        require!(!flow.wells.is_empty(), "the flow has no well to calibrate to; add at least one");
        flow.require_fit(self.dim, self.cells)?;
        let progress = Progress::new(options);
        let mut start = self.start(partition, std::slice::from_ref(flow), &progress)?;
        start.calibrate_to_wells(self, &progress)?;
        options.report(Progress::TOTAL, Progress::TOTAL)?;
        Ok(start.model)
    }

    fn require_calibration(&self, partition: &Partition, options: &Options) -> Result<()> {
        self.require_whole()?;
        partition.require_fit(self)?;
        super::paper::require_compatible(options)?;
        require_two_terms(self, "calibration")
    }

    fn start(&self, partition: &Partition, flows: &[Flow], progress: &Progress) -> Result<Start> {
        let subjects = wells::subjects(&Default::default(), self, partition, flows)?;
        let mut options = progress.options.clone();
        options.border = options.border.max(1);
        progress.enter(0.0, 0.8 * Start::SHARE);
        let mut model = self.upscale(partition, &options)?;
        progress.enter(0.8 * Start::SHARE, Start::SHARE);
        let resistances = if subjects.is_empty() {
            Vec::new()
        } else {
            wells::fit_subjects(&mut model, self, &subjects, false, &options)?
        };
        model.drop_lags();
        Ok(Start { model, subjects, resistances })
    }
}

/// A model with local connections and wells.
struct Start {
    model: Model,
    subjects: Vec<Subject>,
    /// As from `wells::fit_subjects`.
    resistances: Vec<Option<f64>>,
}

impl Start {
    /// Of a calibration's work.
    const SHARE: f64 = 0.6;

    /// Returns the flows of the wells' groups on the cells.
    fn calibrate_to_wells(&mut self, grid: &Grid, progress: &Progress) -> Result<Vec<Alone>> {
        let Self { model, subjects, resistances } = self;
        progress.enter(Self::SHARE, 0.95);
        let (error, groups, checks) =
            responses::calibrate(grid, model, subjects, resistances, true, &progress.options)?;
        progress.enter(0.95, 0.95);
        let expected = checks.misses(model, subjects, &progress.options)?;
        model.finish_calibration([false; 6], error, expected).map(|()| groups)
    }
}

impl Model {
    /// A simulator has one pressure in a block, so the connections must do what the lags did. What stays is how the
    /// mean by bulk volume differs from that by pore volume.
    fn drop_lags(&mut self) {
        for block in self.local.iter_mut().flat_map(|local| &mut local.blocks) {
            (block.lag, block.direct) = ([block.lag[0] - block.lag[1], 0.0], [0.0; 6]);
        }
    }

    fn finish_calibration(
        &mut self,
        opened_sides: [bool; 6],
        error: f64,
        (expected_error, of_wells): (Option<f64>, Vec<Option<f64>>),
    ) -> Result<()> {
        self.network.wells.known.iter_mut().zip(of_wells).for_each(|(well, error)| well.error = error);
        let blocks = self.local.iter().flat_map(|local| &local.blocks);
        let open_share = memory::gathered(blocks.map(|block| block.open_share))?;
        self.calibration = Some(Calibration { opened_sides, open_share, error, expected_error });
        Ok(())
    }
}

/// Whether a calibration flow is steady or pseudo-steady.
fn source_of(flow: &Flow) -> Source<'static> {
    if flow.depletes() { Source::Depletion } else { Source::Steady }
}

/// Options whose callback passes on each stage's progress as a part of the whole.
pub(crate) struct Progress {
    pub options: Options,
    /// Where the present stage starts and ends, and the furthest point reported.
    marks: Arc<[AtomicU64; 3]>,
}

impl Progress {
    pub(crate) const TOTAL: u64 = 1000;

    pub(crate) fn new(outer: &Options) -> Self {
        let marks = Arc::new([0; 3].map(AtomicU64::new));
        let (mut options, outer, seen) = (outer.clone(), outer.clone(), Arc::clone(&marks));
        options.set_progress(move |done, total| {
            let (from, to) = (seen[0].load(Relaxed), seen[1].load(Relaxed));
            let now = from + (to - from) * done / total.max(1);
            outer.report(seen[2].fetch_max(now, Relaxed).max(now), Self::TOTAL).is_ok()
        });
        Self { options, marks }
    }

    pub(crate) fn enter(&self, from: f64, to: f64) {
        for (mark, share) in self.marks.iter().zip([from, to]) {
            mark.store((share * Self::TOTAL as f64) as u64, Relaxed);
        }
    }
}
