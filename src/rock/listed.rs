//! The list of those connections between cells that do not follow from their indices.

use crate::support::error::{Result, require};
use crate::support::memory;

/// Two half-cells in series.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CellConnection {
    /// The cells' numbers in the whole grid. A rate counts from the first to the second.
    pub cells: [u32; 2],
    pub path: Path,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Path {
    /// The whole face between a cell and the next along an axis.
    Neighbours { axis: usize },
    /// A share of the first cell's high face across an axis, against a share of the second's low face. The first
    /// cell's own multiplier on that axis applies beside this one.
    Overlap { axis: usize, share: [f64; 2], multiplier: f64 },
    /// One with a T and an F of its own, whatever the rock.
    Given { transmissibility: f64, inertia: f64 },
}

/// The connections that are not those of neighbours.
#[derive(Debug, Default)]
pub(super) struct Listed {
    pub connections: Vec<CellConnection>,
    /// Each end's cell above twice its connection's number plus the end, in rising order.
    pub ends: Vec<u64>,
    pub has_inertia: bool,
}

impl Listed {
    pub(super) fn new(connections: Vec<CellConnection>) -> Result<Self> {
        require!(
            connections.len() < 1 << 31,
            "the grid would have {} connections; the limit is 2^31",
            connections.len()
        );
        let end = |end: usize| u64::from(connections[end / 2].cells[end % 2]) << 32 | end as u64;
        let mut ends = memory::collected((0..2 * connections.len()).map(end))?;
        ends.sort_unstable();
        let has_inertia =
            connections.iter().any(|each| matches!(each.path, Path::Given { inertia, .. } if inertia > 0.0));
        Ok(Self { connections, ends, has_inertia })
    }
}
