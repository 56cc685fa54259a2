//! The fine solves around one well, and what its blocks should repeat of them.

use super::Job;
use crate::model::{BlockCompletion, Partition};
use crate::problem::{Completion, WellLosses};
use crate::rock::{Grid, Region};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::sort_few;
use crate::upscale::network::circuit::{Circuit, Probe};
use crate::upscale::network::fit::{Kind, Unknown};
use crate::upscale::network::solver::Strength;
use crate::upscale::network::window::{Coarse, Experiment, Open, Seen, Window};
use crate::upscale::network::{scattered, tiles};

/// A well's window has at least so many blocks on each side of it. With 2 the error between wells nearly doubles.
const LEAST_BLOCKS: usize = 3;
/// It reaches on to so many lengths of its longest block along each axis, so that it is about round to the flow. Along
/// z that is less, since rock conducts about a tenth as well across its beds.
const REACH: [f64; 3] = [2.5, 2.5, 0.75];
/// It does not grow for that beyond so many cells.
const MOST_CELLS: usize = 100_000;
/// The pressures of so many other wells in a window tell which way a well's flow leans. As the start of a calibration,
/// it can then do without the flows along its axes, which are most of its cost.
const CROWD: usize = 5;
/// They still make the start better, so it does that only where so large a window for every well would have more cells.
const AFFORDABLE_CELLS: usize = 2_000_000;

/// The strengths of inertia at which the well is fitted, and that at which it is checked.
const STRENGTHS: [Strength; 2] = [Strength::of(1.0), Strength::of(7.0)];
const CHECKED_STRENGTH: f64 = 2.0;
/// Of the well's rate.
const NEARLY_ALL: f64 = 0.9;

/// The misses that count as one standard deviation: in the well's own drop without and with inertia, in another
/// pressure, and in the share of its rate that one completion has. A pressure's is a share of the geometric mean of the
/// two nodes' own drops.
const OWN_MISS: [f64; 2] = [0.002, 0.004];
const OTHER_MISS: f64 = 0.005;
const SHARE_MISS: f64 = 0.01;
/// The variance of the logarithms of a completion's 1 / T and F.
const COMPLETION_VARIANCE: f64 = 4.0;
/// A completion starts with at least this share of what its fine ones resist.
const LEAST_SHARE: f64 = 0.3;
/// It starts with at least this share of the well's inertial drop, so that it can take up what the rock does not.
const LEAST_INERTIA: f64 = 0.02;

/// The most of a well's drop that lags can account for. They are rough, and the rest must stay positive.
const MOST_LAG: f64 = 0.9;

/// The blocks of a well's window.
pub(super) fn surroundings(grid: &Grid, partition: &Partition, live: &[(Completion, WellLosses)]) -> Region {
    let lattice = partition.lattice();
    let width = |axis: usize, block: usize| {
        grid.widths[axis][partition.cuts(axis)[block]..partition.cuts(axis)[block + 1]].iter().sum::<f64>()
    };
    let blocks = live.iter().map(|(completion, _)| Region {
        first: lattice.position(partition.block_of(completion.cell)),
        size: [1; 3],
    });
    let own = blocks.reduce(Region::joined).unwrap_or(lattice);
    let mut window = own.widened([LEAST_BLOCKS; 3], lattice.size);
    loop {
        let span = |blocks: Region, axis: usize| blocks.first[axis]..blocks.first[axis] + blocks.size[axis];
        let widths = (0..grid.dim).flat_map(|axis| span(window, axis).map(move |block| width(axis, block)));
        let (longest, mut wider) = (widths.fold(0.0, f64::max), window);
        for axis in 0..grid.dim {
            let [outer, inner] = [window, own].map(|blocks| span(blocks, axis));
            for (end, beside) in [outer.start..inner.start, inner.end..outer.end].into_iter().enumerate() {
                if beside.map(|block| width(axis, block)).sum::<f64>() < REACH[axis] * longest {
                    let by = std::array::from_fn(|a| usize::from(a == axis));
                    wider = wider.joined(window.widened(by, lattice.size).face(axis, end));
                }
            }
        }
        if wider == window || partition.cells_of(wider).len() > MOST_CELLS {
            return window;
        }
        window = wider;
    }
}

