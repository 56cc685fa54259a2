//! The reader's speed, and SPE10 from deck to coarse deck beside OPM's `upscale_perm`.

#[path = "../tests/common/mod.rs"]
mod common;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use common::{Random, Spe10};
use forchup::{Deck, DeckOptions};

/// A box with a tenth of SPE10's cells and all its layers, and blocks of the size that 12 x 44 x 17
/// gives the whole.
const TENTH: [usize; 3] = [30, 44, 85];
const TENTH_BLOCKS: &str = "6,9,17";

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("deck-bench");
    std::fs::create_dir_all(&folder).unwrap();
    folder.join(name)
}

fn keyword(text: &mut String, name: &str, values: impl Iterator<Item = String>) {
    write!(text, "{name}").unwrap();
    for (index, value) in values.enumerate() {
        write!(text, "{}{value}", if index % 6 == 0 { '\n' } else { ' ' }).unwrap();
    }
    text.push_str(" /\n");
}

/// SPECGRID, COORD and ZCORN for cells of SPE10's size in metres, under the surface `top(i, j)`.
fn corner_points([nx, ny, nz]: [usize; 3], top: impl Fn(usize, usize) -> f64) -> String {
    let [dx, dy, dz] = Spe10::WIDTHS;
    let mut text = format!("SPECGRID\n{nx} {ny} {nz} 1 F /\n");
    let pillars = (0..(nx + 1) * (ny + 1)).flat_map(|pillar| {
        let (x, y) = ((pillar % (nx + 1)) as f64 * dx, (pillar / (nx + 1)) as f64 * dy);
        [x, y, 0.0, x, y, 1e4]
    });
    keyword(&mut text, "COORD", pillars.map(|value| format!("{value:.4}")));
    let depths = (0..8 * nx * ny * nz).map(|corner| {
        let [i, j, k] = [corner % (2 * nx), corner / (2 * nx) % (2 * ny), corner / (4 * nx * ny)];
        top(i.div_ceil(2), j.div_ceil(2)) + k.div_ceil(2) as f64 * dz
    });
    keyword(&mut text, "ZCORN", depths.map(|value| format!("{value:.4}")));
    text
}

/// Prints the best speed of three readings, each up to the finished grid.
fn read_speed(what: &str, main: &Path, bytes: u64) {
    let read = |_| {
        let start = Instant::now();
        std::hint::black_box(Deck::read(main, &DeckOptions::default()).unwrap());
        start.elapsed().as_secs_f64()
    };
    let (seconds, megabytes) = ((0..3).map(read).fold(f64::INFINITY, f64::min), bytes as f64 / 1e6);
    println!("  {what:<44} {megabytes:5.1} MB {:6.0} MB/s   (target: 150)", megabytes / seconds);
}

/// The size of a deck's files in a folder, without its licences.
fn bytes_in(path: &Path) -> u64 {
    match path.read_dir() {
        Ok(entries) => entries.map(|entry| bytes_in(&entry.unwrap().path())).sum(),
        Err(_) if path.extension().is_some_and(|end| end == "txt") => 0,
        Err(_) => path.metadata().unwrap().len(),
    }
}

fn reader() {
    println!("The reader, from file to grid, on one thread");
    let cells = [100, 100, 40];
    let mut random = Random(1);
    let mut text =
        corner_points(cells, |i, j| 2000.0 + 30.0 * (i as f64 / 17.0).sin() * (j as f64 / 23.0).cos());
    let count = cells.iter().product();
    for name in ["PERMX", "PERMY", "PERMZ"] {
        keyword(&mut text, name, random.log_normal(2.0, count).into_iter().map(|k| format!("{k:.6E}")));
    }
    keyword(&mut text, "PORO", (0..count).map(|_| format!("{:.5}", 0.3 * random.uniform())));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (what, bytes) in
        [("400,000 curved corner-point cells", text.as_bytes()), ("the same in UTF-16", &utf16)]
    {
        std::fs::write(scratch("CURVED.GRDECL"), bytes).unwrap();
        read_speed(what, &scratch("CURVED.GRDECL"), bytes.len() as u64);
    }
    let mut history = corner_points([1; 3], |_, _| 0.0) + "PERMX\n1 /\nSCHEDULE\n";
    for record in 0..120_000 {
        let [oil, water, gas] = [1e3, 1e2, 1e5].map(|most| most * random.uniform());
        history += if record % 200 == 0 { "/\nTSTEP\n 30 /\nWCONHIST\n" } else { "" };
        writeln!(
            history,
            "   'W{}'   'OPEN'   'RESV'   {oil:.3}   {water:.3}   {gas:.3}   5* /",
            record % 200
        )
        .unwrap();
    }
    std::fs::write(scratch("HISTORY.DATA"), history.clone() + "/\n").unwrap();
    read_speed("a history of 200 wells in 600 steps", &scratch("HISTORY.DATA"), history.len() as u64);
    for (what, main, parts) in [
        ("SPE10 model 2", "spe10_model2/SPE10_MODEL2.DATA", "spe10_model2"),
        ("Reek, with repeat counts", "reek/model/2_R001_REEK-0.DATA", "reek/include"),
    ] {
        let (Some(main), Some(parts)) = (common::data(main), common::data(parts)) else { return };
        read_speed(what, &main, bytes_in(&parts));
    }
}

