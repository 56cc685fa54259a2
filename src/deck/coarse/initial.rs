//! The initial state. EQUIL stays if the blocks then hold what the cells do. Otherwise each block is given what its
//! cells hold, as arrays.

use super::aquifers::Numerical;
use super::arrays::{Arrays, ByName, Saturation, region};
use super::bound_water;
use super::lines::{Items, set, value};
use super::mapping::Mapping;
use super::source::Source;
use crate::deck::fluid::{Fluids, GRAVITY, Site, State, equilibrate};
use crate::deck::syntax::record::Record;
use crate::deck::syntax::section::Section;
use crate::deck::write::CoarseDeck;
use crate::deck::{Deck, Phase};
use crate::rock::Region;
use crate::support::error::Result;
use crate::support::map::SmallMap;
use crate::support::memory;

/// The miss in a fluid in place up to which EQUIL stays.
const TOLERANCE: f64 = 0.005;
/// The compressibility of liquid and rock, over that of gas.
const LIQUID: f64 = 0.01;
/// What a state by arrays replaces.
pub(super) const OF_EQUILIBRIUM: &str = "EQUIL PBVD PDVD RSVD RVVD";
/// What changes the initial state in ways that are not followed here.
const NOT_FOLLOWED: &str =
    "CO2STORE COMPS ENPCVD ENPTVD GSF H2STORE JFUNC JFUNCR PPCWMAX PRVD SGOFLET SWOFLET WSF";
/// What a simulator takes only beside EQUIL.
const NEEDS_EQUIL: &str = "RTEMPVD RVWVD SALTPVD SALTVD TEMPVD";

#[derive(Default)]
pub(super) struct Initial {
    /// By `Phase`, at the surface: in the cells, and in the blocks.
    pub in_place: Option<[[f64; 3]; 2]>,
    pub replaces_equilibrium: bool,
    cells: Vec<State>,
    fluids: SmallMap<usize, Fluids>,
}

/// A depth and eight corners.
type Place = (f64, [[f64; 3]; 8]);
/// An array's name, whether the deck needs it, and its value.
type Column<'a> = (&'a str, bool, &'a dyn Fn(&State) -> f64);

/// The states of cells or blocks. Those that are active have a `place`.
fn states(
    deck: &Deck,
    (arrays, saturation): (&ByName, &Saturation),
    (all, fluids): (Region, &SmallMap<usize, Fluids>),
    place: &dyn Fn([usize; 3]) -> Option<Place>,
) -> Result<Vec<State>> {
    let [satnum, eqlnum, pvtnum] = ["SATNUM", "EQLNUM", "PVTNUM"].map(|name| arrays.get(name));
    if deck.tables.has("EQUIL") {
        let ends = [["SWL", "SWU", "PCW"], ["SGL", "SGU", "PCG"]]
            .map(|names| names.map(|name| saturation.filled(arrays, name)));
        let site = |number: usize| {
            let at = all.position(number);
            let (depth, corners) = place(at)?;
            Some(Site {
                depth,
                corner_depths: corners.map(|corner| corner[2]),
                regions: [eqlnum, pvtnum].map(|array| region(array, at)),
                curves: saturation.of(region(satnum, at)),
                end_points: ends.each_ref().map(|[low, high, capillary]| {
                    [low(at).max(0.0), high(at).min(1.0), capillary(at).max(0.0)]
                }),
                water: arrays.get("SWATINIT").map_or(f64::NAN, |water| water.at(at)),
            })
        };
        return equilibrate(deck, all.len(), &site);
    }
    let given = ["PRESSURE", "SWAT", "SGAS", "SOIL", "RS", "RV", "PBUB", "PDEW"].map(|name| arrays.get(name));
    let (units, [has_oil, has_water, has_gas]) = (deck.units, deck.tables.present());
    memory::collected(all.positions().map(|at| {
        let [pressure, water, gas, oil, rs, rv, bubble, dew] =
            given.map(|array| array.map(|array| array.at(at)));
        let Some(fluids) = fluids.get(&region(pvtnum, at)) else { return State::default() };
        let others = oil.unwrap_or(0.0) + gas.unwrap_or(0.0);
        let water = if has_water { water.unwrap_or(1.0 - others) } else { 0.0 };
        let gas =
            if has_gas { gas.filter(|_| has_oil).unwrap_or(1.0 - water - oil.unwrap_or(0.0)) } else { 0.0 };
        let ratio = |phase: usize, ratio: Option<f64>, point: Option<f64>| match (ratio, point) {
            (Some(ratio), _) => ratio * units.ratio(phase == 2),
            (_, point) => point.map_or(0.0, |point| fluids.saturated(phase, point * units.pressure())),
        };
        State {
            pressure: pressure.unwrap_or(0.0) * units.pressure(),
            saturation: [(1.0 - water - gas).max(0.0), water, gas],
            ratio: [ratio(0, rs, bubble), 0.0, ratio(2, rv, dew)],
            ..State::default()
        }
    }))
}

