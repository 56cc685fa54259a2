//! Aquifers. Each cell of a numerical one gets a block to itself, and the faces of all keep their strength.

use std::collections::BTreeMap;

use super::lines::{Items, counted, set, value, word};
use super::mapping::Mapping;
use super::network::{Links, join, permeability};
use super::source::Source;
use crate::deck::Deck;
use crate::deck::grid::{Face, face};
use crate::deck::schedule::extents;
use crate::deck::syntax::record::Record;
use crate::deck::write::CoarseDeck;
use crate::model::Connection;
use crate::rock::index_text;
use crate::support::error::Result;
use crate::support::map::SmallMap;

const MAX_NUMBER: usize = i32::MAX as usize;

/// The records of AQUNUM with their cells. A later one for a cell replaces the earlier.
pub(crate) struct Numerical(pub(super) Vec<([usize; 3], Record)>);

/// A record of AQUCON or AQUANCON for one face of a block.
fn face_record(aquifer: usize, at: [usize; 3], (axis, side): Face) -> Items {
    let bounds = counted(at).into_iter().flat_map(|index| [index.clone(), index]);
    let face = word(format!("{}{}", ["I", "J", "K"][axis], ["-", "+"][side]));
    [word(aquifer)].into_iter().chain(bounds).chain([face]).collect()
}

fn faces_from(first: Face) -> impl Iterator<Item = Face> {
    [first, (first.0, 1 - first.1)].into_iter().chain((0..6).map(|face| (face / 2, face % 2)))
}

impl Numerical {
    pub(crate) fn new(deck: &Deck, source: &Source) -> Result<Self> {
        let mut cells: Vec<([usize; 3], Record)> = Vec::new();
        for record in source.records("AQUNUM")? {
            let index =
                |axis: usize| record.required_index(1 + axis, deck.grid.cells[axis]).map(|index| index - 1);
            let at = [index(0)?, index(1)?, index(2)?];
            match cells.iter_mut().find(|other| other.0 == at) {
                Some(earlier) => earlier.1 = record,
                None => cells.push((at, record)),
            }
        }
        Ok(Self(cells))
    }

    pub(crate) fn cells(&self) -> Vec<[usize; 3]> {
        self.0.iter().map(|own| own.0).collect()
    }

