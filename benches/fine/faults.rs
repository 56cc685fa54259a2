//! The time to find the connections across faults, as the grid grows.

use std::time::Instant;

use forchup::{Grid, Result};

/// The least of three times to set the corner points of leaning pillars, with a scissor fault behind every
/// `spacing`-th column along x and y.
fn seconds([nx, ny, nz]: [usize; 3], spacing: usize) -> Result<f64> {
    let pillar = |number: usize| {
        [0.0, 1e3].map(|z| [(number % (nx + 1)) as f64 + 0.1 * z, (number / (nx + 1)) as f64, z])
    };
    let coord: Vec<f64> = (0..(nx + 1) * (ny + 1)).flat_map(pillar).flatten().collect();
    let depth = |corner: usize| {
        let [i, j, k] = [corner % (2 * nx), corner / (2 * nx) % (2 * ny), corner / (4 * nx * ny)];
        let sign = if (i / 2 / spacing + j / 2 / spacing).is_multiple_of(2) { 1.0 } else { -1.0 };
        k.div_ceil(2) as f64 + sign * 1.5 * ((i.div_ceil(2) + j.div_ceil(2)) as f64).sin()
    };
    let zcorn: Vec<f64> = (0..8 * nx * ny * nz).map(depth).collect();
    let mut least = f64::INFINITY;
    for _ in 0..3 {
        let mut grid = Grid::new(&[nx, ny, nz], &[1.0; 3])?;
        let start = Instant::now();
        grid.set_corner_points(&coord, &zcorn)?;
        least = least.min(start.elapsed().as_secs_f64());
    }
    Ok(least)
}

pub fn run() -> Result<()> {
    let (small, unfaulted) = (seconds([100, 100, 20], 10)?, seconds([100, 100, 20], 100)?);
    println!("200,000 cells with faults: {small:.3} s, {:.1} times those without", small / unfaulted);
    for (name, cells) in [("layers", [100, 100, 200]), ("columns", [100, 1000, 20])] {
        println!("Ten times the {name}: {:.1} times as long", seconds(cells, 10)? / small);
    }
    Ok(())
}
