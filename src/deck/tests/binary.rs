//! EGRID, INIT, GDFILE and IMPORT.

use super::outside::data;
use super::*;
use crate::support::error::ErrorKind;

#[derive(Clone)]
struct Array(&'static str, &'static str, Vec<f64>);

fn record(bytes: &[u8]) -> Vec<u8> {
    let length = (bytes.len() as u32).to_be_bytes();
    [&length, bytes, &length].concat()
}

fn header(name: &str, count: usize, kind: &str) -> Vec<u8> {
    record(&[format!("{name:8}").as_bytes(), &(count as u32).to_be_bytes(), kind.as_bytes()].concat())
}

/// Words come with their letters in place of a type, and records have 7 values.
fn binary(arrays: &[Array]) -> Vec<u8> {
    let one = |Array(name, kind, values): &Array| {
        let bytes = |value: &f64| match *kind {
            "INTE" => (*value as i32).to_be_bytes().to_vec(),
            "REAL" => (*value as f32).to_be_bytes().to_vec(),
            _ => value.to_be_bytes().to_vec(),
        };
        if *name == "GRIDUNIT" {
            return [header(name, 1, "CHAR"), record(format!("{kind:8}").as_bytes())].concat();
        }
        let records =
            values.chunks(7).flat_map(|part| record(&part.iter().flat_map(bytes).collect::<Vec<_>>()));
        header(name, values.len(), kind).into_iter().chain(records).collect()
    };
    arrays.iter().flat_map(one).collect()
}

fn formatted(arrays: &[Array]) -> Vec<u8> {
    let one = |Array(name, kind, values): &Array| match *name {
        "GRIDUNIT" => format!(" 'GRIDUNIT' 2 'CHAR'\n '{kind:8}' '        '\n"),
        _ => {
            let numbers: String =
                values.iter().map(|value| format!(" {value:E}").replace('E', "D")).collect();
            format!(" '{name:8}' {} '{kind}'\n{numbers}\n", values.len())
        }
    };
    arrays.iter().map(one).collect::<String>().into_bytes()
}

/// Two columns of three cubes of 10 ft, the second 4 ft lower and with its middle cell inactive.
fn egrid() -> Vec<Array> {
    let coord = [0., 10.].into_iter().flat_map(|y| [0., 10., 20.].map(|x| [x, y, 0., x, y, 1.])).flatten();
    let zcorn = [0., 10., 10., 20., 20., 30.].into_iter().flat_map(|z| [z, z, z + 4., z + 4.].repeat(2));
    vec![
        Array("FILEHEAD", "INTE", vec![3., 2007., 0., 0., 0., 0., 1.]),
        Array("GRIDUNIT", "FEET", vec![]),
        Array("GRIDHEAD", "INTE", vec![1., 2., 1., 3.]),
        Array("COORD", "REAL", coord.collect()),
        Array("ZCORN", "REAL", zcorn.collect()),
        Array("ACTNUM", "INTE", vec![1., 1., 1., 0., 1., 1.]),
        Array("ENDGRID", "INTE", vec![]),
        Array("NNCHEAD", "INTE", vec![3., 0.]),
        Array("NNC1", "INTE", vec![6., 2., 1.]),
        Array("NNC2", "INTE", vec![1., 6., 6.]),
    ]
}

fn init() -> Vec<Array> {
    vec![
        Array("INTEHEAD", "INTE", vec![0., 0., 2., 0., 0., 0., 0., 0., 2., 1., 3., 5.]),
        Array("PORV", "REAL", vec![1., 2., 3., 0., 5., 6.]),
        Array("PORO", "REAL", vec![0.25; 5]),
        Array("PERMX", "DOUB", vec![10., 20., 30., 50., 0.]),
        Array("MULTX", "REAL", vec![0.; 5]),
        Array("TRANX", "REAL", vec![1., 0., 0., 2., 0.]),
        Array("TRANY", "REAL", vec![0.; 5]),
        Array("TRANZ", "REAL", vec![3., 4., 0., 0., 0.]),
        Array("PVTNUM", "INTE", vec![1., 1., 2., 2., 3.]),
        Array("TRANNNC", "REAL", vec![0.5, 4., 0.25]),
    ]
}

fn open(path: impl AsRef<std::path::Path>) -> crate::Result<Deck> {
    Deck::read(path, &DeckOptions::default())
}