    /// Finds the hosts: a cell's own block if that has no rock, or another without rock, or else the block of least
    /// pore volume that has no well, whose cells then go to the neighbour that it is best joined to.
    pub(super) fn mapping<'a>(
        &self,
        coarse: &CoarseDeck<'a>,
        has_well: &dyn Fn(usize) -> bool,
        warnings: &mut Vec<String>,
    ) -> Result<Mapping<'a>> {
        let (model, mut hosts, mut heirs) = (coarse.model, SmallMap::default(), SmallMap::default());
        for (cell, record) in &self.0 {
            let own = model.partition.block_of(*cell);
            let is_taken = |block: &usize| hosts.values().any(|host| host == block);
            let heir = |block: usize| {
                let joined = model.connections().filter(|(pair, _)| pair.contains(&block));
                let others = joined.map(|([a, b], law)| (a + b - block, law.transmissibility));
                others
                    .filter(|other| coarse.is_active(other.0) && !is_taken(&other.0))
                    .max_by(|a, b| a.1.total_cmp(&b.1))
            };
            let rank = |&block: &usize| {
                (
                    model.blocks[block].pore_volume().to_bits(),
                    block != own,
                    coarse.geometry.volume(block) == 0.0,
                )
            };
            let free = coarse.blocks().filter(|block| {
                !is_taken(block) && !has_well(*block) && !heirs.values().any(|heir| heir == block)
            });
            let found =
                free.min_by_key(rank).map(|block| (block, heir(block).filter(|_| coarse.is_active(block))));
            match found {
                Some((block, Some((heir, _)))) => {
                    let [from, to] = [block, heir].map(|block| {
                        index_text(model.partition.lattice().position(block).map(|index| index + 1), 3)
                    });
                    warnings.push(format!(
                        "No block is free for a numerical aquifer, so it takes block {from}, whose cells go to block {to}. \
                         Cuts that leave the aquifer's cells a block of their own avoid that."
                    ));
                    hosts.insert(*cell, block);
                    heirs.insert(block, heir);
                }
                Some((block, None)) if !coarse.is_active(block) => drop(hosts.insert(*cell, block)),
                _ => {
                    return Err(record
                        .place
                        .error("no block is left for this cell of the aquifer; use more blocks"));
                }
            }
        }
        Mapping::new(coarse.deck, &model.partition, hosts, heirs)
    }

    /// AQUNUM, with what it took from its cells written out.
    pub(super) fn records(&self, deck: &Deck, mapping: &Mapping) -> Vec<Items> {
        let mapped = |(cell, record): &([usize; 3], Record)| {
            let mut items = record.items.clone();
            items.splice(1..4, counted(mapping.blocks.position(mapping.block_of(*cell))));
            set(&mut items, 6, value(deck.grid.porosity_at(*cell)));
            set(&mut items, 8, value(deck.depth(*cell) / deck.units.length()));
            items
        };
        self.0.iter().map(mapped).collect()
    }

    /// Adds to `links` the aquifers' connections that NNC must make. Returns AQUCON, and the connections that a
    /// simulator makes from that and AQUNUM.
    pub(super) fn connect(
        &self,
        coarse: &CoarseDeck,
        (source, mapping): (&Source, &Mapping),
        multipliers: &dyn Fn(usize, Face) -> f64,
        links: &mut Links,
    ) -> Result<(Vec<Items>, Links)> {
        let (deck, mut made, mut joined, mut records) =
            (coarse.deck, Links::new(), BTreeMap::new(), Vec::new());
        if self.0.is_empty() {
            return Ok((records, made));
        }
        let (whole, faces) = (deck.grid.held, source.records("AQUCON")?);
        let place = |at: [usize; 3]| self.0.iter().position(|own| own.0 == at);
        let numbers =
            self.0.iter().map(|own| own.1.required_index(0, MAX_NUMBER)).collect::<Result<Vec<_>>>()?;
        for (pair, transmissibility) in deck.connections()? {
            let cells = pair.map(|cell| whole.position(cell));
            let blocks = cells.map(|at| mapping.block_of(at));
            let (own, end) = match cells.map(place) {
                [Some(a), Some(b)] => {
                    join(if numbers[a] == numbers[b] { &mut made } else { links }, blocks, transmissibility);
                    continue;
                }
                [Some(own), None] => (own, 1),
                [None, Some(own)] => (own, 0),
                [None, None] => continue,
            };
            let is_for = |record: &&Record| {
                !numbers[..own].contains(&numbers[own])
                    && record.index(0, MAX_NUMBER).is_ok_and(|number| number == Some(numbers[own]))
                    && record.region(1, whole.size, whole).is_ok_and(|region| region.holds(cells[end]))
            };
            match faces.iter().find(is_for) {
                Some(record) => {
                    joined.entry((own, blocks[end])).or_insert((face(record, 7)?, 0.0)).1 += transmissibility
                }
                None => join(links, blocks, transmissibility),
            }
        }
        for ((own, block), (first, of_cells)) in joined {
            // The way goes on from the centres of the outermost cells to that of the block.
            let half = Connection::of_half_block(&coarse.model.blocks[block], first.0).transmissibility;
            let further = (1.0 - (mapping.partition.region(block).size[first.0] as f64).recip()) / half;
            let wanted = (of_cells.recip() + if half > 0.0 { further } else { 0.0 }).recip();
            let size = extents(&coarse.geometry.corners_in_metres(block));
            let rock = |face @ (axis, _): Face| {
                let area = size[(axis + 1) % 3] * size[(axis + 2) % 3];
                2.0 * permeability(coarse.model, mapping, block, axis) * multipliers(block, face) * area
                    / size[axis]
            };
            let (cell, record) = &self.0[own];
            let aquifer = 2.0
                * record.required(7)?
                * deck.units.permeability()
                * record.required(4)?
                * deck.units.length()
                / record.required(5)?;
            let found = faces_from(first).find(|&face| rock(face) > 0.0);
            if let Some(face) = found {
                let mut items = face_record(numbers[own], mapping.blocks.position(block), face);
                items.extend([value(wanted * (rock(face).recip() + aquifer.recip())), word(0), word("YES")]);
                records.push(items);
            }
            join(if found.is_some() { &mut made } else { links }, [mapping.block_of(*cell), block], wanted);
        }
        Ok((records, made))
    }
}

