//! Permeability and porosity that vary inside a block, as in the paper's appendix. The coordinates
//! x count from the block's centre, in the grid's units of length.

use nalgebra::Matrix3;

use crate::linalg::small::{Mat3, Vec3, apply, diagonal, dot, product};
use crate::model::codec::{Reader, Writer};
use crate::model::law::{Law, Response};
use crate::model::{Block, Model};
use crate::support::error::Result;

/// `k*[a][a] = factors[a][a] (mean[a] + slope[a] . x)`, and `k*[a][b] = factors[a][b]` off the
/// diagonal, with x from the block's centre. In 2-D the entries for z are zero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PermeabilityShape {
    /// The paper's K_ab.
    pub factors: [[f64; 3]; 3],
    /// The paper's K_0, for the fine permeability along each axis.
    pub mean: [f64; 3],
    /// The paper's K_1, K_2 and K_3, for the fine permeability along each axis.
    pub slope: [[f64; 3]; 3],
}

/// `porosity = centre + sum over axes of slope[a] x[a] + curvature[a] x[a]^2`, with x from the
/// block's centre. In 2-D the entries for z are zero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PorosityShape {
    /// The paper's Phi_A.
    pub centre: f64,
    /// The paper's Phi_B and Phi_C, and their like for z.
    pub slope: [f64; 3],
    /// These add up to zero. In 2-D they are the paper's Phi_D and its negative.
    pub curvature: [f64; 3],
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Shape {
    pub permeability: Option<PermeabilityShape>,
    pub porosity: Option<PorosityShape>,
    /// Whether a polynomial was asked for and given up, for permeability and for porosity.
    pub fell_back: [bool; 2],
}

impl PermeabilityShape {
    pub(crate) fn at(&self, x: &Vec3) -> Mat3 {
        let mut tensor = self.factors;
        (0..3).for_each(|a| tensor[a][a] *= self.mean[a] + dot(&self.slope[a], x));
        tensor
    }
}

impl PorosityShape {
    /// The mean over a box around `x`.
    pub(crate) fn mean(&self, x: &Vec3, width: &Vec3) -> f64 {
        let squares = std::array::from_fn(|a| x[a] * x[a] + width[a] * width[a] / 12.0);
        self.centre + dot(&self.slope, x) + dot(&self.curvature, &squares)
    }
}

/// A block's law where k* varies. G* is a function of k* eta, so at x the law is the block's own at
/// the gradient `inverse(k*) k*(x) eta`.
pub(crate) struct Warp {
    shape: PermeabilityShape,
    inverse: Mat3,
}

impl Warp {
    /// `None` if k* is singular on the axes along which it conducts.
    pub(crate) fn new(shape: PermeabilityShape, permeability: &Mat3) -> Option<Self> {
        let scale =
            [0, 1, 2].map(|a| if permeability[a][a] > 0.0 { permeability[a][a].sqrt().recip() } else { 0.0 });
        let unit =
            Matrix3::from_fn(|a, b| if a == b { 1.0 } else { permeability[a][b] * scale[a] * scale[b] });
        let inverse = unit.try_inverse().filter(|_| unit.determinant() > 1e-12)?;
        let inverse = std::array::from_fn(|a| std::array::from_fn(|b| inverse[(a, b)] * scale[a] * scale[b]));
        Some(Self { shape, inverse })
    }

    pub(crate) fn evaluate(&self, law: &Law, permeability: &Mat3, x: &Vec3, eta: &Vec3) -> Response {
        let map = product(&self.inverse, &self.shape.at(x));
        let response = law.evaluate(permeability, &apply(&map, eta));
        Response { slope: product(&response.slope, &map), ..response }
    }
}

impl Shape {
    pub(crate) fn encode(&self, out: &mut Writer) -> Result<()> {
        let [k, porosity] = self.fell_back;
        out.raw(&[k, porosity, self.permeability.is_some(), self.porosity.is_some()].map(u8::from))?;
        if let Some(shape) = &self.permeability {
            out.reals(&[shape.factors.as_flattened(), &shape.mean, shape.slope.as_flattened()].concat())?;
        }
        if let Some(shape) = &self.porosity {
            out.reals(&[&[shape.centre][..], &shape.slope, &shape.curvature].concat())?;
        }
        Ok(())
    }

    pub(crate) fn decode(input: &mut Reader) -> Result<Self> {
        let fell_back = [input.flag()?, input.flag()?];
        let mut permeability = input.flag()?.then(PermeabilityShape::default);
        let mut porosity = input.flag()?.then(PorosityShape::default);
        if let Some(shape) = &mut permeability {
            input.reals(shape.factors.as_flattened_mut())?;
            shape.mean = input.sizes()?;
            input.reals(shape.slope.as_flattened_mut())?;
        }
        if let Some(shape) = &mut porosity {
            shape.centre = input.real()?;
            input.reals(&mut shape.slope)?;
            input.reals(&mut shape.curvature)?;
        }
        Ok(Self { permeability, porosity, fell_back })
    }
}

impl Block {
    /// The polynomial permeability, or the constant one written in that form.
    pub(crate) fn permeability_shape(&self, dim: usize) -> PermeabilityShape {
        self.shape.as_ref().and_then(|shape| shape.permeability).unwrap_or_else(|| {
            let mut factors = self.permeability;
            (0..dim).for_each(|a| factors[a][a] = 1.0);
            let mean = [0, 1, 2].map(|a| self.permeability[a][a]);
            PermeabilityShape { factors, mean, slope: diagonal(&[0.0; 3]) }
        })
    }

    /// The polynomial porosity, or the constant one written in that form.
    pub(crate) fn porosity_shape(&self) -> PorosityShape {
        let constant = PorosityShape { centre: self.porosity, ..PorosityShape::default() };
        self.shape.as_ref().and_then(|shape| shape.porosity).unwrap_or(constant)
    }
}

impl Model {
    /// How k* varies inside a block. A constant k* has no slope, and factors of 1 on the diagonal.
    pub fn permeability_shape(&self, block: usize) -> Result<PermeabilityShape> {
        Ok(self.block(block)?.permeability_shape(self.dim()))
    }

    /// How porosity varies inside a block. A constant one has no slope or curvature.
    pub fn porosity_shape(&self, block: usize) -> Result<PorosityShape> {
        Ok(self.block(block)?.porosity_shape())
    }

    /// The blocks that kept a constant k*, because the polynomial would not be positive everywhere.
    pub fn blocks_with_permeability_fallback(&self) -> impl Iterator<Item = usize> {
        self.blocks_that_fell_back(0)
    }

    /// The blocks that kept a constant porosity, because the polynomial would turn negative.
    pub fn blocks_with_porosity_fallback(&self) -> impl Iterator<Item = usize> {
        self.blocks_that_fell_back(1)
    }

    fn blocks_that_fell_back(&self, property: usize) -> impl Iterator<Item = usize> {
        let fell_back =
            move |block: &Block| block.shape.as_ref().is_some_and(|shape| shape.fell_back[property]);
        (self.first..).zip(&self.blocks).filter(move |(_, block)| fell_back(block)).map(|(number, _)| number)
    }
}
