//! The reader's speed, and one large block from deck to tensor beside OPM's `upscale_perm`.

#[path = "../tests/common/mod.rs"]
mod common;
#[path = "common/timing.rs"]
mod timing;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use common::{Random, Spe10};
use forchup::{Deck, DeckOptions};
use timing::{cost, seconds};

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

/// Each reading goes up to the finished grid.
fn read_speed(what: &str, main: &Path, bytes: u64) {
    let (seconds, megabytes) =
        (seconds(3, || Deck::read(main, &DeckOptions::default()).unwrap()), bytes as f64 / 1e6);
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

/// Both programs read the same file, and find the tensor of the whole of it under sealed sides, on one thread.
fn one_block() {
    let (Some(program), Some(model), true) =
        (option_env!("CARGO_BIN_EXE_forchup"), common::spe10(), common::tool("upscale_perm"))
    else {
        return;
    };
    let (cells, path) = ([30, 44, 85], scratch("TENTH.grdecl"));
    let (mut text, [kx, ky, kz]) = (corner_points(cells, |_, _| 0.0), &model.permeability);
    for (name, values) in [("PERMX", kx), ("PERMY", ky), ("PERMZ", kz), ("PORO", &model.porosity)] {
        keyword(&mut text, name, Spe10::cut(values, [0; 3], &cells).iter().map(f64::to_string));
    }
    std::fs::write(&path, text).unwrap();
    let flags = ["--blocks", "1,1,1", "--border", "0", "--threads", "1", "--output"];
    let ours = cost(Command::new(program).arg("upscale").arg(&path).args(flags).arg(scratch("coarse")));
    let theirs = cost(Command::new("upscale_perm").args(["-bc", "f"]).arg(&path));
    println!("\nA tenth of SPE10 as one block, from its file, on one thread");
    for (name, [seconds, megabytes]) in [("forchup upscale", ours), ("upscale_perm", theirs)] {
        println!("  {name:<44} {seconds:5.1} s {megabytes:6.0} MB");
    }
}

fn main() {
    reader();
    one_block();
    std::fs::remove_dir_all(scratch("")).unwrap();
}
