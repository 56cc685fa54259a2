//! The pressures that balance a network: directly where it is small, by multigrid where not.

use std::sync::Arc;

use super::cholesky::Factor;
use super::multigrid::{Multigrid, Shape};
use super::pattern::Pattern;
use super::{Instructions, Pack, Simd, vectorised};
use crate::linalg::graph::Graph;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::meter::Meter;

/// Elimination is the cheaper way up to this many nodes, and this many in a cut across the network.
const MOST_NODES: usize = 5000;
const WIDEST_CUT: usize = 128;

/// What all networks on one graph share.
#[derive(Debug)]
pub(crate) struct Plan {
    pub graph: Graph,
    structure: Structure,
}

#[derive(Debug)]
enum Structure {
    Direct(Pattern),
    /// The finest level.
    Multigrid(Arc<Shape>),
}

impl Plan {
    /// `cut` is the number of nodes that it takes to cut the graph in half.
    pub(crate) fn new(graph: Graph, cut: usize) -> Result<Self> {
        let direct = graph.nodes <= MOST_NODES && cut <= WIDEST_CUT;
        let structure = match direct {
            true => Structure::Direct(Pattern::new(&graph)?),
            false => Structure::Multigrid(Arc::new(Shape::finest(&graph)?)),
        };
        Ok(Self { graph, structure })
    }

    pub(crate) fn is_direct(&self) -> bool {
        matches!(self.structure, Structure::Direct(_))
    }

    /// The work of one factorisation, in each lane.
    #[cfg(test)]
    pub(crate) fn multiply_adds(&self) -> usize {
        let Structure::Direct(pattern) = &self.structure else { return 0 };
        let columns = pattern.start.windows(2);
        columns.map(|column| (column[1] - column[0]) as usize).map(|rows| rows * (rows - 1) / 2).sum()
    }
}

enum Method<'a> {
    Direct(&'a Pattern, Factor),
    Multigrid(&'a Arc<Shape>, Option<Multigrid>),
}

/// Eight networks on one graph.
pub(crate) struct Laplacian<'a> {
    instructions: Instructions,
    meter: &'a Meter<'a>,
    graph: &'a Graph,
    method: Method<'a>,
    /// Of each edge; zero where it is blocked. Call `prepare` after a change.
    pub transmissibility: Vec<Pack>,
    /// Of each node, then the ground's zero.
    pub pressure: Vec<Pack>,
}

impl<'a> Laplacian<'a> {
    pub(crate) fn new(instructions: Instructions, meter: &'a Meter<'a>, plan: &'a Plan) -> Result<Self> {
        let graph = &plan.graph;
        let method = match &plan.structure {
            Structure::Direct(pattern) => Method::Direct(pattern, Factor::new(pattern)?),
            Structure::Multigrid(finest) => Method::Multigrid(finest, None),
        };
        let transmissibility = memory::filled(Pack::ZERO, graph.ends.len())?;
        Ok(Self {
            instructions,
            meter,
            graph,
            method,
            transmissibility,
            pressure: memory::filled(Pack::ZERO, graph.nodes + 1)?,
        })
    }

    pub(crate) fn prepare(&mut self) -> Result<()> {
        match &mut self.method {
            Method::Direct(pattern, factor) => {
                self.meter.poll(pattern.links.len())?;
                factor.factorise(self.instructions, pattern, &self.transmissibility)
            }
            Method::Multigrid(finest, levels) => {
                *levels = None;
                *levels =
                    Some(Multigrid::new(self.instructions, self.meter, finest, &self.transmissibility)?);
            }
        }
        Ok(())
    }

    /// Finds the pressures with which `rates + transmissibility (p_from - p_to)` balances at every node.
    /// Multigrid stops once it has cut the error, in the energy norm, by the factor `accuracy`.
    pub(crate) fn balance(&mut self, rates: &[Pack], accuracy: f64) -> Result<()> {
        vectorised!(self.instructions, simd => gather(simd, self.graph, rates, &mut self.pressure));
        match &mut self.method {
            Method::Direct(pattern, factor) => {
                factor.solve(self.instructions, pattern, &mut self.pressure);
                self.meter.poll(pattern.rows.len())
            }
            Method::Multigrid(_, levels) => {
                levels.as_mut().expect("prepared").solve(self.meter, &mut self.pressure, accuracy)
            }
        }
    }
}

/// The net inflow to each node.
#[inline(always)]
fn gather<S: Simd>(simd: S, graph: &Graph, rates: &[Pack], inflow: &mut [Pack]) {
    inflow.fill(Pack::ZERO);
    for (&[from, to], rate) in graph.ends.iter().zip(rates) {
        // A loop's rate may dwarf the others, and would leave its rounding behind.
        if from != to {
            inflow[from as usize].add(-rate.get(simd));
            inflow[to as usize].add(rate.get(simd));
        }
    }
}
