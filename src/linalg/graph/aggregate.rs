//! Coarsening by repeated pairing, after Napov and Notay (SIAM J. Sci. Comput. 34, 2012).
//!
//! Two groups may share one coarse value if the smoother can remove the difference between them.
//! With `d` the sum of a group's diagonal entries and `w` the weight between the two, that takes
//! about `1 / (w (1/d1 + 1/d2))` sweeps, which is kept under a limit. Two good conductors are thus
//! never joined through a poor one, whatever the contrast.

use super::{Contraction, GROUND, Graph, Matrix};
use crate::support::error::Result;
use crate::support::memory;

/// A node needs no coarse value if its leak alone would settle it this many times within the limit.
const LEAKY: f64 = 1.5;
const UNSET: u32 = GROUND - 1;

/// The next coarser graph, with at most half the nodes. `diagonal` holds each node's `d`, which may
/// exceed the matrix's own only at a node that has a weighted edge. The `limit` on sweeps is
/// raised only if it leaves too many groups.
pub(in crate::linalg) fn coarsen(
    fine: &Graph,
    matrix: &Matrix<f64>,
    diagonal: &[f64],
    mut limit: f64,
) -> Result<(Contraction, Graph)> {
    let mut pairs = pair(fine, matrix, diagonal, limit)?;
    loop {
        let next = pair(&pairs.graph, &pairs.matrix, &pairs.mass, limit)?;
        pairs = Pairs { contraction: pairs.contraction.then(&next.contraction), ..next };
        if 2 * pairs.graph.nodes <= fine.nodes {
            return Ok((pairs.contraction, pairs.graph));
        }
        limit *= 2.0;
    }
}

/// The groups after a pass, each with its `d` as its mass.
struct Pairs {
    contraction: Contraction,
    graph: Graph,
    matrix: Matrix<f64>,
    mass: Vec<f64>,
}

fn pair(graph: &Graph, matrix: &Matrix<f64>, mass: &[f64], limit: f64) -> Result<Pairs> {
    let count = graph.nodes;
    let mut group = memory::filled(UNSET, count)?;
    for node in 0..count {
        if matrix.leak[node] * limit >= LEAKY * mass[node] || !mass[node].is_finite() {
            group[node] = GROUND;
        }
    }
    // The edges to higher nodes lie together already; those to lower ones are listed here.
    let mut next = memory::filled(0u32, count + 1)?;
    graph.ends.iter().for_each(|&[_, high]| next[high as usize + 1] += 1);
    (0..count).for_each(|node| next[node + 1] += next[node]);
    let mut downward = memory::filled(0u32, graph.ends.len())?;
    for (edge, &[_, high]) in graph.ends.iter().enumerate() {
        downward[next[high as usize] as usize] = edge as u32;
        next[high as usize] += 1;
    }

    let mut joined: Vec<f64> = memory::reserved(count)?;
    let (mut up, mut down) = (0, 0);
    for node in 0..count {
        let first = up;
        while graph.ends.get(up).is_some_and(|ends| ends[0] as usize == node) {
            up += 1;
        }
        let lower = &downward[down..next[node] as usize];
        down += lower.len();
        if group[node] != UNSET {
            continue;
        }
        let own = mass[node].recip();
        let mut best = (limit.recip(), None);
        for edge in first..up {
            let other = graph.ends[edge][1] as usize;
            let strength = matrix.weight[edge] * (own + mass[other].recip());
            // The margin keeps the pairs of nearly even rock in line with each other.
            if group[other] == UNSET && strength > best.0 {
                best = (1.05 * strength, Some(other));
            }
        }
        if let Some(other) = best.1 {
            (group[node], group[other]) = (joined.len() as u32, joined.len() as u32);
            joined.push(mass[node] + mass[other]);
            continue;
        }
        // With no partner left, it may still hang on to a group.
        best.0 *= 2.0;
        for edge in lower.iter().map(|&edge| edge as usize).chain(first..up) {
            let [a, b] = graph.ends[edge];
            let host = group[(a ^ b) as usize ^ node];
            if host < UNSET {
                let strength = matrix.weight[edge] * (own + joined[host as usize].recip());
                if strength > best.0 {
                    best = (strength, Some(host as usize));
                }
            }
        }
        let host = best.1.unwrap_or_else(|| {
            joined.push(0.0);
            joined.len() - 1
        });
        group[node] = host as u32;
        joined[host] += mass[node];
    }
    let (contraction, graph) = Contraction::new(&graph.ends, group, joined.len())?;
    let mut coarse = Matrix::zeros(&graph)?;
    contraction.apply(&matrix.weight, &matrix.leak, &mut coarse);
    Ok(Pairs { contraction, graph, matrix: coarse, mass: joined })
}
