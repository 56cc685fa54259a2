//! Local connections: each tile of blocks is solved with its border, and needs nothing beyond.

use super::circuit::{Circuit, Probe};
use super::fit::{self, Unknown};
use super::scattered;
use super::solver::Strength;
use super::window::{Coarse, Experiment, Open, Seen, Window};
use crate::model::local::{Estimate, Local, LocalBlock};
use crate::model::tiles::Tiles;
use crate::model::{Connection, Model};
use crate::rock::{Grid, Region};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::median;
use crate::upscale::context::Context;

/// The miss in a flow's drop that counts as one standard deviation.
const ALLOWED: f64 = 0.01;

/// The steps in which the links along an axis change alike, and the largest factor of one.
const COMMON_STEPS: usize = 3;
const WIDEST_COMMON_STEP: f64 = 2.0;
/// Blocks that pass a flow so many times too easily hold a barrier. At 2, flow across SPE10's beds is a point further off.
const BARRED: f64 = 4.0;
/// A link bears that in full if it has this share of an even drop.
const BEARING: f64 = 0.1;

/// About so many flows check a model, and one with inertia is at this strength.
const CHECKS: usize = 24;
const CHECKED_STRENGTH: f64 = 1.5;

/// The strength of inertia at which F is fitted. Rock has more inertia than one F gives at lower rates, and less at
/// higher ones; this balances the two from Darcy flow to a tenth of its rate.
pub(super) const STRENGTH: Strength = Strength::of(3.5);

/// What one tile finds for those of its blocks that the model holds.
#[derive(Clone, Default)]
struct Found {
    blocks: Vec<(usize, LocalBlock)>,
    estimates: Vec<Estimate>,
}

/// Gives a model, or a piece of one, its local connections. Each block counts once on the meter. Unless it is to be
/// `whole`, it gets no lags and no error to expect, which saves over a quarter of the solves.
pub(crate) fn connect(
    context: &Context,
    grid: &Grid,
    model: &mut Model,
    border: usize,
    whole: bool,
) -> Result<()> {
    let (lattice, tiles) = (model.partition.lattice(), Tiles::new(&model.partition, border));
    let mut firsts = memory::collected(
        model.range().map(|block| lattice.index(tiles.at(lattice.position(block)).first) as u64),
    )?;
    firsts.sort_unstable();
    firsts.dedup();
    let mut found = memory::filled(Found::default(), firsts.len())?;
    context.for_each(firsts.iter().zip(&mut found), |(&first, found)| {
        let tile = tiles.at(lattice.position(first as usize));
        *found = solve(context, grid, model, [tile, tiles.seen_from(tile)], whole)?;
        context.meter.finish(found.blocks.len() as u64)
    })?;
    let mut blocks = memory::filled(LocalBlock::default(), model.blocks.len())?;
    found
        .iter()
        .flat_map(|found| &found.blocks)
        .for_each(|&(number, block)| blocks[number - model.first] = block);
    let estimates = memory::gathered(found.into_iter().flat_map(|found| found.estimates))?;
    model.connect(Local { border, blocks, estimates })
}

fn solve(
    context: &Context,
    grid: &Grid,
    model: &Model,
    [tile, seen]: [Region; 2],
    whole: bool,
) -> Result<Found> {
    let mut window = Window::new(grid, &model.partition, seen, &[], context.meter)?;
    let (slabs, flows) = (window.slabs()?, window.axis_flows(&[STRENGTH])?);
    let mut unknowns = window.coarse.estimate(&slabs, &flows)?;
    (0..2).try_for_each(|term| fit_term(context, &window.coarse, &flows, term, &mut unknowns))?;
    let local = match whole {
        true => {
            window.local_blocks(&slabs, &memory::collected(unknowns.iter().map(|unknown| unknown.law))?)?
        }
        false => memory::filled(LocalBlock::default(), seen.len())?,
    };
    let mut checks = Vec::new();
    for side in checked_sides(model, tile, grid.dim).filter(|_| whole) {
        let fed = window.coarse.side(side);
        if let Some(flow) = window.feed(fed, Open::Outlet(side), &[Strength::of(CHECKED_STRENGTH)])? {
            checks.extend(depletion(&window, &flow, side, &local)?);
        }
    }
    let error =
        median(fit::misses(context, &unknowns, &checks)?.into_iter().filter(|miss| miss.is_finite()))?;

    let lattice = model.partition.lattice();
    let is_own = |node: usize| model.range().contains(&node) && tile.holds(lattice.position(node));
    let blocks =
        tile.positions().map(|at| (lattice.index(at), LocalBlock { error, ..local[seen.index(at)] }));
    let law = |unknown: &Unknown| Connection::new(unknown.law);
    let open = unknowns
        .iter()
        .enumerate()
        .filter_map(|(link, unknown)| Some((window.coarse.in_network(link, lattice)?, law(unknown))));
    let closed =
        window.coarse.closed(grid.dim, lattice)?.into_iter().map(|ends| (ends, Connection::default()));
    let own = open.chain(closed).filter(|(ends, _)| ends.iter().any(|&end| is_own(end)));
    Ok(Found {
        blocks: memory::gathered(blocks.filter(|block| is_own(block.0)))?,
        estimates: memory::gathered(own.map(|(ends, law)| Estimate { ends, law }))?,
    })
}

