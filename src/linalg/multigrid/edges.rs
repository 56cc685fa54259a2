//! Lists of weighted edges between the places of two strips, or of one.

use crate::support::error::Result;
use crate::support::memory;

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
            // SAFETY: `new` and `reversed` alone fill a list, and set `reach` above all its places.
            unsafe { std::hint::assert_unchecked(first < lengths[0] && second < lengths[1]) };
            (weight, first, second)
        })
    }
}
