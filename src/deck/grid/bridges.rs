//! Which pinch-outs and gaps of a deck are joined, and by what transmissibility.

use super::contents::Contents;
use super::geometry::Geometry;
use super::pinch::{self, Pinch, PinchOut};
use super::properties::Properties;
use super::rock::{Cells, value};
use crate::deck::syntax::warnings::Warnings;
use crate::rock::PASSAGE;
use crate::support::error::Result;
use crate::support::memory;

/// The bit of `CornerPoint::faulted` that parts a cell from the one below.
const PARTED: u8 = 1 << 2;

pub(super) struct Bridges {
    pub pinch: Pinch,
    /// In the order of their first cells, each with the transmissibility of its rock: one value, or one
    /// for each face if the cells are in series.
    pub found: Vec<(PinchOut, Vec<f64>)>,
}

impl Bridges {
    /// Finds the pinch-outs and gaps that flow passes through, and opens them. `unit` is the deck's of length.
    pub(super) fn open(
        contents: &Contents,
        cells: Cells,
        geometry: &mut Geometry,
        properties: &mut Properties,
        (unit, file): (f64, &str),
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let stated = contents.pinch.filter(|_| !contents.has_nopinch);
        let pinch = stated.unwrap_or(Pinch::TOUCHING);
        let mut stacks = Vec::new();
        if stated.is_some() || geometry.shapes.is_some() {
            stacks = pinch.find(cells, geometry, unit)?;
        }
        if contents.is_network_given {
            stacks.retain(|stack| stack.pair().is_none());
            let joined = memory::gathered(contents.pairs.cells())?;
            for stack in pinch::stacks(cells) {
                if stack.pair().is_some_and(|pair| joined.binary_search(&pair).is_ok()) {
                    memory::push(&mut stacks, stack)?;
                }
            }
        } else {
            seal_unless_asked(contents, &mut stacks, file, warnings);
        }
        let parted = cross_gaps(contents, stated, cells, geometry, unit, &mut stacks)?;
        if parted > 0 && !contents.is_network_given {
            let outcome = match stated {
                Some(_) => {
                    "as in OPM Flow it seals in spite of PINCH, because the upper cell ends a pinch-out"
                }
                None => "it seals unless PINCH is given, though OPM Flow 2026.04 would let flow pass",
            };
            warnings.add(
                "gaps",
                file,
                format!("in {parted} places a gap parts an active cell from the one below; {outcome}"),
            );
        }
        let order =
            crate::support::sort::ranking(stacks.len(), &|a, b| stacks[a].first.cmp(&stacks[b].first))?;
        let (permeability, mut found) = (&properties.permeability[2], memory::reserved(stacks.len())?);
        for stack in order.into_iter().map(|index| PinchOut { ..stacks[index] }) {
            let rock = match stack.pair() {
                Some(_) if pinch.in_series => memory::gathered(
                    stack.faces(cells.whole).map(|upper| pinch::one_of_series(geometry, permeability, upper)),
                )?,
                Some(pair) => memory::filled(pinch::top_to_bottom(geometry, permeability, pair), 1)?,
                None => Vec::new(),
            };
            found.push((stack, rock));
        }
        let bridges = Self { pinch, found };
        if !bridges.found.is_empty() {
            bridges.open_passages(cells, geometry, properties)?;
        }
        Ok(bridges)
    }

