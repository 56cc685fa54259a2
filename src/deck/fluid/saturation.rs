//! The saturation tables of one region: their end points and capillary pressures, in the deck's units.

use super::pvt::{interpolated, rows};
use super::tables::Tables;
use crate::support::error::Result;

pub(crate) const SATURATION_TABLES: &str = "SWOF SGOF SLGOF SWFN SGFN SGWFN SOF2 SOF3";
/// A relative permeability up to this counts as none, as by TOLCRIT's default.
const IMMOBILE: f64 = 1e-6;

/// By rising saturation of water or gas.
type Curve = Vec<[f64; 2]>;

/// Each is for water and for gas, and empty if the deck has no such table.
#[derive(Default)]
pub(crate) struct Curves {
    permeability: [Curve; 2],
    /// The relative permeability of oil beside that phase.
    of_oil: [Curve; 2],
    capillary: [Curve; 2],
}

fn at(curve: &Curve, saturation: f64) -> Option<f64> {
    let saturation = saturation.clamp(curve.first()?[0], curve.last()?[0]);
    Some(interpolated(curve.len(), |row| curve[row], saturation))
}

impl Curves {
    pub(crate) fn new(tables: &Tables, region: usize) -> Result<Self> {
        let mut curves = Self::default();
        for name in SATURATION_TABLES.split(' ') {
            let Some(table) = tables.get(name, region)? else { continue };
            let values = &table.records[0];
            let rows: Vec<[f64; 4]> = match name {
                "SOF2" => rows(table, values)?.into_iter().map(|[s, kr]| [s, kr, kr, 0.0]).collect(),
                "SWFN" | "SGFN" | "SOF3" => {
                    rows(table, values)?.into_iter().map(|[s, a, b]| [s, a, b, b]).collect()
                }
                _ => rows(table, values)?,
            };
            let column = |column: usize| -> Curve { rows.iter().map(|row| [row[0], row[column]]).collect() };
            let turned = |column: usize, whole: f64| -> Curve {
                rows.iter().rev().map(|row| [whole - row[0], row[column]]).collect()
            };
            let (phase, connate) = (usize::from(name.contains('G')), curves.end_point("SWL").unwrap_or(0.0));
            let Self { permeability, of_oil, capillary } = &mut curves;
            match name {
                "SWOF" | "SGOF" => {
                    [permeability[phase], of_oil[phase], capillary[phase]] = [1, 2, 3].map(column)
                }
                "SLGOF" => [permeability[1], of_oil[1], capillary[1]] = [1, 2, 3].map(|at| turned(at, 1.0)),
                "SWFN" | "SGFN" => [permeability[phase], capillary[phase]] = [1, 3].map(column),
                "SGWFN" => (*permeability, capillary[0]) = ([turned(2, 1.0), column(1)], turned(3, 1.0)),
                _ => *of_oil = [turned(1, 1.0), turned(2, 1.0 - connate)],
            }
        }
        Ok(curves)
    }

    /// What a cell has of an array such as SWL or KRG, where the deck does not set it.
    pub(crate) fn end_point(&self, name: &str) -> Option<f64> {
        let phase = usize::from(name.contains('G'));
        let (own, oil) = (&self.permeability[phase], &self.of_oil[phase]);
        let other_least = self.permeability[1 - phase].first().map_or(0.0, |row| row[0]);
        let critical = || Some(own.iter().take_while(|row| row[1] <= IMMOBILE).last().or(own.first())?[0]);
        let flooded = || Some(oil.iter().find(|row| row[1] <= IMMOBILE).or(oil.last())?[0]);
        match name {
            "SWL" | "SGL" | "SWLPC" | "SGLPC" => Some(own.first()?[0]),
            "SWU" | "SGU" => Some(own.last()?[0]),
            "SWCR" | "SGCR" => critical(),
            "SOWCR" | "SOGCR" => Some((1.0 - flooded()? - other_least).max(0.0)),
            "KRW" | "KRG" => Some(own.last()?[1]),
            "KRO" => Some(self.of_oil.iter().find_map(|curve| curve.first())?[1]),
            "KRWR" | "KRGR" => at(own, flooded()?),
            "KRORW" | "KRORG" => at(oil, critical()?),
            "PCW" => Some(self.capillary[0].first()?[1]),
            "PCG" => Some(self.capillary[1].last()?[1]),
            _ => None,
        }
    }

    /// The relative permeabilities of water and of the oil or gas beside it, with the tables stretched to a cell's SWL,
    /// SWCR, SWU, and the critical saturation of that other phase.
    pub(crate) fn beside_water(
        &self,
        water: f64,
        [least, critical, greatest, residual]: [f64; 4],
    ) -> Option<[f64; 2]> {
        let stretched = |value: f64, [from, to]: [f64; 2], [low, high]: [f64; 2]| {
            low + (high - low)
                * if to > from {
                    ((value - from) / (to - from)).clamp(0.0, 1.0)
                } else {
                    f64::from(value >= to)
                }
        };
        let own = stretched(water, [critical, greatest], [self.end_point("SWCR")?, self.end_point("SWU")?]);
        let (connate, range) = (self.end_point("SWL")?, [least, 1.0 - residual]);
        let other = match self.end_point("SOWCR") {
            Some(left) => at(&self.of_oil[0], stretched(water, range, [connate, 1.0 - left])),
            None => at(
                &self.permeability[1],
                1.0 - stretched(water, range, [connate, 1.0 - self.end_point("SGCR")?]),
            ),
        };
        Some([at(&self.permeability[0], own)?, other?])
    }

    /// The capillary pressure of water (0) or gas (1), at a share of the way from its least to its greatest saturation.
    pub(crate) fn capillary(&self, phase: usize, share: f64) -> f64 {
        match &self.capillary[phase][..] {
            [first, .., last] => {
                at(&self.capillary[phase], first[0] + share * (last[0] - first[0])).unwrap_or(0.0)
            }
            _ => 0.0,
        }
    }
}
