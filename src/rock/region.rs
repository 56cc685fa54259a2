//! Boxes of cells. A 2-D grid is held as a 3-D one with a single layer.

/// The axes' names.
pub(crate) const AXES: [&str; 3] = ["x", "y", "z"];

/// A box of cells or blocks, numbered with x fastest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Region {
    pub first: [usize; 3],
    pub size: [usize; 3],
}

impl Region {
    pub(crate) fn whole(size: [usize; 3]) -> Self {
        Self { first: [0; 3], size }
    }

    pub(crate) fn len(&self) -> usize {
        self.size.iter().product()
    }

    /// The position of the box's `index`-th member.
    #[inline]
    pub(crate) fn position(&self, index: usize) -> [usize; 3] {
        let ([i, j, k], [nx, ny, _]) = (self.first, self.size);
        [i + index % nx, j + index / nx % ny, k + index / (nx * ny)]
    }

    /// The inverse of `position`.
    #[inline]
    pub(crate) fn index(&self, at: [usize; 3]) -> usize {
        let ([i, j, k], [nx, ny, _]) = (self.first, self.size);
        at[0] - i + nx * (at[1] - j + ny * (at[2] - k))
    }

    /// How far apart the indices of neighbours along each axis are.
    pub(crate) fn strides(&self) -> [usize; 3] {
        [1, self.size[0], self.size[0] * self.size[1]]
    }

    pub(crate) fn positions(&self) -> impl ExactSizeIterator<Item = [usize; 3]> + use<> {
        let region = *self;
        let mut next = region.first;
        (0..region.len()).map(move |_| {
            let at = next;
            for axis in 0..3 {
                next[axis] += 1;
                if next[axis] < region.first[axis] + region.size[axis] {
                    break;
                }
                next[axis] = region.first[axis];
            }
            at
        })
    }

    #[inline]
    pub(crate) fn holds(&self, at: [usize; 3]) -> bool {
        (0..3).all(|a| at[a].wrapping_sub(self.first[a]) < self.size[a])
    }

    /// The position behind a face, unless that is outside.
    pub(crate) fn behind(&self, mut at: [usize; 3], axis: usize, side: usize) -> Option<[usize; 3]> {
        at[axis] = (at[axis] + 2 * side).wrapping_sub(1);
        self.holds(at).then_some(at)
    }

    /// The first or the last slice across an axis.
    pub(crate) fn face(mut self, axis: usize, side: usize) -> Self {
        self.first[axis] += side * (self.size[axis] - 1);
        self.size[axis] = 1;
        self
    }

    /// This box with `by` more on both sides of each axis, as far as a whole of that size reaches.
    pub(crate) fn widened(self, by: [usize; 3], whole: [usize; 3]) -> Self {
        let first = [0, 1, 2].map(|a| self.first[a].saturating_sub(by[a]));
        let end = |a: usize| (self.first[a] + self.size[a]).saturating_add(by[a]).min(whole[a]);
        Self { first, size: [0, 1, 2].map(|a| end(a) - first[a]) }
    }

    /// The smallest box that holds both.
    pub(crate) fn joined(self, other: Self) -> Self {
        let first = [0, 1, 2].map(|a| self.first[a].min(other.first[a]));
        let end = |a: usize| (self.first[a] + self.size[a]).max(other.first[a] + other.size[a]);
        Self { first, size: [0, 1, 2].map(|a| end(a) - first[a]) }
    }

    pub(crate) fn contains(&self, other: &Region) -> bool {
        (0..3).all(|a| {
            self.first[a] <= other.first[a] && other.first[a] + other.size[a] <= self.first[a] + self.size[a]
        })
    }
}

/// A position for a message, such as `(12, 3)`.
pub(crate) fn index_text(at: [usize; 3], dim: usize) -> String {
    let parts: Vec<String> = at[..dim].iter().map(usize::to_string).collect();
    format!("({})", parts.join(", "))
}
