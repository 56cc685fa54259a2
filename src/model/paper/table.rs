//! The paper's table of G*, for simulators that do their own look-up.

use std::path::Path;

use crate::linalg::small::{Mat3, Vec3, apply, dot, norm};
use crate::model::{Block, Model};
use crate::problem::Fluid;
use crate::rock::{AXES, Region};
use crate::support::disk::write_atomically;
use crate::support::error::{Result, number, require};
use crate::support::json::writes_json;
use crate::support::memory;

const MOST_VALUES: usize = 1 << 27;

/// How the axis of a [`Table`] is spaced, and where it ends. G*_n is G* at the gradient whose
/// components are all eta_n.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TableRule {
    step: f64,
    floor: f64,
    slope: f64,
}

impl TableRule {
    /// From one point to the next, G*_n falls by at most the share `step`. The axis ends once
    /// G*_n <= `floor` and |d G*_n / d eta_n| <= `slope`, which is per unit of pressure gradient and
    /// may be infinite.
    pub fn new(step: f64, floor: f64, slope: f64) -> Result<Self> {
        for (name, value) in [("step", step), ("floor", floor)] {
            require!(
                value > 0.0 && value < 1.0,
                "{name} is {}; it must lie above 0 and below 1",
                number(value)
            );
        }
        require!(slope > 0.0, "slope is {}; it must be positive", number(slope));
        Ok(Self { step, floor, slope })
    }
}

/// G* of one block and fluid, on a lattice of pressure gradients. Since G*(-xi) = G*(xi), the last
/// component runs over [`Table::axis`] only; the others run over its negatives and then over it.
#[derive(Clone, Debug)]
pub struct Table {
    block: usize,
    dim: usize,
    fluid: Fluid,
    permeability: Mat3,
    axis: Vec<f64>,
    values: Vec<f64>,
    levels_off: bool,
}

/// G* along one line of gradients.
struct Ray<'a> {
    block: &'a Block,
    /// The fluid-free gradient at eta = 1.
    direction: Vec3,
}

impl Ray<'_> {
    /// G* and its derivative.
    fn at(&self, eta: f64) -> (f64, f64) {
        let Block { law, permeability, .. } = self.block;
        let gradient = self.direction.map(|component| component * eta);
        let (response, darcy) =
            (law.evaluate(permeability, &gradient), norm(&apply(permeability, &gradient)));
        let speed = norm(&response.flow);
        let rise = dot(&response.flow.map(|flow| flow / speed), &apply(&response.slope, &gradient));
        (speed / darcy, (rise - speed) / darcy / eta)
    }

    /// The eta up to which G* stays at or above `least`, between one where it does and one where not.
    fn reach(&self, least: f64, mut low: f64, mut high: f64) -> f64 {
        while high > low * (1.0 + 1e-9) {
            let middle = low.sqrt() * high.sqrt();
            *if self.at(middle).0 >= least { &mut low } else { &mut high } = middle;
        }
        low
    }

    /// The axis, and whether G* levelled off above the floor.
    fn axis(&self, rule: TableRule, dim: usize) -> Result<(Vec<f64>, bool)> {
        // These Darcy speeds span every inertia that a double can describe to some purpose.
        let [first, last] =
            [1e-60, 1e60].map(|speed| speed / norm(&apply(&self.block.permeability, &self.direction)));
        let (mut gstar, limit) = (self.at(first).0, self.at(last).0);
        if !first.is_finite() || limit >= gstar * (1.0 - 1e-9) {
            return Ok((vec![0.0, 1.0, 2.0], true));
        }
        let (mut axis, mut eta) = (vec![0.0], first);
        loop {
            let levels_off = limit >= gstar * (1.0 - rule.step);
            let least = if levels_off { limit + 0.01 * (gstar - limit) } else { gstar * (1.0 - rule.step) };
            eta = self.reach(least, eta, last);
            if axis.len() == 1 {
                axis.push(eta / 2.0);
            }
            if eta > axis[axis.len() - 1] {
                memory::push(&mut axis, eta)?;
            }
            let (next, slope) = self.at(eta);
            // The axis must keep moving even if the law has a jump.
            gstar = if next < gstar.midpoint(least) { next } else { least };
            require!(
                lattice(axis.len(), dim).len() <= MOST_VALUES,
                "the table would hold more than {MOST_VALUES} values; raise its step, floor or slope"
            );
            if levels_off || (next <= rule.floor && slope.abs() <= rule.slope) {
                return Ok((axis, next > rule.floor));
            }
        }
    }
}