#[test]
fn a_model_has_the_connections_of_its_files_and_no_others() {
    for (form, names) in
        [(binary as fn(&[Array]) -> Vec<u8>, ["A.EGRID", "A.INIT"]), (formatted, ["a.fegrid", "a.finit"])]
    {
        let folder = Scratch::new();
        let grid = open(folder.write(names[0], form(&egrid()))).unwrap();
        assert_close(&pore_volumes(&grid), &[1., 1., 1., 0., 1., 1.].map(|flag| flag * 3.048f64.powi(3)));
        assert_warns(&grid, "no INIT file");
        folder.write(names[1], form(&init()));
        for deck in names.map(|name| open(folder.0.join(name)).unwrap()) {
            assert_close(
                &pore_volumes(&deck),
                &[1., 2., 3., 0., 5., 6.].map(|barrels| barrels * 0.158_987_294_928),
            );
            assert_close(&permeabilities(&deck, 0), &[10., 20., 30., 0., 50., 0.]);
            assert_connections(
                &deck,
                &[(0, 1, 1.), (0, 2, 3.), (0, 5, 0.75), (1, 5, 4.), (4, 5, 2.)],
                1e-6,
                names[0],
            );
            assert_eq!((deck.array("PVTNUM").unwrap().at([0, 0, 2]), deck.files.len()), (2.0, 2));
        }
    }
}

