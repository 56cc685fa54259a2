//! A deck's wells and fluid, from the text to the rate. The expected rates are OPM Flow 2026.04's.

use crate::support::*;

/// Gas of 0.02 cP and 150 kg/m3, which swells 187.5 times at the surface, between 210 and 190 bar.
const GAS_FIELD: &str = "RUNSPEC; DIMENS; 9 9 2 /; GAS; WATER; START; 1 JAN 2020 /; GRID; \
    EQUALS; DX 20 /; DY 20 /; DZ 5 /; PERMX 100 /; PERMY 100 /; PERMZ 100 /; PORO 0.2 /; /; TOPS; 81*2000 /; \
    PROPS; PVTW; 200 1 1e-6 0.5 /; PVDG; 10 0.00533343 0.02; 800 0.00533303 0.02 /; DENSITY; 800 1000 0.8 /; \
    SOLUTION; PRESSURE; 162*200 /; SWAT; 162*0 /; SCHEDULE; WELSPECS; I G 2 2 /; P G 8 8 /; XPROD G 2 8 /; /; \
    COMPDAT; '*' 2* 1 2 OPEN 2* 0.2 /; /; WCONINJE; I GAS OPEN BHP 2* 210 /; /; WCONPROD; P OPEN BHP 5* 190 /; /; ";

/// Water of 1 cP in a row of four cells.
const WATER_ROW: &str = "RUNSPEC; DIMENS; 4 1 1 /; OIL; WATER; START; 1 JAN 2020 /; GRID; \
    EQUALS; DX 10 /; DY 10 /; DZ 2 /; TOPS 1000 /; PERMX 100 /; PERMY 100 /; PERMZ 100 /; PORO 0.2 /; /; \
    PROPS; PVTW; 200 1 1e-6 1 /; PVCDO; 200 1 1e-6 1 /; DENSITY; 800 1000 1 /; SOLUTION; PRESSURE; 4*200 /; SWAT; 4*1 /; \
    SCHEDULE; TSTEP; 1 /; WELSPECS; I G 1 1 /; P G 4 1 /; /; COMPDAT; '*' 2* 1 1 OPEN 2* 0.2 /; /; \
    WCONINJE; I WATER OPEN BHP 2* 210 /; /; WCONPROD; P OPEN BHP 5* 190 /; /; ";

/// The fine rate in m3/day and the drop in bar, once the calibrated model is seen to give the same.
fn solved(deck: &str, flags: &str) -> [f64; 2] {
    let scratch = Scratch::new();
    scratch.write("FINE.DATA", &deck.replace("; ", "\n"));
    let answer = scratch.json("verify", "FINE.DATA", &format!("--calibrate wells --factors 1 {flags}"));
    assert!(number(&answer["worst_calibrated_error"]) < 0.01, "{answer}");
    [number(&answer["runs"][0]["rate"]) * 86_400.0, number(&answer["runs"][0]["pressure_drop"]) / 1e5]
}

#[test]
fn gas_wells_give_flows_rates() {
    let inertial = "COMPDAT; P 2* 1 2 OPEN 2* 0.2 2* -2e-4 /; /";
    for (from, to, more, rate) in [
        ("", "", "COMPDAT; P 2* 1 2 OPEN 0 -1 0.2 /; /", 535_487.0),
        ("", "", "RPTSCHED; SUMMARY=2 WELLS=2 /; WCONPROD; P OPEN BHP 5* 150 /; /", 1_606_457.0),
        ("SOLUTION", "RPTPROPS; DENSITY PVDG /; SOLUTION", inertial, 236_738.0),
        ("DENSITY; 800 1000 0.8", "GRAVITY; 40 1 0.653", inertial, 236_738.0),
        ("", "", "WDFAC; P 1e-4 /; /; WPIMULT; P 2 /; /", 380_164.0),
        ("", "", "WDFAC; P 1e-4 /; /", 236_738.0),
        ("", "", "COMPDAT; P 2* 1 2 OPEN 1* 3 0.2 1* 0 -2e-4 /; /", 159_903.0),
        ("WCONPROD; P", "WLIST; '*PROD' NEW P /; /; WCONPROD; '*PROD'", "", 535_487.0),
    ] {
        // Flow has the weight of the gas, and of a little water.
        assert_close(solved(&(GAS_FIELD.replace(from, to) + more), "-b 3,3,1")[0] * 187.5, rate, 1e-3);
    }
    let [rate, drop] = solved(&GAS_FIELD.replace("BHP 5* 190", "GRAT 2* 1e5"), "-b 3,3,1 --viscosity 0.02cP");
    assert_all_close(&[rate * 187.5, drop], &[1e5, 3.735], 1e-3);
}

