//! The coarse network: all that a two-point simulator needs of a model. Two-point solves, the face
//! multipliers of solves on the block laws, the deck writer and the C API all read it.

mod completion;
mod connection;
mod contact;
mod graph;
mod path;
mod query;

pub use completion::BlockCompletion;
pub(crate) use completion::{KnownWell, Wells};
pub use connection::{Connection, ConnectionRate};
pub(crate) use contact::{Contact, Link};
pub(crate) use graph::Network;
pub(crate) use path::HalfPath;
pub use query::NetworkBlock;
