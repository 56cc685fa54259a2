//! Lists of weighted edges between the places of two strips, or of one.

use crate::support::error::Result;
use crate::support::memory;

/// The edges that are ordered together. Their nodes stay in the nearest cache, and make several rows of cells.
const RUN: usize = 1024;
/// The last wave of a run also takes the edges of all later ones, in their order.
const WAVES: usize = 128;

#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
pub(super) struct Edge {
    pub weight: f64,
    pub places: [u16; 2],
}

#[derive(Clone, Default)]
pub(super) struct Edges {
    list: Vec<Edge>,
    /// One more than the highest place at each end.
    reach: [usize; 2],
}

impl Edges {
    pub(super) fn new(list: &[Edge]) -> Result<Self> {
        let highest =
            list.iter().fold([0; 2], |[a, b], &Edge { places, .. }| [places[0].max(a), places[1].max(b)]);
        let reach = highest.map(|place| usize::from(place) + usize::from(!list.is_empty()));
        Ok(Self { list: memory::copied(list)?, reach })
    }

    /// With the ends of each edge swapped.
    pub(super) fn reversed(&self) -> Result<Self> {
        let back = self.list.iter().map(|&Edge { weight, places: [a, b] }| Edge { weight, places: [b, a] });
        Ok(Self { list: memory::collected(back)?, reach: [self.reach[1], self.reach[0]] })
    }

    /// For a sweep, in which an edge must follow those that lead to its first place. In the order of the places each
    /// waits for the one just before it. This puts them in waves, whose edges do not wait for each other.
    pub(super) fn order_in_waves(&mut self) -> Result<()> {
        // The first wave in which each place is complete, counted on through all runs.
        let mut ready = memory::filled(0, self.reach[0].max(self.reach[1]))?;
        let (mut waves, mut sorted) = ([0; RUN], [Edge::default(); RUN]);
        for (first, run) in (0..).step_by(WAVES).zip(self.list.chunks_mut(RUN)) {
            let mut next = [0; WAVES + 1];
            for (&Edge { places: [low, high], .. }, wave) in run.iter().zip(&mut waves) {
                *wave = usize::saturating_sub(ready[usize::from(low)], first).min(WAVES - 1);
                ready[usize::from(high)] = ready[usize::from(high)].max(first + *wave + 1);
                next[*wave + 1] += 1;
            }
            (0..WAVES).for_each(|wave| next[wave + 1] += next[wave]);
            for (&edge, &wave) in run.iter().zip(&waves) {
                sorted[next[wave]] = edge;
                next[wave] += 1;
            }
            run.copy_from_slice(&sorted[..run.len()]);
        }
        Ok(())
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    /// For loops over vectors of these lengths. Checking each index would take a tenth of a solve.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub(super) fn within(&self, lengths: [usize; 2]) -> impl DoubleEndedIterator<Item = (f64, usize, usize)> {
        assert!(self.reach[0] <= lengths[0] && self.reach[1] <= lengths[1]);
        self.list.iter().map(move |&Edge { weight, places }| {
            let (first, second) = (usize::from(places[0]), usize::from(places[1]));
            // SAFETY: `new` and `reversed` alone choose a list's edges, and set `reach` above all their places.
            unsafe { std::hint::assert_unchecked(first < lengths[0] && second < lengths[1]) };
            (weight, first, second)
        })
    }
}
