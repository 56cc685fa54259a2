//! `--calibrate` and `forchup verify`.

use std::f64::consts::TAU;

use crate::common::MILLIDARCY;
use crate::support::*;

#[test]
fn homogeneous_rock_gives_the_textbook_transmissibility_in_each_unit_system() {
    let rock = format!("PERMX\n 16*100 /\n{ISOTROPIC}PORO\n 16*0.2 /\n");
    // Darcy's constant of each system, and its length.
    for (units, darcy, metres) in
        [("METRIC", 0.00852702, 1.0f64), ("FIELD", 0.00112712, 0.3048), ("LAB", 3.6, 0.01)]
    {
        let scratch = Scratch::new();
        scratch.upscale(&box_deck([4, 2, 2], units, &rock), "--blocks 2,1,1 --beta 1e8 --calibrate x");
        let file = scratch.read("coarse/coarse_tran.inc");
        assert_all_close(&array(&file, "TRANX"), &[darcy * 100.0 * 80.0 / 20.0, 0.0], 1e-4);
        assert_eq!(array(&file, "TRANZ"), [0.0; 2]);
        let table = scratch.read("coarse/coarse_connections.csv");
        let inertia =
            table.lines().find(|line| line.starts_with("1,1,1,x_max,")).unwrap().rsplit(',').next().unwrap();
        assert_close(inertia.parse().unwrap(), 1e8 * 20.0 / 80f64.powi(2) / metres.powi(3), 1e-3);
    }
}

#[test]
fn blocks_of_one_cell_give_peacemans_factor_and_the_textbook_d_factor() {
    let schedule = "SCHEDULE\nWELSPECS\n 'I 1' G 1 1 1* GAS /\n P G 5 5 1001 GAS /\n/\nCOMPDAT\n '*' 2* 1 1 OPEN 2* 0.02 /\n/\n\
                    WCONINJE\n 'I 1' GAS OPEN BHP 2* 3000 /\n/\nWCONPROD\n P OPEN BHP 5* 2000 /\n/\nTSTEP\n 1 /\n";
    let deck =
        box_deck([5, 5, 1], "FIELD", &format!("PERMX\n 25*100 /\n{ISOTROPIC}PORO\n 25*0.2 /\n{schedule}"));
    let scratch = Scratch::new();
    scratch.upscale(
        &deck,
        &format!("--blocks 5,5,1 --beta 1e8/ft --calibrate wells {GAS} --surface-density 0.8"),
    );
    let file = scratch.read("coarse/coarse_wells.inc");
    assert_says(&file, &["'P' 'G' 5 5 1001 'GAS' /", "'I 1' 1 1 1 1 'OPEN'"]);
    let record = file.split_once("'P' 5 5 1 1 'OPEN' 1*").unwrap().1;
    let items: Vec<f64> = record.split_whitespace().map_while(|item| item.parse().ok()).collect();
    // In so narrow a well it hardly matters at which outer radius the inertial loss ends.
    let (radius, outer) = (0.01, 0.14 * 200f64.sqrt());
    assert_all_close(&items[..3], &[0.00112712 * TAU * 200.0 / (outer / radius).ln(), 0.02, 200.0], 1e-3);
    assert!(items[3].abs() < 1e-2, "the skin is {}", items[3]);
    // The field formula in day/Mscf, with the gravity of the gas against air of 1.2232 kg/m3.
    let d_factor = 2.222e-15 * 1e8 * (0.8 / 1.2232) * 100.0 / (0.02 * 2.0) * (1.0 / radius - 1.0 / outer);
    assert_close(items[4], -d_factor, 5e-3);
}

#[test]
fn verify_finds_the_closed_form_and_no_error_in_homogeneous_rock() {
    let scratch = Scratch::new();
    scratch.write(
        "FINE.DATA",
        &box_deck([4, 4, 2], "METRIC", &format!("PERMX\n 32*100 /\n{ISOTROPIC}PORO\n 32*0.2 /\n")),
    );
    let answer = scratch.json(
        "verify",
        "FINE.DATA",
        &format!("--blocks 2,2,1 --beta 1e9 --flow y --pressure-drop 7bar {GAS}"),
    );
    let runs = answer["runs"].as_array().unwrap();
    for run in runs {
        let u = number(&run["rate"]) / 160.0;
        let (viscous, inertial) = (2e-5 * u / (100.0 * MILLIDARCY), 150.0 * 1e9 * u * u);
        assert_close(number(&run["pressure_drop"]), 40.0 * (viscous + inertial), 1e-5);
        assert_close(number(&run["share_of_darcy"]), viscous / (viscous + inertial), 1e-3);
    }
    assert!(runs.iter().any(|run| (number(&run["pressure_drop"]) / 7e5 - 1.0).abs() < 1e-6));
    assert_close(number(&runs[0]["share_of_darcy"]), 1.0, 1e-3);
    // A twentieth of Darcy's rate would take more than any reservoir has.
    assert_close(number(&runs[runs.len() - 1]["pressure_drop"]), 500e5, 1e-3);
    assert!(number(&answer["worst_local_error"]) < 1e-5);
}