pub(super) struct Around {
    /// The subjects that lie within the window, this well first.
    pub wells: Vec<usize>,
    pub coarse: Coarse,
    /// For each link.
    pub estimates: Vec<Unknown>,
    /// The well's completions, with no laws yet.
    pub completions: Vec<BlockCompletion>,
    axis_flows: Vec<Experiment>,
    /// None in a pocket that has no pore volume.
    own: Option<Experiment>,
    held_out: Option<Experiment>,
}

impl Around {
    pub(super) fn solve(job: &Job, number: usize) -> Result<Self> {
        let Job { grid, model, subjects, .. } = job;
        let (blocks, bore) = (subjects[number].blocks, &subjects[number].bore);
        let cells = model.partition.cells_of(blocks);
        let others = (0..subjects.len()).filter(|&other| other != number && subjects[other].lies_in(cells));
        let wells = memory::gathered([number].into_iter().chain(others))?;
        let bores = memory::collected(wells.iter().map(|&well| &subjects[well].bore))?;
        let mut window = Window::new(grid, &model.partition, blocks, &bores, job.context.meter)?;

        let (slabs, well) = (window.slabs()?, window.coarse.well(0));
        let is_affordable = subjects.len() * cells.len() <= AFFORDABLE_CELLS;
        let axis_flows = match job.is_final || wells.len() <= CROWD || is_affordable {
            true => window.axis_flows(if job.needs_inertia_in_rock() { &[tiles::STRENGTH] } else { &[] })?,
            false => Vec::new(),
        };
        let strengths = if bore.fracture.is_empty() { &STRENGTHS[..] } else { &Strength::IN_FRACTURE };
        let mut own = window.feed(well, Open::Cut, strengths)?;
        if own.is_none() {
            own = window.feed(well, Open::Nothing, strengths)?;
            own.iter_mut().for_each(|own| leave_out_lag(job, blocks, own));
        }
        let mut held_out = None;
        let other = (wells.len() > 1).then(|| 7 + (scattered(number) * (wells.len() - 1) as f64) as usize);
        for side in other
            .into_iter()
            .chain(checked_sides(&window.coarse, own.as_ref(), &axis_flows))
            .filter(|_| job.is_final)
        {
            held_out =
                window.feed(well, Open::Side(side), &[Strength { aim: CHECKED_STRENGTH, ..strengths[0] }])?;
            if held_out.is_some() {
                break;
            }
        }

        let mut estimates = window.coarse.estimate(&slabs, &axis_flows)?;
        let count = window.coarse.ends.iter().filter(|ends| ends[1] == well).count();
        for (link, &[block, other]) in
            window.coarse.ends.iter().enumerate().filter(|(_, ends)| ends[1] >= well)
        {
            let is_fractured = !bores[(other - well) as usize].fracture.is_empty();
            let law = match own.as_ref().filter(|_| other == well) {
                Some(own) if is_fractured => fracture_law(own, count, slabs.laws[link][0].is_finite()),
                Some(own) => completion_law(own, link, block, slabs.laws[link]),
                // One along a fracture has no fine completions. Its own window will give it a value.
                None if slabs.laws[link][0].is_infinite() => {
                    [bores[(other - well) as usize].live[0].1.resistance, 0.0]
                }
                None => slabs.laws[link],
            };
            let kind = if is_fractured { Kind::Fracture } else { Kind::Completion };
            estimates[link] = Unknown { law, variance: [COMPLETION_VARIANCE; 2], kind };
        }
        let mut completions: Vec<BlockCompletion> = Vec::new();
        // A given connection factor stands in where the cell itself does not conduct.
        let thickness = |losses: &WellLosses| {
            Some(losses.permeability_thickness).filter(|&kh| kh > 0.0).unwrap_or(losses.resistance.recip())
        };
        let fine = bore.live.iter().map(|(completion, losses)| {
            (blocks.position(window.block_for(completion) as usize), completion, thickness(losses))
        });
        let mean = fine.clone().map(|part| part.2).sum::<f64>() / bore.live.len() as f64;
        for (at, completion, thickness) in
            fine.chain(bore.fracture.iter().map(|&at| (at, &bore.live[0].0, mean)))
        {
            let block = model.partition.lattice().index(at);
            let place = completions.partition_point(|other| other.block < block);
            if completions.get(place).is_none_or(|other| other.block != block) {
                memory::reserve(&mut completions, 1)?;
                let (well, axis, radius) = (subjects[number].known, completion.axis, completion.radius);
                let empty = BlockCompletion {
                    well,
                    block,
                    axis,
                    radius,
                    connection_factor: 0.0,
                    inertia: 0.0,
                    permeability_thickness: 0.0,
                };
                completions.insert(place, empty);
            }
            completions[place].permeability_thickness += thickness;
        }
        Ok(Self { wells, coarse: window.coarse, estimates, completions, axis_flows, own, held_out })
    }

