//! What each keyword means.

use super::*;
use crate::deck::Units;

#[test]
fn a_plain_deck_has_no_warnings() {
    let deck = edited(
        "INIT\n/\nNOECHO\nSATNUM\n6*1 /\nGRIDFILE\n0 1 /\nRPTGRID\nPORO\nDX\n/\nGDORIENT\nINC\nINC INC DOWN RIGHT /",
    );
    assert_eq!(deck.warnings(), [""; 0]);
    assert_close(&pore_volumes(&deck), &[0.5; 6]);
}

#[test]
fn edits_apply_in_order() {
    let deck = edited(
        "PERMX\n1 2 3 4 5 6 /\nCOPY\nPERMX PERMY /\nPERMX PERMZ 2 3 1 1 1 1 /\n/\nADD\nPERMY 10 /\n/\nMULTIPLY\n'PERMY' 2 1 1 /\n/",
    );
    assert_close(&permeabilities(&deck, 0), &[1., 2., 3., 4., 5., 6.]);
    assert_close(&permeabilities(&deck, 1), &[22., 12., 13., 28., 15., 16.]);
    assert_close(&permeabilities(&deck, 2), &[1., 2., 3., 1., 1., 1.]);
}

#[test]
fn a_box_holds_until_endbox_or_the_next_section() {
    let deck = edited(
        "BOX\n2 3 1* 1* 1 2 /\nPERMX\n2 3 1* 5 /\nMULTIPLY\nPERMY 7 /\n/\nENDBOX\nADD\nPERMZ 1 /\n/\nBOX\n1 1 1 1 1 1 /\nEDIT\nMULTPV\n6*2 /",
    );
    assert_close(&permeabilities(&deck, 0), &[1., 2., 3., 1., 1., 5.]);
    assert_close(&permeabilities(&deck, 1), &[1., 7., 7., 1., 7., 7.]);
    assert_close(&permeabilities(&deck, 2), &[2.; 6]);
    assert_close(&pore_volumes(&deck), &[1.; 6]);
}

#[test]
fn a_records_box_carries_over_within_its_keyword_only() {
    let deck = edited("EQUALS\nSATNUM 2 2 2 1 1 2 2 /\nPERMX 5 /\nPERMY 6 6* /\n/\nEQUALS\nPERMZ 7 /\n/");
    assert_close(&permeabilities(&deck, 0), &[1., 1., 1., 1., 5., 1.]);
    assert_close(&permeabilities(&deck, 1), &[1., 1., 1., 1., 6., 1.]);
    assert_close(&permeabilities(&deck, 2), &[7.; 6]);
    assert_eq!(deck.warnings(), [""; 0]);
}

#[test]
fn bounds_left_out_of_a_box_are_the_grids() {
    let deck = edited("EQUALS\nPERMX 5 2 2 1 1 1 1 /\nPERMY 6 4* 2 2 /\n/");
    assert_close(&permeabilities(&deck, 1), &[1., 1., 1., 6., 6., 6.]);
    assert_warns(&deck, "defaulted bounds");
}

#[test]
fn the_top_layer_serves_those_below() {
    let deck = read(
        "METRIC\nDIMENS\n2 1 3 /\nDX\n1 2 /\nDY\n2*3 /\nDZV\n1 2 4 /\nTOPS\n2*100 /\nBOX\n1 2 1 1 1 1 /\nPORO\n.1 .2 /\nPERMX\n5 6 /\nENDBOX\n",
    );
    assert_close(&pore_volumes(&deck), &[0.3, 1.2, 0.6, 2.4, 1.2, 4.8]);
    assert_close(&permeabilities(&deck, 2), &[5., 6., 5., 6., 5., 6.]);
    assert_close(&deck.corners([1, 0, 2])[7], &[3., 3., 107.]);
    assert!(deck.grid.corner_point.is_none());
    assert_warns(&deck, "PERMY is missing");
    assert_warns(&deck, "PERMZ is missing");
}

#[test]
fn multipliers_of_all_sources_meet_on_a_face() {
    let deck = edited(
        "MULTX\n6*9 /\nMULTX\n2 3 1 1 1 1 /\nMULTX-\n100 5 1 1 1 7 /\nMULTZ-\n3*9 0.1 0.2 0.3 /\n\
         FAULTS\n'F1' 1 1 1 1 1 1 X /\nF2 3 3 1 1 1 1 'I-' /\nG 1 1 1 1 2 2 X+ /\nG 1 1 1 1 1 2 X- /\n/\n\
         MULTFLT\n'F*' 0.5 /\nG 0.9 /\n/\nMULTFLT\nF2 0.25 /\nG 0.1 /\n/\nEDIT\nMULTFLT\nG 0.5 /\n/\nMULTIPLY\nMULTX 2 1 1 /\n/",
    );
    assert_close(&multipliers(&deck, 0), &[2. * 5. * 0.5 * 2., 3. * 0.25, 1., 0.1 * 0.5 * 2., 7., 1.]);
    assert_close(&multipliers(&deck, 2)[..3], &[0.1, 0.2, 0.3]);
    assert_close(&multipliers(&deck, 1), &[1.; 6]);
}

