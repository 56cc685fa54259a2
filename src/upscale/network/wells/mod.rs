//! Wells on any model: their completions, and the connections around them, from fine solves around each.
//!
//! A well produces into a window of blocks whose rim is held. Flows along the axes of the same window keep its
//! connections true to the rock, while they bend to where in its block the well lies. All wells of a call are fitted
//! together, so near ones feel each other as they do on the fine cells.

mod around;
mod belongs;
mod fracture;
mod joint;

use around::{Around, surroundings};

use super::fit;
use super::window::Bore;
use crate::fine::whole;
use crate::model::network::{KnownWell, Wells};
use crate::model::{BlockCompletion, Connection, Model, Partition};
use crate::problem::{Condition, Flow};
use crate::rock::{Grid, Region, index_text};
use crate::support::error::{Result, require};
use crate::support::memory;
use crate::support::meter::Meter;
use crate::support::options::{Inertia, Options};
use crate::support::sort::median;
use crate::upscale::context::Context;

/// A well to be fitted, or one that has been and must stay right.
pub(crate) struct Subject {
    pub bore: Bore,
    /// The blocks of its window.
    blocks: Region,
    /// Its number among the model's wells.
    pub known: usize,
    mark: u64,
    is_new: bool,
}

impl Subject {
    fn lies_in(&self, cells: Region) -> bool {
        !self.bore.live.is_empty()
            && self.bore.live.iter().all(|(completion, _)| cells.holds(completion.cell))
    }
}

struct Job<'a> {
    context: &'a Context<'a>,
    grid: &'a Grid,
    model: &'a Model,
    subjects: &'a [Subject],
    carry_inertia: bool,
    /// Whether the connections between blocks stay as they are.
    holds_rock: bool,
    /// Whether no calibration follows. Each well then gets an error to expect, from one more flow.
    is_final: bool,
}

impl Job<'_> {
    /// Whether the network comes from the blocks alone, so that the windows must find their connections too.
    fn is_plain(&self) -> bool {
        !self.model.has_flow_based_network()
    }

    fn needs_inertia_in_rock(&self) -> bool {
        self.is_plain() && !self.carry_inertia
    }
}

impl Model {
    /// Gives each of the flow's wells its connection factors and inertia from fine solves around it, whatever its
    /// control, and adapts the connections there. Solves with those wells then use the network. A well that lies
    /// in dead rock alone is an error, unless it is shut.
    ///
    /// Wells that the model knows keep their completions, so it can be called again for new ones; those that are
    /// given again stay right beside the new. The grid must be the model's, and need hold only the cells around the
    /// wells. With the option `inertia = wells` the completions carry all inertia, and the rock none. If the call
    /// fails, the model is as it was.
    pub fn fit_wells(&mut self, grid: &Grid, flow: &Flow, options: &Options) -> Result<()> {
        self.require_whole()?;
        belongs::require_same_shape(self, grid)?;
        super::require_two_terms(grid, "fitting wells")?;
        require!(!flow.wells.is_empty(), "the flow has no well to fit; add at least one");
        for well in &flow.wells {
            well.require_inside(grid.dim, grid.cells)?;
            for completion in &well.completions {
                require!(
                    grid.held.holds(completion.cell),
                    "{}: the cell is outside the grid's window",
                    well.place(completion, grid.dim)
                );
            }
        }
        let subjects = subjects(&self.network.wells, grid, &self.partition, std::slice::from_ref(flow))?;
        for subject in subjects.iter().filter(|subject| !subject.bore.live.is_empty()) {
            belongs::require_same_rock(self, grid, subject.blocks, subject.bore.live[0].0.cell, options)?;
        }
        fit_subjects(self, grid, &subjects, true, options).map(drop)
    }
}

impl Model {
    /// The completions that each of the flow's wells needs if it is alone, in the network as it is.
    pub(crate) fn complete(
        &self,
        grid: &Grid,
        flow: &Flow,
        options: &Options,
    ) -> Result<Vec<Vec<BlockCompletion>>> {
        let mut subjects = subjects(&Wells::default(), grid, &self.partition, std::slice::from_ref(flow))?;
        subjects.iter_mut().for_each(|subject| subject.known = self.network.wells.known.len());
        let meter = Meter::new(options, subjects.len() as u64);
        let (context, carry_inertia) = (&Context::new(options, &meter)?, self.network.wells.carry_inertia);
        let mut all = memory::filled(Vec::new(), subjects.len())?;
        context.for_each(subjects.chunks(1).zip(&mut all), |(subjects, completed)| {
            if !subjects[0].bore.live.is_empty() {
                let job = Job {
                    context,
                    grid,
                    model: self,
                    subjects,
                    carry_inertia,
                    holds_rock: true,
                    is_final: false,
                };
                let arounds = [Around::solve(&job, 0)?];
                let mut joint = joint::Joint::new(&job, &arounds)?;
                let circuits = arounds[0].circuits(&job, &[None])?.into_iter();
                let circuits = memory::collected(circuits.map(|circuit| joint.adopt(0, circuit)))?;
                fit::fit(context, &mut joint.unknowns, &circuits)?;
                *completed = joint.completions(&job, &arounds)?;
                completed.retain(|completion| completion.well == subjects[0].known);
            }
            meter.finish(1)
        })?;
        Ok(all)
    }
}

