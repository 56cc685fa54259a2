//! What a deck tells a well to hold, and what that comes to for one fluid.

use crate::deck::fluid::Reservoir;
use crate::deck::options::Phase;
use crate::deck::syntax::place::Place;
use crate::deck::syntax::record::Record;
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::deck::units::Units;
use crate::support::error::Result;

/// OPM Flow's pressure limits where the deck has none, for a producer and an injector.
const DEFAULT_LIMITS: [f64; 2] = [101_325.0, 6895e5];
/// Decks write 1e20 for no limit.
const NO_LIMIT: f64 = 1e19;

/// The first three are the phases at the surface, by `Phase`.
const MODES: [&str; 7] = ["ORAT", "WRAT", "GRAT", "LRAT", "RESV", "BHP", "THP"];
const LIQUID: usize = 3;
const VOIDAGE: usize = 4;
const BHP: usize = 5;
const THP: usize = 6;

/// In the deck's units.
#[derive(Clone, Debug)]
enum Value {
    Number(f64),
    /// A user-defined quantity.
    Named(String),
    /// What the rates of a history add up to.
    Observed,
}

fn value(record: &Record, item: usize) -> Result<Option<Value>> {
    match record
        .upper(item)
        .filter(|name| name.starts_with(char::is_alphabetic) && name.get(1..2) == Some("U"))
    {
        Some(name) => Ok(Some(Value::Named(name))),
        None => Ok(record.not_negative(item)?.map(Value::Number)),
    }
}

/// What holds for all wells.
#[derive(Clone, Default)]
pub(super) struct Defaults {
    /// WHISTCTL's mode.
    pub history: Option<String>,
    /// FBHPDEF's limits, for a producer and an injector.
    pub limits: [Option<f64>; 2],
}

#[derive(Clone, Debug)]
pub(super) struct Targets {
    place: Place,
    pub injected: Option<Phase>,
    is_history: bool,
    /// The mode that the deck names, which need not be one of `MODES`.
    mode: String,
    /// By `MODES`.
    values: [Option<Value>; 7],
    observed: [Option<Value>; 3],
}

/// A well's control for one fluid, in SI units.
pub(super) struct Demand {
    /// The size of its rate in the reservoir, unless it only holds its pressure.
    pub rate: Option<f64>,
    pub pressure: f64,
    /// Whether the deck gives that pressure.
    pub is_stated: bool,
}

impl Targets {
    /// From a record of WCONPROD, WCONHIST, WCONINJE or WCONINJH, after the well's `earlier` one.
    pub(super) fn new(record: &Record, earlier: Option<&Self>, defaults: &Defaults) -> Result<Self> {
        let keyword = &*record.place.keyword;
        let is_history = matches!(keyword, "WCONHIST" | "WCONINJH");
        let phases =
            [("WATER", Phase::Water), ("WAT", Phase::Water), ("GAS", Phase::Gas), ("OIL", Phase::Oil)];
        let injected = keyword.starts_with("WCONINJ").then(|| record.choice(1, &phases, None)).transpose()?;
        let earlier = earlier.filter(|earlier| earlier.injected.is_some() == injected.is_some());
        let item = if keyword == "WCONINJH" { 11 } else { 2 + usize::from(injected.is_some()) };
        let stated = defaults.history.clone().filter(|_| keyword == "WCONHIST").or(record.upper(item));
        let stated = stated.or_else(|| (keyword == "WCONINJH").then(|| "RATE".to_owned()));
        let mode = match (stated.as_deref(), injected) {
            (Some("RATE"), Some(phase)) => MODES[phase as usize],
            (Some(mode), _) if MODES.contains(&mode) || ["GRUP", "CRAT", "NONE"].contains(&mode) => mode,
            (Some(_), _) => return Err(record.refuse(item, "a mode of control, such as BHP")),
            (None, _) => earlier.map_or("", |earlier| &earlier.mode),
        };
        let (values, observed) = Default::default();
        let mut new = Self {
            place: record.place.clone(),
            injected,
            is_history,
            mode: mode.to_owned(),
            values,
            observed,
        };
        let Self { values, observed, .. } = &mut new;
        match (keyword, injected) {
            ("WCONINJH", Some(phase)) => {
                values[phase as usize] = value(record, 3)?.or(Some(Value::Number(0.0)))
            }
            (_, Some(phase)) => {
                for (mode, item) in [phase as usize, VOIDAGE, BHP, THP].into_iter().zip(4..) {
                    values[mode] = value(record, item)?;
                }
            }
            ("WCONPROD", _) => (0..MODES.len())
                .try_for_each(|mode| value(record, 3 + mode).map(|found| values[mode] = found))?,
            _ => {
                (0..3).try_for_each(|phase| value(record, 3 + phase).map(|found| observed[phase] = found))?;
                let mode = MODES[..BHP].iter().position(|known| *known == mode);
                mode.into_iter().for_each(|mode| values[mode] = Some(Value::Observed));
            }
        }
        if is_history && mode == "BHP" {
            *values = Default::default();
            values[BHP] = value(record, if injected.is_some() { 4 } else { 9 })?;
        } else if is_history {
            // The limit of a history comes from WELTARG, and lasts.
            values[BHP] = earlier
                .filter(|earlier| earlier.is_history && earlier.mode != "BHP")
                .and_then(|earlier| earlier.values[BHP].clone());
        }
        values[BHP] =
            values[BHP].take().or(defaults.limits[usize::from(injected.is_some())].map(Value::Number));
        Ok(new)
    }

