//! The description of one flavor: its names, its syntax, its templates and how it iterates.

pub use regex_typed_runtime::info::{AfterEmpty, Syntax};

use super::Rules;

pub struct FlavorSpec {
    /// What follows `flavor =`.
    pub name: &'static str,
    /// What else a user might call it, in lower case.
    pub known_as: &'static [&'static str],
    pub grammar: Grammar,
    pub templates: Syntax,
    pub after_empty: AfterEmpty,
    /// Whether iteration steps over `\r\n` as one, where that pair is a newline.
    pub steps_over_crlf: bool,
    /// Whether it accepts no pattern that the flavor it is built on rejects.
    pub is_variant: bool,
}

/// How its patterns are read.
pub enum Grammar {
    Rules(&'static Rules),
    /// Each of the options `unicode` and `unicode_sets` brings a syntax of its own.
    ByOption {
        plain: &'static Rules,
        unicode: &'static Rules,
        unicode_sets: &'static Rules,
    },
    /// By the `regex-syntax` crate.
    RegexSyntax,
}

impl FlavorSpec {
    pub const fn new(
        name: &'static str,
        grammar: Grammar,
        templates: Syntax,
        after_empty: AfterEmpty,
    ) -> Self {
        Self {
            name,
            known_as: &[],
            grammar,
            templates,
            after_empty,
            steps_over_crlf: false,
            is_variant: false,
        }
    }
}
