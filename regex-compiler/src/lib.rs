//! The pattern compiler of `regex-typed`: a pattern in, tokens out.
//!
//! This crate's interface serves `regex-typed` alone and can change in any release.

#![forbid(unsafe_code)]

pub mod analysis;
pub mod automaton;
mod checked;
mod classes;
pub mod diagnostic;
pub mod emit;
pub mod fields;
mod flavor;
pub mod groups;
pub mod hir;
mod limits;
mod lower;
mod options;
pub mod ordered;
mod parse;
pub mod plan;
pub mod program;
mod read;
pub mod rewrite;
pub mod span;

pub use checked::Checked;
pub use diagnostic::{Diagnostic, Rejected};
pub use flavor::Flavor;
pub use options::{Options, Source};
pub use read::read;