    /// Takes a record of WELTARG, WELCNTL or WTMULT.
    pub(super) fn change(&mut self, record: &Record) -> Result<()> {
        let name = record.name(1)?;
        // Tables of lift and guide rates have no bearing on a well's own limits.
        let Some(mode) = MODES.iter().position(|mode| *mode == name) else {
            let is_known = ["VFP", "LIFT", "GUID", "CRAT", "GRUP"].contains(&&name[..]);
            return if is_known {
                Ok(())
            } else {
                Err(record.refuse(1, &format!("one of {}", MODES.join(", "))))
            };
        };
        let is_observed = matches!(self.values[mode], Some(Value::Observed)) && mode < LIQUID;
        let old = if is_observed { &self.observed[mode] } else { &self.values[mode] };
        let new = match (&*record.place.keyword, old) {
            ("WTMULT", Some(Value::Number(old))) => {
                Some(Value::Number(old * record.not_negative(2)?.unwrap_or(1.0)))
            }
            ("WTMULT", _) => None,
            _ => value(record, 2)?,
        };
        if let Some(new) = new {
            self.observed.get_mut(mode).into_iter().for_each(|observed| *observed = Some(new.clone()));
            self.values[mode] = Some(new);
        }
        if &*record.place.keyword == "WELCNTL" {
            self.mode = name;
        }
        Ok(())
    }

    /// Puts in the user-defined quantities that `known` has.
    pub(super) fn evaluate(&mut self, known: impl Fn(&str) -> Option<f64>) {
        for value in self.values.iter_mut().chain(&mut self.observed).flatten() {
            if let Value::Named(name) = value {
                known(name).into_iter().for_each(|number| *value = Value::Number(number.max(0.0)));
            }
        }
    }

    /// Whether the mode that the deck names asks for no rate.
    pub(super) fn is_idle(&self) -> bool {
        let is_zero =
            |value: &Option<Value>| value.as_ref().is_none_or(|value| matches!(value, Value::Number(0.0)));
        match MODES[..BHP].iter().position(|mode| *mode == self.mode).map(|mode| (mode, &self.values[mode])) {
            Some((mode, Some(Value::Observed))) => {
                phases_of(mode).all(|phase| is_zero(&self.observed[phase as usize]))
            }
            Some((_, value)) => value.is_some() && is_zero(value),
            None => false,
        }
    }

