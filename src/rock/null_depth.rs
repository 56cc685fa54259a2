//! Depths that stand for "none", which exports give to inactive cells.

use super::pillars::Pillars;
use super::region::Region;

/// Whether a depth in an inactive cell stands for "none".
pub(crate) fn is_null_depth(depth: f64) -> bool {
    !depth.is_finite() || depth.abs() >= 1e19 || [-999.0, -999.25, -9999.0, -99999.0].contains(&depth)
}

/// Gives no thickness to the inactive cells that have null depths, so that they add no volume.
pub(crate) fn close_null_cells(whole: Region, is_active: impl Fn([usize; 3]) -> bool, zcorn: &mut [f64]) {
    let Some(&any) = zcorn.iter().find(|&&depth| !is_null_depth(depth)) else { return };
    for at in whole.positions().filter(|&at| !is_active(at)) {
        let slot = |at: [usize; 3], corner: usize| Pillars::slot(whole.size, at, corner);
        let depths: [f64; 8] = std::array::from_fn(|corner| zcorn[slot(at, corner)]);
        if !depths.into_iter().any(is_null_depth) {
            continue;
        }
        for corner in 0..4 {
            let above = at[2].checked_sub(1).map(|k| slot([at[0], at[1], k], corner + 4));
            let below = (at[2] + 1..whole.size[2]).map(|k| slot([at[0], at[1], k], corner));
            let mut near = above.into_iter().chain(below).map(|slot| zcorn[slot]);
            let depth = near.find(|&depth| !is_null_depth(depth)).unwrap_or(any);
            (zcorn[slot(at, corner)], zcorn[slot(at, corner + 4)]) = (depth, depth);
        }
    }
}
