//! The one fluid that stands for a deck's phases.

use super::initial::{Bodies, Body, bodies};
use super::pvt::{self, Pvt};
use super::tables::{KEYWORDS, MIXING};
use crate::deck::Deck;
use crate::deck::options::{FlowOptions, Phase};
use crate::problem::Fluid;
use crate::support::error::{Error, ErrorKind, Result, fail, number, require, require_positive};

/// Stands in for a density that no result depends on.
const ANY_DENSITY: f64 = 1000.0;

/// One phase of a deck in one PVT region, in SI units.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DeckFluid {
    /// The phase.
    pub phase: Phase,
    /// The value of PVTNUM.
    pub pvt_region: usize,
    /// The pressure that the rest holds at.
    pub pressure: f64,
    /// The viscosity in the reservoir.
    pub viscosity: f64,
    /// The density in the reservoir.
    pub density: f64,
    /// The phase's own, at a fixed Rs or Rv, in 1/Pa.
    pub compressibility: f64,
    /// That of ROCK, or 0.
    pub rock_compressibility: f64,
    /// The volume in the reservoir of a unit volume at the surface.
    pub formation_volume_factor: f64,
    /// What was assumed.
    pub warnings: Vec<String>,
}

/// A phase at the reservoir's pressure.
#[derive(Clone, Copy)]
pub(crate) struct State {
    pub pressure: f64,
    pub factor: f64,
    pub viscosity: f64,
    /// Rs or Rv.
    pub ratio: f64,
    compressibility: f64,
    is_extrapolated: bool,
}

/// All that a deck and the options say of the fluids. What neither says is missed only when it is needed.
pub(crate) struct Reservoir<'a> {
    pub(super) deck: &'a Deck,
    options: &'a FlowOptions,
    /// `None` if the deck names no phase at all.
    pub phase: Option<Phase>,
    pub(super) region: usize,
    pub pressure: Option<f64>,
    /// By `Phase`.
    pub states: [Result<State>; 3],
    surface: Result<[Option<f64>; 3]>,
    pub warnings: Vec<String>,
}

fn state(deck: &Deck, phase: Phase, region: usize, pressure: Option<f64>, ratio: f64) -> Result<State> {
    let lacks = |what: String| Error::new(ErrorKind::InvalidArgument, format!("the deck has no {what}"));
    let table = Pvt::new(&deck.tables, phase, region, deck.units)?
        .ok_or_else(|| lacks(KEYWORDS[phase as usize].replace(' ', " or ")))?;
    let [low, high] = table.pressures();
    let pressure = pressure.or((low == high).then_some(low)).ok_or_else(|| {
        lacks("initial pressure, from EQUIL or PRESSURE, at which to read its tables (or give --reservoir-pressure)".to_owned())
    })?;
    // Without a word on them, oil is saturated and gas is dry.
    let most = if deck.tables.is_pure(phase) { 0.0 } else { table.saturated(pressure) };
    let ratio = (if phase == Phase::Gas { ratio.max(0.0) } else { ratio }).min(most);
    let ([_, shrinkage, mobility], step) = (table.at(pressure, ratio), 1e-6 * pressure.abs().max(1e5));
    if !(shrinkage > 0.0 && mobility > 0.0 && shrinkage.is_finite() && mobility.is_finite()) {
        fail!(Format, "the table of {} gives no positive values at {} Pa", phase.name(), number(pressure));
    }
    Ok(State {
        pressure,
        factor: shrinkage.recip(),
        viscosity: shrinkage / mobility,
        ratio,
        compressibility: (table.at(pressure + step, ratio)[1] / shrinkage - 1.0) / step,
        is_extrapolated: low < high && !(low..=high).contains(&pressure),
    })
}

fn largest<'a>(bodies: impl Iterator<Item = (&'a (Phase, usize), &'a Body)>) -> Option<(usize, Body)> {
    bodies
        .max_by(|a, b| a.1.volume.total_cmp(&b.1.volume).then(b.0.cmp(a.0)))
        .map(|(key, body)| (key.1, *body))
}

