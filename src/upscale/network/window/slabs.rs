//! What a link would be if the pressure were uniform across every slab of cells. That is exact for homogeneous rock,
//! and for layers along and across the flow.
//!
//! With r the resistance between two slabs, and c the share of the block's weight behind them, a rate q through a
//! face of the block and a supply s from within it give
//!
//! ```text
//! mean pressure - that of the last slab = q sum(r c) - s sum(r c (1 - c))
//! ```

use super::Window;
use crate::model::Connection;
use crate::support::error::Result;
use crate::support::memory;

pub(in crate::upscale::network) struct Slabs {
    /// Each coarse link's 1 / T and F. For a completion they are those of its fine ones side by side.
    pub laws: Vec<[f64; 2]>,
    /// For each block and axis, the sum that s is multiplied by.
    pub bows: Vec<[f64; 3]>,
}

impl Window<'_> {
    pub(in crate::upscale::network) fn slabs(&self) -> Result<Slabs> {
        let (blocks, inertias) = (self.coarse.blocks, self.graph.inertias()?);
        let law = |link: usize| [self.graph.resistance[link], inertias[link]];
        let (mut halves, mut bows) =
            (memory::filled([[0.0; 2]; 6], blocks.len())?, memory::filled([0.0; 3], blocks.len())?);
        for axis in 0..self.grid.dim {
            let cuts =
                &self.partition.cuts(axis)[blocks.first[axis]..=blocks.first[axis] + blocks.size[axis]];
            let longest = cuts.windows(2).map(|cut| cut[1] - cut[0]).max().unwrap_or(1);
            let depths = memory::gathered(cuts.windows(2).flat_map(|cut| 0..cut[1] - cut[0]))?;
            let (stride, count) = (self.cells.strides()[axis], self.cells.size[axis]);
            let slab = |cell: usize| self.block[cell] as usize * longest + depths[cell / stride % count];
            let mut weights = memory::filled(0.0, blocks.len() * longest)?;
            let mut sections = memory::filled(Connection::default(), weights.len())?;
            let overlaps = self.graph.overlaps.iter().filter(|overlap| usize::from(overlap.1) == axis);
            for link in
                self.graph.faces.iter().map(|faces| faces[axis][1]).chain(overlaps.map(|overlap| overlap.0))
            {
                let Some([a, b]) =
                    self.graph.ends.get(link as usize).map(|ends| ends.map(|cell| cell as usize))
                else {
                    continue;
                };
                if self.block[a] == self.block[b] && self.is_at_home(a) && slab(b) == slab(a) + 1 {
                    sections[slab(a)].add_path(law(link as usize));
                }
            }
            (0..self.cells.len())
                .filter(|&cell| self.is_at_home(cell))
                .for_each(|cell| weights[slab(cell)] += self.weight[cell]);
            for (block, (weights, sections)) in
                weights.chunks(longest).zip(sections.chunks(longest)).enumerate()
            {
                let total: f64 = weights.iter().sum();
                for (last, section) in
                    sections.iter().enumerate().filter(|(_, section)| section.transmissibility > 0.0)
                {
                    // The share behind the section, as seen from the low face and from the high one.
                    let behind = [&weights[last + 1..], &weights[..=last]]
                        .map(|part| part.iter().sum::<f64>() / total);
                    for (half, behind) in halves[block][2 * axis..].iter_mut().zip(behind) {
                        *half = [0, 1].map(|i| half[i] + section.law()[i] * behind);
                    }
                    bows[block][axis] += section.law()[0] * behind[0] * behind[1];
                }
            }
        }

        let mut contacts = memory::filled(Connection::default(), self.coarse.ends.len())?;
        self.crossings
            .iter()
            .for_each(|&(link, coarse, _)| contacts[coarse as usize].add_path(law(link as usize)));
        let laws = self.coarse.ends.iter().zip(contacts).enumerate().map(|(link, (&[a, b], contact))| {
            let [near, far] = match self.coarse.side_of(b) {
                Some(side) => [halves[a as usize][side], [0.0; 2]],
                None if b as usize >= blocks.len() => [[0.0; 2]; 2],
                None => {
                    let [from, to] = [a, b].map(|block| blocks.position(block as usize));
                    let axis = self.coarse.axis(link);
                    let side = 2 * axis + usize::from(to[axis] > from[axis]);
                    [halves[a as usize][side], halves[b as usize][side ^ 1]]
                }
            };
            [0, 1].map(|i| near[i] + contact.law()[i] + far[i])
        });
        Ok(Slabs { laws: memory::collected(laws)?, bows })
    }
}
