//! Each faulty deck gets an error with its file, line and keyword.

use std::path::{Path, PathBuf};

use forchup::{Deck, DeckOptions, ErrorKind, Units};

use crate::common::Random;

/// Eight lines.
const HEAD: &str = "DIMENS\n2 2 1 /\nDX\n4*1 /\nDY\n4*1 /\nDZ\n4*1 /\n";

fn write(test: &str, name: &str, text: impl AsRef<[u8]>) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("deck").join(test);
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}

#[track_caller]
fn assert_fails(path: &Path, options: &DeckOptions, place: &str, cause: &str) -> ErrorKind {
    let error = Deck::read(path, options).expect_err(cause);
    let message = error.to_string();
    assert!(
        message.contains(place) && message.contains(cause),
        "wanted '{place}' and '{cause}' in: {message}"
    );
    error.kind()
}

#[test]
fn faults_after_the_dimensions() {
    for (text, place, cause) in [
        ("PERMX\n1 2 3 /", "9: PERMX", "it has 3 values and needs 4"),
        ("PERMX\n1 2 3 4\n5 /", "11: PERMX", "one value too many"),
        ("PERMX\n1 2 3 4\nPORO\n4*1 /", "9: PERMX", "slash is missing before PORO, on line 11"),
        ("PERMX\n1 2\nPORO 4*1 /", "9: PERMX", "slash is missing before PORO"),
        ("PERMX\n1 2 3 4", "9: PERMX", "slash is missing before the end of the file"),
        ("SATNUM\n4*1\nPERMX\n4*1 /", "9: SATNUM", "slash is missing before PERMX"),
        ("EQUALS\nPERMX 1 /\nPORO\n4*1 /", "9: EQUALS", "slash is missing before PORO"),
        ("EQUALS\nPERMX 1\nPORO 1 /\n/", "10: EQUALS", "slash"),
        ("MINPV\n1\nPERMX\n4*1 /", "9: MINPV", "slash is missing"),
        ("PERMX\n1 2 /\n3 4 /", "9: PERMX", "too short"),
        ("PERMX\n4*1 /\n3 4 /", "11: PERMX", "'3 4 /' stands where a keyword should"),
        ("PERMX\n1 2\n3 4.O /", "11: PERMX", "'4.O' is not a finite number"),
        ("PERMX\r\n1 2\r\n\r\n1e999 4 /", "12: PERMX", "'1e999' is not a finite number"),
        ("PERMX\n1 2 1.5*3 /", "10: PERMX", "'1.5*3' is not"),
        ("PERMX\n1,5 2,5 /", "10: PERMX", "'1,5' has a decimal comma"),
        ("PERMX\n1,5, 2,5 /", "10: PERMX", "'1,5' has a decimal comma"),
        ("PERMX\n2*0,5 1 /", "10: PERMX", "decimal comma"),
        ("EQUALS\nPERMX 1,2 /\n/", "10: EQUALS", "decimal comma"),
        ("PERMX\n0*1 4*1 /", "10: PERMX", "repeat count of 0"),
        ("PERMX\n99999999999999999999999*1 /", "10: PERMX", "beyond the limit of 4 values"),
        ("BOX\n4000000000* /", "10: BOX", "limit of 1000 items"),
        ("BOX\n1 3 1 1 1 1 /", "10: BOX", "item 2 is '3'; it must be a whole number from 1 to 2"),
        ("BOX\n2 1 1 1 1 1 /", "10: BOX", "from I = 2 back to 1"),
        ("BOX\n1 1 1 1 1 1 /\nPERMX\n4*1 /", "12: PERMX", "cell of the BOX"),
        ("PERMX\n1 -999 3 4 /", "9: PERMX", "cell I=2, J=1, K=1 is -999"),
        ("PERMX\n1 2* 4 /", "9: PERMX", "cell I=2, J=1, K=1 has no value"),
        ("PERMX\n4*1 /\nADD\nPERMX -2 /\n/", "12: ADD PERMX", "is -1"),
        ("PERMX\n4*1 /\nPORO\n4*25 /", "11: PORO", "a fraction from 0 to 1"),
        ("PERMX\n4*1 /\nACTNUM\n1 0.5 1 1 /", "11: ACTNUM", "0 or 1"),
        ("PERMX\n4*1 /\nDZ\n1 -1 1 1 /", "11: DZ", "I=2, J=1, K=1 is -1"),
        ("MULTIPLY\nPERMZ 0.1 /\n/", "10: MULTIPLY", "PERMZ has no values yet"),
        ("COPY\nKX PERMX /\n/", "10: COPY", "KX is not an array"),
        ("MULTFLT\nF1 0.1 /\n/\nPERMX\n4*1 /", "10: MULTFLT", "no FAULTS defines 'F1'"),
        ("EQUALS\nPERMX 1 1 2 1 3 /\n/", "10: EQUALS", "outside the grid of 2 x 2 x 1 cells"),
        ("OPERATE\nPORO 0 1 4* COPY DX /\n/", "10: OPERATE", "outside the grid"),
        ("OPERATE\nPORO 6* SQRT DX /\n/", "10: OPERATE", "item 8 is 'SQRT'"),
        (
            "PERMX\n4*1 /\nOPERATE\nPORO 6* MULTP DX -1 1 /\nPORO 6* LOGE PORO /\n/",
            "13: OPERATE PORO",
            "is not a number",
        ),
        ("EQUALREG\nPORO 0.1 1 O /\n/", "10: EQUALREG", "OPERNUM has no values yet"),
        ("MULTREGT\n1 2 0.1 2* F /\n/\nPERMX\n4*1 /", "10: MULTREGT", "FLUXNUM has no values"),
        ("NNC\n1 1 1 2 2 2 5 /\n/", "10: NNC", "cell I=2, J=2, K=2 is missing"),
        ("NNC\n1 1 1 1 1 1 5 /\n/", "10: NNC", "to itself"),
        ("NNC\n1 1 1 2 2 1 -5 /\n/", "10: NNC", "item 7 is '-5'"),
        ("EDIT\nEDITNNC\n0 1 1 2 2 1 5 /\n/", "11: EDITNNC", "cell I=0, J=1, K=1 is missing"),
        ("AQUNUM\n1 3 1 1 10 10 0.2 5 /\n/", "10: AQUNUM", "cell I=3, J=1, K=1 is missing"),
        ("AQUCON\n7 1 1 1 1 1 1 I- /\n/\nPERMX\n4*1 /", "10: AQUCON", "no AQUNUM defines aquifer 7"),
        ("PERMX\n4*1 /\nEDIT\nADD\nTRANX -1 /\n/", "13: ADD TRANX", "must be zero or more"),
        ("PERMX\n4*1 /\nEDIT\nPORV\n1 -2 1 1 /", "12: PORV", "I=2, J=1, K=1 is -2"),
        ("PERMX\n4*1 /\nEDIT\nCOPY\nTRANX MULTX /\n/", "13: COPY", "cannot be made from a transmissibility"),
        ("FAULTS\nF1 1 1 1 1 1 1 Q /\n/", "10: FAULTS", "item 8 is 'Q'"),
        ("FAULTS\n'F1 1 1 1 1 1 1 X /\n/", "10: FAULTS", "quote is not closed"),
        ("SPECGRID\n2 2 2 1 F /", "10: SPECGRID", "2 x 2 x 1 were stated before"),
        ("SPECGRID\n2 2 1 1 T /", "10: SPECGRID", "radial"),
        ("FIELD\nMETRIC", "10: METRIC", "FIELD was stated before"),
        ("GRIDUNIT\nYARDS /", "10: GRIDUNIT", "'YARDS'"),
        ("INCLUDE\n'a.inc'\nPERMX", "10: INCLUDE", "slash after 'a.inc' is missing"),
    ] {
        let path = write("faults", "A.DATA", format!("{HEAD}{text}"));
        assert_eq!(
            assert_fails(&path, &DeckOptions::default(), &format!("A.DATA:{place}"), cause),
            ErrorKind::Format
        );
    }
}

