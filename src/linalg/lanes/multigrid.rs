//! Flexible conjugate gradients on a network, preconditioned by aggregation multigrid whose coarse
//! levels take up to two such steps themselves (a K-cycle). All lanes share the aggregates.

use std::sync::Arc;

use super::cholesky::Factor;
use super::pattern::Pattern;
use super::{Instructions, LANES, Lanes, Pack, Simd, inner, ratio, splat, vectorised};
use crate::linalg::graph::{Contraction, GROUND, Graph, Matrix, Neighbours, coarsen};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;

const COARSEST_NODES: usize = 150;
/// The limits on a group's quality; see `coarsen`. Blocks are solved to few digits, which smaller
/// levels reach in as many steps.
const MOST_SWEEPS: [f64; 2] = [12.0, 6.0];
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

/// A level's graph, and how the finer one falls onto it.
#[derive(Debug)]
pub(super) struct Shape {
    from_finer: Contraction,
    graph: Graph,
    neighbours: Neighbours,
}

impl Shape {
    fn new((from_finer, graph): (Contraction, Graph)) -> Result<Self> {
        Ok(Self { from_finer, neighbours: Neighbours::new(&graph)?, graph })
    }

    /// The same nodes, with the edges to the ground as leaks.
    pub(super) fn finest(graph: &Graph) -> Result<Self> {
        let mut same = memory::collected(0..graph.nodes as u32 + 1)?;
        same[graph.nodes] = GROUND;
        Self::new(Contraction::new(&graph.ends, same, graph.nodes)?)
    }

    fn matrix(&self, weight: &[Pack], leak: &[Pack]) -> Result<Matrix<Pack>> {
        let mut matrix = Matrix::zeros(&self.graph)?;
        self.from_finer.apply(weight, leak, &mut matrix);
        Ok(matrix)
    }

    /// The next level, from the middle lane's weights. Lanes differ most in their leaks: a node may
    /// go without a coarse value only if it leaks in all, and is not merged far if it leaks in any.
    fn coarsen(&self, matrix: &Matrix<Pack>) -> Result<Self> {
        let weight = memory::collected(matrix.weight.iter().map(|pack| pack.0[LANES / 2]))?;
        let mut common = Matrix { weight, leak: memory::filled(0.0, self.graph.nodes)? };
        let mut diagonal = memory::filled(0.0, self.graph.nodes)?;
        common.write_diagonal(&self.graph, &mut diagonal);
        for ((leak, diagonal), lanes) in common.leak.iter_mut().zip(&mut diagonal).zip(&matrix.leak) {
            if *diagonal > 0.0 {
                *leak = lanes.0.into_iter().fold(f64::INFINITY, f64::min);
                *diagonal += lanes.0.into_iter().fold(0.0, f64::max);
            }
        }
        let (from_finer, graph, _) = coarsen(&self.graph, &common, &diagonal, MOST_SWEEPS)?;
        Self::new((from_finer, graph))
    }

    /// The factors of a level that is solved directly.
    fn factorise(&self, instructions: Instructions, matrix: Matrix<Pack>) -> Result<(Pattern, Factor)> {
        let (mut graph, mut weights) = (self.graph.clone(), matrix.weight);
        graph.ends.extend((0..graph.nodes as u32).map(|node| [node, self.graph.nodes as u32]));
        weights.extend(matrix.leak);
        let pattern = Pattern::new(&graph)?;
        let mut factor = Factor::new(&pattern)?;
        factor.factorise(instructions, &pattern, &weights);
        Ok((pattern, factor))
    }
}

