//! Coarsening a network by merging strongly linked nodes.

use super::pattern::Graph;
use crate::support::error::Result;
use crate::support::memory;

/// Two groups merge only if their link is at least this share of what the smoother sees of them.
/// A weaker one would hide a slow mode from the smoother and the coarse level alike.
const WEAKEST_LINK: f64 = 1.0 / 12.0;
const NONE: u32 = u32::MAX;

/// For each node, its neighbours and the edges to them: lower neighbours first, then higher ones.
pub(super) struct Neighbours {
    pub start: Vec<u32>,
    pub middle: Vec<u32>,
    pub links: Vec<[u32; 2]>,
}

impl Neighbours {
    pub(super) fn new(graph: &Graph) -> Result<Self> {
        let nodes = graph.nodes;
        let both_ways = || {
            let edges = graph.ends.iter().zip(0u32..).filter(|([from, to], _)| from != to);
            let halves = edges.flat_map(|(&[from, to], edge)| [(from, to, edge), (to, from, edge)]);
            halves.map(|(node, other, edge)| (2 * node as usize + usize::from(other > node), [other, edge]))
        };
        let mut next = memory::filled(0u32, 2 * nodes + 3)?;
        both_ways().for_each(|(bin, _)| next[bin + 1] += 1);
        (1..next.len()).for_each(|bin| next[bin] += next[bin - 1]);
        let start = memory::collected((0..nodes + 1).map(|node| next[2 * node]))?;
        let middle = memory::collected((0..nodes).map(|node| next[2 * node + 1]))?;
        let mut links = memory::filled([0; 2], next[next.len() - 1] as usize)?;
        both_ways().for_each(|(bin, link)| {
            links[next[bin] as usize] = link;
            next[bin] += 1;
        });
        Ok(Self { start, middle, links })
    }

    #[inline(always)]
    pub(super) fn all(&self, node: usize) -> &[[u32; 2]] {
        &self.links[self.start[node] as usize..self.start[node + 1] as usize]
    }

    #[inline(always)]
    pub(super) fn lower(&self, node: usize) -> &[[u32; 2]] {
        &self.links[self.start[node] as usize..self.middle[node] as usize]
    }

    #[inline(always)]
    pub(super) fn higher(&self, node: usize) -> &[[u32; 2]] {
        &self.links[self.middle[node] as usize..self.start[node + 1] as usize]
    }
}

/// A coarser graph, and what each node and edge of the finer one became.
pub(super) struct Coarsening {
    pub graph: Graph,
    pub node: Vec<u32>,
    /// One past the coarse edges for an edge inside a group.
    pub edge: Vec<u32>,
}

/// Merges nodes in pairs, and those in pairs again.
pub(super) fn coarsen(graph: &Graph, neighbours: &Neighbours, weights: &[f64]) -> Result<Coarsening> {
    let sum = |node: usize| neighbours.all(node).iter().map(|link| weights[link[1] as usize]).sum();
    let diagonal = memory::collected((0..graph.nodes).map(sum))?;
    let mut weakest = WEAKEST_LINK;
    let mut groups = pair(graph, neighbours, weights, &diagonal, weakest)?;
    // Where the ground outweighs every link, weaker links have to do.
    while 5 * groups[graph.nodes] as usize > 4 * graph.nodes && weakest > 0.0 {
        weakest = if weakest > 1e-4 { weakest / 10.0 } else { 0.0 };
        groups = pair(graph, neighbours, weights, &diagonal, weakest)?;
    }
    let mut first = contract(graph, groups)?;
    let middle = &first.graph;
    let weights = summed(weights, &first.edge, middle.ends.len())?;
    let diagonal = summed(&diagonal, &first.node, middle.nodes)?;
    let second =
        contract(middle, pair(middle, &Neighbours::new(middle)?, &weights, &diagonal, WEAKEST_LINK)?)?;
    let inside = second.graph.ends.len() as u32;
    first.node.iter_mut().for_each(|node| *node = second.node[*node as usize]);
    first.edge.iter_mut().for_each(|edge| *edge = second.edge.get(*edge as usize).copied().unwrap_or(inside));
    Ok(Coarsening { graph: second.graph, ..first })
}

fn summed(values: &[f64], target: &[u32], count: usize) -> Result<Vec<f64>> {
    let mut sums = memory::filled(0.0, count + 1)?;
    values.iter().zip(target).for_each(|(value, &target)| sums[target as usize] += value);
    Ok(sums)
}

/// Each node's group, the ground's last. A node with no neighbour but the ground joins the ground.
fn pair(
    graph: &Graph,
    neighbours: &Neighbours,
    weights: &[f64],
    diagonal: &[f64],
    weakest: f64,
) -> Result<Vec<u32>> {
    let mut group = memory::filled(NONE, graph.nodes + 1)?;
    let mut groups = 0;
    for node in 0..graph.nodes {
        if group[node] != NONE {
            continue;
        }
        let (mut free, mut taken, mut alone) = ((weakest, NONE), (4.0 * weakest, NONE), true);
        for &[other, edge] in neighbours.all(node) {
            let weight = weights[edge as usize];
            if other as usize == graph.nodes || !weight.is_normal() {
                continue;
            }
            alone = false;
            let (best, strength) = match group[other as usize] {
                NONE => (&mut free, weight / diagonal[node] + weight / diagonal[other as usize]),
                _ => (&mut taken, weight / diagonal[node]),
            };
            if strength >= best.0 {
                *best = (strength, other);
            }
        }
        if free.1 == NONE && taken.1 != NONE {
            group[node] = group[taken.1 as usize];
        } else if !alone {
            group[node] = groups;
            if free.1 != NONE {
                group[free.1 as usize] = groups;
            }
            groups += 1;
        }
    }
    group.iter_mut().for_each(|group| *group = groups.min(*group));
    Ok(group)
}

/// The graph between groups, with parallel edges merged.
fn contract(graph: &Graph, node: Vec<u32>) -> Result<Coarsening> {
    let nodes = node[graph.nodes] as usize;
    let mut ends: Vec<[u32; 2]> = memory::reserved(graph.ends.len())?;
    // Each group's edges to higher groups form a linked list.
    let (mut head, mut next) = (memory::filled(NONE, nodes + 1)?, memory::reserved(graph.ends.len())?);
    let mut edge = memory::collected(graph.ends.iter().map(|&[from, to]| {
        let (a, b) = (node[from as usize], node[to as usize]);
        if a == b {
            return NONE;
        }
        let (low, high) = (a.min(b), a.max(b));
        let mut found = head[low as usize];
        while found != NONE && ends[found as usize][1] != high {
            found = next[found as usize];
        }
        if found == NONE {
            found = ends.len() as u32;
            ends.push([low, high]);
            next.push(std::mem::replace(&mut head[low as usize], found));
        }
        found
    }))?;
    edge.iter_mut().for_each(|edge| *edge = (ends.len() as u32).min(*edge));
    Ok(Coarsening { graph: Graph { nodes, ends }, node, edge })
}