/// Makes the window's blocks repeat the drops of its flows, by 1 / T for the `term` 0 and by F for 1.
///
/// First all links along each axis change alike. Left to the fit, only those that carry the flow would, and a flow
/// through the whole grid would find the others: across SPE10's beds it would then be 9% too fast.
///
/// A barrier inside the blocks is the exception. Flows along it swell the estimates of the links across it, by the root
/// of its contrast. That miss goes to the links that bear the drop, and spares the rock on either side.
fn fit_term(
    context: &Context,
    coarse: &Coarse,
    flows: &[Experiment],
    term: usize,
    unknowns: &mut [Unknown],
) -> Result<()> {
    let flows = memory::gathered(flows.iter().filter(|flow| term < flow.seen.len()))?;
    let circuits = flows
        .iter()
        .map(|flow| circuit(coarse, flow, &flow.seen[term], term > 0, ALLOWED))
        .collect::<Result<Vec<_>>>()?;
    for _ in 0..COMMON_STEPS {
        let misses = fit::misses(context, unknowns, &circuits)?;
        if misses.iter().all(|miss| miss.abs() <= fit::CLOSE) {
            return Ok(());
        }
        for (flow, miss) in flows.iter().zip(misses).filter(|(_, miss)| miss.abs() > fit::CLOSE) {
            let seen = &flow.seen[term];
            let share = 1.0 - term as f64 * flow.drop(&flow.seen[0]) * seen.rate / flow.drop(seen);
            let ratio = 1.0 + ALLOWED * miss / share;
            let is_barred = term == 0 && ratio * BARRED < 1.0;
            for (link, Unknown { law, .. }) in unknowns.iter_mut().enumerate() {
                if flow.open != Open::Axis(coarse.axis(link)) {
                    continue;
                }
                let factor = match is_barred {
                    true => ratio.max(f64::EPSILON).powf(-borne(coarse, flow, link)),
                    false => ratio.clamp(WIDEST_COMMON_STEP.recip(), WIDEST_COMMON_STEP).recip(),
                };
                let factors =
                    if term == 0 { [factor, factor.powf(fit::INERTIA_POWER)] } else { [1.0, factor] };
                *law = [0, 1].map(|i| law[i] * factors[i]);
            }
        }
    }
    fit::fit(context, unknowns, &circuits)
}

/// How much a link has to do with the drop of a Darcy flow along its axis, from 0 to 1.
fn borne(coarse: &Coarse, flow: &Experiment, link: usize) -> f64 {
    let seen = &flow.seen[0];
    let [from, to] = coarse.ends[link].map(|node| seen.pressure[node as usize]);
    let even = flow.drop(seen) / coarse.blocks.size[coarse.axis(link)] as f64;
    if (from - to).is_nan() { 0.0 } else { ((from - to).abs() / (BEARING * even)).min(1.0) }
}

/// The sides through which a tile is depleted as a check. They are spread evenly over the tiles and the axes.
fn checked_sides(model: &Model, tile: Region, dim: usize) -> impl Iterator<Item = usize> {
    let lattice = model.partition.lattice();
    let share = CHECKS as f64 * tile.len() as f64 / (dim * lattice.len()) as f64;
    let draw = move |number: usize| scattered(6 * lattice.index(tile.first) + number);
    (0..dim)
        .filter(move |&axis| draw(axis) < share)
        .map(move |axis| 2 * axis + usize::from(draw(3 + axis) < 0.5))
}

/// Depletion through a side as a solve on the model has it, with lags and direct shares. The misses are relative.
fn depletion(window: &Window, flow: &Experiment, side: usize, local: &[LocalBlock]) -> Result<Vec<Circuit>> {
    let volumes = window.pore_volumes()?;
    let (lag, mean) = (flow.lag(&|node| [local[node].lag[1], volumes[node]]), flow.feeding(flow.fed, 1.0)?);
    let mut flow = flow.clone();
    let mut direct = 0.0;
    for (node, share) in &mut flow.stored {
        let moved = *share * local[*node as usize].direct[side];
        (*share, direct) = (*share - moved, direct + moved);
    }
    memory::push(&mut flow.stored, (flow.fed, direct))?;
    let mut circuits = Vec::new();
    for (number, seen) in flow.seen.iter().enumerate() {
        let mut circuit = circuit(&window.coarse, &flow, seen, number > 0, 1.0)?;
        // The mean pressure is that of the blocks, wherever their supply enters.
        circuit.probes[0] = Probe::Pressure(memory::copied(&mean)?);
        circuit.targets[0].value -= lag * seen.rate;
        circuits.push(circuit);
    }
    Ok(circuits)
}

/// One solve of an experiment on the blocks, with its drop as the target, of which a share is `allowed`.
pub(super) fn circuit(
    coarse: &Coarse,
    flow: &Experiment,
    seen: &Seen,
    inertia: bool,
    allowed: f64,
) -> Result<Circuit> {
    let mut circuit = coarse.circuit(flow.open, inertia)?;
    circuit.drives.push(flow.feeding(flow.fed, seen.rate)?);
    circuit.expect(
        Probe::Pressure(flow.feeding(flow.fed, 1.0)?),
        flow.drop(seen),
        allowed * flow.drop(seen),
        false,
    )?;
    Ok(circuit)
}

impl Model {
    /// Makes a model without a border into the one that these options would have given. `whole` is as for `connect`.
    pub(crate) fn connect_tiles(&mut self, grid: &Grid, whole: bool, options: &crate::Options) -> Result<()> {
        let meter = crate::support::meter::Meter::new(options, self.blocks.len() as u64);
        connect(&Context::new(options, &meter)?, grid, self, options.border, whole)
    }
}
