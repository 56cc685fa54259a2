//! A graph as a scheme: from a flow problem in the caller's units to a flow field.

use super::{FlowGraph, Forcing, Lags, Minimiser};
use crate::linalg::small::Vec3;
use crate::problem::compartments::{Compartments, Role};
use crate::problem::scheme::{FlowField, Scheme, Source};
use crate::problem::{Condition, Flow};
use crate::rock::Region;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::options::Options;

/// The distances from the centre of the cell at a position to its faces.
type HalfLengths<'a> = Box<dyn Fn([usize; 3]) -> [[f64; 2]; 3] + Sync + 'a>;

pub(crate) struct GraphScheme<'a> {
    pub graph: FlowGraph,
    pub minimiser: Minimiser<'a>,
    /// What drove the last solve.
    pub forcing: Forcing,
    /// What every solution is to say.
    pub warnings: Vec<String>,
    pub lags: Lags,
    /// The rate that depletion drew from a unit of pore volume in the last solve, and those that passed links directly.
    pub drawn: f64,
    direct: Vec<(usize, f64)>,
    half_lengths: HalfLengths<'a>,
    /// With the roles of the last solve.
    pub compartments: Compartments,
    /// The caller's pressure that the graph's count from.
    level: Option<f64>,
}

impl<'a> GraphScheme<'a> {
    pub(crate) fn new(
        graph: FlowGraph,
        flow: &Flow,
        half_lengths: HalfLengths<'a>,
        options: &'a Options,
    ) -> Result<Self> {
        let (mut minimiser, mut compartments) = (Minimiser::new(&graph, options), Compartments::default());
        minimiser.team.clone().all(&mut [&mut || minimiser.make_room(&graph), &mut || {
            Compartments::new(flow, &graph.pore_volume, &graph.ends).map(|found| compartments = found)
        }])?;
        Ok(Self {
            minimiser,
            compartments,
            graph,
            forcing: Forcing::default(),
            warnings: Vec::new(),
            lags: Lags::default(),
            drawn: 0.0,
            direct: Vec::new(),
            half_lengths,
            level: None,
        })
    }

    /// Brings the minimiser to the solution, or without `inertia` to its Darcy limit.
    pub(crate) fn settle(&mut self, flow: &Flow, source: Source, inertia: bool) -> Result<()> {
        self.compartments.assign_roles(flow, source)?;
        self.forcing = self.forcing_for(flow, source)?;
        self.minimiser.solve(&self.graph, &self.forcing, inertia)
    }

    fn forcing_for(&mut self, flow: &Flow, source: Source) -> Result<Forcing> {
        let (cells, nodes) = (self.graph.cells(), self.graph.nodes());
        let pore_volume = &self.graph.pore_volume;
        let stored = |cell: &usize| pore_volume[*cell] > 0.0 && self.compartments.takes_part(*cell);
        let start = match source {
            Source::Storage { previous, .. } => (0..cells).find(stored).map(|cell| previous[cell]),
            _ => None,
        };
        let level = self.level.or(start).or(flow.held_pressure()).unwrap_or(0.0);
        let (to_pressure, to_rate) = (flow.fluid.pressure_scale(), flow.fluid.velocity_scale().recip());
        let zeros = || memory::filled(0.0, nodes);
        let free = memory::collected((0..nodes).map(|node| self.compartments.role(node) != Role::Idle))?;
        let mut forcing = Forcing { free, pressure: zeros()?, supply: zeros()?, storage: zeros()? };
        for (opening, condition) in flow.conditions().enumerate() {
            let node = cells + opening;
            match condition {
                Condition::Pressure(pressure) => forcing.pressure[node] = (pressure - level) * to_pressure,
                // This outlet fixes the level, and its rate follows from the others.
                Condition::Outlet(_) if self.compartments.role(node) == Role::Open(Some(opening as u32)) => {
                    forcing.free[node] = false;
                    forcing.pressure[node] = -level * to_pressure;
                }
                Condition::Outlet(rate) => forcing.supply[node] = -rate * to_rate,
                Condition::Sealed => {}
            }
        }
        for node in 0..nodes {
            if let Role::Open(Some(opening)) = self.compartments.role(node) {
                forcing.pressure[node] = forcing.pressure[cells + opening as usize];
            }
        }
        (self.drawn, self.direct) = (0.0, Vec::new());
        match source {
            Source::Steady => {}
            Source::Depletion | Source::Drawn(_) => {
                let depleted = || (0..cells).filter(|&cell| self.compartments.is_depleted(cell));
                let total: f64 = depleted().map(|cell| pore_volume[cell]).sum();
                let rate = source.drawn(flow) * to_rate;
                depleted().for_each(|cell| forcing.supply[cell] = rate * (pore_volume[cell] / total));
                self.drawn = if total > 0.0 { rate / total } else { 0.0 };
                self.direct = self.lags.divert(&self.graph, &mut forcing.supply)?;
            }
            Source::Storage { storage, previous } => {
                for cell in (0..cells).filter(|&cell| pore_volume[cell] > 0.0) {
                    forcing.pressure[cell] = (previous[cell] - level) * to_pressure;
                    forcing.storage[cell] = storage * pore_volume[cell] * flow.fluid.viscosity;
                }
                self.lags.delay(&self.graph, &mut forcing);
            }
        }
        self.level = Some(level);
        Ok(forcing)
    }

