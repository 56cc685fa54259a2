//! A deck's connections as a simulator lists them.

use super::Deck;
use crate::rock::Path;
use crate::support::error::Result;
use crate::support::{memory, sort};

impl Deck {
    /// Every pair of active cells that flow passes between, with its transmissibility in m³. Cells are
    /// numbered from 0, x fastest. Each pair comes once, with the lower number first, and in rising order.
    /// A pinch-out is one connection, of the cells above and below it.
    pub fn connections(&self) -> Result<Vec<([usize; 2], f64)>> {
        let (grid, whole) = (&self.grid, self.grid.held);
        grid.require_complete()?;
        let mut all = Vec::new();
        for connection in grid.connections(whole) {
            let [first, mut second] = grid.ends(&connection);
            let mut transmissibility = grid.transmissibility(&connection);
            while transmissibility > 0.0 && !self.is_active(second) {
                if !matches!(connection.path, Path::Neighbours { axis: 2 }) || second[2] + 1 == whole.size[2]
                {
                    transmissibility = 0.0;
                    break;
                }
                let further = grid.transmissibility(&grid.towards_next(second, 2));
                transmissibility = (transmissibility.recip() + further.recip()).recip();
                second[2] += 1;
            }
            if transmissibility > 0.0 && self.is_active(first) {
                let [a, b] = [first, second].map(|at| whole.index(at));
                memory::push(&mut all, ([a.min(b), a.max(b)], transmissibility))?;
            }
        }
        let order = sort::ranking(all.len(), &|a, b| all[a].0.cmp(&all[b].0))?;
        let mut all = memory::collected(order.into_iter().map(|index| all[index]))?;
        all.dedup_by(|next, kept| {
            kept.1 += if next.0 == kept.0 { next.1 } else { 0.0 };
            next.0 == kept.0
        });
        Ok(all)
    }
}
