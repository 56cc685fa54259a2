//! From the wells of a deck to those of a flow.

use super::wells::DeckWell;
use crate::deck::syntax::place::cell_text;
use crate::deck::syntax::source::shown;
use crate::problem::{Completion, Control, Fluid, Well};
use crate::rock::Grid;
use crate::support::error::{Error, Result, fail};
use crate::support::memory;

/// A deck's wells for a flow of `fluid`, in their order. Rates of gas and D-factors
/// are measured at the surface, where the density is `surface_density`.
pub(crate) fn flow_wells(
    given: &[DeckWell],
    grid: &Grid,
    fluid: Fluid,
    surface_density: Option<f64>,
) -> Result<Vec<Well>> {
    let mut wells = memory::reserved(given.len())?;
    for given in given {
        let expansion = || match surface_density {
            Some(surface) => Ok(fluid.density / surface),
            None => fail!(
                InvalidArgument,
                "well {} has a rate of gas or a D-factor, which need the gas's density at the surface; \
                     add DENSITY to the deck, or give it (on the command line, --surface-density)",
                shown(&given.name)
            ),
        };
        let control = match given.control {
            Control::Rate(rate) if given.is_gas_rate => Control::Rate(rate / expansion()?),
            control => control,
        };
        // A well's D-factor acts on its whole rate, of which a connection has its Darcy share.
        let factor = |completion: &Completion| -> Result<f64> {
            let within = |error: Error| {
                error.within(format!("well {}, {}", shown(&given.name), cell_text(completion.cell)))
            };
            let losses = Completion { d_factor: Some(0.0), ..*completion }.fine_losses(grid, fluid);
            Ok(losses.map_err(within)?.map_or(0.0, |losses| losses.resistance.recip()))
        };
        let shared = given.completions.iter().any(|completion| completion.1 > 0.0);
        let total: f64 =
            given.completions.iter().filter(|_| shared).map(|c| factor(&c.0)).sum::<Result<_>>()?;
        let mut well = Well::new(&given.name, control)?;
        for &(completion, d_factor) in &given.completions {
            let own = if d_factor > 0.0 { d_factor * total / factor(&completion)? } else { -d_factor };
            let has_own = own > 0.0 && own.is_finite();
            well.add_completion(if has_own {
                completion.with_d_factor(own * expansion()?)?
            } else {
                completion
            })?;
        }
        wells.push(well);
    }
    Ok(wells)
}
