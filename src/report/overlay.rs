//! Block outlines, faults and wells, drawn over the maps of one slice.

use super::html::{escaped, legend};
use crate::deck::DeckWell;
use crate::deck::write::CoarseDeck;

const OUTLINE: &str = "#c9d1da";
const FAULT: &str = "#e5231b";
/// A face across the slice is a barrier if its multiplier is below this.
const BARRIER: f64 = 0.2;
/// Outlines that would lie closer than so many pixels on average are left out.
const CLOSEST: f64 = 4.0;

pub(super) fn key() -> String {
    legend([
        (OUTLINE, "block outline"),
        (FAULT, "fault or barrier"),
        ("#fff;border:2px solid #000;border-radius:50%;box-sizing:border-box", "well"),
    ])
}

/// A definition for `<use>`. The slice has `axes` across and down, and lies in the cells `middle` of the third.
pub(super) fn definition(
    coarse: &CoarseDeck,
    wells: &[DeckWell],
    id: usize,
    (axes, middle): ([usize; 2], usize),
    size: [usize; 2],
) -> String {
    let (grid, partition, normal) = (coarse.deck.grid(), &coarse.model.partition, 3 - axes[0] - axes[1]);
    let edges = [0, 1].map(|side| {
        let (widths, mut sum) = (&grid.widths[axes[side]], 0.0);
        let scale = size[side] as f64 / widths.iter().sum::<f64>();
        [0.0]
            .into_iter()
            .chain(widths.iter().map(|width| {
                sum += width * scale;
                sum
            }))
            .collect::<Vec<f64>>()
    });
    // The line after `cut` cells along one side, between two places on the other.
    let line = |side: usize, cut: usize, [from, to]: [f64; 2]| match side {
        0 => format!("M{:.1} {from:.1}V{to:.1}", edges[0][cut]),
        _ => format!("M{from:.1} {:.1}H{to:.1}", edges[1][cut]),
    };
    let (mut outlines, mut faults) = (String::new(), String::new());
    for side in 0..2 {
        let (axis, other, cuts) = (axes[side], axes[1 - side], partition.cuts(axes[side]));
        if size[side] as f64 > CLOSEST * cuts.len() as f64 {
            outlines.extend(cuts.iter().map(|&cut| line(side, cut, [0.0, size[1 - side] as f64])));
        }
        for cut in (1..grid.cells[axis]).filter(|_| axis < 2 && grid.has_multipliers(axis)) {
            let is_fault = |index: &usize| {
                let mut at = [middle; 3];
                (at[axis], at[other]) = (cut, *index);
                let is_active = coarse.deck.is_active(at);
                at[axis] -= 1;
                is_active
                    && coarse.deck.is_active(at)
                    && (grid.is_faulted(at, axis) || grid.multiplier(at, axis) < BARRIER)
            };
            let faces: Vec<usize> = (0..grid.cells[other]).filter(is_fault).collect();
            let runs = faces.chunk_by(|a, b| a + 1 == *b);
            faults.extend(runs.map(|run| {
                line(side, cut, [run[0], run[run.len() - 1] + 1].map(|index| edges[1 - side][index]))
            }));
        }
    }
    let slab = |index: usize| partition.along(normal, index);
    let mut marks = String::new();
    for well in wells {
        // A layer shows every well, and a section those in its own blocks.
        let cells = well
            .completions
            .iter()
            .map(|own| own.cell)
            .filter(|cell| normal == 2 || slab(cell[normal]) == slab(middle));
        let mut points: Vec<[f64; 2]> = cells
            .map(|cell| {
                [0, 1].map(|side| edges[side][cell[axes[side]]].midpoint(edges[side][cell[axes[side]] + 1]))
            })
            .collect();
        points.dedup();
        let Some(&[x, y]) = points.first() else { continue };
        let path: String = points.iter().map(|[x, y]| format!("{x:.1},{y:.1} ")).collect();
        let (anchor, shift) = if x > 0.85 * size[0] as f64 { ("end", -7.0) } else { ("start", 7.0) };
        marks += &format!(
            "<polyline points='{path}' fill=none stroke=#000 stroke-width=2.5 /><circle cx={x:.1} cy={y:.1} r=4 fill=#fff \
             stroke=#000 stroke-width=2 /><text x={:.1} y={:.1} text-anchor={anchor} font-size=12 font-weight=600 \
             stroke=#fff stroke-width=3 paint-order=stroke>{}</text>",
            x + shift,
            (y + 4.0).max(12.0),
            escaped(&well.name)
        );
    }
    format!(
        "<g id=o{id}><path d='{outlines}' fill=none stroke={OUTLINE} stroke-width=0.7 opacity=0.7 />\
         <path d='{faults}' fill=none stroke={FAULT} stroke-width=2 />{marks}</g>\n"
    )
}
