//! Includes for beta*: for each block and axis, and reduced to what VDFLOW and VDFLOWR take.

use std::io::{self, Write};

use super::text::{array, banner, real};
use super::{Betas, CoarseDeck, LETTERS};
use crate::deck::FORCHHEIMER;

const FORCHHEIMER_NOTE: &str = "Values are in Forchheimer units (atm s2/g, 1.01325e8 /m).";

/// One beta* for each of a few groups of blocks.
pub(crate) struct BetaRegions {
    /// Each region's beta* in 1/m, rising.
    pub values: Vec<f64>,
    /// The largest factor between a block's beta* and its region's.
    pub factor: f64,
    /// One beta* for the whole grid.
    pub whole_grid: f64,
    /// The region of each block.
    of_block: Vec<usize>,
}

/// One beta* for all axes: the geometric mean of x and y, or z in a block that conducts on neither.
fn isotropic(betas: &Betas, block: usize) -> f64 {
    match betas[block].map(|fit| fit.beta) {
        [0.0, 0.0, only] | [0.0, only, _] | [only, 0.0, _] => only,
        [x, y, _] => x.sqrt() * y.sqrt(),
    }
}

/// One beta* for some blocks: the geometric mean, weighted by permeability and volume, since the flow is where the
/// permeability is.
pub(crate) fn mean_beta(coarse: &CoarseDeck, betas: &Betas, is_meant: &dyn Fn(usize) -> bool) -> f64 {
    let inertial = coarse.active().filter(|&block| is_meant(block) && isotropic(betas, block) > 0.0);
    let weight = |block: usize| {
        (0..3).map(|axis| coarse.permeability(block, axis)).sum::<f64>() * coarse.model.blocks[block].volume
    };
    let total: f64 = inertial.clone().map(weight).sum();
    if total > 0.0 {
        inertial.map(|block| weight(block) / total * isotropic(betas, block).ln()).sum::<f64>().exp()
    } else {
        0.0
    }
}

/// The ranges, each at most `ratio` wide, that cover the sorted `values` from below.
fn cover(values: &[f64], ratio: f64) -> impl Iterator<Item = (f64, f64)> {
    let mut rest = values;
    std::iter::from_fn(move || {
        let low = *rest.first()?;
        let taken;
        (taken, rest) = rest.split_at(rest.partition_point(|&value| value <= low * ratio));
        Some((low, taken[taken.len() - 1]))
    })
}

impl BetaRegions {
    /// Groups the blocks into at most `count` regions, so that `factor` is least. Blocks that
    /// conduct without inertia get a region of their own, if there is more than one.
    pub(crate) fn new(coarse: &CoarseDeck, betas: &Betas, count: usize) -> Self {
        let beta = |block: usize| isotropic(betas, block);
        let conducts = |block: usize| (0..3).map(|axis| coarse.permeability(block, axis)).sum::<f64>();
        let inertial = coarse.active().filter(|&block| beta(block) > 0.0);
        let mut sorted: Vec<f64> = inertial.clone().map(beta).collect();
        sorted.sort_unstable_by(f64::total_cmp);
        let has_darcy = coarse.active().any(|block| beta(block) == 0.0 && conducts(block) > 0.0);
        let mut ranges =
            if sorted.is_empty() || (has_darcy && count > 1) { vec![(0.0, 0.0)] } else { vec![] };
        let room = count - ranges.len();
        // Values that differ only by the rounding of their fits need no regions of their own.
        let (mut narrow, mut wide) = (1.0 + 1e-6, f64::MAX);
        for _ in 0..50 {
            let ratio = f64::sqrt(narrow) * wide.sqrt();
            *(if cover(&sorted, ratio).nth(room).is_some() { &mut narrow } else { &mut wide }) = ratio;
        }
        ranges.extend(cover(&sorted, wide));
        let region = |block| ranges.partition_point(|range| range.1 < beta(block)).min(ranges.len() - 1);
        Self {
            values: ranges.iter().map(|(low, high)| low.sqrt() * high.sqrt()).collect(),
            factor: ranges.iter().map(|(low, high)| (high / low).sqrt()).fold(1.0, f64::max),
            whole_grid: mean_beta(coarse, betas, &|_| true),
            of_block: coarse.blocks().map(region).collect(),
        }
    }
}

impl CoarseDeck<'_> {
    /// BETAX, BETAY and BETAZ. `range` says in words which velocities they were fitted over.
    pub(crate) fn write_beta(&self, out: &mut dyn Write, betas: &Betas, range: &str) -> io::Result<()> {
        let units = self.deck.units();
        let note = format!(
            "The Forchheimer coefficient beta* of each coarse cell, in 1/{}, fitted over\n{range}.\n\
             These are not Eclipse keywords: they are for hosts that take beta cell by cell.",
            units.length_name()
        );
        banner(out, self.deck, &note)?;
        (0..3).try_for_each(|axis| {
            let values = betas.iter().map(|fits| fits[axis].beta * units.length());
            array(out, &format!("BETA{}", LETTERS[axis]), values)
        })
    }

    pub(crate) fn write_vdflow(&self, out: &mut dyn Write, regions: &BetaRegions) -> io::Result<()> {
        let note = "Include in the PROPS section, for one beta* in the whole grid.";
        banner(out, self.deck, &format!("{note}\n{FORCHHEIMER_NOTE}"))?;
        writeln!(out, "\nVDFLOW\n {} /", real(regions.whole_grid / FORCHHEIMER))
    }

    pub(crate) fn write_vdflowr(&self, out: &mut dyn Write, regions: &BetaRegions) -> io::Result<()> {
        let note = format!(
            "Include in the PROPS section, together with the SATNUM written beside this file.\n\
             Item 1 of TABDIMS must be {}, with as many saturation tables.\n\
             Each cell's horizontal beta* is within a factor {:.3} of its region's.\n{FORCHHEIMER_NOTE}",
            regions.values.len(),
            regions.factor
        );
        banner(out, self.deck, &note)?;
        writeln!(out, "\nVDFLOWR")?;
        regions.values.iter().try_for_each(|beta| writeln!(out, " {} /", real(beta / FORCHHEIMER)))
    }

    pub(crate) fn write_satnum(&self, out: &mut dyn Write, regions: &BetaRegions) -> io::Result<()> {
        banner(out, self.deck, "Include in the REGIONS section. These are the regions of VDFLOWR.")?;
        array(out, "SATNUM", regions.of_block.iter().map(|region| (region + 1) as f64))
    }
}