    /// The well's drop in Darcy flow, for a unit rate.
    pub(super) fn resistance(&self) -> Option<f64> {
        self.own.as_ref().map(|own| own.drop(&own.seen[0]))
    }

    /// `resistances` are those of the subjects that have been solved for.
    pub(super) fn circuits(&self, job: &Job, resistances: &[Option<f64>]) -> Result<Vec<Circuit>> {
        let (mut circuits, well) = (Vec::new(), self.coarse.well(0));
        let (Some(own), Some(resistance)) = (&self.own, self.resistance()) else { return Ok(circuits) };
        for flow in &self.axis_flows {
            for (number, seen) in flow.seen.iter().enumerate() {
                let mut circuit = tiles::circuit(&self.coarse, flow, seen, number > 0, OTHER_MISS)?;
                // By reciprocity, the well's pressure in a passing flow says which way its own flow leans.
                if number == 0 && seen.pressure[well as usize].is_finite() {
                    let allowed = OTHER_MISS * (resistance * flow.drop(seen)).sqrt();
                    circuit.expect(
                        Probe::Pressure(vec![(well, 1.0)]),
                        seen.pressure[well as usize],
                        allowed,
                        true,
                    )?;
                }
                memory::push(&mut circuits, circuit)?;
            }
        }
        for (number, seen) in own.seen.iter().enumerate() {
            let mut circuit = tiles::circuit(&self.coarse, own, seen, number > 0, OWN_MISS[number.min(1)])?;
            for (place, &other) in self.wells.iter().enumerate().skip(1) {
                let pressure = seen.pressure[self.coarse.well(place) as usize];
                if pressure.is_finite() {
                    let allowed = OTHER_MISS
                        * own.drop(seen)
                        * (resistances[other].unwrap_or(resistance) / resistance).sqrt();
                    let probe = Probe::Pressure(own.feeding(self.coarse.well(place), 1.0)?);
                    circuit.expect(probe, pressure, allowed, true)?;
                }
            }
            let completions =
                memory::gathered((0..circuit.ends.len()).filter(|&link| circuit.ends[link][1] == well))?;
            for &link in completions
                .iter()
                .filter(|_| completions.len() > 1 && job.subjects[self.wells[0]].bore.fracture.is_empty())
            {
                let allowed = SHARE_MISS * seen.rate / (completions.len() as f64).sqrt();
                circuit.expect(Probe::Rate(link), seen.through[circuit.law[link] as usize], allowed, true)?;
            }
            memory::push(&mut circuits, circuit)?;
        }
        Ok(circuits)
    }

