//! The fluid, against its tables' own rows and closed forms.

use super::*;
use crate::deck::{DeckFluid, FlowOptions, Phase};
use crate::problem::Condition;

const OIL: &str = "PVTO; 50 100 1.2 2 /; 100 200 1.25 1;  300 1 2 /; /";
const GAS: &str = "PVDG; 100 0.01 0.02; 300 0.0025 0.04 /";
const REST: &str = "PVTW; 200 1.25 1e-4 0.5 /; DENSITY; 800 1000 1.5 /; ROCK; 1 3e-5 /";

fn deck(runspec: &str, text: &str) -> Deck {
    read(format!("{}PROPS; {text}", BASE.replace("GRID", &format!("{runspec}\nGRID"))).replace("; ", "\n"))
}

fn fluid(runspec: &str, text: &str) -> DeckFluid {
    deck(runspec, text).fluid(&FlowOptions::default()).unwrap()
}

#[test]
fn each_table_gives_its_viscosity_density_and_compressibility() {
    let gas_constant = 101_325.0 / (273.15 + 140.0 / 9.0);
    for (phase, table, state, [viscosity, density, compressibility]) in [
        ("WATER", "", "", [0.5, 800.0, 1e-4]),
        // Halfway, 1 / B is 250 and 1 / (B viscosity) is 7500.
        ("GAS", GAS, "", [250.0 / 7500.0, 375.0, 1.5 / 250.0]),
        (
            "GAS",
            "PVDG; 100 0.01 0.02; 200 1* 1*; 300 0.002 0.04 /",
            "",
            [0.03, 250.0, (500.0 - 1e3 / 6.0) * 6e-5],
        ),
        (
            "GAS",
            "PVZG; 100 /; 100 0.9 0.02; 300 0.9 0.02 /",
            "",
            [0.02, 1.5 * 2e7 / (0.9 * 373.15 * gas_constant), 1.0 / 200.0],
        ),
        (
            "GAS",
            "PVTG; 200 1e-4 0.005 0.03;  0 0.004 0.02 /; 300 2e-4 0.005 0.03;  0 0.002 0.02 /; /",
            "RV; 6*0 /",
            [0.02, 375.0, 0.01],
        ),
        ("OIL", "PVCDO; 200 1.6 2e-4 3 /", "", [3.0, 500.0, 2e-4]),
        ("OIL", "PVDO; 100 1.25 2; 300 1 2 /", "", [2.0, 720.0, 1e-3 / 0.9]),
        ("OIL", OIL, "", [1.0, 950.0 / 1.25, 2e-3 / 0.8]),
        // The first row has no undersaturated oil, so it changes as the second does.
        ("OIL", OIL, "RS; 6*50 /", [4.0, 875.0 * 1.25 / 1.2, 2e-3]),
    ] {
        let found = fluid(
            &format!("{phase}; DISGAS; VAPOIL"),
            &format!("{table}; {REST}; SOLUTION; PRESSURE; 6*200 /; {state}"),
        );
        assert_eq!((found.phase.name().to_uppercase(), &found.warnings[..]), (phase.to_owned(), &[][..]));
        assert_close(
            &[found.viscosity * 1e3, found.density, found.rock_compressibility],
            &[viscosity, density, 3e-10],
        );
        assert!((found.compressibility * 1e5 / compressibility - 1.0).abs() < 1e-5, "{table}: {found:?}");
    }
}

#[test]
fn oil_without_disgas_is_dead() {
    let table = "PVTO; 0 1 1 4;  401 1 4 /; 100 200 1.25 1;  300 1 2 /; /";
    let found = fluid("OIL", &format!("{table}; {REST}; SOLUTION; PRESSURE; 6*200 /"));
    assert_close(&[found.viscosity, found.density], &[4e-3, 800.0]);
    assert!(found.warnings[0].contains("DISGAS"));
}

#[test]
fn field_units_and_gravity_become_si() {
    let found = fluid(
        "FIELD; GAS",
        "PVDG; 1000 2 0.02; 2000 1 0.02 /; GRAVITY; 2* 0.5 /; SOLUTION; PRESSURE; 6*2000 /",
    );
    // A barrel is 5.614583 cubic feet.
    assert_close(
        &[found.density, found.pressure],
        &[0.61 * 1000.0 * 1728.0 / 9702.0, 2000.0 * 6894.757293168],
    );
    assert_close(&[fluid("OIL", "PVCDO; 1 1 0 1 /; GRAVITY; 10 /").density], &[1000.0]);
}

