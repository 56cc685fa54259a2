//! Resistances between two unknowns: completions, the skins of faces with a multiplier, and the
//! connections that pass no face.

use crate::linalg::small::Vec3;
use crate::model::{Block, Model};
use crate::problem::{Completion, Condition, Flow, Fluid, WellLosses, WellRock};
use crate::support::error::{Result, require};
use crate::support::memory;

pub(super) struct Link {
    pub ends: [u32; 2],
    /// The element that it lies at.
    pub piece: usize,
    pub resistor: Resistor,
}

pub(super) enum Resistor {
    /// A slab of the element's own rock, across an axis.
    Skin { axis: usize, area: f64, thickness: f64 },
    /// As in `WellLosses`.
    Losses { resistance: f64, terms: Vec<(f64, f64)> },
}

impl Resistor {
    /// The fluid-free rate at a fluid-free drop, and its derivative.
    pub(super) fn rate(&self, block: &Block, drop: f64, darcy: bool) -> (f64, f64) {
        match *self {
            Self::Skin { axis, area, thickness } => {
                let (flow, slope) = along_axis(block, axis, drop / thickness, darcy);
                (area * flow, area * slope / thickness)
            }
            Self::Losses { resistance, ref terms } => {
                let terms = if darcy { &[] } else { &terms[..] };
                let alone = |&(alpha, loss): &(f64, f64)| (drop.abs() / loss).powf((1.0 + alpha).recip());
                // The drop is convex in the rate, so Newton's method descends from this bound.
                let mut rate = terms.iter().map(alone).fold(drop.abs() / resistance, f64::min);
                loop {
                    let (mut secant, mut tangent) = (resistance, resistance);
                    for &(alpha, loss) in terms {
                        let part = loss * rate.powf(alpha);
                        (secant, tangent) = (secant + part, tangent + (1.0 + alpha) * part);
                    }
                    let next = rate - (secant * rate - drop.abs()) / tangent;
                    if next.is_nan() || next >= rate * (1.0 - 1e-14) {
                        return (next.copysign(drop), tangent.recip());
                    }
                    rate = next;
                }
            }
        }
    }
}

/// A block's flow along an axis at a gradient along it, and its derivative.
pub(super) fn along_axis(block: &Block, axis: usize, eta: f64, darcy: bool) -> (f64, f64) {
    if darcy {
        return (block.permeability[axis][axis] * eta, block.permeability[axis][axis]);
    }
    let eta = std::array::from_fn(|a| if a == axis { eta } else { 0.0 });
    let response = block.law.evaluate(&block.permeability, &eta);
    (response.flow[axis], response.slope[axis][axis])
}

/// A completion of an open well, in a block that conducts.
pub(in crate::flow) struct Perforation {
    pub opening: usize,
    pub block: usize,
    pub losses: WellLosses,
}

pub(in crate::flow) fn perforations(model: &Model, flow: &Flow) -> Result<Vec<Perforation>> {
    let mut found = Vec::new();
    let mut last: Option<(usize, WellRock)> = None;
    for (opening, well) in (6..).zip(&flow.wells).filter(|(_, well)| well.condition != Condition::Sealed) {
        let before = found.len();
        for completion in &well.completions {
            let block = model.partition.block_of(completion.cell);
            last.take_if(|(other, _)| *other != block);
            let (_, rock) = last.get_or_insert_with(|| (block, well_rock(model, &model.blocks[block])));
            let losses = block_losses(completion, rock, model.partition.region(block).size, flow.fluid);
            if let Some(losses) = losses.map_err(|error| error.within(well.place(completion, model.dim())))? {
                memory::push(&mut found, Perforation { opening, block, losses })?;
            }
        }
        require!(
            found.len() > before,
            "well {} is completed only in dead blocks; complete it in rock that conducts across it",
            well.name
        );
    }
    Ok(found)
}

/// The losses between a wellbore and its block, over one fine cell's share of the block's length.
fn block_losses(
    completion: &Completion,
    block: &WellRock,
    cells: [usize; 3],
    fluid: Fluid,
) -> Result<Option<WellLosses>> {
    if block.permeability == [0.0; 3] {
        return Ok(None);
    }
    let cell: Vec3 = std::array::from_fn(|a| block.size[a] / cells[a] as f64);
    let mut slice = block.clone();
    slice.size[completion.axis] = cell[completion.axis];
    let bare = |radius: f64| Completion::new(&completion.cell, completion.axis, radius);
    if (Completion { cell_size: None, ..*completion })
        == bare(completion.radius)?.with_skin(completion.skin)?
    {
        return completion.losses(&slice, fluid);
    }
    // Factors that the caller gave hold for the fine cell. The ring from there to the block's
    // equivalent radius comes on top.
    let Some(mut losses) = completion.losses(&WellRock { size: cell, ..block.clone() }, fluid)? else {
        return Ok(None);
    };
    // The ring is refused only if it has no width, as in a block of one cell.
    if let Ok(Some(ring)) = bare(losses.equivalent_radius)?.losses(&slice, fluid) {
        losses.resistance += ring.resistance;
        losses.terms.extend(ring.terms);
    }
    Ok(Some(losses))
}

fn well_rock(model: &Model, block: &Block) -> WellRock {
    let inertia = [0, 1, 2].map(|axis| fitted_inertia(block, axis, &model.exponents));
    let terms = model.exponents.iter().enumerate();
    WellRock {
        size: block.length,
        permeability: [0, 1, 2].map(|axis| block.permeability[axis][axis]),
        terms: terms.map(|(term, &alpha)| (alpha, [0, 1, 2].map(|axis| inertia[axis][term]))).collect(),
    }
}

/// The b_j >= 0 for which eta = v / k + sum of b_j v^(1 + alpha_j) best follows a block's law along
/// an axis, from weak to strong inertia. In homogeneous rock they are the rock's own.
fn fitted_inertia(block: &Block, axis: usize, exponents: &[f64]) -> Vec<f64> {
    let mut inertia = vec![0.0; exponents.len()];
    let k = along_axis(block, axis, 0.0, false).1;
    if k <= 0.0 {
        return inertia;
    }
    let share = |exponent: f64| along_axis(block, axis, exponent.exp2() / k, false).0 / exponent.exp2();
    // For each sample: each term's share of the gradient per unit of b, and the share unexplained.
    let mut samples: Vec<(Vec<f64>, f64)> = Vec::new();
    let (least, most) = (-100.0, 100.0);
    for wanted in [0.99, 0.9, 0.7, 0.5, 0.3, 0.1, 0.03].into_iter().filter(|&wanted| share(most) < wanted) {
        let (mut low, mut high) = (least, most);
        while high - low > 0.1 {
            let middle = f64::midpoint(low, high);
            *if share(middle) < wanted { &mut high } else { &mut low } = middle;
        }
        let (eta, speed) = (high.exp2() / k, high.exp2() * share(high));
        let terms = exponents.iter().map(|alpha| speed.powf(1.0 + alpha) / eta);
        samples.push((terms.collect(), 1.0 - share(high)));
    }
    // Coordinate descent on the squared relative errors.
    for term in (0..exponents.len()).cycle().take(if samples.is_empty() { 0 } else { 4000 }) {
        let along: f64 = samples.iter().map(|(terms, left)| terms[term] * left).sum();
        let square: f64 = samples.iter().map(|(terms, _)| terms[term] * terms[term]).sum();
        let change = (along / square).max(-inertia[term]);
        inertia[term] += change;
        samples.iter_mut().for_each(|(terms, left)| *left -= change * terms[term]);
    }
    inertia
}