/// Every well of some flows, once. One that is shut may lie in dead rock, and then has no completion.
pub(crate) fn subjects(
    wells: &Wells,
    grid: &Grid,
    partition: &Partition,
    flows: &[Flow],
) -> Result<Vec<Subject>> {
    let (mut subjects, mut next) = (Vec::<Subject>::new(), wells.known.len()..);
    for flow in flows {
        for (well, mark) in flow.wells.iter().zip(flow.well_marks()?) {
            let live = whole::well_losses(grid, well, flow.fluid)?;
            require!(!live.is_empty() || well.condition == Condition::Sealed, "{}", well.dead());
            if subjects.iter().all(|subject| subject.mark != mark) {
                let found = wells.find(mark);
                let is_new = found.is_none_or(|known| !wells.known[known].fitted);
                let known = found.or_else(|| next.next()).unwrap_or_default();
                let blocks = surroundings(grid, partition, &live);
                let (cells, dim) = (partition.cells_of(blocks), grid.dim);
                require!(
                    live.is_empty() || grid.held.contains(&cells),
                    "well {} needs the {} cells from cell {} around it, and the grid's window has only {} from {}",
                    well.name,
                    index_text(cells.size, dim),
                    index_text(cells.first, dim),
                    index_text(grid.held.size, dim),
                    index_text(grid.held.first, dim)
                );
                let bore = Bore { fracture: fracture::reached(grid, partition, blocks, &live)?, live };
                memory::push(&mut subjects, Subject { bore, blocks, known, mark, is_new })?;
            }
        }
    }
    Ok(subjects)
}

/// Fits those of the wells that are new. Returns the Darcy drop for a unit rate of each that was solved for.
/// `is_final` is as in `Job`.
pub(crate) fn fit_subjects(
    model: &mut Model,
    grid: &Grid,
    subjects: &[Subject],
    is_final: bool,
    options: &Options,
) -> Result<Vec<Option<f64>>> {
    let (carry_inertia, wells) = (options.inertia == Inertia::Wells, &model.network.wells);
    require!(
        wells.known.is_empty() || wells.carry_inertia == carry_inertia,
        "option inertia is {}, and the model's wells were fitted with the other value; all must have the same",
        options.inertia.name()
    );
    let new = subjects.iter().filter(|subject| subject.is_new && !subject.bore.live.is_empty());
    let windows = memory::gathered(new.map(|subject| model.partition.cells_of(subject.blocks)))?;
    let is_felt = |number: &usize| windows.iter().any(|&cells| subjects[*number].lies_in(cells));
    let felt = memory::gathered((0..subjects.len()).filter(is_felt))?;

    let meter = Meter::new(options, felt.len() as u64 + 1);
    let context = Context::new(options, &meter)?;
    meter.poll(0)?;
    let job = Job { context: &context, grid, model, subjects, carry_inertia, holds_rock: false, is_final };
    let mut slots = memory::collected(felt.iter().map(|_| None))?;
    context.for_each(felt.iter().zip(&mut slots), |(&number, slot)| {
        *slot = Some(Around::solve(&job, number)?);
        meter.finish(1)
    })?;
    let arounds = memory::gathered(slots.into_iter().flatten())?;
    let mut resistances = memory::filled(None, subjects.len())?;
    arounds.iter().for_each(|around| resistances[around.wells[0]] = around.resistance());

    let mut joint = joint::Joint::new(&job, &arounds)?;
    let mut circuits = Vec::new();
    for (number, around) in arounds.iter().enumerate() {
        for circuit in around.circuits(&job, &resistances)? {
            memory::push(&mut circuits, joint.adopt(number, circuit))?;
        }
    }
    fit::fit(&context, &mut joint.unknowns, &circuits)?;

    let mut known = memory::copied(&wells.known)?;
    for subject in subjects.iter().filter(|subject| subject.is_new) {
        let mut well = KnownWell { mark: subject.mark, fitted: true, error: None };
        let solved = arounds.iter().position(|around| subjects[around.wells[0]].known == subject.known);
        if let Some(number) = solved {
            let checks: Vec<_> =
                arounds[number].checks()?.into_iter().map(|circuit| joint.adopt(number, circuit)).collect();
            well.error = median(fit::misses(&context, &joint.unknowns, &checks)?.into_iter().map(f64::abs))?;
        }
        match known.get_mut(subject.known) {
            Some(earlier) => *earlier = well,
            None => memory::push(&mut known, well)?,
        }
    }
    let (laws, completions) = (joint.connections()?, joint.completions(&job, &arounds)?);
    meter.finish(1)?;
    model.network.replace(&laws)?;
    model.network.wells = Wells { known, carry_inertia, completions };
    if carry_inertia {
        for slot in 0..model.network.connection_count() {
            let law = Connection { inertia: 0.0, ..model.network.connection(slot) };
            model.network.set_connection(slot, law);
        }
    }
    Ok(resistances)
}
