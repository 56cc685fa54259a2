//! Edits of arrays, and what they do to pore volumes and depths.

use super::*;

fn kept(deck: &Deck, name: &str) -> Vec<f64> {
    deck.grid.held.positions().map(|at| deck.array(name).unwrap().at(at)).collect()
}

const REGIONS: &str = "MULTNUM\n1 1 2 2 3 3 /\nFLUXNUM\n3*7 3*8 /\nOPERNUM\n1 2 1 2 1 2 /\n";

#[test]
fn operate_has_every_equation() {
    for (equation, expected) in [
        ("MULTA PERMY 2 3", 11.0),
        ("POLY PERMY 2 3", 133.0),
        ("SLOG PERMY -1 0.5", 10.0),
        ("LOG10 PERMY", 4f64.log10()),
        ("LOGE PERMY", 4f64.ln()),
        ("INV PERMY", 0.25),
        ("MULTX PERMY 0.1", 0.4),
        ("ADDX PERMY 2", 6.0),
        ("COPY PERMY", 4.0),
        ("MAXLIM PERMY 3", 3.0),
        ("MINLIM PERMY 3", 4.0),
        ("MULTP PERMY 3 0.5", 6.0),
        ("MULTIPLY PERMY", 20.0),
        ("ABS WORK1", 4.0),
    ] {
        let start = format!("{REGIONS}EQUALS\nPERMX 5 /\nPERMY 4 /\nWORK1 -4 /\n/\n");
        let deck = edited(&format!("{start}OPERATE\nPERMX 2 2 1 1 1 2 {equation} /\n/"));
        assert_close(&permeabilities(&deck, 0), &[5., expected, 5., 5., expected, 5.]);
        let deck = edited(&format!("{start}OPERATER\nPERMX 2 {equation} /\n/"));
        assert_close(&permeabilities(&deck, 0), &[5., expected].repeat(3));
        assert_eq!(deck.warnings(), [""; 0]);
    }
}

#[test]
fn edits_go_by_region_and_by_limit() {
    for (edits, expected) in [
        ("EQUALREG\nPERMX 9 2 M /\n/", [1., 2., 9., 9., 5., 6.]),
        ("ADDREG\nPERMX 9 8 /\n/", [1., 2., 3., 13., 14., 15.]),
        ("GRIDOPTS\nYES 3 /\nMULTIREG\nPERMX 2 3 /\nPERMX 10 1 O /\n/", [10., 2., 30., 4., 100., 12.]),
        ("COPYREG\nPORO PERMX 7 F /\n/", [0.5, 0.5, 0.5, 4., 5., 6.]),
        ("EQUALREG\nMULTNUM 3 1 M /\nPERMX 0 3 M /\n/", [0., 0., 3., 4., 0., 0.]),
        ("OPERATER\nPERMX 3 MULTX MULTNUM 7 1* MULTNUM /\n/", [1., 2., 3., 4., 21., 21.]),
        ("MINVALUE\nPERMX 2.5 /\n/\nMAXVALUE\nPERMX 4.5 2 2 /\n/", [2.5, 2.5, 3., 4., 4.5, 6.]),
        ("OPERATE\nPERMX 6* MULTX DEPTH 2 /\n/\nADD\nPERMX 1 1 1 /\n/", [2., 1., 1., 4., 3., 3.]),
    ] {
        let deck = edited(&format!("{REGIONS}PERMX\n1 2 3 4 5 6 /\n{edits}"));
        assert_close(&permeabilities(&deck, 0), &expected);
        assert_eq!(deck.warnings(), [""; 0], "{edits}");
    }
    assert_warns(&edited("EQUALREG\nPERMX 9 4 M /\n/"), "no cell has MULTNUM 4");
}

