//! From a network's values to its levels. Grouping a level's nodes takes one thread, so the others lay that level out
//! meanwhile, and join the one before to it.

use super::Multigrid;
use super::cycle::Stage;
use super::direct::Direct;
use super::level::Level;
use crate::linalg::graph::{Contraction, GROUND, Graph, Matrix, coarsen};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::threads::Team;

/// The most nodes of a network that is solved directly, and of the last of several levels, which a cycle visits often.
const DIRECT_NODES: [usize; 2] = [300, 100];
/// The most nodes of a network that one thread solves, and of a level that one thread takes in a larger network.
const UNCUT_NODES: [usize; 2] = [50_000, 8_000];

/// The limits on a group's quality; see `coarsen`. They are tuned on SPE10; uniform rock does better with looser ones.
const MOST_SWEEPS: [f64; 2] = [5.0, 4.0];

/// What is new in a matrix.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Change {
    Leaks,
    Weights,
    /// So much that the nodes must be grouped again.
    Groups,
}

impl Multigrid {
    /// A solver for the edges `ends`. Each node that is `free` must reach a leak, or one that is not, which is at 0.
    pub(crate) fn new(ends: &[[u32; 2]], free: &[bool], team: &Team) -> Result<Self> {
        let mut count = 0;
        let mut unknown = memory::collected(free.iter().map(|&free| {
            count += u32::from(free);
            if free { count - 1 } else { GROUND }
        }))?;
        let (mut contracted, mut matrix) = (None, Matrix { weight: Vec::new(), leak: Vec::new() });
        team.all(&mut [
            &mut || {
                let new = Contraction::new(ends, std::mem::take(&mut unknown), count as usize);
                new.map(|new| contracted = Some(new))
            },
            &mut || memory::resize(&mut matrix.weight, ends.len(), 0.0),
            &mut || memory::resize(&mut matrix.leak, count as usize, 0.0),
        ])?;
        let (from_finer, graph) = contracted.expect("it has run");
        matrix.weight.truncate(graph.ends.len());
        let level = Level::new(graph.nodes, UNCUT_NODES[0])?;
        let stages = vec![Stage { from_finer, graph, matrix, level, twice: false }];
        Ok(Self { stages, coarsest: Direct::default() })
    }

    /// Speeds up the sweeps until the weights change, by a seventh where they fit the cache. It costs about an iteration.
    pub(crate) fn order_in_waves(&mut self) -> Result<()> {
        let mut strips = self.stages.iter_mut().flat_map(|stage| &mut stage.level.strips);
        strips.try_for_each(|strip| strip.inner.order_in_waves())
    }

    /// Takes `ends` in which some loops now lead to a node that is not free, or the other way round. That is a change of
    /// leaks.
    pub(crate) fn reground(&mut self, ends: &[[u32; 2]]) {
        self.stages[0].from_finer.reground(ends);
    }

    /// Sets the matrix. The first `change` must be `Groups`.
    pub(crate) fn set_values(
        &mut self,
        team: &Team,
        weight: &[f64],
        leak: &[f64],
        change: Change,
    ) -> Result<()> {
        if change == Change::Groups {
            self.stages.truncate(1);
        }
        let top = &mut self.stages[0];
        top.follow(weight, leak, change);
        let (uncut, mut allowance) = (UNCUT_NODES[usize::from(top.level.is_cut())], size(&top.graph));
        for depth in 0.. {
            let (finer, [Stage { from_finer, graph, matrix, level, .. }, lower @ ..]) =
                self.stages.split_at_mut(depth)
            else {
                break;
            };
            let is_cut = finer.last().map_or(level.is_cut(), |finer| finer.level.is_cut());
            let (team, mut new) = (&team.when(is_cut), None);
            let mut descend = || {
                if let Some(next) = lower.first_mut() {
                    next.follow(&matrix.weight, &matrix.leak, change);
                } else if graph.nodes > DIRECT_NODES[depth.min(1)] {
                    new = Some(Stage::below(graph, matrix, uncut, &mut allowance)?);
                }
                Ok(())
            };
            team.all(&mut [&mut descend, &mut || {
                if change != Change::Leaks {
                    level.lay_out(team, graph, matrix)?;
                    finer
                        .last_mut()
                        .map_or(Ok(()), |finer| finer.level.join(team, &from_finer.group, level))?;
                }
                level.invert_diagonal(team, &matrix.leak)
            }])?;
            new.map_or(Ok(()), |stage| memory::push(&mut self.stages, stage))?;
        }
        let last = &self.stages[self.stages.len() - 1];
        self.coarsest = Direct::new(&last.graph, &last.matrix)?;
        Ok(())
    }
}

impl Stage {
    /// The next coarser one. It gets two steps only while the work, of which it has this `allowance`, still falls from
    /// each level to the next.
    fn below(graph: &Graph, matrix: &Matrix<f64>, uncut: usize, allowance: &mut f64) -> Result<Self> {
        let mut diagonal = memory::filled(0.0, graph.nodes)?;
        matrix.write_diagonal(graph, &mut diagonal);
        let (from_finer, graph, matrix) = coarsen(graph, matrix, &diagonal, MOST_SWEEPS)?;
        *allowance *= 0.8;
        let twice = 2.0 * size(&graph) <= *allowance;
        *allowance /= if twice { 2.0 } else { 1.0 };
        Ok(Self { from_finer, level: Level::new(graph.nodes, uncut)?, graph, matrix, twice })
    }

    /// Takes the values of the finer level.
    fn follow(&mut self, weight: &[f64], leak: &[f64], change: Change) {
        match change {
            Change::Leaks => self.from_finer.apply_leaks(weight, leak, &mut self.matrix.leak),
            _ => self.from_finer.apply(weight, leak, &mut self.matrix),
        }
    }
}

fn size(graph: &Graph) -> f64 {
    (graph.nodes + graph.ends.len()) as f64
}
