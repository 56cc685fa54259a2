//! The arrays that do not shape the grid. Regions go by most pore volume, and the rest by the mean.

use super::mapping::Mapping;
use super::source::{EDITS, Source};
use crate::deck::Deck;
use crate::deck::fluid::{Curves, SATURATION_TABLES, Tables};
use crate::deck::grid::names::{is_cell_array, is_region, shapes_grid};
use crate::deck::syntax::keywords::among;
use crate::deck::syntax::section::Section;
use crate::rock::{Values, index_text};
use crate::support::error::Result;
use crate::support::map::SmallMap;
use crate::support::memory;

/// The end points that a block of several saturation regions gets from its cells.
pub(super) const SATURATIONS: [&str; 8] = ["SWL", "SWCR", "SWU", "SGL", "SGCR", "SGU", "SOWCR", "SOGCR"];

pub(super) type ByName = SmallMap<String, Values>;

/// The saturation tables of each region that is in use.
pub(super) struct Saturation(SmallMap<usize, Curves>);

/// A region number, which is 1 where none is set.
pub(super) fn region(array: Option<&Values>, at: [usize; 3]) -> usize {
    array.map_or(1, |array| (array.at(at) as usize).max(1))
}

impl Saturation {
    fn new(deck: &Deck, source: &Source) -> Result<Self> {
        let mut tables = Tables::default();
        for piece in source.all(SATURATION_TABLES) {
            tables.read(piece.keyword(), &mut piece.input()?)?;
        }
        let mut curves = SmallMap::default();
        curves.insert(1, Curves::new(&tables, 1)?);
        for array in ["SATNUM", "IMBNUM"].into_iter().filter_map(|name| deck.array(name)) {
            for at in deck.grid.held.positions().filter(|&at| deck.is_active(at)) {
                let region = region(Some(array), at);
                if !curves.contains_key(&region) {
                    curves.insert(region, Curves::new(&tables, region)?);
                }
            }
        }
        Ok(Self(curves))
    }

    pub(super) fn of(&self, region: usize) -> &Curves {
        self.0.get(&region).unwrap_or(&self.0[&1])
    }

    /// An array of cells or blocks, which for an end point is that of the table where it is not set. Else it is NaN.
    pub(super) fn filled<'a>(
        &'a self,
        arrays: &'a ByName,
        name: &str,
    ) -> impl Fn([usize; 3]) -> f64 + use<'a> {
        let (regions, plain) = name.strip_prefix('I').map_or(("SATNUM", name), |plain| ("IMBNUM", plain));
        let plain = plain.trim_end_matches('-').trim_end_matches(['X', 'Y', 'Z']);
        let defaults: SmallMap<usize, f64> =
            self.0.iter().filter_map(|(&region, curves)| Some((region, curves.end_point(plain)?))).collect();
        let (own, regions) = (arrays.get(name), arrays.get(regions).or(arrays.get("SATNUM")));
        move |at| {
            let given = own.map(|own| own.at(at)).filter(|value| !value.is_nan());
            given.or_else(|| defaults.get(&region(regions, at)).copied()).unwrap_or(f64::NAN)
        }
    }
}

pub(super) struct Arrays<'a> {
    deck: &'a Deck,
    /// The deck once more, if its edits start from the end points of the tables.
    again: Option<Deck>,
    pub saturation: Saturation,
    pub coarse: ByName,
    pub sections: SmallMap<String, Section>,
    /// Whether the coarse deck has end points that the fine one has not.
    pub needs_scaling: bool,
}

impl<'a> Arrays<'a> {
    /// Reads what the arrays depend on. They are mapped by `map`.
    pub(super) fn new(deck: &'a Deck, source: &Source) -> Result<Self> {
        let (saturation, mut sections, mut edited) =
            (Saturation::new(deck, source)?, SmallMap::default(), SmallMap::default());
        for (piece, _) in source
            .pieces
            .iter()
            .filter(|(piece, _)| !matches!(piece.section, Section::Summary | Section::LocalGrid))
        {
            let keyword = piece.keyword();
            let mut names = vec![keyword.to_owned()];
            for record in if among(EDITS, keyword) { piece.records()? } else { Vec::new() } {
                names.extend(record.upper(usize::from(keyword.starts_with("COPY"))));
                edited.extend(
                    (0..record.items.len())
                        .filter(|_| !keyword.starts_with("EQUAL"))
                        .filter_map(|item| Some((record.upper(item)?, ()))),
                );
            }
            for name in names {
                sections.entry(name, piece.section);
            }
        }
        let tables_alone = ["SATNUM", "IMBNUM"]
            .into_iter()
            .filter_map(|name| Some((name.to_owned(), deck.array(name)?.clone())))
            .collect();
        let mut defaults = Vec::new();
        for (name, ()) in edited.into_iter().filter(|(name, ())| is_cell_array(name) && !is_region(name)) {
            let default = saturation.filled(&tables_alone, &name);
            if !default([0; 3]).is_nan() {
                defaults.push((name, memory::collected(deck.grid.held.positions().map(default))?));
            }
        }
        let again = (!defaults.is_empty()).then(|| deck.again(deck.step, &defaults)).transpose()?;
        source.require_sound(again.as_ref().unwrap_or(deck))?;
        Ok(Self { deck, again, saturation, coarse: ByName::default(), sections, needs_scaling: false })
    }