/// A command's seconds and, on Linux, its peak memory in MB.
fn run(command: &mut Command) -> [f64; 2] {
    let start = Instant::now();
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let mut peak = f64::NAN;
    let status = loop {
        peak = common::peak_megabytes(child.id()).unwrap_or(peak);
        match child.try_wait().unwrap() {
            Some(status) => break status,
            None => std::thread::sleep(Duration::from_millis(5)),
        }
    };
    assert!(status.success(), "{command:?} failed");
    [start.elapsed().as_secs_f64(), peak]
}

/// Writes the tenth of SPE10 in block-centred form like the whole, and in the corner-point form that
/// `upscale_perm` needs.
fn write_tenth(model: &Spe10) -> [PathBuf; 2] {
    let ([nx, ny, nz], count) = (TENTH, TENTH.iter().product());
    let mut rock = String::new();
    let [kx, ky, kz] = &model.permeability;
    for (name, values) in [("PERMX", kx), ("PERMY", ky), ("PERMZ", kz), ("PORO", &model.porosity)] {
        let cell = |index: usize| index % nx + 60 * (index / nx % ny + 220 * (index / (nx * ny)));
        keyword(&mut rock, name, (0..count).map(|index| values[cell(index)].to_string()));
    }
    let centred =
        format!("FIELD\nDIMENS\n{nx} {ny} {nz} /\nDX\n{count}*20 /\nDY\n{count}*10 /\nDZ\n{count}*2 /\n");
    [("TENTH.DATA", centred), ("TENTH.grdecl", corner_points(TENTH, |_, _| 0.0))].map(|(name, geometry)| {
        std::fs::write(scratch(name), geometry + &rock).unwrap();
        scratch(name)
    })
}

fn command_line() {
    let (Some(program), Some(model)) = (option_env!("CARGO_BIN_EXE_forchup"), common::spe10()) else {
        return;
    };
    let whole = common::data("spe10_model2/SPE10_MODEL2.DATA").unwrap();
    let [tenth, tenth_for_opm] = write_tenth(model);
    println!("\nFrom deck to coarse deck, with --border 0, which like upscale_perm solves each block alone");
    let opm = common::tool("upscale_perm").then(|| run(Command::new("upscale_perm").arg(tenth_for_opm)));
    if let Some([seconds, megabytes]) = opm {
        println!("  upscale_perm, a tenth of SPE10 {seconds:8.2} s {megabytes:5.0} MB");
    }
    for (what, flags) in [("Darcy", &[][..]), ("with beta", &["--beta", "firoozabadi-katz"])] {
        let [small, large] = [(&tenth, TENTH_BLOCKS), (&whole, "12,44,17")].map(|(deck, blocks)| {
            let mut command = Command::new(program);
            command.arg("upscale").arg(deck).args(["--blocks", blocks, "--border", "0"]).args(flags);
            run(command.arg("--output").arg(scratch("coarse")))
        });
        println!("  {:<30} {:8.2} s {:5.0} MB", format!("{what}, a tenth of SPE10"), small[0], small[1]);
        println!(
            "  {:<30} {:8.2} s {:5.0} MB   (target: 300 MB)",
            format!("{what}, all of SPE10"),
            large[0],
            large[1]
        );
        let [time, memory] = [0, 1].map(|figure| large[figure] / small[figure]);
        println!(
            "    ten times the cells: {time:.1} times the time, {memory:.1} times the memory   (target: 12)"
        );
        if let Some([seconds, _]) = opm {
            println!(
                "    all of SPE10 over upscale_perm's tenth: {:.3}   (target: under 1)",
                large[0] / seconds
            );
        }
    }
}

fn main() {
    reader();
    command_line();
    std::fs::remove_dir_all(scratch("")).unwrap();
}
