//! Multigrid against a direct solve of the two-point scheme, assembled here.

use forchup::{Field, Options};

use crate::common::Random;
use crate::{pressure_drop, rock, unit_fluid};

/// The pressures in unit cubes between 1 and 0 along x, by banded elimination.
fn eliminate(cells: [usize; 3], k: &[Vec<f64>; 3]) -> Vec<f64> {
    let (count, strides) = (k[0].len(), [1, cells[0], cells[0] * cells[1]]);
    let band = strides[2] + 1;
    let (mut rows, mut right) = (vec![vec![0.0; band]; count + band], vec![0.0; count + band]);
    for cell in 0..count {
        for axis in (0..3).filter(|&axis| cell / strides[axis] % cells[axis] + 1 < cells[axis]) {
            let next = cell + strides[axis];
            let transmissibility = 2.0 / (1.0 / k[axis][cell] + 1.0 / k[axis][next]);
            rows[cell][0] += transmissibility;
            rows[next][0] += transmissibility;
            rows[cell][strides[axis]] -= transmissibility;
        }
        for (end, pressure) in [(0, 1.0), (cells[0] - 1, 0.0)] {
            if cell % cells[0] == end {
                rows[cell][0] += 2.0 * k[0][cell];
                right[cell] += 2.0 * k[0][cell] * pressure;
            }
        }
    }
    for cell in 0..count {
        let row = rows[cell].clone();
        for offset in 1..band {
            let factor = row[offset] / row[0];
            let (entries, above, mut at) = (&mut rows[cell + offset][..], &row[offset..], 0);
            // Unoptimised, this is several times as fast as an iterator.
            while at < band - offset {
                entries[at] -= factor * above[at];
                at += 1;
            }
            right[cell + offset] -= factor * right[cell];
        }
    }
    for cell in (0..count).rev() {
        let known: f64 = (1..band).map(|offset| rows[cell][offset] * right[cell + offset]).sum();
        right[cell] = (right[cell] - known) / rows[cell][0];
    }
    right[..count].to_vec()
}

#[test]
fn multigrid_agrees_with_elimination() {
    let mut random = Random(4);
    for (cells, sigma, vertical) in
        [([12, 12, 60], 3.0, 1.0), ([15, 10, 40], 2.0, 1e4), ([6, 5, 4], 3.0, 1e-3)]
    {
        let mut k = [(); 3].map(|()| random.log_normal(sigma, cells.iter().product()));
        k[2].iter_mut().for_each(|k| *k *= vertical);
        let fields =
            [(Field::PermeabilityX, &k[0][..]), (Field::PermeabilityY, &k[1]), (Field::PermeabilityZ, &k[2])];
        let solution = rock(&cells, &fields)
            .solve_steady(&pressure_drop(unit_fluid(), 0, 1.0), &Options::default())
            .unwrap();
        for (value, expected) in solution.pressures().iter().zip(eliminate(cells, &k)) {
            assert!((value - expected).abs() < 1e-8, "{value} should be {expected}");
        }
        assert!(solution.iterations().1 <= 80, "{:?} iterations", solution.iterations());
    }
}
