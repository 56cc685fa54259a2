//! How far the blocks can be trusted.

use super::html::{Table, figure, table};
use super::numbers::short;
use super::plot::histogram;
use super::statistics::{quantile, sorted};
use crate::deck::write::{Betas, CoarseDeck};
use crate::model::{Block, Model};
use crate::rock::{MILLIDARCY, index_text};
use crate::support::error::Result;
use crate::support::memory;
use crate::support::sort::sort_by;

/// The most blocks that a list names.
const LISTED: usize = 8;
/// The spread above which the linear k* is more than twice the sealed one.
pub(crate) const UNSAFE_SPREAD: f64 = 0.5;

/// What `Model::spread` is the largest of.
pub(crate) fn spread_along(block: &Block, axis: usize) -> f64 {
    if block.linear[axis] > 0.0 { (1.0 - block.sealed[axis] / block.linear[axis]).max(0.0) } else { 0.0 }
}

/// The spread of each block that holds fluid, sorted.
pub(crate) fn spreads(model: &Model) -> Result<Vec<f64>> {
    let active = (model.first..).zip(&model.blocks).filter(|(_, block)| block.porosity > 0.0);
    sorted(active.filter_map(|(number, _)| model.spread(number).ok()))
}

/// How far the blocks can be trusted, and which are the most doubtful.
pub(super) fn section(coarse: &CoarseDeck, betas: Option<&Betas>) -> Result<String> {
    let model = coarse.model;
    let mut figures = figure("Dependence on the boundary", histogram(&spreads(model)?, 1.0, "spread"));
    if let Some(betas) = betas {
        let in_percent = |error: &dyn Fn(usize) -> f64, caption: &str| -> Result<String> {
            let errors = sorted(coarse.active().map(|block| 100.0 * error(block)))?;
            Ok(figure(caption, histogram(&errors, quantile(&errors, 1.0).max(0.1), "error, %")))
        };
        figures += &in_percent(&|block| model.blocks[block].error, "Estimated error of the law")?;
        let worst_axis = |block: usize| betas[block].iter().map(|fit| fit.error).fold(0.0, f64::max);
        figures += &in_percent(&worst_axis, "Error of the constant beta*")?;
    }
    let name = |block: usize| index_text(model.partition.lattice().position(block).map(|i| i + 1), 3);
    let list = |what: &str, blocks: Vec<usize>| {
        let names: Vec<String> = blocks.iter().take(LISTED).map(|&block| name(block)).collect();
        let text = match blocks.len() {
            0 => "none".to_owned(),
            count @ ..=LISTED => format!("{count}: {}", names.join(", ")),
            count => format!("{count}: {} and {} more", names.join(", "), count - LISTED),
        };
        format!("<tr><th>{what}<td>{text}\n")
    };
    let spread = |block: usize| model.spread(block).unwrap_or(0.0);
    let mut widest = memory::gathered(coarse.active().filter(|&block| spread(block) > UNSAFE_SPREAD))?;
    sort_by(&mut widest, |&a, &b| spread(b).total_cmp(&spread(a)))?;
    let row = |&block: &usize| {
        let in_millidarcy = |k: [f64; 3]| k.map(|k| short(k / MILLIDARCY)).join(" / ");
        let found = &model.blocks[block];
        vec![
            name(block),
            format!("{:.2}", spread(block)),
            in_millidarcy(found.sealed),
            in_millidarcy(found.linear),
        ]
    };
    let rows: Vec<Vec<String>> = widest.iter().take(LISTED).map(row).collect();
    let listed = Table::new(&["Block", "Spread", "Sealed k* x / y / z, mD", "Linear k* x / y / z, mD"], rows);
    Ok(format!(
        "<h2>How far to trust it</h2>\n\
         <p>A block's spread is 1 &minus; sealed k* / linear k*, on its worst axis. Near 0 the flow around \
         the block does not matter. Above {UNSAFE_SPREAD} the two differ by more than a factor 2, and local \
         upscaling is unsafe; <code>forchup verify</code> measures the error of a whole flow.</p>\n\
         <div class=row>{figures}</div>\n<table>\n{}{}{}</table>\n{}",
        list("Blocks cut by a fault", memory::gathered(model.blocks_cut_by_faults())?),
        list("Blocks short of the tolerance", memory::gathered(model.blocks_short_of_tolerance())?),
        list(&format!("Blocks with a spread above {UNSAFE_SPREAD}"), widest),
        if listed.rows.is_empty() {
            String::new()
        } else {
            format!("<p>The widest spreads:</p>{}", table(&listed))
        }
    ))
}
