//! The coarse corner-point grid. It keeps the fine pillars at the cuts, and each block takes its
//! depths from the fine cells in its corners.

use std::io::{self, Write};

use super::text::{array, real, rounded};
use crate::deck::Deck;
use crate::model::Model;
use crate::rock::{Region, hexahedron, index_text};
use crate::support::error::{Result, fail};
use crate::support::memory;

/// A coarse cell with less than this share of its active fine cells' volume is thickened.
const THIN: f64 = 0.1;
/// A simulator may take a face for none if it is less high than this, in metres.
const LOWEST_FACE: f64 = 0.01;

/// Coordinates are in the deck's grid unit, and rounded as they will be written, so that volumes
/// are those that a reader finds.
pub(in crate::deck) struct Geometry {
    blocks: Region,
    unit: f64,
    pillars: Vec<[[f64; 3]; 2]>,
    /// Each block's corner depths, in the order of `Deck::corners`.
    depths: Vec<[f64; 8]>,
}

impl Geometry {
    pub(in crate::deck) fn new(deck: &Deck, model: &Model, warnings: &mut Vec<String>) -> Result<Self> {
        let (partition, unit) = (&model.partition, deck.grid_units.length());
        let blocks = partition.lattice();
        let pillars =
            Region::whole([blocks.size[0] + 1, blocks.size[1] + 1, 1]).positions().map(|[i, j, _]| {
                let ends = deck.pillar(partition.cuts(0)[i], partition.cuts(1)[j]);
                ends.map(|end| end.map(|coordinate| rounded(coordinate / unit)))
            });
        let (pillars, depths) = (memory::collected(pillars)?, memory::reserved(blocks.len())?);
        let mut geometry = Self { blocks, unit, pillars, depths };
        // How deep the thickened blocks of each column reach.
        let mut floors = memory::filled([f64::NEG_INFINITY; 4], blocks.strides()[2])?;
        let (mut strays, mut thickened) = (0, 0);
        for block in 0..blocks.len() {
            let region = partition.region(block);
            let (depths, has_strays) = corner_depths(deck, region);
            let floor = &mut floors[block % blocks.strides()[2]];
            geometry.depths.push(std::array::from_fn(|c| rounded(depths[c] / unit).max(floor[c % 4])));
            strays += usize::from(has_strays);
            if model.blocks[block].porosity == 0.0
                || geometry.volume(block) > THIN * model.blocks[block].volume
            {
                continue;
            }
            let active = region.positions().filter(|&at| deck.is_active(at));
            let volume: f64 = active.map(|at| deck.grid().shape(at).volume).sum();
            if geometry.volume(block) <= THIN * volume {
                *floor = geometry.thicken(block, volume)?;
                thickened += 1;
            }
        }
        if strays > 0 {
            warnings.push(format!(
                "In {strays} of the blocks an inactive corner cell lies far from the rock; those \
                 corners take their depth from the active cells."
            ));
        }
        if thickened > 0 {
            warnings.push(format!(
                "In {thickened} of the blocks the layers pinch out at the corners; those coarse cells have \
                 the rock's mean thickness, and the cells below them give way."
            ));
        }
        Ok(geometry)
    }

    /// Lowers a block's bottom corners until it has about `volume`, and returns their depths.
    fn thicken(&mut self, block: usize, volume: f64) -> Result<[f64; 4]> {
        let old = self.depths[block];
        self.depths[block] = std::array::from_fn(|c| old[c % 4] + (c / 4) as f64);
        let thickness = volume / self.volume(block);
        if !(thickness > 0.0 && thickness.is_finite()) {
            fail!(
                InvalidArgument,
                "block {} (counted from 1) holds rock, but the pillars at its corners enclose nothing; \
                 use more blocks along x or y",
                index_text(self.blocks.position(block).map(|index| index + 1), 3)
            );
        }
        let bottom: [f64; 4] = std::array::from_fn(|c| rounded(old[c] + thickness).max(old[c + 4]));
        self.depths[block][4..].copy_from_slice(&bottom);
        Ok(bottom)
    }

    /// A block's corners, in the order of `Deck::corners`.
    pub(in crate::deck) fn corners(&self, block: usize) -> [[f64; 3]; 8] {
        let [i, j, _] = self.blocks.position(block);
        std::array::from_fn(|c| {
            let [top, bottom] = self.pillars[i + c % 2 + (self.blocks.size[0] + 1) * (j + c / 2 % 2)];
            let depth = self.depths[block][c];
            let along = if bottom[2] == top[2] { 0.0 } else { (depth - top[2]) / (bottom[2] - top[2]) };
            [top[0] + along * (bottom[0] - top[0]), top[1] + along * (bottom[1] - top[1]), depth]
        })
    }

