//! What a deck says of its grid, as its keywords leave it.

use super::aquifers::Aquifers;
use super::arrays::{Arrays, Column};
use super::edits::{Edit, Waiting};
use super::faults::Faults;
use super::pairs::Pairs;
use super::pinch::Pinch;
use super::regions::RegionMultipliers;
use super::rock::size_text;

use super::storage::RegionFactor;
use crate::deck::options::DeckOptions;
use crate::deck::syntax::keywords;
use crate::deck::syntax::place::Place;
use crate::deck::syntax::runs::Runs;
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::deck::units::Units;
use crate::rock::Region;
use crate::support::error::{Error, ErrorKind, Result, require};
use crate::support::memory;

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
    pub(super) waiting: Waiting,
    pub changes: Changes,
    /// COORD and ZCORN.
    pub(super) pillars: [Option<(Runs, Place)>; 2],
    /// Their unit, if they come from a file that has its own.
    pub(super) pillar_units: Option<Units>,
    /// DXV, DYV and DZV.
    pub(super) widths: [Option<(Vec<f64>, Place)>; 3],
    /// DEPTHZ.
    pub(super) pillar_tops: Option<(Vec<f64>, Place)>,
    pub(super) faults: Faults,
    pub(super) pairs: Pairs,
    pub(super) aquifers: Aquifers,
    /// MULTREGT and MULTREGP.
    pub(super) region_multipliers: RegionMultipliers,
    pub(super) region_factors: Vec<RegionFactor>,
    /// Whether GRIDOPTS makes MULTNUM the region array of edits that name none.
    pub(super) has_multiplier_regions: bool,
    pub(super) minimum_pore_volume: Option<f64>,
    pub(super) pinch: Option<Pinch>,
    pub(super) has_nopinch: bool,
    pub(super) has_nonnc: bool,
    pub(super) has_oldtran: bool,
    /// Whether a simulator has written every transmissibility, so that the geometry adds none.
    pub(super) is_network_given: bool,
    /// Whether a grid without permeability is wanted.
    pub(super) may_lack_permeability: bool,
    /// The coefficient of VDFLOW, or those of VDFLOWR.
    pub forchheimer: Option<Vec<f64>>,
}

pub(super) const NOT_RADIAL: &str =
    "radial grids are not supported; the grid must be Cartesian or corner-point";

/// The units of length, by the names that GRIDUNIT and MAPUNITS give them.
pub(super) const LENGTHS: [(&str, Units); 8] = [
    ("METRES", Units::Metric),
    ("METERS", Units::Metric),
    ("METRE", Units::Metric),
    ("METER", Units::Metric),
    ("M", Units::Metric),
    ("FEET", Units::Field),
    ("FT", Units::Field),
    ("CM", Units::Lab),
];

fn beyond_limits(cells: [usize; 3]) -> Option<String> {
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
        let (arrays, may_lack_permeability) = (options.cells.map(Arrays::new), options.may_lack_permeability);
        Ok(Self { arrays, may_lack_permeability, ..Self::default() })
    }

    /// The arrays, for the keyword at `place`.
    pub(crate) fn arrays(&mut self, place: &Place) -> Result<&mut Arrays> {
        self.arrays.as_mut().ok_or_else(|| {
            let message = "the grid's dimensions are missing: no DIMENS or SPECGRID comes before this";
            place.error(format!("{message}; {HOW_TO_GIVE_DIMENSIONS}"))
        })
    }

    pub(super) fn set_cells(
        &mut self,
        cells: [usize; 3],
        options: &DeckOptions,
        place: &Place,
    ) -> Result<()> {
        if let Some(message) = beyond_limits(cells) {
            return Err(place.error(message));
        }
        let known = self.arrays.get_or_insert_with(|| Arrays::new(cells)).whole.size;
        if known != cells {
            let [here, there] = [cells, known].map(size_text);
            let source = if options.cells.is_some() { "given to the reader" } else { "stated before" };
            return Err(place.error(format!("the grid has {here} cells, but {there} were {source}")));
        }
        Ok(())
    }

    pub(super) fn set_units(&mut self, units: Units, options: &DeckOptions, place: &Place) -> Result<()> {
        if let Some(other) = self.units.or(options.units).filter(|&other| other != units) {
            let source = if options.units.is_some() { "given to the reader" } else { "stated before" };
            let [here, there] = [units, other].map(Units::keyword);
            return Err(place.error(format!("the units are {here}, but {there} was {source}")));
        }
        self.units = Some(units);
        Ok(())
    }

    /// Gives arrays the values that they have before the deck sets any.
    pub(crate) fn start_with(&mut self, defaults: &[(String, Vec<f64>)], place: &Place) -> Result<()> {
        for (name, values) in defaults {
            self.arrays(place)?.put(name, Column::new(memory::copied(values)?, place));
        }
        Ok(())
    }

    /// Makes an edit, now or when it can be made.
    pub(super) fn offer(&mut self, edit: Edit, warnings: &mut Warnings) -> Result<()> {
        self.arrays(&edit.place)?;
        self.arrays.as_mut().map_or(Ok(()), |arrays| self.waiting.offer(edit, arrays, warnings))
    }

    pub(crate) fn begin_edit(&mut self) {
        self.faults.begin_group();
    }
}

/// Which of the multipliers of SCHEDULE are applied.
#[derive(Default)]
pub(crate) struct Changes {
    /// The report step that the grid is wanted for. Without one it is that of EDIT.
    pub until: Option<usize>,
    /// The changes that were left out: the first of each step that has any.
    pub later: Vec<(usize, Place)>,
    /// The step of the last BOX.
    pub(super) box_step: usize,
}
