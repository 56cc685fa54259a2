//! Vectors and matrices of three entries. In 2-D the third row and column are zero.

pub(crate) type Vec3 = [f64; 3];
/// Row-major.
pub(crate) type Mat3 = [[f64; 3]; 3];

#[inline(always)]
pub(crate) fn dot(a: &Vec3, b: &Vec3) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// `base^exponent`, without the cost of a general power for the exponents of the two-term law.
#[inline]
pub(crate) fn power(base: f64, exponent: f64) -> f64 {
    match exponent {
        1.0 => base,
        0.5 => base.sqrt(),
        _ => base.powf(exponent),
    }
}

/// The Euclidean length, safe from overflow and underflow in the squares.
#[inline]
pub(crate) fn norm(a: &Vec3) -> f64 {
    let square = dot(a, a);
    if (1e-280..1e280).contains(&square) { square.sqrt() } else { a[0].hypot(a[1]).hypot(a[2]) }
}

#[inline(always)]
pub(crate) fn scaled(a: &Vec3, factor: f64) -> Vec3 {
    [a[0] * factor, a[1] * factor, a[2] * factor]
}

#[inline(always)]
pub(crate) fn apply(m: &Mat3, a: &Vec3) -> Vec3 {
    [dot(&m[0], a), dot(&m[1], a), dot(&m[2], a)]
}

#[inline(always)]
pub(crate) fn transpose(m: &Mat3) -> Mat3 {
    [[m[0][0], m[1][0], m[2][0]], [m[0][1], m[1][1], m[2][1]], [m[0][2], m[1][2], m[2][2]]]
}

#[inline(always)]
pub(crate) fn product(a: &Mat3, b: &Mat3) -> Mat3 {
    let columns = transpose(b);
    [apply(&columns, &a[0]), apply(&columns, &a[1]), apply(&columns, &a[2])]
}

pub(crate) fn diagonal(a: &Vec3) -> Mat3 {
    [[a[0], 0.0, 0.0], [0.0, a[1], 0.0], [0.0, 0.0, a[2]]]
}

/// The upper triangular U with U^T U = the sum of the rows' outer products. It is built by
/// rotations, so that rows of very different size all keep their accuracy.
pub(crate) fn triangle(rows: impl IntoIterator<Item = Vec3>) -> Mat3 {
    let mut upper = [[0.0; 3]; 3];
    for mut row in rows {
        for a in 0..3 {
            if row[a] == 0.0 {
                continue;
            }
            let length = norm(&[upper[a][a], row[a], 0.0]);
            let (cos, sin) = (upper[a][a] / length, row[a] / length);
            for b in a..3 {
                (upper[a][b], row[b]) = (cos * upper[a][b] + sin * row[b], cos * row[b] - sin * upper[a][b]);
            }
        }
    }
    upper
}