#[test]
fn faults_of_the_whole_file() {
    let long = format!("DIMENS\n{} /", "1".repeat(100_000));
    for (text, place, cause) in [
        ("", "", "holds no grid"),
        ("PORO\n5*0.2 1 /", ":1: PORO", "PORO has 6 values"),
        ("DIMENS\n100000 100000 100000 /", ":2: DIMENS", "the limit is 250000000"),
        ("DIMENS\n2 0 1 /", ":2: DIMENS", "item 2 is '0'"),
        ("DIMENS\n1000 1000 250 /\nPORO\n249999990*0.2 0.1 /", ":3: PORO", "too short"),
        ("DIMENS\n1000 1000 250 /\nZCORN\n1999999999*5 6 7 /", ":4: ZCORN", "too many"),
        (
            "DIMENS\n1 1 1 /\nDR\n1 /",
            "",
            "DX or DXV is missing; a grid needs COORD and ZCORN, or DX, DY and DZ; these keywords were not honoured: DR",
        ),
        (HEAD, "", "PERMX is missing"),
        (&format!("{HEAD}PERMX\n4*1 /\nPORO\n4*0 /"), "", "no cell is active"),
        ("\0\0\0\u{10}FILEHEAD", ":1", "binary"),
        (&long, ":2: DIMENS", "longer than the limit"),
    ] {
        assert_fails(
            &write("whole", "B.DATA", text),
            &DeckOptions::default(),
            &format!("B.DATA{place}"),
            cause,
        );
    }
}

