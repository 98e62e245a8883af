//! The types that users touch. `regex-typed` re-exports them.

// Rustdoc lists the methods of `Regex` in the order of these modules.
mod regex;

mod captures;
mod erased;
mod groups;
mod inputs;
pub mod iter;
mod limited;
mod matched;
pub mod pattern;
#[cfg(feature = "alloc")]
pub mod set;
mod text;
#[cfg(feature = "alloc")]
mod valid;

pub use captures::Captures;
pub use erased::{DynBytesCaptures, DynBytesRegex, DynCaptures, DynRegex, Erased};
pub use groups::Groups;
pub use inputs::{AwaitingWith, Inputs};
pub use limited::Limited;
pub use matched::Match;
pub use pattern::Pattern;
pub use regex::{Regex, regex_of};
pub use text::Text;
#[cfg(feature = "alloc")]
pub(crate) use {
    regex::{SlotsOf, unlimited},
    text::Storage,
    valid::valid_up_to,
};
