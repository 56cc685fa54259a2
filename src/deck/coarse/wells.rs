//! The keywords of the coarse wells.

use std::f64::consts::TAU;

use super::completions::Link;
use super::lines::{Items, Text, counted, set, value, word};
use super::source::{Fate, OF_COMPLETIONS, Source};
use crate::deck::Deck;
use crate::deck::schedule::{Action, DeckWell, History, Stage};
use crate::deck::syntax::keywords::among;
use crate::deck::syntax::record::Record;
use crate::deck::syntax::source::shown;
use crate::deck::write::LETTERS;
use crate::model::Model;
use crate::rock::MILLIDARCY;
use crate::support::error::Result;
use crate::support::map::SmallMap;

/// A well's records of COMPSEGS so far, by cell, each with its rank in the deck.
pub(super) type Segmented = SmallMap<[usize; 3], (usize, Record)>;

/// The most that Kh grows by, for a connection that has next to no inertia in a well under WDFACCOR.
const THICKEST: f64 = 1e3;

/// Whether a record of `OF_COMPLETIONS` is for a whole well that only the run tells, or only opens or shuts one.
pub(super) fn stays(record: &Record) -> bool {
    let is_whole = (2..7).all(|item| record.text(item).is_none());
    match &*record.place.keyword {
        "WELOPEN" => is_whole,
        keyword => keyword == "WPIMULT" && is_whole && record.text(0) == Some("?"),
    }
}

impl Source {
    /// What each ACTIONX does to completions.
    pub(crate) fn actions(&self) -> Result<Vec<Action>> {
        let (mut actions, mut in_action) = (Vec::<Action>::new(), false);
        for (piece, _) in self.pieces.iter().filter(|(_, fate)| *fate != Fate::LeftOut) {
            let keyword = piece.keyword();
            in_action = keyword == "ACTIONX" || (in_action && keyword != "ENDACTIO");
            actions.extend((keyword == "ACTIONX").then(Vec::new));
            let bears = in_action && (among(OF_COMPLETIONS, keyword) || keyword == "WELSPECS");
            for record in (if bears { piece.records()? } else { Vec::new() })
                .into_iter()
                .filter(|record| !stays(record))
            {
                if record.text(0) == Some("?") && keyword != "WELSPECS" {
                    return Err(record.place.error(format!(
                        "it changes completions of wells that only the run tells. That cannot be mapped to the blocks; name \
                         the wells, or for a deck without it, add --leave-out {keyword}"
                    )));
                }
                actions.last_mut().into_iter().for_each(|action| action.push((piece.number, record.clone())));
            }
        }
        Ok(actions)
    }
}

pub(crate) struct Wells<'a> {
    pub deck: &'a Deck,
    pub model: &'a Model,
    pub history: &'a History,
    /// By stage.
    pub links: Vec<Vec<Link>>,
    /// The gas's gravity over its viscosity, if it is known.
    pub gas: Option<f64>,
    /// Whether the rock's beta gives D-factors that must follow the viscosity.
    pub beta_follows_viscosity: bool,
}