#[test]
fn a_deck_takes_its_grid_and_arrays_from_files() {
    let folder = Scratch::new();
    folder.write("grids/G.EGRID", binary(&egrid()));
    folder.write(
        "rock.bin",
        binary(&[Array("PORO", "DOUB", vec![0.5; 6]), Array("PERMX", "REAL", vec![7.; 6])]),
    );
    folder.write(
        "top.txt",
        formatted(&[Array("PERMX", "REAL", vec![1., 2.]), Array("FACIES", "INTE", vec![1.])]),
    );
    let imports = "IMPORT\n'rock.bin' /\nBOX\n4* 1 1 /\nIMPORT\n top.txt FORMATTED /\nENDBOX\n";
    for (grid, fourth) in [
        ("GDFILE\n'grids/G.EGRID' 'U' /", 0.),
        ("ACTNUM\n6*1 /\nGDFILE\ngrids/G /", 0.),
        ("GDFILE\ngrids/G.EGRID\n/\nACTNUM\n6*1 /", 1.),
    ] {
        let deck = folder
            .read(format!("RUNSPEC\nDIMENS\n2 1 3 /\nGRID\n{grid}\n{imports}"), &DeckOptions::default());
        assert_close(
            &pore_volumes(&deck),
            &[1., 1., 1., fourth, 1., 1.].map(|flag| flag * 0.5 * 3.048f64.powi(3)),
        );
        assert_close(&permeabilities(&deck, 0), &[1., 2., 7., 7. * fourth, 7., 7.]);
        assert_warns(&deck, "top.txt: FACIES: not honoured");
    }
    for (text, cause) in [
        ("GDFILE\ngrids/G /", "G.EGRID: GRIDHEAD: the grid has 2 x 1 x 3 cells, but"),
        (imports, "rock.bin: PORO: the array is too long"),
    ] {
        let error = open(folder.write("B.DATA", format!("DIMENS\n1 1 3 /\n{text}"))).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_faulty_file_is_refused_with_its_name_and_the_cause() {
    let with = |mut arrays: Vec<Array>, name: &str, values: &[f64]| {
        arrays.iter_mut().find(|array| array.0 == name).unwrap().2 = values.to_vec();
        binary(&arrays)
    };
    let (grid, rock) = (binary(&egrid()), binary(&init()));
    let swapped = |bytes: &[u8]| bytes.chunks(4).flat_map(|word| word.iter().rev().copied()).collect();
    let huge = |count: usize| [binary(&egrid()[..3]), header("COORD", count, "REAL"), vec![0; 999]].concat();
    let mut radial = vec![0.; 27];
    radial[..4].copy_from_slice(&[1., 2., 1., 3.]);
    radial[26] = 1.;
    for (name, bytes, cause) in [
        ("A.EGRID", Vec::new(), "truncated"),
        ("A.EGRID", b"SPECGRID\n2 1 3 /".to_vec(), "not one of Eclipse arrays"),
        ("A.EGRID", swapped(&grid), "byte-swapped"),
        ("A.INIT", swapped(&rock), "byte-swapped"),
        ("A.EGRID", huge(2_000_000_000), "COORD: the file is truncated, or the array's count is too large"),
        ("A.EGRID", huge(3_000_000_000), "count is -"),
        ("A.EGRID", huge(36), "a record of 0 bytes"),
        ("A.EGRID", with(egrid(), "GRIDHEAD", &[1., 2e9, 2e9, 2e9]), "the limit is 250000000"),
        ("A.EGRID", with(egrid(), "GRIDHEAD", &[1., 1000., 1000., 250.]), "COORD: the array is too short"),
        ("A.EGRID", with(egrid(), "GRIDHEAD", &[1., -2., 1., 3.]), "-2 x 1 x 3"),
        ("A.EGRID", with(egrid(), "GRIDHEAD", &radial), "radial"),
        ("A.EGRID", with(egrid(), "FILEHEAD", &[3., 0., 0., 0., 0., 1.]), "dual porosity"),
        ("A.EGRID", with(egrid(), "NNC2", &[1., 7., 6.]), "connection 2 leads to cell 7, which is missing"),
        ("A.INIT", with(init(), "TRANNNC", &[1., -1., 1.]), "connection 2 is negative"),
        ("A.INIT", with(init(), "TRANX", &[-1.; 5]), "TRANX: cell I=1, J=1, K=1 is -1"),
        ("A.INIT", with(init(), "PERMX", &[f64::NAN; 5]), "PERMX: cell I=1, J=1, K=1 is not a number"),
        ("A.INIT", with(init(), "PORO", &[0.2; 4]), "one for each active cell"),
        ("A.INIT", with(init(), "INTEHEAD", &[1.; 12]), "different grids"),
    ] {
        let folder = Scratch::new();
        let path = [folder.write("A.EGRID", &grid), folder.write("A.INIT", &rock), folder.write(name, bytes)];
        let error = open(&path[0]).expect_err(cause);
        assert!(
            error.kind() == ErrorKind::Format
                && [name, cause].iter().all(|part| error.to_string().contains(part)),
            "{error}"
        );
    }
    assert!(
        open(Scratch::new().write("A.INIT", &rock)).unwrap_err().to_string().contains("A.EGRID is missing")
    );
}

#[test]
fn a_file_cut_or_changed_anywhere_is_never_a_panic() {
    for (form, names) in
        [(binary as fn(&[Array]) -> Vec<u8>, ["A.EGRID", "A.INIT"]), (formatted, ["A.FEGRID", "A.FINIT"])]
    {
        let (folder, whole) = (Scratch::new(), [form(&egrid()), form(&init())]);
        let path = folder.write(names[0], &whole[0]);
        for (name, bytes) in names.into_iter().zip(&whole).rev() {
            for at in (0..bytes.len() - 1).step_by(7) {
                folder.write(name, &bytes[..at]);
                match open(&path) {
                    Ok(deck) => assert!(deck.warnings().concat().contains("truncated"), "{name} {at}"),
                    Err(error) => assert!(error.to_string().contains("truncated"), "{error}"),
                }
                let mut changed = bytes.clone();
                changed[at] ^= 1 << (at % 8);
                folder.write(name, changed);
                match open(&path) {
                    Ok(deck) => {
                        assert!(deck.pore_volumes().all(|volume| volume >= 0.0 && volume.is_finite()))
                    }
                    Err(error) => assert!(error.to_string().contains("/A."), "{error}"),
                }
            }
            folder.write(name, bytes);
        }
    }
}

#[test]
fn files_of_eclipse_agree_with_their_decks() {
    let Some(folder) = data("reek/binary") else { return };
    let [deck, files] =
        ["DATA", "INIT"].map(|end| open(folder.join("EIGHTCELLS").with_extension(end)).unwrap());
    assert_connections(&files, &connections(&deck), 1e-5, "EIGHTCELLS");
    assert_close(&pore_volumes(&files), &pore_volumes(&deck));
    let grid = open(folder.join("2_R001_REEK-0.EGRID")).unwrap();
    assert_eq!((grid.grid.cells, grid.map.units), ([40, 64, 14], Some("METRES")));
}
