//! A whole coarse deck. `source` decides what becomes of each fine keyword, and `mapping` which cells a block stands
//! for. `network`, `aquifers`, `arrays` and `initial` make the include files, `completions` and `wells` the schedule's
//! wells, and `assemble` the main file.

mod aquifers;
mod arrays;
mod assemble;
mod bound_water;
mod completions;
mod indices;
mod initial;
mod lines;
mod mapping;
mod network;
mod source;
mod wells;
mod wells_file;

use std::io::{self, Write};

pub(crate) use aquifers::Numerical;
pub(crate) use completions::Fitted;
pub(crate) use mapping::Mapping;
pub(crate) use network::Links;
pub(crate) use source::Source;
pub(crate) use wells::Wells;

use self::arrays::{Arrays, region};
use self::initial::Initial;
use self::lines::Items;
use self::network::Network;
use super::syntax::section::Section;
use super::write::text::{array, banner, real};
use super::write::{CoarseDeck, LETTERS};
use super::{Deck, DeckOptions, FORCHHEIMER};
use crate::model::Model;
use crate::rock::Grid;
use crate::support::error::{Error, ErrorKind, Result};
use crate::support::map::SmallMap;
use crate::support::memory;

pub(crate) const MAIN_FILE: &str = "COARSE.DATA";
/// The sections that may get a file of arrays, in their order.
pub(crate) const INCLUDES: [(Section, &str, &str); 5] = [
    (Section::Grid, "GRID", "coarse_grid.inc"),
    (Section::Edit, "EDIT", "coarse_edit.inc"),
    (Section::Props, "PROPS", "coarse_props.inc"),
    (Section::Regions, "REGIONS", "coarse_regions.inc"),
    (Section::Solution, "SOLUTION", "coarse_solution.inc"),
];

/// A file's name and bytes.
pub(crate) type File = (&'static str, Vec<u8>);

/// Writes to memory.
pub(crate) fn in_memory<T>(write: impl FnOnce(&mut Bytes) -> io::Result<T>) -> Result<(Vec<u8>, T)> {
    let mut bytes = Bytes(Vec::new());
    let outcome = write(&mut bytes).map_err(|error| Error::new(ErrorKind::OutOfMemory, error.to_string()))?;
    Ok((bytes.0, outcome))
}

/// A writer that fails, and does not abort, when memory runs out.
pub(crate) struct Bytes(Vec<u8>);

impl Write for Bytes {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        memory::reserve(&mut self.0, bytes.len()).map_err(io::Error::other)?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What can be checked before the long work begins.
pub(crate) struct Prepared<'a> {
    pub source: &'a Source,
    pub aquifers: Numerical,
    arrays: Arrays<'a>,
}

/// A coarse deck, and what a simulator will find in it.
pub(crate) struct Rewritten<'a> {
    pub files: Vec<File>,
    pub mapping: Mapping<'a>,
    pub links: Links,
    pub in_place: Option<[[f64; 3]; 2]>,
    pub replaces_equilibrium: bool,
    /// The pore volume of each region of FIPNUM, in the cells and in the blocks.
    pub regions: SmallMap<usize, [f64; 2]>,
    pub warnings: Vec<String>,
}

/// What the rewriting needs beside the model and its wells.
pub(crate) struct Extras<'a> {
    /// Whether the blocks are the cells, with their own connections.
    pub is_exact: bool,
    /// The beta of each saturation table, for VDFLOWR.
    pub betas: &'a [f64],
    /// A quick model of another grid of the same cells.
    pub upscale: &'a dyn Fn(&Grid) -> Result<Model>,
}

struct Rewriting<'a> {
    coarse: &'a CoarseDeck<'a>,
    source: &'a Source,
    mapping: &'a Mapping<'a>,
    wells: &'a Wells<'a>,
    arrays: Arrays<'a>,
    initial: Initial,
    /// AQUNUM, AQUCON and AQUANCON.
    aquifers: [Vec<Items>; 3],
    /// The multipliers of each report step that has any.
    changes: SmallMap<usize, String>,
    is_exact: bool,
}

