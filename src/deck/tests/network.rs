//! Transmissibilities and their edits. The values are closed forms, and those of OPM Flow 2026.04 wherever it
//! takes the keywords.

use super::*;

/// Between two cubes of 10 m and 100 mD, in the metric unit.
const T: f64 = 8.527_017;

type Case = (&'static str, &'static [(usize, usize, f64)]);

fn deck(cells: [usize; 3], geometry: &str, more: &str) -> Deck {
    let [nx, ny, nz] = cells;
    let rock = "EQUALS\nPORO 0.2 /\nPERMX 100 /\nPERMY 100 /\nPERMZ 100 /\n/";
    read(format!("RUNSPEC\nDIMENS\n{nx} {ny} {nz} /\nGRID\n{geometry}\n{rock}\n{more}\n").replace(';', "\n"))
}

fn cubes(cells: [usize; 3], more: &str) -> Deck {
    deck(cells, "EQUALS;DX 10 /;DY 10 /;DZ 10 /;/", more)
}

/// Cells of 10 m by 10 m, each with the depths of its top and base.
fn column(depths: &[f64], more: &str) -> Deck {
    let zcorn: String = depths.iter().map(|depth| format!("4*{depth} ")).collect();
    let geometry = format!("COORD;0 0 0 0 0 1 10 0 0 10 0 1 0 10 0 0 10 1 10 10 0 10 10 1 /;ZCORN;{zcorn}/");
    deck([1, 1, depths.len() / 2], &geometry, more)
}

fn check(cases: &[Case], deck: &dyn Fn(&str) -> Deck) {
    cases.iter().for_each(|(more, expected)| assert_connections(&deck(more), expected, 2e-6, more));
}

#[test]
fn edits_of_a_row() {
    let cases: &[Case] = &[
        ("EDIT;MULTIPLY;TRANX 0.01 2 2 /;/", &[(0, 1, T), (1, 2, 0.01 * T)]),
        ("MULTX;3*0 /;EDIT;TRANX;4 1* 9 /", &[(0, 1, 4.)]),
        ("PERMX;0 2*100 /;EDIT;MINVALUE;TRANX 4 /;/", &[(0, 1, 4.), (1, 2, T)]),
        (
            "EDIT;EQUALS;TRANX 3 /;/;MULTX;3*2 /;ADD;TRANX 2 /;/;MAXVALUE;TRANX 4 2 2 /;/",
            &[(0, 1, 5.), (1, 2, 4.)],
        ),
        ("MULTX;3*2 /;EDIT;EQUALREG;MULTX 3 1 M /;/", &[(0, 1, 3. * T), (1, 2, 3. * T)]),
        (
            "MULTNUM;1 2 2 /;EDIT;COPY;TRANX WORK1 /;/;OPERATER;TRANX 2 MULTA WORK1 2 1 MULTNUM /;/;MULTNUM;3*2 /",
            &[(0, 1, T), (1, 2, 2. * T + 1.)],
        ),
        (
            "NNC;1 1 1 2 1 1 5 /;1 1 1 3 1 1 2 /;3 1 1 1 1 1 1 /;/;EDIT;EDITNNC;1 1 1 3 1 1 10 /;1 1 1 2 1 1 10 /;/",
            &[(0, 1, T + 5.), (0, 2, 30.), (1, 2, T)],
        ),
        (
            "NNC;1 1 1 3 1 1 2 /;/;EDIT;EDITNNCR;1 1 1 3 1 1 7 /;/;EDITNNC;3 1 1 1 1 1 9 /;/",
            &[(0, 1, T), (0, 2, 7.), (1, 2, T)],
        ),
        ("EDIT;EDITNNCR;1 1 1 3 1 1 7 /;/", &[(0, 1, T), (1, 2, T)]),
        ("MULTX;3*0 /;NNC;1 1 1 3 1 1 2 /;/", &[(0, 2, 2.)]),
        ("NNC;1 1 1 3 1 1 9e-7 /;/", &[(0, 1, T), (1, 2, T)]),
        ("NONNC;NNC;1 1 1 3 1 1 2 /;/", &[(0, 1, T), (1, 2, T)]),
        ("ACTNUM;1 1 0 /;NNC;1 1 1 3 1 1 2 /;/", &[(0, 1, T)]),
    ];
    check(cases, &|more| cubes([3, 1, 1], more));
    assert_warns(&cubes([3, 1, 1], cases[8].0), "they have no connection");
    assert_warns(&cubes([3, 1, 1], cases[12].0), "one of them is inactive");
}

