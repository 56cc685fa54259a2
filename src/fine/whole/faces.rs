//! The links of a box of cells through their whole faces. Slabs of layers are linked at once, each in its own part of the
//! graph's arrays, and then moved together.

use super::FlowGraph;
use super::graph::CLOSED;
use crate::fine::corner::{self, CornerTerm, Faces, Halves};
use crate::rock::{Grid, Region};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

/// The least cells and layers in a slab, which reads the layer before it too.
const SLAB: [usize; 2] = [1 << 17, 4];

struct Slab<'a> {
    cells: Region,
    /// The number of its first link while there is room for all, and how many of them conduct.
    first: usize,
    count: usize,
    ends: &'a mut [[u32; 2]],
    resistance: &'a mut [f64],
    faces: &'a mut [Faces],
    volume: &'a mut [f64],
    pore_volume: &'a mut [f64],
    /// For each term.
    weights: Vec<&'a mut [Halves]>,
}

/// Joins the neighbours in a new graph, and the outer cells to the open sides.
pub(super) fn link_faces(
    graph: &mut FlowGraph,
    grid: &Grid,
    region: Region,
    is_open: [bool; 6],
    team: &Team,
) -> Result<()> {
    let (last, layer) = (grid.dim - 1, region.strides()[grid.dim - 1]);
    let (thickness, layers) = ((SLAB[0] / layer).max(SLAB[1]), region.size[last]);
    // A cell has the faces to its lower neighbours, and those on open sides.
    let faces_before = |done: usize| -> usize {
        let sides = |axis: usize| usize::from(is_open[2 * axis]) + usize::from(is_open[2 * axis + 1]);
        let in_layer: usize =
            (0..last).map(|axis| layer / region.size[axis] * (region.size[axis] - 1 + sides(axis))).sum();
        let closed = usize::from(done > 0 && !is_open[2 * last]);
        done * in_layer + layer * (done - closed + usize::from(done == layers && is_open[2 * last + 1]))
    };
    for exponent in grid.exponents() {
        graph.corner_terms.push(CornerTerm { exponent, weights: Vec::new(), slices: Vec::new() });
    }
    graph.make_room(faces_before(layers), team)?;

    let mut counts = memory::filled(0, layers.div_ceil(thickness))?;
    let FlowGraph { ends, resistance, faces, volume, pore_volume, corner_terms, .. } = graph;
    let mut rest =
        (&mut ends[..], &mut resistance[..], &mut faces[..], &mut volume[..], &mut pore_volume[..]);
    let mut weights: Vec<_> = corner_terms.iter_mut().map(|term| &mut term.weights[..]).collect();
    let slabs = counts.iter_mut().enumerate().map(|(number, count)| {
        let (mut cells, [from, to]) = (region, [number, number + 1].map(|at| layers.min(at * thickness)));
        (cells.first[last], cells.size[last]) = (region.first[last] + from, to - from);
        let links = faces_before(to) - faces_before(from);
        let slab = Slab {
            cells,
            first: faces_before(from),
            count: 0,
            ends: take(&mut rest.0, links),
            resistance: take(&mut rest.1, links),
            faces: take(&mut rest.2, cells.len()),
            volume: take(&mut rest.3, cells.len()),
            pore_volume: take(&mut rest.4, cells.len()),
            weights: weights.iter_mut().map(|rest| take(rest, cells.len())).collect(),
        };
        (slab, count)
    });
    team.for_each(slabs, |(slab, count)| slab.link(grid, region, is_open).map(|links| *count = links))?;

    let mut links = 0;
    for (number, &count) in counts.iter().enumerate() {
        let (first, cell) = (faces_before(number * thickness), number * thickness * layer);
        if first > links {
            ends.copy_within(first..first + count, links);
            resistance.copy_within(first..first + count, links);
            for faces in faces[cell..].iter_mut().take(thickness * layer) {
                for link in faces.as_flattened_mut() {
                    *link -= (first - links) as u32 * u32::from(*link != CLOSED);
                }
            }
        }
        (cell.saturating_sub(layer)..cell)
            .for_each(|below| faces[below][last][1] = faces[below + layer][last][0]);
        links += count;
    }
    ends.truncate(links);
    resistance.truncate(links);
    Ok(())
}

