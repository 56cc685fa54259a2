//! What `coarsen` writes, against closed forms.

use std::f64::consts::TAU;

use serde_json::Value;

use crate::support::*;

/// The metric unit of transmissibility, over mD m.
const DARCY: f64 = 0.008_527_02;
/// An ideal gas of 0.02 cP, whose volume factor is 1 / pressure in bar.
const GAS_TABLES: &str = "PVDG\n 10 0.1 0.02\n 100 0.01 0.02\n 400 0.0025 0.02 /\nPVTW\n 200 1 1e-6 0.5 0 /\n\
    SGFN\n 0 0 0\n 1 1 0 /\nSWFN\n 0 0 0\n 1 1 0 /\nDENSITY\n 800 1000 0.8 /\nROCK\n 200 1e-6 /\n";

/// A box of 9 by 9 by 4 cells of 100 mD, full of gas, with a well in its middle. Each of `more` goes at the end of its
/// section.
fn gas_deck(more: &[(&str, &str)]) -> String {
    let grid = format!("{}PERMX\n 324*100 /\n{ISOTROPIC}PORO\n 324*0.2 /\n", box_geometry([9, 9, 4]));
    let sections = [
        ("RUNSPEC", "DIMENS\n 9 9 4 /\nGAS\nWATER\nMETRIC\nSTART\n 1 JAN 2030 /\nWELLDIMS\n 2 4 1 2 /\n"),
        ("GRID", &grid),
        ("PROPS", GAS_TABLES),
        ("REGIONS", ""),
        ("SOLUTION", "PRESSURE\n 324*200 /\nSWAT\n 324*0 /\n"),
        ("SUMMARY", "FPR\n"),
        (
            "SCHEDULE",
            "WELSPECS\n P G 5 5 1* GAS /\n/\nCOMPDAT\n P 2* 1 4 OPEN 2* 0.2 /\n/\nWCONPROD\n P OPEN GRAT 2* 1e5 /\n/\n",
        ),
    ];
    let section = |(name, text): (&str, &str)| {
        let added: String = more.iter().filter(|own| own.0 == name).map(|own| own.1).collect();
        format!("{name}\n{text}{added}")
    };
    sections.map(section).concat() + "TSTEP\n 10 /\nEND\n"
}

#[track_caller]
fn coarsen(deck: &str, flags: &str) -> (Scratch, Value) {
    let scratch = Scratch::new();
    scratch.write("FINE.DATA", deck);
    let facts = scratch.json("coarsen", "FINE.DATA", flags);
    (scratch, facts)
}

/// The main file, without quotes and with single spaces.
fn main_file(scratch: &Scratch) -> String {
    scratch.read("coarse/COARSE.DATA").replace('\'', "").split_whitespace().collect::<Vec<_>>().join(" ")
}

fn column(scratch: &Scratch, table: &str, name: &str) -> Vec<f64> {
    let text = scratch.read(&format!("coarse/coarse_{table}.csv"));
    let at = text.lines().next().unwrap().split(',').position(|heading| heading == name).unwrap();
    text.lines().skip(1).map(|line| line.split(',').nth(at).unwrap().parse().unwrap()).collect()
}

#[test]
fn uniform_rock_keeps_its_volume_and_its_transmissibility_and_the_table_says_where_each_cell_went() {
    let (scratch, facts) = coarsen(&gas_deck(&[]), "--blocks 3,/9,1:4 --local");
    assert_eq!(facts["cuts"], serde_json::json!([[0, 3, 6, 9], [0, 9], [0, 1, 4]]));
    let volumes = [30.0 * 90.0 * 2.0 * 0.2, 30.0 * 90.0 * 6.0 * 0.2].map(|volume| [volume; 3]).concat();
    assert_all_close(&array(&scratch.read("coarse/coarse_edit.inc"), "PORV"), &volumes, 1e-12);
    assert_eq!(column(&scratch, "blocks", "first_cell_i"), [1.0, 4.0, 7.0, 1.0, 4.0, 7.0]);
    assert_eq!(column(&scratch, "blocks", "last_cell_k"), [1.0, 1.0, 1.0, 4.0, 4.0, 4.0]);
    let along_x = array(&scratch.read("coarse/coarse_edit.inc"), "TRANX");
    assert_close(along_x[0] + along_x[3], DARCY * 100.0 * 90.0 * 8.0 / 30.0, 0.01);
    assert_close(number(&facts["in_place"]["coarse"]["gas"]), 90.0 * 90.0 * 8.0 * 0.2 * 200.0, 1e-9);
    // The datum is the centre of the first completed cell, and not that of its block.
    assert_says(&main_file(&scratch), &["DIMENS 3 1 2 /", "P G 2 1 1001 GAS"]);
}

