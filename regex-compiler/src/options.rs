//! What the user asks for: the pattern's text and the options after it.

use crate::diagnostic::{Diagnostic, Mistake};
use crate::flavor::Flavor;
use crate::span::Span;

/// A pattern as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source<'p> {
    /// A string literal, which searches `&str`.
    Text(&'p str),
    /// A byte string, which searches `&[u8]`.
    Bytes(&'p [u8]),
}

impl<'p> Source<'p> {
    pub fn as_bytes(self) -> &'p [u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// The pattern as text, for where a byte string is read as UTF-8.
    pub(crate) fn to_text(self) -> Result<&'p str, Mistake> {
        str::from_utf8(self.as_bytes()).map_err(|error| {
            let start = error.valid_up_to();
            Diagnostic::new("the pattern is not valid UTF-8", Span { start, end: start + 1 })
                .help(r"this pattern is read as UTF-8; write the character as an escape such as `\xE9`, in a raw literal")
                .into()
        })
    }
}

/// The options that follow a pattern. Each field has the name of its option.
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
    /// [`read`](crate::read) ignores this one: it is a demand on the lowered pattern.
    pub linear: bool,
    pub repeated: Vec<String>,
    pub inputs: Vec<String>,
}
