//! Blocks as engineers choose them.

use super::Deck;
use super::grid::names::is_region;
use super::syntax::source::shown;
use crate::model::Partition;
use crate::rock::{AXES, Region};
use crate::support::error::{Result, fail, require};
use crate::support::memory;
use crate::support::sort::{median, sort_few};

/// A face seals if it passes less than this share of what the median face of its row of cells does.
const SEALING: f64 = 1e-3;
/// A plane is kept if at least this share of its faces with rock on both sides are boundaries.
const MOST: f64 = 0.5;

const FORMS: &str = "each axis takes a count such as 12, a factor such as /3, or the cells that blocks end with, such as 4:9:15";

enum Rule {
    Count(usize),
    Factor(usize),
    Cuts(Vec<usize>),
}

fn rule(text: &str) -> Option<Rule> {
    let number = |text: &str| text.trim().parse::<usize>().ok();
    match text.trim().strip_prefix('/') {
        Some(factor) => number(factor).filter(|&factor| factor > 0).map(Rule::Factor),
        None if text.contains(':') => {
            text.trim().trim_end_matches(':').split(':').map(number).collect::<Option<_>>().map(Rule::Cuts)
        }
        None => number(text).map(Rule::Count),
    }
}

impl Deck {
    /// The blocks that a text such as `12,44,17`, `/3` or `20,/2,4:9:15` asks for. Each axis has a count, a factor
    /// after a slash, or the cells that its blocks end with, counted from 1. One factor serves all axes.
    ///
    /// `keep` names region arrays whose boundaries must lie on block faces, and `seals` for faces that pass next to
    /// nothing. A plane of the grid is kept if at least half of it is such a boundary.
    pub fn partition(&self, blocks: &str, keep: &[&str]) -> Result<Partition> {
        let cells = self.grid.cells;
        let Some(mut rules) = blocks.split([',', 'x']).map(rule).collect::<Option<Vec<_>>>() else {
            fail!(
                InvalidArgument,
                "--blocks is '{}'; it must be whole numbers between commas, as in 12,44,17: {FORMS}",
                shown(blocks)
            )
        };
        match rules[..] {
            [Rule::Factor(factor)] => rules.extend([Rule::Factor(factor), Rule::Factor(factor)]),
            [_, _] if cells[2] == 1 => rules.push(Rule::Count(1)),
            _ => {}
        }
        let [nx, ny, nz] = cells;
        require!(
            rules.len() == 3,
            "--blocks needs a count for each axis of the {nx} x {ny} x {nz} grid, as in 12,44,17"
        );
        let mut cuts = Vec::new();
        for (axis, rule) in rules.into_iter().enumerate() {
            let mut kept = vec![0, cells[axis]];
            for name in keep {
                kept.extend(self.boundaries(&name.trim().to_ascii_uppercase(), axis)?);
            }
            cuts.push(along(rule, kept, AXES[axis])?);
        }
        Partition::with_cuts(&self.grid, &[&cuts[0], &cuts[1], &cuts[2]])
    }

    /// The planes across an axis that are mostly boundaries of a region array, or mostly seal.
    fn boundaries(&self, name: &str, axis: usize) -> Result<Vec<usize>> {
        let (grid, whole) = (&self.grid, self.grid.held);
        let regions = self.array(name).filter(|_| is_region(name));
        require!(
            regions.is_some() || name == "SEALS",
            "--keep is '{}'; it must be seals, or a region array that the deck sets, such as FIPNUM",
            shown(name)
        );
        // What passes from each cell to the next slice.
        let mut passing = memory::filled(0.0, if regions.is_none() { whole.len() } else { 0 })?;
        for connection in grid.connections(whole).take_while(|_| regions.is_none()) {
            let mut ends = grid.ends(&connection);
            sort_few(&mut ends, |a, b| a[axis].cmp(&b[axis]));
            if ends[0][axis] + 1 == ends[1][axis] && (0..axis).all(|a| ends[0][a] == ends[1][a]) {
                passing[whole.index(ends[0])] += grid.transmissibility(&connection);
            }
        }
        let mut votes = memory::filled([0.0; 2], whole.size[axis])?;
        for first in whole.face(axis, 0).positions() {
            let row =
                Region { first, size: std::array::from_fn(|a| if a == axis { whole.size[a] } else { 1 }) };
            let rock = memory::gathered(row.positions().filter(|&at| self.is_active(at)))?;
            let passes = |at: [usize; 3]| passing.get(whole.index(at)).copied().unwrap_or(0.0);
            let usual = median(row.positions().map(passes).filter(|&passes| passes > 0.0))?.unwrap_or(1.0);
            for pair in rock.windows(2) {
                let is_boundary = regions.map_or(passes(pair[0]) < SEALING * usual, |values| {
                    values.at(pair[0]) != values.at(pair[1])
                });
                // Of a gap between the two, one plane is enough.
                votes[pair[0][axis] + 1][usize::from(is_boundary)] += 1.0;
                (pair[0][axis] + 2..=pair[1][axis]).for_each(|plane| votes[plane][0] += 1.0);
            }
        }
        memory::gathered((1..votes.len()).filter(|&plane| {
            votes[plane][1] > 0.0 && votes[plane][1] >= MOST * (votes[plane][0] + votes[plane][1])
        }))
    }
}

/// The cuts of one axis. `kept` are those that it must have, its two ends first.
fn along(rule: Rule, mut kept: Vec<usize>, axis: &str) -> Result<Vec<usize>> {
    let cells = kept[1];
    if let Rule::Cuts(given) = &rule {
        require!(
            given.is_sorted_by(|a, b| a < b) && given.iter().all(|cut| (1..=cells).contains(cut)),
            "--blocks: the cuts along {axis} must rise, from 1 to the deck's {cells} cells"
        );
        kept.extend(given);
    }
    kept.sort_unstable();
    kept.dedup();
    let mut parts: Vec<(usize, usize)> = kept.windows(2).map(|pair| (pair[1] - pair[0], 1)).collect();
    match rule {
        Rule::Cuts(_) => {}
        Rule::Factor(factor) => parts.iter_mut().for_each(|(length, count)| *count = length.div_ceil(factor)),
        Rule::Count(count) => {
            require!(
                (1..=cells).contains(&count),
                "--blocks: {count} blocks along {axis}; there must be from 1 to the deck's {cells} cells"
            );
            require!(
                count >= parts.len(),
                "--blocks: {count} blocks along {axis} cannot keep its boundaries; those need {}",
                parts.len()
            );
            for _ in parts.len()..count {
                let thickest = parts.iter_mut().max_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)));
                thickest.into_iter().for_each(|part| part.1 += 1);
            }
        }
    }
    let cuts = kept
        .iter()
        .zip(parts)
        .flat_map(|(&first, (length, count))| (0..count).map(move |block| first + block * length / count));
    memory::gathered(cuts.chain([cells]))
}
