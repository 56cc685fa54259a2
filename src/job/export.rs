//! A model as files to include in a deck, with its report.

use serde_json::json;

use super::describe::{describe_date, describe_deck, describe_model, describe_range};
use crate::deck::write::{BetaRegions, Betas, CoarseDeck};
use crate::deck::{Deck, DeckFlow, FlowOptions};
use crate::model::Model;
use crate::model::constants::GSTAR_RANGE;
use crate::problem::Fluid;
use crate::report::numbers::{percent, short};
use crate::report::statistics::{quantile, sorted};
use crate::report::units::{Shown, fluid_text};
use crate::report::{self, Report};
use crate::rock::AXES;
use crate::support::error::{Result, require};
use crate::support::options::Options;

const GRID: &str = "coarse.grdecl";
const BETA: &str = "coarse_beta.inc";
const VDFLOW: &str = "coarse_vdflow.inc";
const VDFLOWR: &str = "coarse_vdflowr.inc";
const SATNUM: &str = "coarse_satnum.inc";
const TRAN: &str = "coarse_tran.inc";
const CONNECTIONS: &str = "coarse_connections.csv";
const WELLS: &str = "coarse_wells.inc";
const VTK: &str = "coarse.vtu";
const MODEL: &str = "model.forchup";
const REPORT: &str = "report.html";
pub(crate) const FILES: &[&str] =
    &[GRID, BETA, VDFLOW, VDFLOWR, SATNUM, TRAN, CONNECTIONS, WELLS, VTK, MODEL, REPORT];

const REGIONS: usize = 16;

/// What shapes the files of a model.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The fluid, and the time of the wells.
    pub flow: FlowOptions,
    /// Whether to write the wells. The model must have been fitted to [`Deck::flow`] with the same `flow`.
    pub wells: bool,
    /// The lowest and the highest velocity over which the constant beta* is fitted. By default each block has its own:
    /// those at which G* falls from 0.99 to 0.1.
    pub velocities: Option<[f64; 2]>,
    /// The most regions for VDFLOWR. The default is 16.
    pub beta_regions: Option<usize>,
}

impl Deck {
    /// The files of the command `upscale` for a model of this deck's grid: the coarse grid, its beta, connections and
    /// wells as files to include, `coarse.vtu`, `model.forchup` and `report.html`.
    pub fn export(&self, model: &Model, settings: &ExportOptions, options: &Options) -> Result<Report> {
        super::require_same_law(self, model)?;
        let (mut report, inertia) = (Report::default(), !model.exponents.is_empty());
        let &ExportOptions { ref flow, wells, velocities, beta_regions: regions } = settings;
        require!(regions != Some(0), "beta_regions is 0; it must be at least 1");
        require!(
            inertia || (velocities, regions) == (None, None),
            "velocities and beta_regions need a model with beta"
        );
        require!(
            describe_deck(self, &mut report) > 0.0,
            "the grid has no active cell, so there is nothing to write"
        );
        let purpose = wells.then_some("a flow through wells").or(velocities.map(|_| "a range of velocities"));
        let fluid = super::fluid(self, flow, purpose, &mut report)?;
        let wells = wells.then(|| self.flow_for(flow, inertia)).transpose()?;
        if let Some(DeckFlow { flow, wells, .. }) = &wells {
            let mut marks = flow.well_marks()?.into_iter().enumerate();
            require!(
                marks.all(|(number, mark)| model.network.wells.find(mark) == Some(number)),
                "the model was not fitted to the deck's wells at this date and with this fluid, so they cannot be written"
            );
            describe_date(wells, &mut report);
            report.warn(&wells.warnings);
        }
        describe_model(model, &mut report)?;
        Export { deck: self, model, fluid, wells, fluid_options: flow.clone(), velocities, regions }
            .add_to(&mut report, options)?;
        Ok(report)
    }
}

pub(crate) struct Export<'a> {
    pub deck: &'a Deck,
    pub model: &'a Model,
    pub fluid: Fluid,
    pub wells: Option<DeckFlow>,
    pub fluid_options: FlowOptions,
    pub velocities: Option<[f64; 2]>,
    pub regions: Option<usize>,
}

