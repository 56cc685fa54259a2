//! Our tensors beside the stored results of OPM's `upscale_perm`. With `--nocapture` these tests print
//! the figures in docs/validation.md.

use std::process::Command;

use forchup::{Deck, DeckOptions, Grid, Options, Partition};

use crate::common::{MILLIDARCY, data, tool};
use crate::support::*;

struct Case {
    name: &'static str,
    deck: Deck,
    text: String,
    results: String,
}

impl Case {
    fn load(name: &'static str, boundaries: &str) -> Option<Self> {
        let path = data(&format!("opm_upscaling/grids/{name}.grdecl"))?;
        let results =
            data(&format!("opm_upscaling/reference_solutions/upscale_perm_BC{boundaries}_{name}.txt"))?;
        let [text, results] =
            [&path, &results].map(|path| String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned());
        Some(Self { name, deck: Deck::read(&path, &DeckOptions::default()).unwrap(), text, results })
    }

    /// OPM's diagonal for one of our boundaries, in mD.
    fn opm(&self, boundary: &str) -> [f64; 3] {
        let name = if boundary == "sealed" { "fixed" } else { boundary };
        let lines =
            self.results.split_once(&format!("permeability for {name} boundary")).unwrap().1.lines().skip(1);
        let words: Vec<&str> = lines
            .filter(|line| line.starts_with(|first: char| first == '-' || first.is_ascii_digit()))
            .flat_map(str::split_whitespace)
            .collect();
        let diagonal = [0, 4, 8].map(|entry| words[entry].parse().unwrap());
        println!("{} {boundary}, OPM: {diagonal:?}", self.name);
        diagonal
    }

    fn ours(&self, boundary: &str) -> [f64; 3] {
        let (diagonal, porosity) = upscale(self.deck.grid(), boundary);
        println!("{} {boundary}, ours: {diagonal:.4?}", self.name);
        let stored = self.results.split_once("Porosity : ").unwrap().1.split_whitespace().next().unwrap();
        assert_close(porosity, stored.parse().unwrap(), 1e-4);
        diagonal
    }

    /// A cube of equal cells as a corner-point file, with each cell split `parts` times along every axis
    /// and each axis's permeability multiplied.
    fn split(&self, parts: usize, factors: [f64; 3]) -> String {
        let coarse = self.deck.grid().cells()[0];
        let n = coarse * parts;
        let pillar = |at: usize| [at % (n + 1), at / (n + 1), 0, at % (n + 1), at / (n + 1), n];
        let mut text = format!("SPECGRID\n{n} {n} {n} 1 F /\nPORO\n{}*0.2 /\n", n * n * n);
        text += &keyword("COORD", (0..(n + 1) * (n + 1)).flat_map(pillar).map(|value| value as f64));
        text += &keyword("ZCORN", (0..8 * n * n * n).map(|at| (at / (4 * n * n)).div_ceil(2) as f64));
        for (name, factor) in ["PERMX", "PERMY", "PERMZ"].into_iter().zip(factors) {
            let k = array(&self.text, if self.text.contains(name) { name } else { "PERMX" });
            let parent = |cell: usize| {
                cell % n / parts + coarse * (cell / n % n / parts + coarse * (cell / n / n / parts))
            };
            text += &keyword(name, (0..n * n * n).map(|cell| k[parent(cell)] * factor));
        }
        text
    }

    fn ours_on_split_cells(&self, boundary: &str, parts: usize) -> [f64; 3] {
        let scratch = Scratch::new();
        scratch.write("split.grdecl", &self.split(parts, [1.0; 3]));
        let deck = Deck::read(scratch.path("split.grdecl"), &DeckOptions::default()).unwrap();
        let (diagonal, _) = upscale(deck.grid(), boundary);
        println!("{} {boundary}, ours split {parts}: {diagonal:.4?}", self.name);
        diagonal
    }

    /// This case with another grid, and the results of running OPM on it now.
    fn rerun(&self, text: String, boundaries: &str) -> Self {
        let scratch = Scratch::new();
        let path = scratch.path("fresh.grdecl");
        scratch.write("fresh.grdecl", &text);
        let output = Command::new("upscale_perm").args(["-bc", boundaries]).arg(&path).output().unwrap();
        let results = String::from_utf8_lossy(&output.stdout).into_owned();
        Self { name: self.name, deck: Deck::read(path, &DeckOptions::default()).unwrap(), text, results }
    }

    /// Checks that on each axis ours is off OPM's by a share within the given bounds.
    #[track_caller]
    fn assert_gap(&self, boundary: &str, bounds: [[f64; 2]; 3]) {
        let (ours, theirs) = (self.ours(boundary), self.opm(boundary));
        for (axis, [low, high]) in bounds.into_iter().enumerate() {
            let gap = ours[axis] / theirs[axis] - 1.0;
            assert!((low..=high).contains(&gap), "{} {boundary}, axis {axis}: off by {gap}", self.name);
        }
    }
}

