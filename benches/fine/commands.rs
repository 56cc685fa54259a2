//! The commands on SPE10 and on a tenth of it, on two threads and with their defaults, from deck to files.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::common::{self, Spe10};
use crate::peer::Hypre;
use crate::scratch;
use crate::timing::{at_most, cost};

/// A box with a tenth of SPE10's cells and all its layers, and blocks of the size that 12 x 44 x 17 gives the whole.
const TENTH: [usize; 3] = [30, 44, 85];
const TENTH_BLOCKS: &str = "6,9,17";

/// A gas field in a corner of SPE10's rock, with a well through all layers in each of these columns.
fn deck(spe10: &Spe10, name: &str, [nx, ny, nz]: [usize; 3], wells: &[[usize; 2]]) -> PathBuf {
    let mut text = format!(
        "RUNSPEC\nDIMENS\n{nx} {ny} {nz} /\nGAS\nWATER\nFIELD\nGRID\nEQUALS\nDX 20 /\nDY 10 /\nDZ 2 /\n/\nTOPS\n{}*12000 /\n",
        nx * ny
    );
    let [kx, ky, kz] = &spe10.permeability;
    for (name, values) in [("PERMX", kx), ("PERMY", ky), ("PERMZ", kz), ("PORO", &spe10.porosity)] {
        writeln!(text, "{name}").unwrap();
        Spe10::cut(values, [0; 3], &[nx, ny, nz]).iter().for_each(|value| writeln!(text, "{value}").unwrap());
        text += "/\n";
    }
    text += "PROPS\nPVDG\n500 6 0.014\n3000 1 0.02\n8000 0.5 0.034 /\nPVTW\n6000 1 3e-6 0.3 /\nDENSITY\n53 64 0.05 /\n\
        SGFN\n0 0 0\n0.8 1 0 /\nSWFN\n0.2 0 0\n1 1 0 /\nSOLUTION\nEQUIL\n12000 6000 13000 /\nSCHEDULE\n";
    for (number, [i, j]) in wells.iter().enumerate() {
        writeln!(
            text,
            "WELSPECS\nW{number} G {i} {j} 1* GAS /\n/\nCOMPDAT\nW{number} 2* 1 {nz} OPEN 2* 0.6 /\n/"
        )
        .unwrap();
    }
    std::fs::write(scratch(name), text + "WCONPROD\n'*' OPEN GRAT 2* 5000 /\n/\nTSTEP\n30 /\n").unwrap();
    scratch(name)
}

fn five_spot([nx, ny, _]: [usize; 3]) -> [[usize; 2]; 5] {
    [[nx / 2, ny / 2], [1, 1], [nx, 1], [nx, ny], [1, ny]]
}

pub fn run(spe10: &Spe10, hypre: Option<&Hypre>) {
    let (Some(program), Some(whole)) =
        (option_env!("CARGO_BIN_EXE_forchup"), common::data("spe10_model2/SPE10_MODEL2.DATA"))
    else {
        return;
    };
    let job = |deck: &Path, blocks: &str, words: &str| {
        let (name, flags) = words.split_once(' ').unwrap_or((words, ""));
        let mut command = Command::new(program);
        command
            .arg(name)
            .arg(deck)
            .args(["--blocks", blocks, "--threads", "2"])
            .args(flags.split_whitespace());
        let [seconds, megabytes] = cost(command.arg("--output").arg(scratch("coarse")));
        println!("{words}, {}: {seconds:.1} s, {megabytes:.0} MB", deck.file_name().unwrap().display());
        [seconds, megabytes]
    };
    // Each job runs once, and its unit is the mean of the hypre solves just before and after it.
    let unit = || hypre.map_or(f64::NAN, |hypre| hypre.seconds(1e-10));
    let in_solves = |deck: &Path, words: &str, [solves, memory]: [f64; 2]| {
        let (before, [seconds, megabytes], after) = (unit(), job(deck, "12,44,17", words), unit());
        let unit = before.midpoint(after);
        hypre.inspect(|_| at_most(&format!("  hypre solves of {unit:.2} s"), seconds / unit, solves));
        at_most("  MB", megabytes, memory);
        [seconds, megabytes]
    };
    // The published deck has no gas well. As a gas field it also gets the deliverability of each well on the cells.
    let gas = deck(spe10, "GAS.DATA", Spe10::CELLS, &five_spot(Spe10::CELLS));
    let tenth = deck(spe10, "TENTH.DATA", TENTH, &five_spot(TENTH));
    let mut five = 0.0;
    for (words, targets) in [
        ("coarsen", [5.0, 2000.0]),
        ("coarsen --beta dake", [12.0, 2000.0]),
        ("upscale", [2.0, 600.0]),
        ("upscale --beta dake", [10.0, 600.0]),
    ] {
        if words.starts_with("coarsen") {
            in_solves(&whole, words, targets);
        }
        let large = in_solves(&gas, words, targets);
        let small = job(&tenth, TENTH_BLOCKS, words);
        at_most("  ten times the cells: the time", large[0] / small[0], 12.0);
        at_most("  the memory", large[1] / small[1], 12.0);
        five = if words == "coarsen" { large[0] } else { five };
    }
    let hundred: Vec<[usize; 2]> = (0..100).map(|well| [6 + 12 * (well % 5), 6 + 11 * (well / 5)]).collect();
    let crowded = job(&deck(spe10, "HUNDRED_WELLS.DATA", Spe10::CELLS, &hundred), "12,44,17", "coarsen");
    at_most("  over the time for five", crowded[0] / five, 4.0);
}
