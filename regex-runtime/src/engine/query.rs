//! What a search is asked, and the one way in which it can decline to answer.

use core::fmt;

/// One search of a text.
#[derive(Clone, Copy, Debug)]
pub struct Query<'i> {
    /// The first position to try. It is inside the text, on a character boundary.
    pub start: usize,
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
            origin: start,
            empty: EmptyMatch::Allowed,
            inputs: &[],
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

/// A search used up the steps that `with_limit` allowed, so it is not known whether the text matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitExceeded;

impl fmt::Display for LimitExceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the search reached its step limit")
    }
}

impl core::error::Error for LimitExceeded {}
