//! How two blocks meet, and the connection that follows from it.
//!
//! Neighbours are joined by their two half-blocks in series. Fine multipliers on the face between them
//! act on two half-cells only, and add to that resistance R:
//!
//! ```text
//! added = 1 / sum(m t) - 1 / sum(t) + detours,    multiplier = R / (R + added)
//! ```
//!
//! Here t and m are the fine faces' transmissibilities and multipliers, and a detour is what a block
//! resists more because the flow must gather towards the open part of its face. This is exact for
//! layers, along and across the flow, and lets flow go round a partial barrier.
//!
//! Each block describes its own side from its own cells, so pieces of a model can be joined later.

use super::connection::Connection;
use super::path::{HalfPath, side_by_side};
use crate::model::Block;
use crate::support::error::Result;

/// A connection between two blocks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub law: Connection,
    /// What is left of the transmissibility of the two half-blocks: 1 with no fine multiplier between
    /// them, and 0 if those seal.
    pub multiplier: f64,
    /// Whether it passes the face between neighbours, so that `multiplier` and the blocks' laws describe it.
    pub through_face: bool,
}

/// One block's side of all that joins it to another. Pairs of numbers are 1 / T and F.
#[derive(Clone, Debug, Default)]
pub(crate) struct Contact {
    pub block: usize,
    pub other: usize,
    /// The half-cells on the face between the two, if they are neighbours.
    pub face: Vec<[f64; 2]>,
    /// Their depths on that face, if the block's piece had no corner points beyond it.
    pub depths: Vec<Option<f64>>,
    /// Their multipliers, which the lower block holds. There are none if all are 1.
    pub multipliers: Vec<f64>,
    /// The lower block's detour, as a share of its resistance behind the face.
    pub detour: f64,
    /// The other fine connections, in the grid's order. A fault on the face makes paths of all that crosses it.
    pub paths: Vec<HalfPath>,
}

impl Contact {
    /// The side of a block of so many cells along the axis, if they were all alike.
    pub(crate) fn uniform(block: &Block, axis: usize, cells: usize) -> Self {
        let half_cell = Connection::of_half_block(block, axis).law().map(|value| value / cells as f64);
        Self { face: vec![half_cell], ..Self::default() }
    }

    /// Whether flow across a fault passes through both blocks, which the k* of neither holds.
    pub(super) fn has_rows(&self) -> bool {
        self.paths.iter().any(|path| path.row.is_some())
    }

    /// The blocks, the lower first.
    pub(crate) fn pair(&self) -> [usize; 2] {
        [self.block.min(self.other), self.block.max(self.other)]
    }

    /// Sorts the two sides of each pair together.
    pub(crate) fn key(&self) -> ([usize; 2], usize) {
        (self.pair(), self.block)
    }
}

impl Link {
    /// Between neighbours with nothing on their face.
    pub(super) fn plain(blocks: [&Block; 2], axis: usize) -> Self {
        let [low, high] = blocks.map(|block| Connection::of_half_block(block, axis));
        Self { law: low.in_series(high), multiplier: 1.0, through_face: true }
    }

    /// `face` is the axis along which the blocks are neighbours, and their numbers of cells along it. `halves`
    /// are the half-blocks that look towards each other, each with its bypass.
    pub(super) fn join(
        blocks: [&Block; 2],
        face: Option<(usize, [usize; 2])>,
        halves: [[Connection; 2]; 2],
        contacts: [&Contact; 2],
    ) -> Result<Self> {
        let [low, high] = halves.map(|[half, bypass]| half.beside(bypass));
        // A tube resists as its half-block does, so a bypass shortens it.
        let left = halves.map(|[half, bypass]| {
            if half.transmissibility > 0.0 {
                half.transmissibility / half.beside(bypass).transmissibility
            } else {
                1.0
            }
        });
        let paths = side_by_side(contacts.map(|contact| &contact.paths[..]), &|path, end| {
            Some([path.access[0] * left[end], path.access[1] * left[end].powi(2)])
        })?;
        let apart = |law| Self { law, multiplier: 1.0, through_face: false };
        let Some((axis, cells)) = face else { return Ok(apart(paths)) };
        let mut link = Self::plain(blocks, axis);
        let plain = link.law.transmissibility;

        link.law = low.in_series(high);
        let is_bypassed = link.law.transmissibility != plain;
        if !contacts[0].multipliers.is_empty() {
            link.apply_multipliers(blocks, axis, cells, contacts);
        }
        link.law = link.law.beside(paths);
        Ok(match link.law.transmissibility {
            0.0 => link,
            _ if plain == 0.0 => apart(link.law),
            total if is_bypassed || paths.transmissibility > 0.0 => {
                Self { multiplier: total / plain, ..link }
            }
            _ => link,
        })
    }

    fn apply_multipliers(
        &mut self,
        blocks: [&Block; 2],
        axis: usize,
        cells: [usize; 2],
        [low, high]: [&Contact; 2],
    ) {
        // A file of version 1 has no half-cells, so a block's own mean stands in for them.
        let count = low.face.len() as f64;
        let [mean, mean_inertia] = Contact::uniform(blocks[1], axis, cells[1]).face[0];
        let is_known = high.face.len() == low.face.len();
        let beyond = |cell: usize| {
            if is_known { high.face[cell] } else { [mean * count, mean_inertia * count * count] }
        };
        let faces =
            || low.face.iter().enumerate().map(|(cell, own)| [0, 1].map(|i| own[i] + beyond(cell)[i]));
        let open = Connection::in_parallel(faces());
        let left = Connection::in_parallel(
            faces().zip(&low.multipliers).map(|(face, m)| face.map(|value| value / m)),
        );
        if left.transmissibility == 0.0 || self.law.transmissibility == 0.0 {
            self.multiplier =
                if left.transmissibility > 0.0 { left.transmissibility / open.transmissibility } else { 0.0 };
            self.law = Connection::default();
            return;
        }

        let mut added = [0, 1].map(|i| left.law()[i] - open.law()[i]);
        let outermost = [
            Connection::in_parallel(low.face.iter().copied()),
            Connection::in_parallel((0..low.face.len()).map(beyond)),
        ];
        for (block, outermost) in blocks.into_iter().zip(outermost) {
            // The higher block is taken to need the same detour. Inertia grows as the square of the speed.
            let inertia = 2.0 * Connection::of_half_block(block, axis).inertia - outermost.inertia;
            let resistance = block.sealed_resistance(axis) - outermost.transmissibility.recip();
            added[0] += if resistance.is_finite() { low.detour * resistance } else { 0.0 };
            added[1] += ((1.0 + low.detour).powi(2) - 1.0) * inertia.max(0.0);
        }
        // No face can do less than its least multiplier, or more than its greatest.
        let (least, greatest) = low
            .multipliers
            .iter()
            .fold((1f64, 1f64), |(least, greatest), &m| (least.min(m), greatest.max(m)));
        let [resistance, inertia] = self.law.law();
        self.multiplier = (resistance / (resistance + added[0]).max(0.0)).clamp(least, greatest);
        self.law = Connection::new([
            resistance / self.multiplier,
            (inertia + added[1]).clamp(inertia / greatest, f64::MAX),
        ]);
    }
}
