//! The compartments that the rock falls into, and what each can do in a given problem. Every scheme
//! asks here, so all of them solve and refuse the same problems.
//!
//! The nodes are the cells or blocks, and then the openings of `Flow::conditions`.

use super::flow::{Flow, balanced};
use super::scheme::Source;
use super::side::Condition;
use crate::linalg::union_find::UnionFind;
use crate::support::error::{Result, fail, number};
use crate::support::memory;

/// Compartments are joined by connections and by outlets, but not by a held side or well, which passes
/// nothing from one to another.
#[derive(Default)]
pub(crate) struct Compartments {
    of_node: Vec<u32>,
    list: Vec<Compartment>,
    /// The one that pseudo-steady flow drains.
    depleted: Option<usize>,
    /// Whether it drains all that take part instead.
    drains_all: bool,
    /// Says which levels of pressure are free, if there is more than one level.
    pub warning: Option<String>,
}

#[derive(Clone, Copy, Default)]
struct Compartment {
    pore_volume: f64,
    has_rock: bool,
    /// The first held opening that it touches, and its first outlet.
    held: Option<u32>,
    outlet: Option<u32>,
    role: Role,
}

/// What a compartment does in one problem.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Role {
    /// Its pressure is not determined.
    #[default]
    Idle,
    /// It stores, but reaches no opening.
    Pocket,
    /// It takes part, and this opening fixes its level of pressure, if storage does not. An outlet
    /// that does so is at 0.
    Open(Option<u32>),
}

impl Compartments {
    /// `connections` are those that conduct. Every role is idle until `assign_roles`.
    pub(crate) fn new(flow: &Flow, pore_volume: &[f64], connections: &[[u32; 2]]) -> Result<Self> {
        let cells = pore_volume.len();
        let conditions: Vec<Condition> = flow.conditions().collect();
        let held = |node: u32| {
            let opening = (node as usize).checked_sub(cells)?;
            matches!(conditions[opening], Condition::Pressure(_)).then_some(opening as u32)
        };
        let mut sets = UnionFind::new(cells + conditions.len())?;
        for &ends in connections.iter().filter(|[a, b]| held(*a.max(b)).is_none()) {
            sets.join(ends);
        }
        let (mut of_node, mut list) = (sets.roots(), Vec::new());
        for node in 0..of_node.len() {
            if of_node[node] as usize == node {
                of_node[node] = list.len() as u32;
                memory::push(&mut list, Compartment { has_rock: node < cells, ..Compartment::default() })?;
            } else {
                of_node[node] = of_node[of_node[node] as usize];
            }
            let compartment = &mut list[of_node[node] as usize];
            match node.checked_sub(cells) {
                None => compartment.pore_volume += pore_volume[node],
                Some(opening) if matches!(conditions[opening], Condition::Outlet(_)) => {
                    compartment.outlet.get_or_insert(opening as u32);
                }
                Some(_) => {}
            }
        }
        for &[a, b] in connections {
            if let Some(opening) = held(a.max(b)) {
                let first = list[of_node[a.min(b) as usize] as usize].held.get_or_insert(opening);
                *first = opening.min(*first);
            }
        }
        Ok(Self { of_node, list, depleted: None, drains_all: false, warning: None })
    }

    /// The number of a node's compartment.
    #[inline]
    pub(crate) fn of(&self, node: usize) -> usize {
        self.of_node[node] as usize
    }

    pub(crate) fn count(&self) -> usize {
        self.list.len()
    }

    /// The number of a node's compartment, unless that touches a held pressure.
    pub(crate) fn floating(&self, node: usize) -> Option<usize> {
        Some(self.of(node)).filter(|&index| self.list[index].held.is_none())
    }

    /// Whether a node is joined to an open side or well, whatever its rate.
    pub(crate) fn reaches_opening(&self, node: usize) -> bool {
        let compartment = &self.list[self.of(node)];
        compartment.held.or(compartment.outlet).is_some()
    }

    #[inline]
    pub(crate) fn role(&self, node: usize) -> Role {
        self.list[self.of(node)].role
    }

    #[inline]
    pub(crate) fn takes_part(&self, node: usize) -> bool {
        matches!(self.role(node), Role::Open(_))
    }

