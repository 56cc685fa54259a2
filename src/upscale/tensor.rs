//! A block's Darcy tensor under the chosen boundary, and the sealed and linear ones beside it.

use super::Context;
use super::gathered::Gathered;
use crate::fine::block::{BlockRock, DarcyBatch, DarcyFlows, DarcyProblem, Modes, Sides, solve_darcy};
use crate::linalg::lanes::LANES;
use crate::linalg::small::Mat3;
use crate::model::Block;
use crate::support::error::Result;
use crate::support::options::Boundary;

/// The accuracy of the drops behind the chosen tensor, and behind those that only judge it. A
/// tensor's error is about the square.
const ACCURACY: f64 = 1e-6;
const ROUGH_ACCURACY: f64 = 3e-3;
/// The paper's tensor takes mean velocities, whose error is that of the drops.
const MIXED_ACCURACY: f64 = 1e-9;
/// About how often a cell and its faces are visited to pose a problem, or to find its modes.
const SET_UP_VISITS: usize = 16;
/// In a block with fewer faces, starting a thread costs more than a Darcy solve.
const FACES_FOR_THREADS: usize = 2000;

/// A problem of a block through which something flows.
pub(super) struct Conducting<'a> {
    /// The driven axis under a sealed boundary; otherwise 0.
    pub axis: usize,
    sides: Sides,
    pub rock: &'a BlockRock,
    pub network: DarcyProblem,
    pub modes: Modes,
}

impl Conducting<'_> {
    /// The root, in whitened coordinates, of the transmissibility of the paths that are free of inertia.
    pub(super) fn linear_part(&self, context: &Context) -> Result<Mat3> {
        let Some(rock) = self.rock.without_inertial_parts()? else { return Ok(Mat3::default()) };
        let network = DarcyProblem::new(&rock, self.sides, &context.layouts)?;
        let mut cases =
            [Case { sides: self.sides, chosen: true, rock: &rock, network, batch: 0, lanes: [None; 3] }];
        let flows = solve_cases(context, &mut cases)?;
        let modes = Modes::new(&cases[0].network, &flows[0], cases[0].lanes)?;
        Ok(modes.root.map(|row| self.modes.on_whitened(&row)))
    }
}

/// A network, and the flows through it.
struct Case<'a> {
    sides: Sides,
    chosen: bool,
    rock: &'a BlockRock,
    network: DarcyProblem,
    /// The batch of solves that has its flows, and the lane of the flow along each axis.
    batch: usize,
    lanes: [Option<usize>; 3],
}

/// Returns a block with its tensors filled in, and the problems that its law comes from.
pub(super) fn solve<'a>(
    context: &Context,
    gathered: &'a Gathered,
    boundary: Boundary,
) -> Result<(Block, Vec<Conducting<'a>>)> {
    let mut block = Block::default();
    if gathered.rock.volume <= 0.0 {
        return Ok((block, Vec::new()));
    }
    let mut cases = cases(context, gathered, boundary)?;
    let flows = solve_cases(context, &mut cases)?;
    let mut problems = Vec::new();
    for Case { sides, chosen, rock, network, batch, lanes } in cases {
        let flows = &flows[batch];
        let permeability =
            |a: usize, b: usize, transmissibility: f64| rock.permeability(a, b, transmissibility);
        for (axis, lane) in lanes.iter().enumerate().filter_map(|(axis, lane)| Some((axis, (*lane)?))) {
            let along = permeability(axis, axis, flows.transmissibility.0[lane]);
            note_bound(&mut block, sides, axis, along);
            if let Sides::Mixed(_) = sides {
                mixed_column(rock, &network, flows, lane, (axis, along), &mut block.permeability);
            }
        }
        if !chosen || network.rank == 0 || boundary == Boundary::Paper {
            continue;
        }
        context.meter.poll(SET_UP_VISITS * rock.resistance.len())?;
        let modes = Modes::new(&network, flows, lanes)?;
        let transmissibility = modes.transmissibility();
        for a in 0..3 {
            (0..3).for_each(|b| block.permeability[a][b] += permeability(a, b, transmissibility[a][b]));
        }
        let axis = if let Sides::Sealed(axis) = sides { axis } else { 0 };
        problems.push(Conducting { axis, sides, rock, network, modes });
    }
    Ok((block, problems))
}

/// The tensors of up to eight blocks that `DarcyBatch` suits, under any boundary but the paper's.
pub(super) fn solve_batch(context: &Context, rocks: &[&BlockRock], boundary: Boundary) -> Result<Vec<Block>> {
    let darcy = DarcyBatch::new(context.instructions, context.meter, &context.layouts, rocks)?;
    let mut blocks = vec![Block::default(); rocks.len()];
    let wanted = conditions(rocks[0].dim, boundary);
    for alike in wanted.chunk_by(|_, next| next.0 != Sides::Periodic) {
        let accuracies: Vec<_> = alike
            .iter()
            .map(|&(sides, chosen)| (sides, if chosen { ACCURACY } else { ROUGH_ACCURACY }))
            .collect();
        for (&(sides, chosen), matrices) in alike.iter().zip(darcy.transmissibilities(&accuracies)?) {
            for ((block, rock), matrix) in blocks.iter_mut().zip(rocks).zip(matrices) {
                for a in sides.driven_axes(rock.dim) {
                    note_bound(block, sides, a, rock.permeability(a, a, matrix[a][a]));
                    if chosen {
                        block.permeability[a] =
                            std::array::from_fn(|b| rock.permeability(a, b, matrix[a][b]));
                    }
                }
            }
        }
    }
    Ok(blocks)
}

