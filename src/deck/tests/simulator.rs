//! Pore volumes and transmissibilities against OPM Flow's.

use std::process::Command;

use super::outside::{data, skip};
use super::*;

/// An array of a formatted file; empty if it has none.
fn array(text: &str, name: &str) -> Vec<f64> {
    let Some((_, rest)) = text.split_once(&format!("'{name:8}'")) else { return Vec::new() };
    let mut words = rest.split_whitespace();
    let count = words.next().unwrap().parse().unwrap();
    words.skip(1).take(count).map(|word| word.parse().unwrap()).collect()
}

/// Runs a grid with water through OPM Flow, and checks every cell and every connection, both of the deck and
/// of the files that Flow writes. Gives the number of connections.
fn compare(cells: [usize; 3], units: &str, grid: &str) -> Option<usize> {
    let (folder, [nx, ny, nz]) = (Scratch::new(), cells);
    let text = format!(
        "RUNSPEC\nDIMENS\n{nx} {ny} {nz} /\nWATER\n{units}\nGRIDOPTS\nYES /\nFAULTDIM\n1000 /\nSTART\n1 JAN 2000 /\nFMTOUT\n\
         GRID\nINIT\n{grid}\nPROPS\nPVTW\n1 1 1e-5 1 0 /\nDENSITY\n1 1000 1 /\nROCK\n1 1e-5 /\nSOLUTION\nPRESSURE\n{}*100 /\nSCHEDULE\n",
        nx * ny * nz
    );
    let deck = folder.read(text, &DeckOptions::default());
    let Ok(run) =
        Command::new("flow").args(["MAIN.DATA", "--enable-dry-run=true"]).current_dir(&folder.0).output()
    else {
        skip("flow is not installed");
        return None;
    };
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout));
    let [init, egrid] = ["FINIT", "FEGRID"]
        .map(|end| std::fs::read_to_string(folder.0.join("MAIN").with_extension(end)).unwrap());
    let volumes = array(&init, "PORV");
    let active: Vec<usize> = (0..volumes.len()).filter(|&cell| volumes[cell] > 0.0).collect();
    let mut theirs = std::collections::BTreeMap::new();
    for (name, step) in [("TRANX", 1), ("TRANY", nx), ("TRANZ", nx * ny)] {
        for (&cell, value) in active.iter().zip(array(&init, name)).filter(|entry| entry.1 > 0.0) {
            theirs.insert(
                (cell, (cell + step..).step_by(step).find(|&next| volumes[next] > 0.0).unwrap()),
                value,
            );
        }
    }
    let [first, second] =
        ["NNC1", "NNC2"].map(|name| array(&egrid, name).into_iter().map(|cell| cell as usize - 1));
    theirs.extend(first.zip(second).map(|(a, b)| (a.min(b), a.max(b))).zip(array(&init, "TRANNNC")));
    let theirs: Vec<_> = theirs.into_iter().map(|((first, second), value)| (first, second, value)).collect();
    let written = Deck::read(folder.0.join("MAIN.FEGRID"), &DeckOptions::default()).unwrap();
    for (deck, case) in [(deck, "deck"), (written, "FEGRID")] {
        let unit = deck.units().volume();
        assert!(
            deck.pore_volumes()
                .zip(&volumes)
                .all(|(ours, theirs)| (ours / unit - theirs).abs() <= 1e-5 * theirs)
        );
        assert_connections(&deck, &theirs, 1e-5, case);
    }
    Some(theirs.len())
}

/// INCLUDE lines for files of the public models.
fn includes(files: &[&str]) -> Option<String> {
    files.iter().map(|file| Some(format!("INCLUDE\n'{}' /\n", data(file)?.display()))).collect()
}

/// The GRID section of a public model, with its includes named in full.
fn grid_section(file: &str, included: &[&str]) -> Option<String> {
    let path = data(file)?;
    let text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
    let is = |name: &'static str| move |line: &&str| line.split_whitespace().next() != Some(name);
    let lines = text.lines().skip_while(is("GRID")).skip(1).take_while(is("PROPS"));
    let full = |line: &str| match included.iter().find(|name| line.contains(*name) && !line.starts_with("--"))
    {
        Some(name) => {
            let slash = if line.trim_end().ends_with('/') { "/" } else { "" };
            format!("'{}' {slash}\n", path.with_file_name(name).display())
        }
        None => format!("{line}\n"),
    };
    Some(lines.map(full).collect())
}

#[test]
fn spe9_agrees_with_opm_flow() {
    let Some(grid) = grid_section("spe9/SPE9_CP.DATA", &["SPE9.GRDECL", "PERMVALUES.DATA"]) else { return };
    assert!(
        compare([24, 25, 15], "FIELD", &grid)
            .is_none_or(|faces| faces == 23 * 25 * 15 + 24 * 24 * 15 + 24 * 25 * 14)
    );
}

#[test]
fn egg_agrees_with_opm_flow() {
    let Some(grid) = grid_section("egg/Egg_Model_ECL.DATA", &["ACTIVE.INC", "mDARCY.INC"]) else { return };
    let grid = grid.replace("INIT\n/\n", "");
    assert!(compare([60, 60, 7], "METRIC", &grid).is_none_or(|faces| faces > 50_000));
}

#[test]
fn reek_agrees_with_opm_flow() {
    let files = ["grid", "faults", "poro", "perm", "multflt", "multz"]
        .map(|end| format!("reek/include/grid/reek.{end}"));
    let Some(grid) = includes(&files.each_ref().map(String::as_str)) else { return };
    let grid = format!("PINCH\n/\n{grid}MULTIPLY\nPERMZ 0.3 /\n/\n");
    assert!(compare([40, 64, 14], "METRIC", &grid).is_none_or(|faces| faces > 104_000));
}

#[test]
fn edits_and_multipliers_agree_with_opm_flow() {
    let grid = "GRIDUNIT\nFEET /\nDXV\n10 20 30 40 /\nDYV\n5 15 25 /\nDZ\n12*2 12*3 /\nTOPS\n12*1000 /\nPORO\n24*0.2 /\n\
        PERMX\n5*100 7*30 12*250 /\nCOPY\nPERMX PERMY /\nPERMX PERMZ /\n/\nEQUALS\nNTG 0.4 2 3 1 2 1 1 /\nMULTPV 3 /\nMULTY 0.3 /\n\
        MULTZ 0.2 1* 1* 2 2 /\nACTNUM 0 4 4 3 3 2 2 /\n/\nBOX\n2 4 2 3 2 2 /\nMULTX-\n1 2 3 4 5 6 /\nADD\nPERMY 55 /\n/\nENDBOX\n\
        FAULTS\nA 1 1 1 3 1 2 X /\nB 1 4 2 2 1 2 Y- /\nA 2 2 1 1 1 1 X- /\n/\nMULTFLT\nA 0.1 /\nB 0.7 /\nA 0.5 /\n/\n";
    assert!(compare([4, 3, 2], "METRIC", grid).is_none_or(|faces| faces == 43));
}
