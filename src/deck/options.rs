//! What a reader is told beyond the file itself.

use super::units::Units;

/// What a reader is told beyond the file itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DeckOptions {
    /// The number of cells along each axis, for a file without DIMENS or SPECGRID.
    pub cells: Option<[usize; 3]>,
    /// The unit system, for a file that names none.
    pub units: Option<Units>,
    /// The keyword that holds beta: `VDFLOW`, `VDFLOWR`, or an array in the reciprocal of the deck's
    /// unit of length. With `BETA`, the arrays `BETAX`, `BETAY` and `BETAZ` serve for their axes.
    pub beta_keyword: Option<String>,
    /// Whether a file without PERMX is read, with a warning, for its geometry. An EGRID file always is.
    pub may_lack_permeability: bool,
    /// Whether to read the wells of the first report step.
    pub(crate) wells: bool,
}
