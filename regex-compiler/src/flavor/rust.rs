//! The `regex` crate. Its own parser reads its patterns, so it has no rules: see `lower::rust`.

use super::{AfterEmpty, FlavorSpec, Grammar, Syntax};

pub const SPEC: FlavorSpec = FlavorSpec::new(
    "rust",
    Grammar::RegexSyntax,
    Syntax::Rust,
    AfterEmpty::SkipAdjacent,
);
