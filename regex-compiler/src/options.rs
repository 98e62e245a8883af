//! The options that follow a pattern.

use crate::flavor::Flavor;
use crate::pieces::Use;

/// Each field has the name of its option.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub flavor: Flavor,
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub ignore_whitespace: bool,
    pub swap_greed: bool,
    pub duplicate_names: bool,
    pub explicit_capture: bool,
    pub unicode: bool,
    pub crlf: bool,
    pub literal: bool,
    /// [`read`](crate::read) ignores this one: it is a demand on the lowered pattern.
    pub linear: bool,
    pub repeated: Vec<String>,
    pub inputs: Vec<String>,
    /// `use(...)`
    pub pieces: Vec<Use>,
}
