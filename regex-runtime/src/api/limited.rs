//! Searches that may give up.

use core::fmt;

use super::iter::{CaptureMatches, Cursor, Matches, Split, SplitInclusive, SplitN, UntilLimit};
use super::pattern::{Engine, Search, Searches};
use super::regex::SearcherOf;
use super::{Inputs, Match, Pattern, Regex, Text};
use crate::search::{Budget, LimitExceeded};

/// A regex whose searches give up after a number of steps, from [`Regex::with_limit`].
///
/// It has each searching, splitting and replacing method of [`Regex`], whose answer it wraps in a
/// `Result`. Each call has the whole allowance. An iterator has one for all of its matches, and ends after
/// it has yielded [`LimitExceeded`].
///
/// ```
/// # fn main() -> Result<(), regex_typed::LimitExceeded> {
/// let doubled = regex_typed::regex!(r"\b(?<word>\w+) \k<word>\b").with_limit(100_000);
/// assert!(doubled.is_match("it is is")?);
/// assert_eq!(doubled.find("it is is")?.unwrap().start(), 3);
/// assert_eq!(doubled.captures("it is is")?.unwrap().word, "is");
/// assert!(doubled.full_match("it is is")?.is_none());
/// for found in doubled.captures_iter("a a b b") {
///     assert_eq!(found?.word.len(), 1);
/// }
/// # Ok(()) }
/// ```
pub struct Limited<P: Pattern, I = ()> {
    pub(crate) regex: Regex<P, I>,
    pub(crate) steps: u64,
}

impl<P: Pattern, I: Inputs> Limited<P, I> {
    /// As [`Regex::is_match`].
    pub fn is_match(&self, text: &P::Text) -> Result<bool, LimitExceeded> {
        self.is_match_at(text, 0)
    }

    /// As [`Regex::is_match_at`].
    #[track_caller]
    pub fn is_match_at(&self, text: &P::Text, start: usize) -> Result<bool, LimitExceeded> {
        let (regex, start) = (self.regex, text.boundary_from(start));
        self.searcher(text, start).is_match(regex.query(start))
    }

    /// As [`Regex::find`].
    pub fn find<'t>(&self, text: &'t P::Text) -> Result<Option<Match<'t, P::Text>>, LimitExceeded> {
        self.find_at(text, 0)
    }

    /// As [`Regex::find_at`].
    #[track_caller]
    pub fn find_at<'t>(
        &self,
        text: &'t P::Text,
        start: usize,
    ) -> Result<Option<Match<'t, P::Text>>, LimitExceeded> {
        let (regex, start) = (self.regex, text.boundary_from(start));
        let span = self.searcher(text, start).find(regex.query(start))?;
        Ok(span.map(|span| Match::new(text, span)))
    }

    /// As [`Regex::captures`].
    pub fn captures<'t>(
        &self,
        text: &'t P::Text,
    ) -> Result<Option<P::Captures<'t>>, LimitExceeded> {
        self.captures_at(text, 0)
    }

    /// As [`Regex::captures_at`].
    #[track_caller]
    pub fn captures_at<'t>(
        &self,
        text: &'t P::Text,
        start: usize,
    ) -> Result<Option<P::Captures<'t>>, LimitExceeded> {
        let (regex, start) = (self.regex, text.boundary_from(start));
        let slots = self.searcher(text, start).captures(regex.query(start))?;
        Ok(slots.map(|slots| regex.typed(text, slots)))
    }

    /// As [`Regex::match_at`].
    #[track_caller]
    pub fn match_at<'t>(
        &self,
        text: &'t P::Text,
        offset: usize,
    ) -> Result<Option<P::Captures<'t>>, LimitExceeded> {
        if text.boundary_from(offset) != offset {
            return Ok(None);
        }
        let regex = self.regex;
        let slots = (self.searcher(text, offset)).captures_anchored(regex.query(offset))?;
        Ok(slots.map(|slots| regex.typed(text, slots)))
    }

    /// As [`Regex::full_match`].
    pub fn full_match<'t>(
        &self,
        text: &'t P::Text,
    ) -> Result<Option<P::Captures<'t>>, LimitExceeded> {
        let regex = self.regex;
        let slots = self.searcher(text, 0).captures_whole(regex.query(0))?;
        Ok(slots.map(|slots| regex.typed(text, slots)))
    }

    /// As [`Regex::find_iter`].
    pub fn find_iter<'t>(&self, text: &'t P::Text) -> UntilLimit<Matches<'t, P, I>> {
        UntilLimit::new(Matches::new(self.cursor(text)))
    }

    /// As [`Regex::captures_iter`].
    pub fn captures_iter<'t>(&self, text: &'t P::Text) -> UntilLimit<CaptureMatches<'t, P, I>> {
        UntilLimit::new(CaptureMatches::new(self.cursor(text)))
    }

    /// As [`Regex::split`].
    pub fn split<'t>(&self, text: &'t P::Text) -> UntilLimit<Split<'t, P, I>> {
        UntilLimit::new(Split::new(self.cursor(text)))
    }

    /// As [`Regex::split_inclusive`].
    pub fn split_inclusive<'t>(&self, text: &'t P::Text) -> UntilLimit<SplitInclusive<'t, P, I>> {
        UntilLimit::new(SplitInclusive::new(Split::new(self.cursor(text))))
    }

    /// As [`Regex::splitn`].
    pub fn splitn<'t>(&self, text: &'t P::Text, limit: usize) -> UntilLimit<SplitN<'t, P, I>> {
        UntilLimit::new(SplitN::new(Split::new(self.cursor(text)), limit))
    }

    fn searcher<'t>(&self, text: &'t P::Text, from: usize) -> SearcherOf<'t, P> {
        let budget = Budget::new(from, Some(self.steps));
        P::Engine::searcher(self.regex.handle, text.as_ref(), budget, Searches::One)
    }

    fn cursor<'t>(&self, text: &'t P::Text) -> Cursor<'t, P, I> {
        Cursor::new(self.regex, text, Some(self.steps))
    }
}

impl<P: Pattern, I: Copy> Clone for Limited<P, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Pattern, I: Copy> Copy for Limited<P, I> {}

impl<P: Pattern, I> fmt::Debug for Limited<P, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limited")
            .field("regex", &self.regex)
            .field("steps", &self.steps)
            .finish()
    }
}