#[test]
fn cells_without_pore_volume_are_inactive_and_may_hold_nulls() {
    let deck = edited(
        "ACTNUM\n0 5*1 /\nPORO\n-999 0 -999 .5 .5 .5 /\nNTG\n-999 1e30 0 1 0.1 1.5 /\nMULTPV\n3*-999 0 1 2 /\n\
         PERMX\n-999 nan -1 1e30 2 3 /\nMULTZ\n-999 5*1 /\nDZ\n-999 5*1 /\nTOPS\n-999 2*0 /\nMINPV\n0.06 /",
    );
    assert_close(&pore_volumes(&deck), &[0., 0., 0., 0., 0., 1.5]);
    assert_close(&permeabilities(&deck, 0), &[0., 0., 0., 0., 0., 3.]);
    assert!(deck.grid.corner_point.is_none());
    assert_warns(&deck, "NTG: 1 cells are above 1");
}

#[test]
fn units_become_si() {
    let cube = |head: &str, tail: &str, units| {
        let text = format!("{head}\nDIMENS\n1 1 1 /\n{tail}\nEQUALS\nDX 1 /\nDY 1 /\nDZ 1 /\nPERMX 1 /\n/\n");
        let deck = Scratch::new().read(text, &DeckOptions { units, ..DeckOptions::default() });
        assert_close(&[deck.grid.cell([0; 3]).permeability[0]], &[9.869233e-16]);
        (deck.units(), deck.grid.widths[0][0], deck.warnings().iter().any(|text| text.contains("no units")))
    };
    assert_eq!(cube("RUNSPEC", "GRID", None), (Units::Metric, 1.0, false));
    assert_eq!(cube("RUNSPEC\nFIELD", "GRID", None), (Units::Field, 0.3048, false));
    assert_eq!(cube("RUNSPEC\nLAB", "GRID", None), (Units::Lab, 0.01, false));
    assert_eq!(cube("RUNSPEC", "GRID\nGRIDUNIT\nFEET /", None), (Units::Metric, 0.3048, false));
    assert_eq!(cube("RUNSPEC\nFIELD", "GRID\nGRIDUNIT\n'METRES ' ' ' /", None), (Units::Field, 1.0, false));
    assert_eq!(cube("", "GRIDUNIT\nFEET /", None), (Units::Field, 0.3048, false));
    assert_eq!(cube("FILEUNIT\nFIELD /", "", None), (Units::Field, 0.3048, false));
    assert_eq!(cube("", "", Some(Units::Lab)), (Units::Lab, 0.01, false));
    assert_eq!(cube("", "", None), (Units::Metric, 1.0, true));
}

#[test]
fn minpv_is_in_barrels_in_a_field_deck() {
    // Half a cubic foot is 0.0891 barrels.
    let deck = read(format!("{}PORO\n0.5 5*0.51 /\nMINPV\n0.09 /\n", BASE.replace("GRID", "FIELD\nGRID")));
    assert_eq!(
        deck.pore_volumes().map(|volume| volume > 0.0).collect::<Vec<_>>(),
        [false, true, true, true, true, true]
    );
}

#[test]
fn what_is_not_honoured_is_named_and_changes_nothing() {
    let cases = [
        ("CARFIN", "CARFIN\nL 1 1 1 1 1 1 2 1 1 /\nPERMX\n7 8 /\nENDFIN"),
        ("COPYBOX", "COPYBOX\nPORO 1 1 1 1 1 1 2 2 1 1 1 1 /\n/"),
        ("PERMXY", "PERMXY\n6*1 /"),
        ("PERMXX", "COPY\nPERMX PERMXX /\n/"),
        ("PREMX", "PREMX\n1 2 3\n4 5 6 /"),
    ];
    for (name, text) in cases {
        let deck = edited(&format!("{text}\nMULTPV\n6*2 /"));
        assert_eq!(deck.warnings().len(), 1, "{:?}", deck.warnings());
        assert_warns(&deck, name);
        assert_warns(&deck, "MAIN.DATA:2");
        assert_close(&permeabilities(&deck, 0), &[1.; 6]);
        assert_close(&pore_volumes(&deck), &[1.; 6]);
    }
    assert_warns(&read(BASE.replace("GRID", "DUALPORO\nGRID")), "DUALPORO");
    assert_warns(&edited("PROPS\nVDFLOW\n5 /"), "VDFLOW");
    assert_warns(&edited("SCHEDULE\nTSTEP\n1 /\nMULTPV\n6*2 /"), "not honoured: MULTPV");
}