#[test]
fn d_factors_alone_count_as_inertia() {
    let scratch = Scratch::new();
    scratch.write("FINE.DATA", &format!("{GAS_FIELD}WDFAC; P 1e-4 /; /").replace("; ", "\n"));
    let answer = scratch.json("verify", "FINE.DATA", "-b 3,3,1 --flow wells --factors 1");
    assert_close(number(&answer["runs"][0]["share_of_darcy"]), 236_738.0 / 535_487.0, 1e-3);
}

#[test]
fn water_wells_give_flows_rates() {
    let later = "DATES; 1 FEB 2020 /; /; WELTARG; P BHP 150 /; /; TSTEP; 1 /";
    let third = "WELSPECS; X G 3 1 /; /; COMPDAT; X 2* 1 1 OPEN 2* 0.2 /; /; ";
    for (more, flags, rate) in [
        (later, "", 8.63),
        (later, "--date 2020-02-01", 25.9),
        ("", "--viscosity 2cP", 4.315),
        // X would inject at its pressure, and so stops. In the second case that leaves P to fall to its limit.
        (&format!("{third}WCONPROD; X OPEN BHP 5* 205 /; /"), "", 8.63),
        (
            &format!(
                "{third}WCONINJE; I WATER OPEN RATE 2 /; /; WCONPROD; X OPEN BHP 5* 205 /; P OPEN WRAT 1* 5 3* 100 /; /"
            ),
            "",
            2.0,
        ),
        ("WCONPROD; P OPEN LRAT 3* 100000 1* 190 /; /", "", 8.63),
        ("UDQ; ASSIGN WUTARG 5 /; /; WCONPROD; P OPEN WRAT 1* WUTARG 3* 100 /; /", "", 5.0),
        ("UDQ; DEFINE WUTARG WWPR * 2 /; /; WCONPROD; P OPEN WRAT 1* WUTARG 3* 190 /; /", "", 8.63),
    ] {
        assert_close(solved(&format!("{WATER_ROW}{more}"), &format!("-b 2,1,1 {flags}"))[0], rate, 1e-3);
    }
}

#[test]
fn a_single_well_on_a_pressure_depletes_the_rock() {
    // In bar for each m3/day: the well's loss, and 14/16 of that across a face, up to the mean of 200 bar.
    let conductance = 0.008_527_02 * 100.0 * 2.0;
    let resistance = ((0.14 * 200f64.sqrt() / 0.1).ln() / std::f64::consts::TAU + 14.0 / 16.0) / conductance;
    let deck = format!("{WATER_ROW}WELOPEN; I SHUT /; /");
    assert_all_close(&solved(&deck, "-b 2,1,1"), &[10.0 / resistance, 10.0], 1e-5);
    assert_all_close(
        &solved(&deck, "-b 2,1,1 --reservoir-pressure 220bar"),
        &[30.0 / resistance, 30.0],
        1e-5,
    );
}

#[test]
fn info_lists_the_wells_and_the_fluid() {
    let scratch = Scratch::new();
    scratch.write("FINE.DATA", &WATER_ROW.replace("; ", "\n"));
    let answer = scratch.json("info", "FINE.DATA", "--wells --phase oil");
    assert_eq!(
        (answer["date"].as_str(), answer["fluid"]["density"].as_f64()),
        (Some("2020-01-02"), Some(800.0))
    );
    let well = &answer["wells"][1];
    assert_eq!((number(&well["since"]), number(&well["datum_depth"])), (86_400.0, 1001.0));
    assert_says(
        &scratch.error(2, "info", "FINE.DATA", "--date 2019-01-01"),
        &["from 2020-01-01 to 2020-01-02"],
    );
    assert_says(&scratch.error(2, "upscale", "FINE.DATA", "-b 1,1,1 --date 1day"), &["--calibrate wells"]);
}
