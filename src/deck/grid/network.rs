//! What a deck does to the transmissibilities of its rock, in OPM Flow's order: the multipliers of cells,
//! faults and regions; TRANX, TRANY and TRANZ; then the edits of single pairs.

use super::arrays::{Arrays, Column};
use super::bridges::Bridges;
use super::contents::Contents;
use super::links::{Link, Links, Network, pair_of};
use super::names::TRANSMISSIBILITIES;
use super::pairs::{Action, PairEdit};
use super::properties::Multipliers;
use super::regions::Kind;
use super::rock::{Cells, refuse, value};
use crate::deck::syntax::place::cell_text;
use crate::deck::syntax::warnings::Warnings;
use crate::rock::{Grid, Path};
use crate::support::error::Result;
use crate::support::memory;

/// OPM Flow drops a connection of non-neighbours that is weaker than this, in the deck's unit.
const WEAKEST: f64 = 1e-6;
/// A simulator writes single precision. Within this of its value, a connection keeps that of its rock.
const SINGLE_PRECISION: f64 = 5e-7;

/// The multiplier of MULTREGT for two cells, with the axis of the faces between them.
type ByRegion<'a> = &'a dyn Fn(&Links, [usize; 2], Option<usize>) -> f64;

struct Editor<'a> {
    links: Links<'a>,
    contents: &'a Contents,
    /// Of transmissibility.
    unit: f64,
    /// What `Links::set` may leave.
    tolerance: f64,
    warnings: &'a mut Warnings,
}

/// `grid` has its rock and no multipliers, and `unit` is the deck's of transmissibility.
pub(super) fn connect(
    (grid, cells, bridges): (&Grid, Cells, &Bridges),
    mut multipliers: Multipliers,
    (contents, arrays): (&mut Contents, &mut Arrays),
    unit: f64,
    warnings: &mut Warnings,
) -> Result<Network> {
    let whole = cells.whole;
    for (region, (axis, side), factor) in contents.faults.multipliers(warnings)? {
        cells.spread(&mut multipliers[axis][side])?;
        region.positions().for_each(|at| multipliers[axis][side][whole.index(at)] *= factor);
    }
    let edits = std::mem::take(&mut contents.waiting.for_grid);
    let faces = multipliers.each_mut().map(|sides| std::mem::take(&mut sides[1]));
    let backs = multipliers.map(|[back, _]| back);
    let tolerance = if contents.is_network_given { SINGLE_PRECISION } else { 0.0 };
    let links = Links::new(grid, cells, bridges, faces)?;
    let mut editor = Editor { links, contents, unit, tolerance, warnings };

    // With ALL, TRANZ edits the faces of a pinch-out one by one, before their multipliers.
    let in_series = editor.faces_in_series(&backs[2])?;
    editor.with_regions(arrays, &mut |editor, by_region| editor.multiply(&backs, by_region))?;
    let mut before = [None, None, None];
    for (axis, name) in TRANSMISSIBILITIES.into_iter().enumerate() {
        if let Some(edit) = edits.iter().find(|edit| edit.mentions(name)) {
            let mut column = Column::new(editor.towards_next(axis)?, &edit.place);
            for &(cell, rock, _) in in_series.iter().flatten().filter(|_| axis == 2) {
                column.values[cell] = rock / unit;
            }
            arrays.put(name, column.copied()?);
            before[axis] = Some(column.values);
        }
    }
    edits.into_iter().try_for_each(|edit| edit.apply(arrays, editor.warnings))?;
    let edited = TRANSMISSIBILITIES.map(|name| arrays.take(name));
    for (axis, (column, before)) in edited.iter().zip(before).enumerate() {
        if let (Some(column), Some(before)) = (column, before) {
            editor.set_towards_next(axis, column, &before)?;
        }
    }
    editor.with_regions(arrays, &mut |editor, by_region| {
        editor.join_in_series(&in_series, edited[2].as_ref(), by_region)?;
        editor.edit_pairs(by_region)
    })?;
    editor.drop_weak()?;
    editor.links.finish()
}

/// The faces of a pinch-out: each one's upper cell, the transmissibility of its rock, and its multiplier.
type Series = Vec<(usize, f64, f64)>;