#[test]
fn the_phase_and_the_region_are_those_that_fill_most() {
    let tables = "PVCDO; 1 1 0 3 /; 1 1 0 5 /; PVDG; 1 0.01 0.02; 900 0.01 0.02 /; /; PVTW; 1 1 0 1 /; /; DENSITY; 800 1000 1 /; /";
    let all = "OIL; WATER; GAS; TABDIMS; 1 2 /";
    // The cells' centres lie at 0.5 and 1.5, and the fluids weigh 800, 1000 and 100 kg/m³.
    let weight = |mass: f64| 2e7 + 9.80665 * mass;
    for (runspec, state, phase, viscosity, pressure) in [
        (all, "SOLUTION; EQUIL; 0 200 1 0 -5 /", Phase::Oil, 3e-3, weight(400.0)),
        (all, "SOLUTION; EQUIL; 11 200 1 0.5 -5 /", Phase::Oil, 3e-3, weight(-10_400.0) + 5e4),
        (all, "SOLUTION; EQUIL; 0 200 9 0 5 /", Phase::Gas, 2e-5, weight(100.0)),
        (all, "SOLUTION; EQUIL; 0 200 -1 0 -5 /", Phase::Water, 1e-3, weight(1000.0)),
        ("GAS; WATER", "SOLUTION; EQUIL; 0 200 1 /", Phase::Gas, 2e-5, weight(50.0)),
        (
            all,
            "SOLUTION; PRESSURE; 3*100 3*300 /; SWAT; 6*0.2 /; SGAS; 3*0.3 3*0.7 /",
            Phase::Gas,
            2e-5,
            2.4e7,
        ),
        (all, "SOLUTION; PRESSURE; 6*100 /; SWAT; 6*1 /", Phase::Water, 1e-3, 1e7),
        (all, "REGIONS; PVTNUM; 2*1 4*2 /; SOLUTION; PRESSURE; 2*100 4*200 /", Phase::Oil, 5e-3, 2e7),
    ] {
        let found = fluid(runspec, &format!("{tables}; {state}"));
        assert_eq!(
            (found.phase, found.warnings.len()),
            (phase, usize::from(state.contains("PVTNUM"))),
            "{state}"
        );
        assert_close(&[found.viscosity, found.pressure], &[viscosity, pressure]);
    }
    let deck = deck(all, &format!("{tables}; REGIONS; PVTNUM; 2*1 4*2 /; SOLUTION; PRESSURE; 2*100 4*200 /"));
    let found = deck
        .fluid(&FlowOptions { pvt_region: Some(1), density: Some(7.0), ..FlowOptions::default() })
        .unwrap();
    assert_close(&[found.viscosity, found.pressure, found.density], &[3e-3, 1e7, 7.0]);
}

#[test]
fn surface_rates_become_those_of_the_reservoir() {
    let well = "SCHEDULE; WELSPECS; W G 1 1 /; /; COMPDAT; W 2* 1 1 3* 0.02 /; /";
    // Bo and Bw are 1.25, Bg is 1 / 250, and Rs is 100.
    for (control, rate) in [
        ("WCONPROD; W OPEN ORAT 8 /", 10.0),
        ("WCONPROD; W OPEN ORAT 8 1 400 /", 5.0),
        ("WCONHIST; W OPEN RESV 8 4 1300 /", 17.0),
        ("WCONINJE; W GAS OPEN RATE 500 /", -2.0),
    ] {
        let deck = deck(
            "OIL; WATER; GAS; DISGAS",
            &format!("{OIL}; {GAS}; {REST}; SOLUTION; PRESSURE; 6*200 /; {well}; {control}; /"),
        );
        let flow = deck.flow(&FlowOptions::default()).unwrap().flow;
        let Condition::Outlet(found) = flow.wells[0].condition else { panic!("{control}") };
        assert_close(&[found * 86_400.0, flow.mean_pressure.unwrap()], &[rate, 2e7]);
    }
}

#[test]
fn what_the_deck_lacks_is_named() {
    for (text, part) in [
        ("", "no PVTG or PVDG or PVZG"),
        (GAS, "no initial pressure"),
        (&format!("{GAS}; SOLUTION; PRESSURE; 6*200 /"), "no DENSITY or GRAVITY"),
        (&format!("{GAS}; DENSITY; 800 1000 /; SOLUTION; PRESSURE; 6*200 /"), "no DENSITY or GRAVITY"),
        (&format!("{GAS}; REGIONS; PVTNUM; 6*2 /"), "no table for region 2"),
        ("PVDG; 100 0.01 0.02; 300 0.0025 /", "rows of 3"),
        ("PVDG; 300 0.01 0.02; 100 0.0025 0.04 /", "out of order"),
        ("PVDG; 100 0 0.02 /", "not positive"),
        ("PVDG; 100 0,01 0.02 /", "decimal comma"),
    ] {
        let message = deck("GAS", text).fluid(&FlowOptions::default()).unwrap_err().to_string();
        assert!(message.contains(part), "{message}");
    }
}
