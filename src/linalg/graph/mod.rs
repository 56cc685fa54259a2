//! The graph of a network, its matrix, and the aggregation that both multigrids coarsen it by.

mod aggregate;
mod contraction;
mod neighbours;

use std::ops::AddAssign;

pub(super) use aggregate::coarsen;
pub(super) use contraction::Contraction;
pub(super) use neighbours::Neighbours;

use crate::support::error::Result;
use crate::support::memory;

/// Stands for a node that is in no group: its value is zero.
pub(crate) const GROUND: u32 = u32::MAX;

/// Nodes joined by edges. The node numbered `nodes` is the ground, whose pressure is zero.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub nodes: usize,
    /// Each edge runs from its first end to its second.
    pub ends: Vec<[u32; 2]>,
}

/// The value of an edge: one number, or one for each vector lane. The default is zero.
pub(super) trait Weight: Copy + Default + AddAssign {}

impl<T: Copy + Default + AddAssign> Weight for T {}

/// `(A x)[i] = leak[i] x[i] + sum over edges (i, j) of weight (x[i] - x[j])`, on a graph that came
/// from a `Contraction`.
pub(super) struct Matrix<T> {
    pub weight: Vec<T>,
    pub leak: Vec<T>,
}

impl<T: Weight> Matrix<T> {
    pub(super) fn zeros(graph: &Graph) -> Result<Self> {
        let zeros = |count: usize| memory::filled(T::default(), count);
        Ok(Self { weight: zeros(graph.ends.len())?, leak: zeros(graph.nodes)? })
    }

    pub(super) fn write_diagonal(&self, graph: &Graph, diagonal: &mut [T]) {
        diagonal.copy_from_slice(&self.leak);
        for (&[a, b], &weight) in graph.ends.iter().zip(&self.weight) {
            diagonal[a as usize] += weight;
            diagonal[b as usize] += weight;
        }
    }
}
