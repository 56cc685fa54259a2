//! The library's one error type.

use std::fmt;

/// The result of every call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// What kind of thing went wrong. Each kind is one status of the C API.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is missing, out of range or does not combine with another.
    InvalidArgument,
    /// The flow problem has no solution, or no unique one.
    NoSolution,
    /// An iteration stopped short of its tolerance.
    NotConverged,
    /// Memory or a thread could not be had.
    OutOfMemory,
    /// The progress callback asked to stop.
    Cancelled,
    /// A file could not be read or written.
    Io,
    /// A file's content is damaged or not understood.
    Format,
    /// A fault in the library.
    Internal,
}

/// A failure, with a message that says what, where, and what would be right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { kind, message }
    }

    /// Kept out of line, so that each of the hundreds of checks compiles to one call.
    #[cold]
    #[inline(never)]
    pub(crate) fn formatted(kind: ErrorKind, message: fmt::Arguments) -> Self {
        Self::new(kind, fmt::format(message))
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The same error, with the place where it arose in front.
    pub(crate) fn within(self, place: impl fmt::Display) -> Self {
        Self::formatted(self.kind, format_args!("{place}: {}", self.message))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Returns an error of the named kind with a formatted message.
macro_rules! fail {
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::support::error::Error::formatted($crate::support::error::ErrorKind::$kind, format_args!($($message)+)))
    };
}

/// Returns an invalid-argument error unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            $crate::support::error::fail!(InvalidArgument, $($message)+)
        }
    };
}

pub(crate) use {fail, require};

/// Writes a number for a message: plainly when of moderate size, otherwise with an exponent.
pub(crate) fn number(value: f64) -> String {
    if value == 0.0 || (1e-4..1e9).contains(&value.abs()) { format!("{value}") } else { format!("{value:e}") }
}

/// Checks a quantity that must be finite and above zero.
pub(crate) fn require_positive(name: &str, value: f64) -> Result<()> {
    require!(value > 0.0 && value.is_finite(), "{name} is {}; it must be finite and positive", number(value));
    Ok(())
}
