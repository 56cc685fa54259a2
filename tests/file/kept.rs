//! Files of format version 1, with the answers that they gave when they were written. They must
//! load and answer alike for ever, so they are never rewritten.

use std::path::Path;

use forchup::{Model, Side};

use crate::common;
use crate::samples::{answers, every_kind, network};

#[test]
fn version_1_files_still_load_and_answer_alike() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/file/version1");
    for (name, _) in every_kind() {
        let (path, record) = (folder.join(format!("{name}.forchup")), folder.join(format!("{name}.json")));

        let (now, then) = (answers(&Model::load(&path).unwrap()), common::numbers(&common::json(&record)));
        assert_eq!(now.len(), then.len(), "{name}");
        for (at, (now, expected)) in now.iter().zip(&then).enumerate() {
            // Another mathematics library rounds otherwise, which shows in an entry that should be
            // zero. So the scale is that of the entry's own vector or tensor.
            let scale =
                then[at.saturating_sub(2)..].iter().take(5).fold(0.0, |most, value| value.abs().max(most));
            assert!(
                (now - expected).abs() <= 1e-9 * scale,
                "{name}: answer {at} is {now}, and was {expected}"
            );
        }
    }
}

#[test]
fn version_1_files_get_the_network_and_keep_it_when_saved_again() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/file/version1");
    for (name, _) in every_kind() {
        let model = Model::load(folder.join(format!("{name}.forchup"))).unwrap();
        let again = Model::from_bytes(&model.to_bytes().unwrap()).unwrap();
        let bits = |model: &Model| {
            answers(model).into_iter().chain(network(model)).map(f64::to_bits).collect::<Vec<_>>()
        };
        assert!(bits(&again) == bits(&model), "{name}");
        assert!(model.network_blocks().unwrap().iter().all(|block| block.depth.is_nan()), "{name}");
    }
}

/// Release 0.1.0 wrote this from 20 cells of 10 x 10 x 2 m, of 100 mD and with a beta of 1e9 / m, in two
/// blocks with a multiplier of 0.01 between them.
#[test]
fn a_multiplier_in_a_version_1_file_acts_on_two_half_cells() {
    let model =
        Model::load(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/file/rod_version1.forchup")).unwrap();
    let (found, length) = (model.connection(0, Side::XMax).unwrap(), 90.0 + 10.0 / 0.01);
    assert!(
        (found.transmissibility / (100.0 * common::MILLIDARCY * 20.0 / length) - 1.0).abs() < 1e-9,
        "{found:?}"
    );
    assert!((found.inertia / (1e9 * length / 400.0) - 1.0).abs() < 1e-9, "{found:?}");
    assert_eq!(model.network_blocks().unwrap()[1].centre, [150.0, 5.0, 1.0]);
}