#[test]
fn comments_pass_and_whatever_holds_cells_is_mapped() {
    let deck = gas_deck(&[
        ("GRID", "FAULTS\n F 6 6 1 9 1 4 X /\n/\nMULTFLT\n F 0 /\n/\n"),
        ("PROPS", "-- From the 2019 study.\n"),
        ("REGIONS", "EQUALS\n FIPNUM 1 /\n FIPNUM 2 5 9 /\n/\n"),
        ("SUMMARY", "BPR\n 9 1 4 /\n 8 2 3 /\n/\nCGPR\n P 5 5 3 /\n/\n"),
        ("SCHEDULE", "ACTIONX\n LOW 1 /\n BPR 7 8 4 < 150 /\n/\nWELOPEN\n P SHUT /\n/\nENDACTIO\n"),
    ]);
    let (scratch, _) = coarsen(&deck, "--blocks 3,3,2");
    let wanted =
        ["-- From the 2019 study.", "F 2 2 1 3 1 2 X", "BPR 3 1 2 / /", "CGPR P 2 2 2 /", "BPR 3 3 2 < 150"];
    assert_says(&main_file(&scratch), &wanted);
    assert_eq!(array(&scratch.read("coarse/coarse_regions.inc"), "FIPNUM"), [1.0, 2.0, 2.0].repeat(6));
    let ends = ["i1", "i2"].map(|name| column(&scratch, "network", name));
    assert!(ends[0].iter().zip(&ends[1]).all(|(&a, &b)| (a < 3.0) == (b < 3.0)));
}

#[test]
fn segments_span_their_cells_and_keep_their_order() {
    let segments = "WELSEGS\n P 1000 0 1* INC /\n 2 5 1 1 2 2 0.2 0.01 /\n/\n\
        COMPSEGS\n P /\n 5 5 4 1 6 8 /\n 5 5 3 1 4 6 /\n 5 5 1 1 0 2 /\n 5 5 2 1 2 4 /\n/\n";
    let (scratch, _) = coarsen(&gas_deck(&[("SCHEDULE", segments)]), "--blocks 3,3,2 --local");
    assert_says(&main_file(&scratch), &["COMPSEGS P / 2 2 2 1 4 8 / 2 2 1 1 0 4 / /"]);
}

#[test]
fn boundaries_and_seals_are_kept_on_faces_and_a_block_of_two_pvt_regions_is_warned_of() {
    let deck = gas_deck(&[
        ("GRID", "EQUALS\n MULTZ 0 4* 1 1 /\n/\n"),
        ("REGIONS", "EQUALS\n FIPNUM 1 /\n FIPNUM 2 5 9 /\n/\n"),
    ]);
    let (scratch, facts) = coarsen(&deck, "--blocks 2,1,2 --keep FIPNUM,seals --local");
    assert_eq!(facts["cuts"], serde_json::json!([[0, 4, 9], [0, 9], [0, 1, 4]]));
    let error = |flags: &str| scratch.error(2, "coarsen", "FINE.DATA", flags);
    assert_says(&error("--blocks 1,1,1 --keep FIPNUM"), &["along x", "need 2"]);
    assert_says(&error("--blocks 3,3,3:2"), &["along z must rise"]);
    assert_says(&error("--blocks /0"), &["a factor such as /3"]);
    assert_says(&error("--blocks /3 --keep PORO"), &["region array"]);

    let twice = "PVDG\n 10 0.1 0.02\n 400 0.0025 0.02 /\n 10 0.1 0.02\n 400 0.0025 0.02 /\nPVTW\n 200 1 1e-6 0.5 0 /\n/\n\
        DENSITY\n 800 1000 0.8 /\n/\nROCK\n 200 1e-6 /\n/\nSGFN\n 0 0 0\n 1 1 0 /\nSWFN\n 0 0 0\n 1 1 0 /\n";
    let deck = gas_deck(&[
        ("RUNSPEC", "TABDIMS\n 1 2 /\n"),
        ("REGIONS", "EQUALS\n PVTNUM 1 /\n PVTNUM 2 5 9 /\n/\n"),
    ]);
    assert_says(
        &coarsen(&deck.replace(GAS_TABLES, twice), "--blocks /3").1["warnings"].to_string(),
        &["PVTNUM"],
    );
}

