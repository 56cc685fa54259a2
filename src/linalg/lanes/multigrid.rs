//! Flexible conjugate gradients on a network, preconditioned by aggregation multigrid whose coarse
//! levels take up to two such steps themselves (a K-cycle). All lanes share the aggregates.

use super::aggregate::{Neighbours, coarsen};
use super::cholesky::Factor;
use super::pattern::{Graph, Pattern};
use super::{Instructions, LANES, Lanes, Pack, Simd, inner, ratio, splat, vectorised};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;

const COARSEST_NODES: usize = 150;
/// Callers refine in an outer loop and test convergence there, so stopping here is no failure.
const MOST_STEPS: usize = 200;
/// About how often an edge is visited in each half of the set-up of a level, and in a cycle.
const SET_UP_VISITS: usize = 4;
const CYCLE_VISITS: usize = 6;

pub(super) struct Multigrid {
    instructions: Instructions,
    levels: Vec<Level>,
    coarsest: (Pattern, Factor),
}

/// Every vector has an entry for each node, then the ground's.
struct Level {
    neighbours: Neighbours,
    transmissibility: Vec<Pack>,
    inverse_diagonal: Vec<Pack>,
    group: Vec<u32>,
    /// How many steps a visit from the level above takes.
    steps: usize,
    residual: Vec<Pack>,
    smoothed: Vec<Pack>,
    direction: Vec<Pack>,
    /// The matrix times `direction`.
    image: Vec<Pack>,
    coarse: Vec<Pack>,
}

impl Multigrid {
    pub(super) fn new(
        instructions: Instructions,
        meter: &Meter,
        graph: &Graph,
        transmissibility: &[Pack],
    ) -> Result<Self> {
        let mut levels = Vec::new();
        let mut transmissibility = memory::copied(transmissibility)?;
        let mut coarser: Option<Graph> = None;
        let mut visited_nodes = graph.nodes;
        loop {
            let graph = coarser.as_ref().unwrap_or(graph);
            if graph.nodes <= COARSEST_NODES && !levels.is_empty() {
                let pattern = Pattern::new(graph)?;
                let mut factor = Factor::new(&pattern)?;
                factor.factorise(instructions, &pattern, &transmissibility);
                return Ok(Self { instructions, levels, coarsest: (pattern, factor) });
            }
            meter.poll(SET_UP_VISITS * graph.ends.len())?;
            let neighbours = Neighbours::new(graph)?;
            // Lanes differ most in which nodes they ground, and a grounded node must not be merged far.
            let weight = |(pack, ends): (&Pack, &[u32; 2])| {
                if ends.contains(&(graph.nodes as u32)) {
                    pack.0.into_iter().fold(0.0, f64::max)
                } else {
                    pack.0[LANES / 2]
                }
            };
            let weights = memory::collected(transmissibility.iter().zip(&graph.ends).map(weight))?;
            let coarse = coarsen(graph, &neighbours, &weights)?;
            meter.poll(SET_UP_VISITS * graph.ends.len())?;
            let mut merged = memory::filled(Pack::ZERO, coarse.graph.ends.len() + 1)?;
            // A second step is worth it only where the level has shrunk enough to pay for it.
            let steps = if 5 * graph.nodes <= 2 * visited_nodes { 2 } else { 1 };
            if steps == 2 {
                visited_nodes = graph.nodes;
            }
            let zeros = || memory::filled(Pack::ZERO, graph.nodes + 1);
            let mut level = Level {
                neighbours,
                transmissibility,
                inverse_diagonal: zeros()?,
                group: coarse.node,
                steps,
                residual: zeros()?,
                smoothed: zeros()?,
                direction: zeros()?,
                image: zeros()?,
                coarse: memory::filled(Pack::ZERO, coarse.graph.nodes + 1)?,
            };
            vectorised!(instructions, simd => level.sum_transmissibilities(simd, &coarse.edge, &mut merged));
            levels.push(level);
            merged.pop();
            transmissibility = merged;
            coarser = Some(coarse.graph);
        }
    }

    /// Turns the inflow to each node into the pressures that carry it away.
    pub(super) fn solve(&mut self, meter: &Meter, values: &mut [Pack], accuracy: f64) -> Result<()> {
        iterate(self.instructions, meter, &mut self.levels, &mut self.coarsest, values, MOST_STEPS, accuracy)
    }
}

