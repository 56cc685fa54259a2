//! How far each well's pressure lies below the mean when it alone depletes the rock: R q + F q², free of the fluid.

use super::pair::{self, Pair, Rates, Rock};
use super::ports::Alone;
use super::solvers::Solvers;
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
    (wells, groups): (&[Subject], &[Alone]),
    coarse: &[Option<Response>],
    options: &Options,
) -> Result<Vec<Option<[f64; 2]>>> {
    let (network, meter) = (Network::new(model, wells)?, Meter::new(options, 1));
    // What each well's drop on the cells has more than on the network, for a unit of its rate.
    let excess = |rates: &Rates, drops: &[f64], inertia: bool| {
        let each = rates.iter().zip(drops).zip(network.drops(rates, inertia, &meter)?);
        memory::collected(
            each.map(|((&(opening, rate), fine), coarse)| (opening - 6, (fine - coarse) / rate)),
        )
    };
    let (mut all, mut inertial) = (memory::filled(None, wells.len())?, Vec::new());
    for Alone { rates, drops } in groups {
        for (well, excess) in excess(rates, drops, false)? {
            all[well] = coarse[well].map(|Response { law, .. }| [law[0] + excess, law[1]]);
        }
        let rates = rates.iter().filter_map(|&(opening, _)| Some((opening, coarse[opening - 6]?.rate)));
        memory::push(&mut inertial, memory::gathered(rates.filter(|rate| rate.1 > 0.0))?)?;
    }
    inertial.retain(|rates| !rates.is_empty());
    if inertial.is_empty() {
        return Ok(all);
    }
    let pair = Pair::new(grid, model, [false; 6], wells, options.threads)?;
    let found = Solvers::new(&pair, &meter, options.threads).solve(
        &inertial,
        &|_| f64::INFINITY,
        &|rates, solver| {
            solver.solve(&pair.fine.sources(rates, 1.0)?, true)?;
            let pressures = pair.pressures(solver)?;
            excess(rates, &memory::collected(rates.iter().map(|rate| pressures[rate.0]))?, true)
        },
    )?;
    for (well, whole) in found.into_iter().flatten() {
        if let (Some([resistance, inertia]), Some(Response { law, rate })) = (&mut all[well], coarse[well]) {
            *inertia = (*inertia + (whole - (*resistance - law[0])) / rate).max(0.0);
        }
    }
    Ok(all)
}
