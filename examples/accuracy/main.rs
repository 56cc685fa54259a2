//! How well the coarse model does on flows that it was not fitted to, against the fine solve. It prints the tables of
//! `docs/accuracy.md`. The first five need SPE10 model 2 (`docs/public-models.md`).
//!
//! ```text
//! cargo run --release --example accuracy -- layers [FIRST STEP]      single layers: sides, depletion and wells
//! cargo run --release --example accuracy -- transient [FIRST STEP]   the same, under changing rates
//! cargo run --release --example accuracy -- boundaries [FIRST STEP]  the same along y, on the block laws
//! cargo run --release --example accuracy -- field [FIRST COUNT]      the 3-D model, with five wells
//! cargo run --release --example accuracy -- cost [FIRST COUNT]       its calibration to more and more wells
//! cargo run --release --example accuracy -- fractures                fractured wells
//! cargo run --release --example accuracy -- deck FILE NX NY NZ       a deck's wells, on so many blocks
//! ```

#[path = "../../tests/common/mod.rs"]
mod common;
mod deck;
mod field;
mod fracture;
mod layers;
mod methods;
mod study;
mod table;
mod transient;

use forchup::Result;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let number =
        |at: usize, default: usize| arguments.get(at).map_or(default, |text| text.parse().expect("a number"));
    let spe10 = || common::spe10().unwrap_or_else(|| std::process::exit(1));
    let layers = |step: usize| (number(1, 0)..85).step_by(number(2, step)).collect::<Vec<_>>();
    match arguments.first().map(String::as_str) {
        Some("layers") => layers::run(spe10(), &layers(1)),
        Some("transient") => transient::run(spe10(), &layers(6)),
        Some("boundaries") => layers::boundaries(spe10(), &layers(1)),
        Some("field") => field::run(spe10(), number(1, 0), number(2, 85)),
        Some("deck") if arguments.len() == 5 => deck::run(&arguments[1], &[2, 3, 4].map(|at| number(at, 1))),
        Some("cost") => field::cost(spe10(), number(1, 0), number(2, 85)),
        Some("fractures") => field::fractures(),
        _ => {
            eprintln!(
                "usage: accuracy layers|transient|boundaries [FIRST STEP], field|cost [FIRST COUNT], \
                 fractures, or deck FILE NX NY NZ"
            );
            std::process::exit(2)
        }
    }
}
