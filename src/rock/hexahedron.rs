//! The geometry of one cell from its eight corners.
//!
//! The cell is the trilinear image of the cube [-1, 1]³,
//!
//! ```text
//! x = centre + a u + b v + c w + d u v + e v w + f u w + h u v w
//! ```
//!
//! so its volume is 8 ([a b c] + ([a d f] + [d b e] + [f e c]) / 3), the centres of the faces
//! u = ±1 lie at ±a, and their area vectors are A = 4 (b ± d) × (c ± f). A half-cell's length is
//! |a| and its area the part of A across a, which makes length / area the two-point |a|² / |A · a|.

/// The geometry of a cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CellShape {
    pub volume: f64,
    /// The area of each face, across the flow.
    pub area: [[f64; 2]; 3],
    /// The distance from the centre to each face.
    pub length: [[f64; 2]; 3],
}

type Point = [f64; 3];

fn triple(a: Point, b: Point, c: Point) -> f64 {
    a[0] * (b[1] * c[2] - b[2] * c[1])
        + a[1] * (b[2] * c[0] - b[0] * c[2])
        + a[2] * (b[0] * c[1] - b[1] * c[0])
}

/// The shape of a cell whose corner `di + 2 dj + 4 dk` is given, and its volume with a sign that
/// tells whether i, j and k are right-handed.
pub(super) fn signed_hexahedron(corners: &[Point; 8]) -> (CellShape, f64) {
    // Sums and differences along each axis in turn leave the coefficient of u^di v^dj w^dk in
    // place of each corner. Starting along k keeps the thickness exact, and zero where it is zero.
    let mut terms = corners.map(|corner| [0, 1, 2].map(|c| corner[c] - corners[0][c]));
    for step in [4, 2, 1] {
        for low in (0..8).filter(|low| low & step == 0) {
            let (p, q) = (terms[low], terms[low + step]);
            terms[low] = [0, 1, 2].map(|c| (q[c] + p[c]) / 2.0);
            terms[low + step] = [0, 1, 2].map(|c| (q[c] - p[c]) / 2.0);
        }
    }
    let [_, a, b, d, c, f, e, _] = terms;
    let volume = 8.0 * (triple(a, b, c) + (triple(a, d, f) + triple(d, b, e) + triple(f, e, c)) / 3.0);
    let mut shape = CellShape { volume: volume.abs(), area: [[0.0; 2]; 3], length: [[0.0; 2]; 3] };
    for axis in 0..3 {
        let [along, first, second] = [0, 1, 2].map(|turn| 1 << ((axis + turn) % 3));
        let half = terms[along];
        let length = half.iter().map(|x| x * x).sum::<f64>().sqrt();
        shape.length[axis] = [length; 2];
        for (side, sign) in [-1.0, 1.0].into_iter().enumerate() {
            let edge = |other: usize| [0, 1, 2].map(|c| terms[other][c] + sign * terms[other + along][c]);
            // A face of no height has no area, whatever the rounding.
            let mut edges = (0..4).filter(|corner| (corner & along != 0) == (side == 1));
            let closed = axis < 2 && edges.all(|corner| corners[corner][2] == corners[corner + 4][2]);
            if length > 0.0 && !closed {
                shape.area[axis][side] = 4.0 * triple(half, edge(first), edge(second)).abs() / length;
            }
        }
    }
    (shape, volume)
}

/// The shape of a cell whose corner `di + 2 dj + 4 dk` is given.
pub(crate) fn hexahedron(corners: &[Point; 8]) -> CellShape {
    signed_hexahedron(corners).0
}

/// The area of a cell's top face seen from above.
pub(super) fn plan_area(corners: &[Point; 8]) -> f64 {
    let [p, q, r, s] = [corners[0], corners[1], corners[2], corners[3]];
    ((s[0] - p[0]) * (r[1] - q[1]) - (s[1] - p[1]) * (r[0] - q[0])).abs() / 2.0
}
