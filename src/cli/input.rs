//! The flags that commands share, and the deck, options and fluid that they give.

use std::io::Read;
use std::path::Path;

use clap::Args;

use super::progress::Step;
use super::quantity;
use crate::deck::{Deck, DeckOptions, FORCHHEIMER, Units};
use crate::model::Partition;
use crate::report::numbers::short;
use crate::rock::{Correlation, Field, MILLIDARCY};
use crate::support::error::{Error, ErrorKind, Result, require};
use crate::support::options::{CoarseScheme, Options};
use crate::upscale::paper;

/// One whole number for each axis.
#[derive(Clone)]
pub(super) struct Counts(pub Vec<usize>);

impl std::str::FromStr for Counts {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let counts = text.split([',', 'x']).map(|part| part.trim().parse().ok());
        counts
            .collect::<Option<_>>()
            .map(Self)
            .ok_or("it must be whole numbers between commas, as in 12,44,17")
    }
}

#[derive(Args)]
#[group(skip)]
pub(super) struct BlockFlags {
    /// The coarse blocks: for each axis a count such as 12, a factor such as /3, or the cells that blocks end with, such
    /// as 4:9:15. One factor serves all axes
    #[arg(long, short, value_name = "NX,NY,NZ", required = true)]
    blocks: Option<String>,
    /// Put on block faces the boundaries of these region arrays, such as FIPNUM, and with `seals` the layers and faults
    /// that seal
    #[arg(long, value_name = "ARRAYS", value_delimiter = ',', requires = "blocks")]
    keep: Vec<String>,
}

impl BlockFlags {
    pub(super) fn partition(&self, deck: &Deck) -> Result<Partition> {
        deck.partition(
            self.blocks.as_deref().unwrap_or_default(),
            &self.keep.iter().map(String::as_str).collect::<Vec<_>>(),
        )
    }
}

/// Where beta comes from.
#[derive(Clone)]
pub(super) enum Beta {
    Constant(f64),
    Correlation(Correlation),
    Keyword(String),
}

const BETA_FORMS: &str = "a number, firoozabadi-katz, jones, geertsma, ergun, C,M,N or a keyword of the deck";

fn parse_beta(text: &str) -> std::result::Result<Beta, String> {
    const UNITS: quantity::Units = &[("/m", 1.0), ("/ft", 1.0 / 0.3048), ("/cm", 100.0), ("F", FORCHHEIMER)];
    if let Ok(named) = text.parse() {
        return Ok(Beta::Correlation(named));
    }
    if text.starts_with(|first: char| first.is_ascii_alphabetic()) {
        let is_keyword = text.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
        return is_keyword.then(|| Beta::Keyword(text.to_owned())).ok_or(format!("it must be {BETA_FORMS}"));
    }
    let numbers: Option<Vec<f64>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
    match (numbers.as_deref(), quantity::parse(text, UNITS)) {
        (Some(&[c, m, n]), _) => {
            Ok(Beta::Correlation(Correlation::PowerLaw { c: c * MILLIDARCY.powf(-m), m, n }))
        }
        (_, Ok(beta)) if beta >= 0.0 => Ok(Beta::Constant(beta)),
        (_, Ok(_)) => Err("beta must not be negative".to_owned()),
        _ => Err(format!("it must be {BETA_FORMS}")),
    }
}

impl std::fmt::Display for Beta {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Constant(beta) => write!(f, "{} /m", short(*beta)),
            Self::Keyword(keyword) => write!(f, "the deck's {}", keyword.to_ascii_uppercase()),
            Self::Correlation(Correlation::PowerLaw { c, m, n }) => {
                write!(f, "{} k^{m} phi^{n} /m, with k in mD", short(c * MILLIDARCY.powf(*m)))
            }
            Self::Correlation(correlation) => f.write_str(
                Correlation::NAMED.iter().find(|named| named.1 == *correlation).map_or("", |named| named.0),
            ),
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading the deck")]
pub(super) struct DeckFlags {
    /// The Forchheimer coefficient [default: none, for Darcy flow]
    ///
    /// One of:
    ///   a number in 1/m, or followed by /ft, /cm or F (Forchheimer units)
    ///   firoozabadi-katz (also dake), jones, geertsma or ergun
    ///   C,M,N for C k^M phi^N in 1/m, with k in mD
    ///   the keyword of an array in the deck, or VDFLOW or VDFLOWR
    #[arg(long, value_parser = parse_beta, allow_hyphen_values = true, verbatim_doc_comment)]
    pub beta: Option<Beta>,
    /// The number of cells, for a file without DIMENS or SPECGRID
    #[arg(long, value_name = "NX,NY,NZ")]
    dimens: Option<Counts>,
    /// metric, field or lab, for a file that names no units
    #[arg(long)]
    units: Option<Units>,
    #[arg(skip)]
    pub may_lack_permeability: bool,
}

impl DeckFlags {
    /// Reads the deck, with its grid as of `date`, and sets beta.
    pub(super) fn read(&self, path: &Path, date: Option<&str>, quiet: bool) -> Result<Deck> {
        let _step = Step::new("Reading the deck", quiet);
        let mut options = DeckOptions { units: self.units, ..DeckOptions::default() };
        (options.may_lack_permeability, options.date) = (self.may_lack_permeability, date.map(str::to_owned));
        if let Some(Counts(cells)) = &self.dimens {
            require!(
                cells.len() == 3 && !cells.contains(&0),
                "--dimens needs three counts above 0, as in 60,30,5"
            );
            options.cells = Some([cells[0], cells[1], cells[2]]);
        }
        if let Some(Beta::Keyword(keyword)) = &self.beta {
            options.beta_keyword = Some(keyword.to_ascii_uppercase());
        }
        let mut deck = Deck::read(path, &options).map_err(|error| match &options.beta_keyword {
            // A misspelt correlation is taken for a keyword.
            Some(keyword) if error.to_string().contains(&format!("come from {keyword}")) => {
                Error::new(error.kind(), format!("{error}; --beta takes {BETA_FORMS}"))
            }
            _ => error,
        })?;
        if !self.may_lack_permeability && deck.grid().require_permeability().is_err() {
            let message = "PERMX is missing; the grid needs a permeability, which an EGRID file gets from the \
                INIT file of the same name";
            return Err(Error::new(ErrorKind::Format, format!("{}: {message}", path.display())));
        }
        let set = match self.beta {
            Some(Beta::Constant(beta)) => deck.grid_mut().set_field(Field::Beta, &[beta]).map(drop),
            Some(Beta::Correlation(correlation)) => {
                deck.grid_mut().set_beta_correlation(correlation).map(drop)
            }
            _ => Ok(()),
        };
        set.map_err(|error| error.within("--beta"))?;
        Ok(deck)
    }

