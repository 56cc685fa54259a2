//! The public models.

use forchup::{Deck, DeckOptions};

use crate::common::{MILLIDARCY, data, spe10};
use crate::{diagonal, difference, upscale};

fn read(file: &str) -> Option<Deck> {
    Some(Deck::read(data(file)?, &DeckOptions::default()).unwrap())
}

/// The largest relative difference between two models' k* and porosity.
fn worst(one: &Deck, other: &Deck, blocks: [usize; 3]) -> f64 {
    let (one, other) = (upscale(one.grid(), blocks), upscale(other.grid(), blocks));
    let differences = (0..blocks.iter().product()).flat_map(|block| {
        let [x, y, z] =
            [0, 1, 2].map(|axis| difference(diagonal(&one, block)[axis], diagonal(&other, block)[axis]));
        [x, y, z, difference(one.porosity(block).unwrap(), other.porosity(block).unwrap())]
    });
    differences.fold(0.0, f64::max)
}

#[test]
fn every_model_upscales_and_keeps_its_pore_volume() {
    for (file, cells, warnings) in [
        ("egg/Egg_Model_ECL.DATA", [60, 60, 7], 0),
        ("opm_upscaling/grids/27cellsAniso.grdecl", [3, 3, 3], 1),
        ("opm_upscaling/grids/27cellsIso.grdecl", [3, 3, 3], 3),
        ("opm_upscaling/grids/EightCells.grdecl", [2, 2, 2], 3),
        ("opm_upscaling/grids/Hummocky.grdecl", [9, 10, 80], 4),
        ("opm_upscaling/grids/PeriodicTilted.grdecl", [20, 20, 17], 3),
        ("opm_upscaling/grids/benchmark_tiny_grid.grdecl", [10, 10, 16], 4),
        ("pygrdecl/20X20X6.GRDECL", [20, 20, 6], 0),
        ("pygrdecl/40X48x1_3fatults.GRDECL", [20, 30, 3], 0),
        ("pygrdecl/Cart2D.DATA", [50, 50, 1], 0),
        ("pygrdecl/dome.grdecl", [20, 20, 4], 0),
        ("reek/model/2_R001_REEK-0.DATA", [40, 64, 14], 0),
        ("spe1/SPE1CASE1.DATA", [10, 10, 3], 0),
        ("spe1/SPE1CASE2_ACTNUM.DATA", [10, 10, 3], 0),
        ("spe10_model1/SPE10_MODEL1.DATA", [100, 1, 20], 0),
        ("spe10_model1/SPE10_MODEL1_CP.DATA", [100, 1, 20], 0),
        ("spe9/SPE9.DATA", [24, 25, 15], 1),
        ("spe9/SPE9_CP.DATA", [24, 25, 15], 0),
    ] {
        let Some(deck) = read(file) else { return };
        assert_eq!((deck.grid().cells(), deck.warnings().len()), (&cells[..], warnings), "{file}");
        let blocks = cells.map(|count: usize| count.div_ceil(4));
        let model = upscale(deck.grid(), blocks);

        for block in 0..blocks.iter().product() {
            assert!(diagonal(&model, block).iter().all(|k| k.is_finite() && *k >= 0.0), "{file}");
        }
        let coarse: f64 = model.network_blocks().unwrap().iter().map(|block| block.pore_volume).sum();
        assert!(difference(coarse, deck.pore_volumes().sum()) < 1e-9, "{file}");
        let is_faulted = file.starts_with("reek")
            || file.ends_with("SPE9.DATA")
            || (file.starts_with("pygrdecl") && !file.contains("Cart"));
        assert_eq!(model.blocks_cut_by_faults().count() > 0, is_faulted, "{file}");
    }
}

#[test]
fn a_file_without_dimensions_says_how_to_give_them() {
    let Some(path) = data("pygrdecl/SeniorDesign.GRDECL") else { return };
    let mut options = DeckOptions::default();
    let message = Deck::read(&path, &options).unwrap_err().to_string();
    assert!(
        ["TOPS has 9000 values", "DIMENS NX NY NZ", "--dimens"].iter().all(|part| message.contains(part))
    );
    options.cells = Some([30, 60, 5]);
    let deck = Deck::read(&path, &options).unwrap();
    assert!(difference(deck.pore_volumes().sum(), 9000.0 * 20.0 * 10.0 * 15.0 * 0.3) < 1e-12);
    assert!(difference(diagonal(&upscale(deck.grid(), [6, 12, 1]), 0)[2], 20.0 * MILLIDARCY) < 1e-9);
}

#[test]
fn both_forms_of_spe10_model_1_agree() {
    let [Some(centred), Some(corners)] =
        ["", "_CP"].map(|form| read(&format!("spe10_model1/SPE10_MODEL1{form}.DATA")))
    else {
        return;
    };
    let worst = worst(&centred, &corners, [10, 1, 4]);
    println!("worst difference {worst:e}");
    assert!(worst < 1e-6);
}

#[test]
fn with_oldtran_both_forms_of_spe9_agree() {
    let (Some(path), Some(corners)) = (data("spe9/SPE9.DATA"), read("spe9/SPE9_CP.DATA")) else { return };
    let with_oldtran = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("SPE9_OLDTRAN.DATA");
    std::fs::write(&with_oldtran, format!("OLDTRAN\nINCLUDE\n'{}' /\n", path.display())).unwrap();
    let centred = Deck::read(with_oldtran, &DeckOptions::default()).unwrap();
    let (worst, volumes) =
        (worst(&centred, &corners, [6, 5, 3]), [centred, corners].map(|deck| deck.pore_volumes().sum()));
    println!("worst difference {worst:e}, in pore volume {:e}", difference(volumes[0], volumes[1]));
    // The layers drop by 300 tan 10° = 52.9 ft a cell in one and by 300 sin 10° = 52.1 ft in the
    // other, so their lengths along the dip differ by 4.5e-4.
    assert!(worst < 4.5e-4 && difference(volumes[0], volumes[1]) < 1e-9);
}

#[test]
fn spe10_is_what_a_plain_split_of_its_files_gives() {
    let (Some(deck), Some(plain)) = (read("spe10_model2/SPE10_MODEL2.DATA"), spe10()) else { return };
    assert_eq!(deck.warnings(), [""; 0]);
    let volume = 6.096 * 3.048 * 0.6096;
    assert!(
        deck.pore_volumes().zip(&plain.porosity).all(|(found, phi)| difference(found, phi * volume) < 1e-14)
    );
    assert_eq!(deck.pore_volumes().filter(|&volume| volume == 0.0).count(), 27_579);
    let cells = forchup::Partition::even(deck.grid(), &[60, 220, 85]).unwrap();
    for cell in (0..plain.porosity.len()).step_by(9973).filter(|&cell| plain.porosity[cell] > 0.0) {
        let found =
            diagonal(&deck.grid().upscale_range(&cells, cell..cell + 1, &crate::sealed()).unwrap(), cell);
        assert!(
            (0..3).all(|axis| difference(found[axis], plain.permeability[axis][cell] * MILLIDARCY) < 1e-12)
        );
    }
}
