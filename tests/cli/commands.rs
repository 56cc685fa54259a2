//! `info`, `query`, `pss`, the report and the help.

use std::process::Command;

use crate::common::{MILLIDARCY, tool};
use crate::support::*;

/// 80 x 40 x 4 m of 100 mD.
fn homogeneous(scratch: &Scratch, beta: &str) {
    let rock = format!("PERMX\n 64*100 /\n{ISOTROPIC}PORO\n 64*0.25 /\n");
    scratch.upscale(&box_deck([8, 4, 2], "METRIC", &rock), &format!("--blocks 4,2,1 {beta}"));
}

#[test]
fn info_describes_a_deck_and_a_model() {
    let scratch = Scratch::new();
    homogeneous(&scratch, "--beta 1e8");
    std::fs::rename(scratch.path("coarse/model.forchup"), scratch.path("saved")).unwrap();
    let [deck, model] = ["FINE.DATA", "saved"].map(|file| scratch.json("info", file, ""));
    assert_eq!((&deck["kind"], &deck["active_cells"]), (&"deck".into(), &64.into()));
    assert_eq!((&model["kind"], &model["options"]["boundary"]), (&"model".into(), &"sealed".into()));
    for answer in [deck, model] {
        assert_close(number(&answer["pore_volume"]), 3200.0, 1e-12);
        assert_close(number(&answer["permeability_y"]["median"]), 100.0 * MILLIDARCY, 1e-9);
    }
    let text = scratch.run("info", "FINE.DATA", "");
    assert_says(&String::from_utf8_lossy(&text.stdout), &["8 x 4 x 2", "3200 m3", "100 mD"]);
}

#[test]
fn each_form_of_beta_gives_its_value() {
    let scratch = Scratch::new();
    homogeneous(&scratch, "");
    let forms = [
        ("3e8", 3e8),
        ("3e8/ft", 3e8 / 0.3048),
        ("Firoozabadi-Katz", 2.73e10 / 0.3048 * 100f64.powf(-1.1045)),
        ("1e9,-0.5,-2", 1e9 / 10.0 * 16.0),
    ];
    for (form, beta) in forms {
        let answer = scratch.json("info", "FINE.DATA", &format!("--beta {form}"));
        assert_close(number(&answer["beta_z"]["max"]), beta, 1e-12);
    }
}

#[test]
fn query_gives_the_root_of_forchheimers_quadratic() {
    let scratch = Scratch::new();
    homogeneous(&scratch, "--beta 1e9");
    let flags = format!("--block 2,2,1 --gradient -3,0,4bar/m --velocities 0,100m/day {GAS}");
    let answer = scratch.json("query", "coarse/model.forchup", &flags);
    let (linear, quadratic) = (2e-5 / (100.0 * MILLIDARCY), 150.0 * 1e9);
    let speed = ((linear * linear + 4.0 * quadratic * 5e5).sqrt() - linear) / (2.0 * quadratic);
    assert_eq!(answer["block"], 5);
    assert_close(number(&answer["velocity"][0]), 0.6 * speed, 1e-6);
    assert_close(number(&answer["velocity"][2]), -0.8 * speed, 1e-6);
    assert_close(number(&answer["gstar"]), speed * linear / 5e5, 1e-6);
    assert_close(number(&answer["beta"][1]), 1e9, 1e-6);
}

#[test]
fn pss_gives_the_index_of_a_slab_on_either_grid() {
    let scratch = Scratch::new();
    homogeneous(&scratch, "--beta 1e9");
    // The velocity rises evenly to u at the outlet, and the mean drawdown follows by integration.
    let (rate, length) = (0.1, 80.0);
    let u = rate / 160.0;
    let drawdown = length * (2e-5 * u / (100.0 * MILLIDARCY) / 3.0 + 150.0 * 1e9 * u * u / 4.0);
    let runs = [
        ("coarse/model.forchup", "--scheme block_laws", 1e-3),
        ("FINE.DATA", "--beta 1e9 --blocks 2,1,1 --border 0", 1e-3),
        ("coarse/model.forchup", "", 0.02),
        ("FINE.DATA", "--beta 1e9", 0.02),
    ];
    for (file, flags, tolerance) in runs {
        let answer = scratch.json("pss", file, &format!("--rate 8640m3/day --outlet x_min {GAS} {flags}"));
        assert_close(number(&answer["productivity_index"]), rate / drawdown, tolerance);
    }
}

