//! Any bytes are an EGRID and, after "@@@@", its INIT, or an error that names one of the two: never a
//! panic, a hang, a large allocation or a bad grid.

#![no_main]

use forchup::{Deck, DeckOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let stem = std::env::temp_dir().join(format!("forchup-fuzz-{}", std::process::id()));
    let paths = ["EGRID", "INIT"].map(|extension| stem.with_extension(extension));
    let cut = bytes.windows(4).position(|mark| mark == b"@@@@");
    std::fs::write(&paths[0], &bytes[..cut.unwrap_or(bytes.len())]).unwrap();
    if let Some(cut) = cut {
        std::fs::write(&paths[1], &bytes[cut + 4..]).unwrap();
    }
    match Deck::read(&paths[0], &DeckOptions::default()) {
        Ok(deck) => {
            assert!(deck.pore_volumes().all(|volume| volume >= 0.0 && volume.is_finite()));
            assert!(deck.warnings().iter().all(|warning| !warning.contains(char::is_control)));
            assert!(deck.connections().iter().flatten().all(|(_, value)| *value > 0.0 && value.is_finite()));
        }
        Err(error) => assert!(error.to_string().contains("forchup-fuzz"), "{error}"),
    }
    paths.iter().for_each(|path| drop(std::fs::remove_file(path)));
});
