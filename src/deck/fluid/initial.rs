//! How much of each phase each PVT region holds at first, and at what pressure.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::column::Column;
use crate::deck::Deck;
use crate::deck::options::Phase;
use crate::support::error::Result;
use crate::support::map::SmallMap;

/// One phase in one PVT region. The pressure and the ratio, which is Rs or Rv, are means by its volume.
#[derive(Clone, Copy, Default)]
pub(super) struct Body {
    pub volume: f64,
    pub pressure: f64,
    pub ratio: f64,
}

impl Body {
    fn add(&mut self, volume: f64, pressure: f64, ratio: f64) {
        if volume > 0.0 {
            self.volume += volume;
            self.pressure += (pressure - self.pressure) * (volume / self.volume);
            self.ratio += (ratio - self.ratio) * (volume / self.volume);
        }
    }
}

/// By phase and PVT region.
pub(super) type Bodies = SmallMap<(Phase, usize), Body>;

/// The active cells, with their pore volumes and PVT regions.
fn cells(deck: &Deck) -> impl Iterator<Item = ([usize; 3], f64, usize)> {
    let regions = deck.array("PVTNUM");
    let all = deck.grid.held.positions().zip(deck.pore_volumes()).filter(|cell| cell.1 > 0.0);
    all.map(move |(at, volume)| (at, volume, regions.map_or(1, |regions| (regions.at(at) as usize).max(1))))
}

/// From EQUIL: each cell has the phase at its centre, and each body the state at its mean depth.
fn in_equilibrium(deck: &Deck, present: [bool; 3]) -> Result<Bodies> {
    let (mut columns, regions) = (BTreeMap::new(), deck.array("EQLNUM"));
    for (at, volume, pvt_region) in cells(deck) {
        let key = [regions.map_or(1, |regions| (regions.at(at) as usize).max(1)), pvt_region];
        let (column, sums) = match columns.entry(key) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert((Column::new(deck, present, key)?, [[0.0; 2]; 3])),
        };
        let depth = deck.depth(at);
        let [total, moment] = &mut sums[column.zone(depth)];
        (*total, *moment) = (*total + volume, *moment + volume * depth);
    }
    let mut bodies = Bodies::default();
    for ([_, pvt_region], (column, sums)) in columns {
        for (&(phase, ..), [volume, moment]) in
            column.zones.iter().zip(sums).filter(|(_, sums)| sums[0] > 0.0)
        {
            let pressure = column.pressure(moment / volume)?;
            let ratio = column.ratio(phase, moment / volume, pressure)?;
            bodies.entry((phase, pvt_region), Body::default()).add(volume, pressure, ratio);
        }
    }
    Ok(bodies)
}

/// The bodies of the phases that are `present`. A pressure or a ratio that the deck does not give is NaN.
pub(super) fn bodies(deck: &Deck, present: [bool; 3]) -> Result<Bodies> {
    if deck.tables.has("EQUIL") {
        return in_equilibrium(deck, present);
    }
    let [pressure, water, gas, rs, rv] =
        ["PRESSURE", "SWAT", "SGAS", "RS", "RV"].map(|name| deck.array(name));
    let (mut bodies, units) = (Bodies::default(), deck.units);
    if pressure.or(water).or(gas).or(deck.array("PVTNUM")).is_none() {
        return Ok(bodies);
    }
    let [has_oil, has_water, has_gas] = present;
    for (at, volume, region) in cells(deck) {
        let [pressure, water, gas, rs, rv] =
            [pressure, water, gas, rs, rv].map(|array| array.map_or(f64::NAN, |array| array.at(at)));
        // Oil fills what the others leave, or failing that gas, or water.
        let water = if !has_water {
            0.0
        } else if has_oil || has_gas {
            water.max(0.0)
        } else {
            1.0
        };
        let gas = if !has_gas {
            0.0
        } else if has_oil {
            gas.max(0.0)
        } else {
            1.0 - water
        };
        let shares = [(1.0 - water - gas, rs), (water, 0.0), (gas, rv)];
        for (phase, (share, ratio)) in Phase::ALL.into_iter().zip(shares).filter(|(_, share)| share.0 > 1e-6)
        {
            bodies.entry((phase, region), Body::default()).add(
                volume * share,
                pressure * units.pressure(),
                ratio * units.ratio(phase == Phase::Gas),
            );
        }
    }
    Ok(bodies)
}
