//! How much of each phase each PVT region holds at first, and at what pressure.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::pvt::{self, Pvt};
use super::tables::Table;
use crate::deck::Deck;
use crate::deck::options::Phase;
use crate::support::error::{Result, fail};

const GRAVITY: f64 = 9.806_65;
/// The steps of a column of one phase. Its density hardly changes, so the midpoint rule needs few.
const STEPS: usize = 16;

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
pub(super) type Bodies = BTreeMap<(Phase, usize), Body>;

/// One record of EQUIL, with the fluids of one PVT region.
struct Column<'a> {
    deck: &'a Deck,
    record: Table<'a>,
    region: usize,
    /// The phases from the top down, each with the depth at which it ends and its excess pressure there.
    zones: Vec<(Phase, f64, f64)>,
    fluids: [Option<Pvt>; 3],
    surface: [Option<f64>; 3],
}

impl<'a> Column<'a> {
    fn new(deck: &'a Deck, present: [bool; 3], [region, pvt_region]: [usize; 2]) -> Result<Self> {
        let (tables, units) = (&deck.tables, deck.units);
        let Some(record) = tables.get("EQUIL", region)?.filter(|record| record.item(1).is_some()) else {
            fail!(Format, "{}: EQUIL gives no pressure for region {region}", deck.files[0].display())
        };
        let contact = |phase: Phase, item: usize| {
            let [depth, excess] = [item, item + 1].map(|item| record.item(item).unwrap_or(0.0));
            (phase, depth * units.length(), excess * units.pressure())
        };
        // Without oil, the contact of gas and water stands in place of that of oil and water.
        let all = [
            contact(Phase::Gas, if present[Phase::Oil as usize] { 4 } else { 2 }),
            contact(Phase::Oil, 2),
            contact(Phase::Water, 2),
        ];
        let mut zones: Vec<_> = all.into_iter().filter(|zone| present[zone.0 as usize]).collect();
        zones.last_mut().into_iter().for_each(|zone| zone.1 = f64::INFINITY);
        // A table at fault is reported where its phase is asked for.
        let fluids = Phase::ALL.map(|phase| Pvt::new(tables, phase, pvt_region, units).ok().flatten());
        let surface = pvt::surface_densities(tables, pvt_region, units).unwrap_or_default();
        Ok(Self { deck, record, region, zones, fluids, surface })
    }

    fn zone(&self, depth: f64) -> usize {
        self.zones
            .iter()
            .position(|zone| depth < zone.1 || (depth == zone.1 && zone.0 == Phase::Oil))
            .unwrap_or(0)
    }

    fn datum(&self) -> [f64; 2] {
        let units = self.deck.units;
        [(0, units.length()), (1, units.pressure())]
            .map(|(item, unit)| self.record.item(item).unwrap_or(0.0) * unit)
    }

    /// Rs or Rv: by depth if EQUIL says so, and else as saturated at the datum.
    fn ratio(&self, phase: Phase, depth: f64, pressure: f64) -> Result<f64> {
        let Some(fluid) = self.fluids[phase as usize]
            .as_ref()
            .filter(|_| !self.deck.tables.is_pure(phase) && phase != Phase::Water)
        else {
            return Ok(0.0);
        };
        let (units, is_oil) = (self.deck.units, phase == Phase::Oil);
        let (item, names) = if is_oil { (6, "RSVD PBVD") } else { (7, "RVVD PDVD") };
        let by_depth = self.record.item(item).is_some_and(|choice| choice > 0.0);
        let ratio = match if by_depth { self.deck.tables.get(names, self.region)? } else { None } {
            Some(table) => {
                let rows = pvt::rows::<2>(table, &table.records[0])?;
                let depth = (depth / units.length()).clamp(rows[0][0], rows[rows.len() - 1][0]);
                let value = pvt::interpolated(rows.len(), |at| rows[at], depth);
                match table.place.keyword.starts_with('R') {
                    true => value * units.ratio(phase == Phase::Gas),
                    false => fluid.saturated(value * units.pressure()),
                }
            }
            None => fluid.saturated(self.datum()[1]),
        };
        Ok(ratio.min(fluid.saturated(pressure)))
    }

    /// The pressure at a depth, from the weight of the fluids between there and the datum.
    fn pressure(&self, target: f64) -> Result<f64> {
        let ([mut depth, mut pressure], last) = (self.datum(), self.zone(target));
        let mut zone = self.zone(depth);
        loop {
            let (phase, next) =
                (self.zones[zone].0, if last > zone { zone + 1 } else { zone.saturating_sub(1) });
            let (_, contact, excess) = self.zones[zone.min(next)];
            let step = (if zone == last { target } else { contact } - depth) / STEPS as f64;
            let weight = |depth: f64, pressure: f64| -> Result<f64> {
                let ratio = self.ratio(phase, depth, pressure)?;
                let point = self.fluids[phase as usize].as_ref().map(|fluid| fluid.at(pressure, ratio));
                Ok(point.and_then(|point| pvt::density(self.surface, phase, point[1], ratio)).unwrap_or(0.0)
                    * GRAVITY
                    * step)
            };
            for _ in 0..STEPS {
                pressure += weight(depth + step / 2.0, pressure + weight(depth, pressure)? / 2.0)?;
                depth += step;
            }
            if zone == last {
                return Ok(pressure);
            }
            (pressure, zone) = (if next > zone { pressure - excess } else { pressure + excess }, next);
        }
    }
}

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
    let mut bodies = Bodies::new();
    for ([_, pvt_region], (column, sums)) in columns {
        for (&(phase, ..), [volume, moment]) in
            column.zones.iter().zip(sums).filter(|(_, sums)| sums[0] > 0.0)
        {
            let pressure = column.pressure(moment / volume)?;
            let ratio = column.ratio(phase, moment / volume, pressure)?;
            bodies.entry((phase, pvt_region)).or_default().add(volume, pressure, ratio);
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
    let (mut bodies, units) = (Bodies::new(), deck.units);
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
            bodies.entry((phase, region)).or_default().add(
                volume * share,
                pressure * units.pressure(),
                ratio * units.ratio(phase == Phase::Gas),
            );
        }
    }
    Ok(bodies)
}
