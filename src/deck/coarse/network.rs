//! The network as keywords that leave a simulator no connection of its own making.
//!
//! Where two active blocks share a whole face, TRANX, TRANY or TRANZ sets it. Every other face has a multiplier of
//! 0, and NNC joins what lies across it. A schedule cannot multiply what those keywords set, so in a deck whose
//! multipliers change, each connection is the simulator's own times a multiplier.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::lines::{Items, Text, counted, value};
use super::mapping::Mapping;
use crate::deck::Deck;
use crate::deck::write::text::array;
use crate::deck::write::{CoarseDeck, LETTERS};
use crate::model::Model;
use crate::rock::{Field, Grid};
use crate::support::error::Result;
use crate::support::map::SmallMap;
use crate::support::memory;
use crate::support::sort::sort_few;

/// Transmissibilities by their two blocks, the lower first.
pub(crate) type Links = BTreeMap<[usize; 2], f64>;

/// Keeps a face open for the connections across a fault, where it must pass nothing to the next block.
const LEAST_MULTIPLIER: f64 = 1e-10;

pub(super) fn join(links: &mut Links, [a, b]: [usize; 2], transmissibility: f64) {
    if a != b && transmissibility > 0.0 {
        *links.entry([a.min(b), a.max(b)]).or_default() += transmissibility;
    }
}

/// The connections of the rock, between blocks that hold fluid. Without a model the blocks are the cells.
pub(super) fn of_rock(deck: &Deck, model: Option<&Model>, mapping: &Mapping) -> Result<Links> {
    let mut links = Links::new();
    let is_gone = |block: usize| !mapping.is_active(block) || mapping.is_host(block);
    let Some(model) = model else {
        let kept =
            deck.connections()?.into_iter().filter(|(pair, _)| !pair.iter().any(|&block| is_gone(block)));
        return Ok(kept.collect());
    };
    // What flows through a block that the simulator will not have goes straight between its neighbours.
    let mut stars: BTreeMap<usize, BTreeMap<usize, f64>> = BTreeMap::new();
    let mut add =
        |stars: &mut BTreeMap<usize, BTreeMap<usize, f64>>, [a, b]: [usize; 2], transmissibility: f64| {
            for [own, other] in [[a, b], [b, a]].into_iter().filter(|ends| is_gone(ends[0])) {
                *stars.entry(own).or_default().entry(other).or_default() += transmissibility;
            }
            if !is_gone(a) && !is_gone(b) {
                join(&mut links, [a, b], transmissibility);
            }
        };
    for (pair, law) in model.connections().filter(|(_, law)| law.transmissibility > 0.0) {
        add(&mut stars, pair, law.transmissibility);
    }
    while let Some((block, star)) = stars.pop_first() {
        let total: f64 = star.values().sum();
        for (&a, first) in &star {
            stars.get_mut(&a).and_then(|other| other.remove(&block));
            star.range(a + 1..).for_each(|(&b, second)| add(&mut stars, [a, b], first * (second / total)));
        }
    }
    Ok(links)
}

/// The diagonal of k* in m². Where no path crosses a block, it is that for flow that enters on all sides.
pub(super) fn permeability(model: &Model, mapping: &Mapping, block: usize, axis: usize) -> f64 {
    let own = &model.blocks[block];
    match own.sealed[axis] {
        _ if !mapping.is_active(block) || mapping.is_host(block) => 0.0,
        0.0 => own.linear[axis],
        sealed => sealed,
    }
}

pub(super) struct Network {
    pub multipliers: [Vec<f64>; 3],
    /// None where multipliers do their work.
    faces: Option<[Vec<f64>; 3]>,
    pub listed: Links,
    /// The multipliers of the simulator's connections across faults.
    edited: Links,
    /// The block and axis whose multiplier acts on each connection that follows the schedule.
    following: BTreeMap<[usize; 2], (usize, usize)>,
}

/// What a simulator finds from the geometry and the permeabilities: the blocks in the order of their axis, and that.
fn natural(coarse: &CoarseDeck, mapping: &Mapping) -> Result<Vec<([usize; 2], usize, f64)>> {
    let (blocks, unit) = (mapping.blocks, coarse.deck.grid_units.length());
    let mut grid = Grid::new(&blocks.size, &[1.0; 3])?;
    let each = |value: &dyn Fn(usize) -> f64| memory::collected((0..blocks.len()).map(value));
    grid.set_field(Field::Active, &each(&|block| u8::from(mapping.is_active(block)).into())?)?;
    for (axis, field) in
        [Field::PermeabilityX, Field::PermeabilityY, Field::PermeabilityZ].into_iter().enumerate()
    {
        grid.set_field(field, &each(&|block| permeability(coarse.model, mapping, block, axis))?)?;
    }
    let coord = memory::collected(coarse.geometry.coord().iter().map(|value| value * unit))?;
    grid.set_corner_points(&coord, &memory::collected(coarse.geometry.zcorn().map(|value| value * unit))?)?;
    let found = grid.connections(blocks).map(|connection| {
        let mut ends = grid.ends(&connection);
        let axis = (0..2).find(|&axis| ends[0][axis] != ends[1][axis]).unwrap_or(2);
        sort_few(&mut ends, |a, b| a[axis].cmp(&b[axis]));
        (ends.map(|at| blocks.index(at)), axis, grid.transmissibility(&connection))
    });
    memory::gathered(found.filter(|found| found.2 > 0.0))
}

