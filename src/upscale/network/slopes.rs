//! The derivatives J of the targets' misses by the unknowns. An entry is a link's drop in a drive times its effect on a
//! probe, over what is allowed, so J is never formed. It only steers the search, so single precision is enough.

use super::circuit::{Circuit, Reading};
use super::row::{CHUNK, Chunk, add_multiple, inner};
use crate::linalg::lanes::Pack;
use crate::linalg::multigrid::Value;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::ranking;
use crate::upscale::context::Context;

/// Products go through the links in runs of so many chunks, which stay in the cache for all targets.
const RUN: usize = 24;
/// A product with fewer entries of J is not worth a thread.
const WORTH_THREADS: usize = 1 << 21;

/// One circuit's rows of J.
struct Part<'a> {
    laws: &'a [u32],
    reading: &'a Reading,
    /// The number of its first target among all.
    first: usize,
    /// In the order of their probes.
    targets: Vec<Entry>,
}

struct Entry {
    number: usize,
    drive: usize,
    probe: usize,
    /// The scales of its drops and its effects, over what is allowed.
    factor: f64,
}

pub(super) struct Slopes<'a> {
    context: &'a Context<'a>,
    parts: Vec<Part<'a>>,
    /// C: two for each unknown, as in a shift.
    variances: &'a [f64],
    entries: usize,
}

impl Part<'_> {
    fn chunks(&self) -> usize {
        self.laws.len().div_ceil(CHUNK)
    }

    /// The targets' rows times a shift, or with every entry squared.
    fn times(&self, shift: &[f64], squared: bool) -> Result<Vec<f64>> {
        let (drops, mut sums) = (&self.reading.drops, memory::filled(0.0, self.targets.len())?);
        let mut extra = memory::filled([Chunk::default(); RUN], drops.len())?;
        for (first, laws) in (0..).step_by(RUN).zip(self.laws.chunks(RUN * CHUNK)) {
            let (count, mut own) = (laws.len().div_ceil(CHUNK), [Chunk::default(); RUN]);
            extra.as_flattened_mut().fill(Chunk::default());
            for term in 0..self.reading.terms {
                for (own, laws) in own.iter_mut().zip(laws.chunks(CHUNK)) {
                    own.0
                        .iter_mut()
                        .zip(laws)
                        .for_each(|(own, &law)| *own = shift[2 * law as usize + term] as f32);
                }
                for (extra, drops) in extra.iter_mut().zip(drops) {
                    let drops = &drops.chunks[term * self.chunks() + first..][..count];
                    for ((extra, own), drop) in extra.iter_mut().zip(&own).zip(drops) {
                        extra.add_product(own, &if squared { drop.squared() } else { *drop });
                    }
                }
            }
            for targets in self.targets.chunk_by(|a, b| a.probe == b.probe) {
                let mut effects = &self.reading.effects[targets[0].probe].chunks[first..][..count];
                if squared {
                    own.iter_mut().zip(effects).for_each(|(own, effect)| *own = effect.squared());
                    effects = &own[..count];
                }
                Pack::looped(
                    #[inline(always)]
                    || {
                        for target in targets {
                            sums[target.number] += f64::from(inner(effects, &extra[target.drive]));
                        }
                    },
                );
            }
        }
        self.targets
            .iter()
            .for_each(|target| sums[target.number] *= target.factor.powi(1 + i32::from(squared)));
        Ok(sums)
    }

    /// The sum of the targets' rows, each times its amount: for one term of every link, and then for the other.
    fn sum(&self, amounts: &[f64]) -> Result<Vec<Chunk>> {
        let Reading { drops, effects, terms, .. } = self.reading;
        let mut all = memory::filled(Chunk::default(), terms * self.chunks())?;
        let mut sums = memory::filled([Chunk::default(); RUN], drops.len())?;
        for first in (0..self.chunks()).step_by(RUN) {
            let count = RUN.min(self.chunks() - first);
            sums.as_flattened_mut().fill(Chunk::default());
            Pack::looped(
                #[inline(always)]
                || {
                    for target in &self.targets {
                        let amount = (amounts[self.first + target.number] * target.factor) as f32;
                        add_multiple(
                            &mut sums[target.drive],
                            amount,
                            &effects[target.probe].chunks[first..][..count],
                        );
                    }
                },
            );
            for start in (0..*terms).map(|term| term * self.chunks() + first) {
                for (sums, drops) in sums.iter().zip(drops) {
                    for ((all, drop), sum) in
                        all[start..][..count].iter_mut().zip(&drops.chunks[start..]).zip(sums)
                    {
                        all.add_product(drop, sum);
                    }
                }
            }
        }
        Ok(all)
    }
}