#[test]
fn a_keyword_that_cannot_be_mapped_is_an_error_with_its_line_unless_it_is_left_out() {
    for (section, text) in
        [("SCHEDULE", "SOURCE\n 7 7 3 GAS 10 /\n/\n"), ("SCHEDULE", "NOSUCH\n 7 7 3 /\n/\n")]
    {
        let (scratch, deck, name) =
            (Scratch::new(), gas_deck(&[(section, text)]), text.lines().next().unwrap());
        scratch.write("FINE.DATA", &deck);
        let line = 1 + deck.lines().position(|line| line == name).unwrap();
        let message = scratch.error(1, "coarsen", "FINE.DATA", "--blocks /3");
        assert_says(&message, &[&format!("{line}: {name}"), &format!("--leave-out {name}")]);
        assert!(!scratch.path("coarse").exists());
        let facts = scratch.json("coarsen", "FINE.DATA", &format!("--blocks /3 --leave-out {name}"));
        assert_says(&facts["warnings"].to_string(), &[name, "left out"]);
        assert!(!main_file(&scratch).contains("7 7 3"));
    }
}

#[test]
fn a_gas_well_has_the_deliverability_of_the_closed_form() {
    let (scratch, facts) = coarsen(&gas_deck(&[("SCHEDULE", "WDFAC\n P 2e-5 /\n/\n")]), "--blocks /3");
    // For this gas m = p² / viscosity. Dietz's shape factor of a square is 30.88.
    let scale = 2.0 * 1e5 / (TAU * 100.0 * 9.869_233e-16 * 8.0);
    let a = scale * 0.5 * (4.0 * 90.0 * 90.0 / (1.781 * 30.88 * 0.01f64)).ln();
    let (d_factor, drop) = (2e-5 * 86400.0, (200e5f64.powi(2) - 101_325f64.powi(2)) / 2e-5);
    let (b, rate) = (scale * d_factor, 1e5 / 86400.0);
    for grid in ["fine", "coarse"] {
        let found = |name: &str| number(&facts["wells"][0][grid][name]);
        // The temperature that the table implies makes B p the atmosphere's, within 1.4%.
        assert_close(found("a"), a, 0.02);
        assert_close(found("b"), b, 0.02);
        assert_close(found("d_factor"), d_factor, 0.01);
        assert_close(found("open_flow_potential"), ((a * a + 4.0 * b * drop).sqrt() - a) / (2.0 * b), 0.01);
        assert_close(found("inertial_share"), b * rate / (a + b * rate), 0.01);
    }
    assert!(!main_file(&scratch).contains("WDFAC P"));
}

#[test]
fn a_well_has_the_same_deliverability_on_the_cells_whether_or_not_the_deck_has_others() {
    let others = "WELSPECS\n Q G 1 2 1* GAS /\n R G 8 9 1* GAS /\n/\nCOMPDAT\n Q 2* 1 1 OPEN 2* 0.2 /\n R 2* 3 3 OPEN 2* 0.1 /\n/\n\
        WCONPROD\n Q OPEN GRAT 2* 1e4 /\n R OPEN GRAT 2* 1e4 /\n/\n";
    let [alone, among] =
        ["", others].map(|more| coarsen(&gas_deck(&[("SCHEDULE", more)]), "--blocks /3 --beta 1F").1);
    assert_eq!(among["wells"].as_array().unwrap().len(), 3);
    for name in ["a", "b"] {
        assert_close(
            number(&among["wells"][0]["fine"][name]),
            number(&alone["wells"][0]["fine"][name]),
            2e-3,
        );
    }
}

#[test]
fn vdflowr_takes_its_part_of_the_loss_from_the_d_factors() {
    let loss = |flags: &str| {
        let (scratch, _) = coarsen(&gas_deck(&[]), &format!("--blocks 3,3,1 --beta 1F {flags}"));
        let [d_factor, kh] = ["d_factor", "kh"].map(|name| column(&scratch, "completions", name)[0]);
        (d_factor / kh, std::fs::read_to_string(scratch.path("coarse/coarse_props.inc")).unwrap_or_default())
    };
    let ((whole, without), (rest, with)) = (loss(""), loss("--vdflowr"));
    assert!(!without.contains("VDFLOW"));
    assert_all_close(&array(&with, "VDFLOWR"), &[1.0], 0.01);
    // Radial flow loses 1/r of it: all but about 0.1 m / 10 m inside the well's block.
    assert!((0.97..0.999).contains(&(rest / whole)), "{rest} of {whole}");
}

