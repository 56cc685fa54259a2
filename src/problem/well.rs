//! Wells, and the losses between a wellbore and the cells that it is completed in.
//!
//! With v = density u / viscosity, radial flow from the wellbore `rw` to Peaceman's equivalent
//! radius `r0` over the length `h` loses, in density p / viscosity^2,
//!
//! ```text
//! q (ln(r0 / rw) + skin) / (2 pi k h)
//!   + sum over terms of b (q / (2 pi h))^(1 + alpha) (rw^-alpha - r0^-alpha) / alpha
//! ```
//!
//! where k and b are geometric means over the two axes across the well.

use std::f64::consts::TAU;

use super::{Condition, Fluid};
use crate::linalg::small::Vec3;
use crate::rock::{Grid, index_text};
use crate::support::error::{Result, number, require, require_positive};
use crate::support::memory;

/// What is held in a well.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Control {
    /// The total rate out of the rock; negative for an injector. At 0 the wellbore still joins
    /// its completions.
    Rate(f64),
    /// The pressure in the wellbore.
    Pressure(f64),
    /// Nothing passes through any completion.
    Shut,
}

/// The stretch of a well that crosses one fine cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Completion {
    pub(crate) cell: [usize; 3],
    pub(crate) axis: usize,
    pub(crate) radius: f64,
    pub(crate) skin: f64,
    pub(crate) connection_factor: Option<f64>,
    pub(crate) d_factor: Option<f64>,
    /// Replace the cell's own k h and equivalent radius, as a deck may.
    pub(crate) permeability_thickness: Option<f64>,
    pub(crate) equivalent_radius: Option<f64>,
    /// The fine cell's net extents as a simulator measures them, which for a skewed cell are not its lengths.
    pub(crate) cell_size: Option<Vec3>,
}

impl Completion {
    /// A completion in the fine cell at the 2 or 3 indices `cell`, running along `axis`. In a 2-D
    /// grid the axis is 2, across the plane.
    pub fn new(cell: &[usize], axis: usize, radius: f64) -> Result<Self> {
        require!(matches!(cell.len(), 2 | 3), "cell has {} indices; it must have 2 or 3", cell.len());
        require!(axis < 3, "axis is {axis}; it must lie from 0 to 2");
        require_positive("radius", radius)?;
        Ok(Self {
            cell: [cell[0], cell[1], cell.get(2).copied().unwrap_or(0)],
            axis,
            radius,
            skin: 0.0,
            connection_factor: None,
            d_factor: None,
            permeability_thickness: None,
            equivalent_radius: None,
            cell_size: None,
        })
    }

    /// Sets the skin, which is 0 by default.
    pub fn with_skin(self, skin: f64) -> Result<Self> {
        require!(skin.is_finite(), "skin is {}; it must be finite", number(skin));
        Ok(Self { skin, ..self })
    }

    /// Replaces Peaceman's index: in Darcy flow, rate = factor x pressure drop / viscosity. In m³.
    pub fn with_connection_factor(self, factor: f64) -> Result<Self> {
        require_positive("connection_factor", factor)?;
        Ok(Self { connection_factor: Some(factor), ..self })
    }

    /// Replaces the inertial loss that the cell's rock gives by the skin `factor |rate|`, with this
    /// completion's own rate of the flow's fluid. In s/m³.
    pub fn with_d_factor(self, factor: f64) -> Result<Self> {
        require!(
            factor >= 0.0 && factor.is_finite(),
            "d_factor is {}; it must be finite and not negative",
            number(factor)
        );
        Ok(Self { d_factor: Some(factor), ..self })
    }

