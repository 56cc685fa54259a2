//! Eclipse files out, in the units of the deck that was read.

mod beta;
mod calibrated;
pub(super) mod geometry;
mod multipliers;
pub(crate) mod text;
mod vtk;

use std::io::{self, Write};

pub(crate) use beta::{BetaRegions, mean_beta};

use geometry::Geometry;
pub(crate) use text::printable;
use text::{array, banner};

use super::Deck;
use crate::model::{Block, ConstantBeta, Model};
use crate::support::error::Result;
use crate::support::memory;

/// The axes as keywords name them.
pub(super) const LETTERS: [char; 3] = ['X', 'Y', 'Z'];

/// A model as a simulator takes it: one corner-point cell for each block.
pub(crate) struct CoarseDeck<'a> {
    pub deck: &'a Deck,
    pub model: &'a Model,
    pub(super) geometry: Geometry,
    /// Pore volume over the coarse cell's own volume, which on a bent grid is not the block's.
    /// What lies above 1 is written as MULTPV.
    pub(super) porosity: Vec<f64>,
    /// MULTX, MULTY and MULTZ, where the network differs from what k* gives.
    multipliers: [Option<Vec<f64>>; 3],
    /// The threshold of PINCH in the grid's unit, if flow passes through blocks that are pinched out.
    pinch: Option<f64>,
    /// What the coarse deck cannot express, and what was changed to make it valid.
    pub warnings: Vec<String>,
}

impl<'a> CoarseDeck<'a> {
    /// The cells alone, with no multipliers.
    pub(crate) fn cells(deck: &'a Deck, model: &'a Model) -> Result<Self> {
        let mut warnings = Vec::new();
        let geometry = Geometry::new(deck, model, &mut warnings)?;
        let porosity = model.blocks.iter().enumerate().map(|(index, block)| match block.pore_volume() {
            0.0 => 0.0,
            pore_volume => pore_volume / geometry.volume(index),
        });
        let porosity = memory::collected(porosity)?;
        Ok(Self { deck, model, geometry, porosity, multipliers: Default::default(), pinch: None, warnings })
    }

    pub(crate) fn new(deck: &'a Deck, model: &'a Model) -> Result<Self> {
        let mut coarse = Self::cells(deck, model)?;
        coarse.multipliers = multipliers::across_faces(deck.grid(), model, &coarse.geometry)?;
        coarse.bridge_pinch_outs()?;
        let is_uncrossed = |&block: &usize| {
            let Block { permeability, linear, .. } = &model.blocks[block];
            (0..3).any(|axis| permeability[axis][axis] == 0.0 && linear[axis] > 0.0)
        };
        let count = coarse.active().filter(is_uncrossed).count();
        if count > 0 && !model.is_calibrated() {
            let remedy =
                if model.border() > 0 { "including coarse_tran.inc" } else { "a border or calibration" };
            coarse.warnings.push(format!(
                "In {count} of the blocks no path crosses along some axis, as at the edge of the active cells. \
                 Their k* on it is 0, which seals both faces although flow could enter; {remedy} keeps \
                 such faces open."
            ));
        }
        if model.is_calibrated() && coarse.pinch.is_some() {
            coarse.warnings.push(
                "The coarse grid has pinch-outs. A simulator adds connections across them that \
                 TRANX, TRANY and TRANZ do not set, so there its flow differs from the calibrated model's."
                    .to_owned(),
            );
        }
        Ok(coarse)
    }

    /// Sets a PINCH wide enough for every pinch-out that conducts, and seals the inactive stacks that
    /// do not, which it could bridge as well.
    fn bridge_pinch_outs(&mut self) -> Result<()> {
        let (layer, mut sealed) = (self.model.partition.lattice().strides()[2], Vec::new());
        for block in self.blocks().filter(|&block| self.porosity[block] > 0.0) {
            match multipliers::neighbour(self.deck.grid(), self.model, block, 2) {
                Some(next) if !self.is_active(next) => memory::push(&mut sealed, block)?,
                Some(next) if next > block + layer => {
                    self.pinch = Some(self.pinch.unwrap_or(0.001).max(1.01 * self.geometry.gap(block, next)));
                }
                _ => {}
            }
        }
        if self.pinch.is_some() && !sealed.is_empty() {
            let ones = memory::filled(1.0, self.porosity.len())?;
            let multipliers = self.multipliers[2].get_or_insert(ones);
            sealed.into_iter().for_each(|block| multipliers[block] = 0.0);
        }
        Ok(())
    }