    pub(super) fn fine(&self) -> &ByName {
        &self.again.as_ref().unwrap_or(self.deck).arrays
    }

    pub(super) fn put(
        &mut self,
        name: &str,
        section: Section,
        mapping: &Mapping,
        value: &dyn Fn(usize) -> f64,
    ) -> Result<()> {
        let values = blockwise(mapping, value)?;
        self.coarse.insert(name.to_owned(), values);
        self.sections.insert(name.to_owned(), section);
        Ok(())
    }

    pub(super) fn map(
        &mut self,
        source: &Source,
        mapping: &Mapping,
        warnings: &mut Vec<String>,
    ) -> Result<()> {
        let (fine, mut coarse) = (self.fine(), ByName::default());
        let is_kept = |name: &str| {
            is_cell_array(name) && !shapes_grid(name) && !name.starts_with("WORK") && name != "PINCHNUM"
        };
        let mut is_mixed = false;
        for (name, values) in fine.iter().filter(|(name, _)| is_kept(name)) {
            if !is_region(name) {
                let filled = self.saturation.filled(fine, name);
                coarse.insert(name.clone(), blockwise(mapping, &|block| mapping.mean(block, &filled))?);
                continue;
            }
            let majority = |block: usize| mapping.majority(block, &|at| values.at(at));
            coarse.insert(name.clone(), blockwise(mapping, &|block| majority(block).0)?);
            let mut mixed =
                mapping.active().filter(|&block| among("EQLNUM PVTNUM SATNUM", name) && majority(block).1);
            match (mixed.next(), &name[..]) {
                (Some(_), "SATNUM") => is_mixed = true,
                (Some(first), _) => warnings.push(format!(
                    "{} of the blocks, such as {}, mix regions of {name}, and take the one with most pore volume. \
                     --keep {name}, or cuts of your own, put a boundary on block faces.",
                    1 + mixed.count(),
                    index_text(mapping.blocks.position(first).map(|index| index + 1), 3)
                )),
                (None, _) => {}
            }
        }
        let mut added = Vec::new();
        // Tables by depth would give way to the arrays.
        for name in SATURATIONS
            .into_iter()
            .filter(|&name| is_mixed && !fine.contains_key(name) && source.first("ENPTVD").is_none())
        {
            let (of_cell, of_block) =
                (self.saturation.filled(fine, name), self.saturation.filled(&coarse, name));
            if mapping.active().any(|block| {
                (mapping.mean(block, &of_cell) - of_block(mapping.blocks.position(block))).abs() > 1e-9
            }) {
                added.push((name.to_owned(), blockwise(mapping, &|block| mapping.mean(block, &of_cell))?));
            }
        }
        self.needs_scaling = !added.is_empty();
        self.sections.extend(added.iter().map(|(name, _)| (name.clone(), Section::Props)));
        coarse.extend(added);
        // What IMPORT brings has no keyword in the deck.
        let imported = source.all("IMPORT").next().map_or(Section::Grid, |piece| piece.section);
        for name in coarse.keys() {
            self.sections.entry(name.clone(), if is_region(name) { Section::Regions } else { imported });
        }
        self.coarse = coarse;
        Ok(())
    }
}

/// Inactive blocks repeat an active one, so that their values are valid too.
fn blockwise(mapping: &Mapping, value: &dyn Fn(usize) -> f64) -> Result<Values> {
    let mut last = mapping.active().next().map_or(f64::NAN, value);
    let values = (0..mapping.blocks.len()).map(|block| {
        last = if mapping.is_active(block) { value(block) } else { last };
        last
    });
    Ok(Values::owning(memory::collected(values)?, &mapping.blocks))
}
