//! On a box that is large enough to be cut into strips, with right-hand sides made from known solutions.

use super::*;
use crate::linalg::lanes::Pack;

const SIDE: usize = 40;
const NODES: usize = SIDE * SIDE * SIDE;

fn scattered(number: usize) -> f64 {
    ((number as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
        >> 11) as f64
        / 2f64.powi(53)
}

/// The solution of each lane. The last is 0, and the others differ in size by many powers of ten.
fn exact(node: usize) -> Pack {
    Pack::from_fn(|lane| {
        f64::from(lane < 7)
            * 1e10f64.powi(lane as i32)
            * (1.0 + (node * (lane + 1)) as f64 / NODES as f64).sin()
    })
}

/// Weights over four powers of ten, a leak on one face, and a node like a well that touches every strip.
fn problem() -> (Multigrid, Vec<Pack>) {
    let neighbours = (0..NODES).flat_map(|node| {
        [1, SIDE, SIDE * SIDE]
            .map(|stride| (node / stride % SIDE + 1 < SIDE).then_some([node, node + stride]))
    });
    let well = (0..SIDE - 1).map(|layer| [layer * SIDE * SIDE + 50, NODES - 1]);
    let ends: Vec<[u32; 2]> =
        neighbours.flatten().chain(well).map(|ends| ends.map(|node| node as u32)).collect();
    let weights: Vec<f64> = (0..ends.len()).map(|edge| 1e4f64.powf(scattered(edge))).collect();
    let leaks: Vec<f64> = (0..NODES).map(|node| f64::from(node % SIDE == 0)).collect();
    let mut right: Vec<Pack> = (0..NODES).map(|node| exact(node) * leaks[node]).collect();
    for (ends, &weight) in ends.iter().zip(&weights) {
        let [from, to] = ends.map(|node| node as usize);
        let rate = (exact(from) - exact(to)) * weight;
        (right[from], right[to]) = (right[from] + rate, right[to] - rate);
    }
    let mut multigrid = Multigrid::new(&ends, &[true; NODES], &Team::new(2)).unwrap();
    multigrid.set_values(&Team::new(2), &weights, &leaks, Change::Groups).unwrap();
    assert!(multigrid.stages[0].level.is_cut());
    (multigrid, right)
}

#[test]
fn eight_lanes_are_solved_in_few_iterations_and_each_to_the_bit_as_if_alone_on_any_threads() {
    let (multigrid, right) = problem();
    let goal = Goal::Everywhere { reduction: 1e-6, residual: [0.0, f64::INFINITY], change: 0.0 };
    let mut eight = right.clone();
    let outcome =
        multigrid.solve((&Team::new(3), &mut Room::default()), &mut eight, goal, &|| Ok(())).unwrap();
    assert!(outcome.iterations <= 22, "{}", outcome.iterations);
    for (node, found) in eight.iter().enumerate().step_by(37) {
        assert!(
            (0..8)
                .all(|lane| (found.0[lane] - exact(node).0[lane]).abs() <= 1e-5 * 1e10f64.powi(lane as i32))
        );
    }
    let mut alone: Vec<f64> = right.iter().map(|right| right.0[3]).collect();
    multigrid.solve((&Team::new(1), &mut Room::default()), &mut alone, goal, &|| Ok(())).unwrap();
    assert!(alone.iter().zip(&eight).all(|(alone, eight)| *alone == eight.0[3]));

    let mut rough: Vec<f64> = right.iter().map(|right| right.0[0]).collect();
    let outcome = multigrid
        .solve((&Team::new(1), &mut Room::default()), &mut rough, Goal::Power(1e-7), &|| Ok(()))
        .unwrap();
    let power =
        |value: &dyn Fn(usize) -> f64| (0..NODES).map(|node| right[node].0[0] * value(node)).sum::<f64>();
    assert!(outcome.iterations <= 12, "{}", outcome.iterations);
    assert!((power(&|node| rough[node]) / power(&|node| exact(node).0[0]) - 1.0).powi(2) < 1e-7);
}

/// Beds that conduct a hundred times as well across as along, or a hundredth. Nothing leaks but what a test adds.
fn beds() -> (Vec<[u32; 2]>, Vec<f64>) {
    let edges = (0..NODES).flat_map(|node| {
        let across = if node / (SIDE * SIDE) % 10 < 5 { 1e2 } else { 1e-2 };
        [(1, 1.0), (SIDE, 1.0), (SIDE * SIDE, across)]
            .into_iter()
            .filter(move |(stride, _)| node / stride % SIDE + 1 < SIDE)
            .map(move |(stride, weight)| ([node, node + stride].map(|node| node as u32), weight))
    });
    edges.unzip()
}

#[test]
fn one_set_of_groups_without_the_weak_edges_serves_flows_between_any_sides() {
    let (mut ends, mut weights) = beds();
    // Each node has a link to the ground, which is a loop while it is closed.
    let inner = ends.len();
    ends.extend((0..NODES as u32).map(|node| [node; 2]));
    weights.resize(ends.len(), 1.0);
    let (team, free): (_, Vec<bool>) = (Team::new(2), (0..=NODES).map(|node| node < NODES).collect());
    let mut multigrid = Multigrid::new(&ends, &free, &team).unwrap();
    multigrid.set_values(&team, &weights, &[], Change::Groups).unwrap();
    multigrid.order_in_waves().unwrap();
    let weak: usize = multigrid.stages[0].level.strips.iter().map(|strip| strip.weak.len()).sum();
    assert!(3 * weak > inner, "{weak} of {inner}");

    for stride in [1, SIDE] {
        let at = |node: usize| node / stride % SIDE;
        for (node, ends) in ends[inner..].iter_mut().enumerate() {
            ends[1] = if [0, SIDE - 1].contains(&at(node)) { NODES } else { node } as u32;
        }
        multigrid.reground(&ends);
        multigrid.set_values(&team, &weights, &[], Change::Leaks).unwrap();
        let mut values: Vec<f64> = (0..=NODES).map(|node| f64::from(at(node) == 0)).collect();
        let goal = Goal::Everywhere { reduction: 1e-8, residual: [0.0, f64::INFINITY], change: 0.0 };
        let outcome = multigrid.solve((&team, &mut Room::default()), &mut values, goal, &|| Ok(())).unwrap();
        assert!(outcome.iterations <= 22, "{}", outcome.iterations);
        // Every row is a chain of equal links, from a pressure of 1 to one of 0.
        assert!(
            (0..NODES).all(|node| (values[node] - (SIDE - at(node)) as f64 / (SIDE + 1) as f64).abs() < 1e-6)
        );
    }
}
