//! The wells of a deck at one time.

use super::date;
use super::replay::Replay;
use super::well::{DFactors, DeckWell, Status};
use crate::deck::Deck;
use crate::deck::fluid::Reservoir;
use crate::deck::options::{FlowOptions, Phase};
use crate::deck::syntax::source::shown;
use crate::support::error::{Result, require};
use crate::support::memory;

/// The density that OPM Flow's WDFACCOR gives to a specific gravity of 1.
const AIR: f64 = 1.225;

/// Every well and completion that a deck ever has, as they stand at one time. One that comes later is shut, and has
/// the values that it ends with.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DeckWells {
    /// The seconds since START.
    pub time: f64,
    /// The same as a date, such as `2021-03-01`.
    pub date: String,
    /// In the order in which they come.
    pub wells: Vec<DeckWell>,
    /// What the schedule holds up to that time that is not honoured, and what was assumed.
    pub warnings: Vec<String>,
}

impl DeckWell {
    /// Works out the completions' D-factors, and tells whether it could. `gas` is the gas's gravity over its viscosity.
    pub(super) fn share_d_factors(&mut self, deck: &Deck, gas: Option<f64>) -> bool {
        for completion in &mut self.completions {
            // A well's D-factor acts on its whole rate, of which a completion has its Darcy share.
            let shared = |whole: f64| match completion.connection_factor > 0.0 {
                true => whole * self.total_factor / completion.connection_factor,
                false => 0.0,
            };
            completion.d_factor = match self.d_factors {
                DFactors::Compdat if completion.given_d_factor < 0.0 => -completion.given_d_factor,
                DFactors::Compdat => shared(completion.given_d_factor),
                DFactors::Well(whole) => shared(whole),
                DFactors::Correlation(law) => completion.correlated(deck, law) * gas.unwrap_or(0.0),
            };
        }
        gas.is_some() || !matches!(self.d_factors, DFactors::Correlation(_))
    }
}

/// What WDFACCOR needs of the gas.
pub(super) fn gravity_over_viscosity(reservoir: &Reservoir, options: &FlowOptions) -> Option<f64> {
    let of_deck = reservoir.states[Phase::Gas as usize].as_ref().ok().map(|gas| gas.viscosity);
    let viscosity = if reservoir.is_liquid() { of_deck } else { options.viscosity.or(of_deck) };
    reservoir.surface_density().zip(viscosity).map(|(surface, viscosity)| surface / AIR / viscosity)
}

impl Deck {
    /// The wells at the date of `options`. Their fluid matters only to WDFACCOR.
    pub fn wells(&self, options: &FlowOptions) -> Result<DeckWells> {
        self.wells_in(options, &Reservoir::new(self, options)?)
    }

    /// The time that a caller's date stands for.
    fn time_of(&self, text: &str) -> Result<f64> {
        let (schedule, time) = (&self.schedule, date::elapsed(text, self.schedule.start())?);
        let end = schedule.time(schedule.steps());
        if let Some((_, fault)) = schedule.fault.as_ref().filter(|_| time >= end) {
            return Err(fault.clone());
        }
        let [first, last] = [0.0, end].map(|time| date::text(schedule.start() + time));
        require!(
            (0.0..=end + 1.0).contains(&time),
            "date is '{}'; the schedule runs from {first} to {last}",
            shown(text)
        );
        Ok(time)
    }

    pub(super) fn wells_in(&self, options: &FlowOptions, reservoir: &Reservoir) -> Result<DeckWells> {
        let schedule = &self.schedule;
        let asked = options.date.as_deref().map(|text| self.time_of(text)).transpose()?;
        let readable = schedule.fault.as_ref().map_or(usize::MAX, |fault| fault.0);
        let sound = &schedule.entries[..schedule.entries.partition_point(|entry| entry.step < readable)];
        let (mut steps, mut replay) = (sound.chunk_by(|a, b| a.step == b.step).peekable(), Replay::new(self));
        let mut time = asked;
        // A step of no length is over as it begins.
        while let Some(entries) =
            steps.next_if(|entries| time.is_none_or(|time| entries[0].step <= schedule.step_at(time)))
        {
            replay.step(entries)?;
            time = time
                .or_else(|| replay.wells.iter().any(DeckWell::flows).then(|| schedule.time(entries[0].step)));
        }
        if let Some((_, fault)) = schedule.fault.as_ref().filter(|_| time.is_none()) {
            return Err(fault.clone());
        }
        let time = time.unwrap_or_else(|| schedule.time(schedule.steps()));
        let (mut wells, mut warnings) =
            (memory::copied(&replay.wells)?, std::mem::take(&mut replay.warnings));
        for DeckWell { name, targets, .. } in &mut wells {
            targets
                .iter_mut()
                .for_each(|targets| targets.evaluate(|quantity| replay.quantity(quantity, name)));
        }

        let later = steps.try_for_each(|entries| replay.step(entries)).err();
        if let Some(error) = later.as_ref().or(schedule.fault.as_ref().map(|fault| &fault.1)) {
            warnings.add("later fault", error, "the schedule was not read beyond this");
        }
        for (index, mut well) in replay.wells.into_iter().enumerate() {
            well.completions.iter_mut().for_each(|completion| completion.is_open = false);
            match wells.get_mut(index) {
                Some(now) => {
                    now.datum_depth = now.datum_depth.or(well.datum_depth);
                    now.completions.extend(well.completions.drain(now.completions.len()..));
                }
                None => memory::push(&mut wells, DeckWell { status: Status::Shut, ..well })?,
            }
        }

        let gas = gravity_over_viscosity(reservoir, options);
        for well in &mut wells {
            if !well.share_d_factors(self, gas) {
                warnings.not_honoured(
                    "WDFACCOR",
                    &well.place,
                    "needs the gas's viscosity, and its density at the surface",
                );
            }
        }
        Ok(DeckWells {
            time,
            date: date::text(schedule.start() + time),
            wells,
            warnings: warnings.into_messages(),
        })
    }
}
