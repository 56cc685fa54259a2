//! What the commands `upscale` and `verify` do with a deck and its model. Each job ends in a `Report`.

pub(crate) mod describe;
pub(crate) mod export;
pub(crate) mod verify;

pub use export::ExportOptions;

use crate::deck::{Deck, FlowOptions, Reservoir};
use crate::model::Model;
use crate::problem::Fluid;
use crate::report::Report;
use crate::support::error::{Result, require};

/// The fluid for results that only scale with it: by default a gas, or water without inertia.
pub(crate) fn or_typical(viscosity: Option<f64>, density: Option<f64>, inertia: bool) -> Result<Fluid> {
    let typical = if inertia { (2e-5, 150.0) } else { (1e-3, 1000.0) };
    Fluid::new(viscosity.unwrap_or(typical.0), density.unwrap_or(typical.1))
}

/// The fluid of the deck and the options. Without a `purpose` the results only scale with it, so that a typical one can
/// stand in.
pub(crate) fn fluid(
    deck: &Deck,
    options: &FlowOptions,
    purpose: Option<&str>,
    report: &mut Report,
) -> Result<Fluid> {
    let (reservoir, inertia) = (Reservoir::new(deck, options)?, !deck.grid().exponents().is_empty());
    let fluid = match (reservoir.fluid(inertia), purpose) {
        (Ok(fluid), _) => fluid,
        (Err(error), Some(purpose)) => return Err(error.within(format!("{purpose} needs a fluid"))),
        (Err(error), None) if options.ask_for_tables() => return Err(error),
        (Err(_), None) => return or_typical(options.viscosity, options.density, inertia),
    };
    if purpose.is_some() && (options.viscosity.is_none() || (inertia && options.density.is_none())) {
        // It may lack a density that nothing needs.
        describe::describe_fluid(deck, &reservoir, report).ok();
    }
    Ok(fluid)
}

fn require_same_law(deck: &Deck, model: &Model) -> Result<()> {
    deck.require_model(model)?;
    require!(
        model.exponents == deck.grid().exponents(),
        "the model was made with another law than the deck's grid has; give the deck the same beta"
    );
    Ok(())
}
