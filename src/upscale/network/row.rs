//! A number for each link, in single precision. The loops give the same bits with any instructions.

use crate::linalg::multigrid::larger;
use crate::support::error::Result;
use crate::support::memory;

pub(super) const CHUNK: usize = 32;
/// Entries below this share of the largest count as 0. Their products would be subnormal, which is slow.
const LEAST: f64 = 1e-15;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Chunk(pub [f32; CHUNK]);

impl Chunk {
    #[inline(always)]
    pub(super) fn add_product(&mut self, a: &Self, b: &Self) {
        // Without this the compiler spreads its lanes over several chunks, with gathers.
        std::hint::black_box(());
        let (mut sum, a, b) = (self.0, a.0, b.0);
        for at in 0..CHUNK {
            sum[at] += a[at] * b[at];
        }
        self.0 = sum;
    }

    pub(super) fn squared(&self) -> Self {
        let mut square = Self::default();
        square.add_product(self, self);
        square
    }
}

/// Numbers over the largest of them, which is the `scale`.
#[derive(Clone)]
pub(super) struct Row {
    pub scale: f64,
    pub chunks: Vec<Chunk>,
}

impl Row {
    /// Each of the `parts` starts a new chunk.
    pub(super) fn new(parts: &[Vec<f64>]) -> Result<Self> {
        let scale =
            parts.iter().flatten().fold(f64::MIN_POSITIVE, |largest, value| larger(largest, value.abs()));
        let mut chunks = memory::reserved(parts.iter().map(|part| part.len().div_ceil(CHUNK)).sum())?;
        for values in parts.iter().flat_map(|part| part.chunks(CHUNK)) {
            let mut chunk = Chunk::default();
            for (own, share) in chunk.0.iter_mut().zip(values.iter().map(|value| value * scale.recip())) {
                *own = if share.abs() < LEAST { 0.0 } else { share as f32 };
            }
            chunks.push(chunk);
        }
        Ok(Self { scale, chunks })
    }
}

#[inline(always)]
pub(super) fn inner(a: &[Chunk], b: &[Chunk]) -> f32 {
    let mut sums = Chunk::default();
    for (a, b) in a.iter().zip(b) {
        sums.add_product(a, b);
    }
    // The optimiser would otherwise carry the narrow sums below back into the loop.
    let mut sums = std::hint::black_box(sums);
    for half in [16, 8, 4, 2, 1] {
        for at in 0..half {
            sums.0[at] += sums.0[at + half];
        }
    }
    sums.0[0]
}

#[inline(always)]
pub(super) fn add_multiple(sums: &mut [Chunk], factor: f32, values: &[Chunk]) {
    for (sum, value) in sums.iter_mut().zip(values) {
        sum.add_product(value, &Chunk([factor; CHUNK]));
    }
}