    /// The tightest of the rates that bear on the fluid: the named one, and those that measure its phase. A well that
    /// `prefers` a phase goes by that if the deck has none.
    pub(super) fn demand(
        &self,
        well: &str,
        prefers: Phase,
        reservoir: &Reservoir,
        units: Units,
        warnings: &mut Warnings,
    ) -> Result<Demand> {
        let (well, phase) = (shown(well), self.injected.or(reservoir.phase).unwrap_or(prefers));
        let mut warn = |subject: &str, message: &str| {
            warnings.add(subject, &self.place, format!("well {well}: {message}"))
        };
        let stated = MODES.iter().position(|mode| *mode == self.mode);
        for value in self.values.iter().chain(&self.observed) {
            if let Some(Value::Named(name)) = value {
                warn(
                    "user-defined",
                    &format!("{} is no constant, so the well holds its other limits", shown(name)),
                );
            }
        }
        if stated.is_none() && !self.mode.is_empty() {
            warn(
                "control mode",
                &format!("{} control is not honoured, so the well holds its own limits", self.mode),
            );
        } else if stated.is_some_and(|mode| mode != BHP && self.values[mode].is_none()) {
            warn(
                "no target",
                &format!("its {} target is missing, so the well holds its other limits", self.mode),
            );
        }
        let number = |value: &Option<Value>| match value {
            Some(Value::Number(number)) if *number < NO_LIMIT => Some(*number),
            _ => None,
        };
        if self.values[THP].is_some() && number(&self.values[THP]) != Some(0.0) {
            warn("THP", "the THP is not honoured, since the wellbore has no hydraulics");
        }

        let state = |phase: Phase| reservoir.states[phase as usize].as_ref().ok();
        let held = |carrier: Phase| state(carrier).map_or(0.0, |state| state.ratio);
        let in_si = |phase: Phase, rate: f64| {
            rate * if phase == Phase::Gas { units.gas_volume() } else { units.volume() } / units.time()
        };
        let mut factor = |phase: Phase| match state(phase) {
            Some(state) if phase != Phase::Gas || reservoir.phase != Some(phase) => Ok(state.factor),
            _ if phase == Phase::Gas => reservoir
                .expansion()
                .map(f64::recip)
                .map_err(|error| error.within(format!("well {well} has a rate of gas"))),
            _ => {
                warn("surface rate", "the surface rate of liquid was taken as the rate in the reservoir");
                Ok(1.0)
            }
        };
        // The other hydrocarbon comes with the fluid, if that holds any.
        let carries =
            |mode: usize| self.injected.is_none() && mode == 2 - phase as usize && held(phase) > 0.0;
        let bears =
            |mode: usize| Some(mode) == stated || phases_of(mode).any(|own| own == phase) || carries(mode);
        let is_given = |mode: &usize| {
            matches!(self.values[*mode], Some(Value::Observed)) || number(&self.values[*mode]).is_some()
        };
        let mut modes: Vec<usize> = (0..BHP).filter(is_given).filter(|&mode| bears(mode)).collect();
        if modes.is_empty() && stated != Some(BHP) {
            modes.extend((0..BHP).find(is_given));
        }
        let mut rate = None;
        for mode in modes {
            let mut surface =
                Phase::ALL.map(|phase| in_si(phase, number(&self.observed[phase as usize]).unwrap_or(0.0)));
            let found = match (number(&self.values[mode]), mode) {
                (Some(given), VOIDAGE) => in_si(Phase::Oil, given),
                (Some(given), LIQUID) => {
                    in_si(Phase::Oil, given) * factor(if phase == Phase::Oil { phase } else { Phase::Water })?
                }
                (None, LIQUID | VOIDAGE) => {
                    let ([oil, _, gas], rs, rv) = (surface, held(Phase::Oil), held(Phase::Gas));
                    if mode == VOIDAGE && state(Phase::Gas).is_some() {
                        surface[0] = ((oil - rv * gas) / (1.0 - rs * rv)).max(0.0);
                        surface[2] = ((gas - rs * oil) / (1.0 - rs * rv)).max(0.0);
                    } else if surface[0] + surface[1] > 0.0 {
                        surface[2] = 0.0;
                    }
                    let flowing = phases_of(mode).filter(|&phase| surface[phase as usize] > 0.0);
                    flowing.map(|phase| Ok(surface[phase as usize] * factor(phase)?)).sum::<Result<f64>>()?
                }
                (given, _) => {
                    let rate = given.map_or(surface[mode], |given| in_si(Phase::ALL[mode], given));
                    if rate == 0.0 {
                        0.0
                    } else if carries(mode) {
                        rate / held(phase) * factor(phase)?
                    } else {
                        rate * factor(Phase::ALL[mode])?
                    }
                }
            };
            rate = Some(found.min(rate.unwrap_or(found)));
        }
        let given = number(&self.values[BHP]).map(|pressure| pressure * units.pressure());
        Ok(Demand {
            rate,
            pressure: given.unwrap_or(DEFAULT_LIMITS[usize::from(self.injected.is_some())]),
            is_stated: given.is_some(),
        })
    }
}

/// The phases that a mode of rate measures.
fn phases_of(mode: usize) -> impl Iterator<Item = Phase> {
    Phase::ALL.into_iter().filter(move |&phase| {
        mode == phase as usize || mode == VOIDAGE || (mode == LIQUID && phase != Phase::Gas)
    })
}
