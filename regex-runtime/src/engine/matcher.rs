//! The interface that a pattern's generated code implements.

use super::Fallback;
use crate::code::{Work, is_inside_character, is_inside_unit};
use crate::prefilter::Prefilter;
use crate::scan::{Filter, Filtered};
use crate::search::{Query, Store};
use crate::unicode::utf8;

/// A compiled pattern.
pub trait Matcher: Sized {
    type Slots: Store;
    /// Holds the choice points that do not fit in locals.
    type Stack: Default + Send;
    type Fallback: Fallback;

    /// Whether a search is guaranteed to take time linear in the text.
    const LINEAR: bool;
    const FIRST: First = First::Code;
    /// What an attempt costs beyond the steps that it counts, where generated code races a DFA.
    const STEPS_PER_ATTEMPT: isize = 0;
    /// Whether its code is small enough to be inlined wherever a program asks for a single search.
    const IS_SMALL: bool = false;
    /// The number of groups, counting the whole match.
    const GROUPS: usize;
    /// The fewest bytes from an attempt's start to the end of the text that make it worth making.
    const MIN_LEN: usize;
    const SKIPS: Skips;
    const PREFILTER: Prefilter;
    /// Whether a DFA with no match under way should ask for the next candidate.
    const PREFILTER_OUTRUNS_DFA: bool = false;
    const PARTS: &'static <Self::Fallback as Fallback>::Parts;

    /// Finds the preferred match at `start`. Without `CAPTURES`, only group 0 need be stored.
    ///
    /// An attempt that does not match leaves in `slots` nothing that a later match could report.
    fn attempt<const CAPTURES: bool>(
        text: &[u8],
        start: usize,
        slots: &mut Self::Slots,
        work: &mut Work,
        stack: &mut Self::Stack,
    ) -> Attempt;

    /// As [`attempt`](Self::attempt), for a [`Work::goal`] that can refuse a match. A pattern
    /// overrides it when such goals need choice points that an ordinary search does without.
    #[inline]
    fn attempt_strictly<const CAPTURES: bool>(
        text: &[u8],
        start: usize,
        slots: &mut Self::Slots,
        work: &mut Work,
        stack: &mut Self::Stack,
    ) -> Attempt {
        Self::attempt::<CAPTURES>(text, start, slots, work, stack)
    }
}

impl<M: Matcher> Filtered for M {
    const FILTER: Filter = M::PREFILTER.filter();
}

/// How an attempt at one position ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempt {
    Matched,
    /// No match starts at this position or at any other up to and including the given one.
    FailedThrough(usize),
    /// The fuel, the stack or the call depth ran out, or the path has no generated code.
    GaveUp,
}

/// Which part a search starts with, once the prefilter has named a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum First {
    Code,
    /// Generated code that is linear in one search, though not in an iteration, as it can be with
    /// `\G`. It keeps the search for as long as it can, and no limit counts its steps.
    LinearCode,
    /// There is no generated code.
    Fallback,
}

/// The positions that a search passes over without an attempt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skips {
    pub inside: Inside,
    /// Whether it passes over those between `\r` and `\n`.
    pub crlf: bool,
}

/// What no match starts inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inside {
    /// The text is bytes, or an attempt inside a character fails at once.
    Nothing,
    Characters,
    /// In bytes that may not be UTF-8, those that are, unless the search starts inside one.
    ValidCharacters,
    Utf16Units,
}

impl Skips {
    pub const NONE: Self = Self {
        inside: Inside::Nothing,
        crlf: false,
    };

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn passes_over(self, text: &[u8], at: usize, query: &Query) -> bool {
        let is_inside = match self.inside {
            Inside::Nothing => false,
            Inside::Characters => is_inside_character(text, at),
            Inside::ValidCharacters => {
                is_inside_character(text, at) && (query.start..at).contains(&utf8::floor(text, at))
            }
            Inside::Utf16Units => is_inside_unit(text, at),
        };
        is_inside || (self.crlf && at > query.start && text.get(at - 1..=at) == Some(b"\r\n"))
    }
}
