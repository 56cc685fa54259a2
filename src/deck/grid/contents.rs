//! What a deck says of its grid, as its keywords leave it.

use super::arrays::Arrays;
use super::faults::Faults;
use super::pinch::Pinch;
use crate::deck::options::DeckOptions;
use crate::deck::syntax::keywords;
use crate::deck::syntax::place::Place;
use crate::deck::syntax::runs::Runs;
use crate::deck::syntax::source::shown;
use crate::deck::units::Units;
use crate::rock::Region;
use crate::support::error::{Error, ErrorKind, Result, require};

/// The most cells in a deck, and along one of its axes.
pub(super) const MAX_CELLS: usize = 250_000_000;
const MAX_CELLS_ALONG_AXIS: usize = 1_000_000;

pub(super) const HOW_TO_GIVE_DIMENSIONS: &str = "put 'DIMENS NX NY NZ /' at the top of the file, or give \
    the dimensions to the reader (on the command line, --dimens NX,NY,NZ)";

/// The keywords that place a grid on a map, as the deck gives them.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct MapFrame {
    /// MAPAXES, not converted.
    pub axes: Option<[f64; 6]>,
    /// MAPUNITS: METRES, FEET or CM.
    pub units: Option<&'static str>,
    /// Whether GRIDUNIT says that COORD is in map coordinates already.
    pub coordinates_on_map: bool,
}

/// What a deck says of its grid, in its own units.
#[derive(Default)]
pub(crate) struct Contents {
    /// Whether the file has a RUNSPEC section.
    pub is_whole_deck: bool,
    pub title: Option<String>,
    pub units: Option<Units>,
    pub grid_units: Option<Units>,
    pub map: MapFrame,
    /// Present once the dimensions are known.
    pub arrays: Option<Arrays>,
    pub current_box: Option<Region>,
    /// COORD and ZCORN.
    pub pillars: [Option<(Runs, Place)>; 2],
    /// DXV, DYV and DZV.
    pub widths: [Option<(Vec<f64>, Place)>; 3],
    pub faults: Faults,
    pub minimum_pore_volume: Option<f64>,
    pub pinch: Option<Pinch>,
    /// Whether NONNC or NOPINCH forbids connections across pinched-out cells.
    pub forbids_pinch: bool,
    pub oldtran: Option<Place>,
    /// The coefficient of VDFLOW, or those of VDFLOWR.
    pub forchheimer: Option<Vec<f64>>,
}

pub(super) fn beyond_limits(cells: [usize; 3]) -> Option<String> {
    let total = cells.iter().fold(1usize, |total, &count| total.saturating_mul(count));
    let [nx, ny, nz] = cells;
    (total == 0 || total > MAX_CELLS || cells.iter().any(|&count| count > MAX_CELLS_ALONG_AXIS)).then(|| {
        format!(
            "the grid has {nx} x {ny} x {nz} cells; it must have at least 1, and the limit is {MAX_CELLS} \
             in all and {MAX_CELLS_ALONG_AXIS} along an axis"
        )
    })
}

impl Contents {
    pub(crate) fn new(options: &DeckOptions) -> Result<Self> {
        if let Some(message) = options.cells.and_then(beyond_limits) {
            return Err(Error::new(ErrorKind::InvalidArgument, message).within("the given dimensions"));
        }
        if let Some(name) = options.beta_keyword.as_ref().map(|name| name.trim().to_ascii_uppercase()) {
            let is_taken = |name: &str| keywords::is_listed(name) && !name.starts_with("BETA");
            require!(
                name.starts_with(|letter: char| letter.is_ascii_alphabetic())
                    && (name.starts_with("VDFLOW") || !is_taken(&name) && !is_taken(&format!("{name}X"))),
                "the keyword for beta is '{}'; it must be VDFLOW, VDFLOWR or the name of an array that has \
                 no other meaning",
                shown(&name)
            );
        }
        Ok(Self { arrays: options.cells.map(Arrays::new), ..Self::default() })
    }

    /// The arrays, for the keyword at `place`.
    pub(crate) fn arrays(&mut self, place: &Place) -> Result<&mut Arrays> {
        self.arrays.as_mut().ok_or_else(|| {
            let message = "the grid's dimensions are missing: no DIMENS or SPECGRID comes before this";
            place.error(format!("{message}; {HOW_TO_GIVE_DIMENSIONS}"))
        })
    }

    pub(crate) fn begin_edit(&mut self) {
        self.faults.begin_edit();
        if let Some(arrays) = &mut self.arrays {
            arrays.begin_edit();
        }
    }
}