fn note_bound(block: &mut Block, sides: Sides, axis: usize, permeability: f64) {
    match sides {
        Sides::Sealed(_) => block.sealed[axis] = permeability,
        Sides::Linear => block.linear[axis] = permeability,
        Sides::Periodic | Sides::Mixed(_) => {}
    }
}

/// The conditions to solve a block under, and whether k* comes from each.
fn conditions(dim: usize, boundary: Boundary) -> Vec<(Sides, bool)> {
    let mut wanted = vec![(Sides::Linear, boundary == Boundary::Linear)];
    wanted.extend((0..dim).map(|axis| (Sides::Sealed(axis), boundary == Boundary::Sealed)));
    match boundary {
        Boundary::Periodic => wanted.push((Sides::Periodic, true)),
        Boundary::Paper => wanted.extend((0..dim).map(|axis| (Sides::Mixed(axis), true))),
        Boundary::Linear | Boundary::Sealed => {}
    }
    wanted
}

/// Makes the layouts for blocks of one size side by side, where each thread would otherwise wait for
/// one after another.
pub(super) fn prepare_layouts(
    context: &Context,
    dim: usize,
    size: [usize; 3],
    boundary: Boundary,
) -> Result<()> {
    let mut wraps: Vec<[bool; 3]> =
        conditions(dim, boundary).iter().map(|(sides, _)| sides.wraps()).collect();
    wraps.dedup();
    context.for_each(wraps.into_iter(), |wraps| context.layouts.get(dim, size, wraps).map(drop))
}

fn cases<'a>(context: &Context, gathered: &'a Gathered, boundary: Boundary) -> Result<Vec<Case<'a>>> {
    let case = |(sides, chosen): (Sides, bool)| {
        let rock = if sides == Sides::Linear { &gathered.rock } else { gathered.reduced() };
        context.meter.poll(SET_UP_VISITS * rock.resistance.len())?;
        let network = DarcyProblem::new(rock, sides, &context.layouts)?;
        Ok(Case { sides, chosen, rock, network, batch: 0, lanes: [None; 3] })
    };
    conditions(gathered.rock.dim, boundary).into_iter().map(case).collect()
}

/// Solves the cases that share a layout together.
fn solve_cases(context: &Context, cases: &mut [Case]) -> Result<Vec<DarcyFlows>> {
    let mut batches: Vec<(Vec<(&DarcyProblem, usize)>, f64)> = Vec::new();
    for Case { sides, chosen, rock, network, batch, lanes } in cases {
        let axes = sides.driven_axes(rock.dim);
        let fits = |(flows, _): &(Vec<(&DarcyProblem, usize)>, f64)| {
            std::sync::Arc::ptr_eq(&flows[0].0.layout, &network.layout) && flows.len() + axes.len() <= LANES
        };
        *batch = batches.iter().position(fits).unwrap_or(batches.len());
        if *batch == batches.len() {
            batches.push((Vec::new(), ROUGH_ACCURACY));
        }
        let (flows, accuracy) = &mut batches[*batch];
        for axis in axes {
            lanes[axis] = Some(flows.len());
            flows.push((network, axis));
        }
        if *chosen {
            *accuracy = accuracy.min(if let Sides::Mixed(_) = sides { MIXED_ACCURACY } else { ACCURACY });
        }
    }
    let mut solved: Vec<Option<DarcyFlows>> = batches.iter().map(|_| None).collect();
    let solve = |((flows, accuracy), solved): (&(Vec<_>, f64), &mut Option<_>)| {
        *solved = Some(solve_darcy(context.instructions, context.meter, flows, *accuracy)?);
        Ok(())
    };
    if batches[0].0[0].0.transmissibility.len() > FACES_FOR_THREADS {
        context.for_each(batches.iter().zip(&mut solved), solve)?;
    } else {
        batches.iter().zip(&mut solved).try_for_each(solve)?;
    }
    Ok(solved.into_iter().flatten().collect())
}

/// The mean velocity of the flow along `axis`, whose own entry is known, as a column of k*.
fn mixed_column(
    rock: &BlockRock,
    network: &DarcyProblem,
    flows: &DarcyFlows,
    lane: usize,
    (axis, along): (usize, f64),
    tensor: &mut Mat3,
) {
    let cells = crate::rock::Region::whole(rock.size);
    let rate = |face: u32| network.transmissibility[face as usize] * flows.drops[face as usize].0[lane];
    for (at, faces) in cells.positions().zip(&network.layout.faces_of) {
        for across in 0..rock.dim {
            let width = rock.shares[across][at[across]] * rock.length[across];
            let mean = (rate(faces[across][0]) + rate(faces[across][1])) / 2.0;
            tensor[across][axis] += mean * width * rock.length[axis] / rock.volume;
        }
    }
    for (face, link) in (network.layout.axis_start[3]..).zip(&rock.links) {
        let Some(across) = link.axis else { continue };
        let shares = link.cells.map(|cell| rock.shares[across][cells.position(cell as usize)[across]]);
        let width = shares[0].midpoint(shares[1]) * rock.length[across];
        tensor[across][axis] += rate(face as u32) * width * rock.length[axis] / rock.volume;
    }
    tensor[axis][axis] = along;
}
