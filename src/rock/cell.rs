//! A cell as the schemes see it: geometry, net-to-gross and rock folded into coefficients on the
//! rates through its faces.
//!
//! With v = density u / viscosity and q = v area, a half-cell loses
//!
//! ```text
//! resistance q + sum over terms of loss q |q|^alpha
//! ```
//!
//! of density p / viscosity^2 in a flow along its axis. Arrays are `[axis][side]`, with side 0 towards
//! the lower index.

use super::field::Values;
use super::grid::Grid;
use super::hexahedron::CellShape;
use crate::linalg::small::power;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cell {
    /// The shape, with net-to-gross in the x and y areas. The volume is the bulk volume.
    pub shape: CellShape,
    /// Zero in an inactive cell.
    pub pore_volume: f64,
    /// Zero in an inactive cell, and along z in 2-D.
    pub permeability: [f64; 3],
    pub active: bool,
}

impl Cell {
    /// The Darcy resistance of a half-cell; infinite where it blocks.
    #[inline]
    pub(crate) fn resistance(&self, axis: usize, side: usize) -> f64 {
        let conducts = self.permeability[axis] * self.shape.area[axis][side];
        if conducts > 0.0 { self.shape.length[axis][side] / conducts } else { f64::INFINITY }
    }

    /// The F of a half-cell that loses F q^(1 + exponent) when the flow is along `axis`, given
    /// that axis's entry of `Grid::inertia`. Zero where the half-cell blocks.
    #[inline]
    pub(crate) fn loss(&self, exponent: f64, inertia: f64, axis: usize, side: usize) -> f64 {
        let area = self.shape.area[axis][side];
        if self.permeability[axis] * area == 0.0 {
            return 0.0;
        }

        inertia * self.shape.length[axis][side] / (area * power(area, exponent))
    }
}

/// Positions count from the start of the whole grid, and must lie among the cells held.
impl Grid {
    #[inline]
    pub(super) fn local(&self, at: [usize; 3]) -> [usize; 3] {
        let first = self.held.first;
        [at[0] - first[0], at[1] - first[1], at[2] - first[2]]
    }

    /// A cell's geometry, without net-to-gross.
    #[inline]
    pub(crate) fn shape(&self, at: [usize; 3]) -> CellShape {
        if let Some(geometry) = &self.corner_point {
            return geometry.shape(at);
        }
        let [x, y, z] = [self.widths[0][at[0]], self.widths[1][at[1]], self.widths[2][at[2]]];
        CellShape {
            volume: x * y * z,
            area: [[y * z; 2], [x * z; 2], [x * y; 2]],
            length: [[x / 2.0; 2], [y / 2.0; 2], [z / 2.0; 2]],
        }
    }

    #[inline]
    pub(crate) fn cell(&self, at: [usize; 3]) -> Cell {
        let local = self.local(at);
        let mut shape = self.shape(at);
        let net = self.net_to_gross.factor_at(local);
        for area in shape.area[..2].as_flattened_mut() {
            *area *= net;
        }
        let active = self.active.at(local) != 0.0;
        let mut cell = Cell { shape, pore_volume: 0.0, permeability: [0.0; 3], active };
        if active {
            cell.pore_volume =
                shape.volume * net * self.porosity.at(local) * self.pore_volume_multiplier.at(local);
            for axis in 0..self.dim {
                cell.permeability[axis] = self.permeability[axis].as_ref().map_or(0.0, |k| k.at(local));
            }
        }
        cell
    }

    pub(crate) fn porosity_at(&self, at: [usize; 3]) -> f64 {
        self.porosity.at(self.local(at))
    }

    pub(crate) fn net_to_gross_at(&self, at: [usize; 3]) -> f64 {
        self.net_to_gross.factor_at(self.local(at))
    }

    fn has_beta(&self) -> bool {
        self.beta.iter().any(Option::is_some) || self.listed.has_inertia
    }

