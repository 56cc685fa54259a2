//! The wells of the first report step.

use super::*;
use crate::problem::{Condition, Control, Fluid};

fn with_wells() -> DeckOptions {
    DeckOptions { wells: true, ..DeckOptions::default() }
}

const HEADS: &str =
    "SCHEDULE\nWELSPECS\n'I1' 'G' 1 1 100 'WATER' /\nP1 G 3 1 1* GAS /\nP2 G 2 1 1* OIL /\n/\n";

#[test]
fn field_wells_become_si() {
    let folder = Scratch::new();
    folder.write(
        "wells.inc",
        format!(
            "{HEADS}COMPDAT\nI1 2* 1 2 OPEN 2* 0.5 1* -1 /\n'P*' 0 0 1 2 1* 1* 10 0.2 300 1* 1* X 0.4 /\nP1 3 1 2 2 SHUT 2* 0.2 /\n/\n\
             WCONINJE\nI1 WAT OPEN RESV 1* 100 /\n/\nWCONPROD\n'P*' OPEN BHP 5* 1000 /\n/\nWELOPEN\nP2 SHUT /\n/\n\
             TSTEP\n1 /\nWCONPROD\nP1 SHUT /\n/\nINCLUDE\nabsent /\n"
        ),
    );
    let text =
        BASE.replace("GRID", "FIELD\nGRID") + "PROPS\nINCLUDE\nabsent /\nSUMMARY\nINCLUDE\nwells.inc /\n";
    let deck = folder.read(&text, &with_wells());
    let [injector, producer, shut] = &deck.wells[..] else { panic!("{:?}", deck.wells) };
    let (Control::Rate(rate), Control::Pressure(pressure)) = (injector.control, producer.control) else {
        panic!()
    };
    assert_close(&[rate, pressure], &[-15.8987294928 / 86400.0, 6.894757293168e6]);
    assert_eq!((shut.control, &shut.group[..], &shut.phase[..]), (Control::Shut, "G", "OIL"));
    assert_eq!(injector.completions.iter().map(|c| c.0.cell).collect::<Vec<_>>(), [[0, 0, 0], [0, 0, 1]]);
    let (first, &[(only, _)]) = (injector.completions[0].0, &producer.completions[..]) else { panic!() };
    assert_close(&[first.radius, first.skin, injector.reference_depth.unwrap()], &[0.0762, -1.0, 30.48]);
    assert_eq!((only.cell, only.axis, first.axis), ([2, 0, 0], 0, 2));
    // A connection factor of 0.001127 cP rb/day/psi is 1 mD ft.
    let millidarcy_feet =
        [only.connection_factor, only.permeability_thickness].map(|x| x.unwrap() / (MILLIDARCY * 0.3048));
    assert!((millidarcy_feet[0] * 0.001127 / 10.0 - 1.0).abs() < 2e-4);
    assert_close(&[millidarcy_feet[1], only.equivalent_radius.unwrap()], &[300.0, 0.12192]);
    assert!(folder.read(&text, &DeckOptions::default()).wells.is_empty());
}

#[test]
fn gas_rates_and_d_factors_are_measured_at_the_surface() {
    let schedule = format!(
        "{HEADS}COMPDAT\nP1 2* 1 1 2* 1 0.02 2* 1e-5 /\nP1 2* 2 2 2* 3 0.02 2* 1e-5 /\nP2 2* 1 1 2* 1 0.02 2* -1e-5 /\n/\n\
         WCONPROD\nP1 OPEN GRAT 2* 86400 /\nP2 STOP /\n/\n"
    );
    let fluid = Fluid::new(2e-5, 80.0).unwrap();
    let deck =
        Scratch::new().read(format!("{BASE}PROPS\nDENSITY\n800 1000 0.8 /\n{schedule}"), &with_wells());
    let wells = deck.flow_wells(fluid, None).unwrap();
    assert_eq!([wells[0].condition, wells[1].condition], [Condition::Outlet(0.01), Condition::Outlet(0.0)]);
    // 1e-5 day/sm³ is 0.864 s/sm³, and the first well's connections carry 1/4 and 3/4 of its rate.
    let factors =
        wells.iter().flat_map(|well| &well.completions).map(|completion| completion.d_factor.unwrap());
    assert_close(&factors.collect::<Vec<_>>(), &[86.4 * 4.0, 86.4 * 4.0 / 3.0, 86.4]);
    assert_warns(&deck, "well I1 has no open completion");

    let deck = Scratch::new().read(format!("{BASE}{schedule}"), &with_wells());
    assert!(deck.flow_wells(fluid, None).unwrap_err().to_string().contains("DENSITY"));
    assert_eq!(deck.flow_wells(fluid, Some(0.8)).unwrap(), wells);
}

#[test]
fn history_and_other_controls_are_read_or_named() {
    let text = format!(
        "{BASE}{HEADS}COMPDAT\n'*' 2* 1 2 3* 0.02 /\n/\nWCONHIST\nP1 OPEN RESV 43200 43200 /\n/\nWCONINJH\nI1 WATER OPEN 8640 /\n/\n\
         WCONPROD\nP2 OPEN GRUP 5* 50 /\n/\nWPIMULT\nP1 2 /\n/\nACTIONX\nA /\nFOPR > 1 /\n/\nWELOPEN\nP1 SHUT /\n/\nENDACTIO\n\
         WELOPEN\nP2 SHUT 0 0 2 /\n/\nDATES\n1 JAN 2001 /\n/\n"
    );
    let deck = Scratch::new().read(text, &with_wells());
    let found: Vec<_> = deck.wells.iter().map(|well| (well.control, well.completions.len())).collect();
    assert_eq!(found, [(Control::Rate(-0.1), 2), (Control::Rate(1.0), 2), (Control::Pressure(5e6), 1)]);
    for part in ["WPIMULT", "ACTIONX", "GRUP control", "surface rate"] {
        assert_warns(&deck, part);
    }
}

#[test]
fn faulty_wells_are_errors_only_when_wells_are_wanted() {
    for (text, part) in [
        ("COMPDAT\nP1 4 1 1 1 3* 0.1 /\n/", "COMPDAT: well P1 is outside the grid: I is 4"),
        ("COMPDAT\nP9 1 1 1 1 3* 0.1 /\n/", "defines well P9"),
        ("COMPDAT\nP1 1 1 1 1 3* 0.1 /\n/\nWCONPROD\nP1 OPEN ORAT /\n/", "ORAT target of well P1"),
        ("INCLUDE\nabsent.sch /", "absent.sch"),
    ] {
        let folder = Scratch::new();
        let path = folder.write("MAIN.DATA", format!("{BASE}{HEADS}{text}"));
        let message = Deck::read(&path, &with_wells()).unwrap_err().to_string();
        assert!(message.contains(part), "{message}");
        assert!(Deck::read(&path, &DeckOptions::default()).is_ok());
    }
}