impl Export<'_> {
    pub(crate) fn add_to(self, answer: &mut Report, options: &Options) -> Result<()> {
        let Self { deck, model, fluid, wells, fluid_options, velocities, regions } = self;
        let (inertia, range) = (!model.exponents.is_empty(), velocities.map(|range| (range, fluid)));
        (answer.names, answer.inputs) = (FILES, deck.files.clone());
        let coarse = CoarseDeck::new(deck, model)?;
        answer.warn(&coarse.warnings);
        answer.fact("coarse_pore_volume", coarse.pore_volume());
        let betas = inertia.then(|| model.constant_betas(range, options)).transpose()?;

        answer.add(GRID, |out| coarse.write_grid(out))?;
        if let Some(betas) = &betas {
            let range = range_text(range, Shown::like(deck.units()));
            let regions = BetaRegions::new(&coarse, betas, regions.unwrap_or(REGIONS));
            describe_betas(&coarse, betas, &regions, &range, answer)?;
            answer.add(BETA, |out| coarse.write_beta(out, betas, &range))?;
            answer.add(VDFLOW, |out| coarse.write_vdflow(out, &regions))?;
            answer.add(VDFLOWR, |out| coarse.write_vdflowr(out, &regions))?;
            answer.add(SATNUM, |out| coarse.write_satnum(out, &regions))?;
        }
        if model.has_flow_based_network() {
            answer.add(TRAN, |out| coarse.write_transmissibilities(out))?;
            answer.add(CONNECTIONS, |out| coarse.write_connections(out))?;
        }
        if let Some(wells) = &wells {
            if inertia && wells.expansion.is_none() {
                let warning = "The D-factors are for rates at reservoir conditions; a simulator applies them to \
                               surface rates, so give --surface-density.";
                answer.warnings.push(warning.to_owned());
            }
            if let Some(span) =
                deck.spans.iter().find(|span| ["WDFAC", "WDFACCOR", "WPIMULT"].contains(&&*span.keyword))
            {
                answer.warnings.push(format!(
                    "The deck's {} is part of {WELLS}, and would change it again; take it out of the coarse schedule.",
                    span.keyword
                ));
            }
            let text = coarse.wells_file(wells, &fluid_options, options)?;
            answer.files.push((WELLS, text));
        }
        answer.add(VTK, |out| coarse.write_vtk(out, betas.as_deref()))?;
        answer.files.push((MODEL, model.to_bytes()?));
        let names = wells.iter().flat_map(|wells| wells.flow.wells()).map(|well| well.name());
        let errors: Vec<_> = names
            .zip(&model.network.wells.known)
            .filter_map(|(name, well)| Some((name, well.error?)))
            .collect();
        let first = if model.is_calibrated() { "" } else { "add --calibrate, " };
        let remedy = &format!("{first}{}", report::BETTER_BLOCKS);
        answer.verdict =
            report::verdict(model.expected_error()?, "on flows that it was not fitted to", &errors, remedy);
        answer.verdict.push(
            "These are files to include. For a whole deck that runs as it is, use forchup coarsen."
                .to_owned(),
        );
        let drawn =
            wells.map(|wells| wells.wells).or_else(|| deck.wells(&fluid_options).ok()).map(|all| all.wells);
        let page = report::of_upscaling(
            &coarse,
            betas.as_deref(),
            (fluid, &drawn.unwrap_or_default()),
            answer.summary(),
        )?;
        answer.files.push((REPORT, page));
        Ok(())
    }
}

/// A range of velocities, and the fluid that has them.
type Velocities = Option<([f64; 2], Fluid)>;

fn range_text(range: Velocities, Shown { velocity, .. }: Shown) -> String {
    match range {
        Some(([low, high], fluid)) => {
            format!("{} to {} at {}", short(low / velocity.0), velocity.of(high), fluid_text(fluid, true))
        }
        None => format!("G* from {} to {}", GSTAR_RANGE[0], GSTAR_RANGE[1]),
    }
}

fn describe_betas(
    coarse: &CoarseDeck,
    betas: &Betas,
    regions: &BetaRegions,
    range: &str,
    answer: &mut Report,
) -> Result<()> {
    let conducting = |axis: usize| {
        let blocks = coarse.active().filter(move |&block| coarse.permeability(block, axis) > 0.0);
        blocks.map(move |block| betas[block][axis])
    };
    for (axis, name) in AXES.iter().enumerate() {
        let names = (&*format!("beta* {name}"), &*format!("beta_{name}"));
        describe_range(answer, names, (1.0, " /m"), conducting(axis).map(|fit| fit.beta))?;
    }
    let errors = sorted((0..3).flat_map(conducting).map(|fit| fit.error))?;
    let [median, worst] = [0.5, 1.0].map(|fraction| quantile(&errors, fraction));
    answer
        .row("Error of beta*", format!("median {}, worst {}, over {range}", percent(median), percent(worst)));
    answer.fact("beta_fit_error", json!({ "median": median, "max": worst }));
    let (count, factor) = (regions.values.len(), regions.factor);
    answer.row("VDFLOWR regions", format!("{count}, each within a factor {factor:.2} of its blocks"));
    answer.fact("beta_regions", json!({ "beta": regions.values, "factor": factor }));
    Ok(())
}
