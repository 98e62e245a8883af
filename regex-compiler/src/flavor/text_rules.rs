//! The rules in which flavors differ on what a character and a line are.

use crate::classes::Folding;

pub struct TextRules {
    pub newline: Newline,
    pub line_start: LineStart,
    /// Whether `$` outside multi-line mode also matches before a final newline.
    pub dollar_before_newline: bool,
    /// Whether `\R` can give back the `\n` of `\r\n`.
    pub linebreak_backtracks: bool,
    /// Whether `\K` may stand in lookaround in the engine. We refuse it either way.
    pub reset_in_lookaround: bool,
    pub folding: &'static Folding,
    pub units: Units,
    /// Whether a byte string is read as UTF-8, as after `(*UTF)`.
    pub bytes_are_utf8: bool,
}

/// What ends a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Newline {
    pub chars: &'static str,
    pub crlf: Crlf,
}

impl Newline {
    pub const LF: Self = Self {
        chars: "\n",
        crlf: Crlf::Unknown,
    };
    pub const ANY_CRLF: Self = Self {
        chars: "\n\r",
        crlf: Crlf::Divisible,
    };
    pub const ANY: Self = Self {
        chars: "\n\x0B\x0C\r\u{85}\u{2028}\u{2029}",
        crlf: Crlf::Divisible,
    };
}

/// What `\r\n` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Crlf {
    /// Two characters like any others.
    Unknown,
    /// One newline, though an anchor that is tried between the two looks at each alone.
    Divisible,
    /// One newline, inside which no anchor matches.
    Indivisible,
}

/// Whether a multi-line `^` matches at the end of the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineStart {
    AlsoAtEnd,
    /// Only if the text is empty.
    NotAfterFinalNewline,
    NeverAtEnd,
}

/// What the engine counts as one character.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Units {
    CodePoints,
    /// Code points, of which an escape can spell only the first 256.
    Narrow,
    /// Code points, and an escaped surrogate is one that no text holds.
    LoneSurrogates,
    /// Code points, but two escaped surrogates spell one.
    PairedEscapes(Halves),
    Utf16(Halves),
}

/// Whether we let a pattern match a surrogate by itself, as the engine does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Halves {
    Refused,
    Allowed,
}

impl Units {
    pub fn is_utf16(self) -> bool {
        matches!(self, Self::Utf16(_))
    }
}