#[test]
fn names_from_the_deck_stay_text() {
    let scratch = Scratch::new();
    let deck = std::fs::read_to_string(SAMPLE).unwrap().replace("\nChannels\n", "\n<script>a&b \x1b[2J\n");
    let name = if cfg!(unix) { "<svg onload='x'>\nPORO.DATA" } else { "ODD.DATA" };
    scratch.write(name, &deck.replace("\nPROPS\n", "\nPINCHOUT\nTHPRESFT\n 1 2 0.5 /\n/\nPROPS\n"));
    let output = scratch.run("upscale", name, "--blocks 4,4,2");
    assert!(output.status.success() && !output.stdout.contains(&0x1b) && !output.stderr.contains(&0x1b));
    let page = scratch.read("coarse/report.html");
    assert_says(&page, &["&lt;script&gt;a&amp;b", "THPRESFT"]);
    assert!(!page.contains("<script") && !page.contains("<svg onload"));
    assert!(!scratch.read("coarse/coarse.grdecl").contains("\nPORO.DATA"));
}

#[test]
fn the_report_is_self_contained_and_shows_maps_curves_and_doubts() {
    let scratch = Scratch::new();
    scratch.json("upscale", SAMPLE, "--blocks 6,4,2 --beta firoozabadi-katz");
    let page = scratch.read("coarse/report.html");
    let parts = [
        "Fine: Beta x",
        "Coarse",
        "<polyline",
        "Warnings",
        "cut by a fault",
        "short of the tolerance",
        "Spread",
    ];
    assert_says(&page, &parts);
    assert_eq!(page.matches("src=").count(), page.matches("src='data:image/png;base64,").count());
    assert_eq!(page.matches("href=").count(), page.matches("href='#").count());
    assert!(["url(", "NaN", "inf,"].iter().all(|text| !page.contains(text)));
}

#[test]
fn help_has_examples_that_parse() {
    let scratch = Scratch::new();
    for command in ["--help", "coarsen", "upscale", "verify", "info", "query", "pss"] {
        let output = scratch.run(command, "--help", "");
        let help = String::from_utf8(output.stdout).unwrap().replace("\\\n", "");
        let examples: Vec<&str> = help.lines().filter_map(|line| line.strip_prefix("  forchup ")).collect();
        assert!(output.status.success() && !examples.is_empty());
        for example in examples.into_iter().filter(|example| !example.starts_with("help")) {
            let words: Vec<&str> = example.split_whitespace().collect();
            // Only the file is missing.
            assert_says(
                &scratch.error(1, words[0], words[1], &words[2..].join(" ")),
                &[words[1 + usize::from(words[1] == "--simulator")]],
            );
        }
    }
}

#[test]
fn the_progress_bar_shows_on_a_terminal_only() {
    let scratch = Scratch::new();
    assert!(!scratch.run("upscale", SAMPLE, "--blocks 6,4,2").stderr.contains(&b'\r'));
    if cfg!(target_os = "linux") && tool("script") {
        let on_terminal = |flag: &str| {
            let command = format!("\"$FORCHUP\" upscale \"$DECK\" --blocks 6,4,2 {flag}");
            let mut script = Command::new("script");
            script.envs([("FORCHUP", env!("CARGO_BIN_EXE_forchup")), ("DECK", SAMPLE), ("TERM", "xterm")]);
            script.current_dir(scratch.path("")).args(["-qec", &command, "/dev/null"]);
            String::from_utf8(script.output().unwrap().stdout).unwrap()
        };
        assert_says(&on_terminal(""), &["Upscaling [", "report.html"]);
        assert!(!on_terminal("--quiet").contains("Upscaling ["));
    }
}

#[test]
fn a_leaky_fault_between_blocks_gives_the_fine_drawdown() {
    let scratch = Scratch::new();
    let rock =
        format!("PERMX\n 20*100 /\n{}PORO\n 20*0.2 /\nMULTX\n 9*1 0.01 10*1 /\n", crate::support::ISOTROPIC);
    scratch.write("ROD.DATA", &crate::support::box_deck([20, 1, 1], "METRIC", &rock));
    // A third of the rod's resistance, and a quarter of what the fault adds to its two half-cells. The block laws give
    // the continuum. Local connections give the fine cells, whose width h adds h^2 / (6 length).
    for (border, cells) in [(0, 0.0), (1, 100.0 / 1200.0)] {
        let flags = format!("--blocks 2,1,1 --border {border} --outlet x_max --rate 1m3/day --viscosity 1cP");
        let length = 200.0 / 3.0 + 990.0 / 4.0 + cells;
        crate::support::assert_close(
            number(&scratch.json("pss", "ROD.DATA", &flags)["drawdown"]),
            1e-3 / 86400.0 * length / (100.0 * crate::common::MILLIDARCY * 20.0),
            1e-9,
        );
    }
}
