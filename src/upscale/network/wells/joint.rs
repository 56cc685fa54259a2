//! One list of unknowns for the windows of all wells, which may overlap.

use super::Job;
use super::around::Around;
use crate::model::{BlockCompletion, Connection};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::ranking;
use crate::upscale::network::circuit::Circuit;
use crate::upscale::network::fit::{Kind, Unknown};

/// The variance of log T of a connection: of a block that a new well is completed in; of one with an earlier well that
/// this call knows nothing of; and of any other.
const NEAR: f64 = 0.3;
const SETTLED: f64 = 0.001;
const FAR: f64 = 0.02;
/// A calibrated network is that much surer.
const CALIBRATED: f64 = 0.1;

pub(super) struct Joint {
    /// Those of the network come first. The others are links that only a window has, such as those to its rim.
    pub unknowns: Vec<Unknown>,
    /// The nodes of the former, in rising order. The wells' follow the sides'.
    ends: Vec<[usize; 2]>,
    first_well: usize,
    /// For each window, the unknown of each link.
    numbers: Vec<Vec<u32>>,
    closed: Vec<[usize; 2]>,
}

impl Joint {
    pub(super) fn new(job: &Job, arounds: &[Around]) -> Result<Self> {
        let (network, lattice) = (&job.model.network, job.model.partition.lattice());
        let first_well = lattice.len() + 6;
        let mut variance = memory::filled(FAR, lattice.len())?;
        for completion in &network.wells.completions {
            if arounds.iter().all(|around| job.subjects[around.wells[0]].known != completion.well) {
                variance[completion.block] = SETTLED;
            }
        }
        let new = || arounds.iter().filter(|around| job.subjects[around.wells[0]].is_new);
        for completion in new().flat_map(|around| &around.completions) {
            let own = &mut variance[completion.block];
            *own = if *own == SETTLED { FAR } else { NEAR };
        }
        // A block is fresh while all its connections come from the blocks alone.
        let mut is_fresh = memory::filled(job.is_plain(), lattice.len())?;
        for (slot, (pair, link)) in network.links().enumerate() {
            if link.law.transmissibility != network.plain_connection(slot).transmissibility {
                pair.into_iter().for_each(|block| is_fresh[block] = false);
            }
        }
        network.wells.completions.iter().for_each(|completion| is_fresh[completion.block] = false);
        let is_fresh =
            |ends: &[usize; 2]| ends.iter().all(|&end| is_fresh.get(end).is_none_or(|&fresh| fresh));

        // Each link of the network that a window has, with its unknown as that window would have it.
        let (mut offers, mut closed) = (Vec::new(), Vec::new());
        for around in arounds {
            for (link, &estimate) in around.estimates.iter().enumerate() {
                let Some(ends @ [low, high]) = nodes(job, around, link) else { continue };
                let unknown = if let Some(well) = high.checked_sub(first_well) {
                    let subject = &job.subjects[around.wells[0]];
                    let slot = network.well_slots(well).find(|&(_, block)| block == low);
                    match slot.filter(|_| network.wells.known[well].fitted) {
                        Some((slot, _)) => {
                            Unknown { law: network.connection(slot).law(), variance: [0.0; 2], ..estimate }
                        }
                        None if subject.known == well && subject.is_new => estimate,
                        None => continue,
                    }
                } else {
                    let own = [low, high].map(|end| variance.get(end).copied().unwrap_or(FAR));
                    let loose = if own.contains(&SETTLED) { SETTLED } else { own[0].max(own[1]) };
                    let loose = loose * if job.model.is_calibrated() { CALIBRATED } else { 1.0 };
                    let loose = if job.holds_rock { 0.0 } else { loose };
                    let law = network
                        .slot(ends)
                        .map(|slot| network.connection(slot))
                        .filter(|law| law.transmissibility > 0.0);
                    match law {
                        _ if is_fresh(&ends) => Unknown::rock(estimate.law, loose.max(estimate.variance[0])),
                        Some(law) => Unknown::rock(law.law(), loose),
                        None if job.is_plain() => estimate,
                        None => continue,
                    }
                };
                memory::push(&mut offers, (ends, unknown))?;
            }
            for ends in around.coarse.closed(job.grid.dim, lattice)?.into_iter().filter(is_fresh) {
                memory::push(&mut closed, ends)?;
            }
        }
        let order = ranking(offers.len(), &|a, b| offers[a].0.cmp(&offers[b].0))?;
        let (mut ends, mut unknowns) = (Vec::new(), Vec::new());
        for same in order.chunk_by(|&a, &b| offers[a].0 == offers[b].0) {
            let (pair, mut unknown) = offers[same[0]];
            for (term, value) in unknown.law.iter_mut().enumerate().filter(|(_, value)| **value > 0.0) {
                let ratios =
                    same.iter().map(|&offer| offers[offer].1.law[term] / *value).filter(|&ratio| ratio > 0.0);
                *value *= (ratios.map(f64::ln).sum::<f64>() / same.len() as f64).exp();
            }
            memory::push(&mut ends, pair)?;
            memory::push(&mut unknowns, unknown)?;
        }
        closed.retain(|pair| ends.binary_search(pair).is_err());

        let mut numbers = memory::reserved(arounds.len())?;
        for around in arounds {
            let mut own = memory::reserved(around.estimates.len())?;
            for (link, &estimate) in around.estimates.iter().enumerate() {
                let shared = nodes(job, around, link).and_then(|pair| ends.binary_search(&pair).ok());
                own.push(shared.unwrap_or(unknowns.len()) as u32);
                if shared.is_none() {
                    memory::push(&mut unknowns, estimate)?;
                }
            }
            numbers.push(own);
        }
        unknowns
            .iter_mut()
            .filter(|unknown| job.carry_inertia && unknown.kind == Kind::Rock)
            .for_each(|unknown| unknown.law[1] = 0.0);
        Ok(Self { unknowns, ends, first_well, numbers, closed })
    }

