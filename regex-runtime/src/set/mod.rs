//! The prefilter of a set: it names the rules that may match a text, so that only those are tried.
//!
//! | a rule that | is found by |
//! | --- | --- |
//! | is anchored at the start | the [`Dispatch`] table, a DFA that stops when few rules are left |
//! | needs some literals | one scan for the [`Literals`] of all rules |
//! | is neither | one lazy DFA, where a thread can keep it |
//!
//! The first two are built by the macro, and need no heap.

mod lists;
pub mod literals;
mod prefilter;

pub use lists::Lists;
pub use literals::Literals;
pub use prefilter::{Dispatch, Marker, RequiredLiterals, RuleBits, Seen, SetPrefilter, mark};
