//! From a fine deck to a coarse one that runs as it is, and the comparison of the two runs.

mod compare;
mod gas;
mod page;
mod tables;

pub use compare::RunComparison;
pub use gas::Deliverability;

use crate::deck::coarse::{Extras, Fitted, INCLUDES, MAIN_FILE, Prepared, Source, Wells};
use crate::deck::write::{CoarseDeck, mean_beta};
use crate::deck::{Deck, FlowOptions, History, Phase, PseudoPressure, Reservoir};
use crate::model::{Model, Partition};
use crate::problem::{Flow, Fluid};
use crate::report::{BETTER_BLOCKS, Report, verdict};
use crate::rock::Grid;
use crate::support::error::{Result, require, require_positive};
use crate::support::memory;
use crate::support::options::{Inertia, Options};
use crate::upscale::calibrate::Progress;
use crate::upscale::calibrate::simulator::ForSimulator;

const VTK: &str = "coarse.vtu";
const REPORT: &str = "report.html";
/// Every file that a coarsening may have.
pub(crate) const FILES: &[&str] = &{
    let ([grid, edit, props, regions, solution], [a, b, c, d, e]) = (INCLUDES, tables::NAMES);
    [MAIN_FILE, VTK, REPORT, grid.2, edit.2, props.2, regions.2, solution.2, a, b, c, d, e]
};
/// Where the viscosity varies by more than this factor, D-factors from beta follow it.
const STEADY_VISCOSITY: f64 = 1.02;

/// What shapes a coarse deck, beside its blocks.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CoarsenOptions {
    /// Whether the connections come from local solves alone. By default they are then calibrated to all the wells of
    /// the schedule, which takes solves of the whole grid.
    pub local: bool,
    /// Whether the rock's inertia is written as VDFLOWR, which Eclipse takes and OPM Flow does not. The D-factors then
    /// hold only the rest. By default they hold all of it.
    pub vdflowr: bool,
    /// Keywords to leave out, such as those that cannot be mapped to blocks.
    pub leave_out: Vec<String>,
    /// The reservoir's temperature in kelvin, which only scales the pseudo-pressure. The default is the deck's RTEMP,
    /// or else the one that its gas table implies.
    pub temperature: Option<f64>,
}

/// A well of a coarse deck, with the completions that it flows through for longest.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CoarseWell {
    /// Its name.
    pub name: String,
    /// The relative miss in its drawdown, on flows that took no part in the fit.
    pub expected_error: Option<f64>,
    /// For a gas well, its deliverability on the cells. Local connections take no solve that gives this.
    pub fine: Option<Deliverability>,
    /// The same on the blocks.
    pub coarse: Option<Deliverability>,
}

/// A coarse deck with its tables and its report, and how far it can be trusted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Coarsening {
    /// The verdict, and the files: `COARSE.DATA`, which comes first, its includes, the tables and `report.html`.
    pub report: Report,
    /// The median relative miss in a drawdown, on single-phase flows that took no part in the fit.
    pub expected_error: Option<f64>,
    /// The wells that ever have an open completion.
    pub wells: Vec<CoarseWell>,
    /// Oil, water and gas in place at the surface, in m³ and without numerical aquifers: in the cells, and in the
    /// blocks. None if the deck's initial state is of a kind that is not followed.
    pub in_place: Option<[[f64; 3]; 2]>,
}