impl Initial {
    pub(super) fn new(
        coarse: &CoarseDeck,
        (source, mapping, aquifers): (&Source, &Mapping, &Numerical),
        arrays: &mut Arrays,
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let (deck, whole) = (coarse.deck, coarse.deck.grid.held);
        let has_equilibrium = deck.tables.has("EQUIL");
        if !has_equilibrium && !arrays.fine().contains_key("PRESSURE") && source.first("PRVD").is_none() {
            return Ok(Self::default());
        }
        let pvtnum = arrays.fine().get("PVTNUM").cloned();
        let regions = mapping
            .active()
            .flat_map(|block| mapping.members(block))
            .map(|member| region(pvtnum.as_ref(), member.0));
        let fluids = match (source.first(NOT_FOLLOWED), Fluids::of(deck, regions)) {
            (None, Ok(fluids)) => fluids,
            (keyword, fluids) => {
                let cause = keyword
                    .map(|keyword| format!("{keyword} bears on them"))
                    .or(fluids.err().map(|error| error.to_string()));
                warnings.push(format!(
                    "The fluids in place were not checked: {}. Compare them in the simulator.",
                    cause.unwrap_or_default()
                ));
                return Ok(Self::default());
            }
        };
        let of_cell = |at: [usize; 3]| deck.is_active(at).then(|| (deck.depth(at), deck.corners(at)));
        let mut cells = states(deck, (arrays.fine(), &arrays.saturation), (whole, &fluids), &of_cell)?;
        let of_block = |at: [usize; 3]| {
            let block = mapping.blocks.index(at);
            mapping
                .is_active(block)
                .then(|| (depth(coarse, mapping, block), coarse.geometry.corners_in_metres(block)))
        };
        let mut blocks =
            states(deck, (&arrays.coarse, &arrays.saturation), (mapping.blocks, &fluids), &of_block)?;
        for (cell, record) in aquifers.0.iter().filter(|_| has_equilibrium) {
            let state = &mut cells[whole.index(*cell)];
            let pressure = record
                .number(9)?
                .map_or(state.pressure + state.excess[1], |given| given * deck.units.pressure());
            *state = State {
                pressure,
                saturation: [0.0, 1.0, 0.0],
                capillary: state.capillary,
                ..State::default()
            };
            blocks[mapping.block_of(*cell)] = *state;
        }

        let fluid_of_cell = |at: [usize; 3]| &fluids[&region(pvtnum.as_ref(), at)];
        let coarse_pvtnum = arrays.coarse.get("PVTNUM").cloned();
        let fluid_of_block =
            |block: usize| &fluids[&region(coarse_pvtnum.as_ref(), mapping.blocks.position(block))];
        let held = |block: usize| {
            sum(mapping
                .members(block)
                .iter()
                .map(|&(at, volume)| (volume, fluid_of_cell(at).in_place(&cells[whole.index(at)]))))
        };
        // An aquifer would hide any miss in the water.
        let rock = || mapping.active().filter(|&block| !mapping.is_host(block));
        let in_blocks = |blocks: &[State]| {
            sum(rock()
                .map(|block| (mapping.pore_volume(block), fluid_of_block(block).in_place(&blocks[block]))))
        };
        let fine = sum(rock().map(|block| (1.0, held(block))));
        let miss = |found: [f64; 3]| {
            (0..3)
                .filter(|&phase| fine[phase] > 0.0)
                .map(|phase| (found[phase] / fine[phase] - 1.0).abs())
                .fold(0.0, f64::max)
        };
        let obstacle = source.first(NEEDS_EQUIL).filter(|_| has_equilibrium);
        let enumerates = match has_equilibrium {
            true => miss(in_blocks(&blocks)) > TOLERANCE && obstacle.is_none(),
            false => rock().any(|block| mapping.members(block).len() > 1),
        };
        // Gas takes up nearly all of a change in pressure, so where the cells are not at rest it decides the block's.
        let weight = |&(at, volume): &([usize; 3], f64)| {
            volume * if has_equilibrium { 1.0 } else { LIQUID + cells[whole.index(at)].saturation[2] }
        };
        if enumerates {
            for block in rock() {
                let (mut mean, total) = (State::default(), mapping.pore_volume(block));
                let (mut pressure, weights) = (0.0, mapping.members(block).iter().map(weight).sum::<f64>());
                for &(at, volume) in mapping.members(block) {
                    let mut state = cells[whole.index(at)];
                    if has_equilibrium {
                        // The phase that fills the rock carries the pressure to the block's depth.
                        let (densities, down) = (
                            fluid_of_cell(at).densities(&state),
                            depth(coarse, mapping, block) - deck.depth(at),
                        );
                        let phase =
                            [0, 2].into_iter().find(|&phase| state.saturation[phase] > 1e-6).unwrap_or(1);
                        state.pressure += densities[phase] * GRAVITY * down;
                    }
                    mean.add(volume / total, &state);
                    pressure += weight(&(at, volume)) / weights * state.pressure;
                }
                mean.pressure = pressure;
                blocks[block] = fluid_of_block(block).flash(mean, held(block));
            }
            let shares = bound_water::shares(deck, mapping, arrays, &cells)?;
            if shares.iter().any(|&share| share > 0.0) {
                bound_water::bind(mapping, arrays, &shares)?;
            }
            put(deck, mapping, arrays, &blocks)?;
        }
        let found = in_blocks(&blocks);
        if miss(found) > 4.0 * TOLERANCE {
            let cause = obstacle
                .map_or("blocks mix PVT regions".to_owned(), |keyword| format!("{keyword} needs EQUIL"));
            warnings.push(format!(
                "A fluid in place is off by {:.1}%, because {cause}; thinner blocks lessen that.",
                100.0 * miss(found)
            ));
        }
        Ok(Self {
            in_place: Some([fine, found]),
            replaces_equilibrium: enumerates && has_equilibrium,
            cells,
            fluids,
        })
    }

