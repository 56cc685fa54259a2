//! The pressures that balance a network: directly where it is small, by multigrid where not.

use super::cholesky::Factor;
use super::multigrid::Multigrid;
use super::pattern::{Graph, Pattern};
use super::{Instructions, Pack, Simd, vectorised};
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
    pattern: Option<Pattern>,
}

impl Plan {
    /// `cut` is the number of nodes that it takes to cut the graph in half.
    pub(crate) fn new(graph: Graph, cut: usize) -> Result<Self> {
        let direct = graph.nodes <= MOST_NODES && cut <= WIDEST_CUT;
        let pattern = direct.then(|| Pattern::new(&graph)).transpose()?;
        Ok(Self { graph, pattern })
    }

    pub(crate) fn is_direct(&self) -> bool {
        self.pattern.is_some()
    }

    /// The work of one factorisation, in each lane.
    #[cfg(test)]
    pub(crate) fn multiply_adds(&self) -> usize {
        let columns = self.pattern.iter().flat_map(|pattern| pattern.start.windows(2));
        columns.map(|column| (column[1] - column[0]) as usize).map(|rows| rows * (rows - 1) / 2).sum()
    }
}

enum Method<'a> {
    Direct(&'a Pattern, Factor),
    Multigrid(Option<Multigrid>),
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
        let method = match &plan.pattern {
            Some(pattern) => Method::Direct(pattern, Factor::new(pattern)?),
            None => Method::Multigrid(None),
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
            Method::Multigrid(levels) => {
                *levels = None;
                *levels =
                    Some(Multigrid::new(self.instructions, self.meter, self.graph, &self.transmissibility)?);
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
            Method::Multigrid(levels) => {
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