#[test]
fn multipliers_by_region() {
    let cases: &[Case] = &[
        ("2 1 0.1 /", &[(0, 1, T), (0, 2, 0.2), (1, 2, 0.1 * T)]),
        ("1 2 0.1 YZ /", &[(0, 1, T), (0, 2, 0.2), (1, 2, T)]),
        ("1 2 0.1 X NNC /", &[(0, 1, T), (0, 2, 0.2), (1, 2, T)]),
        ("1 2 0.1 X NONNC /", &[(0, 1, T), (0, 2, 2.), (1, 2, 0.1 * T)]),
        ("1 2 0.1 /;-1 1 0.5 /", &[(0, 1, T), (0, 2, 1.), (1, 2, 0.5 * T)]),
        ("1 1 0.5 /;1 2 0.1 /", &[(0, 1, 0.5 * T), (0, 2, 0.1), (1, 2, 0.05 * T)]),
        ("1 2 0.5 /;2* 0.1 2* F /", &[(0, 1, 0.1 * T), (0, 2, 0.1), (1, 2, 0.5 * T)]),
    ];
    check(cases, &|records| {
        cubes(
            [3, 1, 1],
            &format!("MULTNUM;1 1 2 /;FLUXNUM;5 6 6 /;NNC;1 1 1 3 1 1 2 /;/;MULTREGT;{records};/"),
        )
    });
}

#[test]
fn faults_are_named_as_in_a_simulator() {
    let two = |a: &str, b: &str| format!("FAULTS;{a} 1 1 1 1 1 1 X /;{b} 2 2 1 1 1 1 X /;/;");
    for (more, first, second) in [
        (two("'Fa'", "'FA'") + "MULTFLT;'Fa' 0.1 /;/", 0.1, 1.0),
        (two("Fa", "FA2") + "MULTFLT;'Fa*' 0.1 /;/", 0.1, 1.0),
        (two("LONGNAME_1", "LONGNAME_2") + "MULTFLT;LONGNAME_1 0.1 /;/", 0.1, 0.1),
        (format!("MULTFLT;A 0.1 /;/;{}", two("A", "B")), 0.1, 1.0),
        (format!("MULTFLT;'F*' 0.1 /;/;{}", two("F1", "F2")), 0.1, 0.1),
        (two("A", "B") + "MULTFLT;A 0.5 /;/;EDIT;MULTFLT;A 0.1 /;A 0.2 /;/", 0.1, 1.0),
    ] {
        assert_connections(&cubes([3, 1, 1], &more), &[(0, 1, first * T), (1, 2, second * T)], 1e-6, &more);
    }
    assert_warns(&cubes([3, 1, 1], &(two("A", "B") + "MULTFLT;a 0.5 /;/")), "'A' is another name");
}

/// Two columns of two cubes, of which the second stands 4 m lower.
#[test]
fn edits_across_a_fault() {
    let cases: &[Case] = &[
        ("", &[(0, 1, 0.6 * T), (1, 2, 0.4 * T), (2, 3, 0.6 * T)]),
        ("MULTX;1 1 2 1 /;MULTX-;1 3 1 5 /", &[(0, 1, 1.8 * T), (1, 2, 2.4 * T), (2, 3, 6. * T)]),
        (
            "FAULTS;F 2 2 1 1 1 1 X- /;/;MULTFLT;F 0.5 /;/",
            &[(0, 1, 0.3 * T), (1, 2, 0.2 * T), (2, 3, 0.6 * T)],
        ),
        ("MULTX;4*0 /;EDIT;TRANX;2*0 7 0 /", &[(2, 3, 7.)]),
        ("EDIT;MULTIPLY;TRANX 0 /;/;EDITNNC;2 1 1 1 1 2 2 /;/", &[(1, 2, 0.8 * T)]),
        ("MULTX;4*0 /;NNC;2 1 1 1 1 2 2 /;1 1 1 2 1 2 3 /;/", &[(0, 3, 3.), (1, 2, 2.)]),
        ("MULTNUM;1 2 1 2 /;MULTREGT;1 2 0 X NNC /;/", &[(0, 1, 0.6 * T), (2, 3, 0.6 * T)]),
        ("NONNC", &[(0, 1, 0.6 * T), (2, 3, 0.6 * T)]),
        ("TOPS;0 20 /", &[]),
        ("TOPS;0 20 /;EDIT;TRANX;4*5 /", &[]),
    ];
    let stepped = |more: &str| cubes([2, 1, 2], &format!("PERMZ;4*0 /;TOPS;0 4 /;{more}"));
    check(cases, &stepped);
    assert_warns(&stepped(cases[9].0), "do not touch the next cell");
    // What the deck adds passes through the rock, and so has its inertia.
    assert!(
        stepped(cases[5].0)
            .grid
            .listed()
            .iter()
            .all(|each| matches!(each.path, crate::rock::Path::Overlap { .. }))
    );
}

