//! The pieces that a graph falls into, and what each can do in a given problem.

use super::FlowGraph;
use crate::problem::scheme::Source;
use crate::problem::{Condition, Flow, balanced};
use crate::support::error::{Result, fail, number};
use crate::support::memory;

/// Pieces are joined by links and by outlets, but not by a held side or well, which passes nothing
/// from one to another.
pub(super) struct Compartments {
    /// Each node's piece.
    pub of_node: Vec<u32>,
    pieces: Vec<Piece>,
}

#[derive(Clone, Copy, Default)]
struct Piece {
    pore_volume: f64,
    has_rock: bool,
    /// The first held opening that it touches, and its first outlet.
    held: Option<u32>,
    outlet: Option<u32>,
}

/// What a piece does in one problem.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// Its pressure is not determined.
    Idle,
    /// It stores, but reaches no opening.
    Pocket,
    /// It takes part, and this opening fixes its level of pressure, if storage does not.
    Open(Option<u32>),
}

impl Compartments {
    pub(super) fn new(graph: &FlowGraph, flow: &Flow) -> Result<Self> {
        let cells = graph.cells();
        let conditions: Vec<Condition> = flow.conditions().collect();
        let held = |node: u32| {
            let opening = (node as usize).checked_sub(cells)?;
            matches!(conditions[opening], Condition::Pressure(_)).then_some(opening as u32)
        };
        // Every node points to a lower one of its piece, or to itself.
        let mut parent = memory::collected(0..graph.nodes() as u32)?;
        for ends in graph.ends.iter().filter(|ends| ends.iter().all(|&node| held(node).is_none())) {
            let [a, b] = ends.map(|mut node| {
                while parent[node as usize] != node {
                    parent[node as usize] = parent[parent[node as usize] as usize];
                    node = parent[node as usize];
                }
                node
            });
            parent[a.max(b) as usize] = a.min(b);
        }
        let (mut of_node, mut pieces) = (parent, Vec::new());
        for node in 0..of_node.len() {
            if of_node[node] as usize == node {
                of_node[node] = pieces.len() as u32;
                memory::push(&mut pieces, Piece { has_rock: node < cells, ..Piece::default() })?;
            } else {
                of_node[node] = of_node[of_node[node] as usize];
            }
            let piece = &mut pieces[of_node[node] as usize];
            match node.checked_sub(cells) {
                None => piece.pore_volume += graph.pore_volume[node],
                Some(opening) if matches!(conditions[opening], Condition::Outlet(_)) => {
                    piece.outlet.get_or_insert(opening as u32);
                }
                Some(_) => {}
            }
        }
        for &[a, b] in &graph.ends {
            if let Some(opening) = held(a.max(b)) {
                let first = pieces[of_node[a.min(b) as usize] as usize].held.get_or_insert(opening);
                *first = opening.min(*first);
            }
        }
        Ok(Self { of_node, pieces })
    }

    /// Each piece's role, or the reason why the problem has no solution.
    pub(super) fn roles(&self, flow: &Flow, source: Source) -> Result<Vec<Role>> {
        let of_opening = &self.of_node[self.of_node.len() - flow.conditions().count()..];
        let stores = matches!(source, Source::Storage { .. });
        let any_open = flow.conditions().any(|condition| condition != Condition::Sealed);
        let mut roles = memory::collected(self.pieces.iter().map(|piece| match piece.held {
            Some(_) => Role::Open(piece.held),
            None if !(stores && piece.pore_volume > 0.0) => Role::Idle,
            None if piece.outlet.is_some() || !any_open => Role::Open(None),
            None => Role::Pocket,
        }))?;

        // What is left has only outlets. One such piece may float, if nothing else sets a level.
        let mut anchor = self.pieces.iter().zip(&roles).find(|(_, role)| matches!(role, Role::Open(_)));
        let mut floating = None;
        let mut at_rest = None;
        for (index, piece) in self.pieces.iter().enumerate().filter(|(index, _)| roles[*index] == Role::Idle)
        {
            let Some(outlet) = piece.outlet else { continue };
            let name = flow.opening_name(outlet as usize);
            let rates = flow.conditions().zip(of_opening).filter_map(|(condition, &of)| match condition {
                Condition::Outlet(rate) if of as usize == index => Some(rate),
                _ => None,
            });
            let total = number(rates.clone().sum());
            if rates.clone().all(|rate| rate == 0.0) {
                at_rest = at_rest.or(piece.has_rock.then_some(index));
                continue;
            }
            if !piece.has_rock {
                fail!(NoSolution, "{name} has the rate {total}, but touches no rock that conducts");
            }
            match source {
                Source::Steady if !balanced(rates.clone()) => fail!(
                    NoSolution,
                    "{name} is cut off from every held pressure, and the rates out of its compartment add up \
                     to {total}, so there is no steady state"
                ),
                _ if piece.pore_volume == 0.0 && !balanced(rates) => {
                    fail!(NoSolution, "{name} reaches no pore volume, so nothing can supply the rate {total}")
                }
                _ => {}
            }
            if let Some(other) = anchor.and_then(|(other, _)| other.held.or(other.outlet)) {
                fail!(
                    NoSolution,
                    "{name} and {} are in separate compartments, and nothing relates their pressures; solve \
                     for each on its own",
                    flow.opening_name(other as usize)
                );
            }
            (anchor, floating) = (Some((piece, &Role::Idle)), Some(index));
        }
        match floating.or(at_rest.filter(|_| anchor.is_none())) {
            Some(index) => roles[index] = Role::Open(self.pieces[index].outlet),
            None if anchor.is_none() && flow.held_pressure().is_none() => {
                fail!(
                    NoSolution,
                    "no open side or well touches rock that conducts, so nothing sets the pressure"
                )
            }
            None => {}
        }
        Ok(roles)
    }
}
