//! The fine grid as the caller describes it.

use std::sync::Arc;

use super::corner_point::CornerPoint;
use super::correlation::Correlation;
use super::field::{Field, Range, Values};
use super::listed::Listed;
use super::region::{AXES, Region, index_text};
use crate::support::error::{Result, fail, number, require, require_positive};
use crate::support::memory;

/// The most cells in a grid, and along one of its axes.
const MAX_CELLS: u128 = u32::MAX as u128;
const MAX_CELLS_ALONG_AXIS: usize = 1 << 24;

/// A fine 2-D or 3-D grid with its rock properties. A 2-D grid is one unit thick.
#[derive(Clone, Debug)]
pub struct Grid {
    pub(crate) dim: usize,
    pub(crate) cells: [usize; 3],
    /// The cells that the fields cover: all of them, unless a window was set.
    pub(crate) held: Region,
    /// Cell widths along each axis; mean widths on a corner-point grid.
    pub(crate) widths: [Vec<f64>; 3],
    /// The cells' centres along each axis, unless the grid has corner points.
    pub(crate) centres: [Vec<f64>; 3],
    pub(crate) corner_point: Option<Arc<CornerPoint>>,
    /// Where the corner points are a window's alone: the mean depths of their cells' faces.
    pub(super) face_depths: Option<Arc<Vec<[[f64; 2]; 3]>>>,
    /// Depths that a deck gives in place of those of the centres.
    pub(crate) depth: Option<Values>,
    /// Whether any face across an axis is displaced.
    pub(super) displaced: [bool; 3],
    pub(super) listed: Arc<Listed>,
    pub(super) permeability: [Option<Values>; 3],
    pub(super) beta: [Option<Values>; 3],
    /// Each term's exponent and its coefficient a.
    pub(super) terms: Vec<(f64, Values)>,
    /// For each axis, a correlation for beta that waits for the porosity.
    pub(super) waiting: [Option<Correlation>; 3],
    pub(super) porosity: Values,
    pub(super) has_porosity: bool,
    pub(super) active: Values,
    pub(super) net_to_gross: Values,
    pub(super) multiplier: [Values; 3],
    pub(super) transmissibility: [Option<Values>; 3],
    pub(super) pore_volume_multiplier: Values,
}

impl Grid {
    /// A grid of equal cells, with `cells[a]` of them over `length[a]` along each of 2 or 3 axes.
    pub fn new(cells: &[usize], length: &[f64]) -> Result<Self> {
        let dim = cells.len();
        require!(dim == 2 || dim == 3, "dim is {dim}; it must be 2 or 3");
        require!(
            length.len() == dim,
            "length has {} entries; it must have {dim}, as cells has",
            length.len()
        );
        let mut counts = [1; 3];
        for axis in 0..dim {
            counts[axis] = cells[axis];
            require!(
                (1..=MAX_CELLS_ALONG_AXIS).contains(&cells[axis]),
                "cells[{axis}] is {}; it must lie from 1 to the limit of {MAX_CELLS_ALONG_AXIS} cells along an axis",
                cells[axis]
            );
            require_positive(&format!("length[{axis}]"), length[axis])?;
        }
        let total: u128 = counts.iter().map(|&count| count as u128).product();
        require!(total <= MAX_CELLS, "cells: the grid has {total} cells; the limit is {MAX_CELLS}");
        let even = |axis: usize| {
            let length = length.get(axis).copied().unwrap_or(1.0);
            memory::filled(length / counts[axis] as f64, counts[axis])
        };
        let (one, widths) = (Values::Uniform(1.0), [even(0)?, even(1)?, even(2)?]);
        Ok(Self {
            dim,
            cells: counts,
            held: Region::whole(counts),
            centres: [centres(&widths[0])?, centres(&widths[1])?, centres(&widths[2])?],
            widths,
            corner_point: None,
            face_depths: None,
            depth: None,
            displaced: [false; 3],
            listed: Arc::default(),
            transmissibility: [None, None, None],
            waiting: [None; 3],
            has_porosity: false,
            permeability: [None, None, None],
            beta: [None, None, None],
            terms: Vec::new(),
            porosity: one.clone(),
            active: one.clone(),
            net_to_gross: one.clone(),
            multiplier: [one.clone(), one.clone(), one.clone()],
            pore_volume_multiplier: one,
        })
    }

    /// The number of cells along each axis.
    pub fn cells(&self) -> &[usize] {
        &self.cells[..self.dim]
    }

