//! The state that EQUIL and SWATINIT give to cells or blocks, by the rules of OPM Flow.

use super::column::Column;
use super::pvt::interpolated;
use super::saturation::Curves;
use super::state::State;
use crate::deck::Deck;
use crate::deck::options::Phase;
use crate::support::error::Result;
use crate::support::map::SmallMap;
use crate::support::memory;

/// The depths at which a region's pressures are kept. Between them they are linear to a few pascals.
const LEVELS: usize = 200;
/// Halvings of the range of saturation.
const HALVINGS: usize = 30;

/// A cell or a block.
pub(crate) struct Site<'a> {
    pub depth: f64,
    pub corner_depths: [f64; 8],
    /// EQLNUM and PVTNUM.
    pub regions: [usize; 2],
    pub curves: &'a Curves,
    /// For water and gas: the least and the greatest saturation, and the greatest capillary pressure.
    pub end_points: [[f64; 3]; 2],
    /// SWATINIT, or NaN.
    pub water: f64,
}

struct Profile<'a> {
    column: Column<'a>,
    span: [f64; 2],
    /// By `Phase`. Empty for one that the deck lacks.
    pressures: [Vec<f64>; 3],
}

impl<'a> Profile<'a> {
    fn new(deck: &'a Deck, regions: [usize; 2], span: [f64; 2]) -> Result<Self> {
        let column = Column::new(deck, deck.tables.present(), regions)?;
        let mut pressures: [Vec<f64>; 3] = Default::default();
        for (zone, &(phase, ..)) in column.zones.iter().enumerate() {
            let mut last = column.anchor(zone)?;
            // Gas may have no pressure left far above its contact, so each side starts from the anchor.
            let anchor = last;
            let level = |level: usize| span[0] + (span[1] - span[0]) * level as f64 / LEVELS as f64;
            let first = (0..=LEVELS).take_while(|&at| level(at) < anchor[0]).count();
            pressures[phase as usize] = vec![0.0; LEVELS + 1];
            for at in (0..first).rev().chain(first..=LEVELS) {
                last = [level(at), column.follow(phase, if at == first { anchor } else { last }, level(at))?];
                pressures[phase as usize][at] = last[1];
            }
        }
        Ok(Self { column, span, pressures })
    }

    fn pressure(&self, phase: Phase, depth: f64) -> Option<f64> {
        let along = (depth - self.span[0]) / (self.span[1] - self.span[0]) * LEVELS as f64;
        let first = (along as usize).min(LEVELS - 1);
        let pair = self.pressures[phase as usize].get(first..first + 2)?;
        Some(interpolated(2, |at| [at as f64, pair[at]], along - first as f64))
    }