    /// The fluid-free rate out of the rock through each opening.
    pub(crate) fn outflows(&self) -> Result<Vec<f64>> {
        let cells = self.graph.cells();
        let mut outflows = memory::filled(0.0, self.graph.openings)?;
        for (link, rate) in self.minimiser.rate.iter().copied().enumerate().chain(self.direct.iter().copied())
        {
            let [a, b] = self.graph.ends[link];
            if let Some(opening) = (a.max(b) as usize).checked_sub(cells) {
                outflows[opening] += if b > a { rate } else { -rate };
            }
        }
        Ok(outflows)
    }

    /// A cell's mean pressures by bulk and by pore volume, free of the fluid.
    fn mean_pressures(&self, cell: usize) -> [f64; 2] {
        let (pressure, storage) = (self.minimiser.pressure(cell), self.forcing.storage[cell]);
        let released = match storage {
            _ if self.lags.lag.is_empty() => return [pressure; 2],
            0.0 if self.compartments.is_depleted(cell) => self.drawn,
            0.0 => 0.0,
            _ => storage * (self.forcing.pressure[cell] - pressure) / self.graph.pore_volume[cell],
        };
        self.lags.above(cell, released, storage > 0.0).map(|lag| pressure + lag)
    }

    /// What a cell counts in the mean pressures by bulk and by pore volume.
    pub(crate) fn volumes(&self, cell: usize) -> [f64; 2] {
        if self.compartments.takes_part(cell) {
            [self.graph.open_volume(cell), self.graph.pore_volume[cell]]
        } else {
            [0.0; 2]
        }
    }

    /// Those two means, free of the fluid.
    pub(crate) fn means(&self) -> [f64; 2] {
        [0, 1].map(|kind| {
            let cells = (0..self.graph.cells())
                .map(|cell| (cell, self.volumes(cell)[kind]))
                .filter(|cell| cell.1 > 0.0);
            let sums = cells.fold([0.0; 2], |sums, (cell, volume)| {
                [sums[0] + volume * self.mean_pressures(cell)[kind], sums[1] + volume]
            });
            sums[0] / sums[1]
        })
    }

    /// A node's pressure in the caller's units, less the level. NaN where none is determined.
    fn excess(&self, node: usize, pressure: f64, flow: &Flow) -> f64 {
        match self.compartments.role(node) {
            Role::Idle => f64::NAN,
            _ => pressure / flow.fluid.pressure_scale(),
        }
    }

    /// Gives a field its pressures, those of the openings aside, and its pore volumes.
    fn add_pressures(&self, flow: &Flow, source: Source, field: &mut FlowField) -> Result<()> {
        let (graph, level, mut open_volume) = (&self.graph, self.level.unwrap_or(0.0), 0.0);
        (field.pressure, field.state) = (memory::reserved(graph.cells())?, memory::reserved(graph.cells())?);
        for (cell, &pore_volume) in graph.pore_volume.iter().enumerate() {
            let [by_bulk, by_pores] = self.mean_pressures(cell).map(|mean| self.excess(cell, mean, flow));
            field.pressure.push(level + by_bulk);
            field.state.push(match source {
                Source::Storage { previous, .. } if by_pores.is_nan() => previous[cell],
                _ => level + by_pores,
            });
            if self.compartments.takes_part(cell) {
                open_volume += graph.open_volume(cell);
                field.pore_volume += pore_volume;
                field.mean_pressure += graph.open_volume(cell) * by_bulk;
                field.pore_mean_pressure += pore_volume * by_pores;
            } else {
                field.excluded_pore_volume += pore_volume;
            }
        }
        field.mean_pressure = level + field.mean_pressure / open_volume;
        field.pore_mean_pressure = level + field.pore_mean_pressure / field.pore_volume;
        Ok(())
    }

