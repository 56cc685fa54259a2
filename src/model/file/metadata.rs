//! The JSON at the start of a model file. It holds nothing that depends on how the work was run,
//! such as a date or a thread count, so equal models are equal files.

use crate::model::codec::{Reader, Writer};
use crate::model::{Block, Model, Network, Partition};
use crate::support::error::{Result, fail, require, require_positive};
use crate::support::json::reads_and_writes_json;
use crate::support::options::Options;

/// The JSON parser allocates infallibly, so it is given little.
const MOST_BYTES: usize = 1 << 20;

pub(super) struct Metadata {
    pub library_version: String,
    pub inputs: Inputs,
    pub options: Recipe,
    pub first_block: usize,
    pub block_count: usize,
    pub calibrated: bool,
}

pub(super) struct Inputs {
    pub cells: Vec<usize>,
    pub blocks: Vec<usize>,
    pub exponents: Vec<f64>,
}

/// The options that shape a model.
pub(super) struct Recipe {
    boundary: String,
    method: String,
    permeability_shape: String,
    porosity_shape: String,
    pub tolerance: f64,
}

reads_and_writes_json!(Metadata { library_version, inputs, options, first_block, block_count, calibrated });
reads_and_writes_json!(Inputs { cells, blocks, exponents });
reads_and_writes_json!(Recipe { boundary, method, permeability_shape, porosity_shape, tolerance });

impl Metadata {
    pub(super) fn of(model: &Model) -> Self {
        let dim = model.dim();
        Self {
            library_version: env!("CARGO_PKG_VERSION").to_owned(),
            inputs: Inputs {
                cells: model.partition.cells()[..dim].to_vec(),
                blocks: model.partition.blocks()[..dim].to_vec(),
                exponents: model.exponents.clone(),
            },
            options: Recipe::of(model),
            first_block: model.first,
            block_count: model.blocks.len(),
            calibrated: model.calibration.is_some(),
        }
    }

    /// The model that this describes, with no calibration yet.
    pub(super) fn into_model(
        self,
        partition: Partition,
        widths: [Vec<f64>; 3],
        blocks: Vec<Block>,
        network: Network,
    ) -> Result<Model> {
        Ok(Model {
            partition,
            widths,
            options: self.options.restore()?,
            exponents: self.inputs.exponents,
            first: self.first_block,
            blocks,
            network,
            local: None,
            calibration: None,
            unknown_sections: Vec::new(),
        })
    }

    pub(super) fn encode(&self, out: &mut Writer) -> Result<()> {
        let text = serde_json::to_vec(self).or_else(|error| fail!(Internal, "metadata: {error}"))?;
        let terms = self.inputs.exponents.len();
        require!(text.len() <= MOST_BYTES, "the law's {terms} terms are too many for a model file");
        out.integer(text.len())?;
        out.raw(&text)
    }

    pub(super) fn decode(input: &mut Reader) -> Result<Self> {
        let length = input.count(1)?;
        if length > MOST_BYTES {
            fail!(Format, "its metadata has {length} bytes; the limit is {MOST_BYTES}");
        }
        let metadata: Self =
            serde_json::from_slice(input.raw(length)?).or_else(|error| fail!(Format, "metadata: {error}"))?;
        let Inputs { cells, blocks, exponents } = &metadata.inputs;
        let total = cells.iter().try_fold(1u32, |total, &count| total.checked_mul(count.try_into().ok()?));
        if !(2..=3).contains(&cells.len()) || blocks.len() != cells.len() || total.is_none() {
            fail!(Format, "metadata: no grid has {cells:?} cells in {blocks:?} blocks");
        }
        exponents.iter().try_for_each(|&exponent| require_positive("an exponent", exponent))?;
        Ok(metadata)
    }
}

impl Recipe {
    pub(super) fn of(model: &Model) -> Self {
        let options = &model.options;
        Self {
            boundary: options.boundary.name().to_owned(),
            method: options.method.name().to_owned(),
            permeability_shape: options.permeability_shape.name().to_owned(),
            porosity_shape: options.porosity_shape.name().to_owned(),
            tolerance: options.tolerance(model.dim()),
        }
    }

    /// The options that are words, by name.
    pub(super) fn words(&self) -> [(&'static str, &str); 4] {
        [
            ("boundary", &self.boundary),
            ("method", &self.method),
            ("permeability_shape", &self.permeability_shape),
            ("porosity_shape", &self.porosity_shape),
        ]
    }

    fn restore(&self) -> Result<Options> {
        let mut options = Options::default();
        for (name, word) in self.words() {
            options.set_string(name, word)?;
        }
        options.set_real("tolerance", self.tolerance)?;
        Ok(options)
    }
}
