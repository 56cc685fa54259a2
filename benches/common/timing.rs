//! Times, and figures beside their targets. Every time, ours or a peer's, is the median of its runs.

// Each benchmark uses a part.
#![allow(dead_code)]

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

pub fn seconds<T>(repeats: usize, mut work: impl FnMut() -> T) -> f64 {
    median((0..repeats).map(|_| {
        let start = Instant::now();
        std::hint::black_box(work());
        start.elapsed().as_secs_f64()
    }))
}

/// The median of the seconds that each piece of work returns. They take turns, so a machine whose speed drifts treats
/// them alike.
pub fn in_turns<const N: usize>(rounds: usize, mut work: [&mut dyn FnMut() -> f64; N]) -> [f64; N] {
    let times: Vec<[f64; N]> = (0..rounds).map(|_| work.each_mut().map(|work| work())).collect();
    std::array::from_fn(|piece| median(times.iter().map(|round| round[piece])))
}

/// A command's seconds and, on Linux, its peak memory in MB.
pub fn cost(command: &mut Command) -> [f64; 2] {
    let start = Instant::now();
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let mut peak = f64::NAN;
    let status = loop {
        peak = crate::common::peak_megabytes(child.id()).unwrap_or(peak);
        match child.try_wait().unwrap() {
            Some(status) => break status,
            None => std::thread::sleep(Duration::from_millis(5)),
        }
    };
    assert!(status.success(), "{command:?} failed");
    [start.elapsed().as_secs_f64(), peak]
}

fn show(what: &str, figure: f64, bound: &str, target: f64, met: bool) {
    println!("{what:<56} {figure:>9.3}   {bound} {target}: {}", if met { "met" } else { "MISSED" });
}

pub fn at_most(what: &str, figure: f64, target: f64) {
    show(what, figure, "at most", target, figure <= target);
}

pub fn at_least(what: &str, figure: f64, target: f64) {
    show(what, figure, "at least", target, figure >= target);
}
