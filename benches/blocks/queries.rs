//! Batched queries beside the closed form of the two-term law.

use std::hint::black_box;

use crate::abi::{Grid, Rock};
use crate::common::{self, Random};
use crate::rocks::{log_normal, spe10_box};
use crate::{at_most, seconds};

const VISCOSITY: f64 = 2e-5;
const QUERIES: usize = 20_000;

/// What a simulator computes for a cell of constant k and beta.
#[inline(never)]
fn closed_form<const DIM: usize>(
    rock: &[[f64; 2]],
    blocks: &[i64],
    gradients: &[f64],
    densities: &[f64],
    velocities: &mut [f64],
    jacobians: &mut [f64],
) {
    let viscosity = black_box(VISCOSITY);
    let inputs = blocks.iter().zip(gradients.as_chunks::<DIM>().0).zip(densities);
    let outputs = velocities.as_chunks_mut::<DIM>().0.iter_mut().zip(jacobians.chunks_exact_mut(DIM * DIM));
    for (((&block, gradient), density), (velocity, jacobian)) in inputs.zip(outputs) {
        let [k, beta] = rock[block as usize];
        let mobility = k / viscosity;
        let (size, inertia) = (
            gradient.iter().map(|part| part * part).sum::<f64>().sqrt(),
            beta * density * mobility * mobility,
        );
        let root = (1.0 + 4.0 * inertia * size).sqrt();
        let slowdown = 2.0 / (1.0 + root);
        let bend = inertia * slowdown * slowdown / (root * size);
        for a in 0..DIM {
            velocity[a] = -mobility * slowdown * gradient[a];
            for b in 0..DIM {
                jacobian[a * DIM + b] =
                    mobility * (bend * gradient[a] * gradient[b] - if a == b { slowdown } else { 0.0 });
            }
        }
    }
}

/// Sweeps over the blocks in order, each at a gradient and a density of its own.
fn compare<const DIM: usize>(what: &str, rock: &Rock, blocks: &[usize], target: f64) {
    let (model, count) = (Grid::new(rock).upscale(blocks), blocks.iter().product::<usize>());
    let mut random = Random(2);
    let blocks: Vec<i64> = (0..QUERIES).map(|query| (query % count) as i64).collect();
    let mut gradient = |_| {
        let size = 10f64.powf(3.0 + 6.0 * random.uniform());
        [(); DIM].map(|()| size * random.normal())
    };
    let gradients: Vec<f64> = (0..QUERIES).flat_map(&mut gradient).collect();
    let densities: Vec<f64> = (0..QUERIES).map(|_| 100.0 + 100.0 * random.uniform()).collect();
    let constants: Vec<[f64; 2]> =
        (0..count).map(|cell| [rock.permeability[0][cell], rock.beta[0][cell]]).collect();
    let (mut velocities, mut jacobians) = (vec![0.0; QUERIES * DIM], vec![0.0; QUERIES * DIM * DIM]);
    let ours = seconds(30, || {
        model.velocities(&blocks, &gradients, VISCOSITY, &densities, &mut velocities, &mut jacobians)
    });
    let closed = seconds(30, || {
        closed_form::<DIM>(
            &constants,
            &blocks,
            &gradients,
            &densities,
            black_box(&mut velocities),
            black_box(&mut jacobians),
        )
    });
    let [ours, closed] = [ours, closed].map(|time| 1e9 * time / QUERIES as f64);
    println!("Velocity with Jacobian, {what}: {ours:.1} ns; closed form {closed:.1} ns");
    at_most("  times the closed form", ours / closed, target);
}

pub fn run() {
    compare::<2>("log-normal 20x20", &log_normal(&mut Random(3), &[200, 200], true), &[10, 10], 10.0);
    let Some(spe10) = common::spe10() else { return };
    compare::<3>("SPE10 5x5x5", &spe10_box(spe10, [0, 0, 25], &[60, 50, 20], true), &[12, 10, 4], 30.0);
}
