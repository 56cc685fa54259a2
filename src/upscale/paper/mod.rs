//! The paper's recipes: layer formulas, its two-step boundary, and polynomial shapes.

mod formulas;
mod permeability;
mod porosity;

use super::BlockTask;
use crate::linalg::small::Vec3;
use crate::model::Block;
use crate::model::law::Law;
use crate::model::paper::{ScalarLaw, Shape};
use crate::rock::{Field, Grid};
use crate::support::error::{Result, require};
use crate::support::memory;
use crate::support::options::{Boundary, Method, Options, Variation};

/// Checks that the options combine.
pub(super) fn require_compatible(options: &Options) -> Result<()> {
    require!(
        options.method == Method::Numerical || options.permeability_shape == Variation::Constant,
        "options method = {} and permeability_shape = polynomial do not combine: the layer formulas \
         describe a block of constant k*; use method = numerical or permeability_shape = constant",
        options.method.name()
    );
    Ok(())
}

/// Whether the options ask for one of the paper's recipes.
pub(crate) fn applies(options: &Options) -> bool {
    options.boundary == Boundary::Paper || options.method != Method::Numerical || wants_shape(options)
}

fn wants_shape(options: &Options) -> bool {
    [options.permeability_shape, options.porosity_shape].contains(&Variation::Polynomial)
}

/// Upscales one block by the recipe that the options ask for.
pub(super) fn upscale_block(task: &BlockTask) -> Result<Block> {
    let options = task.options;
    require!(
        task.grid.corner_point.is_none() || !wants_shape(options),
        "polynomial shapes do not combine with a corner-point grid, whose blocks are not boxes; set \
         permeability_shape and porosity_shape to constant"
    );
    let scalar = |law: ScalarLaw| -> Result<Block> {
        let mut block = Block { law: Law::Scalar(Box::new(law)), ..task.without_law(options.boundary)? };
        block.fit_beta();
        Ok(block)
    };
    let mut block = match (options.method, options.boundary) {
        _ if !has_inertia(task) => task.without_law(options.boundary)?,
        (Method::Parallel, _) => scalar(formulas::parallel(task)?)?,
        (Method::Perpendicular, _) => scalar(formulas::perpendicular(task))?,
        (Method::Numerical, Boundary::Paper) => {
            let Block { law, permeability, error, fell_short, solves, iterations, .. } =
                task.with_law(Boundary::Linear)?;
            Block { error, fell_short, solves, iterations, ..scalar(ScalarLaw::Speed { law, permeability })? }
        }
        (Method::Numerical, boundary) => task.with_law(boundary)?,
    };
    let conducts = (0..3).any(|axis| block.permeability[axis][axis] > 0.0);
    if conducts && options.permeability_shape == Variation::Polynomial {
        let permeability = permeability::fit(task, &block)?;
        let fell_back = [permeability.is_none(), false];
        block.shape = Some(Box::new(Shape { permeability, porosity: None, fell_back }));
    }
    if conducts && options.porosity_shape == Variation::Polynomial && block.porosity > 0.0 {
        let porosity = porosity::fit(task, &block)?;
        let shape = block.shape.get_or_insert_default();
        (shape.porosity, shape.fell_back[1]) = (porosity, porosity.is_none());
    }
    Ok(block)
}

fn has_inertia(task: &BlockTask) -> bool {
    let terms = task.grid.exponents().len();
    let of_link = |(_, connection, end)| {
        (0..terms).any(|term| task.grid.half(&connection, end).loss(task.grid, term, 1.0) > 0.0)
    };
    task.grid.listed_ends(task.region).any(of_link)
        || task.region.positions().any(|at| {
            let cell = task.grid.cell(at);
            (0..terms).any(|term| task.grid.inertia(term, at, &cell) != [0.0; 3])
        })
}

/// The share of a cell's faces across each axis that net-to-gross leaves open.
fn open_share(grid: &Grid, at: [usize; 3]) -> Vec3 {
    let (net, gross) = (grid.cell(at).shape.area, grid.shape(at).area);
    std::array::from_fn(|a| match gross[a][0] + gross[a][1] {
        0.0 => 0.0,
        gross => (net[a][0] + net[a][1]) / gross,
    })
}

/// The cells of a rectilinear block, as boxes.
struct Boxes {
    /// A grid of just these cells, with no rock.
    grid: Grid,
    /// Each cell's centre, from the block's, and its widths.
    cells: Vec<(Vec3, Vec3)>,
}

impl Boxes {
    fn new(task: &BlockTask) -> Result<Self> {
        let (region, dim) = (task.region, task.grid.dim);
        let mut grid = Grid::new(&region.size[..dim], &[1.0; 3][..dim])?;
        let mut centres = [Vec::new(), Vec::new(), vec![0.0]];
        for axis in 0..dim {
            let widths = &task.grid.widths[axis][region.first[axis]..][..region.size[axis]];
            grid.set_widths(axis, widths)?;
            let middle = widths.iter().sum::<f64>() / 2.0;
            centres[axis] = memory::collected(grid.centres[axis].iter().map(|centre| centre - middle))?;
        }
        let cell =
            |at: [usize; 3]| ([0, 1, 2].map(|a| centres[a][at[a]]), [0, 1, 2].map(|a| grid.widths[a][at[a]]));
        let cells = memory::collected(grid.held.positions().map(cell))?;
        Ok(Self { grid, cells })
    }

    fn set_permeability(&mut self, axis: usize, value: impl Fn(&Vec3) -> f64) -> Result<()> {
        let field = [Field::PermeabilityX, Field::PermeabilityY, Field::PermeabilityZ][axis];
        self.grid
            .set_field(field, &memory::collected(self.cells.iter().map(|cell| value(&cell.0)))?)
            .map(drop)
    }
}