impl Editor<'_> {
    fn with_regions(
        &mut self,
        arrays: &Arrays,
        step: &mut dyn FnMut(&mut Self, ByRegion) -> Result<()>,
    ) -> Result<()> {
        let contents = self.contents;
        let rules = contents.region_multipliers.on(arrays)?;
        step(self, &|links, pair, axis| {
            let kind = match () {
                _ if pair.into_iter().any(|cell| contents.aquifers.holds(cell)) => Kind::Aquifer,
                _ if axis.is_some() && links.neighbours(pair).is_some() => Kind::Neighbours,
                _ => Kind::NonNeighbours,
            };
            rules(pair, kind, axis)
        })
    }

    /// For each of the bridges its faces, if they are in series.
    fn faces_in_series(&self, back: &[f64]) -> Result<Vec<Series>> {
        let Links { cells: Cells { whole, .. }, bridges, ref faces, .. } = self.links;
        let mut all = Vec::new();
        for (stack, rock) in bridges.found.iter().filter(|_| bridges.pinch.in_series) {
            let multiplier = |cell| value(&faces[2], cell) * value(back, cell + whole.strides()[2]);
            let series = stack.faces(whole).zip(rock).map(|(cell, &rock)| (cell, rock, multiplier(cell)));
            memory::push(&mut all, memory::gathered(series)?)?;
        }
        Ok(all)
    }

    /// Gives each link the multipliers of its two faces and of its regions. `Links::faces` has the first's.
    fn multiply(&mut self, backs: &[Vec<f64>; 3], by_region: ByRegion) -> Result<()> {
        let links = &mut self.links;
        let (whole, cells, bridges) = (links.cells.whole, links.cells, links.bridges);
        let has_regions = !self.contents.region_multipliers.is_empty();
        let of_ends = |links: &Links, [low, high]: [usize; 2], axis: usize| {
            value(&links.faces[axis], low) * value(&backs[axis], high)
        };
        for index in 0..links.overlaps.len() {
            let connection = links.overlaps[index].0;
            if let Path::Overlap { axis, .. } = connection.path {
                let own = of_ends(links, connection.cells.map(|cell| cell as usize), axis);
                links.overlaps[index].1 = own * by_region(links, pair_of(&connection), Some(axis));
            }
        }
        let across = memory::collected(bridges.found.iter().enumerate().map(|(index, (stack, rock))| {
            let Some(pair) = stack.pair() else { return 1.0 };
            let each = stack.faces(whole).map(|cell| of_ends(links, [cell, cell + whole.strides()[2]], 2));
            let own = if bridges.pinch.least_multiplier {
                each.fold(f64::INFINITY, f64::min)
            } else {
                of_ends(links, pair, 2)
            };
            let shape = Some(rock[0] / links.rock(Link::Bridge(index))).filter(|ratio| ratio.is_finite());
            // The passage's own trace of a resistance is not worth a multiplier.
            let shape = shape
                .filter(|ratio| (ratio - 1.0).abs() > 2.0 * crate::rock::PASSAGE && !bridges.pinch.in_series);
            own * shape.unwrap_or(1.0) * by_region(links, pair, Some(2))
        }))?;
        for axis in (0..3).filter(|&axis| has_regions || backs[axis] != [1.0]) {
            for (cell, at) in whole.positions().enumerate().filter(|(_, at)| at[axis] + 1 < whole.size[axis])
            {
                let pair = [cell, cell + whole.strides()[axis]];
                if !links.grid.is_displaced(at, axis) {
                    let is_open = has_regions && pair.into_iter().all(|cell| cells.is_active(cell));
                    let regions = if is_open { by_region(links, pair, Some(axis)) } else { 1.0 };
                    links.set_face(cell, axis, of_ends(links, pair, axis) * regions)?;
                }
            }
        }
        for (index, multiplier) in across.into_iter().enumerate() {
            links.set_multiplier(Link::Bridge(index), multiplier)?;
        }
        Ok(())
    }

    /// A cell and the next along an axis, if both are active.
    fn with_next(&self, cell: usize, axis: usize) -> Option<[usize; 2]> {
        let cells @ Cells { whole, .. } = self.links.cells;
        let pair = [cell, cell + whole.strides()[axis]];
        let is_inner = whole.position(cell)[axis] + 1 < whole.size[axis];
        (is_inner && pair.into_iter().all(|cell| cells.is_active(cell))).then_some(pair)
    }

    /// TRANX, TRANY or TRANZ as it stands.
    fn towards_next(&self, axis: usize) -> Result<Vec<f64>> {
        let link = |cell: usize| self.with_next(cell, axis).and_then(|pair| self.links.find(pair));
        let cells = 0..self.links.cells.whole.len();
        memory::collected(cells.map(|cell| self.links.transmissibility(link(cell)) / self.unit))
    }

    fn set_towards_next(&mut self, axis: usize, column: &Column, before: &[f64]) -> Result<()> {
        let (Cells { whole, .. }, bridges) = (self.links.cells, self.links.bridges);
        let (is_given, mut apart) = (self.contents.is_network_given, Vec::new());
        for (cell, &old) in before.iter().enumerate().filter(|&(cell, &old)| column.at(cell) != old) {
            let (new, layer) = (column.at(cell), whole.strides()[2]);
            let bridge = bridges.found.binary_search_by_key(&(cell + layer), |found| found.0.first);
            let is_bridged = axis == 2 && bridge.is_ok_and(|index| bridges.found[index].0.pair().is_some());
            let pair = self.with_next(cell, axis);
            if (pair.is_some() || is_bridged) && !(new >= 0.0 && new.is_finite()) {
                return Err(refuse(&column.place, whole.position(cell), new, "zero or more"));
            }
            match pair {
                _ if is_bridged && bridges.pinch.in_series => {}
                Some(pair) if is_given || self.links.find(pair).is_some() => {
                    self.links.set(pair, new * self.unit, self.tolerance)?;
                }
                _ if !is_given && new > old && (pair.is_some() || is_bridged) => {
                    memory::push(&mut apart, cell)?
                }
                _ => {}
            }
        }
        if let Some(&first) = apart.first() {
            let message = format!(
                "{} cells, the first being {}, do not touch the next cell or lie on a pinch-out; as in OPM Flow \
                 their values change nothing; use NNC or EDITNNC",
                apart.len(),
                cell_text(whole.position(first))
            );
            self.warnings.add(TRANSMISSIBILITIES[axis], &column.place, message);
        }
        Ok(())
    }

    /// Gives each pinch-out the resistance of all its faces, as `edited` has them if TRANZ was.
    fn join_in_series(&mut self, all: &[Series], edited: Option<&Column>, by_region: ByRegion) -> Result<()> {
        for (series, (stack, _)) in all.iter().zip(&self.links.bridges.found) {
            let Some(pair) = stack.pair() else { continue };
            let resistances = series.iter().map(|&(cell, rock, multiplier)| {
                match (edited.map_or(rock, |column| column.at(cell) * self.unit), multiplier) {
                    (rock, multiplier) if rock > 0.0 && multiplier > 0.0 => (rock * multiplier).recip(),
                    _ => f64::INFINITY,
                }
            });
            let transmissibility = by_region(&self.links, pair, None) / resistances.sum::<f64>();
            self.links.set(pair, transmissibility, 0.0)?;
        }
        Ok(())
    }

    fn edit_pairs(&mut self, by_region: ByRegion) -> Result<()> {
        let Contents { ref pairs, is_network_given, has_nonnc, .. } = *self.contents;
        let cells = self.links.cells;
        if is_network_given {
            for index in 0..self.links.overlaps.len() {
                let pair = pair_of(&self.links.overlaps[index].0);
                let is_listed = pairs.0.binary_search_by_key(&pair, |edit| edit.cells).is_ok();
                if !is_listed && self.links.neighbours(pair).is_none() {
                    self.links.overlaps[index].1 = 0.0;
                }
            }
        }
        for edits in pairs.0.chunk_by(|a, b| a.cells == b.cells) {
            let PairEdit { cells: pair, ref place, .. } = edits[0];
            let (link, along) = (self.links.find(pair), self.links.neighbours(pair));
            let mut skip = |place, reason: &str| {
                let [first, second] = pair.map(|cell| cell_text(cells.whole.position(cell)));
                let message = format!("the record for {first} and {second} changes nothing: {reason}");
                self.warnings.add(reason, place, message);
            };
            if has_nonnc || !pair.into_iter().all(|cell| cells.is_active(cell)) {
                skip(place, if has_nonnc { "the deck has NONNC" } else { "one of them is inactive" });
                continue;
            }
            let regions = by_region(&self.links, pair, None);
            let old = self.links.transmissibility(link);
            let mut new = if is_network_given && along.is_none() { 0.0 } else { old };
            let exists = link.is_some() || edits[0].action == Action::Add;
            for edit in edits {
                match edit.action {
                    Action::Add => new += edit.value * self.unit * regions,
                    _ if matches!(along, Some(0 | 1)) => {
                        skip(&edit.place, "they are neighbours; edit TRANX or TRANY")
                    }
                    _ if !exists => skip(&edit.place, "they have no connection"),
                    Action::Multiply => new *= edit.value,
                    Action::Replace => new = edit.value * self.unit * regions,
                }
            }
            if new != old {
                self.links.set(pair, new, self.tolerance)?;
            }
        }
        Ok(())
    }

    /// Closes the connections of non-neighbours that a simulator drops.
    fn drop_weak(&mut self) -> Result<()> {
        let (links, has_nonnc) = (&mut self.links, self.contents.has_nonnc);
        // Only a simulator's deck has units that its threshold is meant for.
        let weakest = if self.contents.is_whole_deck { WEAKEST * self.unit } else { 0.0 };
        let is_dropped = |links: &Links, pair, transmissibility: f64| {
            (has_nonnc || (transmissibility > 0.0 && transmissibility < weakest))
                && links.neighbours(pair).is_none()
        };
        let overlaps = (0..links.overlaps.len()).map(Link::Overlap);
        for link in overlaps.chain((0..links.bridges.found.len()).map(Link::Bridge)) {
            let pair = match link {
                Link::Overlap(index) => Some(pair_of(&links.overlaps[index].0)),
                Link::Bridge(index) => links.bridges.found[index].0.pair(),
                Link::Face { .. } => None,
            };
            if pair.is_some_and(|pair| is_dropped(links, pair, links.transmissibility(Some(link)))) {
                links.set_multiplier(link, 0.0)?;
            }
        }
        let mut further = std::mem::take(&mut links.further);
        further.retain(|&(pair, transmissibility)| !is_dropped(links, pair, transmissibility));
        links.further = further;
        Ok(())
    }
}
