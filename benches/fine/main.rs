//! Work on all of SPE10, beside hypre. Words on the command line choose among `solves`, `kernel` and `commands`;
//! `faults` times the search for connections, and runs only when named.

mod commands;
#[path = "../../tests/common/mod.rs"]
mod common;
mod faults;
mod kernel;
mod peer;
#[path = "../common/timing.rs"]
mod timing;

// The multigrid is not part of the library's interface, so its source is compiled here once more.
#[allow(unused)]
#[path = "../../src/linalg/mod.rs"]
mod linalg;
#[allow(unused)]
#[path = "../../src/support/mod.rs"]
mod support;

use std::path::{Path, PathBuf};

use common::Spe10;
use forchup::{Flow, Fluid, Grid, Options, Result, Side, Solution};
use peer::{Hypre, System};
use timing::{at_least, at_most, in_turns, seconds};

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fine-bench");
    std::fs::create_dir_all(&folder).unwrap();
    folder.join(name)
}

/// The solution of a flow along y, and the seconds from the grid's fields to it.
fn timed(grid: &Grid, drop: f64, threads: i64) -> Result<(Solution, f64)> {
    let (mut flow, mut options, mut solution) =
        (Flow::new(Fluid::new(2e-5, 150.0)?), Options::default(), None);
    flow.set_pressure(Side::YMin, drop)?.set_pressure(Side::YMax, 0.0)?;
    options.set_int("threads", threads)?;
    let time = seconds(1, || solution = Some(grid.solve_steady(&flow, &options)));
    Ok((solution.expect("it has run")?, time))
}

fn solves(spe10: &Spe10, system: &System, hypre: Option<&Hypre>) -> Result<()> {
    let grid = spe10.grid([0; 3], &Spe10::CELLS, false);
    let darcy = timed(&grid, 1.0, 1)?.0;
    let (residual, on) =
        (system.residual(darcy.pressures()), |threads| timed(&grid, 1.0, threads).unwrap().1);
    let [time, two, theirs] = in_turns(
        5,
        [&mut || on(1), &mut || on(2), &mut || hypre.map_or(f64::NAN, |hypre| hypre.seconds(residual))],
    );
    println!(
        "Darcy, from the fields, one thread: {time:.2} s, {} iterations, a residual of {residual:.1e}",
        darcy.iterations().1
    );
    hypre.inspect(|_| at_least("  times as fast as hypre to that residual", theirs / time, 1.5));
    at_least("  two threads over one", time / two, 1.7);
    let grid = spe10.grid([0; 3], &Spe10::CELLS, true);
    for drop in [1e8, 3e10] {
        let (solution, own) = timed(&grid, drop, 1)?;
        let share = solution.side_rate(Side::YMax) / (drop * darcy.side_rate(Side::YMax));
        let (passes, iterations) = solution.iterations();
        println!(
            "Forchheimer at {share:.3} of the Darcy rate: {own:.2} s, {passes} passes, {iterations} iterations"
        );
        at_most("  Darcy solves", own / time, 8.0);
    }
    common::peak_megabytes(std::process::id())
        .inspect(|&peak| at_most("Peak memory with the data, MB", peak, 1500.0));
    Ok(())
}

fn main() -> Result<()> {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let wants = |part: &str| words.is_empty() || words.iter().any(|word| word == part);
    if words.iter().any(|word| word == "faults") {
        return faults::run();
    }
    let Some(spe10) = common::spe10() else { return Ok(()) };
    let system = System::new(spe10);
    let hypre = Hypre::new(&system);
    if wants("solves") {
        solves(spe10, &system, hypre.as_ref())?;
    }
    if wants("kernel") {
        kernel::run(&system, hypre.as_ref());
    }
    if wants("commands") {
        commands::run(spe10, hypre.as_ref());
    }
    std::fs::remove_dir_all(scratch("")).unwrap();
    Ok(())
}