    pub(crate) fn is_active(&self, block: usize) -> bool {
        self.porosity[block] > 0.0
    }

    /// The blocks that hold fluid.
    pub(crate) fn active(&self) -> impl Iterator<Item = usize> + Clone {
        self.blocks().filter(|&block| self.is_active(block))
    }

    pub(crate) fn blocks(&self) -> std::ops::Range<usize> {
        0..self.porosity.len()
    }

    /// The diagonal entry of k*, in mD; zero in an inactive block.
    pub(crate) fn permeability(&self, block: usize, axis: usize) -> f64 {
        let permeability = self.model.blocks[block].permeability[axis][axis].max(0.0);
        if self.is_active(block) { permeability / self.deck.units().permeability() } else { 0.0 }
    }

    /// The pore volume that a simulator computes from the written geometry and porosity, in m³.
    pub(crate) fn pore_volume(&self) -> f64 {
        self.active().map(|block| self.porosity[block] * self.geometry.volume(block)).sum()
    }

    /// The GRID section's keywords.
    pub(crate) fn write_grid(&self, out: &mut dyn Write) -> io::Result<()> {
        let [nx, ny, nz] = self.model.partition.blocks();
        let boundary = self.model.options.boundary.name();
        banner(
            out,
            self.deck,
            &format!(
                "Include in the GRID section, with DIMENS {nx} {ny} {nz} in RUNSPEC.\n\
                 PERMX, PERMY and PERMZ are the diagonal of k* under {boundary} boundaries.\n\
                 Net-to-gross is part of them and of PORO, so set no NTG."
            ),
        )?;
        self.geometry.write(out, self.deck)?;
        if let Some(thickness) = self.pinch {
            let thickness = thickness * self.deck.grid_units.length() / self.deck.units().length();
            writeln!(out, "\nPINCH\n {} /", text::real(thickness))?;
        }
        array(out, "ACTNUM", self.blocks().map(|block| u8::from(self.is_active(block)).into()))?;
        for axis in 0..3 {
            let values = self.blocks().map(|block| self.permeability(block, axis));
            array(out, &format!("PERM{}", LETTERS[axis]), values)?;
        }
        array(out, "PORO", self.porosity.iter().map(|porosity| porosity.min(1.0)))?;
        if self.porosity.iter().any(|&porosity| text::rounded(porosity) > 1.0) {
            array(out, "MULTPV", self.porosity.iter().map(|porosity| porosity.max(1.0)))?;
        }
        for (letter, values) in LETTERS.iter().zip(&self.multipliers) {
            if let Some(values) = values {
                array(out, &format!("MULT{letter}"), values.iter().copied())?;
            }
        }
        self.write_listed(out)
    }

    /// The connections that a simulator does not find between neighbours.
    fn write_listed(&self, out: &mut dyn Write) -> io::Result<()> {
        let (network, blocks) = (&self.model.network, self.model.partition.lattice());
        let mut listed = network
            .links()
            .filter(|&(pair, link)| {
                link.law.transmissibility > 0.0
                    && pair.iter().all(|&block| self.is_active(block))
                    && self.is_listed(pair)
            })
            .peekable();
        if listed.peek().is_none() {
            return Ok(());
        }
        writeln!(out, "\nNNC")?;
        for (pair, link) in listed {
            let [[i, j, k], [l, m, n]] = pair.map(|block| blocks.position(block).map(|index| index + 1));
            let transmissibility =
                text::real(link.law.transmissibility / self.deck.units().transmissibility());
            writeln!(out, " {i} {j} {k} {l} {m} {n} {transmissibility} /")?;
        }
        writeln!(out, "/")
    }

    /// Whether NNC joins two blocks, and not the face between them.
    fn is_listed(&self, pair: [usize; 2]) -> bool {
        let network = &self.model.network;
        network.axis(pair).is_none_or(|axis| {
            self.geometry.is_displaced(pair[0], axis)
                || network.towards_next(pair[0], axis).is_some_and(|link| !link.through_face)
        })
    }
}

/// The constant beta* of every block.
pub(crate) type Betas = [[ConstantBeta; 3]];
