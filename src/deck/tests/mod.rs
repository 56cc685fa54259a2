//! Tests that look at single cells. Those of the public interface are in `tests/deck`.

mod binary;
mod edits;
mod fluid;
mod geometry;
mod keywords;
mod network;
// The other tests use the rest of it, and may load the same file.
#[allow(dead_code, clippy::duplicate_mod)]
#[path = "../../../tests/common/outside.rs"]
mod outside;
mod shapes;
mod simulator;
mod spelling;
mod wells;

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{Deck, DeckOptions};
use crate::rock::{Grid, MILLIDARCY};

/// A folder that is removed with this.
struct Scratch(PathBuf);

impl Scratch {
    fn new() -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("forchup-reader-{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        Self(std::env::temp_dir().join(name))
    }

    fn write(&self, name: &str, text: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, text).unwrap();
        path
    }

    fn read(&self, text: impl AsRef<[u8]>, options: &DeckOptions) -> Deck {
        Deck::read(self.write("MAIN.DATA", text), options).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        std::fs::remove_dir_all(&self.0).ok();
    }
}

fn read(text: impl AsRef<[u8]>) -> Deck {
    Scratch::new().read(text, &DeckOptions::default())
}

/// Unit cubes, 3 by 1 by 2, of 1 mD and porosity 0.5.
const BASE: &str = "RUNSPEC\nDIMENS\n3 1 2 /\nGRID\nDX\n6*1 /\nDY\n6*1 /\nDZ\n6*1 /\nTOPS\n3*0 /\n\
    PORO\n6*0.5 /\nPERMX\n6*1 /\nPERMY\n6*1 /\nPERMZ\n6*1 /\n";

fn edited(edits: &str) -> Deck {
    read(format!("{BASE}{edits}\n"))
}

/// In mD.
fn permeabilities(deck: &Deck, axis: usize) -> Vec<f64> {
    deck.grid.held.positions().map(|at| deck.grid.cell(at).permeability[axis] / MILLIDARCY).collect()
}

fn multipliers(deck: &Deck, axis: usize) -> Vec<f64> {
    deck.grid.held.positions().map(|at| deck.grid.multiplier(at, axis)).collect()
}

fn pore_volumes(deck: &Deck) -> Vec<f64> {
    deck.pore_volumes().collect()
}

/// Each connection's cells, and its transmissibility in the deck's unit.
fn connections(deck: &Deck) -> Vec<(usize, usize, f64)> {
    let all = deck.connections().unwrap().into_iter();
    all.map(|([first, second], value)| (first, second, value / deck.units().transmissibility())).collect()
}

#[track_caller]
fn assert_connections(deck: &Deck, expected: &[(usize, usize, f64)], tolerance: f64, case: &str) {
    let found = connections(deck);
    let differs = |(a, b): &(&(usize, usize, f64), &(usize, usize, f64))| {
        (a.0, a.1) != (b.0, b.1) || (a.2 - b.2).abs() > tolerance * b.2
    };
    assert_eq!(found.iter().zip(expected).find(differs), None, "{case}");
    assert_eq!(found.len(), expected.len(), "{case}: {:?}", found.last());
}

/// The resistance between a cell and the next along `axis`.
fn resistance(grid: &Grid, at: [usize; 3], axis: usize) -> f64 {
    let mut next = at;
    next[axis] += 1;
    (grid.cell(at).resistance(axis, 1) + grid.cell(next).resistance(axis, 0)) / grid.multiplier(at, axis)
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    let close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-11 * b.abs();
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(close),
        "{found:?} != {expected:?}"
    );
}

#[track_caller]
fn assert_warns(deck: &Deck, part: &str) {
    assert!(
        deck.warnings().iter().any(|warning| warning.contains(part)),
        "no '{part}' in {:?}",
        deck.warnings()
    );
}
