//! One well of a deck.

use super::completions::DeckCompletion;
use super::controls::Targets;
use crate::deck::syntax::place::Place;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Status {
    Open,
    /// Closed at the surface, so that the wellbore still joins the completions.
    Stopped,
    Shut,
}

/// Where the completions' D-factors come from. The last keyword to give any decides.
#[derive(Clone, Copy, Debug)]
pub(super) enum DFactors {
    Compdat,
    /// WDFAC's, for the whole well.
    Well(f64),
    /// WDFACCOR's coefficient and exponents.
    Correlation([f64; 3]),
}

/// A well of a deck at one time, in SI units.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DeckWell {
    /// Its name.
    pub name: String,
    /// The seconds from START to its first WELSPECS.
    pub since: f64,
    /// The depth at which its pressure is measured. That of WELSPECS, or else of its first completion.
    pub datum_depth: Option<f64>,
    /// All that it ever has, in the order in which they come.
    pub completions: Vec<DeckCompletion>,
    pub(crate) group: String,
    /// The preferred phase of WELSPECS.
    pub(crate) phase: String,
    /// The column of WELSPECS.
    pub(in crate::deck) head: [usize; 2],
    /// The items of WELSPECS from the seventh on.
    pub(in crate::deck) specification: Vec<Option<String>>,
    /// The number of the first keyword of this step that bears on its completions.
    pub(in crate::deck) completed_by: Option<usize>,
    pub(super) place: Place,
    pub(super) status: Status,
    pub(super) targets: Option<Targets>,
    pub(super) allows_crossflow: bool,
    pub(super) d_factors: DFactors,
    /// The sum of all connection factors when the D-factors were given, by which a well's is shared out.
    pub(super) total_factor: f64,
}

impl DeckWell {
    /// Whether it is open, has an open completion, and is asked for a rate or a pressure.
    pub fn flows(&self) -> bool {
        self.status == Status::Open
            && self.targets.as_ref().is_some_and(|targets| !targets.is_idle())
            && self.completions.iter().any(|completion| completion.is_open)
    }

    /// Whether its last control is an injector's.
    pub fn is_injector(&self) -> bool {
        self.targets.as_ref().is_some_and(|targets| targets.injected.is_some())
    }

    /// Whether WDFACCOR gives its D-factors.
    pub(in crate::deck) fn has_correlation(&self) -> bool {
        matches!(self.d_factors, DFactors::Correlation(_))
    }

    pub(super) fn set_d_factors(&mut self, source: DFactors) {
        self.d_factors = source;
        self.total_factor = self.completions.iter().map(|completion| completion.connection_factor).sum();
    }
}