    /// A flow that takes no part in the fit: with the rim sealed, to another well, or else to one side alone; and at
    /// another rate. Its misses are relative.
    pub(super) fn checks(&self) -> Result<Vec<Circuit>> {
        let Some(flow) = &self.held_out else { return Ok(Vec::new()) };
        flow.seen
            .iter()
            .enumerate()
            .map(|(number, seen)| tiles::circuit(&self.coarse, flow, seen, number > 0, 1.0))
            .collect()
    }
}

/// Makes the pressures of a depletion count from the mean of the blocks' nodes, by taking off what the model's lags add.
fn leave_out_lag(job: &Job, blocks: Region, own: &mut Experiment) {
    let Some(local) = &job.model.local else { return };
    let number = |node: usize| job.model.partition.lattice().index(blocks.position(node));
    let lag =
        own.lag(&|node| [local.blocks[number(node)].lag[1], job.model.blocks[number(node)].pore_volume()]);
    let lag = lag.min(MOST_LAG * own.drop(&own.seen[0]));
    for seen in &mut own.seen {
        seen.pressure.iter_mut().for_each(|pressure| *pressure -= lag * seen.rate);
    }
}

/// The sides of a window, in the order in which the well would use them: by what they take of its own flow, and then by
/// how well the rock conducts towards them. One that takes nearly all is left out, as its flow would be no other.
fn checked_sides(coarse: &Coarse, own: Option<&Experiment>, axis_flows: &[Experiment]) -> Vec<usize> {
    let taken = |side: usize| {
        let links = (0..coarse.ends.len()).filter(|&link| coarse.ends[link][1] == coarse.side(side));
        own.map_or(0.0, |own| links.map(|link| own.seen[0].through[link]).sum())
    };
    let resistance = |side: usize| {
        let along = axis_flows.iter().find(|flow| flow.open == Open::Axis(side / 2));
        along.map_or(f64::INFINITY, |flow| flow.drop(&flow.seen[0]))
    };
    // The top and the base of a reservoir lie too near to stand for other wells.
    let mut sides: Vec<usize> = (0..4).filter(|&side| taken(side) < NEARLY_ALL).collect();
    sort_few(&mut sides, |&a, &b| {
        taken(b).total_cmp(&taken(a)).then(resistance(a).total_cmp(&resistance(b)))
    });
    sides
}

/// A completion's 1 / T and F from its own rate and drop, given those of its fine completions side by side.
fn completion_law(own: &Experiment, link: usize, block: u32, fine: [f64; 2]) -> [f64; 2] {
    let drop = |seen: &Seen| own.drop(seen) - seen.pressure[block as usize];
    let (darcy, strongest) = (&own.seen[0], &own.seen[own.seen.len() - 1]);
    let found = Some(drop(darcy) / -darcy.through[link])
        .filter(|found| darcy.through[link] < 0.0 && found.is_finite());
    let resistance = found.map_or(fine[0], |found| found.max(LEAST_SHARE * fine[0]));
    if own.seen.len() == 1 {
        return [resistance, fine[1]];
    }
    let (rate, inertial) = (-strongest.through[link], own.drop(strongest) - own.drop(darcy) * strongest.rate);
    let least = (LEAST_SHARE * fine[1]).max(LEAST_INERTIA * inertial / strongest.rate.powi(2));
    let found = Some((drop(strongest) - resistance * rate) / (rate * rate))
        .filter(|found| rate > 0.0 && found.is_finite());
    [resistance, found.unwrap_or(fine[1]).max(least)]
}

/// A start for one of the `count` completions of a fractured well. They share the rate alike, and take a third of the
/// drop. Those along the fracture have its inertia; one that the well itself `passes` has next to none.
fn fracture_law(own: &Experiment, count: usize, passes: bool) -> [f64; 2] {
    let (resistance, count) = (own.drop(&own.seen[0]), count as f64);
    let inertia =
        own.seen.get(1).map_or(0.0, |weak| (own.drop(weak) / weak.rate - resistance).max(0.0) / weak.rate);
    [count * resistance / 3.0, count * count * inertia * if passes { LEAST_INERTIA } else { 4.0 }]
}