    /// Whether pseudo-steady flow draws on a node's pore volume.
    #[inline]
    pub(crate) fn is_depleted(&self, node: usize) -> bool {
        self.depleted == Some(self.of(node)) || (self.drains_all && self.takes_part(node))
    }

    /// Gives each compartment its role, or the reason why the problem has no solution.
    pub(crate) fn assign_roles(&mut self, flow: &Flow, source: Source) -> Result<()> {
        let stores = matches!(source, Source::Storage { .. });
        for compartment in &mut self.list {
            compartment.role = match compartment.held {
                Some(_) => Role::Open(compartment.held),
                None if !(stores && compartment.pore_volume > 0.0) => Role::Idle,
                None if compartment.outlet.is_some() => Role::Open(None),
                None => Role::Pocket,
            };
        }
        let is_anchored = self.list.iter().any(|compartment| matches!(compartment.role, Role::Open(_)));

        // What is left has only outlets, so its level of pressure is free.
        let (mut free, mut at_rest) = (Vec::new(), None);
        (self.depleted, self.drains_all) = (None, matches!(source, Source::Drawn(_)));
        for index in 0..self.list.len() {
            let Compartment { role: Role::Idle, outlet: Some(outlet), has_rock, .. } = self.list[index]
            else {
                continue;
            };
            if self.rates(flow, index).all(|rate| rate == 0.0) {
                at_rest = at_rest.or(has_rock.then_some(index));
                continue;
            }
            if self.require_supply(flow, source, index)? {
                self.depleted = Some(index);
            }
            self.list[index].role = Role::Open(Some(outlet));
            memory::push(&mut free, flow.opening_name(outlet as usize))?;
        }

        if free.is_empty() && !is_anchored {
            match at_rest {
                Some(index) => self.list[index].role = Role::Open(self.list[index].outlet),
                None if flow.held_pressure().is_some() => {}
                None => fail!(
                    NoSolution,
                    "no open side or well touches rock that conducts, so nothing sets the pressure"
                ),
            }
        }
        self.warning = (free.len() + usize::from(is_anchored) > 1).then(|| {
            let which = if free.len() == 1 { "compartment" } else { "separate compartments" };
            format!(
                "The level of pressure is free in the {which} of {}: nothing relates it to the other pressures. \
                 Rates and differences within a compartment hold; the mean pressure and the productivity indices \
                 mean nothing.",
                free.join(" and of ")
            )
        });
        Ok(())
    }

    /// The rates of a compartment's outlets.
    fn rates(&self, flow: &Flow, index: usize) -> impl Iterator<Item = f64> + Clone {
        let of_opening = &self.of_node[self.of_node.len() - flow.conditions().count()..];
        flow.conditions().zip(of_opening).filter_map(move |(condition, &of)| match condition {
            Condition::Outlet(rate) if of as usize == index => Some(rate),
            _ => None,
        })
    }

    /// Checks that a compartment with nothing but outlets can give their rates, and tells whether that
    /// takes depletion.
    fn require_supply(&self, flow: &Flow, source: Source, index: usize) -> Result<bool> {
        let name_of = |index: usize| flow.opening_name(self.list[index].outlet.unwrap_or(0) as usize);
        let (name, total) = (name_of(index), number(self.rates(flow, index).sum()));
        if !self.list[index].has_rock {
            fail!(NoSolution, "{name} has the rate {total}, but touches no rock that conducts");
        }
        if balanced(self.rates(flow, index)) {
            return Ok(false);
        }
        if matches!(source, Source::Steady) {
            fail!(
                NoSolution,
                "{name} is cut off: its compartment reaches no held pressure, and the rates out of it add up to \
                 {total}, so there is no steady state"
            );
        }
        if self.list[index].pore_volume == 0.0 {
            fail!(NoSolution, "{name} reaches no pore volume, so nothing can supply the rate {total}");
        }
        if let Some(other) = self.depleted {
            fail!(
                NoSolution,
                "{} and {name} drain separate compartments, which share no pseudo-steady state; solve for one at \
                 a time",
                name_of(other)
            );
        }
        Ok(true)
    }
}
