//! Water that takes no part in the flow.
//!
//! Tight cells hold more water than those that conduct. At their mean saturation a block would pass far more water than
//! they do together. So a share of its pore volume counts as bound water, and its end points are squeezed into the rest.
//! The share is that which gives the block, at first, the ratio of water to oil or gas that flows through its cells.

use super::arrays::{Arrays, SATURATIONS, region};
use super::mapping::Mapping;
use crate::deck::Deck;
use crate::deck::fluid::State;
use crate::deck::syntax::section::Section;
use crate::support::error::Result;
use crate::support::memory;

/// Shares below the first are none, and none is above the second.
const SHARES: [f64; 2] = [1e-3, 0.9];
const HALVINGS: usize = 30;

/// The share of each block.
pub(super) fn shares(deck: &Deck, mapping: &Mapping, arrays: &Arrays, cells: &[State]) -> Result<Vec<f64>> {
    let [has_oil, has_water, has_gas] = deck.tables.present();
    let names = ["SWL", "SWCR", "SWU", if has_oil { "SOWCR" } else { "SGCR" }];
    let grids = [arrays.fine(), &arrays.coarse]
        .map(|own| (names.map(|name| arrays.saturation.filled(own, name)), own.get("SATNUM")));
    let flowing = |grid: usize, at: [usize; 3], water: f64| {
        let (ends, tables) = &grids[grid];
        arrays
            .saturation
            .of(region(*tables, at))
            .beside_water(water, ends.each_ref().map(|end| end(at)))
            .unwrap_or([0.0; 2])
    };
    let share = |block: usize| {
        let water = |at: [usize; 3]| cells[deck.grid.held.index(at)].saturation[1];
        if mapping.members(block).len() < 2 || !has_water || !(has_oil || has_gas) {
            return 0.0;
        }
        let mut sums = [0.0; 2];
        for &(at, _) in mapping.members(block) {
            let cell = deck.grid.cell(at);
            let weight = (cell.permeability[0] + cell.permeability[1]) * cell.shape.volume;
            (0..2).zip(flowing(0, at, water(at))).for_each(|(phase, own)| sums[phase] += weight * own);
        }
        let is_too_wet = |water: f64| {
            let own = flowing(1, mapping.blocks.position(block), water);
            own[0] * sums[1] > own[1] * sums[0]
        };
        let mean = mapping.mean(block, &water);
        let (mut low, mut high) = (if is_too_wet(mean) { 0.0 } else { mean }, mean);
        for _ in 0..HALVINGS {
            let middle = low.midpoint(high);
            *(if is_too_wet(middle) { &mut high } else { &mut low }) = middle;
        }
        Some((mean - low) / (1.0 - low))
            .filter(|&share| share > SHARES[0])
            .map_or(0.0, |share| share.min(SHARES[1]))
    };
    memory::collected((0..mapping.blocks.len()).map(share))
}

/// Squeezes every end point that is a saturation.
pub(super) fn bind(mapping: &Mapping, arrays: &mut Arrays, shares: &[f64]) -> Result<()> {
    let has_imbibition = arrays.coarse.contains_key("IMBNUM");
    let mut names: Vec<String> = SATURATIONS
        .iter()
        .flat_map(|name| [Some((*name).to_owned()), has_imbibition.then(|| format!("I{name}"))])
        .flatten()
        .collect();
    let is_variant = |name: &&String| {
        !names.contains(name)
            && SATURATIONS.iter().any(|stem| name.strip_prefix('I').unwrap_or(name).starts_with(stem))
    };
    names.extend(arrays.coarse.keys().filter(is_variant).cloned().collect::<Vec<_>>());
    for name in names {
        let values = memory::collected(
            mapping.blocks.positions().map(arrays.saturation.filled(&arrays.coarse, &name)),
        )?;
        let of_water = f64::from(name.trim_start_matches('I').starts_with("SW"));
        if mapping.active().any(|block| !values[block].is_nan() && values[block] != of_water) {
            arrays.put(&name, Section::Props, mapping, &|block| {
                values[block] + shares[block] * (of_water - values[block])
            })?;
        }
    }
    arrays.needs_scaling = true;
    Ok(())
}
