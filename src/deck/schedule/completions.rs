//! A completion's factor and Kh, as OPM Flow derives them from COMPDAT and the cell.
//!
//! ```text
//! factor = 2 pi Kh / (ln(r0 / rw) + skin)
//! ```
//!
//! Where one of the factor and Kh is given, this yields the other. Where neither is, Kh is the cell's.

use std::f64::consts::TAU;

use crate::deck::Deck;
use crate::deck::syntax::place::cell_text;
use crate::deck::syntax::record::Record;
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::problem::{Completion, peaceman_radius};
use crate::rock::MILLIDARCY;
use crate::support::error::Result;

/// The radius that OPM Flow gives a wellbore without a diameter: half a foot.
const DEFAULT_RADIUS: f64 = 0.1524;

/// A well's connection to one cell, in SI units.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DeckCompletion {
    /// The cell, counted from 0.
    pub cell: [usize; 3],
    /// The seconds from START to its first COMPDAT.
    pub since: f64,
    /// Whether it exists and is open, whatever its well is.
    pub is_open: bool,
    /// The number that WELOPEN and WPIMULT know it by, from 1, which COMPLUMP may change.
    pub number: usize,
    /// In Darcy flow, rate = factor x pressure drop / viscosity. In m³, with WPIMULT.
    pub connection_factor: f64,
    /// Kh, in m³.
    pub permeability_thickness: f64,
    /// The skin grows by this times the completion's own rate of gas at the surface. In s/m³.
    pub d_factor: f64,
    /// With only what the deck gives or changes, so that a block can take the cell's place in the rest.
    pub(in crate::deck) given: Completion,
    /// COMPDAT's saturation table, and the number of the last such keyword that gave it.
    pub(in crate::deck) table: Option<usize>,
    pub(in crate::deck) entered: usize,
    /// COMPDAT's D-factor: the whole well's if positive, and minus the completion's own if negative.
    pub(super) given_d_factor: f64,
    /// The product of WPIMULT's multipliers.
    pub(in crate::deck) multiplier: f64,
    /// 2 pi Kh / factor, before WPIMULT.
    resistance: f64,
    /// The geometric mean of the permeabilities across the well.
    permeability: f64,
}

impl DeckCompletion {
    pub(super) fn multiply(&mut self, multiplier: f64) {
        self.multiplier *= multiplier;
        self.connection_factor *= multiplier;
        self.given.connection_factor = Some(self.connection_factor);
    }

    /// Takes a skin from CSKIN.
    pub(super) fn set_skin(&mut self, skin: f64) {
        let resistance = self.resistance - self.given.skin + skin;
        self.connection_factor *= self.resistance / resistance;
        self.given.connection_factor = self.given.connection_factor.map(|_| self.connection_factor);
        (self.resistance, self.given.skin) = (resistance, skin);
    }

    /// WDFACCOR's D-factor but for the gas's gravity over its viscosity: A k^B porosity^C k / (h rw).
    pub(super) fn correlated(&self, deck: &Deck, [a, b, c]: [f64; 3]) -> f64 {
        let (k, porosity) = (self.permeability, deck.grid.porosity_at(self.cell));
        let length = self.permeability_thickness / k;
        if k > 0.0 {
            a * (k / MILLIDARCY).powf(b) * porosity.powf(c) * k / (length * self.given.radius)
        } else {
            0.0
        }
    }
}

/// A cell's extents as Flow has them: between the centres of its faces, seen from above, and its mean thickness.
pub(crate) fn extents(corners: &[[f64; 3]; 8]) -> [f64; 3] {
    let across = |axis: usize, coordinate: usize| {
        let edges = (0..8).filter(|corner| corner >> axis & 1 == 0);
        edges.map(|corner| corners[corner | 1 << axis][coordinate] - corners[corner][coordinate]).sum::<f64>()
            / 4.0
    };
    let [x, y] = [0, 1].map(|axis| across(axis, 0).hypot(across(axis, 1)));
    [x, y, across(2, 2).abs()]
}

/// A record of COMPDAT, apart from its cells.
pub(super) struct Perforating {
    given: Completion,
    d_factor: f64,
    table: Option<usize>,
    /// A Kh of 0 asks for the cell's even beside a given factor.
    takes_cells_kh: bool,
}