/// The values with MULTPV, MULTREGP or MINPV beside PORV are OPM Flow 2026.04's.
#[test]
fn pore_volumes_follow_their_edits() {
    for (edits, expected) in [
        ("EQUALREG\nPORO 0.1 1 M /\n/", [0.1, 0.1, 0.5, 0.5, 0.5, 0.5]),
        (
            "EQUALS\nMULTNUM 0 1 1 /\nMULTNUM 1 2 3 /\n/\nCOPY\nMULTNUM ACTNUM /\n/",
            [0., 0.5, 0.5, 0., 0.5, 0.5],
        ),
        ("MULTREGP\n2 9 /\n2 3 /\n8 2 F /\n0 5 /\n/", [0.5, 0.5, 1.5, 3., 1., 1.]),
        ("EDIT\nPORV\n1 0 1* 4 5 6 /", [1., 0., 0.5, 4., 5., 6.]),
        ("MULTPV\n6*2 /\nEDIT\nMULTPV\n6*3 /\nEQUALS\nPORV 10 1 1 /\n/", [30., 3., 3., 30., 3., 3.]),
        ("EDIT\nEQUALS\nPORV 10 1 1 /\n/\nMULTREGP\n2 3 /\n/", [10., 0.5, 1.5, 10., 0.5, 0.5]),
        ("PORO\n0 5*0.5 /\nNTG\n1 0 4*1 /\nEDIT\nADD\nPORV 7 /\n/", [7., 7., 7.5, 7.5, 7.5, 7.5]),
        ("MINPV\n0.6 /\nEDIT\nMULTIREG\nPORV 2 7 /\n/", [1., 1., 1., 0., 0., 0.]),
        ("MINPV\n0.6 /\nEQUALS\nMINPVV 0.4 1 1 /\n/", [0.5, 0., 0., 0.5, 0., 0.]),
        ("MINPVV\n0.4 0.6 4*0 /", [0.5, 0., 0.5, 0.5, 0.5, 0.5]),
    ] {
        assert_close(&pore_volumes(&edited(&format!("{REGIONS}{edits}"))), &expected);
    }
    let field = read(BASE.replace("GRID", "FIELD\nGRID") + "EDIT\nPORV\n6*1 /\nADD\nDEPTH 10 1 1 /\n/\n");
    assert_close(&pore_volumes(&field), &[0.158_987_294_928; 6]);
    assert_close(&[[0, 0, 1], [1, 0, 1]].map(|at| field.depth(at) / 0.3048), &[11.5, 1.5]);
    let partition = crate::Partition::even(&field.grid, &field.grid.cells).unwrap();
    let blocks =
        field.grid.upscale(&partition, &crate::Options::default()).unwrap().network_blocks().unwrap();
    assert_close(&[blocks[field.grid.held.index([0, 0, 1])].depth / 0.3048], &[11.5]);
}

#[test]
fn arrays_of_later_sections_are_kept_and_edited() {
    let deck = edited(&format!(
        "{REGIONS}PROPS\nSWL\n6*0.1 /\nCOPY\nSWL SWCR /\nSGL SGU /\n/\nOPERATE\nSWCR 1 1 4* ADDX PORO 0.25 /\n/\n\
         MULTIPLY\nKRW 2 /\n/\nREGIONS\nCOPY\nMULTNUM PVTNUM /\n/\nEQUALS\nEQLNUM 2 4* 2 2 /\n/\nFIPZON\n3*4 3*5 /\n\
         SOLUTION\nPRESSURE\n6*200 /\nADDREG\nPRESSURE 5 8 /\n/"
    ));
    assert_eq!(deck.warnings(), [""; 0]);
    assert_close(&kept(&deck, "SWCR"), &[0.75, 0.1, 0.1].repeat(2));
    assert_close(&kept(&deck, "PVTNUM"), &[1., 1., 2., 2., 3., 3.]);
    assert_close(&kept(&deck, "EQLNUM"), &[1., 1., 1., 2., 2., 2.]);
    assert_close(&kept(&deck, "FIPZON"), &[4., 4., 4., 5., 5., 5.]);
    assert_close(&kept(&deck, "PRESSURE"), &[200., 200., 200., 205., 205., 205.]);
    assert!(kept(&deck, "KRW")[0].is_nan() && deck.array("SATNUM").is_none());
}

#[test]
fn upper_layers_serve_those_below_even_in_parts() {
    let start = "RUNSPEC\nDIMENS\n2 1 3 /\nGRID\nDX\n2*1 /\nDY\n2*1 /\nPERMX\n6*1 /\n";
    let parts = "DZ\n2*1 /\nBOX\n1 1 1 1 1 1 /\nPORO\n0.1 /\nBOX\n2 2 1 1 1 2 /\nPORO\n0.3 0.4 /\nENDBOX\n";
    assert_close(&pore_volumes(&read(format!("{start}{parts}"))), &[0.1, 0.3, 0.1, 0.4, 0.1, 0.3]);
    assert_close(&pore_volumes(&read(format!("{start}DZ\n2*1 2*5 /\n"))), &[1., 1., 5., 5., 5., 5.]);
}

#[test]
fn a_grid_without_permeability_is_read_on_request() {
    let options = DeckOptions { may_lack_permeability: true, ..DeckOptions::default() };
    let deck = Scratch::new().read(BASE.split("PERMX").next().unwrap(), &options);
    assert_close(&pore_volumes(&deck), &[0.5; 6]);
    assert!(deck.connections().unwrap_err().to_string().contains("permeability is not set"));
}
