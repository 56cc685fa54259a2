//! Calibration to the wells' responses.
//!
//! In slightly compressible Darcy flow, all that wells can ever see is one matrix for each time scale: the pressure of
//! each over the mean, after one implicit step in which another injects a unit rate. A network that has those matrices
//! serves any controls.
//!
//! They are sampled by a few `Pattern`s of rates, on groups of wells that lie far apart. With few wells each is a group,
//! so the matrices are known in full. With many, the number of fine solves stays the same, and each well still has its
//! own entry and those of its neighbours. Inertia does not add up as Darcy flows do, so it is sampled both in flow
//! between wells and in depletion.

use super::pair::{Pair, Rates, read};
use super::plan::{CELL_SOLVES, GROUPS, Pattern, Plan};
use crate::model::{Connection, Model};
use crate::rock::Grid;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;
use crate::support::options::Options;
use crate::support::sort::median;
use crate::upscale::context::Context;
use crate::upscale::network::circuit::{Circuit, Probe};
use crate::upscale::network::fit::{self, Kind, Unknown};
use crate::upscale::network::scattered;
use crate::upscale::network::solver::Strength;
use crate::upscale::network::wells::Subject;

/// The miss in an entry that counts as one standard deviation, over the geometric mean of the two wells' own.
const ALLOWED: f64 = 0.002;
/// The same with inertia, whose two coefficients follow no flow exactly.
const INERTIAL_ALLOWED: f64 = 0.004;
/// Blocks follow the shortest time scale only roughly, so there this many times more is allowed.
const EARLY: f64 = 4.0;
const STRENGTH: Strength = Strength::of(3.0);
/// The variances about the local values: of the rock's log T, and of a completion's log T and log F.
const ROCK_VARIANCE: f64 = 1.0;
const COMPLETION_VARIANCE: [f64; 2] = [0.1, 0.4];
/// The time scales run from this share of the time in which a well's drop drains its own blocks, when it feels about
/// five blocks around it, to the same share of that for the whole field.
const TIME_SHARE: f64 = 0.3;

/// A well that can flow.
pub(super) struct Port {
    pub opening: usize,
    /// Its own drop for a unit rate.
    pub resistance: f64,
    compartment: u32,
    /// Its share of the depletion of that compartment.
    share: f64,
    group: usize,
}

/// Wells that lie far apart and deplete the cells in Darcy flow, with the pressure of each over the mean.
pub(super) struct Alone {
    pub rates: Rates,
    pub drops: Vec<f64>,
}

