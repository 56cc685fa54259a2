//! Questions about a model's network.

use super::connection::Connection;
use crate::model::Model;
use crate::problem::Side;
use crate::support::error::{Result, fail, require};
use crate::support::memory;

/// A block as a node of the network.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct NetworkBlock {
    /// The volume of all its cells, inactive ones included.
    pub bulk_volume: f64,
    /// The sum of its cells' pore volumes.
    pub pore_volume: f64,
    /// The centre of its bulk volume. In 2-D the entry for z is half the unit thickness.
    pub centre: [f64; 3],
    /// The mean z of its pore volume, where its mean pressure holds under gravity. It is NaN in a model
    /// from a file of version 1, which holds no depths.
    pub depth: f64,
    /// Whether it holds fluid or has a connection that conducts.
    pub active: bool,
}

impl Model {
    /// The blocks of [`Model::range`], in order.
    pub fn network_blocks(&self) -> Result<Vec<NetworkBlock>> {
        let mut nodes = memory::collected(self.blocks.iter().map(|block| NetworkBlock {
            bulk_volume: block.volume,
            pore_volume: block.pore_volume(),
            centre: block.centre,
            depth: block.depth,
            active: block.pore_volume() > 0.0,
        }))?;
        for (slot, (ends, _)) in self.network.ends().enumerate() {
            for end in ends.into_iter().filter(|end| self.range().contains(end)) {
                nodes[end - self.first].active |= self.network.connection(slot).transmissibility > 0.0;
            }
        }
        Ok(nodes)
    }

    /// Every connection between two blocks, in rising order of the pair, the lower block first. All
    /// neighbours are there, even those that are sealed. A piece of a model has those within it.
    pub fn connections(&self) -> impl Iterator<Item = ([usize; 2], Connection)> {
        self.network.links().map(|(pair, link)| (pair, link.law))
    }

    /// Every connection from a block to a side of the domain, by block and then by side.
    pub fn side_connections(&self) -> impl Iterator<Item = (usize, Side, Connection)> {
        self.network.side_connections().map(|([block, side], law)| (block, Side::ALL[side], *law))
    }

    /// The connection on one side of a block: to its neighbour, or to that side of the domain.
    pub fn connection(&self, block: usize, side: Side) -> Result<Connection> {
        self.block(block)?;
        require!((side as usize) < 2 * self.dim(), "side: a 2-D model has no z axis");
        let other = self.network.beyond(block, side as usize);
        match self.network.slot([block, other]) {
            Some(slot) => Ok(self.network.connection(slot)),
            None => fail!(
                InvalidArgument,
                "side: block {other} lies there, which this piece of a model does not hold; merge the pieces first"
            ),
        }
    }
}
