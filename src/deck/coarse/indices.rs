//! Keywords that only point at cells: faults, summary vectors, formulas, and options of connections.

use std::collections::BTreeSet;

use super::lines::{Items, Text, counted, data_and_remark, word, words};
use super::mapping::Mapping;
use super::wells::Wells;
use crate::deck::grid::face;
use crate::deck::syntax::piece::Piece;
use crate::deck::syntax::record::Record;
use crate::rock::Region;
use crate::support::error::Result;

/// Keeps the first of equal records.
fn distinct(records: Vec<Items>) -> Vec<Items> {
    let mut seen = BTreeSet::new();
    records.into_iter().filter(|record| seen.insert(record.clone())).collect()
}

/// An index that is defaulted or 0 stays so.
pub(super) fn mapped(
    mapping: &Mapping,
    records: &[Record],
    first: usize,
    axes: &[usize],
) -> Result<Vec<Items>> {
    let one = |record: &Record| {
        let mut items = record.items.clone();
        for (item, &axis) in (first..).zip(axes) {
            if let Some(index) = record.index(item, mapping.partition.cells()[axis])? {
                items[item] = word(mapping.partition.along(axis, index - 1) + 1);
            }
        }
        Ok(items)
    };
    records.iter().map(one).collect::<Result<_>>().map(distinct)
}

/// Each face of a fault moves to the nearest plane between blocks.
pub(super) fn faults(mapping: &Mapping, records: &[Record]) -> Result<Vec<Items>> {
    let (whole, mut all) = (Region::whole(mapping.partition.cells()), Vec::new());
    for record in records {
        let (Region { first, size }, (axis, side)) = (record.region(1, whole.size, whole)?, face(record, 7)?);
        let cuts = mapping.partition.cuts(axis);
        for plane in first[axis] + side..first[axis] + size[axis] + side {
            let is_outer = |cut: usize| cut == 0 || cut == whole.size[axis];
            let cut = (0..cuts.len())
                .min_by_key(|&at| (is_outer(cuts[at]) && cuts[at] != plane, cuts[at].abs_diff(plane)))
                .unwrap_or(0);
            let side = if is_outer(cuts[cut]) { usize::from(cut > 0) } else { side };
            let bounds = |a: usize| {
                if a == axis {
                    [cut - side; 2]
                } else {
                    [first[a], first[a] + size[a] - 1].map(|cell| mapping.partition.along(a, cell))
                }
            };
            let face = word(format!("{}{}", ["X", "Y", "Z"][axis], ["-", ""][side]));
            all.push(
                [record.items[0].clone()]
                    .into_iter()
                    .chain((0..3).flat_map(|a| counted(bounds(a))))
                    .chain([face])
                    .collect(),
            );
        }
    }
    Ok(distinct(all))
}

/// The block that stands for a cell, or for a well's connection to it.
fn block_for(mapping: &Mapping, wells: &Wells, well: Option<&str>, cell: [usize; 3]) -> [Option<String>; 3] {
    let stage = well.and_then(|well| wells.history.stage(well, usize::MAX));
    let block =
        stage.and_then(|stage| wells.nearest(stage, cell)).map_or(mapping.block_of(cell), |link| link.block);
    counted(mapping.blocks.position(block))
}

/// The records of a vector of blocks or connections.
pub(super) fn vectors(mapping: &Mapping, wells: &Wells, piece: &Piece) -> Result<Vec<Items>> {
    let (first, cells) = (usize::from(piece.keyword().starts_with('C')), mapping.partition.cells());
    let one = |record: Record| {
        let index = |axis: usize| record.index(first + axis, cells[axis]);
        let [Some(i), Some(j), Some(k)] = [index(0)?, index(1)?, index(2)?] else {
            return Ok(mapped(mapping, &[record], first, &[0, 1, 2])?.concat());
        };
        let mut items = record.items.clone();
        items.splice(
            first..first + 3,
            block_for(mapping, wells, record.text(0).filter(|_| first == 1), [i - 1, j - 1, k - 1]),
        );
        Ok(items)
    };
    piece.records()?.into_iter().map(one).collect::<Result<_>>().map(distinct)
}

/// UDQ or ACTIONX, with the cells after each vector of a block or a connection mapped.
pub(super) fn formulas(mapping: &Mapping, wells: &Wells, piece: &Piece, text: &mut Text) -> Result<()> {
    let (cells, lines) = (mapping.partition.cells(), piece.parts().0.lines());
    let mut lines: Vec<(String, Vec<&str>)> =
        lines.map(|line| (line.to_owned(), words(data_and_remark(line, true).0).collect())).collect();
    let all: Vec<(usize, &str)> = lines
        .iter()
        .enumerate()
        .flat_map(|(line, own)| own.1.iter().map(move |word| (line, *word)))
        .collect();
    let mut new: Vec<String> = all.iter().map(|word| word.1.to_owned()).collect();
    for (at, (_, name)) in all.iter().enumerate() {
        let name = name
            .rsplit(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_')
            .find(|part| !part.is_empty())
            .unwrap_or_default();
        let first = at + 1 + usize::from(name.starts_with('C'));
        // A bracket or a slash may follow the last index at once.
        let index = |axis: usize| {
            let word = all.get(first + axis)?.1;
            let (digits, rest) =
                word.split_at(word.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(word.len()));
            Some((
                digits
                    .parse::<usize>()
                    .ok()
                    .filter(|_| rest.is_empty() || (axis == 2 && !rest.starts_with('.')))?,
                rest,
            ))
        };
        let ([Some(i), Some(j), Some(k)], true) =
            ([0, 1, 2].map(index), name.starts_with(['B', 'C']) && at > 1)
        else {
            continue;
        };
        if (0..3).any(|axis| !(1..=cells[axis]).contains(&[i, j, k][axis].0)) {
            return Err(piece.place.error(format!("{name} {} {} {} is outside the grid", i.0, j.0, k.0)));
        }
        let well = (first > at + 1).then(|| all[at + 1].1.trim_matches('\''));
        for (axis, index) in
            block_for(mapping, wells, well, [i.0 - 1, j.0 - 1, k.0 - 1]).into_iter().flatten().enumerate()
        {
            new[first + axis] = index + [i, j, k][axis].1;
        }
    }
    for (number, (line, old)) in lines.iter_mut().enumerate() {
        let own: Vec<&str> =
            all.iter().zip(&new).filter(|(word, _)| word.0 == number).map(|(_, new)| &new[..]).collect();
        if own != *old {
            *line = format!(" {}{}", own.join(" "), data_and_remark(line, true).1);
        }
        text.pass(line, piece.keyword());
    }
    Ok(())
}
