//! What a search is asked, and the one way in which it can decline to answer.

use core::fmt;

/// One search of a text.
#[derive(Clone, Copy, Debug)]
pub struct Query<'i> {
    /// The first position to try. It is inside the text, on a character boundary.
    pub start: usize,
    /// The last position to try. Only the variants of a derived enum set one.
    pub last_start: usize,
    /// Where `\G` matches.
    pub origin: usize,
    pub empty: EmptyMatch,
    /// The texts of `inputs(...)`, in the order of that option.
    pub inputs: &'i [&'i [u8]],
}

impl Query<'_> {
    /// An ordinary search from `start`.
    #[inline]
    pub const fn at(start: usize) -> Self {
        Self {
            start,
            last_start: usize::MAX,
            origin: start,
            empty: EmptyMatch::Allowed,
            inputs: &[],
        }
    }

    /// Whether it names a last position to try.
    #[inline(always)]
    pub fn is_bounded(&self) -> bool {
        self.last_start != usize::MAX
    }

    /// What the attempt at `start` accepts.
    #[inline(always)]
    pub fn goal(&self, text: &[u8], anchor: Anchor, start: usize) -> Goal {
        let refuses_empty = self.empty == EmptyMatch::NotAtStart && start == self.start;
        match anchor {
            Anchor::Whole if !refuses_empty || start < text.len() => Goal::Whole,
            _ if refuses_empty => Goal::NotEmpty,
            _ => Goal::Any,
        }
    }
}

/// Whether a match may be empty at [`Query::start`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EmptyMatch {
    Allowed,
    /// The search backtracks for a longer match there, and then moves on.
    NotAtStart,
}

/// Where a match must lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// At or after [`Query::start`].
    Anywhere,
    /// Exactly at [`Query::start`].
    Start,
    /// From [`Query::start`] to the end of the text.
    Whole,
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

/// What a search wants to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Existence,
    Span,
    Groups,
}

/// A search used up the steps that `with_limit` allowed, so it is not known whether the text matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitExceeded;

impl fmt::Display for LimitExceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the search reached its step limit")
    }
}

impl core::error::Error for LimitExceeded {}