    /// THPRES, with the thresholds that a simulator would find on the cells in place of defaults: the greatest
    /// difference of potential that could move a phase across the boundary at first.
    pub(super) fn thresholds(&self, deck: &Deck, arrays: &Arrays, records: &[Record]) -> Result<Vec<Items>> {
        let (whole, fine, mut greatest) = (deck.grid.held, arrays.fine(), SmallMap::default());
        let critical = ["SOWCR", "SWCR", "SGCR"].map(|name| arrays.saturation.filled(fine, name));
        let is_asked = !self.cells.is_empty() && records.iter().any(|record| record.text(2).is_none());
        for (pair, _) in if is_asked { deck.connections()? } else { Vec::new() } {
            let cells = pair.map(|cell| whole.position(cell));
            let [a, b] = cells.map(|at| region(fine.get("EQLNUM"), at));
            if a == b {
                continue;
            }
            let states = pair.map(|cell| &self.cells[cell]);
            let densities =
                [0, 1].map(|end| self.fluids[&region(fine.get("PVTNUM"), cells[end])].densities(states[end]));
            let threshold: &mut f64 = greatest.entry([a.min(b), a.max(b)], 0.0);
            for phase in 0..3 {
                let weight = densities[0][phase].midpoint(densities[1][phase]) * GRAVITY;
                let [first, second] = [0, 1].map(|end| {
                    states[end].pressure + states[end].excess[phase] - weight * deck.depth(cells[end])
                });
                let upstream = usize::from(second > first);
                if states[upstream].saturation[phase] > critical[phase](cells[upstream]).max(0.0) + 1e-9 {
                    *threshold = threshold.max((first - second).abs());
                }
            }
        }
        let written = |record: &Record| {
            let (mut items, [a, b]) =
                (record.items.clone(), [record.required(0)? as usize, record.required(1)? as usize]);
            if let Some(threshold) = greatest.get(&[a.min(b), a.max(b)]).filter(|_| record.text(2).is_none())
            {
                set(&mut items, 2, value(threshold / deck.units.pressure()));
            }
            Ok(items)
        };
        records.iter().map(written).collect()
    }
}

