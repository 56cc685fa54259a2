//! Bytes become tokens (`source`, `lexer`, `number`), and tokens become records and arrays across
//! includes (`input`). `shape` knows the form of every keyword's data, by which `pass` goes over what
//! nobody reads. Nothing here knows what a keyword does to a grid.

mod include;
pub(super) mod input;
pub(super) mod keywords;
pub(super) mod lexer;
pub(super) mod number;
mod pass;
pub(super) mod piece;
pub(super) mod place;
pub(super) mod record;
pub(super) mod runs;
pub(super) mod section;
pub(super) mod shape;
pub(super) mod source;
mod table;
pub(super) mod warnings;
