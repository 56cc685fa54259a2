//! The layer formulas as upscaling methods. Each conducting cell counts as a layer, weighted by its
//! volume, and the formula gives only G*.

use super::{BlockTask, open_share};
use crate::linalg::small::Vec3;
use crate::model::law::{Law, UniformLaw};
use crate::model::paper::{Parallel, ScalarLaw, merged_terms};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::sort_by;

/// A cell's rock with net-to-gross folded in, so that it relates the gross velocity to the gradient.
#[derive(PartialEq, PartialOrd)]
struct Rock {
    permeability: Vec3,
    /// b = a / k for each distinct exponent.
    inertia: Vec<Vec3>,
}

/// The distinct exponents, and the position, volume and rock of each cell.
fn rocks<'a>(task: &'a BlockTask) -> (Vec<f64>, impl ExactSizeIterator<Item = ([usize; 3], f64, Rock)> + 'a) {
    let (exponents, places) = merged_terms(&task.grid.exponents());
    let distinct = exponents.clone();
    let rock = move |at: [usize; 3]| {
        let (cell, open) = (task.grid.cell(at), open_share(task.grid, at));
        let mut inertia = vec![[0.0; 3]; exponents.len()];
        for (term, &place) in places.iter().enumerate() {
            let own = task.grid.inertia(term, at, &cell);
            for axis in (0..3).filter(|&axis| open[axis] > 0.0) {
                inertia[place][axis] += own[axis] / open[axis].powf(1.0 + exponents[place]);
            }
        }
        (
            at,
            cell.shape.volume,
            Rock { permeability: [0, 1, 2].map(|a| cell.permeability[a] * open[a]), inertia },
        )
    };
    (distinct, task.region.positions().map(rock))
}

/// G* = <G k> / <k>, where every cell feels the block's gradient.
pub(super) fn parallel(task: &BlockTask) -> Result<ScalarLaw> {
    let (exponents, cells) = rocks(task);
    let mut cells = memory::collected(cells.map(|(_, volume, rock)| (volume, rock)))?;
    let total: f64 = cells.iter().map(|cell| cell.0).sum();
    cells.retain(|(volume, rock)| *volume > 0.0 && rock.permeability != [0.0; 3]);
    sort_by(&mut cells, |a, b| a.1.partial_cmp(&b.1).unwrap_or(std::cmp::Ordering::Equal))?;
    let mut law =
        Parallel { permeability: [0.0; 3], exponents, isotropic: Vec::new(), anisotropic: Vec::new() };
    for alike in cells.chunk_by(|a, b| a.1 == b.1) {
        let share = alike.iter().map(|cell| cell.0).sum::<f64>() / total;
        let Rock { permeability: k, inertia } = &alike[0].1;
        (0..3).for_each(|axis| law.permeability[axis] += share * k[axis]);
        if inertia
            .iter()
            .chain([k])
            .all(|values| values[..task.grid.dim].iter().all(|&value| value == values[0]))
        {
            memory::reserve(&mut law.isotropic, 2 + inertia.len())?;
            law.isotropic.extend([share, k[0]].into_iter().chain(inertia.iter().map(|b| b[0] * k[0])));
        } else {
            let own = UniformLaw::new(*k, law.exponents.iter().copied().zip(inertia.iter().copied()));
            memory::push(&mut law.anisotropic, (share, *k, Law::Uniform(Box::new(own))))?;
        }
    }
    Ok(ScalarLaw::Parallel(law))
}

/// a*_j = <a_j / k> / <1 / k> along each axis, where every cell carries the block's velocity.
pub(super) fn perpendicular(task: &BlockTask) -> ScalarLaw {
    let (grid, region) = (task.grid, task.region);
    let (exponents, cells) = rocks(task);
    let mut terms: Vec<(f64, Vec3)> = exponents.into_iter().map(|alpha| (alpha, [0.0; 3])).collect();
    let mut resistance = [0.0; 3];
    for (at, volume, rock) in cells {
        for axis in (0..3).filter(|&axis| rock.permeability[axis] > 0.0) {
            // A multiplier inside the block divides the drop over the half-cells at its face.
            let mut before = at;
            before[axis] = at[axis].wrapping_sub(1);
            let inner = region.first[axis]..region.first[axis] + region.size[axis] - 1;
            let multipliers = [before, at]
                .map(|low| if inner.contains(&low[axis]) { grid.multiplier(low, axis) } else { 1.0 });
            let weight: f64 = multipliers.iter().filter(|&&m| m > 0.0).map(|m| volume / m).sum();
            resistance[axis] += weight / rock.permeability[axis];
            terms.iter_mut().zip(&rock.inertia).for_each(|((_, a), b)| a[axis] += weight * b[axis]);
        }
    }
    for axis in (0..3).filter(|&axis| resistance[axis] > 0.0) {
        terms.iter_mut().for_each(|(_, a)| a[axis] /= resistance[axis]);
    }
    ScalarLaw::Perpendicular(terms)
}