impl<'a> Prepared<'a> {
    pub(crate) fn new(deck: &'a Deck, source: &'a Source) -> Result<Self> {
        Ok(Self { source, aquifers: Numerical::new(deck, source)?, arrays: Arrays::new(deck, source)? })
    }

    /// The grid to upscale: without the cells of numerical aquifers, and with the deck's own beta if it has no other.
    pub(crate) fn grid(&self, deck: &Deck, warnings: &mut Vec<String>) -> Result<Grid> {
        let mut grid = deck.grid.without_cells(&self.aquifers.cells())?;
        match self.source.first("VDFLOW VDFLOWR") {
            Some(keyword) if grid.exponents().is_empty() => {
                let options = DeckOptions { beta_keyword: Some(keyword), ..deck.options.clone() };
                grid.take_beta(&Deck::read_until(&deck.files[0], &options, deck.step, &[])?.grid)?;
            }
            Some(keyword)
                if deck
                    .options
                    .beta_keyword
                    .as_ref()
                    .is_none_or(|own| !own.eq_ignore_ascii_case(&keyword)) =>
            {
                warnings.push(format!("The beta that was given replaces the deck's {keyword}."));
            }
            _ => {}
        }
        Ok(grid)
    }

    /// The number of saturation tables, and the one of each block.
    pub(crate) fn tables(&self, coarse: &CoarseDeck) -> Result<(usize, Vec<usize>)> {
        let mapping =
            Mapping::new(coarse.deck, &coarse.model.partition, SmallMap::default(), SmallMap::default())?;
        let of_block = |block: usize| {
            (mapping.majority(block, &|at| region(coarse.deck.array("SATNUM"), at) as f64).0 as usize).max(1)
        };
        let count = self
            .source
            .all("TABDIMS")
            .last()
            .map(|piece| piece.record()?.index(0, u16::MAX.into()))
            .transpose()?;
        Ok((count.flatten().unwrap_or(1), coarse.blocks().map(of_block).collect()))
    }

    pub(crate) fn rewrite<'m>(
        self,
        coarse: &CoarseDeck<'m>,
        wells: &Wells,
        extras: Extras,
    ) -> Result<Rewritten<'m>> {
        let (Self { source, aquifers, mut arrays }, deck, mut warnings) = (self, coarse.deck, Vec::new());
        let has_well = |block: usize| wells.links.iter().flatten().any(|link| link.block == block);
        let mapping = aquifers.mapping(coarse, &has_well, &mut warnings)?;
        let mut links = network::of_rock(deck, (!extras.is_exact).then_some(coarse.model), &mapping)?;
        let mut network = Network::new(coarse, &mapping, &links)?;
        let multiplier = |block: usize, (axis, side): (usize, usize)| {
            if side == 0 { 1.0 } else { network.multipliers[axis][block] }
        };
        let mut listed = Links::new();
        let (faces, made) = aquifers.connect(coarse, (source, &mapping), &multiplier, &mut listed)?;
        network.listed.extend(&listed);

        let (mut changes, mut now, mut before) = (SmallMap::default(), links.clone(), None);
        let quick = |deck: &Deck| match extras.is_exact {
            true => network::of_rock(deck, None, &mapping),
            false => network::of_rock(deck, Some(&(extras.upscale)(&deck.grid)?), &mapping),
        };
        for (step, place) in &deck.later {
            let (old, new) =
                (before.map_or_else(|| quick(deck), Ok)?, quick(&deck.again(Some(*step), &[])?)?);
            let (text, stuck) = in_memory(|out| network.change(&mut now, [&old, &new], out))?;
            if stuck > 0 {
                warnings.push(format!("{place}: {stuck} of the coarse connections pass no face that a multiplier acts on, and do not change"));
            }
            changes.insert(*step, String::from_utf8_lossy(&text).into_owned());
            before = Some(new);
        }
        links.extend(listed.into_iter().chain(made));

        arrays.map(source, &mapping, &mut warnings)?;
        let initial = Initial::new(coarse, (source, &mapping, &aquifers), &mut arrays, &mut warnings)?;
        let analytic = aquifers::analytic(deck, source, &mapping, &mut warnings)?;
        warnings.extend(wells.lost_lumps());
        let mut regions: SmallMap<usize, [f64; 2]> = SmallMap::default();
        for block in mapping.active() {
            for &(at, volume) in mapping.members(block) {
                regions.entry(region(arrays.fine().get("FIPNUM"), at), [0.0; 2])[0] += volume;
            }
            regions.entry(region(arrays.coarse.get("FIPNUM"), mapping.blocks.position(block)), [0.0; 2])
                [1] += mapping.pore_volume(block);
        }
        let aquifers = [aquifers.records(deck, &mapping), faces, analytic];
        let rewriting = Rewriting {
            coarse,
            source,
            mapping: &mapping,
            wells,
            arrays,
            initial,
            aquifers,
            changes,
            is_exact: extras.is_exact,
        };
        let (mut files, mut present) = (Vec::new(), Vec::new());
        for (section, name, file) in INCLUDES {
            let (bytes, is_needed) = in_memory(|out| {
                banner(out, deck, &format!("The arrays of the {name} section."))?;
                let start = out.0.len();
                rewriting.write_section(out, section, &network, extras.betas).map(|()| out.0.len() > start)
            })?;
            files.extend(is_needed.then_some((file, bytes)));
            present.push(is_needed);
        }
        files.insert(0, (MAIN_FILE, rewriting.main_file(&present)?.into_bytes()));
        let Initial { in_place, replaces_equilibrium, .. } = rewriting.initial;
        Ok(Rewritten { files, mapping, links, in_place, replaces_equilibrium, regions, warnings })
    }
}