    /// Makes passages of the pinched-out cells.
    fn open_passages(
        &self,
        cells: Cells,
        geometry: &mut Geometry,
        properties: &mut Properties,
    ) -> Result<()> {
        let shapes = geometry.shapes()?;
        let Properties { permeability: [kx, ky, kz], porosity, pore_volume_multiplier, .. } = properties;
        for (stack, _) in &self.found {
            stack.faces(cells.whole).for_each(|cell| shapes.faulted[cell] &= !PARTED);
            // The passage is a sliver of the better conducting end.
            let best = stack.ends().max_by(|&a, &b| value(kz, a).total_cmp(&value(kz, b)));
            let Some(end) = best.filter(|_| stack.count > 0) else { continue };
            for values in [&mut *kx, ky, kz, porosity, pore_volume_multiplier] {
                cells.spread(values)?;
            }
            let area = shapes.cells[end].area[2][usize::from(Some(end) == stack.above)];
            let length = PASSAGE * shapes.cells[end].half_length[2] / stack.count as f64;
            for cell in stack.cells(cells.whole) {
                let own = &mut shapes.cells[cell];
                // In series a cell keeps its thickness and its rock, if it has any.
                let conducts = own.volume * kz[cell] * own.area[2][0] * own.area[2][1] > 0.0;
                if self.pinch.in_series && stack.pair().is_some() && conducts {
                    own.area[..2].fill([0.0; 2]);
                } else {
                    own.make_passage(area, length);
                    kz[cell] = kz[end];
                }
                (kx[cell], ky[cell]) = (0.0, 0.0);
                // A porosity keeps the correlations for beta finite.
                (porosity[cell], pore_volume_multiplier[cell]) = (porosity[end], 0.0);
            }
        }
        Ok(())
    }

    /// The pinch-out or gap that lies between two cells.
    pub(super) fn between(&self, pair: [usize; 2], layer: usize) -> Option<usize> {
        let index = self.found.binary_search_by_key(&(pair[0] + layer), |found| found.0.first).ok()?;
        (self.found[index].0.pair() == Some(pair)).then_some(index)
    }
}

/// A simulator joins nothing unless it is told to. A bare file cannot be expected to tell.
fn seal_unless_asked(contents: &Contents, stacks: &mut Vec<PinchOut>, file: &str, warnings: &mut Warnings) {
    let inner = stacks.iter().filter(|stack| stack.pair().is_some()).count();
    let outcome = match contents {
        _ if contents.has_nopinch || contents.has_nonnc => "seal, because of NONNC or NOPINCH",
        Contents { pinch: Some(_), .. } => return,
        Contents { is_whole_deck: true, .. } => "seal, as in a simulator, because the deck has no PINCH",
        _ => "let flow pass, which in a simulator needs PINCH",
    };
    if outcome.starts_with("seal") {
        stacks.retain(|stack| stack.pair().is_none());
    }
    if inner > 0 {
        let message = format!("in {inner} places pinched-out cells lie between active ones; they {outcome}");
        warnings.add("pinch-outs", file, message);
    }
}

/// Adds the gaps between active cells that PINCH joins, and counts those that seal though its items
/// do not say so.
fn cross_gaps(
    contents: &Contents,
    pinch: Option<Pinch>,
    cells: Cells,
    geometry: &mut Geometry,
    unit: f64,
    stacks: &mut Vec<PinchOut>,
) -> Result<usize> {
    let Some(mut shapes) = geometry.shapes.take() else { return Ok(0) };
    let (layer, mut parted, mut missed) = (cells.whole.strides()[2], 0, 0);
    for (above, below) in (layer..cells.whole.len()).map(|below| (below - layer, below)) {
        if !cells.is_active(above) || !cells.is_active(below) {
            continue;
        }
        let is_joined = match pinch.map(|pinch| (pinch, geometry.gaps(above, below))) {
            Some((_, [_, 0.0])) => false,
            Some((pinch, gaps)) => {
                // OPM Flow does not look for a gap under the cell that ends a pinch-out.
                let is_missed = shapes.faulted[above] & PARTED != 0
                    && above
                        .checked_sub(layer)
                        .is_some_and(|cell| pinch.is_pinched(cells, geometry, cell, unit));
                shapes.faulted[above] |= PARTED;
                missed += usize::from(is_missed);
                !is_missed && pinch.reaches(gaps, unit)
            }
            None => contents.is_network_given && shapes.faulted[above] & PARTED != 0,
        };
        if is_joined {
            memory::push(
                stacks,
                PinchOut { first: below, count: 0, above: Some(above), below: Some(below) },
            )?;
        } else {
            parted += usize::from(shapes.faulted[above] & PARTED != 0);
        }
    }
    geometry.shapes = Some(shapes);
    Ok(if pinch.is_some() { missed } else { parted })
}
