//! The fine scheme on a whole grid or a window of it: a graph with a link for every connection that conducts, and
//! one for every completion.

mod faces;
mod graph;
mod lag;
mod minimise;
mod scheme;
mod system;

pub(crate) use graph::FlowGraph;
pub(crate) use lag::Lags;
pub(crate) use minimise::{Forcing, Minimiser};
pub(crate) use scheme::GraphScheme;
pub(crate) use system::System;

use super::slices::{self, LinkLoss};
use crate::linalg::multigrid::RUN;
use crate::problem::scheme::Scheme;
use crate::problem::{Completion, Condition, Flow, Fluid, Well, WellLosses};
use crate::rock::{Grid, Path, Region};
use crate::support::error::{Result, require};
use crate::support::memory;
use crate::support::options::Options;
use crate::support::threads::Team;

/// Prepares the fine scheme.
pub(crate) fn prepare<'a>(grid: &'a Grid, flow: &Flow, options: &'a Options) -> Result<Box<dyn Scheme + 'a>> {
    Ok(Box::new(scheme(grid, flow, options)?))
}

pub(crate) fn scheme<'a>(grid: &'a Grid, flow: &Flow, options: &'a Options) -> Result<GraphScheme<'a>> {
    let is_open = flow.sides.map(|side| side != Condition::Sealed);
    let mut graph = graph_of(grid, Region::whole(grid.cells), is_open, flow.wells.len(), options.threads)?;
    link_wells(&mut graph, grid, flow)?;
    GraphScheme::new(graph, flow, Box::new(|at| grid.shape(at).length), options)
}

/// The graph of a box of cells, joined to those of its sides that are open, and with a node for each well.
pub(crate) fn graph_of(
    grid: &Grid,
    region: Region,
    is_open: [bool; 6],
    wells: usize,
    threads: usize,
) -> Result<FlowGraph> {
    let mut graph = FlowGraph::new(grid.dim, region.size, 6 + wells)?;
    faces::link_faces(&mut graph, grid, region, is_open, &Team::new(threads).when(region.len() > RUN))?;
    link_listed(&mut graph, grid, region)?;
    graph
        .corner_terms
        .retain(|term| term.weights.as_flattened().as_flattened().iter().any(|&weight| weight > 0.0));
    Ok(graph)
}

/// Adds the connections beyond those of neighbours.
fn link_listed(graph: &mut FlowGraph, grid: &Grid, region: Region) -> Result<()> {
    let (exponents, mut terms) = (grid.exponents(), Vec::new());
    let mut patches = vec![Vec::new(); exponents.len()];
    for (_, ref connection, _) in grid.listed_ends(region).filter(|&(.., end)| end == 0) {
        let ends = grid.ends(connection);
        if !region.holds(ends[1]) {
            continue;
        }
        let cells = ends.map(|at| region.index(at));
        let Some((halves, _, resistance)) = grid.open_halves(connection) else { continue };
        let link = graph.ends.len();
        terms.clear();
        for (term, &exponent) in exponents.iter().enumerate() {
            let loss = LinkLoss::new(grid, connection, &halves, term, exponent).place(
                link,
                cells.map(|cell| cell as u32),
                &mut patches[term],
            )?;
            terms.push((exponent, loss));
        }
        graph.link(cells, resistance, &terms)?;
        if let Path::Overlap { axis, .. } = connection.path {
            memory::push(&mut graph.overlaps, (link as u32, axis as u8))?;
        }
    }
    for (term, patches) in graph.corner_terms.iter_mut().zip(&mut patches) {
        slices::cut(term, grid.dim, patches, &graph.faces)?;
    }
    Ok(())
}

/// Moves the outer end of a completion's inertial losses from Peaceman's radius to their own.
///
/// Peaceman's radius is where radial Darcy flow has the pressure of the well's cell. A steeper
/// term has it further out, because the cells around the well smooth its peak. The ratio is a fit
/// to the potential of a point source on an endless grid, and is within 1% for exponents from 1/4
/// to 2 and cells up to 30 times as long as wide.
fn widen(losses: &mut WellLosses, radius: f64) {
    for (alpha, loss) in &mut losses.terms {
        let (near, ratio) = (radius / losses.equivalent_radius, (0.21 * alpha.powf(0.65)).exp());
        *loss *= (1.0 - (near / ratio).powf(*alpha)) / (1.0 - near.powf(*alpha));
    }
}

/// The completions of a well that lie in rock that conducts, each with its losses.
pub(crate) fn well_losses(grid: &Grid, well: &Well, fluid: Fluid) -> Result<Vec<(Completion, WellLosses)>> {
    let mut live = Vec::new();
    for completion in &well.completions {
        let losses = completion.fine_losses(grid, fluid);
        if let Some(mut losses) = losses.map_err(|error| error.within(well.place(completion, grid.dim)))? {
            if completion.d_factor.is_none() {
                widen(&mut losses, completion.radius);
            }
            memory::push(&mut live, (*completion, losses))?;
        }
    }
    Ok(live)
}

fn link_wells(graph: &mut FlowGraph, grid: &Grid, flow: &Flow) -> Result<()> {
    let region = Region::whole(grid.cells);
    for (number, well) in
        flow.wells.iter().enumerate().filter(|(_, well)| well.condition != Condition::Sealed)
    {
        let live = well_losses(grid, well, flow.fluid)?;
        require!(!live.is_empty(), "{}", well.dead());
        link_well(graph, region, number, &live)?;
    }
    Ok(())
}

/// Joins one of the wells of a graph of these `cells` to those of its completions.
pub(crate) fn link_well(
    graph: &mut FlowGraph,
    cells: Region,
    well: usize,
    live: &[(Completion, WellLosses)],
) -> Result<()> {
    for (completion, losses) in live {
        graph.link(
            [cells.index(completion.cell), cells.len() + 6 + well],
            losses.resistance,
            &losses.terms,
        )?;
    }
    Ok(())
}