impl Deck {
    /// The whole deck on coarser blocks, with the beta that its grid has now, or else with its VDFLOW or VDFLOWR. The
    /// fluid and the wells are the deck's. It reads the deck's files again, so those must not have changed.
    ///
    /// Of `options`, `threads`, `border`, `vector` and the progress callback matter.
    pub fn coarsen(
        &self,
        partition: &Partition,
        settings: &CoarsenOptions,
        options: &Options,
    ) -> Result<Coarsening> {
        settings.temperature.map_or(Ok(()), |kelvin| require_positive("temperature", kelvin))?;
        partition.require_fit(self.grid())?;
        let source = Source::new(self, &settings.leave_out)?;
        let mut warnings = source.warnings.clone();
        let prepared = Prepared::new(self, &source)?;
        let grid = &prepared.grid(self, &mut warnings)?;
        let (has_beta, phases) = (!grid.exponents().is_empty(), self.phases());
        require!(has_beta || !settings.vdflowr, "VDFLOWR needs a beta (on the command line, --beta)");

        // D-factors act on gas, and the rest of the network serves every fluid.
        let has_gas = phases[Phase::Gas as usize];
        let fluid_options = FlowOptions { phase: has_gas.then_some(Phase::Gas), ..FlowOptions::default() };
        let reservoir = &Reservoir::new(self, &fluid_options)?;
        let history = &History::new(self, reservoir, &fluid_options, &source.actions()?)?;
        history.fault.clone().map_or(Ok(()), Err)?;
        let has_d_factors =
            history.stages.iter().flat_map(|stage| &stage.well.completions).any(|own| own.d_factor > 0.0);
        let (fluid, expansion) =
            match reservoir.fluid(true).and_then(|fluid| Ok((fluid, reservoir.expansion()?))) {
                Err(error) if has_gas && (has_beta || has_d_factors) => {
                    return Err(error.within("D-factors need the deck's gas"));
                }
                found => found.unwrap_or((Fluid::new(1e-3, 1e3)?, 1.0)),
            };
        require!(
            has_gas || !has_beta,
            "the deck has no gas, and a simulator applies inertia to gas alone; leave beta out"
        );
        let (mut flow, stages) = (Flow::new(fluid), history.longest());
        for &stage in &stages {
            flow.add_well(history.stages[stage].well.at_rest(reservoir)?)?;
        }

        let is_exact = partition.blocks() == partition.cells() && !has_beta;
        let mut progress = Progress::new(options);
        progress.options.inertia = Inertia::Wells;
        progress.enter(0.0, 0.85);
        let calibrates = !settings.local && !is_exact;
        let mut network =
            ForSimulator::new(grid, partition, &flow, [calibrates, settings.vdflowr], &progress.options)?;
        progress.enter(0.85, 0.85);
        let betas = match settings.vdflowr {
            true => {
                hand_inertia_to_rock(self, &prepared, &mut network, &flow, &progress.options, &mut warnings)?
            }
            false => Vec::new(),
        };
        let temperature = settings.temperature.or(source.temperature(self)?);
        let pseudo_pressure = if has_gas { PseudoPressure::new(reservoir, temperature)? } else { None };
        let gas = gas::Gas::new(self, pseudo_pressure.as_ref(), fluid, expansion)?;
        let is_gas_well =
            |&stage: &usize| gas.as_ref().is_some_and(|gas| gas.flows_in(&history.stages[stage]));
        let laws =
            if stages.iter().any(is_gas_well) { network.laws(grid, &progress.options)? } else { Vec::new() };
        let of_well = |(number, stage): (usize, &usize)| {
            let own = &history.stages[*stage];
            let found = laws.get(number).filter(|_| is_gas_well(stage)).zip(gas.as_ref());
            let [fine, coarse] = found
                .map_or([None; 2], |(laws, gas)| laws.map(|law| law.map(|law| gas.deliverability(law, own))));
            let expected_error = if is_exact {
                Some(0.0)
            } else {
                network.model().network.wells.known.get(number).and_then(|well| well.error)
            };
            CoarseWell {
                name: own.well.name.clone(),
                expected_error,
                fine: if is_exact { coarse } else { fine },
                coarse,
            }
        };
        let coarse_wells: Vec<CoarseWell> = stages.iter().enumerate().map(of_well).collect();

        progress.enter(0.85, 0.95);
        let model = network.model();
        let fitted = Fitted { grid, model, stages: &stages, reservoir, fluid, expansion };
        let solved = if is_exact { Vec::new() } else { fitted.solve(history, &progress.options)? };
        let varies = pseudo_pressure.as_ref().is_some_and(|own| own.viscosity_range > STEADY_VISCOSITY);
        let links = fitted.links(self, history, &solved);
        let wells = Wells {
            deck: self,
            model,
            history,
            links,
            gas: history.gas,
            beta_follows_viscosity: has_beta && varies,
        };
        progress.enter(0.95, 0.95);
        let coarse = CoarseDeck::cells(self, model)?;
        let aquifer_cells = prepared.aquifers.cells();
        let mut plain = progress.options.clone();
        plain.border = 0;
        let upscale =
            |grid: &Grid| grid.without_cells(&aquifer_cells)?.without_beta().upscale(partition, &plain);
        let mut rewritten =
            prepared.rewrite(&coarse, &wells, Extras { is_exact, betas: &betas, upscale: &upscale })?;
        warnings.extend(coarse.warnings.iter().cloned().chain(rewritten.warnings.drain(..)));

        let expected_error = if is_exact { Some(0.0) } else { model.expected_error()? };
        let errors: Vec<_> =
            coarse_wells.iter().filter_map(|well| Some((&well.name[..], well.expected_error?))).collect();
        let remedy = match settings.local {
            true => "leave out --local, or use more blocks",
            false => BETTER_BLOCKS,
        };
        let mut verdict = match is_exact {
            true => vec!["The blocks are the cells, so the results should be the fine deck's.".to_owned()],
            false => verdict(expected_error, "on flows that it was not fitted to", &errors, remedy),
        };
        if !is_exact && stages.iter().any(is_gas_well) {
            verdict.push(
                "A simulator takes the gas's properties at each block's pressure, which adds a few per cent where a \
                 drawdown is a large part of that pressure."
                    .to_owned(),
            );
        }
        if !is_exact && phases.iter().filter(|&&present| present).count() > 1 {
            verdict.push(
                "The figures are for the flow of one phase. Relative permeability is not upscaled, so water cut, gas-oil ratio and \
                 breakthrough can be further off."
                    .to_owned(),
            );
        }
        let mut report = Report::default();
        (report.verdict, report.names, report.inputs) = (verdict, FILES, self.files.clone());
        report.warn(&warnings);
        report.rows =
            page::rows(&coarse, &wells, &rewritten, (is_exact, settings.vdflowr), pseudo_pressure.as_ref());
        report.files = std::mem::take(&mut rewritten.files);
        let pseudo_pressure =
            pseudo_pressure.as_ref().filter(|_| coarse_wells.iter().any(|well| well.coarse.is_some()));
        report.files.extend(tables::all(&wells, &rewritten, &coarse_wells, pseudo_pressure)?);
        report.add(VTK, |out| coarse.write_vtk(out, None))?;
        let mut coarsening =
            Coarsening { report, expected_error, in_place: rewritten.in_place, wells: coarse_wells };
        page::add_facts(&mut coarsening, &coarse, &rewritten);
        let page = page::report(&coarse, &coarsening, (history, &rewritten), pseudo_pressure)?;
        coarsening.report.files.push((REPORT, page));
        options.report(Progress::TOTAL, Progress::TOTAL)?;
        Ok(coarsening)
    }
}

