//! Threads, model size, memory, and the blocks that cost next to nothing.

use std::process::Command;

use forchup::{Grid, Model, Options, Partition};

use crate::common::{self, Random, Spe10};
use crate::rocks::{isotropic, log_normal};
use crate::{at_least, at_most, seconds};

pub fn upscale(grid: &Grid, blocks: &[usize], options: &Options) -> Model {
    grid.upscale(&Partition::even(grid, blocks).unwrap(), options).unwrap()
}

fn on_threads(count: i64) -> Options {
    Options::default().set_int("threads", count).unwrap().clone()
}

pub fn threads() {
    let compare = |what: &str, grid: &Grid, blocks: &[usize]| {
        let [one, two] = [1, 2].map(|count| seconds(3, || upscale(grid, blocks, &on_threads(count))));
        at_least(&format!("Two threads over one, {what}"), one / two, 1.9);
    };
    compare("three blocks of 20x20x20", &log_normal(&mut Random(4), &[60, 20, 20], true).grid(), &[3, 1, 1]);
    compare("four blocks of 64x64", &log_normal(&mut Random(4), &[256, 64], true).grid(), &[4, 1]);
    compare("five blocks of 64x64", &log_normal(&mut Random(4), &[320, 64], true).grid(), &[5, 1]);
    let Some(spe10) = common::spe10() else { return };
    compare("960 blocks of SPE10", &spe10.grid([0, 0, 25], &[60, 100, 20], true), &[12, 20, 4]);
}

/// One job in a process of its own, which prints its seconds, peak megabytes and saved bytes.
pub fn child(job: &str) {
    let (grid, blocks) = match job.parse::<usize>() {
        Ok(rows) => (log_normal(&mut Random(5), &[50, 50, 5 * rows], true).grid(), [10, 10, rows]),
        Err(_) => (common::spe10().unwrap().grid([0; 3], &Spe10::CELLS, true), [12, 44, 17]),
    };
    let mut bytes = 0;
    let time = seconds(1, || bytes = upscale(&grid, &blocks, &on_threads(0)).to_bytes().unwrap().len());
    let peak = crate::common::peak_megabytes(std::process::id()).unwrap_or(f64::NAN);
    println!("{time} {peak} {bytes}");
}

pub fn size() {
    let run = |job: &str| -> Vec<f64> {
        let output = Command::new(std::env::current_exe().unwrap()).args(["child", job]).output().unwrap();
        String::from_utf8(output.stdout)
            .unwrap()
            .split_whitespace()
            .map(|word| word.parse().unwrap())
            .collect()
    };
    let (small, large) = (run("8"), run("80"));
    at_most("8000 blocks over 800, time", large[0] / small[0], 11.0);
    at_most("8000 blocks over 800, peak memory", large[1] / small[1], 11.0);
    if common::data("spe10_model2").is_some() {
        let spe10 = run("spe10");
        println!("All of SPE10 on all cores: {:.1} s", spe10[0]);
        at_most("  saved bytes a block", spe10[2] / 8976.0, 4096.0);
        at_most("  peak megabytes, with the files read", spe10[1], 300.0);
    }
}

pub fn special_rock() {
    let mut random = Random(6);
    let (cells, noise) = ([160, 160], random.log_normal(1.0, 160 * 160));
    let time = |inertia: bool, source: &dyn Fn(usize, usize) -> usize| {
        let grid = isotropic(&cells, inertia, |cell| 100.0 * noise[source(cell % 160, cell / 160)]).grid();
        seconds(3, || upscale(&grid, &[8, 8], &Options::default()))
    };
    let full = time(true, &|i, j| i + 160 * j);
    let kinds = [
        ("homogeneous", time(true, &|i, j| i / 20 + 8 * (j / 20))),
        ("layered, every block different", time(true, &|i, j| i / 20 + 8 * j)),
        ("Darcy only", time(false, &|i, j| i + 160 * j)),
        ("one block repeated", time(true, &|i, j| i % 20 + 20 * (j % 20))),
    ];
    for (what, time) in kinds {
        println!("64 blocks of 20x20, {what}: {:.1}% of log-normal ones", 100.0 * time / full);
    }
}

/// The paper's pseudo-steady case: k from 1 to 11, with porosity 0.1 k^0.25 and a = porosity / sqrt k.
pub fn depletion() {
    let (grid, flow) = crate::cases::depletion(crate::cases::Rock::Random, 256, 0.25, true);
    let options = Options::default();
    let fine = seconds(3, || grid.solve_pss(&flow, &options).unwrap());
    let whole = seconds(2, || upscale(&grid, &[4, 4], &options).solve_pss(&flow, &options).unwrap());
    let model = upscale(&grid, &[4, 4], &options);
    let coarse = seconds(50, || model.solve_pss(&flow, &options).unwrap());
    println!(
        "4x4 blocks of 64x64: fine solve {:.0} ms, upscaling and coarse solve {:.0} ms, coarse solve {:.2} ms",
        1e3 * fine,
        1e3 * whole,
        1e3 * coarse
    );
    at_most("  upscaling and coarse solve, in fine solves", whole / fine, 20.0);
    at_most("  a further coarse solve, in fine solves", coarse / fine, 0.01);
}
