//! Each connection on its own: from its local value towards what the fine solves saw.
//!
//! The drop between two mean pressures says little about a connection if it is small beside the
//! scatter of pressure within the blocks, and nothing if the rate runs against it. Such samples
//! count little or not at all, and the local value remains.

use super::local::INERTIA_POWER;
use super::observe::{Case, STILL, Survey};
use crate::model::{Connection, Model, Network};
use crate::support::error::Result;
use crate::support::memory;

/// The error of a sample's log(drop / rate): this much at least, and `BLUR` times scatter / drop.
const NOISE: f64 = 0.01;
const BLUR: f64 = 0.2;
/// A rate is taken to be at least this share of what the local value would pass, so that T > 0.
const TIGHTEST: f64 = 1e-6;

struct Sample {
    /// The size of the rate; 0 in the Darcy limit.
    speed: f64,
    /// log(drop / rate).
    secant: f64,
    weight: f64,
}

/// Replaces the local values in the model's network.
pub(super) fn fit(model: &mut Model, surveys: &[Survey]) -> Result<()> {
    let (blocks, network) = (model.blocks.len(), &mut model.network);
    let mut all = memory::reserved(network.connection_count())?;
    all.extend(network.ends());
    for (slot, (ends, axis)) in all.into_iter().enumerate() {
        let cases = surveys.iter().flat_map(|survey| &survey.cases);
        let driven = cases.clone().any(|case| case.rate[slot].abs() > STILL * case.largest_outflow());
        let apart =
            |survey: &Survey| ends[0].max(ends[1]) < blocks && survey.home[ends[0]] != survey.home[ends[1]];
        let is_walled = |&block: &usize| axis.is_some_and(|axis| model.blocks[block].sealed[axis] == 0.0);
        if surveys.iter().any(apart) && (!driven || ends.iter().any(is_walled)) {
            // A wall runs through one of the blocks, and a connection would breach it.
            network.set_connection(slot, Connection::default());
        } else {
            fit_slot(network, slot, cases.map(|case| (case, ends)))?;
        }
    }
    for number in 0..network.wells.completions.len() {
        let completion = network.wells.completions[number];
        let cases = surveys.iter().flat_map(|survey| {
            let well = survey.wells.iter().position(|&well| well == completion.well);
            let ends = well.map(|well| [completion.block, blocks + 6 + well]);
            survey.cases.iter().filter_map(move |case| Some((case, ends?)))
        });
        fit_slot(network, network.connection_count() + number, cases)?;
    }
    Ok(())
}

fn fit_slot<'a>(
    network: &mut Network,
    slot: usize,
    cases: impl Iterator<Item = (&'a Case, [usize; 2])> + Clone,
) -> Result<()> {
    let local = network.connection(slot).law();
    if !local[0].is_finite() {
        return Ok(());
    }
    let share = |case: &Case| (case.rate[slot].abs() / case.largest_outflow()).max(STILL);
    let largest_share = cases.clone().map(|(case, _)| share(case)).fold(0.0, f64::max);
    let mut samples = Vec::new();
    for (case, [a, b]) in cases {
        let (drop, rate) = (case.pressure[a] - case.pressure[b], case.rate[slot]);
        let inertia = if case.inertia { local[1] } else { 0.0 };
        let expected = 2.0 * drop.abs() / (local[0] + local[0].hypot(2.0 * (inertia * drop.abs()).sqrt()));
        let still = STILL * case.largest_outflow();
        // A drop that should pass a rate and does not shows a barrier. A faint one shows nothing.
        let size = match rate.abs() > still {
            true if rate * drop.signum() > 0.0 => rate.abs().max(TIGHTEST * expected),
            false if expected > 100.0 * still => rate.abs().max(TIGHTEST * expected),
            _ => continue,
        };
        // A well causes the scatter in its own block, so there the drop is the better guide.
        let blur = if slot < network.connection_count() { BLUR } else { 0.1 * BLUR };
        let blur = blur * case.scatter[a].hypot(case.scatter[b]) / drop;
        let weight = share(case) / largest_share / (NOISE * NOISE + blur * blur);
        if weight > 0.0 {
            let speed = if case.inertia { size } else { 0.0 };
            memory::push(&mut samples, Sample { speed, secant: (drop.abs() / size).ln(), weight })?;
        }
    }
    network.set_connection(slot, Connection::new(most_likely(local, &samples)));
    Ok(())
}

/// Gauss-Newton on the logarithms of 1 / T and F over their local values. The first is expected to
/// lie within about 1 of zero, and the second within about 1 of `INERTIA_POWER` times the first.
fn most_likely(local: [f64; 2], samples: &[Sample]) -> [f64; 2] {
    let mut shift = [0.0f64; 2];
    for _ in 0..60 {
        let law = [local[0] * shift[0].exp(), local[1] * shift[1].exp()];
        let (mut matrix, mut right) = ([0.0; 3], [0.0; 2]);
        let mut add = |[a, b]: [f64; 2], miss: f64, weight: f64| {
            matrix = [matrix[0] + weight * a * a, matrix[1] + weight * a * b, matrix[2] + weight * b * b];
            right = [right[0] + weight * a * miss, right[1] + weight * b * miss];
        };
        add([1.0, 0.0], -shift[0], 1.0);
        add([-INERTIA_POWER, 1.0], INERTIA_POWER * shift[0] - shift[1], 1.0);
        for sample in samples {
            let secant = law[0] + law[1] * sample.speed;
            add(
                [law[0] / secant, law[1] * sample.speed / secant],
                sample.secant - secant.ln(),
                sample.weight,
            );
        }
        let determinant = matrix[0] * matrix[2] - matrix[1] * matrix[1];
        let step = [matrix[2] * right[0] - matrix[1] * right[1], matrix[0] * right[1] - matrix[1] * right[0]];
        let length = step[0].hypot(step[1]) / determinant;
        if length <= 1e-9 || !length.is_finite() {
            break;
        }
        (0..2).for_each(|i| shift[i] += step[i] / determinant / length.max(1.0));
    }
    [local[0] * shift[0].exp(), local[1] * shift[1].exp()]
}