    /// Sets the widths of all cells along an axis; their sum replaces that axis's length.
    pub fn set_widths(&mut self, axis: usize, widths: &[f64]) -> Result<&mut Self> {
        require!(axis < self.dim, "axis is {axis}; it must lie from 0 to {}", self.dim - 1);
        require!(
            self.corner_point.is_none(),
            "widths: a corner-point grid takes its widths from its corners"
        );
        require!(
            widths.len() == self.cells[axis],
            "widths: count is {}; it must be the number of cells along {}, {}",
            widths.len(),
            AXES[axis],
            self.cells[axis]
        );
        for (index, &width) in widths.iter().enumerate() {
            require!(
                width > 0.0 && width.is_finite(),
                "widths: cell {index} along {} is {}; widths must be finite and positive",
                AXES[axis],
                number(width)
            );
        }
        (self.widths[axis], self.centres[axis]) = (memory::copied(widths)?, centres(widths)?);
        Ok(self)
    }

    /// Makes the grid hold only the `count[a]` cells from `first[a]` along each axis. Fields are
    /// then given for those cells alone, so this comes before any field is set cell by cell.
    pub fn set_window(&mut self, first: &[usize], count: &[usize]) -> Result<&mut Self> {
        let dim = self.dim;
        require!(first.len() == dim && count.len() == dim, "window: first and count must have {dim} entries");
        require!(
            self.fields().all(|(_, values)| !values.varies()),
            "window: a field is already set cell by cell; set the window first"
        );
        let mut held = Region::whole(self.cells);
        for axis in 0..dim {
            require!(
                count[axis] >= 1 && first[axis].saturating_add(count[axis]) <= self.cells[axis],
                "window: {} cells from cell {} along {}; it must hold at least one of the grid's {}, and none beyond",
                count[axis],
                first[axis],
                AXES[axis],
                self.cells[axis]
            );
            (held.first[axis], held.size[axis]) = (first[axis], count[axis]);
        }
        require!(
            self.corner_point.as_ref().is_none_or(|geometry| geometry.region.contains(&held)),
            "window: the corner points that are set do not cover it; set the window first"
        );
        self.held = held;
        Ok(self)
    }

    /// Every property that is set, with its name.
    fn fields(&self) -> impl Iterator<Item = (&'static str, &Values)> {
        let optional = [
            ("permeability", &self.permeability),
            ("beta", &self.beta),
            ("transmissibility", &self.transmissibility),
        ];
        let others = [
            ("porosity", &self.porosity),
            ("active", &self.active),
            ("net_to_gross", &self.net_to_gross),
            ("pore_volume_multiplier", &self.pore_volume_multiplier),
        ];
        let optional = optional
            .into_iter()
            .flat_map(|(name, axes)| axes.iter().flatten().map(move |values| (name, values)));
        let multipliers = self.multiplier.iter().map(|values| ("multiplier", values));
        optional
            .chain(others)
            .chain(multipliers)
            .chain(self.terms.iter().map(|term| ("coefficient a", &term.1)))
    }

    /// Sets a property from one value for each cell, x fastest, or from one for all. A cell that is
    /// inactive already may have any value, such as NaN, and must then stay inactive.
    pub fn set_field(&mut self, field: Field, values: &[f64]) -> Result<&mut Self> {
        let (name, range) = field.name_and_range();
        self.require_axis(field)?;
        let active = if field == Field::Active { &Values::Uniform(1.0) } else { &self.active };
        let values = Values::new(name, range, values, &self.held, self.dim, active)?;
        match field {
            Field::Active => self.require_values(&values)?,
            Field::Porosity => self.apply_waiting(&values)?,
            _ => {}
        }
        self.put(field, values);
        Ok(self)
    }

