//! Runs of fine and coarse decks: in OPM Flow, and as `verify --simulator` reads them.

use std::process::Command;

use crate::common::{skip, tool};
use crate::support::*;

/// Runs rows of the validation, which fails if one misses its limit.
fn validate(arguments: &[&str], rows: usize) {
    if !(tool("python3") && tool("flow")) {
        return;
    }
    let python = |arguments: &[&str]| Command::new("python3").arg("-B").args(arguments).output().unwrap();
    if !python(&["-c", "import opm.simulators"]).status.success() {
        return skip("Python lacks the packages of .ci/requirements.txt");
    }
    let (scratch, script) =
        (Scratch::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/validation/flow/coarsen.py"));
    let output = python(
        &[&[script, env!("CARGO_BIN_EXE_forchup"), scratch.path("").to_str().unwrap()], arguments].concat(),
    );
    let printed = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success(), "{printed}{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(
        printed.lines().filter(|line| line.starts_with("| ") && line.contains('%')).count(),
        rows,
        "{printed}"
    );
}

#[test]
fn the_small_cases_give_in_flow_what_their_fine_decks_do() {
    validate(&["--only", "cases"], 9);
}

#[test]
fn the_sample_field_and_a_well_under_wdfaccor_have_their_fine_drawdowns_in_flow() {
    validate(&["--only", "gas", "beta", "--match", "GAS_FIELD|dake"], 2);
}

/// The formatted summary files of a run, with a row of TIME, FPR, FGPT, WBHP and WGPR for each step. A row that begins a
/// report step is marked.
fn summary(scratch: &Scratch, name: &str, pressure: &str, rows: &[(bool, [f64; 5])]) {
    let list = |name: &str, words: [&str; 5]| {
        format!(" '{name:8}' 5 'CHAR'\n{}\n", words.map(|word| format!(" '{word:8}'")).concat())
    };
    let lists = [
        list("KEYWORDS", ["TIME", "FPR", "FGPT", "WBHP", "WGPR"]),
        list("WGNAMES", [":+:+:+:+", "FIELD", "FIELD", "<P>", "<P>"]),
        list("UNITS", ["DAYS", pressure, "SM3", pressure, "SM3/DAY"]),
    ];
    scratch.write(&format!("{name}.FSMSPEC"), &lists.concat());
    let row = |(is_first, values): &(bool, [f64; 5])| {
        let head = if *is_first { " 'SEQHDR  ' 1 'INTE'\n 0\n" } else { "" };
        format!("{head} 'PARAMS  ' 5 'REAL'\n{}\n", values.map(|value| format!(" {value:E}")).concat())
    };
    scratch.write(&format!("{name}.FUNSMRY"), &rows.iter().map(row).collect::<String>());
}

#[test]
fn two_runs_are_compared_at_the_ends_of_their_report_steps() {
    let scratch = Scratch::new();
    let fine = [
        (true, [1.0, 9.0, 9.0, 1.0, 9.0]),
        (false, [10.0, 200.0, 1e3, 180.0, 100.0]),
        (true, [20.0, 190.0, 2e3, 170.0, 100.0]),
    ];
    summary(&scratch, "FINE", "BARSA", &fine);
    let coarse = [(true, [10.0, 200.0, 1e3, 175.0, 100.0]), (true, [20.0, 190.0, 2.1e3, 165.0, 100.0])];
    summary(&scratch, "COARSE", "BARSA", &coarse);
    let facts = scratch.json("verify", "--simulator", "FINE.FSMSPEC COARSE");
    assert_close(number(&facts["productivity_error"]["median"]), 1.0 - 20.0 / 25.0, 1e-12);
    assert_eq!(facts["totals"]["FGPT"], serde_json::json!({ "fine": 2000.0, "coarse": 2100.0 }));
    assert_says(&scratch.read("coarse/verify.html"), &["&lt;P&gt; WBHP", "+5.0%"]);

    summary(&scratch, "MORE", "BARSA", &[fine[1], (true, [20.0, 190.0, 3e3, 170.0, 100.0])]);
    let verdict = scratch.json("verify", "--simulator", "FINE MORE")["verdict"].to_string();
    assert_says(&verdict, &["Poor: FGPT is off by +50% at the end. The coarse model is off by 0%"]);
    summary(&scratch, "SHORT", "BARSA", &coarse[..1]);
    assert_says(
        &scratch.json("verify", "--simulator", "FINE SHORT")["warnings"].to_string(),
        &["only what both reach"],
    );
    summary(&scratch, "FIELD", "PSIA", &coarse);
    assert_says(&scratch.error(2, "verify", "--simulator", "FINE FIELD"), &["BARSA", "PSIA"]);
    summary(&scratch, "EMPTY", "BARSA", &[]);
    assert_says(&scratch.error(1, "verify", "--simulator", "FINE EMPTY"), &["EMPTY"]);
    assert_says(&scratch.error(1, "verify", "--simulator", "FINE NONE"), &["NONE", "SMSPEC"]);
}