    /// A circuit of one of the windows, with the laws numbered as here.
    pub(super) fn adopt(&self, window: usize, mut circuit: Circuit) -> Circuit {
        circuit.law.iter_mut().for_each(|law| *law = self.numbers[window][*law as usize]);
        circuit
    }

    /// The network's connections that the windows have found or changed.
    pub(super) fn connections(&self) -> Result<Vec<([usize; 2], Connection)>> {
        let open = self.ends.iter().zip(&self.unknowns).filter(|(ends, _)| ends[1] < self.first_well);
        let closed = self.closed.iter().map(|&ends| (ends, Connection::default()));
        memory::gathered(open.map(|(&ends, unknown)| (ends, Connection::new(unknown.law))).chain(closed))
    }

    /// The completions of all the model's wells, old and new.
    pub(super) fn completions(&self, job: &Job, arounds: &[Around]) -> Result<Vec<BlockCompletion>> {
        let is_new = |well: usize| job.subjects.iter().any(|subject| subject.is_new && subject.known == well);
        let old = job.model.network.wells.completions.iter().filter(|completion| !is_new(completion.well));
        let new = arounds
            .iter()
            .flat_map(|around| &around.completions)
            .filter(|completion| is_new(completion.well));
        let all = memory::gathered(old.copied().chain(new.map(|&completion| {
            let number = self
                .ends
                .partition_point(|&ends| ends < [completion.block, self.first_well + completion.well]);
            let [resistance, inertia] = self.unknowns[number].law;
            BlockCompletion { connection_factor: resistance.recip(), inertia, ..completion }
        })))?;
        let order = ranking(all.len(), &|a, b| all[a].well.cmp(&all[b].well))?;
        memory::collected(order.into_iter().map(|number| all[number]))
    }
}

/// A window's link as two nodes of the network, if it is one of its connections or completions.
fn nodes(job: &Job, around: &Around, link: usize) -> Option<[usize; 2]> {
    let (coarse, lattice) = (&around.coarse, job.model.partition.lattice());
    let [block, other] = coarse.ends[link];
    match other.checked_sub(coarse.well(0)) {
        Some(well) => Some([
            lattice.index(coarse.blocks.position(block as usize)),
            lattice.len() + 6 + job.subjects[around.wells[well as usize]].known,
        ]),
        None => coarse.in_network(link, lattice),
    }
}