impl Wells<'_> {
    fn place(&self, block: usize) -> [Option<String>; 3] {
        counted(self.model.partition.lattice().position(block))
    }

    /// The D Kh rw of all of a well's connections, if WDFACCOR gives their D-factors. With its exponents at -2 and 0
    /// that is the same in every block, and each connection's Kh then sets its loss.
    fn strength(&self, well: &DeckWell) -> Option<f64> {
        let has_own = well.completions.iter().any(|own| own.d_factor > 0.0);
        let follows =
            self.gas.is_some() && (well.has_correlation() || (self.beta_follows_viscosity && !has_own));
        let stages = self
            .history
            .stages
            .iter()
            .zip(&self.links)
            .filter(|(stage, _)| follows && stage.well.name == well.name);
        let links = stages.flat_map(|(_, links)| links).filter(|link| link.is_open && link.loss > 0.0);
        let logarithms: Vec<f64> =
            links.map(|link| (link.loss * link.permeability_thickness.powi(2) * link.radius).ln()).collect();
        (!logarithms.is_empty()).then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
    }

    pub(super) fn completion(&self, well: &DeckWell, link: &Link, strength: Option<f64>) -> Items {
        let (units, Link { factor, radius, axis, loss, permeability_thickness: own, .. }) =
            (self.deck.units, *link);
        let kh = strength.map_or(own, |strength| (strength / (loss * radius)).sqrt().min(THICKEST * own));
        // A simulator adds D q to ln(r0 / rw) + skin = 2 pi Kh / factor. With this skin it finds Peaceman's r0, which is
        // all that the skin is for.
        let length = self.model.blocks[link.block].length;
        let skin =
            TAU * kh / factor - (0.14 * length[(axis + 1) % 3].hypot(length[(axis + 2) % 3]) / radius).ln();
        let [i, j, k] = self.place(link.block);
        let table = well.completions.get(link.lead).and_then(|lead| lead.table).and_then(word);
        let values = [
            factor / units.transmissibility(),
            2.0 * radius / units.length(),
            kh / (units.permeability() * units.length()),
            skin,
            -loss * kh * units.gas_volume() / units.time(),
        ];
        let head =
            [word(&well.name), i, j, k.clone(), k, word(if link.is_open { "OPEN" } else { "SHUT" }), table];
        head.into_iter().chain(values.map(value)).chain([word(LETTERS[axis])]).collect()
    }

    /// Writes what the stages that begin at a keyword change. Returns those that add blocks to the same cells.
    pub(super) fn complete(&self, keyword: usize, text: &mut Text) -> Vec<usize> {
        let (mut lists, mut grown): ([Vec<Items>; 6], _) = (Default::default(), Vec::new());
        let [entered, multiplied, opened, lumped, constant, correlated] = &mut lists;
        let (stages, units) = (&self.history.stages, self.deck.units);
        for (number, Stage { well, before, .. }) in
            stages.iter().enumerate().filter(|(_, stage)| stage.well.completed_by == Some(keyword))
        {
            let (earlier, strength) =
                (before.map(|before| (&stages[before].well, &self.links[before])), self.strength(well));
            let switches = earlier.is_some_and(|(old, _)| self.strength(old).is_some() != strength.is_some());
            let has_lumps = well.completions.iter().enumerate().any(|(at, own)| own.number != at + 1);
            let (name, count) = (word(&well.name), entered.len());
            for link in &self.links[number] {
                let old = earlier.and_then(|(well, links)| {
                    Some((well, links.iter().find(|old| old.block == link.block)?))
                });
                let [i, j, k] = self.place(link.block);
                let at = |first: Option<String>| vec![name.clone(), first, i.clone(), j.clone(), k.clone()];
                // WPIMULT divides the inertial loss too. Unlike COMPDAT, it keeps what WELPI has done.
                let is_scaled = |old: &Link| {
                    (link.loss * link.factor - old.loss * old.factor).abs() <= 1e-9 * old.loss * old.factor
                };
                match old.filter(|(_, old)| old.entered == link.entered && is_scaled(old) && !switches) {
                    Some((_, old)) => {
                        multiplied
                            .extend((old.factor != link.factor).then(|| at(value(link.factor / old.factor))));
                        opened.extend(
                            (old.is_open != link.is_open)
                                .then(|| at(word(if link.is_open { "OPEN" } else { "SHUT" }))),
                        );
                    }
                    None => entered.push(self.completion(well, link, strength)),
                }
                if has_lumps {
                    lumped.push(vec![
                        name.clone(),
                        i.clone(),
                        j.clone(),
                        k.clone(),
                        k.clone(),
                        word(well.completions[link.lead].number),
                    ]);
                }
            }
            if let Some((strength, gas)) = strength.zip(self.gas).filter(|_| entered.len() > count) {
                let coefficient = strength / (gas * MILLIDARCY * MILLIDARCY * units.d_factor_coefficient());
                correlated.push(vec![name, value(coefficient), word(-2), word(0)]);
            } else if switches && self.links[number].iter().all(|link| link.loss == 0.0) {
                constant.push(vec![name, word(0)]);
            }
            let grows = |(old, links): (&DeckWell, &Vec<Link>)| {
                old.completions.len() == well.completions.len() && links.len() < self.links[number].len()
            };
            grown.extend(earlier.is_some_and(grows).then_some(number));
        }
        for (keyword, records) in
            ["COMPDAT", "WPIMULT", "WELOPEN", "COMPLUMP", "WDFAC", "WDFACCOR"].iter().zip(&lists)
        {
            if *keyword == "WDFACCOR" && !records.is_empty() {
                text.comment("The same D-factors, so that they follow the gas's viscosity. The Kh above are chosen for that.");
            }
            text.list(keyword, records);
        }
        grown
    }

    /// A record of WELSPECS, for each of its wells, with the datum that the cells give.
    pub(super) fn specify(&self, record: &Record, step: usize) -> Result<Vec<Items>> {
        let (partition, mut items) = (&self.model.partition, record.items.clone());
        for axis in 0..2 {
            if let Some(index) = record.index(2 + axis, partition.cells()[axis])? {
                items[2 + axis] = word(partition.along(axis, index - 1) + 1);
            }
        }
        let of_well = |name: String| {
            let mut items = items.clone();
            if record.number(4)?.is_none_or(|depth| depth < 0.0) {
                set(
                    &mut items,
                    4,
                    self.history.datum(&name, step).and_then(|depth| value(depth / self.deck.units.length())),
                );
            }
            items[0] = Some(name);
            Ok(items)
        };
        self.history.named(record, step).into_iter().map(of_well).collect()
    }

    /// A record of WELPI. A simulator scales the sum of the connection factors to it, which blocks need less or more of.
    pub(super) fn productivity(&self, record: &Record, step: usize) -> Result<Vec<Items>> {
        let of_well = |name: String| {
            let (Ok(Some(index)), Some(stage)) = (record.number(1), self.history.stage(&name, step)) else {
                return Err(record.place.error(
                    "its well or its value is known only in the run. That cannot be mapped to the blocks; for a deck \
                     without it, add --leave-out WELPI",
                ));
            };
            let fine = self.history.stages[stage]
                .well
                .completions
                .iter()
                .filter(|own| own.is_open)
                .map(|own| own.connection_factor);
            let ratio =
                self.links[stage].iter().filter(|link| link.is_open).map(|link| link.factor).sum::<f64>()
                    / fine.sum::<f64>();
            Ok(vec![Some(name), value(index * if ratio.is_normal() { ratio } else { 1.0 })])
        };
        self.history.named(record, step).into_iter().map(of_well).collect()
    }

    /// The link of a stage that stands for a cell.
    pub(super) fn nearest(&self, stage: usize, cell: [usize; 3]) -> Option<&Link> {
        let (blocks, own) = (self.model.partition.lattice(), self.model.partition.block_of(cell));
        let away = |link: &&Link| -> usize {
            (0..3).map(|a| blocks.position(link.block)[a].abs_diff(blocks.position(own)[a])).sum()
        };
        self.links[stage].iter().min_by_key(away)
    }

    /// COMPSEGS for a stage, from the fine records so far. A block spans those of its cells on one branch. The records
    /// keep their order, since a simulator gives it to the well's connections.
    pub(super) fn segments(&self, stage: usize, fine: &Segmented, text: &mut Text) -> Result<()> {
        let well = &self.history.stages[stage].well;
        let mut records = SmallMap::default();
        for link in &self.links[stage] {
            let lead = well.completions[link.lead].cell;
            let away = |cell: &[usize; 3]| (0..3).map(|axis| cell[axis].abs_diff(lead[axis])).sum::<usize>();
            let Some((_, (order, first))) = fine.iter().min_by_key(|(cell, _)| away(cell)) else { continue };
            let is_part = |(cell, (_, record)): &(&[usize; 3], &(usize, Record))| {
                self.model.partition.block_of(**cell) == link.block
                    && record.text(3) == first.text(3)
                    && well.completions.iter().any(|own| own.cell == **cell)
            };
            let mut items = first.items.clone();
            items.splice(0..3, self.place(link.block));
            if fine.iter().filter(is_part).count() > 1 {
                let mut span = [f64::MAX, f64::MIN];
                for (_, (_, record)) in fine.iter().filter(is_part) {
                    span = [span[0].min(record.required(4)?), span[1].max(record.required(5)?)];
                }
                for (item, new) in [(4, value(span[0])), (5, value(span[1])), (8, None), (9, None)] {
                    set(&mut items, item, new);
                }
            }
            records.insert((*order, link.block), items);
        }
        text.list(
            "COMPSEGS",
            &[vec![word(&well.name)]]
                .into_iter()
                .chain(records.into_iter().map(|entry| entry.1))
                .collect::<Vec<_>>(),
        );
        Ok(())
    }

    /// A warning for the wells that have a lump without a block of its own.
    pub(super) fn lost_lumps(&self) -> Option<String> {
        let loses = |(stage, links): &(&Stage, &Vec<Link>)| {
            let fine = &stage.well.completions;
            fine.iter().enumerate().any(|(at, own)| own.number != at + 1)
                && fine.iter().any(|own| links.iter().all(|link| fine[link.lead].number != own.number))
        };
        let (stage, _) = self.history.stages.iter().zip(&self.links).find(loses)?;
        Some(format!(
            "Lumps of COMPLUMP share blocks, as in well {}. They open and shut as before, but a block reports under the \
             lump that conducts most.",
            shown(&stage.well.name)
        ))
    }
}
