//! Which blocks reach which sides and wells.

use super::link::Perforation;
use crate::model::{Block, Model};
use crate::problem::scheme::Source;
use crate::problem::{Condition, Flow, balanced};
use crate::rock::Region;
use crate::support::error::{Result, fail, number};
use crate::support::memory;

pub(super) fn conducts(block: &Block, axis: usize) -> bool {
    block.permeability[axis][axis] > 0.0
}

/// The multiplier of the face between a block and the next along an axis; 0 if nothing passes.
pub(super) fn passage(low: &Block, high: &Block, axis: usize) -> f64 {
    if conducts(low, axis) && conducts(high, axis) { low.face_multiplier[axis] } else { 0.0 }
}

/// The compartments of a flow problem. Each is named by its first opening, in the order of
/// `Flow::conditions`.
pub(super) struct Network {
    /// The compartment of each opening and then of each block.
    compartment: Vec<usize>,
    /// For each compartment, its pore volume; `None` if it holds no rock.
    pores: Vec<Option<f64>>,
    pub excluded_pore_volume: f64,
}

impl Network {
    pub(super) fn new(model: &Model, flow: &Flow, perforations: &[Perforation]) -> Result<Self> {
        let (blocks, openings) = (Region::whole(model.partition.blocks()), flow.conditions().count());
        let mut parent = memory::collected(0..openings + blocks.len())?;
        let mut join = |a: usize, b: usize| {
            let (a, b) = (root(&mut parent, a), root(&mut parent, b));
            parent[a.max(b)] = a.min(b);
        };
        for (index, (at, block)) in blocks.positions().zip(&model.blocks).enumerate() {
            for axis in (0..model.dim()).filter(|&axis| conducts(block, axis)) {
                let (last, next) = (blocks.size[axis] - 1, index + blocks.strides()[axis]);
                for (side, edge) in [(2 * axis, 0), (2 * axis + 1, last)] {
                    if at[axis] == edge && flow.sides[side] != Condition::Sealed {
                        join(side, openings + index);
                    }
                }
                if at[axis] < last && passage(block, &model.blocks[next], axis) > 0.0 {
                    join(openings + index, openings + next);
                }
            }
        }
        perforations.iter().for_each(|each| join(each.opening, openings + each.block));
        (0..parent.len()).for_each(|member| parent[member] = parent[parent[member]]);

        let (mut pores, mut excluded_pore_volume) = (memory::filled(None, openings)?, 0.0);
        for (block, &compartment) in model.blocks.iter().zip(&parent[openings..]) {
            let total = pores.get_mut(compartment).map(|total| total.get_or_insert(0.0));
            *total.unwrap_or(&mut excluded_pore_volume) += block.porosity * block.volume;
        }
        Ok(Self { compartment: parent, pores, excluded_pore_volume })
    }

    pub(super) fn openings(&self) -> usize {
        self.pores.len()
    }

    /// The compartment of a block, if it reaches an opening.
    pub(super) fn of_block(&self, block: usize) -> Option<usize> {
        Some(self.compartment[self.openings() + block]).filter(|&compartment| compartment < self.openings())
    }

    pub(super) fn of_opening(&self, opening: usize) -> usize {
        self.compartment[opening]
    }

    pub(super) fn touches_rock(&self, opening: usize) -> bool {
        self.pores[self.compartment[opening]].is_some()
    }

    /// The pressure at which each opening is held, if it is. Where nothing else fixes a
    /// compartment's level, its first outlet is held at 0. Fails if the problem has no solution.
    pub(super) fn held_pressures(&self, flow: &Flow, source: Source) -> Result<Vec<Option<f64>>> {
        let mut held = memory::filled(None, self.openings())?;
        let mut anchored = memory::filled(false, self.openings())?;
        for (opening, condition) in flow.conditions().enumerate() {
            match condition {
                Condition::Pressure(pressure) => {
                    held[opening] = Some(pressure);
                    anchored[self.compartment[opening]] = true;
                }
                Condition::Outlet(rate) if rate != 0.0 && !self.touches_rock(opening) => fail!(
                    NoSolution,
                    "{} has the rate {}, but no block there conducts; seal it or choose another",
                    flow.opening_name(opening),
                    number(rate)
                ),
                _ if !self.touches_rock(opening) => held[opening] = Some(0.0),
                _ => {}
            }
        }
        let mut depleted = None;
        for (first, pores) in self.pores.iter().enumerate() {
            let Some(pores) = pores.filter(|_| !anchored[first]) else { continue };
            let members = flow.conditions().zip(&self.compartment).filter(|member| *member.1 == first);
            let rates = members.map(|member| if let Condition::Outlet(rate) = member.0 { rate } else { 0.0 });
            match source {
                Source::Storage { .. } if pores > 0.0 => continue,
                Source::Depletion => {
                    if let Some(other) = depleted.replace(first) {
                        fail!(
                            NoSolution,
                            "{} and {} drain separate compartments, which share no pseudo-steady state; \
                             solve for one at a time",
                            flow.opening_name(other),
                            flow.opening_name(first)
                        );
                    }
                    if pores == 0.0 {
                        let name = flow.opening_name(first);
                        fail!(NoSolution, "no pore volume reaches {name}, so nothing can be depleted");
                    }
                }
                _ if !balanced(rates.clone()) => fail!(
                    NoSolution,
                    "the rates of the compartment of {} add up to {}, but it reaches no held pressure \
                     that could supply them",
                    flow.opening_name(first),
                    number(rates.sum())
                ),
                _ => {}
            }
            held[first] = Some(0.0);
        }
        if matches!(source, Source::Depletion) && depleted.is_none() {
            fail!(NoSolution, "no pore volume reaches an outlet, so nothing can be depleted");
        }
        Ok(held)
    }
}

/// The least member of a set; no member's parent is above itself.
pub(super) fn root(parent: &mut [usize], mut member: usize) -> usize {
    while parent[member] != member {
        parent[member] = parent[parent[member]];
        member = parent[member];
    }
    member
}