fn iterate(
    instructions: Instructions,
    meter: &Meter,
    levels: &mut [Level],
    coarsest: &mut (Pattern, Factor),
    values: &mut [Pack],
    steps: usize,
    accuracy: f64,
) -> Result<()> {
    let Some((level, below)) = levels.split_first_mut() else {
        coarsest.1.solve(instructions, &coarsest.0, values);
        return Ok(());
    };
    level.residual.copy_from_slice(values);
    values.fill(Pack::ZERO);
    let (mut curvature, mut total) = (Pack::ZERO, Pack::ZERO);
    for _ in 0..steps {
        meter.poll(CYCLE_VISITS * level.transmissibility.len())?;
        vectorised!(descend: instructions, simd => level.descend(simd));
        let coarse_steps = below.first().map_or(1, |level| level.steps);
        iterate(instructions, meter, below, coarsest, &mut level.coarse, coarse_steps, 0.0)?;
        let gain = vectorised!(ascend: instructions, simd => {
            level.ascend(simd);
            Pack::of(level.step(simd, &mut curvature, values))
        });
        (0..LANES).for_each(|lane| total.0[lane] += gain.0[lane]);
        // The energy that a step gains is about the squared error before it.
        if (0..LANES).all(|lane| gain.0[lane] <= 4.0 * accuracy * accuracy * total.0[lane]) {
            break;
        }
    }
    Ok(())
}

impl Level {
    #[inline(always)]
    fn nodes(&self) -> usize {
        self.group.len() - 1
    }

    #[inline(always)]
    fn sum_transmissibilities<S: Simd>(&mut self, simd: S, coarse_edge: &[u32], merged: &mut [Pack]) {
        for node in 0..self.nodes() {
            let mut sum = splat(simd, 0.0);
            for &[_, edge] in self.neighbours.all(node) {
                sum += self.transmissibility[edge as usize].get(simd);
            }
            self.inverse_diagonal[node].set(ratio(splat(simd, 1.0), sum));
        }
        for (transmissibility, &edge) in self.transmissibility.iter().zip(coarse_edge) {
            merged[edge as usize].add(transmissibility.get(simd));
        }
    }

    /// `sum` plus the links' transmissibilities times their far ends' values.
    #[inline(always)]
    fn pull<S: Simd>(&self, links: &[[u32; 2]], mut sum: Lanes<S>) -> Lanes<S> {
        for &[other, edge] in links {
            let far = self.smoothed[other as usize].get(sum.simd);
            sum = self.transmissibility[edge as usize].get(sum.simd).mul_add(far, sum);
        }
        sum
    }

    /// A forward Gauss-Seidel sweep from zero, whose residual goes to the coarse level.
    #[inline(always)]
    fn descend<S: Simd>(&mut self, simd: S) {
        for node in 0..self.nodes() {
            let sum = self.pull(self.neighbours.lower(node), self.residual[node].get(simd));
            self.smoothed[node].set(sum * self.inverse_diagonal[node].get(simd));
        }
        self.coarse.fill(Pack::ZERO);
        for node in 0..self.nodes() {
            let left = self.pull(self.neighbours.higher(node), splat(simd, 0.0));
            self.coarse[self.group[node] as usize].add(left);
        }
    }

    /// The coarse correction, then a backward sweep.
    #[inline(always)]
    fn ascend<S: Simd>(&mut self, simd: S) {
        for (smoothed, &group) in self.smoothed.iter_mut().zip(&self.group) {
            smoothed.add(self.coarse[group as usize].get(simd));
        }
        for node in (0..self.nodes()).rev() {
            let sum = self.pull(self.neighbours.all(node), self.residual[node].get(simd));
            self.smoothed[node].set(sum * self.inverse_diagonal[node].get(simd));
        }
    }

    /// One step along `smoothed`, made conjugate to the last, whose `curvature` it replaces.
    /// Returns the energy gained.
    #[inline(always)]
    fn step<S: Simd>(&mut self, simd: S, curvature: &mut Pack, solution: &mut [Pack]) -> Lanes<S> {
        if *curvature == Pack::ZERO {
            std::mem::swap(&mut self.direction, &mut self.smoothed);
        } else {
            let keep = -ratio(inner(simd, &self.smoothed, &self.image), curvature.get(simd));
            for (direction, smoothed) in self.direction.iter_mut().zip(&self.smoothed) {
                direction.set(direction.get(simd).mul_add(keep, smoothed.get(simd)));
            }
        }
        let (mut energy, mut slope) = (splat(simd, 0.0), splat(simd, 0.0));
        for node in 0..self.nodes() {
            // Differences keep the weak links' share from drowning in the strong ones' rounding.
            let (own, mut outflow) = (self.direction[node].get(simd), splat(simd, 0.0));
            for &[other, edge] in self.neighbours.all(node) {
                let drop = own - self.direction[other as usize].get(simd);
                outflow = self.transmissibility[edge as usize].get(simd).mul_add(drop, outflow);
            }
            self.image[node].set(outflow);
            energy = own.mul_add(outflow, energy);
            slope = own.mul_add(self.residual[node].get(simd), slope);
        }
        curvature.set(energy);
        let length = ratio(slope, energy);
        for node in 0..self.nodes() {
            solution[node].add(self.direction[node].get(simd) * length);
            self.residual[node].add(self.image[node].get(simd) * -length);
        }
        slope * length
    }
}
