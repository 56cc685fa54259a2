//! Blocks against the values of an independent solver.

use forchup::{Fluid, Grid};
use serde_json::Value;

use crate::common::{self, Spe10, numbers};
use crate::support::{OneBlock, PERMEABILITY, assert_near, norm};

fn rows(value: &Value) -> Vec<Vec<f64>> {
    value.as_array().unwrap().iter().map(numbers).collect()
}

fn counts(value: &Value) -> Vec<usize> {
    numbers(value).into_iter().map(|count| count as usize).collect()
}

fn check(case: &Value, grid: &Grid, length: &[f64]) {
    for (boundary, name) in
        [("periodic", "periodic"), ("linear", "linear"), ("sealed", "sealed"), ("paper", "mixed")]
    {
        let mut block = OneBlock::new(grid, length, boundary);
        let expected = rows(&case["tensor"][name]);
        let largest = expected.iter().flatten().fold(0.0, |most, entry| entry.abs().max(most));
        for (a, (found, expected)) in block.tensor().iter().zip(&expected).enumerate() {
            let worst = found.iter().zip(expected).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
            assert!(worst <= 1e-7 * largest, "{name}: {found:?} is not {expected:?}");
            assert_near(&found[a..=a], &expected[a..=a], 1e-6);
        }
        let Some(velocities) = case["velocity"].get(name) else { continue };
        block.fluid =
            Fluid::new(case["viscosity"].as_f64().unwrap(), case["density"].as_f64().unwrap()).unwrap();
        let mut errors = Vec::new();
        for (gradient, expected) in rows(&case["gradients"]).iter().zip(rows(velocities)) {
            assert_near(&block.direct(gradient), &expected, 1e-6);
            errors.push(block.error(&block.table(gradient), &expected));
        }
        assert!(
            norm(errors.iter().copied()) <= block.tolerance * (errors.len() as f64).sqrt(),
            "{name}: {errors:?}"
        );
        assert!(errors.iter().all(|&error| error <= 5.0 * block.tolerance), "{name}: {errors:?}");
    }
}

#[test]
fn cell_problems() {
    for case in common::reference("cell_problems.json").as_array().unwrap() {
        let widths = rows(&case["widths"]);
        let length: Vec<f64> = widths.iter().map(|widths| widths.iter().sum()).collect();
        let mut grid = Grid::new(&counts(&case["cells"]), &length).unwrap();
        for (axis, permeability) in rows(&case["permeability"]).iter().enumerate() {
            grid.set_widths(axis, &widths[axis])
                .unwrap()
                .set_field(PERMEABILITY[axis], permeability)
                .unwrap();
        }
        for term in case["terms"].as_array().unwrap() {
            grid.add_term(term["exponent"].as_f64().unwrap(), &numbers(&term["a"])).unwrap();
        }
        check(case, &grid, &length);
    }
}

#[test]
fn spe10_blocks() {
    let (Some(model), Some(path)) = (common::spe10(), common::outside_reference("spe10.json")) else {
        return;
    };
    for case in common::json(&path)["blocks"].as_array().unwrap() {
        let grid = model.grid(counts(&case["first_cell"]).try_into().unwrap(), &[5, 5, 5], true);
        check(case, &grid, &Spe10::WIDTHS.map(|width| 5.0 * width));
    }
}
