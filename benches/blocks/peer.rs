//! Blocks beside OPM's `upscale_perm -bc p`.

use std::fmt::Write;
use std::process::Command;

use forchup::Options;

use crate::abi::{Grid, Rock};
use crate::common::{self, MILLIDARCY, Random};
use crate::rocks::{log_normal, spe10_box};
use crate::scaling::upscale;
use crate::timing::median;
use crate::{at_least, at_most, seconds};

/// The mean of the "Computation time" that OPM prints for each block, as ours is a mean over blocks.
fn opm_seconds(blocks: impl Iterator<Item = Rock>) -> f64 {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("block.grdecl");
    let once = |_| {
        let output = Command::new("upscale_perm").args(["-bc", "p"]).arg(&path).output().unwrap();
        let text = String::from_utf8_lossy(&output.stdout).into_owned();
        let line = text.split_once("Computation time:").unwrap_or_else(|| panic!("OPM printed: {text}")).1;
        line.split_whitespace().next().unwrap().parse::<f64>().unwrap()
    };
    let run = |rock: Rock| {
        std::fs::write(&path, deck(&rock)).unwrap();
        median((0..3).map(once))
    };
    let times: Vec<f64> = blocks.map(run).collect();
    times.iter().sum::<f64>() / times.len() as f64
}

fn deck(rock: &Rock) -> String {
    let [nx, ny, nz] = [0, 1, 2].map(|axis| rock.cells.get(axis).copied().unwrap_or(1));
    let width = |axis: usize| rock.length.get(axis).map_or(1.0, |length| length / rock.cells[axis] as f64);
    let mut text = format!("SPECGRID\n{nx} {ny} {nz} 1 F /\nCOORD\n");
    for (i, j) in (0..=ny).flat_map(|j| (0..=nx).map(move |i| (i, j))) {
        let (x, y) = (i as f64 * width(0), j as f64 * width(1));
        writeln!(text, "{x} {y} 0 {x} {y} {}", nz as f64 * width(2)).unwrap();
    }
    text += "/\nZCORN\n";
    (0..2 * nz)
        .for_each(|plane| writeln!(text, "{}*{}", 4 * nx * ny, plane.div_ceil(2) as f64 * width(2)).unwrap());
    for (name, values) in ["PERMX", "PERMY", "PERMZ"].into_iter().zip(rock.permeability.iter().cycle()) {
        writeln!(text, "/\n{name}").unwrap();
        values.iter().for_each(|k| writeln!(text, "{}", k / MILLIDARCY).unwrap());
    }
    text + "/\n"
}

fn per_block(what: &str, rock: &Rock, blocks: &[usize], repeats: usize, opm: f64) -> f64 {
    let grid = Grid::new(rock);
    let ours = seconds(repeats, || grid.upscale(blocks)) / blocks.iter().product::<usize>() as f64;
    println!("{what}: {:.3} ms a block; OPM's tensor {:.2} ms", 1e3 * ours, 1e3 * opm);
    ours
}

pub fn run() {
    if !common::tool("upscale_perm") {
        return;
    }
    let mut random = Random(1);
    let opm = opm_seconds((0..5).map(|_| log_normal(&mut random, &[20, 20, 20], false)));
    let ours = per_block(
        "Darcy, log-normal 20x20x20",
        &log_normal(&mut random, &[40, 40, 40], false),
        &[2, 2, 2],
        3,
        opm,
    );
    at_least("  times as fast as OPM", opm / ours, 10.0);

    let opm = opm_seconds((0..15).map(|_| log_normal(&mut random, &[20, 20], false)));
    let ours = per_block(
        "Whole law, log-normal 20x20",
        &log_normal(&mut random, &[200, 200], true),
        &[10, 10],
        3,
        opm,
    );
    at_most("  share of OPM's time", ours / opm, 0.25);

    let Some(spe10) = common::spe10() else { return };
    let opm =
        opm_seconds((0..31).map(|_| {
            spe10_box(spe10, [12, 44, 17].map(|blocks| 5 * random.below(blocks)), &[5, 5, 5], false)
        }));
    let darcy = spe10_box(spe10, [0; 3], &[60, 220, 85], false);
    at_least(
        "  times as fast as OPM",
        opm / per_block("Darcy, SPE10 5x5x5", &darcy, &[12, 44, 17], 5, opm),
        100.0,
    );

    // A quarter of the blocks, through all the layers.
    let grid = spe10.grid([0, 80, 0], &[60, 55, 85], true);
    let law = |vector: &str, boundary: &str| {
        let mut options = Options::default();
        options.set_string("vector", vector).unwrap().set_string("boundary", boundary).unwrap();
        let probe = spe10.grid([0; 3], &[2, 2, 2], false);
        probe.upscale(&forchup::Partition::even(&probe, &[1, 1, 1]).unwrap(), &options).ok()?;
        let time = seconds(1, || upscale(&grid, &[12, 11, 17], &options)) / (12 * 11 * 17) as f64;
        println!("Whole law, SPE10 5x5x5, {boundary}, {vector}: {:.2} ms a block", 1e3 * time);
        Some(time)
    };
    let portable = law("portable", "periodic").unwrap();
    if let Some(time) = law("avx2", "periodic") {
        at_most("  share of OPM's time", time / opm, 1.0);
        at_least("  times as fast as portable", portable / time, 2.5);
    }
    law("avx512", "periodic").inspect(|time| at_most("  share of OPM's time", time / opm, 0.5));
    law("auto", "sealed")
        .inspect(|time| println!("  which is the command's default: {:.2} of OPM's time", time / opm));
}
