//! The model file, and pieces of a model.

#[path = "../common/mod.rs"]
mod common;
mod damage;
mod disk;
mod kept;
mod pieces;
mod samples;
mod sections;

use forchup::{Field, Grid, Model, Options, Partition};
use samples::{answers, every_kind, scratch};

#[test]
fn a_loaded_model_answers_bit_for_bit() {
    let folder = scratch("round_trip");
    for (name, model) in every_kind() {
        let path = folder.join(name);
        model.save(&path).unwrap();
        let bytes = model.to_bytes().unwrap();
        assert!(std::fs::read(&path).unwrap() == bytes, "{name}");
        for loaded in [Model::load(&path).unwrap(), Model::from_bytes(&bytes).unwrap()] {
            let bits = |model: &Model| {
                answers(model)
                    .into_iter()
                    .chain(samples::network(model))
                    .map(f64::to_bits)
                    .collect::<Vec<_>>()
            };
            assert!(bits(&loaded) == bits(model), "{name}");
            let solved = |model: &Model| {
                let solution =
                    model.solve_steady(&samples::flow(model.partition().dim()), &Options::default());
                solution.map(|solution| solution.well_pressure(0).unwrap().to_bits())
            };
            assert!(
                solved(&loaded) == solved(model) && solved(model).is_ok() == (*name != "piece"),
                "{name}"
            );
            assert!(loaded.to_bytes().unwrap() == bytes, "{name}");
        }
    }
}

#[test]
fn the_metadata_records_inputs_options_and_version() {
    let grid = samples::rock(&[6, 4], 1);
    let mut options = Options::default();
    options.set_string("boundary", "sealed").unwrap().set_real("tolerance", 0.02).unwrap();
    let bytes =
        grid.upscale(&Partition::even(&grid, &[3, 1]).unwrap(), &options).unwrap().to_bytes().unwrap();
    let length = u64::from_le_bytes(bytes[24..32].try_into().unwrap()) as usize;
    let metadata: serde_json::Value = serde_json::from_slice(&bytes[32..][..length]).unwrap();
    assert_eq!(metadata["library_version"], env!("CARGO_PKG_VERSION"));
    assert_eq!(
        metadata["inputs"],
        serde_json::json!({"cells": [6, 4], "blocks": [3, 1], "exponents": [1.0]})
    );
    assert_eq!(metadata["options"]["boundary"], "sealed");
    assert_eq!(metadata["options"]["tolerance"], 0.02);
}

#[test]
fn the_export_holds_the_law_of_homogeneous_rock() {
    let (k, beta) = (2e-13, 3e8);
    let mut grid = Grid::new(&[4, 2], &[8.0, 3.0]).unwrap();
    grid.set_field(Field::Permeability, &[k]).unwrap().set_field(Field::BetaX, &[beta]).unwrap();
    grid.set_field(Field::Porosity, &[0.25]).unwrap();
    let path = scratch("export").join("model.json");
    let model = grid.upscale(&Partition::even(&grid, &[2, 1]).unwrap(), &Options::default()).unwrap();
    model.export_json(&path).unwrap();

    let json = common::json(&path);
    assert_eq!(json["model"]["cuts"], serde_json::json!([[0, 2, 4], [0, 2]]));
    assert_eq!(json["model"]["widths"], serde_json::json!([[4.0, 4.0], [3.0]]));
    let block = &json["blocks"][1];
    let close = |value: &serde_json::Value, exact: f64| (value.as_f64().unwrap() / exact - 1.0).abs() < 1e-9;
    assert!(block["block"] == 1 && close(&block["porosity"], 0.25) && close(&block["permeability"][1][1], k));
    let along_x = &block["law"][0];
    let mut shares = Vec::new();
    for (eta, v) in common::numbers(&along_x["eta"]).into_iter().zip(along_x["v"].as_array().unwrap()) {
        let share = 2.0 / (1.0 + (1.0 + 4.0 * beta * k * k * eta).sqrt());
        assert!(close(&v[0], -share * k * eta), "{eta} {v}");
        shares.push(share);
    }
    assert!(shares[0] >= 0.999 && shares[1] < 0.999 && shares[shares.len() - 1] < 0.001);
    assert_eq!(block["law"][1]["eta"], serde_json::json!([]), "there is no inertia along y");
}

#[test]
fn the_export_holds_shapes_and_calibration_where_there_are_any() {
    let path = scratch("export_all").join("model.json");
    for (name, model) in every_kind() {
        model.export_json(&path).unwrap();
        let json = common::json(&path);
        let block = &json["blocks"][0];
        assert_eq!(json["blocks"].as_array().unwrap().len(), model.range().len());
        assert_eq!(
            block["porosity_shape"].is_object() || block["permeability_shape"].is_object(),
            *name == "polynomial"
        );
        assert_eq!(block["connections"][3]["inertia"].is_number(), *name == "calibrated");
        assert_eq!(json["completions"][0]["block"] == 1, *name == "calibrated");
    }
}
