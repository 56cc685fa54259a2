//! `forchup coarsen`.

use std::path::PathBuf;

use clap::Args;

use super::input::{BlockFlags, DeckFlags};
use super::output;
use super::progress::Step;
use super::quantity;
use crate::coarsen::{CoarsenOptions, FILES};
use crate::report::Report;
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

impl Coarsen {
    pub(super) fn run(self, quiet: bool) -> Result<Report> {
        let mut options = Options::default();
        options.set_int("threads", self.threads)?;
        let deck = self.reading.read(&self.deck, None, quiet)?;
        let partition = self.blocks.partition(&deck)?;
        output::check(&self.output, FILES, &deck.files)?;
        let Self { local, vdflowr, leave_out, temperature, .. } = self;
        let settings = CoarsenOptions { local, vdflowr, leave_out, temperature };
        let coarsening =
            deck.coarsen(&partition, &settings, &Step::new("Coarsening", quiet).watch(&options))?;
        output::write(coarsening.report, &self.output)
    }
}