/// Gives each saturation table the mean beta* of its blocks, and takes what that does from the D-factors.
fn hand_inertia_to_rock(
    deck: &Deck,
    prepared: &Prepared,
    network: &mut ForSimulator,
    flow: &Flow,
    options: &Options,
    warnings: &mut Vec<String>,
) -> Result<Vec<f64>> {
    let model: &Model = network.model();
    let (coarse, lattice) = (CoarseDeck::cells(deck, model)?, model.partition.lattice());
    let (count, tables) = prepared.tables(&coarse)?;
    let fits = memory::collected(model.blocks.iter().map(|block| block.default_beta()))?;
    let betas: Vec<f64> =
        (1..=count).map(|table| mean_beta(&coarse, &fits, &|block| tables[block] == table)).collect();
    // The loss over half a block is beta L / (2 A²), and T = k A / L gives the area that conducts.
    let halves = memory::collected(model.blocks.iter().zip(&tables).map(|(block, table)| {
        let beta = betas.get(table - 1).copied().unwrap_or(0.0);
        [0, 1, 2].map(|axis| beta * block.sealed[axis] * block.length[axis] / (2.0 * block.volume))
    }))?;
    let inertia = |pair: [usize; 2], transmissibility: f64| {
        let axis = (0..2)
            .find(|&axis| lattice.position(pair[0])[axis] != lattice.position(pair[1])[axis])
            .unwrap_or(2);
        (halves[pair[0]][axis] + halves[pair[1]][axis]) / transmissibility
    };
    let spent = network.hand_inertia_to_rock(&inertia, options)?;
    if let Some(&first) = spent.first() {
        warnings.push(format!(
            "In {} of the wells, such as {}, VDFLOWR alone gives more inertial loss than the cells do; they get no D-factor.",
            spent.len(),
            flow.wells[first].name()
        ));
    }
    Ok(betas)
}
