//! Where in a deck something stands.

use std::fmt::{self, Display};
use std::ops::Range;
use std::sync::Arc;

use super::section::Section;
use crate::support::error::{Error, ErrorKind};

/// A line of a file, and the keyword that it belongs to.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub file: Arc<str>,
    /// 0 in a binary file.
    pub line: u64,
    pub keyword: Arc<str>,
}

/// The text of a keyword and its data, for whoever rewrites the deck.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub keyword: Arc<str>,
    pub section: Section,
    /// Among the files in the order in which they were opened.
    pub file: usize,
    pub line: u64,
    /// From the keyword's first letter to the end of the last line of its data, as the file is encoded. Data
    /// that goes on in another file ends with the INCLUDE that names it.
    pub bytes: Range<u64>,
    /// The file of an INCLUDE that could be read.
    pub opens: Option<usize>,
}

impl Place {
    pub(crate) fn error(&self, message: impl Display) -> Error {
        Error::new(ErrorKind::Format, format!("{self}: {message}"))
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        if self.line > 0 {
            write!(f, ":{}", self.line)?;
        }
        if self.keyword.is_empty() { Ok(()) } else { write!(f, ": {}", self.keyword) }
    }
}

/// A cell for a message, counted from 1 as in a deck.
pub(crate) fn cell_text([i, j, k]: [usize; 3]) -> String {
    format!("cell I={}, J={}, K={}", i + 1, j + 1, k + 1)
}
