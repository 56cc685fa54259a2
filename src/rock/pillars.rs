//! COORD and ZCORN: where the corners of cells lie, and which faces are displaced.

/// A fault displaces a face if its two cells disagree on a corner by more than this share of their mean
/// thickness. Less may be the rounding of a file.
pub(crate) const THROW: f64 = 1e-3;
/// Less than this is the rounding of arithmetic.
const ROUNDING: f64 = 1e-9;

/// How a cell meets the next along an axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meeting {
    Flush,
    /// Displaced, but by too little to be called a fault.
    Slipped,
    /// Displaced by a fault, or along z parted by a gap.
    Faulted,
}

/// COORD and ZCORN for a box of cells, whose positions count from that box's first cell.
#[derive(Clone, Copy)]
pub(crate) struct Pillars<'a> {
    pub cells: [usize; 3],
    pub coord: &'a [f64],
    pub zcorn: &'a [f64],
}

/// The same arrays, owned.
#[derive(Debug)]
pub(crate) struct OwnedPillars {
    pub cells: [usize; 3],
    pub coord: Vec<f64>,
    pub zcorn: Vec<f64>,
}

impl OwnedPillars {
    #[inline]
    pub(crate) fn borrowed(&self) -> Pillars<'_> {
        Pillars { cells: self.cells, coord: &self.coord, zcorn: &self.zcorn }
    }
}

impl Pillars<'_> {
    /// The lengths of COORD and ZCORN.
    pub(crate) fn counts([nx, ny, nz]: [usize; 3]) -> [usize; 2] {
        [6 * (nx + 1) * (ny + 1), 8 * nx * ny * nz]
    }

    /// The place in ZCORN of a cell's corner `di + 2 dj + 4 dk`.
    #[inline]
    pub(crate) fn slot([nx, ny, _]: [usize; 3], [i, j, k]: [usize; 3], corner: usize) -> usize {
        2 * i + (corner & 1) + 2 * nx * (2 * j + (corner >> 1 & 1) + 2 * ny * (2 * k + (corner >> 2)))
    }

    #[inline]
    pub(crate) fn pillar(&self, i: usize, j: usize) -> [[f64; 3]; 2] {
        let ends = &self.coord[6 * (i + (self.cells[0] + 1) * j)..][..6];
        [[ends[0], ends[1], ends[2]], [ends[3], ends[4], ends[5]]]
    }

    #[inline]
    pub(crate) fn depths(&self, at: [usize; 3]) -> [f64; 8] {
        let (first, row) = (Self::slot(self.cells, at, 0), 2 * self.cells[0]);
        let (z, sheet) = (&self.zcorn[first..], row * 2 * self.cells[1]);
        let base = &z[sheet..];
        [z[0], z[1], z[row], z[row + 1], base[0], base[1], base[row], base[row + 1]]
    }

    #[inline]
    pub(crate) fn corners(&self, at: [usize; 3]) -> [[f64; 3]; 8] {
        let depths = self.depths(at);
        std::array::from_fn(|corner| {
            point_at(self.pillar(at[0] + (corner & 1), at[1] + (corner >> 1 & 1)), depths[corner])
        })
    }

    /// The mean of a cell's corners.
    #[inline]
    pub(crate) fn centre(&self, at: [usize; 3]) -> [f64; 3] {
        let depths = self.depths(at);
        let middles = [0, 1, 2, 3]
            .map(|c| point_at(self.pillar(at[0] + c % 2, at[1] + c / 2), (depths[c] + depths[c + 4]) / 2.0));
        [0, 1, 2].map(|a| middles.iter().map(|middle| middle[a]).sum::<f64>() / 4.0)
    }

    /// The mean depth of each face of a cell.
    pub(super) fn face_depths(&self, at: [usize; 3]) -> [[f64; 2]; 3] {
        let depths = self.depths(at);
        [0, 1, 2].map(|axis| {
            [0, 1].map(|side| (0..8).filter(|c| c >> axis & 1 == side).map(|c| depths[c] / 4.0).sum())
        })
    }

    pub(super) fn meeting(&self, at: [usize; 3], axis: usize) -> Meeting {
        let mut next = at;
        next[axis] += 1;
        if next[axis] == self.cells[axis] {
            return Meeting::Flush;
        }
        let (here, there, step) = (self.depths(at), self.depths(next), 1 << axis);
        let mut steps = (0..8).filter(|c| c & step == 0).map(|c| there[c] - here[c + step]);
        if steps.clone().all(|step| step == 0.0) {
            return Meeting::Flush;
        }
        let heights = [here, there].map(|z| (0..4).map(|c| z[c + 4] - z[c]).sum::<f64>() / 4.0);
        let thickness = heights[0].abs().midpoint(heights[1].abs());
        if axis == 2 {
            // Cells that reach into each other still touch.
            let downwards = if heights[0] + heights[1] < 0.0 { -1.0 } else { 1.0 };
            let is_parted = thickness > 0.0 && steps.any(|gap| gap * downwards > THROW * thickness);
            return if is_parted { Meeting::Faulted } else { Meeting::Flush };
        }
        match steps.fold(0.0, |most, step| step.abs().max(most)) / thickness {
            throw if throw <= ROUNDING || throw.is_infinite() => Meeting::Flush,
            throw if throw <= THROW => Meeting::Slipped,
            _ => Meeting::Faulted,
        }
    }
}

/// The point of a pillar at a depth. A pillar of no height stands upright.
#[inline]
pub(super) fn point_at([top, bottom]: [[f64; 3]; 2], z: f64) -> [f64; 3] {
    let along = if top[2] == bottom[2] { 0.0 } else { (z - top[2]) / (bottom[2] - top[2]) };
    [top[0] + along * (bottom[0] - top[0]), top[1] + along * (bottom[1] - top[1]), z]
}