fn take<'a, T>(rest: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    rest.split_off_mut(..count).expect("the graph has room for all slabs")
}

impl Slab<'_> {
    /// Returns the number of its links.
    fn link(mut self, grid: &Grid, region: Region, is_open: [bool; 6]) -> Result<usize> {
        let (cells, strides, dim) = (region.len(), region.strides(), grid.dim);
        let (start, exponents) = (region.index(self.cells.first), grid.exponents());
        let has_multipliers = [0, 1, 2].map(|axis| axis < dim && grid.has_multipliers(axis));
        let multiplier = |at: [usize; 3], axis: usize| match has_multipliers[axis] {
            true => grid.neighbour_multiplier(at, axis),
            false => 1.0,
        };
        // The resistances of the upper half-cells in a layer. Each stays until the cell on top of it takes its place.
        let mut upper = memory::filled([0.0; 3], strides[dim - 1])?;
        for (own, at) in upper.iter_mut().zip(self.cells.positions()) {
            let Some(below) = region.behind(at, dim - 1, 0) else { break };
            own[dim - 1] = grid.cell(below).resistance(dim - 1, 1);
        }
        for ((own, at), place) in self.cells.positions().enumerate().zip((0..upper.len()).cycle()) {
            let (cell, index) = (grid.cell(at), start + own);
            (self.volume[own], self.pore_volume[own]) = (cell.shape.volume, cell.pore_volume);
            let mut multipliers = [[1.0; 2]; 3];
            for axis in 0..dim {
                if at[axis] > region.first[axis] {
                    let mut before = at;
                    before[axis] -= 1;
                    multipliers[axis][0] = multiplier(before, axis);
                    let other = if axis + 1 < dim { place - strides[axis] } else { place };
                    let resistance = upper[other][axis] + cell.resistance(axis, 0);
                    let link = self.join([index - strides[axis], index], resistance / multipliers[axis][0]);
                    self.faces[own][axis][0] = link;
                    if let Some(other) = own.checked_sub(strides[axis]) {
                        self.faces[other][axis][1] = link;
                    }
                } else if is_open[2 * axis] {
                    self.faces[own][axis][0] = self.join([cells + 2 * axis, index], cell.resistance(axis, 0));
                }
                upper[place][axis] = cell.resistance(axis, 1);
                if at[axis] + 1 < region.first[axis] + region.size[axis] {
                    multipliers[axis][1] = if exponents.is_empty() { 1.0 } else { multiplier(at, axis) };
                } else if is_open[2 * axis + 1] {
                    self.faces[own][axis][1] = self.join([index, cells + 2 * axis + 1], upper[place][axis]);
                }
            }
            for (term, (weights, &exponent)) in self.weights.iter_mut().zip(&exponents).enumerate() {
                let (inertia, mut losses) = (grid.inertia(term, at, &cell), [[0.0; 2]; 3]);
                for (axis, side) in (0..2 * dim).map(|face| (face / 2, face % 2)) {
                    if multipliers[axis][side] > 0.0 {
                        losses[axis][side] =
                            cell.loss(exponent, inertia[axis], axis, side) / multipliers[axis][side];
                    }
                }
                weights[own] = corner::weights(&losses, exponent, dim);
            }
        }
        Ok(self.count)
    }

    /// Adds a link if it conducts, and returns its number.
    #[inline(always)]
    fn join(&mut self, [from, to]: [usize; 2], resistance: f64) -> u32 {
        let link = self.count;
        if !resistance.is_finite() {
            return CLOSED;
        }
        (self.ends[link], self.resistance[link], self.count) =
            ([from as u32, to as u32], resistance, link + 1);
        (self.first + link) as u32
    }
}
