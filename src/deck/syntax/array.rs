//! The cell arrays that the reader keeps, by name.

/// A cell array that the reader keeps. Numbers are axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Array {
    Size(usize),
    Tops,
    Permeability(usize),
    Porosity,
    NetToGross,
    Active,
    /// On the face towards the next cell.
    Multiplier(usize),
    /// On the face towards the cell before.
    BackMultiplier(usize),
    PoreVolumeMultiplier,
    /// The array that was named as beta, for one axis or for all.
    Beta(Option<usize>),
    SaturationRegion,
}

impl Array {
    const NAMES: [(&str, Self); 17] = [
        ("DX", Self::Size(0)),
        ("DY", Self::Size(1)),
        ("DZ", Self::Size(2)),
        ("TOPS", Self::Tops),
        ("PERMX", Self::Permeability(0)),
        ("PERMY", Self::Permeability(1)),
        ("PERMZ", Self::Permeability(2)),
        ("PORO", Self::Porosity),
        ("NTG", Self::NetToGross),
        ("ACTNUM", Self::Active),
        ("MULTX", Self::Multiplier(0)),
        ("MULTY", Self::Multiplier(1)),
        ("MULTZ", Self::Multiplier(2)),
        ("MULTX-", Self::BackMultiplier(0)),
        ("MULTY-", Self::BackMultiplier(1)),
        ("MULTZ-", Self::BackMultiplier(2)),
        ("MULTPV", Self::PoreVolumeMultiplier),
    ];

    /// The array of that name, among those that are always read.
    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    pub(crate) fn is_multiplier(self) -> bool {
        matches!(self, Self::Multiplier(_) | Self::BackMultiplier(_) | Self::PoreVolumeMultiplier)
    }

    /// The value of a cell that the deck does not set.
    pub(crate) fn default(self) -> f64 {
        let one = matches!(self, Self::NetToGross | Self::Active | Self::SaturationRegion);
        if one || self.is_multiplier() { 1.0 } else { f64::NAN }
    }
}
