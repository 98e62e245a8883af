//! The interface that a pattern's generated code implements.

use super::step::{is_inside_character, is_inside_unit};
use super::{Fallback, Locator, Query, Store};
use crate::automaton::Automaton;
use crate::scan::{Filter, Filtered};

/// A compiled pattern.
pub trait Matcher: Sized {
    type Slots: Store;
    /// Holds the choice points that do not fit in locals.
    type Stack: Default;
    type Fallback: Fallback;

    /// Whether a search is guaranteed to take time linear in the text.
    const LINEAR: bool;
    /// Whether there is generated code. If not, the fallback does all the work.
    const GENERATED: bool = true;
    /// The number of groups, counting the whole match.
    const GROUPS: usize;
    /// The fewest bytes from an attempt's start to the end of the text that make it worth making.
    const MIN_LEN: usize;
    const STARTS: Starts;
    const LOCATOR: Locator;
    const PROGRAM: <Self::Fallback as Fallback>::Program;
    /// Only a pattern with a budget can have one.
    const AUTOMATON: Option<&'static Automaton<'static>> = None;

    /// Finds the preferred match at `start`. Without `CAPTURES`, only group 0 need be stored.
    ///
    /// An attempt that does not match leaves in `slots` nothing that a later match could report.
    fn attempt<const CAPTURES: bool>(
        text: &[u8],
        start: usize,
        slots: &mut Self::Slots,
        work: &mut Work<'_, '_, Self::Stack>,
    ) -> Attempt;

    /// As [`attempt`](Self::attempt), for a [`Work::goal`] that can refuse a match. A pattern
    /// overrides it when such goals need choice points that an ordinary search does without.
    #[inline]
    fn attempt_strictly<const CAPTURES: bool>(
        text: &[u8],
        start: usize,
        slots: &mut Self::Slots,
        work: &mut Work<'_, '_, Self::Stack>,
    ) -> Attempt {
        Self::attempt::<CAPTURES>(text, start, slots, work)
    }
}

impl<M: Matcher> Filtered for M {
    const FILTER: Filter = M::LOCATOR.filter();
}

/// How an attempt at one position ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempt {
    Matched,
    /// No match starts at this position or at any other up to and including the given one.
    FailedThrough(usize),
    /// The budget or the call depth ran out, or the pattern has no generated code.
    GaveUp,
}

/// The positions that a search passes over without an attempt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Starts {
    /// None: the text is bytes, or an attempt inside a character fails at once.
    AnyByte,
    /// Those inside a UTF-8 character.
    Characters,
    /// Those between `\r` and `\n`.
    BytesOutsideCrlf,
    /// Both.
    CharactersOutsideCrlf,
    /// Those inside a UTF-16 unit.
    Units,
    UnitsOutsideCrlf,
}

impl Starts {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn passes_over(self, text: &[u8], at: usize, query: &Query) -> bool {
        let inside_character = || is_inside_character(text, at);
        let inside_crlf = || at > query.start && text.get(at - 1..=at) == Some(b"\r\n");
        match self {
            Self::AnyByte => false,
            Self::Characters => inside_character(),
            Self::BytesOutsideCrlf => inside_crlf(),
            Self::CharactersOutsideCrlf => inside_character() || inside_crlf(),
            Self::Units => is_inside_unit(text, at),
            Self::UnitsOutsideCrlf => is_inside_unit(text, at) || inside_crlf(),
        }
    }
}

/// Which matches an attempt accepts. One that refuses an end also refuses every earlier end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Any,
    /// One that is not empty at the attempt's start.
    NotEmpty,
    /// One that reaches the end of the text.
    Whole,
}

impl Goal {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refuses(self, text: &[u8], start: usize, end: usize) -> bool {
        match self {
            Self::Any => false,
            Self::NotEmpty => end == start,
            Self::Whole => end != text.len(),
        }
    }
}

/// What an attempt needs besides the text.
#[derive(Debug)]
pub struct Work<'s, 'i, Stack> {
    pub query: Query<'i>,
    pub goal: Goal,
    /// What is left of the budget. Generated code gives up when it is negative.
    pub fuel: isize,
    pub stack: &'s mut Stack,
}