fn sum(parts: impl Iterator<Item = (f64, [f64; 3])>) -> [f64; 3] {
    parts.fold([0.0; 3], |sum, (weight, part)| std::array::from_fn(|phase| sum[phase] + weight * part[phase]))
}

/// The depth that a simulator gives a block: that of its centre, unless the deck sets depths.
pub(super) fn depth(coarse: &CoarseDeck, mapping: &Mapping, block: usize) -> f64 {
    let (grid, corners) = (&coarse.deck.grid, coarse.geometry.corners_in_metres(block));
    match mapping.is_host(block) {
        true => grid.depth(mapping.members(block)[0].0),
        false => {
            let moved = grid
                .depth
                .as_ref()
                .map_or(0.0, |_| mapping.mean(block, &|at| grid.depth(at) - grid.centre(at)[2]));
            corners.iter().map(|corner| corner[2]).sum::<f64>() / 8.0 + moved
        }
    }
}

/// Makes arrays of the blocks' states.
fn put(deck: &Deck, mapping: &Mapping, arrays: &mut Arrays, blocks: &[State]) -> Result<()> {
    let (units, [has_oil, has_water, has_gas]) = (deck.units, deck.tables.present());
    let mixes = |phase: Phase| has_oil && has_gas && !deck.tables.is_pure(phase);
    if arrays.coarse.remove("SWATINIT").is_some() && deck.tables.has("EQUIL") {
        // As SWATINIT would, scale the capillary pressure so that the water is at rest.
        let [low, high] = ["SWL", "SWU"].map(|name| arrays.saturation.filled(&arrays.coarse, name));
        let greatest = memory::collected(mapping.blocks.positions().zip(blocks).map(|(at, state)| {
            let curves = arrays.saturation.of(region(arrays.coarse.get("SATNUM"), at));
            let there = curves.capillary(0, (state.saturation[1] - low(at)) / (high(at) - low(at)));
            let wanted = -state.excess[1] / units.pressure();
            if there > 1e-6 && wanted > 0.0 {
                curves.capillary(0, 0.0) * wanted / there
            } else {
                state.capillary
            }
        }))?;
        drop((low, high));
        arrays.put("PCW", Section::Props, mapping, &|block| greatest[block])?;
        arrays.needs_scaling = true;
    }
    for name in ["PBUB", "PDEW", "SOIL"] {
        arrays.coarse.remove(name);
    }
    let columns: [Column; 5] = [
        ("PRESSURE", true, &|state| state.pressure / units.pressure()),
        ("SWAT", has_water, &|state| state.saturation[1].min(1.0)),
        ("SGAS", has_gas && has_oil, &|state| state.saturation[2].max(0.0)),
        ("RS", mixes(Phase::Oil), &|state| state.ratio[0] / units.ratio(false)),
        ("RV", mixes(Phase::Gas), &|state| state.ratio[2] / units.ratio(true)),
    ];
    for (name, is_needed, value) in columns {
        if is_needed || arrays.coarse.contains_key(name) {
            arrays.put(name, Section::Solution, mapping, &|block| value(&blocks[block]))?;
        }
    }
    Ok(())
}
