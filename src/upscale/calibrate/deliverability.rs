//! How far each well's pressure lies below the mean when it alone depletes the rock: R q + F q², free of the fluid.

use super::pair::{self, Pair, Rates, Rock};
use super::responses::Ports;
use crate::model::{Connection, Model};
use crate::rock::Grid;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;
use crate::support::options::Options;
use crate::upscale::context::Context;
use crate::upscale::network::circuit::{Circuit, Probe};
use crate::upscale::network::wells::Subject;

/// F is found at the rate at which the completions' inertia takes so many times the Darcy drop.
const STRENGTH: f64 = 3.0;

/// A well's R and F, and the rate that F holds at.
#[derive(Clone, Copy)]
pub(crate) struct Response {
    pub law: [f64; 2],
    rate: f64,
}

struct Network {
    circuit: Circuit,
    rock: Rock,
    laws: Vec<[f64; 2]>,
}

impl Network {
    fn new(model: &Model, wells: &[Subject]) -> Result<Self> {
        let (circuit, rock) = pair::network(model, [false; 6], wells)?;
        let laws =
            memory::collected((0..model.network.slots()).map(|slot| model.network.connection(slot).law()))?;
        Ok(Self { circuit, rock, laws })
    }

    /// The drop of each well that has a rate.
    fn drops(&self, rates: &Rates, inertia: bool, meter: &Meter) -> Result<Vec<f64>> {
        let mut circuit =
            Circuit { inertia, drives: vec![self.rock.sources(rates, 1.0)?], ..self.circuit.clone() };
        for &(opening, _) in rates {
            circuit.expect(
                Probe::Pressure(self.rock.sources(&vec![(opening, 1.0)], 1.0)?),
                0.0,
                1.0,
                false,
            )?;
        }
        Ok(circuit.read(&self.laws, false, meter)?.misses)
    }
}

/// On the network. None for a well that reaches no pore volume. F is found at the rates of `earlier`, if there are any.
pub(super) fn coarse(
    model: &Model,
    wells: &[Subject],
    earlier: &[Option<Response>],
    options: &Options,
) -> Result<Vec<Option<Response>>> {
    let (network, meter) = (Network::new(model, wells)?, Meter::new(options, 1));
    let mut all = memory::filled(None, wells.len())?;
    Context::new(options, &meter)?.for_each(
        wells.iter().zip(&mut all).enumerate(),
        |(number, (well, found))| {
            if network.rock.reached(6 + number) > 0.0 {
                let resistance = network.drops(&vec![(6 + number, 1.0)], false, &meter)?[0];
                let own = Connection::in_parallel(
                    model.network.well_slots(well.known).map(|(slot, _)| network.laws[slot]),
                );
                let mut response = Response { law: [resistance, 0.0], rate: 0.0 };
                if own.inertia > 0.0
                    || matches!(earlier.get(number), Some(Some(Response { rate: 1e-300.., .. })))
                {
                    let rate = earlier
                        .get(number)
                        .and_then(|earlier| *earlier)
                        .map_or(STRENGTH * resistance / own.inertia, |earlier| earlier.rate);
                    let drop = network.drops(&vec![(6 + number, rate)], true, &meter)?[0];
                    response = Response { law: [resistance, (drop / rate - resistance) / rate], rate };
                }
                *found = Some(response);
            }
            Ok(())
        },
    )?;
    Ok(all)
}

/// On the cells. Wells that lie far apart flow together, and the network tells what they do to each other.
pub(super) fn fine(
    grid: &Grid,
    model: &Model,
    (wells, resistances): (&[Subject], &[Option<f64>]),
    coarse: &[Option<Response>],
    options: &Options,
) -> Result<Vec<Option<[f64; 2]>>> {
    let (pair, network, meter) =
        (Pair::new(grid, model, [false; 6], wells)?, Network::new(model, wells)?, Meter::new(options, 1));
    let ports = Ports::new(&pair, model, wells, resistances)?;
    let members = |group: usize| {
        let ports = ports.all.iter().filter(|port| port.group == group);
        memory::gathered(ports.filter_map(|port| Some((port.opening, coarse[port.opening - 6]?))))
    };
    let mut groups = (0..ports.all.len()).map(members).collect::<Result<Vec<_>>>()?;
    groups.retain(|members| !members.is_empty());
    let found =
        pair.on_cells(&groups, &|_| f64::INFINITY, (&meter, options.threads), &|members, solver| {
            let mut excess = |rate: &dyn Fn(&Response) -> f64, inertia: bool| -> Result<Vec<f64>> {
                let rates =
                    memory::collected(members.iter().map(|(opening, response)| (*opening, rate(response))))?;
                if rates.iter().all(|rate| rate.1 == 0.0) {
                    return memory::filled(0.0, rates.len());
                }
                solver.solve(&pair.fine.sources(&rates, 1.0)?, inertia)?;
                let each = rates.iter().zip(network.drops(&rates, inertia, &meter)?);
                each.map(|(&(opening, rate), coarse)| {
                    Ok((solver.read(&pair.fine.sources(&vec![(opening, 1.0)], 1.0)?) - coarse) / rate)
                })
                .collect()
            };
            Ok([
                excess(&|response| response.law[0].recip(), false)?,
                excess(&|response| response.rate, true)?,
            ])
        })?;
    let mut all = memory::filled(None, wells.len())?;
    for (members, [viscous, whole]) in groups.iter().zip(found) {
        for (member, &(opening, Response { law, rate })) in members.iter().enumerate() {
            let inertial = if rate > 0.0 { (whole[member] - viscous[member]) / rate } else { 0.0 };
            all[opening - 6] = Some([law[0] + viscous[member], (law[1] + inertial).max(0.0)]);
        }
    }
    Ok(all)
}
