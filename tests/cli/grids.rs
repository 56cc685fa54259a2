//! What `info` says of a grid, and seeded grids against OPM Flow.

use std::process::Command;

use crate::common::{data, skip};
use crate::support::*;

#[test]
fn info_lists_connections_and_needs_no_permeability() {
    let (scratch, steps) =
        (Scratch::new(), "METRIC\nDIMENS\n2 1 2 /\nEQUALS\nDX 10 /\nDY 10 /\nDZ 10 /\n/\nTOPS\n0 10 /\n");
    scratch.write("BARE.GRDECL", steps);
    let facts = scratch.json("info", "BARE.GRDECL", "");
    assert!(
        facts["pore_volume"] == 4000.0
            && facts["non_neighbour_connections"] == 1
            && facts["permeability_x"].is_null()
    );
    assert!(scratch.error(1, "upscale", "BARE.GRDECL", "-b 1,1,1").contains("BARE.GRDECL: PERMX is missing"));

    scratch.write("ROCK.GRDECL", &format!("{steps}PERMX\n4*100 /\nPERMZ\n4*0 /\n"));
    let table = String::from_utf8(scratch.run("info", "ROCK.GRDECL", "--connections").stdout).unwrap();
    let last: Vec<&str> = table.lines().last().unwrap().split_whitespace().collect();
    assert_eq!(last[..6], ["2", "1", "1", "1", "1", "2"]);
    assert!(last[6].starts_with("8.52701"), "{table}");
}

#[test]
fn an_egrid_without_its_init_is_described_and_not_upscaled() {
    let (scratch, Some(path)) = (Scratch::new(), data("reek/binary/EIGHTCELLS.EGRID")) else { return };
    std::fs::copy(path, scratch.path("A.EGRID")).unwrap();
    assert_eq!(scratch.json("info", "A.EGRID", "")["active_cells"], 8);
    assert!(scratch.error(1, "upscale", "A.EGRID", "-b 1,1,1").contains("gets from the INIT file"));
}

/// Leaning pillars, scissor faults, pinch-outs, multipliers and edits. `make compare-flow` takes more seeds.
#[test]
fn seeded_grids_have_the_network_and_the_rate_of_opm_flow() {
    let python = |arguments: &[&str]| Command::new("python3").arg("-B").args(arguments).output();
    if !python(&["-c", "import opm.simulators"]).is_ok_and(|output| output.status.success()) {
        return skip("the Python package opm-simulators is not installed");
    }
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/validation/flow/compare.py");
    let output = python(&[script, env!("CARGO_BIN_EXE_forchup"), "--seeds", "4"]).unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(text.contains("4 of 4 decks keep the limits"), "{text}");
}
