//! The multigrid alone: eight right-hand sides beside one, and the memory's bandwidth.

use crate::linalg::lanes::Pack;
use crate::linalg::multigrid::{Change, Goal, Multigrid, Room, Value};
use crate::peer::System;
use crate::support::threads::Team;
use crate::timing::{at_most, seconds};

/// Bytes a second, in `a += b` on arrays far larger than the caches.
fn bandwidth() -> f64 {
    let (mut a, b) = (vec![1.0; 1 << 25], vec![2.0; 1 << 25]);
    let add =
        || std::hint::black_box(&mut a).iter_mut().zip(std::hint::black_box(&b)).for_each(|(a, b)| *a += b);
    24.0 * f64::from(1 << 25) / seconds(5, add)
}

/// The seconds of a solve, and its iterations.
fn solve<V: Value>(multigrid: &Multigrid, right: &[V]) -> (f64, usize) {
    let (team, mut room, mut values, mut iterations) = (Team::new(1), Room::default(), right.to_vec(), 0);
    let goal = Goal::Everywhere { reduction: 1e-6, residual: [0.0, f64::INFINITY], change: 0.0 };
    let time = seconds(3, || {
        values.copy_from_slice(right);
        iterations = multigrid.solve((&team, &mut room), &mut values, goal, &|| Ok(())).unwrap().iterations;
    });
    (time, iterations)
}

pub fn run(system: &System) {
    let mut multigrid = Multigrid::new(&system.ends, &vec![true; system.right.len()]).unwrap();
    multigrid.set_values(&Team::new(1), &system.weights, &system.leaks, Change::Groups).unwrap();
    // Each lane has the pressure of 1 on another eighth of the inlet.
    let lanes = |(cell, &right): (usize, &f64)| {
        Pack::from_fn(|lane| if cell % 60 * 8 / 60 == lane { right } else { 0.0 })
    };
    let eight: Vec<Pack> = system.right.iter().enumerate().map(lanes).collect();
    let (one, bandwidth) = (solve(&multigrid, &system.right), bandwidth());
    let eight = solve(&multigrid, &eight);
    println!("Memory bandwidth on one core: {:.0} GB/s", bandwidth / 1e9);
    for (name, (time, iterations), width) in [("One right-hand side", one, 8), ("Eight", eight, 64)] {
        let share = (multigrid.bytes_in_iteration(width) * iterations) as f64 / time / bandwidth;
        println!("{name}: {time:.2} s, {iterations} iterations, {share:.2} of that bandwidth");
    }
    at_most("  eight over one", eight.0 / one.0, 3.0);
}
