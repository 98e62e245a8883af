//! The `regex` crate. Its own parser reads its patterns, so it has no rules: see `lower::rust`.

use super::{AfterEmpty, Grammar, Profile, Syntax};

pub const PROFILE: Profile = Profile::new(
    "rust",
    Grammar::RegexSyntax,
    Syntax::Rust,
    AfterEmpty::SkipAdjacent,
);
