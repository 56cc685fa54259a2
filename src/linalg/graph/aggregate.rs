//! Coarsening by repeated pairing, after Napov and Notay (SIAM J. Sci. Comput. 34, 2012).
//!
//! Two groups may share one coarse value if the smoother can remove the difference between them.
//! With `d` the sum of a group's diagonal entries and `w` the weight between the two, that takes
//! about `1 / (w (1/d1 + 1/d2))` sweeps, which is kept under a limit. Two good conductors are thus
//! never joined through a poor one, whatever the contrast.

use std::hint::select_unpredictable as select;

use super::{Contraction, GROUND, Graph, Matrix};
use crate::support::error::Result;
use crate::support::memory;

/// A node needs no coarse value if its leak alone would settle it this many times within the limit.
const LEAKY: f64 = 1.5;
const UNSET: u32 = GROUND - 1;

/// The next coarser graph and its matrix, with at most half the nodes. `diagonal` holds each node's `d`, which may
/// exceed the matrix's own only at a node that has a weighted edge. The `limits` on sweeps are for a pair, and for a
/// node that joins one. They are raised only if they leave too many groups.
pub(in crate::linalg) fn coarsen(
    fine: &Graph,
    matrix: &Matrix<f64>,
    diagonal: &[f64],
    mut limits: [f64; 2],
) -> Result<(Contraction, Graph, Matrix<f64>)> {
    let mut pairs = pair(fine, matrix, diagonal, limits)?;
    loop {
        let next = pair(&pairs.graph, &pairs.matrix, &pairs.mass, limits)?;
        pairs = Pairs { contraction: pairs.contraction.then(&next.contraction), ..next };
        if 2 * pairs.graph.nodes <= fine.nodes {
            return Ok((pairs.contraction, pairs.graph, pairs.matrix));
        }
        limits = limits.map(|limit| 2.0 * limit);
    }
}

/// The groups after a pass, each with its `d` as its mass.
struct Pairs {
    contraction: Contraction,
    graph: Graph,
    matrix: Matrix<f64>,
    mass: Vec<f64>,
}

fn pair(graph: &Graph, matrix: &Matrix<f64>, mass: &[f64], [limit, joining]: [f64; 2]) -> Result<Pairs> {
    let count = graph.nodes;
    let mut group = memory::filled(UNSET, count)?;
    // One over the mass of a node that has no group yet, and NaN, which is no strength, for any other.
    let mut single = memory::collected(mass.iter().map(|mass| mass.recip()))?;
    for node in 0..count {
        if matrix.leak[node] * limit >= LEAKY * mass[node] || !mass[node].is_finite() {
            (group[node], single[node]) = (GROUND, f64::NAN);
        }
    }
    // The edges to higher nodes lie together, from each node's `start`. Those to lower ones are chained here.
    let (mut start, mut chain) = (memory::filled(0u32, count + 1)?, memory::filled(UNSET, count)?);
    let earlier =
        memory::collected((0..graph.ends.len() as u32).zip(&graph.ends).map(|(edge, &[low, high])| {
            start[low as usize + 1] = edge + 1;
            std::mem::replace(&mut chain[high as usize], edge)
        }))?;

    let mut joined: Vec<f64> = memory::reserved(count)?;
    let mut up = 0;
    for node in 0..count {
        let first = up;
        up = up.max(start[node + 1] as usize);
        if group[node] != UNSET {
            continue;
        }
        let (own, mut best) = (single[node], (limit.recip(), UNSET));
        for (&[_, other], weight) in graph.ends[first..up].iter().zip(&matrix.weight[first..up]) {
            let strength = weight * (own + single[other as usize]);
            // The margin keeps the pairs of nearly even rock in line with each other.
            best = select(strength > best.0, (1.05 * strength, other), best);
        }
        if best.1 != UNSET {
            let other = best.1 as usize;
            (group[node], group[other], single[other]) = (joined.len() as u32, joined.len() as u32, f64::NAN);
            joined.push(mass[node] + mass[other]);
            continue;
        }
        // With no partner left, it may still hang on to a group.
        let mut best = (joining.recip(), None);
        let lower = std::iter::successors(Some(chain[node] as usize), |&edge| {
            earlier.get(edge).map(|&edge| edge as usize)
        });
        for edge in lower.take_while(|&edge| edge < earlier.len()).chain(first..up) {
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