fn lattice(points: usize, dim: usize) -> Region {
    let both = 2 * points - 1;
    Region::whole(if dim == 2 { [both, points, 1] } else { [both, both, points] })
}

impl Model {
    /// Tabulates a block's G* for one fluid.
    pub fn table(&self, block: usize, fluid: Fluid, rule: TableRule) -> Result<Table> {
        let (own, dim) = (self.block(block)?, self.dim());
        let (scale, z) = (fluid.pressure_scale(), f64::from(dim == 3));
        // If the block does not conduct along the diagonal, another diagonal stands in.
        let diagonals = [[1.0, 1.0, z], [-1.0, 1.0, z], [1.0, -1.0, z]];
        let darcy = |direction: &Vec3| norm(&apply(&own.permeability, direction));
        let most = diagonals.iter().map(darcy).fold(0.0, f64::max);
        let direction = diagonals.into_iter().find(|each| darcy(each) >= 1e-8 * most).unwrap_or(diagonals[0]);
        let (axis, levels_off) =
            Ray { block: own, direction: direction.map(|x| x * scale) }.axis(rule, dim)?;

        let permeability = own.permeability;
        let mut table = Table { block, dim, fluid, permeability, axis, values: Vec::new(), levels_off };
        let lattice = lattice(table.axis.len(), dim);
        table.values = memory::reserved(lattice.len())?;
        for at in lattice.positions() {
            table.values.push(self.gstar(block, &table.gradient(at)[..dim], fluid)?);
        }
        Ok(table)
    }
}

impl Table {
    /// The points eta_n, rising from 0.
    pub fn axis(&self) -> &[f64] {
        &self.axis
    }

    /// G* at each gradient, with the x component fastest. With n points on the axis there are
    /// (2n - 1) n values in 2-D and (2n - 1)^2 n in 3-D.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Whether the axis ends because G* levels off above the rule's floor, as it does where a path
    /// through the block has no inertia. Beyond the table G* is then all but constant.
    pub fn levels_off(&self) -> bool {
        self.levels_off
    }

    fn component(&self, axis: usize, index: usize) -> f64 {
        let zero = if axis + 1 == self.dim { 0 } else { self.axis.len() - 1 };
        if index < zero { -self.axis[zero - index] } else { self.axis[index - zero] }
    }

    fn gradient(&self, at: [usize; 3]) -> Vec3 {
        std::array::from_fn(|axis| if axis < self.dim { self.component(axis, at[axis]) } else { 0.0 })
    }

    /// Writes one JSON object: `block`, `viscosity`, `density`, `permeability` (rows), `axis`,
    /// `gradients` (the values of each component), `gstar` (as [`Table::values`]) and `levels_off`.
    pub fn export_json(&self, path: impl AsRef<Path>) -> Result<()> {
        struct Record<'a> {
            block: usize,
            viscosity: f64,
            density: f64,
            permeability: Vec<&'a [f64]>,
            axis: &'a [f64],
            gradients: Vec<Vec<f64>>,
            gstar: &'a [f64],
            levels_off: bool,
        }
        writes_json!(Record<'_> { block, viscosity, density, permeability, axis, gradients, gstar, levels_off });
        let size = lattice(self.axis.len(), self.dim).size;
        let record = Record {
            block: self.block,
            viscosity: self.fluid.viscosity,
            density: self.fluid.density,
            permeability: self.permeability[..self.dim].iter().map(|row| &row[..self.dim]).collect(),
            axis: &self.axis,
            gradients: (0..self.dim).map(|a| (0..size[a]).map(|i| self.component(a, i)).collect()).collect(),
            gstar: &self.values,
            levels_off: self.levels_off,
        };
        write_atomically(path.as_ref(), |out| {
            serde_json::to_writer(&mut *out, &record)?;
            writeln!(out)
        })
    }

    /// Writes a heading and a line for each value: the gradient's components, then G*.
    pub fn export_csv(&self, path: impl AsRef<Path>) -> Result<()> {
        write_atomically(path.as_ref(), |out| {
            AXES[..self.dim].iter().try_for_each(|axis| write!(out, "gradient_{axis},"))?;
            writeln!(out, "gstar")?;
            for (at, value) in lattice(self.axis.len(), self.dim).positions().zip(&self.values) {
                self.gradient(at)[..self.dim].iter().try_for_each(|part| write!(out, "{part:e},"))?;
                writeln!(out, "{value:e}")?;
            }
            Ok(())
        })
    }
}
