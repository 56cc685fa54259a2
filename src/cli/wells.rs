//! What `forchup info` says of a deck's wells and fluid.

use clap::Args;
use serde_json::{Value, json};

use super::fluid::ReservoirFlags;
use crate::deck::{Deck, DeckCompletion, DeckWell, DeckWells, FlowOptions, Reservoir};
use crate::job::describe::{describe_date, describe_fluid};
use crate::report::Report;
use crate::report::Table;
use crate::report::numbers::short;
use crate::support::error::{Result, require};

#[derive(Args)]
#[command(next_help_heading = "The wells")]
pub(super) struct WellFlags {
    /// List every well and completion that the deck ever has
    #[arg(long)]
    wells: bool,
    /// The time of the wells: a date such as 2021-03-01, or the time since START, such as 90day [default: the
    /// first at which a well flows]
    #[arg(long, allow_hyphen_values = true)]
    pub date: Option<String>,
    #[command(flatten)]
    fluid: ReservoirFlags,
}

impl WellFlags {
    /// Checks that none of these flags came with a saved model.
    pub(super) fn require_none(&self) -> Result<()> {
        let FlowOptions { viscosity, density, .. } = self.fluid.options();
        require!(
            !self.wells
                && self.date.is_none()
                && !self.fluid.options().ask_for_tables()
                && viscosity.or(density).is_none(),
            "the flags of the wells and the fluid are for a deck; this file is a saved model"
        );
        Ok(())
    }

    /// What was not asked for is left out if it cannot be had.
    pub(super) fn describe(&self, deck: &Deck, answer: &mut Report) -> Result<()> {
        let options = FlowOptions { date: self.date.clone(), ..self.fluid.options() };
        let described = describe_fluid(deck, &Reservoir::new(deck, &options)?, answer);
        if self.fluid.options().ask_for_tables() {
            described?;
        }
        let is_asked = self.wells || self.date.is_some();
        let wells = match deck.wells(&options) {
            Ok(wells) if is_asked || !wells.wells.is_empty() => wells,
            Err(error) if is_asked => return Err(error),
            _ => return Ok(()),
        };
        describe_date(&wells, answer);
        if is_asked {
            answer.warn(&wells.warnings);
            list(deck, &wells, answer);
        }
        Ok(())
    }
}

/// The table has cells and values as the deck would, and the facts have them as the library does.
fn list(deck: &Deck, DeckWells { wells, .. }: &DeckWells, answer: &mut Report) {
    let units = deck.units();
    let row = |well: &DeckWell, own: &DeckCompletion| {
        let state = if !own.is_open {
            "shut"
        } else if well.flows() {
            "flows"
        } else {
            "open"
        };
        let values = [
            own.since / units.time(),
            own.connection_factor / units.transmissibility(),
            own.permeability_thickness / (units.permeability() * units.length()),
            own.d_factor * units.gas_volume() / units.time(),
            well.datum_depth.unwrap_or(f64::NAN) / units.length(),
        ];
        let cell = own.cell.map(|index| (index + 1).to_string());
        [well.name.clone()]
            .into_iter()
            .chain(cell)
            .chain([state.to_owned()])
            .chain(values.map(short))
            .collect()
    };
    let rows: Vec<Vec<String>> =
        wells.iter().flat_map(|well| well.completions.iter().map(|own| row(well, own))).collect();
    answer.table(&Table::new(
        &["Well", "I", "J", "K", "State", "Since", "Factor", "Kh", "D-factor", "Datum"],
        rows,
    ));
    let completion = |own: &DeckCompletion| {
        json!({
            "cell": own.cell,
            "since": own.since,
            "open": own.is_open,
            "number": own.number,
            "connection_factor": own.connection_factor,
            "permeability_thickness": own.permeability_thickness,
            "d_factor": own.d_factor,
        })
    };
    let well = |well: &DeckWell| {
        json!({
            "name": well.name,
            "since": well.since,
            "datum_depth": well.datum_depth,
            "flows": well.flows(),
            "injector": well.is_injector(),
            "completions": well.completions.iter().map(completion).collect::<Value>(),
        })
    };
    answer.fact("wells", wells.iter().map(well).collect::<Value>());
}
