//! The schedule: wells and completions through time, and the flows that they drive.

use std::f64::consts::TAU;

use super::*;
use crate::deck::{DeckWells, FlowOptions};
use crate::problem::Condition;

const DAY: f64 = 86_400.0;
/// A connection factor of 1 in a metric deck.
const FACTOR: f64 = 1e-3 / DAY / 1e5;
const HEADS: &str =
    "SCHEDULE\nWELSPECS\n'I1' 'G' 1 1 100 'WATER' /\nP1 G 3 1 1* GAS /\nP2 G 2 1 1* OIL /\n/\n";
const COMPLETED: &str = "COMPDAT\n'*' 2* 1 2 OPEN 1* 1 0.02 /\n/\n";

fn scheduled(text: &str) -> Deck {
    edited(&format!("{HEADS}{}", text.replace("; ", "\n")))
}

fn on(date: &str) -> FlowOptions {
    let date = (!date.is_empty()).then(|| date.to_owned());
    FlowOptions { date, viscosity: Some(1e-3), density: Some(80.0), ..FlowOptions::default() }
}

fn flowing(DeckWells { wells, .. }: &DeckWells) -> String {
    wells.iter().filter(|well| well.flows()).map(|well| &well.name[..]).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_mentions(warnings: &[String], part: &str) {
    assert!(warnings.iter().any(|warning| warning.contains(part)), "no '{part}' in {warnings:?}");
}

#[test]
fn field_wells_become_si() {
    let schedule = "COMPDAT\nI1 2* 1 2 OPEN 2* 0.05 1* -1 /\n'P*' 0 0 1 2 1* 1* 10 0.2 300 1* 1* X 0.4 /\nP1 3 1 2 2 SHUT 2* 0.2 /\n/\n\
        WCONINJE\nI1 WAT OPEN RESV 1* 100 2000 /\n/\nWCONPROD\n'P*' OPEN BHP 5* 1000 /\n/\nWELOPEN\nP2 SHUT /\n/\nTSTEP\n1 /\n";
    let found =
        read(format!("{}{HEADS}{schedule}", BASE.replace("GRID", "FIELD\nGRID"))).flow(&on("")).unwrap();
    let [injector, producer, shut] = found.flow.wells() else { panic!("{found:?}") };
    let (Condition::Outlet(rate), Condition::Pressure(pressure)) = (injector.condition, producer.condition)
    else {
        panic!()
    };
    assert_close(
        &[rate, pressure, injector.pressure_limit.unwrap()],
        &[-15.8987294928 / DAY, 6.894757293168e6, 13.789514586336e6],
    );
    assert_eq!(shut.condition, Condition::Sealed);
    let (first, &[only]) = (injector.completions[0], &producer.completions[..]) else { panic!() };
    let datums = found.wells.wells.iter().map(|well| well.datum_depth.unwrap()).collect::<Vec<_>>();
    assert_close(&[first.radius, first.skin, datums[0], datums[1]], &[0.00762, -1.0, 30.48, 0.1524]);
    assert_eq!((only.cell, only.axis, first.axis), ([2, 0, 0], 0, 2));
    // A connection factor of 0.001127 cP rb/day/psi is 1 mD ft.
    let [factor, kh] =
        [only.connection_factor, only.permeability_thickness].map(|x| x.unwrap() / (MILLIDARCY * 0.3048));
    assert!((factor * 0.001127 / 10.0 - 1.0).abs() < 2e-4);
    assert_close(&[kh, only.equivalent_radius.unwrap()], &[300.0, 0.12192]);
}

#[test]
fn the_factor_and_kh_follow_from_each_other_or_from_the_cell() {
    let peaceman = (0.14 * 2f64.sqrt() / 0.01).ln() + 2.0;
    let [own, given] = [MILLIDARCY, 7.0 * MILLIDARCY];
    for (items, later, factor, kh) in [
        ("1* 0.02 1*", "", TAU * own / peaceman, own),
        ("-1 0.02 -1", "", TAU * own / peaceman, own),
        ("0 0.02 7", "", TAU * given / peaceman, given),
        ("3 0.02 1*", "", 3.0 * FACTOR, 3.0 * FACTOR * peaceman / TAU),
        ("3 0.02 0", "", 3.0 * FACTOR, own),
        ("3 0.02 7", "", 3.0 * FACTOR, given),
        ("1* 5 1*", "", TAU * own / 2.0, own),
        ("1* 0.02 1*", "CSKIN; P1 4* 5 /; /", TAU * own / (peaceman + 3.0), own),
        // Of a step's multipliers for the whole well only the last counts, and those for some completions all do.
        (
            "3 0.02 7",
            "WPIMULT; P1 9 /; P1 2 /; P1 5 0 0 1 /; P1 7 3* 1 1 /; P1 9 3* 2 /; /",
            210.0 * FACTOR,
            given,
        ),
    ] {
        let deck = scheduled(&format!(
            "COMPDAT; P1 2* 1 1 OPEN 1* {items} 2 /; /; {later}; WCONPROD; P1 OPEN BHP 5* 1 /; /"
        ));
        let found = deck.flow(&on("")).unwrap();
        let listed = &found.wells.wells[1].completions[0];
        let solved =
            found.flow.wells[0].completions[0].fine_losses(&deck.grid, found.flow.fluid).unwrap().unwrap();
        assert_close(
            &[listed.connection_factor, solved.resistance.recip(), listed.permeability_thickness],
            &[factor, factor, kh],
        );
    }
}

#[test]
fn d_factors_are_shared_out_and_measured_at_the_surface() {
    let compdat = "COMPDAT; P1 2* 1 1 2* 1 0.02 2* 1e-5 /; P1 2* 2 2 2* 3 0.02 2* 1e-5 /; /";
    // 1e-5 day/sm³ is 0.864 s/sm³, and the completions carry 1/4 and 3/4 of the well's rate.
    let kh = FACTOR * (0.14 * 2f64.sqrt() / 0.01).ln() / TAU / MILLIDARCY;
    let correlated = 2e-5 * 0.25 / (kh * 0.01) * (0.8 / 1.225) * DAY;
    for (later, expected) in [
        ("", [0.864 * 4.0, 0.864 * 4.0 / 3.0]),
        ("COMPDAT; P1 2* 2 2 2* 3 0.02 2* -2e-5 /; /", [0.864 * 4.0, 0.864 * 2.0]),
        ("WDFAC; P1 3e-5 /; /", [0.864 * 12.0, 0.864 * 4.0]),
        ("WDFACCOR; P1 2e-5 -1 2 /; /", [correlated, correlated / 3.0]),
    ] {
        let deck = scheduled(&format!("{compdat}; {later}; WCONPROD; P1 OPEN GRAT 2* 86400 /; /"));
        assert!(deck.flow(&on("")).unwrap_err().to_string().contains("DENSITY"));
        let found = deck.flow(&FlowOptions { surface_density: Some(0.8), ..on("") }).unwrap();
        assert_close(
            &found.wells.wells[1].completions.iter().map(|own| own.d_factor).collect::<Vec<_>>(),
            &expected,
        );
        let well = &found.flow.wells[0];
        assert_close(
            &well.completions.iter().map(|own| own.d_factor.unwrap() / 100.0).collect::<Vec<_>>(),
            &expected,
        );
        assert_eq!(well.condition, Condition::Outlet(0.01));
    }
}

#[test]
fn each_well_and_completion_has_its_time() {
    let schedule = "SCHEDULE; TSTEP; 2*5 /; WELSPECS; A G 1 1 /; /; COMPDAT; A 2* 2 2 3* 0.02 /; /; WCONHIST; A OPEN ORAT 0 /; /; \
        DATES; 1 'MAR' 2020 /; /; WCONHIST; A OPEN ORAT 5 /; /; DATES; 1 JLY 2020 12:00:00 /; /; WELSPECS; B G 3 1 /; /; \
        COMPDAT; A 2* 1 1 3* 0.02 /; B 2* 1 1 3* 0.02 /; /; WCONPROD; B OPEN BHP /; /; TIME; 400 /; WELOPEN; A SHUT /; /; TSTEP; 1 /";
    let deck = read(BASE.replace("GRID", "START\n1 JAN 2020 /\nGRID") + &schedule.replace("; ", "\n"));
    let first = deck.wells(&on("")).unwrap();
    assert_eq!((first.time, &first.date[..], &flowing(&first)[..]), (60.0 * DAY, "2020-03-01", "A"));
    let [a, b] = &first.wells[..] else { panic!() };
    let times = [a.since, a.completions[0].since, a.completions[1].since, b.since].map(|time| time / DAY);
    assert_eq!(
        (times, a.completions[1].is_open, a.datum_depth),
        ([10.0, 10.0, 182.5, 182.5], false, Some(1.5))
    );
    for (date, wells) in [
        ("0day", ""),
        ("2020-07-01", "A"),
        ("2020-07-01T12:00", "A B"),
        ("1 oct 2020", "A B"),
        ("4-FEB-2021", "B"),
    ] {
        assert_eq!(flowing(&deck.wells(&on(date)).unwrap()), wells, "{date}");
    }
    for (date, part) in [
        ("2022-01-01", "from 2020-01-01 to 2021-02-05"),
        ("2020-02-30", "such as"),
        ("01/02/2020", "such as"),
        ("90", "90day"),
    ] {
        assert!(deck.wells(&on(date)).unwrap_err().to_string().contains(part), "{date}");
    }
    assert!(deck.flow(&on("1day")).unwrap_err().to_string().contains("no well that flows on 2020-01-02"));
}

#[test]
fn names_patterns_lists_and_numbers_pick_wells_and_completions() {
    let open = |name: &str| format!("WCONPROD; '{name}' OPEN BHP /; /");
    let lists =
        "WLIST; '*1' NEW P2 /; '*BOTH' NEW 'P*' /; '*BOTH' DEL P2 /; '*MOVED' NEW I1 /; '*1' MOV I1 /; /";
    for (text, wells, completions) in [
        (open("P?"), "P1 P2", [true, true]),
        (open("p[2-9]"), "P2", [true, true]),
        (open("\\*1"), "I1 P1", [true, true]),
        (format!("{lists}; {}", open("*1")), "I1 P2", [true, true]),
        (format!("{lists}; {}; {}", open("*B*"), open("*MOVED")), "P1", [true, true]),
        (format!("{}; WELOPEN; P1 SHUT 0 0 2 /; /", open("P1")), "P1", [true, false]),
        (format!("{}; WELOPEN; P1 SHUT 3* 1 1 /; /", open("P1")), "P1", [false, true]),
        (
            format!("{}; COMPLUMP; P1 4* 7 /; /; WELOPEN; P1 SHUT 3* 7 7 /; /", open("P*")),
            "P2",
            [false, false],
        ),
        (
            format!("{}; ACTIONX; A /; FOPR > 1 /; /; WELOPEN; P1 SHUT /; /; ENDACTIO", open("P1")),
            "P1",
            [true, true],
        ),
    ] {
        let found = scheduled(&format!("{COMPLETED}{text}")).wells(&on("")).unwrap();
        let open: Vec<bool> = found.wells[1].completions.iter().map(|own| own.is_open).collect();
        assert_eq!((&flowing(&found)[..], &open[..]), (wells, &completions[..]), "{text}");
    }
}

#[test]
fn a_control_is_its_tightest_rate_and_its_pressure() {
    use Condition::{Outlet, Pressure};
    let udq = "UDQ; ASSIGN WUA 43200 /; DEFINE WUB 1000000*WOPR / 2 /; /";
    for (text, condition, limit, warning) in [
        ("WCONPROD; P2 OPEN ORAT 86400 1 1 43200 1* 50 /; /", Outlet(0.5), Some(5e6), "surface rate"),
        ("WCONPROD; P2 OPEN BHP 4* 86400 50 /; /", Outlet(1.0), Some(5e6), ""),
        (
            "WCONPROD; P2 OPEN BHP 1e20 4* 50 /; /; WELTARG; P2 BHP 60 /; /; WTMULT; P2 BHP 0.5 /; /",
            Pressure(3e6),
            None,
            "",
        ),
        ("WCONPROD; P2 OPEN GRUP 5* 50 /; /; GCONPROD; G ORAT 1 /; /", Pressure(5e6), None, "GRUP control"),
        ("WCONPROD; P2 OPEN THP 5* 50 10 1 /; /", Pressure(5e6), None, "THP is not honoured"),
        ("WCONPROD; P2 OPEN ORAT /; /", Pressure(101_325.0), None, "ORAT target is missing"),
        (&format!("{udq}; WCONPROD; P2 OPEN ORAT WUA /; /"), Outlet(0.5), Some(101_325.0), ""),
        (&format!("{udq}; WCONPROD; P2 OPEN ORAT WUB 4* 50 /; /"), Pressure(5e6), None, "WUB is no constant"),
        (
            "WCONHIST; P2 OPEN RESV 43200 43200 /; /; WELTARG; P2 BHP 20 /; /; WCONHIST; P2 OPEN LRAT 43200 /; /",
            Outlet(0.5),
            Some(2e6),
            "",
        ),
        ("WHISTCTL; WRAT /; WCONHIST; P2 OPEN ORAT 1 86400 /; /", Outlet(1.0), Some(101_325.0), ""),
        ("WCONINJH; P2 WATER OPEN 8640 /; /", Outlet(-0.1), Some(6895e5), ""),
        ("WCONPROD; P2 STOP /; /", Outlet(0.0), None, ""),
    ] {
        let deck = scheduled(&format!("{COMPLETED}WCONINJE; I1 WATER OPEN BHP 2* 100 /; /; {text}"));
        let found = deck.flow(&on("")).unwrap();
        assert_eq!(
            (found.flow.wells[2].condition, found.flow.wells[2].pressure_limit),
            (condition, limit),
            "{text}"
        );
        assert_mentions(&found.wells.warnings, warning);
    }
}

#[test]
fn wells_of_one_kind_and_rates_that_nothing_balances_are_depletion() {
    let injector = "WCONINJE; I1 WATER OPEN RESV 1* 1 /; /";
    for (text, depletes) in [
        ("WCONPROD; P1 OPEN BHP 5* 50 /; /", true),
        ("WCONPROD; P1 OPEN BHP 5* 50 /; P2 OPEN RESV 4* 1 /; /", true),
        (injector, true),
        (&format!("{injector}; WCONPROD; P1 OPEN RESV 4* 2 /; /"), true),
        (&format!("{injector}; WCONPROD; P1 OPEN RESV 4* 2 50 /; /"), false),
        (&format!("{injector}; WCONPROD; P1 OPEN RESV 4* 1 /; /"), false),
    ] {
        let deck = scheduled(&format!("{COMPLETED}{text}"));
        assert_eq!(deck.flow(&on("")).unwrap().flow.depletes(), depletes, "{text}");
        let flow = deck.flow(&FlowOptions { pressure: Some(2e7), ..on("") }).unwrap().flow;
        assert_eq!(flow.mean_pressure, depletes.then_some(2e7), "{text}");
    }
}

#[test]
fn faulty_wells_are_errors_only_for_who_wants_them_by_then() {
    let first = format!("{COMPLETED}WCONPROD; P1 OPEN BHP /; /; TSTEP; 1 /");
    for (text, part) in [
        ("COMPDAT; P1 4 1 1 1 3* 0.1 /; /", "COMPDAT: well P1 is outside the grid: I is 4"),
        ("COMPDAT; P9 1 1 1 1 3* 0.1 /; /", "defines well P9"),
        ("WCONPROD; P1 OPEN OART 5 /; /", "item 3 is 'OART'"),
        ("WCONPROD; P1 OPEN ORAT 5", "slash is missing"),
        ("DATES; 1 JAN 1982 /; /", "goes backwards"),
        ("INCLUDE; absent.sch /", "absent.sch"),
    ] {
        let deck = scheduled(&format!("{first}; {text}; TSTEP; 1 /"));
        assert_mentions(&deck.wells(&on("")).unwrap().warnings, part);
        let message = deck.wells(&on("1.5day")).unwrap_err().to_string();
        assert!(message.contains(part), "{message}");
    }
}
