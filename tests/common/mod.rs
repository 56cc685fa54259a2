//! What the tests and benchmarks share: data, skips and seeded random numbers.

// Each test binary uses its own part of this.
#![allow(dead_code)]

mod outside;

use std::path::Path;
use std::sync::OnceLock;

use forchup::{Field, Grid};
#[allow(unused_imports)]
pub use outside::{data, outside_reference, skip, tool};

/// The most memory that a running process has held, in MB, where the system tells.
pub fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1024e-6)
}

pub fn json(path: &Path) -> serde_json::Value {
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

/// A file of values from an independent solver.
pub fn reference(name: &str) -> serde_json::Value {
    json(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/reference").join(name))
}

pub fn numbers(value: &serde_json::Value) -> Vec<f64> {
    value.as_array().unwrap().iter().map(|entry| entry.as_f64().unwrap()).collect()
}

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    /// Evenly in (0, 1).
    pub fn uniform(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (((z ^ (z >> 31)) >> 12) as f64 + 0.5) / (1u64 << 52) as f64
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }

    pub fn normal(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (std::f64::consts::TAU * self.uniform()).cos()
    }

    pub fn log_normal(&mut self, sigma: f64, count: usize) -> Vec<f64> {
        (0..count).map(|_| (sigma * self.normal()).exp()).collect()
    }
}

/// SPE10 model 2, with permeability in mD.
pub struct Spe10 {
    pub permeability: [Vec<f64>; 3],
    pub porosity: Vec<f64>,
}

pub const MILLIDARCY: f64 = 9.869233e-16;

impl Spe10 {
    pub const CELLS: [usize; 3] = [60, 220, 85];
    pub const WIDTHS: [f64; 3] = [6.096, 3.048, 0.6096];

    /// The values of a box of cells.
    pub fn cut(all: &[f64], first: [usize; 3], cells: &[usize]) -> Vec<f64> {
        let mut values = Vec::with_capacity(cells.iter().product());
        for k in first[2]..first[2] + cells.get(2).unwrap_or(&1) {
            for j in first[1]..first[1] + cells[1] {
                values.extend(&all[first[0] + 60 * (j + 220 * k)..][..cells[0]]);
            }
        }
        values
    }

    /// A box of the model in SI, with or without Firoozabadi and Katz's beta. With two `cells`
    /// it is a 2-D grid in the layer `first[2]`, with PERMX on both axes.
    pub fn grid(&self, first: [usize; 3], cells: &[usize], inertia: bool) -> Grid {
        let length: Vec<f64> = cells.iter().zip(Self::WIDTHS).map(|(&n, width)| n as f64 * width).collect();
        let mut grid = Grid::new(cells, &length).unwrap();
        let cut = |all: &[f64]| Self::cut(all, first, cells);
        let fields = [
            (Field::PermeabilityX, Field::BetaX),
            (Field::PermeabilityY, Field::BetaY),
            (Field::PermeabilityZ, Field::BetaZ),
        ];
        for (axis, (permeability, beta)) in fields.into_iter().enumerate().take(cells.len()) {
            let k = cut(&self.permeability[if cells.len() == 2 { 0 } else { axis }]);
            grid.set_field(permeability, &k.iter().map(|k| k * MILLIDARCY).collect::<Vec<_>>()).unwrap();
            if inertia {
                let values: Vec<f64> = k.iter().map(|k| 2.73e10 / 0.3048 * k.powf(-1.1045)).collect();
                grid.set_field(beta, &values).unwrap();
            }
        }
        grid.set_field(Field::Porosity, &cut(&self.porosity)).unwrap();
        grid
    }
}

/// The words of a line that are numbers. Iterators would take seconds for SPE10, as tests are not optimised.
fn push_numbers(line: &str, values: &mut Vec<f64>) {
    let (bytes, length, mut at) = (line.as_bytes(), line.len(), 0);
    while at < length {
        let start = at;
        while at < length && bytes[at] > b' ' {
            at += 1;
        }
        if at > start
            && let Ok(value) = line[start..at].parse()
        {
            values.push(value);
        }
        at += 1;
    }
}

/// SPE10, read once; a skip if it is missing.
pub fn spe10() -> Option<&'static Spe10> {
    static MODEL: OnceLock<Spe10> = OnceLock::new();
    let folder = data("spe10_model2")?;
    Some(MODEL.get_or_init(|| {
        let read = |name: &str| -> Vec<f64> {
            let text = std::fs::read_to_string(folder.join(name)).unwrap();
            let mut values = Vec::new();
            text.lines()
                .filter(|line| !line.starts_with("--"))
                .for_each(|line| push_numbers(line, &mut values));
            values
        };
        let (k, porosity) = (read("SPE10MODEL2_PERM.INC"), read("SPE10MODEL2_PHI.INC"));
        let count = porosity.len();
        assert_eq!((count, k.len()), (1_122_000, 3 * count));
        Spe10 { permeability: [0, 1, 2].map(|axis| k[axis * count..][..count].to_vec()), porosity }
    }))
}
