//! The shape of each keyword's data, and its place in the text.

use super::*;
use crate::deck::Units;
use crate::deck::syntax::section::Section;
use crate::deck::syntax::shape::{Count, Shape, shape, summary_shape};

/// The names that the reference table has for the items that count records.
const COUNTS: &str = "AQUDIMS.3=NIFTBL DISPDIMS.1=MXDIST ENDSCALE.3=NTENDP EQLDIMS.1=NTEQUL EQLDIMS.4=NTTRVD \
    MISCIBLE.1=NTMISC NNEWTF.1=NTHRBL NUMRES.1=num PARTTRAC.2=NKPTMX PEDIMS.1=NUM_REGIONS PIMTDIMS.1=NTPIMT \
    REGDIMS.10=NPLMIX REGDIMS.6=NTCREG RIVRDIMS.6=MXDPTB RIVRDIMS.7=MXTBGR RIVRDIMS.8=NMDEPT RIVRDIMS.12=NRATTA \
    ROCKCOMP.2=NTROCC SCDPDIMS.1=NTSCDP SCDPDIMS.3=NTSCDA SCDPDIMS.7=NTSCDE TABDIMS.1=NTSFUN TABDIMS.2=NTPVT \
    TABDIMS.9=NUM_EOS_RES TABDIMS.10=NUM_EOS_SURFACE";

/// A shape as the reference table writes it.
fn written(shape: Shape) -> String {
    let count = |count: Count| match count {
        Count::Fixed(count) => count.to_string(),
        Count::Given(keyword, item, more) => {
            let name = COUNTS.split(' ').find_map(|entry| entry.strip_prefix(&format!("{keyword}.{item}=")));
            format!(
                "{keyword}.{}{}",
                name.unwrap(),
                if more == 0 { String::new() } else { format!("+{more}") }
            )
        }
    };
    match shape {
        Shape::Nothing => "none".to_owned(),
        Shape::CellArray | Shape::Values => "array".to_owned(),
        Shape::Records(records) => format!("records {}", count(records)),
        Shape::Tables(tables) => format!("tables {}", count(tables)),
        Shape::Until(end) => format!("text until {end}"),
        other => format!("{other:?}").to_lowercase(),
    }
}

#[test]
fn every_shape_is_that_of_the_reference_table() {
    let Some(path) = outside::outside_reference("keywords.tsv") else { return };
    let table = std::fs::read_to_string(path).unwrap();
    let (mut checked, mut wrong) = (0, Vec::new());
    // A probe is the name of a family of keywords, and stands in no deck. TEMPVD is listed with two shapes.
    let is_sound = |line: &&str| !line.contains("_PROBE") && !line.starts_with("TEMPVD\tPROPS\tlist");
    for line in table.lines().skip(1).filter(is_sound) {
        let [name, sections, data, _] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        for section in sections.split(',') {
            let found = if section == "SUMMARY" { summary_shape(name) } else { shape(name) };
            if found.map(written).as_deref() != Some(data) {
                wrong.push(format!("{name} in {section} is {found:?}, not {data}"));
            }
        }
        checked += 1;
    }
    assert!(checked > 2800 && wrong.is_empty(), "{checked} keywords: {wrong:#?}");
}

#[test]
fn items_are_never_taken_for_keywords_nor_keywords_for_items() {
    let runspec = "RPTRUNSP\nFIELD\nTABDIMS\n2 2 /\nGRID\n";
    let rest = "JFUNCR\nWATER 20 /\nGAS\n/\nRPTGRID\nMULTPV\nEDIT /\nPYINPUT\nMULTPV\n6*9 /\nPYEND\n\
        PROPS\nRPTPROPS\nDENSITY PVDG /\nPVTO\n1 10 1.1 1\n 20 1 1 /\n/\n/\nSWOF\n0 0 1 0 /\n/\nROCK\n1 1e-5 /\n1 2e-5 /\n\
        REGIONS\nFIPZON\n6*1 /\nSOLUTION\nRPTSOL\nPRESSURE\nSWAT\n/\n\
        SUMMARY\nFOPR\nWBHP\nPROD\n/\nGOPR\nFIELD\n/\nBPR\n1 1 1 /\n/\nROFT\n1 2 /\n/\nWTEMP\n/\nRUNSUM\n\
        SCHEDULE\nRPTSCHED\nSUMMARY=2 /\nUDQ\nDEFINE FUX FOPR / 2 /\n/\nGRUPTREE\nEND FIELD /\n/\nTUNING\n/\n/\n12 /\nTSTEP\n1 /";
    let deck = read(BASE.replace("GRID\n", runspec) + rest);
    assert_eq!((deck.units(), deck.warnings().len()), (Units::Field, 1), "{:?}", deck.warnings());
    assert_warns(&deck, "PYINPUT");
    let names: Vec<&str> = deck.spans.iter().map(|span| &*span.keyword).collect();
    let expected = "RUNSPEC DIMENS RPTRUNSP FIELD TABDIMS GRID DX DY DZ TOPS PORO PERMX PERMY PERMZ JFUNCR RPTGRID \
        PYINPUT PROPS RPTPROPS PVTO SWOF ROCK REGIONS FIPZON SOLUTION RPTSOL SUMMARY FOPR WBHP GOPR BPR ROFT WTEMP \
        RUNSUM SCHEDULE RPTSCHED UDQ GRUPTREE TUNING TSTEP";
    assert_eq!(names.join(" "), expected);
}

