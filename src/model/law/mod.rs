//! A block's law, free of the fluid: with v = density u / viscosity and
//! eta = density grad p / viscosity^2, it gives -v as a function of eta.

mod branch;
mod mixture;
mod uniform;

pub(crate) use branch::Driven;
pub(crate) use mixture::{Branch, Mixture};
pub(crate) use uniform::UniformLaw;

use super::codec::{Reader, Writer};
use super::paper::ScalarLaw;
use crate::linalg::small::{Mat3, Vec3, apply};
use crate::support::error::{Result, fail};

/// The law at one gradient.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Response {
    /// -v, which points along the gradient.
    pub flow: Vec3,
    /// `slope[a][b]` = d flow[a] / d eta[b]. It is symmetric and positive semi-definite for every
    /// law but a scalar one.
    pub slope: Mat3,
}

impl Response {
    fn plus(mut self, other: Self) -> Self {
        for a in 0..3 {
            self.flow[a] += other.flow[a];
            (0..3).for_each(|b| self.slope[a][b] += other.slope[a][b]);
        }
        self
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) enum Law {
    /// flow = k* eta.
    #[default]
    Darcy,
    /// The exact law of homogeneous rock.
    Uniform(Box<UniformLaw>),
    Scalar(Box<ScalarLaw>),
    /// Branches fitted to solves of the block's problem.
    Mixture(Mixture),
    /// Homogeneous rocks in parallel, which join a sealed block's laws along its axes.
    Blend(Vec<UniformLaw>),
}

impl Law {
    /// Homogeneous rocks with the same exponents, in parallel, in the form that is quickest to query.
    pub(crate) fn parallel(parts: Vec<UniformLaw>) -> Result<Self> {
        let branches: Option<(Vec<f64>, Vec<Branch>)> = parts.iter().map(UniformLaw::as_branch).collect();
        match branches {
            Some((exponents, branches)) if !branches.is_empty() => {
                Ok(Self::Mixture(Mixture::new(vec![exponents[0]], &branches)?))
            }
            _ => Ok(Self::Blend(parts)),
        }
    }

    /// The law at `eta`, for a block whose k* is `permeability`. It neither allocates nor locks.
    #[inline(always)]
    pub(crate) fn evaluate(&self, permeability: &Mat3, eta: &Vec3) -> Response {
        match self {
            Self::Darcy => Response { flow: apply(permeability, eta), slope: *permeability },
            Self::Uniform(law) => law.evaluate(eta),
            Self::Scalar(law) => law.evaluate(permeability, eta),
            Self::Mixture(law) => law.evaluate(eta),
            Self::Blend(parts) => {
                parts.iter().map(|part| part.evaluate(eta)).fold(Response::default(), Response::plus)
            }
        }
    }

    pub(crate) fn encode(&self, out: &mut Writer) -> Result<()> {
        match self {
            Self::Darcy => out.byte(0),
            Self::Uniform(law) => out.byte(1).and_then(|()| law.encode(out)),
            Self::Scalar(law) => out.byte(2).and_then(|()| law.encode(out)),
            Self::Mixture(law) => out.byte(3).and_then(|()| law.encode(out)),
            Self::Blend(parts) => {
                out.byte(4)?;
                out.integer(parts.len())?;
                parts.iter().try_for_each(|part| part.encode(out))
            }
        }
    }

    pub(crate) fn decode(input: &mut Reader) -> Result<Self> {
        // A scalar law holds another law; refusing a second one bounds the recursion.
        if let [2, rest @ ..] = input.rest {
            input.rest = rest;
            return Ok(Self::Scalar(Box::new(ScalarLaw::decode(input)?)));
        }
        Self::decode_vector(input)
    }

    /// Reads any law but a scalar one.
    pub(crate) fn decode_vector(input: &mut Reader) -> Result<Self> {
        Ok(match input.byte()? {
            0 => Self::Darcy,
            1 => Self::Uniform(Box::new(UniformLaw::decode(input)?)),
            3 => Self::Mixture(Mixture::decode(input)?),
            4 => Self::Blend(input.items(32, UniformLaw::decode)?),
            kind => fail!(Format, "a block's law is of the unknown kind {kind}"),
        })
    }
}
