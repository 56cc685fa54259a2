//! G* against the pressure gradient, along each axis.

use super::html::{figure, legend};
use super::plot::{COLOURS, GREY, Plot, Scale};
use super::statistics::{quantile, sorted};
use super::units::{Shown, fluid_text};
use crate::deck::write::CoarseDeck;
use crate::problem::Fluid;
use crate::rock::AXES;
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::sort_by;

/// The most blocks that the band is taken over, and the most that are drawn one by one.
const SAMPLED: usize = 600;
const DRAWN: usize = 12;
const POINTS: usize = 48;
const BAND: &str = "#cce3f0";

pub(super) fn section(coarse: &CoarseDeck, fluid: Fluid) -> Result<String> {
    if coarse.model.exponents.is_empty() {
        return Ok("<h2>G* curves</h2>\n<p>No beta was given, so G* is 1 at every gradient.</p>\n".to_owned());
    }
    let figures: String = (0..3).map(|axis| along(coarse, axis, fluid)).collect::<Result<_>>()?;
    Ok(format!(
        "<h2>G* curves</h2>\n<p>G* is the share of the Darcy velocity that inertia leaves. The fluid is {}; \
         another shifts the curves along the gradient by viscosity&sup2; / density.</p>\n\
         <div class=row>{figures}</div>\n{}",
        fluid_text(fluid, true),
        legend([(COLOURS[0], "median"), (BAND, "8 blocks in 10"), (GREY, "single blocks")])
    ))
}

/// Up to `count` of the items, taken evenly.
fn spaced<T>(items: &[T], count: usize) -> impl Iterator<Item = &T> {
    let count = count.min(items.len());
    (0..count).map(move |index| &items[(2 * index + 1) * items.len() / (2 * count)])
}

fn along(coarse: &CoarseDeck, axis: usize, fluid: Fluid) -> Result<String> {
    let unit = Shown::like(coarse.deck.units()).gradient;
    let mut blocks =
        memory::gathered(coarse.active().filter(|&block| coarse.permeability(block, axis) > 0.0))?;
    sort_by(&mut blocks, |&a, &b| coarse.permeability(a, axis).total_cmp(&coarse.permeability(b, axis)))?;
    let blocks: Vec<usize> = spaced(&blocks, SAMPLED).copied().collect();
    let gstar = |block: usize, size: f64| {
        let mut gradient = [0.0; 3];
        gradient[axis] = size * unit.0;
        coarse.model.gstar(block, &gradient, fluid).unwrap_or(f64::NAN)
    };
    let across_blocks = |size: f64| sorted(blocks.iter().map(|&block| gstar(block, size)));
    // The decades from where inertia shows in one block of ten to where it rules the median one.
    let at_rest = across_blocks(1e-20)?;
    let first_below = |fraction: f64, share: f64| -> Result<Option<i32>> {
        let limit = share * quantile(&at_rest, fraction);
        for power in -19..30 {
            if quantile(&across_blocks(10f64.powi(power))?, fraction) < limit {
                return Ok(Some(power));
            }
        }
        Ok(None)
    };
    let Some(first) = first_below(0.1, 0.98)?.map(|power| power - 1) else {
        return Ok(format!(
            "<figure><figcaption>Along {}</figcaption><p>No flow, or hardly any inertia.</figure>",
            AXES[axis]
        ));
    };
    let decades = f64::from(first_below(0.5, 0.05)?.map_or(8, |last| (last - first).max(3)));
    let sizes =
        (0..=POINTS).map(|point| 10f64.powf(f64::from(first) + decades * point as f64 / POINTS as f64));
    let columns: Vec<(f64, Vec<f64>)> =
        sizes.map(|size| Ok((size, across_blocks(size)?))).collect::<Result<_>>()?;
    let curve = |fraction: f64| columns.iter().map(move |(size, values)| (*size, quantile(values, fraction)));

    let x = Scale::holding(columns.iter().map(|column| column.0), true);
    let y = Scale::holding(curve(1.0).map(|point| point.1).chain([0.0, 1.0]), false);
    let mut plot = Plot::new((x, &format!("pressure gradient, {}", unit.1)), (y, "G*"));
    plot.area(&curve(0.1).chain(curve(0.9).rev()).collect::<Vec<_>>(), BAND, 0.9);
    for &block in spaced(&blocks, DRAWN) {
        plot.line(
            &columns.iter().map(|&(size, _)| (size, gstar(block, size))).collect::<Vec<_>>(),
            GREY,
            0.6,
        );
    }
    plot.line(&curve(0.5).collect::<Vec<_>>(), COLOURS[0], 2.4);
    Ok(figure(&format!("Along {}", AXES[axis]), plot))
}