/// AQUANCON, with one record for each block, whose influx coefficient is the sum of its cells'. OPM Flow lets water in
/// only through faces with no active cell behind them, so the record names such a face, of the nearest block with one.
pub(super) fn analytic(
    deck: &Deck,
    source: &Source,
    mapping: &Mapping,
    warnings: &mut Vec<String>,
) -> Result<Vec<Items>> {
    let (whole, given) = (deck.grid.held, source.records("AQUANCON")?);
    let mut sums: BTreeMap<usize, BTreeMap<usize, (Face, f64)>> = BTreeMap::new();
    for record in &given {
        let (aquifer, first @ (axis, side)) = (record.required_index(0, MAX_NUMBER)?, face(record, 7)?);
        let (coefficient, multiplier) = (record.not_negative(8)?, record.not_negative(9)?.unwrap_or(1.0));
        let is_inner = record.upper(10).is_some_and(|answer| answer.starts_with('Y'));
        for at in record.region(1, whole.size, whole)?.positions().filter(|&at| deck.is_active(at)) {
            let is_covered = whole.behind(at, axis, side).is_some_and(|other| deck.is_active(other));
            if is_covered && !is_inner {
                continue;
            }
            let size = extents(&deck.corners(at)).map(|size| size / deck.units.length());
            let is_open = |block: usize, (axis, side): Face| {
                mapping.behind(block, axis, side).is_none_or(|other| !mapping.is_active(other))
            };
            let mut row =
                std::iter::successors(Some(mapping.block_of(at)), |&block| mapping.behind(block, axis, side));
            let found = row.find_map(|block| {
                Some((block, faces_from(first).find(|&face| is_covered || is_open(block, face))?))
            });
            if let Some((block, face)) = found {
                let area = size[(axis + 1) % 3] * size[(axis + 2) % 3];
                sums.entry(block).or_default().entry(aquifer).or_insert((face, 0.0)).1 +=
                    multiplier * coefficient.unwrap_or(area);
            }
        }
    }
    // A block can have only one aquifer. The other blocks of one that loses it make up for that.
    let strongest = |own: &BTreeMap<usize, (Face, f64)>| {
        own.iter().max_by(|a, b| a.1.1.total_cmp(&b.1.1)).map(|own| (*own.0, *own.1))
    };
    let mut totals: SmallMap<usize, [f64; 2]> = SmallMap::default();
    for own in sums.values() {
        own.iter().for_each(|(&aquifer, share)| totals.entry(aquifer, [0.0; 2])[0] += share.1);
        strongest(own).into_iter().for_each(|(aquifer, share)| totals.entry(aquifer, [0.0; 2])[1] += share.1);
    }
    if let Some((aquifer, _)) = totals.iter().find(|(_, [all, kept])| *kept == 0.0 && *all > 0.0) {
        return Err(given[0]
            .place
            .error(format!("every block of aquifer {aquifer} belongs to another aquifer; use more blocks")));
    }
    if let count @ 1.. = sums.values().filter(|own| own.len() > 1).count() {
        warnings.push(format!(
            "{count} of the blocks touch several analytic aquifers, and keep only the strongest."
        ));
    }
    let records = sums.iter().filter_map(|(&block, own)| {
        let (aquifer, (face, sum)) = strongest(own).filter(|own| own.1.1 > 0.0)?;
        let mut items = face_record(aquifer, mapping.blocks.position(block), face);
        items.extend([value(sum * totals[&aquifer][0] / totals[&aquifer][1]), word(1), word("YES")]);
        Some(items)
    });
    Ok(records.collect())
}
