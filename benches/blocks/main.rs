//! The speed of upscaling, each figure beside its target. Words on the command line choose among
//! the parts named in `main`; `plot` redraws docs/figures/cost.svg and runs only when named.

mod abi;
#[allow(dead_code)]
#[path = "../../tests/paper/cases.rs"]
mod cases;
#[path = "../../tests/common/mod.rs"]
mod common;
mod cost;
mod kernel;
mod peer;
mod queries;
mod rocks;
mod scaling;

// The kernel is not part of the library's interface, so its source is compiled here once more.
#[allow(unused)]
#[path = "../../src/linalg/mod.rs"]
mod linalg;
#[allow(unused)]
#[path = "../../src/support/mod.rs"]
mod support;

#[path = "../common/timing.rs"]
mod timing;

use timing::{at_least, at_most, seconds};

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if let [first, job] = &words[..]
        && first == "child"
    {
        return scaling::child(job);
    }
    let parts: [(&str, fn()); 8] = [
        ("opm", peer::run),
        ("depletion", scaling::depletion),
        ("queries", queries::run),
        ("kernel", kernel::run),
        ("threads", scaling::threads),
        ("size", scaling::size),
        ("special", scaling::special_rock),
        ("plot", cost::plot),
    ];
    for (name, run) in parts {
        if words.iter().any(|word| word == name) || (words.is_empty() && name != "plot") {
            run();
        }
    }
}
