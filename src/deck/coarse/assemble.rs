//! The main file: the fine deck's keywords in their order, each passed on, mapped or replaced.

use super::indices;
use super::initial::OF_EQUILIBRIUM;
use super::lines::{COLUMNS, Items, Text, counted, set, word};
use super::source::{Fate, INDEXED, OF_COMPLETIONS};
use super::wells::{Segmented, stays};
use super::{INCLUDES, Rewriting};
use crate::deck::syntax::keywords::{SECTIONS, among};
use crate::deck::syntax::piece::Piece;
use crate::deck::syntax::record::Record;
use crate::deck::syntax::section::Section;
use crate::deck::syntax::source::shown;
use crate::support::error::Result;
use crate::support::map::SmallMap;

/// What only the walk through the deck keeps.
#[derive(Default)]
struct Walk {
    text: Text,
    /// The number of `INCLUDES` that have been dealt with.
    included: usize,
    /// The keywords that have been written whole.
    done: Vec<String>,
    /// By well.
    segments: SmallMap<String, Segmented>,
}

impl Rewriting<'_> {
    /// `includes` tells which of `INCLUDES` there are.
    pub(super) fn main_file(&self, includes: &[bool]) -> Result<String> {
        let (mut walk, deck) = (Walk::default(), self.coarse.deck);
        let name = deck.path().file_name().unwrap_or_default().to_string_lossy();
        walk.text.comment(&format!("Coarsened from {name} by forchup {}.", env!("CARGO_PKG_VERSION")));
        for (piece, fate) in &self.source.pieces {
            let (keyword, (own, after), start) = (piece.keyword(), piece.parts(), walk.text.0.len());
            let is_header = piece.number > 0 && (among(SECTIONS, keyword) || keyword == "END");
            if is_header && keyword != "RUNSPEC" {
                let reached =
                    INCLUDES.iter().position(|include| include.1 == keyword).unwrap_or(INCLUDES.len());
                self.include(&mut walk, includes, reached);
            }
            match fate {
                Fate::Passes
                    if self.initial.replaces_equilibrium
                        && piece.number > 0
                        && among(OF_EQUILIBRIUM, keyword) =>
                {
                    walk.text.comment("Replaced by arrays that give each block what its cells hold:");
                    own.lines().for_each(|line| walk.text.comment(line));
                }
                Fate::Passes => walk.text.pass(own, keyword),
                Fate::LeftOut => walk.text.comment(&format!("{keyword} is left out.")),
                Fate::Absorbed => self.absorb(piece, &mut walk),
                Fate::Mapped if among("ACTIONX UDQ", keyword) => {
                    indices::formulas(self.mapping, self.wells, piece, &mut walk.text)?
                }
                Fate::Mapped => {
                    piece.inner_comments().for_each(|line| walk.text.pass(line, ""));
                    self.map(piece, &mut walk)?;
                }
            }
            if is_header && INCLUDES.get(walk.included).is_some_and(|include| include.1 == keyword) {
                self.add_to_section(&mut walk, includes);
            } else if keyword == "RUNSPEC"
                && self.arrays.needs_scaling
                && self.source.first("ENDSCALE").is_none()
            {
                walk.text.comment("The blocks have end points from their cells.");
                walk.text.single("ENDSCALE", &[]);
            }
            walk.text.pass(after, "");
            if walk.text.0[start..].lines().any(|line| line.len() > COLUMNS) {
                return Err(piece.place.error(format!(
                    "a name or a formula does not fit a line of {COLUMNS} columns; shorten it"
                )));
            }
        }
        self.include(&mut walk, includes, INCLUDES.len());
        Ok(walk.text.0)
    }

    /// Adds the sections before one, which the fine deck lacks.
    fn include(&self, walk: &mut Walk, includes: &[bool], until: usize) {
        while walk.included < until {
            if includes[walk.included] {
                walk.text.line(&format!("{}\n", INCLUDES[walk.included].1));
            }
            self.add_to_section(walk, includes);
        }
    }

    fn add_to_section(&self, walk: &mut Walk, includes: &[bool]) {
        if includes[walk.included] {
            walk.text.single("INCLUDE", &[word(INCLUDES[walk.included].2)]);
            walk.text.line("");
        }
        walk.included += 1;
    }

    fn absorb(&self, piece: &Piece, walk: &mut Walk) {
        walk.text.comment(&format!("{} is part of the coarse grid.", shown(piece.keyword())));
        let step = self.coarse.deck.schedule.step_of(piece.number);
        let mark = format!("step {step}");
        if let Some(change) = self
            .changes
            .get(&step)
            .filter(|_| piece.section == Section::Schedule && !walk.done.contains(&mark))
        {
            walk.text.0 += change;
            walk.done.push(mark);
        }
    }

    /// A keyword of sizes, with some of its items raised to at least these.
    fn raised(piece: &Piece, least: &[(usize, usize)], text: &mut Text) -> Result<()> {
        let record = piece.record()?;
        let mut items = record.items.clone();
        for &(item, least) in least.iter().filter(|least| least.1 > 0) {
            set(&mut items, item, word(record.index(item, usize::MAX)?.unwrap_or(0).max(least)));
        }
        text.single(piece.keyword(), &items);
        Ok(())
    }

    fn map(&self, piece: &Piece, walk: &mut Walk) -> Result<()> {
        let Self { coarse, mapping, wells, source, .. } = *self;
        let (keyword, step, text) =
            (piece.keyword(), coarse.deck.schedule.step_of(piece.number), &mut walk.text);
        let each = |map: &dyn Fn(&Record) -> Result<Vec<Items>>| {
            Ok::<_, crate::Error>(piece.records()?.iter().map(map).collect::<Result<Vec<_>>>()?.concat())
        };
        let mut once = |records: &[Items]| {
            let is_first = !walk.done.iter().any(|done| done == keyword);
            walk.done.push(keyword.to_owned());
            if is_first { records.to_vec() } else { Vec::new() }
        };
        let [cells, faces, analytic] = &self.aquifers;
        let records = match keyword {
            _ if piece.section == Section::Summary => indices::vectors(mapping, wells, piece)?,
            "DIMENS" => {
                text.single(keyword, &counted(mapping.blocks.size.map(|count| count - 1)));
                return Ok(());
            }
            "WELLDIMS" => {
                return Self::raised(
                    piece,
                    &[(1, wells.links.iter().map(Vec::len).max().unwrap_or(0))],
                    text,
                );
            }
            "FAULTDIM" => {
                let counts = source
                    .all("FAULTS")
                    .map(|faults| Ok(indices::faults(mapping, &faults.records()?)?.len()));
                return Self::raised(piece, &[(0, counts.sum::<Result<usize>>()?)], text);
            }
            "AQUDIMS" => return Self::raised(piece, &[(1, faces.len()), (5, analytic.len())], text),
            "FAULTS" => {
                text.comment(
                    "On the nearest faces of blocks. Their multipliers are part of the transmissibilities.",
                );
                indices::faults(mapping, &piece.records()?)?
            }
            "AQUNUM" => once(cells),
            "AQUCON" => once(faces),
            "AQUANCON" => once(analytic),
            "THPRES" if self.is_exact => piece.records()?.into_iter().map(|record| record.items).collect(),
            "THPRES" => self.initial.thresholds(coarse.deck, &self.arrays, &piece.records()?)?,
            "WELSPECS" => each(&|record| wells.specify(record, step))?,
            "WELPI" => each(&|record| wells.productivity(record, step))?,
            "COMPSEGS" => return self.segments(piece, step, walk),
            "BOUNDARY" => {
                text.single(
                    keyword,
                    &indices::mapped(mapping, &[piece.record()?], 0, &[0, 0, 1, 1, 2, 2])?.concat(),
                );
                return Ok(());
            }
            _ if among(OF_COMPLETIONS, keyword) => {
                let records = piece.records()?;
                if keyword != "COMPDAT" && !records.iter().all(stays) {
                    text.comment(&format!("{keyword} is part of the coarse completions."));
                }
                for stage in wells.complete(piece.number, text) {
                    if let Some(fine) = walk.segments.get(&wells.history.stages[stage].well.name) {
                        wells.segments(stage, fine, text)?;
                    }
                }
                records.into_iter().filter(stays).map(|record| record.items).collect()
            }
            _ => match INDEXED.iter().find(|entry| among(entry.0, keyword)) {
                Some(&(_, first, axes)) => indices::mapped(mapping, &piece.records()?, first, axes)?,
                None => return Err(piece.place.error("the keyword is not in its section")),
            },
        };
        text.list(keyword, &records);
        Ok(())
    }

    fn segments(&self, piece: &Piece, step: usize, walk: &mut Walk) -> Result<()> {
        let (records, cells) = (piece.records()?, self.mapping.partition.cells());
        let Some((head, records)) = records.split_first() else { return Ok(()) };
        let name = head.text(0).unwrap_or_default();
        let stage =
            self.wells.history.stage(name, step).ok_or_else(|| head.refuse(0, "the name of a well"))?;
        let fine = walk.segments.entry(name.to_owned(), Segmented::default());
        let next = fine.values().map(|known| known.0 + 1).max().unwrap_or(0);
        for (rank, record) in (next..).zip(records) {
            let index = |axis: usize| record.required_index(axis, cells[axis]).map(|index| index - 1);
            if record.text(7).is_some() {
                return Err(record.refuse(7, "defaulted: give each cell of the range a record of its own"));
            }
            fine.insert([index(0)?, index(1)?, index(2)?], (rank, record.clone()));
        }
        self.wells.segments(stage, fine, &mut walk.text)
    }
}