    /// A property as it was set, or its default, for each cell, x fastest. An inactive cell may have NaN. One for all
    /// axes must be the same on them.
    pub fn field(&self, field: Field) -> Result<Vec<f64>> {
        let (name, zero) = (field.name_and_range().0, Values::Uniform(0.0));
        let beta =
            |axis: usize| self.waiting[axis].is_none().then(|| self.beta[axis].as_ref().unwrap_or(&zero));
        let of_axis = |axis: usize| match field {
            Field::Permeability => self.permeability[axis].as_ref(),
            Field::PermeabilityX => self.permeability[0].as_ref(),
            Field::PermeabilityY => self.permeability[1].as_ref(),
            Field::PermeabilityZ => self.permeability[2].as_ref(),
            Field::Porosity => Some(&self.porosity),
            Field::Beta => beta(axis),
            Field::BetaX => beta(0),
            Field::BetaY => beta(1),
            Field::BetaZ => beta(2),
            Field::Active => Some(&self.active),
            Field::NetToGross => Some(&self.net_to_gross),
            Field::MultiplierX => Some(&self.multiplier[0]),
            Field::MultiplierY => Some(&self.multiplier[1]),
            Field::MultiplierZ => Some(&self.multiplier[2]),
            Field::TransmissibilityX => self.transmissibility[0].as_ref(),
            Field::TransmissibilityY => self.transmissibility[1].as_ref(),
            Field::TransmissibilityZ => self.transmissibility[2].as_ref(),
            Field::PoreVolumeMultiplier => Some(&self.pore_volume_multiplier),
        };
        self.require_axis(field)?;
        let cells = || Region::whole(self.held.size).positions();
        let Some(first) = of_axis(0) else { fail!(InvalidArgument, "{name} is not set") };
        let is_same = |other: &Values| cells().all(|at| other.at(at).to_bits() == first.at(at).to_bits());
        require!(
            (1..self.dim).all(|axis| of_axis(axis).is_some_and(is_same)),
            "{name} differs between the axes; ask for {name}_x and the others"
        );
        memory::collected(cells().map(|at| first.at(at)))
    }

    fn require_axis(&self, field: Field) -> Result<()> {
        let along_z = matches!(
            field,
            Field::PermeabilityZ | Field::BetaZ | Field::MultiplierZ | Field::TransmissibilityZ
        );
        require!(self.dim == 3 || !along_z, "{}: a 2-D grid has no z axis", field.name_and_range().0);
        Ok(())
    }

    /// Checks that the cells that `active` marks have all their values.
    fn require_values(&self, active: &Values) -> Result<()> {
        if self.active.same(&Values::Uniform(1.0)) {
            return Ok(());
        }
        for (name, values) in self.fields() {
            let mut cells = Region::whole(self.held.size).positions();
            if let Some(cell) = cells.position(|at| values.at(at).is_nan() && active.at(at) != 0.0) {
                let cell = index_text(self.held.position(cell), self.dim);
                fail!(
                    InvalidArgument,
                    "active: cell {cell} has no valid {name}; give it one before making it active"
                );
            }
        }
        Ok(())
    }

    /// Sets a property from values that the caller has checked.
    pub(crate) fn put(&mut self, field: Field, values: Values) {
        match field {
            Field::Permeability => self.permeability.fill(Some(values)),
            Field::PermeabilityX => self.permeability[0] = Some(values),
            Field::PermeabilityY => self.permeability[1] = Some(values),
            Field::PermeabilityZ => self.permeability[2] = Some(values),
            Field::Porosity => (self.porosity, self.has_porosity) = (values, true),
            Field::Beta => (self.beta, self.waiting) = ([(); 3].map(|()| Some(values.clone())), [None; 3]),
            Field::BetaX => (self.beta[0], self.waiting[0]) = (Some(values), None),
            Field::BetaY => (self.beta[1], self.waiting[1]) = (Some(values), None),
            Field::BetaZ => (self.beta[2], self.waiting[2]) = (Some(values), None),
            Field::Active => self.active = values,
            Field::NetToGross => self.net_to_gross = values,
            Field::MultiplierX => self.multiplier[0] = values,
            Field::MultiplierY => self.multiplier[1] = values,
            Field::MultiplierZ => self.multiplier[2] = values,
            Field::TransmissibilityX => self.transmissibility[0] = Some(values),
            Field::TransmissibilityY => self.transmissibility[1] = Some(values),
            Field::TransmissibilityZ => self.transmissibility[2] = Some(values),
            Field::PoreVolumeMultiplier => self.pore_volume_multiplier = values,
        }
    }

    /// Adds `a (density |u| / viscosity)^exponent` to g, with one `a` for each cell or one for all.
    pub fn add_term(&mut self, exponent: f64, a: &[f64]) -> Result<&mut Self> {
        require_positive("exponent", exponent)?;
        let a = Values::new("a", Range::NotNegative, a, &self.held, self.dim, &self.active)?;
        self.terms.push((exponent, a));
        Ok(self)
    }
}

/// The centres of cells in a row that starts at 0.
pub(crate) fn centres(widths: &[f64]) -> Result<Vec<f64>> {
    let mut edge = 0.0;
    memory::collected(widths.iter().map(|width| {
        edge += width;
        edge - width / 2.0
    }))
}
