//! Facts about a lowered tree that rewrites and plans rest on.
//!
//! Each is a safe approximation: it may allow more than the tree can match, never less.

mod anchor;
mod byte_set;
mod class;
mod edges;
mod emptiness;
mod frequency;
mod literals;
mod prefixes;
mod recursion;
mod sequence;
pub(crate) mod spellings;
mod utf8;
mod width;

pub(crate) use anchor::{has_origin, is_anchored};
pub use byte_set::ByteSet;
pub use class::Class;
pub(crate) use edges::{consumed_chars, first_chars, last_chars, leading_chars, overlap, within};
pub(crate) use emptiness::{Emptiness, hides_empty_iteration};
pub(crate) use literals::literal_prefixes;
pub(crate) use prefixes::{Detail, Prefix, prefixes};
pub use recursion::may_recurse_in_place;
pub(crate) use sequence::flatten;
pub(crate) use utf8::{
    bytes_of, exact_bytes, lengths_of, narrow_bytes, second_bytes, surrogates, wide_part,
};
pub(crate) use width::Width;
