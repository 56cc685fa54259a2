//! A block's size and place.

use crate::linalg::small::Vec3;
use crate::rock::{Grid, Region};
use crate::support::error::Result;
use crate::support::memory;

/// The centre of a block's bulk volume; that of its cells if it has none.
pub(super) fn centre(grid: &Grid, region: &Region) -> Vec3 {
    if grid.corner_point.is_none() {
        return std::array::from_fn(|axis| {
            let cells = grid.widths[axis]
                .iter()
                .zip(&grid.centres[axis])
                .skip(region.first[axis])
                .take(region.size[axis]);
            let (length, moment) = cells.fold((0.0, 0.0), |(length, moment), (width, centre)| {
                (length + width, moment + width * centre)
            });
            moment / length
        });
    }
    let (sheet, mut volume, mut moment) = (is_sheet(grid, region), 0.0, [0.0; 3]);
    for at in region.positions() {
        let (weight, centre) = (if sheet { 1.0 } else { grid.shape(at).volume }, grid.centre(at));
        volume += weight;
        (0..3).for_each(|axis| moment[axis] += weight * centre[axis]);
    }
    moment.map(|moment| moment / volume)
}

/// Whether a corner-point block has pinched out altogether. Its cells still pass flow between the
/// layers around it, and it takes the trace of thickness that they have for that as its own.
pub(super) fn is_sheet(grid: &Grid, region: &Region) -> bool {
    region.positions().all(|at| grid.shape(at).volume <= 0.0)
}

/// The block's volume, its lengths, and each row's share of them.
pub(super) fn measure(grid: &Grid, region: &Region) -> Result<(f64, Vec3, [Vec<f64>; 3])> {
    let widths = |axis: usize| memory::copied(&grid.widths[axis][region.first[axis]..][..region.size[axis]]);
    let mut shares = [widths(0)?, widths(1)?, widths(2)?];
    let mut length: Vec3 = shares.each_ref().map(|widths| widths.iter().sum());
    let mut volume = length.iter().product();
    if grid.corner_point.is_some() {
        volume = measure_corner_point(grid, region, &mut length, &mut shares)?;
    }
    for widths in &mut shares {
        let (sum, count) = (widths.iter().sum::<f64>(), widths.len() as f64);
        widths.iter_mut().for_each(|width| *width = if sum > 0.0 { *width / sum } else { count.recip() });
    }
    Ok((volume, length, shares))
}

/// A corner-point block gets the lengths of the box that has its volume and, filled with uniform
/// rock, its conductances, so that uniform rock keeps its permeability however the cells lean.
/// Along x and y the block's slices are taken in series; along z its columns in parallel, because
/// layers may pinch out. A length that this leaves undefined stays the grid's mean.
fn measure_corner_point(
    grid: &Grid,
    region: &Region,
    length: &mut Vec3,
    widths: &mut [Vec<f64>; 3],
) -> Result<f64> {
    let [nx, ny, _] = region.size;
    let mut slices = [memory::filled(0.0, nx)?, memory::filled(0.0, ny)?];
    let mut columns = memory::filled(0.0, nx * ny)?;
    widths.iter_mut().for_each(|widths| widths.fill(0.0));
    let (mut volume, sheet) = (0.0, is_sheet(grid, region));
    for (at, inside) in region.positions().zip(Region::whole(region.size).positions()) {
        let mut shape = grid.shape(at);
        if sheet {
            shape.volume = shape.area[2][0] * (shape.length[2][0] + shape.length[2][1]);
        }
        volume += shape.volume;
        for axis in 0..3 {
            let (length, area) = (shape.length[axis], shape.area[axis]);
            widths[axis][inside[axis]] += length[0] + length[1];
            // A cell that thins to an edge has no area on one side, so the two are averaged.
            let resistance = 2.0 * (length[0] + length[1]) / (area[0] + area[1]);
            match axis {
                _ if shape.volume <= 0.0 || !resistance.is_normal() => {}
                2 => columns[inside[0] + nx * inside[1]] += resistance,
                _ => slices[axis][inside[axis]] += resistance.recip(),
            }
        }
    }
    let inverses =
        |values: &[f64]| values.iter().filter(|&&value| value > 0.0).map(|value| value.recip()).sum::<f64>();
    let resistance = [inverses(&slices[0]), inverses(&slices[1]), inverses(&columns).recip()];
    for axis in (0..3).filter(|&axis| (volume * resistance[axis]).is_normal()) {
        length[axis] = (volume * resistance[axis]).sqrt();
    }
    Ok(volume)
}