impl Rewriting<'_> {
    fn write_section(
        &self,
        out: &mut dyn Write,
        section: Section,
        network: &Network,
        betas: &[f64],
    ) -> io::Result<()> {
        let Self { coarse, mapping, arrays, .. } = self;
        let (deck, units) = (coarse.deck, coarse.deck.units);
        let each = |out: &mut dyn Write, keyword: &str, value: &dyn Fn(usize) -> f64| {
            array(
                out,
                keyword,
                coarse.blocks().map(|block| if mapping.is_active(block) { value(block) } else { 0.0 }),
            )
        };
        match section {
            Section::Grid => {
                coarse.geometry.write(out, deck)?;
                each(out, "ACTNUM", &|_| 1.0)?;
                writeln!(
                    out,
                    "\n-- Net-to-gross is part of these. The EDIT section has the exact pore volumes."
                )?;
                for (axis, letter) in LETTERS.iter().enumerate() {
                    each(out, &format!("PERM{letter}"), &|block| {
                        network::permeability(coarse.model, mapping, block, axis) / units.permeability()
                    })?;
                }
                each(out, "PORO", &|block| {
                    (mapping.pore_volume(block) / coarse.geometry.volume(block)).min(1.0)
                })?;
                network.write_grid(out, deck, mapping)?;
            }
            Section::Edit => {
                each(out, "PORV", &|block| mapping.pore_volume(block) / units.volume())?;
                if arrays.sections.contains_key("DEPTH") {
                    each(out, "DEPTH", &|block| initial::depth(coarse, mapping, block) / units.length())?;
                }
                network.write_edit(out, deck, mapping)?;
            }
            Section::Props if !betas.is_empty() => {
                writeln!(
                    out,
                    "\n-- The D-factors hold only the part of the inertial loss that these do not give.\nVDFLOWR"
                )?;
                betas.iter().try_for_each(|beta| writeln!(out, " {} /", real(beta / FORCHHEIMER)))?;
            }
            _ => {}
        }
        for (name, values) in arrays.coarse.iter().filter(|(name, _)| arrays.sections[*name] == section) {
            array(out, name, mapping.blocks.positions().map(|at| values.at(at)))?;
        }
        Ok(())
    }
}
