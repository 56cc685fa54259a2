//! Which cells each block stands for.

use crate::deck::Deck;
use crate::model::Partition;
use crate::rock::Region;
use crate::support::error::Result;
use crate::support::map::SmallMap;
use crate::support::memory;

/// An active cell, and its pore volume.
pub(crate) type Member = ([usize; 3], f64);

pub(crate) struct Mapping<'a> {
    pub partition: &'a Partition,
    pub blocks: Region,
    /// The block that each cell of a numerical aquifer has to itself.
    pub(super) hosts: SmallMap<[usize; 3], usize>,
    /// The block that takes over the cells of a host.
    pub(super) heirs: SmallMap<usize, usize>,
    members: Vec<Member>,
    starts: Vec<usize>,
}

impl<'a> Mapping<'a> {
    pub(super) fn new(
        deck: &Deck,
        partition: &'a Partition,
        hosts: SmallMap<[usize; 3], usize>,
        heirs: SmallMap<usize, usize>,
    ) -> Result<Self> {
        let (blocks, mut members, mut starts) = (partition.lattice(), Vec::new(), vec![0]);
        for block in 0..blocks.len() {
            let own = Some(block).filter(|block| !heirs.contains_key(block));
            let sources =
                own.into_iter().chain(heirs.iter().filter(|heir| *heir.1 == block).map(|heir| *heir.0));
            let cells = sources
                .flat_map(|source| partition.region(source).positions())
                .filter(|at| !hosts.contains_key(at));
            for at in cells.chain(hosts.iter().filter(|host| *host.1 == block).map(|host| *host.0)) {
                if let volume @ 1e-300.. = deck.grid.cell(at).pore_volume {
                    memory::push(&mut members, (at, volume))?;
                }
            }
            memory::push(&mut starts, members.len())?;
        }
        Ok(Self { partition, blocks, hosts, heirs, members, starts })
    }

    pub(crate) fn members(&self, block: usize) -> &[Member] {
        &self.members[self.starts[block]..self.starts[block + 1]]
    }

    /// The boxes of cells that a block stands for. A cell of a numerical aquifer counts only in a box of its own.
    pub(crate) fn regions(&self, block: usize) -> impl Iterator<Item = Region> {
        let aquifer = self
            .hosts
            .iter()
            .filter(move |host| *host.1 == block)
            .map(|host| Region { first: *host.0, size: [1; 3] });
        let own = Some(block).filter(|&block| !self.is_host(block));
        let inherited = self.heirs.iter().filter(move |heir| *heir.1 == block).map(|heir| *heir.0);
        own.into_iter().chain(inherited).map(|source| self.partition.region(source)).chain(aquifer)
    }

    pub(crate) fn pore_volume(&self, block: usize) -> f64 {
        self.members(block).iter().map(|member| member.1).sum()
    }

    pub(crate) fn is_active(&self, block: usize) -> bool {
        !self.members(block).is_empty()
    }

    pub(crate) fn active(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.blocks.len()).filter(|&block| self.is_active(block))
    }

    pub(super) fn is_host(&self, block: usize) -> bool {
        self.members(block).first().is_some_and(|member| self.hosts.contains_key(&member.0))
    }

    pub(super) fn block_of(&self, cell: [usize; 3]) -> usize {
        let own = self.partition.block_of(cell);
        *self.hosts.get(&cell).or(self.heirs.get(&own)).unwrap_or(&own)
    }

    /// The block behind a face, unless that is the edge of the grid.
    pub(super) fn behind(&self, block: usize, axis: usize, side: usize) -> Option<usize> {
        self.blocks.behind(self.blocks.position(block), axis, side).map(|at| self.blocks.index(at))
    }

    /// The mean by pore volume of the values that are set. Equal values stay as they are.
    pub(super) fn mean(&self, block: usize, value: &dyn Fn([usize; 3]) -> f64) -> f64 {
        let values =
            self.members(block).iter().map(|&(at, volume)| (value(at), volume)).filter(|own| !own.0.is_nan());
        let add = |(mean, total): (f64, f64), (value, volume): (f64, f64)| match total {
            0.0 => (value, volume),
            _ => (mean + (value - mean) * volume / (total + volume), total + volume),
        };
        values.fold((f64::NAN, 0.0), add).0
    }

    /// The value that has most pore volume, and whether there is another.
    pub(super) fn majority(&self, block: usize, value: &dyn Fn([usize; 3]) -> f64) -> (f64, bool) {
        let mut shares: Vec<[f64; 2]> = Vec::new();
        for (value, volume) in self.members(block).iter().map(|&(at, volume)| (value(at), volume)) {
            match shares.iter_mut().find(|share| share[0] == value) {
                Some(share) => share[1] += volume,
                None => shares.extend((!value.is_nan()).then_some([value, volume])),
            }
        }
        let most = shares.iter().rev().max_by(|a, b| a[1].total_cmp(&b[1]));
        (most.map_or(f64::NAN, |most| most[0]), shares.len() > 1)
    }
}