#[test]
fn faults_in_other_sections_do_not_stop_the_grid() {
    let deck = edited(
        "PROPS ====\nINCLUDE\n'absent.inc' /\nMULTIPLY\nPERMX 2 /\n/\nit's 0,5 \0\nSCHEDULE\nINCLUDE\nabsent.sch /",
    );
    assert_close(&permeabilities(&deck, 0), &[1.; 6]);
    assert!(deck.warnings().iter().all(|warning| !warning.contains("absent")), "{:?}", deck.warnings());
}

#[test]
fn skip_end_and_endinc_hide_what_follows() {
    let folder = Scratch::new();
    folder.write("a.inc", "PERMY\n6*3 /\nENDINC\nPERMY\n6*4 /\n");
    let text = "SKIP\nPERMX\n6*9 /\nINCLUDE\nabsent /\nENDSKIP\nINCLUDE\na.inc /\nPERMZ\n3*2\nSKIP\n3*9\nENDSKIP\n3*2 /\nEND\nPERMX\nbad";
    let deck = folder.read(format!("{BASE}{text}"), &DeckOptions::default());
    for (axis, expected) in [1., 3., 2.].into_iter().enumerate() {
        assert_close(&permeabilities(&deck, axis), &[expected; 6]);
    }
}

#[test]
fn a_title_is_never_a_keyword() {
    for title in ["FIELD", "Field study / 2nd try", "END of the road", "3 layers", "it's mine"] {
        let deck = read(BASE.replace("DIMENS", &format!("TITLE\n  {title}\nDIMENS")));
        assert_eq!((deck.title.as_deref(), deck.units()), (Some(title), Units::Metric));
    }
    assert_eq!(read(BASE.replace("DIMENS", "TITLE\n\nFIELD\nDIMENS")).units(), Units::Field);
}

#[test]
fn beta_comes_from_the_named_keyword() {
    let beta = |keyword: &str, text: &str, axis: usize| -> Vec<f64> {
        let options = DeckOptions { beta_keyword: Some(keyword.to_owned()), ..DeckOptions::default() };
        let grid = Scratch::new().read(BASE.replace("GRID", "FIELD\nGRID") + text, &options).grid;
        grid.held.positions().map(|at| grid.inertia(0, at, &grid.cell(at))[axis]).collect()
    };
    let arrays = "NDBETA\n6*0.3048 /\nCOPY\nNDBETA NDBETAZ /\n/\nMULTIPLY\nNDBETAZ 5 1 1 /\n/\n";
    assert_close(&beta("ndbeta", arrays, 1), &[1.; 6]);
    assert_close(&beta("ndbeta", arrays, 2), &[5., 1., 1., 5., 1., 1.]);
    assert_close(&beta("VDFLOW", "PROPS\nVDFLOW\n2 /\n", 0), &[2.0265e8; 6]);
    let regions = "PROPS\nVDFLOWR\n1 /\n-- second\n10 /\nREGIONS\nEQUALS\nSATNUM 2 4* 2 2 /\n/\n";
    assert_close(&beta("VDFLOWR", regions, 2), &[[1.01325e8; 3], [1.01325e9; 3]].concat());
}

#[test]
fn one_value_for_the_top_layer_leaves_the_others_unset() {
    let deck = |edits: &str| read(format!("{}{edits}\n", BASE.replace("DZ\n6*1", "DZ\n3*2")));
    for (edits, volumes, top) in [
        ("", [1.0; 6], 0.0),
        ("ADD\nTOPS 7 /\nDZ 2 /\n/", [2.0; 6], 7.0),
        ("EQUALS\nDZ 4 1 1 1 1 1 1 /\n/", [2.0, 1.0, 1.0, 2.0, 1.0, 1.0], 0.0),
        ("DZ\n3* 3*4 /", [1.0, 1.0, 1.0, 2.0, 2.0, 2.0], 0.0),
        ("DZ\n6*4 /\nEQUALS\nDZ 2 4* 1 1 /\n/", [1.0, 1.0, 1.0, 2.0, 2.0, 2.0], 0.0),
        ("COPY\nDZ MULTPV /\n/", [2.0, 2.0, 2.0, 0.0, 0.0, 0.0], 0.0),
    ] {
        let deck = deck(edits);
        assert_eq!((pore_volumes(&deck), deck.corners([0; 3])[0][2]), (volumes.to_vec(), top), "{edits}");
    }
}
