//! Every set of completions that each well has in the course of the schedule, or may get from an action.

use super::completions::DeckCompletion;
use super::names::Names;
use super::replay::Replay;
use super::timeline::Entry;
use super::well::DeckWell;
use super::wells::gravity_over_viscosity;
use crate::deck::Deck;
use crate::deck::fluid::Reservoir;
use crate::deck::options::{FlowOptions, Phase};
use crate::deck::syntax::record::Record;
use crate::deck::syntax::warnings::Warnings;
use crate::support::error::{Error, Result};
use crate::support::memory;

/// The records of an action that bear on completions, each with the number of its keyword.
pub(crate) type Action = Vec<(usize, Record)>;

/// A well from the end of one report step's keywords until its completions or its datum change.
pub(crate) struct Stage {
    pub step: usize,
    pub well: DeckWell,
    /// The stage that it follows.
    pub before: Option<usize>,
    /// Whether an action leads to it. That is taken to happen as soon as it can.
    pub is_conditional: bool,
    /// The seconds for which the well flows in it.
    pub flowing: f64,
    /// The most gas that it is asked for, at the surface.
    pub gas_rate: f64,
}

pub(crate) struct History {
    /// In the order of their steps.
    pub stages: Vec<Stage>,
    names: Names,
    wells: Vec<String>,
    /// The gas's gravity over its viscosity.
    pub gas: Option<f64>,
    /// What ends it early, or makes it incomplete.
    pub fault: Option<Error>,
}

fn is_same(a: &DeckWell, b: &DeckWell) -> bool {
    let key = |own: &DeckCompletion| {
        (own.is_open, own.number, own.entered, own.connection_factor.to_bits(), own.d_factor.to_bits())
    };
    a.datum_depth == b.datum_depth
        && a.has_correlation() == b.has_correlation()
        && a.completions.iter().map(key).eq(b.completions.iter().map(key))
}

impl History {
    pub(crate) fn new(
        deck: &Deck,
        reservoir: &Reservoir,
        options: &FlowOptions,
        actions: &[Action],
    ) -> Result<Self> {
        let (schedule, gas) = (&deck.schedule, gravity_over_viscosity(reservoir, options));
        let (mut replay, mut stages, mut latest) =
            (Replay::new(deck), Vec::<Stage>::new(), Vec::<usize>::new());
        let mut waiting: Vec<_> =
            actions.iter().filter(|action| !action.is_empty()).map(|action| (action, None)).collect();
        let (mut fault, mut lacks_gas) = (schedule.fault.as_ref().map(|fault| fault.1.clone()), None);
        let mut note =
            |stages: &mut Vec<Stage>, well: &mut DeckWell, step, before: Option<usize>, is_conditional| {
                if !well.share_d_factors(deck, gas) && deck.tables.present()[Phase::Gas as usize] {
                    lacks_gas = Some(well.place.error(
                        "the well's WDFACCOR needs the gas's viscosity, and its density at the surface",
                    ));
                }
                if let Some(before) = before.filter(|&before| is_same(&stages[before].well, well)) {
                    return Ok(before);
                }
                let stage =
                    Stage { step, well: well.clone(), before, is_conditional, flowing: 0.0, gas_rate: 0.0 };
                memory::push(stages, stage).map(|()| stages.len() - 1)
            };
        let mut steps = schedule.entries.chunk_by(|a, b| a.step == b.step).peekable();
        while let Some(entries) = steps.next() {
            let (step, end) = (entries[0].step, steps.peek().map_or(schedule.steps(), |next| next[0].step));
            if let Err(error) = replay.step(entries) {
                fault = Some(error);
                break;
            }
            for (index, well) in replay.wells.iter_mut().enumerate() {
                let stage = note(&mut stages, well, step, latest.get(index).copied(), false)?;
                match latest.get_mut(index) {
                    Some(own) => *own = stage,
                    None => memory::push(&mut latest, stage)?,
                }
                if well.flows() {
                    stages[stage].flowing += schedule.time(end) - schedule.time(step);
                    stages[stage].gas_rate =
                        stages[stage].gas_rate.max(gas_rate(deck, well, reservoir).unwrap_or(0.0));
                }
            }
            // An action may name a well that comes later.
            for (action, fault) in std::mem::take(&mut waiting) {
                if schedule.step_of(action[0].0) > step {
                    waiting.push((action, fault));
                    continue;
                }
                let entry = |(keyword, record): &(usize, Record)| Entry {
                    step,
                    keyword: *keyword,
                    packed: record.clone().packed(),
                };
                let mut branch = replay.clone();
                if let Err(error) = branch.step(&memory::collected(action.iter().map(entry))?) {
                    waiting.push((action, Some(error)));
                    continue;
                }
                for (index, well) in branch.wells.iter_mut().enumerate() {
                    note(&mut stages, well, step, latest.get(index).copied(), true)?;
                }
            }
        }
        let fault = fault.or(lacks_gas).or(waiting.into_iter().find_map(|(_, fault)| fault));
        let wells = memory::collected(replay.wells.into_iter().map(|well| well.name))?;
        Ok(Self { stages, names: replay.names, wells, gas, fault })
    }

    /// The last stage that the schedule itself has given a well by a step.
    pub(crate) fn stage(&self, well: &str, step: usize) -> Option<usize> {
        self.stages
            .iter()
            .rposition(|stage| stage.step <= step && !stage.is_conditional && stage.well.name == well)
    }

    /// For each well that ever has an open completion, the stage that it flows in for longest.
    pub(crate) fn longest(&self) -> Vec<usize> {
        let open = |stage: &Stage| {
            stage.well.completions.iter().filter(|own| own.is_open && own.connection_factor != 0.0).count()
        };
        let of_well = |name: &String| {
            let own = self
                .stages
                .iter()
                .enumerate()
                .rev()
                .filter(|(_, stage)| stage.well.name == *name && open(stage) > 0);
            own.max_by(|(_, a), (_, b)| a.flowing.total_cmp(&b.flowing).then(open(a).cmp(&open(b))))
                .map(|found| found.0)
        };
        self.wells.iter().filter_map(of_well).collect()
    }

    /// The wells that a record's first item stands for at a step.
    pub(crate) fn named(&self, record: &Record, step: usize) -> Vec<String> {
        let name = record.text(0).unwrap_or_default();
        match self.names.wells(record, 0, &mut Warnings::default()) {
            Ok(wells) if self.names.place(name).is_none() && name != "?" => {
                let names = wells.into_iter().map(|well| &self.wells[well]);
                names.filter(|well| self.stage(well, step).is_some()).cloned().collect()
            }
            _ => vec![name.to_owned()],
        }
    }

    /// A well's datum at a step, or the first that it gets later.
    pub(crate) fn datum(&self, well: &str, step: usize) -> Option<f64> {
        let stages = self.stages[self.stage(well, step).unwrap_or(0)..].iter();
        stages.filter(|stage| stage.well.name == well).find_map(|stage| stage.well.datum_depth)
    }
}

fn gas_rate(deck: &Deck, well: &DeckWell, reservoir: &Reservoir) -> Option<f64> {
    let targets =
        well.targets.as_ref().filter(|targets| targets.injected.or(reservoir.phase) == Some(Phase::Gas))?;
    let demand =
        targets.demand(&well.name, Phase::Gas, reservoir, deck.units, &mut Warnings::default()).ok()?;
    Some(demand.rate? * reservoir.expansion().ok()?)
}
