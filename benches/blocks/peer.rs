//! Blocks beside OPM's `upscale_perm -bc p`.

use std::fmt::Write;
use std::process::Command;
use std::time::Instant;

use forchup::{ErrorKind, Options, Partition};

use crate::abi::{Grid, Rock};
use crate::common::{self, MILLIDARCY, Random, Spe10};
use crate::rocks::{log_normal, spe10_box};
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

    laws(spe10, &mut random);
}

/// On a quarter of the blocks, in rows through all the layers. Every path and OPM take their turns in each row, so a
/// machine whose speed drifts treats them alike.
fn laws(spe10: &Spe10, random: &mut Random) {
    const ROWS: usize = 11;
    let jobs = [("portable", "periodic"), ("avx2", "periodic"), ("avx512", "periodic"), ("auto", "sealed")];
    let (mut opm, mut times) = (0.0, [0.0; 4]);
    for y in (0..ROWS).map(|row| 20 * row) {
        let block = |_| spe10_box(spe10, [5 * random.below(12), y, 5 * random.below(17)], &[5, 5, 5], false);
        opm += opm_seconds((0..3).map(block)) / ROWS as f64;
        let grid = spe10.grid([0, y, 0], &[60, 5, 85], true);
        let partition = Partition::even(&grid, &[12, 1, 17]).unwrap();
        for (time, (vector, boundary)) in times.iter_mut().zip(jobs) {
            let mut options = Options::default();
            options.set_string("vector", vector).unwrap().set_string("boundary", boundary).unwrap();
            let start = Instant::now();
            *time += match grid.upscale(&partition, &options) {
                Ok(_) => start.elapsed().as_secs_f64() / (ROWS * partition.block_count()) as f64,
                // The processor lacks these instructions.
                Err(error) if error.kind() == ErrorKind::InvalidArgument => f64::NAN,
                Err(error) => panic!("{error}"),
            };
        }
    }
    for (&time, (vector, boundary)) in times.iter().zip(jobs).filter(|(time, _)| time.is_finite()) {
        println!(
            "Whole law, SPE10 5x5x5, {boundary}, {vector}: {:.2} ms a block; OPM's tensor {:.2} ms",
            1e3 * time,
            1e3 * opm
        );
        match vector {
            "avx2" => {
                at_most("  share of OPM's time", time / opm, 1.0);
                at_least("  times as fast as portable", times[0] / time, 2.5);
            }
            "avx512" => at_most("  share of OPM's time", time / opm, 0.5),
            _ => println!("  {:.2} of OPM's time", time / opm),
        }
    }
}
