//! Sections that a later release may add.

use forchup::Model;

use crate::damage::{refusal, resealed, sample};
use crate::samples::answers;

fn with_section(tag: &[u8; 4], content: &[u8]) -> Vec<u8> {
    let bytes = sample("calibrated");
    resealed(
        [&bytes[..bytes.len() - 4], tag, &(content.len() as u64).to_le_bytes(), content, &[0; 4]].concat(),
    )
}

#[test]
fn an_unknown_section_that_changes_no_answer_is_carried_along() {
    let bytes = with_section(b"note", b"from a later release");
    let model = Model::from_bytes(&bytes).unwrap();
    assert_eq!(answers(&model), answers(&Model::from_bytes(&sample("calibrated")).unwrap()));
    assert!(model.to_bytes().unwrap() == bytes);
}

#[test]
fn an_unknown_section_that_matters_asks_for_a_newer_release() {
    let message = refusal(&with_section(b"NEXT", b"from a later release"));
    assert!(message.contains("section NEXT") && message.contains("newer"), "{message}");
    assert!(refusal(&with_section(b"AXES", b"")).contains("twice"));
}