impl<'a> Reservoir<'a> {
    pub(crate) fn new(deck: &'a Deck, options: &'a FlowOptions) -> Result<Self> {
        let FlowOptions { viscosity, density, surface_density, pressure, .. } = *options;
        for (name, value) in [
            ("viscosity", viscosity),
            ("density", density),
            ("surface_density", surface_density),
            ("pressure", pressure),
        ] {
            value.map_or(Ok(()), |value| require_positive(name, value))?;
        }
        require!(options.pvt_region != Some(0), "pvt_region is 0; regions count from 1, as in PVTNUM");
        let (tables, mut warnings) = (&deck.tables, Vec::new());
        let present = tables.present();
        let is_named = present.contains(&true);
        let found = tables
            .fault
            .clone()
            .map_or_else(|| bodies(deck, if is_named { present } else { [true, false, false] }), Err);
        let (bodies, fault) =
            found.map_or_else(|error| (Bodies::default(), Some(error)), |bodies| (bodies, None));

        let in_region =
            || bodies.iter().filter(|(key, _)| options.pvt_region.is_none_or(|region| region == key.1));
        let volume = |phase: Phase| {
            in_region().filter(|(key, _)| key.0 == phase).map(|(_, body)| body.volume).sum::<f64>()
        };
        let hydrocarbon = if volume(Phase::Gas) > volume(Phase::Oil) { Phase::Gas } else { Phase::Oil };
        let filled = [hydrocarbon, Phase::Water].into_iter().find(|&phase| volume(phase) > 0.0);
        let named =
            || [Phase::Oil, Phase::Gas, Phase::Water].into_iter().find(|&phase| present[phase as usize]);
        let phase = options.phase.or(filled.filter(|_| is_named)).or_else(named);

        let own = || in_region().filter(|(key, _)| Some(key.0) == phase);
        let main = largest(own()).or_else(|| largest(in_region())).or_else(|| largest(bodies.iter()));
        let region = options.pvt_region.or(main.map(|main| main.0)).unwrap_or(1);
        let pressure = pressure.or(main.map(|main| main.1.pressure)).filter(|pressure| pressure.is_finite());
        let states = Phase::ALL.map(|phase| match &fault {
            Some(fault) => Err(fault.clone()),
            None => state(
                deck,
                phase,
                region,
                pressure,
                bodies.get(&(phase, region)).map_or(f64::NAN, |body| body.ratio),
            ),
        });
        let mut surface = pvt::surface_densities(tables, region, deck.units);
        if let Some(given) = surface_density {
            let [oil, water, _] = surface.unwrap_or_default();
            surface = Ok([oil, water, Some(given)]);
        }

        let is_used = viscosity.is_none() || density.is_none();
        if let Some((phase, Ok(state))) =
            phase.map(|phase| (phase, &states[phase as usize])).filter(|_| is_used)
        {
            let name = phase.name();
            if own().count() > 1 {
                let others: Vec<String> = own()
                    .filter(|(key, _)| key.1 != region)
                    .take(9)
                    .map(|(key, _)| key.1.to_string())
                    .collect();
                warnings.push(format!(
                    "the {name} of PVT region {region}, which holds most, stands for that of region {} too; \
                     --pvt-region picks another",
                    others.join(", ")
                ));
            }
            if pressure.is_none() {
                warnings.push(format!(
                    "the deck has no initial pressure, so the {name} is that at its reference pressure"
                ));
            }
            if tables.is_pure(phase) && tables.has(["PVTO PVCO", "", "PVTG"][phase as usize]) {
                let keyword = MIXING[phase as usize];
                warnings.push(format!(
                    "RUNSPEC lacks {keyword}, so as in OPM Flow the {name} holds nothing of the other phase"
                ));
            }
            if state.is_extrapolated {
                warnings.push(format!(
                    "the reservoir's pressure lies outside the table of {name}, which was extrapolated"
                ));
            }
            warnings.extend(
                tables.unread.iter().map(|error| format!("{error}; what it holds of the fluid was not read")),
            );
        }
        Ok(Self { deck, options, phase, region, pressure, states, surface, warnings })
    }

