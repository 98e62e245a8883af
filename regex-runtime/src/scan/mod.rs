//! The scan kernels: runs of a class, fixed windows, word tables and the search for candidates.
//!
//! Generated code describes each scan with a constant. An optimised build inlines the kernel and
//! folds that constant into it, which leaves a loop specialised to the pattern. A debug build
//! calls the one copy compiled in this crate, which keeps users' builds quick.

mod any_byte;
mod block;
mod byte_class;
mod char_class;
mod filter;
pub mod keywords;
mod lanes;
mod last_bytes;
mod pair;
#[cfg(test)]
mod tests;
mod unrolled;
mod vector;
mod word_table;

pub(crate) use any_byte::any_byte;
pub use block::{Block, NextBlock};
pub use byte_class::ByteClass;
pub use char_class::{CharClass, Ideographs};
pub use filter::{Filter, Filtered, Nibbles, Probe, hash_slot, next_block};
pub use keywords::Keywords;
pub use lanes::lanes_match;
pub use last_bytes::LastBytes;
pub use pair::Pair;
pub use unrolled::MOST_UNROLLED;
pub(crate) use unrolled::unrolled;
#[cfg(all(feature = "engine", feature = "alloc"))]
pub(crate) use vector::utf8::{utf8_part, valid_utf8};
pub use word_table::WordTable;
