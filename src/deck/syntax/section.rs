//! The sections of a deck, and the arrays that count in each.

use super::array::Array;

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

    /// The array that a name stands for.
    pub(crate) fn array(self, name: &str, beta_keyword: Option<&str>) -> Option<Array> {
        let beta = match beta_keyword {
            None | Some("VDFLOW") => None,
            Some("VDFLOWR") => (name == "SATNUM").then_some(Array::SaturationRegion),
            Some(keyword) => match name.strip_prefix(keyword) {
                Some("") => Some(Array::Beta(None)),
                axis => ["X", "Y", "Z"].iter().position(|&a| axis == Some(a)).map(|a| Array::Beta(Some(a))),
            },
        };
        beta.or_else(|| Array::named(name).filter(|_| self.is_strict()))
    }
}