pub(super) struct Ports {
    pub all: Vec<Port>,
    groups: usize,
    /// The shortest and the longest time scale, over the compressibility.
    times: [f64; 2],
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
    fn balanced(&self, rate: &dyn Fn(usize) -> f64) -> Result<Rates> {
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
    fn depletion(&self, compartment: Option<u32>) -> Result<Rates> {
        let meant = self.all.iter().filter(|port| compartment.is_none_or(|own| own == port.compartment));
        memory::gathered(meant.map(|port| (port.opening, port.share)))
    }

    /// A well's rate in its group, which gives it about a unit of power.
    fn signed_rate(&self, number: usize) -> f64 {
        (scattered(number) - 0.5).signum() / self.all[number].resistance.sqrt()
    }

    /// For a group that flows alone at its signed rates, from the pressures of the pseudo-steady patterns.
    fn alone(&self, group: usize, solved: &[(Pattern, Vec<f64>)]) -> Result<Alone> {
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

    fn rates(&self, pattern: Pattern) -> Result<Rates> {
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

    /// Adds a pattern that has been solved at a `rate` to a circuit. `darcy` is its own reading in Darcy flow, if this
    /// is not that.
    fn expect(
        &self,
        pair: &Pair,
        (pressures, rate): (&[f64], f64),
        (pattern, time): (Pattern, f64),
        darcy: Option<f64>,
        circuit: &mut Circuit,
    ) -> Result<()> {
        let rates = self.rates(pattern)?;
        memory::push(&mut circuit.drives, pair.coarse.sources(&rates, rate)?)?;
        let allowed =
            (1.0 + EARLY * self.times[0] / time) * if circuit.inertia { INERTIAL_ALLOWED } else { ALLOWED };
        let scale = allowed * darcy.map_or(1.0, |darcy| read(&rates, pressures) / darcy);
        let mut powers = Vec::<(u32, f64)>::new();
        for (number, port) in self.all.iter().enumerate() {
            if pattern == Pattern::All && powers.iter().all(|entry| entry.0 != port.compartment) {
                let probe = self.depletion(Some(port.compartment))?;
                let value = read(&probe, pressures);
                circuit.expect(
                    Probe::Pressure(pair.coarse.sources(&probe, 1.0)?),
                    value,
                    allowed * value,
                    false,
                )?;
                memory::push(&mut powers, (port.compartment, allowed * value / scale))?;
            }
            let power = powers.iter().find(|entry| entry.0 == port.compartment).map_or(1.0, |entry| entry.1);
            let probe = match pattern {
                Pattern::Alone(_) => vec![(port.opening, 1.0)],
                _ => self.balanced(&|other| f64::from(other == number))?,
            };
            let is_own = [Pattern::Against(port.group), Pattern::Alone(port.group)].contains(&pattern);
            // With inertia every reading costs a coarse solve of its own.
            if !probe.is_empty() && (is_own || !circuit.inertia || self.all.len() <= GROUPS[0]) {
                let allowed = scale * (port.resistance * power).sqrt();
                circuit.expect(
                    Probe::Pressure(pair.coarse.sources(&probe, 1.0)?),
                    read(&probe, pressures),
                    allowed,
                    !is_own,
                )?;
            }
        }
        Ok(())
    }
}

/// Every slot of the network, with its present law.
pub(super) fn unknowns(model: &Model, wells: &[Subject]) -> Result<Vec<Unknown>> {
    let network = &model.network;
    let law = |slot: usize| network.connection(slot).law();
    let rock = |slot: usize| Unknown::rock(law(slot), ROCK_VARIANCE);
    let mut unknowns = memory::collected((0..network.slots()).map(rock))?;
    for well in wells {
        let kind = if well.bore.fracture.is_empty() { Kind::Completion } else { Kind::Fracture };
        for (slot, _) in network.well_slots(well.known) {
            unknowns[slot] = Unknown { law: law(slot), variance: COMPLETION_VARIANCE, kind };
        }
    }
    Ok(unknowns)
}

/// Unless `in_full`, it fits pseudo-steady Darcy flow alone. Returns the largest relative miss that is left in a
/// well's pseudo-steady response to its own rate, and the flow of each group.
pub(super) fn calibrate(
    grid: &Grid,
    model: &mut Model,
    wells: &[Subject],
    resistances: &[Option<f64>],
    in_full: bool,
    options: &Options,
) -> Result<(f64, Vec<Alone>)> {
    let pair = Pair::new(grid, model, [false; 6], wells)?;
    let ports = Ports::new(&pair, model, wells, resistances)?;
    let groups = memory::gathered(
        (0..ports.groups).filter(|&group| ports.all.iter().any(|port| port.group == group)),
    )?;
    let is_small = model.partition.cells().iter().product::<usize>() * GROUPS[0] <= CELL_SOLVES;
    let times = [1.0, 0.5, 0.0].map(|share| ports.time(share));
    let Plan { mut in_darcy, mut with_inertia } = match in_full {
        true => Plan::in_full(&groups, times, is_small, model.network.wells.carry_inertia),
        false => Plan { in_darcy: vec![(f64::INFINITY, Plan::balanced(&groups))], with_inertia: Vec::new() },
    };
    let flows = |pattern: &Pattern| ports.rates(*pattern).map_or(true, |rates| !rates.is_empty());
    in_darcy.iter_mut().for_each(|(_, patterns)| patterns.retain(flows));
    in_darcy.retain(|(_, patterns)| !patterns.is_empty());
    with_inertia.retain(|(pattern, _)| pair.has_inertia() && flows(pattern));
    let meter = Meter::new(options, (in_darcy.len() + with_inertia.len()) as u64 + 1);
    let (mut circuits, mut steady, mut together) =
        (Vec::new(), Vec::new(), pair.together(&meter, options.threads)?);
    for &(time, ref patterns) in &in_darcy {
        let (mut circuit, sources) =
            (pair.circuit(time, false)?, |flow: usize| pair.fine.sources(&ports.rates(patterns[flow])?, 1.0));
        together.solve(
            (&[], &pair.fine.storage(time)?),
            patterns.len(),
            &sources,
            &mut |flow, pressure| {
                let pressures = pair.fine.over_mean(pressure)?;
                ports.expect(&pair, (&pressures, 1.0), (patterns[flow], time), None, &mut circuit)?;
                steady.extend(time.is_infinite().then_some((patterns[flow], pressures)));
                Ok(())
            },
        )?;
        circuits.push(circuit);
        meter.finish(1)?;
    }
    drop(together);
    let has_fracture = wells.iter().any(|well| !well.bore.fracture.is_empty());
    let strengths = if has_fracture { &Strength::IN_FRACTURE[..] } else { &[STRENGTH] };
    let inertial =
        pair.on_cells(&with_inertia, &|flow| flow.1, (&meter, options.threads), &|&flow, solver| {
            let (sources, mut circuits) = (pair.fine.sources(&ports.rates(flow.0)?, 1.0)?, Vec::new());
            solver.solve(&sources, false)?;
            let darcy = solver.read(&sources);
            for &strength in strengths {
                if solver.strengthen(&sources, strength)? {
                    let (mut circuit, pressures) = (pair.circuit(flow.1, true)?, pair.pressures(solver)?);
                    ports.expect(&pair, (&pressures, solver.rate), flow, Some(darcy), &mut circuit)?;
                    circuits.push(circuit);
                }
            }
            meter.finish(1).map(|()| circuits)
        })?;
    circuits.extend(inertial.into_iter().flatten());
    drop(pair);

    let (context, mut unknowns) = (Context::new(options, &meter)?, unknowns(model, wells)?);
    fit::fit(&context, &mut unknowns, &circuits)?;
    for (slot, unknown) in unknowns.iter().enumerate() {
        model.network.set_connection(slot, Connection::new(unknown.law));
    }
    circuits.retain(|circuit| circuit.storage.is_empty());
    let targets =
        circuits.iter().flat_map(|circuit| circuit.targets.iter().map(|target| (circuit.inertia, target)));
    let own =
        targets.zip(fit::misses(&context, &unknowns, &circuits)?).filter(|((_, target), _)| !target.yields);
    let error = own.map(|((inertia, _), miss)| miss.abs() * if inertia { INERTIAL_ALLOWED } else { ALLOWED });
    Ok((
        error.fold(0.0, f64::max),
        groups.iter().map(|&group| ports.alone(group, &steady)).collect::<Result<_>>()?,
    ))
}