    /// The losses in a cell or block of the given rock, or `None` if that rock does not conduct
    /// across the well. The well crosses all of `rock.size[axis]`.
    pub(crate) fn losses(&self, rock: &WellRock, fluid: Fluid) -> Result<Option<WellLosses>> {
        let (a, b) = ((self.axis + 1) % 3, (self.axis + 2) % 3);
        let (length, k) = (rock.size[self.axis], rock.permeability);
        let kh = self.permeability_thickness.unwrap_or(k[a].sqrt() * k[b].sqrt() * length);
        if kh == 0.0 && self.connection_factor.is_none() {
            return Ok(None);
        }
        let outer = self.equivalent_radius.unwrap_or_else(|| peaceman_radius(self.axis, rock.size, k));
        let mut terms = Vec::new();
        for &(alpha, inertia) in rock.terms.iter().filter(|_| self.d_factor.is_none()) {
            let inertia = inertia[a].sqrt() * inertia[b].sqrt();
            if inertia > 0.0 && length > 0.0 {
                let reach = (self.radius.powf(-alpha) - outer.powf(-alpha)) / alpha;
                terms.push((alpha, inertia * reach / (TAU * length).powf(1.0 + alpha)));
            }
        }
        require!(
            self.radius < outer || (self.connection_factor.is_some() && terms.is_empty()),
            "the wellbore's radius {} is not below the cell's equivalent radius {}; use a narrower well \
             or wider cells, or give the connection factor and the D-factor",
            number(self.radius),
            number(outer)
        );
        let logarithm = (outer / self.radius).ln();
        let resistance = self.connection_factor.map_or((logarithm + self.skin) / (TAU * kh), f64::recip);
        require!(
            resistance > 0.0,
            "skin is {}; in this cell it must lie above -ln(equivalent radius / radius) = {}",
            number(self.skin),
            number(-logarithm)
        );
        if let Some(factor) = self.d_factor.filter(|&factor| factor > 0.0) {
            require!(kh > 0.0, "a D-factor needs a cell that conducts across the well");
            terms.push((1.0, factor * fluid.velocity_scale() / (TAU * kh)));
        }
        Ok(Some(WellLosses { resistance, terms, permeability_thickness: kh, equivalent_radius: outer }))
    }

    /// The 64-bit FNV-1a hash of all that the losses depend on. Model files hold it.
    pub(crate) fn mark(&self, fluid: Fluid) -> u64 {
        let inertia = self.d_factor.map(|factor| factor * fluid.velocity_scale());
        let given = [self.connection_factor, inertia, self.permeability_thickness, self.equivalent_radius];
        let reals = [self.radius, self.skin].into_iter().chain(given.map(|value| value.unwrap_or(-1.0)));
        // Single precision lets a value pass through a text file or a change of units.
        let words = self.cell.into_iter().chain([self.axis]).map(|index| index as u32);
        let words = words.chain(reals.map(|value| (value as f32 + 0.0).to_bits()));
        let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        words.flat_map(u32::to_le_bytes).fold(0xcbf2_9ce4_8422_2325, mix)
    }

    /// As `losses`, in the completion's own fine cell, which must lie in the grid.
    pub(crate) fn fine_losses(&self, grid: &Grid, fluid: Fluid) -> Result<Option<WellLosses>> {
        let cell = grid.cell(self.cell);
        let gross = grid.shape(self.cell);
        let across = |area: &[[f64; 2]; 3]| area[0][0] + area[0][1];
        if !cell.active || across(&cell.shape.area) == 0.0 {
            return Ok(None);
        }
        let mut size = cell.shape.length.map(|[low, high]| low + high);
        size[2] *= across(&cell.shape.area) / across(&gross.area);
        let terms = grid.exponents().into_iter().enumerate();
        let terms = terms.map(|(term, alpha)| (alpha, grid.inertia(term, self.cell, &cell))).collect();
        self.losses(
            &WellRock { size: self.cell_size.unwrap_or(size), permeability: cell.permeability, terms },
            fluid,
        )
    }
}

/// Where radial Darcy flow to a well along `axis` has the pressure of its cell.
pub(crate) fn peaceman_radius(axis: usize, size: Vec3, k: Vec3) -> f64 {
    let (a, b) = ((axis + 1) % 3, (axis + 2) % 3);
    let ratio = if k[a] > 0.0 && k[b] > 0.0 { (k[b] / k[a]).sqrt() } else { 1.0 };
    0.28 * (ratio * size[a]).hypot(size[b]) / (1.0 + ratio)
}

