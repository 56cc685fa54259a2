//! Darcy flow through blocks.
//!
//! The unknown is the drop across each face, not the pressure in each cell: in rock that conducts
//! 1e12 times better than its surroundings the drops are lost in the pressures' rounding. Passes
//! of refinement remove what imbalance is left, and a block's transmissibility is taken from the
//! dissipation, whose error is the square of the drops'.

use super::layout::Layout;
use super::problem::DarcyProblem;
use crate::linalg::lanes::{Instructions, LANES, Laplacian, Pack, Simd, splat, vectorised};
use crate::rock::Region;
use crate::support::error::{Result, fail};
use crate::support::memory;
use crate::support::meter::Meter;

const MOST_PASSES: usize = 40;
/// The most that one pass of multigrid is asked to cut the error by.
const DEEPEST_CUT: f64 = 1e-7;

/// Up to eight solved flows, one in each lane.
pub(crate) struct DarcyFlows {
    /// The drop across each face for a unit drop across the block.
    pub drops: Vec<Pack>,
    /// The rate through the block that goes with it.
    pub transmissibility: Pack,
}

/// Solves networks of one layout, each driven along the given axis, until the drops' relative error
/// in the energy norm is under `accuracy`.
pub(crate) fn solve_darcy(
    instructions: Instructions,
    meter: &Meter,
    flows: &[(&DarcyProblem, usize)],
    accuracy: f64,
) -> Result<DarcyFlows> {
    let layout = &flows[0].0.layout;
    let mut laplacian = Laplacian::new(instructions, meter, &layout.plan)?;
    let mut drops = memory::filled(Pack::ZERO, layout.ends().len())?;
    let sources: [&[f64]; LANES] =
        std::array::from_fn(|lane| &flows[lane % flows.len()].0.transmissibility[..drops.len()]);
    for (face, pack) in laplacian.transmissibility.iter_mut().enumerate() {
        *pack = Pack::from_fn(|lane| sources[lane][face]);
    }
    for (lane, (network, axis)) in flows.iter().enumerate() {
        network.drives.iter().for_each(|(face, drive)| drops[*face].0[lane] = drive[*axis]);
    }
    meter.poll(drops.len())?;
    // Multigrid has less to do from an even fall of pressure than from one that is all at the ends.
    if !layout.plan.is_direct() {
        for (pack, at) in laplacian.pressure.iter_mut().zip(Region::whole(layout.size).positions()) {
            for (lane, (_, axis)) in flows.iter().enumerate().filter(|(_, (network, _))| network.whole) {
                pack.0[lane] = -(at[*axis] as f64 + 0.5) / layout.size[*axis] as f64;
            }
        }
        for (drop, ends) in drops.iter_mut().zip(layout.ends()) {
            let [from, to] = ends.map(|node| &laplacian.pressure[node as usize]);
            *drop = Pack::from_fn(|lane| drop.0[lane] + (from.0[lane] - to.0[lane]));
        }
    }
    laplacian.prepare()?;
    let mut rates = memory::filled(Pack::ZERO, drops.len())?;
    let transmissibility = settle(instructions, layout, &mut laplacian, &mut drops, &mut rates, accuracy)?;
    Ok(DarcyFlows { drops, transmissibility })
}

/// Turns the drives in `drops` into the drops of balanced flows, and returns their dissipation.
/// `rates` is work space. Under a direct plan, no lane affects another.
pub(super) fn settle(
    instructions: Instructions,
    layout: &Layout,
    laplacian: &mut Laplacian,
    drops: &mut [Pack],
    rates: &mut [Pack],
    accuracy: f64,
) -> Result<Pack> {
    vectorised!(instructions, simd => {
        for ((rate, drop), transmissibility) in rates.iter_mut().zip(&*drops).zip(&laplacian.transmissibility) {
            rate.set(drop.get(simd) * transmissibility.get(simd));
        }
    });
    let (mut unsettled, mut cut) = (Pack([1.0; LANES]), (10.0 * accuracy).max(DEEPEST_CUT));
    for pass in 0..MOST_PASSES {
        laplacian.balance(rates, cut)?;
        let (dissipation, change) = vectorised!(refine: instructions, simd => refine(simd, layout.ends(), laplacian, &unsettled, drops, rates));
        // A pass leaves an error well under its own change, since it is exact or cuts the error
        // by `cut`.
        let mut worst: f64 = 0.0;
        for lane in 0..LANES {
            let left = 0.1 * (change.0[lane] / dissipation.0[lane]).sqrt();
            if change.0[lane] == 0.0 || left <= accuracy {
                unsettled.0[lane] = 0.0;
            } else {
                worst = worst.max(10.0 * left * cut);
            }
        }
        if unsettled == Pack::ZERO {
            return Ok(dissipation);
        }
        // Short passes suit a multigrid that converges well; one that does not needs long ones.
        cut = if pass < 2 { (accuracy / worst).clamp(DEEPEST_CUT, 0.1) } else { 1e-4 };
    }
    fail!(
        NotConverged,
        "the Darcy problem did not converge in {MOST_PASSES} passes; the contrast is too high"
    )
}

/// Adds the new pressures' drops in the unsettled lanes. Returns the dissipation and the change's.
#[inline(always)]
fn refine<S: Simd>(
    simd: S,
    ends: &[[u32; 2]],
    laplacian: &Laplacian,
    unsettled: &Pack,
    drops: &mut [Pack],
    rates: &mut [Pack],
) -> (Pack, Pack) {
    let zero = splat(simd, 0.0);
    let (mut dissipation, mut change) = (zero, zero);
    let unsettled = unsettled.get(simd);
    for (((&[from, to], transmissibility), drop), rate) in
        ends.iter().zip(&laplacian.transmissibility).zip(drops).zip(rates)
    {
        let added = laplacian.pressure[from as usize].get(simd) - laplacian.pressure[to as usize].get(simd);
        let (added, transmissibility) = (unsettled.where_positive(added), transmissibility.get(simd));
        let new = drop.get(simd) + added;
        drop.set(new);
        rate.set(unsettled.where_positive(new * transmissibility));
        dissipation = (new * transmissibility).mul_add(new, dissipation);
        change = (added * transmissibility).mul_add(added, change);
    }
    (Pack::of(dissipation), Pack::of(change))
}
