//! The wells of a calibration: their groups, their time scales, and their rates in each pattern.

use super::pair::{Pair, Rates};
use super::plan::{CELL_SOLVES, GROUPS, Pattern};
use crate::model::Model;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::median;
use crate::upscale::network::scattered;
use crate::upscale::network::wells::Subject;

/// The time scales run from this share of the time in which a well's drop drains its own blocks, when it feels about
/// five blocks around it, to the same share of that for the whole field.
const TIME_SHARE: f64 = 0.3;

/// A well that can flow.
pub(super) struct Port {
    pub opening: usize,
    /// Its own drop for a unit rate.
    pub resistance: f64,
    pub compartment: u32,
    /// Its share of the depletion of that compartment.
    share: f64,
    pub group: usize,
}

/// Wells that lie far apart and deplete the cells in Darcy flow, with the pressure of each over the mean.
pub(super) struct Alone {
    pub rates: Rates,
    pub drops: Vec<f64>,
}

pub(super) struct Ports {
    pub all: Vec<Port>,
    pub groups: usize,
    /// The shortest and the longest time scale, over the compressibility.
    pub times: [f64; 2],
}

impl Ports {
    pub(super) fn new(
        pair: &Pair,
        model: &Model,
        wells: &[Subject],
        resistances: &[Option<f64>],
    ) -> Result<Self> {
        let (mut all, mut places) = (Vec::<Port>::new(), Vec::<[f64; 3]>::new());
        let groups =
            (CELL_SOLVES / model.partition.cells().iter().product::<usize>()).clamp(GROUPS[0], GROUPS[1]);
        let (mut own_times, mut longest) = (Vec::new(), 0.0f64);
        for ((opening, well), resistance) in (6..).zip(wells).zip(resistances) {
            let stores = pair.fine.reached(opening) > 0.0 && pair.coarse.reached(opening) > 0.0;
            let Some(resistance) = resistance.filter(|_| stores) else { continue };
            let blocks = || model.network.well_slots(well.known).map(|(_, block)| &model.blocks[block]);
            let place = blocks().next().map_or([0.0; 3], |block| block.centre);
            // It joins the group whose nearest well is farthest.
            let room = |group: usize| {
                let members = all.iter().zip(&places).filter(|(port, _)| port.group == group);
                members
                    .map(|(_, other)| (other[0] - place[0]).hypot(other[1] - place[1]))
                    .fold(f64::INFINITY, f64::min)
            };
            let group = (0..groups).rev().max_by(|&a, &b| room(a).total_cmp(&room(b))).unwrap_or(0);
            let compartment = pair.fine.compartment(opening);
            memory::push(&mut all, Port { opening, resistance, compartment, share: 0.0, group })?;
            memory::push(&mut places, place)?;
            memory::push(
                &mut own_times,
                resistance * blocks().map(|block| block.pore_volume()).sum::<f64>(),
            )?;
        }
        for number in 0..all.len() {
            let together = all.iter().filter(|other| other.compartment == all[number].compartment);
            let index: f64 = together.map(|other| other.resistance.recip()).sum();
            all[number].share = all[number].resistance.recip() / index;
            longest = longest.max(pair.fine.reached(all[number].opening) / index);
        }
        let shortest =
            median(own_times.into_iter().filter(|&time| time > 0.0))?.unwrap_or(longest).min(longest);
        Ok(Self { all, groups, times: [TIME_SHARE * shortest, TIME_SHARE * longest] })
    }

    /// The time scale at a share of the way from the shortest to the longest, in their logarithms.
    pub(super) fn time(&self, share: f64) -> f64 {
        self.times[0] * (self.times[1] / self.times[0]).powf(share)
    }

    /// Rates for each port, less each one's share of their sum in its compartment.
    pub(super) fn balanced(&self, rate: &dyn Fn(usize) -> f64) -> Result<Rates> {
        let mut rates = memory::collected(
            self.all.iter().enumerate().map(|(number, port)| (port.opening, rate(number))),
        )?;
        for (number, port) in self.all.iter().enumerate().filter(|&(number, _)| rate(number) != 0.0) {
            for (other, entry) in
                self.all.iter().zip(&mut rates).filter(|(other, _)| other.compartment == port.compartment)
            {
                entry.1 -= other.share * rate(number);
            }
        }
        rates.retain(|entry| entry.1 != 0.0);
        Ok(rates)
    }

    /// The shares of one compartment's depletion, or of all.
    pub(super) fn depletion(&self, compartment: Option<u32>) -> Result<Rates> {
        let meant = self.all.iter().filter(|port| compartment.is_none_or(|own| own == port.compartment));
        memory::gathered(meant.map(|port| (port.opening, port.share)))
    }

    /// A well's rate in its group, which gives it about a unit of power.
    fn signed_rate(&self, number: usize) -> f64 {
        (scattered(number) - 0.5).signum() / self.all[number].resistance.sqrt()
    }

    /// For a group that flows alone at its signed rates, from the pressures of the pseudo-steady patterns.
    pub(super) fn alone(&self, group: usize, solved: &[(Pattern, Vec<f64>)]) -> Result<Alone> {
        let members = || self.all.iter().enumerate().filter(|(_, port)| port.group == group);
        let of = |pattern: Pattern, port: &Port| {
            solved.iter().find(|flow| flow.0 == pattern).map_or(0.0, |flow| flow.1[port.opening])
        };
        let drop = |(_, port): (usize, &Port)| {
            let together = members().filter(|(_, other)| other.compartment == port.compartment);
            let net: f64 = together.map(|(number, _)| self.signed_rate(number)).sum();
            of(Pattern::Against(group), port) + net * of(Pattern::All, port)
        };
        let rates =
            memory::gathered(members().map(|(number, port)| (port.opening, self.signed_rate(number))))?;
        Ok(Alone { rates, drops: memory::gathered(members().map(drop))? })
    }

    pub(super) fn rates(&self, pattern: Pattern) -> Result<Rates> {
        let rate = |group: usize, number: usize| {
            f64::from(self.all[number].group == group) * self.signed_rate(number)
        };
        match pattern {
            Pattern::All => self.depletion(None),
            Pattern::Against(group) => self.balanced(&|number| rate(group, number)),
            Pattern::Alone(group) => {
                let rates = self
                    .all
                    .iter()
                    .enumerate()
                    .map(|(number, port)| (port.opening, rate(group, number).abs()));
                memory::gathered(rates.filter(|entry| entry.1 != 0.0))
            }
        }
    }
}
