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

use super::check::Checks;
use super::pair::{Pair, read};
use super::plan::{CELL_SOLVES, GROUPS, Pattern, Plan};
use super::ports::{Alone, Ports};
use super::prior::unknowns;
use super::solvers::Solvers;
use crate::model::{Connection, Model};
use crate::rock::Grid;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;
use crate::support::options::Options;
use crate::upscale::context::Context;
use crate::upscale::network::circuit::{Circuit, Probe};
use crate::upscale::network::fit;
use crate::upscale::network::solver::Strength;
use crate::upscale::network::wells::Subject;

/// The miss in an entry that counts as one standard deviation, over the geometric mean of the two wells' own.
const ALLOWED: f64 = 0.002;
/// The same with inertia, whose two coefficients follow no flow exactly.
const INERTIAL_ALLOWED: f64 = 0.004;
/// Blocks follow the shortest time scale only roughly, so there this many times more is allowed.
const EARLY: f64 = 4.0;
const STRENGTH: Strength = Strength::of(3.0);

impl Ports {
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

/// Unless `in_full`, it fits pseudo-steady Darcy flow alone. Returns the largest relative miss that is left in a
/// well's pseudo-steady response to its own rate, the flow of each group, and flows that the fit has not seen.
pub(super) fn calibrate(
    grid: &Grid,
    model: &mut Model,
    wells: &[Subject],
    resistances: &[Option<f64>],
    in_full: bool,
    options: &Options,
) -> Result<(f64, Vec<Alone>, Checks)> {
    let pair = Pair::new(grid, model, [false; 6], wells, options.threads)?;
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
    let solvers = Solvers::new(&pair, &meter, options.threads);
    let checks = Checks::of_wells((&solvers, together), &ports, wells)?;
    let has_fracture = wells.iter().any(|well| !well.bore.fracture.is_empty());
    let strengths = if has_fracture { &Strength::IN_FRACTURE[..] } else { &[STRENGTH] };
    let inertial = solvers.solve(&with_inertia, &|flow| flow.1, &|&flow, solver| {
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
    drop(solvers);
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
        checks,
    ))
}
