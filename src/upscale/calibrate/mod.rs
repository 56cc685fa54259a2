//! Calibration: each coarse connection gets `dp = q / T + F q |q|` from fine solves of the whole
//! model.
//!
//! 1. `observe` solves each flow on the fine grid, in the Darcy limit and at rising rates.
//! 2. `local` estimates each connection from its own two blocks.
//! 3. `fit` moves each connection from there towards its observed rates and pressure drops.
//! 4. `adjust` changes all of them as little as makes the sides and wells come out right.
//!
//! The unknowns are log T and log F, which keeps both positive. Everything is free of the fluid.

mod adjust;
mod fit;
mod local;
mod observe;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::flow::domain::Domain;
use crate::model::calibration::Calibration;
use crate::model::{Model, Partition};
use crate::problem::scheme::Source;
use crate::problem::{Condition, Flow};
use crate::rock::Grid;
use crate::support::error::{Result, fail, number, require};
use crate::support::memory;
use crate::support::options::Options;

impl Grid {
    /// As [`Grid::upscale`], and fits the coarse connections and completions to fine solves of the
    /// flows. Solves on the model then use those.
    ///
    /// A flow gives a pattern: its rates and pressure differences are scaled together, from the
    /// Darcy limit to under a twentieth of the Darcy rate, or to the flow's own size if that is
    /// larger. It is steady, or pseudo-steady if it [depletes](Flow::depletes) the rock. Wells stay on the
    /// rate or the limit that they hold at the flow's own size.
    /// The law's terms must have the exponent 1.
    pub fn calibrate(&self, partition: &Partition, flows: &[Flow], options: &Options) -> Result<Model> {
        self.require_whole()?;
        partition.require_fit(self)?;
        super::paper::require_compatible(options)?;
        require!(!flows.is_empty(), "there is no flow to calibrate to; give at least one");
        if let Some(exponent) = self.exponents().into_iter().find(|&exponent| exponent != 1.0) {
            fail!(
                InvalidArgument,
                "the law has a term with the exponent {}; calibration fits only Darcy's law and the two-term \
                 law, whose exponent is 1",
                number(exponent)
            );
        }
        let within = |index: usize| {
            move |error: crate::Error| {
                if flows.len() > 1 { error.within(format!("flow {index}")) } else { error }
            }
        };
        for (index, flow) in flows.iter().enumerate() {
            flow.require_fit(self.dim, self.cells).map_err(within(index))?;
        }

        let progress = Progress::new(options);
        let wells = local::wells(self, partition, flows)?;
        let mut patterns = Vec::new();
        for (index, flow) in flows.iter().enumerate() {
            let found = Domain::Fine(self).patterns(flow, &progress.options, &mut Vec::new());
            patterns.extend(found.map_err(within(index))?.into_iter().map(|pattern| (index, pattern)));
        }
        progress.enter(0.0, 0.55);
        let mut model = self.upscale(partition, &progress.options)?;
        model.network.wells = wells;
        let mut surveys = Vec::new();
        for (done, &(index, ref flow)) in patterns.iter().enumerate() {
            let part = |share: f64| 0.55 + 0.4 * (done as f64 + share) / patterns.len() as f64;
            let enter = |from: f64, to: f64| progress.enter(part(from), part(to));
            let survey = observe::survey(self, &model, flow, &progress.options, enter);
            surveys.push(survey.map_err(within(index))?);
        }

        progress.enter(0.95, 0.95);
        let mut calibration = Calibration {
            opened_sides: std::array::from_fn(|side| {
                flows.iter().any(|flow| flow.sides[side] != Condition::Sealed)
            }),
            open_share: local::open_shares(self, partition)?,
            error: 0.0,
            local: memory::collected(
                (0..model.network.link_count()).map(|slot| model.network.connection(slot)),
            )?,
        };
        local::estimate_connections(self, &mut model)?;
        fit::fit(&mut model, &surveys)?;
        model.calibration = Some(calibration.clone());
        calibration.error = adjust::adjust(&mut model, &surveys, &progress.options)?;
        model.calibration = Some(calibration);
        options.report(Progress::TOTAL, Progress::TOTAL)?;
        Ok(model)
    }
}

/// Whether a calibration flow is steady or pseudo-steady.
fn source_of(flow: &Flow) -> Source<'static> {
    if flow.depletes() { Source::Depletion } else { Source::Steady }
}

/// Options whose callback passes on each stage's progress as a part of the whole.
struct Progress {
    options: Options,
    /// Where the present stage starts and ends, and the furthest point reported.
    marks: Arc<[AtomicU64; 3]>,
}

impl Progress {
    const TOTAL: u64 = 1000;

    fn new(outer: &Options) -> Self {
        let marks = Arc::new([0; 3].map(AtomicU64::new));
        let (mut options, outer, seen) = (outer.clone(), outer.clone(), Arc::clone(&marks));
        options.set_progress(move |done, total| {
            let (from, to) = (seen[0].load(Relaxed), seen[1].load(Relaxed));
            let now = from + (to - from) * done / total.max(1);
            outer.report(seen[2].fetch_max(now, Relaxed).max(now), Self::TOTAL).is_ok()
        });
        Self { options, marks }
    }

    fn enter(&self, from: f64, to: f64) {
        for (mark, share) in self.marks.iter().zip([from, to]) {
            mark.store((share * Self::TOTAL as f64) as u64, Relaxed);
        }
    }
}
