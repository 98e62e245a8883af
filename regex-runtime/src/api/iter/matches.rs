//! Iterators over the matches in a text, and over what lies between them.

use core::fmt;
use core::iter::FusedIterator;

use super::cursor::{Cursor, SpanOnly, WithGroups};
use crate::api::pattern::Info;
use crate::api::regex::unlimited;
use crate::api::{Inputs, Match, Pattern};
use crate::info::Step;
use crate::search::LimitExceeded;
use crate::unicode::utf8;

/// Every match in a text, from [`Regex::find_iter`](crate::api::Regex::find_iter).
pub struct Matches<'t, P: Pattern, I = ()> {
    cursor: Cursor<'t, P, I>,
}

/// The captures of every match, from [`Regex::captures_iter`](crate::api::Regex::captures_iter).
pub struct CaptureMatches<'t, P: Pattern, I = ()> {
    cursor: Cursor<'t, P, I>,
}

/// The text between the matches, from [`Regex::split`](crate::api::Regex::split).
pub struct Split<'t, P: Pattern, I = ()> {
    cursor: Cursor<'t, P, I>,
    /// Where the next part starts, until the last has been yielded.
    part_start: Option<usize>,
}

/// The text cut after each match, from [`Regex::split_inclusive`](crate::api::Regex::split_inclusive).
pub struct SplitInclusive<'t, P: Pattern, I = ()> {
    parts: Split<'t, P, I>,
}

/// The first parts of a text and then the rest, from [`Regex::splitn`](crate::api::Regex::splitn).
pub struct SplitN<'t, P: Pattern, I = ()> {
    parts: Split<'t, P, I>,
    remaining: usize,
}

/// An iterator of [`Limited`](crate::api::Limited), which ends after its first error.
#[derive(Debug)]
pub struct UntilLimit<S> {
    searches: Option<S>,
}

/// An iterator that [`UntilLimit`] can wrap. Only this crate implements it.
pub trait TryNext: Iterator {
    #[doc(hidden)]
    fn try_next(&mut self) -> Result<Option<Self::Item>, LimitExceeded>;
}

impl<'t, P: Pattern, I> Matches<'t, P, I> {
    #[inline(always)]
    pub(in crate::api) fn new(cursor: Cursor<'t, P, I>) -> Self {
        Self { cursor }
    }
}

impl<P: Pattern, I: Inputs> TryNext for Matches<'_, P, I> {
    #[inline(always)]
    fn try_next(&mut self) -> Result<Option<Self::Item>, LimitExceeded> {
        let Some(span) = self.cursor.advance::<SpanOnly>()? else {
            return Ok(None);
        };
        Ok(Some(Match::new(self.cursor.text, span)))
    }
}

impl<'t, P: Pattern, I> CaptureMatches<'t, P, I> {
    #[inline(always)]
    pub(in crate::api) fn new(cursor: Cursor<'t, P, I>) -> Self {
        Self { cursor }
    }
}

/// What is known of the next match.
pub(crate) enum Ahead<T> {
    Match(T),
    /// No match starts before this position.
    NoneBefore(usize),
    Nothing,
}

impl<'t, P: Pattern, I: Inputs> CaptureMatches<'t, P, I> {
    pub(crate) fn info(&self) -> &'static Info {
        self.cursor.regex.info()
    }

    /// As `next`, but it makes no attempt after `last_start`.
    pub(crate) fn next_starting_by(&mut self, last_start: usize) -> Ahead<P::Captures<'t>> {
        let cursor = &mut self.cursor;
        match unlimited(cursor.advance_up_to::<WithGroups>(last_start)) {
            Some(slots) => Ahead::Match(cursor.regex.typed(cursor.text, slots)),
            None => cursor.undecided().map_or(Ahead::Nothing, Ahead::NoneBefore),
        }
    }

    /// Where a match from an attempt at `at` would be reported to start. That is earlier for the second
    /// half of a surrogate pair.
    pub(crate) fn reported_start(&self, at: usize) -> usize {
        match self.info().step {
            Step::Byte | Step::ByteOrCrlf => at,
            Step::Character | Step::CharacterOrCrlf => utf8::floor(self.cursor.text.as_ref(), at),
        }
    }

    pub(crate) fn resume_at(&mut self, at: usize) {
        self.cursor.resume_at(at);
    }

    pub(crate) fn restart_at(&mut self, at: usize) {
        self.cursor.restart_at(at);
    }
}

