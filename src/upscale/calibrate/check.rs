//! A calibrated network against fine solves that took no part in its fit.

use super::pair::{Pair, Rates, read};
use super::ports::Ports;
use super::prior::unknowns;
use super::solvers::Solvers;
use crate::model::Model;
use crate::problem::{Condition, Flow};
use crate::rock::Grid;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;
use crate::support::options::Options;
use crate::support::sort::median;
use crate::upscale::context::Context;
use crate::upscale::network::circuit::{Circuit, Probe};
use crate::upscale::network::solver::Strength;
use crate::upscale::network::together::Together;
use crate::upscale::network::wells::Subject;
use crate::upscale::network::{fit, scattered};

/// For each flow of the wells: its time scale, as a share for `Ports::time` and a factor, and its strength of inertia. No
/// fit has either. In the slow one all wells produce, as in years of depletion.
/// They are solved from the last, so that the multigrid meets the least storage first.
const WELL_FLOWS: [(f64, f64, f64); 3] = [(0.25, 1.0, 1.0), (0.75, 1.0, 7.0), (1.0, 20.0, 0.5)];
/// The strength of inertia in a flow through the sides.
const SIDE_STRENGTH: f64 = 2.0;
/// Its neighbours may cancel a well's drawdown. A miss is then measured against this share of the median drawdown.
const LEAST_DRAWDOWN: f64 = 0.5;

/// Its rates, its time scale and its strength of inertia.
type CheckedFlow = (Rates, f64, f64);

/// Flows that have been solved on the cells, and are posed on the blocks. Those of the wells come first.
#[derive(Default)]
pub(super) struct Checks {
    circuits: Vec<Circuit>,
    /// The well that each target of such a flow reads.
    wells: Vec<usize>,
}

impl Checks {
    /// The wells flow at scattered rates. The solver for Darcy flows may have served others.
    pub(super) fn of_wells(cells: (&Solvers, Together), ports: &Ports, wells: &[Subject]) -> Result<Self> {
        let probes = memory::collected(ports.all.iter().map(|port| vec![(port.opening, 1.0)]))?;
        let mut flows = Vec::new();
        for (flow, (share, factor, strength)) in
            WELL_FLOWS.into_iter().enumerate().rev().filter(|_| !probes.is_empty())
        {
            let rates = memory::collected(ports.all.iter().enumerate().map(|(number, port)| {
                // From half to three halves of what an equal drop would give, either way.
                let draw = 2.0 * scattered((flow + 1) * probes.len() + number) - 1.0;
                let rate = draw + 0.5f64.copysign(draw);
                (port.opening, if factor > 1.0 { rate.abs() } else { rate } / port.resistance)
            }))?;
            flows.push((rates, factor * ports.time(share), strength));
        }
        Ok(Self {
            circuits: solve(cells, &flows, &probes, wells)?,
            wells: memory::collected(ports.all.iter().map(|port| port.opening - 6))?,
        })
    }

    /// If `flows` open any side, adds a flow for each axis: along it, or if one of them is that, depletion through the
    /// side that they use least.
    pub(super) fn add_sides(
        &mut self,
        grid: &Grid,
        model: &Model,
        flows: &[Flow],
        wells: &[Subject],
        options: &Options,
    ) -> Result<()> {
        let meter = Meter::new(options, 1);
        let uses = |side: usize| flows.iter().filter(|flow| flow.sides[side] != Condition::Sealed).count();
        for [low, high] in
            (0..grid.dim).map(|axis| [2 * axis, 2 * axis + 1]).filter(|_| (0..6).any(|side| uses(side) > 0))
        {
            let is_fitted = flows
                .iter()
                .any(|flow| [low, high].iter().all(|&side| flow.sides[side] != Condition::Sealed));
            let rates = match is_fitted {
                true => vec![(if uses(high) < uses(low) { high } else { low }, 1.0)],
                false => vec![(low, 1.0), (high, -1.0)],
            };
            let pair = Pair::new(
                grid,
                model,
                std::array::from_fn(|side| rates.iter().any(|rate| rate.0 == side)),
                &[],
                options.threads,
            )?;
            let first = rates[0].0;
            let is_posed = [&pair.fine, &pair.coarse].iter().all(|rock| {
                rock.reached(first) > 0.0
                    && rates.iter().all(|rate| rock.compartment(rate.0) == rock.compartment(first))
            });
            if is_posed {
                let cells =
                    (&Solvers::new(&pair, &meter, options.threads), pair.together(&meter, options.threads)?);
                let flow = (rates.clone(), f64::INFINITY, SIDE_STRENGTH);
                self.circuits.extend(solve(cells, &[flow], &[rates], wells)?);
            }
        }
        Ok(())
    }

    /// The median miss in a drawdown, and the largest miss of each well.
    pub(super) fn misses(
        &self,
        model: &Model,
        wells: &[Subject],
        options: &Options,
    ) -> Result<(Option<f64>, Vec<Option<f64>>)> {
        let meter = Meter::new(options, 1);
        let misses = fit::misses(&Context::new(options, &meter)?, &unknowns(model, wells)?, &self.circuits)?;
        let mut of_wells = memory::filled(None, wells.len())?;
        for (port, &well) in self.wells.iter().enumerate() {
            let own = (0..WELL_FLOWS.len()).map(|flow| misses[flow * self.wells.len() + port].abs());
            of_wells[well] = own.filter(|miss| miss.is_finite()).reduce(f64::max);
        }
        Ok((median(misses.into_iter().map(f64::abs).filter(|miss| miss.is_finite()))?, of_wells))
    }
}

/// A circuit for each flow, with what the `probes` read on the cells.
fn solve(
    (solvers, mut together): (&Solvers, Together),
    flows: &[CheckedFlow],
    probes: &[Rates],
    wells: &[Subject],
) -> Result<Vec<Circuit>> {
    let pair = solvers.pair;
    let pose = |(rates, time, _): &CheckedFlow, pressures: &[f64], factor: f64, inertia: bool| {
        let mut circuit: Circuit = pair.circuit(*time, inertia)?;
        circuit.drives.push(pair.coarse.sources(rates, factor)?);
        let least =
            LEAST_DRAWDOWN * median(probes.iter().map(|probe| read(probe, pressures).abs()))?.unwrap_or(0.0);
        for probe in probes {
            let value = read(probe, pressures);
            circuit.expect(
                Probe::Pressure(pair.coarse.sources(probe, 1.0)?),
                value,
                value.abs().max(least),
                false,
            )?;
        }
        Ok(circuit)
    };
    if pair.has_inertia() {
        drop(together);
        let has_fracture = wells.iter().any(|well| !well.bore.fracture.is_empty());
        let strength = |aim: f64| {
            if has_fracture {
                Strength { aim: aim / 3.0, ..Strength::IN_FRACTURE[0] }
            } else {
                Strength::of(aim)
            }
        };
        return solvers.solve(flows, &|flow| flow.1, &|flow, solver| {
            let sources = pair.fine.sources(&flow.0, 1.0)?;
            solver.solve(&sources, false)?;
            let inertia = solver.strengthen(&sources, strength(flow.2))?;
            pose(flow, &pair.pressures(solver)?, solver.rate, inertia)
        });
    }
    let mut circuits = Vec::new();
    for flow in flows {
        together.solve(
            (&[], &pair.fine.storage(flow.1)?),
            1,
            &|_| pair.fine.sources(&flow.0, 1.0),
            &mut |_, pressure| {
                pose(flow, &pair.fine.over_mean(pressure)?, 1.0, false).map(|circuit| circuits.push(circuit))
            },
        )?;
    }
    Ok(circuits)
}
