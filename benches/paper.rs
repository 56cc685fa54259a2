//! Regenerates the paper's tables in docs/validation.md and its figures in docs/figures, and times
//! the coarse solves. Words on the command line choose among `steady`, `depletion`, `figures` and
//! `speed`.

#[path = "../tests/paper/cases.rs"]
mod cases;
#[path = "../tests/common/mod.rs"]
mod common;
#[path = "common/figures.rs"]
mod figures;
#[path = "paper/printed.rs"]
mod printed;
#[path = "paper/surface.rs"]
mod surface;
#[path = "paper/tables.rs"]
mod tables;

use std::path::{Path, PathBuf};
use std::time::Instant;

use cases::{Rock, depletion};
use figures::{Curve, curves, save};
use forchup::{Flow, Fluid, Options, Partition, Side, TableRule, Transient};
use tables::{options, upscale};

fn docs(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(name)
}

/// Replaces what stands between a pair of marks in docs/validation.md.
fn publish(mark: &str, text: &str) {
    let page = std::fs::read_to_string(docs("validation.md")).unwrap();
    let (start, end) = (format!("<!-- {mark} -->\n"), format!("\n<!-- end of {mark} -->"));
    let (before, after) = (page.split_once(&start).unwrap().0, page.split_once(&end).unwrap().1);
    std::fs::write(docs("validation.md"), [before, &start, text, &end, after].concat()).unwrap();
}

fn show(what: &str, figure: f64, target: f64) {
    let verdict = if figure <= target { "met" } else { "MISSED" };
    println!("{what:<72} {figure:>9.2e}   at most {target:.1e}: {verdict}");
}

fn steady() {
    let (text, worst) = tables::steady_tables();
    publish("tables 1 to 3", &text);
    show("Steady velocity error on the random field", worst, 2e-2);
}

fn depletions() {
    let found = tables::depletion_tables();
    publish("tables 4 to 7", &found.plain);
    publish("tables 8 to 11", &found.appendix);
    publish("scheme", &tables::scheme_table());
    for (case, worst) in ["Darcy", "Forchheimer at rate 1", "Forchheimer at rate 100"].iter().zip(found.worst)
    {
        show(&format!("Pseudo-steady error, {case}"), worst, 5e-2);
    }
    show("Linear field, polynomial k*: distance from the printed entries", found.from_printed, 0.15);
    show("Linear field, both polynomial: error", found.both_polynomial, 5e-4);
}

fn figures() {
    let ((grid, flow), mut options) = (depletion(Rock::Random, 256, 1.0 / 3.0, true), options(&[]));
    let model = upscale(&grid, 4, &options);
    let rule = TableRule::new(0.15, 0.2, f64::INFINITY).unwrap();
    let table = model.table(5, Fluid::new(1.0, 1.0).unwrap(), rule).unwrap();
    save("gstar.svg", surface::surface("G* of one block of the random field", table.axis(), table.values()));

    let times: Vec<f64> = (0..=24).map(|n| 0.01 + 0.19 * (f64::from(n) / 24.0).powi(2)).collect();
    // One more report, beyond the plots, shows the limit.
    let transient = Transient::new(1.0, &[&times[..], &[1.0]].concat()).unwrap();
    options.set_real("time_tolerance", 1e-3).unwrap();
    let runs = [
        (
            grid.solve_transient(&flow, &transient, &options),
            grid.solve_pss(&flow, &options),
            ("#7fb2dc", 5.0),
            ["fine", "fine, pseudo-steady"],
        ),
        (
            model.solve_transient(&flow, &transient, &options),
            model.solve_pss(&flow, &options),
            ("#b8430a", 1.5),
            ["coarse", "coarse, pseudo-steady"],
        ),
    ];
    let (mut velocities, mut indices) = (Vec::new(), Vec::new());
    for (history, pss, (colour, width), [name, limit_name]) in runs {
        let (history, pss) = (history.unwrap(), pss.unwrap());
        let pair = |values: Vec<f64>, limit: f64| {
            let points = times.iter().copied().zip(values).collect();
            let level = vec![(0.0, limit), (times[times.len() - 1], limit)];
            [
                Curve { name, colour, width, dashed: false, points },
                Curve { name: limit_name, colour, width: 0.6 * width, dashed: true, points: level },
            ]
        };
        let (speed, limit) = (|u: [f64; 3]| u[0].hypot(u[1]), pss.productivity_index().unwrap());
        velocities.extend(pair(history.mean_velocities().map(speed).collect(), speed(pss.mean_velocity())));
        indices.extend(pair(history.productivity_indices().collect(), limit));
        let apart = (history.last().productivity_index().unwrap() / limit - 1.0).abs();
        show(&format!("Last transient PI against the pseudo-steady one, {name}"), apart, 1e-4);
    }
    save("velocity.svg", curves(["time", "size of the mean velocity"], false, (410.0, 150.0), &velocities));
    save("productivity.svg", curves(["time", "productivity index"], false, (410.0, 150.0), &indices));
}

/// The shortest of some runs, in seconds.
fn seconds<T>(runs: usize, work: impl Fn() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        std::hint::black_box(work());
        start.elapsed().as_secs_f64()
    };
    (0..runs).map(once).fold(f64::INFINITY, f64::min)
}

fn speed() {
    let ((grid, flow), one_thread) = (depletion(Rock::Random, 256, 0.25, true), Options::default());
    let model = upscale(&grid, 4, &options(&[]));
    let fine = seconds(3, || grid.solve_pss(&flow, &one_thread).unwrap());
    let coarse = seconds(50, || model.solve_pss(&flow, &one_thread).unwrap());
    println!(
        "Nonlinear pseudo-steady solve: {:.0} ms on 256x256 cells, {:.2} ms on 4x4 blocks",
        1e3 * fine,
        1e3 * coarse
    );
    show("Coarse solve over fine solve", coarse / fine, 1e-2);

    let Some(spe10) = common::spe10() else { return };
    let grid = spe10.grid([0; 3], &common::Spe10::CELLS, true);
    let model = grid.upscale(&Partition::even(&grid, &[12, 44, 17]).unwrap(), &options(&[])).unwrap();
    for rate in [1e-2, 1e1, 1e4] {
        let mut flow = Flow::new(Fluid::new(2e-5, 100.0).unwrap());
        flow.set_outlet(Side::YMax, rate).unwrap();
        let start = Instant::now();
        let solution = model.solve_pss(&flow, &one_thread).unwrap();
        let (time, index) = (start.elapsed().as_secs_f64(), solution.productivity_index().unwrap());
        println!(
            "SPE10 on 12x44x17 blocks at {rate} m3/s: PI {index:.3e}, {:?} iterations, {time:.2} s",
            solution.iterations()
        );
    }
    if let Some(peak) = common::peak_megabytes(std::process::id()) {
        println!("Peak memory of the process, with SPE10's fine grid: {peak:.0} MB");
    }
}

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let parts: [(&str, fn()); 4] =
        [("speed", speed), ("steady", steady), ("depletion", depletions), ("figures", figures)];
    for (name, part) in
        parts.into_iter().filter(|part| chosen.is_empty() || chosen.iter().any(|word| word == part.0))
    {
        println!("({name}: {:.0} s)", seconds(1, part));
    }
}
