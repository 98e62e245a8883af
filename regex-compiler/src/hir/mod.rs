//! The lowered pattern: a tree with no flags and no flavor.
//!
//! Each node means what a backtracking matcher does with it, in the order given here.

mod char_set;
mod edit;
mod node;
pub mod surrogate;

pub use char_set::CharSet;
pub use node::*;

use regex_typed_runtime::unicode;

use crate::diagnostic::Diagnostic;
use crate::groups::{GroupNumber, GroupTable};

/// A valid pattern, lowered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub root: Hir,
    pub groups: GroupTable,
    pub encoding: Encoding,
    pub bumpalong: Bumpalong,
    /// Whether iteration steps over `\r\n` as one after an empty match, as PCRE2's does when the
    /// pair is a newline.
    pub crlf_is_newline: bool,
    pub empty_matches: EmptyMatches,
    /// The groups whose every capture is recorded, not only the last.
    pub repeated: Vec<GroupNumber>,
    /// The names that verbs give, indexed by [`MarkId`].
    pub marks: Vec<String>,
    /// The places that are valid, and probably not what the user meant.
    pub warnings: Vec<Diagnostic>,
}

impl Pattern {
    /// Has every capture of these groups recorded too.
    pub fn repeat(&mut self, groups: Vec<GroupNumber>) {
        self.repeated.extend(groups);
        crate::ordered::sort(&mut self.repeated);
        self.repeated.dedup();
    }

    /// How many distinct [`JunctionId`]s the tree has.
    pub fn junctions(&self) -> u32 {
        let counts = self.root.descendants().filter_map(|node| match node {
            Hir::Junction(id) => Some(id.0 + 1),
            _ => None,
        });
        counts.max().unwrap_or(0)
    }
}

/// How characters are stored in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Encoding {
    /// One byte is one character.
    Bytes,
    /// Valid UTF-8: the text is a `str`.
    Utf8,
    /// Bytes read as UTF-8, where an invalid sequence matches nothing.
    Utf8Bytes,
    /// A `str` read as UTF-16 code units, which take the place of characters in every set and count.
    /// The four bytes of a character above U+FFFF are two surrogates of two bytes each.
    Utf16,
}

impl Encoding {
    /// The runtime checks UTF-8 wherever it is not generated code that reads it.
    pub fn at_run_time(self) -> unicode::Encoding {
        match self {
            Self::Bytes => unicode::Encoding::Bytes,
            Self::Utf8 | Self::Utf8Bytes => unicode::Encoding::Utf8,
            Self::Utf16 => unicode::Encoding::Utf16,
        }
    }

    /// The highest character.
    pub fn max_char(self) -> u32 {
        match self {
            Self::Bytes => 0xFF,
            Self::Utf16 => 0xFFFF,
            Self::Utf8 | Self::Utf8Bytes => u32::from(char::MAX),
        }
    }
}

/// Where a search tries next after a failed attempt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bumpalong {
    EveryCharacter,
    /// It steps over `\r\n` as one. A search that begins between the two still tries there.
    NotInsideCrlf,
}

/// Which empty matches the pattern itself rules out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EmptyMatches {
    Allowed,
    /// `(*NOTEMPTY_ATSTART)`
    NotAtStart,
    /// `(*NOTEMPTY)`
    Never,
}
