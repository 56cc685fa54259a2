//! The sides of the domain, and what can hold on a side or in a well.

/// A side of the domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The side at the first cells along x.
    XMin,
    /// The side at the last cells along x.
    XMax,
    /// The side at the first cells along y.
    YMin,
    /// The side at the last cells along y.
    YMax,
    /// The side at the first cells along z.
    ZMin,
    /// The side at the last cells along z.
    ZMax,
}

impl Side {
    /// By `Side as usize`, which is `2 axis + end`.
    pub(crate) const ALL: [Self; 6] =
        [Self::XMin, Self::XMax, Self::YMin, Self::YMax, Self::ZMin, Self::ZMax];
    pub(crate) const NAMES: [&str; 6] = ["x_min", "x_max", "y_min", "y_max", "z_min", "z_max"];
}

/// What holds on a side or in a well.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Condition {
    /// A sealed side, or a shut well.
    Sealed,
    Pressure(f64),
    /// One unknown pressure along the side, and this total rate out through it.
    Outlet(f64),
}
