//! What a cell holds at first, and what that comes to at the surface.

use super::pvt::{self, Pvt};
use crate::deck::Deck;
use crate::deck::options::Phase;
use crate::support::error::{Result, fail};
use crate::support::map::SmallMap;

/// In SI units.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct State {
    /// That of oil, or in a deck without oil that of gas.
    pub pressure: f64,
    /// By `Phase`, as are the others.
    pub saturation: [f64; 3],
    /// Rs, 0 and Rv.
    pub ratio: [f64; 3],
    /// Each phase's pressure over `pressure`.
    pub excess: [f64; 3],
    /// The greatest capillary pressure of water, as SWATINIT leaves it, in the deck's unit.
    pub capillary: f64,
}

impl State {
    pub(crate) fn add(&mut self, weight: f64, other: &Self) {
        self.pressure += weight * other.pressure;
        self.capillary += weight * other.capillary;
        for phase in 0..3 {
            self.saturation[phase] += weight * other.saturation[phase];
            self.ratio[phase] += weight * other.ratio[phase];
            self.excess[phase] += weight * other.excess[phase];
        }
    }
}

/// The phases of one PVT region.
pub(crate) struct Fluids {
    tables: [Option<Pvt>; 3],
    mixes: [bool; 3],
    surface: [Option<f64>; 3],
}

impl Fluids {
    /// Those of each of `regions`.
    pub(crate) fn of(deck: &Deck, regions: impl Iterator<Item = usize>) -> Result<SmallMap<usize, Self>> {
        let (tables, mut all) = (&deck.tables, SmallMap::default());
        for region in regions {
            if all.contains_key(&region) {
                continue;
            }
            let mut own = [None, None, None];
            for phase in Phase::ALL.into_iter().filter(|&phase| tables.present()[phase as usize]) {
                own[phase as usize] = Pvt::new(tables, phase, region, deck.units)?;
                if own[phase as usize].is_none() {
                    fail!(Format, "the deck has no black-oil table for its {}", phase.name());
                }
            }
            let mixes = Phase::ALL.map(|phase| phase != Phase::Water && !tables.is_pure(phase));
            all.insert(
                region,
                Self { tables: own, mixes, surface: pvt::surface_densities(tables, region, deck.units)? },
            );
        }
        Ok(all)
    }

    /// The most that a phase holds of the other hydrocarbon.
    pub(crate) fn saturated(&self, phase: usize, pressure: f64) -> f64 {
        self.tables[phase]
            .as_ref()
            .filter(|_| self.mixes[phase])
            .map_or(0.0, |table| table.saturated(pressure))
    }

    /// Each phase's Rs or Rv and its 1 / B. Beside the other hydrocarbon it is saturated.
    fn phases(&self, state: &State) -> [[f64; 2]; 3] {
        std::array::from_fn(|phase| {
            let pressure = state.pressure + state.excess[phase];
            let most = self.saturated(phase, pressure);
            let ratio = if state.saturation[2 - phase] > 0.0 { most } else { state.ratio[phase].min(most) };
            [ratio, self.tables[phase].as_ref().map_or(0.0, |table| table.at(pressure, ratio)[1])]
        })
    }

    pub(crate) fn densities(&self, state: &State) -> [f64; 3] {
        let phases = self.phases(state);
        Phase::ALL.map(|phase| {
            let [ratio, shrinkage] = phases[phase as usize];
            pvt::density(self.surface, phase, shrinkage, ratio).unwrap_or(0.0)
        })
    }

    /// The volumes at the surface that a unit of pore volume holds.
    pub(crate) fn in_place(&self, state: &State) -> [f64; 3] {
        let phases = self.phases(state);
        let free = |phase: usize| state.saturation[phase] * phases[phase][1];
        std::array::from_fn(|phase| free(phase) + phases[2 - phase][0] * free(2 - phase))
    }

    /// Shares what water leaves of a state between oil and gas, so that they come to the surface in these proportions.
    pub(crate) fn flash(&self, mut state: State, [oil, _, gas]: [f64; 3]) -> State {
        let room = 1.0 - state.saturation[1];
        if self.tables[0].is_none() || self.tables[2].is_none() || oil + gas <= 0.0 {
            return state;
        }
        let [[rs, of_oil], _, [rv, of_gas]] = self.phases(&State { saturation: [1.0; 3], ..state });
        let [liquid, vapour] = [(oil - rv * gas).max(0.0) / of_oil, (gas - rs * oil).max(0.0) / of_gas];
        let share = vapour / (liquid + vapour);
        // Rounding makes no bubble.
        let share = if share < 1e-9 { 0.0 } else { share };
        state.saturation = [room * (1.0 - share), 1.0 - room, room * share];
        state.ratio = [rs.min(gas / oil), 0.0, rv.min(oil / gas)];
        state
    }
}