#[test]
fn unknown_words_are_named_in_every_section() {
    assert_warns(&read(BASE.replace("GRID", "FEILD\nGRID")), "does not know FEILD; is FIELD meant?");
    for section in ["EDIT", "PROPS", "REGIONS", "SOLUTION", "SUMMARY", "SCHEDULE"] {
        let deck = edited(&format!("{section}\nXYZZY\n1 2\n3 /\nNOECHO"));
        assert_eq!(deck.warnings().len(), 1, "{:?}", deck.warnings());
        assert_warns(&deck, "MAIN.DATA:22: XYZZY");
    }
    assert!(edited("SCHEDULE\nXYZZY\nTSTEP 1 /").spans.iter().any(|span| &*span.keyword == "TSTEP"));
    assert_warns(&edited("GRIDUNITS\nMETRES /"), "read as GRIDUNIT");
    assert_warns(&edited("GRIDFILE\n0 /\n1 /"), "'1 /' stands where a keyword should");
}

#[test]
fn what_stays_out_says_so() {
    let refusal = |text: String| {
        let folder = Scratch::new();
        Deck::read(folder.write("A.DATA", text), &DeckOptions::default()).unwrap_err().to_string()
    };
    let fixed = "RUNSPEC\nFLANK\n= NX NY NZ\n3 1 2 /\n= UNITS\n'FIELD' /";
    assert!(refusal(BASE.replace("RUNSPEC\nDIMENS\n3 1 2 /", fixed)).contains("old fixed form"));
    assert!(refusal(BASE.replace("GRID", "RADIAL\nGRID")).contains("radial grids are not supported"));
    assert!(refusal(format!("{BASE}RPTGRID\nDX\nMULTX\n6*0 /")).contains("slash is missing before MULTX"));
    assert_warns(
        &read(BASE.replace("GRID", "DUALPORO\nGRID")),
        "dual-porosity model, and those are not supported",
    );
    assert_warns(
        &edited("CARFIN\nLGR 1 1 1 1 1 1 2 1 1 /\nENDFIN"),
        "local grid, and those are not supported",
    );
}

#[test]
fn each_keyword_keeps_its_place_in_its_file() {
    let parts = [
        "MULTX -- é 🪨\r\n3*1\r\n-- more\r\n3*2 / note\r\n",
        "INCLUDE\r\n'a.inc' /\r\n",
        "PROPS\r\n",
        "SWOF\r\n0 0 1 0 /\r\n",
    ];
    let included = ["NTG\nINCLUDE\nb.inc /\n", "INCLUDE\nb.inc /\n", "NOECHO"];
    let text = format!("{BASE}--{}\n  {}", "ü".repeat(70_000), parts.join("\r\n-- between\r\n "));
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    for encode in [|text: &str| text.as_bytes().to_vec(), utf16] {
        let folder = Scratch::new();
        folder.write("a.inc", encode("-- rock\nNTG\nINCLUDE\nb.inc /\n\nNOECHO"));
        folder.write("b.inc", "6*1 /");
        let deck = folder.read(encode(&text), &DeckOptions::default());
        let expected = [parts[0], parts[1], included[0], included[1], included[2], parts[2], parts[3]];
        let spans = &deck.spans[deck.spans.len() - expected.len()..];
        for (span, expected) in spans.iter().zip(expected) {
            let bytes = std::fs::read(&deck.files[span.file]).unwrap();
            assert_eq!(
                bytes[span.bytes.start as usize..span.bytes.end as usize],
                encode(expected),
                "{span:?}"
            );
        }
        assert_eq!(spans.iter().map(|span| span.line).collect::<Vec<_>>(), [22, 28, 2, 3, 6, 32, 35]);
        assert_eq!((spans[0].section, spans[5].section), (Section::Grid, Section::Props));
    }
}
