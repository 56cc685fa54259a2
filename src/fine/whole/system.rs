//! The linear system of a graph's Newton steps, which is set up again only as far as its values have changed.

use super::FlowGraph;
use super::graph::law_of;
use crate::linalg::multigrid::{Change, Multigrid, Room, Shared};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

/// With the values that it was set up with.
pub(crate) struct System {
    pub multigrid: Multigrid,
    pub(super) room: Room<f64>,
    pub free: Vec<bool>,
    pub(super) transmissibility: Vec<f64>,
    storage: Vec<f64>,
    /// The logarithms of the transmissibilities and of the total storage when nodes were last grouped.
    grouped: Option<(Vec<i16>, i16)>,
}

/// Sixteen times the binary logarithm, roughly.
fn rough_logarithm(value: f64) -> i16 {
    (value.to_bits() >> 48) as i16
}

impl System {
    pub(crate) fn new(graph: &FlowGraph, free: &[bool], team: &Team) -> Result<Self> {
        let (mut multigrid, mut transmissibility, mut storage) = (None, Vec::new(), Vec::new());
        team.all(&mut [
            &mut || Multigrid::new(&graph.ends, free, team).map(|new| multigrid = Some(new)),
            &mut || {
                transmissibility =
                    memory::collected(graph.resistance.iter().map(|resistance| resistance.recip()))?;
                memory::resize(&mut storage, free.len(), 0.0)
            },
        ])?;
        let (multigrid, free) = (multigrid.expect("it has run"), memory::copied(free)?);
        Ok(Self { multigrid, room: Room::default(), free, transmissibility, storage, grouped: None })
    }

    /// Makes it serve all Darcy flows with at least this `storage`, whichever links to the nodes that are not free are
    /// open. Its nodes are grouped as if nothing else leaked, and `open` adds what does.
    pub(crate) fn seal(&mut self, team: &Team, graph: &FlowGraph, storage: &[f64]) -> Result<()> {
        let is_held = |link: &usize| graph.ends[*link].iter().any(|&end| !self.free[end as usize]);
        let held = memory::gathered((0..graph.ends.len()).filter(is_held))?;
        held.iter().for_each(|&link| self.transmissibility[link] = 0.0);
        self.multigrid.set_values(team, &self.transmissibility, storage, Change::Groups)?;
        held.iter().for_each(|&link| self.transmissibility[link] = graph.resistance[link].recip());
        self.grouped = Some(Default::default());
        Ok(())
    }

    /// Gives a sealed system the storage of every node, and its links to those that are not free.
    pub(crate) fn open(&mut self, team: &Team, storage: &[f64]) -> Result<()> {
        self.storage.copy_from_slice(storage);
        self.multigrid.set_values(team, &self.transmissibility, storage, Change::Leaks)
    }

    pub(super) fn forget_groups(&mut self) {
        self.grouped = None;
    }

    /// Follows the law's stiffness: exactly, or once it has moved by a tenth.
    pub(super) fn update(
        &mut self,
        team: &Team,
        (graph, law): (&FlowGraph, &[[Shared; 2]]),
        storage: &[f64],
        exactly: bool,
    ) -> Result<()> {
        let slack = if exactly { 1e-15 } else { 0.1 };
        let stiffnesses = graph.resistance.iter().enumerate().map(|(link, &own)| law_of(law, link, own)[1]);
        let near =
            |(stiffness, transmissibility): (f64, &f64)| (stiffness * transmissibility - 1.0).abs() <= slack;
        // A linear graph keeps the transmissibilities that it starts with.
        let is_near = law.is_empty()
            || (self.grouped.is_some() && stiffnesses.clone().zip(&self.transmissibility).all(near));
        if is_near && self.grouped.is_some() && self.storage == storage {
            return Ok(());
        }
        if !is_near {
            let links = self.transmissibility.iter_mut().zip(stiffnesses);
            links.for_each(|(transmissibility, stiffness)| *transmissibility = stiffness.recip());
        }
        self.storage.copy_from_slice(storage);

        // Groups last until storage, or one link in twenty, has moved fourfold, or any link 64-fold.
        let logarithms =
            self.transmissibility.iter().map(|&transmissibility| rough_logarithm(transmissibility));
        let stored = rough_logarithm(storage.iter().sum());
        let regroup = self.grouped.as_ref().is_none_or(|(links, was_stored)| {
            let moves = logarithms.clone().zip(links).map(|(now, then)| now.abs_diff(*then));
            let (far, most) =
                moves.fold((0, 0), |(far, most), by| (far + usize::from(by > 32), by.max(most)));
            20 * far > links.len() || most > 96 || stored.abs_diff(*was_stored) > 32
        });
        let grouped = self.grouped.take().filter(|_| !regroup);
        let change = if is_near { Change::Leaks } else { Change::Weights };
        self.multigrid.set_values(
            team,
            &self.transmissibility,
            storage,
            if regroup { Change::Groups } else { change },
        )?;
        self.grouped = Some(match grouped {
            Some(grouped) => grouped,
            None => (memory::collected(logarithms)?, stored),
        });
        Ok(())
    }
}