#[test]
fn pinch_outs() {
    let cases: &[Case] = &[
        ("", &[]),
        ("PINCH;0.5 /", &[(0, 3, T)]),
        ("PINCH;0.3 /", &[]),
        ("PINCH;0.5 NOGAP /", &[]),
        ("PINCH;0.9 NOGAP /", &[(0, 3, T)]),
        ("PINCH;0.5 GAP 0.7 /", &[]),
        ("ACTNUM;4*1 /;MINPV;9 /;PINCH;/", &[(0, 3, T)]),
        ("PINCH;0.5 2* ALL /", &[(0, 3, T * 0.1 / (0.1 + 0.4 / 2. + 0.4 / 4.))]),
        ("PINCH;0.5 2* ALL /;EDIT;MAXVALUE;TRANZ 1 /;/", &[(0, 3, 1. / 3.)]),
        ("PINCH;0.5 /;MULTZ;0.5 0.1 1 1 /;MULTZ-;1 0 1 0.6 /", &[(0, 3, 0.3 * T)]),
        ("PINCH;0.5 3* ALL /;MULTZ;0.5 0.1 1 1 /;MULTZ-;1 1 2 1 /", &[(0, 3, 0.2 * T)]),
        ("PINCH;0.5 /;MULTNUM;1 3 3 2 /;MULTREGT;1 2 0.1 Z NNC /;1 3 0 /;/", &[(0, 3, 0.1 * T)]),
        ("PINCH;0.5 /;EDIT;MULTIPLY;TRANZ 0.1 /;/", &[(0, 3, T)]),
        ("PINCH;0.5 /;NNC;1 1 1 1 1 4 1 /;/;EDIT;EDITNNC;1 1 1 1 1 4 0.5 /;/", &[(0, 3, 0.5 * T + 0.5)]),
    ];
    let depths = [0., 10., 10., 10.4, 10.4, 10.8, 10.8, 20.8];
    check(cases, &|more| column(&depths, &format!("ACTNUM;1 0 0 1 /;PERMZ;100 2 4 100 /;{more}")));
}

/// Each block's k* is the harmonic mean along its path.
#[test]
fn edits_reach_the_permeability_of_a_block() {
    let thin = [0., 2., 2., 2.1, 2.1, 4.1];
    for (deck, axis, expected) in [
        (column(&thin, "PERMZ;100 0.01 100 /;MINPV;5 /;PINCH;0.5 GAP 1* ALL /"), 2, 4.1 / (0.04 + 10.)),
        (column(&thin, "PERMZ;100 0.01 100 /;MINPV;5 /;PINCH;0.5 /"), 2, 100.),
        (column(&[0., 2., 30., 32.], ""), 2, 0.),
        (cubes([1, 1, 4], "MULTNUM;1 1 2 2 /;MULTREGT;1 2 0.001 /;/"), 2, 400. / 1003.),
        (cubes([4, 1, 1], "EDIT;MULTIPLY;TRANX 0.01 2 2 /;/"), 0, 400. / 103.),
        (cubes([4, 1, 1], "TOPS;2*0 2*11 /"), 0, 0.),
    ] {
        let whole = crate::Partition::even(&deck.grid, &[1; 3]).unwrap();
        let model = deck.grid.upscale(&whole, &crate::Options::default()).unwrap();
        let found = model.permeability(0).unwrap()[axis][axis] / MILLIDARCY;
        assert!((found - expected).abs() <= 1e-5 * expected + 1e-9, "{found} != {expected}");
    }
}