#[test]
fn what_the_caller_gives_must_agree_with_the_file() {
    let path = write("given", "C.DATA", format!("FIELD\n{HEAD}PERMX\n4*1 /"));
    let mut options = [(); 4].map(|()| DeckOptions::default());
    options[0].cells = Some([4, 1, 1]);
    options[1].units = Some(Units::Metric);
    options[2].beta_keyword = Some("BETA".to_owned());
    options[3].beta_keyword = Some("PORO".to_owned());
    assert_fails(&path, &options[0], "C.DATA:3: DIMENS", "4 x 1 x 1 were given");
    assert_fails(&path, &options[1], "C.DATA:1: FIELD", "METRIC was given");
    assert_fails(&path, &options[2], "C.DATA", "BETA or BETAX, and the deck has neither");
    assert_fails(&path, &options[3], "'PORO'", "no other meaning");
}

#[test]
fn faulty_includes() {
    let read = |name: &str, place: &str, cause: &str| {
        let path = write("includes", "D.DATA", format!("{HEAD}INCLUDE\n'{name}' /\n"));
        assert_fails(&path, &DeckOptions::default(), place, cause)
    };
    assert_eq!(read("absent.inc", "D.DATA:10: INCLUDE", "'absent.inc' is missing"), ErrorKind::Io);
    read("$ROCK/a.inc", "D.DATA:10: INCLUDE", "defined by PATHS");
    read(".", "D.DATA:10: INCLUDE", "not a regular file");
    write("includes", "loop.inc", "\n\nINCLUDE\n'../includes/d.data' /");
    read("loop.inc", "loop.inc:4: INCLUDE", "circular");
    write("includes", "short.inc", "-- rock\nPERMX\n3*1 /");
    read("short.inc", "short.inc:2: PERMX", "too short");
    write("includes", "open.inc", "PERMX\n4*1");
    read("open.inc", "open.inc:1: PERMX", "slash is missing");
    for level in 0..70 {
        write("includes", &format!("deep{level}"), format!("INCLUDE\ndeep{} /\n", level + 1));
    }
    read("deep0", "deep63:2: INCLUDE", "limit of 64");
    // Each level includes the next twice.
    for level in 0..30 {
        write("includes", &format!("wide{level}"), format!("INCLUDE\nwide{} /\n", level + 1).repeat(2));
    }
    write("includes", "wide30", "");
    read("wide0", ": INCLUDE", "limit of 20000");
}

#[test]
fn a_damaged_deck_is_read_or_refused_by_name() {
    let sample = std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds/edits.DATA")).unwrap();
    let (mut random, mut refused) = (Random(7), 0);
    for _ in 0..2000 {
        let mut text = sample.clone();
        for _ in 0..=random.below(3) {
            let at = random.below(text.len());
            match random.below(3) {
                0 => text[at] = b"0*/-'\n,.e\xff"[random.below(10)],
                1 => drop(text.drain(at..text.len().min(at + random.below(12)))),
                _ => text.insert(at, sample[random.below(sample.len())]),
            }
        }
        match Deck::read(write("damaged", "E.DATA", text), &DeckOptions::default()) {
            Ok(deck) => assert!(deck.pore_volumes().all(|volume| volume >= 0.0 && volume.is_finite())),
            Err(error) => {
                assert!(error.to_string().contains("E.DATA"), "{error}");
                refused += 1;
            }
        }
    }
    assert!((200..1900).contains(&refused), "{refused}");
}

#[test]
fn a_missing_include_matters_only_where_its_section_is_needed() {
    let grid = format!("RUNSPEC\n{HEAD}GRID\nPERMX\n4*1 /\n");
    let absent = "INCLUDE\n'../include/absent.inc' /\n";
    let path = write("absent", "LATE.DATA", format!("{grid}PROPS\n{absent}VDFLOW\n1 /\nSCHEDULE\n{absent}"));
    let mentions = |options: &DeckOptions| {
        Deck::read(&path, options)
            .unwrap()
            .warnings()
            .iter()
            .filter(|text| text.contains("absent.inc"))
            .count()
    };
    let mut options = DeckOptions::default();
    assert_eq!(mentions(&options), 0);
    // Beta might have been in the first of the two.
    options.beta_keyword = Some("VDFLOW".to_owned());
    assert_eq!(mentions(&options), 1);
    let path = write("absent", "EARLY.DATA", format!("{grid}{absent}"));
    assert_eq!(assert_fails(&path, &options, "14: INCLUDE", "absent.inc"), ErrorKind::Io);
}
