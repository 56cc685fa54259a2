//! The public models, through the command.

use crate::common::data;
use crate::support::*;

/// Upscales a model, checks that its pore volume is kept, and returns coarse.grdecl.
fn upscale(file: &str, flags: &str) -> Option<String> {
    let (path, scratch) = (data(file)?, Scratch::new());
    let fine = number(&scratch.json("upscale", path, flags)["pore_volume"]);
    let grid = scratch.read("coarse/coarse.grdecl");
    let metres: f64 = if grid.contains("GRIDUNIT\n 'FEET'") {
        0.3048
    } else if grid.contains("GRIDUNIT\n 'CM'") {
        0.01
    } else {
        1.0
    };
    assert_close(pore_volume(&grid) * metres.powi(3), fine, 1e-9);
    assert_close(number(&scratch.json("info", "coarse/coarse.grdecl", "")["pore_volume"]), fine, 1e-9);
    Some(grid)
}

#[test]
fn the_small_models_upscale_with_beta() {
    let models = [
        ("spe1/SPE1CASE1.DATA", "3,3,1"),
        ("spe1/SPE1CASE2_ACTNUM.DATA", "3,3,2"),
        ("pygrdecl/Cart2D.DATA", "5,5,1"),
        ("pygrdecl/20X20X6.GRDECL", "5,5,2"),
        ("pygrdecl/40X48x1_3fatults.GRDECL", "8,8,1"),
        ("pygrdecl/dome.grdecl", "5,5,2"),
        ("opm_upscaling/grids/27cellsAniso.grdecl", "1,1,1"),
        ("opm_upscaling/grids/27cellsIso.grdecl", "2,2,2"),
        ("opm_upscaling/grids/EightCells.grdecl", "1,1,1"),
        ("opm_upscaling/grids/Hummocky.grdecl", "3,3,6"),
        ("opm_upscaling/grids/PeriodicTilted.grdecl", "3,3,6"),
        ("opm_upscaling/grids/benchmark_tiny_grid.grdecl", "2,2,4"),
    ];
    for (file, blocks) in models {
        upscale(file, &format!("--blocks {blocks} --beta firoozabadi-katz --tolerance 0.05"));
    }
}

#[test]
fn the_large_models_upscale() {
    upscale("egg/Egg_Model_ECL.DATA", "--blocks 15,15,2");
    upscale("reek/model/2_R001_REEK-0.DATA", "--blocks 10,16,5");
    upscale("spe10_model2/SPE10_MODEL2.DATA", "--blocks 12,44,17");
}

#[test]
fn a_file_without_dimensions_says_how_to_give_them() {
    let Some(path) = data("pygrdecl/SeniorDesign.GRDECL") else { return };
    assert_says(&Scratch::new().error(1, "upscale", path, "--blocks 6,3,1"), &["DIMENS", "--dimens"]);
    let grid =
        upscale("pygrdecl/SeniorDesign.GRDECL", "--blocks 12,6,1 --dimens 60,30,5 --units field").unwrap();
    assert_all_close(&array(&grid, "PERMZ"), &[20.0; 72], 1e-9);
}

fn assert_forms_agree(files: [&str; 2], blocks: &str, tolerance: f64) {
    let [Some(centred), Some(cornered)] = files.map(|file| upscale(file, &format!("--blocks {blocks}")))
    else {
        return;
    };
    for keyword in ["PERMX", "PERMY", "PERMZ", "PORO"] {
        assert_all_close(&array(&centred, keyword), &array(&cornered, keyword), tolerance);
    }
}

#[test]
fn the_two_forms_of_spe10_model_1_agree() {
    assert_forms_agree(
        ["spe10_model1/SPE10_MODEL1.DATA", "spe10_model1/SPE10_MODEL1_CP.DATA"],
        "10,1,4",
        1e-6,
    );
}

#[test]
fn with_oldtran_the_two_forms_of_spe9_agree_as_nearly_as_their_geometry() {
    let (Some(centred), scratch) = (data("spe9/SPE9.DATA"), Scratch::new()) else { return };
    // Without it the block-centred form is a staircase, as in OPM Flow.
    scratch.write("OLDTRAN.DATA", &format!("OLDTRAN\nINCLUDE\n'{}' /\n", centred.display()));
    assert_forms_agree([scratch.path("OLDTRAN.DATA").to_str().unwrap(), "spe9/SPE9_CP.DATA"], "6,5,3", 1e-4);
}
