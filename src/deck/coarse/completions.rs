//! The completions of the coarse wells at every stage of the schedule.
//!
//! The model is fitted to one stage of each well. The others get solves of their own in its network, with the
//! correction that the fit gave to the same blocks.

use std::f64::consts::TAU;

use crate::deck::Deck;
use crate::deck::fluid::Reservoir;
use crate::deck::schedule::{DeckCompletion, DeckWell, History};
use crate::model::{BlockCompletion, Model};
use crate::problem::{Flow, Fluid};
use crate::rock::Grid;
use crate::support::error::Result;
use crate::support::options::Options;
use crate::support::sort::sort_few;

/// A well's connection to a block.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub block: usize,
    pub is_open: bool,
    pub factor: f64,
    pub permeability_thickness: f64,
    /// The D-factor over Kh, which alone decides the inertial loss.
    pub loss: f64,
    pub radius: f64,
    pub axis: usize,
    /// The fine completion that it takes its saturation table and its lump from.
    pub(super) lead: usize,
    /// The number of the last COMPDAT for any of its cells.
    pub(super) entered: usize,
}

/// What the completions are found from.
pub(crate) struct Fitted<'a> {
    pub grid: &'a Grid,
    pub model: &'a Model,
    /// The stage of each of the model's wells.
    pub stages: &'a [usize],
    pub reservoir: &'a Reservoir<'a>,
    pub fluid: Fluid,
    /// The gas at the surface that a unit volume of the fluid stands for.
    pub expansion: f64,
}

fn is_alike(a: &DeckWell, b: &DeckWell) -> bool {
    let key = |own: &DeckCompletion| own.is_open.then_some((own.cell, own.connection_factor, own.d_factor));
    a.name == b.name && a.completions.iter().filter_map(key).eq(b.completions.iter().filter_map(key))
}