#[test]
fn verify_shows_what_calibration_gains_on_the_sample() {
    let scratch = Scratch::new();
    let flags = format!("--beta firoozabadi-katz {GAS}");
    let [[plain, _], [local, calibrated]] = ["--border 0", ""].map(|border| {
        let answer =
            scratch.json("verify", SAMPLE, &format!("--blocks 6,4,2 --calibrate wells {border} {flags}"));
        assert!(number(&answer["expected_error"]) > number(&answer["calibration_error"]));
        ["local", "calibrated"].map(|name| number(&answer[format!("worst_{name}_error")]))
    });
    assert!(calibrated < 0.02 && local < 0.03 && plain > 0.05, "{plain} {local} {calibrated}");
    assert_says(
        &scratch.read("coarse/verify.html"),
        &["Error of the calibrated model", "PROD: rate", "<circle"],
    );

    // The saved model gives the same, and the table says so.
    scratch.json("upscale", SAMPLE, &format!("--blocks 6,4,2 --calibrate wells {flags}"));
    let flags = format!("--model coarse/model.forchup --flow wells {flags}");
    assert_close(number(&scratch.json("verify", SAMPLE, &flags)["worst_calibrated_error"]), calibrated, 1e-6);
    let text =
        String::from_utf8(scratch.run("verify", SAMPLE, &format!("{flags} --factors 1")).stdout).unwrap();
    assert_says(&text, &["Fine rate, m3/day", "Error, calibrated"]);
    assert_eq!(text.lines().last().unwrap().split_whitespace().next(), Some("40"));
    assert_says(&scratch.error(2, "verify", SAMPLE, "--model coarse/model.forchup"), &["--beta"]);
}

#[test]
fn a_flow_that_cannot_be_posed_is_named() {
    let scratch = Scratch::new();
    let rock = format!("PERMX\n 4*100 /\n{ISOTROPIC}PORO\n 4*0.2 /\nMULTX\n 1 0 1 1 /\n");
    scratch.write("FINE.DATA", &box_deck([4, 1, 1], "METRIC", &rock));
    let message = |command: &str, flags: &str| {
        let output = scratch.run(command, "FINE.DATA", &format!("--blocks 2,1,1 {flags}"));
        assert!(matches!(output.status.code(), Some(1 | 2)));
        String::from_utf8(output.stderr).unwrap()
    };
    assert_says(&message("upscale", "--calibrate wells"), &["--viscosity"]);
    assert_says(&message("upscale", "--calibrate wells --viscosity 1cP"), &["no well", "COMPDAT"]);
    assert_says(&message("upscale", "--pressure-drop 1bar"), &["--calibrate"]);
    assert_says(&message("upscale", "--calibrate x"), &["nothing"]);
    assert_says(&message("verify", "--flow x"), &["moves nothing"]);
    assert!(!scratch.path("coarse").exists());
}

#[test]
fn verify_goes_on_when_only_the_local_model_seals() {
    // The only path turns a corner in the second block, so no path crosses that block.
    let schedule = "SCHEDULE\nWELSPECS\n I G 1 1 1* WATER /\n P G 3 4 1* WATER /\n/\nCOMPDAT\n '*' 2* 1 1 OPEN 2* 0.2 /\n/\n\
                    WCONINJE\n I WATER OPEN RESV 1* 10 /\n/\nWCONPROD\n P OPEN BHP 5* 100 /\n/\nTSTEP\n 1 /\n";
    let active = "ACTNUM\n 1 1 0 0  1 1 1 0  0 0 1 1  0 0 1 1 /\n";
    let rock = format!("PERMX\n 16*100 /\n{ISOTROPIC}PORO\n 16*0.2 /\n{active}{schedule}");
    let scratch = Scratch::new();
    scratch.write("FINE.DATA", &box_deck([4, 4, 1], "METRIC", &rock));
    let answer =
        scratch.json("verify", "FINE.DATA", "--blocks 2,2 --border 0 --calibrate wells --viscosity 1cP");
    assert!(number(&answer["worst_calibrated_error"]) < 0.02);
    assert!(answer["worst_local_error"].is_null(), "{answer}");
    assert_says(&answer["warnings"].to_string(), &["local model has no solution"]);
    let answer = scratch.json("verify", "FINE.DATA", "--blocks 2,2 --flow wells --viscosity 1cP");
    assert!(number(&answer["worst_local_error"]) < 0.02, "{answer}");
}
