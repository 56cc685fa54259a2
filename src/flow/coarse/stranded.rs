//! Pore volume that a singular k* cuts off.
//!
//! A block with one oblique channel conducts along every axis and yet only in one direction. Its
//! sides are then not all joined, and some pressure fields drive no flow at all. Holding one unknown
//! of each such field at 0 removes them. The field that is 0 at those unknowns, 1 at the openings
//! and drives no flow then tells how far each node takes part.

use super::mesh::Mesh;
use super::point::is_oblique_singular;
use crate::linalg::small::{Mat3, diagonal};
use crate::linalg::sparse::{ABSENT, Clique, Factors};
use crate::linalg::union_find::UnionFind;
use crate::support::error::Result;
use crate::support::memory;

/// With all tensors scaled to about 1, a smaller pivot is zero but for rounding.
const LEAST_PIVOT: f64 = 1e-9;

pub(super) struct Stranded {
    /// The unknowns to hold at 0.
    pub held: Vec<usize>,
    /// For each node inside an element, 1 if it is joined to an opening and 0 if it is cut off.
    pub joined: Vec<f64>,
}

impl Stranded {
    pub(super) fn find(mesh: &Mesh) -> Result<Self> {
        let mut found = Self { held: Vec::new(), joined: memory::filled(1.0, mesh.pores.len())? };
        let singular = |clique: usize| {
            clique < mesh.pieces.len() && is_oblique_singular(&mesh.block(clique).permeability)
        };
        if !(0..mesh.pieces.len()).any(singular) {
            return Ok(found);
        }
        // Whatever reaches an opening through regular rock alone needs no further thought.
        let cliques = mesh.cliques()?;
        let mut sets = UnionFind::new(mesh.unknowns)?;
        for (_, clique) in cliques.iter().enumerate().filter(|(index, _)| !singular(*index)) {
            present(clique).for_each(|unknown| sets.join([unknown as u32, clique.unknowns[0]]));
        }
        let sure = memory::collected(sets.roots().into_iter().map(|root| (root as usize) < mesh.openings))?;
        let (mut doubtful, mut indices) = (Vec::new(), Vec::new());
        for (index, clique) in cliques.into_iter().enumerate() {
            if present(&clique).any(|unknown| !sure[unknown]) {
                memory::push(&mut doubtful, clique)?;
                memory::push(&mut indices, index)?;
            }
        }

        let assemble = |clique: usize, matrix: &mut [f64]| {
            let Some(piece) = mesh.pieces.get(indices[clique]) else { return matrix[2] = -1.0 };
            let (k, open) =
                (&mesh.block(indices[clique]).permeability, piece.reach.map(|reach| f64::from(reach > 0.0)));
            let mut tensor: Mat3 = diagonal(&open);
            if singular(indices[clique]) {
                let entry = |a: usize, b: usize| k[a][b].midpoint(k[b][a]) * piece.reach[a] * piece.reach[b];
                let trace: f64 = (0..3).map(|a| entry(a, a)).sum();
                tensor = std::array::from_fn(|a| std::array::from_fn(|b| entry(a, b) / trace));
            }
            (0..mesh.element.points.len())
                .for_each(|point| mesh.element.stiffen(point, &open, &tensor, matrix));
        };
        let mut factors = Factors::new(mesh.unknowns, &doubtful)?;
        let mut values = memory::filled(0.0, mesh.unknowns)?;
        factors.factorise(&mut values, &sure, LEAST_PIVOT, &|| Ok(()), assemble)?;
        found.held = memory::copied(factors.loose())?;

        // A stiff spring pulls each loose unknown to 1, which gives the complement of `joined`.
        let springs = |values: &mut [f64]| {
            values.fill(0.0);
            found.held.iter().for_each(|&unknown| values[unknown] = 1e30);
        };
        springs(&mut values);
        factors.factorise(&mut values, &sure, LEAST_PIVOT, &|| Ok(()), assemble)?;
        springs(&mut values);
        factors.solve(&mut values);
        for (joined, cut_off) in found.joined.iter_mut().zip(&values[mesh.openings..]) {
            *joined = if (1.0 - cut_off).abs() < 1e-6 { 0.0 } else { 1.0 - cut_off };
        }
        Ok(found)
    }
}

fn present<'a>(clique: &Clique<'a>) -> impl Iterator<Item = usize> + 'a {
    clique.unknowns.iter().filter(|&&unknown| unknown != ABSENT).map(|&unknown| unknown as usize)
}