impl<P: Pattern, I: Inputs> TryNext for CaptureMatches<'_, P, I> {
    #[inline(always)]
    fn try_next(&mut self) -> Result<Option<Self::Item>, LimitExceeded> {
        let Some(slots) = self.cursor.advance::<WithGroups>()? else {
            return Ok(None);
        };
        Ok(Some(self.cursor.regex.typed(self.cursor.text, slots)))
    }
}

impl<'t, P: Pattern, I> Split<'t, P, I> {
    #[inline]
    pub(in crate::api) fn new(cursor: Cursor<'t, P, I>) -> Self {
        Self {
            cursor,
            part_start: Some(0),
        }
    }

    #[inline]
    fn take_rest(&mut self) -> Option<&'t P::Text> {
        let text = self.cursor.text;
        Some(&text[self.part_start.take()?..text.as_ref().len()])
    }
}

impl<P: Pattern, I: Inputs> TryNext for Split<'_, P, I> {
    #[inline]
    fn try_next(&mut self) -> Result<Option<Self::Item>, LimitExceeded> {
        let Some(start) = self.part_start else {
            return Ok(None);
        };
        let Some(separator) = self.cursor.advance::<SpanOnly>()? else {
            return Ok(self.take_rest());
        };
        self.part_start = Some(separator.end);
        Ok(Some(&self.cursor.text[start..separator.start]))
    }
}

impl<'t, P: Pattern, I> SplitInclusive<'t, P, I> {
    #[inline]
    pub(in crate::api) fn new(parts: Split<'t, P, I>) -> Self {
        Self { parts }
    }
}

impl<P: Pattern, I: Inputs> TryNext for SplitInclusive<'_, P, I> {
    #[inline]
    fn try_next(&mut self) -> Result<Option<Self::Item>, LimitExceeded> {
        let parts = &mut self.parts;
        let (Some(start), Some(part)) = (parts.part_start, parts.try_next()?) else {
            return Ok(None);
        };
        Ok(match parts.part_start {
            Some(end) => Some(&parts.cursor.text[start..end]),
            None => (!part.as_ref().is_empty()).then_some(part),
        })
    }
}

impl<'t, P: Pattern, I> SplitN<'t, P, I> {
    #[inline]
    pub(in crate::api) fn new(parts: Split<'t, P, I>, remaining: usize) -> Self {
        Self { parts, remaining }
    }
}

impl<P: Pattern, I: Inputs> TryNext for SplitN<'_, P, I> {
    #[inline]
    fn try_next(&mut self) -> Result<Option<Self::Item>, LimitExceeded> {
        match self.remaining {
            0 => Ok(None),
            1 => Ok(self.parts.take_rest()),
            _ => {
                self.remaining -= 1;
                self.parts.try_next()
            }
        }
    }
}

macro_rules! iterators {
    ($($name:ident yields $item:ty;)*) => {$(
        impl<'t, P: Pattern, I: Inputs> Iterator for $name<'t, P, I> {
            type Item = $item;

            #[inline(always)]
            fn next(&mut self) -> Option<$item> {
                unlimited(self.try_next())
            }
        }

        impl<P: Pattern, I: Inputs> FusedIterator for $name<'_, P, I> {}

        impl<P: Pattern, I> fmt::Debug for $name<'_, P, I> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

iterators! {
    Matches yields Match<'t, P::Text>;
    CaptureMatches yields P::Captures<'t>;
    Split yields &'t P::Text;
    SplitInclusive yields &'t P::Text;
    SplitN yields &'t P::Text;
}

impl<S> UntilLimit<S> {
    pub(in crate::api) fn new(searches: S) -> Self {
        Self {
            searches: Some(searches),
        }
    }
}

impl<S: TryNext> Iterator for UntilLimit<S> {
    type Item = Result<S::Item, LimitExceeded>;

    fn next(&mut self) -> Option<Self::Item> {
        let answer = self.searches.as_mut()?.try_next().transpose();
        if !matches!(answer, Some(Ok(_))) {
            self.searches = None;
        }
        answer
    }
}

impl<S: TryNext> FusedIterator for UntilLimit<S> {}
