//! Calibrated connections and completions.

mod record;

use std::f64::consts::TAU;

use super::Model;
use crate::problem::{Fluid, Side};
use crate::rock::Region;
use crate::support::error::{Result, fail, require};

/// What joins a block to its neighbour, or to a side of the domain. At the rate q its pressure
/// drop is `viscosity q / transmissibility + density inertia q |q|`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Connection {
    /// T, in m³. It is above 0, unless the rock seals and there is no connection.
    pub transmissibility: f64,
    /// F, in 1/m⁴. It is not negative.
    pub inertia: f64,
}

/// What joins a block to a well. At the rate q its pressure drop is
/// `viscosity q / connection_factor + density inertia q |q|`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct BlockCompletion {
    /// The well's number in the first flow. Wells that only later flows have follow in order.
    pub well: usize,
    /// The block.
    pub block: usize,
    /// The axis of the well's first fine completion in the block.
    pub axis: usize,
    /// The radius of that completion.
    pub radius: f64,
    /// In m³, and above 0.
    pub connection_factor: f64,
    /// F, in 1/m⁴. It is not negative.
    pub inertia: f64,
    /// The sum of k h over the fine completions, in m³.
    pub permeability_thickness: f64,
}

impl BlockCompletion {
    /// The D for which the inertial drop is `viscosity D q |q| / (2 pi k h)`, in s/m³.
    pub fn d_factor(&self, fluid: Fluid) -> f64 {
        TAU * self.permeability_thickness * self.inertia / fluid.velocity_scale()
    }
}

/// A well that a calibration knows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KnownWell {
    /// From `Flow::well_marks`.
    pub mark: u64,
    /// Whether it was open in some flow.
    pub opened: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Calibration {
    /// By `Faces::index`.
    pub faces: Vec<Connection>,
    /// Sorted by well, then by block.
    pub completions: Vec<BlockCompletion>,
    pub wells: Vec<KnownWell>,
    /// Whether each side was open in some flow.
    pub opened_sides: [bool; 6],
    /// The share of each block's bulk volume that conducts.
    pub open_share: Vec<f64>,
    pub error: f64,
}

/// The numbering of the faces of all blocks: those across x, then y, then z, each with x fastest.
#[derive(Clone, Copy)]
pub(crate) struct Faces {
    pub dim: usize,
    pub blocks: [usize; 3],
}

impl Faces {
    pub(crate) fn of(partition: &super::Partition) -> Self {
        Self { dim: partition.dim(), blocks: partition.blocks() }
    }

    fn across(self, axis: usize) -> Region {
        Region::whole(std::array::from_fn(|a| self.blocks[a] + usize::from(a == axis)))
    }

    pub(crate) fn len(self) -> usize {
        (0..self.dim).map(|axis| self.across(axis).len()).sum()
    }

    /// The number of a face of the block at a position.
    pub(crate) fn index(self, mut at: [usize; 3], axis: usize, side: usize) -> usize {
        at[axis] += side;
        (0..axis).map(|earlier| self.across(earlier).len()).sum::<usize>() + self.across(axis).index(at)
    }

    /// Every face's axis and the nodes below and above it: blocks, and after them the six sides.
    pub(crate) fn ends(self) -> impl Iterator<Item = (usize, [usize; 2])> {
        let whole = Region::whole(self.blocks);
        (0..self.dim).flat_map(move |axis| {
            self.across(axis).positions().map(move |at| {
                let (index, side) = (whole.index(at), whole.len() + 2 * axis);
                let below = if at[axis] > 0 { index - whole.strides()[axis] } else { side };
                (axis, [below, if at[axis] < self.blocks[axis] { index } else { side + 1 }])
            })
        })
    }
}

/// Faces and completions share one numbering as slots, with the faces first.
impl Calibration {
    pub(crate) fn slots(&self) -> usize {
        self.faces.len() + self.completions.len()
    }

    /// A slot's 1 / T and F.
    pub(crate) fn law(&self, slot: usize) -> [f64; 2] {
        match slot.checked_sub(self.faces.len()).map(|number| &self.completions[number]) {
            Some(completion) => [completion.connection_factor.recip(), completion.inertia],
            None => [self.faces[slot].transmissibility.recip(), self.faces[slot].inertia],
        }
    }

    pub(crate) fn set_law(&mut self, slot: usize, [resistance, inertia]: [f64; 2]) {
        match slot.checked_sub(self.faces.len()).map(|number| &mut self.completions[number]) {
            Some(completion) => {
                (completion.connection_factor, completion.inertia) = (resistance.recip(), inertia)
            }
            None => self.faces[slot] = Connection { transmissibility: resistance.recip(), inertia },
        }
    }

    /// The slots of a known well's completions, each with its block.
    pub(crate) fn well_slots(&self, well: usize) -> impl Iterator<Item = (usize, usize)> {
        let [first, end] =
            [well, well + 1].map(|well| self.completions.partition_point(|other| other.well < well));
        (first..end).map(|number| (self.faces.len() + number, self.completions[number].block))
    }

    pub(crate) fn find_well(&self, mark: u64) -> Option<usize> {
        self.wells.iter().position(|well| well.mark == mark)
    }
}

impl Model {
    /// Whether the model has calibrated connections, which its solves then use.
    pub fn is_calibrated(&self) -> bool {
        self.calibration.is_some()
    }

    fn calibrated(&self) -> Result<&Calibration> {
        match &self.calibration {
            Some(calibration) => Ok(calibration),
            None => fail!(InvalidArgument, "the model is not calibrated; only calibration gives connections"),
        }
    }

    /// The calibrated connection on one side of a block.
    pub fn connection(&self, block: usize, side: Side) -> Result<Connection> {
        let (calibration, faces) = (self.calibrated()?, Faces::of(&self.partition));
        self.block(block)?;
        let (axis, side) = (side as usize / 2, side as usize % 2);
        require!(axis < faces.dim, "side: a 2-D model has no z axis");
        Ok(calibration.faces[faces.index(Region::whole(faces.blocks).position(block), axis, side)])
    }

    /// The calibrated completions: one for each well and block, sorted by well and then by block.
    pub fn completions(&self) -> Result<&[BlockCompletion]> {
        Ok(&self.calibrated()?.completions)
    }

    /// The largest miss in the rate or pressure of a side or well, over the fine solves that the
    /// model was calibrated to. A rate counts relative to itself, or to a tenth of the flow both
    /// ways if that is more, and a pressure relative to the range of pressure.
    pub fn calibration_error(&self) -> Result<f64> {
        Ok(self.calibrated()?.error)
    }
}
