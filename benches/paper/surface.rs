//! A table of G* in perspective.

use crate::figures::SIZE;
use crate::figures::svg::Canvas;

/// A table of G* as a surface over its gradients, seen from negative xi_2.
pub fn surface(title: &str, axis: &[f64], values: &[f64]) -> String {
    let (n, end) = (axis.len(), axis[axis.len() - 1]);
    let project =
        |x: f64, y: f64, z: f64| (265.0 + 190.0 * x + 150.0 * y, 320.0 + 18.0 * x - 75.0 * y - 270.0 * z);
    let value = |i: usize, j: usize| values[i + (2 * n - 1) * j];
    let corner = |(i, j): (usize, usize)| {
        project(if i < n { -axis[n - 1 - i] } else { axis[i + 1 - n] } / end, axis[j] / end, value(i, j))
    };
    let mut canvas = Canvas::new(SIZE, title);
    canvas.text((SIZE.0 / 2.0, 22.0), "middle", title);
    let floor = [(-1.0, 0.0), (1.0, 0.0), (1.0, 1.0), (-1.0, 1.0)].map(|(x, y)| project(x, y, 0.0));
    canvas.shape("polygon", &floor, "fill='#f4f4f4' stroke='#888'");
    canvas.line(&[floor[0], project(-1.0, 0.0, 1.0)], "#888", 1.0, false);
    for (i, j) in (0..n - 1).rev().flat_map(|j| (0..2 * n - 2).map(move |i| (i, j))) {
        let quad = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)];
        let height = quad.iter().map(|&(i, j)| value(i, j)).sum::<f64>() / 4.0;
        canvas.shape(
            "polygon",
            &quad.map(corner),
            &format!("fill='hsl({:.0},70%,70%)' stroke='#234' stroke-width='0.4'", 250.0 - 230.0 * height),
        );
    }
    let mut label = |(x, y): (f64, f64), (dx, dy): (f64, f64), anchor: &str, text: &str| {
        canvas.text((x + dx, y + dy), anchor, text);
    };
    for (z, text) in [(0.0, "0"), (0.5, "0.5"), (1.0, "G* = 1")] {
        label(project(-1.0, 0.0, z), (-6.0, 4.0), "end", text);
    }
    for (x, text) in [(-1.0, format!("-{end:.0}")), (0.0, "ξ₁ = 0".into()), (1.0, format!("{end:.0}"))] {
        label(project(x, 0.0, 0.0), (0.0, 20.0), "middle", &text);
    }
    label(project(1.0, 1.0, 0.0), (25.0, 34.0), "end", &format!("ξ₂ = {end:.0}"));
    canvas.finish()
}