/// What docs/validation.md claims for bent layers.
const WITHIN_8_PERCENT: [f64; 2] = [-0.08, 0.08];

fn below_by_at_most(share: f64) -> [f64; 2] {
    [-share, 0.0]
}

/// The diagonal of k* in mD, and the porosity.
fn upscale(grid: &Grid, boundary: &str) -> ([f64; 3], f64) {
    let mut options = Options::default();
    options.set_string("boundary", boundary).unwrap();
    let model = grid.upscale(&Partition::even(grid, &[1, 1, 1]).unwrap(), &options).unwrap();
    let k = model.permeability(0).unwrap();
    ([0, 1, 2].map(|axis| k[axis][axis] / MILLIDARCY), model.porosity(0).unwrap())
}

/// The schemes share a limit, so on split cells they must agree.
#[test]
fn on_split_cells_a_fresh_run_of_opm_agrees() {
    let Some(case) = Case::load("EightCells", "fl").filter(|_| tool("upscale_perm")) else { return };
    for factors in [[1.0; 3], [1.0, 0.8, 0.5]] {
        let split = case.rerun(case.split(4, factors), "flp");
        for (boundary, limit) in [("sealed", 0.01), ("periodic", 0.02), ("linear", 0.11)] {
            split.assert_gap(boundary, [below_by_at_most(limit); 3]);
        }
    }
}

/// Two-point fluxes approach the true k* from below as the cells are split, and the mimetic scheme is
/// less than one step along that way. That fails along an axis that conducts far less than the others.
#[test]
fn on_cubes_opm_lies_between_our_result_and_ours_on_split_cells() {
    for (name, kinds, boundaries, axes) in [
        ("EightCells", "fl", &["sealed"][..], 3),
        ("27cellsIso", "flp", &["sealed", "periodic"], 3),
        ("27cellsAniso", "flp", &["sealed", "periodic"], 2),
    ] {
        let Some(case) = Case::load(name, kinds) else { return };
        for boundary in boundaries {
            let (theirs, ours) = (case.opm(boundary), case.ours(boundary));
            let [split, finer] = [2, 8].map(|parts| case.ours_on_split_cells(boundary, parts));
            assert!((0..axes).all(|a| ours[a] < theirs[a] && theirs[a] < split[a]), "{name} {boundary}");
            assert!((0..3).all(|a| ours[a] < split[a] && split[a] < finer[a]), "{name} {boundary}");
        }
    }
}

#[test]
fn on_cubes_the_gap_to_opm_is_as_documented() {
    for (name, kinds, boundary, limits) in [
        ("EightCells", "fl", "sealed", [0.03, 0.03, 0.03]),
        ("EightCells", "fl", "linear", [0.14, 0.14, 0.28]),
        ("27cellsIso", "flp", "sealed", [0.32, 0.26, 0.12]),
        ("27cellsIso", "flp", "periodic", [0.39, 0.20, 0.21]),
        ("27cellsIso", "flp", "linear", [0.78, 0.78, 0.78]),
        ("27cellsAniso", "flp", "sealed", [0.24, 0.14, 0.88]),
        ("27cellsAniso", "flp", "periodic", [0.26, 0.11, 0.71]),
        ("27cellsAniso", "flp", "linear", [0.76, 0.75, 0.75]),
    ] {
        let Some(case) = Case::load(name, kinds) else { return };
        case.assert_gap(boundary, limits.map(below_by_at_most));
        if boundary == "linear" {
            let (theirs, ours) = (case.opm(boundary), case.ours(boundary));
            let [split, finer] = [2, 8].map(|parts| case.ours_on_split_cells(boundary, parts));
            assert!(
                (0..3).all(|a| ours[a] < split[a] && split[a] < finer[a] && split[a] < theirs[a]),
                "{name}"
            );
        }
    }
}

#[test]
fn bent_layers_agree_under_every_boundary() {
    let Some(case) = Case::load("Hummocky", "flp") else { return };
    for (boundary, across) in [("sealed", 0.08), ("periodic", 0.13), ("linear", 0.33)] {
        case.assert_gap(boundary, [WITHIN_8_PERCENT, WITHIN_8_PERCENT, below_by_at_most(across)]);
    }
}

#[test]
fn tilted_layers_agree_along_their_strike() {
    let Some(case) = Case::load("PeriodicTilted", "p") else { return };
    let theirs = case.opm("periodic");
    for boundary in ["periodic", "sealed"] {
        assert_close(case.ours(boundary)[1], theirs[1], 1e-4);
    }
}

#[test]
fn tilted_layers_agree_with_a_fresh_run_under_sealed_boundaries() {
    let Some(case) = Case::load("PeriodicTilted", "p").filter(|_| tool("upscale_perm")) else { return };
    case.rerun(case.text.clone(), "f").assert_gap("sealed", [WITHIN_8_PERCENT; 3]);
}
