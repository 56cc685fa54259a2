//! From the wells of a deck to a flow problem.

use super::controls::Demand;
use super::well::{DeckWell, Status};
use super::wells::DeckWells;
use crate::deck::Deck;
use crate::deck::fluid::Reservoir;
use crate::deck::options::{FlowOptions, Phase};
use crate::deck::syntax::place::cell_text;
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::problem::{Condition, Control, Flow, Well, balanced};
use crate::support::error::{Result, number, require};
use crate::support::memory;

/// The drawdown of depletion to a held pressure, where nothing says what the reservoir's is.
const ASSUMED_DRAWDOWN: f64 = 1e6;

/// The flow that a deck's wells drive at one time.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DeckFlow {
    /// With the wells that have an open completion. It is steady unless it [depletes](Flow::depletes) the rock.
    pub flow: Flow,
    /// All the deck's wells, and the time. Its warnings include those about the fluid and the controls.
    pub wells: DeckWells,
    /// The volume of gas at the surface that a unit volume of the fluid stands for, if that is known.
    pub(crate) expansion: Option<f64>,
}

/// A well with the completions that pass anything, and no control yet.
fn completed(given: &DeckWell, reservoir: &Reservoir, warnings: &mut Warnings) -> Result<Well> {
    let (mut well, name) = (Well::new(&given.name, Control::Shut)?, shown(&given.name));
    for completion in given.completions.iter().filter(|own| own.is_open && own.connection_factor != 0.0) {
        if !(completion.connection_factor > 0.0 && completion.connection_factor.is_finite()) {
            return Err(given.place.error(format!(
                "well {name}, {}: ln(r0 / rw) + skin is not positive, with a skin of {}; raise the skin, or give the \
                 connection factor",
                cell_text(completion.cell),
                number(completion.given.skin)
            )));
        }
        let mut own = completion.given;
        if completion.d_factor > 0.0 && reservoir.is_liquid() {
            warnings.add(
                "D-factors",
                &given.place,
                format!("well {name}: D-factors act on gas alone, and the fluid is a liquid"),
            );
        } else if completion.d_factor > 0.0 {
            let expansion =
                reservoir.expansion().map_err(|error| error.within(format!("well {name} has a D-factor")))?;
            if own.connection_factor.is_some() {
                // WPIMULT divides the whole loss, the D-factor's too.
                own.permeability_thickness = Some(completion.permeability_thickness * completion.multiplier);
            }
            own = own.with_d_factor(completion.d_factor * expansion)?;
        }
        well.add_completion(own)?;
    }
    Ok(well)
}

impl DeckWell {
    /// As a shut well of a flow, with its open completions.
    pub(crate) fn at_rest(&self, reservoir: &Reservoir) -> Result<Well> {
        completed(self, reservoir, &mut Warnings::default())
    }
}

impl Deck {
    /// The flow of the deck's fluid through its wells, at the date of `options`.
    ///
    /// It is steady between injectors and producers. It is depletion at the reservoir's pressure if there are only
    /// the one or the other, or only rates that no limit in the deck brings to balance.
    pub fn flow(&self, options: &FlowOptions) -> Result<DeckFlow> {
        self.flow_for(options, true)
    }