    /// The velocity of each cell and their mean, from the rates `passing` the links.
    fn velocities(&self, passing: &[f64], to_rate: f64) -> Result<(Vec<Vec3>, Vec3)> {
        let (graph, cells) = (&self.graph, Region::whole(self.graph.size));
        let (mut velocity, mut total, mut whole_volume) = (memory::reserved(cells.len())?, [0.0; 3], 0.0);
        for ((at, faces), &volume) in cells.positions().zip(&graph.faces).zip(&graph.volume) {
            let rates =
                faces.map(|links| links.map(|link| passing.get(link as usize).copied().unwrap_or(0.0)));
            let lengths = (self.half_lengths)(at);
            let carried: Vec3 = std::array::from_fn(|a| {
                (rates[a][0] * lengths[a][0] + rates[a][1] * lengths[a][1]) * to_rate
            });
            velocity.push(carried.map(|carried| if volume > 0.0 { carried / volume } else { 0.0 }));
            (0..3).for_each(|a| total[a] += carried[a]);
            whole_volume += volume;
        }
        for (link, axis) in graph.overlaps.iter().map(|&(link, axis)| (link as usize, usize::from(axis))) {
            for (cell, side) in graph.ends[link].map(|cell| cell as usize).into_iter().zip([1, 0]) {
                let length = (self.half_lengths)(cells.position(cell))[axis][side];
                let (carried, volume) = (passing[link] * length * to_rate, graph.volume[cell]);
                velocity[cell][axis] += if volume > 0.0 { carried / volume } else { 0.0 };
                total[axis] += carried;
            }
        }
        Ok((velocity, total.map(|carried| carried / whole_volume)))
    }

    fn field(&self, flow: &Flow, source: Source) -> Result<FlowField> {
        let Self { graph, minimiser, .. } = self;
        let (cells, level, to_rate) = (graph.cells(), self.level.unwrap_or(0.0), flow.fluid.velocity_scale());
        let excess = |node: usize| self.excess(node, minimiser.pressure(node), flow);
        let mut field = FlowField {
            nonlinear_iterations: minimiser.iterations.0.max(1),
            linear_iterations: minimiser.iterations.1,
            warnings: self.warnings.iter().chain(&self.compartments.warning).cloned().collect(),
            ..FlowField::default()
        };
        let (mut with_direct, mut links, mut velocities) = (Vec::new(), Vec::new(), Default::default());
        if !self.direct.is_empty() {
            with_direct = memory::copied(&minimiser.rate)?;
            self.direct.iter().for_each(|&(link, rate)| with_direct[link] += rate);
        }
        let passing = if self.direct.is_empty() { &minimiser.rate } else { &with_direct };
        let rates = || graph.ends.iter().zip(passing).map(|(&ends, rate)| (ends, rate * to_rate));
        minimiser.team.all(&mut [
            &mut || memory::collected(rates()).map(|found| links = found),
            &mut || self.velocities(passing, to_rate).map(|found| velocities = found),
            &mut || self.add_pressures(flow, source, &mut field),
        ])?;
        ((field.velocity, field.mean_velocity), field.links) = (velocities, Some(links));

        for (opening, (condition, outflow)) in flow.conditions().zip(self.outflows()?).enumerate() {
            let (rate, pressure) = match condition {
                Condition::Sealed => (0.0, f64::NAN),
                Condition::Pressure(pressure) => (outflow * to_rate, pressure),
                Condition::Outlet(rate) => (rate, level + excess(cells + opening)),
            };
            if opening < 6 {
                (field.side_rate[opening], field.side_pressure[opening]) = (rate, pressure);
            } else {
                memory::push(&mut field.well_rate, rate)?;
                memory::push(&mut field.well_pressure, pressure)?;
            }
        }
        Ok(field)
    }
}

impl Scheme for GraphScheme<'_> {
    fn state(&self, pressure: &[f64]) -> Result<Vec<f64>> {
        memory::copied(pressure)
    }

    fn floating(&self, opening: usize) -> Option<usize> {
        self.compartments.floating(self.graph.cells() + opening)
    }

    fn taking_part(&mut self, flow: &Flow) -> Result<Vec<bool>> {
        self.compartments.assign_roles(flow, Source::ANY_STORAGE)?;
        memory::collected((0..self.graph.cells()).map(|cell| self.compartments.takes_part(cell)))
    }

    fn solve(&mut self, flow: &Flow, source: Source) -> Result<FlowField> {
        self.settle(flow, source, true)?;
        self.field(flow, source)
    }
}