    /// Checks that none of these flags came with a saved model.
    pub(super) fn require_none(&self) -> Result<()> {
        require!(
            self.beta.is_none() && self.dimens.is_none() && self.units.is_none(),
            "--beta, --dimens and --units are for reading a deck; this file is a saved model"
        );
        Ok(())
    }
}

/// Whether a file is a saved model rather than a deck.
pub(super) fn is_model(path: &Path) -> Result<bool> {
    let magic = crate::model::file::MAGIC;
    let mut start = Vec::new();
    // A pipe can be read only once, and so is taken for a deck.
    if path.is_file() {
        let read =
            std::fs::File::open(path).and_then(|file| file.take(magic.len() as u64).read_to_end(&mut start));
        read.map_err(|error| Error::new(ErrorKind::Io, format!("cannot read {}: {error}", path.display())))?;
    }
    Ok(start == magic || path.extension().is_some_and(|extension| extension == "forchup"))
}

/// The library's options, under their own names.
#[derive(Args)]
#[command(next_help_heading = "Options of the library")]
pub(super) struct OptionFlags {
    /// The blocks around a tile that the solves for its connections see; 0 for connections from k* alone [default: 1,
    /// or 0 with a flag that is for solves on the block laws]
    #[arg(long, value_name = "BLOCKS", allow_negative_numbers = true)]
    border: Option<i64>,
    /// What carries the inertia where wells are fitted: rock, or wells for their D-factors alone [default: rock]
    #[arg(long)]
    inertia: Option<String>,
    /// The conditions on a block: sealed, periodic, linear or paper [default: sealed]
    #[arg(long)]
    boundary: Option<String>,
    /// The root mean square error allowed in a block's law [default: 0.01]
    #[arg(long, allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// The number of threads; 0 for all cores
    #[arg(long, default_value_t = 0, allow_negative_numbers = true)]
    threads: i64,
    /// numerical, or the layer formula parallel or perpendicular [default: numerical]
    #[arg(long)]
    method: Option<String>,
    /// constant or polynomial [default: constant]
    #[arg(long, alias = "permeability_shape", value_name = "SHAPE")]
    permeability_shape: Option<String>,
    /// constant or polynomial [default: constant]
    #[arg(long, alias = "porosity_shape", value_name = "SHAPE")]
    porosity_shape: Option<String>,
    /// Elements along each axis of a block in a coarse solve; 0 lets the solver choose
    #[arg(long, default_value_t = 0, allow_negative_numbers = true)]
    subdivisions: i64,
    /// What a coarse solve uses: block_laws, or two_point for the network [default: two_point with a border
    /// or a calibration]
    #[arg(long)]
    scheme: Option<String>,
    /// The instruction set of the block solver [default: auto]
    #[arg(long)]
    vector: Option<String>,
}

impl OptionFlags {
    pub(super) fn options(&self) -> Result<Options> {
        let mut options = Options::default();
        options.set_int("threads", self.threads)?.set_int("subdivisions", self.subdivisions)?;
        if let Some(tolerance) = self.tolerance {
            options.set_real("tolerance", tolerance)?;
        }
        options.set_string("boundary", self.boundary.as_deref().unwrap_or("sealed"))?;
        let words = [
            ("method", &self.method),
            ("permeability_shape", &self.permeability_shape),
            ("porosity_shape", &self.porosity_shape),
            ("scheme", &self.scheme),
            ("inertia", &self.inertia),
            ("vector", &self.vector),
        ];
        for (name, value) in words {
            if let Some(value) = value {
                options.set_string(name, value)?;
            }
        }
        let is_for_block_laws =
            paper::applies(&options) || options.subdivisions > 0 || options.scheme == CoarseScheme::BlockLaws;
        options.set_int("border", self.border.unwrap_or((!is_for_block_laws).into()))?;
        Ok(options)
    }

    /// Whether a flag was given that only upscaling heeds.
    pub(super) fn shape_the_model(&self) -> bool {
        let words = [&self.boundary, &self.method, &self.permeability_shape, &self.porosity_shape];
        self.tolerance.is_some() || self.border.is_some() || words.iter().any(|word| word.is_some())
    }
}
