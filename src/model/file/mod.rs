//! The model file, and merging pieces of a model. `docs/model-file.md` specifies the format.

mod export;
mod merge;
mod metadata;
mod records;
mod sections;
mod version1;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::Model;
use super::codec::{Reader, Writer};
use crate::support::crc::crc32;
use crate::support::disk::write_atomically;
use crate::support::error::{Error, ErrorKind, Result, fail};
use crate::support::memory;

use metadata::Metadata;

/// The high bit and the line ending show a transfer in text mode.
pub(crate) const MAGIC: &[u8; 8] = b"\x89FCHUP\r\n";
const VERSION: u64 = 2;
/// The magic, the version and the file's length.
const HEAD_BYTES: usize = 24;
const CHECKSUM_BYTES: usize = 4;

impl Model {
    /// Writes the model, or this piece of one, to a file. An existing file is replaced in one step,
    /// so it survives a failure.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let bytes = self.to_bytes()?;
        write_atomically(path.as_ref(), |file| file.write_all(&bytes))
    }

    /// Reads a saved model, which answers bit for bit as the one that was saved.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        read(path).and_then(|bytes| Self::from_bytes(&bytes)).map_err(|error| error.within(path.display()))
    }

    /// What [`Model::save`] would write.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let mut out = Writer::default();
        out.raw(MAGIC)?;
        out.raw(&VERSION.to_le_bytes())?;
        out.integer(0)?;
        Metadata::of(self).encode(&mut out)?;
        sections::encode(self, &mut out)?;
        let length = (out.bytes.len() + CHECKSUM_BYTES) as u64;
        out.bytes[HEAD_BYTES - 8..HEAD_BYTES].copy_from_slice(&length.to_le_bytes());
        out.raw(&crc32(&out.bytes).to_le_bytes())?;
        Ok(out.bytes)
    }

    /// Reads what [`Model::to_bytes`] or [`Model::save`] wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let (version, stated) = head(bytes)?;
        require_length(stated, bytes.len() as u64)?;
        let (content, checksum) = bytes.split_at(bytes.len() - CHECKSUM_BYTES);
        if crc32(content).to_le_bytes() != checksum {
            fail!(Format, "the model is damaged: its checksum does not match its content");
        }
        decode(&mut Reader { rest: &content[HEAD_BYTES..] }, version).map_err(|error| match error.kind() {
            ErrorKind::OutOfMemory => error,
            _ => Error::new(ErrorKind::Format, format!("the model is not valid: {error}")),
        })
    }
}

/// Reads a file, but no further than its head if that shows that it is not a whole model.
fn read(path: &Path) -> Result<Vec<u8>> {
    let unreadable = |error| Error::new(ErrorKind::Io, format!("cannot read the file: {error}"));
    let mut file = File::open(path).map_err(unreadable)?;
    let mut bytes = Vec::new();
    (&mut file).take(HEAD_BYTES as u64).read_to_end(&mut bytes).map_err(unreadable)?;
    let (_, stated) = head(&bytes)?;
    let actual = file.metadata().map_err(unreadable)?;
    // A pipe has no length, and its buffer grows with what arrives.
    if actual.is_file() {
        require_length(stated, actual.len())?;
        memory::reserve(&mut bytes, usize::try_from(stated).unwrap_or(usize::MAX))?;
    }
    file.take(stated).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

/// Checks the head, and returns the version and the length that it gives for the whole.
fn head(bytes: &[u8]) -> Result<(u64, u64)> {
    if bytes.is_empty() {
        fail!(Format, "this is empty, not a forchup model");
    }
    if !bytes.starts_with(MAGIC) && !MAGIC.starts_with(bytes) {
        fail!(Format, "this is not a forchup model: it does not start as one");
    }
    if bytes.len() < HEAD_BYTES {
        fail!(Format, "the model is truncated: it has only {} bytes", bytes.len());
    }
    let word = |at: usize| u64::from_le_bytes(std::array::from_fn(|byte| bytes[at + byte]));
    let (version, length) = (word(8), word(16));
    if version > VERSION {
        fail!(
            Format,
            "the model has format version {version}; forchup {} reads up to {VERSION}, so it needs a newer one",
            env!("CARGO_PKG_VERSION")
        );
    }
    if version == 0 || length < (HEAD_BYTES + CHECKSUM_BYTES) as u64 {
        fail!(Format, "the model is damaged: it states format version {version} and {length} bytes");
    }
    Ok((version, length))
}

fn require_length(stated: u64, actual: u64) -> Result<()> {
    if actual < stated {
        fail!(Format, "the model is truncated: it has {actual} of its {stated} bytes");
    }
    if actual > stated {
        fail!(Format, "the model is damaged: it has {actual} bytes and states {stated}");
    }
    Ok(())
}

fn decode(input: &mut Reader, version: u64) -> Result<Model> {
    let metadata = Metadata::decode(input)?;
    if version == 1 { version1::decode(input, metadata) } else { sections::decode(input, metadata) }
}