impl<'a> Slopes<'a> {
    pub(super) fn new(
        context: &'a Context<'a>,
        circuits: &'a [&'a Circuit],
        readings: &'a [Reading],
        variances: &'a [f64],
    ) -> Result<Self> {
        let (mut parts, mut first, mut entries) = (memory::reserved(circuits.len())?, 0, 0);
        for (Circuit { law, targets, .. }, reading) in circuits.iter().zip(readings) {
            let order = ranking(targets.len(), &|a, b| targets[a].probe.cmp(&targets[b].probe))?;
            let entry = |number: usize| {
                let (drive, probe) = (targets[number].drive, targets[number].probe);
                let factor =
                    reading.drops[drive].scale / targets[number].allowed * reading.effects[probe].scale;
                Entry { number, drive, probe, factor }
            };
            parts.push(Part {
                laws: law,
                reading,
                first,
                targets: memory::collected(order.into_iter().map(entry))?,
            });
            (first, entries) = (first + targets.len(), entries + law.len() * targets.len());
        }
        Ok(Self { context, parts, variances, entries })
    }

    fn each<T: Send + Clone>(&self, work: &(dyn Fn(&Part) -> Result<Vec<T>> + Sync)) -> Result<Vec<Vec<T>>> {
        let mut all = memory::filled(Vec::new(), self.parts.len())?;
        let size = if self.entries < WORTH_THREADS { all.len().max(1) } else { 1 };
        self.context.for_each(self.parts.chunks(size).zip(all.chunks_mut(size)), |(parts, all)| {
            parts.iter().zip(all).try_for_each(|(part, found)| work(part).map(|own| *found = own))
        })?;
        self.context.meter.poll(self.entries / CHUNK).map(|()| all)
    }

    /// J times a shift.
    pub(super) fn times(&self, shift: &[f64]) -> Result<Vec<f64>> {
        memory::gathered(self.each(&|part| part.times(shift, false))?.into_iter().flatten())
    }

    /// The diagonal of J C J'.
    pub(super) fn squares(&self) -> Result<Vec<f64>> {
        memory::gathered(self.each(&|part| part.times(self.variances, true))?.into_iter().flatten())
    }

    /// C J' times an amount for each target.
    pub(super) fn shift_for(&self, amounts: &[f64]) -> Result<Vec<f64>> {
        let mut shift = memory::filled(0.0, self.variances.len())?;
        for (part, sums) in self.parts.iter().zip(self.each(&|part| part.sum(amounts))?) {
            for (term, sums) in sums.chunks(part.chunks().max(1)).enumerate() {
                for (laws, sums) in part.laws.chunks(CHUNK).zip(sums) {
                    laws.iter()
                        .zip(&sums.0)
                        .for_each(|(&law, &sum)| shift[2 * law as usize + term] += f64::from(sum));
                }
            }
        }
        shift.iter_mut().zip(self.variances).for_each(|(by, variance)| *by *= variance);
        Ok(shift)
    }
}

#[test]
fn products_with_j_are_the_finite_differences_of_the_misses() {
    use super::circuit::Probe;
    use super::scattered;
    use crate::support::meter::Meter;

    // A ladder that is longer than a run, so that it takes the multigrid and several runs.
    let (nodes, options) = (450, crate::Options::default());
    let ends: Vec<[u32; 2]> = (0..nodes - 2).flat_map(|node| [[node, node + 1], [node, node + 2]]).collect();
    let laws: Vec<[f64; 2]> = (0..ends.len()).map(|link| [1e12 * (0.5 + scattered(link)), 1e15]).collect();
    let circuits = [false, true].map(|inertia| {
        let law = (0..ends.len() as u32).rev().collect();
        let mut circuit = Circuit {
            nodes: nodes as usize,
            ends: ends.clone(),
            law,
            held: vec![0],
            inertia,
            ..Circuit::default()
        };
        for fed in [440, 200].into_iter().take(2 - usize::from(inertia)) {
            circuit.drives.push(vec![(fed, 1e-3)]);
            for (probe, allowed) in [(Probe::Pressure(vec![(430, 1.0)]), 1e9), (Probe::Rate(101), 1e-5)] {
                circuit.expect(probe, 0.0, allowed, false).unwrap();
            }
        }
        circuit
    });
    let (meter, shift) = (Meter::new(&options, 1), (0..2 * ends.len()).map(scattered).collect::<Vec<_>>());
    let read = |by: f64| {
        let mut laws = laws.clone();
        laws.as_flattened_mut().iter_mut().zip(&shift).for_each(|(law, shift)| *law *= (by * shift).exp());
        circuits.each_ref().map(|circuit| circuit.read(&laws, true, &meter).unwrap())
    };
    let (context, readings, variances) =
        (Context::new(&options, &meter).unwrap(), read(0.0), vec![2.0; shift.len()]);
    let circuits = circuits.each_ref();
    let slopes = Slopes::new(&context, &circuits, &readings, &variances).unwrap();
    let [low, high] = [-0.02, 0.02].map(|by| read(by).map(|reading| reading.misses).concat());
    let (found, squares) = (slopes.times(&shift).unwrap(), slopes.squares().unwrap());
    for target in 0..6 {
        let expected = (high[target] - low[target]) / 0.04;
        assert!((found[target] / expected - 1.0).abs() < 0.02, "{target}: {} for {expected}", found[target]);
        let row = slopes.shift_for(&[0, 1, 2, 3, 4, 5].map(|other| f64::from(other == target))).unwrap();
        let inner = crate::linalg::sparse::inner;
        assert!((inner(&row, &shift) / found[target] / 2.0 - 1.0).abs() < 1e-4);
        assert!((inner(&row, &row) / squares[target] / 2.0 - 1.0).abs() < 1e-4);
    }
}