    /// As `flow`. Without `inertia` in the rock, it needs a density only for gas at the surface.
    pub(crate) fn flow_for(&self, options: &FlowOptions, inertia: bool) -> Result<DeckFlow> {
        let reservoir = Reservoir::new(self, options)?;
        let mut flow = Flow::new(reservoir.fluid(inertia)?);
        let (mut wells, mut warnings) = (self.wells_in(options, &reservoir)?, Warnings::default());
        // For each well that flows: its sign, and whether the deck states its pressure.
        let mut flowing = Vec::new();
        for given in wells.wells.iter().filter(|well| well.since <= wells.time) {
            let (mut well, name) = (completed(given, &reservoir, &mut warnings)?, shown(&given.name));
            let mut warn = |subject: &str, message: &str| {
                warnings.add(subject, &given.place, format!("well {name} {message}"))
            };
            if well.completions.is_empty() {
                warn("no completion", "has no open completion, and is left out");
                continue;
            }
            if !given.allows_crossflow && given.flows() && well.completions.len() > 1 {
                warn("crossflow", "bans crossflow, which is not honoured");
            }
            let at_rest = if given.allows_crossflow { Control::Rate(0.0) } else { Control::Shut };
            let sign = if given.is_injector() { -1.0 } else { 1.0 };
            let control = match (&given.targets, given.status) {
                (None, _) => {
                    warn("no control", "has no control, so it is shut");
                    Control::Shut
                }
                (_, Status::Shut) => Control::Shut,
                (_, Status::Stopped) => at_rest,
                (Some(targets), Status::Open) => {
                    let prefers = [Phase::Gas, Phase::Water].into_iter().find(|phase| {
                        given
                            .phase
                            .get(..3)
                            .is_some_and(|start| phase.name()[..3].eq_ignore_ascii_case(start))
                    });
                    match targets.demand(
                        &given.name,
                        prefers.unwrap_or(Phase::Oil),
                        &reservoir,
                        self.units,
                        &mut warnings,
                    )? {
                        Demand { rate: Some(0.0), .. } => at_rest,
                        Demand { rate: None, is_stated: false, .. } if given.is_injector() => {
                            warnings.add(
                                "no limit",
                                &given.place,
                                format!("well {name} has no rate or pressure of its own, so it is shut"),
                            );
                            Control::Shut
                        }
                        Demand { rate, pressure, is_stated } => {
                            memory::push(&mut flowing, (sign, is_stated))?;
                            well.pressure_limit = rate.map(|_| pressure);
                            rate.map_or(Control::Pressure(pressure), |rate| Control::Rate(sign * rate))
                        }
                    }
                }
            };
            well.set_control(control)?.direction = matches!(control, Control::Pressure(_)).then_some(sign);
            flow.add_well(well)?;
        }
        require!(
            !flowing.is_empty(),
            "the deck has no well that flows{}; it needs WELSPECS, COMPDAT and WCONPROD or WCONINJE{}",
            if options.date.is_some() { format!(" on {}", wells.date) } else { String::new() },
            wells
                .warnings
                .iter()
                .chain(&warnings.clone().into_messages())
                .take(3)
                .map(|text| format!(" ({text})"))
                .collect::<String>()
        );
        wells.warnings.extend(reservoir.warnings.iter().cloned().chain(warnings.into_messages()));
        wells.warnings.extend(set_level(&mut flow, &flowing, reservoir.pressure)?);
        Ok(DeckFlow { flow, wells, expansion: reservoir.expansion().ok() })
    }
}

/// Gives depletion its mean pressure, and says what it assumed.
fn set_level(flow: &mut Flow, flowing: &[(f64, bool)], pressure: Option<f64>) -> Result<Option<String>> {
    let (sign, net) = (flowing[0].0, flow.rates().sum::<f64>());
    let is_one_sided = flowing.iter().all(|well| well.0 == sign);
    let is_unbalanced = flow.held_pressure().is_none() && !balanced(flow.rates());
    if !(is_one_sided || (is_unbalanced && !flowing.iter().any(|well| well.1 && well.0 * net > 0.0))) {
        return Ok(None);
    }
    if let Some(pressure) = pressure {
        return flow.set_mean_pressure(pressure).map(|_| None);
    }
    let held = flow.conditions().filter_map(|condition| match condition {
        Condition::Pressure(pressure) => Some(pressure * sign),
        _ => None,
    });
    let assumed = match held.reduce(f64::max) {
        Some(mildest) => {
            flow.set_mean_pressure((mildest + ASSUMED_DRAWDOWN) * sign)?;
            "it was taken to lie 10 bar from the wells'"
        }
        None => {
            flow.wells.iter_mut().for_each(|well| well.pressure_limit = None);
            if !flowing.iter().any(|well| well.1) {
                return Ok(None);
            }
            "the wells' pressure limits are not applied"
        }
    };
    Ok(Some(format!(
        "the deck has no initial pressure for its depletion, so {assumed}; --reservoir-pressure gives one"
    )))
}
