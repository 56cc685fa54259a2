//! The multigrid alone, on the matrix that hypre gets: beside that, on two threads, with eight right-hand sides, and
//! beside the memory's bandwidth.

use crate::linalg::lanes::Pack;
use crate::linalg::multigrid::{Change, Goal, Multigrid, Room, Value};
use crate::peer::{Hypre, System};
use crate::support::threads::Team;
use crate::timing::{at_least, at_most, in_turns, seconds};

/// Bytes a second, in `a += b` on arrays far larger than the caches.
fn bandwidth(threads: usize) -> f64 {
    let (mut a, b) = (vec![1.0; 1 << 25], vec![2.0; 1 << 25]);
    let add = || {
        let runs =
            std::hint::black_box(&mut a).chunks_mut(1 << 20).zip(std::hint::black_box(&b).chunks(1 << 20));
        Team::new(threads).for_each(runs, |(a, b)| {
            a.iter_mut().zip(b).for_each(|(a, b)| *a += b);
            Ok(())
        })
    };
    24.0 * f64::from(1 << 25) / seconds(5, add)
}

fn set_up(system: &System, threads: usize) -> Multigrid {
    let team = Team::new(threads);
    let mut multigrid = Multigrid::new(&system.ends, &vec![true; system.right.len()], &team).unwrap();
    multigrid.set_values(&team, &system.weights, &system.leaks, Change::Groups).unwrap();
    multigrid
}

/// Right-hand sides, with the memory for their solves.
struct Case<'a, V> {
    right: &'a [V],
    room: Room<V>,
    values: Vec<V>,
    iterations: usize,
}

impl<'a, V: Value> Case<'a, V> {
    fn new(right: &'a [V]) -> Self {
        Self { right, room: Room::default(), values: Vec::new(), iterations: 0 }
    }

    fn solve(&mut self, multigrid: &Multigrid, threads: usize, reduction: f64) {
        let goal = Goal::Everywhere { reduction, residual: [0.0, f64::INFINITY], change: 0.0 };
        self.right.clone_into(&mut self.values);
        let outcome =
            multigrid.solve((&Team::new(threads), &mut self.room), &mut self.values, goal, &|| Ok(()));
        self.iterations = outcome.unwrap().iterations;
    }
}

fn with_set_up(system: &System, hypre: Option<&Hypre>) {
    let solve = |threads: usize| {
        let mut case = Case::new(&system.right);
        case.solve(&set_up(system, threads), threads, 1e-8);
        case
    };
    let first = solve(1);
    let residual = system.residual(&first.values);
    let [one, two, theirs] = in_turns(
        5,
        [&mut || seconds(1, || solve(1)), &mut || seconds(1, || solve(2)), &mut || {
            hypre.map_or(f64::NAN, |hypre| hypre.seconds(residual))
        }],
    );
    println!(
        "The matrix alone, with set-up: {one:.2} s, {} iterations, a residual of {residual:.1e}",
        first.iterations
    );
    hypre.inspect(|_| at_least("  times as fast as hypre to that residual", theirs / one, 1.5));
    at_least("  two threads over one", one / two, 1.7);
}

pub fn run(system: &System, hypre: Option<&Hypre>) {
    with_set_up(system, hypre);
    // Each lane has the pressure of 1 on another eighth of the inlet.
    let lanes = |(cell, &right): (usize, &f64)| {
        Pack::from_fn(|lane| if cell % 60 * 8 / 60 == lane { right } else { 0.0 })
    };
    let eight: Vec<Pack> = system.right.iter().enumerate().map(lanes).collect();
    let multigrid = set_up(system, 1);
    let (mut one, mut shared, mut eight) =
        (Case::new(&system.right), Case::new(&system.right), Case::new(&eight));
    let [of_one, on_two, of_eight] = in_turns(
        3,
        [
            &mut || seconds(1, || one.solve(&multigrid, 1, 1e-6)),
            &mut || seconds(1, || shared.solve(&multigrid, 2, 1e-6)),
            &mut || seconds(1, || eight.solve(&multigrid, 1, 1e-6)),
        ],
    );
    let [alone, both] = [1, 2].map(bandwidth);
    println!(
        "Memory bandwidth: {:.0} GB/s on one core, and {:.2} times that on two",
        alone / 1e9,
        both / alone
    );
    for (name, time, iterations, width) in [
        ("One right-hand side, without set-up", of_one, one.iterations, 8),
        ("Eight", of_eight, eight.iterations, 64),
    ] {
        let share = (multigrid.bytes_in_iteration(width) * iterations) as f64 / time / alone;
        println!("{name}: {time:.2} s, {iterations} iterations, {share:.2} of one core's bandwidth");
    }
    at_most("  eight over one", of_eight / of_one, 3.0);
    println!("  The iterations of one, on two threads over one: {:.2}", of_one / on_two);
}
