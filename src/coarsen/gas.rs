//! Gas wells in the terms of a well test.

use std::f64::consts::TAU;

use super::CoarseWell;
use crate::deck::{Deck, FlowOptions, Phase, PseudoPressure, Reservoir, Stage, Units};
use crate::problem::Fluid;
use crate::report::Table;
use crate::report::numbers::{percent, short};
use crate::report::units::Shown;
use crate::support::error::Result;

const ATMOSPHERE: f64 = 101_325.0;

/// How a gas well answers its rate q at the surface, when it alone depletes the rock from the initial pressure p:
/// `m(p) - m(well's pressure) = a q + b q²`, with the real-gas pseudo-pressure m. It is for gas as the only phase that
/// moves, with a relative permeability of 1. In SI units.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Deliverability {
    /// The coefficient of Darcy flow, in Pa/m³.
    pub a: f64,
    /// The coefficient of inertia, in Pa s/m⁶.
    pub b: f64,
    /// The whole well's: its skin grows by this times q. In s/m³.
    pub d_factor: f64,
    /// The rate against the pressure of the atmosphere.
    pub open_flow_potential: f64,
    /// The most that the schedule asks of it, or else its open-flow potential.
    pub rate: f64,
    /// The share of the drawdown that inertia takes at that rate.
    pub inertial_share: f64,
}

/// The rate that a drop in pseudo-pressure drives.
pub(super) fn rate([a, b]: [f64; 2], drop: f64) -> f64 {
    2.0 * drop / (a + (a * a + 4.0 * b * drop).sqrt())
}

pub(super) struct Gas<'a> {
    pseudo_pressure: &'a PseudoPressure,
    /// The density at the surface over the viscosity.
    inertia: f64,
    is_main_phase: bool,
}

impl<'a> Gas<'a> {
    pub(super) fn new(
        deck: &Deck,
        pseudo_pressure: Option<&'a PseudoPressure>,
        fluid: Fluid,
        expansion: f64,
    ) -> Result<Option<Self>> {
        let is_main_phase = Reservoir::new(deck, &FlowOptions::default())?.phase == Some(Phase::Gas);
        Ok(pseudo_pressure.map(|pseudo_pressure| Self {
            pseudo_pressure,
            inertia: (fluid.velocity_scale() * expansion).recip(),
            is_main_phase,
        }))
    }

    pub(super) fn flows_in(&self, Stage { well, .. }: &Stage) -> bool {
        well.phase.starts_with('G') || (self.is_main_phase && !well.phase.starts_with('W'))
    }

    /// From the well's R and F.
    pub(super) fn deliverability(&self, [resistance, inertia]: [f64; 2], stage: &Stage) -> Deliverability {
        let [a, b] = [resistance, inertia * self.inertia].map(|part| part * self.pseudo_pressure.scale());
        let open = stage.well.completions.iter().filter(|own| own.is_open);
        let d_factor = TAU * open.map(|own| own.permeability_thickness).sum::<f64>() * inertia * self.inertia;
        let open_flow_potential = rate([a, b], self.pseudo_pressure.drop_to(ATMOSPHERE).max(0.0));
        let rate =
            if stage.gas_rate > 0.0 { stage.gas_rate.min(open_flow_potential) } else { open_flow_potential };
        Deliverability {
            a,
            b,
            d_factor,
            open_flow_potential,
            rate,
            inertial_share: b * rate / (a + b * rate),
        }
    }
}

/// The headings of a well's figures, and those in the deck's units.
pub(super) fn figures(units: Units, own: Option<&Deliverability>) -> [(String, f64); 6] {
    let Shown { gas_rate: rate, pseudo_pressure: m, .. } = Shown::like(units);
    let value = |value: fn(&Deliverability) -> f64| own.map_or(f64::NAN, value);
    [
        (format!("a, {} per {}", m.1, rate.1), value(|own| own.a) * rate.0 / m.0),
        (format!("b, per ({})2", rate.1), value(|own| own.b) * rate.0 * rate.0 / m.0),
        (format!("D, per {}", rate.1), value(|own| own.d_factor) * rate.0),
        (format!("AOF, {}", rate.1), value(|own| own.open_flow_potential) / rate.0),
        ("Inertia's share".to_owned(), value(|own| own.inertial_share)),
        (format!("at {}", rate.1), value(|own| own.rate) / rate.0),
    ]
}

/// Each gas well, fine beside coarse.
pub(super) fn table(units: Units, wells: &[CoarseWell]) -> Option<Table> {
    let mut rows = Vec::new();
    for well in wells {
        for (grid, own) in
            [("fine", &well.fine), ("coarse", &well.coarse)].into_iter().filter(|own| own.1.is_some())
        {
            let figures = figures(units, own.as_ref()).into_iter().enumerate();
            let texts =
                figures.map(|(column, (_, value))| if column == 4 { percent(value) } else { short(value) });
            rows.push([well.name.clone(), grid.to_owned()].into_iter().chain(texts).collect());
        }
    }
    let headings = ["Gas well".to_owned(), "Grid".to_owned()]
        .into_iter()
        .chain(figures(units, None).map(|figure| figure.0));
    (!rows.is_empty()).then(|| Table { headings: headings.collect(), rows })
}
