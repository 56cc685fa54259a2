//! What is asked and answered, whichever grid it is solved on: fluids, sides, wells, flows and
//! their solutions.

pub(crate) mod compartments;
mod flow;
mod fluid;
mod history;
pub(crate) mod scheme;
mod side;
mod solution;
mod transient;
mod well;

pub use flow::Flow;
pub(crate) use flow::{balanced, require_well};
pub use fluid::Fluid;
pub use history::History;
pub(crate) use side::Condition;
pub use side::Side;
pub use solution::Solution;
pub use transient::Transient;
pub use well::{Completion, Control, Well};
pub(crate) use well::{WellLosses, WellRock, peaceman_radius};
