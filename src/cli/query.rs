//! `forchup query`.

use std::path::PathBuf;

use clap::Args;
use serde_json::Value;

use super::fluid::FluidFlags;
use super::input::Counts;
use super::quantity::{self, GRADIENT};
use crate::linalg::small::{Mat3, Vec3};
use crate::model::Model;
use crate::report::Report;
use crate::report::numbers::{percent, short, size};
use crate::report::units::{Shown, fluid_text};
use crate::rock::{MILLIDARCY, index_text};
use crate::support::error::{Result, require};

#[derive(Clone)]
struct Gradient(Vec<f64>);

/// Gives one block's k*, and its velocity at a pressure gradient or its best constant beta*
#[derive(Args)]
#[command(after_help = "\
Examples:
  forchup query coarse/model.forchup --block 3,5,1
  forchup query coarse/model.forchup --block 3,5,1 --gradient -2,1,0bar/m --viscosity 0.02cP --density 150
  forchup query coarse/model.forchup --block 50 --velocities 0,500m/day --viscosity 0.02cP --density 150")]
pub(super) struct Query {
    /// A saved model
    model: PathBuf,
    /// The block's I,J,K counted from 1 as in a deck, or its number from 0 as in the C API
    #[arg(long, value_name = "I,J,K")]
    block: Counts,
    /// The mean pressure gradient, in Pa/m or followed by bar/m or psi/ft
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| quantity::list(text, GRADIENT).map(Gradient))]
    gradient: Option<Gradient>,
    /// Fit a constant beta* over these velocities, in m/s or followed by m/day or ft/day
    #[arg(long, value_name = "LOW,HIGH", value_parser = quantity::velocities, allow_hyphen_values = true)]
    velocities: Option<[f64; 2]>,
    #[command(flatten)]
    fluid: FluidFlags,
}

impl Query {
    fn block(&self, model: &Model) -> Result<usize> {
        let (blocks, given) = (model.partition.lattice(), &self.block.0);
        if let [number] = given[..] {
            return Ok(number);
        }
        let at: [usize; 3] =
            std::array::from_fn(|axis| given.get(axis).copied().unwrap_or(1).wrapping_sub(1));
        require!(
            (given.len() == 3 || (given.len() == 2 && blocks.size[2] == 1))
                && (0..3).all(|axis| at[axis] < blocks.size[axis]),
            "--block is {given:?}; the model has {} blocks, counted from 1",
            size(&blocks.size[..model.dim()])
        );
        Ok(blocks.index(at))
    }

    pub(super) fn run(self) -> Result<Report> {
        let model = Model::load(&self.model)?;
        let (number, dim, inertia) = (self.block(&model)?, model.dim(), !model.exponents.is_empty());
        let block = model.block(number)?;
        let vector = |values: Vec3, unit: f64| {
            values[..dim].iter().map(|value| format!("{:11}", short(value / unit))).collect::<String>()
        };
        let matrix = |rows: Mat3| rows[..dim].iter().map(|row| Value::from(&row[..dim])).collect::<Value>();

        let mut answer = Report::default();
        let at = model.partition.lattice().position(number).map(|index| index + 1);
        answer.row("Block", format!("{}, number {number}", index_text(at, dim)));
        answer.fact("block", number);
        answer.fact("ijk", &at[..dim]);
        for axis in 0..dim {
            answer.row(if axis == 0 { "k*, mD" } else { "" }, vector(block.permeability[axis], MILLIDARCY));
        }
        answer.fact("permeability", matrix(block.permeability));
        let spread = model.spread(number)?;
        answer.row("Porosity", short(block.porosity));
        answer.row("Spread", format!("{spread:.2}"));
        answer.row("Error of the law", percent(block.error));
        answer.fact("porosity", block.porosity);
        answer.fact("spread", spread);
        answer.fact("law_error", block.error);
        answer.fact("short_of_tolerance", block.fell_short);
        answer.fact("cut_by_fault", block.faulted);
        let doubts = [
            (block.fell_short, "The block's law misses the tolerance."),
            (block.faulted, "A fault cuts the block."),
        ];
        answer.warnings.extend(doubts.iter().filter(|doubt| doubt.0).map(|doubt| doubt.1.to_owned()));

        if self.gradient.is_none() && self.velocities.is_none() {
            return Ok(answer);
        }
        let fluid =
            self.fluid.fluid(if self.gradient.is_some() { "--gradient" } else { "--velocities" }, inertia)?;
        answer.row("Fluid", fluid_text(fluid, inertia));
        if let Some(Gradient(gradient)) = &self.gradient {
            let (velocity, jacobian) = model.velocity(number, gradient, fluid)?;
            let (gstar, unit) = (model.gstar(number, gradient, fluid)?, Shown::METRIC.velocity);
            answer.row("G*", short(gstar));
            answer.row(format!("Velocity, {}", unit.1), vector(velocity, unit.0));
            answer.fact("gstar", gstar);
            answer.fact("velocity", &velocity[..dim]);
            answer.fact("jacobian", matrix(jacobian));
        }
        if let Some([low, high]) = self.velocities {
            let fits = model.constant_beta(number, low, high, fluid)?;
            let (beta, error) = (fits.map(|fit| fit.beta), fits.map(|fit| fit.error));
            answer.row("beta*, 1/m", vector(beta, 1.0));
            answer.row("Error of its fit, %", vector(error, 0.01));
            answer.fact("beta", &beta[..dim]);
            answer.fact("beta_fit_error", &error[..dim]);
        }
        Ok(answer)
    }
}