    /// The volume of a block's coarse cell, in m³.
    pub(in crate::deck) fn volume(&self, block: usize) -> f64 {
        hexahedron(&self.corners(block)).volume * self.unit.powi(3)
    }

    /// The greatest distance from the base of one block down to the top of another in its column.
    pub(in crate::deck) fn gap(&self, upper: usize, lower: usize) -> f64 {
        (0..4).map(|c| self.depths[lower][c] - self.depths[upper][c + 4]).fold(0.0, f64::max)
    }

    /// Whether a block's high side along x or y does not meet that of its neighbour by index.
    pub(in crate::deck) fn is_displaced(&self, block: usize, axis: usize) -> bool {
        let next = block + self.blocks.strides()[axis];
        axis < 2
            && self.blocks.position(block)[axis] + 1 < self.blocks.size[axis]
            && (0..8).any(|c| c >> axis & 1 == 1 && self.depths[block][c] != self.depths[next][c ^ 1 << axis])
    }

    pub(in crate::deck) fn write(&self, out: &mut dyn Write, deck: &Deck) -> io::Result<()> {
        if let Some(units) = deck.map.units {
            writeln!(out, "\nMAPUNITS\n '{units}' /")?;
        }
        if let Some(axes) = deck.map.axes {
            writeln!(out, "\nMAPAXES\n {} /", axes.map(real).join(" "))?;
        }
        let on_map = if deck.map.coordinates_on_map { " 'MAP'" } else { "" };
        writeln!(out, "\nGRIDUNIT\n '{}'{on_map} /", deck.grid_units.length_name())?;
        let [nx, ny, nz] = self.blocks.size;
        writeln!(out, "\nSPECGRID\n {nx} {ny} {nz} 1 F /")?;
        array(out, "COORD", self.coord().iter().copied())?;
        array(out, "ZCORN", self.zcorn())
    }

    pub(in crate::deck) fn coord(&self) -> &[f64] {
        self.pillars.as_flattened().as_flattened()
    }

    pub(in crate::deck) fn zcorn(&self) -> impl ExactSizeIterator<Item = f64> {
        Region::whole(self.blocks.size.map(|count| 2 * count)).positions().map(|[i, j, k]| {
            self.depths[self.blocks.index([i / 2, j / 2, k / 2])][i % 2 + 2 * (j % 2) + 4 * (k % 2)]
        })
    }

    /// As `corners`, in metres.
    pub(in crate::deck) fn corners_in_metres(&self, block: usize) -> [[f64; 3]; 8] {
        self.corners(block).map(|corner| corner.map(|coordinate| coordinate * self.unit))
    }

    /// Whether a block and the next along an axis have a face in common that every simulator finds.
    pub(in crate::deck) fn shares_face(&self, block: usize, axis: usize) -> bool {
        let (own, next) = (&self.depths[block], &self.depths[block + self.blocks.strides()[axis]]);
        let mut corners = (0..8).filter(|c| c >> axis & 1 == 1);
        corners.clone().all(|c| own[c] == next[c ^ 1 << axis])
            && (axis == 2 || corners.any(|c| (own[c | 4] - own[c]) * self.unit > LOWEST_FACE))
    }
}

/// The depths of a block's corners in metres, and whether any was replaced. Some exports give
/// inactive cells a null depth, which shows as a corner further from the block's active cells than
/// the block is wide.
fn corner_depths(deck: &Deck, region: Region) -> ([f64; 8], bool) {
    let cell = |c: usize| std::array::from_fn(|a| region.first[a] + (c >> a & 1) * (region.size[a] - 1));
    let corners: [[f64; 3]; 8] = std::array::from_fn(|c| deck.drawn().corners(cell(c))[c]);
    let mut depths = corners.map(|corner| corner[2]);
    if !deck.is_corner_point() || (0..8).all(|c| deck.is_active(cell(c))) {
        return (depths, false);
    }
    let rock = region.positions().filter(|&at| deck.is_active(at)).flat_map(|at| deck.drawn().corners(at));
    let (top, bottom) = rock.fold((f64::MAX, f64::MIN), |(top, bottom), [.., z]| (z.min(top), z.max(bottom)));
    let widths = (0..3).flat_map(|a| &deck.grid().widths[a][region.first[a]..][..region.size[a]]);
    let reach: f64 = widths.sum();
    let mut replaced = false;
    for c in (0..4).filter(|_| top <= bottom) {
        let is_stray = |depth: f64| depth < top - reach || depth > bottom + reach;
        if is_stray(depths[c]) {
            (depths[c], replaced) = (top, true);
        }
        if is_stray(depths[c + 4]) {
            (depths[c + 4], replaced) = (bottom, true);
        }
        depths[c + 4] = depths[c + 4].max(depths[c]);
    }
    (depths, replaced)
}
