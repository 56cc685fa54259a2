//! Fine solves of all SPE10 along y, beside PyAMG: `cargo bench --bench fine`. A number after
//! `--` keeps only that many layers, around the middle of the model, and `faults` times the search
//! for connections instead.

#[path = "../../tests/common/mod.rs"]
mod common;
mod faults;

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use common::Spe10;
use forchup::{Flow, Fluid, Grid, Options, Result, Side, Solution};

/// The solution, and the seconds from the grid's fields to it.
fn timed(grid: &Grid, drop: f64, threads: i64) -> Result<(Solution, f64)> {
    let mut flow = Flow::new(Fluid::new(2e-5, 150.0)?);
    flow.set_pressure(Side::YMin, drop)?.set_pressure(Side::YMax, 0.0)?;
    let start = Instant::now();
    let solution = grid.solve_steady(&flow, Options::default().set_int("threads", threads)?)?;
    Ok((solution, start.elapsed().as_secs_f64()))
}

/// PyAMG's least time to our residual, after it has printed what it did.
fn pyamg(spe10: &Spe10, layers: std::ops::Range<usize>, pressures: &[f64]) -> Option<f64> {
    let mut python = Command::new("python3")
        .args(["-c", include_str!("pyamg_solve.py"), &layers.len().to_string()])
        .envs([("OMP_NUM_THREADS", "1"), ("OPENBLAS_NUM_THREADS", "1")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .ok()?;
    let fields = spe10.permeability.iter().map(|k| &k[13_200 * layers.start..13_200 * layers.end]);
    let bytes: Vec<u8> = fields.chain([pressures]).flatten().flat_map(|value| value.to_le_bytes()).collect();
    python.stdin.take()?.write_all(&bytes).ok()?;
    let output = String::from_utf8(python.wait_with_output().ok()?.stdout).ok()?;
    let (report, seconds) = output.trim_end().rsplit_once('\n')?;
    println!("{report}");
    seconds.parse().ok()
}

fn main() -> Result<()> {
    if std::env::args().any(|argument| argument == "faults") {
        return faults::run();
    }
    let Some(spe10) = common::spe10() else { return Ok(()) };
    let count = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(85usize).clamp(1, 85);
    let first = (85 - count) / 2;
    let grid = |inertia: bool| spe10.grid([0, 0, first], &[60, 220, count], inertia);

    let (darcy, seconds) = timed(&grid(false), 1.0, 1)?;
    println!("Darcy, {count} layers, one thread: {seconds:.2} s, {} iterations", darcy.iterations().1);
    let threaded = timed(&grid(false), 1.0, 2)?.1;
    println!("Darcy, two threads: {threaded:.2} s, {:.2} times as fast", seconds / threaded);

    let inertial = grid(true);
    for drop in [1e8, 3e10] {
        let (solution, time) = timed(&inertial, drop, 1)?;
        let share = solution.side_rate(Side::YMax) / (drop * darcy.side_rate(Side::YMax));
        let (passes, iterations) = solution.iterations();
        println!(
            "Forchheimer at {share:.3} of the Darcy rate: {time:.2} s, {passes} passes, {iterations} iterations, \
             {:.1} Darcy solves (target: at most 8)",
            time / seconds
        );
    }
    if let Some(peak) = common::peak_megabytes(std::process::id()).map(|peak| peak / 1e3) {
        println!("Peak memory, with the data: {peak:.2} GB (target: under 1.5)");
    }
    match pyamg(spe10, first..first + count, darcy.pressures()) {
        Some(theirs) => println!("Darcy: {:.2} times as fast as PyAMG (target: above 1)", theirs / seconds),
        None => common::skip("python3 with PyAMG gave no time"),
    }
    Ok(())
}