#[test]
fn a_gap_seals_unless_pinch_reaches_across() {
    let cases: &[Case] = &[
        ("", &[]),
        ("PINCH;/", &[(0, 1, T)]),
        ("PINCH;2* 4 /", &[]),
        ("PINCH;3* ALL /", &[(0, 1, T * 10. / 15.)]),
    ];
    check(cases, &|more| column(&[0., 10., 15., 25.], more));
    assert_warns(&column(&[0., 10., 15., 25.], ""), "a gap parts");
    let under_a_pinch_out = column(&[0., 10., 10., 10., 10., 20., 25., 35.], "PINCH;/");
    assert_connections(&under_a_pinch_out, &[(0, 2, T)], 2e-6, "under a pinch-out");
    assert_warns(&under_a_pinch_out, "in spite of PINCH");
    assert_connections(&column(&[0., 10., 10.0001, 20.0001], ""), &[(0, 1, T)], 1e-6, "rounding");
}

/// The aquifer's half has 2 x 50 x 1000 / 100, and the cell's 2 x 100 x 100 / 10, where T has 1000.
#[test]
fn numerical_aquifers() {
    let cases: &[Case] = &[
        ("AQUCON;1 3 3 1 1 1 1 I+ /;/", &[(0, 2, T / 1.5), (1, 2, T)]),
        ("AQUCON;1 2 3 1 1 1 1 I- 0.5 1 /;/", &[(0, 1, 0.5 * T / 10.5), (1, 2, T)]),
        (
            "AQUCON;1 3 3 1 1 1 1 I- 1 0 YES /;/;NTG;3*0.5 /;MULTX-;2*1 0.1 /",
            &[(0, 2, T / 11.), (1, 2, 0.05 * T)],
        ),
        (
            "AQUNUM;1 2 1 1 1000 100 1* 150 /;/;AQUCON;1 3 3 1 1 1 1 J- /;/",
            &[(0, 1, 0.75 * T), (0, 2, T / 1.5)],
        ),
        ("AQUCON;1 3 3 1 1 1 1 I+ /;/;MULTREGT;1 1 0.1 X NOAQUNNC /;/", &[(0, 2, T / 1.5), (1, 2, 0.1 * T)]),
    ];
    let with_aquifer = |more: &str| {
        cubes([3, 1, 1], &format!("ACTNUM;0 1 1 /;AQUNUM;1 1 1 1 1000 100 0.3 50 2500 /;/;{more}"))
    };
    check(cases, &with_aquifer);
    let deck = with_aquifer(&format!("{};EDIT;MULTPV;3*2 /", cases[3].0));
    assert_close(&pore_volumes(&deck), &[30_000., 20_000., 400.]);
    assert_close(&[0, 1].map(|i| deck.depth([i, 0, 0])), &[2500., 5.]);
}

#[test]
fn the_schedule_multiplies_up_to_the_date() {
    let text = format!(
        "{BASE}PERMZ;6*0 /;ACTNUM;3*1 3*0 /;FAULTS;F 1 1 1 1 1 1 X /;/;MULTFLT;F 0.5 /;/;SCHEDULE;MULTX;6*2 /;TSTEP;1 /;\
         WELSPECS;P G 1 1 1* WATER /;/;COMPDAT;P 1 1 1 1 OPEN 1* 1 0.1 /;/;WCONPROD;P OPEN BHP 5* 1 /;/;MULTFLT;F 0.1 /;/;\
         ACTIONX;A 1 /;FPR > 1 /;/;MULTFLT;F 0 /;/;ENDACTIO;TSTEP;1 /;BOX;2 2 1 1 1 1 /;MULTX;3 /;TSTEP;1 /;\
         MULTX-;1* 5 4* /;MULTFLT;F 2 /;F 2 /;/;TSTEP;1 /;"
    );
    for (date, factors) in
        [(Some("0day"), [1., 2.]), (None, [0.1, 2.]), (Some("2.5day"), [0.1, 6.]), (Some("3day"), [2., 6.])]
    {
        let options = DeckOptions { date: date.map(str::to_owned), ..DeckOptions::default() };
        let deck = Scratch::new().read(text.replace(';', "\n"), &options);
        let [first, second] = factors.map(|factor| factor * T / 1000.);
        assert_connections(&deck, &[(0, 1, first), (1, 2, second)], 1e-6, date.unwrap_or("no date"));
        assert_eq!(deck.warnings().concat().contains("later in the run"), date != Some("3day"));
    }
}
