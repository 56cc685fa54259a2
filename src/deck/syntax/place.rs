//! Where in a deck something stands.

use std::fmt::{self, Display};
use std::rc::Rc;

use crate::support::error::{Error, ErrorKind};

/// A line of a file, and the keyword that it belongs to.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub file: Rc<str>,
    pub line: u64,
    pub keyword: Rc<str>,
}

impl Place {
    pub(crate) fn error(&self, message: impl Display) -> Error {
        Error::new(ErrorKind::Format, format!("{self}: {message}"))
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)?;
        if self.keyword.is_empty() { Ok(()) } else { write!(f, ": {}", self.keyword) }
    }
}

/// A cell for a message, counted from 1 as in a deck.
pub(crate) fn cell_text([i, j, k]: [usize; 3]) -> String {
    format!("cell I={}, J={}, K={}", i + 1, j + 1, k + 1)
}
