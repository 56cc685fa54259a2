//! Small models of every kind, and all that can be asked of one.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use forchup::{Completion, Control, Field, Flow, Fluid, Grid, Model, Options, Partition, Side, Well};

use crate::common::Random;

/// An empty folder for one test.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("file").join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// Log-normal rock with inertia, in cells of unit size.
pub fn rock(cells: &[usize], seed: u64) -> Grid {
    let mut grid = Grid::new(cells, &cells.iter().map(|&count| count as f64).collect::<Vec<_>>()).unwrap();
    let (mut random, count) = (Random(seed), cells.iter().product());
    grid.set_field(Field::Permeability, &random.log_normal(1.0, count)).unwrap();
    grid.set_field(Field::Beta, &random.log_normal(1.0, count)).unwrap();
    grid.set_field(Field::Porosity, &(0..count).map(|_| random.uniform()).collect::<Vec<_>>()).unwrap();
    grid
}

pub fn upscaled(grid: &Grid, blocks: &[usize], words: &[(&str, &str)]) -> Model {
    let mut options = Options::default();
    for (name, word) in words {
        options.set_string(name, word).unwrap();
    }
    grid.upscale(&Partition::even(grid, blocks).unwrap(), &options).unwrap()
}

/// From one side into a well.
pub fn flow(dim: usize) -> Flow {
    let mut flow = Flow::new(Fluid::new(0.5, 2.0).unwrap());
    let mut well = Well::new("producer", Control::Rate(2.0)).unwrap();
    well.add_completion(Completion::new(&[3, 0, 0][..dim], 2, 0.01).unwrap()).unwrap();
    flow.set_pressure(Side::XMax, 10.0).unwrap().add_well(well).unwrap();
    flow
}

/// Between them these hold every kind of record that a file can.
pub fn every_kind() -> &'static [(&'static str, Model)] {
    static MODELS: OnceLock<Vec<(&str, Model)>> = OnceLock::new();
    MODELS.get_or_init(|| {
        let (plane, solid) = (rock(&[6, 3], 1), rock(&[4, 2, 2], 2));
        // A dead block, one without inertia and a homogeneous one.
        let mut simple = Grid::new(&[6, 1], &[3.0, 1.0]).unwrap();
        simple.set_field(Field::Permeability, &[0.0, 0.0, 1.0, 2.0, 3.0, 3.0]).unwrap();
        simple.add_term(0.5, &[0.0, 0.0, 0.0, 0.0, 2.0, 2.0]).unwrap();
        let mut three_terms = plane.clone();
        three_terms.add_term(2.0, &[0.3]).unwrap();
        let shapes = [("permeability_shape", "polynomial"), ("porosity_shape", "polynomial")];
        let thirds = Partition::even(&plane, &[3, 1]).unwrap();
        // At this tolerance the law's channels get throats.
        let (small, mut fine) = (rock(&[4, 2], 3), Options::default());
        fine.set_real("tolerance", 1e-5).unwrap();
        vec![
            ("throats", small.upscale(&Partition::even(&small, &[2, 1]).unwrap(), &fine).unwrap()),
            ("simple", upscaled(&simple, &[3, 1], &[])),
            ("periodic_2d", upscaled(&three_terms, &[2, 1], &[])),
            ("linear_3d", upscaled(&solid, &[2, 1, 1], &[("boundary", "linear")])),
            ("sealed", upscaled(&plane, &[2, 1], &[("boundary", "sealed")])),
            ("sealed_three_terms", upscaled(&three_terms, &[2, 1], &[("boundary", "sealed")])),
            ("calibrated", plane.calibrate(&thirds, &[flow(2)], &Options::default()).unwrap()),
            ("paper", upscaled(&plane, &[2, 1], &[("boundary", "paper")])),
            ("parallel", upscaled(&plane, &[2, 1], &[("method", "parallel")])),
            ("perpendicular", upscaled(&plane, &[2, 1], &[("method", "perpendicular")])),
            ("polynomial", upscaled(&plane, &[2, 1], &shapes)),
            ("piece", plane.upscale_range(&thirds, 1..2, &Options::default()).unwrap()),
        ]
    })
}

/// All of the network.
pub fn network(model: &Model) -> Vec<f64> {
    let blocks = model.network_blocks().unwrap().into_iter();
    let blocks = blocks.flat_map(|block| {
        [block.bulk_volume, block.pore_volume, block.depth].into_iter().chain(block.centre)
    });
    let laws = model.connections().map(|each| each.1).chain(model.side_connections().map(|each| each.2));
    blocks.chain(laws.flat_map(|law| [law.transmissibility, law.inertia])).collect()
}

/// What the blocks say, at gradients from zero to the inertial limit.
pub fn answers(model: &Model) -> Vec<f64> {
    let (fluid, dim) = (Fluid::new(0.5, 2.0).unwrap(), model.partition().dim());
    let mut all = Vec::new();
    for block in model.range() {
        all.extend(model.permeability(block).unwrap().as_flattened());
        all.extend(
            [model.porosity(block), model.estimated_error(block), model.spread(block)].map(Result::unwrap),
        );
        let (k, phi) = (model.permeability_shape(block).unwrap(), model.porosity_shape(block).unwrap());
        all.extend([k.factors, k.slope, [k.mean, phi.slope, phi.curvature]].as_flattened().as_flattened());
        all.push(phi.centre);
        for face in [Side::XMin, Side::XMax, Side::YMax]
            .into_iter()
            .filter_map(|side| model.connection(block, side).ok().filter(|_| model.is_calibrated()))
        {
            all.extend([face.transmissibility, face.inertia]);
        }
        for size in [0.0, 1e-2, 3.0, 1e6] {
            let gradient = &[size, -0.6 * size, 0.3 * size][..dim];
            let (velocity, jacobian) = model.velocity(block, gradient, fluid).unwrap();
            all.extend(velocity.iter().chain(jacobian.as_flattened()));
            all.push(model.gstar(block, gradient, fluid).unwrap());
        }
    }
    for one in model.completions().unwrap_or_default() {
        all.extend([
            one.block as f64,
            one.radius,
            one.connection_factor,
            one.inertia,
            one.permeability_thickness,
        ]);
    }
    all
}
