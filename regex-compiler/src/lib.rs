//! The pattern compiler of `regex-typed`: a pattern in, tokens out.
//!
//! This crate's interface serves `regex-typed` alone and can change in any release.

#![forbid(unsafe_code)]

pub mod analysis;
pub mod automaton;
pub mod blocks;
mod checked;
mod classes;
pub mod diagnostic;
pub mod emit;
pub mod fields;
mod flavor;
mod group_table;
pub mod groups;
pub mod hir;
pub mod lexer;
mod limits;
mod lower;
mod optimisation;
mod options;
pub mod ordered;
mod parse;
pub mod partial;
pub mod pieces;
pub mod plan;
pub mod prefilter;
pub mod program;
mod read;
pub mod rewrite;
pub mod set;
mod source;
pub mod span;
pub mod strategy;

pub use checked::Checked;
pub use diagnostic::{Diagnostic, Rejected};
pub use flavor::Flavor;
pub use limits::MOST_RULES;
pub use optimisation::Optimisation;
pub use options::Options;
pub use read::{read, read_piece};
pub use set::MANY_PATTERNS;
pub use source::Source;