impl Fitted<'_> {
    /// The open completions of each stage.
    pub(crate) fn solve(&self, history: &History, options: &Options) -> Result<Vec<Vec<BlockCompletion>>> {
        let stages = &history.stages;
        let (mut flow, mut solved) = (Flow::new(self.fluid), Vec::new());
        let known =
            |well: &DeckWell| self.stages.iter().position(|&stage| stages[stage].well.name == well.name);
        let is_fitted =
            |well: &DeckWell| known(well).is_some_and(|own| is_alike(well, &stages[self.stages[own]].well));
        let others = stages.iter().map(|stage| &stage.well).filter(|well| !is_fitted(well));
        for well in others
            .flat_map(|well| [Some(well), known(well).map(|own| &stages[self.stages[own]].well)])
            .flatten()
        {
            let open = well.at_rest(self.reservoir)?;
            if !open.completions.is_empty() && !solved.iter().any(|other| is_alike(other, well)) {
                flow.add_well(open)?;
                solved.push(well.clone());
            }
        }
        let found = self.model.complete(self.grid, &flow, options)?;
        let local = |well: &DeckWell| {
            solved.iter().position(|other| is_alike(other, well)).map_or(&[][..], |at| &found[at])
        };
        let of_stage = |well: &DeckWell| {
            let Some(number) = known(well) else { return local(well).to_vec() };
            let fitted: Vec<_> = self
                .model
                .network
                .wells
                .completions
                .iter()
                .filter(|own| own.well == number)
                .copied()
                .collect();
            if is_fitted(well) {
                return fitted;
            }
            let before = local(&stages[self.stages[number]].well);
            local(well).iter().map(|&own| corrected(own, before, &fitted)).collect()
        };
        Ok(stages.iter().map(|stage| of_stage(&stage.well)).collect())
    }

    /// The links of each stage. Without `solved` completions the blocks are the cells.
    pub(crate) fn links(
        &self,
        deck: &Deck,
        history: &History,
        solved: &[Vec<BlockCompletion>],
    ) -> Vec<Vec<Link>> {
        let (partition, mut all) = (&self.model.partition, Vec::<Vec<Link>>::new());
        for (number, stage) in history.stages.iter().enumerate() {
            let fine = &stage.well.completions;
            let lead = |block: usize| {
                let region = partition.region(block);
                let away = |cell: [usize; 3]| -> usize {
                    (0..3)
                        .map(|a| {
                            cell[a].abs_diff(
                                cell[a].clamp(region.first[a], region.first[a] + region.size[a] - 1),
                            )
                        })
                        .sum()
                };
                (0..fine.len())
                    .min_by_key(|&at| {
                        (away(fine[at].cell), !fine[at].is_open, !fine[at].connection_factor.to_bits())
                    })
                    .unwrap_or(0)
            };
            let link =
                |block: usize, is_open: bool, [factor, kh, loss]: [f64; 3], (radius, axis): (f64, usize)| {
                    let inside = fine.iter().filter(|own| partition.block_of(own.cell) == block);
                    let entered = inside.map(|own| own.entered).max().unwrap_or(0);
                    // A deck takes 0 for a default.
                    let kh = if kh > 0.0 { kh } else { factor.max(deck.units.transmissibility()) };
                    let (is_open, factor) = if factor > 0.0 { (is_open, factor) } else { (false, kh) };
                    Link {
                        block,
                        is_open,
                        factor,
                        permeability_thickness: kh,
                        loss,
                        radius,
                        axis,
                        lead: lead(block),
                        entered,
                    }
                };
            let open = solved
                .get(number)
                .into_iter()
                .flatten()
                .filter(|own| self.model.blocks[own.block].porosity > 0.0);
            let mut links: Vec<Link> = open
                .map(|own| {
                    let loss = TAU * own.inertia / (self.fluid.velocity_scale() * self.expansion);
                    link(
                        own.block,
                        true,
                        [own.connection_factor, own.permeability_thickness, loss],
                        (own.radius, own.axis),
                    )
                })
                .collect();
            // Blocks that no solve has reached get the sum of their cells.
            let is_solved = !links.is_empty();
            for first in fine
                .iter()
                .filter(|own| own.is_open && !is_solved)
                .chain(fine.iter().filter(|own| !own.is_open))
            {
                let block = partition.block_of(first.cell);
                if links.iter().all(|link| link.block != block) {
                    let parts = fine
                        .iter()
                        .filter(|own| own.is_open == first.is_open && partition.block_of(own.cell) == block);
                    let factor: f64 = parts.clone().map(|own| own.connection_factor).sum();
                    let kh = |own: &DeckCompletion| own.permeability_thickness * own.multiplier;
                    let losses = parts
                        .clone()
                        .map(|own| own.d_factor / kh(own) * (own.connection_factor / factor).powi(3));
                    let law = [factor, parts.map(kh).sum(), losses.filter(|loss| loss.is_finite()).sum()];
                    links.push(link(block, first.is_open, law, (first.given.radius, first.given.axis)));
                }
            }
            sort_few(&mut links, |a, b| a.lead.cmp(&b.lead));
            // A simulator keeps every connection that it has been given.
            for old in stage.before.map_or(&[][..], |before| &all[before]) {
                match links.iter_mut().find(|link| link.block == old.block) {
                    Some(new) if !new.is_open => {
                        *new = Link { is_open: false, lead: new.lead, entered: new.entered, ..*old }
                    }
                    Some(_) => {}
                    None => links.push(Link { is_open: false, ..*old }),
                }
            }
            all.push(links);
        }
        all
    }
}

/// Gives a completion the change from the `local` ones of another stage to the `fitted` ones. The change in resistance
/// belongs to the rock, so it is added, unless this completion has less to take it from.
fn corrected(own: BlockCompletion, local: &[BlockCompletion], fitted: &[BlockCompletion]) -> BlockCompletion {
    let pairs = local.iter().filter_map(|old| Some((old, fitted.iter().find(|new| new.block == old.block)?)));
    let same = pairs.clone().find(|pair| pair.0.block == own.block);
    let resistance = same.map_or(0.0, |(old, new)| {
        (new.connection_factor.recip() - old.connection_factor.recip())
            * (old.connection_factor / own.connection_factor).min(1.0)
    });
    let strongest = || pairs.max_by(|a, b| a.0.connection_factor.total_cmp(&b.0.connection_factor));
    let ratio = same
        .or_else(strongest)
        .filter(|pair| pair.0.inertia > 0.0)
        .map_or(1.0, |(old, new)| new.inertia / old.inertia);
    BlockCompletion {
        connection_factor: (own.connection_factor.recip() + resistance).recip(),
        inertia: own.inertia * ratio,
        ..own
    }
}
