//! Correlations for the Forchheimer coefficient. Each is a power law, beta = c k^m phi^n.

use std::str::FromStr;

use super::field::Values;
use super::grid::Grid;
use super::region::{AXES, index_text};
use crate::support::error::{Error, Result, fail, number, require};
use crate::support::memory;

/// One millidarcy in m².
pub(crate) const MILLIDARCY: f64 = 9.869233e-16;
const FOOT: f64 = 0.3048;

/// A formula for beta from a cell's permeability k and porosity phi. The named ones need a grid in
/// SI units.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Correlation {
    /// 2.73e10 k^-1.1045 in 1/ft, with k in mD.
    FiroozabadiKatz,
    /// 6.15e10 k^-1.55 in 1/ft, with k in mD.
    Jones,
    /// 0.005 k^-0.5 phi^-5.5.
    Geertsma,
    /// 1.75 / sqrt(150) k^-0.5 phi^-1.5.
    Ergun,
    /// c k^m phi^n in the grid's own units: 1/m and m² in SI.
    PowerLaw {
        /// The factor.
        c: f64,
        /// The exponent of permeability.
        m: f64,
        /// The exponent of porosity.
        n: f64,
    },
}

impl Correlation {
    /// The correlations that have names.
    pub(crate) const NAMED: [(&str, Self); 4] = [
        ("firoozabadi-katz", Self::FiroozabadiKatz),
        ("jones", Self::Jones),
        ("geertsma", Self::Geertsma),
        ("ergun", Self::Ergun),
    ];

    /// c, m, n and the unit of k in beta = c (k / unit)^m phi^n.
    fn coefficients(self) -> [f64; 4] {
        match self {
            Self::FiroozabadiKatz => [2.73e10 / FOOT, -1.1045, 0.0, MILLIDARCY],
            Self::Jones => [6.15e10 / FOOT, -1.55, 0.0, MILLIDARCY],
            Self::Geertsma => [0.005, -0.5, -5.5, 1.0],
            Self::Ergun => [1.75 / 150f64.sqrt(), -0.5, -1.5, 1.0],
            Self::PowerLaw { c, m, n } => [c, m, n, 1.0],
        }
    }
}

impl FromStr for Correlation {
    type Err = Error;

    /// Reads `firoozabadi-katz`, `jones`, `geertsma` or `ergun`, in either case.
    fn from_str(name: &str) -> Result<Self> {
        match Self::NAMED.into_iter().find(|named| named.0.eq_ignore_ascii_case(name)) {
            Some((_, correlation)) => Ok(correlation),
            None => {
                let names = Self::NAMED.map(|named| named.0).join(", ");
                fail!(InvalidArgument, "correlation is '{name}'; it must be one of {names}")
            }
        }
    }
}

impl Grid {
    /// Sets beta on each axis from that axis's permeability and the porosity, as they are now.
    /// Inactive cells, and axes without permeability, get zero.
    pub fn set_beta_correlation(&mut self, correlation: Correlation) -> Result<&mut Self> {
        let [c, m, n, unit] = correlation.coefficients();
        require!(c >= 0.0 && c.is_finite(), "c is {}; it must be finite and not negative", number(c));
        require!(m.is_finite(), "m is {}; it must be finite", number(m));
        require!(n.is_finite(), "n is {}; it must be finite", number(n));
        self.require_complete().map_err(|error| error.within("beta from a correlation"))?;
        let mut beta: [Option<Values>; 3] = [None, None, None];
        for axis in 0..self.dim {
            let Some(k) = &self.permeability[axis] else { continue };
            let twin = (0..axis).find(|&other| self.permeability[other].as_ref().is_some_and(|o| o.same(k)));
            if let Some(twin) = twin {
                beta[axis] = beta[twin].clone();
                continue;
            }
            let varies = k.varies() || self.active.varies() || (n != 0.0 && self.porosity.varies());
            let count = if varies { self.held.len() } else { 1 };
            let mut values = memory::reserved(count)?;
            let cells = super::Region::whole(self.held.size).positions();
            for (index, at) in cells.take(count).enumerate() {
                let (k, phi) = (k.at(at), self.porosity.at(at));
                if k == 0.0 || self.active.at(at) == 0.0 {
                    values.push(0.0);
                    continue;
                }
                let value = c * (k / unit).powf(m) * if n == 0.0 { 1.0 } else { phi.powf(n) };
                require!(
                    value.is_finite(),
                    "beta_{}: the correlation is not finite in cell {}, of permeability {} and porosity {}; \
                     make such cells inactive, or set beta cell by cell",
                    AXES[axis],
                    index_text(self.held.position(index), self.dim),
                    number(k),
                    number(phi)
                );
                values.push(value);
            }
            beta[axis] = Some(Values::owning(values, &self.held));
        }
        self.beta = beta;
        Ok(self)
    }
}