    /// The state at one depth of a site, without Rs and Rv.
    fn point(&self, site: &Site, depth: f64, unit: f64) -> State {
        let [oil, water, gas] = Phase::ALL.map(|phase| self.pressure(phase, depth));
        let mut state = State { capillary: site.end_points[0][2], ..State::default() };
        let own = oil.or(gas).or(water).unwrap_or(0.0);
        // The capillary pressure of water or gas at a saturation, given its greatest.
        let capillary = |phase: usize, saturation: f64, greatest: f64| {
            let ([low, high, _], table) =
                (site.end_points[phase], site.curves.capillary(phase, phase as f64));
            let share = if high > low { (saturation - low) / (high - low) } else { 0.0 };
            unit * site.curves.capillary(phase, share) * if table == 0.0 { 1.0 } else { greatest / table }
        };
        // The saturation at which a function of it that rises is 0.
        let root = |phase: usize, miss: &dyn Fn(f64) -> f64| {
            let [mut low, mut high, _] = site.end_points[phase];
            match () {
                _ if miss(low) >= 0.0 => return low,
                _ if miss(high) <= 0.0 => return high,
                _ => (0..HALVINGS).for_each(|_| {
                    let middle = low.midpoint(high);
                    *(if miss(middle) > 0.0 { &mut high } else { &mut low }) = middle;
                }),
            }
            low.midpoint(high)
        };
        let of_gas = |saturation: f64| capillary(1, saturation, site.end_points[1][2]);
        let water_for = |excess: f64, greatest: &mut f64| {
            let given = site.water.max(site.end_points[0][0]);
            let there = capillary(0, given, *greatest);
            if !site.water.is_nan() && excess > 0.0 && there > 1e-6 {
                *greatest *= excess / there;
                return given;
            }
            root(0, &|saturation| excess - capillary(0, saturation, *greatest))
        };
        let mut sw = match water {
            Some(water) if oil.or(gas).is_some() => water_for(own - water, &mut state.capillary),
            Some(_) => 1.0,
            None => 0.0,
        };
        let mut sg = match (oil, gas) {
            (Some(oil), Some(gas)) => root(1, &|saturation| of_gas(saturation) - (gas - oil)),
            (None, Some(_)) => 1.0 - sw,
            _ => 0.0,
        };
        state.pressure = own;
        if let (Some(water), Some(gas)) = (water, gas)
            && sw + sg > 1.0 + 1e-12
        {
            // No oil is left between the two transition zones.
            if !site.water.is_nan() {
                water_for(gas - water, &mut state.capillary);
            }
            sw = root(0, &|sw| gas - water - capillary(0, sw, state.capillary) - of_gas(1.0 - sw));
            sg = 1.0 - sw;
            state.pressure = gas - of_gas(sg);
        }
        state.excess =
            [0.0, -capillary(0, sw, state.capillary), if oil.is_some() { of_gas(sg) } else { 0.0 }];
        match (water, gas) {
            (Some(water), _) if sw + 1e-6 > site.end_points[0][1] => state.pressure = water - state.excess[1],
            (_, Some(gas)) if sg + 1e-6 > site.end_points[1][1] => state.pressure = gas - state.excess[2],
            _ => {}
        }
        state.saturation = [if oil.is_some() { (1.0 - sw - sg).max(0.0) } else { 0.0 }, sw, sg];
        state
    }

    fn state(&self, site: &Site, unit: f64) -> Result<State> {
        let accuracy = self.column.record.item(8).unwrap_or(0.0);
        let (slices, corners) = (2 * (accuracy.abs() as usize).min(20), site.corner_depths);
        let mut state = if slices == 0 { self.point(site, site.depth, unit) } else { State::default() };
        // A positive accuracy follows the tilt, here by the middles of the four quarters.
        let quarters = if accuracy > 0.0 { 4 } else { 1 };
        for (slice, quarter) in
            (0..slices).flat_map(|slice| (0..quarters).map(move |quarter| (slice, quarter)))
        {
            let down = (slice as f64 + 0.5) / slices as f64;
            let weight = |corner: usize| {
                let near = |bit: usize| {
                    if quarters == 1 {
                        0.5
                    } else if (corner ^ quarter) & bit == 0 {
                        0.75
                    } else {
                        0.25
                    }
                };
                near(1) * near(2) * if corner < 4 { 1.0 - down } else { down }
            };
            let depth = (0..8).map(|corner| weight(corner) * corners[corner]).sum();
            state.add(((slices * quarters) as f64).recip(), &self.point(site, depth, unit));
        }
        for phase in [Phase::Oil, Phase::Gas] {
            state.ratio[phase as usize] = self.column.ratio(phase, site.depth, state.pressure)?;
        }
        Ok(state)
    }
}

/// The states of `count` sites. As in Flow, a region's pressures follow from the fluids of its first site.
pub(crate) fn equilibrate<'a>(
    deck: &Deck,
    count: usize,
    site: &dyn Fn(usize) -> Option<Site<'a>>,
) -> Result<Vec<State>> {
    let depths =
        (0..count).filter_map(site).flat_map(|site| site.corner_depths.into_iter().chain([site.depth]));
    let span =
        depths.fold([f64::MAX, f64::MIN], |[top, base], depth| [top.min(depth), base.max(depth + 1.0)]);
    let (mut profiles, mut states) = (SmallMap::default(), memory::filled(State::default(), count)?);
    for (number, state) in states.iter_mut().enumerate() {
        let Some(site) = site(number) else { continue };
        if !profiles.contains_key(&site.regions[0]) {
            profiles.insert(site.regions[0], Profile::new(deck, site.regions, span)?);
        }
        *state = profiles[&site.regions[0]].state(&site, deck.units.pressure())?;
    }
    Ok(states)
}
