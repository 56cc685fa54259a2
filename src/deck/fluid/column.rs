//! The pressures of fluids at rest, from a record of EQUIL.

use super::pvt::{self, Pvt};
use super::tables::Table;
use crate::deck::Deck;
use crate::deck::options::Phase;
use crate::support::error::{Result, fail};

pub(crate) const GRAVITY: f64 = 9.806_65;
/// The steps of a column of one phase. Its density hardly changes, so the midpoint rule needs few.
const STEPS: usize = 16;

/// One record of EQUIL, with the fluids of one PVT region.
pub(super) struct Column<'a> {
    deck: &'a Deck,
    pub record: Table<'a>,
    region: usize,
    /// The phases from the top down, each with the depth at which it ends and its excess pressure there.
    pub zones: Vec<(Phase, f64, f64)>,
    fluids: [Option<Pvt>; 3],
    surface: [Option<f64>; 3],
}

impl<'a> Column<'a> {
    pub(super) fn new(deck: &'a Deck, present: [bool; 3], [region, pvt_region]: [usize; 2]) -> Result<Self> {
        let (tables, units) = (&deck.tables, deck.units);
        let Some(record) = tables.get("EQUIL", region)?.filter(|record| record.item(1).is_some()) else {
            fail!(Format, "{}: EQUIL gives no pressure for region {region}", deck.path().display())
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

    pub(super) fn zone(&self, depth: f64) -> usize {
        self.zones
            .iter()
            .position(|zone| depth < zone.1 || (depth == zone.1 && zone.0 == Phase::Oil))
            .unwrap_or(0)
    }

    pub(super) fn datum(&self) -> [f64; 2] {
        let units = self.deck.units;
        [(0, units.length()), (1, units.pressure())]
            .map(|(item, unit)| self.record.item(item).unwrap_or(0.0) * unit)
    }

    /// Rs or Rv: by depth if EQUIL says so, and else as saturated at the datum.
    pub(super) fn ratio(&self, phase: Phase, depth: f64, pressure: f64) -> Result<f64> {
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

    /// The weight of a unit volume of a phase.
    fn weight(&self, phase: Phase, depth: f64, pressure: f64) -> Result<f64> {
        let ratio = self.ratio(phase, depth, pressure)?;
        let point = self.fluids[phase as usize].as_ref().map(|fluid| fluid.at(pressure, ratio));
        Ok(point.and_then(|point| pvt::density(self.surface, phase, point[1], ratio)).unwrap_or(0.0)
            * GRAVITY)
    }

    /// The pressure of one phase at `target`, from that at another depth.
    pub(super) fn follow(
        &self,
        phase: Phase,
        [mut depth, mut pressure]: [f64; 2],
        target: f64,
    ) -> Result<f64> {
        let step = (target - depth) / STEPS as f64;
        for _ in 0..STEPS {
            let middle = pressure + self.weight(phase, depth, pressure)? * step / 2.0;
            pressure += self.weight(phase, depth + step / 2.0, middle)? * step;
            depth += step;
        }
        Ok(pressure)
    }

    /// A depth and the pressure there of the phase of a zone: the datum, or its contact nearest to that.
    pub(super) fn anchor(&self, last: usize) -> Result<[f64; 2]> {
        let mut anchor = self.datum();
        let mut zone = self.zone(anchor[0]);
        while zone != last {
            let next = if last > zone { zone + 1 } else { zone - 1 };
            let (_, contact, excess) = self.zones[zone.min(next)];
            let pressure = self.follow(self.zones[zone].0, anchor, contact)?;
            (anchor, zone) =
                ([contact, if next > zone { pressure - excess } else { pressure + excess }], next);
        }
        Ok(anchor)
    }

    /// The pressure at a depth, from the weight of the fluids between there and the datum.
    pub(super) fn pressure(&self, depth: f64) -> Result<f64> {
        let zone = self.zone(depth);
        self.follow(self.zones[zone].0, self.anchor(zone)?, depth)
    }
}