#[test]
fn water_in_tight_cells_stays_bound() {
    let deck = gas_deck(&[("GRID", "EQUALS\n PERMX 1e-6 4* 2 2 /\n PERMY 1e-6 4* 2 2 /\n/\n")])
        .replace("SWFN\n 0 0 0\n", "SWFN\n 0.2 0 0\n")
        .replace(" 1 1 0 /\nSWFN", " 0.8 1 0 /\nSWFN")
        .replace("SWAT\n 324*0 /", "EQUALS\n SWAT 0.2 /\n SWAT 1 4* 2 2 /\n/");
    // The water's lower pressure must not cost any gas.
    let deck = deck.replace("PRESSURE\n 324*200 /", "PRESSURE\n 81*200 81*150 162*200 /");
    let (scratch, facts) = coarsen(&deck, "--blocks 1,1,2 --local");
    assert_all_close(&array(&scratch.read("coarse/coarse_solution.inc"), "SWAT"), &[0.6, 0.2], 1e-3);
    assert_all_close(&array(&scratch.read("coarse/coarse_props.inc"), "SWCR"), &[0.6, 0.2], 1e-3);
    assert_says(&main_file(&scratch), &["ENDSCALE"]);
    assert_close(number(&facts["in_place"]["coarse"]["gas"]), 90.0 * 90.0 * 6.0 * 0.2 * 0.8 * 200.0, 2e-3);
}

#[test]
fn names_stay_text_and_no_line_is_too_long() {
    let title = format!("TITLE\n <script>alert(1)</script> {}\n", "long ".repeat(40));
    let deck = gas_deck(&[("RUNSPEC", &title), ("PROPS", &format!("-- {}\n", "x".repeat(300)))]);
    let (scratch, _) = coarsen(&deck.replace("\n P ", "\n '=<b>\"A' "), "--blocks /3 --beta jones");
    let page = scratch.read("coarse/report.html");
    assert!(!page.contains("<script") && !page.contains("=<b>") && page.contains("=&lt;b&gt;"));
    assert_says(&scratch.read("coarse/coarse_wells.csv"), &["\n\"'=<b>\"\"A\","]);
    assert_says(&scratch.read("coarse/COARSE.DATA"), &["'=<b>\"A'"]);
    for entry in std::fs::read_dir(scratch.path("coarse")).unwrap().flatten() {
        if entry.path().extension().is_some_and(|own| own == "DATA" || own == "inc") {
            assert!(std::fs::read_to_string(entry.path()).unwrap().lines().all(|line| line.len() <= 132));
        }
    }
}

#[test]
fn a_failed_run_leaves_the_earlier_deck_and_no_run_replaces_its_input() {
    let (scratch, _) = coarsen(&gas_deck(&[]), "--blocks /3");
    let before = scratch.read("coarse/COARSE.DATA");
    scratch.error(2, "coarsen", "FINE.DATA", "--blocks 1,1,1 --vdflowr");
    assert_says(&scratch.error(1, "coarsen", "coarse/COARSE.DATA", "--blocks 1,1,1"), &["part of the input"]);
    assert_eq!(scratch.read("coarse/COARSE.DATA"), before);
    // Our own reader finds in the coarse deck what the table says.
    let read = scratch.json("info", "coarse/COARSE.DATA", "--connections");
    let found: Vec<f64> =
        read["connections"].as_array().unwrap().iter().map(|link| number(&link[2]) * 8.64e12).collect();
    assert_all_close(&found, &column(&scratch, "network", "transmissibility"), 1e-9);
}

#[test]
fn the_terminal_opens_with_the_verdict() {
    let scratch = Scratch::new();
    scratch.write("FINE.DATA", &gas_deck(&[]));
    let printed = String::from_utf8(scratch.run("coarsen", "FINE.DATA", "--blocks /3").stdout).unwrap();
    assert_says(printed.lines().next().unwrap(), &["%", "not fitted to"]);
    assert_says(&printed, &["Relative permeability is not upscaled", "AOF, sm3/day"]);
}
