//! The block solver's main kernel, the factorisation, beside the processor's peak.

use std::hint::black_box;

use crate::linalg::graph::Graph;
use crate::linalg::lanes::{Instructions, LANES, Laplacian, Pack, Plan, Simd, splat, vectorised};
use crate::support::meter::Meter;
use crate::support::options::{Options, Vector};
use crate::{at_least, seconds};

/// Independent multiply-adds in registers, for as many chains as the registers hold.
#[inline(always)]
fn multiply_adds<S: Simd, const CHAINS: usize>(simd: S, count: usize) -> f64 {
    let (mut sums, factor) = ([splat(simd, 0.0); CHAINS], splat(simd, black_box(0.5)));
    for (index, sum) in sums.iter_mut().enumerate() {
        *sum = splat(simd, black_box(index as f64));
    }
    for _ in 0..count / CHAINS {
        for sum in &mut sums {
            *sum = sum.mul_add(factor, factor);
        }
    }
    sums.into_iter().map(|sum| sum.reduce_sum()).sum()
}

fn periodic_block(side: u32) -> Plan {
    let next =
        |cell: u32, stride: u32| cell - cell / stride % side * stride + (cell / stride + 1) % side * stride;
    let ends = [1, side, side * side]
        .into_iter()
        .flat_map(|stride| (0..side.pow(3)).map(move |cell| [cell, next(cell, stride)]));
    Plan::new(Graph { nodes: side.pow(3) as usize, ends: ends.collect() }, 0).unwrap()
}

pub fn run() {
    let flops = |multiply_adds: usize, time: f64| 2e-9 * (LANES * multiply_adds) as f64 / time;
    let peak_of = |instructions: Instructions| {
        let count = 6_000_000;
        let times = [
            seconds(10, || vectorised!(instructions, simd => multiply_adds::<_, 3>(simd, count))),
            seconds(10, || vectorised!(instructions, simd => multiply_adds::<_, 6>(simd, count))),
            seconds(10, || vectorised!(instructions, simd => multiply_adds::<_, 12>(simd, count))),
        ];
        flops(count, times.into_iter().fold(f64::INFINITY, f64::min))
    };
    let (peak, plan) = (peak_of(Instructions::best()), periodic_block(5));
    let options = Options::default();
    let meter = Meter::new(&options, 1);
    let rate = |vector: Vector| {
        let instructions = Instructions::choose(vector).ok()?;
        let mut laplacian = Laplacian::new(instructions, &meter, &plan).unwrap();
        laplacian.transmissibility.fill(Pack([1.5; LANES]));
        let time = seconds(20, || (0..100).for_each(|_| laplacian.prepare().unwrap())) / 100.0;
        let rate = flops(plan.multiply_adds(), time);
        println!(
            "Factorising eight periodic 5x5x5 blocks, {}: {:.1} us, {rate:.1} GFLOP/s of its peak of {:.1}",
            vector.name(),
            1e6 * time,
            peak_of(instructions)
        );
        Some(rate)
    };
    let rates: Vec<f64> =
        [Vector::Portable, Vector::Avx2, Vector::Neon, Vector::Avx512].into_iter().filter_map(rate).collect();
    println!("The best path is {:.1} times the portable one", rates[rates.len() - 1] / rates[0]);
    at_least("  share of the peak", rates[rates.len() - 1] / peak, 0.25);
}
