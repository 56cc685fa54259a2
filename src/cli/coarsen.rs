//! `forchup coarsen`.

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use super::answer::Answer;
use super::input::{BlockFlags, DeckFlags};
use super::output::{Output, uninterrupted};
use super::progress::Step;
use super::quantity;
use crate::coarsen::{CoarseWell, CoarsenOptions, Coarsening, Deliverability};
use crate::support::error::Result;
use crate::support::options::Options;

/// Writes a whole coarse deck that runs as it is, and says how far to trust it
#[derive(Args)]
#[command(after_help = "\
Examples:
  forchup coarsen FIELD.DATA --blocks 12,44,17 --beta jones --output coarse/
  forchup coarsen FIELD.DATA --blocks /3 --keep FIPNUM,seals
  forchup coarsen FIELD.DATA --blocks /4,/4,3:7:12 --local")]
pub(super) struct Coarsen {
    /// A whole Eclipse deck
    deck: PathBuf,
    #[command(flatten)]
    blocks: BlockFlags,
    /// The folder to write COARSE.DATA, its includes and the report to; it is made if need be
    #[arg(long, short, value_name = "FOLDER", default_value = "coarse")]
    output: PathBuf,
    /// Take the connections from local solves alone, for a grid too large to calibrate to its wells
    #[arg(long)]
    local: bool,
    /// Write the rock's inertia as VDFLOWR, for Eclipse, and only the rest as D-factors. OPM Flow stops on it
    #[arg(long)]
    vdflowr: bool,
    /// Leave out these keywords, such as those that cannot be mapped to blocks
    #[arg(long, value_name = "KEYWORDS", value_delimiter = ',')]
    leave_out: Vec<String>,
    /// The reservoir's, in K, for the pseudo-pressure [default: the deck's RTEMP, or what its gas table implies]
    #[arg(long, value_name = "KELVIN", value_parser = |text: &str| quantity::positive(text, &[("K", 1.0)]))]
    temperature: Option<f64>,
    /// The number of threads; 0 for all cores
    #[arg(long, default_value_t = 0, allow_negative_numbers = true)]
    threads: i64,
    #[command(flatten)]
    reading: DeckFlags,
}

fn well_facts(well: &CoarseWell) -> Value {
    let gas = |own: Deliverability| {
        json!({
            "a": own.a,
            "b": own.b,
            "d_factor": own.d_factor,
            "open_flow_potential": own.open_flow_potential,
            "rate": own.rate,
            "inertial_share": own.inertial_share,
        })
    };
    json!({ "name": well.name, "expected_error": well.expected_error, "fine": well.fine.map(gas), "coarse": well.coarse.map(gas) })
}

impl Coarsen {
    pub(super) fn run(self, quiet: bool) -> Result<Answer> {
        let mut options = Options::default();
        options.set_int("threads", self.threads)?;
        let deck = self.reading.read(&self.deck, None, quiet)?;
        let partition = self.blocks.partition(&deck)?;
        Output::check(&self.output, &Coarsening::names(), &deck.files)?;
        let Self { local, vdflowr, leave_out, temperature, .. } = self;
        let settings = CoarsenOptions { local, vdflowr, leave_out, temperature };
        let coarsening =
            deck.coarsen(&partition, &settings, &Step::new("Coarsening", quiet).watch(&options))?;
        let files = uninterrupted(|| coarsening.write(&self.output))?;

        let mut answer = Answer::default();
        answer.verdict = coarsening.verdict;
        answer.warn(&coarsening.warnings);
        coarsening.rows.into_iter().for_each(|(label, text)| answer.row(label, text));
        answer.fact("title", deck.title.clone());
        answer.fact("units", deck.units().keyword());
        answer.fact("cells", deck.grid().cells());
        answer.fact("blocks", partition.blocks());
        answer.fact("cuts", [0, 1, 2].map(|axis| partition.cuts(axis)));
        answer.fact("active_blocks", coarsening.active_blocks);
        answer.fact("expected_error", coarsening.expected_error);
        let phases = |[oil, water, gas]: [f64; 3]| json!({ "oil": oil, "water": water, "gas": gas });
        answer.fact(
            "in_place",
            coarsening
                .in_place
                .map(|[fine, coarse]| json!({ "fine": phases(fine), "coarse": phases(coarse) })),
        );
        answer.fact("wells", coarsening.wells.iter().map(well_facts).collect::<Value>());
        answer.files(&files);
        coarsening.gas_wells.iter().for_each(|table| answer.table(table));
        Ok(answer)
    }
}