/// The cell or block around a completion.
#[derive(Clone, Debug)]
pub(crate) struct WellRock {
    /// The extent along each axis, with net-to-gross in z unless the permeability holds it.
    pub size: Vec3,
    pub permeability: Vec3,
    /// Each term's exponent, and its b = a / k along each axis (beta for exponent 1).
    pub terms: Vec<(f64, Vec3)>,
}

/// A completion's drop in density p / viscosity^2 at the rate q = density rate / viscosity:
/// `resistance q + sum over terms (alpha, loss) of loss q |q|^alpha`.
#[derive(Clone, Debug)]
pub(crate) struct WellLosses {
    pub resistance: f64,
    pub terms: Vec<(f64, f64)>,
    pub permeability_thickness: f64,
    pub equivalent_radius: f64,
}

/// A well: completions that share one pressure. There is no gravity or friction in the wellbore.
#[derive(Clone, Debug, PartialEq)]
pub struct Well {
    pub(crate) name: String,
    pub(crate) condition: Condition,
    pub(crate) pressure_limit: Option<f64>,
    /// For a deck's well on a pressure, which stops rather than reverse: 1 if it produces, and -1 if it injects.
    pub(crate) direction: Option<f64>,
    pub(crate) completions: Vec<Completion>,
}

impl Well {
    /// A well with no completions yet. The name appears in messages.
    pub fn new(name: &str, control: Control) -> Result<Self> {
        let mut well = Self {
            name: name.to_owned(),
            condition: Condition::Sealed,
            pressure_limit: None,
            direction: None,
            completions: Vec::new(),
        };
        well.set_control(control)?;
        Ok(well)
    }

    /// The well's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Replaces the control.
    pub fn set_control(&mut self, control: Control) -> Result<&mut Self> {
        let (condition, what, value) = match control {
            Control::Rate(rate) => (Condition::Outlet(rate), "rate", rate),
            Control::Pressure(pressure) => (Condition::Pressure(pressure), "pressure", pressure),
            Control::Shut => (Condition::Sealed, "", 0.0),
        };
        require!(value.is_finite(), "well {}: {what} is {}; it must be finite", self.name, number(value));
        (self.condition, self.direction) = (condition, None);
        Ok(self)
    }

    /// Sets the lowest pressure of a producer on a rate, or the highest of such an injector. Where the rate
    /// would take the well beyond it, the well holds the limit instead, or stops if even that would reverse
    /// it. An infinite value removes the limit.
    pub fn set_pressure_limit(&mut self, limit: f64) -> Result<&mut Self> {
        require!(
            !limit.is_nan(),
            "well {}: limit is NaN; it must be a pressure, or infinite for none",
            self.name
        );
        self.pressure_limit = limit.is_finite().then_some(limit);
        Ok(self)
    }

    /// Adds a completion.
    pub fn add_completion(&mut self, completion: Completion) -> Result<&mut Self> {
        memory::push(&mut self.completions, completion)?;
        Ok(self)
    }

    /// Names a completion for a message.
    pub(crate) fn place(&self, completion: &Completion, dim: usize) -> String {
        format!("well {}, cell {}", self.name, index_text(completion.cell, dim))
    }

    /// The message for an open well that no rock feeds.
    pub(crate) fn dead(&self) -> String {
        format!(
            "well {} is completed only in dead cells, which are inactive or have no permeability across the \
             well; move it, or shut it",
            self.name
        )
    }

    /// Checks that the well lies in a grid of these fine cells.
    pub(crate) fn require_inside(&self, dim: usize, cells: [usize; 3]) -> Result<()> {
        require!(!self.completions.is_empty(), "well {} has no completion; add at least one", self.name);
        for completion in &self.completions {
            let shown = if completion.cell[2] > 0 { 3 } else { dim };
            require!(
                (0..3).all(|a| completion.cell[a] < cells[a]),
                "{}: the cell is outside the grid, whose last cell is {}",
                self.place(completion, shown),
                index_text(cells.map(|count| count - 1), dim)
            );
            require!(
                dim == 3 || completion.axis == 2,
                "{}: axis is {}; in a 2-D grid a well runs across the plane, along axis 2",
                self.place(completion, dim),
                completion.axis
            );
        }
        Ok(())
    }
}