impl Network {
    pub(super) fn new(coarse: &CoarseDeck, mapping: &Mapping, links: &Links) -> Result<Self> {
        let (count, strides) = (mapping.blocks.len(), mapping.blocks.strides());
        let zeros = || {
            Ok::<_, crate::Error>([
                memory::filled(0.0, count)?,
                memory::filled(0.0, count)?,
                memory::filled(0.0, count)?,
            ])
        };
        let (mut multipliers, mut faces, mut listed) = (zeros()?, zeros()?, links.clone());
        let (mut edited, mut following, changes) =
            (Links::new(), BTreeMap::new(), !coarse.deck.later.is_empty());
        let is_rock = |block: usize| mapping.is_active(block) && !mapping.is_host(block);
        for (block, axis) in (0..count).flat_map(|block| (0..3).map(move |axis| (block, axis))) {
            match mapping.behind(block, axis, 1) {
                Some(next)
                    if !changes
                        && is_rock(block)
                        && is_rock(next)
                        && coarse.geometry.shares_face(block, axis) =>
                {
                    (multipliers[axis][block], faces[axis][block]) =
                        (1.0, listed.remove(&[block, next]).unwrap_or(0.0));
                }
                Some(_) if mapping.is_active(block) => {}
                _ => multipliers[axis][block] = 1.0,
            }
        }
        if !changes {
            return Ok(Self { multipliers, faces: Some(faces), listed, edited, following });
        }
        let found = natural(coarse, mapping)?.into_iter();
        let found =
            found.filter(|&([block, _], axis, _)| axis < 2 || coarse.geometry.shares_face(block, axis));
        let (next, across): (Vec<_>, Vec<_>) = found.partition(|&([a, b], axis, _)| b == a + strides[axis]);
        across.iter().for_each(|&([block, _], axis, _)| multipliers[axis][block] = 1.0);
        for (pair, axis, own) in next {
            let least = LEAST_MULTIPLIER * multipliers[axis][pair[0]];
            multipliers[axis][pair[0]] = (listed.remove(&pair).unwrap_or(0.0) / own).max(least);
            following.insert(pair, (pair[0], axis));
        }
        for ([a, b], axis, own) in across {
            let pair = [a.min(b), a.max(b)];
            edited.insert(pair, listed.remove(&pair).unwrap_or(0.0) / (own * multipliers[axis][a]));
            following.insert(pair, (a, axis));
        }
        Ok(Self { multipliers, faces: None, listed, edited, following })
    }

    /// MULTX, MULTY and MULTZ that change the `links` as from `before` to `after`. Also returns the number of
    /// connections that should change and cannot.
    pub(super) fn change(
        &self,
        links: &mut Links,
        [before, after]: [&Links; 2],
        out: &mut dyn Write,
    ) -> io::Result<usize> {
        let ratio =
            |pair: &[usize; 2]| before.get(pair).map_or(1.0, |old| after.get(pair).unwrap_or(&0.0) / old);
        let mut sums: SmallMap<(usize, usize), [f64; 2]> = SmallMap::default();
        let mut stuck = after.keys().filter(|pair| !before.contains_key(*pair)).count();
        for (pair, transmissibility) in links.iter_mut() {
            let old = std::mem::replace(transmissibility, *transmissibility * ratio(pair));
            match self.following.get(pair) {
                Some(&face) => {
                    let sum = sums.entry(face, [0.0; 2]);
                    *sum = [sum[0] + old, sum[1] + *transmissibility];
                }
                None => stuck += usize::from((ratio(pair) - 1.0).abs() > 0.01),
            }
        }
        for axis in 0..3 {
            let factor = |block: usize| match sums.get(&(block, axis)) {
                Some(&[old, new]) if old > 0.0 && (new / old - 1.0).abs() > 1e-7 => new / old,
                _ => 1.0,
            };
            let factors = (0..self.multipliers[axis].len()).map(factor);
            if factors.clone().any(|factor| factor != 1.0) {
                array(out, &format!("MULT{}", LETTERS[axis]), factors)?;
            }
        }
        Ok(stuck)
    }

    fn write_pairs(
        out: &mut dyn Write,
        keyword: &str,
        mapping: &Mapping,
        pairs: &Links,
        unit: f64,
    ) -> io::Result<()> {
        let record = |(pair, own): (&[usize; 2], &f64)| -> Items {
            pair.iter()
                .flat_map(|&block| counted(mapping.blocks.position(block)))
                .chain([value(own / unit)])
                .collect()
        };
        let mut text = Text::default();
        text.list(keyword, &pairs.iter().map(record).collect::<Vec<_>>());
        write!(out, "\n{}", text.0)
    }

    pub(super) fn write_grid(&self, out: &mut dyn Write, deck: &Deck, mapping: &Mapping) -> io::Result<()> {
        for (letter, values) in LETTERS.iter().zip(&self.multipliers) {
            if values.iter().any(|&value| value != 1.0) {
                array(out, &format!("MULT{letter}"), values.iter().copied())?;
            }
        }
        Self::write_pairs(out, "NNC", mapping, &self.listed, deck.units.transmissibility())
    }

    pub(super) fn write_edit(&self, out: &mut dyn Write, deck: &Deck, mapping: &Mapping) -> io::Result<()> {
        for (letter, values) in LETTERS.iter().zip(self.faces.iter().flatten()) {
            array(
                out,
                &format!("TRAN{letter}"),
                values.iter().map(|value| value / deck.units.transmissibility()),
            )?;
        }
        Self::write_pairs(out, "EDITNNC", mapping, &self.edited, 1.0)
    }
}
