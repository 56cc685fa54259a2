//! SPE10's two-point matrix, and hypre's time for it.

use std::path::PathBuf;
use std::process::Command;

use crate::common::{self, Spe10};
use crate::scratch;

/// For pressures of 1 and 0 at the ends of y.
pub struct System {
    pub ends: Vec<[u32; 2]>,
    pub weights: Vec<f64>,
    pub leaks: Vec<f64>,
    pub right: Vec<f64>,
}

impl System {
    pub fn new(spe10: &Spe10) -> Self {
        let (count, volume) = (spe10.porosity.len(), Spe10::WIDTHS.iter().product::<f64>());
        let half = |axis: usize, cell: usize| {
            2.0 * spe10.permeability[axis][cell] * volume / Spe10::WIDTHS[axis].powi(2)
        };
        let mut system =
            Self { ends: Vec::new(), weights: Vec::new(), leaks: vec![0.0; count], right: vec![0.0; count] };
        for cell in 0..count {
            for (axis, stride) in [1, 60, 13_200].into_iter().enumerate() {
                let at = cell / stride % Spe10::CELLS[axis];
                if at + 1 < Spe10::CELLS[axis] {
                    system.ends.push([cell as u32, (cell + stride) as u32]);
                    system
                        .weights
                        .push((half(axis, cell).recip() + half(axis, cell + stride).recip()).recip());
                }
                if axis == 1 && (at == 0 || at + 1 == Spe10::CELLS[axis]) {
                    (system.leaks[cell], system.right[cell]) =
                        (half(1, cell), half(1, cell) * f64::from(at == 0));
                }
            }
        }
        system
    }

    /// Relative, in the 2-norm.
    pub fn residual(&self, pressures: &[f64]) -> f64 {
        let mut left: Vec<f64> =
            (0..pressures.len()).map(|cell| self.right[cell] - self.leaks[cell] * pressures[cell]).collect();
        for (ends, weight) in self.ends.iter().zip(&self.weights) {
            let [from, to] = ends.map(|cell| cell as usize);
            let rate = weight * (pressures[from] - pressures[to]);
            (left[from], left[to]) = (left[from] - rate, left[to] + rate);
        }
        let norm = |values: &[f64]| values.iter().map(|value| value * value).sum::<f64>().sqrt();
        norm(&left) / norm(&self.right)
    }

    /// As `hypre.c` reads it.
    fn bytes(&self) -> Vec<u8> {
        let mut rows: Vec<Vec<(u32, f64)>> =
            (0..).zip(&self.leaks).map(|(cell, &leak)| vec![(cell, leak)]).collect();
        for (&[a, b], &weight) in self.ends.iter().zip(&self.weights) {
            for (row, column) in [(a, b), (b, a)] {
                rows[row as usize][0].1 += weight;
                rows[row as usize].push((column, -weight));
            }
        }
        let sizes =
            [rows.len(), rows.len() + 2 * self.ends.len()].into_iter().chain(rows.iter().map(Vec::len));
        let integers = sizes.map(|size| size as u32).chain(rows.iter().flatten().map(|entry| entry.0));
        let reals = rows.iter().flatten().map(|entry| entry.1).chain(self.right.iter().copied());
        integers.flat_map(u32::to_ne_bytes).chain(reals.flat_map(f64::to_ne_bytes)).collect()
    }
}

pub struct Hypre {
    program: PathBuf,
    /// The number of its fastest setting.
    best: String,
}

impl Hypre {
    pub fn new(system: &System) -> Option<Self> {
        let (program, source) =
            (scratch("hypre"), concat!(env!("CARGO_MANIFEST_DIR"), "/benches/fine/hypre.c"));
        let flags =
            ["-O2", "-Wall", "-Wextra", "-Werror", "-isystem", "/usr/include/hypre", source, "-lHYPRE", "-o"];
        if !Command::new("mpicc").args(flags).arg(&program).status().is_ok_and(|status| status.success()) {
            common::skip("hypre needs mpicc and libhypre-dev");
            return None;
        }
        std::fs::write(scratch("matrix"), system.bytes()).unwrap();
        let mut hypre = Self { program, best: String::new() };
        let runs = hypre.run(&["1e-10"]);
        runs.iter().for_each(|(seconds, _, what)| println!("hypre to 1e-10, {what}: {seconds:.2} s"));
        hypre.best = runs.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?.1;
        Some(hypre)
    }

    fn run(&self, arguments: &[&str]) -> Vec<(f64, String, String)> {
        let output = Command::new(&self.program)
            .arg(scratch("matrix"))
            .args(arguments)
            .env("OMP_NUM_THREADS", "1")
            .output()
            .unwrap();
        assert!(output.status.success(), "hypre failed");
        let line = |line: &str| {
            let words: Vec<&str> = line.splitn(3, ' ').collect();
            (words[0].parse().unwrap(), words[1].to_owned(), words[2].to_owned())
        };
        String::from_utf8_lossy(&output.stdout).lines().map(line).collect()
    }

    /// Of one run.
    pub fn seconds(&self, residual: f64) -> f64 {
        self.run(&[&residual.to_string(), &self.best])[0].0
    }
}
