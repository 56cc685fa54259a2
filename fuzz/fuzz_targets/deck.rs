//! Any bytes are a deck or an error that names the file: never a panic, a hang or a bad grid.

#![no_main]

use forchup::{Deck, DeckOptions, FlowOptions, Grid, Options, Partition};

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let path = std::env::temp_dir().join(format!("forchup-fuzz-{}.DATA", std::process::id()));
    std::fs::write(&path, text).unwrap();
    let mut options = DeckOptions::default();
    // Given dimensions keep a mutation from asking, quite properly, for gigabytes.
    options.cells = Some(if text.starts_with(b"R") { [3, 2, 2] } else { [2, 1, 3] });
    options.beta_keyword = [None, Some("BETA"), Some("VDFLOWR")][text.len() % 3].map(str::to_owned);
    match Deck::read(&path, &options) {
        Ok(deck) => {
            assert!(deck.pore_volumes().all(|volume| volume >= 0.0 && volume.is_finite()));
            assert!(deck.warnings().iter().all(|warning| !warning.contains(char::is_control)));
            let mut wanted = FlowOptions::default();
            wanted.date = [None, Some("15day")][text.len() % 2].map(str::to_owned);
            if let Ok(fluid) = deck.fluid(&wanted) {
                assert!(fluid.viscosity > 0.0 && fluid.density > 0.0, "{fluid:?}");
            }
            if let Ok(found) = deck.flow(&wanted) {
                let solve = if found.flow.depletes() { Grid::solve_pss } else { Grid::solve_steady };
                drop(solve(deck.grid(), &found.flow, &Options::default()));
            }
            if options.beta_keyword.is_none() {
                let whole = Partition::even(deck.grid(), &[1; 3]).unwrap();
                drop(deck.grid().upscale(&whole, &Options::default()));
            }
        }
        Err(error) => assert!(error.to_string().contains("forchup-fuzz"), "{error}"),
    }
    std::fs::remove_file(path).unwrap();
});
