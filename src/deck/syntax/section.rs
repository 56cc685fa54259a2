//! The sections of a deck.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Section {
    Runspec,
    /// GRID, and all of a bare file.
    Grid,
    Edit,
    /// The data of a local grid, up to ENDFIN.
    LocalGrid,
    Props,
    Regions,
    Solution,
    Summary,
    /// SCHEDULE, and OPTIMIZE after it.
    Schedule,
}

impl Section {
    /// Whether faults in this section are errors. In the others they are warnings, and errors only for who
    /// asks for what they spoil.
    pub(crate) fn is_strict(self) -> bool {
        matches!(self, Self::Runspec | Self::Grid | Self::Edit)
    }
}