    fn own(&self) -> Result<(Phase, State)> {
        let Some(phase) = self.phase else {
            return Err(self
                .deck
                .tables
                .fault
                .clone()
                .unwrap_or(Error::new(ErrorKind::InvalidArgument, "the deck has no PVT tables")));
        };
        Ok((phase, self.states[phase as usize].clone()?))
    }

    pub(crate) fn viscosity(&self) -> Result<f64> {
        self.options.viscosity.map_or_else(|| Ok(self.own()?.1.viscosity), Ok)
    }

    pub(crate) fn density(&self) -> Result<f64> {
        if let Some(density) = self.options.density {
            return Ok(density);
        }
        let (phase, state) = self.own()?;
        match pvt::density(self.surface.clone()?, phase, state.factor.recip(), state.ratio) {
            Some(density) => Ok(density),
            None => fail!(
                InvalidArgument,
                "the deck has no DENSITY or GRAVITY that gives the density of its {}",
                phase.name()
            ),
        }
    }

    /// The density of gas at the surface.
    pub(crate) fn surface_density(&self) -> Option<f64> {
        self.surface.as_ref().ok()?[Phase::Gas as usize]
    }

    /// Whether the fluid is known to be a liquid. A given density says that it may be any.
    pub(crate) fn is_liquid(&self) -> bool {
        self.options.density.is_none() && self.own().is_ok_and(|own| own.0 != Phase::Gas)
    }

    /// The volume of gas at the surface that a unit volume of the fluid stands for.
    pub(crate) fn expansion(&self) -> Result<f64> {
        match (self.own(), self.surface_density()) {
            (Ok((Phase::Gas, state)), _) if self.options.density.is_none() => Ok(state.factor.recip()),
            (_, Some(surface)) => {
                Ok(self.density().map_err(|error| self.advise(error, "--density 150"))? / surface)
            }
            _ => fail!(
                InvalidArgument,
                "the gas's density at the surface is missing; add DENSITY to the deck, or give it (on the command line, \
                 --surface-density)"
            ),
        }
    }

    fn advise(&self, error: Error, flags: &str) -> Error {
        let unread = self.deck.tables.unread.as_ref().map_or(String::new(), |error| format!(" ({error})"));
        Error::new(
            error.kind(),
            format!("{error}{unread}; give the fluid instead (on the command line, as in {flags})"),
        )
    }

    /// The fluid of a flow. Without `inertia` it needs no density.
    pub(crate) fn fluid(&self, inertia: bool) -> Result<Fluid> {
        let flags = if inertia { "--viscosity 0.02cP --density 150" } else { "--viscosity 1cP" };
        let viscosity = self.viscosity().map_err(|error| self.advise(error, flags))?;
        let density = self
            .density()
            .or_else(|error| if inertia { Err(self.advise(error, flags)) } else { Ok(ANY_DENSITY) })?;
        Fluid::new(viscosity, density)
    }

    pub(crate) fn described(&self) -> Result<DeckFluid> {
        let (phase, state) = self.own()?;
        // ROCKOPTS may tie ROCK to other regions, of which there may be fewer.
        let rock = self.deck.tables.get("ROCK", self.region).or_else(|_| self.deck.tables.get("ROCK", 1))?;
        Ok(DeckFluid {
            phase,
            pvt_region: self.region,
            pressure: state.pressure,
            viscosity: self.viscosity()?,
            density: self.density()?,
            compressibility: state.compressibility,
            rock_compressibility: rock.and_then(|rock| rock.item(1)).unwrap_or(0.0)
                / self.deck.units.pressure(),
            formation_volume_factor: state.factor,
            warnings: self.warnings.clone(),
        })
    }
}

impl Deck {
    /// The deck's fluid at its initial pressure, from its PVT tables and DENSITY or GRAVITY.
    pub fn fluid(&self, options: &FlowOptions) -> Result<DeckFluid> {
        Reservoir::new(self, options)?.described()
    }
}