    /// The exponents alpha of the law's terms: beta's first, if it is set, then the added ones.
    pub(crate) fn exponents(&self) -> Vec<f64> {
        let beta = self.has_beta().then_some(1.0);
        beta.into_iter().chain(self.terms.iter().map(|term| term.0)).collect()
    }

    /// A term's b = a / k along each axis, which for exponent 1 is beta. Zero where k is.
    #[inline]
    pub(crate) fn inertia(&self, term: usize, at: [usize; 3], cell: &Cell) -> [f64; 3] {
        let local = self.local(at);
        let added = term.checked_sub(usize::from(self.has_beta()));
        std::array::from_fn(|axis| match (cell.permeability[axis], added) {
            (0.0, _) => 0.0,
            (k, Some(added)) => self.terms[added].1.at(local) / k,
            (_, None) => self.beta[axis].as_ref().map_or(0.0, |beta| beta.at(local)),
        })
    }

    /// The multiplier of the face between this cell and the next along `axis`. It divides the
    /// resistances and losses of both half-cells, and has no effect on the grid's outer faces.
    #[inline]
    pub(crate) fn multiplier(&self, at: [usize; 3], axis: usize) -> f64 {
        match &self.transmissibility[axis] {
            None => self.multiplier[axis].factor_at(self.local(at)),
            Some(given) => self.multiplier_for(given, at, axis),
        }
    }

    /// The multiplier that gives a face its transmissibility.
    #[cold]
    pub(super) fn multiplier_for(&self, given: &Values, at: [usize; 3], axis: usize) -> f64 {
        let mut next = at;
        next[axis] += 1;
        if next[axis] == self.cells[axis] {
            return 1.0;
        }
        let ([low, high], given) = ([at, next].map(|at| self.cell(at)), given.at(at));
        if low.active && high.active && given > 0.0 {
            given * (low.resistance(axis, 1) + high.resistance(axis, 0))
        } else {
            0.0
        }
    }

    /// That of the connection between the two cells by their whole faces, which a displaced face closes.
    #[inline]
    pub(crate) fn neighbour_multiplier(&self, at: [usize; 3], axis: usize) -> f64 {
        if self.is_displaced(at, axis) { 0.0 } else { self.multiplier(at, axis) }
    }

    /// Whether any face across an axis may have a `neighbour_multiplier`.
    pub(crate) fn has_multipliers(&self, axis: usize) -> bool {
        self.displaced[axis]
            || self.transmissibility[axis].is_some()
            || !self.multiplier[axis].same(&Values::Uniform(1.0))
    }

    #[inline]
    pub(crate) fn depth(&self, at: [usize; 3]) -> f64 {
        let given =
            self.depth.as_ref().map(|depths| depths.at(self.local(at))).filter(|depth| depth.is_finite());
        given.unwrap_or_else(|| self.centre(at)[2])
    }

    /// A cell's centre, with z downwards.
    #[inline]
    pub(crate) fn centre(&self, at: [usize; 3]) -> [f64; 3] {
        match &self.corner_point {
            Some(geometry) => geometry.centre(at),
            None => [self.centres[0][at[0]], self.centres[1][at[1]], self.centres[2][at[2]]],
        }
    }

    /// Whether this cell and the next along `axis` do not share the face between them. A transmissibility
    /// that is given joins them all the same.
    #[inline]
    pub(crate) fn is_displaced(&self, at: [usize; 3], axis: usize) -> bool {
        self.displaced[axis]
            && self.transmissibility[axis].is_none()
            && self
                .corner_point
                .as_ref()
                .is_some_and(|geometry| geometry.region.holds(at) && geometry.is_displaced(at, axis))
    }

    /// Whether a fault or a gap displaces that face.
    pub(crate) fn is_faulted(&self, at: [usize; 3], axis: usize) -> bool {
        self.is_displaced(at, axis)
            && self.corner_point.as_ref().is_some_and(|geometry| geometry.is_faulted(at, axis))
    }
}
