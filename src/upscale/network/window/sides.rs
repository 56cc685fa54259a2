//! The links by which flow is driven through a window.

use super::Window;
use super::nodes::NONE;
use crate::support::error::Result;
use crate::support::memory;

impl Window<'_> {
    /// Joins each group of compartments to the sides. A side of the grid that its leader reaches takes the cells on it.
    /// Any other side takes the last cell of each row in the group's last blocks, so that flow passes through rock
    /// that ends within the window too.
    pub(super) fn link_sides(&mut self) -> Result<()> {
        let (grid, cells, blocks) = (self.grid, self.cells, self.coarse.blocks);
        let (terms, compartments) = (grid.exponents().len(), &mut self.nodes.compartments);
        for (axis, end) in (0..2 * grid.dim).map(|side| (side / 2, side % 2)) {
            let (side, layer) = (2 * axis + end, |block: u32| blocks.position(block as usize)[axis]);
            let spans = memory::collected(compartments.iter().map(|compartment| {
                let layers = compartment.blocks.iter().map(|&block| layer(block));
                layers.fold([usize::MAX, 0], |[low, high], layer| [low.min(layer), high.max(layer)])
            }))?;
            let reach = self.partition.cuts(axis);
            let mut last_row = memory::filled(usize::MAX, compartments.len())?;
            for (row, mut at) in cells.face(axis, end).positions().enumerate() {
                for depth in 0..cells.size[axis] {
                    at[axis] =
                        cells.first[axis] + if end == 0 { depth } else { cells.size[axis] - 1 - depth };
                    let (cell, own) = (cells.index(at), self.nodes.compartment[cells.index(at)] as usize);
                    if self.nodes.node[cell] == NONE || std::mem::replace(&mut last_row[own], row) == row {
                        continue;
                    }
                    let leader = compartments[own].leader as usize;
                    let (is_real, span) = (compartments[leader].reaches >> side & 1 == 1, spans[leader]);
                    let is_last = match is_real && !self.coarse.is_cut[side] {
                        true => depth == 0,
                        false => {
                            (is_real || span[0] < span[1])
                                && (reach[span[end]]..reach[span[end] + 1]).contains(&at[axis])
                        }
                    };
                    let Some(half) = is_last
                        .then(|| grid.whole_half(at, axis, end))
                        .filter(|half| half.resistance().is_finite())
                    else {
                        continue;
                    };
                    let inertia: f64 = (0..terms).map(|term| half.loss(grid, term, 1.0)).sum();
                    let ends = [cell, cells.len() + side];
                    self.graph.link(ends, half.resistance(), &[(1.0, inertia)])?;
                    memory::push(&mut self.side_links, (ends.map(|node| node as u32), is_real))?;
                    compartments[own].linked |= 1 << side;
                }
            }
        }
        Ok(())
    }
}
