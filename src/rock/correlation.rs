//! Correlations for the Forchheimer coefficient. Each is a power law, beta = c k^m phi^n.

use std::str::FromStr;

use crate::support::error::{Error, Result, fail};

/// One millidarcy in m².
pub(crate) const MILLIDARCY: f64 = 9.869233e-16;
const FOOT: f64 = 0.3048;

/// A formula for beta from a cell's permeability k and porosity phi. The named ones need a grid in
/// SI units.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Correlation {
    /// 2.73e10 k^-1.1045 in 1/ft, with k in mD. This fit is also known as Dake's.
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
    pub(super) fn coefficients(self) -> [f64; 4] {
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

    /// Reads `firoozabadi-katz` or its other name `dake`, `jones`, `geertsma` or `ergun`, in either case.
    fn from_str(name: &str) -> Result<Self> {
        let name = if name.eq_ignore_ascii_case("dake") { "firoozabadi-katz" } else { name };
        match Self::NAMED.into_iter().find(|named| named.0.eq_ignore_ascii_case(name)) {
            Some((_, correlation)) => Ok(correlation),
            None => {
                let names = Self::NAMED.map(|named| named.0).join(", ");
                fail!(InvalidArgument, "correlation is '{name}'; it must be one of {names}")
            }
        }
    }
}