impl Perforating {
    pub(super) fn new(record: &Record, deck: &Deck, warnings: &mut Warnings) -> Result<Self> {
        let units = deck.units;
        let positive =
            |value: Option<f64>, unit: f64| value.map(|value| value * unit).filter(|&value| value > 0.0);
        let radius = positive(record.not_negative(8)?, units.length() / 2.0).unwrap_or_else(|| {
            warnings.add(
                "diameter",
                &record.place,
                "the wellbore has no diameter, so it was taken as 1 ft, as in OPM Flow",
            );
            DEFAULT_RADIUS
        });
        let axes = [("X", 0), ("Y", 1), ("Z", 2), ("FX", 0), ("FY", 1)];
        let given = Completion {
            cell: [0; 3],
            axis: record.choice(12, &axes, Some(2))?,
            radius,
            skin: record.number(10)?.unwrap_or(0.0),
            connection_factor: positive(record.number(7)?, units.transmissibility()),
            d_factor: None,
            permeability_thickness: positive(record.number(9)?, units.permeability() * units.length()),
            equivalent_radius: positive(record.number(13)?, units.length()),
            cell_size: None,
        };
        let d_factor = record.number(11)?.unwrap_or(0.0) * units.time() / units.gas_volume();
        let table = record.index(6, i32::MAX as usize).unwrap_or_default();
        Ok(Self { given, d_factor, table, takes_cells_kh: record.number(9)? == Some(0.0) })
    }

    /// The completion in a cell, which is shut and has no number yet. Like Flow, this leaves out one that cannot flow.
    pub(super) fn in_cell(
        &self,
        deck: &Deck,
        cell: [usize; 3],
        record: &Record,
        warnings: &mut Warnings,
    ) -> Option<DeckCompletion> {
        let mut leave_out = |subject: &str| {
            let well = shown(record.text(0).unwrap_or_default());
            warnings.add(
                subject,
                &record.place,
                format!("well {well}: {} {subject}, so its completion is left out", cell_text(cell)),
            );
            None
        };
        if !deck.is_active(cell) {
            return leave_out("is inactive");
        }
        let (mut size, k) = (extents(&deck.corners(cell)), deck.grid.cell(cell).permeability);
        size[2] *= deck.grid.net_to_gross_at(cell);
        let mut given = Completion { cell, cell_size: Some(size), ..self.given };
        let permeability = k[(given.axis + 1) % 3].sqrt() * k[(given.axis + 2) % 3].sqrt();
        let is_whole = given.connection_factor.and(given.permeability_thickness).is_some();
        if permeability == 0.0 && !is_whole && given.equivalent_radius.is_none() {
            return leave_out("has no permeability across the well");
        }
        let outer = given.equivalent_radius.unwrap_or_else(|| peaceman_radius(given.axis, size, k));
        let (peaceman, own) =
            ((outer / given.radius).ln().max(0.0) + given.skin, permeability * size[given.axis]);
        let (factor, kh) = match (given.connection_factor, given.permeability_thickness) {
            (Some(factor), Some(kh)) => (factor, kh),
            (Some(factor), None) => (factor, if self.takes_cells_kh { own } else { factor * peaceman / TAU }),
            (None, kh) => (TAU * kh.unwrap_or(own) / peaceman, kh.unwrap_or(own)),
        };
        if given.radius >= outer {
            // No rock is left between the wellbore and the cell's pressure to have inertia.
            (given.connection_factor, given.d_factor) = (Some(factor), Some(0.0));
        }
        Some(DeckCompletion {
            cell,
            since: 0.0,
            is_open: false,
            number: 0,
            connection_factor: factor,
            permeability_thickness: kh,
            d_factor: 0.0,
            given,
            table: self.table,
            entered: 0,
            given_d_factor: self.d_factor,
            multiplier: 1.0,
            resistance: if factor == 0.0 { peaceman } else { TAU * kh / factor },
            permeability,
        })
    }
}

/// The items of a record that pick completions. One that is defaulted or 0 picks all.
pub(super) struct Choice {
    /// The least and the greatest I, J, K and number, counted from 1.
    bounds: [[f64; 2]; 4],
}

impl Choice {
    /// `items` are those of the bounds.
    pub(super) fn new(record: &Record, items: [[usize; 2]; 4], warnings: &mut Warnings) -> Result<Self> {
        let mut bounds = [[f64::NEG_INFINITY, f64::INFINITY]; 4];
        for (bound, &item) in bounds.as_flattened_mut().iter_mut().zip(items.as_flattened()) {
            *bound = record.number(item)?.filter(|&value| value != 0.0).unwrap_or(*bound);
        }
        if bounds.iter().any(|bounds| bounds[1] < 0.0) {
            let message = "a negative index picks no completion, as in OPM Flow; default it to pick all";
            warnings.add("negative index", &record.place, message);
        }
        Ok(Self { bounds })
    }

    pub(super) fn picks(&self, completion: &DeckCompletion) -> bool {
        let [i, j, k] = completion.cell.map(|index| index + 1);
        [i, j, k, completion.number]
            .iter()
            .zip(self.bounds)
            .all(|(&value, [low, high])| (low..=high).contains(&(value as f64)))
    }
}
