//! The Unicode data behind classes: named classes, properties, case folding and graphemes.

pub mod ascii;
mod folding;
mod grapheme;
mod named;
mod property;
pub mod standard;
pub mod utf8;

pub use folding::{Casing, Folding, MultiCharFold, RARE_SPELLINGS, expansions, with_a_case_in};
pub use grapheme::grapheme_cluster;
pub use named::{NamedClass, class, from_unicode_class, known_property};
pub use property::{
    ASCII_CASES, BINARY_CASES, CATEGORY_CASES, Family, PropertyError, PropertyNames, Spelling,
    Widening,
};
