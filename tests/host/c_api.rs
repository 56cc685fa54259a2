//! The C tests, plainly and under valgrind, and the C examples.

use std::process::Command;

use crate::common;
use crate::support::{compile, deck, numbers, passes, run};

fn passes_and_is_clean(file: &str) {
    let program = compile("cc", file, &["-g"]);
    let folder = program.parent().unwrap();
    passes(Command::new(&program).arg(deck()).current_dir(folder));
    if common::tool("valgrind") {
        let strict = ["-q", "--error-exitcode=1", "--leak-check=full", "--show-leak-kinds=all"];
        passes(Command::new("valgrind").args(strict).arg(&program).arg(deck()).current_dir(folder));
    }
}

#[test]
fn good_input_gives_closed_forms() {
    passes_and_is_clean("tests/c/good_input.c");
}

#[test]
fn the_network_gives_closed_forms() {
    passes_and_is_clean("tests/c/network.c");
}

#[test]
fn a_decks_wells_and_fluid_give_closed_forms() {
    passes_and_is_clean("tests/c/wells.c");
}

#[test]
fn fitted_wells_give_closed_forms() {
    passes_and_is_clean("tests/c/fitted_wells.c");
}

#[test]
fn the_commands_jobs_give_closed_forms() {
    passes_and_is_clean("tests/c/jobs.c");
}

#[test]
fn bad_input_gets_a_status_and_a_message() {
    passes_and_is_clean("tests/c/bad_input.c");
}

#[test]
fn the_papers_functions_work() {
    passes_and_is_clean("tests/paper/c_api.c");
}

#[test]
fn every_function_refuses_null_negative_and_nan() {
    passes_and_is_clean("tests/c/bad_pointers.c");
}

#[test]
fn the_first_example_shows_coarse_close_to_fine_and_darcy_far_from_it() {
    let output = run(&mut Command::new(compile("cc", "examples_c/first_run.c", &[])));
    assert!(output.contains("100%\n0 blocks fell short"), "{output}");
    let rows: Vec<Vec<f64>> =
        output.lines().skip_while(|line| !line.contains("ignoring")).skip(1).map(numbers).collect();
    assert_eq!(rows.len(), 4, "{output}");
    for row in &rows {
        assert!((row[2] / row[1] - 1.0).abs() < 0.05 && (row[5] / row[4] - 1.0).abs() < 0.01, "{output}");
    }
    assert!(rows[3][7] > 100.0, "{output}");
}

/// Running it to the end is `make spe10`.
#[test]
fn the_spe10_example_builds_and_names_a_missing_file() {
    let output = Command::new(compile("cc", "examples_c/spe10.c", &[])).arg("nowhere").output().unwrap();
    assert!(!output.status.success() && output.stderr.starts_with(b"nowhere/SPE10MODEL2_PERM.INC"));
}

#[test]
fn the_two_point_example_agrees_with_the_library_and_with_the_fine_rod() {
    let output = run(&mut Command::new(compile("cc", "examples_c/two_point.c", &[])));
    let rows: Vec<Vec<f64>> = output.lines().skip(1).map(numbers).collect();
    let [leaky_rod, sealed_rod, leaky_field, sealed_field] = &rows[..] else { panic!("{output}") };
    for row in [leaky_rod, leaky_field, sealed_field] {
        assert!((row[0] / row[1] - 1.0).abs() < 1e-9, "{output}");
    }
    assert!((leaky_rod[0] / leaky_rod[2] - 1.0).abs() < 1e-6, "{output}");
    assert!(sealed_rod.iter().all(|rate| rate.abs() < 1e-9 * leaky_rod[2]), "{output}");
}
