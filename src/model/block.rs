//! What the model knows of one block.

use super::codec::{Reader, Writer};
use super::law::Law;
use super::paper::Shape;
use crate::linalg::small::{Mat3, Vec3};
use crate::support::error::{Result, fail};

#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    /// The bulk volume, inactive cells included.
    pub volume: f64,
    /// The mean length along each axis. The area across axis a is `volume / length[a]`.
    pub length: Vec3,
    /// Pore volume over bulk volume.
    pub porosity: f64,
    /// k*, with <u> = -(k* / viscosity) gradient in the Darcy limit.
    pub permeability: Mat3,
    /// The diagonal of k* under sealed and under linear boundaries, whichever was chosen.
    pub sealed: Vec3,
    pub linear: Vec3,
    pub law: Law,
    /// The law's estimated root mean square error, and whether the tolerance was missed.
    pub error: f64,
    pub fell_short: bool,
    /// The nonlinear solves that the law took, and their iterations in all.
    pub solves: usize,
    pub iterations: usize,
    /// Whether a fault displaces a face inside the block.
    pub faulted: bool,
    /// Whether it was upscaled without the connections across some fault in it or on its faces.
    pub misses_fault: bool,
    /// The constant beta* along each axis that the network takes for the law.
    pub beta: Vec3,
    /// As in `NetworkBlock`.
    pub centre: Vec3,
    pub depth: f64,
    pub shape: Option<Box<Shape>>,
}

impl Block {
    pub(crate) fn pore_volume(&self) -> f64 {
        self.porosity * self.volume
    }

    /// The resistance of the whole block along an axis, with its other sides sealed.
    pub(crate) fn sealed_resistance(&self, axis: usize) -> f64 {
        let conducts = self.sealed[axis] * self.volume;
        if conducts > 0.0 { self.length[axis].powi(2) / conducts } else { f64::INFINITY }
    }

    /// The fewest bytes that `encode` writes.
    pub(crate) const LEAST_BYTES: usize = 26 * 8 + 4;

    pub(crate) fn encode(&self, out: &mut Writer) -> Result<()> {
        out.reals(&[self.volume, self.porosity, self.error])?;
        for values in [&self.length, &self.sealed, &self.linear, &self.beta] {
            out.reals(values)?;
        }
        out.reals(self.permeability.as_flattened())?;
        out.integer(self.solves)?;
        out.integer(self.iterations)?;
        let faults = u8::from(self.faulted) + 2 * u8::from(self.misses_fault);
        out.raw(&[self.fell_short.into(), faults, self.shape.is_some().into()])?;
        self.law.encode(out)?;
        self.shape.as_ref().map_or(Ok(()), |shape| shape.encode(out))
    }

    pub(crate) fn decode(input: &mut Reader) -> Result<Self> {
        let mut block = Self::default();
        [block.volume, block.porosity, block.error] = input.sizes()?;
        for values in [&mut block.length, &mut block.sealed, &mut block.linear, &mut block.beta] {
            *values = input.sizes()?;
        }
        input.reals(block.permeability.as_flattened_mut())?;
        (block.solves, block.iterations) = (input.integer()?, input.integer()?);
        block.fell_short = input.flag()?;
        let faults = input.byte()?;
        if faults > 3 {
            fail!(Format, "a block's faults are {faults}; they must lie from 0 to 3");
        }
        (block.faulted, block.misses_fault) = (faults & 1 != 0, faults & 2 != 0);
        let shaped = input.flag()?;
        block.law = Law::decode(input)?;
        if shaped {
            block.shape = Some(Box::new(Shape::decode(input)?));
        }
        Ok(block)
    }
}
