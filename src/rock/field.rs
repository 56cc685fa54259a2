//! Cell properties and the values that they may take.

use std::sync::Arc;

use ndarray::Array3;

use super::region::{Region, index_text};
use crate::support::error::{Result, fail, number, require};
use crate::support::memory;

/// A property of the fine cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// Permeability on all axes, in m².
    Permeability,
    /// Permeability along x.
    PermeabilityX,
    /// Permeability along y.
    PermeabilityY,
    /// Permeability along z.
    PermeabilityZ,
    /// Porosity, from 0 to 1. The default is 1.
    Porosity,
    /// The Forchheimer coefficient on all axes, in 1/m. The default is 0.
    Beta,
    /// The Forchheimer coefficient along x.
    BetaX,
    /// The Forchheimer coefficient along y.
    BetaY,
    /// The Forchheimer coefficient along z.
    BetaZ,
    /// 1 for an active cell, 0 for one that neither stores nor conducts.
    Active,
    /// Net-to-gross ratio, from 0 to 1. It scales pore volume and the areas open to x and y flow.
    NetToGross,
    /// Multiplies the transmissibility of the face between a cell and the next along x.
    MultiplierX,
    /// As `MultiplierX`, along y.
    MultiplierY,
    /// As `MultiplierX`, along z.
    MultiplierZ,
    /// Multiplies pore volume.
    PoreVolumeMultiplier,
    /// The transmissibility between a cell and the next along x, in m³. It replaces what the rock, the
    /// multipliers and the overlaps at faults would give along that axis. Inertia scales as under a multiplier.
    TransmissibilityX,
    /// As `TransmissibilityX`, along y.
    TransmissibilityY,
    /// As `TransmissibilityX`, along z.
    TransmissibilityZ,
}

/// The values that a property may take.
#[derive(Clone, Copy)]
pub(super) enum Range {
    NotNegative,
    Fraction,
    Flag,
}

impl Field {
    pub(super) fn name_and_range(self) -> (&'static str, Range) {
        match self {
            Self::Permeability => ("permeability", Range::NotNegative),
            Self::PermeabilityX => ("permeability_x", Range::NotNegative),
            Self::PermeabilityY => ("permeability_y", Range::NotNegative),
            Self::PermeabilityZ => ("permeability_z", Range::NotNegative),
            Self::Porosity => ("porosity", Range::Fraction),
            Self::Beta => ("beta", Range::NotNegative),
            Self::BetaX => ("beta_x", Range::NotNegative),
            Self::BetaY => ("beta_y", Range::NotNegative),
            Self::BetaZ => ("beta_z", Range::NotNegative),
            Self::Active => ("active", Range::Flag),
            Self::NetToGross => ("net_to_gross", Range::Fraction),
            Self::MultiplierX => ("multiplier_x", Range::NotNegative),
            Self::MultiplierY => ("multiplier_y", Range::NotNegative),
            Self::MultiplierZ => ("multiplier_z", Range::NotNegative),
            Self::TransmissibilityX => ("transmissibility_x", Range::NotNegative),
            Self::TransmissibilityY => ("transmissibility_y", Range::NotNegative),
            Self::TransmissibilityZ => ("transmissibility_z", Range::NotNegative),
            Self::PoreVolumeMultiplier => ("pore_volume_multiplier", Range::NotNegative),
        }
    }
}

/// One value for all cells, or one for each cell that the grid holds.
#[derive(Clone, Debug)]
pub(crate) enum Values {
    Uniform(f64),
    /// Indexed `[k, j, i]`, so that x is fastest.
    Cells(Arc<Array3<f64>>),
}

impl Values {
    /// Checks and copies a caller's array for the cells of `held`. A value that is not allowed becomes NaN
    /// where the cell is not `active`.
    pub(super) fn new(
        name: &str,
        range: Range,
        values: &[f64],
        held: &Region,
        dim: usize,
        active: &Self,
    ) -> Result<Self> {
        require_count(name, values.len(), held)?;
        let (allowed, rule): (fn(f64) -> bool, &str) = match range {
            Range::NotNegative => (|v| v >= 0.0 && v.is_finite(), "be finite and not negative"),
            Range::Fraction => (|v| (0.0..=1.0).contains(&v), "lie from 0 to 1"),
            Range::Flag => (|v| v == 0.0 || v == 1.0, "be 0 or 1"),
        };
        let mut values = memory::copied(values)?;
        let mut next = 0;
        while let Some(bad) = values[next..].iter().position(|&value| !allowed(value)).map(|at| next + at) {
            if values.len() > 1 && active.at(Region::whole(held.size).position(bad)) == 0.0 {
                (values[bad], next) = (f64::NAN, bad + 1);
                continue;
            }
            let place = match values.len() {
                1 => "the uniform value".to_owned(),
                _ => format!("cell {}", index_text(held.position(bad), dim)),
            };
            fail!(InvalidArgument, "{name}: {place} is {}; values must {rule}", number(values[bad]));
        }
        Ok(Self::owning(values, held))
    }

    /// Takes checked values: one, or one for each cell of `held`.
    pub(crate) fn owning(values: Vec<f64>, held: &Region) -> Self {
        if let [value] = values[..] {
            return Self::Uniform(value);
        }
        let [nx, ny, nz] = held.size;
        let cells = Array3::from_shape_vec((nz, ny, nx), values);
        Self::Cells(Arc::new(cells.expect("the count was checked")))
    }

    /// Whether the values are given cell by cell.
    pub(super) fn varies(&self) -> bool {
        matches!(self, Self::Cells(_))
    }

    /// Whether both hold the same values in the same form.
    pub(crate) fn same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Uniform(a), Self::Uniform(b)) => a == b,
            (Self::Cells(a), Self::Cells(b)) => Arc::ptr_eq(a, b) || a == b,
            _ => false,
        }
    }

    /// As `at`, for a factor, which is 1 in an inactive cell that was given none.
    #[inline]
    pub(super) fn factor_at(&self, at: [usize; 3]) -> f64 {
        let value = self.at(at);
        if value.is_nan() { 1.0 } else { value }
    }

    /// The value at a position counted from the first cell held.
    #[inline]
    pub(crate) fn at(&self, [i, j, k]: [usize; 3]) -> f64 {
        match self {
            Self::Uniform(value) => *value,
            Self::Cells(cells) => cells[[k, j, i]],
        }
    }
}

/// Checks the length of a cell array.
pub(super) fn require_count(name: &str, count: usize, held: &Region) -> Result<()> {
    require!(
        count == 1 || count == held.len(),
        "{name}: count is {count}; it must be the number of cells, {}, or 1 for a uniform value",
        held.len()
    );
    Ok(())
}