/// The vectors from `residual` on have an entry for each node, then the ground's.
struct Level {
    shape: Arc<Shape>,
    matrix: Matrix<Pack>,
    inverse_diagonal: Vec<Pack>,
    /// Each node's place in `coarse`.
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
        finest: &Arc<Shape>,
        transmissibility: &[Pack],
    ) -> Result<Self> {
        let (mut shape, mut matrix) = (finest.clone(), finest.matrix(transmissibility, &[])?);
        let (mut levels, mut visited_nodes) = (Vec::new(), shape.graph.nodes);
        while levels.is_empty() || shape.graph.nodes > COARSEST_NODES {
            let (nodes, work) = (shape.graph.nodes, SET_UP_VISITS * shape.graph.ends.len());
            meter.poll(work)?;
            let coarse = shape.coarsen(&matrix)?;
            meter.poll(work)?;
            let merged = coarse.matrix(&matrix.weight, &matrix.leak)?;
            // A second step is worth it only where the level has shrunk enough to pay for it.
            let steps = if 5 * nodes <= 2 * visited_nodes { 2 } else { 1 };
            if steps == 2 {
                visited_nodes = nodes;
            }
            let (zeros, ground) = (|| memory::filled(Pack::ZERO, nodes + 1), coarse.graph.nodes as u32);
            let mut level = Level {
                shape,
                matrix,
                inverse_diagonal: memory::filled(Pack::ZERO, nodes)?,
                group: memory::collected(coarse.from_finer.group.iter().map(|&group| group.min(ground)))?,
                steps,
                residual: zeros()?,
                smoothed: zeros()?,
                direction: zeros()?,
                image: zeros()?,
                coarse: memory::filled(Pack::ZERO, coarse.graph.nodes + 1)?,
            };
            vectorised!(instructions, simd => level.invert_diagonal(simd));
            levels.push(level);
            (shape, matrix) = (Arc::new(coarse), merged);
        }
        Ok(Self { instructions, levels, coarsest: shape.factorise(instructions, matrix)? })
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
        meter.poll(CYCLE_VISITS * level.matrix.weight.len())?;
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
    fn invert_diagonal<S: Simd>(&mut self, simd: S) {
        for node in 0..self.group.len() {
            let mut sum = self.matrix.leak[node].get(simd);
            for &[_, edge] in self.shape.neighbours.view().all(node) {
                sum += self.matrix.weight[edge as usize].get(simd);
            }
            self.inverse_diagonal[node].set(ratio(splat(simd, 1.0), sum));
        }
    }

    /// A forward Gauss-Seidel sweep from zero, whose residual goes to the coarse level.
    #[inline(always)]
    fn descend<S: Simd>(&mut self, simd: S) {
        let (neighbours, weight) = (self.shape.neighbours.view(), &self.matrix.weight[..]);
        let (smoothed, coarse) = (&mut self.smoothed[..], &mut self.coarse[..]);
        for (node, (residual, inverse)) in self.residual.iter().zip(&self.inverse_diagonal).enumerate() {
            let sum = pull(neighbours.lower(node), weight, smoothed, residual.get(simd));
            smoothed[node].set(sum * inverse.get(simd));
        }
        coarse.fill(Pack::ZERO);
        for (node, &group) in self.group.iter().enumerate() {
            coarse[group as usize].add(pull(neighbours.higher(node), weight, smoothed, splat(simd, 0.0)));
        }
    }

    /// The coarse correction, then a backward sweep.
    #[inline(always)]
    fn ascend<S: Simd>(&mut self, simd: S) {
        let (neighbours, weight) = (self.shape.neighbours.view(), &self.matrix.weight[..]);
        let (smoothed, coarse) = (&mut self.smoothed[..], &self.coarse[..]);
        for (smoothed, &group) in smoothed.iter_mut().zip(&self.group) {
            smoothed.add(coarse[group as usize].get(simd));
        }
        for (node, (residual, inverse)) in self.residual.iter().zip(&self.inverse_diagonal).enumerate().rev()
        {
            let sum = pull(neighbours.all(node), weight, smoothed, residual.get(simd));
            smoothed[node].set(sum * inverse.get(simd));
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
        let (neighbours, weight) = (self.shape.neighbours.view(), &self.matrix.weight[..]);
        let (direction, image, residual) = (&self.direction[..], &mut self.image[..], &mut self.residual[..]);
        for (node, leak) in self.matrix.leak.iter().enumerate() {
            // Differences keep the weak links' share from drowning in the strong ones' rounding.
            let own = direction[node].get(simd);
            let mut outflow = leak.get(simd) * own;
            for &[other, edge] in neighbours.all(node) {
                let drop = own - direction[other as usize].get(simd);
                outflow = weight[edge as usize].get(simd).mul_add(drop, outflow);
            }
            image[node].set(outflow);
            energy = own.mul_add(outflow, energy);
            slope = own.mul_add(residual[node].get(simd), slope);
        }
        curvature.set(energy);
        let length = ratio(slope, energy);
        for node in 0..self.group.len() {
            solution[node].add(direction[node].get(simd) * length);
            residual[node].add(image[node].get(simd) * -length);
        }
        slope * length
    }
}

/// `sum` plus the links' weights times the values at their far ends.
#[inline(always)]
fn pull<S: Simd>(links: &[[u32; 2]], weight: &[Pack], values: &[Pack], mut sum: Lanes<S>) -> Lanes<S> {
    for &[other, edge] in links {
        sum = weight[edge as usize].get(sum.simd).mul_add(values[other as usize].get(sum.simd), sum);
    }
    sum
}
